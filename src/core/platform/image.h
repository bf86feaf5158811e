/* The rows of an rst_image, and the check on its shape. Inline, so that both libraries have them
 * without exporting them. */
#ifndef RASTRUM_PLATFORM_IMAGE_H
#define RASTRUM_PLATFORM_IMAGE_H

#include "platform/assert.h"
#include "platform/error.h"
#include "platform/integer.h"

#include <rastrum/framebuffer.h>

static inline void *image_pixel(const rst_image *image, int x, int y)
{
    RSTI_ASSERT(image->pixels && int_below(x, image->width) && int_below(y, image->height));
    const size_t stride = image->stride ? image->stride : 4 * (size_t)image->width;
    return (char *)image->pixels + (size_t)y * stride + 4 * (size_t)x;
}

static inline void *image_row(const rst_image *image, int y)
{
    return image_pixel(image, 0, y);
}

/* Checks the size, format and stride. `what` names their owner in the message. */
static inline rst_status image_check_shape(const rst_image *image, const char *what,
                                           rst_error *error)
{
    const bool too_small = image->width < 1 || image->height < 1;
    if (too_small || image->width > RST_MAX_SIZE || image->height > RST_MAX_SIZE) {
        return rsti_fail(error, too_small ? RST_ERROR_ARGUMENT : RST_ERROR_LIMIT,
                         "a %s of %dx%d: each side must be 1 to %d", what, image->width,
                         image->height, RST_MAX_SIZE);
    }
    if (!is_known_enum(image->format, RST_FORMAT_UINT32))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %s's format is unknown", what);
    if (image->stride != 0 && image->stride < 4 * (size_t)image->width) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %s's stride of %zu is less than its row",
                         what, image->stride);
    }
    return RST_OK;
}

/* The same for a picture that must have RGBA8 pixels to read. */
static inline rst_status image_check_rgba8(const rst_image *image, rst_error *error)
{
    if (!image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture has no pixels");
    if (image->format != RST_FORMAT_RGBA8)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture is not RGBA8");
    return image_check_shape(image, "picture", error);
}

#endif
