/* Random fixed-function state. Each part is mostly left alone, so that the library's short cuts for
 * common state are taken as often as its general paths. */
#include "support/random_draws.h"

static rst_compare random_compare(generator *random)
{
    return (rst_compare)random_int(random, RST_COMPARE_DEFAULT, RST_COMPARE_ALWAYS);
}

static uint8_t sometimes_bits(generator *random, int odds, int all)
{
    return (uint8_t)(one_in(random, odds) ? random_int(random, 0, all) : 0);
}

/* May stick out of the framebuffer on any side. */
static rst_rect random_rect(generator *random, const rst_framebuffer_desc *target)
{
    rst_rect rect;
    rect.x = random_int(random, -20, target->width / 2);
    rect.y = random_int(random, -20, target->height / 2);
    rect.width = random_int(random, 8, target->width + 20);
    rect.height = random_int(random, 8, target->height + 20);
    return rect;
}

static rst_stencil random_stencil(generator *random)
{
    rst_stencil stencil = {.func = random_compare(random)};
    stencil.ref = (uint8_t)random_int(random, -2, 3);
    stencil.skip_test_bits = sometimes_bits(random, 3, 255);
    stencil.skip_write_bits = sometimes_bits(random, 3, 255);
    rst_stencil_op *ops[] = {&stencil.fail, &stencil.zfail, &stencil.zpass};
    for (size_t i = 0; i < COUNT(ops); i++)
        *ops[i] = (rst_stencil_op)random_int(random, RST_STENCIL_KEEP, RST_STENCIL_DECR_WRAP);
    return stencil;
}

static void vary_depth(generator *random, rst_state *state)
{
    if (one_in(random, 2))
        state->depth_test = random_compare(random);
    state->skip_depth_write = one_in(random, 4);
    if (one_in(random, 6)) {
        state->depth_range.enabled = true;
        state->depth_range.near_depth = (float)random_int(random, 0, 4) / 4;
        state->depth_range.far_depth = (float)random_int(random, 0, 4) / 4;
    }
    if (one_in(random, 6)) {
        state->offset_factor = (float)random_int(random, -2, 2);
        state->offset_units = random_float(random, -1e6, 1e6);
    }
}

static void vary_tests(generator *random, const rst_framebuffer_desc *target, rst_state *state)
{
    if (one_in(random, 5))
        state->viewport = random_rect(random, target);
    state->scissor_test = one_in(random, 5);
    state->scissor = random_rect(random, target);
    if (one_in(random, 6))
        state->alpha_test = random_compare(random);
    state->alpha_ref = (float)random_int(random, 1, 254) / 255;
    if (one_in(random, 3)) {
        state->stencil = random_stencil(random);
        state->back_stencil = random_stencil(random);
        state->two_sided_stencil = one_in(random, 2);
    }
    vary_depth(random, state);
}

static rst_blend random_blend(generator *random)
{
    static const rst_blend common[] = {
        {.src = RST_FACTOR_SRC_ALPHA, .dst = RST_FACTOR_ONE_MINUS_SRC_ALPHA},
        {.src = RST_FACTOR_SRC_ALPHA,
         .dst = RST_FACTOR_ONE_MINUS_SRC_ALPHA,
         .src_alpha = RST_FACTOR_ONE},
        {.src = RST_FACTOR_ONE, .dst = RST_FACTOR_ONE_MINUS_SRC_ALPHA},
        {.src = RST_FACTOR_ONE, .dst = RST_FACTOR_ONE},
    };
    if (one_in(random, 3))
        return common[random_int(random, 0, COUNT(common) - 1)];
    rst_blend blend = {0};
    rst_blend_factor *factors[] = {&blend.src, &blend.dst, &blend.src_alpha, &blend.dst_alpha};
    float *constant[] = {&blend.constant.r, &blend.constant.g, &blend.constant.b,
                         &blend.constant.a};
    for (int k = 0; k < 4; k++) {
        if (!one_in(random, 3))
            *factors[k] = (rst_blend_factor)random_int(random, 1, RST_FACTOR_SRC_ALPHA_SATURATE);
        *constant[k] = random_float(random, 0, 1);
    }
    blend.op = (rst_blend_op)sometimes_bits(random, 2, RST_BLEND_MAX);
    blend.op_alpha = (rst_blend_op)sometimes_bits(random, 2, RST_BLEND_MAX);
    return blend;
}

rst_state random_state(generator *random, const rst_framebuffer_desc *target, unsigned features)
{
    rst_state state = {.cull = (rst_cull)sometimes_bits(random, 2, RST_CULL_FRONT)};
    state.front_face = one_in(random, 3) ? RST_WINDING_CW : RST_WINDING_CCW;
    if (features & WITH_LINES) {
        state.polygon_mode = (rst_polygon_mode)sometimes_bits(random, 2, RST_POLYGON_POINT);
        state.point_size = (float)sometimes_bits(random, 1, 60) / 4;
        state.line_width = (float)sometimes_bits(random, 2, 20) / 3;
    }
    if (features & WITH_GEOMETRY) {
        state.provoking_first = one_in(random, 3);
        state.depth_zero_to_one = one_in(random, 3);
    }
    if (one_in(random, 4))
        return state;
    if (features & WITH_TESTS)
        vary_tests(random, target, &state);
    if (features & WITH_MERGING) {
        if (one_in(random, 2))
            state.blend = random_blend(random);
        state.dither = one_in(random, 6);
        state.logic_op = (rst_logic_op)sometimes_bits(random, 6, RST_LOGIC_SET);
        state.skip_channels = sometimes_bits(random, 5, RST_CHANNEL_ALL);
    }
    if (features & WITH_TARGETS)
        state.skip_targets = sometimes_bits(random, 3, (1 << RST_MAX_TARGETS) - 1);
    return state;
}
