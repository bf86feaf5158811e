/* Pictures going into a texture and out of it: whether they fit, and how their pixels become its
 * texels. */
#include "platform/error.h"
#include "platform/half.h"
#include "platform/huge_pages.h"
#include "platform/image.h"
#include "texture/texture.h"

#include <string.h>

/* FLOAT32 and R32F have the same pixels. */
static rst_format plain_format(rst_format format)
{
    return format == RST_FORMAT_FLOAT32 ? RST_FORMAT_R32F : format;
}

static rst_status check_pixels(const rst_texture *texture, const rst_image *image, rst_error *error)
{
    if (plain_format(image->format) != plain_format(texture->format))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture's format is not the texture's");
    /* With all its layers a picture may be higher than other pictures can be. */
    rst_image row = *image;
    row.height = 1;
    const rst_status status = image_check_shape(&row, "picture", error);
    const ptrdiff_t farthest = PTRDIFF_MAX / image->height;
    if (status == RST_OK && !int_between(image_stride(image), -farthest, farthest))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a picture's stride is beyond all memory");
    return status;
}

rst_status rsti_texture_check_level(const rst_texture *texture, int index, const rst_image *image,
                                    rst_error *error)
{
    if (index >= texture->level_count)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the texture has no mipmap level %d", index);
    const struct level level = texture_level(texture, index);
    const int height = level.height * texture_layers(texture, index);
    if (image->width != level.width || image->height != height) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %dx%d texture cannot take a %dx%d picture",
                         level.width, height, image->width, image->height);
    }
    if (index > 0 && !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "mipmap level %d has no pixels", index);
    return check_pixels(texture, image, error);
}

rst_status rsti_texture_check_place(const rst_texture *texture, rst_texture_place place,
                                    const rst_image *image, rst_error *error)
{
    if (!int_below(place.level, texture->level_count) ||
        !int_below(place.layer, texture_layers(texture, place.level))) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the texture has no level %d with a layer %d",
                         place.level, place.layer);
    }
    const struct level level = texture_level(texture, place.level);
    if (image->width < 1 || image->height < 1 ||
        !int_between(place.x, 0, level.width - image->width) ||
        !int_between(place.y, 0, level.height - image->height)) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a %dx%d picture at (%d, %d) is empty or not within a level of %dx%d",
                         image->width, image->height, place.x, place.y, level.width, level.height);
    }
    return check_pixels(texture, image, error);
}

static uint32_t swap_red_and_blue(uint32_t pixel)
{
    return (pixel & 0xff00ff00) | (pixel >> 16 & 0xff) | (pixel & 0xff) << 16;
}

static void copy_bytes(rst_format format, const uint8_t *from, size_t count, uint32_t *to)
{
    if (format == RST_FORMAT_R8) {
        for (size_t x = 0; x < count; x++)
            to[x] = from[x] | OPAQUE_BLACK;
    } else if (format == RST_FORMAT_RG8) {
        for (size_t x = 0; x < count; x++)
            to[x] = from[2 * x] | (uint32_t)from[2 * x + 1] << 8 | OPAQUE_BLACK;
    } else {
        RSTI_ASSERT(format == RST_FORMAT_BGRA8);
        for (size_t x = 0; x < count; x++) {
            uint32_t pixel = 0;
            memcpy(&pixel, from + 4 * x, sizeof pixel);
            to[x] = swap_red_and_blue(pixel);
        }
    }
}

/* One channel of half or full floats, from pixels that are `step` bytes apart. */
static void copy_floats(bool halves, const uint8_t *from, size_t step, size_t count, uint32_t *to)
{
    for (size_t x = 0; !halves && x < count; x++)
        memcpy(&to[x], from + x * step, sizeof to[x]);
    for (size_t x = 0; halves && x < count; x++) {
        uint16_t half = 0;
        memcpy(&half, from + x * step, sizeof half);
        const float value = half_to_float(half);
        memcpy(&to[x], &value, sizeof value);
    }
}

static bool stores_pixels_as_given(const rst_texture *texture)
{
    return format_layout(texture->format).size == 4 && texture->planes == 1 &&
           texture->format != RST_FORMAT_BGRA8;
}

static void copy_row(const rst_texture *texture, const uint8_t *from, size_t count, uint32_t *to)
{
    const size_t size = format_layout(texture->format).size;
    if (stores_pixels_as_given(texture)) {
        memcpy(to, from, count * 4);
    } else if (texture->storage == STORED_AS_BYTES) {
        copy_bytes(texture->format, from, count, to);
    } else {
        const size_t channel_size = size / (size_t)texture->planes;
        for (size_t k = 0; k < (size_t)texture->planes; k++) {
            copy_floats(channel_size == 2, from + k * channel_size, size, count,
                        to + k * (size_t)texture->texel_count);
        }
    }
}

void rsti_texture_copy_picture(rst_texture *texture, rst_texture_place place,
                               const rst_image *image, bool disposable)
{
    rsti_texture_rasterize_sketches(texture);
    char *held = image->pixels;
    for (int y = 0; y < image->height; y++) {
        const char *row = image_row(image, y);
        copy_row(texture, (const uint8_t *)row, (size_t)image->width,
                 texture_row_from(texture, place, y));
        if (disposable && image_stride(image) > 0)
            held = discard_huge_pages(held, row);
    }
    forget_far_tiles(texture);
}

rst_status rst_texture_update(rst_texture *texture, const rst_image *image, rst_error *error)
{
    if (!texture || !image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "an update needs a texture and a picture");
    const rst_status status = rsti_texture_check_level(texture, 0, image, error);
    if (status == RST_OK) {
        rsti_texture_copy_picture(texture, (rst_texture_place){0}, image, false);
        rsti_texture_complete(texture, 1);
    }
    return status;
}

rst_status rst_texture_write(rst_texture *texture, rst_texture_place place, const rst_image *image,
                             rst_error *error)
{
    if (!texture || !image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a write needs a texture and a picture");
    const rst_status status = rsti_texture_check_place(texture, place, image, error);
    if (status == RST_OK) {
        rsti_texture_copy_picture(texture, place, image, false);
        rsti_texture_mend_borders(texture, place, image->width, image->height);
    }
    return status;
}

/* The inverse of copy_row. The low bytes of a word come first in memory. */
static void read_row(const rst_texture *texture, const uint32_t *from, size_t count, uint8_t *to)
{
    if (stores_pixels_as_given(texture)) {
        memcpy(to, from, count * 4);
        return;
    }
    const struct format_layout layout = format_layout(texture->format);
    const size_t planes = (size_t)texture->planes;
    const size_t part = layout.size / planes;
    for (size_t x = 0; x < count; x++) {
        for (size_t k = 0; k < planes; k++) {
            uint32_t word = from[k * (size_t)texture->texel_count + x];
            float value = 0;
            memcpy(&value, &word, sizeof value);
            if (layout.type == CHANNEL_HALF)
                word = half_from_float(value);
            else if (texture->format == RST_FORMAT_BGRA8)
                word = swap_red_and_blue(word);
            memcpy(to + (x * planes + k) * part, &word, part);
        }
    }
}

rst_status rst_texture_read(const rst_texture *texture, rst_texture_place place,
                            const rst_image *to, rst_error *error)
{
    if (!texture || !to || !to->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a read needs a texture and a picture");
    const rst_status status = rsti_texture_check_place(texture, place, to, error);
    for (int y = 0; status == RST_OK && y < to->height; y++)
        read_row(texture, texture_row_from(texture, place, y), (size_t)to->width, image_row(to, y));
    if (status == RST_OK)
        rsti_texture_read_sketches(texture, place, to);
    return status;
}
