/* Making a buffer, and finding its samples wherever each tile has them. */
#include "pipeline/buffer.h"

#include "pipeline/sheets.h"
#include "platform/memory.h"

#include <stdlib.h>
#include <string.h>

size_t rst_format_size(rst_format format)
{
    return format_layout(format).size;
}

static rst_image image_for(const rst_buffer_desc *desc)
{
    if (desc->kind == RST_BUFFER_COLOR) {
        return (rst_image){desc->width, desc->height, desc->format, desc->pixels,
                           desc->pixels ? desc->stride : 0};
    }
    return (rst_image){desc->width, desc->height,
                       desc->kind == RST_BUFFER_DEPTH ? RST_FORMAT_FLOAT32 : RST_FORMAT_R8};
}

static rst_status check_desc(const rst_buffer_desc *desc, rst_error *error)
{
    if (!is_known_enum(desc->kind, RST_BUFFER_STENCIL))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a buffer's kind is unknown");
    if (desc->samples != 0 && desc->samples != 1 && desc->samples != MAX_SAMPLES) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a buffer has 1 or 4 samples, not %d",
                         desc->samples);
    }
    if (desc->kind != RST_BUFFER_COLOR && desc->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "only a colour buffer can be given pixels");
    const rst_image image = image_for(desc);
    return desc->kind == RST_BUFFER_COLOR ? rsti_check_target(&image, "buffer", error)
                                          : image_check_shape(&image, "buffer", error);
}

rst_status rsti_check_target(const rst_image *image, const char *what, rst_error *error)
{
    const rst_format format = image->format;
    if (format == RST_FORMAT_RGB9E5 || format == RST_FORMAT_R8 || format == RST_FORMAT_RG8) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a %s's format cannot be RGB9E5, R8 or RG8, which are for textures", what);
    }
    return image_check_shape(image, what, error);
}

rst_status rst_buffer_create(const rst_buffer_desc *desc, rst_buffer **buffer, rst_error *error)
{
    if (buffer)
        *buffer = NULL;
    if (!desc || !buffer)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a buffer's description or place is NULL");
    const rst_status status = check_desc(desc, error);
    if (status != RST_OK)
        return status;
    const int tile_count = tiles_along(desc->width) * tiles_along(desc->height);
    rst_buffer *made = calloc(1, sizeof *made + (size_t)tile_count);
    if (!made)
        return rsti_out_of_memory(error);
    made->kind = desc->kind;
    made->image = image_for(desc);
    made->image.stride = (size_t)image_stride(&made->image);
    made->samples = max_int(desc->samples, 1);
    made->planes = planes_of(made->image.format);
    made->tiles_across = tiles_along(desc->width);
    made->tile_count = tile_count;
    _Static_assert(TILE_CLEAR == 0, "a new buffer is clear, to zero");
    if (desc->kind == RST_BUFFER_DEPTH) {
        rsti_buffer_note_clear(made, &(float){1.0F});
    } else if (desc->pixels) {
        memset(made->contents, TILE_IN_PICTURE, (size_t)tile_count);
    } else if (desc->kind == RST_BUFFER_COLOR) {
        made->owned_pixels = rsti_allocate_aligned(made->image.stride * (uint64_t)desc->height);
        made->image.pixels = made->owned_pixels;
        if (!made->owned_pixels) {
            free(made);
            return rsti_out_of_memory(error);
        }
    }
    *buffer = made;
    return RST_OK;
}

void rst_buffer_destroy(rst_buffer *buffer)
{
    if (!buffer)
        return;
    rsti_free_aligned(buffer->owned_pixels);
    rsti_free_aligned(buffer->store);
    free(buffer);
}

rst_image rst_buffer_image(rst_buffer *buffer)
{
    if (!buffer)
        return (rst_image){0};
    if (buffer_has_picture(buffer))
        (void)rsti_buffer_realize(buffer, whole_buffer(buffer));
    return buffer->image;
}

bool rsti_buffer_reserve(rst_buffer *buffer)
{
    const uint64_t words = (uint64_t)(plane_pitch(buffer) * buffer->planes);
    if (!buffer->store)
        buffer->store = rsti_allocate_aligned(words * (uint64_t)buffer->tile_count * 4);
    return buffer->store != NULL;
}

void rsti_buffer_note_clear(rst_buffer *buffer, const void *pixel)
{
    repeat_pixel(buffer->clear_row, pixel, buffer_pixel_size(buffer));
    unpack_pixels(buffer->image.format, pixel, 1, buffer->clear_words, 1);
    memset(buffer->contents, TILE_CLEAR, (size_t)buffer->tile_count);
}

static void clear_picture_under(const rst_buffer *buffer, struct box tile)
{
    const size_t size = (size_t)(tile.right - tile.left + 1) * buffer_pixel_size(buffer);
    for (int y = tile.top; y <= tile.bottom; y++)
        memcpy(image_pixel(&buffer->image, tile.left, y), buffer->clear_row, size);
}

/* Its words beyond the buffer's sides get the clear value too, as tiles read them. */
static void fill_store_under(const rst_buffer *buffer, struct box tile)
{
    uint32_t *sheets = stored_sheets(buffer, tile_at(buffer, tile.left, tile.top));
    for (int i = 0; i < buffer->planes * buffer->samples; i++)
        fill_rows(sheets + (ptrdiff_t)i * SHEET_WORDS, TILE,
                  buffer->clear_words[i / buffer->samples]);
    for (int s = 0; buffer_has_picture(buffer) && s < buffer->samples; s++) {
        for (int y = tile.top; y <= tile.bottom; y++) {
            unpack_pixels(buffer->image.format, image_pixel(&buffer->image, tile.left, y),
                          tile.right - tile.left + 1,
                          sample_sheet(sheets, s) + (ptrdiff_t)(y - tile.top) * TILE,
                          plane_pitch(buffer));
        }
    }
}

void rsti_buffer_rasterize_sketch(const rst_buffer *buffer, int tile, uint32_t *sheet)
{
    RSTI_ASSERT(buffer->contents[tile] == TILE_SKETCHED);
    uint32_t depths[TILE_PIXELS];
    rsti_rasterize_sketch(stored_sketch(buffer, tile), 0, TILE - 1, depths);
    memcpy(sheet, depths, sizeof depths);
}

/* Takes the tiles under the area at least as far down the list of contents as `wanted`. */
static bool advance_tiles(rst_buffer *buffer, struct box area, enum tile_content wanted)
{
    if (wanted == TILE_STORED && !rsti_buffer_reserve(buffer))
        return false;
    for (int y = area.top & -TILE; y <= area.bottom; y += TILE) {
        for (int x = area.left & -TILE; x <= area.right; x += TILE) {
            const int tile = tile_at(buffer, x, y);
            uint8_t *content = &buffer->contents[tile];
            if (*content >= wanted)
                continue;
            if (*content == TILE_CLEAR && buffer_has_picture(buffer))
                clear_picture_under(buffer, tile_around(buffer, x, y));
            if (*content == TILE_SKETCHED)
                rsti_buffer_rasterize_sketch(buffer, tile, stored_sheets(buffer, tile));
            else if (wanted == TILE_STORED)
                fill_store_under(buffer, tile_around(buffer, x, y));
            *content = (uint8_t)wanted;
        }
    }
    return true;
}

bool rsti_buffer_realize(rst_buffer *buffer, struct box area)
{
    return advance_tiles(buffer, area, buffer_has_picture(buffer) ? TILE_IN_PICTURE : TILE_STORED);
}

bool rsti_buffer_store(rst_buffer *buffer, struct box area)
{
    RSTI_ASSERT(!buffer_has_picture(buffer) || buffer->samples > 1);
    return advance_tiles(buffer, area, TILE_STORED);
}

/* Takes from a span as much as is in its first tile. */
static struct span take_within_tile(struct span *rest)
{
    const struct span part = {rest->x, rest->y, min_int(rest->count, TILE - rest->x % TILE)};
    rest->x += part.count;
    rest->count -= part.count;
    return part;
}

static uint32_t *stored_words(const rst_buffer *buffer, struct span span, int sample)
{
    RSTI_ASSERT(sample < buffer->samples);
    return sample_sheet(stored_sheets(buffer, tile_at(buffer, span.x, span.y)), sample) +
           (span.y % TILE * TILE + span.x % TILE);
}

void rsti_buffer_get_samples(const rst_buffer *buffer, struct span span, int sample, void *pixels)
{
    for (char *to = pixels; span.count > 0;) {
        const struct span part = take_within_tile(&span);
        const size_t size = (size_t)part.count * buffer_pixel_size(buffer);
        const enum tile_content content = buffer->contents[tile_at(buffer, part.x, part.y)];
        if (content == TILE_STORED) {
            pack_pixels(buffer->image.format, stored_words(buffer, part, sample),
                        plane_pitch(buffer), part.count, to);
        } else if (content == TILE_SKETCHED) {
            uint32_t row[TILE];
            rsti_rasterize_sketch(stored_sketch(buffer, tile_at(buffer, part.x, part.y)),
                                  part.y % TILE, part.y % TILE, row);
            memcpy(to, row + part.x % TILE, size);
        } else if (content == TILE_IN_PICTURE) {
            memcpy(to, image_pixel(&buffer->image, part.x, part.y), size);
        } else {
            memcpy(to, buffer->clear_row, size);
        }
        to += size;
    }
}

void rsti_buffer_set_samples(rst_buffer *buffer, struct span span, int sample, const void *pixels)
{
    for (const char *from = pixels; span.count > 0;) {
        const struct span part = take_within_tile(&span);
        if (buffer->contents[tile_at(buffer, part.x, part.y)] == TILE_STORED) {
            unpack_pixels(buffer->image.format, from, part.count,
                          stored_words(buffer, part, sample), plane_pitch(buffer));
        }
        from += (size_t)part.count * buffer_pixel_size(buffer);
    }
}
