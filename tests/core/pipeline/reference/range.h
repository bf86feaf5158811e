/* Interval arithmetic. The library computes in float, in an order of its choosing, so the reference
 * carries the range in which each right answer lies. Where the rules leave no room, it is a point.
 */
#ifndef TESTS_PIPELINE_REFERENCE_RANGE_H
#define TESTS_PIPELINE_REFERENCE_RANGE_H

#include <stdbool.h>

typedef struct range {
    double low, high;
} range;

typedef enum answer { NO, YES, TOO_CLOSE } answer;

static inline double lesser(double a, double b)
{
    return a < b ? a : b;
}

static inline double greater(double a, double b)
{
    return a > b ? a : b;
}

static inline double mix(double a, double b, double t)
{
    return a + (b - a) * t;
}

static inline range exactly(double value)
{
    return (range){value, value};
}

static inline range widen(range a, double margin)
{
    return (range){a.low - margin, a.high + margin};
}

static inline range plus(range a, range b)
{
    return (range){a.low + b.low, a.high + b.high};
}

static inline range minus(range a, range b)
{
    return (range){a.low - b.high, a.high - b.low};
}

/* Neither may be negative. */
static inline range times(range a, range b)
{
    return (range){a.low * b.low, a.high * b.high};
}

static inline range minimum(range a, range b)
{
    return (range){lesser(a.low, b.low), lesser(a.high, b.high)};
}

static inline range maximum(range a, range b)
{
    return (range){greater(a.low, b.low), greater(a.high, b.high)};
}

static inline range saturate(range a)
{
    return minimum(maximum(a, exactly(0)), exactly(1));
}

static inline bool is_exact(range a)
{
    return a.low == a.high;
}

static inline bool holds(range a, double value)
{
    return a.low <= value && value <= a.high;
}

#endif
