/* Shading once: the samples that a pending draw still owns become its fragments. */
#include "pipeline/tile.h"

/* The ends of the tile's queue and of its ragged fragments. */
struct queues {
    uint32_t *whole, *ragged;
};

/* Queues one fragment for each pixel and triangle, and leaves those samples without an owner. */
INLINE void collect(uint32_t *owners, int pixel, int samples, vint first, vint end,
                    struct queues *to)
{
    vint owner[MAX_SAMPLES];
    vmask waiting[MAX_SAMPLES];
    UNROLL
    for (int s = 0; s < samples; s++) {
        uint32_t *at = sample_plane(owners, s) + pixel;
        owner[s] = vi_load(at);
        waiting[s] = mask_and_not(vi_less(owner[s], end), vi_less(owner[s], first));
        vi_store(at, vi_select(waiting[s], vi_splat(0), owner[s]));
    }
    const vint pixels = vi_lane_numbers() + pixel;
    UNROLL
    for (int s = 0; s < samples; s++) {
        vint fragments = owner[s] | pixels | sample_bit(s);
        vmask others = mask_none();
        UNROLL
        for (int later = s + 1; later < samples; later++) {
            const vmask same = vi_equal(owner[later], owner[s]);
            fragments = vi_select(same, fragments | sample_bit(later), fragments);
            waiting[later] = mask_and_not(waiting[later], same);
            others |= waiting[later];
        }
        if (s == 0 && mask_every(waiting[s])) {
            vi_store(to->whole, fragments);
            to->whole += LANES;
        } else {
            to->ragged += vi_compress(to->ragged, waiting[s], fragments);
        }
        if (s == 0 && !mask_any(others))
            return;
    }
}

INLINE void collect_area(struct tile *tile, struct pending pending, int samples)
{
    const vint first = vi_splat(pending.first << FRAGMENT_TRIANGLE_SHIFT);
    const vint end = vi_splat(pending.end << FRAGMENT_TRIANGLE_SHIFT);
    struct queues to = {tile->queue, tile->ragged};
    /* In strips, so that a batch is a compact block, whose texels and triangles are near each
     * other. */
    for (int x = pending.area.left & -LANES; x <= pending.area.right; x += LANES)
        for (int y = pending.area.top; y <= pending.area.bottom; y++)
            collect(tile->owners, y * TILE + x, samples, first, end, &to);
    tile->queued = (int)(to.whole - tile->queue);
    queue_ragged(tile, (int)(to.ragged - tile->ragged));
}

void shade_deferred(struct tile *tile)
{
    for (int i = 0; i < tile->pending_count; i++) {
        if (tile->samples == 1)
            collect_area(tile, tile->pending[i], 1);
        else
            collect_area(tile, tile->pending[i], MAX_SAMPLES);
        shade_queue(tile, tile->pending[i].pipeline, SCHEDULE_DEFERRED);
    }
    tile->pending_count = 0;
}
