/* The driver's half of `rastrum gl --capture`. That command names a file and a frame, waits for the
 * program to end, and makes a PNG of what it finds: the width and the height, as two ints, and then
 * RGBA8 rows from the top. */
#include "gl/context.h"
#include "gl/door.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

static bool write_picture(FILE *file, const rst_image *picture)
{
    RSTI_ASSERT(picture->format == RST_FORMAT_RGBA8 || picture->format == RST_FORMAT_BGRA8);
    const int size[2] = {picture->width, picture->height};
    const int red = picture->format == RST_FORMAT_BGRA8 ? 2 : 0;
    const ptrdiff_t stride = picture->stride ? (ptrdiff_t)picture->stride : 4 * (ptrdiff_t)size[0];
    bool ok = fwrite(size, sizeof size, 1, file) == 1;
    for (int y = picture->height - 1; ok && y >= 0; y--) {
        const uint8_t *pixel = (const uint8_t *)picture->pixels + y * stride;
        for (int x = 0; ok && x < picture->width; x++, pixel += 4) {
            /* A window shows no alpha. */
            const uint8_t shown[4] = {pixel[red], pixel[1], pixel[2 - red], UINT8_MAX};
            ok = fwrite(shown, sizeof shown, 1, file) == 1;
        }
    }
    return ok;
}

void gl_frame_finished(const rst_image *picture)
{
    static atomic_llong frames;
    const char *path = getenv("RASTRUM_GL_CAPTURE");
    const char *wanted = path ? getenv("RASTRUM_GL_CAPTURE_FRAME") : NULL;
    if (!wanted || rst_format_size(picture->format) != 4 || ++frames != strtoll(wanted, NULL, 10))
        return;
    FILE *file = fopen(path, "wb");
    bool ok = file && write_picture(file, picture);
    ok = file && fclose(file) == 0 && ok;
    if (!ok)
        gl_warn("cannot write the frame to %s", path);
    /* The program's exit handlers might call OpenGL, whose lock this thread holds. */
    (void)fflush(stdout);
    _Exit(ok ? EXIT_SUCCESS : EXIT_FAILURE);
}
