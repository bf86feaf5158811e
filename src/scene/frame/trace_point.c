/* Following one point through the matrices of a frame. */
#include "frame/renderer.h"
#include "platform/error.h"
#include "platform/float_mode.h"

static void follow_point(const frame_setup *setup, uint32_t id, rst_point_path *path)
{
    const rst_scene *scene = setup->scene;
    const viewpoint *point = &setup->viewpoints[0];
    rst_state state = {.viewport = point->viewport};
    path->model = rst_mat4_identity();
    for (size_t i = 0; i < scene->placements.count; i++) {
        const placement *item = (const placement *)scene->placements.items + i;
        if (item->id != id)
            continue;
        point = &setup->viewpoints[item->object->camera];
        state = item->object->state->state;
        state.viewport = rsti_object_viewport(setup, item->object);
        path->model = item->object->part_ids
                          ? item->to_world
                          : ((const rst_mat4 *)
                                 scene->object_to_world.items)[item->object - scene_objects(scene)];
    }
    path->viewport = state.viewport;
    path->view = rsti_camera_view(&point->camera, WORLD_SPACE);
    path->projection = rsti_camera_projection(&point->camera, state.viewport, WORLD_SPACE);

    const rst_vec3 p = path->object;
    const rst_vec4 world = rst_mat4_transform(path->model, (rst_vec4){p.x, p.y, p.z, 1});
    path->world = rst_mat4_transform_point(path->model, p);
    path->eye = rst_mat4_transform_point(path->view, path->world);
    path->clip = rst_mat4_transform(path->projection, rst_mat4_transform(path->view, world));
    path->traced = rst_trace_point(path->clip, &state, setup->options.width, setup->options.height);
}

rst_status rst_renderer_trace_point(rst_renderer *renderer, const rst_render_options *options,
                                    uint32_t id, rst_vec3 point, rst_point_path *path,
                                    rst_error *error)
{
    if (!renderer || !path)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "tracing needs a renderer and a path");
    const uint32_t objects = renderer->setup.scene->info.objects;
    if (id > objects)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "there is no object %u: the last is %u",
                         (unsigned)id, (unsigned)objects);
    const float_mode callers = float_mode_enter();
    const rst_status status = rsti_frame_setup_prepare(&renderer->setup, options, error);
    if (status == RST_OK) {
        *path = (rst_point_path){.object = point};
        follow_point(&renderer->setup, id, path);
    }
    float_mode_restore(callers);
    return status;
}
