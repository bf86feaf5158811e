/* The functions that shaders call, each run on the batch's instruction set. */
#include "pipeline/kernels.h"

void rst_batch_transform(const rst_vertex_batch *batch, const rst_mat4 *matrix, rst_lanes in[4],
                         rst_lanes out[4])
{
    float rounded[4][4];
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            rounded[row][column] = (float)matrix->m[row][column];
    kernels_for(batch->isa)->transform(batch->count, (const float(*)[4])rounded, in, out);
}

void rst_batch_sample(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                      rst_lanes color[4])
{
    kernels_for(batch->isa)->sample(batch, texture, uv, 0, color, NULL);
}

void rst_batch_sample_level(const rst_fragment_batch *batch, const rst_texture *texture,
                            rst_lanes coordinates[], const rst_lanes level, rst_lanes color[4])
{
    kernels_for(batch->isa)->sample_level(batch->count, texture, coordinates, level, color);
}

void rst_batch_pow(const rst_fragment_batch *batch, rst_lanes values, float exponent)
{
    kernels_for(batch->isa)->raise(batch->count, values, exponent);
}
