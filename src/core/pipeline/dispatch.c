/* Which instruction sets there are, and the functions that shaders call, each of which goes to the
 * kernel for its batch's instruction set. */
#include "pipeline/kernels.h"
#include "platform/cpu.h"

const char *rst_isa_name(rst_isa isa)
{
    static const char *const names[] = {"auto", "portable", "avx2", "avx512"};
    return is_known_enum(isa, RST_ISA_AVX512) ? names[isa] : NULL;
}

bool rst_isa_available(rst_isa isa)
{
    const bool built = kernels_for(isa) != kernels_for(RST_ISA_PORTABLE);
    switch (isa) {
    case RST_ISA_AVX2:
        return built && rsti_cpu_has_avx2();
    case RST_ISA_AVX512:
        return built && rsti_cpu_has_avx512();
    default:
        return isa == RST_ISA_AUTO || isa == RST_ISA_PORTABLE;
    }
}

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
