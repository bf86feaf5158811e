/* A frame's colours. Where there is glass they are drawn twice: first without it, for the picture
 * that it refracts. */
#include "frame/frame.h"

#include "frame/postprocess.h"
#include "platform/assert.h"
#include "platform/error.h"

#include <math.h>

static void submit_skies(rst_context *context, const frame_setup *setup)
{
    for (size_t i = 0; i < setup->scene->camera_count; i++) {
        const viewpoint *point = &setup->viewpoints[i];
        const rst_state state = {.viewport =
                                     rect_scaled(point->viewport, setup->options.supersample)};
        rst_view view = point->view;
        view.environment = view.environment > 0 ? view.environment : 1;
        if (i == 0 || setup->scene->cameras[i].has_region)
            (void)rst_draw_skybox(context, point->sky, &view, &state, NULL);
    }
}

static void submit_first(const frame_renderer *frames, const draw_list *list, size_t count,
                         pass_kind kind)
{
    for (size_t i = 0; i < count; i++)
        rsti_submit(frames->context, &frames->setup, &list->draws[i], kind,
                    frames->setup.options.supersample);
}

static rst_status begin_with_skies(const frame_renderer *frames, const rst_pass_desc *pass,
                                   rst_error *error)
{
    const rst_status status = frames->store.memory.out_of_memory
                                  ? rsti_out_of_memory(error)
                                  : rst_pass_begin(frames->context, pass, error);
    if (status == RST_OK && frames->setup.options.skybox == RST_SWITCH_ON)
        submit_skies(frames->context, &frames->setup);
    return status;
}

/* A steep face steps further back from its edges than a flat one, which can then show through it.
 * So the first `count` draws get their colours at their true depths, in a pass of their own. The
 * pass that this leaves open has only their depths stepped back, and their edges. */
static rst_status begin_with_edges(const frame_renderer *frames, const draw_list *list,
                                   size_t count, rst_pass_desc pass, rst_error *error)
{
    rst_pass_desc faces = pass;
    faces.transient = faces.opaque = false;
    faces.trace = NULL;
    rst_status status = begin_with_skies(frames, &faces, error);
    if (status != RST_OK)
        return status;
    submit_first(frames, list, count, PASS_FACES);
    status = rst_pass_end(frames->context, error);
    pass.keep_color = true;
    if (status == RST_OK)
        status = rst_pass_begin(frames->context, &pass, error);
    if (status != RST_OK)
        return status;
    submit_first(frames, list, count, PASS_DEPTH_UNDER_EDGES);
    submit_first(frames, list, count, PASS_EDGES);
    return RST_OK;
}

rst_status rsti_color_pass(const frame_renderer *frames, const draw_list *list,
                           const rst_pass_desc *pass, rst_error *error)
{
    RSTI_ASSERT(list->last_blended <= list->count);
    const frame_setup *setup = &frames->setup;
    const size_t before_ground = frames->ground.present ? list->last_blended : list->count;
    size_t plain = 0;
    while (plain < before_ground && list->draws[plain].style->is_plain)
        plain++;
    const rst_status status = plain > 0 ? begin_with_edges(frames, list, plain, *pass, error)
                                        : begin_with_skies(frames, pass, error);
    if (status != RST_OK)
        return status;
    for (size_t i = plain; i <= list->count; i++) {
        if (i == list->last_blended && frames->ground.present)
            rsti_submit_ground(frames);
        if (i < list->count)
            rsti_submit(frames->context, setup, &list->draws[i], PASS_COLOR,
                        setup->options.supersample);
    }
    return rst_pass_end(frames->context, error);
}

/* Widens the range to hold the distances of the part's box from its camera. */
static void find_distances(const frame_setup *setup, const placement *item, double *nearest,
                           double *farthest)
{
    const resolved_camera *camera = &setup->viewpoints[item->object->camera].camera;
    for (int corner = 0; corner < 8; corner++) {
        const rst_vec3 p =
            rst_mat4_transform_point(item->to_world, bounds_corner(&item->part->bounds, corner));
        const double distance = rst_vec3_dot(rst_vec3_sub(camera->eye, p), camera->axes[AXIS_BACK]);
        *nearest = smaller(*nearest, distance);
        *farthest = larger(*farthest, distance);
    }
}

/* No glass, and nothing blended that is nearer than all of it. */
static draw_list list_behind_glass(frame_renderer *frames, double nearest_glass)
{
    draw_list behind = rsti_draw_list_reserve(&frames->store, frames->list.count);
    for (size_t i = 0; behind.draws && i < frames->list.count; i++) {
        const scene_draw *draw = &frames->list.draws[i];
        const bool blended = placement_is_blended(draw->item);
        double farthest = -INFINITY;
        if (blended)
            find_distances(&frames->setup, draw->item, &(double){0}, &farthest);
        if (!draw->style->refracts && (!blended || farthest > nearest_glass))
            behind.draws[behind.count++] = *draw;
        if (i < frames->list.last_blended)
            behind.last_blended = behind.count;
    }
    return behind;
}

/* Glass is opaque in the picture, and shows the background's colour whatever its alpha. */
static rst_status draw_behind_glass(frame_renderer *frames, rst_error *error)
{
    frame_setup *setup = &frames->setup;
    double nearest_glass = INFINITY;
    for (size_t i = 0; i < frames->list.count; i++)
        if (frames->list.draws[i].style->refracts)
            find_distances(setup, frames->list.draws[i].item, &nearest_glass, &(double){0});
    if (nearest_glass == INFINITY)
        return RST_OK;
    const draw_list behind = list_behind_glass(frames, nearest_glass);
    const rst_pass_desc pass = {frames->colors.framebuffer,
                                .clear_color = setup->options.background, .transient = true};
    rst_status status = rsti_color_pass(frames, &behind, &pass, error);
    const rst_texture_desc desc = {
        rst_framebuffer_image(pass.framebuffer, 0),
        {.wrap_u = RST_WRAP_CLAMP, .wrap_v = RST_WRAP_CLAMP, .decode_srgb = true}};
    if (status == RST_OK)
        status = rsti_texture_fit(&frames->behind_glass, &desc, error);
    for (size_t i = 0; i < frames->camera_count; i++)
        setup->viewpoints[i].pbr_view.behind = frames->behind_glass.texture;
    return status;
}

static void report_unpremultiplied(const rst_trace_event *event, void *user)
{
    const rst_render_options *options = user;
    rst_trace_event unpremultiplied = *event;
    rsti_unpremultiply_pixel(unpremultiplied.pixel, options->background);
    options->trace->report(&unpremultiplied, options->trace->user);
}

static rst_status finish_colors(frame_renderer *frames, rst_frame *frame, rst_error *error)
{
    const rst_render_options *options = &frames->setup.options;
    frame->color = rst_framebuffer_image(frames->colors.framebuffer, 0);
    if (options->supersample > 1) {
        if (!array_resize(&frames->downsampled, (size_t)options->width * (size_t)options->height,
                          4))
            return rsti_out_of_memory(error);
        const rst_image large = frame->color;
        frame->color = (rst_image){options->width, options->height, RST_FORMAT_RGBA8,
                                   frames->downsampled.items, 4 * (size_t)options->width};
        rsti_downsample(frames->context, &large, &frame->color);
    }
    const bool inked =
        rsti_has_drawing(&frames->setup) && options->show == RST_SHOW_COLOR && !options->outside;
    const rst_status status = inked ? rsti_ink_drawing(frames, &frame->color, error) : RST_OK;
    if (!frame->opaque)
        rsti_unpremultiply(&frame->color, options->background);
    return status;
}

rst_status rsti_draw_colors(frame_renderer *frames, rst_frame *frame, rst_error *error)
{
    rst_render_options *options = &frames->setup.options;
    const rst_framebuffer_desc desc = {options->width * options->supersample,
                                       options->height * options->supersample, options->samples};
    rst_status status = rsti_canvas_fit(&frames->colors, &desc, error);
    if (status == RST_OK && options->occlusion == RST_SWITCH_ON)
        status = rsti_draw_occlusion(frames, error);
    if (status == RST_OK && options->ground == RST_SWITCH_ON)
        status = rsti_prepare_ground(frames, error);
    if (status == RST_OK && options->show == RST_SHOW_COLOR && !options->outside)
        status = draw_behind_glass(frames, error);
    rst_trace trace = {.report = report_unpremultiplied, .user = options};
    if (options->trace) {
        trace.x = options->trace->x;
        trace.y = options->trace->y;
    }
    frame->opaque = options->background.a >= 1;
    const rst_pass_desc pass = {
        .framebuffer = frames->colors.framebuffer,
        .clear_color = rsti_premultiplied(options->background),
        .transient = !options->outside,
        .trace = options->trace ? &trace : NULL,
        .observer = frame_observer(&frames->setup),
        .opaque = frame->opaque,
    };
    if (status == RST_OK)
        status = rsti_color_pass(frames, &frames->list, &pass, error);
    frame->stats = rst_context_stats(frames->context);
    if (status == RST_OK && options->outside)
        status = rsti_outside_draw(frames->context, pass, &frames->setup, error);
    return status == RST_OK ? finish_colors(frames, frame, error) : status;
}
