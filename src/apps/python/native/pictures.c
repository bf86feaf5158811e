/* Pictures and arrays to and from files. */
#include "native.h"

#include "image/golden.h"
#include "image/png.h"
#include "platform/error.h"

#include <stdlib.h>
#include <string.h>

/* A PFM's rows run from the bottom, and a .npy file may be in Fortran's order. */
static rst_status report_packed(const value_image *image, rstpy_hear_bytes *hear, rst_error *error)
{
    const size_t row_size = (size_t)image->width * (size_t)image->channels * image->value_size;
    const size_t size = row_size * (size_t)image->height;
    if (values_have_packed_rows(image) && image->y_step == (ptrdiff_t)row_size) {
        hear(image->first, size);
        return RST_OK;
    }
    uint8_t *packed = malloc(size);
    if (!packed)
        return rsti_out_of_memory(error);
    uint8_t *next = packed;
    for (int y = 0; y < image->height; y++)
        for (int x = 0; x < image->width; x++)
            for (int channel = 0; channel < image->channels; channel++, next += image->value_size)
                memcpy(next, value_pixel(image, x, y) + channel * image->channel_step,
                       image->value_size);
    hear(packed, size);
    free(packed);
    return RST_OK;
}

rst_status rstpy_read_values(const char *path, bool as_8_bits, rstpy_layout *layout,
                             rstpy_hear_bytes *hear, rst_error *error)
{
    rst_image picture = {0};
    value_image image = {0};
    rst_status status = as_8_bits ? rst_image_load(path, &picture, error)
                                  : rsti_values_read(path, FILE_NAMED_BY_USER, &image, error);
    if (status == RST_OK && as_8_bits)
        image = rsti_values_view(&picture);
    *layout =
        (rstpy_layout){image.width,           image.height,     image.channels,  (int)image.kind,
                       (int)image.value_size, image.is_picture, image.big_endian};
    if (status == RST_OK && hear)
        status = report_packed(&image, hear, error);
    rsti_values_free(&image);
    rst_image_free(&picture);
    return status;
}

static rst_status view(const void *values, const rstpy_layout *layout, value_image *image,
                       rst_error *error)
{
    RSTI_ASSERT(!layout->big_endian && (!layout->is_picture || layout->channels == 4));
    *image = rsti_values_view_array(values, layout->width, layout->height, layout->channels,
                                    (value_kind)layout->kind, (size_t)layout->value_size);
    image->is_picture = layout->is_picture;
    if (image->width < 1 || image->height < 1 || image->width > RST_MAX_SIZE ||
        image->height > RST_MAX_SIZE)
        return rsti_fail(error, RST_ERROR_LIMIT, "each side must be from 1 to %d", RST_MAX_SIZE);
    if (image->channels < 1 || image->channels > MAX_VALUE_CHANNELS)
        return rsti_fail(error, RST_ERROR_LIMIT, "an array has 1 to %d channels, not %d",
                         MAX_VALUE_CHANNELS, image->channels);
    return RST_OK;
}

rst_status rstpy_write_values(const void *values, const rstpy_layout *layout, const char *path,
                              rst_error *error)
{
    value_image image;
    const rst_status status = view(values, layout, &image, error);
    return status == RST_OK ? rsti_values_write(&image, path, error) : status;
}

rst_status rstpy_encode_png(void *pixels, const rstpy_layout *layout, rstpy_hear_bytes *hear,
                            rst_error *error)
{
    const rst_image image = {layout->width, layout->height, RST_FORMAT_RGBA8, pixels,
                             4 * (size_t)layout->width};
    uint8_t *png = NULL;
    size_t size = 0;
    rst_status status = view(pixels, layout, &(value_image){0}, error);
    if (status == RST_OK)
        status = rsti_png_encode(&image, rsti_png_channels_needed(&image), &png, &size, error);
    if (status == RST_OK)
        hear(png, size);
    free(png);
    return status;
}

rst_status rstpy_check_golden(const void *values, const rstpy_layout *layout, const char *path,
                              double amount, size_t max_pixels, size_t ignore_count,
                              const rst_rect *ignore, rst_error *error)
{
    const rst_tolerance tolerance = {
        .max_pixels = max_pixels, .ignore = ignore, .ignore_count = ignore_count, .amount = amount};
    value_image image;
    const rst_status status = view(values, layout, &image, error);
    return status == RST_OK ? rsti_golden_check_values(&image, path, &tolerance, error) : status;
}
