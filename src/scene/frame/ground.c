/* The ground's shadow: two depth passes find the geometry's heights over the floor, and from those
 * follows how much of the sky each texel of the floor cannot see. */
#include "frame/frame.h"

#include "kernels/kernels.h"
#include "math/floats.h"
#include "platform/error.h"

#include <math.h>

static const double darkest = 0.85;

/* A square of the floor that holds the geometry's footprint and the shadow's reach all round it. */
typedef struct floor_plan {
    rst_vec3 centre;
    rst_vec3 axes[3]; /* two along the floor, and up */
    double texel, height;
} floor_plan;

static bool plan_floor(const frame_setup *setup, const selection *all, floor_plan *plan)
{
    const viewpoint *point = &setup->viewpoints[0];
    rst_vec3 orbit[3];
    rsti_level_axes(setup, &point->camera, orbit);
    plan->axes[0] = orbit[AXIS_RIGHT];
    plan->axes[1] = rst_vec3_scale(orbit[AXIS_BACK], -1);
    plan->axes[2] = orbit[AXIS_UP];
    model_bounds box;
    rsti_extent(all, point->space.origin, plan->axes, &box);
    box.min.z =
        smaller(box.min.z, point->floor - rst_vec3_dot(point->space.origin, orbit[AXIS_UP]));
    const rst_vec3 sides = rst_vec3_sub(box.max, box.min);
    const rst_vec3 middle = rst_vec3_lerp(box.min, box.max, 0.5);
    plan->texel =
        larger(larger(sides.x, sides.y), sides.z / 2) / (CONTACT_FLOOR - 2 * CONTACT_REACH);
    plan->height = sides.z + plan->texel;
    plan->centre = rsti_along_axes(point->space.origin, plan->axes,
                                   (rst_vec3){middle.x, middle.y, box.min.z - plan->texel / 8});
    return plan->texel > 0;
}

/* From above with `sign` 1, and from below with -1. The camera below is mirrored, so that a place
 * on the floor is the same texel in both maps. */
static rst_status find_heights(const frame_renderer *frames, const selection *all,
                               const floor_plan *plan, double sign, float *heights,
                               rst_error *error)
{
    rst_framebuffer *framebuffer = frames->ground.heights.framebuffer;
    const local_space space = frames->setup.viewpoints[0].space;
    const double half = CONTACT_MAP * plan->texel / 2;
    const resolved_camera camera = {
        .eye = rsti_along_axes(plan->centre, plan->axes,
                               (rst_vec3){0, 0, sign > 0 ? plan->height : 0}),
        .axes = {plan->axes[0], plan->axes[1], rst_vec3_scale(plan->axes[2], sign)},
        .parallel = true,
        .lens = LENS_BOX,
        .lens_values = {-half, half, -half, half},
        .lens_scale = 1,
        .far_plane = plan->height};
    const rst_view view = {rsti_camera_view(&camera, space),
                           rsti_camera_projection(&camera, (rst_rect){0}, space)};
    rst_status status = rst_pass_begin(frames->context, &(rst_pass_desc){framebuffer}, error);
    if (status != RST_OK)
        return status;
    rsti_submit_casters(frames->context, &frames->setup, &frames->list, all, &view, (rst_rect){0});
    status = rst_pass_end(frames->context, error);
    rst_framebuffer_read_depth(framebuffer, heights);
    const float texels = (float)(plan->height / plan->texel);
    for (int i = 0; i < CONTACT_MAP * CONTACT_MAP; i++) {
        const float height = (sign > 0 ? 1 - heights[i] : heights[i]) * texels;
        heights[i] = heights[i] < 1 ? height : -1;
    }
    return status;
}

/* Each step turns a little further, so that the directions leave no spokes. */
static void choose_taps(contact_job *job)
{
    for (int step = 0; step < CONTACT_STEPS; step++) {
        const double along = (double)step / CONTACT_STEPS;
        const double distance = CONTACT_REACH * along * (0.2 + 0.8 * along);
        const double left = 1 - distance / CONTACT_REACH;
        job->distances[step] = (float)larger(distance, 0.01);
        job->fades[step] = (float)(left * left);
        for (int direction = 0; direction < CONTACT_DIRECTIONS; direction++) {
            const double degrees = 360 * (direction + step % 3 / 3.0) / CONTACT_DIRECTIONS;
            job->taps[direction][step] =
                (int32_t)(floor(distance * rst_sin(degrees) + 0.5) * CONTACT_MAP +
                          floor(distance * rst_cos(degrees) + 0.5));
        }
    }
}

/* Blurred over three by three, as black with an alpha. The outermost texels stay clear. */
static void paint_shadow(const float *hidden, uint32_t *texels)
{
    for (int i = 0; i < CONTACT_FLOOR * CONTACT_FLOOR; i++) {
        const bool inside = (i % CONTACT_FLOOR + 1) % CONTACT_FLOOR > 1 &&
                            (i / CONTACT_FLOOR + 1) % CONTACT_FLOOR > 1;
        float sum = 0;
        for (int k = 0; inside && k < 9; k++)
            sum += hidden[i + (k / 3 - 1) * CONTACT_FLOOR + k % 3 - 1];
        texels[i] = (uint32_t)(smaller(1, sum / 9) * darkest * 255 + 0.5) << 24;
    }
}

static const float corner_uvs[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};

static void place_corners(ground_shadow *ground, local_space space, const floor_plan *plan)
{
    const double side = CONTACT_FLOOR * plan->texel;
    for (int i = 0; i < 4; i++) {
        const rst_vec3 from_centre = {(corner_uvs[i][0] - 0.5) * side,
                                      (corner_uvs[i][1] - 0.5) * side, 0};
        vec3_to_floats(rsti_to_local(space, rsti_along_axes(plan->centre, plan->axes, from_centre)),
                       ground->corners[i]);
    }
}

void rsti_submit_ground(const frame_renderer *frames)
{
    const ground_shadow *ground = &frames->ground;
    const viewpoint *point = &frames->setup.viewpoints[0];
    const rst_mesh mesh = {
        RST_MODE_TRIANGLE_STRIP, 4, {{ground->corners, 3}, [RST_SLOT_UV] = {corner_uvs, 2}}};
    const rst_material material = {RST_SHADING_UNLIT, {1, 1, 1, 1}, {ground->texture.texture}};
    const rst_state state = {
        .viewport = rect_scaled(point->viewport, frames->setup.options.supersample),
        .cull = RST_CULL_BACK,
        .skip_depth_write = true,
        .blend = {RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA, RST_FACTOR_ONE}};
    (void)rst_draw_surface(frames->context,
                           &(rst_surface_desc){&mesh, NULL, &material, &state, &point->view}, NULL);
}

rst_status rsti_prepare_ground(frame_renderer *frames, rst_error *error)
{
    ground_shadow *ground = &frames->ground;
    rst_context *context = frames->context;
    const viewpoint *point = &frames->setup.viewpoints[0];
    selection all = rsti_camera_selection(&frames->setup, 0);
    all.casters_only = true;
    floor_plan plan;
    if (!plan_floor(&frames->setup, &all, &plan))
        return RST_OK;
    if (!ground->job)
        ground->job = malloc(sizeof *ground->job);
    contact_job *job = ground->job;
    if (!job)
        return rsti_out_of_memory(error);
    rst_status status = rsti_canvas_fit(
        &ground->heights, &(rst_framebuffer_desc){CONTACT_MAP, CONTACT_MAP, .depth_only = true},
        error);
    if (status == RST_OK)
        status = find_heights(frames, &all, &plan, 1, job->highest, error);
    if (status == RST_OK)
        status = find_heights(frames, &all, &plan, -1, job->lowest, error);
    if (status != RST_OK)
        return status;
    choose_taps(job);
    rst_parallel_for(context, CONTACT_FLOOR,
                     scene_kernels_for(rst_context_stats(context).isa)->find_contact_shadow, job);
    paint_shadow(job->hidden, job->texels);
    const rst_texture_desc desc = {
        {CONTACT_FLOOR, CONTACT_FLOOR, .pixels = job->texels},
        {.mipmaps = RST_MIPMAPS_NONE, .wrap_u = RST_WRAP_CLAMP, .wrap_v = RST_WRAP_CLAMP}};
    status = rsti_texture_fit(&ground->texture, &desc, error);
    place_corners(ground, point->space, &plan);
    ground->present = true;
    return status;
}
