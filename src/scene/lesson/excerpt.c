#include "scene/lesson/excerpt.h"

#include "scene/frame/colors.h"

#include <stdio.h>
#include <string.h>

void rsti_excerpt_take(excerpt *copy, const placement *item)
{
    *copy = (excerpt){*item, *item->object, *item->object->state, *item->part, *item->part->mesh};
    copy->item.object = &copy->object;
    copy->item.part = &copy->part;
    copy->object.state = &copy->state;
    copy->part.mesh = &copy->mesh;
}

void rsti_excerpt_draw(excerpt *copy, rst_context *context, const frame_setup *setup)
{
    rst_scene alone = *setup->scene;
    alone.placements = (array){&copy->item, 1, 1};
    frame_setup its_setup = *setup;
    its_setup.scene = &alone;
    rsti_draw_colors(context, &(color_pass){&its_setup});
}

int rsti_primitive_size(const rst_mesh *mesh)
{
    if (mesh->mode == RST_MODE_POINTS)
        return 1;
    return mesh->mode >= RST_MODE_LINES ? 2 : 3;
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
    const uint32_t corners = corner_count(mesh);
    const uint32_t size = (uint32_t)rsti_primitive_size(mesh);
    if (is_list(mesh) || corners < size)
        return corners / size;
    return mesh->mode == RST_MODE_LINE_LOOP ? corners : corners - size + 1;
}

void rsti_primitive_vertices(const rst_mesh *mesh, uint32_t primitive, uint32_t vertices[3])
{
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

const placement *rsti_most_detailed(const rst_scene *scene, uint32_t id)
{
    const placement *best = NULL;
    uint64_t best_detail = 0;
    for (size_t i = 0; i < scene->placements.count; i++) {
        const placement *item = (const placement *)scene->placements.items + i;
        const rst_mesh *mesh = item->part->mesh;
        const uint64_t detail =
            (uint64_t)rsti_primitive_size(mesh) << 32 | rsti_primitive_count(mesh);
        if ((id == 0 || item->id == id) && detail > best_detail) {
            best = item;
            best_detail = detail;
        }
    }
    return best;
}

object_label rsti_object_label(const rst_scene *scene, uint32_t id)
{
    const char *name = id >= 1 && id <= scene->info.objects ? scene->info.names[id - 1] : NULL;
    object_label label;
    if (name && strncmp(name, "objects[", strlen("objects[")) != 0)
        (void)snprintf(label.text, sizeof label.text, "%s", name);
    else
        (void)snprintf(label.text, sizeof label.text, "object %u", (unsigned)id);
    return label;
}
