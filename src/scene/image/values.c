#include "image/values.h"

#include "image/decode.h"
#include "image/decoders.h"
#include "io/bytes.h"
#include "platform/assert.h"
#include "platform/image.h"
#include "platform/integer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

value_image rsti_values_view_array(const void *values, int width, int height, int channels,
                                   value_kind kind, size_t value_size)
{
    const ptrdiff_t step = (ptrdiff_t)value_size;
    return (value_image){
        .width = width,
        .height = height,
        .channels = channels,
        .kind = kind,
        .value_size = value_size,
        .first = values,
        .x_step = step * channels,
        .y_step = step * channels * width,
        .channel_step = step,
    };
}

static value_image view_picture(const void *pixels, int width, int height, size_t value_size)
{
    value_image view = rsti_values_view_array(pixels, width, height, 4, VALUE_UNSIGNED, value_size);
    view.is_picture = true;
    return view;
}

value_image rsti_values_view(const rst_image *image)
{
    RSTI_ASSERT(image->format != RST_FORMAT_BGRA8 && image->format != RST_FORMAT_RGB9E5);
    const struct format_layout layout = format_layout(image->format);
    const bool floats = image->format == RST_FORMAT_FLOAT32 || format_is_float_color(image->format);
    value_image view = rsti_values_view_array(
        image->pixels, image->width, image->height, layout.channels,
        floats ? VALUE_FLOAT : VALUE_UNSIGNED, layout.size / (size_t)max_int(layout.channels, 1));
    view.is_picture = image->format == RST_FORMAT_RGBA8;
    view.y_step = image_stride(image);
    return view;
}

rst_status rsti_values_from_image(const rst_image *image, value_image *values, rst_error *error)
{
    *values = (value_image){0};
    if (image->format == RST_FORMAT_RGB9E5)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "an RGB9E5 picture is for textures only");
    if (image->format != RST_FORMAT_BGRA8) {
        *values = rsti_values_view(image);
        return RST_OK;
    }
    uint8_t *rgba = malloc(image_row_size(image) * (size_t)image->height);
    if (!rgba)
        return rsti_out_of_memory(error);
    *values = view_picture(rgba, image->width, image->height, 1);
    values->owned = rgba;
    for (int y = 0; y < image->height; y++) {
        const uint8_t *bgra = image_row(image, y);
        for (int x = 0; x < image->width; x++, bgra += 4, rgba += 4)
            memcpy(rgba, (uint8_t[]){bgra[2], bgra[1], bgra[0], bgra[3]}, 4);
    }
    return RST_OK;
}

rst_status rsti_values_decode(const void *bytes, size_t size, const char *name, value_image *image,
                              rst_error *error)
{
    *image = (value_image){0};
    encoded_image file = {.bytes = bytes, .size = size, .name = name};
    if (has_signature(&file, 0, "\x93NUMPY"))
        return rsti_npy_decode(bytes, size, name, image, error);
    if (has_signature(&file, 0, "Pf") || has_signature(&file, 0, "PF"))
        return rsti_pfm_decode(bytes, size, name, image, error);

    rst_image narrow = {0};
    uint8_t *wide = NULL;
    rst_status status = rsti_encoded_image_measure(&file, error);
    if (status == RST_OK)
        status = file.has_16_bits ? rsti_png_decode_16(&file, &wide, error)
                                  : rsti_image_decode(bytes, size, name, &narrow, error);
    if (status == RST_OK) {
        void *pixels = wide ? wide : narrow.pixels;
        *image = view_picture(pixels, (int)file.width, (int)file.height, wide ? 2 : 1);
        image->owned = pixels;
    }
    return status;
}

rst_status rsti_values_read(const char *path, file_origin origin, value_image *image,
                            rst_error *error)
{
    *image = (value_image){0};
    file_data file;
    rst_status status = rsti_file_read(path, origin, NULL, &file, error);
    if (status == RST_OK)
        status = rsti_values_decode(file.bytes, file.size,
                                    strcmp(path, "-") == 0 ? "standard input" : path, image, error);
    if (status == RST_OK && !image->is_picture)
        image->owned = file.bytes;
    else
        rsti_file_free(&file);
    return status;
}

void rsti_values_free(value_image *image)
{
    free(image->owned);
    *image = (value_image){0};
}

static double half_from_bits(uint32_t bits)
{
    const uint32_t exponent = bits >> 10 & 0x1f;
    const uint32_t fraction = bits & 0x3ff;
    const double size = exponent == 0x1f ? (fraction ? NAN : INFINITY)
                        : exponent == 0  ? fraction * 0x1p-24
                                         : (0x400 + fraction) * 0x1p-25 * (1U << exponent);
    return bits >> 15 ? -size : size;
}

static double float_of_size(uint64_t bits, size_t size)
{
    double wide = 0;
    memcpy(&wide, &bits, sizeof wide);
    return size == 2   ? half_from_bits((uint32_t)bits)
           : size == 4 ? float_from_bits((uint32_t)bits)
                       : wide;
}

exact_value rsti_value_at(const value_image *image, int x, int y, int channel)
{
    RSTI_ASSERT(channel >= 0 && channel < image->channels);
    const uint8_t *at = value_pixel(image, x, y) + channel * image->channel_step;
    const size_t size = image->value_size;
    const bool is_negative =
        image->kind == VALUE_SIGNED && at[image->big_endian ? 0 : size - 1] >= 0x80;
    uint64_t bits = is_negative ? UINT64_MAX : 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | at[image->big_endian ? i : size - 1 - i];
    if (image->kind == VALUE_FLOAT)
        return (exact_value){float_of_size(bits, size), 0};

    const uint64_t magnitude = is_negative ? -bits : bits;
    const uint64_t rest = magnitude >> 53 ? magnitude & 0x7ff : 0;
    const double sign = is_negative ? -1 : 1;
    return (exact_value){sign * (double)(magnitude - rest), sign * (double)rest};
}
