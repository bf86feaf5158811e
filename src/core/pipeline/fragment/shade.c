/* The fragment stage: queued fragments are interpolated, shaded and merged, a batch at a time. */
#include "pipeline/fragment/fragments.h"
#include "pipeline/layers.h"

/* Whether the scanline stage has left a sorted draw's fragments nothing to be tested for. */
static bool are_fully_tested(const struct tile *tile, const struct pipeline *pipeline)
{
    return pipeline->keeps_nearest && !pipeline->shader.discards &&
           !pipeline->shader.writes_depth && pipeline->state.alpha_test == RST_COMPARE_ALWAYS &&
           !pipeline->masks_samples && !tile->traced;
}

/* Alpha to coverage and the state's mask. Leaves in the batch's `discard` all the samples that are
 * lost, as a fragment's bits. */
static void mask_samples(struct tile *tile, const struct pipeline *pipeline, int count)
{
    const rst_state *state = &pipeline->state;
    for (int i = 0; i < count; i += LANES) {
        vint lost = discarded_by_shader(tile, pipeline, i) | state->skip_samples
                                                                 << FRAGMENT_SAMPLE_SHIFT;
        for (int s = 0; state->alpha_to_coverage && s < MAX_SAMPLES; s++) {
            const vmask stays = vf_less(vf_splat((float)s / MAX_SAMPLES),
                                        vf_load(&tile->batch.out[0].color[ALPHA][i]));
            lost = vi_select(stays, lost, lost | sample_bit(s));
        }
        vi_store(&tile->batch.discard[i], lost);
    }
}

/* The lanes of alpha are beyond those that a data target uses. */
static void set_alpha_to_one(rst_fragment_batch *batch, int count)
{
    for (int target = 0; target < RST_MAX_TARGETS; target++)
        for (int i = 0; i < count; i += LANES)
            vf_store(&batch->out[target].color[ALPHA][i], vf_splat(1.0F));
}

void shade_queued_fragments(struct tile *tile, const struct pipeline *pipeline,
                            enum schedule schedule)
{
    const int queued = tile->queued;
    if (queued == 0)
        return;
    RSTI_ASSERT(int_between(queued, 1, TILE_SAMPLES) && int_below(tile->spare, queued));
    RSTI_ASSERT(schedule != SCHEDULE_DEPTH_ONLY);
    const bool cuts = schedule == SCHEDULE_CUT_OUT;
    void (*shader)(rst_fragment_batch *) =
        cuts ? pipeline->shader.cut_out : pipeline->shader.fragment;
    const uint64_t wanted = cuts ? pipeline->shader.cut_out_varyings : UINT64_MAX;
    tile->fragments_shaded += shader && !cuts ? (uint64_t)(queued - tile->spare) : 0;
    tile->queued = tile->spare = 0;
    /* Spare lanes repeat the last fragment, with no samples. */
    _Static_assert(sizeof tile->queue >= (TILE_SAMPLES + WIDEST_VECTOR) * sizeof *tile->queue,
                   "a full queue has room for them");
    const vint spare = vi_splat((int32_t)tile->queue[queued - 1] & ~FRAGMENT_SAMPLES);
    for (int i = 0; i < WIDEST_VECTOR; i += LANES)
        vi_store(tile->queue + queued + i, spare);
    rst_fragment_batch *batch = &tile->batch;
    batch->uniforms = pipeline->uniforms;
    batch->isa = tile->pass->isa;
    batch->samples = tile->samples;
    for (int first = 0; first < queued; first += RST_BATCH) {
        const uint32_t *fragments = tile->queue + first;
        const int count = min_int(queued - first, RST_BATCH);
        const bool in_order = schedule != SCHEDULE_DEFERRED;
        const bool one_triangle =
            in_order && (fragments[0] ^ fragments[count - 1]) >> FRAGMENT_TRIANGLE_SHIFT == 0;
        interpolate(tile, pipeline, fragments, (int)whole_vectors((uint64_t)count), wanted,
                    one_triangle);
        if (pipeline->shader.discards)
            memset(batch->discard, 0, sizeof batch->discard);
        if (shader) {
            batch->derivatives = pipeline->shader.derivatives;
            batch->count = count;
            shader(batch);
        }
        if (pipeline->masks_samples)
            mask_samples(tile, pipeline, count);
        if (pipeline->state.alpha_to_one)
            set_alpha_to_one(batch, count);
        if (cuts)
            claim_uncut_samples(tile, pipeline, fragments, count);
        else if (schedule == SCHEDULE_SORTED && are_fully_tested(tile, pipeline))
            add_layers(tile, fragments, count);
        else if (schedule_tests_late(schedule))
            test_and_merge(tile, pipeline, fragments, count);
        else
            merge_colors(tile, pipeline, fragments, count, in_order && !one_triangle);
    }
}
