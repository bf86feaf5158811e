/* A mesh's triangles, lines or points, one at a time. */
#ifndef RASTRUM_MODEL_PRIMITIVES_H
#define RASTRUM_MODEL_PRIMITIVES_H

#include "model/model.h"
#include "platform/array.h"

/* 1, 2 or 3. */
int rsti_primitive_size(const rst_mesh *mesh);
uint32_t rsti_primitive_count(const rst_mesh *mesh);

/* 0 for lines and points. */
uint32_t rsti_triangle_count(const rst_mesh *mesh);

/* A model's triangles are numbered from 0 in the file's order, or `by_node` from 0 in each node.
 * This walks its parts to find where each one's numbers start. */
typedef struct face_counter {
    const model_part *next; /* start at the model's first */
    bool by_node;
    uint32_t before_next, before_node, node;
} face_counter;

/* For face_number. The part must not come before the last one that was asked about. */
uint32_t rsti_first_face(face_counter *counter, const model_part *part);

static inline uint32_t face_number(const model_part *part, uint32_t first_face, uint32_t triangle)
{
    return first_face + (part->face_numbers ? part->face_numbers[triangle] : triangle);
}

/* A primitive's vertices, in the order in which the pipeline assembles them. */
void rsti_primitive_vertices(const rst_mesh *mesh, uint32_t primitive, uint32_t vertices[3]);

/* Shortens the mesh to its first so many. */
void rsti_keep_primitives(rst_mesh *mesh, uint32_t primitives);

/* coarse.c: fills `indices` with uint32_t: a list of triangles with about `cells` corners across
 * the part, or an even choice of its points. False if out of memory. */
bool rsti_coarsen(const model_part *part, int cells, array *indices);

/* About how many primitives that leaves. */
static inline uint32_t coarse_count(int cells)
{
    return 8 * (uint32_t)(cells * cells);
}

static inline const char *primitive_name(const rst_mesh *mesh)
{
    static const char *const names[] = {"point", "line", "triangle"};
    return names[rsti_primitive_size(mesh) - 1];
}

#endif
