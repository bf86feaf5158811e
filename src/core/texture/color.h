/* RGBA8 pixels, one in each lane. */
#ifndef RASTRUM_TEXTURE_COLOR_H
#define RASTRUM_TEXTURE_COLOR_H

#include "simd/simd.h"

enum { ALPHA = 3, EVEN_BYTES = 0x00ff00ff };

/* From 0..1 to the nearest of 0..255. */
INLINE vint to_byte(vfloat channel)
{
    return vi_round(vf_saturate(channel) * 255.0F);
}

INLINE vint pack_color(const vfloat channels[4])
{
    return vi_pack_bytes((vfloat[4]){channels[0] * 255.0F, channels[1] * 255.0F,
                                     channels[2] * 255.0F, channels[3] * 255.0F});
}

INLINE vint byte_of(vint pixels, int channel)
{
    return vi_shift_right_unsigned(pixels, 8 * channel) & 0xff;
}

/* The mean of four samples, rounded to nearest, two channels at a time. */
INLINE vint mean_color(const vint samples[4])
{
    vuint even = (vuint)vi_splat(0x00020002);
    vuint odd = even;
    UNROLL
    for (int s = 0; s < 4; s++) {
        even += (vuint)samples[s] & EVEN_BYTES;
        odd += (vuint)samples[s] >> 8 & EVEN_BYTES;
    }
    return (vint)((even >> 2 & EVEN_BYTES) | (odd >> 2 & EVEN_BYTES) << 8);
}

#endif
