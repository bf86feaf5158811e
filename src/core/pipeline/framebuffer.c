#include "pipeline/framebuffer.h"

#include "platform/error.h"
#include "platform/image.h"
#include "platform/memory.h"

#include <stdlib.h>
#include <string.h>

static rst_image target_image(const rst_framebuffer_desc *desc, int index)
{
    const rst_target_desc *target = &desc->targets[index];
    const bool given_stride = target->pixels && target->stride;
    return (rst_image){desc->width, desc->height, target->format, target->pixels,
                       given_stride ? target->stride : 4 * (size_t)desc->width};
}

static rst_status check_desc(const rst_framebuffer_desc *desc, rst_error *error)
{
    if (desc->samples != 0 && desc->samples != 1 && desc->samples != MAX_SAMPLES) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a framebuffer has 1 or 4 samples, not %d",
                         desc->samples);
    }
    if (desc->target_count < 0 || desc->target_count > RST_MAX_TARGETS) {
        return rsti_fail(error, desc->target_count < 0 ? RST_ERROR_ARGUMENT : RST_ERROR_LIMIT,
                         "a framebuffer has 1 to %d targets, not %d", RST_MAX_TARGETS,
                         desc->target_count);
    }
    if (desc->depth_only && desc->target_count > 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a depth-only framebuffer has no targets");
    rst_status status = RST_OK;
    for (int i = 0; status == RST_OK && i < max_int(desc->target_count, 1); i++) {
        const rst_image image = target_image(desc, i);
        status = image_check_shape(&image, "framebuffer", error);
    }
    return status;
}

rst_status rst_framebuffer_create(const rst_framebuffer_desc *desc, rst_framebuffer **framebuffer,
                                  rst_error *error)
{
    if (framebuffer)
        *framebuffer = NULL;
    if (!desc || !framebuffer)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a framebuffer's description or place is NULL");
    const rst_status status = check_desc(desc, error);
    if (status != RST_OK)
        return status;
    const int tiles_across = (desc->width + TILE - 1) / TILE;
    const int tile_count = tiles_across * ((desc->height + TILE - 1) / TILE);
    rst_framebuffer *made = calloc(1, sizeof *made + (size_t)tile_count);
    if (!made)
        return rsti_out_of_memory(error);
    made->width = desc->width;
    made->height = desc->height;
    made->samples = max_int(desc->samples, 1);
    made->target_count = desc->depth_only ? 0 : max_int(desc->target_count, 1);
    made->tiles_across = tiles_across;
    made->tile_count = tile_count;
    made->clear_words[BUFFER_DEPTH] = FARTHEST_DEPTH;
    for (int i = 0; i < made->target_count; i++) {
        rst_image *image = &made->images[i];
        *image = target_image(desc, i);
        if (!image->pixels) {
            made->owned_pixels[i] = rsti_allocate_zeroed(image->stride * (size_t)image->height);
            image->pixels = made->owned_pixels[i];
        }
        if (!image->pixels) {
            rst_framebuffer_destroy(made);
            return rsti_out_of_memory(error);
        }
    }
    *framebuffer = made;
    return RST_OK;
}

void rst_framebuffer_destroy(rst_framebuffer *framebuffer)
{
    if (!framebuffer)
        return;
    for (int i = 0; i < RST_MAX_TARGETS; i++)
        rsti_free_aligned(framebuffer->owned_pixels[i]);
    for (int buffer = 0; buffer < BUFFER_COUNT; buffer++)
        rsti_free_aligned(framebuffer->stores[buffer]);
    free(framebuffer);
}

bool rsti_framebuffer_reserve(rst_framebuffer *framebuffer, unsigned buffers)
{
    RSTI_ASSERT(buffers < 1U << BUFFER_COUNT);
    const uint64_t sheets = (uint64_t)framebuffer->tile_count * (uint64_t)framebuffer->samples;
    for (int buffer = 0; buffer < BUFFER_COUNT; buffer++) {
        if ((buffers >> buffer & 1) && !framebuffer->stores[buffer]) {
            framebuffer->stores[buffer] = rsti_allocate_aligned(sheets * SHEET_WORDS * 4);
            if (!framebuffer->stores[buffer])
                return false;
        }
    }
    return true;
}

rst_image rst_framebuffer_image(const rst_framebuffer *framebuffer, int target)
{
    const bool exists = framebuffer && target >= 0 && target < framebuffer->target_count;
    return exists ? framebuffer->images[target] : (rst_image){0};
}

/* The first sample of the tile's row that starts at (x, y), or NULL if the tile is clear. */
static const uint32_t *stored_row(const rst_framebuffer *framebuffer, int buffer, int x, int y)
{
    RSTI_ASSERT(x % TILE == 0 && box_holds(whole_picture(framebuffer), x, y));
    const int tile = y / TILE * framebuffer->tiles_across + x / TILE;
    if (!(framebuffer->tile_flags[tile] >> buffer & 1))
        return NULL;
    return stored_sheets(framebuffer, buffer, tile) + (ptrdiff_t)(y % TILE) * TILE;
}

void rst_framebuffer_read_depth(const rst_framebuffer *framebuffer, float *depth)
{
    uint32_t clear_row[TILE];
    for (int i = 0; i < TILE; i++)
        clear_row[i] = framebuffer->clear_words[BUFFER_DEPTH];
    for (int y = 0; y < framebuffer->height; y++, depth += framebuffer->width) {
        for (int x = 0; x < framebuffer->width; x += TILE) {
            const uint32_t *row = stored_row(framebuffer, BUFFER_DEPTH, x, y);
            memcpy(depth + x, row ? row : clear_row,
                   (size_t)min_int(TILE, framebuffer->width - x) * 4);
        }
    }
}

void rst_framebuffer_read_stencil(const rst_framebuffer *framebuffer, uint8_t *stencil)
{
    for (int y = 0; y < framebuffer->height; y++) {
        for (int x = 0; x < framebuffer->width; x += TILE) {
            const uint32_t *row = stored_row(framebuffer, BUFFER_STENCIL, x, y);
            for (int i = 0; i < min_int(TILE, framebuffer->width - x); i++)
                *stencil++ = (uint8_t)(row ? row[i] : framebuffer->clear_words[BUFFER_STENCIL]);
        }
    }
}
