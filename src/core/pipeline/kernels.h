/* The ways into the code that is compiled once for each instruction set. */
#ifndef RASTRUM_PIPELINE_KERNELS_H
#define RASTRUM_PIPELINE_KERNELS_H

#include "pipeline/bins.h"

#include <rastrum/lanes.h>

struct geometry;
struct pass;
struct tile;

struct kernels {
    void (*run_vertex_shader)(struct geometry *geometry, const uint32_t *indices, int count);
    void (*shade_vertex_range)(struct geometry *geometry, uint32_t first, uint32_t count,
                               struct shaded to);
    void (*bin_direct_slice)(struct geometry *geometry);
    void (*draw_tile)(struct tile *tile, const struct pass *pass, int index);

    void (*transform)(int count, const float matrix[4][4], rst_lanes in[4], rst_lanes out[4]);
    void (*sample)(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                   unsigned how, rst_lanes color[4], rst_lanes level);
    void (*sample_level)(int count, const rst_texture *texture, rst_lanes coordinates[],
                         const rst_lanes level, rst_lanes color[4]);
    void (*look_up)(int count, const rst_lookup *lookup, rst_lanes color[4]);
    void (*fetch)(int count, const rst_texture *texture, const int32_t *const place[4],
                  rst_lanes color[4]);
    void (*apply)(int count, rst_function function, const rst_lanes in, rst_lanes out);
    void (*atan2)(int count, const rst_lanes y, const rst_lanes x, rst_lanes out);
    void (*raise)(int count, rst_lanes values, float exponent);
};

extern const struct kernels rsti_portable_kernels, rsti_avx2_kernels, rsti_avx512_kernels;

static inline const struct kernels *kernels_for(rst_isa isa)
{
#if defined(RSTI_X86_KERNELS)
    if (isa == RST_ISA_AVX512)
        return &rsti_avx512_kernels;
    if (isa == RST_ISA_AVX2)
        return &rsti_avx2_kernels;
#endif
    (void)isa;
    return &rsti_portable_kernels;
}

#endif
