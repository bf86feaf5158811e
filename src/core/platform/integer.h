/* What C lacks for int. */
#ifndef RASTRUM_PLATFORM_INTEGER_H
#define RASTRUM_PLATFORM_INTEGER_H

#include <stdbool.h>
#include <stdint.h>

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

/* Both ends included. */
static inline bool int_between(int64_t value, int64_t low, int64_t high)
{
    return low <= value && value <= high;
}

/* Whether it is an index into `count` things. */
static inline bool int_below(int64_t value, int64_t count)
{
    return int_between(value, 0, count - 1);
}

/* Whether a caller's value is in an enum that counts from 0 to `last`. */
static inline bool is_known_enum(unsigned value, unsigned last)
{
    return value <= last;
}

#endif
