/* Edge functions, in exact integers on snapped coordinates (Pineda, "A parallel algorithm for
 * polygon rasterization", 1988).
 *
 * For the edge from a to b of a clockwise triangle, with y down,
 *
 *    E(p) = per_x * (p.x - a.x) + per_y * (p.y - a.y),  per_x = a.y - b.y,  per_y = b.x - a.x
 *
 * is positive inside. A sample exactly on an edge belongs to the triangle only if that is a top
 * edge (per_x = 0 and per_y > 0) or a left one (per_x > 0). So the other edges subtract one from E,
 * and covered means E >= 0 for all three.
 *
 * Binning takes one edge at a time, in 64 bits. The tiles take a vector of edges, in 32. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_EDGE_H
#define RASTRUM_PIPELINE_GEOMETRY_EDGE_H

#include "pipeline/geometry/viewport.h"

struct edge {
    int32_t per_x, per_y;
    int64_t at_origin;
};

static inline int64_t edge_at(struct edge edge, int x, int y)
{
    return edge.at_origin + (int64_t)edge.per_x * x + (int64_t)edge.per_y * y;
}

static inline struct edge edge_between(int32_t a_x, int32_t a_y, int32_t b_x, int32_t b_y)
{
    struct edge made = {a_y - b_y, b_x - a_x, 0};
    const bool top_or_left = made.per_x + (made.per_y > 0) > 0;
    made.at_origin = -edge_at(made, a_x, a_y) - !top_or_left;
    return made;
}

INLINE vmask is_top_or_left(vint per_x, vint per_y)
{
    return vi_less(vi_splat(0), vi_select(vi_equal(per_x, vi_splat(0)), per_y, per_x));
}

enum {
    SMALL_EXTENT = 64 * SUBPIXELS, /* if no side of its box is longer, a triangle is small */
    EDGE_LIMIT = 1 << 30,          /* the size to which `whole` is clamped */
};
_Static_assert(2 * (int64_t)SMALL_EXTENT * (SMALL_EXTENT + WIDEST_VECTOR * SUBPIXELS) <= INT32_MAX,
               "a small triangle's edge functions do not wrap around");
_Static_assert((2 * TILE - 1) * (int64_t)MAX_EXTENT < EDGE_LIMIT - (1 << 23),
               "within a tile, a clamped edge function neither changes its sign nor overflows");

/* E = whole * SUBPIXELS + remainder, with a remainder from 0 to SUBPIXELS - 1. */
struct edge_value {
    vint whole, remainder;
};

/* E at (dx, dy) subpixels from the start of each edge. It can need 47 bits, and a lane has 32.
 *
 * A step of one pixel changes E by SUBPIXELS * per_x or SUBPIXELS * per_y, and so never changes its
 * low 8 bits. The scanline stage therefore keeps only whole = floor(E / SUBPIXELS), which steps by
 * per_x and per_y, and is negative just where E is. The remainder serves once, to get from the
 * pixel's centre to its samples.
 *
 * Multiplying with wrap-around gives E modulo 2^32. For `small` triangles that is E. For others,
 * floats give an estimate of E / SUBPIXELS, with the right high bits. What that misses,
 * E - SUBPIXELS * estimate, is below 2^26 in size, so computing it modulo 2^32 loses nothing. Its
 * high bits are added to the estimate, and its low bits are the remainder.
 *
 * An estimate beyond EDGE_LIMIT is clamped. The correction is then meaningless, but at most 2^23 in
 * size. Such an edge is so far away that the whole tile is on one side of it, and only the sign
 * matters, which no walk across the tile can change. */
INLINE struct edge_value edge_at_offset(vint per_x, vint per_y, vint dx, vint dy, bool small)
{
    RSTI_ASSERT(vi_between(per_x, -MAX_EXTENT, MAX_EXTENT) &&
                vi_between(per_y, -MAX_EXTENT, MAX_EXTENT));
    const vmask top_or_left = is_top_or_left(per_x, per_y);
    vint value = vi_wrapping_add(vi_wrapping_multiply(per_x, dx), vi_wrapping_multiply(per_y, dy));
    value = vi_select(top_or_left, value, vi_wrapping_add(value, vi_splat(-1)));
    vint estimate = vi_splat(0);
    if (!small) {
        const vfloat near =
            vf_from_int(per_x) * vf_from_int(dx) + vf_from_int(per_y) * vf_from_int(dy);
        estimate = vi_truncate(vf_clamp(near * (1.0F / SUBPIXELS), -EDGE_LIMIT, EDGE_LIMIT));
        value = vi_wrapping_add(value, vi_shift_left(-estimate, SUBPIXEL_BITS));
    }
    return (struct edge_value){estimate + (value >> SUBPIXEL_BITS), value & (SUBPIXELS - 1)};
}

#endif
