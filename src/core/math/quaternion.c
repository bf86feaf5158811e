#include <rastrum/math.h>

#include "math/magnitude.h"

static const rst_quat identity = {0, 0, 0, 1};

static double dot(rst_quat a, rst_quat b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static rst_quat scale(rst_quat q, double factor)
{
    return (rst_quat){q.x * factor, q.y * factor, q.z * factor, q.w * factor};
}

static rst_vec3 vector_part(rst_quat q)
{
    return (rst_vec3){q.x, q.y, q.z};
}

rst_quat rst_quat_rotation(double degrees, rst_vec3 axis)
{
    const rst_vec3 unit = rst_vec3_normalize(axis);
    if (rst_vec3_dot(unit, unit) == 0)
        return identity;
    const rst_vec3 v = rst_vec3_scale(unit, rst_sin(degrees / 2));
    return (rst_quat){v.x, v.y, v.z, rst_cos(degrees / 2)};
}

rst_quat rst_quat_multiply(rst_quat a, rst_quat b)
{
    const rst_vec3 u = vector_part(a);
    const rst_vec3 v = vector_part(b);
    const rst_vec3 along = rst_vec3_add(rst_vec3_scale(v, a.w), rst_vec3_scale(u, b.w));
    const rst_vec3 sum = rst_vec3_add(along, rst_vec3_cross(u, v));
    return (rst_quat){sum.x, sum.y, sum.z, a.w * b.w - rst_vec3_dot(u, v)};
}

rst_quat rst_quat_conjugate(rst_quat q)
{
    return (rst_quat){-q.x, -q.y, -q.z, q.w};
}

rst_quat rst_quat_normalize(rst_quat q)
{
    const double largest = larger_magnitude(largest_component(vector_part(q)), q.w);
    const rst_quat m = scale(q, moderating_scale(largest));
    const double length = sqrt(dot(m, m));
    if (length == 0 || !isfinite(length))
        return identity;
    return (rst_quat){m.x / length, m.y / length, m.z / length, m.w / length};
}

/* a, and then the share t of the rotation that leads from a to b. */
rst_quat rst_quat_slerp(rst_quat a, rst_quat b, double t)
{
    const rst_quat from = rst_quat_normalize(a);
    rst_quat step = rst_quat_multiply(rst_quat_normalize(b), rst_quat_conjugate(from));
    if (step.w < 0)
        step = scale(step, -1);
    const rst_vec3 axis = vector_part(step);
    const double degrees = 2 * rst_atan2(rst_vec3_length(axis), step.w);
    return rst_quat_multiply(rst_quat_rotation(degrees * t, axis), from);
}

rst_vec3 rst_quat_rotate(rst_quat q, rst_vec3 v)
{
    return rst_mat4_transform_direction(rst_mat4_from_quat(q), v);
}
