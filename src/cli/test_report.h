/* The results of `rastrum test`, as JUnit XML and as an HTML page. */
#ifndef RASTRUM_CLI_TEST_REPORT_H
#define RASTRUM_CLI_TEST_REPORT_H

#include "image/golden.h"

#include <stdio.h>

typedef struct encoded_png {
    uint8_t *bytes; /* NULL for no picture */
    size_t size;
} encoded_png;

typedef struct test_case {
    char *path;       /* of the scene */
    const char *name; /* the end of the path */
    golden_outcome outcome;
    rst_error error; /* unless it matched or was updated */
    double seconds;
    encoded_png expected, actual, diff;
} test_case;

typedef struct test_suite {
    const char *name;
    test_case *cases;
    size_t count;
    size_t outcomes[GOLDEN_UPDATED + 1]; /* how many of each */
} test_suite;

/* "ok", "DIFFERS" and so on. */
const char *test_outcome_word(golden_outcome outcome);

bool test_case_passed(const test_case *test);

/* "3 passed, 1 failed", and how many were updated if any were. */
void test_report_totals(FILE *out, const test_suite *suite);

/* Both make the folders that they need. */
rst_status test_report_junit(const test_suite *suite, const char *path, rst_error *error);
rst_status test_report_html(const test_suite *suite, const char *path, rst_error *error);

#endif
