/* Edge functions, in exact integers on snapped coordinates.
 *
 * For the edge from a to b of a clockwise triangle, with y down,
 *   E(p) = (a.y - b.y) * (p.x - a.x) + (b.x - a.x) * (p.y - a.y)
 * is positive inside. A sample exactly on an edge belongs to the triangle only if that is a top or
 * a left edge, so the other edges subtract one, and covered means E >= 0 for all three. */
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
    SMALL_EXTENT = 64 * SUBPIXELS, /* within it, edge functions fit 32 bits wherever they are met */
    EDGE_LIMIT = 1 << 30,          /* more than a tile can add to one that counts in pixels */
};

_Static_assert(2 * (int64_t)SMALL_EXTENT * (SMALL_EXTENT + WIDEST_VECTOR * SUBPIXELS) <= INT32_MAX,
               "a small triangle's edge functions do not wrap around");
_Static_assert((2 * TILE - 1) * (int64_t)MAX_EXTENT < EDGE_LIMIT - (1 << 23),
               "within a tile, a clamped edge function neither changes its sign nor overflows");

/* edge.h's function at an offset from the edge's start, split so that `whole` changes by per_x or
 * per_y for each pixel. Rounding down keeps its sign, and so does EDGE_LIMIT. */
struct edge_value {
    vint whole, remainder;
};

INLINE struct edge_value edge_at_offset(vint per_x, vint per_y, vint dx, vint dy, bool small)
{
    RSTI_ASSERT(vi_between(per_x, -MAX_EXTENT, MAX_EXTENT) &&
                vi_between(per_y, -MAX_EXTENT, MAX_EXTENT));
    const vmask top_or_left = is_top_or_left(per_x, per_y);
    vint value = vi_wrapping_add(vi_wrapping_multiply(per_x, dx), vi_wrapping_multiply(per_y, dy));
    value = vi_select(top_or_left, value, vi_wrapping_add(value, vi_splat(-1)));
    vint estimate = vi_splat(0);
    if (!small) { /* floats give the high bits that wrapping lost, and it gives their error */
        const vfloat near =
            vf_from_int(per_x) * vf_from_int(dx) + vf_from_int(per_y) * vf_from_int(dy);
        estimate = vi_truncate(vf_clamp(near * (1.0F / SUBPIXELS), -EDGE_LIMIT, EDGE_LIMIT));
        value = vi_wrapping_add(value, vi_shift_left(-estimate, SUBPIXEL_BITS));
    }
    return (struct edge_value){estimate + (value >> SUBPIXEL_BITS), value & (SUBPIXELS - 1)};
}

#endif
