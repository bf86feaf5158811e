/* Edge functions, in exact integers on snapped coordinates.
 *
 * For the edge from a to b of a clockwise triangle, with y down,
 *   E(p) = (a.y - b.y) * (p.x - a.x) + (b.x - a.x) * (p.y - a.y)
 * is positive inside. A sample exactly on an edge belongs to the triangle only if that is a top or
 * a left edge, so the other edges subtract one, and covered means E >= 0 for all three. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_EDGE_H
#define RASTRUM_PIPELINE_GEOMETRY_EDGE_H

#include "pipeline/bins.h"

struct edge {
    int32_t per_x, per_y;
    int64_t at_origin;
};

static inline int64_t edge_at(struct edge edge, int x, int y)
{
    return edge.at_origin + (int64_t)edge.per_x * x + (int64_t)edge.per_y * y;
}

static inline void triangle_edges(const uint32_t *words, const uint32_t vertex[3],
                                  struct edge edges[3])
{
    for (int k = 0; k < 3; k++) {
        const int32_t *a = (const int32_t *)words + vertex[k];
        const int32_t *b = (const int32_t *)words + vertex[k == 2 ? 0 : k + 1];
        struct edge made = {a[VERTEX_Y] - b[VERTEX_Y], b[VERTEX_X] - a[VERTEX_X], 0};
        const bool top_or_left = made.per_x + (made.per_y > 0) > 0;
        made.at_origin = -edge_at(made, a[VERTEX_X], a[VERTEX_Y]) - !top_or_left;
        edges[k] = made;
    }
}

#endif
