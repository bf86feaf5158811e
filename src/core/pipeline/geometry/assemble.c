/* Primitive assembly: which vertices make each primitive. The provoking one, which gives flat
 * varyings, is always last, or with provoking_first always first. Every triangle of a strip winds
 * as the first does. */
#include "pipeline/geometry.h"

#include "platform/error.h"

static uint32_t index_at(const struct mesh *mesh, uint32_t place)
{
    RSTI_ASSERT(place < mesh->length);
    if (mesh->indices)
        return mesh->indices[place];
    return mesh->indices16 ? mesh->indices16[place] : place;
}

static void assemble_list(const struct mesh *mesh, uint32_t first, uint32_t count,
                          uint32_t *corners)
{
    RSTI_ASSERT(first + count <= mesh->length);
    if (mesh->indices)
        memcpy(corners, mesh->indices + first, count * sizeof *corners);
    else if (mesh->indices16)
        for (size_t i = 0; i < count; i++)
            corners[i] = mesh->indices16[first + i];
    else
        for (uint32_t i = 0; i < count; i++)
            corners[i] = first + i;
}

/* Keeps the winding. By OpenGL's first vertex convention, triangle i of a strip is provoked by
 * vertex i, and that of a fan by vertex i + 1. */
static void start_at_second(uint32_t triangle[3])
{
    const uint32_t first = triangle[0];
    triangle[0] = triangle[1];
    triangle[1] = triangle[2];
    triangle[2] = first;
}

void rsti_assemble(const struct draw *draw, uint32_t first, int count, uint32_t *corners)
{
    const struct mesh *mesh = draw->mesh;
    const bool provoking_first = draw->pipeline->state.provoking_first;
    const uint32_t end = first + (uint32_t)count;
    const uint32_t length = mesh->length;
    const uint32_t size = (uint32_t)vertices_per_primitive(mesh->mode);
    switch (mesh->mode) {
    case RST_MODE_TRIANGLE_STRIP:
        for (uint32_t i = first; i < end; i++) {
            *corners++ = index_at(mesh, i + i % 2);
            *corners++ = index_at(mesh, i + 1 - i % 2);
            *corners++ = index_at(mesh, i + 2);
            if (provoking_first && i % 2)
                start_at_second(corners - 3);
        }
        break;
    case RST_MODE_TRIANGLE_FAN:
        for (uint32_t i = first; i < end; i++) {
            *corners++ = index_at(mesh, 0);
            *corners++ = index_at(mesh, i + 1);
            *corners++ = index_at(mesh, i + 2);
            if (provoking_first)
                start_at_second(corners - 3);
        }
        break;
    case RST_MODE_LINE_STRIP:
    case RST_MODE_LINE_LOOP:
        for (uint32_t i = first; i < end; i++) {
            *corners++ = index_at(mesh, i);
            *corners++ = index_at(mesh, i + 1 < length ? i + 1 : 0);
        }
        break;
    default:
        assemble_list(mesh, first * size, (uint32_t)count * size, corners);
    }
}

void rsti_geometry_fail(struct geometry *geometry, rst_status status, const char *cause)
{
    RSTI_ASSERT(status != RST_OK);
    if (geometry->fault.status == RST_OK) {
        geometry->fault_label = geometry->label;
        (void)rsti_fail(&geometry->fault, status, "draw with tag %u: %s", geometry->draw->tag,
                        cause);
    }
}

bool rsti_check_index(struct geometry *geometry, uint32_t index)
{
    const uint32_t vertex_count = geometry->draw->mesh->vertex_count;
    if (index >= vertex_count) {
        char cause[80];
        (void)snprintf(cause, sizeof cause, "index %u is past the mesh's %u vertices", index,
                       vertex_count);
        rsti_geometry_fail(geometry, RST_ERROR_ARGUMENT, cause);
    }
    return index < vertex_count;
}
