/* Contracts between Rastrum's own functions. A caller's input is never asserted on: that gets a
 * status and a message. */
#ifndef RASTRUM_PLATFORM_ASSERT_H
#define RASTRUM_PLATFORM_ASSERT_H

#if defined(RSTI_ASSERTIONS)

#include <stdio.h>
#include <stdlib.h>

__attribute__((cold, noreturn)) static inline void rsti_assertion_failed(const char *condition,
                                                                         const char *file, int line)
{
    (void)fprintf(stderr, "%s:%d: Rastrum is at fault, since this is false: %s\n", file, line,
                  condition);
    abort();
}

#define RSTI_ASSERT(condition)                                                                     \
    ((condition) ? (void)0 : rsti_assertion_failed(#condition, __FILE__, __LINE__))

#else

/* The condition must still compile, and what it names counts as used, but it is not evaluated. */
#define RSTI_ASSERT(condition) ((void)(0 && (condition)))

#endif

#endif
