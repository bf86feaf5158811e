/* The frame that a normal map needs, for meshes that come without one. */
#ifndef RASTRUM_MESH_TANGENTS_H
#define RASTRUM_MESH_TANGENTS_H

#include <rastrum/surface.h>

/* For a list of triangles. Writes a normal to each corner, so no vertex may be shared. */
void rsti_mesh_flat_normals(const rst_mesh *mesh, float *normals);

/* For a list of triangles with normals: gives each vertex the first that has its position, normal
 * and coordinates, and is mirrored alike. The caller frees the result, which is NULL for no memory.
 */
uint32_t *rsti_mesh_weld_for_tangents(const rst_mesh *mesh, int uv_slot);

/* Four floats a vertex, along the map's picture. Triangles that share a vertex must agree on
 * rsti_uvs_mirrored. */
void rsti_mesh_tangents(const rst_mesh *mesh, const rst_map *map, const uint32_t *weld,
                        float *tangents);

static inline bool rsti_uvs_mirrored(const float *a, const float *b, const float *c)
{
    return (b[0] - a[0]) * (c[1] - a[1]) < (c[0] - a[0]) * (b[1] - a[1]);
}

#endif
