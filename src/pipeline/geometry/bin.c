#include "pipeline/geometry/bin.h"

#include "pipeline/geometry/edge.h"

#include <stdlib.h>

static struct edge edge_of(const uint32_t *words, uint32_t from, uint32_t to)
{
    const int32_t *a = (const int32_t *)words + from;
    const int32_t *b = (const int32_t *)words + to;
    return edge_between(a[VERTEX_X], a[VERTEX_Y], b[VERTEX_X], b[VERTEX_Y]);
}

/* Whether the tile's corner that is farthest inside the edge is inside it. */
static bool edge_reaches_tile(struct edge edge, int tile_x, int tile_y)
{
    const int side = TILE * SUBPIXELS;
    return edge_at(edge, (tile_x + (edge.per_x > 0)) * side, (tile_y + (edge.per_y > 0)) * side) >=
           0;
}

static bool is_one_row_or_column(struct box tiles)
{
    return tiles.right == tiles.left || tiles.bottom == tiles.top;
}

static void bin_within(struct bin_writer *writer, struct record record, struct box tiles,
                       const struct edge *edges, int edge_count)
{
    for (int y = tiles.top; y <= tiles.bottom; y++) {
        for (int x = tiles.left; x <= tiles.right; x++) {
            bool reached = true;
            for (int k = 0; k < edge_count; k++)
                reached &= edge_reaches_tile(edges[k], x, y);
            if (reached)
                bin_add(writer, record, x, y);
        }
    }
}

void rsti_bin_point(struct bin_writer *writer, struct record point, struct box tiles)
{
    bin_within(writer, point, tiles, NULL, 0);
}

void rsti_bin_line(struct bin_writer *writer, struct record line, float width, struct box tiles)
{
    struct edge sides[2];
    const int count = is_one_row_or_column(tiles) ? 0 : 2;
    for (int k = 0; k < count; k++) {
        sides[k] = edge_of(writer->words, line.vertex[k], line.vertex[1 - k]);
        const int64_t length = (int64_t)abs(sides[k].per_x) + abs(sides[k].per_y);
        sides[k].at_origin += length * ((int64_t)width + 2) * PIXEL_CENTRE;
    }
    bin_within(writer, line, tiles, sides, count);
}

void rsti_bin_triangle(struct bin_writer *writer, struct record triangle, struct box tiles)
{
    struct edge edges[3];
    const int count = is_one_row_or_column(tiles) ? 0 : 3;
    for (int k = 0; k < count; k++)
        edges[k] = edge_of(writer->words, triangle.vertex[k], triangle.vertex[(k + 1) % 3]);
    bin_within(writer, triangle, tiles, edges, count);
}
