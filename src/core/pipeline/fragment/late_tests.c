/* The tests for fragments that had to be shaded first: discard, alpha, stencil and depth. */
#include "pipeline/fragment/fragments.h"
#include "pipeline/layers.h"

/* What the late tests made of a vector of one triangle's fragments. */
struct tested {
    vmask failed_alpha;
    vint discarded, passed_stencil, passed; /* as the samples of a fragment */
    vint depths[MAX_SAMPLES];
    vint depth, stored_depth; /* of the first sample covered */
};

static struct tested test_late(struct tile *tile, const struct pipeline *pipeline,
                               const struct triangle_setup *triangle, int i, vint fragments,
                               struct addresses at)
{
    struct tested result = {.failed_alpha = fails_alpha_test(tile, pipeline, i),
                            .discarded = discarded_samples(tile, pipeline, i)};
    const vmask dropped = triangle->label & RECORD_REJECTED ? mask_all() : result.failed_alpha;
    const vfloat x = vf_from_int(at.pixel & (TILE - 1));
    const vfloat y = vf_from_int(at.pixel >> TILE_BITS);
    const vfloat offset = depth_offset_of(pipeline, triangle);
    const int places = pipeline->coverage_samples;
    for (int s = tile->samples - 1; s >= 0; s--) {
        uint32_t *depths = tile_sheet(tile, BUFFER_DEPTH, s);
        const vint stored = read_pixels(depths, at);
        const vint depth =
            (vint)vf_saturate(pipeline->shader.writes_depth
                                  ? vf_load(&tile->batch.z[i])
                                  : depth_at(triangle, x, y, places, s & (places - 1)) + offset);
        const vmask live = mask_and_not(has_sample(fragments & ~result.discarded, s), dropped);
        const vmask passed_depth = passes(pipeline->state.depth_test, depth, stored);
        vmask passed_stencil = live;
        if (pipeline->stencils) {
            uint32_t *stencils = tile_sheet(tile, BUFFER_STENCIL, s);
            vint stencil = read_pixels(stencils, at);
            passed_stencil &= test_stencil(stencil_for(pipeline, triangle), passed_depth, &stencil);
            write_pixels(stencils, at, live, stencil);
        }
        if (!pipeline->state.skip_depth_write)
            write_pixels(depths, at, passed_stencil & passed_depth, depth);
        if (pipeline->samples_passed)
            tile->samples_passed += (uint64_t)mask_count(passed_stencil & passed_depth);
        result.depths[s] = depth;
        const vint bit = vi_splat(sample_bit(s));
        result.passed_stencil |= vi_select(passed_stencil, bit, vi_splat(0));
        result.passed |= vi_select(passed_stencil & passed_depth, bit, vi_splat(0));
        result.depth = vi_select(has_sample(fragments, s), depth, result.depth);
        result.stored_depth = vi_select(has_sample(fragments, s), stored, result.stored_depth);
    }
    return result;
}

static void report_traced_pixel(const struct tile *tile, int i, vint fragments,
                                const struct tested *result)
{
    const int pixel = traced_pixel(tile);
    for (int lane = 0; lane < LANES; lane++) {
        if ((fragments[lane] & FRAGMENT_PIXEL) == pixel && (fragments[lane] & FRAGMENT_SAMPLES)) {
            const struct test_outcome outcome = {
                .discarded = (fragments[lane] & FRAGMENT_SAMPLES & ~result->discarded[lane]) == 0,
                .failed_alpha = mask_bits(result->failed_alpha) >> lane & 1,
                .passed_stencil = (unsigned)result->passed_stencil[lane] >> FRAGMENT_SAMPLE_SHIFT,
                .passed = (unsigned)result->passed[lane] >> FRAGMENT_SAMPLE_SHIFT,
                .depth = ((vfloat)result->depth)[lane],
                .stored_depth = ((vfloat)result->stored_depth)[lane],
            };
            rsti_trace_report(tile, (uint32_t)fragments[lane], i + lane, &outcome);
        }
    }
}

/* test_late's `passed`, for a draw that only_orders_depth. */
INLINE vint test_depth_order(struct tile *tile, const struct pipeline *pipeline, vint fragments,
                             const struct triangle_setup *triangle, struct addresses at,
                             int samples)
{
    const struct depth_order order = depth_order_of(pipeline->state.depth_test);
    const vfloat x = vf_from_int(at.pixel & (TILE - 1));
    const vfloat y = vf_from_int(at.pixel >> TILE_BITS);
    const vfloat offset = depth_offset_of(pipeline, triangle);
    vint passed = vi_splat(0);
    UNROLL
    for (int s = 0; s < samples; s++) {
        uint32_t *depths = tile_sheet(tile, BUFFER_DEPTH, s);
        const vint stored = read_pixels(depths, at);
        const vint depth = (vint)vf_saturate(depth_at(triangle, x, y, samples, s) + offset);
        const vmask passes = has_sample(fragments, s) & passes_in_order(order, depth, stored);
        /* The same surface is often drawn again, for another light. */
        if (!pipeline->state.skip_depth_write &&
            mask_any(mask_and_not(passes, vi_equal(depth, stored))))
            write_pixels(depths, at, passes, depth);
        passed |= vi_select(passes, vi_splat(sample_bit(s)), vi_splat(0));
    }
    return passed;
}

/* No test depends on a colour below, so the whole batch is tested first, and then merged at once.
 */
INLINE void test_then_merge(struct tile *tile, const struct pipeline *pipeline,
                            const uint32_t *fragments, int count, int samples)
{
    uint32_t survivors[RST_BATCH];
    for (int i = 0; i < count; i += LANES) {
        const vint given = vi_load(fragments + i);
        const vint lost = vi_select(fails_alpha_test(tile, pipeline, i), vi_splat(FRAGMENT_SAMPLES),
                                    discarded_samples(tile, pipeline, i));
        vint passed = given & ~FRAGMENT_SAMPLES;
        if (!mask_every(vi_equal(given & ~lost, passed))) {
            const struct addresses at = addresses_of(fragments + i);
            for (int lane = 0; lane < LANES;) {
                const struct triangle_setup *triangle = setup_of(tile, fragments[i + lane]);
                const vint own = next_triangle(fragments + i, &lane) & ~lost;
                passed |= test_depth_order(tile, pipeline, own, triangle, at, samples);
            }
        }
        vi_store(survivors + i, passed);
    }
    merge_colors(tile, pipeline, survivors, count,
                 triangle_of(fragments[0]) != triangle_of(fragments[count - 1]));
}

void test_and_merge(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                    int count)
{
    RSTI_ASSERT(int_between(count, 1, RST_BATCH));
    if (only_orders_depth(tile, pipeline) && pipeline->schedule != SCHEDULE_SORTED) {
        if (tile->samples == 1)
            test_then_merge(tile, pipeline, fragments, count, 1);
        else
            test_then_merge(tile, pipeline, fragments, count, MAX_SAMPLES);
        return;
    }
    for (int i = 0; i < count; i += LANES) {
        const struct addresses at = addresses_of(fragments + i);
        for (int lane = 0; lane < LANES;) {
            const struct triangle_setup *triangle = setup_of(tile, fragments[i + lane]);
            const vint own = next_triangle(fragments + i, &lane);
            const struct tested result = test_late(tile, pipeline, triangle, i, own, at);
            uint32_t passed[LANES];
            vi_store(passed, at.pixel | result.passed);
            if (pipeline->schedule == SCHEDULE_SORTED && pipeline->targets)
                add_layer(tile, pipeline, i, vi_load(passed), result.depths);
            else
                merge_tested(tile, pipeline, passed, i);
            if (tile->traced)
                report_traced_pixel(tile, i, own, &result);
        }
    }
}
