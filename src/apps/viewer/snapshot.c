#include "viewer/viewer.h"

#include "io/system/files.h"

#include <string.h>

static bool exists(const char *path)
{
    file_facts file;
    return rsti_os_link_facts(path, &file);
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
        status = gallery_unpack(viewer->document.gallery, stem, unpacked, error);
    if (status == RST_OK)
        status = write_frame(&frame, picture, error);
    if (status != RST_OK && input == unpacked)
        gallery_remove(stem);
    if (status != RST_OK)
        return status;

    memcpy(viewer->saved, picture, sizeof picture);
    fputs(input[0] == '-' && input[1] ? "rastrum render ./" : "rastrum render ", out);
    print_shell_word(out, input);
    print_scene_flags(out, viewer->options, &viewer->document.loading);
    fprintf(out, " -o %s\n", picture);
    fflush(out);
    return RST_OK;
}
