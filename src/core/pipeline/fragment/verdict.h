/* What a shader's `discard` and the alpha test make of the vector of a batch from lane `i` on. */
#ifndef RASTRUM_PIPELINE_FRAGMENT_VERDICT_H
#define RASTRUM_PIPELINE_FRAGMENT_VERDICT_H

#include "pipeline/raster/depth.h"
#include "texture/color.h"

/* As the samples of a fragment. */
INLINE vint discarded_samples(const struct tile *tile, const struct pipeline *pipeline, int i)
{
    if (!pipeline->shader.discards)
        return vi_splat(0);
    const vint discard = vi_load(&tile->batch.discard[i]);
    if (pipeline->shader.discards_samples)
        return vi_shift_left(discard, FRAGMENT_SAMPLE_SHIFT) & FRAGMENT_SAMPLES;
    return vi_select(vi_equal(discard, vi_splat(0)), vi_splat(0), vi_splat(FRAGMENT_SAMPLES));
}

INLINE vmask fails_alpha_test(const struct tile *tile, const struct pipeline *pipeline, int i)
{
    if (pipeline->state.alpha_test == RST_COMPARE_ALWAYS)
        return mask_none();
    const vint alpha = to_level(vf_load(&tile->batch.out[0].color[ALPHA][i]));
    const vint ref = to_level(vf_splat(pipeline->state.alpha_ref));
    return mask_and_not(mask_all(), passes(pipeline->state.alpha_test, alpha, ref));
}

#endif
