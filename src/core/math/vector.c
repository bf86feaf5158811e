#include <rastrum/math.h>

#include "math/magnitude.h"

rst_vec3 rst_vec3_add(rst_vec3 a, rst_vec3 b)
{
    return (rst_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

rst_vec3 rst_vec3_sub(rst_vec3 a, rst_vec3 b)
{
    return (rst_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

rst_vec3 rst_vec3_scale(rst_vec3 v, double factor)
{
    return (rst_vec3){v.x * factor, v.y * factor, v.z * factor};
}

double rst_vec3_dot(rst_vec3 a, rst_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

rst_vec3 rst_vec3_cross(rst_vec3 a, rst_vec3 b)
{
    return (rst_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

rst_vec3 rst_vec3_lerp(rst_vec3 a, rst_vec3 b, double t)
{
    return rst_vec3_add(rst_vec3_scale(a, 1 - t), rst_vec3_scale(b, t));
}

double rst_vec3_length(rst_vec3 v)
{
    const double scale = moderating_scale(largest_component(v));
    const rst_vec3 moderate = rst_vec3_scale(v, scale);
    return sqrt(rst_vec3_dot(moderate, moderate)) / scale;
}

rst_vec3 rst_vec3_normalize(rst_vec3 v)
{
    const rst_vec3 moderate = rst_vec3_scale(v, moderating_scale(largest_component(v)));
    const double length = sqrt(rst_vec3_dot(moderate, moderate));
    if (length == 0 || !isfinite(length))
        return (rst_vec3){0, 0, 0};
    return (rst_vec3){moderate.x / length, moderate.y / length, moderate.z / length};
}
