/* Micro-triangles: opaque triangles within two by two pixels, of which a dense mesh is made. A
 * scanline would leave most lanes idle, so here each lane is a triangle, tried at its four pixel
 * centres. They are drawn after the other triangles of their vector. */
#include "pipeline/raster/depth.h"
#include "pipeline/raster/hits.h"
#include "pipeline/raster/setup.h"

INLINE void find_hits(const struct outlines *outlines, vmask micro, const vfloat *offset,
                      struct hits *hits)
{
    const vint left = vi_load(outlines->left);
    const vint top = vi_load(outlines->top);
    const vint numbers =
        vi_shift_left(vi_lane_numbers() + outlines->first_number, FRAGMENT_TRIANGLE_SHIFT);
    const vint from_column = (left - vi_load(outlines->column)) & (LANES - 1); /* in any lane */
    RSTI_ASSERT(vi_between_where(micro, left - vi_load(outlines->column), 0, LANES - 1));
    vint first[3];
    UNROLL
    for (int k = 0; k < 3; k++)
        first[k] = vi_load(outlines->edge[k]) + vi_load(outlines->edge_per_x[k]) * from_column;
    const vfloat dx = vf_load(outlines->dx) + vf_from_int(from_column);
    hits->count = 0;
    UNROLL
    for (int corner = 0; corner < 4; corner++) {
        const int across = corner % 2;
        const int down = corner / 2;
        const vint x = left + across;
        const vint y = top + down;
        vint signs = (vi_load(outlines->right) - x) | (vi_load(outlines->bottom) - y);
        UNROLL
        for (int k = 0; k < 3; k++)
            signs |= first[k] + vi_load(outlines->edge_per_x[k]) * across +
                     vi_load(outlines->edge_per_y[k]) * down;
        const vmask covered = micro & vi_less(vi_splat(-1), signs);
        const vfloat depth =
            depth_on_plane(vf_load(outlines->depth), vf_load(outlines->depth_per_x),
                           vf_load(outlines->depth_per_y), dx + (float)across,
                           vf_load(outlines->dy) + (float)down);
        add_hits(hits, covered, numbers | (y * TILE + x), offset ? depth + *offset : depth);
    }
}

void draw_micro_triangles(struct tile *tile, const struct outlines *outlines, unsigned micro,
                          bool shaded)
{
    RSTI_ASSERT(tile->samples == 1 && (micro & ~outlines->micro) == 0);
    struct hits hits;
    find_hits(outlines, mask_from_bits(micro), NULL, &hits);
    if (shaded)
        write_hits(tile, &hits, 0, true);
    else
        write_hits(tile, &hits, 0, false);
}

void draw_ordered_micro_triangles(struct tile *tile, const struct outlines *outlines,
                                  unsigned micro, uint32_t label)
{
    RSTI_ASSERT(tile->samples == 1 && (micro & ~outlines->micro) == 0);
    const struct gradient slopes = {vf_load(outlines->depth_per_x), vf_load(outlines->depth_per_y)};
    const vfloat offset = depth_offset(tile->pipeline, slopes, vi_splat((int32_t)label));
    const struct depth_order order = depth_order_of(tile->pipeline->state.depth_test);
    struct hits hits;
    find_hits(outlines, mask_from_bits(micro), &offset, &hits);
    if (tile->schedule == SCHEDULE_DEFERRED)
        write_hits_in_order(tile, &hits, 0, true, order);
    else
        write_hits_in_order(tile, &hits, 0, false, order);
}
