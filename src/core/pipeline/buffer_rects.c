/* Clearing, reading, writing and copying rectangles of buffers. Each change is made both to the
 * samples that are stored and to the picture, which so stays their mean without a resolve. */
#include "pipeline/buffer.h"

#include "pipeline/sheets.h"
#include "platform/float_mode.h"
#include "texture/color.h"

#include <rastrum/state.h>

#include <string.h>

static rst_status check_rect(const rst_buffer *buffer, rst_rect rect, rst_error *error)
{
    const rst_image *image = &buffer->image;
    if (rect.width >= 0 && rect.height >= 0 && int_between(rect.x, 0, image->width - rect.width) &&
        int_between(rect.y, 0, image->height - rect.height))
        return RST_OK;
    return rsti_fail(error, RST_ERROR_ARGUMENT,
                     "a rectangle of %dx%d at (%d, %d) is not inside a buffer of %dx%d", rect.width,
                     rect.height, rect.x, rect.y, image->width, image->height);
}

static struct box box_of(rst_rect rect)
{
    return (struct box){rect.x, rect.y, rect.x + rect.width - 1, rect.y + rect.height - 1};
}

static bool boxes_are_equal(struct box a, struct box b)
{
    return a.left == b.left && a.top == b.top && a.right == b.right && a.bottom == b.bottom;
}

/* Between 0 and 1, with NaN as 0. Working on the bits needs no floating-point mode. */
static uint32_t clamped_depth(uint32_t bits)
{
    const uint32_t infinity = 0x7f800000;
    if (bits > infinity) /* negative, or not a number */
        return 0;
    return bits < FARTHEST_DEPTH ? bits : FARTHEST_DEPTH;
}

/* Sets every sample, in tiles that have been realized. `pixels` may be in the picture. */
static void write_span(rst_buffer *buffer, struct span span, const void *pixels)
{
    for (int s = 0; buffer->store && s < buffer->samples; s++)
        rsti_buffer_set_samples(buffer, span, s, pixels);
    if (buffer_has_picture(buffer)) {
        memmove(image_pixel(&buffer->image, span.x, span.y), pixels,
                (size_t)span.count * buffer_pixel_size(buffer));
    }
}

/* What a clear does to a tile's row of pixels. */
struct clearing {
    uint8_t value[TILE * LARGEST_PIXEL], kept_bits[TILE * LARGEST_PIXEL];
    bool masked;
};

/* Not inlined, so that its arithmetic stays between the changes of floating-point mode. */
__attribute__((noinline)) static void pack_clear_color(rst_format format, rst_color color,
                                                       void *pixel)
{
    const vfloat channels[4] = {vf_splat(color.r), vf_splat(color.g), vf_splat(color.b),
                                vf_splat(color.a)};
    uint32_t words[MAX_PLANES] = {0};
    for (int k = 0; format_is_float_color(format) && k < MAX_PLANES; k++)
        words[k] = (uint32_t)with_one_nan(channels[k])[0];
    if (format_is_four_bytes(format))
        words[0] = (uint32_t)pack_color(channels)[0];
    pack_pixels(format, words, 1, 1, pixel);
}

/* Sets the bytes of the channels that are skipped, and tells whether the format has any. */
static bool mark_channels(rst_format format, unsigned skip_channels, uint8_t *pixel)
{
    const struct format_layout layout = format_layout(format);
    bool any = false;
    for (int i = 0; layout.type != CHANNEL_DATA && i < layout.size; i++) {
        const int place = i * layout.channels / layout.size;
        const int channel = format == RST_FORMAT_BGRA8 && place != ALPHA ? 2 - place : place;
        pixel[i] = skip_channels >> channel & 1 ? UINT8_MAX : 0;
        any |= pixel[i] != 0;
    }
    return any;
}

static void prepare_clearing(const rst_buffer *buffer, const rst_clear_desc *desc,
                             struct clearing *clearing)
{
    uint8_t value[LARGEST_PIXEL] = {0};
    uint8_t kept_bits[LARGEST_PIXEL] = {0};
    clearing->masked = false;
    if (buffer->kind == RST_BUFFER_COLOR) {
        const float_mode callers = float_mode_enter();
        pack_clear_color(buffer->image.format, desc->color, value);
        float_mode_restore(callers);
        clearing->masked = mark_channels(buffer->image.format, desc->skip_channels, kept_bits);
    } else if (buffer->kind == RST_BUFFER_DEPTH) {
        uint32_t bits = 0;
        memcpy(&bits, &desc->depth, sizeof bits);
        bits = clamped_depth(bits);
        memcpy(value, &bits, sizeof bits);
    } else {
        value[0] = desc->stencil;
        kept_bits[0] = desc->skip_stencil_bits;
        clearing->masked = desc->skip_stencil_bits != 0;
    }
    repeat_pixel(clearing->value, value, buffer_pixel_size(buffer));
    repeat_pixel(clearing->kept_bits, kept_bits, buffer_pixel_size(buffer));
}

static void clear_unkept_bits(uint8_t *bytes, const struct clearing *clearing, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] ^= (bytes[i] ^ clearing->value[i]) & (uint8_t)~clearing->kept_bits[i];
}

static void clear_span(rst_buffer *buffer, struct span span, const struct clearing *clearing)
{
    if (!clearing->masked) {
        write_span(buffer, span, clearing->value);
        return;
    }
    const size_t size = (size_t)span.count * buffer_pixel_size(buffer);
    const bool stored = buffer->contents[tile_at(buffer, span.x, span.y)] == TILE_STORED;
    for (int s = 0; stored && s < buffer->samples; s++) {
        uint8_t pixels[TILE * LARGEST_PIXEL];
        rsti_buffer_get_samples(buffer, span, s, pixels);
        clear_unkept_bits(pixels, clearing, size);
        rsti_buffer_set_samples(buffer, span, s, pixels);
    }
    if (buffer_has_picture(buffer))
        clear_unkept_bits(image_pixel(&buffer->image, span.x, span.y), clearing, size);
}

static bool clear_area(rst_buffer *buffer, struct box area, const struct clearing *clearing)
{
    const bool replaces = !clearing->masked;
    if (replaces && boxes_are_equal(area, whole_buffer(buffer))) {
        rsti_buffer_note_clear(buffer, clearing->value);
        return true;
    }
    const bool as_noted =
        memcmp(clearing->value, buffer->clear_row, buffer_pixel_size(buffer)) == 0;
    for (int y = area.top & -TILE; y <= area.bottom; y += TILE) {
        for (int x = area.left & -TILE; x <= area.right; x += TILE) {
            const struct box tile = tile_around(buffer, x, y);
            const struct box part = box_intersection(tile, area);
            uint8_t *content = &buffer->contents[tile_at(buffer, x, y)];
            if (as_noted && (*content == TILE_CLEAR || (replaces && boxes_are_equal(part, tile)))) {
                *content = TILE_CLEAR;
                continue;
            }
            if (!rsti_buffer_realize(buffer, part))
                return false;
            for (int row = part.top; row <= part.bottom; row++)
                clear_span(buffer, (struct span){part.left, row, part.right - part.left + 1},
                           clearing);
        }
    }
    return true;
}

rst_status rst_buffer_clear(rst_buffer *buffer, const rst_clear_desc *desc, rst_error *error)
{
    if (!buffer || !desc)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a clear needs a buffer and a description");
    if (buffer->kind == RST_BUFFER_DEPTH && !(desc->depth >= 0 && desc->depth <= 1))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the depth to clear to is outside 0 to 1");
    const rst_rect rect =
        desc->rect ? *desc->rect : (rst_rect){0, 0, buffer->image.width, buffer->image.height};
    const rst_status status = check_rect(buffer, rect, error);
    if (status != RST_OK || rect.width == 0 || rect.height == 0)
        return status;
    struct clearing clearing;
    prepare_clearing(buffer, desc, &clearing);
    return clear_area(buffer, box_of(rect), &clearing) ? RST_OK : rsti_out_of_memory(error);
}

static rst_status check_picture(const rst_buffer *buffer, int x, int y, const rst_image *image,
                                rst_error *error)
{
    if (!buffer || !image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a buffer and a picture's pixels are needed");
    const bool is_depth = buffer->kind == RST_BUFFER_DEPTH && image->format == RST_FORMAT_R32F;
    if (image->format != buffer->image.format && !is_depth)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture's format is not the buffer's");
    const rst_status status = image_check_shape(image, "picture", error);
    return status != RST_OK
               ? status
               : check_rect(buffer, (rst_rect){x, y, image->width, image->height}, error);
}

rst_status rst_buffer_read(rst_buffer *buffer, int x, int y, const rst_image *to, rst_error *error)
{
    const rst_status status = check_picture(buffer, x, y, to, error);
    if (status != RST_OK)
        return status;
    if (buffer_has_picture(buffer))
        (void)rsti_buffer_realize(buffer, box_of((rst_rect){x, y, to->width, to->height}));
    for (int row = 0; row < to->height; row++) {
        void *pixels = image_row(to, row);
        if (buffer_has_picture(buffer))
            memmove(pixels, image_pixel(&buffer->image, x, y + row), image_row_size(to));
        else
            rsti_buffer_get_samples(buffer, (struct span){x, y + row, to->width}, 0, pixels);
    }
    return RST_OK;
}

static void write_depths(rst_buffer *buffer, struct span span, const char *floats)
{
    for (int done = 0; done < span.count; done += TILE) {
        const int count = min_int(span.count - done, TILE);
        uint32_t depths[TILE];
        memcpy(depths, floats + (size_t)done * sizeof *depths, (size_t)count * sizeof *depths);
        for (int i = 0; i < count; i++)
            depths[i] = clamped_depth(depths[i]);
        write_span(buffer, (struct span){span.x + done, span.y, count}, depths);
    }
}

rst_status rst_buffer_write(rst_buffer *buffer, int x, int y, const rst_image *from,
                            rst_error *error)
{
    const rst_status status = check_picture(buffer, x, y, from, error);
    if (status != RST_OK)
        return status;
    if (!rsti_buffer_realize(buffer, box_of((rst_rect){x, y, from->width, from->height})))
        return rsti_out_of_memory(error);
    for (int row = 0; row < from->height; row++) {
        const struct span span = {x, y + row, from->width};
        if (buffer->kind == RST_BUFFER_DEPTH)
            write_depths(buffer, span, image_row(from, row));
        else
            write_span(buffer, span, image_row(from, row));
    }
    return RST_OK;
}

/* Whether a copy has to take each sample by itself. Otherwise a colour's picture says it all. */
static bool copies_samples(const rst_buffer *to, const rst_buffer *from)
{
    return !buffer_has_picture(to) || (to->samples > 1 && from->samples > 1 && from->store);
}

/* Where the spans overlap, the pieces go from the end that is written first. */
static void copy_samples(rst_buffer *to, struct span target, const rst_buffer *from,
                         struct span source)
{
    for (int done = 0; done < source.count; done += TILE) {
        const int count = min_int(source.count - done, TILE);
        const int start = target.x > source.x ? source.count - done - count : done;
        for (int s = 0; s < to->samples; s++) {
            uint8_t pixels[TILE * LARGEST_PIXEL];
            rsti_buffer_get_samples(from, (struct span){source.x + start, source.y, count},
                                    s % from->samples, pixels);
            rsti_buffer_set_samples(to, (struct span){target.x + start, target.y, count}, s,
                                    pixels);
        }
    }
    if (buffer_has_picture(to)) {
        memmove(image_pixel(&to->image, target.x, target.y),
                image_pixel(&from->image, source.x, source.y),
                (size_t)source.count * buffer_pixel_size(to));
    }
}

rst_status rst_buffer_copy(rst_buffer *to, int x, int y, rst_buffer *from, rst_rect rect,
                           rst_error *error)
{
    if (!to || !from || to->kind != from->kind || to->image.format != from->image.format)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a copy needs buffers of one kind and format");
    const rst_rect place = {x, y, rect.width, rect.height};
    rst_status status = check_rect(from, rect, error);
    if (status == RST_OK)
        status = check_rect(to, place, error);
    if (status != RST_OK || rect.width == 0 || rect.height == 0)
        return status;
    if (buffer_has_picture(from))
        (void)rsti_buffer_realize(from, box_of(rect));
    const bool by_sample = copies_samples(to, from);
    if (!(by_sample ? rsti_buffer_store(to, box_of(place))
                    : rsti_buffer_realize(to, box_of(place))))
        return rsti_out_of_memory(error);
    for (int i = 0; i < rect.height; i++) {
        const int row = y > rect.y ? rect.height - 1 - i : i;
        const struct span target = {x, y + row, rect.width};
        if (by_sample)
            copy_samples(to, target, from, (struct span){rect.x, rect.y + row, rect.width});
        else
            write_span(to, target, image_pixel(&from->image, rect.x, rect.y + row));
    }
    return RST_OK;
}
