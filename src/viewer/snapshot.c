#include "viewer/snapshot.h"

#include "io/text.h"
#include "options/job.h"
#include "options/scene_flags.h"
#include "viewer/showcase.h"

#include <string.h>
#include <sys/stat.h>

/* As one word of a shell command, with nothing in it that a terminal would act on. */
static void print_path(FILE *out, const char path[PATH_CAPACITY])
{
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+./,:@";
    if (path[0] == '-' && path[1])
        fputs("./", out);
    if (path[strspn(path, plain)] == '\0') {
        fputs(path, out);
        return;
    }
    char safe[PATH_CAPACITY];
    snprintf(safe, sizeof safe, "%s", path);
    rsti_text_sanitize(safe);
    fputc('\'', out);
    for (size_t i = 0; path[i]; i++) {
        if (path[i] != safe[i])
            fprintf(out, "'$'\\%03o''", (unsigned char)path[i]);
        else if (path[i] == '\'')
            fputs("'\\''", out);
        else
            fputc(path[i], out);
    }
    fputc('\'', out);
}

static bool exists(const char *path)
{
    struct stat file;
    return lstat(path, &file) == 0;
}

rst_status snapshot_save(viewer_state *viewer, FILE *out, rst_error *error)
{
    char stem[32];
    char picture[sizeof viewer->saved];
    int number = 0;
    do {
        snprintf(stem, sizeof stem, "rastrum-%d", ++number);
        snprintf(picture, sizeof picture, "%s.png", stem);
    } while (exists(stem) || exists(picture));

    char unpacked[PATH_CAPACITY];
    const char *input = viewer->document.path[0] ? viewer->document.path : unpacked;
    rst_frame frame;
    rst_status status =
        rst_renderer_draw(viewer->document.renderer, &viewer->options, &frame, error);
    if (status == RST_OK && input == unpacked)
        status = showcase_unpack(stem, unpacked, error);
    if (status == RST_OK)
        status = write_frame(&frame, picture, error);
    if (status != RST_OK && input == unpacked)
        showcase_remove(stem);
    if (status != RST_OK)
        return status;

    memcpy(viewer->saved, picture, sizeof picture);
    fputs("rastrum render ", out);
    print_path(out, input);
    scene_flags_print(out, &viewer->options);
    fprintf(out, " -o %s\n", picture);
    fflush(out);
    return RST_OK;
}
