/* Sketches. Most of a shadow map shows a few large triangles, such as the floor's, and most of its
 * texels are never read. So a tile of depths that few triangles reach is not rasterized: it is kept
 * as a sketch, which is those triangles' edges and planes. A depth is then worked out when it is
 * asked for, by the scanline stage's own arithmetic, and so has the same bits. */
#ifndef RASTRUM_TEXTURE_SKETCH_H
#define RASTRUM_TEXTURE_SKETCH_H

#include "simd/simd.h"

enum { SKETCH_BITS = 6, SKETCH_SIDE = 1 << SKETCH_BITS, SKETCH_TRIANGLES = 31 };

/* Its functions are given at the tile's first pixel. */
struct sketched_triangle {
    uint8_t left, top, right, bottom;
    int32_t edge[3], edge_per_x[3], edge_per_y[3];
    float depth, depth_per_x, depth_per_y, dx, dy, offset;
};

struct sketch {
    _Alignas(64) int count;
    bool keeps_greatest; /* and not the least depth */
    uint32_t background;
    _Alignas(64) struct sketched_triangle triangles[SKETCH_TRIANGLES];
};

static inline void copy_sketch(struct sketch *to, const void *from)
{
    const struct sketch *given = from;
    memcpy(to, from, (size_t)((const char *)&given->triangles[given->count] - (const char *)from));
}

/* Puts a triangle into the depths of the pixels at x and y of its tile. */
INLINE vint with_triangle(const struct sketched_triangle *t, bool keeps_greatest, vint x, vint y,
                          vint depths)
{
    vint outside = (x - t->left) | (t->right - x) | (y - t->top) | (t->bottom - y);
    UNROLL
    for (int k = 0; k < 3; k++) {
        outside |= (vint)((uint32_t)t->edge[k] + (vuint)x * (uint32_t)t->edge_per_x[k] +
                          (vuint)y * (uint32_t)t->edge_per_y[k]);
    }
    const vfloat on_plane = t->depth + t->depth_per_y * (vf_from_int(y) + t->dy) +
                            t->depth_per_x * (vf_from_int(x) + t->dx);
    const vint own = (vint)vf_saturate(on_plane + t->offset);
    return vi_select_by_sign(outside, depths,
                             keeps_greatest ? vi_max(depths, own) : vi_min(depths, own));
}

INLINE vint sketched_depths(const struct sketch *sketch, vint x, vint y)
{
    vint depths = vi_splat((int32_t)sketch->background);
    for (int i = 0; i < sketch->count; i++)
        depths = with_triangle(&sketch->triangles[i], sketch->keeps_greatest, x, y, depths);
    return depths;
}

INLINE void sketched_row(const struct sketch *sketch, int y, uint32_t row[SKETCH_SIDE])
{
    for (int x = 0; x < SKETCH_SIDE; x += LANES)
        vi_store(row + x, vi_splat((int32_t)sketch->background));
    for (const struct sketched_triangle *t = sketch->triangles;
         t < sketch->triangles + sketch->count; t++) {
        for (int x = t->left & -LANES; y >= t->top && y <= t->bottom && x <= t->right; x += LANES) {
            vi_store(row + x, with_triangle(t, sketch->keeps_greatest, vi_lane_numbers() + x,
                                            vi_splat(y), vi_load(row + x)));
        }
    }
}

/* sketch.c: sketched_row, for callers that are not kernels, in any floating-point mode. */
void rsti_sketched_row(const struct sketch *sketch, int y, uint32_t row[SKETCH_SIDE]);

/* A texture's tile is worth rasterizing once it has been asked for so many vectors of depths, since
 * those have then cost as much. So a sketch never costs more than twice what knowing the future
 * would: it is the problem of renting or buying skis. */
enum { SKETCH_RASTERIZED, SKETCH_BEING_RASTERIZED, SKETCH_LAST_VISIT, SKETCH_UNVISITED = 160 };

#endif
