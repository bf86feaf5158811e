/* The end of files.h on Windows and in WebAssembly, which have neither unnamed files nor signals to
 * hold back. */
#include "io/system/files.h"

#include <errno.h>

int rsti_os_open_unnamed(const char *folder)
{
    (void)folder;
    errno = ENOTSUP;
    return -1;
}

bool rsti_os_give_name(int unnamed, const char *path)
{
    (void)unnamed;
    (void)path;
    errno = ENOTSUP;
    return false;
}

void rsti_os_call_uninterrupted(void (*function)(void *), void *argument)
{
    function(argument);
}
