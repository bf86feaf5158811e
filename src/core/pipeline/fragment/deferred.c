/* Shading once: the samples that a pending draw still owns become its fragments.
 *
 * While opaque triangles are rasterized, each sample only notes its owner, the nearest so far. Here
 * the owners are read back, a vector of pixels at a time. A pixel's samples that have one owner
 * make one fragment. Full vectors are queued first and the ragged rest after them, so that most
 * vectors of a batch are neighbouring pixels, which can be loaded and stored without a gather. */
#include "pipeline/tile.h"

/* The ends of the tile's queue and of its ragged fragments. */
struct queues {
    uint32_t *whole, *ragged;
};

INLINE void enqueue(struct queues *to, vint waiting_signs, vint fragments)
{
    const vmask waiting = vi_less(waiting_signs, vi_splat(0));
    if (mask_every(waiting)) {
        vi_store(to->whole, fragments);
        to->whole += LANES;
    } else {
        to->ragged += vi_compress(to->ragged, waiting, fragments);
    }
}

/* Queues one fragment for each pixel and each of its owners from `first` up to `end`. `pixels` has
 * no sample bits yet. An owner is in that range if owner - end is negative and owner - first is
 * not, so `waiting` has the answer in its sign. */
INLINE void collect(uint32_t *owners, vint pixels, int samples, vint first, vint end,
                    struct queues *to)
{
    vint owner[MAX_SAMPLES];
    vint waiting[MAX_SAMPLES];
    vint any = vi_splat(0);
    UNROLL
    for (int s = 0; s < samples; s++) {
        owner[s] = vi_load(sample_sheet(owners, s));
        waiting[s] = (owner[s] - end) & ~(owner[s] - first);
        any |= waiting[s];
    }
    if (samples == 1) {
        enqueue(to, waiting[0], owner[0] | pixels | sample_bit(0));
        return;
    }
    if (!mask_any(vi_less(any, vi_splat(0))))
        return;
    if (mask_every(vi_equal((owner[0] ^ owner[1]) | (owner[0] ^ owner[2]) | (owner[0] ^ owner[3]),
                            vi_splat(0)))) {
        enqueue(to, waiting[0], owner[0] | pixels | FRAGMENT_SAMPLES);
        return;
    }
    UNROLL
    for (int s = 0; s < samples; s++) {
        vint fragments = owner[s] | pixels | sample_bit(s);
        UNROLL
        for (int later = s + 1; later < samples; later++) {
            const vint same =
                vi_select(vi_equal(owner[later], owner[s]), vi_splat(-1), vi_splat(0));
            fragments |= same & sample_bit(later);
            waiting[later] &= ~same;
        }
        if (s == 0)
            enqueue(to, waiting[s], fragments);
        else
            to->ragged += vi_compress(to->ragged, vi_less(waiting[s], vi_splat(0)), fragments);
    }
}

INLINE void collect_area(struct tile *tile, struct pending pending, int samples)
{
    RSTI_ASSERT(tile->queued == 0 && box_within_tile(pending.area));
    RSTI_ASSERT(int_between(pending.first, 1, pending.end) && pending.end <= tile->triangle_count);
    const vint first = vi_splat(pending.first << FRAGMENT_TRIANGLE_SHIFT);
    const vint end = vi_splat(pending.end << FRAGMENT_TRIANGLE_SHIFT);
    struct queues to = {tile->queue, tile->ragged};
    /* In strips, so that a batch is a compact block, whose texels and triangles are near each
     * other. */
    for (int x = pending.area.left & -LANES; x <= pending.area.right; x += LANES) {
        uint32_t *owners = tile->owners + (ptrdiff_t)pending.area.top * TILE + x;
        vint pixels = vi_lane_numbers() + (pending.area.top * TILE + x);
        for (int y = pending.area.top; y <= pending.area.bottom;
             y++, owners += TILE, pixels += TILE)
            collect(owners, pixels, samples, first, end, &to);
    }
    RSTI_ASSERT(to.whole <= tile->queue + TILE_SAMPLES && to.ragged <= tile->ragged + TILE_SAMPLES);
    tile->queued = (int)(to.whole - tile->queue);
    queue_ragged(tile, (int)(to.ragged - tile->ragged));
}

static void disown_rows(struct tile *tile, struct box area)
{
    RSTI_ASSERT(box_within_tile(area));
    for (int s = 0; s < tile->samples; s++)
        fill_rows(sample_sheet(tile->owners, s) + (ptrdiff_t)area.top * TILE,
                  area.bottom - area.top + 1, 0);
}

void shade_deferred(struct tile *tile)
{
    if (tile->pending_count == 0)
        return;
    struct box area = tile->pending[0].area;
    for (int i = 0; i < tile->pending_count; i++) {
        if (tile->samples == 1)
            collect_area(tile, tile->pending[i], 1);
        else
            collect_area(tile, tile->pending[i], MAX_SAMPLES);
        shade_queued_fragments(tile, tile->pending[i].pipeline, SCHEDULE_DEFERRED);
        area = box_union(area, tile->pending[i].area);
    }
    disown_rows(tile, area);
    tile->pending_count = 0;
}
