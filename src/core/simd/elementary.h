/* The elementary functions on lanes, to nearly a float's precision: math.h has quicker and rougher
 * ones. Each reduces its argument to a short interval around 0, and there sums the first terms of
 * its Taylor series. They use only exactly defined operations, so the bits are the same everywhere.
 *
 * Infinities and arguments outside the domain give what C's functions give, and every NaN that
 * comes out is vf_nan. Angles are in radians. */
#ifndef RASTRUM_SIMD_ELEMENTARY_H
#define RASTRUM_SIMD_ELEMENTARY_H

#include "simd/math.h"

enum { FLOAT_INFINITY_BITS = 0x7f800000, FLOAT_NAN_BITS = 0x7fc00000 };

static const float float_half_pi = 1.57079633F, float_log2_e = 1.44269504F;

/* ln 2 in two parts. The first has so few bits that its product with any exponent is exact. */
static const float ln2_head = 0x1.62e4p-1F, ln2_tail = 1.42860682e-6F;

INLINE vfloat vf_nan(void)
{
    return (vfloat)vi_splat(FLOAT_NAN_BITS);
}

INLINE vmask vf_is_number(vfloat x)
{
    return vf_less_equal(x, x);
}

/* CPUs differ in the sign and payload of the NaNs that they make. */
INLINE vfloat vf_with_one_nan(vfloat x)
{
    return vf_select(vf_is_number(x), x, vf_nan());
}

/* `value`, negated where `signs` has its top bit set. */
INLINE vfloat vf_flip_sign(vfloat value, vint signs)
{
    return (vfloat)((vint)value ^ (signs & INT32_MIN));
}

/* terms[0] + terms[1] * x + terms[2] * x^2 + ..., by Horner's rule. */
INLINE vfloat vf_polynomial(vfloat x, const float *terms, int count)
{
    vfloat sum = vf_splat(terms[count - 1]);
    UNROLL
    for (int i = count - 2; i >= 0; i--)
        sum = sum * x + terms[i];
    return sum;
}

/* e^r * 2^n, for r within ln(2) / 2 of 0. The power of two comes in two halves, so that the result
 * can overflow and be subnormal. */
INLINE vfloat exp_of_parts(vfloat r, vint n)
{
    static const float terms[] = {1.0F / 2,   1.0F / 6,   1.0F / 24,
                                  1.0F / 120, 1.0F / 720, 1.0F / 5040};
    const vfloat power = 1.0F + (r + r * r * vf_polynomial(r, terms, 6));
    return power * vf_power_of_two(n >> 1) * vf_power_of_two(n - (n >> 1));
}

INLINE vfloat vf_exp(vfloat x)
{
    const vfloat held = vf_clamp(x, -110.0F, 90.0F);
    const vint n = vi_round(held * float_log2_e);
    const vfloat r = held - vf_from_int(n) * ln2_head - vf_from_int(n) * ln2_tail;
    return vf_select(vf_is_number(x), exp_of_parts(r, n), vf_nan());
}

/* Exact for whole numbers. */
INLINE vfloat vf_precise_exp2(vfloat x)
{
    const vfloat held = vf_clamp(x, -160.0F, 130.0F);
    const vint n = vi_round(held);
    const vfloat r = (held - vf_from_int(n)) * (ln2_head + ln2_tail);
    return vf_select(vf_is_number(x), exp_of_parts(r, n), vf_nan());
}

/* x = 2^exponent * e^rest. */
struct log_parts {
    vfloat exponent, rest;
};

/* Splits off the exponent as vf_log2 does, which leaves 1 + t. With s = t / (2 + t),
 * ln(1 + t) = 2 atanh(s) = 2s + 2s^3/3 + 2s^5/5 + ... Since 2s = t - s t, the sum can start from t,
 * which is exact. */
INLINE struct log_parts log_parts_of(vfloat x)
{
    static const float terms[] = {2.0F / 3, 2.0F / 5, 2.0F / 7, 2.0F / 9};
    const int32_t root_half_bits = 0x3f3504f3;
    const vmask subnormal = vf_less(x, vf_splat(0x1p-126F));
    const vfloat normal = vf_select(subnormal, x * 0x1p24F, x);
    const vint shifted = vi_wrapping_add((vint)normal, vi_splat(-root_half_bits));
    const vfloat t = (vfloat)((shifted & 0x7fffff) + root_half_bits) - 1.0F;
    const vfloat s = t / (2.0F + t);
    return (struct log_parts){vf_from_int(shifted >> FLOAT_FRACTION_BITS) -
                                  vf_where(subnormal, vf_splat(24.0F)),
                              t - s * (t - s * s * vf_polynomial(s * s, terms, 4))};
}

/* `logarithm` where x is positive and finite. */
INLINE vfloat log_in_domain(vfloat x, vfloat logarithm)
{
    const vfloat zero = vf_splat(0.0F);
    const vfloat infinity = (vfloat)vi_splat(FLOAT_INFINITY_BITS);
    return vf_select(vf_less(zero, x), vf_select(vf_less(x, infinity), logarithm, infinity),
                     vf_select(vf_less_equal(zero, x), -infinity, vf_nan()));
}

INLINE vfloat vf_log(vfloat x)
{
    const struct log_parts parts = log_parts_of(x);
    return log_in_domain(x, parts.exponent * ln2_head + (parts.rest + parts.exponent * ln2_tail));
}

/* Exact for powers of two. */
INLINE vfloat vf_precise_log2(vfloat x)
{
    const struct log_parts parts = log_parts_of(x);
    return log_in_domain(x, parts.exponent + parts.rest * float_log2_e);
}

/* An angle's size is `quadrant` right angles and a rest, whose sine and cosine these are. */
struct angle_parts {
    vint quadrant;
    vfloat sine, cosine;
    vmask finite;
};

/* Cody and Waite's reduction. Pi / 2 comes in parts of 11 bits, whose products with a quadrant
 * below 2^13 are exact. Beyond that the error grows to the spacing of floats around the angle, and
 * from 2^22, where that spacing is half a radian, every angle counts as 0. */
INLINE struct angle_parts angle_parts_of(vfloat x)
{
    static const float half_pi[] = {0x1.92p0F, 0x1.fb4p-12F, 0x1.444p-24F, 0x1.68c234p-39F};
    static const float sine[] = {-1.0F / 6, 1.0F / 120, -1.0F / 5040, 1.0F / 362880};
    static const float cosine[] = {-1.0F / 2, 1.0F / 24, -1.0F / 720, 1.0F / 40320,
                                   -1.0F / 3628800};
    const vfloat size = vf_abs(x);
    vfloat r = vf_where(vf_less(size, vf_splat(0x1p22F)), size);
    const vint quadrant = vi_round(r * (1 / float_half_pi));
    UNROLL
    for (int i = 0; i < 4; i++)
        r -= vf_from_int(quadrant) * half_pi[i];
    const vfloat r2 = r * r;
    return (struct angle_parts){quadrant, r + r * r2 * vf_polynomial(r2, sine, 4),
                                1.0F + r2 * vf_polynomial(r2, cosine, 5),
                                vi_less((vint)size, vi_splat(FLOAT_INFINITY_BITS))};
}

/* The sine of the rest plus `quadrant` right angles. */
INLINE vfloat sine_in_quadrant(struct angle_parts parts, vint quadrant)
{
    return vf_flip_sign(vf_select(vi_has_bit(quadrant, 1), parts.cosine, parts.sine),
                        vi_shift_left(quadrant, 30));
}

INLINE vfloat vf_sin(vfloat x)
{
    const struct angle_parts parts = angle_parts_of(x);
    return vf_select(parts.finite, vf_flip_sign(sine_in_quadrant(parts, parts.quadrant), (vint)x),
                     vf_nan());
}

INLINE vfloat vf_cos(vfloat x)
{
    const struct angle_parts parts = angle_parts_of(x);
    return vf_select(parts.finite, sine_in_quadrant(parts, parts.quadrant + 1), vf_nan());
}

INLINE vfloat vf_tan(vfloat x)
{
    const struct angle_parts parts = angle_parts_of(x);
    const vfloat ratio =
        sine_in_quadrant(parts, parts.quadrant) / sine_in_quadrant(parts, parts.quadrant + 1);
    return vf_select(parts.finite, vf_flip_sign(ratio, (vint)x), vf_nan());
}

/* Of t from 0 to 1. Above tan(pi / 8) it uses atan(t) = pi / 4 + atan((t - 1) / (t + 1)). */
INLINE vfloat atan_of_ratio(vfloat t)
{
    static const float terms[] = {-1.0F / 3,  1.0F / 5,  -1.0F / 7,  1.0F / 9,
                                  -1.0F / 11, 1.0F / 13, -1.0F / 15, 1.0F / 17};
    const vmask turned = vf_less(vf_splat(0.41421356F), t);
    const vfloat r = vf_select(turned, (t - 1.0F) / (t + 1.0F), t);
    return vf_where(turned, vf_splat(float_half_pi / 2)) +
           (r + r * (r * r) * vf_polynomial(r * r, terms, 8));
}

/* The angle of (x, y), from -pi to pi. The signs of zeros count, as in C. */
INLINE vfloat vf_atan2(vfloat y, vfloat x)
{
    const vfloat shorter = vf_min(vf_abs(x), vf_abs(y));
    const vfloat longer = vf_max(vf_abs(x), vf_abs(y));
    /* Two zeros, or two infinities, cannot be divided. */
    const vfloat ratio = vf_select(vf_less(shorter, longer), shorter / longer,
                                   vf_where(vf_less(vf_splat(0.0F), longer), vf_splat(1.0F)));
    vfloat angle = atan_of_ratio(ratio);
    angle = vf_select(vf_less(vf_abs(x), vf_abs(y)), float_half_pi - angle, angle);
    angle = vf_select(vi_less((vint)x, vi_splat(0)), 2 * float_half_pi - angle, angle);
    return vf_select(vf_is_number(x) & vf_is_number(y), vf_flip_sign(angle, (vint)y), vf_nan());
}

INLINE vfloat vf_atan(vfloat x)
{
    return vf_atan2(x, vf_splat(1.0F));
}

/* sqrt(1 - x^2), in a form that stays precise near 1. */
INLINE vfloat other_leg(vfloat x)
{
    return vf_sqrt((1.0F - x) * (1.0F + x));
}

INLINE vfloat vf_asin(vfloat x)
{
    return vf_atan2(x, other_leg(x));
}

INLINE vfloat vf_acos(vfloat x)
{
    return vf_atan2(other_leg(x), x);
}

#endif
