/* The output merger for colours of half or full floats, which have a plane for each channel.
 * Nothing is clamped. A half is rounded each time that it is written, so a result does not depend
 * on how long its tile stays open. */
#include "pipeline/fragment/blend.h"
#include "pipeline/fragment/fragments.h"

static void merge_vector(const struct tile *tile, const struct pipeline *pipeline, int target,
                         int i, vint fragments, struct addresses at)
{
    RSTI_ASSERT(at.adjacent || are_apart(fragments));
    const rst_buffer *buffer = tile->pass->framebuffer->buffers[target];
    const bool halves = format_layout(buffer->image.format).type == CHANNEL_HALF;
    const rst_blend *blend = blend_for_target(pipeline, target);
    vfloat src[4];
    UNROLL
    for (int k = 0; k < 4; k++)
        src[k] = vf_load(&tile->batch.out[target].color[k][i]);
    for (int s = 0; s < tile->samples; s++) {
        uint32_t *sheet = tile_sheet(tile, target, s);
        vfloat dst[4] = {[ALPHA] = vf_splat(1.0F)};
        for (int k = 0; pipeline->blends && k < buffer->planes; k++)
            dst[k] = (vfloat)read_pixels(sheet + k * plane_pitch(buffer), at);
        for (int k = 0; k < buffer->planes; k++) {
            if (pipeline->state.skip_channels >> k & 1)
                continue;
            const vfloat value = pipeline->blends ? blend_floats(blend, k, src, dst) : src[k];
            write_to_sheet(sheet + k * plane_pitch(buffer), at, has_sample(fragments, s),
                           halves ? (vint)vf_from_half(vf_to_half(value)) : with_one_nan(value));
        }
    }
}

void merge_float_vector(struct tile *tile, const struct pipeline *pipeline, int target,
                        const uint32_t *fragments, int i)
{
    merge_vector(tile, pipeline, target, i, vi_load(fragments), addresses_of(fragments));
}

void merge_floats(struct tile *tile, const struct pipeline *pipeline, int target,
                  const uint32_t *fragments, int count, bool may_overlap)
{
    for (int i = 0; i < count; i += LANES) {
        const struct addresses at = addresses_of(fragments + i);
        if (!may_overlap)
            merge_vector(tile, pipeline, target, i, vi_load(fragments + i), at);
        for (int lane = 0; may_overlap && lane < LANES;)
            merge_vector(tile, pipeline, target, i, next_to_merge(fragments + i, at, &lane), at);
    }
}
