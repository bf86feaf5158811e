/* Projection matrices, which take the eye to clip space, and the way on to the window and back. */
#include <rastrum/camera.h>

#include <math.h>

/* x and y are scaled, divided by the distance, and then have the shift taken off. */
static rst_mat4 perspective(rst_vec2 scale, rst_vec2 shift, double z_near, double z_far)
{
    const double a = isinf(z_far) ? -1 : (z_far + z_near) / (z_near - z_far);
    const double b = isinf(z_far) ? -2 * z_near : 2 * z_far * z_near / (z_near - z_far);
    return (rst_mat4){{
        {scale.x, 0, shift.x, 0},
        {0, scale.y, shift.y, 0},
        {0, 0, a, b},
        {0, 0, -1, 0},
    }};
}

rst_mat4 rst_mat4_frustum(double left, double right, double bottom, double top, double z_near,
                          double z_far)
{
    const rst_vec2 scale = {2 * z_near / (right - left), 2 * z_near / (top - bottom)};
    const rst_vec2 shift = {(right + left) / (right - left), (top + bottom) / (top - bottom)};
    return perspective(scale, shift, z_near, z_far);
}

rst_mat4 rst_mat4_perspective(double fovy, double aspect, double z_near, double z_far)
{
    const double focal_length = rst_focal_length_from_fov(fovy, 2);
    const rst_vec2 scale = {focal_length / aspect, focal_length};
    return perspective(scale, (rst_vec2){0, 0}, z_near, z_far);
}

rst_mat4 rst_mat4_pinhole(rst_intrinsics intrinsics, double width, double height, double z_near,
                          double z_far)
{
    const rst_vec2 scale = {2 * intrinsics.fx / width, 2 * intrinsics.fy / height};
    const rst_vec2 shift = {1 - 2 * intrinsics.cx / width, 2 * intrinsics.cy / height - 1};
    return perspective(scale, shift, z_near, z_far);
}

rst_mat4 rst_mat4_ortho(double left, double right, double bottom, double top, double z_near,
                        double z_far)
{
    return (rst_mat4){{
        {2 / (right - left), 0, 0, (right + left) / (left - right)},
        {0, 2 / (top - bottom), 0, (top + bottom) / (bottom - top)},
        {0, 0, 2 / (z_near - z_far), (z_far + z_near) / (z_near - z_far)},
        {0, 0, 0, 1},
    }};
}

rst_mat4 rst_mat4_ortho_2d(double left, double right, double bottom, double top)
{
    return rst_mat4_ortho(left, right, bottom, top, -1, 1);
}

double rst_fov_from_focal_length(double focal_length, double extent)
{
    return 2 * rst_atan2(extent / 2, focal_length);
}

double rst_focal_length_from_fov(double fov, double extent)
{
    return extent / 2 / rst_tan(fov / 2);
}

static bool store_if_finite(rst_vec3 v, rst_vec3 *result)
{
    if (!isfinite(v.x) || !isfinite(v.y) || !isfinite(v.z))
        return false;
    *result = v;
    return true;
}

static bool clip_to_window(rst_vec4 clip, rst_rect viewport, rst_vec3 *window)
{
    const rst_vec3 mapped = {
        viewport.x + (clip.x / clip.w + 1) / 2 * viewport.width,
        viewport.y + (clip.y / clip.w + 1) / 2 * viewport.height,
        (clip.z / clip.w + 1) / 2,
    };
    return store_if_finite(mapped, window);
}

bool rst_project(rst_mat4 matrix, rst_rect viewport, rst_vec3 point, rst_vec3 *window)
{
    const rst_vec4 clip = rst_mat4_transform(matrix, (rst_vec4){point.x, point.y, point.z, 1});
    return clip.w > 0 && clip_to_window(clip, viewport, window);
}

bool rst_unproject(rst_mat4 matrix, rst_rect viewport, rst_vec3 window, rst_vec3 *point)
{
    const rst_vec3 ndc = {
        (window.x - viewport.x) / viewport.width * 2 - 1,
        (window.y - viewport.y) / viewport.height * 2 - 1,
        window.z * 2 - 1,
    };
    rst_mat4 inverse;
    return rst_mat4_inverse(matrix, &inverse) &&
           store_if_finite(rst_mat4_transform_point(inverse, ndc), point);
}

/* Parallel lines meet at the point at infinity in their direction, which has w = 0. This projects
 * that point. */
bool rst_vanishing_point(rst_mat4 matrix, rst_rect viewport, rst_vec3 direction, rst_vec2 *window)
{
    const rst_vec3 unit = rst_vec3_normalize(direction);
    const rst_vec4 clip = rst_mat4_transform(matrix, (rst_vec4){unit.x, unit.y, unit.z, 0});
    const rst_vec3 view_axis = {matrix.m[3][0], matrix.m[3][1], matrix.m[3][2]};
    const bool parallel = fabs(clip.w) <= 1e-14 * rst_vec3_length(view_axis);
    rst_vec3 point;
    if (parallel || !clip_to_window(clip, viewport, &point))
        return false;
    *window = (rst_vec2){point.x, point.y};
    return true;
}
