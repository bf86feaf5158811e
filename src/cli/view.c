/* `rastrum view` hands over to rastrum-view, so that `rastrum` itself needs no SDL. */
#include "cli/commands.h"
#include "options/report.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

static const char viewer[] = "rastrum-view";

/* Returns only if there is no viewer beside this program. */
static void run_neighbour(char **argv)
{
    char path[PATH_MAX + sizeof viewer];
    const ssize_t length = readlink("/proc/self/exe", path, PATH_MAX);
    if (length <= 0)
        return;
    path[length] = '\0';
    char *slash = strrchr(path, '/');
    if (slash) {
        memcpy(slash + 1, viewer, sizeof viewer);
        execv(path, argv);
    }
}

int command_view(int argc, char **argv)
{
    (void)argc;
    char name[sizeof viewer];
    char *const command = argv[0];
    argv[0] = memcpy(name, viewer, sizeof viewer);
    run_neighbour(argv);
    execvp(viewer, argv);
    argv[0] = command;
    return report_trouble("cannot start %s: %s. It is built only where SDL2 is installed; "
                          "`rastrum render INPUT -o OUT.png` needs no window",
                          viewer, strerror(errno));
}
