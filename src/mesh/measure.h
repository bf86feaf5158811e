/* A mesh's bounds and counts. */
#ifndef RASTRUM_MESH_MEASURE_H
#define RASTRUM_MESH_MEASURE_H

#include <rastrum/surface.h>

/* Empty when min.x > max.x. */
typedef struct model_bounds {
    rst_vec3 min, max;
} model_bounds;

typedef struct mesh_counts {
    uint64_t vertices, triangles, lines, points;
} mesh_counts;

/* Adds what the mesh draws. */
void rsti_mesh_count(const rst_mesh *mesh, mesh_counts *counts);

/* Of the finite ones among its packed positions. Adds the others to `not_finite`, if given. */
model_bounds rsti_mesh_bounds(const rst_mesh *mesh, size_t *not_finite);

#endif
