/* Half floats in the low 16 bits of each lane. In the mode of platform/float_mode.h the results are
 * those of platform/half.h, which explains them. */
#ifndef RASTRUM_SIMD_HALF_H
#define RASTRUM_SIMD_HALF_H

#include "platform/half.h"
#include "simd/simd.h"

/* Ignores the high 16 bits. */
INLINE vfloat vf_from_half(vint half)
{
    const vint magnitude = half & (HALF_SIGN - 1);
    const vint shifted = vi_shift_left(magnitude, HALF_MISSING_BITS);
    const vint normal = vi_select(vi_less(magnitude, vi_splat(HALF_INFINITY)),
                                  shifted + HALF_REBIAS, shifted | HALF_INFINITY_AS_FLOAT);
    const vint bits = vi_select(vi_less(magnitude, vi_splat(HALF_LEAST_NORMAL)),
                                (vint)(vf_from_int(magnitude) * 0x1p-24F), normal);
    return (vfloat)(bits | vi_shift_left(half & HALF_SIGN, 16));
}

/* The high 16 bits are 0. */
INLINE vint vf_to_half(vfloat value)
{
    const vint magnitude = (vint)vf_abs(value);
    const vint nearly_half = vi_splat((1 << (HALF_MISSING_BITS - 1)) - 1);
    const vint normal =
        (magnitude - HALF_REBIAS + nearly_half + (magnitude >> HALF_MISSING_BITS & 1)) >>
        HALF_MISSING_BITS;
    const vint least_normal = vi_splat(HALF_LEAST_NORMAL_AS_FLOAT);
    const vint subnormal = vi_round((vfloat)vi_min(magnitude, least_normal) * 0x1p24F);
    const vint half = vi_select(vi_less(magnitude, least_normal), subnormal,
                                vi_min(normal, vi_splat(HALF_INFINITY)));
    return vi_select(vi_less(vi_splat(HALF_INFINITY_AS_FLOAT), magnitude), vi_splat(HALF_NAN),
                     half | ((vint)value >> 16 & HALF_SIGN));
}

#endif
