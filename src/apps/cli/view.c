/* `rastrum view` hands over to rastrum-view, so that `rastrum` itself needs no SDL. */
#include "cli/commands.h"
#include "common/report.h"
#include "common/system/program.h"

#include <errno.h>
#include <string.h>

static const char viewer[] = "rastrum-view";

int command_view(int argc, char **argv)
{
    (void)argc;
    char name[sizeof viewer];
    char *const command = argv[0];
    argv[0] = memcpy(name, viewer, sizeof viewer);
    program_become(argv);
    argv[0] = command;
    return report_trouble("cannot start %s: %s. It is built only where SDL2 is installed; "
                          "`rastrum render INPUT -o OUT.png` needs no window",
                          viewer, strerror(errno));
}
