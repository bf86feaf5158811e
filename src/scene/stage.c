#include "scene/stage.h"

#include "platform/error.h"
#include "scene/camera_choice.h"
#include "scene/framing.h"
#include "scene/lighting.h"

#include <math.h>
#include <stdlib.h>

rst_status rsti_stage_create(rst_scene *scene, stage *set, rst_error *error)
{
    const size_t lights = rsti_light_count(scene);
    *set = (stage){
        .scene = scene,
        .viewpoints = calloc(scene->camera_count, sizeof *set->viewpoints),
        .lights = calloc(scene->camera_count * lights + 1, sizeof *set->lights),
    };
    if (!set->viewpoints || !set->lights)
        return rsti_out_of_memory(error);
    for (size_t i = 0; i < scene->camera_count; i++)
        set->viewpoints[i].lights = set->lights + i * lights;
    return rsti_placements_create(scene, &set->placements, error);
}

void rsti_stage_release(stage *set)
{
    rsti_placements_release(&set->placements);
    free(set->viewpoints);
    free(set->lights);
}

subject rsti_stage_subject(const stage *set, size_t camera)
{
    return (subject){
        .items = set->placements.items,
        .count = set->placements.count,
        .camera = (uint32_t)camera,
    };
}

rst_rect rsti_stage_viewport(const stage *set, const scene_object *object)
{
    const rst_rect own = object->state->state.viewport;
    return own.width > 0 ? own : set->viewpoints[object->camera].viewport;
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

static rst_status take_options(stage *set, const rst_render_options *given, rst_error *error)
{
    const rst_scene *scene = set->scene;
    rst_render_options *o = &set->options;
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
static rst_rect narrowest_viewport(const stage *set, size_t camera)
{
    rst_rect narrowest = {0};
    for (size_t i = 0; i < set->scene->object_count; i++) {
        const scene_object *object = &set->scene->objects[i];
        if (object->camera != camera || object->part_count == 0)
            continue;
        const rst_rect box = rsti_stage_viewport(set, object);
        if (box.width * narrowest.height <= narrowest.width * box.height)
            narrowest = box;
    }
    return narrowest.width > 0 ? narrowest : set->viewpoints[camera].viewport;
}

/* 1 for any ordinary scene, and otherwise the power of two that brings the target near. */
static double choose_scale(const shot *camera)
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

static rst_status set_up_camera(stage *set, size_t index, rst_error *error)
{
    const rst_scene *scene = set->scene;
    const rst_render_options *options = &set->options;
    viewpoint *point = &set->viewpoints[index];
    point->viewport = region_in_pixels(&scene->cameras[index], options->width, options->height);
    framing request = {
        .what = rsti_stage_subject(set, index),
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
        request.viewport = narrowest_viewport(set, index);
    point->camera = rsti_frame_shot(&request);

    const shot *camera = &point->camera;
    point->space.origin = camera->parallel ? camera->target : camera->eye;
    point->space.scale = index == 0 ? choose_scale(camera) : set->viewpoints[0].space.scale;
    point->view.view = rsti_shot_view(camera, point->space);
    point->view.projection = rsti_shot_projection(camera, point->viewport, point->space);
    rsti_light_viewpoint(scene, options->shadows, point);
    return RST_OK;
}

static void sort_blended_parts(stage *set)
{
    placement_list *list = &set->placements;
    for (size_t i = 0; i < list->count; i++) {
        placement *item = &list->items[i];
        const shot *camera = &set->viewpoints[item->object->camera].camera;
        const double depth = rst_vec3_dot(rst_vec3_sub(camera->eye, rsti_placement_centre(item)),
                                          camera->axes[AXIS_BACK]);
        item->depth = isnan(depth) ? 0 : depth;
    }
    rsti_placements_sort(list);
}

rst_status rsti_stage_prepare(stage *set, const rst_render_options *options, rst_error *error)
{
    rst_status status = take_options(set, options, error);
    if (status != RST_OK)
        return status;
    rsti_place(set->scene, set->options.time, &set->placements);
    for (size_t i = 0; i < set->scene->camera_count && status == RST_OK; i++)
        status = set_up_camera(set, i, error);
    if (status == RST_OK && set->placements.any_blended)
        sort_blended_parts(set);
    return status;
}
