#include "viewer/canvas.h"

#include "platform/assert.h"
#include "platform/image.h"

#include <string.h>

enum { CHECKER_SHIFT = 4 };

static void copy_over_checkerboard(const rst_image *from, const rst_image *to)
{
    for (int y = 0; y < to->height; y++) {
        const uint8_t *in = image_row(from, y);
        uint8_t *out = image_row(to, y);
        for (int x = 0; x < to->width; x++, in += 4, out += 4) {
            const int grey = ((x ^ y) >> CHECKER_SHIFT & 1) ? 102 : 128;
            for (int channel = 0; channel < 3; channel++)
                out[channel] = (uint8_t)((in[channel] * in[3] + grey * (255 - in[3]) + 127) / 255);
        }
    }
}

rst_status canvas_begin(window_canvas *canvas, int width, int height, const rst_frame *frame,
                        rst_error *error)
{
    RSTI_ASSERT(!frame || (frame->color.width == width && frame->color.height == height));
    canvas->pen.scale = canvas->scale;
    if (width != canvas->image.width || height != canvas->image.height) {
        const rst_framebuffer_desc desc = {.width = width, .height = height};
        rst_framebuffer *resized = NULL;
        const rst_status status = rst_framebuffer_create(&desc, &resized, error);
        if (status != RST_OK)
            return status;
        rst_framebuffer_destroy(canvas->framebuffer);
        canvas->framebuffer = resized;
        canvas->image = rst_framebuffer_image(resized, 0);
    }

    if (!frame) {
        memset(canvas->image.pixels, 0, canvas->image.stride * (size_t)height);
    } else if (frame->opaque) {
        for (int y = 0; y < height; y++)
            memcpy(image_row(&canvas->image, y), image_row(&frame->color, y), 4 * (size_t)width);
    } else {
        copy_over_checkerboard(&frame->color, &canvas->image);
    }
    return RST_OK;
}

rst_status canvas_end(window_canvas *canvas, rst_context *context, rst_error *error)
{
    return rsti_ink_draw_over(&canvas->pen, context, canvas->framebuffer, error);
}

void canvas_release(window_canvas *canvas)
{
    rst_framebuffer_destroy(canvas->framebuffer);
    array_free(&canvas->pen.marks);
}
