/* Edge functions, in exact integers on snapped coordinates.
 *
 * For the edge from a to b of a clockwise triangle, with y down,
 *   E(p) = (a.y - b.y) * (p.x - a.x) + (b.x - a.x) * (p.y - a.y)
 * is positive inside. A sample exactly on an edge belongs to the triangle only if that is a top or
 * a left edge, so the other edges subtract one, and covered means E >= 0 for all three. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_EDGE_H
#define RASTRUM_PIPELINE_GEOMETRY_EDGE_H

#include "pipeline/grid.h"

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

#endif
