/* What the programs say on the terminal, and where their results may go. */
#ifndef RASTRUM_COMMON_REPORT_H
#define RASTRUM_COMMON_REPORT_H

#include <rastrum/math.h>

#include <stdio.h>

/* Prints "rastrum: MESSAGE" on stderr, control codes made harmless, and returns EXIT_TROUBLE. */
__attribute__((format(printf, 1, 2))) int report_trouble(const char *format, ...);

/* Prints "rastrum: warning: MESSAGE" on stderr. Fits rst_scene_desc's `warn`. */
void report_warning(const char *message, void *unused);

/* The same for a message that does not name its file, which may be "-". */
void warn_about(const char *input, const char *message);

/* For a message: the path, or words in place of "-". */
const char *input_name(const char *input);

/* Flushes stdout. Returns `exit_status`, or reports that the results could not be written. */
int report_finish(int exit_status);

/* "rastrum 1.1.0" on stdout, and under it the format libraries that this build has. */
void print_version(void);

/* Text from a file or a path, with control codes and broken UTF-8 replaced. */
void print_text(FILE *out, const char *text);

/* The same as a JSON string, with its quotes. */
void print_json_text(FILE *out, const char *text);

/* A JSON string that keeps every byte. One that is not UTF-8 is written as the lone surrogate
 * U+DC00 + byte, which is how Python holds such paths (PEP 383). */
void print_json_path(FILE *out, const char *path);

enum { NUMBER_CAPACITY = 32 };

/* The fewest digits that read back as the same double. Returns `text`. */
const char *format_number(double number, char text[NUMBER_CAPACITY]);

/* The same for JSON: "null" if it is not finite. */
void print_number(FILE *out, double number);

/* As JSON lists. */
void print_json_numbers(FILE *out, const double *numbers, int count);
void print_json_vector(FILE *out, rst_vec3 vector);

/* A progress bar on standard error, if that is a terminal. */

void progress_show(size_t done, size_t total);

/* Takes the bar off its line, for a message. */
void progress_clear(void);

/* Leaves the bar, and starts a new line. */
void progress_end(void);

/* outputs.c: where results may go: the checks that keep a slip on the command line from costing a
 * file. */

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

/* Whether it can be read twice, as standard input and a pipe cannot. */
bool is_regular_input(const char *input);

/* Whether writing `path` would change `input`, where "-" is standard input. */
bool output_overwrites(const char *path, const char *input);

#endif
