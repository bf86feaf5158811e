#include "pipeline/kernels.h"

#include "pipeline/geometry.h"
#include "pipeline/tile.h"
#include "simd/elementary.h"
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

INLINE vfloat value_of(rst_function function, vfloat x)
{
    switch (function) {
    case RST_FUNCTION_EXP:
        return vf_exp(x);
    case RST_FUNCTION_EXP2:
        return vf_precise_exp2(x);
    case RST_FUNCTION_LOG:
        return vf_log(x);
    case RST_FUNCTION_LOG2:
        return vf_precise_log2(x);
    case RST_FUNCTION_SIN:
        return vf_sin(x);
    case RST_FUNCTION_COS:
        return vf_cos(x);
    case RST_FUNCTION_TAN:
        return vf_tan(x);
    case RST_FUNCTION_ASIN:
        return vf_asin(x);
    case RST_FUNCTION_ACOS:
        return vf_acos(x);
    case RST_FUNCTION_ATAN:
        return vf_atan(x);
    }
    return vf_nan();
}

static void apply_function(int count, rst_function function, const rst_lanes in, rst_lanes out)
{
    for (int i = 0; i < count; i += LANES)
        vf_store(&out[i], value_of(function, vf_load(&in[i])));
}

static void apply_atan2(int count, const rst_lanes y, const rst_lanes x, rst_lanes out)
{
    for (int i = 0; i < count; i += LANES)
        vf_store(&out[i], vf_atan2(vf_load(&y[i]), vf_load(&x[i])));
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
    .look_up = look_up_texture,
    .fetch = fetch_texels,
    .apply = apply_function,
    .atan2 = apply_atan2,
    .raise = raise_to_power,
};
