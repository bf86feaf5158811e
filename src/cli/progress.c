#include "cli/progress.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { BAR_WIDTH = 40, LINE_WIDTH = 64 };

void progress_show(size_t done, size_t total)
{
    char bar[BAR_WIDTH + 1] = {0};
    memset(bar, '.', BAR_WIDTH);
    memset(bar, '#', (size_t)((double)done * BAR_WIDTH / (double)total));
    if (isatty(STDERR_FILENO))
        (void)fprintf(stderr, "\r[%s] %zu/%zu", bar, done, total);
}

void progress_clear(void)
{
    if (isatty(STDERR_FILENO))
        (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
}

void progress_end(void)
{
    if (isatty(STDERR_FILENO))
        (void)fputc('\n', stderr);
}
