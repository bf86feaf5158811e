/* The cases of `rastrum test` and of `rastrum compare` on folders, from the first to the exit
 * status. */
#ifndef RASTRUM_CLI_TEST_SUITE_H
#define RASTRUM_CLI_TEST_SUITE_H

#include "cli/case_pictures.h"
#include "image/compare.h"
#include "image/golden.h"
#include "io/folder.h"

typedef struct test_case {
    char *name;
    golden_outcome outcome;
    rst_error error; /* if it failed */
    array warnings;  /* rst_error */
    bool lost_warning;
    double seconds;
    case_pictures *pictures; /* or NULL */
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

    char *accept; /* the shell command that makes the actual pictures the expected ones, or NULL */
    size_t acceptable;  /* the failures that it would mend */
    bool needs_display; /* to do so */
} test_suite;

extern const option suite_report_flags[];

/* Before the flags are parsed, which rearranges them: notes the command, and the reports that it
 * names even if it turns out to have a mistake. */
void suite_note_command(test_suite *suite, int argc, char **argv);

/* For a command line that flags_parse stopped at. Releases the suite, and returns the exit status.
 */
int suite_stop_at_flags(test_suite *suite, const command_line *line);

/* Checks where the reports go, retracts the last run's, and sets `out`. */
rst_status suite_open(test_suite *suite, rst_error *error);

/* Reports a failure of the run as a whole, and returns the exit status. */
int suite_abandon(const test_suite *suite, const rst_error *error);

/* The case starts as an error, and stays where it is until the next is added. NULL if out of
 * memory. */
test_case *suite_add_case(test_suite *suite, const char *name);

/* Fits rst_scene_desc's `warn`. */
void test_case_warn(const char *message, void *test);

/* Whether --strict fails the case, as it is so far. */
bool suite_rejects(const test_suite *suite, const test_case *test);

/* As case_pictures_keep, if there is to be a report. */
void suite_keep_pictures(const test_suite *suite, test_case *test,
                         const rst_image pictures[PICTURE_KINDS]);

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

static inline bool suite_can_accept(const test_suite *suite)
{
    return suite->accept && suite->acceptable > 0;
}

/* "ok", "DIFFERS" and so on. */
const char *test_outcome_word(golden_outcome outcome);

/* "3 passed, 1 failed", and any that were updated or skipped, and any warnings. */
void suite_print_totals(FILE *out, const test_suite *suite);

/* Two lines that give the command, if it would mend anything. */
void suite_print_acceptance(FILE *out, const test_suite *suite);

/* Sets `page` from `report`. */
rst_status suite_name_page(test_suite *suite, rst_error *error);

/* report/files.c: both make the folders that they need. */
rst_status suite_write_junit(const test_suite *suite, rst_error *error);
rst_status suite_write_page(const test_suite *suite, rst_error *error);

/* Replaces each report that is there already with one that says why this run has none. */
void suite_retract_reports(const test_suite *suite, const char *reason);

/* tolerance_flags.c: the flags that `rastrum compare` and `rastrum test` share. */

enum { MAX_IGNORED_REGIONS = 1024 };

/* Start it as zero. */
typedef struct tolerance_options {
    double amount; /* of --tolerance, in the units of what is compared */
    rst_tolerance tolerance;
    rst_rect regions[MAX_IGNORED_REGIONS];
} tolerance_options;

/* --tolerance, --max-pixels, --ignore and --ignore-antialiasing. */
flag_group tolerance_flags(tolerance_options *options);

/* For pictures whose levels go up to `white`: fails unless the amount is one of those. */
rst_status tolerance_check_levels(double amount, int white, rst_error *error);

/* test_folder.c: what `rastrum test` finds in a folder: the inputs to run, and the files that no
 * case accounts for. */

/* Set the first four, and zero the rest. */
typedef struct test_folder {
    const char *path;
    bool recursive, models, updates;
    folder_listing listing; /* with the subfolders, whether or not they are run */
    bool has_unseen_subfolders;
    name_index accounted; /* references, and the files that inputs use */
} test_folder;

/* Fails if there is nothing to run. Release the folder either way. */
rst_status test_folder_open(test_folder *folder, rst_error *error);

bool test_folder_runs(const test_folder *folder, const folder_entry *entry);

/* NAME.png for NAME.json. With `models` it is NAME.stl.png for NAME.stl, whose texture or scene
 * may well be called NAME too. */
rst_status test_folder_name_reference(const test_folder *folder, const char *input,
                                      char path[PATH_CAPACITY], rst_error *error);

/* Notes that a case has a use for the file. */
rst_status test_folder_account_for(test_folder *folder, const char *path, rst_error *error);

/* After the last input: adds a case for each orphaned reference, each input that was not run and
 * each folder that cannot be read. */
rst_status test_folder_report_rest(const test_folder *folder, test_suite *suite, rst_error *error);

void test_folder_release(test_folder *folder);

/* compare.c: what `rastrum compare` does alike for two files and for two folders. */

typedef struct compare_run {
    const char *diff;
    bool json, update;
    tolerance_options limits;
    test_suite suite;
} compare_run;

/* Reads the files and measures them; a NULL path is left out. Release the pair either way. */
rst_status compare_pair(const compare_run *run, const char *a, const char *b, comparison *pair,
                        value_difference *difference, rst_error *error);

/* Gives the case its outcome, and the pictures for the report. */
void compare_record(compare_run *run, const comparison *pair, const value_difference *difference,
                    test_case *test);

void compare_release(comparison *pair);

/* The members of a JSON object, without its braces. */
void compare_print_json(FILE *out, const compare_run *run, const comparison *pair,
                        const value_difference *difference);

/* Returns the exit status. */
int compare_folders(compare_run *run, const char *a, const char *b);

#endif
