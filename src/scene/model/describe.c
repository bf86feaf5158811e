/* Reading a model's parts and nodes, and choosing a clip or a variant by name or by number. */
#include "model/pose.h"

#include "io/file.h"
#include "io/number.h"
#include "model/bounds.h"
#include "platform/assert.h"
#include "platform/float_mode.h"

#include <stdio.h>
#include <string.h>

rst_model_info rst_model_describe(const rst_model *self)
{
    if (!self)
        return (rst_model_info){0};
    rst_model_info info = {self->format,     self->z_up,       .part_count = self->part_count,
                           self->node_count, self->clip_count, self->variant_count,
                           self->clips,      self->variants,   self->faces_minus_z,
                           self->x_up};
    const float_mode callers = float_mode_enter();
    model_bounds box = EMPTY_BOUNDS;
    for (size_t i = 0; i < self->part_count; i++) {
        const model_part *part = &self->parts[i];
        if (!part->hidden && part->bounds.min.x <= part->bounds.max.x)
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
    return (rst_part){part->mesh,
                      &part->material->surface,
                      part->transform,
                      part->node,
                      part->material->blended,
                      part->material->cull_back,
                      part->mirrored,
                      part->hidden};
}

const char *rsti_model_node_name(const model *self, uint32_t node)
{
    RSTI_ASSERT(node < self->node_count);
    return self->data->nodes[node].name;
}

rst_node rst_model_node(const rst_model *self, size_t index)
{
    if (!self || index >= self->node_count)
        return (rst_node){0};
    const model_node *node = &self->data->nodes[index];
    const posed_node *posed = &self->pose->nodes[index];
    return (rst_node){node->name, node->parent == MODEL_NO_PARENT ? RST_NO_NODE : node->parent,
                      posed->local, posed->world, posed->hidden};
}

size_t rst_model_find_node(const rst_model *self, const char *name)
{
    for (size_t i = 0; self && name && i < self->node_count; i++)
        if (strcmp(self->data->nodes[i].name, name) == 0)
            return i;
    return RST_NO_NODE;
}

static const char *name_at(const char *const *names, size_t index, size_t stride)
{
    RSTI_ASSERT(stride % sizeof *names == 0);
    return names[index * (stride / sizeof *names)];
}

size_t rsti_find_choice(const char *text, const char *const *names, size_t count, size_t stride)
{
    for (size_t i = 0; *text && i < count; i++)
        if (strcmp(text, name_at(names, i, stride)) == 0)
            return i;
    uint64_t number = 0;
    const bool is_number = strlen(text) < 10 && *append_digits(text, &number) == '\0';
    return is_number && number >= 1 && number <= count ? (size_t)number - 1 : SIZE_MAX;
}

rst_status rsti_fail_choice(const char *kind, const char *text, const char *const *names,
                            size_t count, size_t stride, rst_error *error)
{
    char list[600] = "there are none";
    size_t used = 0;
    for (size_t i = 0; i < count && used < sizeof list; i++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%zu \"%.60s\"",
                                 i ? ", " : "choose from ", i + 1, name_at(names, i, stride));
    return rsti_fail_safely(error, RST_ERROR_ARGUMENT, "there is no %s \"%.60s\": %s", kind, text,
                            list);
}
