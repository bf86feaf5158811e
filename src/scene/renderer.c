/* The public renderer: it chooses between a frame and a lesson, and follows points. */
#include "graph/names.h"
#include "lessons/lesson.h"
#include "platform/error.h"
#include "platform/float_mode.h"

struct rst_renderer {
    frame_renderer frames;
    lesson lessons;
};

rst_status rst_renderer_create(rst_context *context, rst_scene *scene, rst_renderer **renderer,
                               rst_error *error)
{
    if (!context || !scene || !renderer)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a renderer needs a context and a scene");
    rst_renderer *made = *renderer = calloc(1, sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    made->lessons.frames = &made->frames;
    const rst_status status = rsti_frames_create(&made->frames, context, scene, error);
    if (status != RST_OK) {
        rst_renderer_destroy(made);
        *renderer = NULL;
    }
    return status;
}

void rst_renderer_destroy(rst_renderer *renderer)
{
    if (!renderer)
        return;
    rsti_lesson_release(&renderer->lessons);
    rsti_frames_release(&renderer->frames);
    free(renderer);
}

/* The colours of a lesson or a draft, which have no data, trace or supersampling. */
static rst_status draw_other_colors(rst_renderer *renderer, rst_render_options options,
                                    rst_frame *frame, rst_error *error)
{
    /* The options that are about to be overruled must be right too. */
    rst_scene *scene = renderer->frames.setup.scene;
    const rst_status status = rsti_complete_options(scene, (rst_render_options[]){options}, error);
    if (status != RST_OK)
        return status;
    (void)rst_scene_describe(scene); /* brings its names and bounds up to date */
    options.depth = options.ids = options.normals = false;
    options.faces = options.barycentrics = false;
    options.trace = NULL;
    options.supersample = 1;
    if (asks_for_lesson(&options))
        return rsti_lesson_draw(&renderer->lessons, options, frame, error);
    rsti_draft_options(&options);
    return rsti_frame_draw(&renderer->frames, &options, frame, error);
}

static rst_status draw(rst_renderer *renderer, rst_render_options options, rst_frame *frame,
                       rst_error *error)
{
    if (!asks_for_lesson(&options) && options.draft == 0)
        return rsti_frame_draw(&renderer->frames, &options, frame, error);
    rst_status status = draw_other_colors(renderer, options, frame, error);
    if (status != RST_OK || (!wants_data(&options) && !options.trace))
        return status;
    rst_frame exact = {0};
    options.draft = 0;
    status = rsti_frame_draw(&renderer->frames, &options, &exact, error);
    frame->depth = exact.depth;
    frame->ids = exact.ids;
    frame->normals = exact.normals;
    frame->faces = exact.faces;
    frame->barycentrics = exact.barycentrics;
    return status;
}

rst_status rst_renderer_draw(rst_renderer *renderer, const rst_render_options *options,
                             rst_frame *frame, rst_error *error)
{
    if (!renderer || !frame)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "drawing needs a renderer and a frame");
    const float_mode callers = float_mode_enter();
    rst_frame drawn = {0};
    const rst_status status =
        draw(renderer, options ? *options : (rst_render_options){0}, &drawn, error);
    *frame = status == RST_OK ? drawn : (rst_frame){0};
    float_mode_restore(callers);
    return status;
}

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
    frame_setup *setup = &renderer->frames.setup;
    if (id != 0 && !rsti_name_of_id(setup->scene, id))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "there is no object %u: the last is %u",
                         (unsigned)id, (unsigned)setup->scene->greatest_id);
    const float_mode callers = float_mode_enter();
    const rst_status status = rsti_frame_setup_prepare(setup, options, error);
    if (status == RST_OK) {
        *path = (rst_point_path){.object = point};
        follow_point(setup, id, path);
    }
    float_mode_restore(callers);
    return status;
}
