/* Which triangles meet at each edge of a surface, whatever vertices and meshes they came in.
 *
 * Files are rarely as tidy as their surfaces. They repeat vertices for the sake of normals, round
 * them differently, list a face once for each side, and put a vertex in the middle of a neighbour's
 * edge. None of that makes a border here. */
#ifndef RASTRUM_MESH_EDGES_H
#define RASTRUM_MESH_EDGES_H

#include "mesh/triangles.h"

/* One triangle's part in an edge. Points are named by their numbers. */
typedef struct half_edge {
    uint32_t low, high; /* its ends */
    uint32_t apex;      /* the triangle's third corner */
    uint32_t triangle : 31;
    uint32_t descends : 1; /* the triangle's corners run from `high` to `low` */
} half_edge;

/* A wing is a sheet that leaves an edge, however many coincident triangles it has. */
typedef struct surface_edge {
    uint32_t ends[2];
    uint32_t apexes[2]; /* a point on each of its first two wings */
    uint32_t wings;     /* 1 for a border, and 3 for more than two */
} surface_edge;

/* Of a shell: the triangles that edges join. */
enum { SHELL_OPEN = 1, SHELL_WOUND_BOTH_WAYS = 2 };

/* Start from all zero. */
typedef struct welded_surface {
    welder table;
    array points;     /* rst_vec3 */
    array corners;    /* uint32_t, three for each triangle */
    double tolerance; /* points that are closer than this may be meant as one */

    /* From rsti_surface_find_edges. */
    array edges;       /* surface_edge */
    array shells;      /* uint32_t, for each triangle: the first of its shell */
    array shell_flags; /* uint8_t, for each triangle: those of its shell */
} welded_surface;

static inline rst_vec3 surface_point(const welded_surface *surface, uint32_t number)
{
    RSTI_ASSERT(number < surface->points.count);
    return ((const rst_vec3 *)surface->points.items)[number];
}

/* Of length 1: the way from the edge to the apex, at right angles to the edge. */
rst_vec3 rsti_wing_direction(const welded_surface *surface, const uint32_t ends[2], uint32_t apex);

/* False if out of memory. */
bool rsti_surface_find_edges(welded_surface *surface);

/* Empties it, and keeps most of its memory. */
void rsti_surface_reset(welded_surface *surface);
void rsti_surface_free(welded_surface *surface);

/* seams.c: these work on a list of half_edge that found no partner, and are false if out of memory.
 * The first moves the ends that nearly coincide to one point. */
bool rsti_join_near_ends(const welded_surface *surface, array *loose);

/* Splits each where another that starts from the same point ends on it. */
bool rsti_split_at_junctions(const welded_surface *surface, array *loose, bool *changed);

static inline half_edge half_edge_between(half_edge like, uint32_t from_low, uint32_t to_high)
{
    const bool swapped = from_low > to_high;
    like.low = swapped ? to_high : from_low;
    like.high = swapped ? from_low : to_high;
    like.descends = like.descends != swapped;
    return like;
}

#endif
