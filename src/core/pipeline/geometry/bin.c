/* Binning: which tiles a primitive touches. Of the tiles in its bounding box, one is left out if
 * even its innermost corner is outside one of the edges. That keeps long, thin, slanting primitives
 * out of most of their box. */
#include "pipeline/bins.h"
#include "pipeline/geometry/edge.h"

#include <stdlib.h>

static struct edge edge_of(const uint32_t *words, uint32_t from, uint32_t to)
{
    RSTI_ASSERT((int32_t)words[from + VERTEX_X] != NEEDS_CLIPPING);
    const int32_t *a = (const int32_t *)words + from;
    const int32_t *b = (const int32_t *)words + to;
    return edge_between(a[VERTEX_X], a[VERTEX_Y], b[VERTEX_X], b[VERTEX_Y]);
}

enum { TILE_SIDE = TILE * SUBPIXELS };

/* The edge's function at the corner of a tile that is farthest inside it. */
static int64_t innermost_corner(struct edge edge, int tile_x, int tile_y)
{
    return edge_at(edge, (tile_x + (edge.per_x > 0)) * TILE_SIDE,
                   (tile_y + (edge.per_y > 0)) * TILE_SIDE);
}

static bool is_one_row_or_column(struct box tiles)
{
    return tiles.right == tiles.left || tiles.bottom == tiles.top;
}

static inline void bin_within(struct bin_writer *writer, struct record record, struct box tiles,
                              const struct edge *edges, int edge_count)
{
    RSTI_ASSERT(tiles.left >= 0 && tiles.left <= tiles.right && tiles.right < writer->tiles_across);
    RSTI_ASSERT(tiles.top >= 0 && tiles.top <= tiles.bottom);
    uint32_t *words = writer->words;
    for (int y = tiles.top; y <= tiles.bottom; y++) {
        struct bin_list *row = writer->lists + (ptrdiff_t)y * writer->tiles_across;
        int64_t values[3];
        for (int k = 0; k < edge_count; k++)
            values[k] = innermost_corner(edges[k], tiles.left, y);
        for (int x = tiles.left; x <= tiles.right; x++) {
            int64_t signs = 0;
            for (int k = 0; k < edge_count; k++) {
                signs |= values[k];
                values[k] += (int64_t)edges[k].per_x * TILE_SIDE;
            }
            if (signs >= 0)
                bin_add(writer, words, &row[x], &record);
        }
    }
}

void rsti_bin_point(struct bin_writer *writer, struct record point, struct box tiles)
{
    bin_within(writer, point, tiles, NULL, 0);
}

/* The line is taken as an edge in both directions, each pushed outwards by half the width and at
 * least half a pixel more. Moving an edge by a distance adds that distance times the edge's length
 * to its function, and |per_x| + |per_y| is never less than the length. */
void rsti_bin_line(struct bin_writer *writer, struct record line, float width, struct box tiles)
{
    if (is_one_row_or_column(tiles)) {
        bin_within(writer, line, tiles, NULL, 0);
        return;
    }
    struct edge sides[2];
    for (int k = 0; k < 2; k++) {
        sides[k] = edge_of(writer->words, line.vertex[k], line.vertex[1 - k]);
        const int64_t length = (int64_t)abs(sides[k].per_x) + abs(sides[k].per_y);
        sides[k].at_origin += length * ((int64_t)width + 2) * PIXEL_CENTRE;
    }
    bin_within(writer, line, tiles, sides, 2);
}

void rsti_bin_triangle(struct bin_writer *writer, struct record triangle, struct box tiles)
{
    if (is_one_row_or_column(tiles)) {
        bin_within(writer, triangle, tiles, NULL, 0);
        return;
    }
    struct edge edges[3];
    for (int k = 0; k < 3; k++)
        edges[k] = edge_of(writer->words, triangle.vertex[k], triangle.vertex[(k + 1) % 3]);
    bin_within(writer, triangle, tiles, edges, 3);
}
