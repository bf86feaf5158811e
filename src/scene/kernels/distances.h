/* What a picture of distances says of the surfaces in it. */
#ifndef RASTRUM_KERNELS_DISTANCES_H
#define RASTRUM_KERNELS_DISTANCES_H

#include "kernels/tasks.h"

INLINE vfloat gather(const float *picture, vint index)
{
    return (vfloat)vi_gather((const uint32_t *)picture, index);
}

/* The background is 0, or NaN once combed. */
INLINE vmask is_drawn(vfloat distance)
{
    return vf_less(vf_splat(0.0F), vf_abs(distance));
}

INLINE vfloat pixel_width(const horizon_job *job, vfloat distance)
{
    return vf_abs(job->slope[1] * (job->parallel ? vf_splat(1.0F) : distance));
}

/* The x (on axis 0) of a column's rays, or the y of a row's. */
INLINE vfloat ray_through(const horizon_job *job, int axis, vint pixel)
{
    return job->slope[axis] * vf_from_int(pixel) + job->offset[axis];
}

/* Whether the lens is the usual one: a perspective whose axis meets the middle of the viewport. */
INLINE bool is_centred(const horizon_job *job)
{
    return !job->parallel && job->shear[0] == 0 && job->shear[1] == 0;
}

/* In eye space. Where `centred` is a constant, the usual lens pays nothing for the others. */
INLINE vfloat3 position_on(const horizon_job *job, bool centred, vfloat ray_x, vfloat ray_y,
                           vfloat distance)
{
    if (centred)
        return (vfloat3){ray_x * distance, ray_y * distance, -distance};
    const vfloat spread = job->parallel ? vf_splat(1.0F) : distance;
    return (vfloat3){ray_x * spread + job->shear[0] * distance,
                     ray_y * spread + job->shear[1] * distance, -distance};
}

#endif
