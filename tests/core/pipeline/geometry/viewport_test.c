/* The divide, the viewport, the depth range and snapping. */
#include "support/canvas.h"

static void the_viewport_counts_from_the_lower_left_and_cuts(void **state)
{
    (void)state;
    canvas c = canvas_open(5, 4, 1);
    draw_rect(&c, (rst_rect){-50, -50, 100, 100}, 0.5, RED, &(rst_state){.viewport = {1, 0, 2, 1}});
    /* The top left of a viewport that hangs over the lower right corner. */
    draw_rect(&c, (rst_rect){0, 0, 1, 1}, 0.5, BLUE, &(rst_state){.viewport = {3, -5, 5, 8}});
    draw_all_over(&c, 0, GREEN, &(rst_state){.viewport = {5, 0, 9, 9}});
    canvas_end(&c);
    assert_picture(&c, "..... ...B. ...B. .RR..");
    canvas_destroy(&c);
}

static void the_largest_viewport_at_the_farthest_corner(void **state)
{
    (void)state;
    canvas c = canvas_open(3, 3, 1);
    const rst_rect farthest = {2 - RST_MAX_SIZE, 1 - RST_MAX_SIZE, RST_MAX_SIZE, RST_MAX_SIZE};
    draw_rect(&c, (rst_rect){-9, -9, 21, 21}, 0.5, ONE_LAYER,
              &(rst_state){.viewport = farthest, .blend = counting.blend});
    canvas_end(&c);
    assert_picture(&c, "... ... 11.");
    canvas_destroy(&c);
}

static void the_depth_range_may_be_narrow_reversed_or_a_point(void **state)
{
    (void)state;
    const float cases[][3] = {{0.5F, 1, 0.625F}, {1, 0, 0.75F}, {0, 0, 0}};
    canvas c = canvas_open(3, 1, 1);
    for (int x = 0; x < 3; x++)
        draw_rect(&c, (rst_rect){x, 0, 1, 1}, 0.25, WHITE,
                  &(rst_state){.depth_range = {true, cases[x][0], cases[x][1]}});
    canvas_end(&c);
    for (int x = 0; x < 3; x++)
        assert_near(depth_at(&c, x, 0), cases[x][2], 0);
    canvas_destroy(&c);
}

static void vertices_snap_to_the_nearest_256th_and_ties_to_even(void **state)
{
    (void)state;
    /* A left edge this many 256ths past the first centre, and whether it still takes that pixel. */
    static const struct {
        double past;
        const char *picture;
    } cases[] = {{0.4, "##"}, {0.5, "##"}, {0.6, ".#"}, {1, ".#"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        canvas c = canvas_open(2, 1, 1);
        const double x = 0.5 + cases[i].past / 256;
        const vertex v[] = {with_w(at(&c, x, -4, 0.5, WHITE), 4), at(&c, x, 4, 0.5, WHITE),
                            at(&c, 9, 0, 0.5, WHITE)};
        draw(&c, RST_MODE_TRIANGLES, v, 3, NULL);
        canvas_end(&c);
        assert_picture(&c, cases[i].picture);
        canvas_destroy(&c);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_viewport_counts_from_the_lower_left_and_cuts),
        cmocka_unit_test(the_largest_viewport_at_the_farthest_corner),
        cmocka_unit_test(the_depth_range_may_be_narrow_reversed_or_a_point),
        cmocka_unit_test(vertices_snap_to_the_nearest_256th_and_ties_to_even),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
