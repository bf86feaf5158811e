/* What the formats are made of, the rows of an rst_image, and the check on its shape. Inline, so
 * that all the libraries have them without exporting them. */
#ifndef RASTRUM_PLATFORM_IMAGE_H
#define RASTRUM_PLATFORM_IMAGE_H

#include "platform/assert.h"
#include "platform/error.h"
#include "platform/integer.h"

#include <rastrum/framebuffer.h>

enum channel_type {
    CHANNEL_BYTE, /* from 0 to 1 */
    CHANNEL_HALF,
    CHANNEL_FLOAT,
    CHANNEL_DATA,   /* a word that is not a colour */
    CHANNEL_PACKED, /* the channels share a word */
};

struct format_layout {
    uint8_t size, channels; /* both 0 for a value that is no format */
    enum channel_type type;
};

enum { LARGEST_PIXEL = 16 };

static inline struct format_layout format_layout(rst_format format)
{
    static const struct format_layout layouts[] = {
        [RST_FORMAT_RGBA8] = {4, 4, CHANNEL_BYTE},     [RST_FORMAT_FLOAT32] = {4, 1, CHANNEL_DATA},
        [RST_FORMAT_UINT32] = {4, 1, CHANNEL_DATA},    [RST_FORMAT_RGB9E5] = {4, 3, CHANNEL_PACKED},
        [RST_FORMAT_BGRA8] = {4, 4, CHANNEL_BYTE},     [RST_FORMAT_R8] = {1, 1, CHANNEL_BYTE},
        [RST_FORMAT_RG8] = {2, 2, CHANNEL_BYTE},       [RST_FORMAT_R16F] = {2, 1, CHANNEL_HALF},
        [RST_FORMAT_RG16F] = {4, 2, CHANNEL_HALF},     [RST_FORMAT_RGB16F] = {6, 3, CHANNEL_HALF},
        [RST_FORMAT_RGBA16F] = {8, 4, CHANNEL_HALF},   [RST_FORMAT_R32F] = {4, 1, CHANNEL_FLOAT},
        [RST_FORMAT_RG32F] = {8, 2, CHANNEL_FLOAT},    [RST_FORMAT_RGB32F] = {12, 3, CHANNEL_FLOAT},
        [RST_FORMAT_RGBA32F] = {16, 4, CHANNEL_FLOAT},
    };
    return is_known_enum(format, RST_FORMAT_RGBA32F) ? layouts[format] : (struct format_layout){0};
}

static inline bool format_is_four_bytes(rst_format format)
{
    return format == RST_FORMAT_RGBA8 || format == RST_FORMAT_BGRA8;
}

/* Whether it is a colour of half or full floats. FLOAT32 is data. */
static inline bool format_is_float_color(rst_format format)
{
    return int_between(format, RST_FORMAT_R16F, RST_FORMAT_RGBA32F);
}

static inline size_t image_row_size(const rst_image *image)
{
    return format_layout(image->format).size * (size_t)image->width;
}

/* Negative if the rows lie in memory from the last to the first. */
static inline ptrdiff_t image_stride(const rst_image *image)
{
    return (ptrdiff_t)(image->stride ? image->stride : image_row_size(image));
}

static inline void *image_pixel(const rst_image *image, int x, int y)
{
    RSTI_ASSERT(image->pixels && int_below(x, image->width) && int_below(y, image->height));
    return (char *)image->pixels + y * image_stride(image) +
           (ptrdiff_t)x * format_layout(image->format).size;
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
    if (format_layout(image->format).size == 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %s's format is unknown", what);
    const size_t step = image_stride(image) < 0 ? 0 - image->stride : (size_t)image_stride(image);
    if (step < image_row_size(image)) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %s's stride of %zu is less than its row",
                         what, step);
    }
    if (step > PTRDIFF_MAX / (size_t)image->height)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %s's stride is beyond all memory", what);
    return RST_OK;
}

/* The same for a picture that must have RGBA8 or BGRA8 pixels to read. */
static inline rst_status image_check_four_bytes(const rst_image *image, rst_error *error)
{
    if (!image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture has no pixels");
    if (!format_is_four_bytes(image->format))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture is not RGBA8 or BGRA8");
    return image_check_shape(image, "picture", error);
}

#endif
