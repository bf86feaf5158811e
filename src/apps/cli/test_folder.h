/* What `rastrum test` finds in a folder: the inputs to run, and the files that no case accounts
 * for. */
#ifndef RASTRUM_CLI_TEST_FOLDER_H
#define RASTRUM_CLI_TEST_FOLDER_H

#include "cli/test_suite.h"

/* Set the first three, and zero the rest. */
typedef struct test_folder {
    const char *path;
    bool recursive, models;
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

#endif
