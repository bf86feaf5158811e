/* Run by locale.sh, under a locale whose decimal point is not a full stop. */
#include "support/loading.h"

#include <locale.h>

static void numbers_ignore_the_locale(void **state)
{
    (void)state;
    assert_non_null(setlocale(LC_ALL, ""));
    assert_string_not_equal(localeconv()->decimal_point, ".");
    assert_xyz(corner_position(load_text("a.obj", "v 1.5 2.25e1 3")->parts, 0), 1.5, 22.5, 3);
    const model *loaded = load_glb("'nodes':[{'camera':0}],'cameras':[{'type':'perspective',"
                                   "'perspective':{'yfov':1,'znear':1.5}}]",
                                   (glb_view[16]){0});
    assert_near(loaded->cameras->near_plane, 1.5, 0);
    assert_string_not_equal(localeconv()->decimal_point, ".");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_ignore_the_locale)};
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
