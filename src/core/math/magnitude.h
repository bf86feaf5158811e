/* Keeping products of very large or very small numbers in range. */
#ifndef RASTRUM_MATH_MAGNITUDE_H
#define RASTRUM_MATH_MAGNITUDE_H

#include "platform/assert.h"

#include <rastrum/math.h>

#include <math.h>
#include <string.h>

static inline double larger_magnitude(double a, double b)
{
    return fabs(a) > fabs(b) ? fabs(a) : fabs(b);
}

static inline double largest_component(rst_vec3 v)
{
    return larger_magnitude(v.x, larger_magnitude(v.y, v.z));
}

static inline double power_of_two(int exponent)
{
    RSTI_ASSERT(exponent >= -1022 && exponent <= 1023);
    const uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double power = 0;
    memcpy(&power, &bits, sizeof power);
    return power;
}

/* The e in 1.f * 2^e; -1023 for zero and subnormals, and 1024 for what is not finite. */
static inline int exponent_of(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return (int)(bits >> 52 & 0x7ff) - 1023;
}

/* A factor that brings `value` near 1. It is a power of two, so multiplying by it loses nothing. */
static inline double moderating_scale(double value)
{
    const int exponent = exponent_of(value);
    return power_of_two(exponent > 1022 ? -1022 : -exponent);
}

#endif
