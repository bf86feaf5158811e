#include "mesh/measure.h"

#include "math/floats.h"

#include <math.h>

model_bounds rsti_mesh_bounds(const rst_mesh *mesh, size_t *not_finite)
{
    float low[3] = {INFINITY, INFINITY, INFINITY};
    float high[3] = {-INFINITY, -INFINITY, -INFINITY};
    const float *position = mesh->attributes[RST_SLOT_POSITION].data;
    for (uint32_t i = 0; i < mesh->vertex_count; i++, position += 3) {
        if (!isfinite((double)position[0] + position[1] + position[2])) {
            if (not_finite)
                ++*not_finite;
            continue;
        }
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = position[axis] < low[axis] ? position[axis] : low[axis];
            high[axis] = position[axis] > high[axis] ? position[axis] : high[axis];
        }
    }
    return (model_bounds){vec3_from_floats(low), vec3_from_floats(high)};
}

void rsti_mesh_count(const rst_mesh *mesh, mesh_counts *counts)
{
    const uint64_t n = mesh->indices || mesh->indices16 ? mesh->index_count : mesh->vertex_count;
    counts->vertices += mesh->vertex_count;
    switch (mesh->mode) {
    case RST_MODE_TRIANGLES:
        counts->triangles += n / 3;
        break;
    case RST_MODE_TRIANGLE_STRIP:
    case RST_MODE_TRIANGLE_FAN:
        counts->triangles += n < 3 ? 0 : n - 2;
        break;
    case RST_MODE_LINES:
        counts->lines += n / 2;
        break;
    case RST_MODE_LINE_STRIP:
        counts->lines += n < 2 ? 0 : n - 1;
        break;
    case RST_MODE_LINE_LOOP:
        counts->lines += n < 2 ? 0 : n;
        break;
    case RST_MODE_POINTS:
        counts->points += n;
        break;
    }
}
