/* Shading once: the samples that a pending draw still owns become its fragments. */
#include "pipeline/tile.h"

/* Queues one fragment for each pixel and triangle, and leaves those samples without an owner. */
INLINE uint32_t *collect(uint32_t *owners, int pixel, int samples, vint first, vint end,
                         uint32_t *queue)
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
        UNROLL
        for (int later = s + 1; later < samples; later++) {
            const vmask same = vi_equal(owner[later], owner[s]);
            fragments = vi_select(same, fragments | sample_bit(later), fragments);
            waiting[later] = mask_and_not(waiting[later], same);
        }
        queue += vi_compress(queue, waiting[s], fragments);
    }
    return queue;
}

INLINE void collect_area(struct tile *tile, struct pending pending, int samples)
{
    const vint first = vi_splat(pending.first << FRAGMENT_TRIANGLE_SHIFT);
    const vint end = vi_splat(pending.end << FRAGMENT_TRIANGLE_SHIFT);
    uint32_t *queue = tile->queue;
    for (int y = pending.area.top; y <= pending.area.bottom; y++)
        for (int x = pending.area.left & -LANES; x <= pending.area.right; x += LANES)
            queue = collect(tile->owners, y * TILE + x, samples, first, end, queue);
    tile->queued = (int)(queue - tile->queue);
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
