/* A picture or an array at its full precision: 8 or 16-bit pictures, PFM and .npy. */
#ifndef RASTRUM_IMAGE_VALUES_H
#define RASTRUM_IMAGE_VALUES_H

#include "io/file.h"
#include "platform/assert.h"

#include <rastrum/framebuffer.h>

enum { MAX_VALUE_CHANNELS = 64 };

typedef enum value_kind { VALUE_UNSIGNED, VALUE_SIGNED, VALUE_FLOAT } value_kind;

/* The values stay as their file stores them. All zero is nothing. */
typedef struct value_image {
    int width, height, channels;
    bool is_picture; /* RGBA, of 8 or 16 bits; anything else is an array */
    value_kind kind;
    size_t value_size; /* in bytes */
    bool big_endian;
    const uint8_t *first; /* at the top left */
    ptrdiff_t x_step, y_step, channel_step;
    void *owned;
} value_image;

/* A value as the sum of two doubles, since one cannot hold every 64-bit integer. */
typedef struct exact_value {
    double most, rest;
} exact_value;

/* Borrows the pixels of a valid picture that is not BGRA8 or RGB9E5. All but RGBA8 become arrays.
 */
value_image rsti_values_view(const rst_image *image);

/* The same for any valid picture: BGRA8 is copied, and RGB9E5 refused. Free the result either way.
 */
rst_status rsti_values_from_image(const rst_image *image, value_image *values, rst_error *error);

/* Borrows an array in this machine's byte order: rows from the top, with no gaps. */
value_image rsti_values_view_array(const void *values, int width, int height, int channels,
                                   value_kind kind, size_t value_size);

/* Tells the format by content. An array borrows `bytes`. Free the result either way. */
rst_status rsti_values_decode(const void *bytes, size_t size, const char *name, value_image *image,
                              rst_error *error);

/* The same for a file; the result borrows nothing. */
rst_status rsti_values_read(const char *path, file_origin origin, value_image *image,
                            rst_error *error);

/* The extension chooses the format, and a value that it cannot hold exactly is RST_ERROR_ARGUMENT.
 * ".npy" holds anything, and ".pfm" one or three channels of 32-bit floats. Any other name is a
 * PNG: one to four channels of whole numbers, in 16 bits unless the values have 8. Each side is 1
 * to RST_MAX_SIZE. */
rst_status rsti_values_write(const value_image *image, const char *path, rst_error *error);

/* The format in which that writes the path: ".npy", ".pfm" or ".png". */
const char *rsti_values_extension(const char *path);

void rsti_values_free(value_image *image);

exact_value rsti_value_at(const value_image *image, int x, int y, int channel);

static inline const uint8_t *value_pixel(const value_image *image, int x, int y)
{
    RSTI_ASSERT(x >= 0 && x < image->width && y >= 0 && y < image->height);
    return image->first + y * image->y_step + x * image->x_step;
}

/* A picture's highest level. */
static inline int value_white(const value_image *picture)
{
    return picture->value_size == 1 ? UINT8_MAX : UINT16_MAX;
}

static inline bool is_8_bit_picture(const value_image *image)
{
    return image->is_picture && image->value_size == 1;
}

static inline bool values_have_packed_rows(const value_image *image)
{
    return image->channel_step == (ptrdiff_t)image->value_size &&
           image->x_step == image->channel_step * image->channels;
}

/* One format each, whatever the name. */
rst_status rsti_npy_write(const value_image *image, const char *path, rst_error *error);
rst_status rsti_pfm_write(const value_image *image, const char *path, rst_error *error);
rst_status rsti_npy_decode(const uint8_t *bytes, size_t size, const char *name, value_image *image,
                           rst_error *error);
rst_status rsti_pfm_decode(const uint8_t *bytes, size_t size, const char *name, value_image *image,
                           rst_error *error);

#endif
