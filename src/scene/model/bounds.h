/* Growing a box round points. */
#ifndef RASTRUM_MODEL_BOUNDS_H
#define RASTRUM_MODEL_BOUNDS_H

#include "mesh/measure.h"

#include <math.h>

#define EMPTY_BOUNDS                                                                               \
    ((model_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

/* A NaN in `b` gives `a`. */
static inline double larger(double a, double b)
{
    return b > a ? b : a;
}

static inline double smaller(double a, double b)
{
    return b < a ? b : a;
}

/* From 0 to 1. */
static inline double saturated(double value)
{
    return smaller(larger(0, value), 1);
}

static inline void bounds_take_in(model_bounds *box, rst_vec3 p)
{
    const rst_vec3 min = box->min;
    const rst_vec3 max = box->max;
    box->min = (rst_vec3){smaller(min.x, p.x), smaller(min.y, p.y), smaller(min.z, p.z)};
    box->max = (rst_vec3){larger(max.x, p.x), larger(max.y, p.y), larger(max.z, p.z)};
}

/* The corners of another, through a matrix. */
static inline void bounds_take_in_box(model_bounds *box, rst_mat4 matrix, const model_bounds *other)
{
    for (int corner = 0; corner < 8; corner++)
        bounds_take_in(box, rst_mat4_transform_point(matrix, bounds_corner(other, corner)));
}

#endif
