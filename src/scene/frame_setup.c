#include "scene/frame_setup.h"

#include "platform/error.h"
#include "scene/camera_choice.h"
#include "scene/framing.h"
#include "scene/lighting.h"

#include <math.h>
#include <stdlib.h>

rst_status rsti_frame_setup_create(rst_scene *scene, frame_setup *setup, rst_error *error)
{
    const size_t lights = rsti_light_count(scene);
    *setup = (frame_setup){
        .scene = scene,
        .viewpoints = calloc(scene->camera_count, sizeof *setup->viewpoints),
        .lights = calloc(scene->camera_count * lights + 1, sizeof *setup->lights),
    };
    if (!setup->viewpoints || !setup->lights)
        return rsti_out_of_memory(error);
    for (size_t i = 0; i < scene->camera_count; i++)
        setup->viewpoints[i].lights = setup->lights + i * lights;
    return rsti_placements_create(scene, &setup->placements, error);
}

void rsti_frame_setup_release(frame_setup *setup)
{
    rsti_placements_release(&setup->placements);
    free(setup->viewpoints);
    free(setup->lights);
}

selection rsti_camera_selection(const frame_setup *setup, size_t camera)
{
    return (selection){
        .items = setup->placements.items,
        .count = setup->placements.count,
        .camera = (uint32_t)camera,
    };
}

rst_rect rsti_object_viewport(const frame_setup *setup, const scene_object *object)
{
    const rst_rect own = object->state->state.viewport;
    return own.width > 0 ? own : setup->viewpoints[object->camera].viewport;
}

static const char *options_fault(const rst_render_options *o)
{
    const rst_color c = o->background;
    if (o->width < 1 || o->height < 1 || o->width > RST_MAX_SIZE || o->height > RST_MAX_SIZE)
        return "each side of the picture must be from 1 to 16384";
    if (o->samples != 1 && o->samples != 4)
        return "samples must be 1 or 4";
    if (!isfinite(o->time + o->outside_yaw + o->outside_pitch + (c.r + c.g + c.b + c.a)))
        return "the time, the background and the outside angles must be finite";
    if (o->turntable < 0 || o->turntable_frame < 0 ||
        (o->turntable > 0 && o->turntable_frame >= o->turntable))
        return "the turntable has no such frame";
    if ((unsigned)o->shading > RST_SHADING_NORMALS || (unsigned)o->cull > RST_CULL_FRONT ||
        (unsigned)o->shadows > RST_SWITCH_OFF || (unsigned)o->show > RST_SHOW_OVERDRAW)
        return "shading, cull, shadows or show is none of its values";
    if (o->trace && !o->trace->report)
        return "the trace has no function to report to";
    return NULL;
}

static float clamp_channel(float value)
{
    const float above_zero = value > 0 ? value : 0;
    return above_zero < 1 ? above_zero : 1;
}

static rst_status take_options(frame_setup *setup, const rst_render_options *given,
                               rst_error *error)
{
    const rst_scene *scene = setup->scene;
    rst_render_options *o = &setup->options;
    *o = given ? *given : (rst_render_options){0};
    o->width = o->width ? o->width : scene->info.width;
    o->height = o->height ? o->height : scene->info.height;
    o->samples = o->samples ? o->samples : scene->info.samples;
    o->time = o->has_time ? o->time : scene->info.time;
    o->background = o->has_background ? o->background : scene->background;
    const char *fault = options_fault(o);
    if (fault)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s", fault);
    const rst_trace *trace = o->trace;
    if (trace && (trace->x < 0 || trace->y < 0 || trace->x >= o->width || trace->y >= o->height))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "pixel %d,%d is outside the %dx%d picture",
                         trace->x, trace->y, o->width, o->height);
    const rst_color c = o->show == RST_SHOW_COLOR ? o->background : (rst_color){0, 0, 0, 1};
    o->background =
        (rst_color){clamp_channel(c.r), clamp_channel(c.g), clamp_channel(c.b), clamp_channel(c.a)};
    return RST_OK;
}

static rst_rect region_in_pixels(const scene_camera *camera, int width, int height)
{
    if (!camera->has_region)
        return (rst_rect){0, 0, width, height};
    /* Rounding the edges, not the sizes, makes neighbours meet. */
    const double *r = camera->region;
    const int left = (int)floor(r[0] * width + 0.5);
    const int bottom = (int)floor(r[1] * height + 0.5);
    const int right = (int)floor((r[0] + r[2]) * width + 0.5);
    const int top = (int)floor((r[1] + r[3]) * height + 0.5);
    return (rst_rect){left, bottom, right > left ? right - left : 1,
                      top > bottom ? top - bottom : 1};
}

/* What fits the narrowest of a camera's viewports fits them all. */
static rst_rect narrowest_viewport(const frame_setup *setup, size_t camera)
{
    rst_rect narrowest = {0};
    for (size_t i = 0; i < setup->scene->object_count; i++) {
        const scene_object *object = &setup->scene->objects[i];
        if (object->camera != camera || object->part_count == 0)
            continue;
        const rst_rect box = rsti_object_viewport(setup, object);
        if (box.width * narrowest.height <= narrowest.width * box.height)
            narrowest = box;
    }
    return narrowest.width > 0 ? narrowest : setup->viewpoints[camera].viewport;
}

/* 1 for any ordinary scene, and otherwise the power of two that brings the target near. */
static double choose_scale(const resolved_camera *camera)
{
    const double ordinary = 0x1p16;
    const double depth = fabs(camera->far_plane);
    const double size = camera->parallel || depth > camera->distance ? camera->distance : depth;
    double scale = 1;
    if (size > ordinary || depth < 1 / ordinary) {
        int exponent = 0;
        (void)frexp(size, &exponent);
        scale = rst_exp2(-exponent);
    }
    return scale;
}

static rst_status set_up_camera(frame_setup *setup, size_t index, rst_error *error)
{
    const rst_scene *scene = setup->scene;
    const rst_render_options *options = &setup->options;
    viewpoint *point = &setup->viewpoints[index];
    point->viewport = region_in_pixels(&scene->cameras[index], options->width, options->height);
    framing request = {
        .what = rsti_camera_selection(setup, index),
        .viewport = point->viewport,
        .turntable = options->turntable > 0,
        .turn = options->turntable > 0 ? 360.0 * options->turntable_frame / options->turntable : 0,
    };
    const double aspect = (double)point->viewport.width / point->viewport.height;
    const rst_status status =
        rsti_camera_choose(scene, index, options, aspect, &request.camera, error);
    if (status != RST_OK)
        return status;
    request.orbit_up = rsti_camera_orbit_up(scene, &request.camera, options);
    if (!request.camera.given.has_eye || rsti_camera_is_parallel(&request.camera))
        request.viewport = narrowest_viewport(setup, index);
    point->camera = rsti_fit_camera(&request);

    const resolved_camera *camera = &point->camera;
    point->space.origin = camera->parallel ? camera->target : camera->eye;
    point->space.scale = index == 0 ? choose_scale(camera) : setup->viewpoints[0].space.scale;
    point->view.view = rsti_camera_view(camera, point->space);
    point->view.projection = rsti_camera_projection(camera, point->viewport, point->space);
    rsti_light_viewpoint(scene, options->shadows, point);
    return RST_OK;
}

static void sort_blended_parts(frame_setup *setup)
{
    placement_list *list = &setup->placements;
    for (size_t i = 0; i < list->count; i++) {
        placement *item = &list->items[i];
        const resolved_camera *camera = &setup->viewpoints[item->object->camera].camera;
        const double depth = rst_vec3_dot(rst_vec3_sub(camera->eye, rsti_placement_centre(item)),
                                          camera->axes[AXIS_BACK]);
        item->depth = isnan(depth) ? 0 : depth;
    }
    rsti_placements_sort(list);
}

rst_status rsti_frame_setup_prepare(frame_setup *setup, const rst_render_options *options,
                                    rst_error *error)
{
    rst_status status = take_options(setup, options, error);
    if (status != RST_OK)
        return status;
    rsti_place(setup->scene, setup->options.time, &setup->placements);
    for (size_t i = 0; i < setup->scene->camera_count && status == RST_OK; i++)
        status = set_up_camera(setup, i, error);
    if (status == RST_OK && setup->placements.any_blended)
        sort_blended_parts(setup);
    return status;
}
