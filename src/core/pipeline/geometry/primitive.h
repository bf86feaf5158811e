/* What the stages that handle one primitive at a time pass to each other. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_PRIMITIVE_H
#define RASTRUM_PIPELINE_GEOMETRY_PRIMITIVE_H

#include "pipeline/geometry.h"
#include "pipeline/geometry/triangle.h"

#include <float.h>
#include <math.h>

/* Each plane adds at most one corner to a triangle. A pass with an observer clips twice, by twelve
 * planes in all, after those of the clip distances. */
enum { MAX_CLIPPED_CORNERS = 16 + RST_MAX_CLIP_DISTANCES };

/* Varyings are not carried through the clipper: the weights give them afterwards. */
struct clip_corner {
    double position[4];
    double weight[3]; /* of the vertices of the primitive that it came from */
    bool starts_edge; /* the edge flag: an unfilled polygon draws this corner, or the side after it
                       */
};

/* A point, a line or a convex polygon; nothing once `count` is 0. */
struct clip_shape {
    int count;
    struct clip_corner corners[MAX_CLIPPED_CORNERS];
};

/* low * w <= x, y, z <= high * w */
struct clip_volume {
    double low[3], high[3];
};

/* clip.c: a point is kept or dropped, a line is shortened, and a polygon is cut and stays a
 * polygon. */
void rsti_clip(struct clip_shape *shape, const struct clip_volume *volume);

/* clip.c: the same, by a distance that is given at each of the primitive's vertices. */
void rsti_clip_by_distance(struct clip_shape *shape, const double at_vertex[3]);

/* The shaded primitive that a shape is part of. */
struct source {
    struct geometry *geometry;
    const rst_vertex *vertices;
    int vertex_count;
    uint32_t index;
    uint32_t flags;     /* the RECORD_ flags that its lines and points get */
    float depth_offset; /* for the lines and points of a polygon */
};

/* One varying at each of the source's vertices, or 0 where there is none. An infinite one becomes
 * the largest float, which a weight of 0 leaves out of a sum. */
static inline void gather_varying(const struct source *source, int varying, double at_vertex[3])
{
    for (int i = 0; i < 3; i++) {
        const float value = i < source->vertex_count ? source->vertices[i].varying[varying] : 0;
        at_vertex[i] = isinf(value) ? copysignf(FLT_MAX, value) : value;
    }
}

/* On a side of a triangle, one of the terms is 0, so the order of the vertices does not show. */
static inline double weighted_sum(const double weight[3], const double at_vertex[3])
{
    return weight[0] * at_vertex[0] + weight[1] * at_vertex[1] + weight[2] * at_vertex[2];
}

/* A clipped corner in the window. */
struct window_corner {
    int32_t x, y; /* in subpixels */
    float depth, inverse_w;
    const double *weight;
    bool of_point;
    float across, down; /* its place in that point's sprite */
};

/* emit.c: writes corners to the bins, with their varyings, and bins the fan of triangles. */
void rsti_emit_polygon(const struct source *source, const struct window_corner *corners, int count);

/* emit.c: both become two triangles. */
void rsti_emit_point(const struct source *source, struct window_corner centre);
void rsti_emit_line(const struct source *source, struct window_corner start,
                    struct window_corner end);

/* Triangle `i` of a fan, in every lane, for the functions of triangle.h. */
INLINE struct triangles fan_triangle(const struct window_corner *corners, int i)
{
    RSTI_ASSERT(int_between(i, 1, MAX_CLIPPED_CORNERS - 2));
    return (struct triangles){
        {vi_splat(corners[0].x), vi_splat(corners[i].x), vi_splat(corners[i + 1].x)},
        {vi_splat(corners[0].y), vi_splat(corners[i].y), vi_splat(corners[i + 1].y)}};
}

#endif
