/* A framebuffer is its pictures, in rows, and behind them what only the pipeline sees: depth,
 * stencil and the separate samples, tile by tile. Those are allocated when a pass first has to
 * keep them, and a tile holds them only once something is drawn there, so clearing is free. */
#ifndef RASTRUM_PIPELINE_FRAMEBUFFER_H
#define RASTRUM_PIPELINE_FRAMEBUFFER_H

#include "pipeline/grid.h"

#include <rastrum/framebuffer.h>

/* The layers of a tile, each with a plane for every sample. */
enum { LAYER_DEPTH = RST_MAX_TARGETS, LAYER_STENCIL, LAYER_COUNT };

/* A tile's flags. Bit n says that layer n's store holds the tile. Otherwise depth and stencil
 * have their clear values, and each colour sample is the picture's pixel. */
enum {
    COLOR_LAYERS = (1 << RST_MAX_TARGETS) - 1,
    TILE_AWAITS_CLEAR = 1 << LAYER_COUNT, /* the pictures are yet to get their clear values */
};

enum { FARTHEST_DEPTH = 0x3f800000 }; /* the bits of 1 */

struct rst_framebuffer {
    int width, height, samples, target_count;
    int tiles_across, tile_count;
    rst_image images[RST_MAX_TARGETS];
    void *owned_pixels[RST_MAX_TARGETS];
    uint32_t *stores[LAYER_COUNT];
    uint32_t clear_words[LAYER_COUNT];
    uint8_t tile_flags[];
};

/* Allocates the stores of the layers whose bits are set. False when memory runs out. */
bool rsti_framebuffer_reserve(rst_framebuffer *framebuffer, unsigned layers);

static inline uint32_t *stored_planes(const rst_framebuffer *framebuffer, int layer, int tile)
{
    return framebuffer->stores[layer] + (size_t)tile * (size_t)framebuffer->samples * PLANE_WORDS;
}

#endif
