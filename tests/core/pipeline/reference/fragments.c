/* The per-fragment operations on one sample, in OpenGL's order. */
#include "core/pipeline/reference/reference.h"

#include <math.h>

/* The error allowed before a colour is rounded, in levels. */
static const double level_error = 1.0 / 2048;

static range to_levels(range value, double threshold)
{
    const range levels = widen(times(saturate(value), exactly(255)), level_error);
    return (range){floor(levels.low + threshold), floor(levels.high + threshold)};
}

static answer compare(rst_compare func, range incoming, range stored)
{
    if (func == RST_COMPARE_NEVER || func == RST_COMPARE_ALWAYS)
        return func == RST_COMPARE_ALWAYS ? YES : NO;
    const bool less = incoming.high < stored.low;
    const bool more = incoming.low > stored.high;
    if (!less && !more && !(is_exact(incoming) && is_exact(stored)))
        return TOO_CLOSE;
    const bool passes[] = {
        [RST_COMPARE_LESS] = less,    [RST_COMPARE_EQUAL] = !less && !more,
        [RST_COMPARE_LEQUAL] = !more, [RST_COMPARE_GREATER] = more,
        [RST_COMPARE_GEQUAL] = !less, [RST_COMPARE_NOTEQUAL] = less || more,
    };
    return passes[func] ? YES : NO;
}

static void update_stencil(const rst_stencil *stencil, rst_stencil_op op, sample *stored)
{
    const int old = stored->stencil;
    const int results[] = {
        [RST_STENCIL_KEEP] = old,
        [RST_STENCIL_ZERO] = 0,
        [RST_STENCIL_REPLACE] = stencil->ref,
        [RST_STENCIL_INCR] = old == 255 ? 255 : old + 1,
        [RST_STENCIL_DECR] = old == 0 ? 0 : old - 1,
        [RST_STENCIL_INVERT] = 255 - old,
        [RST_STENCIL_INCR_WRAP] = (old + 1) % 256,
        [RST_STENCIL_DECR_WRAP] = (old + 255) % 256,
    };
    stored->stencil =
        (uint8_t)((old & stencil->skip_write_bits) | (results[op] & ~stencil->skip_write_bits));
}

/* The alpha, stencil and depth tests, with their writes. */
static answer test(const rst_state *state, const fragment *incoming, range depth, sample *stored)
{
    const answer alpha =
        compare(state->alpha_test ? state->alpha_test : RST_COMPARE_ALWAYS,
                to_levels(incoming->color[3], 0.5), to_levels(exactly(state->alpha_ref), 0.5));
    if (alpha != YES)
        return alpha;

    const rst_stencil *stencil =
        state->two_sided_stencil && incoming->back_facing ? &state->back_stencil : &state->stencil;
    if (compare(stencil->func ? stencil->func : RST_COMPARE_ALWAYS,
                exactly(stencil->ref & ~stencil->skip_test_bits),
                exactly(stored->stencil & ~stencil->skip_test_bits)) == NO) {
        update_stencil(stencil, stencil->fail, stored);
        return NO;
    }

    const answer visible =
        compare(state->depth_test ? state->depth_test : RST_COMPARE_LESS, depth, stored->depth);
    update_stencil(stencil, visible == YES ? stencil->zpass : stencil->zfail, stored);
    if (visible == YES && !state->skip_depth_write)
        stored->depth = depth;
    return visible;
}

static range factor(rst_blend_factor which, const texel *source, const texel *destination,
                    rst_color constant, int k)
{
    const float constants[] = {constant.r, constant.g, constant.b, constant.a};
    const range one = exactly(1);
    switch (which) {
    case RST_FACTOR_ONE:
        return one;
    case RST_FACTOR_SRC_COLOR:
        return source->channel[k];
    case RST_FACTOR_ONE_MINUS_SRC_COLOR:
        return minus(one, source->channel[k]);
    case RST_FACTOR_DST_COLOR:
        return destination->channel[k];
    case RST_FACTOR_ONE_MINUS_DST_COLOR:
        return minus(one, destination->channel[k]);
    case RST_FACTOR_SRC_ALPHA:
        return source->channel[3];
    case RST_FACTOR_ONE_MINUS_SRC_ALPHA:
        return minus(one, source->channel[3]);
    case RST_FACTOR_DST_ALPHA:
        return destination->channel[3];
    case RST_FACTOR_ONE_MINUS_DST_ALPHA:
        return minus(one, destination->channel[3]);
    case RST_FACTOR_CONSTANT_COLOR:
        return exactly(constants[k]);
    case RST_FACTOR_ONE_MINUS_CONSTANT_COLOR:
        return exactly(1.0 - constants[k]);
    case RST_FACTOR_CONSTANT_ALPHA:
        return exactly(constant.a);
    case RST_FACTOR_ONE_MINUS_CONSTANT_ALPHA:
        return exactly(1.0 - constant.a);
    case RST_FACTOR_SRC_ALPHA_SATURATE:
        return k == 3 ? one : minimum(source->channel[3], minus(one, destination->channel[3]));
    default:
        return exactly(0);
    }
}

static range blend(const rst_blend *how, const texel *source, const texel *destination, int k)
{
    rst_blend_factor src = how->src ? how->src : RST_FACTOR_ONE;
    rst_blend_factor dst = how->dst ? how->dst : RST_FACTOR_ZERO;
    rst_blend_op op = how->op;
    if (k == 3) {
        src = how->src_alpha ? how->src_alpha : src;
        dst = how->dst_alpha ? how->dst_alpha : dst;
        op = how->op_alpha ? how->op_alpha : op;
    }
    const range s = times(source->channel[k], factor(src, source, destination, how->constant, k));
    const range d =
        times(destination->channel[k], factor(dst, source, destination, how->constant, k));
    switch (op) {
    case RST_BLEND_SUBTRACT:
        return minus(s, d);
    case RST_BLEND_REVERSE_SUBTRACT:
        return minus(d, s);
    case RST_BLEND_MIN:
        return minimum(source->channel[k], destination->channel[k]);
    case RST_BLEND_MAX:
        return maximum(source->channel[k], destination->channel[k]);
    default:
        return plus(s, d);
    }
}

/* A value rounds up when its fraction and this reach 1. */
static double rounding_threshold(bool dither, int x, int y)
{
    static const int bayer[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    return dither ? (bayer[y % 4][x % 4] + 0.5) / 16 : 0.5;
}

static uint32_t logic(rst_logic_op op, uint32_t s, uint32_t d)
{
    const uint32_t results[] = {
        [RST_LOGIC_OFF] = s,
        [RST_LOGIC_CLEAR] = 0,
        [RST_LOGIC_AND] = s & d,
        [RST_LOGIC_AND_REVERSE] = s & ~d,
        [RST_LOGIC_COPY] = s,
        [RST_LOGIC_AND_INVERTED] = ~s & d,
        [RST_LOGIC_NOOP] = d,
        [RST_LOGIC_XOR] = s ^ d,
        [RST_LOGIC_OR] = s | d,
        [RST_LOGIC_NOR] = ~(s | d),
        [RST_LOGIC_EQUIV] = ~(s ^ d),
        [RST_LOGIC_INVERT] = ~d,
        [RST_LOGIC_OR_REVERSE] = s | ~d,
        [RST_LOGIC_COPY_INVERTED] = ~s,
        [RST_LOGIC_OR_INVERTED] = ~s | d,
        [RST_LOGIC_NAND] = ~(s & d),
        [RST_LOGIC_SET] = UINT32_MAX,
    };
    return results[op];
}

static range logic_on_levels(rst_logic_op op, range source, range destination)
{
    if (!is_exact(source) || !is_exact(destination))
        return (range){0, 255};
    return exactly(logic(op, (uint32_t)source.low, (uint32_t)destination.low) & 255);
}

static void write_color(const rst_state *state, const fragment *incoming, int target, texel *stored)
{
    texel source;
    texel destination;
    for (int k = 0; k < 4; k++) {
        source.channel[k] = saturate(incoming->color[(k + target) % 4]);
        destination.channel[k] = times(stored->channel[k], exactly(1.0 / 255));
    }
    for (int k = 0; k < 4; k++) {
        if (state->skip_channels >> k & 1)
            continue;
        const range mixed =
            state->logic_op ? source.channel[k] : blend(&state->blend, &source, &destination, k);
        const range levels =
            to_levels(mixed, rounding_threshold(state->dither && k < 3, incoming->x, incoming->y));
        stored->channel[k] =
            state->logic_op ? logic_on_levels(state->logic_op, levels, stored->channel[k]) : levels;
    }
}

void reference_merge(const reference *picture, const plain_draw *draw, const fragment *incoming,
                     range depth, sample *stored)
{
    const rst_state *state = &draw->state;
    const answer passed = test(state, incoming, depth, stored);
    if (passed == TOO_CLOSE)
        stored->undecided = true;
    if (passed != YES || draw->shading.absent)
        return;
    for (int target = 0; target < picture->desc.target_count; target++) {
        if (state->skip_targets >> target & 1)
            continue;
        range *value = stored->targets[target].channel;
        const range red = incoming->color[0];
        switch (picture->desc.targets[target].format) {
        case RST_FORMAT_RGBA8:
            write_color(state, incoming, target, &stored->targets[target]);
            break;
        case RST_FORMAT_FLOAT32:
            *value = incoming->back_facing ? minus(exactly(0), red) : red;
            break;
        default:
            *value = exactly(logic(state->logic_op, incoming->label, (uint32_t)value->low));
            break;
        }
    }
}
