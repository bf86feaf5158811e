/* Lines, points and the polygon modes. */
#include "support/canvas.h"

/* `path` holds x and y of each vertex, on 6x5 pixels. */
static void expect_drawing(rst_mode mode, rst_state state, const double *path, size_t count,
                           const char *picture)
{
    canvas c = canvas_open(6, 5, 1);
    vertex v[4];
    for (size_t i = 0; i < count; i++)
        v[i] = at(&c, path[2 * i], path[2 * i + 1], 0.5, ONE_LAYER);
    state.depth_test = counting.depth_test;
    state.blend = counting.blend;
    draw(&c, mode, v, count, &state);
    canvas_end(&c);
    assert_picture(&c, picture);
    canvas_destroy(&c);
}

static void a_line_has_its_start_and_not_its_end(void **state)
{
    (void)state;
    expect_drawing(RST_MODE_LINES, (rst_state){0},
                   (const double[]){0.5, 0.5, 3.5, 0.5, 3.5, 2.5, 0.5, 2.5}, 4,
                   "111... ...... .111.. ...... ......");
    expect_drawing(RST_MODE_LINES, (rst_state){0},
                   (const double[]){0.5, 0.5, 0.5, 3.5, 2.5, 3.5, 2.5, 0.5}, 4,
                   "1..... 1.1... 1.1... ..1... ......");
}

static void a_line_lights_one_pixel_a_step_of_its_major_axis(void **state)
{
    (void)state;
    expect_drawing(RST_MODE_LINES, (rst_state){0}, (const double[]){0, 0, 6, 3}, 2,
                   "11.... ..11.. ....11 ...... ......");
    expect_drawing(RST_MODE_LINES, (rst_state){0}, (const double[]){4, 5, 2, 1}, 2,
                   "...... ..1... ..1... ...1.. ...1..");
    expect_drawing(RST_MODE_LINES, (rst_state){0}, (const double[]){1.5, 1.5, 1.5, 1.5}, 2,
                   "...... ...... ...... ...... ......");
}

static void a_loop_draws_each_joint_once(void **state)
{
    (void)state;
    expect_drawing(RST_MODE_LINE_LOOP, (rst_state){0},
                   (const double[]){0.5, 0.5, 4.5, 0.5, 4.5, 3.5, 0.5, 3.5}, 4,
                   "11111. 1...1. 1...1. 11111. ......");
}

static void width_is_rounded_and_lies_along_the_minor_axis(void **state)
{
    (void)state;
    const double slanted[] = {0, 1, 6, 4};
    expect_drawing(RST_MODE_LINES, (rst_state){.line_width = 2.6F}, slanted, 2,
                   "11.... 1111.. 111111 ..1111 ....11");
    expect_drawing(RST_MODE_LINES, (rst_state){.line_width = 0.1F}, slanted, 2,
                   "...... 11.... ..11.. ....11 ......");
}

static void a_point_is_a_square_and_a_tie_goes_right_and_down(void **state)
{
    (void)state;
    expect_drawing(RST_MODE_POINTS, (rst_state){0}, (const double[]){1, 1, 4.5, 3.5}, 2,
                   "...... .1.... ...... ....1. ......");
    expect_drawing(RST_MODE_POINTS, (rst_state){.point_size = 2}, (const double[]){0.5, 0.5, 4, 3},
                   2, "11.... 11.... ...11. ...11. ......");
    expect_drawing(RST_MODE_POINTS, (rst_state){.point_size = 2.5F},
                   (const double[]){1.5, 1.5, 5, 4}, 2, "111... 111... 111... ....11 ....11");
    expect_drawing(RST_MODE_POINTS, (rst_state){.point_size = RST_MAX_POINT_SIZE},
                   (const double[]){1, 1}, 1, "111111 111111 111111 111111 111111");
}

static void polygon_modes_draw_edges_or_corners_after_culling(void **state)
{
    (void)state;
    const double clockwise[] = {0.5, 0.5, 4.5, 0.5, 0.5, 4.5};
    expect_drawing(RST_MODE_TRIANGLES, (rst_state){.polygon_mode = RST_POLYGON_LINE}, clockwise, 3,
                   "11111. 1..1.. 1.1... 11.... 1.....");
    expect_drawing(RST_MODE_TRIANGLES, (rst_state){.polygon_mode = RST_POLYGON_POINT}, clockwise, 3,
                   "1...1. ...... ...... ...... 1.....");
    expect_drawing(RST_MODE_TRIANGLES,
                   (rst_state){.polygon_mode = RST_POLYGON_LINE, .cull = RST_CULL_BACK}, clockwise,
                   3, "...... ...... ...... ...... ......");
}

static void a_multisampled_line_is_a_rectangle_of_its_true_width(void **state)
{
    (void)state;
    canvas c = canvas_open(40, 40, 4);
    const vertex line[] = {at(&c, 5, 4, 0.5, 4 * ONE_LAYER), at(&c, 29, 36, 0.5, 4 * ONE_LAYER)};
    draw(&c, RST_MODE_LINES, line, 2, &(rst_state){.line_width = 2.5F});
    canvas_end(&c);
    int samples = 0;
    for (int layers = 1; layers <= 4; layers++)
        samples += layers * count_pixels(&c, (uint32_t)layers * ONE_LAYER);
    assert_near(samples / 4.0, 40 * 2.5, 2);
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_line_has_its_start_and_not_its_end),
        cmocka_unit_test(a_line_lights_one_pixel_a_step_of_its_major_axis),
        cmocka_unit_test(a_loop_draws_each_joint_once),
        cmocka_unit_test(width_is_rounded_and_lies_along_the_minor_axis),
        cmocka_unit_test(a_point_is_a_square_and_a_tie_goes_right_and_down),
        cmocka_unit_test(polygon_modes_draw_edges_or_corners_after_culling),
        cmocka_unit_test(a_multisampled_line_is_a_rectangle_of_its_true_width),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
