/* A frame: set it up, draw the maps that its colours need, then the colours and, if asked, the
 * data. */
#include "frame/renderer.h"

#include "frame/colors.h"
#include "frame/outside.h"
#include "frame/postprocess.h"
#include "platform/error.h"
#include "platform/float_mode.h"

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
    rst_texture_destroy(renderer->behind_glass.texture);
    array_free(&renderer->downsampled);
    array_free(&renderer->normals);
    rsti_occlusion_release(&renderer->occlusion);
    rsti_ground_release(&renderer->ground);
    rsti_lesson_destroy(renderer->lesson);
    rsti_frame_setup_release(&renderer->setup);
    free(renderer);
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

static rst_status run_color_pass(rst_context *context, const rst_pass_desc *pass,
                                 const color_pass *colors, rst_error *error)
{
    const rst_status status = rst_pass_begin(context, pass, error);
    if (status != RST_OK)
        return status;
    rsti_draw_colors(context, colors);
    return rst_pass_end(context, error);
}

/* Glass is opaque in the picture, and shows the background's colour whatever its alpha. */
static rst_status draw_behind_glass(rst_renderer *renderer, color_pass colors, rst_error *error)
{
    frame_setup *setup = &renderer->setup;
    if (setup->options.show != RST_SHOW_COLOR || setup->options.outside ||
        !rsti_find_glass(setup, &colors.nearest_glass))
        return RST_OK;
    colors.behind_glass = true;
    const rst_pass_desc pass = {renderer->colors.framebuffer,
                                .clear_color = setup->options.background, .transient = true};
    rst_status status = run_color_pass(renderer->context, &pass, &colors, error);
    const rst_texture_desc desc = {
        rst_framebuffer_image(pass.framebuffer, 0),
        {.wrap_u = RST_WRAP_CLAMP, .wrap_v = RST_WRAP_CLAMP, .decode_srgb = true}};
    if (status == RST_OK)
        status = rsti_texture_fit(&renderer->behind_glass, &desc, error);
    for (size_t i = 0; i < renderer->camera_count; i++)
        setup->viewpoints[i].pbr_view.behind = renderer->behind_glass.texture;
    return status;
}

static rst_status finish_colors(rst_renderer *renderer, rst_frame *frame, rst_error *error)
{
    const rst_render_options *options = &renderer->setup.options;
    frame->color = rst_framebuffer_image(renderer->colors.framebuffer, 0);
    if (options->supersample > 1) {
        if (!array_resize(&renderer->downsampled, (size_t)options->width * (size_t)options->height,
                          4))
            return rsti_out_of_memory(error);
        const rst_image large = frame->color;
        frame->color = (rst_image){options->width, options->height, RST_FORMAT_RGBA8,
                                   renderer->downsampled.items, 4 * (size_t)options->width};
        rsti_downsample(renderer->context, &large, &frame->color);
    }
    frame->opaque = options->background.a >= 1;
    if (!frame->opaque)
        rsti_unpremultiply(&frame->color, options->background);
    return RST_OK;
}

static rst_status draw_colors(rst_renderer *renderer, const outside_view *outside, rst_frame *frame,
                              rst_error *error)
{
    rst_context *context = renderer->context;
    rst_render_options *options = &renderer->setup.options;
    const rst_framebuffer_desc desc = {options->width * options->supersample,
                                       options->height * options->supersample, options->samples};
    color_pass colors = {&renderer->setup};
    rst_status status = rsti_canvas_fit(&renderer->colors, &desc, error);
    if (status == RST_OK && options->occlusion == RST_SWITCH_ON)
        status = rsti_occlusion_draw(&renderer->occlusion, context, &renderer->setup, error);
    if (status == RST_OK && options->ground == RST_SWITCH_ON)
        status = rsti_ground_prepare(&renderer->ground, context, &renderer->setup, &colors.ground,
                                     error);
    if (status == RST_OK)
        status = draw_behind_glass(renderer, colors, error);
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
    if (status == RST_OK)
        status = run_color_pass(context, &pass, &colors, error);
    frame->stats = rst_context_stats(context);
    if (status == RST_OK && outside)
        status = draw_frustum(context, pass, outside, error);
    return status == RST_OK ? finish_colors(renderer, frame, error) : status;
}

static rst_status draw_data(rst_renderer *renderer, data_kind kind, const outside_view *outside,
                            rst_frame *frame, rst_error *error)
{
    const rst_render_options *options = &renderer->setup.options;
    rst_status status = rsti_data_draw(&renderer->data, renderer->context, &renderer->setup, kind,
                                       1, outside ? &outside->observer : NULL, error);
    if (status != RST_OK)
        return status;
    const rst_image ids = rst_framebuffer_image(renderer->data.framebuffer, TARGET_IDS);
    const rst_image depth = rst_framebuffer_image(renderer->data.framebuffer, TARGET_DISTANCES);
    if (kind == DATA_Z_BUFFER) {
        rsti_visualize_depth(&frame->color, &depth, &ids);
        return RST_OK;
    }
    const double scale = renderer->setup.viewpoints[0].space.scale;
    if (scale != 1)
        rsti_scale_depth(&depth, 1 / scale);
    if (options->normals)
        status =
            rsti_data_unpack_normals(&renderer->data, renderer->context, &renderer->normals, error);
    frame->ids = options->ids ? ids : (rst_image){0};
    frame->depth = options->depth ? depth : (rst_image){0};
    frame->normals = options->normals ? renderer->normals.items : NULL;
    return status;
}

rst_status rsti_draw_shadow_maps(rst_renderer *renderer, rst_error *error)
{
    rst_status status = RST_OK;
    for (size_t i = 0; i < renderer->camera_count && status == RST_OK; i++)
        status =
            rsti_shadows_draw(&renderer->shadows[i], renderer->context, &renderer->setup, i, error);
    return status;
}

rst_status rsti_draw_frame(rst_renderer *renderer, rst_frame *frame, rst_error *error)
{
    frame_setup *setup = &renderer->setup;
    const rst_render_options *options = &setup->options;
    rst_status status = rsti_draw_shadow_maps(renderer, error);
    outside_view prepared;
    const outside_view *outside = options->outside ? &prepared : NULL;
    if (outside)
        rsti_outside_prepare(setup, &prepared);
    if (status == RST_OK)
        status = draw_colors(renderer, outside, frame, error);
    if (status == RST_OK && options->show == RST_SHOW_DEPTH)
        status = draw_data(renderer, DATA_Z_BUFFER, outside, frame, error);
    if (status == RST_OK && (options->depth || options->ids || options->normals))
        status = draw_data(renderer, DATA_VISIBLE, outside, frame, error);
    return status;
}

rst_status rsti_prepare_frame(rst_renderer *renderer, const rst_render_options *options,
                              rst_frame *frame, rst_error *error)
{
    const rst_status status = rsti_frame_setup_prepare(&renderer->setup, options, error);
    const viewpoint *first = &renderer->setup.viewpoints[0];
    if (status == RST_OK)
        frame->camera = rsti_camera_describe(&first->camera, first->viewport);
    return status;
}

static rst_status draw_ordinary(rst_renderer *renderer, const rst_render_options *options,
                                rst_frame *frame, rst_error *error)
{
    const rst_status status = rsti_prepare_frame(renderer, options, frame, error);
    return status == RST_OK ? rsti_draw_frame(renderer, frame, error) : status;
}

static bool asks_for_lesson(const rst_render_options *options)
{
    return options && (shows_stage(options) || options->replay != 0 || options->magnify ||
                       options->draft != 0);
}

rst_status rst_renderer_draw(rst_renderer *renderer, const rst_render_options *options,
                             rst_frame *frame, rst_error *error)
{
    if (!renderer || !frame)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "drawing needs a renderer and a frame");
    const float_mode callers = float_mode_enter();
    rst_frame drawn = {0};
    const bool lesson = asks_for_lesson(options);
    rst_status status = lesson ? rsti_lesson_draw(renderer, options, &drawn, error)
                               : draw_ordinary(renderer, options, &drawn, error);
    if (status == RST_OK && lesson &&
        (options->depth || options->ids || options->normals || options->trace)) {
        rst_frame ordinary = {0};
        status = draw_ordinary(renderer, options, &ordinary, error);
        drawn.depth = ordinary.depth;
        drawn.ids = ordinary.ids;
        drawn.normals = ordinary.normals;
    }
    if (status == RST_OK && drawn.opaque)
        rsti_make_opaque(renderer->context, &drawn.color);
    *frame = status == RST_OK ? drawn : (rst_frame){0};
    float_mode_restore(callers);
    return status;
}
