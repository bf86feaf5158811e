/* How a fragment's colour meets the pixel below it: blend, dither, logic op and write mask. */
#ifndef RASTRUM_PIPELINE_FRAGMENT_BLEND_H
#define RASTRUM_PIPELINE_FRAGMENT_BLEND_H

#include "pipeline/state.h"
#include "texture/color.h"

INLINE vfloat blend_constant(float value, bool clamped)
{
    return clamped ? vf_saturate(vf_splat(value)) : vf_splat(value);
}

INLINE vfloat blend_factor(rst_blend_factor factor, int channel, const vfloat src[4],
                           const vfloat dst[4], const rst_color *constant, bool clamped)
{
    RSTI_ASSERT(factor != RST_FACTOR_DEFAULT);
    const float constants[4] = {constant->r, constant->g, constant->b, constant->a};
    switch (factor) {
    case RST_FACTOR_ONE:
        return vf_splat(1.0F);
    case RST_FACTOR_SRC_COLOR:
        return src[channel];
    case RST_FACTOR_ONE_MINUS_SRC_COLOR:
        return 1.0F - src[channel];
    case RST_FACTOR_DST_COLOR:
        return dst[channel];
    case RST_FACTOR_ONE_MINUS_DST_COLOR:
        return 1.0F - dst[channel];
    case RST_FACTOR_SRC_ALPHA:
        return src[ALPHA];
    case RST_FACTOR_ONE_MINUS_SRC_ALPHA:
        return 1.0F - src[ALPHA];
    case RST_FACTOR_DST_ALPHA:
        return dst[ALPHA];
    case RST_FACTOR_ONE_MINUS_DST_ALPHA:
        return 1.0F - dst[ALPHA];
    case RST_FACTOR_CONSTANT_COLOR:
        return blend_constant(constants[channel], clamped);
    case RST_FACTOR_ONE_MINUS_CONSTANT_COLOR:
        return 1.0F - blend_constant(constants[channel], clamped);
    case RST_FACTOR_CONSTANT_ALPHA:
        return blend_constant(constants[ALPHA], clamped);
    case RST_FACTOR_ONE_MINUS_CONSTANT_ALPHA:
        return 1.0F - blend_constant(constants[ALPHA], clamped);
    case RST_FACTOR_SRC_ALPHA_SATURATE:
        return channel == ALPHA ? vf_splat(1.0F) : vf_min(src[ALPHA], 1.0F - dst[ALPHA]);
    default:
        return vf_splat(0.0F);
    }
}

/* The blend of a colour between 0 and 1 with the pixel below, from 0 to 255 and not yet rounded. */
INLINE vfloat blend_channel(const rst_blend *blend, int channel, const vfloat src[4], vint below)
{
    vfloat dst[4];
    UNROLL
    for (int k = 0; k < 4; k++)
        dst[k] = vf_from_int(byte_of(below, k)) * (1.0F / 255);
    const vfloat byte_below = vf_from_int(byte_of(below, channel));
    const bool alpha = channel == ALPHA;
    const rst_blend_op operation = alpha ? blend->op_alpha : blend->op;
    RSTI_ASSERT(operation != RST_BLEND_DEFAULT);
    if (operation == RST_BLEND_MIN)
        return vf_min(src[channel] * 255.0F, byte_below);
    if (operation == RST_BLEND_MAX)
        return vf_max(src[channel] * 255.0F, byte_below);
    const vfloat src_factor = blend_factor(alpha ? blend->src_alpha : blend->src, channel, src, dst,
                                           &blend->constant, true);
    const vfloat dst_factor = blend_factor(alpha ? blend->dst_alpha : blend->dst, channel, src, dst,
                                           &blend->constant, true);
    const vfloat from_src = src[channel] * (src_factor * 255.0F);
    const vfloat from_dst = byte_below * dst_factor;
    if (operation == RST_BLEND_ADD)
        return from_src + from_dst;
    return operation == RST_BLEND_SUBTRACT ? from_src - from_dst : from_dst - from_src;
}

/* The factor ZERO takes away even an infinity or a NaN, which multiplying would not. */
INLINE vfloat weighted_float(vfloat value, rst_blend_factor factor, int channel,
                             const vfloat src[4], const vfloat dst[4], const rst_color *constant)
{
    return factor == RST_FACTOR_ZERO
               ? vf_splat(0.0F)
               : value * blend_factor(factor, channel, src, dst, constant, false);
}

/* The same blend for floats of any size. */
INLINE vfloat blend_floats(const rst_blend *blend, int channel, const vfloat src[4],
                           const vfloat dst[4])
{
    const bool alpha = channel == ALPHA;
    const rst_blend_op operation = alpha ? blend->op_alpha : blend->op;
    if (operation == RST_BLEND_MIN)
        return vf_min(src[channel], dst[channel]);
    if (operation == RST_BLEND_MAX)
        return vf_max(src[channel], dst[channel]);
    const vfloat from_src = weighted_float(src[channel], alpha ? blend->src_alpha : blend->src,
                                           channel, src, dst, &blend->constant);
    const vfloat from_dst = weighted_float(dst[channel], alpha ? blend->dst_alpha : blend->dst,
                                           channel, src, dst, &blend->constant);
    if (operation == RST_BLEND_ADD)
        return from_src + from_dst;
    return operation == RST_BLEND_SUBTRACT ? from_src - from_dst : from_dst - from_src;
}

/* Moves red, green and blue by less than 1/2 before they are rounded to bytes, by Bayer's matrix
 * from the top left. */
INLINE void dither(vint pixel_in_tile, vfloat bytes[4])
{
    static const int32_t bayer[16] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    const vint cell = (pixel_in_tile & 3) | (pixel_in_tile >> (TILE_BITS - 2) & 12);
    const vfloat shift = (vf_from_int(vi_lookup16(bayer, cell)) - 7.5F) * (1.0F / 16);
    UNROLL
    for (int k = 0; k < ALPHA; k++)
        bytes[k] += shift;
}

/* As in OpenGL, an operation's number is its truth table: a bit for each of the four combinations
 * of a source bit and a destination bit. Negating such a bit spreads it over a whole word. */
INLINE vint apply_logic_op(rst_logic_op operation, vint src, vint dst)
{
    _Static_assert(
        RST_LOGIC_AND - RST_LOGIC_CLEAR == 1 && RST_LOGIC_AND_REVERSE - RST_LOGIC_CLEAR == 2 &&
            RST_LOGIC_AND_INVERTED - RST_LOGIC_CLEAR == 4 && RST_LOGIC_NOR - RST_LOGIC_CLEAR == 8,
        "an operation is its truth table");
    RSTI_ASSERT(operation != RST_LOGIC_OFF);
    const int32_t table = (int32_t)operation - RST_LOGIC_CLEAR;
    return (src & dst & -(table & 1)) | (src & ~dst & -(table >> 1 & 1)) |
           (~src & dst & -(table >> 2 & 1)) | (~src & ~dst & -(table >> 3 & 1));
}

INLINE vint apply_write_mask(unsigned skip_channels, vint src, vint dst)
{
    uint32_t kept = 0;
    UNROLL
    for (int k = 0; k < 4; k++)
        kept |= (skip_channels >> k & 1) * 0xffU << 8 * k;
    return (dst & (int32_t)kept) | (src & (int32_t)~kept);
}

#endif
