/* Triangle coverage: the top-left rule, and the four samples. */
#include "support/canvas.h"

/* In each of the six orders of its corners. */
static void expect_triangle(const double corners[3][2], const char *picture)
{
    for (int order = 0; order < 6; order++) {
        canvas c = canvas_open(5, 5, 1);
        vertex v[3];
        for (int i = 0; i < 3; i++) {
            const double *corner = corners[(order < 3 ? order + i : order + 2 - i) % 3];
            v[i] = at(&c, corner[0], corner[1], 0.5, ONE_LAYER);
        }
        draw(&c, RST_MODE_TRIANGLES, v, 3, &counting);
        canvas_end(&c);
        assert_picture(&c, picture);
        canvas_destroy(&c);
    }
}

static void centres_on_top_and_left_edges_are_in_and_others_out(void **state)
{
    (void)state;
    expect_triangle((const double[3][2]){{0.5, 0.5}, {4.5, 0.5}, {0.5, 4.5}},
                    "1111. 111.. 11... 1.... .....");
    expect_triangle((const double[3][2]){{4.5, 4.5}, {4.5, 0.5}, {0.5, 4.5}},
                    "..... ...1. ..11. .111. .....");
    expect_triangle((const double[3][2]){{2.5, 0.5}, {4.5, 2.5}, {0.5, 2.5}},
                    "..... .11.. ..... ..... .....");
}

static void the_smallest_and_thinnest_triangles(void **state)
{
    (void)state;
    const double step = 1.0 / 256;
    expect_triangle((const double[3][2]){{1.5, 1.5}, {1.5 + step, 1.5}, {1.5, 1.5 + step}},
                    "..... .1... ..... ..... .....");
    expect_triangle((const double[3][2]){{1.5, 1.5}, {1.5 - step, 1.5}, {1.5, 1.5 - step}},
                    "..... ..... ..... ..... .....");
    expect_triangle((const double[3][2]){{-900, -900}, {900, 900}, {900 + step, 900}},
                    "1.... .1... ..1.. ...1. ....1");
    expect_triangle((const double[3][2]){{0.5, 0.5}, {2.5, 2.5}, {4.5, 4.5}},
                    "..... ..... ..... ..... .....");
}

static void the_four_samples_lie_where_they_should(void **state)
{
    (void)state;
    /* The column of the sample in each row of eighths. */
    static const int sample_in_row[8] = {-1, 3, -1, 7, -1, 1, -1, 5};
    canvas c = canvas_open(8, 8, 4);
    vertex specks[64][3];
    for (int row = 0; row < 8; row++) {
        for (int column = 0; column < 8; column++) {
            const double x = column + column / 8.0;
            const double y = row + row / 8.0;
            vertex *speck = specks[row * 8 + column];
            speck[0] = at(&c, x, y, 0.5, 4 * ONE_LAYER);
            speck[1] = at(&c, x + 1.0 / 256, y, 0.5, 4 * ONE_LAYER);
            speck[2] = at(&c, x, y + 1.0 / 256, 0.5, 4 * ONE_LAYER);
            draw(&c, RST_MODE_TRIANGLES, speck, 3, NULL);
        }
    }
    canvas_end(&c);
    for (int row = 0; row < 8; row++)
        for (int column = 0; column < 8; column++)
            assert_int_equal(pixel_at(&c, column, row),
                             column == sample_in_row[row] ? ONE_LAYER : CLEAR);
    canvas_destroy(&c);
}

static void each_sample_has_its_own_depth_and_the_resolve_rounds(void **state)
{
    (void)state;
    canvas c = canvas_open(1, 1, 4);
    /* It passes through the level one at x = 1/4, left of all samples but one. */
    const vertex slope[] = {at(&c, 0, -9, 0.4, RED), at(&c, 0, 9, 0.4, RED),
                            at(&c, 1.5, 0, 1, RED)};
    draw_all_over(&c, 0.5, 0x000002ffU, NULL);
    draw(&c, RST_MODE_TRIANGLES, slope, 3, NULL);
    canvas_end(&c);
    assert_int_equal(pixel_at(&c, 0, 0), 0x400002ffU);
    canvas_destroy(&c);
}

/* Tiny triangles are rasterized apart from the large ones around them. */
static void of_equal_depths_the_earlier_wins_whatever_the_sizes(void **state)
{
    (void)state;
    canvas c = canvas_open(5, 1, 1);
    const struct {
        double x, size;
        uint32_t color;
    } order[] = {{0, 1.5, RED}, {0, 1.5, BLUE}, {2, 1.5, RED}, {0, 40, GREEN}, {3, 1.5, BLUE}};
    vertex v[3 * COUNT(order)];
    for (size_t i = 0; i < COUNT(order); i++) {
        v[3 * i] = at(&c, order[i].x, 0, 0.5, order[i].color);
        v[3 * i + 1] = at(&c, order[i].x, order[i].size, 0.5, order[i].color);
        v[3 * i + 2] = at(&c, order[i].x + order[i].size, 0, 0.5, order[i].color);
    }
    draw(&c, RST_MODE_TRIANGLES, v, COUNT(v), NULL);
    canvas_end(&c);
    assert_picture(&c, "RGRGG");
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(of_equal_depths_the_earlier_wins_whatever_the_sizes),
        cmocka_unit_test(centres_on_top_and_left_edges_are_in_and_others_out),
        cmocka_unit_test(the_smallest_and_thinnest_triangles),
        cmocka_unit_test(the_four_samples_lie_where_they_should),
        cmocka_unit_test(each_sample_has_its_own_depth_and_the_resolve_rounds),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
