#include "cli/drivers.h"

#include "common/system/program.h"
#include "io/file.h"
#include "io/system/files.h"

#include <errno.h>
#include <string.h>

#if defined(_WIN32)
#define SEARCH_PATH "PATH"
#define SEARCH_SEPARATORS ";"
#define OSMESA_FILE "osmesa.dll"
#else
#define SEARCH_PATH "LD_LIBRARY_PATH"
#define SEARCH_SEPARATORS ":;"
#define OSMESA_FILE "libOSMesa.so.8"
#endif

/* They are in opengl/ beside the command in a build folder, and among the libraries once installed.
 */
static rst_status find_drivers(char folder[PATH_CAPACITY], rst_error *error)
{
    static const char *const places[] = {"opengl", INSTALLED_DRIVERS};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        char library[PATH_CAPACITY + sizeof "/" OSMESA_FILE];
        if (!program_find_beside(places[i], folder, PATH_CAPACITY))
            continue;
        (void)snprintf(library, sizeof library, "%s/" OSMESA_FILE, folder);
        if (!rsti_path_exists(library))
            continue;
        if (strpbrk(folder, SEARCH_SEPARATORS))
            return rsti_fail_safely(error, RST_ERROR_SYSTEM,
                                    "%s: " SEARCH_PATH " cannot name a folder that has any of "
                                    "\"" SEARCH_SEPARATORS "\" in its path",
                                    folder);
        return RST_OK;
    }
    return rsti_fail(error, RST_ERROR_UNSUPPORTED,
                     "the OpenGL drivers are not beside this command. They are built on Linux and "
                     "Windows, where OpenGL's headers are installed (Debian: libgl-dev)");
}

static bool set_variable(FILE *exports, const char *name, const char *value)
{
    if (exports) {
        (void)fprintf(exports, "export %s=", name);
        print_shell_word(exports, value);
        (void)fputc('\n', exports);
    }
    return program_set_variable(name, value);
}

static bool search_first(FILE *exports, const char *folder)
{
    char *before = program_get_variable(SEARCH_PATH);
    /* An empty item would mean the current folder. */
    const bool alone = !before || !*before;
    const size_t size = strlen(folder) + (alone ? 0 : strlen(before)) + 2;
    char *list = malloc(size);
    if (list)
        (void)snprintf(list, size, "%s%.*s%s", folder, !alone, SEARCH_SEPARATORS,
                       alone ? "" : before);
    const bool ok = list && set_variable(exports, SEARCH_PATH, list);
    free(list);
    free(before);
    return ok;
}

rst_status drivers_select(const rst_context_desc *context, FILE *exports, rst_error *error)
{
    if (!rst_isa_available(context->isa))
        return rsti_fail(error, RST_ERROR_UNSUPPORTED, "this build cannot run %s on this CPU",
                         rst_isa_name(context->isa));
    char folder[PATH_CAPACITY];
    const rst_status status = find_drivers(folder, error);
    if (status != RST_OK)
        return status;
    char vendor[PATH_CAPACITY + sizeof "/egl_vendor.json"];
    char threads[NUMBER_CAPACITY];
    (void)snprintf(vendor, sizeof vendor, "%s/egl_vendor.json", folder);
    const bool ok =
        search_first(exports, folder) &&
        set_variable(exports, "__GLX_VENDOR_LIBRARY_NAME", "rastrum") &&
        set_variable(exports, "__EGL_VENDOR_LIBRARY_FILENAMES", vendor) &&
        (!context->threads ||
         set_variable(exports, "RASTRUM_GL_THREADS", format_number(context->threads, threads))) &&
        (!context->isa || set_variable(exports, "RASTRUM_GL_ISA", rst_isa_name(context->isa)));
    return ok ? RST_OK : rsti_out_of_memory(error);
}

/* The driver leaves the width and the height, as two ints, and then RGBA8 rows from the top. */
static rst_status read_frame(const char *path, rst_image *picture, rst_error *error)
{
    file_data file;
    const rst_status status = rsti_file_read(path, FILE_NAMED_BY_FILE, NULL, &file, error);
    if (status != RST_OK)
        return status;
    int size[2] = {0};
    if (file.size >= sizeof size)
        memcpy(size, file.bytes, sizeof size);
    const size_t bytes = 4 * (size_t)size[0] * (size_t)size[1];
    const bool whole = size[0] > 0 && size[1] > 0 && file.size - sizeof size == bytes;
    *picture = (rst_image){size[0], size[1], .pixels = whole ? malloc(bytes) : NULL};
    if (picture->pixels)
        memcpy(picture->pixels, file.bytes + sizeof size, bytes);
    rsti_file_free(&file);
    if (!whole)
        return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: the frame is not all there", path);
    return picture->pixels ? RST_OK : rsti_out_of_memory(error);
}

static rst_status run_to_frame(const capture_desc *desc, const char *path, rst_image *picture,
                               rst_error *error)
{
    const char *name = desc->program[0];
    const int frame = desc->frame ? desc->frame : 1;
    char number[NUMBER_CAPACITY];
    if (!program_set_variable("RASTRUM_GL_CAPTURE", path) ||
        !program_set_variable("RASTRUM_GL_CAPTURE_FRAME", format_number(frame, number)))
        return rsti_out_of_memory(error);
    int exit_status = 0;
    if (!program_run(desc->program, desc->needs_stdout, &exit_status))
        return rsti_fail_safely(error, RST_ERROR_SYSTEM, "cannot start %s: %s", name,
                                strerror(errno));
    if (rsti_path_exists(path))
        return read_frame(path, picture, error);
    return rsti_fail_safely(error, RST_ERROR_SYSTEM,
                            "%s ended with %s %d before it showed frame %d", name,
                            exit_status < 0 ? "signal" : "status", abs(exit_status), frame);
}

rst_status drivers_capture(const capture_desc *desc, rst_image *picture, rst_error *error)
{
    *picture = (rst_image){0};
    char folder[PATH_CAPACITY];
    char path[PATH_CAPACITY + sizeof "/frame"];
    if (!program_make_temporary_folder(folder, sizeof folder))
        return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: %s", folder, strerror(errno));
    (void)snprintf(path, sizeof path, "%s/frame", folder);
    const rst_status status = run_to_frame(desc, path, picture, error);
    (void)rsti_os_remove_file(path);
    (void)rsti_os_remove_folder(folder);
    return status;
}
