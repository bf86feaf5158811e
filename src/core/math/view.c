/* View matrices, which take the world to the eye. */
#include <rastrum/camera.h>

#include <math.h>

static const rst_vec3 x_axis = {1, 0, 0};
static const rst_vec3 y_axis = {0, 1, 0};
static const rst_vec3 z_axis = {0, 0, 1};

/* The camera's right, square to `back`, which is of length 1. */
static rst_vec3 right_of(rst_vec3 back, rst_vec3 up)
{
    /* Below this sine, rounding would choose the direction. */
    const double parallel = 1e-9;
    rst_vec3 right = rst_vec3_cross(rst_vec3_normalize(up), back);
    if (rst_vec3_length(right) < parallel)
        right = rst_vec3_cross(y_axis, back);
    if (rst_vec3_length(right) < parallel)
        right = rst_vec3_cross((rst_vec3){0, 0, -back.y}, back);
    return rst_vec3_normalize(right);
}

rst_mat4 rst_mat4_look_at(rst_vec3 eye, rst_vec3 target, rst_vec3 up)
{
    rst_vec3 z = rst_vec3_normalize(rst_vec3_sub(eye, target));
    if (rst_vec3_dot(z, z) == 0)
        z = z_axis;
    const rst_vec3 x = right_of(z, up);
    const rst_vec3 y = rst_vec3_cross(z, x);
    return (rst_mat4){{
        {x.x, x.y, x.z, -rst_vec3_dot(x, eye)},
        {y.x, y.y, y.z, -rst_vec3_dot(y, eye)},
        {z.x, z.y, z.z, -rst_vec3_dot(z, eye)},
        {0, 0, 0, 1},
    }};
}

rst_mat4 rst_mat4_orbit(rst_orbit orbit)
{
    rst_mat4 view = rst_mat4_translation((rst_vec3){0, 0, -orbit.distance});
    view = rst_mat4_multiply(view, rst_mat4_rotation(-orbit.roll, z_axis));
    view = rst_mat4_multiply(view, rst_mat4_rotation(orbit.pitch, x_axis));
    view = rst_mat4_multiply(view, rst_mat4_rotation(-orbit.yaw, y_axis));
    return rst_mat4_multiply(view, rst_mat4_translation(rst_vec3_scale(orbit.target, -1)));
}

rst_vec3 rst_orbit_eye(rst_orbit orbit)
{
    const double level = rst_cos(orbit.pitch);
    const rst_vec3 back = {level * rst_sin(orbit.yaw), rst_sin(orbit.pitch),
                           level * rst_cos(orbit.yaw)};
    return rst_vec3_add(orbit.target, rst_vec3_scale(back, orbit.distance));
}

rst_mat4 rst_mat4_isometric(void)
{
    return rst_mat4_dimetric(1);
}

/* An axis at an angle a to the line of sight is drawn sin(a) long. Looking along (r, r, t), the
 * squared lengths of z and x are as 2 r^2 to r^2 + t^2, so t^2 = 2 - r^2 gives the ratio r. */
rst_mat4 rst_mat4_dimetric(double ratio)
{
    const double t_squared = 2 - ratio * ratio;
    const rst_vec3 target = {-ratio, -ratio, t_squared > 0 ? -sqrt(t_squared) : 0};
    return rst_mat4_look_at((rst_vec3){0, 0, 0}, target, y_axis);
}

static rst_mat4 oblique(double degrees, double depth_scale)
{
    const double right = depth_scale * rst_cos(degrees);
    const double up = depth_scale * rst_sin(degrees);
    return rst_mat4_shear(0, -right, 0, -up, 0, 0);
}

rst_mat4 rst_mat4_cavalier(double degrees)
{
    return oblique(degrees, 1);
}

rst_mat4 rst_mat4_cabinet(double degrees)
{
    return oblique(degrees, 0.5);
}

rst_mat4 rst_mat4_cube_face(int face, rst_vec3 eye)
{
    static const rst_vec3 outwards[6] = {{1, 0, 0},  {-1, 0, 0}, {0, 1, 0},
                                         {0, -1, 0}, {0, 0, 1},  {0, 0, -1}};
    static const rst_vec3 upwards[6] = {{0, 1, 0}, {0, 1, 0}, {0, 0, -1},
                                        {0, 0, 1}, {0, 1, 0}, {0, 1, 0}};
    const unsigned index = (unsigned)face % 6;
    const rst_mat4 turn = rst_mat4_look_at((rst_vec3){0}, outwards[index], upwards[index]);
    return rst_mat4_multiply(rst_mat4_multiply(rst_mat4_scaling((rst_vec3){-1, 1, 1}), turn),
                             rst_mat4_translation(rst_vec3_scale(eye, -1)));
}
