/* Making the smaller levels of a texture, on the widest vectors that the CPU has. */
#ifndef RASTRUM_TEXTURE_MIPMAP_H
#define RASTRUM_TEXTURE_MIPMAP_H

#include "simd/simd.h"
#include "texture/texture.h"

struct mipmap_kernels {
    void (*make_levels)(rst_texture *texture, int given); /* as rsti_texture_complete */
};

extern const struct mipmap_kernels rsti_portable_mipmap_kernels, rsti_avx2_mipmap_kernels,
    rsti_avx512_mipmap_kernels;

/* bleed.c: gives a level's clear texels the colour of what can be seen near them. The level after
 * it must have had its turn. */
void bleed_level(const rst_texture *texture, int index) KERNEL(bleed_level);

#endif
