/* Where results may go: the checks that keep a slip on the command line from costing a file. */
#ifndef RASTRUM_COMMON_OUTPUTS_H
#define RASTRUM_COMMON_OUTPUTS_H

#include <rastrum/base.h>

#include <stdio.h>

/* "-", or another name for it such as /dev/stdout. `path` may be NULL. */
bool output_is_stdout(const char *path);

/* Where a command's own words go: stdout, or stderr if `path`, which may be NULL, takes that. */
FILE *output_stream_beside(const char *path);

/* Whether `path` takes one picture after another: standard output, a device or an open pipe. */
bool output_is_stream(const char *path);

/* Of a list that NULL ends. */
bool has_any_extension(const char *path, const char *const *extensions);

/* Refuses the name of a scene or a model, a folder, and a terminal for anything but text. Warns of
 * a name that promises another format than `extension`, such as ".png". `path` may be NULL. */
rst_status output_check_name(const char *path, const char *extension, rst_error *error);

/* Fails if both would end up in one place. Either may be NULL. */
rst_status output_check_distinct(const char *a, const char *b, rst_error *error);

/* Whether writing `path` would change `input`, where "-" is standard input. */
bool output_overwrites(const char *path, const char *input);

#endif
