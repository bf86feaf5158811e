/* A framebuffer is its pictures, in rows, and behind them what only the pipeline sees: depth,
 * stencil and the separate samples, tile by tile. Those are allocated when a pass first has to
 * keep them, and a tile holds them only once something is drawn there, so clearing is free. */
#ifndef RASTRUM_PIPELINE_FRAMEBUFFER_H
#define RASTRUM_PIPELINE_FRAMEBUFFER_H

#include "pipeline/grid.h"

#include <rastrum/texture.h>

/* The buffers of a tile, each with a sheet for every sample. */
enum { BUFFER_DEPTH = RST_MAX_TARGETS, BUFFER_STENCIL, BUFFER_COUNT };

/* A tile's flags. Bit n says that buffer n's store holds the tile. Otherwise depth and stencil
 * have their clear values, and each colour sample is the picture's pixel. */
enum {
    COLOR_BUFFERS = (1 << RST_MAX_TARGETS) - 1,
    TILE_AWAITS_CLEAR = 1 << BUFFER_COUNT, /* the pictures are yet to get their clear values */
};
_Static_assert(TILE_AWAITS_CLEAR <= UINT8_MAX, "a tile's flags are a byte");

enum { FARTHEST_DEPTH = 0x3f800000 }; /* the bits of 1 */

struct rst_framebuffer {
    int width, height, samples, target_count;
    int tiles_across, tile_count;
    rst_image images[RST_MAX_TARGETS];
    void *owned_pixels[RST_MAX_TARGETS];
    uint32_t *stores[BUFFER_COUNT];
    uint32_t clear_words[BUFFER_COUNT];
    uint8_t tile_flags[];
};

/* Allocates the stores of the buffers whose bits are set. False when memory runs out. */
bool rsti_framebuffer_reserve(rst_framebuffer *framebuffer, unsigned buffers);

/* depth_texture.c: whether the texture has the framebuffer's size, and can hold depths. */
rst_status rsti_check_depth_texture(const rst_texture *texture, const rst_framebuffer *framebuffer,
                                    rst_error *error);

/* `depths` is the sheet of the tile's first samples, or NULL for what the framebuffer holds. Once
 * all tiles are copied, the texture needs rsti_texture_complete. */
void rsti_copy_tile_depth(const rst_framebuffer *from, int tile, const uint32_t *depths,
                          rst_texture *to);

static inline bool is_color_buffer(int buffer)
{
    return buffer < BUFFER_DEPTH;
}

static inline struct box whole_picture(const rst_framebuffer *framebuffer)
{
    return (struct box){0, 0, framebuffer->width - 1, framebuffer->height - 1};
}

static inline uint32_t *stored_sheets(const rst_framebuffer *framebuffer, int buffer, int tile)
{
    RSTI_ASSERT(framebuffer->stores[buffer] && int_below(tile, framebuffer->tile_count));
    return framebuffer->stores[buffer] + (size_t)tile * (size_t)framebuffer->samples * SHEET_WORDS;
}

#endif
