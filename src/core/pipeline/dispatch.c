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

static int lanes_in(rst_batch_shape shape)
{
    return min_int(max_int(shape.count, 0), RST_BATCH);
}

static void fill_with_black(rst_lanes color[4], float alpha)
{
    for (int k = 0; k < 4; k++)
        for (int i = 0; i < RST_BATCH; i++)
            color[k][i] = k == 3 ? alpha : 0;
}

void rst_batch_apply(rst_batch_shape shape, rst_function function, const rst_lanes in,
                     rst_lanes out)
{
    kernels_for(shape.isa)->apply(lanes_in(shape), function, in, out);
}

void rst_batch_atan2(rst_batch_shape shape, const rst_lanes y, const rst_lanes x, rst_lanes out)
{
    kernels_for(shape.isa)->atan2(lanes_in(shape), y, x, out);
}

void rst_batch_look_up(rst_batch_shape shape, const rst_lookup *lookup, rst_lanes color[4])
{
    if (!lookup || !lookup->texture)
        fill_with_black(color, 1);
    else if (shape.count > 0)
        kernels_for(shape.isa)->look_up(lanes_in(shape), lookup, color);
}

void rst_batch_fetch(rst_batch_shape shape, const rst_texture *texture, const int32_t *x,
                     const int32_t *y, const int32_t *z, const int32_t *level, rst_lanes color[4])
{
    const int32_t *const place[4] = {x, y, z, level};
    if (!texture)
        fill_with_black(color, 0);
    else
        kernels_for(shape.isa)->fetch(lanes_in(shape), texture, place, color);
}
