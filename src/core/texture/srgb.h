/* The sRGB curve, as polynomials that are within 1/50 of a byte's step of it. */
#ifndef RASTRUM_TEXTURE_SRGB_H
#define RASTRUM_TEXTURE_SRGB_H

#include "simd/simd.h"

/* From 0..1. */
INLINE vfloat srgb_to_linear(vfloat x)
{
    const vfloat x2 = x * x;
    const vfloat curve =
        (0.00103320192F + 0.029614864F * x) +
        x2 * ((0.542297999F + 0.602765065F * x) + x2 * (0.0562419122F * x - 0.231937517F));
    return vf_select(vf_less(x, vf_splat(0.04045F)), x * (1 / 12.92F), curve);
}

INLINE vfloat linear_to_srgb(vfloat x)
{
    x = vf_saturate(x);
    const vfloat root = vf_sqrt(x);
    const vfloat r = vf_sqrt(root);
    const vfloat curve = (0.198040777F * r - 0.0648437802F) +
                         root * ((1.117347F - 0.32937187F * r) + 0.0788557997F * root);
    return vf_select(vf_less(x, vf_splat(0.0031308F)), x * 12.92F, curve);
}

#endif
