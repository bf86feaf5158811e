/* IEEE half floats: a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction. The
 * results do not depend on the floating-point mode. simd/half.h gives the same bits for vectors. */
#ifndef RASTRUM_PLATFORM_HALF_H
#define RASTRUM_PLATFORM_HALF_H

#include <stdint.h>
#include <string.h>

enum {
    HALF_SIGN = 0x8000,
    HALF_LEAST_NORMAL = 0x0400,
    HALF_INFINITY = 0x7c00,
    HALF_NAN = 0x7e00,
    HALF_MISSING_BITS = 13, /* of a float's fraction */
    /* These are a float's bits. */
    HALF_REBIAS = (127 - 15) << 23,
    HALF_LEAST_NORMAL_AS_FLOAT = HALF_REBIAS + (1 << 23),
    HALF_INFINITY_AS_FLOAT = 0x7f800000,
};

/* Exact. */
static inline float half_to_float(uint16_t half)
{
    const uint32_t magnitude = half & (HALF_SIGN - 1U);
    uint32_t bits = magnitude << HALF_MISSING_BITS;
    bits = magnitude >= HALF_INFINITY ? bits | HALF_INFINITY_AS_FLOAT : bits + HALF_REBIAS;
    if (magnitude < HALF_LEAST_NORMAL) {
        const float subnormal = (float)magnitude * 0x1p-24F;
        memcpy(&bits, &subnormal, sizeof bits);
    }
    bits |= (uint32_t)(half & HALF_SIGN) << 16;
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Adding just under a half rounds all but ties. The last kept bit then tips those towards even. */
static inline uint32_t shift_right_to_nearest_even(uint32_t value, uint32_t bits)
{
    return (value + (1U << (bits - 1)) - 1 + (value >> bits & 1)) >> bits;
}

/* To the nearest, ties to even. From 65520 on that is infinity. Every NaN gives HALF_NAN. */
static inline uint16_t half_from_float(float value)
{
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    const uint32_t magnitude = bits & INT32_MAX;
    if (magnitude > HALF_INFINITY_AS_FLOAT)
        return HALF_NAN;
    /* A float is its 24 significant bits times 2^(exponent - 150). A subnormal half counts units of
     * 2^-24, and so is those bits shifted right by 126 - exponent. */
    const uint32_t exponent = magnitude >> 23;
    uint32_t half = 0;
    if (magnitude >= HALF_LEAST_NORMAL_AS_FLOAT)
        half = shift_right_to_nearest_even(magnitude - HALF_REBIAS, HALF_MISSING_BITS);
    else if (126 - exponent <= 24)
        half = shift_right_to_nearest_even((magnitude & 0x7fffff) | 0x800000, 126 - exponent);
    return (uint16_t)((half < HALF_INFINITY ? half : HALF_INFINITY) | (bits >> 16 & HALF_SIGN));
}

#endif
