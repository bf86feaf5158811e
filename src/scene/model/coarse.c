/* Rough stand-ins for large meshes, by Rossignac and Borrel's vertex clustering: all the vertices
 * in a cell of a grid become the first of them, and a triangle stays only if its corners are in
 * three cells. */
#include "model/primitives.h"

#include "model/bounds.h"

#include <string.h>

/* Gives each vertex the one that stands for its cell. */
static bool cluster(const model_part *part, int cells, uint32_t *chosen)
{
    const rst_vec3 low = part->bounds.min;
    const rst_vec3 size = rst_vec3_sub(part->bounds.max, low);
    const double per_unit = cells / larger(size.x, larger(size.y, size.z));
    const size_t side = (size_t)cells + 1;
    uint32_t *grid = calloc(side * side * side, sizeof *grid); /* a vertex's number from 1 */
    if (!grid)
        return false;
    const float *p = part->mesh->attributes[RST_SLOT_POSITION].data;
    for (uint32_t vertex = 0; vertex < part->mesh->vertex_count; vertex++, p += 3) {
        const double place[3] = {p[0] - low.x, p[1] - low.y, p[2] - low.z};
        size_t cell = 0;
        for (int k = 0; k < 3; k++)
            cell = cell * side + (size_t)(int)smaller(larger(0, place[k] * per_unit), cells);
        if (grid[cell] == 0)
            grid[cell] = vertex + 1;
        chosen[vertex] = grid[cell] - 1;
    }
    free(grid);
    return true;
}

static bool keep_triangles(const rst_mesh *mesh, const uint32_t *chosen, array *indices)
{
    const uint32_t count = rsti_primitive_count(mesh);
    for (uint32_t i = 0; i < count; i++) {
        uint32_t v[3];
        rsti_primitive_vertices(mesh, i, v);
        const uint32_t corners[3] = {chosen[v[0]], chosen[v[1]], chosen[v[2]]};
        if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0])
            continue;
        uint32_t *added = array_extend(indices, 3, sizeof *added);
        if (!added)
            return false;
        memcpy(added, corners, sizeof corners);
    }
    return true;
}

static bool thin_points(const rst_mesh *mesh, uint32_t kept, array *indices)
{
    const uint32_t run = rsti_primitive_count(mesh) / kept;
    uint32_t *added = array_extend(indices, kept, sizeof *added);
    for (uint32_t i = 0; added && i < kept; i++) {
        /* Not the same place in every run, which would make stripes of a regular scan. */
        uint32_t v[3];
        rsti_primitive_vertices(mesh, i * run + (i * 2654435761U >> 16) % run, v);
        added[i] = v[0];
    }
    return added != NULL;
}

bool rsti_coarsen(const model_part *part, int cells, array *indices)
{
    const rst_mesh *mesh = part->mesh;
    if (mesh->mode == RST_MODE_POINTS) {
        const uint32_t count = rsti_primitive_count(mesh);
        return thin_points(mesh, count / (count / coarse_count(cells) + 1), indices);
    }
    uint32_t *chosen = calloc(mesh->vertex_count, sizeof *chosen);
    const bool made =
        chosen && cluster(part, cells, chosen) && keep_triangles(mesh, chosen, indices);
    free(chosen);
    return made;
}
