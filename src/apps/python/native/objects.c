/* Building and changing a scene. Every object has its own copy of its model, so that a
 * model that Python holds is never posed, and any number of threads and scenes may share it. */
#include "native.h"

#include "graph/players.h"
#include "platform/error.h"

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
                     const char *animation, bool part_ids, bool cast_shadow, uint32_t id,
                     const rst_color *tint, bool hidden, uint32_t *object, rst_error *error)
{
    rst_object_desc desc = {.transform = transform,
                            .material = material,
                            .name = name,
                            .parent = parent,
                            .animated = true,
                            .animation = animation,
                            .part_ids = part_ids,
                            .cast_shadow = cast_shadow ? RST_SWITCH_DEFAULT : RST_SWITCH_OFF,
                            .id = id,
                            .tint = tint,
                            .hidden = hidden};
    rst_status status = source ? rst_model_copy(source, &desc.model, error) : RST_OK;
    if (status == RST_OK)
        status = rsti_scene_add(scene, &desc, state_for(blended), error);
    rst_model_destroy(desc.model);
    *object = scene->last_number;
    return status;
}

rst_status rstpy_set_model(rst_scene *scene, uint32_t object, const rst_model *source,
                           const char *animation, rst_error *error)
{
    const bool has_clip = source && rsti_model_find_clip(source, animation, &(int){0});
    rst_model *copy = NULL;
    rst_status status = source ? rst_model_copy(source, &copy, error) : RST_OK;
    if (status == RST_OK)
        status =
            rsti_scene_set_model(scene, object, copy, has_clip ? animation : NULL, false, error);
    rst_model_destroy(copy);
    return status;
}

void rstpy_read_ids(const rst_scene *scene, uint32_t object, uint32_t first_and_count[2])
{
    const rst_object_info info = rst_scene_object(scene, object);
    first_and_count[0] = info.first_id;
    first_and_count[1] = info.id_count;
}

rst_status rstpy_set_defaults(rst_scene *scene, rstpy_setting *settings, rst_error *error)
{
    return rstpy_apply(settings, rsti_render_table, &scene->defaults, error);
}

rst_status rstpy_set_material(rst_scene *scene, uint32_t object, const rst_material *material,
                              bool blended, bool cast_shadow, rst_error *error)
{
    const rst_status status = rst_scene_set_material(scene, object, material, error);
    if (status == RST_OK) {
        scene_object *changed = rsti_find_object(scene, object, NULL);
        changed->state = state_for(blended);
        changed->casts_shadow = cast_shadow && !blended;
    }
    return status;
}

rst_status rstpy_hold_pose(rst_scene *scene, uint32_t object, const char *animation, double time,
                           size_t node_count, const uint32_t *nodes, const rst_mat4 *to_parents,
                           rst_error *error)
{
    const scene_object *held = rsti_find_object(scene, object, error);
    if (!held)
        return RST_ERROR_ARGUMENT;
    rst_node_pose *list = calloc(node_count + 1, sizeof *list);
    if (!list)
        return rsti_out_of_memory(error);
    for (size_t i = 0; i < node_count; i++)
        list[i] = (rst_node_pose){nodes[i], to_parents[i]};
    const rst_status status =
        rst_model_pose(held->model, &(rst_pose){animation, time, list, node_count}, error);
    if (status == RST_OK)
        rsti_hold_pose(scene, held);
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
