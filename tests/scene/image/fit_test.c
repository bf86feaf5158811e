#include "testing.h"

#include "image/fit.h"

static void a_picture_keeps_its_shape_in_the_middle(void **state)
{
    (void)state;
    uint8_t source[2][4] = {{200, 0, 0, 255}, {0, 100, 0, 255}};
    uint8_t target[4][4][4];
    rsti_image_fit(&(rst_image){.width = 2, .height = 1, .pixels = source}, (rst_color){0, 0, 1, 1},
                   &(rst_image){.width = 4, .height = 4, .pixels = target});
    const uint8_t ramp[4][4] = {
        {200, 0, 0, 255}, {150, 25, 0, 255}, {50, 75, 0, 255}, {0, 100, 0, 255}};
    const uint8_t blue[4] = {0, 0, 255, 255};
    for (int i = 0; i < 4 * 4; i++)
        assert_memory_equal(target[i / 4][i % 4], i / 4 == 1 || i / 4 == 2 ? ramp[i % 4] : blue, 4);
}

static void shrinking_averages_only_what_is_seen(void **state)
{
    (void)state;
    uint8_t source[4][4] = {{200, 0, 0, 255}, {0, 255, 0, 0}, {0, 255, 0, 0}, {0, 255, 0, 0}};
    const rst_image image = {.width = 2, .height = 2, .pixels = source};
    uint8_t target[4];
    const rst_image one = {.width = 1, .height = 1, .pixels = target};
    rsti_image_fit(&image, (rst_color){0}, &one);
    assert_memory_equal(target, ((uint8_t[]){200, 0, 0, 64}), 4);
    rsti_image_fit(&image, (rst_color){0, 0, 1, 1}, &one);
    assert_memory_equal(target, ((uint8_t[]){50, 0, 191, 255}), 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_picture_keeps_its_shape_in_the_middle),
        cmocka_unit_test(shrinking_averages_only_what_is_seen),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
