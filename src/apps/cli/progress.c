#include "cli/progress.h"

#include "io/system/files.h"

#include <stdio.h>
#include <string.h>

enum { BAR_WIDTH = 40, LINE_WIDTH = 64 };

void progress_show(size_t done, size_t total)
{
    char bar[BAR_WIDTH + 1] = {0};
    memset(bar, '.', BAR_WIDTH);
    memset(bar, '#', (size_t)((double)done * BAR_WIDTH / (double)total));
    if (rsti_os_is_terminal(STANDARD_ERROR))
        (void)fprintf(stderr, "\r[%s] %zu/%zu", bar, done, total);
}

void progress_clear(void)
{
    if (rsti_os_is_terminal(STANDARD_ERROR))
        (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
}

void progress_end(void)
{
    if (rsti_os_is_terminal(STANDARD_ERROR))
        (void)fputc('\n', stderr);
}
