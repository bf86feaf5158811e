/* Finding the triangles whose two sides are not what they seem. */
#ifndef RASTRUM_MESH_SIDES_H
#define RASTRUM_MESH_SIDES_H

#include "mesh/triangles.h"

#include <stdlib.h>

enum {
    SIDE_REVERSED = 1, /* its stored normals oppose its winding */
    SIDE_TWIN = 2,     /* faces that coincide with it look the other way */
    SIDE_JOINED = 4,   /* a twin, on the same numbered positions as those faces */
};

/* Each sets its flags in `*sides`, a byte for each triangle. That stays NULL until there is one to
 * set, and the caller frees it. False if out of memory. */
bool rsti_find_reversed(const triangle_list *mesh, const float *normals, corner_numbers ids,
                        uint8_t **sides);

/* `welded` says that no two positions are equal. */
bool rsti_find_twins(const triangle_list *mesh, bool welded, uint8_t **sides);

static inline bool mark_side(const triangle_list *mesh, size_t first, uint8_t flags,
                             uint8_t **sides)
{
    if (!*sides)
        *sides = calloc(mesh->corner_count / 3, 1);
    if (*sides)
        (*sides)[first / 3] |= flags;
    return *sides != NULL;
}

#endif
