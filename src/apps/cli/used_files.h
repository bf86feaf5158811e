/* The files that the inputs of a run use, so that no input's picture replaces another's texture. */
#ifndef RASTRUM_CLI_USED_FILES_H
#define RASTRUM_CLI_USED_FILES_H

#include "common/job.h"
#include "io/name_index.h"

/* All zero is empty. */
typedef struct used_files {
    name_index files;  /* by identity, to the number of an entry of `inputs` */
    name_index inputs; /* by path */
    bool out_of_memory;
} used_files;

/* After job_load, whether or not that succeeded. */
void used_files_note(used_files *used, const job *work);

/* Loads an input only to note its files, and says nothing. A pipe is left unread. */
void used_files_survey(used_files *used, const job *work, const char *input);

/* Fails if an input uses the file, under whatever name. */
rst_status used_files_check(const used_files *used, const char *output, rst_error *error);

void used_files_free(used_files *used);

#endif
