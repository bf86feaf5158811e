/* The driver's half of `rastrum gl --capture`. That command names a file and a frame, waits for the
 * program to end, and makes a PNG of what it finds: the width and the height, as two ints, and then
 * RGBA8 rows from the top. */
#include "gl/context.h"
#include "gl/door.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint8_t channel_of(const rst_image *picture, const uint8_t *pixel, int k)
{
    if (picture->format != RST_FORMAT_RGBA32F)
        return pixel[picture->format == RST_FORMAT_BGRA8 ? 2 - k : k];
    float channels[4];
    memcpy(channels, pixel, sizeof channels);
    return (uint8_t)(gl_clamp(channels[k], 0, 1) * UINT8_MAX + 0.5);
}

static bool write_picture(FILE *file, const rst_image *picture)
{
    RSTI_ASSERT(picture->format == RST_FORMAT_RGBA8 || picture->format == RST_FORMAT_BGRA8 ||
                picture->format == RST_FORMAT_RGBA32F);
    const int size[2] = {picture->width, picture->height};
    const ptrdiff_t step = (ptrdiff_t)rst_format_size(picture->format);
    const ptrdiff_t stride = picture->stride ? (ptrdiff_t)picture->stride : step * size[0];
    bool ok = fwrite(size, sizeof size, 1, file) == 1;
    for (int y = picture->height - 1; ok && y >= 0; y--) {
        const uint8_t *pixel = (const uint8_t *)picture->pixels + y * stride;
        for (int x = 0; ok && x < picture->width; x++, pixel += step) {
            uint8_t shown[4] = {[3] = UINT8_MAX}; /* a window shows no alpha */
            for (int k = 0; k < 3; k++)
                shown[k] = channel_of(picture, pixel, k);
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
    if (!wanted || ++frames != strtoll(wanted, NULL, 10))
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
