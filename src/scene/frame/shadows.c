/* Shadow maps. A directional light's is fitted to what casts a shadow that the camera can see. */
#include "frame/frame.h"

#include "platform/assert.h"

#include <rastrum/camera.h>

#include <math.h>

enum { SMALLEST_MAP = 1024, LARGEST_MAP = 4096, BORDER_TEXELS = 8 };

/* A spot whose cone is wider than this, as a cosine, gets a cube map. */
static const float widest_flat_cone = 0.5F;

static int map_size(rst_rect viewport)
{
    int size = SMALLEST_MAP;
    while (size < LARGEST_MAP && (size < viewport.width || size < viewport.height))
        size *= 2;
    return size;
}

/* The normal of a flat part, as long as its area; zero for any other part. */
static rst_vec3 flat_area(const placement *item)
{
    const rst_vec3 s = rst_vec3_sub(item->part->bounds.max, item->part->bounds.min);
    if ((s.x == 0) + (s.y == 0) + (s.z == 0) != 1)
        return (rst_vec3){0};
    const rst_vec3 first = s.x == 0 ? (rst_vec3){0, s.y, 0} : (rst_vec3){s.x, 0, 0};
    return rst_vec3_cross(rst_mat4_transform_direction(item->to_world, first),
                          rst_mat4_transform_direction(item->to_world, rst_vec3_sub(s, first)));
}

/* The widest flat part, if nothing lies beyond it as the light sees it. Such a floor casts no
 * shadow on anything, and fitting the map to it would leave few texels for what does. */
static const placement *find_floor(const selection *all, rst_vec3 light_direction)
{
    const placement *widest = NULL;
    rst_vec3 area = {0};
    for (size_t i = 0; i < all->count; i++) {
        const rst_vec3 own = flat_area(&all->items[i]);
        if (rsti_selection_has(all, &all->items[i]) &&
            rst_vec3_length(own) > rst_vec3_length(area)) {
            widest = &all->items[i];
            area = own;
        }
    }
    if (!widest)
        return NULL;
    const double side = rst_vec3_dot(area, light_direction) > 0 ? -1 : 1;
    const rst_vec3 axes[3] = {rst_vec3_scale(rst_vec3_normalize(area), side)};
    model_bounds heights;
    rsti_extent(all, rsti_placement_centre(widest), axes, &heights);
    return heights.min.x >= -heights.max.x / 100 ? widest : NULL;
}

/* Narrows the box's width and height to those of the camera's frustum. */
static void keep_visible(const viewpoint *point, const resolved_camera *light, model_bounds *box)
{
    rst_vec3 corners[8];
    rsti_camera_corners(&point->camera, point->viewport, point->camera.near_plane, corners);
    rsti_camera_corners(&point->camera, point->viewport, point->camera.far_plane, corners + 4);
    double *const ends[2][2] = {{&box->min.x, &box->max.x}, {&box->min.y, &box->max.y}};
    for (int axis = 0; axis < 2; axis++) {
        double min = INFINITY;
        double max = -INFINITY;
        for (int i = 0; i < 8; i++) {
            const double at = rst_vec3_dot(rst_vec3_sub(corners[i], light->eye), light->axes[axis]);
            min = at < min ? at : min;
            max = at > max ? at : max;
        }
        *ends[axis][0] = min > *ends[axis][0] ? min : *ends[axis][0];
        *ends[axis][1] = max < *ends[axis][1] ? max : *ends[axis][1];
    }
}

static bool has_own_viewports(const selection *all)
{
    for (size_t i = 0; i < all->count; i++) {
        if (all->items[i].object->state->state.viewport.width > 0)
            return true;
    }
    return false;
}

/* False when no shadow can be seen. */
static bool fit_light(const viewpoint *point, const selection *all, const selection *casters,
                      rst_vec3 direction, int size, rst_view *view)
{
    resolved_camera light = {
        .eye = point->space.origin, .parallel = true, .lens = LENS_BOX, .lens_scale = 1};
    light.target = light.eye;
    rsti_look_axes(direction, point->camera.orbit_axes[AXIS_UP], light.axes);
    model_bounds box;
    model_bounds receivers;
    if (!rsti_extent(casters, light.eye, light.axes, &box) ||
        !rsti_extent(all, light.eye, light.axes, &receivers))
        return false;
    if (!has_own_viewports(all))
        keep_visible(point, &light, &box);
    const rst_vec3 sides = rst_vec3_sub(box.max, box.min);
    if (!(sides.x > 0 && sides.y > 0))
        return false;

    /* An empty border lets the filter fade, and leaves all that is beyond the map lit. */
    const double border = (sides.x > sides.y ? sides.x : sides.y) * BORDER_TEXELS / size;
    light.lens_values[0] = box.min.x - border;
    light.lens_values[1] = box.max.x + border;
    light.lens_values[2] = box.min.y - border;
    light.lens_values[3] = box.max.y + border;
    const double slack = border + (receivers.max.z - receivers.min.z) / 100;
    light.near_plane = -receivers.max.z - slack;
    light.far_plane = -receivers.min.z + slack;
    *view = (rst_view){
        .view = rsti_camera_view(&light, point->space),
        .projection = rsti_camera_projection(&light, point->viewport, point->space),
    };
    return true;
}

/* For a point or a spot. The view is the identity for a cube map. */
static bool fit_lamp(const viewpoint *point, const selection *all, const rst_light *light,
                     bool cube, int size, rst_view *view)
{
    model_bounds box;
    if (!rsti_extent(all, point->space.origin, NULL, &box))
        return false;
    double z_far = 0;
    for (int corner = 0; corner < 8; corner++)
        z_far = larger(z_far, rst_vec3_length(rst_vec3_sub(
                                  rst_vec3_scale(bounds_corner(&box, corner), point->space.scale),
                                  light->position)));
    const double fovy = cube ? 90
                             : larger(2 * rst_acos(smaller(light->outer_cos, 1)), 1) *
                                   (1 + 2.0 * BORDER_TEXELS / size);
    *view = (rst_view){.view = rst_mat4_identity(),
                       .projection = rst_mat4_perspective(fovy, 1, z_far / 2000, z_far * 1.01)};
    if (!cube)
        view->view = rst_mat4_look_at(
            light->position,
            rst_vec3_add(light->position,
                         rst_vec3_scale(rst_vec3_normalize(light->direction), z_far)),
            point->camera.orbit_axes[AXIS_UP]);
    return z_far > 0;
}

static rst_status draw_map(const frame_renderer *frames, size_t camera, int slot, rst_light *light,
                           rst_error *error)
{
    RSTI_ASSERT(frames->setup.has_shadows && slot < SCENE_MAX_SHADOWS);
    const viewpoint *point = &frames->setup.viewpoints[camera];
    const selection all = rsti_camera_selection(&frames->setup, camera);
    shadow_maps *maps = &frames->shadows[camera];
    kept_texture *map = &maps->textures[slot];
    const bool parallel = light->kind == RST_LIGHT_DIRECTIONAL;
    const bool cube =
        !parallel && (light->kind == RST_LIGHT_POINT || light->outer_cos < widest_flat_cone);
    const int size = map_size(point->viewport) / (cube ? 2 : 1);
    const int faces = cube ? RST_CUBE_FACES : 1;
    selection casters = all;
    casters.casters_only = true;
    casters.except = parallel ? find_floor(&all, light->direction) : NULL;
    rst_view view;
    if (parallel ? !fit_light(point, &all, &casters, light->direction, size, &view)
                 : !fit_lamp(point, &all, light, cube, size, &view))
        return RST_OK;
    light->shadow_matrix = rst_mat4_multiply(view.projection, view.view);

    canvas *target = cube ? &maps->cube : &maps->flat;
    const rst_texture_desc desc = {
        {size, faces * size, RST_FORMAT_FLOAT32},
        {.magnify = RST_FILTER_NEAREST, .wrap_u = RST_WRAP_CLAMP, .wrap_v = RST_WRAP_CLAMP},
        .cube = cube};
    rst_status status = rsti_canvas_fit(
        target, &(rst_framebuffer_desc){size, faces * size, .depth_only = true}, error);
    if (status == RST_OK)
        status = rsti_texture_fit(map, &desc, error);
    const rst_pass_desc pass = {target->framebuffer, .transient = true,
                                .depth_texture = map->texture};
    if (status == RST_OK)
        status = rst_pass_begin(frames->context, &pass, error);
    if (status != RST_OK)
        return status;
    for (int face = 0; face < faces; face++) {
        view.view = cube ? rst_mat4_cube_face(face, light->position) : view.view;
        rsti_submit_casters(frames->context, &frames->setup, &frames->list, &casters, &view,
                            (rst_rect){0, (faces - 1 - face) * size, size, size});
    }
    light->shadow_map = map->texture;
    return rst_pass_end(frames->context, error);
}

rst_status rsti_draw_shadow_maps(frame_renderer *frames, rst_error *error)
{
    const frame_setup *setup = &frames->setup;
    const size_t count = rsti_light_count(setup->scene);
    rst_status status = RST_OK;
    for (size_t camera = 0; camera < frames->camera_count; camera++) {
        rst_light *lights = setup->viewpoints[camera].lights;
        int slot = 0;
        for (size_t i = 0; i < count && slot < SCENE_MAX_SHADOWS && status == RST_OK; i++)
            if (rsti_light_wants_shadow(setup->scene, setup->options.shadows, i))
                status = draw_map(frames, camera, slot++, &lights[i], error);
    }
    return status;
}
