/* Opaque samples that are found out of order, and written one by one. The result is still that
 * of drawing in order, because the triangles' numbers decide between equal depths. */
#ifndef RASTRUM_PIPELINE_RASTER_HITS_H
#define RASTRUM_PIPELINE_RASTER_HITS_H

#include "pipeline/raster/depth.h"

enum { HIT_LIMIT = 256 };
_Static_assert(4 * LANES <= HIT_LIMIT && (int)RST_BATCH <= (int)HIT_LIMIT,
               "a vector of micro-triangles fits, and so does a batch");

/* Covered pixels: the triangle's number and the pixel, as in a fragment, and the depth there. */
struct hits {
    uint32_t fragment[HIT_LIMIT + LANES], depth[HIT_LIMIT + LANES];
    int count;
};

INLINE void add_hits(struct hits *hits, vmask covered, vint fragments, vfloat depth)
{
    const int at = hits->count;
    RSTI_ASSERT(int_between(at + mask_count(covered), 0, HIT_LIMIT));
    RSTI_ASSERT(vi_between_where(covered, fragments & FRAGMENT_SAMPLES, 0, 0));
    (void)vi_compress(hits->depth + at, covered, (vint)vf_saturate(depth));
    hits->count = at + vi_compress(hits->fragment + at, covered, fragments);
}

/* Empties the list into one sample's sheets. With the depth in the high half of 64 bits and the
 * triangle in the low, one minimum finds the nearer, and of equals the earlier. For the other
 * orders, one half or both are inverted. Only triangles that are to be `shaded` become owners. */
INLINE void write_hits_in_order(struct tile *tile, struct hits *hits, int sample, bool shaded,
                                struct depth_order order)
{
    const uint64_t flip = (uint64_t)(uint32_t)order.flip << 32 | (uint32_t)order.takes_ties;
    uint32_t *depths = tile_sheet(tile, BUFFER_DEPTH, sample);
    uint32_t *owners = sample_sheet(tile->owners, sample);
    const int count = hits->count;
    for (int i = 0; i < count; i++) {
        const uint32_t pixel = hits->fragment[i] & FRAGMENT_PIXEL;
        RSTI_ASSERT(int_between(triangle_of(hits->fragment[i]), 1, MAX_TILE_TRIANGLES - 1));
        const uint64_t incoming = (uint64_t)hits->depth[i] << 32 | (hits->fragment[i] - pixel);
        const uint64_t stored = (uint64_t)depths[pixel] << 32 | (shaded ? owners[pixel] : 0);
        const uint64_t winner = (incoming ^ flip) < (stored ^ flip) ? incoming : stored;
        depths[pixel] = (uint32_t)(winner >> 32);
        if (shaded)
            owners[pixel] = (uint32_t)winner;
    }
    hits->count = 0;
}

INLINE void write_hits(struct tile *tile, struct hits *hits, int sample, bool shaded)
{
    write_hits_in_order(tile, hits, sample, shaded, depth_order_of(RST_COMPARE_LESS));
}

#endif
