/* Writing values to a file that holds them exactly. Rastrum runs only on little-endian machines. */
#include "image/values.h"

#include "image/png.h"
#include "io/output_file.h"
#include "io/path.h"
#include "platform/error.h"
#include "platform/huge_pages.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* NumPy pads its header to a multiple of 64 bytes. */
enum { HEADER_SIZE = 128, NPY_PREAMBLE_SIZE = 10 };

/* Room for a header and that many bytes for each value, or NULL. */
static uint8_t *allocate_file(const value_image *image, size_t header_size, size_t value_size,
                              size_t *size)
{
    const uint64_t pixels = (uint64_t)image->width * (uint64_t)image->height;
    const uint64_t wanted = header_size + pixels * (uint64_t)image->channels * value_size;
    *size = (size_t)wanted;
    return *size == wanted ? prefer_huge_pages(malloc(*size), *size) : NULL;
}

/* Copies a row's values as they are stored, without gaps, and returns their end. */
static uint8_t *pack_row(const value_image *image, int y, uint8_t *out)
{
    if (values_have_packed_rows(image)) {
        const size_t size = (size_t)image->x_step * (size_t)image->width;
        memcpy(out, value_pixel(image, 0, y), size);
        return out + size;
    }
    for (int x = 0; x < image->width; x++) {
        for (int channel = 0; channel < image->channels; channel++, out += image->value_size)
            memcpy(out, value_pixel(image, x, y) + channel * image->channel_step,
                   image->value_size);
    }
    return out;
}

rst_status rsti_npy_write(const value_image *image, const char *path, rst_error *error)
{
    static const char KIND_LETTERS[] = {
        [VALUE_UNSIGNED] = 'u', [VALUE_SIGNED] = 'i', [VALUE_FLOAT] = 'f'};
    char last_axis[16] = "";
    if (image->channels > 1)
        snprintf(last_axis, sizeof last_axis, ", %d", image->channels);
    char text[HEADER_SIZE - NPY_PREAMBLE_SIZE];
    const int length = snprintf(
        text, sizeof text, "{'descr': '%c%c%zu', 'fortran_order': False, 'shape': (%d, %d%s), }",
        image->big_endian ? '>' : '<', KIND_LETTERS[image->kind], image->value_size, image->height,
        image->width, last_axis);

    size_t size = 0;
    uint8_t *file = allocate_file(image, HEADER_SIZE, image->value_size, &size);
    if (!file)
        return rsti_out_of_memory(error);
    const uint8_t preamble[NPY_PREAMBLE_SIZE] = {0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0, sizeof text};
    memset(file, ' ', HEADER_SIZE);
    memcpy(file, preamble, sizeof preamble);
    memcpy(file + sizeof preamble, text, (size_t)length);
    file[HEADER_SIZE - 1] = '\n';
    uint8_t *next = file + HEADER_SIZE;
    for (int y = 0; y < image->height; y++)
        next = pack_row(image, y, next);
    const rst_status status = rsti_write_file(path, file, size, error);
    free(file);
    return status;
}

static bool is_float32(exact_value value)
{
    return !isfinite(value.most) ||
           (value.rest == 0 && fabs(value.most) <= FLT_MAX && (float)value.most == value.most);
}

static bool is_level(exact_value value)
{
    return value.most >= 0 && value.most <= UINT16_MAX && value.most == floor(value.most);
}

static rst_status check_values(const value_image *image, bool (*fits)(exact_value),
                               const char *limit, const char *path, rst_error *error)
{
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            for (int channel = 0; channel < image->channels; channel++) {
                const exact_value value = rsti_value_at(image, x, y, channel);
                if (!fits(value))
                    return rsti_fail_safely(error, RST_ERROR_ARGUMENT,
                                            "%s: %s, and not the %.17g at %d,%d; a .npy file does",
                                            path, limit, value.most, x, y);
            }
        }
    }
    return RST_OK;
}

static uint8_t *pack_row_as_floats(const value_image *image, int y, uint8_t *out)
{
    for (int x = 0; x < image->width; x++) {
        for (int channel = 0; channel < image->channels; channel++, out += sizeof(float)) {
            const float value = (float)rsti_value_at(image, x, y, channel).most;
            memcpy(out, &value, sizeof value);
        }
    }
    return out;
}

rst_status rsti_pfm_write(const value_image *image, const char *path, rst_error *error)
{
    if (image->channels != 1 && image->channels != 3)
        return rsti_fail_safely(error, RST_ERROR_ARGUMENT,
                                "%s: a PFM holds 1 or 3 channels, and not %d; a .npy file does",
                                path, image->channels);
    const bool are_floats =
        image->kind == VALUE_FLOAT && image->value_size == sizeof(float) && !image->big_endian;
    if (!are_floats &&
        check_values(image, is_float32, "a PFM holds 32-bit floats", path, error) != RST_OK)
        return RST_ERROR_ARGUMENT;

    char header[HEADER_SIZE];
    const size_t header_size =
        (size_t)snprintf(header, sizeof header, "P%c\n%d %d\n-1.0\n",
                         image->channels == 1 ? 'f' : 'F', image->width, image->height);
    size_t size = 0;
    uint8_t *file = allocate_file(image, header_size, sizeof(float), &size);
    if (!file)
        return rsti_out_of_memory(error);
    memcpy(file, header, header_size);
    uint8_t *next = file + header_size;
    for (int y = image->height - 1; y >= 0; y--)
        next = are_floats ? pack_row(image, y, next) : pack_row_as_floats(image, y, next);
    const rst_status status = rsti_write_file(path, file, size, error);
    free(file);
    return status;
}

static rst_status write_array_as_png(const value_image *image, const char *path, rst_error *error)
{
    if (image->channels > 4)
        return rsti_fail_safely(error, RST_ERROR_ARGUMENT,
                                "%s: a PNG holds 1 to 4 channels, and not %d; a .npy file does",
                                path, image->channels);
    if (check_values(image, is_level, "a PNG holds whole numbers from 0 to 65535", path, error) !=
        RST_OK)
        return RST_ERROR_ARGUMENT;
    const bool is_wide = image->value_size > 1;
    size_t size = 0;
    uint8_t *levels = allocate_file(image, 0, is_wide ? 2 : 1, &size);
    if (!levels)
        return rsti_out_of_memory(error);
    uint8_t *next = levels;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++) {
            for (int channel = 0; channel < image->channels; channel++) {
                const unsigned level = (unsigned)rsti_value_at(image, x, y, channel).most;
                if (is_wide)
                    *next++ = (uint8_t)(level >> 8);
                *next++ = (uint8_t)level;
            }
        }
    }
    const png_shape shape = {image->width, image->height, image->channels, is_wide ? 16 : 8};
    const rst_status status = rsti_png_write_levels(levels, shape, path, error);
    free(levels);
    return status;
}

const char *rsti_values_extension(const char *path)
{
    return rsti_path_has_extension(path, ".npy")   ? ".npy"
           : rsti_path_has_extension(path, ".pfm") ? ".pfm"
                                                   : ".png";
}

rst_status rsti_values_write(const value_image *image, const char *path, rst_error *error)
{
    RSTI_ASSERT(image->width >= 1 && image->height >= 1 && image->channels >= 1);
    if (rsti_path_has_extension(path, ".npy"))
        return rsti_npy_write(image, path, error);
    if (rsti_path_has_extension(path, ".pfm"))
        return rsti_pfm_write(image, path, error);
    if (!is_8_bit_picture(image))
        return write_array_as_png(image, path, error);
    const rst_image picture = {image->width, image->height, RST_FORMAT_RGBA8, (void *)image->first,
                               (size_t)image->y_step};
    return rst_image_write_png(&picture, path, rsti_png_channels_needed(&picture), error);
}
