/* A suite's results, as JUnit XML and as an HTML page. */
#ifndef RASTRUM_CLI_TEST_REPORT_H
#define RASTRUM_CLI_TEST_REPORT_H

#include "cli/test_suite.h"

/* "ok", "DIFFERS" and so on. */
const char *test_outcome_word(golden_outcome outcome);

/* "3 passed, 1 failed", and any that were updated or skipped, and any warnings. */
void test_report_totals(FILE *out, const test_suite *suite);

/* Both make the folders that they need. */
rst_status test_report_junit(const test_suite *suite, const char *path, rst_error *error);
rst_status test_report_html(const test_suite *suite, const char *path, rst_error *error);

#endif
