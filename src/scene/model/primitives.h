/* A mesh's triangles, lines or points, one at a time. */
#ifndef RASTRUM_MODEL_PRIMITIVES_H
#define RASTRUM_MODEL_PRIMITIVES_H

#include <rastrum/surface.h>

/* 1, 2 or 3. */
int rsti_primitive_size(const rst_mesh *mesh);
uint32_t rsti_primitive_count(const rst_mesh *mesh);

/* A primitive's vertices, in the order in which the pipeline assembles them. */
void rsti_primitive_vertices(const rst_mesh *mesh, uint32_t primitive, uint32_t vertices[3]);

/* Shortens the mesh to its first so many. */
void rsti_keep_primitives(rst_mesh *mesh, uint32_t primitives);

static inline const char *primitive_name(const rst_mesh *mesh)
{
    static const char *const names[] = {"point", "line", "triangle"};
    return names[rsti_primitive_size(mesh) - 1];
}

#endif
