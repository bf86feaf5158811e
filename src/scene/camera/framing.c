#include "camera/framing.h"

#include "camera/choice.h"

#include <rastrum/camera.h>

#include <math.h>

/* How much of the picture's width or height the geometry takes. */
static const double fill = 0.9;

static const double default_fovy = 45;
static const double oblique_angle = 45;

/* A camera being fitted. Its target starts as the pivot, and positions are measured from there. */
typedef struct fitting {
    const rst_camera_options *given;
    selection what;
    resolved_camera result;
    bool aimed;       /* the pivot stays in the middle of the picture */
    model_bounds box; /* of the geometry, along the camera's axes */
    double size;      /* the box's longest side, or 0 for a point or nothing */
    double margin;    /* as the request has it */
    rst_vec2 half;    /* of the lens's window */
} fitting;

void rsti_upright_axes(rst_vec3 up, rst_vec3 axes[3])
{
    axes[AXIS_UP] = rst_vec3_normalize(up);
    const double rise = axes[AXIS_UP].z;
    const rst_vec3 front = fabs(rise) > 0.9 ? (rst_vec3){0, -rise, 0} : (rst_vec3){0, 0, 1};
    axes[AXIS_RIGHT] = rst_vec3_normalize(rst_vec3_cross(axes[AXIS_UP], front));
    axes[AXIS_BACK] = rst_vec3_cross(axes[AXIS_RIGHT], axes[AXIS_UP]);
}

static void choose_lens(const scene_camera *camera, resolved_camera *result)
{
    const rst_camera_options *given = &camera->given;
    result->parallel = rsti_camera_is_parallel(camera);
    result->lens = camera->lens;
    result->lens_scale = 1;
    for (int i = 0; i < 4; i++)
        result->lens_values[i] = camera->lens_values[i];
    if (camera->lens == LENS_FOVY)
        result->lens_values[0] = rst_tan((given->fovy != 0 ? given->fovy : default_fovy) / 2);
    if (projection_is_oblique(given->projection)) {
        const rst_mat4 shear = given->projection == RST_PROJECTION_CAVALIER
                                   ? rst_mat4_cavalier(oblique_angle)
                                   : rst_mat4_cabinet(oblique_angle);
        result->shear = (rst_vec2){shear.m[0][2], shear.m[1][2]};
    }
}

/* Half the widest window that is centred on the axis and lies inside an off-axis one. */
static double centred_half(double from, double to)
{
    return from * to < 0 ? smaller(fabs(from), fabs(to)) : fabs(to - from) / 2;
}

/* Sets the pivot, the axes, and the distance if it is given. */
static void aim(const framing *request, fitting *fit)
{
    const rst_camera_options *given = fit->given;
    resolved_camera *result = &fit->result;
    fit->aimed = given->has_target || given->has_eye || given->distance != 0;
    result->target = given->target;
    if (!given->has_target) {
        model_bounds box = {{0}, {0}};
        if (fit->aimed || request->turntable)
            rsti_extent(&fit->what, (rst_vec3){0}, NULL, &box);
        result->target = rst_vec3_lerp(box.min, box.max, 0.5);
    }
    rsti_upright_axes(request->orbit_up, result->orbit_axes);
    if (request->front_is_behind) {
        result->orbit_axes[AXIS_RIGHT] = rst_vec3_scale(result->orbit_axes[AXIS_RIGHT], -1);
        result->orbit_axes[AXIS_BACK] = rst_vec3_scale(result->orbit_axes[AXIS_BACK], -1);
    }
    result->distance = given->distance;
    if (given->has_eye) {
        rst_vec3 sight = rst_vec3_sub(result->target, given->eye);
        if (rst_vec3_length(sight) == 0) {
            sight = rst_vec3_scale(result->orbit_axes[AXIS_BACK], -1);
            result->target = rst_vec3_add(given->eye, sight);
        }
        rsti_look_axes(sight, given->up, result->axes);
        if (given->distance == 0)
            result->distance = rst_vec3_length(sight);
    } else {
        rsti_orbit_axes(result->orbit_axes, given->yaw, given->pitch, given->roll, result->axes);
    }
}

static void measure(fitting *fit)
{
    const resolved_camera *result = &fit->result;
    const rst_vec3 axes[3] = {
        rsti_along_axes((rst_vec3){0}, result->axes, (rst_vec3){1, 0, result->shear.x}),
        rsti_along_axes((rst_vec3){0}, result->axes, (rst_vec3){0, 1, result->shear.y}),
        result->axes[AXIS_BACK],
    };
    rsti_extent(&fit->what, result->target, axes, &fit->box);
    const rst_vec3 sides = rst_vec3_sub(fit->box.max, fit->box.min);
    fit->size = larger(larger(sides.x, sides.y), larger(sides.z, 0));
}

/* Moves the pivot so that a point given along the box's axes becomes it. */
static void move_pivot(fitting *fit, rst_vec3 to)
{
    resolved_camera *result = &fit->result;
    const rst_vec3 unsheared = {to.x - result->shear.x * to.z, to.y - result->shear.y * to.z, to.z};
    result->target = rsti_along_axes(result->target, result->axes, unsheared);
    fit->box.min = rst_vec3_sub(fit->box.min, to);
    fit->box.max = rst_vec3_sub(fit->box.max, to);
}

/* The distance at which the lens shows the box's width and height. */
static double distance_for_box(const fitting *fit)
{
    const model_bounds *box = &fit->box;
    const double distance = larger(larger(box->max.x, -box->min.x) / fit->half.x,
                                   larger(box->max.y, -box->min.y) / fit->half.y);
    if (fit->size == 0)
        return larger(distance, 1);
    /* A line seen end on has no width or height. */
    return distance > fit->size * 1e-6 ? distance : fit->size;
}

/* The least gap between the eye and the geometry, which a given near plane must not cut. */
static double clearance(const fitting *fit)
{
    return fit->size / 100 + (fit->given->has_near ? larger(fit->given->near_plane, 0) : 0);
}

/* A point (x, z) is inside a side of slope t if x + t * z <= eye.x + t * eye.z. So the reach of the
 * geometry in the four sides' directions tells the nearest eye that sees all of it. That leaves
 * room along one axis, where a narrower pair of sides, which nearly touch, finds the middle. */
static rst_vec3 nearest_eye(const fitting *fit, rst_vec3 middle)
{
    const model_bounds *box = &fit->box;
    const rst_vec2 wide = fit->half;
    const rst_vec3 radius = rst_vec3_sub(box->max, middle);
    const double guess = larger(radius.x / wide.x, radius.y / wide.y) + radius.z / 2;
    const rst_vec2 narrow = {radius.x / guess, radius.y / guess};
    rst_vec3 sides[EXTENT_DIRECTIONS] = {
        {1, 0, wide.x},   {-1, 0, wide.x},   {0, 1, wide.y},   {0, -1, wide.y},
        {1, 0, narrow.x}, {-1, 0, narrow.x}, {0, 1, narrow.y}, {0, -1, narrow.y},
    };
    for (int i = 0; i < EXTENT_DIRECTIONS; i++)
        sides[i] = rsti_along_axes((rst_vec3){0}, fit->result.axes, sides[i]);
    double reach[EXTENT_DIRECTIONS];
    rsti_reach(&fit->what, fit->result.target, sides, reach);

    const double clear = box->max.z + clearance(fit);
    if (fit->aimed) {
        const double z =
            larger(larger(reach[0], reach[1]) / wide.x, larger(reach[2], reach[3]) / wide.y);
        return (rst_vec3){0, 0, larger(larger(z, clear), fit->size / 100)};
    }
    const double z = larger(
        clear, larger((reach[0] + reach[1]) / (2 * wide.x), (reach[2] + reach[3]) / (2 * wide.y)));
    return (rst_vec3){
        smaller(larger((reach[4] - reach[5]) / 2, reach[0] - wide.x * z), wide.x * z - reach[1]),
        smaller(larger((reach[6] - reach[7]) / 2, reach[2] - wide.y * z), wide.y * z - reach[3]),
        z,
    };
}

/* fit_perspective and fit_parallel decide the pivot and `distance`, and return how far behind the
 * pivot the eye is. */

static double fit_perspective(fitting *fit)
{
    const rst_vec3 middle = rst_vec3_lerp(fit->box.min, fit->box.max, 0.5);
    if (fit->size == 0) {
        if (!fit->aimed)
            move_pivot(fit, middle);
        fit->result.distance = distance_for_box(fit) + larger(middle.z, 0) * fit->aimed;
        return fit->result.distance;
    }
    const rst_vec3 eye = nearest_eye(fit, middle);
    const rst_vec3 target = {eye.x, eye.y, fit->aimed ? 0 : middle.z};
    move_pivot(fit, target);
    fit->result.distance = eye.z - target.z;
    return fit->result.distance;
}

static double fit_parallel(fitting *fit)
{
    resolved_camera *result = &fit->result;
    if (!fit->aimed)
        move_pivot(fit, rst_vec3_lerp(fit->box.min, fit->box.max, 0.5));
    const double gap = fit->given->has_far ? clearance(fit) : larger(clearance(fit), fit->size);
    const double in_front = larger(fit->box.max.z, 0) + gap + (fit->size == 0);
    const double back = fit->given->has_eye ? result->distance : in_front;
    result->distance = lens_has_size(result->lens) ? back : distance_for_box(fit);
    return back;
}

static void fit_depth_range(fitting *fit, double back)
{
    const rst_camera_options *given = fit->given;
    const double slack = (fit->size > 0 ? fit->size : back) / 20;
    const double nearest = back - fit->box.max.z - 4 * fit->margin * fit->size;
    double z_far = given->has_far ? given->far_plane
                                  : back - fit->box.min.z + slack + 4 * fit->margin * fit->size;
    double z_near = nearest - slack;
    if (!fit->result.parallel) {
        z_far = z_far > 0 ? z_far : back;
        /* From inside the scene, trade depth precision against cutting into what is looked at. */
        const double least = larger(smaller(z_far / 1e3, back / 20), z_far / 1e6);
        z_near = smaller(nearest > 0 ? larger(nearest * 0.9, z_far / 1e6) : least, z_far * 0.9);
    }
    if (given->has_near)
        z_near = given->near_plane;
    if (z_far <= z_near && !given->has_far)
        z_far = z_near + larger(fabs(z_near), slack);
    else if (z_far <= z_near && !given->has_near)
        z_near = z_far - larger(fabs(z_far), slack);
    fit->result.near_plane = z_near;
    fit->result.far_plane = z_far;
}

/* A file's planes are often far wider apart than its geometry, which leaves depth no precision. */
static void tighten_depth_range(fitting *fit, double back)
{
    const rst_camera_options *given = fit->given;
    const double widest_ratio = 1e5;
    const double room = fit->size * (0.05 + 4 * fit->margin);
    const double fitted_far = 2 * (back - fit->box.min.z + room);
    if (fit->result.parallel || !given->has_near || fitted_far <= 2 * given->near_plane)
        return;
    const double z_far = given->has_far ? smaller(given->far_plane, fitted_far) : fitted_far;
    const double clear = smaller(back - fit->box.max.z - room, z_far) * 0.9;
    fit->result.near_plane = larger(larger(given->near_plane, clear), z_far / widest_ratio);
    fit->result.far_plane = z_far;
}

void rsti_turn_camera(resolved_camera *result, double degrees)
{
    const rst_vec3 pivot = result->pivot;
    const rst_quat turn = rst_quat_rotation(degrees, result->orbit_axes[AXIS_UP]);
    for (int i = 0; i < 3; i++)
        result->axes[i] = rst_quat_rotate(turn, result->axes[i]);
    result->eye = rst_vec3_add(pivot, rst_quat_rotate(turn, rst_vec3_sub(result->eye, pivot)));
    result->target =
        rst_vec3_add(pivot, rst_quat_rotate(turn, rst_vec3_sub(result->target, pivot)));
}

resolved_camera rsti_fit_camera(const framing *request)
{
    const rst_camera_options *given = &request->camera.given;
    fitting fit = {.given = given, .what = request->what, .margin = request->margin};
    resolved_camera *result = &fit.result;
    choose_lens(&request->camera, result);
    aim(request, &fit);
    result->pivot = result->target;
    if (request->turntable)
        fit.what.sweep = result->orbit_axes[AXIS_UP];
    const lens_window window = rsti_camera_window(result, request->viewport);
    const double share = fill / (1 + 2 * request->margin);
    fit.half = (rst_vec2){share * centred_half(window.left, window.right),
                          share * centred_half(window.bottom, window.top)};

    /* An eye alone does not say how much a parallel projection shows. */
    const bool unsized =
        result->parallel && result->lens == LENS_FOVY && given->fovy == 0 && given->distance == 0;
    const bool unplaced = result->distance == 0 || unsized;
    if (unplaced || !given->has_near || !given->has_far || request->camera.loose_planes)
        measure(&fit);
    double back = result->distance;
    if (unplaced)
        back = result->parallel ? fit_parallel(&fit) : fit_perspective(&fit);
    if (result->parallel && !lens_has_size(result->lens))
        result->lens_scale = result->distance;
    result->eye = given->has_eye && given->distance == 0
                      ? given->eye
                      : rsti_along_axes(result->target, result->axes, (rst_vec3){0, 0, back});
    fit_depth_range(&fit, back);
    if (request->camera.loose_planes)
        tighten_depth_range(&fit, back);
    return *result;
}
