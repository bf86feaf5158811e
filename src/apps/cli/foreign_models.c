#include "cli/commands.h"

#include "formats/formats.h"
#include "formats/model_load.h"

#include <string.h>

bool has_model_stem(const char *path)
{
    const char *dot = strrchr(rsti_path_name(path), '.');
    char stem[PATH_CAPACITY];
    snprintf(stem, sizeof stem, "%.*s", dot ? (int)(dot - path) : 0, path);
    return rsti_has_model_extension(stem);
}

bool is_foreign_model(const char *path, rst_error *reason)
{
    const foreign_format *format = rsti_foreign_by_extension(path);
    /* An archive may hold anything, unless it is called part.stl.gz. */
    const bool is_archive =
        format == rsti_foreign_by_extension(".zip") || format == rsti_foreign_by_extension(".gz");
    if (!format || (is_archive && !has_model_stem(path)))
        return false;
    if (goes_to_assimp(format))
        (void)rsti_fail(reason, RST_ERROR_ARGUMENT,
                        "is passed over: it is %s without a reference; --update writes one",
                        format->name);
    else
        (void)rsti_fail(reason, RST_ERROR_UNSUPPORTED,
                        "is passed over: it is %s, which is not read; %s", format->name,
                        format->advice);
    return true;
}
