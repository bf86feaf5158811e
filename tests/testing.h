/* cmocka, after the headers that it needs first. */
#ifndef RASTRUM_TESTS_TESTING_H
#define RASTRUM_TESTS_TESTING_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#include <cmocka.h>

/* cmocka does not say that a failed assertion never returns, which the static analyser must know.
 */
#ifdef __clang_analyzer__
#undef assert_true
#undef assert_false
#undef assert_non_null
#undef assert_int_equal
#undef fail
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define assert_false(condition) assert_true(!(condition))
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_int_equal(a, b) assert_true((intmax_t)(a) == (intmax_t)(b))
#define fail() abort()
#endif

/* Asks for references to be rewritten, or stops asking. */
static inline void set_golden_update(bool wanted)
{
#if defined(_WIN32)
    assert_int_equal(_putenv_s("RASTRUM_UPDATE_GOLDEN", wanted ? "1" : ""), 0);
#else
    assert_int_equal(setenv("RASTRUM_UPDATE_GOLDEN", wanted ? "1" : "", true), 0);
#endif
}

/* In double precision, unlike assert_float_equal. NaN is near nothing. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, __FILE__, __LINE__)

static inline void check_near(double actual, double expected, double tolerance, const char *file,
                              int line)
{
    if (actual != expected && !(fabs(actual - expected) <= tolerance)) {
        print_error("%.17g is not within %g of %.17g\n", actual, tolerance, expected);
        _fail(file, line);
    }
}

#endif
