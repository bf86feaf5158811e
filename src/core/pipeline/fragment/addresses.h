/* Reading and writing a tile's planes where a vector of queued fragments lies.
 * Two triangles may reach the same pixel within one vector, so where order matters a vector is
 * taken one triangle at a time. */
#ifndef RASTRUM_PIPELINE_FRAGMENT_ADDRESSES_H
#define RASTRUM_PIPELINE_FRAGMENT_ADDRESSES_H

#include "pipeline/tile.h"

/* The pixels of a vector of fragments. Usually they lie side by side. */
struct addresses {
    vint pixel;
    int first;
    bool adjacent;
};

INLINE struct addresses addresses_of(const uint32_t *fragments)
{
    const vint pixel = vi_load(fragments) & FRAGMENT_PIXEL;
    const int first = (int)(fragments[0] & FRAGMENT_PIXEL);
    return (struct addresses){pixel, first, mask_every(vi_equal(pixel, vi_lane_numbers() + first))};
}

INLINE struct addresses addresses_at(vint words)
{
    return (struct addresses){words, words[0],
                              mask_every(vi_equal(words, vi_lane_numbers() + words[0]))};
}

INLINE vint read_pixels(const uint32_t *plane, struct addresses at)
{
    return at.adjacent ? vi_load(plane + at.first) : vi_gather(plane, at.pixel);
}

INLINE void write_pixels(uint32_t *plane, struct addresses at, vmask chosen, vint value)
{
    if (at.adjacent)
        vi_store_masked(plane + at.first, chosen, value);
    else
        vi_scatter(plane, at.pixel, chosen, value);
}

/* The same without a branch for each lane: those not chosen go to the plane's padding. */
INLINE void write_to_plane(uint32_t *plane, struct addresses at, vmask chosen, vint value)
{
    if (at.adjacent)
        vi_store_masked(plane + at.first, chosen, value);
    else
        vi_scatter(plane, vi_select(chosen, at.pixel, vi_splat(TILE_PIXELS)), mask_all(), value);
}

INLINE vmask has_sample(vint fragments, int sample)
{
    return vi_has_bit(fragments, sample_bit(sample));
}

/* The fragments of the triangle in `lane`, with the samples of all others taken away.
 * Moves `lane` on to the next triangle. */
INLINE vint next_triangle(const uint32_t *fragments, int *lane)
{
    const vint all = vi_load(fragments);
    const int32_t triangle = triangle_of(fragments[*lane]);
    const vmask same = vi_equal(all >> FRAGMENT_TRIANGLE_SHIFT, vi_splat(triangle));
    *lane = 32 - __builtin_clz(mask_bits(same));
    return vi_select(same, all, all & ~FRAGMENT_SAMPLES);
}

#endif
