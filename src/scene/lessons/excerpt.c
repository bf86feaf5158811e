#include "lessons/excerpt.h"

#include "frame/colors.h"
#include "model/primitives.h"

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
