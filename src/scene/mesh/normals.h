/* Making the normals that a mesh lacks. */
#ifndef RASTRUM_MESH_NORMALS_H
#define RASTRUM_MESH_NORMALS_H

#include "mesh/triangles.h"
#include "platform/array.h"

typedef struct smoothing {
    corner_numbers groups;    /* MESH_NONE for the crease angle */
    const uint32_t *weld_map; /* NULL, or for each position the first one equal to it */
} smoothing;

/* Appends to `normals` (float[3]), and replaces each MESH_NONE in `ids` (uint32_t, one for each
 * corner). Both may start empty. Then `ids` stays empty if the normals are numbered like the
 * positions, and both do if the mesh is nearly all creases. False if out of memory. */
bool rsti_make_normals(const triangle_list *mesh, smoothing rules, array *normals, array *ids);

#endif
