#include "camera/resolved.h"

#include <rastrum/camera.h>

#include <math.h>

rst_vec3 rsti_along_axes(rst_vec3 from, const rst_vec3 axes[3], rst_vec3 amounts)
{
    const rst_vec3 across =
        rst_vec3_add(rst_vec3_scale(axes[0], amounts.x), rst_vec3_scale(axes[1], amounts.y));
    return rst_vec3_add(from, rst_vec3_add(across, rst_vec3_scale(axes[2], amounts.z)));
}

static rst_vec3 row_of(const rst_mat4 *matrix, int row)
{
    return (rst_vec3){matrix->m[row][0], matrix->m[row][1], matrix->m[row][2]};
}

void rsti_orbit_axes(const rst_vec3 unturned[3], double yaw, double pitch, double roll,
                     rst_vec3 axes[3])
{
    const rst_mat4 view = rst_mat4_orbit((rst_orbit){.yaw = yaw, .pitch = pitch, .roll = roll});
    for (int i = 0; i < 3; i++)
        axes[i] = rsti_along_axes((rst_vec3){0}, unturned, row_of(&view, i));
}

void rsti_look_axes(rst_vec3 direction, rst_vec3 up, rst_vec3 axes[3])
{
    const rst_mat4 view = rst_mat4_look_at((rst_vec3){0}, direction, up);
    for (int i = 0; i < 3; i++)
        axes[i] = row_of(&view, i);
}

lens_window rsti_camera_window(const resolved_camera *camera, rst_rect viewport)
{
    const double *v = camera->lens_values;
    lens_window w = {v[0], v[1], v[2], v[3]};
    if (camera->lens == LENS_FOVY) {
        const double half_width = v[0] * viewport.width / viewport.height;
        w = (lens_window){-half_width, half_width, -v[0], v[0]};
    } else if (camera->lens == LENS_SCALE) {
        const rst_vec2 half = {viewport.width / v[0] / 2, viewport.height / v[0] / 2};
        w = (lens_window){-half.x, half.x, -half.y, half.y};
    } else if (camera->lens == LENS_INTRINSICS) {
        w = (lens_window){-v[2] / v[0], (viewport.width - v[2]) / v[0],
                          (v[3] - viewport.height) / v[1], v[3] / v[1]};
    }
    const double scale = camera->lens_scale;
    return (lens_window){w.left * scale, w.right * scale, w.bottom * scale, w.top * scale};
}

rst_mat4 rsti_camera_view(const resolved_camera *camera, local_space space)
{
    const rst_vec3 eye = rsti_to_local(space, camera->eye);
    rst_mat4 view = rst_mat4_identity();
    for (int i = 0; i < 3; i++) {
        view.m[i][0] = camera->axes[i].x;
        view.m[i][1] = camera->axes[i].y;
        view.m[i][2] = camera->axes[i].z;
        view.m[i][3] = -rst_vec3_dot(camera->axes[i], eye);
    }
    return view;
}

static double target_depth(const resolved_camera *camera)
{
    return rst_vec3_length(rst_vec3_sub(camera->eye, camera->target));
}

rst_mat4 rsti_camera_projection(const resolved_camera *camera, rst_rect viewport, local_space space)
{
    const lens_window w = rsti_camera_window(camera, viewport);
    const double z_near = camera->near_plane * space.scale;
    const double z_far = camera->far_plane * space.scale;
    if (!camera->parallel)
        return rst_mat4_frustum(w.left * z_near, w.right * z_near, w.bottom * z_near,
                                w.top * z_near, z_near, z_far);
    const double s = space.scale;
    rst_mat4 shear = rst_mat4_shear(0, camera->shear.x, 0, camera->shear.y, 0, 0);
    shear.m[0][3] = camera->shear.x * target_depth(camera) * s;
    shear.m[1][3] = camera->shear.y * target_depth(camera) * s;
    return rst_mat4_multiply(
        rst_mat4_ortho(w.left * s, w.right * s, w.bottom * s, w.top * s, z_near, z_far), shear);
}

void rsti_camera_corners(const resolved_camera *camera, rst_rect viewport, double distance,
                         rst_vec3 corners[4])
{
    const lens_window w = rsti_camera_window(camera, viewport);
    const double spread = camera->parallel ? 1 : distance;
    const double behind_target = distance - target_depth(camera);
    for (int i = 0; i < 4; i++) {
        const double x = (i == 1 || i == 2 ? w.right : w.left) * spread;
        const double y = (i >= 2 ? w.top : w.bottom) * spread;
        corners[i] = rsti_along_axes(camera->eye, camera->axes,
                                     (rst_vec3){x + camera->shear.x * behind_target,
                                                y + camera->shear.y * behind_target, -distance});
    }
}

camera_ray rsti_camera_ray(const resolved_camera *camera, rst_rect viewport, rst_vec2 at)
{
    const lens_window w = rsti_camera_window(camera, viewport);
    const double x = w.left + (w.right - w.left) * (at.x - viewport.x) / viewport.width;
    const double y = w.bottom + (w.top - w.bottom) * (at.y - viewport.y) / viewport.height;
    if (!camera->parallel)
        return (camera_ray){camera->eye,
                            rsti_along_axes((rst_vec3){0}, camera->axes, (rst_vec3){x, y, -1})};
    return (camera_ray){
        rsti_along_axes(camera->eye, camera->axes, (rst_vec3){x, y, -target_depth(camera)}),
        rst_vec3_scale(rsti_toward_eye(camera, camera->target), -1)};
}

rst_vec3 rsti_toward_eye(const resolved_camera *camera, rst_vec3 point)
{
    const rst_vec3 unsheared = {-camera->shear.x, -camera->shear.y, 1};
    return camera->parallel ? rsti_along_axes((rst_vec3){0}, camera->axes, unsheared)
                            : rst_vec3_sub(camera->eye, point);
}

/* So that a camera given in round degrees is described in them. */
static double tidy_angle(double degrees)
{
    const double steps = 1e9;
    return floor(degrees * steps + 0.5) / steps;
}

rst_frame_camera rsti_camera_describe(const resolved_camera *camera, rst_rect viewport)
{
    const rst_vec3 *unturned = camera->orbit_axes;
    const rst_vec3 back = camera->axes[AXIS_BACK];
    const rst_vec3 right = camera->axes[AXIS_RIGHT];
    const double x = rst_vec3_dot(back, unturned[AXIS_RIGHT]);
    const double z = rst_vec3_dot(back, unturned[AXIS_BACK]);
    const double level = sqrt(x * x + z * z);
    const double pitch = rst_atan2(rst_vec3_dot(back, unturned[AXIS_UP]), level);
    /* From straight above or below, only the picture's sides tell the yaw. */
    const double yaw = level > 1e-9 ? rst_atan2(x, z)
                                    : rst_atan2(-rst_vec3_dot(right, unturned[AXIS_BACK]),
                                                rst_vec3_dot(right, unturned[AXIS_RIGHT]));
    rst_vec3 upright[3];
    rsti_orbit_axes(unturned, yaw, pitch, 0, upright);
    const double roll =
        rst_atan2(rst_vec3_dot(right, upright[AXIS_UP]), rst_vec3_dot(right, upright[AXIS_RIGHT]));
    const lens_window w = rsti_camera_window(camera, viewport);
    return (rst_frame_camera){
        .eye = camera->eye,
        .target = camera->target,
        .up = camera->axes[AXIS_UP],
        .yaw = tidy_angle(yaw),
        .pitch = tidy_angle(pitch),
        .roll = tidy_angle(roll),
        .distance = camera->distance,
        .fovy = tidy_angle(rst_fov_from_focal_length(camera->parallel ? camera->distance : 1,
                                                     fabs(w.top - w.bottom))),
        .near_plane = camera->near_plane,
        .far_plane = camera->far_plane,
        .parallel = camera->parallel,
        .view = rsti_camera_view(camera, WORLD_SPACE),
        .projection = rsti_camera_projection(camera, viewport, WORLD_SPACE),
    };
}
