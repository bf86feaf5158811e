/* A progress bar on standard error, if that is a terminal. */
#ifndef RASTRUM_CLI_PROGRESS_H
#define RASTRUM_CLI_PROGRESS_H

#include <stddef.h>

void progress_show(size_t done, size_t total);

/* Takes the bar off its line, for a message. */
void progress_clear(void);

/* Leaves the bar, and starts a new line. */
void progress_end(void);

#endif
