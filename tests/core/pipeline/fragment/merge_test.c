/* Blending, dithering, logic ops and masks, by worked values. */
#include "support/canvas.h"

#include <math.h>

static uint32_t merged(uint32_t source, uint32_t destination, rst_state state)
{
    canvas c = canvas_open(1, 1, 1);
    draw_all_over(&c, 0.75, destination, NULL);
    draw_all_over(&c, 0.25, source, &state);
    canvas_end(&c);
    const uint32_t result = pixel_at(&c, 0, 0);
    canvas_destroy(&c);
    return result;
}

static void blend_factors_and_operations(void **state)
{
    (void)state;
    /* (1, 0.6, 0, 0.4) onto (0.2, 0.2, 1, 0.8). */
    static const struct {
        rst_blend blend;
        uint32_t result;
    } cases[] = {
        {{0}, 0xff990066},
        {{RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA}, 0x855c99a3},
        {{RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA, RST_FACTOR_ONE}, 0x855c99e0},
        {{RST_FACTOR_DST_COLOR}, 0x331f0052},
        {{RST_FACTOR_SRC_ALPHA_SATURATE}, 0x331f0066},
        {{RST_FACTOR_CONSTANT_COLOR, .constant = {0, 1, 1, 0.5F}}, 0x00990033},
        {{.dst = RST_FACTOR_ONE}, 0xffccffff},
        {{.dst = RST_FACTOR_ONE, .op = RST_BLEND_SUBTRACT}, 0xcc660000},
        {{.dst = RST_FACTOR_ONE, .op = RST_BLEND_REVERSE_SUBTRACT}, 0x0000ff66},
        {{RST_FACTOR_ZERO, .op = RST_BLEND_MIN, .op_alpha = RST_BLEND_MAX}, 0x333300cc},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_int_equal(merged(0xff990066, 0x3333ffcc, (rst_state){.blend = cases[i].blend}),
                         cases[i].result);
}

/* OpenGL numbers the sixteen so that each one's low bits are its truth table. */
static void logic_ops_replace_blending(void **state)
{
    (void)state;
    for (uint32_t table = 0; table < 16; table++) {
        const rst_state op = {.logic_op = (rst_logic_op)(RST_LOGIC_CLEAR + table),
                              .blend = counting.blend};
        assert_int_equal(merged(0x33333333, 0x55555555, op), table * 0x11111111);
    }
}

static void masks_keep_channels_and_targets(void **state)
{
    (void)state;
    assert_int_equal(
        merged(0x11223344, 0xaabbccdd, (rst_state){.skip_channels = RST_CHANNEL_R | RST_CHANNEL_B}),
        0xaa22cc44);
    assert_int_equal(merged(RED, BLUE, (rst_state){.skip_targets = 1}), BLUE);
}

static canvas filled_with(const float color[4], const rst_state *state)
{
    canvas c = canvas_open(4, 4, 1);
    vertex point = at(&c, 2, 2, 0.5, CLEAR);
    for (int k = 0; k < 4; k++)
        point.color[k] = color[k];
    rst_state large = *state;
    large.point_size = 4;
    rst_shader shader = painter;
    shader.flat = 15;
    c.shader = &shader;
    draw(&c, RST_MODE_POINTS, &point, 1, &large);
    c.shader = &painter;
    canvas_end(&c);
    return c;
}

static void colours_are_clamped_and_rounded_to_nearest(void **state)
{
    (void)state;
    const float colors[][4] = {{-1, 2, NAN, INFINITY},
                               {0.49F / 255, 0.51F / 255, 254.4F / 255, 254.6F / 255}};
    const uint32_t results[] = {0x00ff00ff, 0x0001feff};
    for (size_t i = 0; i < COUNT(colors); i++) {
        for (int blended = 0; blended < 2; blended++) {
            canvas c = filled_with(colors[i], blended ? &counting : &(rst_state){0});
            assert_int_equal(count_pixels(&c, results[i]), 16);
            canvas_destroy(&c);
        }
    }
}

static void dithering_keeps_the_mean_and_leaves_alpha_and_whole_levels(void **state)
{
    (void)state;
    for (int sixteenths = 0; sixteenths < 16; sixteenths++) {
        const float between = (100 + (float)sixteenths / 16) / 255;
        canvas c = filled_with((const float[]){between, 0, 1, 100.25F / 255},
                               &(rst_state){.dither = true});
        assert_int_equal(count_pixels(&c, 0x6500ff64), sixteenths);
        assert_int_equal(count_pixels(&c, 0x6400ff64), 16 - sixteenths);
        canvas_destroy(&c);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blend_factors_and_operations),
        cmocka_unit_test(logic_ops_replace_blending),
        cmocka_unit_test(masks_keep_channels_and_targets),
        cmocka_unit_test(colours_are_clamped_and_rounded_to_nearest),
        cmocka_unit_test(dithering_keeps_the_mean_and_leaves_alpha_and_whole_levels),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
