/* What a program needs of the operating system, and a library may not touch. */
#ifndef RASTRUM_COMMON_SYSTEM_PROGRAM_H
#define RASTRUM_COMMON_SYSTEM_PROGRAM_H

#include <stdbool.h>
#include <stdio.h>

/* The first call in main. It makes the arguments UTF-8 and the standard streams binary, and a
 * closed pipe or a file size limit an error to report instead of a signal. */
void program_start(int *argc, char ***argv);

/* Hands over to the program `argv[0]`, beside this one or else on the PATH. Returns only if it
 * cannot, and sets errno. */
void program_become(char **argv);

/* The same for a program on the PATH alone. It gets the signals that program_start ignores. */
void program_replace(char **argv);

/* Runs a program on the PATH, and waits. Its exit status is minus the signal, if one ended it.
 * False, with errno set, if it cannot be started. */
bool program_run(char **argv, bool stdout_to_stderr, int *exit_status);

/* The whole path of what is at `relative` from this program's folder. False if nothing is. */
bool program_find_beside(const char *relative, char *path, size_t capacity);

/* Of the environment. The first gives a copy for the caller to free, or NULL. */
char *program_get_variable(const char *name);
bool program_set_variable(const char *name, const char *value);

/* An interrupt ends the program while the function runs, whatever handler is installed. */
void program_call_interruptibly(void (*function)(void *), void *argument);

/* Makes a new folder among the system's temporary files. On failure it sets errno, and `path` says
 * where it tried. */
bool program_make_temporary_folder(char *path, size_t capacity);

/* Since an arbitrary moment, for timing. */
double clock_seconds(void);

/* Returns what the function prints, for the caller to free. NULL if there is no room for it. */
char *program_collect_text(void (*print)(FILE *, const void *), const void *argument, size_t *size);

#endif
