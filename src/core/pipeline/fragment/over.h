/* Porter and Duff's over, on the colours that sorted draws keep. */
#ifndef RASTRUM_PIPELINE_FRAGMENT_OVER_H
#define RASTRUM_PIPELINE_FRAGMENT_OVER_H

#include "simd/math.h"
#include "texture/color.h"

#include <rastrum/shader.h>

/* Premultiplied, in 16 bits a channel. */
struct layer_color {
    vint red_green, blue_alpha;
};

INLINE struct layer_color premultiply(rst_lanes shaded[4], int i)
{
    const vfloat alpha = vf_saturate(vf_load(&shaded[ALPHA][i])) * UINT16_MAX;
    vint channels[3];
    UNROLL
    for (int k = 0; k < ALPHA; k++)
        channels[k] = vi_round(vf_saturate(vf_load(&shaded[k][i])) * alpha);
    return (struct layer_color){channels[0] | vi_shift_left(channels[1], 16),
                                channels[2] | vi_shift_left(vi_round(alpha), 16)};
}

INLINE void unpack_levels(vint pixels, vfloat levels[4])
{
    UNROLL
    for (int k = 0; k < 4; k++)
        levels[k] = vf_from_int(level_of(pixels, k));
}

/* A colour of zeros leaves the levels exactly as they are. */
INLINE void put_over(struct layer_color color, vfloat levels[4])
{
    const vint channels[4] = {
        color.red_green & UINT16_MAX, vi_shift_right_unsigned(color.red_green, 16),
        color.blue_alpha & UINT16_MAX, vi_shift_right_unsigned(color.blue_alpha, 16)};
    const vfloat through = 1.0F - vf_from_int(channels[ALPHA]) * (1.0F / UINT16_MAX);
    UNROLL
    for (int k = 0; k < 4; k++)
        levels[k] = levels[k] * through + vf_from_int(channels[k]) * (255.0F / UINT16_MAX);
}

#endif
