/* Reading a model's parts and nodes. */
#include "model/pose.h"

#include "model/bounds.h"
#include "platform/float_mode.h"

#include <string.h>

rst_model_info rst_model_describe(const rst_model *self)
{
    if (!self)
        return (rst_model_info){0};
    rst_model_info info = {self->format,     self->z_up,       .part_count = self->part_count,
                           self->node_count, self->clip_count, self->variant_count,
                           self->clips,      self->variants};
    const float_mode callers = float_mode_enter();
    model_bounds box = EMPTY_BOUNDS;
    for (size_t i = 0; i < self->part_count; i++) {
        const model_part *part = &self->parts[i];
        if (part->bounds.min.x <= part->bounds.max.x)
            bounds_take_in_box(&box, part->transform, &part->bounds);
    }
    if (box.min.x <= box.max.x) {
        info.min = box.min;
        info.max = box.max;
    }
    float_mode_restore(callers);
    return info;
}

rst_part rst_model_part(const rst_model *self, size_t index)
{
    if (!self || index >= self->part_count)
        return (rst_part){0};
    const model_part *part = &self->parts[index];
    return (rst_part){part->mesh,    &part->material->surface, part->transform,
                      part->node,    part->material->blended,  part->material->cull_back,
                      part->mirrored};
}

const char *rsti_model_node_name(const model *self, uint32_t node)
{
    return self->data->nodes[node].name;
}

rst_node rst_model_node(const rst_model *self, size_t index)
{
    if (!self || index >= self->node_count)
        return (rst_node){0};
    const model_node *node = &self->data->nodes[index];
    const posed_node *posed = &self->pose->nodes[index];
    return (rst_node){node->name, node->parent == MODEL_NO_PARENT ? RST_NO_NODE : node->parent,
                      posed->local, posed->world};
}

size_t rst_model_find_node(const rst_model *self, const char *name)
{
    for (size_t i = 0; self && name && i < self->node_count; i++)
        if (strcmp(self->data->nodes[i].name, name) == 0)
            return i;
    return RST_NO_NODE;
}
