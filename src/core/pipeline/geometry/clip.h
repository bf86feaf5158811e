/* Clipping in homogeneous coordinates, before the divide. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_CLIP_H
#define RASTRUM_PIPELINE_GEOMETRY_CLIP_H

#include <stdbool.h>

/* Each plane adds at most one corner to a triangle, and an observed one meets twelve planes. */
enum { MAX_CLIPPED_CORNERS = 16 };

/* Varyings are not carried through the clipper: the weights give them afterwards. */
struct clip_corner {
    double position[4];
    double weight[3]; /* of the vertices of the primitive that it came from */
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

/* A point is kept or dropped, a line is shortened, and a polygon is cut and stays a polygon. */
void rsti_clip(struct clip_shape *shape, const struct clip_volume *volume);

#endif
