/* What a fragment shader is given, and what it may do. */
#include "support/canvas.h"

#include <math.h>

/* A triangle over all of 16x8 pixels in strong perspective, whose red and green are known. */
static void draw_receding(canvas *c)
{
    const vertex v[] = {at(c, 0, 8, 0.25, CLEAR), with_w(at(c, 32, 8, 0.75, RED), 4),
                        with_w(at(c, 0, -8, 0.5, GREEN), 2)};
    draw(c, RST_MODE_TRIANGLES, v, 3, NULL);
    canvas_end(c);
}

/* x and y are from the lower left. */
static double inverse_w(double x, double y)
{
    return (1 - x / 32 - y / 16) + x / 32 / 4 + y / 16 / 2;
}

static double red(double x, double y)
{
    return x / 32 / 4 / inverse_w(x, y);
}

static void expect_inputs(rst_shader shader, const probe *wanted,
                          double (*expected)(int input, double x, double y))
{
    canvas c = canvas_open_probe(16, 8, &shader, wanted);
    draw_receding(&c);
    for (int input = 0; input < RST_MAX_TARGETS; input++)
        for (int y = 0; y < 8; y++)
            for (int x = 0; x < 16; x++)
                assert_near(value_at(&c, input, x, 7 - y), expected(input, x + 0.5, y + 0.5), 1e-6);
    canvas_destroy(&c);
}

static double window_coordinate(int input, double x, double y)
{
    const double all[] = {x, y, 0.25 + x / 64 + y / 64, inverse_w(x, y)};
    return all[input];
}

static void window_coordinates_with_the_inverse_of_w(void **state)
{
    (void)state;
    expect_inputs(painter, &(probe){{INPUT(x), INPUT(y), INPUT(z), INPUT(w)}}, window_coordinate);
}

static double interpolated(int input, double x, double y)
{
    const double all[] = {red(x, y), y / 16, 0, 1};
    return all[input];
}

static void varyings_are_perspective_correct_linear_or_flat(void **state)
{
    (void)state;
    rst_shader shader = painter;
    shader.linear = 2;
    shader.flat = 8;
    const probe wanted = {
        {INPUT(varying[0]), INPUT(varying[1]), INPUT(varying[2]), INPUT(varying[3])}};
    expect_inputs(shader, &wanted, interpolated);
}

static double derivative(int input, double x, double y)
{
    const double h = 1e-4;
    const double all[] = {(red(x + h, y) - red(x - h, y)) / (2 * h),
                          (red(x, y + h) - red(x, y - h)) / (2 * h), 1.0 / 16, 0};
    return all[input];
}

static void derivatives_are_those_at_the_pixel_rightwards_and_upwards(void **state)
{
    (void)state;
    rst_shader shader = painter;
    shader.linear = 2;
    shader.flat = 8;
    shader.derivatives = 1 | 2 | 8;
    expect_inputs(shader, &(probe){{INPUT(ddx[0]), INPUT(ddy[0]), INPUT(ddy[1]), INPUT(ddx[3])}},
                  derivative);
}

static void fill_every_varying(rst_vertex_batch *batch)
{
    pass_vertices(batch);
    for (int k = 0; k < RST_MAX_VARYINGS; k++)
        for (int i = 0; i < batch->count; i++)
            batch->varying[k][i] = batch->attribute[1][0][i] * (float)k / 64;
}

static double scaled_red(int input, double x, double y)
{
    const double all[] = {red(x, y) * 7 / 64, red(x, y) * 40 / 64, x / 32 * 63 / 64, 63.0 / 2048};
    return all[input];
}

static void all_the_varyings_arrive(void **state)
{
    (void)state;
    const rst_shader shader = {.vertex = fill_every_varying,
                               .varying_count = RST_MAX_VARYINGS,
                               .linear = UINT64_C(1) << 63,
                               .derivatives = UINT64_C(1) << 63};
    const probe wanted = {
        {INPUT(varying[7]), INPUT(varying[40]), INPUT(varying[63]), INPUT(ddx[63])}};
    expect_inputs(shader, &wanted, scaled_red);
}

static void discard_first_and_push_others(rst_fragment_batch *batch)
{
    static const float depths[] = {0.25F, 0.25F, 0.75F, -3};
    paint_fragments(batch);
    for (int i = 0; i < batch->count; i++) {
        batch->discard[i] = batch->x[i] < 1 ? -7 : 0;
        batch->z[i] = depths[(int)batch->x[i]];
    }
}

static void discards_write_nothing_and_written_depth_is_what_is_tested(void **state)
{
    (void)state;
    rst_shader shader = painter;
    shader.fragment = discard_first_and_push_others;
    shader.discards = shader.writes_depth = true;
    canvas c = canvas_open(4, 1, 1);
    draw_all_over(&c, 0.5, RED, NULL);
    c.shader = &shader;
    draw_all_over(&c, 0.9, GREEN, &(rst_state){.stencil.zpass = RST_STENCIL_INCR});
    canvas_end(&c);
    assert_picture(&c, "RGRG");
    const double depths[] = {0.5, 0.25, 0.5, 0};
    for (int x = 0; x < 4; x++) {
        assert_near(depth_at(&c, x, 0), depths[x], 0);
        assert_int_equal(stencil_at(&c, x, 0), x % 2);
    }
    canvas_destroy(&c);
}

static void raise_to_powers(rst_fragment_batch *batch)
{
    static const float exponents[] = {0, 0.5F, 1, 200};
    for (int target = 0; target < RST_MAX_TARGETS; target++) {
        for (int i = 0; i < batch->count; i++)
            batch->out[target].value[i] = (batch->x[i] - 2.5F) / 290;
        rst_batch_pow(batch, batch->out[target].value, exponents[target]);
    }
}

static void batch_pow_is_as_close_as_it_says(void **state)
{
    (void)state;
    static const double exponents[] = {0, 0.5, 1, 200};
    rst_shader shader = painter;
    canvas c = canvas_open_probe(300, 1, &shader, &(probe){0});
    shader.fragment = raise_to_powers;
    draw_all_over(&c, 0.5, WHITE, NULL);
    canvas_end(&c);
    for (int target = 0; target < RST_MAX_TARGETS; target++) {
        for (int x = 0; x < 300; x++) {
            const double expected = x > 2 ? pow((x - 2) / 290.0, exponents[target]) : 0;
            assert_near(value_at(&c, target, x, 0), expected,
                        2e-5 * (1 + exponents[target]) * expected + 1e-12);
        }
    }
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(window_coordinates_with_the_inverse_of_w),
        cmocka_unit_test(varyings_are_perspective_correct_linear_or_flat),
        cmocka_unit_test(derivatives_are_those_at_the_pixel_rightwards_and_upwards),
        cmocka_unit_test(all_the_varyings_arrive),
        cmocka_unit_test(discards_write_nothing_and_written_depth_is_what_is_tested),
        cmocka_unit_test(batch_pow_is_as_close_as_it_says),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
