/* Texture sampling. */
#ifndef RASTRUM_TEXTURE_SAMPLE_H
#define RASTRUM_TEXTURE_SAMPLE_H

#include "simd/simd.h"

#include <rastrum/shader.h>

enum {
    SAMPLE_LINEAR = 1, /* as if the sampler had decode_srgb */
    SAMPLE_ALPHA = 2,  /* red, green and blue may be left undefined */
};

/* As rst_batch_sample. `how` is SAMPLE_ bits, and `level`, unless NULL, gets the level of detail
 * that each lane was given. */
void sample_texture(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                    unsigned how, rst_lanes color[4], rst_lanes level) KERNEL(sample_texture);

struct sample_request {
    const rst_texture *texture;
    unsigned how;
    rst_lanes *color;
};

/* Samples textures that are all alike, by textures_are_alike, for the price of finding one's
 * texels. */
void sample_alike_textures(const rst_fragment_batch *batch, const struct sample_request *requests,
                           int count, int uv) KERNEL(sample_alike_textures);

/* As rst_batch_sample_level. */
void sample_texture_level(int count, const rst_texture *texture, rst_lanes coordinates[],
                          const rst_lanes level, rst_lanes color[4]) KERNEL(sample_texture_level);

#endif
