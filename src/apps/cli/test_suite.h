/* The cases of `rastrum test` and of `rastrum compare` on folders, from the first to the exit
 * status. */
#ifndef RASTRUM_CLI_TEST_SUITE_H
#define RASTRUM_CLI_TEST_SUITE_H

#include "image/golden.h"
#include "io/folder.h"

#include <stdio.h>

typedef struct encoded_png {
    uint8_t *bytes; /* NULL for no picture */
    size_t size;
} encoded_png;

typedef struct test_case {
    char *name;
    golden_outcome outcome;
    rst_error error; /* if it failed */
    array warnings;  /* rst_error */
    bool lost_warning;
    double seconds;
    encoded_png expected, actual, diff;
} test_case;

/* Start it as zero. */
typedef struct test_suite {
    const char *name;
    const char *report, *junit; /* from the flags, as is `strict` */
    bool strict;
    const char *advice_if_missing;       /* NULL, or words for the terminal */
    FILE *out;                           /* for a line on each case; NULL for none */
    char page[PATH_CAPACITY];            /* the report's index.html */
    array cases;                         /* test_case */
    size_t outcomes[GOLDEN_UPDATED + 1]; /* how many of each */
    size_t warnings;
} test_suite;

/* Checks where the reports go, and sets `out`. */
rst_status suite_open(test_suite *suite, rst_error *error);

/* The case starts as an error, and stays where it is until the next is added. NULL if out of
 * memory. */
test_case *suite_add_case(test_suite *suite, const char *name);

/* Fits rst_scene_desc's `warn`. */
void test_case_warn(const char *message, void *test);

/* Whether --strict fails the case, as it is so far. */
bool suite_rejects(const test_suite *suite, const test_case *test);

/* Keeps a picture, which may have no pixels, if there is to be a report. */
void suite_keep_picture(const test_suite *suite, const rst_image *image, encoded_png *png);

/* Applies --strict, counts the case and prints it. */
void suite_close_case(test_suite *suite, test_case *test);

/* A whole case, for a file in `folder` that is not checked: GOLDEN_SKIPPED, with the reason as a
 * warning, or GOLDEN_ERROR. */
rst_status suite_pass_over(test_suite *suite, const char *folder, const char *name,
                           golden_outcome outcome, const char *reason, rst_error *error);

/* Prints the totals, writes the reports, and returns the exit status. */
int suite_finish(const test_suite *suite);

void suite_release(test_suite *suite);

static inline test_case *suite_case(const test_suite *suite, size_t index)
{
    return (test_case *)suite->cases.items + index;
}

static inline const char *test_case_warning(const test_case *test, size_t index)
{
    return ((const rst_error *)test->warnings.items)[index].message;
}

static inline bool test_case_failed(const test_case *test)
{
    return test->outcome == GOLDEN_ERROR || test->outcome == GOLDEN_MISSING ||
           test->outcome == GOLDEN_DIFFERS;
}

#endif
