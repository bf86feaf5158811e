/* What C lacks for int. */
#ifndef RASTRUM_PLATFORM_INTEGER_H
#define RASTRUM_PLATFORM_INTEGER_H

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

#endif
