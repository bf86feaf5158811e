/* A mesh's bounds and counts. */
#ifndef RASTRUM_MESH_MEASURE_H
#define RASTRUM_MESH_MEASURE_H

#include <rastrum/surface.h>

/* Empty when min.x > max.x. */
typedef struct model_bounds {
    rst_vec3 min, max;
} model_bounds;

/* Bits 0, 1 and 2 of `corner` choose the greater x, y and z. */
static inline rst_vec3 bounds_corner(const model_bounds *box, int corner)
{
    return (rst_vec3){corner & 1 ? box->max.x : box->min.x, corner & 2 ? box->max.y : box->min.y,
                      corner & 4 ? box->max.z : box->min.z};
}

typedef struct mesh_counts {
    uint64_t vertices, triangles, lines, points;
} mesh_counts;

/* Adds what the mesh draws. */
void rsti_mesh_count(const rst_mesh *mesh, mesh_counts *counts);

/* Of the finite ones among its packed positions. Adds the others to `not_finite`, if given. */
model_bounds rsti_mesh_bounds(const rst_mesh *mesh, size_t *not_finite);

#endif
