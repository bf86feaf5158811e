#include "model/primitives.h"

#include "platform/assert.h"

int rsti_primitive_size(const rst_mesh *mesh)
{
    static const int sizes[] = {
        [RST_MODE_TRIANGLES] = 3, [RST_MODE_TRIANGLE_STRIP] = 3, [RST_MODE_TRIANGLE_FAN] = 3,
        [RST_MODE_LINES] = 2,     [RST_MODE_LINE_STRIP] = 2,     [RST_MODE_LINE_LOOP] = 2,
        [RST_MODE_POINTS] = 1};
    RSTI_ASSERT((size_t)mesh->mode < sizeof sizes / sizeof sizes[0]);
    return sizes[mesh->mode];
}

static uint32_t corner_count(const rst_mesh *mesh)
{
    return mesh->indices || mesh->indices16 ? mesh->index_count : mesh->vertex_count;
}

static bool is_list(const rst_mesh *mesh)
{
    return mesh->mode == RST_MODE_TRIANGLES || mesh->mode == RST_MODE_LINES ||
           mesh->mode == RST_MODE_POINTS;
}

uint32_t rsti_primitive_count(const rst_mesh *mesh)
{
    mesh_counts counts = {0};
    rsti_mesh_count(mesh, &counts);
    return (uint32_t)(counts.triangles + counts.lines + counts.points);
}

uint32_t rsti_triangle_count(const rst_mesh *mesh)
{
    return rsti_primitive_size(mesh) == 3 ? rsti_primitive_count(mesh) : 0;
}

uint32_t rsti_first_face(face_counter *counter, const model_part *part)
{
    RSTI_ASSERT(counter->next <= part);
    for (;; counter->next++) {
        if (counter->next->node != counter->node)
            counter->before_node = counter->before_next;
        counter->node = counter->next->node;
        if (counter->next == part)
            break;
        counter->before_next += rsti_triangle_count(counter->next->mesh);
    }
    const uint32_t first = part->face_numbers ? counter->before_node : counter->before_next;
    return first - (counter->by_node ? counter->before_node : 0);
}

void rsti_primitive_vertices(const rst_mesh *mesh, uint32_t primitive, uint32_t vertices[3])
{
    RSTI_ASSERT(primitive < rsti_primitive_count(mesh));
    const uint32_t size = (uint32_t)rsti_primitive_size(mesh);
    const uint32_t first = is_list(mesh) ? primitive * size : primitive;
    uint32_t corners[3] = {first, first + 1, first + 2};
    if (mesh->mode == RST_MODE_TRIANGLE_FAN) {
        corners[0] = 0;
    } else if (mesh->mode == RST_MODE_TRIANGLE_STRIP && primitive % 2 == 1) {
        corners[0] = first + 1;
        corners[1] = first;
    } else if (mesh->mode == RST_MODE_LINE_LOOP && corners[1] == corner_count(mesh)) {
        corners[1] = 0;
    }
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t corner = corners[i < size ? i : 0];
        if (mesh->indices)
            vertices[i] = mesh->indices[corner];
        else
            vertices[i] = mesh->indices16 ? mesh->indices16[corner] : corner;
    }
}

void rsti_keep_primitives(rst_mesh *mesh, uint32_t primitives)
{
    RSTI_ASSERT(primitives < rsti_primitive_count(mesh));
    const uint32_t size = (uint32_t)rsti_primitive_size(mesh);
    const uint32_t corners = is_list(mesh) ? primitives * size : primitives + size - 1;
    *(mesh->indices || mesh->indices16 ? &mesh->index_count : &mesh->vertex_count) = corners;
    if (mesh->mode == RST_MODE_LINE_LOOP)
        mesh->mode = RST_MODE_LINE_STRIP;
}
