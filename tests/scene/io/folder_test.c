#include "testing.h"

#include "io/folder.h"
#include "io/output_file.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static int make_tree(void **state)
{
    (void)state;
    static const char *const files[] = {"top/b",       "top/a/z",    "top/a/deep/y", "top/B",
                                        "top/.hidden", "top/.git/x", "other/w"};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        if (rsti_make_folders_for(files[i], NULL) != RST_OK ||
            rsti_write_file(files[i], "", 0, NULL) != RST_OK)
            return -1;
    }
    static const char *const links[][2] = {
        {"top/self", "."},        {"top/up", ".."},         {"top/a/deep/back", "../../a"},
        {"top/link", "../other"}, {"other/home", "../top"}, {"top/broken", "nowhere"},
    };
    for (size_t i = 0; i < sizeof links / sizeof *links; i++) {
        (void)unlink(links[i][0]);
        if (symlink(links[i][1], links[i][0]) != 0)
            return -1;
    }
    (void)unlink("top/pipe");
    return mkfifo("top/pipe", 0600);
}

/* An entry with a fault is followed by '!'. */
static void assert_lists(const char *folder, bool recursive, const char *expected)
{
    folder_listing listing;
    assert_int_equal(rsti_folder_list(folder, recursive, &listing, NULL), RST_OK);
    char text[256] = "";
    for (size_t i = 0; i < listing.count; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), "%s%s ", listing.entries[i].path,
                 listing.entries[i].fault ? "!" : "");
    assert_string_equal(text, expected);
    rsti_folder_listing_free(&listing);
}

static void a_listing_is_sorted_and_ends(void **state)
{
    (void)state;
    assert_lists("top", false, "B b broken! pipe! ");
    assert_lists("top", true, "B a/deep/y a/z b broken! link/w pipe! ");
    assert_lists("top/", true, "B a/deep/y a/z b broken! link/w pipe! ");
}

static void an_unreadable_folder_is_reported(void **state)
{
    (void)state;
    folder_listing listing;
    rst_error error;
    assert_int_equal(rsti_folder_list("absent", true, &listing, &error), RST_ERROR_SYSTEM);
    assert_string_equal(error.message, "absent: No such file or directory");

    /* Nothing is closed to root. */
    const uid_t user = geteuid();
    const uid_t nobody = 65534;
    if (user == 0 && seteuid(nobody) != 0)
        skip();
    assert_int_equal(seteuid(user), 0);
    assert_int_equal(chmod("top/a/deep", 0), 0);
    assert_int_equal(seteuid(user == 0 ? nobody : user), 0);
    assert_lists("top/a", true, "deep! z ");
    assert_int_equal(seteuid(user), 0);
    assert_int_equal(chmod("top/a/deep", 0755), 0);
}

int main(void)
{
    (void)umask(022);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_listing_is_sorted_and_ends),
        cmocka_unit_test(an_unreadable_folder_is_reported),
    };
    return cmocka_run_group_tests(tests, make_tree, NULL);
}
