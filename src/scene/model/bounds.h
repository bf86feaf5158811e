/* Growing a box round points. */
#ifndef RASTRUM_MODEL_BOUNDS_H
#define RASTRUM_MODEL_BOUNDS_H

#include "mesh/measure.h"

#include <math.h>

#define EMPTY_BOUNDS                                                                               \
    ((model_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline void bounds_take_in(model_bounds *box, rst_vec3 p)
{
    const rst_vec3 min = box->min;
    const rst_vec3 max = box->max;
    box->min =
        (rst_vec3){p.x < min.x ? p.x : min.x, p.y < min.y ? p.y : min.y, p.z < min.z ? p.z : min.z};
    box->max =
        (rst_vec3){p.x > max.x ? p.x : max.x, p.y > max.y ? p.y : max.y, p.z > max.z ? p.z : max.z};
}

/* The corners of another, through a matrix. */
static inline void bounds_take_in_box(model_bounds *box, rst_mat4 matrix, const model_bounds *other)
{
    for (int corner = 0; corner < 8; corner++)
        bounds_take_in(box, rst_mat4_transform_point(matrix, bounds_corner(other, corner)));
}

#endif
