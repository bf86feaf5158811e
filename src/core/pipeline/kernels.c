#include "pipeline/kernels.h"

#include "pipeline/geometry.h"
#include "pipeline/tile.h"
#include "simd/math.h"
#include "texture/texture.h"

static void transform(int count, const float matrix[4][4], rst_lanes in[4], rst_lanes out[4])
{
    for (int i = 0; i < count; i += LANES) {
        const vfloat x = vf_load(&in[0][i]);
        const vfloat y = vf_load(&in[1][i]);
        const vfloat z = vf_load(&in[2][i]);
        const vfloat w = vf_load(&in[3][i]);
        UNROLL
        for (int row = 0; row < 4; row++) {
            const float *m = matrix[row];
            vf_store(&out[row][i], m[0] * x + m[1] * y + m[2] * z + m[3] * w);
        }
    }
}

static void raise_to_power(int count, rst_lanes values, float exponent)
{
    for (int i = 0; i < count; i += LANES)
        vf_store(&values[i], vf_pow(vf_load(&values[i]), exponent));
}

extern const struct kernels this_isa_kernels KERNEL(kernels);

const struct kernels this_isa_kernels = {
    .run_vertex_shader = run_vertex_shader,
    .shade_vertex_range = shade_vertex_range,
    .bin_direct_slice = bin_direct_slice,
    .draw_tile = draw_tile,
    .transform = transform,
    .sample = sample_texture,
    .sample_level = sample_texture_level,
    .raise = raise_to_power,
};
