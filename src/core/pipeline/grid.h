/* The units that window space is cut into. Inside the pipeline y runs down from the top row. */
#ifndef RASTRUM_PIPELINE_GRID_H
#define RASTRUM_PIPELINE_GRID_H

#include "platform/assert.h"
#include "platform/integer.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    SUBPIXEL_BITS = 8,
    SUBPIXELS = 1 << SUBPIXEL_BITS,
    PIXEL_CENTRE = SUBPIXELS / 2,

    TILE_BITS = 6,
    TILE = 1 << TILE_BITS,
    TILE_PIXELS = TILE * TILE,
    /* A sheet is a word for each pixel of a tile. Sheets that were a power of two apart would
     * compete for the same sets of the cache, so each is padded by nine cache lines. */
    SHEET_WORDS = TILE_PIXELS + 144,

    MAX_SAMPLES = 4,
    SAMPLE_MARGIN = SUBPIXELS / 8, /* of the outermost sample from the pixel's side */
};
_Static_assert(SHEET_WORDS > TILE_PIXELS, "the word after a sheet takes the writes of idle lanes");
_Static_assert(SHEET_WORDS % 16 == 0, "every sheet starts on a cache line");

/* A sample's place in subpixels from the pixel's top left. */
static inline int sample_x(int samples, int sample)
{
    RSTI_ASSERT(int_below(sample, samples));
    static const int x[MAX_SAMPLES] = {96, 224, 32, 160};
    return samples == 1 ? PIXEL_CENTRE : x[sample];
}

static inline int sample_y(int samples, int sample)
{
    RSTI_ASSERT(int_below(sample, samples));
    return samples == 1 ? PIXEL_CENTRE : SAMPLE_MARGIN + sample * (SUBPIXELS / MAX_SAMPLES);
}

/* The same in pixels from its centre. */
static inline float sample_right(int samples, int sample)
{
    return (float)(sample_x(samples, sample) - PIXEL_CENTRE) / SUBPIXELS;
}

static inline float sample_down(int samples, int sample)
{
    return (float)(sample_y(samples, sample) - PIXEL_CENTRE) / SUBPIXELS;
}

/* Pixels or tiles, all four sides included. */
struct box {
    int left, top, right, bottom;
};

static inline struct box box_intersection(struct box a, struct box b)
{
    return (struct box){max_int(a.left, b.left), max_int(a.top, b.top), min_int(a.right, b.right),
                        min_int(a.bottom, b.bottom)};
}

static inline struct box box_union(struct box a, struct box b)
{
    return (struct box){min_int(a.left, b.left), min_int(a.top, b.top), max_int(a.right, b.right),
                        max_int(a.bottom, b.bottom)};
}

/* Into halves, with widths that stay multiples of `unit`. False if it cannot be done. */
static inline bool box_split(struct box area, int unit, struct box halves[2])
{
    RSTI_ASSERT((area.right - area.left + 1) % unit == 0);
    const int units = (area.right - area.left + 1) / unit;
    const int height = area.bottom - area.top + 1;
    halves[0] = halves[1] = area;
    if (units > height) {
        halves[1].left += units / 2 * unit;
        halves[0].right = halves[1].left - 1;
    } else {
        halves[1].top += height / 2;
        halves[0].bottom = halves[1].top - 1;
    }
    return units > 1 || height > 1;
}

static inline bool box_holds(struct box area, int x, int y)
{
    return area.left <= x && x <= area.right && area.top <= y && y <= area.bottom;
}

/* For assertions. An empty box may have sides beyond the far ends. */
static inline bool box_within_tile(struct box area)
{
    return area.left >= 0 && area.top >= 0 && area.right < TILE && area.bottom < TILE;
}

#endif
