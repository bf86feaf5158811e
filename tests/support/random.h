/* Seeded random numbers (SplitMix64) that are the same on every machine. */
#ifndef TESTS_SUPPORT_RANDOM_H
#define TESTS_SUPPORT_RANDOM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct generator {
    uint64_t state; /* starts as the seed */
} generator;

static inline uint32_t random_bits(generator *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t mixed = random->state;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111ebU;
    return (uint32_t)(mixed >> 32);
}

/* Both ends included. */
static inline int random_int(generator *random, int low, int high)
{
    return low + (int)(random_bits(random) % (uint32_t)(high < low ? 1 : high - low + 1));
}

static inline double random_real(generator *random, double low, double high)
{
    return low + (high - low) * (random_bits(random) / 4294967296.0);
}

static inline float random_float(generator *random, double low, double high)
{
    return (float)random_real(random, low, high);
}

static inline bool one_in(generator *random, int odds)
{
    return random_int(random, 1, odds) == 1;
}

#endif
