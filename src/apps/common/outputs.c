#include "common/report.h"

#include "io/folder.h"
#include "io/output_file.h"
#include "io/path.h"
#include "io/system/files.h"
#include "platform/error.h"

#include <string.h>

static const char *const input_extensions[] = {".json", ".obj", ".mtl", ".stl", ".ply",
                                               ".gltf", ".glb", ".3mf", ".hdr", NULL};
static const char *const picture_extensions[] = {".png", ".pfm",  ".npy", ".jpg", ".jpeg",
                                                 ".bmp", ".tga",  ".gif", ".exr", ".webp",
                                                 ".tif", ".tiff", NULL};

bool output_is_stdout(const char *path)
{
    return path && rsti_is_same_destination(path, "-");
}

FILE *output_stream_beside(const char *path)
{
    return output_is_stdout(path) ? stderr : stdout;
}

bool output_is_stream(const char *path)
{
    if (output_is_stdout(path))
        return true;
    /* The reader of a named pipe would see it end after the first picture. */
    file_facts file;
    return rsti_os_path_facts(path, &file) &&
           (file.kind == FILE_CHARACTER_DEVICE ||
            (file.kind == FILE_PIPE && strncmp(path, "/dev/", strlen("/dev/")) == 0));
}

bool has_any_extension(const char *path, const char *const *extensions)
{
    while (*extensions && !rsti_path_has_extension(path, *extensions))
        extensions++;
    return *extensions != NULL;
}

/* Whether it ends as the names of a format's files do, and not as a numbered or a temporary one. */
static bool promises_format(const char *path)
{
    enum { LONGEST_EXTENSION = 5 };
    static const char *const temporary[] = {".tmp", ".temp", ".part", NULL};
    const char *name = rsti_path_name(path);
    const char *dot = strrchr(name, '.');
    if (!dot || dot == name || strlen(dot + 1) > LONGEST_EXTENSION || strchr(dot, '%'))
        return false;
    return dot[1 + strspn(dot + 1, "0123456789")] != '\0' && !has_any_extension(path, temporary);
}

rst_status output_check_name(const char *path, const char *extension, rst_error *error)
{
    if (!path)
        return RST_OK;
    if (*rsti_path_name(path) == '\0' || rsti_is_folder(path))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s: is a folder; name a %s file in it", path,
                         extension);
    const bool picture = has_any_extension(extension, picture_extensions);
    if (picture && strcmp(path, "-") == 0 && rsti_os_is_terminal(STANDARD_OUTPUT))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "standard output is a terminal: redirect it, or name a file");
    const bool named_as_picture = has_any_extension(path, picture_extensions);
    if (has_any_extension(path, input_extensions) || (named_as_picture && !picture))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "%s: is named like an input, and this output is a %s file", path,
                         extension);
    if (promises_format(path) && !rsti_path_has_extension(path, extension))
        (void)report_trouble("warning: %s: is written as %s, whatever its name", path, extension);
    return RST_OK;
}

rst_status output_check_distinct(const char *a, const char *b, rst_error *error)
{
    if (a && b && rsti_is_same_destination(a, b))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "two outputs go to one place: %s and %s", a, b);
    return RST_OK;
}

bool is_regular_input(const char *input)
{
    file_facts file;
    return strcmp(input, "-") != 0 && rsti_os_path_facts(input, &file) && file.kind == FILE_REGULAR;
}

bool output_overwrites(const char *path, const char *input)
{
    return strcmp(input, "-") == 0 ? rsti_is_standard_input(path)
                                   : rsti_is_same_destination(path, input);
}
