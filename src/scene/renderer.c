/* A frame: set it up, then draw the shadow maps, the colours and, if asked, the data. */
#include "platform/error.h"
#include "platform/float_mode.h"
#include "scene/draws.h"
#include "scene/outside.h"
#include "scene/postprocess.h"
#include "scene/shadows.h"

#include <stdlib.h>

enum { TARGET_COLOR, TARGET_IDS, TARGET_DEPTH };

/* A framebuffer that is kept until another size is wanted. */
typedef struct canvas {
    rst_framebuffer *framebuffer;
    int width, height, samples;
} canvas;

struct rst_renderer {
    rst_context *context;
    frame_setup setup;
    canvas colors, data;
    size_t camera_count;
    shadow_maps shadows[]; /* for each camera */
};

rst_status rst_renderer_create(rst_context *context, rst_scene *scene, rst_renderer **renderer,
                               rst_error *error)
{
    if (!context || !scene || !renderer)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a renderer needs a context and a scene");
    *renderer = NULL;
    rst_renderer *made = calloc(1, sizeof *made + scene->camera_count * sizeof made->shadows[0]);
    if (!made)
        return rsti_out_of_memory(error);
    made->context = context;
    made->camera_count = scene->camera_count;
    const rst_status status = rsti_frame_setup_create(scene, &made->setup, error);
    if (status == RST_OK)
        *renderer = made;
    else
        rst_renderer_destroy(made);
    return status;
}

void rst_renderer_destroy(rst_renderer *renderer)
{
    if (!renderer)
        return;
    for (size_t i = 0; i < renderer->camera_count; i++)
        rsti_shadows_release(&renderer->shadows[i]);
    rst_framebuffer_destroy(renderer->colors.framebuffer);
    rst_framebuffer_destroy(renderer->data.framebuffer);
    rsti_frame_setup_release(&renderer->setup);
    free(renderer);
}

static rst_status fit_canvas(canvas *kept, const rst_framebuffer_desc *desc, rst_error *error)
{
    if (kept->framebuffer && kept->width == desc->width && kept->height == desc->height &&
        kept->samples == desc->samples)
        return RST_OK;
    rst_framebuffer_destroy(kept->framebuffer);
    *kept = (canvas){.width = desc->width, .height = desc->height, .samples = desc->samples};
    return rst_framebuffer_create(desc, &kept->framebuffer, error);
}

static void report_unpremultiplied(const rst_trace_event *event, void *user)
{
    const rst_render_options *options = user;
    rst_trace_event unpremultiplied = *event;
    rsti_unpremultiply_pixel(unpremultiplied.pixel, options->background);
    options->trace->report(&unpremultiplied, options->trace->user);
}

static rst_status draw_frustum(rst_context *context, rst_pass_desc pass,
                               const outside_view *outside, rst_error *error)
{
    pass.keep_color = pass.keep_depth = pass.transient = true;
    pass.observer = NULL;
    const rst_status status = rst_pass_begin(context, &pass, error);
    if (status != RST_OK)
        return status;
    rsti_outside_draw(context, outside);
    return rst_pass_end(context, error);
}

static rst_status draw_colors(rst_renderer *renderer, const outside_view *outside, rst_frame *frame,
                              rst_error *error)
{
    rst_render_options *options = &renderer->setup.options;
    const rst_framebuffer_desc desc = {
        .width = options->width, .height = options->height, .samples = options->samples};
    rst_status status = fit_canvas(&renderer->colors, &desc, error);
    if (status != RST_OK)
        return status;
    rst_trace trace = {.report = report_unpremultiplied, .user = options};
    if (options->trace) {
        trace.x = options->trace->x;
        trace.y = options->trace->y;
    }
    const rst_pass_desc pass = {
        .framebuffer = renderer->colors.framebuffer,
        .clear_color = rsti_premultiplied(options->background),
        .transient = !outside,
        .trace = options->trace ? &trace : NULL,
        .observer = outside ? &outside->observer : NULL,
    };
    status = rst_pass_begin(renderer->context, &pass, error);
    if (status != RST_OK)
        return status;
    rsti_draw_colors(renderer->context, &renderer->setup);
    status = rst_pass_end(renderer->context, error);
    frame->stats = rst_context_stats(renderer->context);
    if (status == RST_OK && outside)
        status = draw_frustum(renderer->context, pass, outside, error);

    frame->color = rst_framebuffer_image(pass.framebuffer, TARGET_COLOR);
    frame->opaque = options->background.a >= 1;
    if (status == RST_OK && !frame->opaque)
        rsti_unpremultiply(&frame->color, options->background);
    return status;
}

/* A pass of its own with one sample, so that the values are those at the pixels' centres. */
static rst_status draw_data(rst_renderer *renderer, const outside_view *outside, rst_frame *frame,
                            rst_error *error)
{
    const rst_render_options *options = &renderer->setup.options;
    const rst_framebuffer_desc desc = {
        .width = options->width,
        .height = options->height,
        .target_count = 3,
        .targets = {[TARGET_IDS] = {.format = RST_FORMAT_UINT32},
                    [TARGET_DEPTH] = {.format = RST_FORMAT_FLOAT32}},
    };
    rst_status status = fit_canvas(&renderer->data, &desc, error);
    const rst_pass_desc pass = {
        .framebuffer = renderer->data.framebuffer,
        .transient = true,
        .observer = outside ? &outside->observer : NULL,
    };
    if (status == RST_OK)
        status = rst_pass_begin(renderer->context, &pass, error);
    if (status != RST_OK)
        return status;
    rsti_draw_data(renderer->context, &renderer->setup);
    status = rst_pass_end(renderer->context, error);
    if (status != RST_OK)
        return status;

    const rst_image ids = rst_framebuffer_image(pass.framebuffer, TARGET_IDS);
    const rst_image depth = rst_framebuffer_image(pass.framebuffer, TARGET_DEPTH);
    const double scale = renderer->setup.viewpoints[0].space.scale;
    if (options->show == RST_SHOW_DEPTH)
        rsti_visualize_depth(&frame->color, &depth, &ids);
    if (scale != 1)
        rsti_scale_depth(&depth, 1 / scale);
    frame->ids = options->ids ? ids : (rst_image){0};
    frame->depth = options->depth ? depth : (rst_image){0};
    return RST_OK;
}

static rst_status draw_frame(rst_renderer *renderer, rst_frame *frame, rst_error *error)
{
    frame_setup *setup = &renderer->setup;
    const rst_render_options *options = &setup->options;
    frame->camera =
        rsti_camera_describe(&setup->viewpoints[0].camera, setup->viewpoints[0].viewport);
    rst_status status = RST_OK;
    for (size_t i = 0; i < renderer->camera_count && status == RST_OK; i++)
        status = rsti_shadows_draw(&renderer->shadows[i], renderer->context, setup, i, error);

    outside_view prepared;
    const outside_view *outside = options->outside ? &prepared : NULL;
    if (outside)
        rsti_outside_prepare(setup, &prepared);
    if (status == RST_OK)
        status = draw_colors(renderer, outside, frame, error);
    if (status == RST_OK && (options->depth || options->ids || options->show == RST_SHOW_DEPTH))
        status = draw_data(renderer, outside, frame, error);
    return status;
}

rst_status rst_renderer_draw(rst_renderer *renderer, const rst_render_options *options,
                             rst_frame *frame, rst_error *error)
{
    if (!renderer || !frame)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "drawing needs a renderer and a frame");
    const float_mode callers = float_mode_enter();
    rst_frame drawn = {0};
    rst_status status = rsti_frame_setup_prepare(&renderer->setup, options, error);
    if (status == RST_OK)
        status = draw_frame(renderer, &drawn, error);
    *frame = status == RST_OK ? drawn : (rst_frame){0};
    float_mode_restore(callers);
    return status;
}

static void follow_point(const frame_setup *setup, uint32_t id, rst_point_path *path)
{
    const viewpoint *point = &setup->viewpoints[0];
    rst_state state = {.viewport = point->viewport};
    path->model = rst_mat4_identity();
    for (size_t i = 0; i < setup->placements.count; i++) {
        const placement *item = &setup->placements.items[i];
        if (item->id != id)
            continue;
        point = &setup->viewpoints[item->object->camera];
        state = item->object->state->state;
        state.viewport = rsti_object_viewport(setup, item->object);
        path->model = setup->scene->bare
                          ? item->to_world
                          : setup->placements.object_to_world[item->object - setup->scene->objects];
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
