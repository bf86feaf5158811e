/* Walking an RGBA8 picture that a caller described. */
#ifndef RASTRUM_FORMATS_IMAGE_ROWS_H
#define RASTRUM_FORMATS_IMAGE_ROWS_H

#include "platform/error.h"

#include <rastrum/framebuffer.h>

static inline uint8_t *rsti_image_row(const rst_image *image, int y)
{
    const size_t stride = image->stride ? image->stride : 4 * (size_t)image->width;
    return (uint8_t *)image->pixels + stride * (size_t)y;
}

static inline rst_status rsti_image_check(const rst_image *image, rst_error *error)
{
    if (!image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture has no pixels");
    if (image->format != RST_FORMAT_RGBA8)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture is not RGBA8");
    const bool empty = image->width < 1 || image->height < 1;
    if (empty || image->width > RST_MAX_SIZE || image->height > RST_MAX_SIZE)
        return rsti_fail(error, empty ? RST_ERROR_ARGUMENT : RST_ERROR_LIMIT,
                         "the picture is %dx%d, and each side must be 1 to %d", image->width,
                         image->height, RST_MAX_SIZE);
    if (image->stride != 0 && image->stride < 4 * (size_t)image->width)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture's stride is shorter than a row");
    return RST_OK;
}

#endif
