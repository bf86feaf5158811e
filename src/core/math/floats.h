/* Vectors to and from the floats that meshes hold. */
#ifndef RASTRUM_MATH_FLOATS_H
#define RASTRUM_MATH_FLOATS_H

#include <rastrum/math.h>

static inline rst_vec3 vec3_from_floats(const float *xyz)
{
    return (rst_vec3){xyz[0], xyz[1], xyz[2]};
}

static inline void vec3_to_floats(rst_vec3 v, float *xyz)
{
    xyz[0] = (float)v.x;
    xyz[1] = (float)v.y;
    xyz[2] = (float)v.z;
}

#endif
