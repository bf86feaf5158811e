/* Writing a result so that a failure or an interruption never costs the file it replaces. */
#ifndef RASTRUM_IO_OUTPUT_FILE_H
#define RASTRUM_IO_OUTPUT_FILE_H

#include <rastrum/base.h>

/* A regular file, new or old, appears whole or not at all. It keeps its permissions, and symbolic
 * links to it stay links. "-" is standard output; that, a device or a FIFO is written in place.
 * A closed pipe or a file size limit is an error and not a signal. Errors name the path. Signals
 * wait only in the calling thread, so one that another thread takes may still leave a temporary
 * file. */
rst_status rsti_write_file(const char *path, const void *data, size_t size, rst_error *error);

/* For a path that the program made up, of which the user typed only the first `typed` bytes.
 * Whoever filled the folder may have put a link at such a name, so this fails if any part of the
 * path that ends after those bytes is a symbolic link. */
rst_status rsti_check_no_links(const char *path, size_t typed, rst_error *error);

/* The same, and it also fails for a pipe or a device, which could keep the program waiting. */
rst_status rsti_check_derived_path(const char *path, size_t typed, rst_error *error);

/* Makes the folders above the file `path` that do not exist yet. */
rst_status rsti_make_folders_for(const char *path, rst_error *error);

/* Whether writing to both paths would write to one place, which need not exist yet. "-" is standard
 * output. A device or a socket, which may take both, counts only under the same spelling. */
bool rsti_is_same_destination(const char *a, const char *b);

/* Whether writing to `path` would write to what standard input reads. */
bool rsti_is_standard_input(const char *path);

#endif
