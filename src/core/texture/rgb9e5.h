/* High-dynamic-range colours in one word: three 9-bit mantissas, and above them an exponent. */
#ifndef RASTRUM_TEXTURE_RGB9E5_H
#define RASTRUM_TEXTURE_RGB9E5_H

#include "simd/math.h"

enum { RGB9E5_BITS = 9, RGB9E5_MANTISSA = (1 << RGB9E5_BITS) - 1, RGB9E5_BIAS = 15 + RGB9E5_BITS };

static const float rgb9e5_largest = 65408;

INLINE vfloat3 unpack_rgb9e5(vint words)
{
    const vfloat unit =
        vf_power_of_two(vi_shift_right_unsigned(words, 3 * RGB9E5_BITS) - RGB9E5_BIAS);
    return (vfloat3){vf_from_int(words & RGB9E5_MANTISSA) * unit,
                     vf_from_int(words >> RGB9E5_BITS & RGB9E5_MANTISSA) * unit,
                     vf_from_int(words >> 2 * RGB9E5_BITS & RGB9E5_MANTISSA) * unit};
}

/* As vf_bilinear. */
INLINE vfloat3 bilinear_rgb9e5(const vint corners[4], vfloat across, vfloat up)
{
    return v3_mix(v3_mix(unpack_rgb9e5(corners[0]), unpack_rgb9e5(corners[1]), across),
                  v3_mix(unpack_rgb9e5(corners[2]), unpack_rgb9e5(corners[3]), across), up);
}

INLINE vint pack_rgb9e5(vfloat3 color)
{
    color = (vfloat3){vf_clamp(color.x, 0, rgb9e5_largest), vf_clamp(color.y, 0, rgb9e5_largest),
                      vf_clamp(color.z, 0, rgb9e5_largest)};
    /* Half a step is added first, in case the largest channel rounds up to the next power of two.
     */
    const vint rounded = (vint)v3_largest(color) + (1 << (FLOAT_FRACTION_BITS - RGB9E5_BITS));
    const vint exponent =
        vi_max(((rounded - FLOAT_ONE_BITS) >> FLOAT_FRACTION_BITS) + 16, vi_splat(0));
    color = v3_scale(color, vf_power_of_two(RGB9E5_BIAS - exponent));
    RSTI_ASSERT(vi_between(exponent, 0, 31));
    RSTI_ASSERT(vi_between(vi_round(v3_largest(color)), 0, RGB9E5_MANTISSA));
    return vi_round(color.x) | vi_shift_left(vi_round(color.y), RGB9E5_BITS) |
           vi_shift_left(vi_round(color.z), 2 * RGB9E5_BITS) |
           vi_shift_left(exponent, 3 * RGB9E5_BITS);
}

#endif
