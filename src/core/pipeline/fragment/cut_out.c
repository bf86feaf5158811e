/* Opaque cut-outs. Once its alpha is known a fragment is like any other opaque one: it leaves its
 * depth and its triangle's number, and is shaded later if it is still visible. */
#include "pipeline/fragment/fragments.h"
#include "pipeline/raster/hits.h"

/* Pixels of one triangle that lie side by side, as most do, need no list. */
INLINE void claim_adjacent(struct tile *tile, vint fragments, int pixel, bool shaded)
{
    RSTI_ASSERT(pixel + LANES <= TILE_PIXELS);
    const vint number = fragments & ~(FRAGMENT_PIXEL | FRAGMENT_SAMPLES);
    const struct triangle_setup *triangle = setup_of(tile, (uint32_t)number[0]);
    const vfloat x = vf_from_int(fragment_x(fragments));
    const vfloat y = vf_from_int(fragment_y(fragments));
    for (int s = 0; s < tile->samples; s++) {
        uint32_t *depths = tile_sheet(tile, BUFFER_DEPTH, s) + pixel;
        uint32_t *owners = sample_sheet(tile->owners, s) + pixel;
        const vint depth = (vint)vf_saturate(depth_at(triangle, x, y, tile->samples, s));
        const vmask wins_tie = vi_equal(depth, vi_load(depths)) & vi_less(number, vi_load(owners));
        const vmask wins = has_sample(fragments, s) & (vi_less(depth, vi_load(depths)) | wins_tie);
        vi_store_masked(depths, wins, depth);
        if (shaded)
            vi_store_masked(owners, wins, number);
    }
}

static void claim_scattered(struct tile *tile, const uint32_t *fragments, int count, int sample,
                            bool shaded)
{
    struct hits hits;
    hits.count = 0;
    for (int i = 0; i < count; i += LANES) {
        const vint some = vi_load(fragments + i);
        const struct depth_planes planes = depth_planes_of(tile, some);
        add_hits(&hits, has_sample(some, sample), some & ~FRAGMENT_SAMPLES,
                 depth_of_sample(&planes, tile->samples, sample));
    }
    write_hits(tile, &hits, sample, shaded);
}

void claim_uncut_samples(struct tile *tile, const struct pipeline *pipeline,
                         const uint32_t *fragments, int count)
{
    RSTI_ASSERT(int_between(count, 1, RST_BATCH) && pipeline->keeps_nearest);
    const bool shaded = pipeline->targets != 0;
    uint32_t scattered[RST_BATCH + LANES];
    int scattered_count = 0;
    for (int i = 0; i < count; i += LANES) {
        const vint given = vi_load(fragments + i);
        const vint uncut =
            given & ~vi_select(fails_alpha_test(tile, pipeline, i), vi_splat(FRAGMENT_SAMPLES),
                               discarded_samples(tile, pipeline, i));
        const vint place = given & ~FRAGMENT_SAMPLES;
        if (mask_every(vi_equal(place, vi_lane_numbers() + place[0])))
            claim_adjacent(tile, uncut, place[0] & FRAGMENT_PIXEL, shaded);
        else
            scattered_count +=
                vi_compress(scattered + scattered_count, has_any_sample(uncut), uncut);
    }
    if (scattered_count == 0)
        return;
    vi_store(scattered + scattered_count, vi_splat((int32_t)scattered[0] & ~FRAGMENT_SAMPLES));
    for (int s = 0; s < tile->samples; s++)
        claim_scattered(tile, scattered, scattered_count, s, shaded);
}
