/* Texture sampling. */
#ifndef RASTRUM_TEXTURE_SAMPLE_H
#define RASTRUM_TEXTURE_SAMPLE_H

#include "platform/simd.h"

#include <rastrum/shader.h>

/* As rst_batch_sample. */
void sample_texture(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                    rst_lanes color[4]) KERNEL(sample_texture);

#endif
