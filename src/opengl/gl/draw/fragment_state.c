/* The per-fragment operations of chapter 4, as the core's state. */
#include "gl/draw/part.h"

#include <float.h>

/* The core has comparisons and logic ops in OpenGL's order. */
static rst_compare comparison(GLenum func)
{
    return (rst_compare)(RST_COMPARE_NEVER + (func - GL_NEVER));
}

static const GLenum stencil_ops[] = {
    [RST_STENCIL_KEEP] = GL_KEEP,           [RST_STENCIL_ZERO] = GL_ZERO,
    [RST_STENCIL_REPLACE] = GL_REPLACE,     [RST_STENCIL_INCR] = GL_INCR,
    [RST_STENCIL_DECR] = GL_DECR,           [RST_STENCIL_INVERT] = GL_INVERT,
    [RST_STENCIL_INCR_WRAP] = GL_INCR_WRAP, [RST_STENCIL_DECR_WRAP] = GL_DECR_WRAP,
};

static const GLenum blend_ops[] = {
    [RST_BLEND_ADD] = GL_FUNC_ADD,
    [RST_BLEND_SUBTRACT] = GL_FUNC_SUBTRACT,
    [RST_BLEND_REVERSE_SUBTRACT] = GL_FUNC_REVERSE_SUBTRACT,
    [RST_BLEND_MIN] = GL_MIN,
    [RST_BLEND_MAX] = GL_MAX,
};

static const GLenum blend_factors[] = {
    [RST_FACTOR_ZERO] = GL_ZERO,
    [RST_FACTOR_ONE] = GL_ONE,
    [RST_FACTOR_SRC_COLOR] = GL_SRC_COLOR,
    [RST_FACTOR_ONE_MINUS_SRC_COLOR] = GL_ONE_MINUS_SRC_COLOR,
    [RST_FACTOR_DST_COLOR] = GL_DST_COLOR,
    [RST_FACTOR_ONE_MINUS_DST_COLOR] = GL_ONE_MINUS_DST_COLOR,
    [RST_FACTOR_SRC_ALPHA] = GL_SRC_ALPHA,
    [RST_FACTOR_ONE_MINUS_SRC_ALPHA] = GL_ONE_MINUS_SRC_ALPHA,
    [RST_FACTOR_DST_ALPHA] = GL_DST_ALPHA,
    [RST_FACTOR_ONE_MINUS_DST_ALPHA] = GL_ONE_MINUS_DST_ALPHA,
    [RST_FACTOR_CONSTANT_COLOR] = GL_CONSTANT_COLOR,
    [RST_FACTOR_ONE_MINUS_CONSTANT_COLOR] = GL_ONE_MINUS_CONSTANT_COLOR,
    [RST_FACTOR_CONSTANT_ALPHA] = GL_CONSTANT_ALPHA,
    [RST_FACTOR_ONE_MINUS_CONSTANT_ALPHA] = GL_ONE_MINUS_CONSTANT_ALPHA,
    [RST_FACTOR_SRC_ALPHA_SATURATE] = GL_SRC_ALPHA_SATURATE,
};

/* The setters have let only known values through. */
static unsigned index_of(GLenum value, const GLenum *table, unsigned last)
{
    while (last > 0 && table[last] != value)
        last--;
    RSTI_ASSERT(table[last] == value);
    return last;
}

static rst_stencil stencil_of(const gl_stencil_face *face)
{
    return (rst_stencil){
        .func = comparison(face->func),
        .ref = (uint8_t)gl_clamp(face->ref, 0, UINT8_MAX),
        .skip_test_bits = (uint8_t)~face->test_mask,
        .skip_write_bits = (uint8_t)~face->write_mask,
        .fail = index_of(face->fail, stencil_ops, RST_STENCIL_DECR_WRAP),
        .zfail = index_of(face->zfail, stencil_ops, RST_STENCIL_DECR_WRAP),
        .zpass = index_of(face->zpass, stencil_ops, RST_STENCIL_DECR_WRAP),
    };
}

/* Where a format keeps its values: luminance and intensity are in red. */
static unsigned channels_of(const gl_format *format)
{
    const uint8_t *bits = format->bits;
    const bool red = bits[BITS_RED] || bits[BITS_LUMINANCE] || bits[BITS_INTENSITY];
    return (red ? RST_CHANNEL_R : 0U) | (bits[BITS_GREEN] ? RST_CHANNEL_G : 0U) |
           (bits[BITS_BLUE] ? RST_CHANNEL_B : 0U) | (bits[BITS_ALPHA] ? RST_CHANNEL_A : 0U);
}

static unsigned stored_channels(const gl_targets *targets)
{
    unsigned channels = 0;
    for (int i = 0; i < targets->count; i++)
        channels |= channels_of(targets->formats[i]);
    return channels;
}

static unsigned masked_channels(const gl_color_state *color)
{
    unsigned channels = 0;
    for (int k = 0; k < 4; k++)
        channels |= color->write_mask[k] ? 0 : 1U << k;
    return channels;
}

bool gl_alpha_decides(const gl_state *state, const gl_targets *targets)
{
    return (state->color.alpha_test && state->color.alpha_func != GL_ALWAYS) ||
           (gl_multisamples(state, targets) && state->multisample.alpha_to_coverage);
}

bool gl_colors_matter(const gl_state *state, const gl_targets *targets)
{
    return (stored_channels(targets) & ~masked_channels(&state->color)) ||
           gl_alpha_decides(state, targets);
}

unsigned gl_channels_that_matter(const gl_state *state, const gl_targets *targets, int target)
{
    const unsigned written =
        channels_of(targets->formats[target]) & ~masked_channels(&state->color);
    return written && state->color.blend ? written | RST_CHANNEL_A : written;
}

/* A bit for each target without alpha, which counts as having 1. */
static uint8_t opaque_targets(const gl_targets *targets)
{
    unsigned opaque = 0;
    for (int i = 0; i < targets->count; i++)
        opaque |= channels_of(targets->formats[i]) & RST_CHANNEL_A ? 0 : 1U << i;
    return (uint8_t)opaque;
}

/* The alpha of an intensity is its red. */
static rst_blend_factor factor_of(GLenum factor, const gl_targets *targets)
{
    if (targets->count > 0 && targets->formats[0]->base == GL_INTENSITY) {
        if (factor == GL_DST_ALPHA)
            factor = GL_DST_COLOR;
        else if (factor == GL_ONE_MINUS_DST_ALPHA)
            factor = GL_ONE_MINUS_DST_COLOR;
    }
    return index_of(factor, blend_factors, RST_FACTOR_SRC_ALPHA_SATURATE);
}

static float clamped_if(bool clamps, float value)
{
    return (float)(clamps ? gl_clamp(value, 0, 1) : gl_clamp(value, -FLT_MAX, FLT_MAX));
}

static rst_blend blend_of(const gl_color_state *color, const gl_targets *targets)
{
    float constant[4];
    for (int k = 0; k < 4; k++) {
        constant[k] = targets->float_colors || targets->count == 0
                          ? clamped_if(false, color->blend_color[k])
                          : gl_clamp_to_format(targets->formats[0], color->blend_color[k]);
    }
    return (rst_blend){
        .src = factor_of(color->source, targets),
        .dst = factor_of(color->destination, targets),
        .src_alpha = factor_of(color->source_alpha, targets),
        .dst_alpha = factor_of(color->destination_alpha, targets),
        .op = index_of(color->equation, blend_ops, RST_BLEND_MAX),
        .op_alpha = index_of(color->equation_alpha, blend_ops, RST_BLEND_MAX),
        .constant = {constant[0], constant[1], constant[2], constant[3]},
    };
}

static void translate_colors(const gl_color_state *color, const gl_targets *targets,
                             rst_state *core, fragment_rules *rules)
{
    const bool clamps = gl_clamps(color->clamp_fragment_color, targets->float_colors);
    rules->clamps_colors = clamps;
    rules->target_count = targets->count;
    for (int i = 0; i < targets->count; i++) {
        /* The core clamps for targets of bytes. */
        rules->clamps |= clamps && targets->formats[i]->storage != RST_FORMAT_RGBA8;
        rules->signed_targets |= (uint8_t)(targets->formats[i]->is_signed << i);
    }
    if (color->alpha_test && color->alpha_func != GL_ALWAYS) {
        core->alpha_test = comparison(color->alpha_func);
        core->alpha_ref = clamped_if(clamps, color->alpha_ref);
    }
    if (color->logic_op && color->logic_op_mode != GL_COPY)
        core->logic_op = (rst_logic_op)(RST_LOGIC_CLEAR + (color->logic_op_mode - GL_CLEAR));
    if (color->blend && !color->logic_op) {
        core->blend = blend_of(color, targets);
        core->opaque_targets = opaque_targets(targets);
    }
    /* Channels that no target has are written too, since a mask makes the core read the target. */
    const unsigned stored = stored_channels(targets);
    const unsigned masked = masked_channels(color) & stored;
    core->skip_channels = (uint8_t)(masked == stored ? RST_CHANNEL_ALL : masked);
}

static void translate_multisampling(const gl_multisample_state *multisample, rst_state *core)
{
    core->skip_multisampling = !multisample->enabled;
    if (!multisample->enabled)
        return;
    core->alpha_to_coverage = multisample->alpha_to_coverage;
    core->alpha_to_one = multisample->alpha_to_one;
    if (multisample->coverage) {
        const int count = (int)(gl_clamp(multisample->coverage_value, 0, 1) * MAX_SAMPLES);
        const int first = (1 << count) - 1;
        const int others = (1 << MAX_SAMPLES) - 1 - first;
        core->skip_samples = (uint8_t)(multisample->coverage_invert ? first : others);
    }
}

void gl_translate_fragment_state(const gl_state *state, const gl_targets *targets, rst_state *core,
                                 fragment_rules *rules)
{
    rules->height = targets->height;
    if (state->scissor.test) {
        const rst_rect rect = state->scissor.rect;
        const int top = (int)gl_clamp((double)rect.y + rect.height, 0, targets->height);
        const int bottom = (int)gl_clamp(rect.y, 0, top);
        core->scissor_test = true;
        core->scissor = (rst_rect){rect.x, targets->height - top, rect.width, top - bottom};
    }
    if (targets->samples > 1)
        translate_multisampling(&state->multisample, core);
    if (state->stencil.test && targets->has_stencil) {
        core->stencil = stencil_of(&state->stencil.faces[FACE_FRONT]);
        core->back_stencil = stencil_of(&state->stencil.faces[FACE_BACK]);
        core->two_sided_stencil = true;
    }
    const bool tests_depth = state->depth.test && targets->has_depth;
    core->depth_test = tests_depth ? comparison(state->depth.func) : RST_COMPARE_ALWAYS;
    core->skip_depth_write = !tests_depth || !state->depth.write;
    translate_colors(&state->color, targets, core, rules);
}
