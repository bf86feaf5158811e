#include "pipeline/geometry/bin.h"

#include "pipeline/geometry/edge.h"

/* Whether the tile's corner that is farthest inside the edge is inside it. */
static bool edge_reaches_tile(struct edge edge, int tile_x, int tile_y)
{
    const int side = TILE * SUBPIXELS;
    return edge_at(edge, (tile_x + (edge.per_x > 0)) * side, (tile_y + (edge.per_y > 0)) * side) >=
           0;
}

void rsti_bin_across(struct bin_writer *writer, struct record triangle, struct box tiles)
{
    const bool may_miss = tiles.right > tiles.left && tiles.bottom > tiles.top;
    struct edge edges[3] = {0};
    if (may_miss)
        triangle_edges(writer->words, triangle.vertex, edges);
    for (int y = tiles.top; y <= tiles.bottom; y++) {
        for (int x = tiles.left; x <= tiles.right; x++)
            if (!may_miss ||
                (edge_reaches_tile(edges[0], x, y) && edge_reaches_tile(edges[1], x, y) &&
                 edge_reaches_tile(edges[2], x, y)))
                bin_add(writer, triangle, x, y);
    }
}
