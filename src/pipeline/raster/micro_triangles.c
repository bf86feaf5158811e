/* Micro-triangles: opaque triangles within two by two pixels, of which a dense mesh is made. A
 * scanline would leave most lanes idle, so here each lane is a triangle, tried at its four pixel
 * centres. They are drawn after the other triangles of their vector. */
#include "pipeline/raster/depth.h"
#include "pipeline/raster/hits.h"
#include "pipeline/raster/setup.h"

INLINE void find_hits(const struct outlines *outlines, vmask micro, struct hits *hits)
{
    const vint left = vi_load(outlines->left);
    const vint top = vi_load(outlines->top);
    const vint numbers =
        vi_shift_left(vi_lane_numbers() + outlines->first_number, FRAGMENT_TRIANGLE_SHIFT);
    const vint from_column = (left - vi_load(outlines->column)) * SUBPIXELS;
    vint first[3];
    vint rightwards[3];
    vint downwards[3];
    UNROLL
    for (int k = 0; k < 3; k++) { /* other triangles' edges could overflow */
        const vint per_x = vi_select(micro, vi_load(outlines->edge_per_x[k]), vi_splat(0));
        const vint per_y = vi_select(micro, vi_load(outlines->edge_per_y[k]), vi_splat(0));
        first[k] =
            vi_load(outlines->edge[k]) + per_x * from_column + (per_x + per_y) * PIXEL_CENTRE;
        rightwards[k] = per_x * SUBPIXELS;
        downwards[k] = per_y * SUBPIXELS;
    }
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
            signs |= first[k] + rightwards[k] * across + downwards[k] * down;
        const vmask covered = micro & vi_less(vi_splat(-1), signs);
        const vfloat depth =
            depth_on_plane(vf_load(outlines->depth), vf_load(outlines->depth_per_x),
                           vf_load(outlines->depth_per_y), vf_from_int(x) - vf_load(outlines->x),
                           vf_from_int(y) - vf_load(outlines->y));
        add_hits(hits, covered, numbers | (y * TILE + x), depth);
    }
}

void draw_micro_triangles(struct tile *tile, const struct outlines *outlines, unsigned micro,
                          bool shaded)
{
    struct hits hits;
    find_hits(outlines, mask_from_bits(micro), &hits);
    if (shaded)
        write_hits(tile, &hits, 0, true);
    else
        write_hits(tile, &hits, 0, false);
}
