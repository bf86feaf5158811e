/* What `rastrum compare` does alike for two files and for two folders. */
#ifndef RASTRUM_CLI_COMPARE_H
#define RASTRUM_CLI_COMPARE_H

#include "cli/test_suite.h"
#include "cli/tolerance_flags.h"
#include "image/compare.h"

typedef struct compare_run {
    const char *diff;
    bool json;
    tolerance_options limits;
    test_suite suite;
} compare_run;

/* Reads the files and measures them; a NULL path is left out. Release the pair either way. */
rst_status compare_pair(const compare_run *run, const char *a, const char *b, comparison *pair,
                        value_difference *difference, rst_error *error);

/* Gives the case its outcome, and the pictures for the report. */
void compare_record(const compare_run *run, const comparison *pair,
                    const value_difference *difference, test_case *test);

void compare_release(comparison *pair);

/* The members of a JSON object, without its braces. */
void compare_print_json(FILE *out, const compare_run *run, const comparison *pair,
                        const value_difference *difference);

/* Returns the exit status. */
int compare_folders(compare_run *run, const char *a, const char *b);

#endif
