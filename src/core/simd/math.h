/* Functions and three-component vectors on lanes. They are built from exactly defined operations,
 * so unlike libm's, or the CPU's own estimates, they give the same bits everywhere. */
#ifndef RASTRUM_SIMD_MATH_H
#define RASTRUM_SIMD_MATH_H

#include "simd/simd.h"

enum { FLOAT_ONE_BITS = 0x3f800000, FLOAT_FRACTION_BITS = 23 };

/* 1 / sqrt(x) to one part in a million, and finite at 0: a guess from the exponent, then two
 * Newton steps, the first with constants that balance its error. */
INLINE vfloat vf_inverse_sqrt(vfloat x)
{
    vfloat y = (vfloat)(0x5f1ffff9 - (((vint)x & INT32_MAX) >> 1));
    y = y * 0.703952253F * (2.38924456F - x * y * y);
    return y * (1.5F - x * y * y * 0.5F);
}

/* For positive x, within 5e-6, and closer near 1. Subtracting the bits of sqrt(1/2) splits x into
 * 2^n * (1 + t), with 1 + t between sqrt(1/2) and sqrt(2). A polynomial gives log2(1 + t). */
INLINE vfloat vf_log2(vfloat x)
{
    const int32_t root_half_bits = 0x3f3504f3;
    const vint shifted = vi_wrapping_add((vint)x, vi_splat(-root_half_bits));
    const vfloat t = (vfloat)((shifted & 0x7fffff) + root_half_bits) - 1.0F;
    const vfloat t2 = t * t;
    const vfloat series =
        (1.4427018F - 0.721208468F * t) +
        t2 * ((0.479793884F - 0.366413259F * t) + t2 * (0.318407118F - 0.206858124F * t));
    return vf_from_int(shifted >> FLOAT_FRACTION_BITS) + t * series;
}

/* Within one part in 100,000: a polynomial for the fraction, with the whole part added to the
 * result's exponent. Stops at 2^-60, short of the subnormals, which are slow. */
INLINE vfloat vf_exp2(vfloat x)
{
    x = vf_clamp(x, -60.0F, 126.0F);
    const vint whole = vi_round(x);
    const vfloat t = x - vf_from_int(whole);
    const vfloat series =
        (0.693136726F + 0.240223489F * t) + t * t * (0.0558383427F + 0.00966637369F * t);
    return (vfloat)((vint)(1.0F + t * series) + vi_shift_left(whole, FLOAT_FRACTION_BITS));
}

INLINE vfloat vf_power_of_two(vint exponent)
{
    RSTI_ASSERT(vi_between(exponent, -126, 127));
    return (vfloat)(FLOAT_ONE_BITS + vi_shift_left(exponent, FLOAT_FRACTION_BITS));
}

/* Of an angle in whole turns, within 1e-4. */
INLINE vfloat vf_cos_turns(vfloat turns)
{
    const vfloat t = vf_abs(turns - vf_floor(turns) - 0.5F) - 0.25F; /* cos is now sin(2 pi t) */
    return t * (6.28128F + t * t * (73.5855F * t * t - 41.0953F));
}

/* The angle of (x, y) in turns, from -1/2 to 1/2, within 3e-6. */
INLINE vfloat vf_atan2_turns(vfloat y, vfloat x)
{
    const vfloat zero = vf_splat(0.0F);
    const vfloat t =
        vf_min(vf_abs(x), vf_abs(y)) / vf_max(vf_max(vf_abs(x), vf_abs(y)), vf_splat(1e-30F));
    const vfloat t2 = t * t;
    vfloat angle =
        t * (0.15913362F +
             t2 * (-0.05256880F + t2 * (0.02867033F + t2 * (0.00331601F * t2 - 0.01354934F))));
    angle = vf_select(vf_less(vf_abs(x), vf_abs(y)), 0.25F - angle, angle);
    angle = vf_select(vf_less(x, zero), 0.5F - angle, angle);
    return vf_select(vf_less(y, zero), -angle, angle);
}

/* 0 where x is not positive. */
INLINE vfloat vf_pow(vfloat x, float exponent)
{
    return vf_select(vf_less(vf_splat(0.0F), x), vf_exp2(vf_log2(x) * exponent), vf_splat(0.0F));
}

INLINE vfloat vf_mix(vfloat a, vfloat b, vfloat t)
{
    return a + (b - a) * t;
}

/* Between the lower left, lower right, upper left and upper right of four values. */
INLINE vfloat vf_bilinear(const vfloat corners[4], vfloat across, vfloat up)
{
    return vf_mix(vf_mix(corners[0], corners[1], across), vf_mix(corners[2], corners[3], across),
                  up);
}

INLINE vfloat vf_positive(vfloat x)
{
    return vf_max(x, vf_splat(0.0F));
}

/* A direction, a position or a colour in each lane. */
typedef struct vfloat3 {
    vfloat x, y, z;
} vfloat3;

INLINE vfloat3 v3_splat(float x, float y, float z)
{
    return (vfloat3){vf_splat(x), vf_splat(y), vf_splat(z)};
}

INLINE vfloat3 v3_all(vfloat a)
{
    return (vfloat3){a, a, a};
}

INLINE vfloat3 v3_add(vfloat3 a, vfloat3 b)
{
    return (vfloat3){a.x + b.x, a.y + b.y, a.z + b.z};
}

INLINE vfloat3 v3_sub(vfloat3 a, vfloat3 b)
{
    return (vfloat3){a.x - b.x, a.y - b.y, a.z - b.z};
}

INLINE vfloat3 v3_multiply(vfloat3 a, vfloat3 b)
{
    return (vfloat3){a.x * b.x, a.y * b.y, a.z * b.z};
}

INLINE vfloat3 v3_scale(vfloat3 a, vfloat factor)
{
    return v3_multiply(a, v3_all(factor));
}

INLINE vfloat3 v3_mix(vfloat3 a, vfloat3 b, vfloat t)
{
    return v3_add(a, v3_scale(v3_sub(b, a), t));
}

INLINE vfloat3 v3_select(vmask mask, vfloat3 yes, vfloat3 no)
{
    return (vfloat3){vf_select(mask, yes.x, no.x), vf_select(mask, yes.y, no.y),
                     vf_select(mask, yes.z, no.z)};
}

INLINE vfloat3 v3_saturate(vfloat3 a)
{
    return (vfloat3){vf_saturate(a.x), vf_saturate(a.y), vf_saturate(a.z)};
}

INLINE vfloat v3_least(vfloat3 a)
{
    return vf_min(vf_min(a.x, a.y), a.z);
}

INLINE vfloat v3_largest(vfloat3 a)
{
    return vf_max(vf_max(a.x, a.y), a.z);
}

INLINE vfloat v3_dot(vfloat3 a, vfloat3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

INLINE vfloat3 v3_cross(vfloat3 a, vfloat3 b)
{
    return (vfloat3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Zero stays zero. */
INLINE vfloat3 v3_normalize(vfloat3 a)
{
    return v3_scale(a, vf_inverse_sqrt(v3_dot(a, a)));
}

/* The unit vector from a position to the origin. */
INLINE vfloat3 v3_toward_origin(vfloat3 position)
{
    return v3_scale(position, -vf_inverse_sqrt(v3_dot(position, position)));
}

#endif
