/* The frame that a normal map needs, for meshes that come without one. */
#ifndef RASTRUM_MESH_TANGENTS_H
#define RASTRUM_MESH_TANGENTS_H

#include <rastrum/surface.h>

/* For a list of triangles. Writes a normal to each corner, so no vertex may be shared. */
void rsti_mesh_flat_normals(const rst_mesh *mesh, float *normals);

/* For a list of triangles with normals: four floats a vertex, into zeroed `tangents`. Triangles
 * that share a vertex must agree on rsti_uvs_mirrored. */
void rsti_mesh_tangents(const rst_mesh *mesh, int uv_slot, float *tangents);

static inline bool rsti_uvs_mirrored(const float *a, const float *b, const float *c)
{
    return (b[0] - a[0]) * (c[1] - a[1]) < (c[0] - a[0]) * (b[1] - a[1]);
}

#endif
