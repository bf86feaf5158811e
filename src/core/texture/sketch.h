/* Sketches. Most of a shadow map's texels are never read. So a tile of depths that few enough
 * triangles reach is not rasterized: it is kept as a sketch, which is those triangles' edges and
 * planes. A depth is then worked out when it is asked for, by the scanline stage's own arithmetic,
 * and so has the same bits. */
#ifndef RASTRUM_TEXTURE_SKETCH_H
#define RASTRUM_TEXTURE_SKETCH_H

#include "simd/simd.h"

enum { SKETCH_BITS = 6, SKETCH_SIDE = 1 << SKETCH_BITS, SKETCH_TRIANGLES = 240 };

/* Its functions are given at the tile's first pixel. */
struct sketched_triangle {
    int32_t edge[3], edge_per_x[3], edge_per_y[3];
    float depth, depth_per_x, depth_per_y, dx, dy, offset;
};

struct sketch {
    uint16_t count, capacity;
    bool keeps_greatest; /* and not the least depth */
    uint32_t background;
    /* For each triangle, its pixels as by pack_box. The triangles follow `capacity` of these. */
    uint32_t boxes[];
};

static inline struct sketched_triangle *triangles_of(const struct sketch *sketch)
{
    return (void *)(sketch->boxes + sketch->capacity);
}

static inline size_t sketch_size(size_t capacity)
{
    return sizeof(struct sketch) + capacity * (sizeof(uint32_t) + sizeof(struct sketched_triangle));
}

_Static_assert(sizeof(uint32_t) + sizeof(struct sketched_triangle) >=
                   sizeof(uint32_t[WIDEST_VECTOR]),
               "a vector of boxes ends within the last triangle");

/* Each side is a byte that says how far it is from that side of the tile. */
static inline uint32_t pack_box(int left, int top, int right, int bottom)
{
    const int last = SKETCH_SIDE - 1;
    return (uint32_t)left | (uint32_t)top << 8 | (uint32_t)(last - right) << 16 |
           (uint32_t)(last - bottom) << 24;
}

/* A pixel is in a box if it is at least as far from every side of the tile. With their top bits set
 * beforehand, all four bytes are subtracted at once, and a top bit stays unless its byte borrows.
 */
INLINE vmask boxes_hold(vint boxes, vint pixels)
{
    const vint top_bits = vi_splat((int32_t)0x80808080U);
    return vi_equal((vint)((vuint)(pixels | top_bits) - (vuint)boxes) & top_bits, top_bits);
}

INLINE vint pack_pixels_as_boxes(vint x, vint y)
{
    const vint near_sides = x | y << 8;
    return near_sides | (near_sides ^ (SKETCH_SIDE - 1) * 0x101) << 16;
}

/* Puts a triangle into the depths of the pixels at x and y of its tile. */
INLINE vint with_triangle(const struct sketch *sketch, int i, vint x, vint y, vint depths)
{
    const struct sketched_triangle *t = &triangles_of(sketch)[i];
    vint outside = vi_splat(0);
    UNROLL
    for (int k = 0; k < 3; k++) {
        outside |= (vint)((uint32_t)t->edge[k] + (vuint)x * (uint32_t)t->edge_per_x[k] +
                          (vuint)y * (uint32_t)t->edge_per_y[k]);
    }
    const vmask covered =
        vi_less(vi_splat(-1), outside) &
        boxes_hold(vi_splat((int32_t)sketch->boxes[i]), pack_pixels_as_boxes(x, y));
    const vfloat on_plane = t->depth + t->depth_per_y * (vf_from_int(y) + t->dy) +
                            t->depth_per_x * (vf_from_int(x) + t->dx);
    const vint own = (vint)vf_saturate(on_plane + t->offset);
    return vi_select(covered, sketch->keeps_greatest ? vi_max(depths, own) : vi_min(depths, own),
                     depths);
}

/* The rows from `top` to `bottom`, one after another. */
INLINE void rasterize_sketch(const struct sketch *sketch, int top, int bottom, uint32_t *rows)
{
    RSTI_ASSERT(top >= 0 && top <= bottom && bottom < SKETCH_SIDE);
    for (int i = 0; i < (bottom + 1 - top) * SKETCH_SIDE; i += LANES)
        vi_store(rows + i, vi_splat((int32_t)sketch->background));
    for (int i = 0; i < sketch->count; i++) {
        uint8_t margins[4];
        memcpy(margins, &sketch->boxes[i], sizeof margins);
        const int first = max_int(top, margins[1]);
        const int last = min_int(bottom, SKETCH_SIDE - 1 - margins[3]);
        for (int x = margins[0] & -LANES; x < SKETCH_SIDE - margins[2]; x += LANES) {
            for (int y = first; y <= last; y++) {
                uint32_t *depths = rows + (ptrdiff_t)(y - top) * SKETCH_SIDE + x;
                vi_store(depths, with_triangle(sketch, i, vi_lane_numbers() + x, vi_splat(y),
                                               vi_load(depths)));
            }
        }
    }
}

/* sketch.c: the same for callers that are not kernels, in any floating-point mode. */
void rsti_rasterize_sketch(const struct sketch *sketch, int top, int bottom, uint32_t *rows);

/* A texture's tile is worth rasterizing once it has been asked for so many vectors of depths, since
 * those have then cost about as much. So a sketch costs at most about twice what knowing the
 * future would: it is the problem of renting or buying skis. Counting is slow, so only one vector
 * in every few does. */
enum { SKETCH_COUNTED_SHARE = 8 };
enum { SKETCH_RASTERIZED, SKETCH_BEING_RASTERIZED, SKETCH_LAST_VISIT, SKETCH_UNVISITED = 40 };

struct sketch_place {
    uint32_t offset; /* in bytes */
    uint8_t visits_left;
};

#endif
