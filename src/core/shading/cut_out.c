/* Cut-outs. Averaged alpha falls below the cutoff, so thin leaves would vanish with distance. The
 * mipmaps of a cut-out's texture hold its coverage instead, and that share of the samples is kept.
 */
#include "shading/lighting.h"

void cut_out(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vmask cut =
            vf_less(load_lanes(batch->out[0].color[3], v), vf_splat(u->material.alpha_cutoff));
        vi_store(&batch->discard[(ptrdiff_t)v * LANES], vi_select(cut, vi_splat(1), vi_splat(0)));
    }
}

/* From 0 to 1, and as unlike its neighbours' as can be: Roberts's R2 sequence over the pixels, in
 * 16 bits. The factors are 2^16 over the plastic number and over its square. */
INLINE vfloat dither_threshold(vfloat x, vfloat y)
{
    const vint steps = vi_wrapping_add(vi_wrapping_multiply(vi_truncate(x), vi_splat(49471)),
                                       vi_wrapping_multiply(vi_truncate(y), vi_splat(37345)));
    return (vf_from_int(steps & 0xffff) + 0.5F) * 0x1p-16F;
}

/* Differs between surfaces. If all kept the same samples, ten layers of half-covering leaves would
 * hide no more than one. */
INLINE vint hash_of_depth(vfloat depth)
{
    return vi_shift_right_unsigned(vi_wrapping_multiply((vint)depth, vi_splat(0x2c1b3c6d)), 16);
}

/* The share of a pixel that is kept. Up to level 0 it is a step at the cutoff. From level 1 on the
 * mipmap's alpha is the coverage itself. In between, the step widens into that ramp. */
INLINE vfloat coverage_at(vfloat alpha, vfloat level, vfloat cutoff)
{
    const vfloat minified = vf_saturate(level);
    const vfloat past_edge = alpha - vf_mix(cutoff, vf_splat(0.5F), minified);
    const vfloat sharp =
        vf_select(vf_less(past_edge, vf_splat(0.0F)), vf_splat(0.0F), vf_splat(1.0F));
    const vfloat coverage = vf_select(vf_less(vf_splat(0.0F), minified),
                                      vf_saturate(past_edge / minified + 0.5F), sharp);
    /* At a cutoff of 1 the ramp would end just beyond the greatest alpha, and leave pinholes. */
    const vmask whole = vf_less(vf_splat(0.9999F), cutoff) & vf_less_equal(cutoff, alpha);
    return vf_select(vf_less(vf_splat(1.0F), cutoff), vf_splat(0.0F),
                     vf_select(whole, vf_splat(1.0F), coverage));
}

void cut_out_by_coverage(rst_fragment_batch *batch, const rst_lanes alpha, const rst_lanes level)
{
    const struct uniforms *u = batch->uniforms;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        vfloat factor = vf_splat(u->material.color.a);
        if (u->varying.color != ABSENT)
            factor *= load_lanes(batch->varying[u->varying.color + 3], v);
        const vfloat coverage =
            coverage_at(load_lanes(alpha, v), load_lanes(level, v),
                        u->material.alpha_cutoff / vf_max(factor, vf_splat(1e-6F)));
        const vint hash = hash_of_depth(load_lanes(batch->z, v));
        vfloat threshold = dither_threshold(load_lanes(batch->x, v), load_lanes(batch->y, v));
        if (batch->samples == 1) {
            threshold += vf_from_int(hash) * 0x1p-16F;
            threshold -= vf_floor(threshold);
        }
        /* Keep `count` samples: that many low bits, rotated within the four by the hash.
         * Multiplying by a power of two stands for a shift that differs from lane to lane. */
        const vint count = vi_truncate(coverage * (float)batch->samples + threshold);
        RSTI_ASSERT(vi_between(count, 0, batch->samples + 1));
        const vint first_samples = vi_truncate(vf_power_of_two(count)) - 1;
        const vint turned =
            first_samples * vi_truncate(vf_power_of_two(hash >> 14 & (batch->samples - 1)));
        vi_store(&batch->discard[(ptrdiff_t)v * LANES], ~(turned | turned >> 4));
    }
}
