/* Which models get a thumbnail, and where each goes. */
#ifndef RASTRUM_CLI_THUMBNAIL_LIST_H
#define RASTRUM_CLI_THUMBNAIL_LIST_H

#include "io/name_index.h"
#include "platform/array.h"

#include <rastrum/base.h>

typedef struct thumbnail_entry {
    char *input, *output;
    uint64_t input_size;
} thumbnail_entry;

/* Start from all zero. */
typedef struct thumbnail_list {
    array entries;      /* thumbnail_entry */
    name_index outputs; /* into `entries` */
    size_t failures;    /* inputs that were reported instead */
} thumbnail_list;

/* These fail only for want of memory. The second takes a file, or a folder to search. */
rst_status thumbnail_list_add(thumbnail_list *list, const char *input, const char *output,
                              rst_error *error);
rst_status thumbnail_list_find(thumbnail_list *list, const char *input, const char *output_folder,
                               rst_error *error);

/* The largest first, so that no thread is left with one of them at the end. Add nothing after this.
 */
void thumbnail_list_sort(thumbnail_list *list);

void thumbnail_list_free(thumbnail_list *list);

#endif
