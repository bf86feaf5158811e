#include "frame/setup.h"

#include "camera/choice.h"
#include "options/options.h"
#include "platform/error.h"

#include <math.h>
#include <string.h>

/* Of the geometry's size. */
static const double ground_margin = 0.07;

/* The same. A face that lies in a section's plane is kept, and moving the plane out by this much
 * leaves rounding no say in that. */
static const double section_slack = 1e-5;

selection rsti_camera_selection(const frame_setup *setup, size_t camera)
{
    return (selection){
        .items = setup->scene->placements.items,
        .count = setup->scene->placements.count,
        .camera = (uint32_t)camera,
        .fence = setup->fenced && camera == 0 ? &setup->fence : NULL,
    };
}

rst_rect rsti_object_viewport(const frame_setup *setup, const scene_object *object)
{
    const rst_rect own = object->state->state.viewport;
    return own.width > 0 ? own : setup->viewpoints[object->camera].viewport;
}

/* A camera's orbit is level, except where a matrix placed it. That has an up of its own, which the
 * floor must not follow. */
void rsti_level_axes(const frame_setup *setup, const resolved_camera *camera, rst_vec3 axes[3])
{
    const rst_camera_options *flags = &setup->options.camera;
    const rst_camera_options *own = &setup->scene->cameras[0].given;
    if (setup->options.up_axis != RST_AXIS_DEFAULT)
        rsti_upright_axes(rsti_usual_up(setup->scene, &setup->options), axes);
    else if (!flags->has_matrix || (setup->scene->bare && !flags->has_up))
        memcpy(axes, camera->orbit_axes, 3 * sizeof *axes);
    else if (flags->has_up && rst_vec3_length(flags->up) > 0)
        rsti_upright_axes(flags->up, axes);
    else
        rsti_upright_axes(own->has_up ? own->up : (rst_vec3){0, 1, 0}, axes);
}

static void choose_section(const frame_setup *setup, size_t camera, viewpoint *point)
{
    const rst_render_options *options = &setup->options;
    const scene_camera *own = &setup->scene->cameras[camera];
    const bool is_own = own->has_section && (camera != 0 || !options->has_section);
    point->cut = (is_own || options->has_section) && !shows_stage(options) && options->replay == 0;
    if (!point->cut)
        return;
    const double *given = is_own ? own->section : options->section;
    const double length = rst_vec3_length((rst_vec3){given[0], given[1], given[2]});
    const selection all = rsti_camera_selection(setup, camera);
    model_bounds box;
    (void)rsti_extent(&all, (rst_vec3){0}, NULL, &box);
    const double slack = section_slack * rst_vec3_length(rst_vec3_sub(box.max, box.min));
    point->section = (rst_vec4){given[0] / length, given[1] / length, given[2] / length,
                                given[3] / length - slack};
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
    for (size_t i = 0; i < setup->scene->objects.count; i++) {
        const scene_object *object = &scene_objects(setup->scene)[i];
        if (object->camera != camera || object_part_count(object) == 0)
            continue;
        const rst_rect box = rsti_object_viewport(setup, object);
        if ((int64_t)box.width * narrowest.height <= (int64_t)narrowest.width * box.height)
            narrowest = box;
    }
    return narrowest.width > 0 ? narrowest : setup->viewpoints[camera].viewport;
}

/* The scale of the local space. It is 1 unless the scene is so large or so small that the shaders'
 * floats could overflow or underflow, and then the power of two that makes its size about 1. */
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

/* A model's own camera may move with its clip, and a matrix is a new camera for each frame. */
static bool frames_whole_clip(const frame_setup *setup)
{
    const rst_render_options *options = &setup->options;
    return options->fps != 0 && !options->camera.has_matrix &&
           !rsti_uses_model_camera(setup->scene, options) &&
           rst_scene_count_frames(setup->scene, options) > 0;
}

static rst_status set_up_camera(frame_setup *setup, size_t index, rst_error *error)
{
    const rst_scene *scene = setup->scene;
    const rst_render_options *options = &setup->options;
    viewpoint *point = &setup->viewpoints[index];
    point->viewport = region_in_pixels(&scene->cameras[index], options->width, options->height);
    framing request = {
        .what = rsti_camera_selection(setup, index),
        .front_is_behind = faces_backwards(scene),
        .viewport = point->viewport,
        .turntable = options->turntable > 0,
        .margin = options->ground == RST_SWITCH_ON ? ground_margin : 0,
    };
    const double aspect = (double)point->viewport.width / point->viewport.height;
    const rst_status status =
        rsti_camera_choose(scene, index, options, aspect, &request.camera, error);
    if (status != RST_OK)
        return status;
    request.orbit_up = rsti_camera_orbit_up(scene, &request.camera, options);
    if (!request.camera.given.has_eye || rsti_camera_is_parallel(&request.camera))
        request.viewport = narrowest_viewport(setup, index);
    point->floor = INFINITY;
    if (!frames_whole_clip(setup))
        point->camera = rsti_fit_camera(&request);
    else if (!rsti_fit_camera_to_clip(setup, &request, point))
        return rsti_out_of_memory(error);
    if (options->turntable_frame > 0 && options->turntable > 0)
        rsti_turn_camera(&point->camera, 360.0 * options->turntable_frame / options->turntable);

    const resolved_camera *camera = &point->camera;
    point->space.origin = camera->parallel ? camera->target : camera->eye;
    point->space.scale = index == 0 ? choose_scale(camera) : setup->viewpoints[0].space.scale;
    point->view.view = rsti_camera_view(camera, point->space);
    point->view.projection = rsti_camera_projection(camera, point->viewport, point->space);
    rsti_light_viewpoint(scene, options, point);
    choose_section(setup, index, point);
    setup->maps_triangles |= point->cut;
    return RST_OK;
}

rst_status rsti_frame_setup_prepare(frame_setup *setup, const rst_render_options *options,
                                    rst_error *error)
{
    rst_scene *scene = setup->scene;
    setup->options = options ? *options : (rst_render_options){0};
    rst_status status = rsti_complete_options(scene, &setup->options, error);
    if (status != RST_OK)
        return status;
    const size_t lights = rsti_light_count(scene);
    if (!array_resize(&setup->lights, scene->camera_count * lights + 1, sizeof(rst_light)))
        return rsti_out_of_memory(error);
    setup->has_shadows = setup->options.ground == RST_SWITCH_ON;
    for (size_t i = 0; i < lights; i++)
        setup->has_shadows |= rsti_light_wants_shadow(scene, setup->options.shadows, i);
    /* Only these need the scene's bounds brought up to date. */
    if (scene->bare || setup->options.camera.has_matrix)
        (void)rst_scene_describe(scene);
    rsti_place(scene, &setup->options, setup->options.time);
    setup->maps_triangles =
        setup->options.faces || setup->options.barycentrics || draws_outlines(&setup->options);
    setup->fenced = false;
    const selection all = rsti_camera_selection(setup, 0);
    setup->fenced =
        setup->options.camera.which == RST_CAMERA_BULK && rsti_find_bulk(&all, &setup->fence);
    for (size_t i = 0; i < scene->camera_count && status == RST_OK; i++) {
        setup->viewpoints[i].lights = (rst_light *)setup->lights.items + i * lights;
        status = set_up_camera(setup, i, error);
    }
    return status;
}
