/* Building, changing and describing a scene. Every object has its own copy of its model, so that a
 * model that Python holds is never posed, and any number of threads and scenes may share it. */
#include "native.h"

#include "graph/placement.h"
#include "platform/assert.h"
#include "platform/error.h"

#include <string.h>

rst_status rstpy_show_model(const rst_model *source, rst_scene **scene, rst_error *error)
{
    rst_model *copy = NULL;
    rst_scene *made = NULL;
    rst_status status = rst_model_copy(source, &copy, error);
    if (status == RST_OK)
        status = rst_scene_create(&made, error);
    if (status == RST_OK)
        status = rsti_scene_show_model(made, copy, error);
    rst_model_destroy(copy);
    if (status == RST_OK)
        *scene = made;
    else
        rst_scene_destroy(made);
    return status;
}

rst_status rstpy_copy_shown_model(const rst_scene *scene, rst_model **copy, rst_error *error)
{
    *copy = NULL;
    return scene->bare ? rst_model_copy(scene->bare, copy, error) : RST_OK;
}

static const part_state *state_for(bool blended)
{
    static const part_state states[] = {{.state.sorted = false}, {.state.sorted = true}};
    return &states[blended];
}

rst_status rstpy_add(rst_scene *scene, const rst_model *source, const rst_mat4 *transform,
                     const rst_material *material, bool blended, uint32_t parent, const char *name,
                     const char *animation, bool part_ids, bool cast_shadow, uint32_t result[3],
                     rst_error *error)
{
    rst_object_desc desc = {.transform = transform,
                            .material = material,
                            .name = name,
                            .parent = parent,
                            .animated = true,
                            .animation = animation,
                            .part_ids = part_ids,
                            .cast_shadow = cast_shadow ? RST_SWITCH_DEFAULT : RST_SWITCH_OFF};
    rst_status status = source ? rst_model_copy(source, &desc.model, error) : RST_OK;
    if (status == RST_OK)
        status = rsti_scene_add(scene, &desc, state_for(blended), error);
    rst_model_destroy(desc.model);
    result[0] = (uint32_t)scene->objects.count;
    const rst_object_info added = rst_scene_object(scene, result[0]);
    result[1] = added.first_id;
    result[2] = added.id_count;
    return status;
}

rst_status rstpy_set_material(rst_scene *scene, uint32_t object, const rst_material *material,
                              bool blended, bool cast_shadow, rst_error *error)
{
    const rst_status status = rst_scene_set_material(scene, object, material, error);
    if (status == RST_OK) {
        scene_object *changed = &scene_objects(scene)[object - 1];
        changed->state = state_for(blended);
        changed->casts_shadow = cast_shadow && !blended;
    }
    return status;
}

rst_status rstpy_hold_pose(rst_scene *scene, uint32_t object, const char *animation, double time,
                           size_t node_count, const uint32_t *nodes, const rst_mat4 *to_parents,
                           rst_error *error)
{
    RSTI_ASSERT(object >= 1 && object <= scene->objects.count);
    rst_node_pose *list = calloc(node_count + 1, sizeof *list);
    if (!list)
        return rsti_out_of_memory(error);
    for (size_t i = 0; i < node_count; i++)
        list[i] = (rst_node_pose){nodes[i], to_parents[i]};
    rst_model *posed = rst_scene_object(scene, object).model;
    const rst_status status =
        rst_model_pose(posed, &(rst_pose){animation, time, list, node_count}, error);
    if (status == RST_OK)
        rsti_stop_playing(scene, posed);
    free(list);
    return status;
}

static rst_light convert_light(const rstpy_light *given)
{
    const double *color = given->color;
    return (rst_light){.kind = (rst_light_kind)given->kind,
                       .color = {(float)color[0], (float)color[1], (float)color[2]},
                       .direction = given->direction,
                       .position = given->position,
                       .falloff = given->falloff != 0,
                       .inner_cos = (float)rst_cos(given->inner_angle),
                       .outer_cos = (float)rst_cos(given->outer_angle)};
}

rst_status rstpy_set_lighting(rst_scene *scene, const float *ambient, double environment,
                              size_t count, const rstpy_light *lights, rst_error *error)
{
    if (!ambient)
        return rst_scene_set_lighting(scene, NULL, error);
    if (count > SCENE_MAX_LIGHTS)
        return rsti_fail(error, RST_ERROR_LIMIT, "more than the limit of %d lights",
                         SCENE_MAX_LIGHTS);
    rst_light converted[SCENE_MAX_LIGHTS];
    bool shadows[SCENE_MAX_LIGHTS];
    for (size_t i = 0; i < count; i++) {
        converted[i] = convert_light(&lights[i]);
        shadows[i] = lights[i].shadow != 0;
    }
    const rst_lighting lighting = {
        {ambient[0], ambient[1], ambient[2]}, (float)environment, converted, count, shadows};
    return rst_scene_set_lighting(scene, &lighting, error);
}

void rstpy_describe_scene(const rst_scene *scene, rstpy_hear_entry *hear)
{
    const rst_scene_info *info = rst_scene_describe(scene);
    const rst_vec3 min = info->min;
    const rst_vec3 max = info->max;
    const double counts[] = {(double)info->vertices, (double)info->triangles, (double)info->lines,
                             (double)info->points};
    hear("counts", info->format, counts, 4);
    if (!info->empty)
        hear("bounds", "", (double[]){min.x, min.y, min.z, max.x, max.y, max.z}, 6);
    for (uint32_t i = 0; i < info->objects; i++)
        hear("id", info->names[i], NULL, 0);
    for (size_t i = 0; i < info->clip_count; i++)
        hear("clip", info->clips[i].name, &info->clips[i].duration, 1);
    for (size_t i = 0; i < info->variant_count; i++)
        hear("variant", info->variants[i], NULL, 0);
}

void rstpy_count_parts_without_uvs(const rst_model *source, size_t counts[2])
{
    counts[0] = 0;
    counts[1] = source->part_count;
    for (size_t i = 0; i < source->part_count; i++)
        counts[0] += !source->parts[i].mesh->attributes[RST_SLOT_UV].data;
}

void rstpy_describe_nodes(const rst_model *source, rstpy_hear_entry *hear)
{
    const size_t count = rst_model_describe(source).node_count;
    for (size_t i = 0; i < count; i++) {
        const rst_node node = rst_model_node(source, i);
        double numbers[1 + 16 + 16] = {node.parent == RST_NO_NODE ? -1 : (double)node.parent};
        memcpy(&numbers[1], &node.to_parent, sizeof node.to_parent);
        memcpy(&numbers[1 + 16], &node.to_model, sizeof node.to_model);
        hear("node", node.name, numbers, 1 + 16 + 16);
    }
}
