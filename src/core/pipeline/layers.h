/* Order-independent transparency. A tile keeps every shaded fragment of consecutive sorted draws,
 * the nth of each pixel in layer n, and then sorts and composites them sample by sample. When a
 * pixel has more layers than fit, the draws are taken again in halves of the tile, which each have
 * room for twice as many. So the memory is fixed, and the result is exact. */
#ifndef RASTRUM_PIPELINE_LAYERS_H
#define RASTRUM_PIPELINE_LAYERS_H

#include "pipeline/tile.h"
#include "simd/math.h"
#include "texture/color.h"

enum { LAYER_ENTRIES = RST_MAX_LAYERS * WIDEST_VECTOR, UNCOVERED = -1 };

/* Padded against conflicts in the cache, as sheets are. */
enum { LAYER_PADDING = SHEET_WORDS - TILE_PIXELS, LAYER_WORDS = LAYER_ENTRIES + LAYER_PADDING };
_Static_assert((int)LAYER_PADDING >= (int)WIDEST_VECTOR, "a vector may start at the last entry");
_Static_assert(TILE_PIXELS + WIDEST_VECTOR <= LAYER_ENTRIES,
               "a whole tile has room for at least one layer");

/* A traced fragment, whose report waits for its turn to be composited. */
struct held_event {
    rst_trace_event event;
    int layer; /* UNCOVERED if it did not pass */
    int32_t distance;
};

struct layers {
    struct box area; /* in the tile; its width is a multiple of the widest vector */
    int width, pixels, pitch;
    bool overflowed;
    int held_count;
    int32_t traced_below[MAX_SAMPLES];
    uint32_t counts[TILE_PIXELS];
    /* A fragment's entry is layer * pitch + pixel. Its colour is a struct layer_color. */
    uint32_t red_green[LAYER_WORDS], blue_alpha[LAYER_WORDS];
    uint32_t distances[MAX_SAMPLES][LAYER_WORDS]; /* greater is farther, or UNCOVERED */
    uint32_t sorting[RST_MAX_LAYERS][4][WIDEST_VECTOR];
    struct held_event held[RST_MAX_LAYERS];
};

/* fragment/layers.c */
void start_layers(struct tile *tile, struct box area) KERNEL(start_layers);

/* Adds the shaded vector of the batch that starts at lane `i`, at the samples that passed. No two
 * of those may share a pixel. */
void add_layer(struct tile *tile, const struct pipeline *pipeline, int i, vint fragments,
               const vint depths[]) KERNEL(add_layer);

/* Adds the whole batch, whose fragments have passed `less` and have no other test to pass. */
void add_layers(struct tile *tile, const uint32_t *fragments, int count) KERNEL(add_layers);

/* fragment/composite.c */
void composite_layers(struct tile *tile) KERNEL(composite_layers);

/* fragment/trace.c: reports the held events, each with the pixel as it is after that layer. */
void rsti_trace_report_layers(const struct tile *tile);

/* A sorted fragment's colour: premultiplied, in 16 bits a channel. */
struct layer_color {
    vint red_green, blue_alpha;
};

INLINE struct layer_color premultiply(rst_lanes shaded[4], int i)
{
    const vfloat alpha = vf_saturate(vf_load(&shaded[ALPHA][i])) * UINT16_MAX;
    vint channels[3];
    UNROLL
    for (int k = 0; k < ALPHA; k++)
        channels[k] = vi_round(vf_saturate(vf_load(&shaded[k][i])) * alpha);
    return (struct layer_color){channels[0] | vi_shift_left(channels[1], 16),
                                channels[2] | vi_shift_left(vi_round(alpha), 16)};
}

INLINE void unpack_bytes(vint pixels, vfloat bytes[4])
{
    UNROLL
    for (int k = 0; k < 4; k++)
        bytes[k] = vf_from_int(byte_of(pixels, k));
}

/* Porter and Duff's over, onto channels from 0 to 255. A colour of zeros changes nothing. */
INLINE void put_over(struct layer_color color, vfloat bytes[4])
{
    const vint channels[4] = {
        color.red_green & UINT16_MAX, vi_shift_right_unsigned(color.red_green, 16),
        color.blue_alpha & UINT16_MAX, vi_shift_right_unsigned(color.blue_alpha, 16)};
    const vfloat through = 1.0F - vf_from_int(channels[ALPHA]) * (1.0F / UINT16_MAX);
    UNROLL
    for (int k = 0; k < 4; k++)
        bytes[k] = bytes[k] * through + vf_from_int(channels[k]) * (255.0F / UINT16_MAX);
}

#endif
