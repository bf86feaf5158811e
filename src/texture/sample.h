/* Texture sampling. */
#ifndef RASTRUM_TEXTURE_SAMPLE_H
#define RASTRUM_TEXTURE_SAMPLE_H

#include "platform/simd.h"

#include <rastrum/shader.h>

/* As rst_batch_sample. `decode` acts as the sampler's decode_srgb, and `level`, unless NULL, gets
 * the level of detail that each lane was given. */
void sample_texture(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                    bool decode, rst_lanes color[4], rst_lanes level) KERNEL(sample_texture);

/* As rst_batch_sample_level. */
void sample_texture_level(int count, const rst_texture *texture, rst_lanes coordinates[],
                          const rst_lanes level, rst_lanes color[4]) KERNEL(sample_texture_level);

#endif
