#ifndef RASTRUM_CLI_CLOCK_H
#define RASTRUM_CLI_CLOCK_H

#include <time.h>

/* Since an arbitrary moment, for timing. */
static inline double clock_seconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
