/* A vector of queued fragments: where they lie in the tile's sheets, their depths, and which
 * samples their shader has discarded.
 *
 * Two triangles may reach the same pixel within one vector. Where order matters, such a vector is
 * taken one triangle at a time. */
#ifndef RASTRUM_PIPELINE_FRAGMENT_FRAGMENTS_H
#define RASTRUM_PIPELINE_FRAGMENT_FRAGMENTS_H

#include "pipeline/raster/depth.h"
#include "texture/color.h"

/* The pixels of a vector of fragments. Usually they lie side by side. */
struct addresses {
    vint pixel;
    int first;
    bool adjacent;
};

INLINE struct addresses addresses_of(const uint32_t *fragments)
{
    const vint pixel = vi_load(fragments) & FRAGMENT_PIXEL;
    const int first = (int)(fragments[0] & FRAGMENT_PIXEL);
    return (struct addresses){pixel, first, mask_every(vi_equal(pixel, vi_lane_numbers() + first))};
}

INLINE struct addresses addresses_at(vint words)
{
    return (struct addresses){words, words[0],
                              mask_every(vi_equal(words, vi_lane_numbers() + words[0]))};
}

INLINE vint read_pixels(const uint32_t *sheet, struct addresses at)
{
    return at.adjacent ? vi_load(sheet + at.first) : vi_gather(sheet, at.pixel);
}

INLINE void write_pixels(uint32_t *sheet, struct addresses at, vmask chosen, vint value)
{
    if (at.adjacent)
        vi_store_masked(sheet + at.first, chosen, value);
    else
        vi_scatter(sheet, at.pixel, chosen, value);
}

/* As write_pixels, without a branch for each lane: those that are not chosen are written too, but
 * into the sheet's padding. */
INLINE void write_to_sheet(uint32_t *sheet, struct addresses at, vmask chosen, vint value)
{
    RSTI_ASSERT(vi_between(at.pixel, 0, TILE_PIXELS - 1));
    if (at.adjacent)
        vi_store_masked(sheet + at.first, chosen, value);
    else
        vi_scatter(sheet, vi_select(chosen, at.pixel, vi_splat(TILE_PIXELS)), mask_all(), value);
}

INLINE vmask has_sample(vint fragments, int sample)
{
    return vi_has_bit(fragments, sample_bit(sample));
}

INLINE vmask has_any_sample(vint fragments)
{
    return vi_less(vi_splat(0), fragments & FRAGMENT_SAMPLES);
}

/* Whether no two of the fragments share a sample. Turning the vector half way round, a lane at a
 * time, brings every two of them together. */
INLINE bool are_apart(vint fragments)
{
    vint shared = vi_splat(0);
    UNROLL
    for (int turn = 1; turn <= LANES / 2; turn++) {
        const vint others = vi_permute(fragments, (vi_lane_numbers() + turn) & (LANES - 1));
        const vmask same_pixel = vi_equal(fragments & FRAGMENT_PIXEL, others & FRAGMENT_PIXEL);
        shared |= (vint)vf_where(same_pixel, (vfloat)others);
    }
    return !mask_any(has_any_sample(shared & fragments));
}

/* The fragments of the triangle in `lane`, with the samples of all others taken away.
 * Moves `lane` on to the next triangle. */
INLINE vint next_triangle(const uint32_t *fragments, int *lane)
{
    const vint all = vi_load(fragments);
    const int32_t triangle = triangle_of(fragments[*lane]);
    const vmask same = vi_equal(all >> FRAGMENT_TRIANGLE_SHIFT, vi_splat(triangle));
    /* A triangle's fragments follow each other, from this lane on. */
    RSTI_ASSERT(((mask_bits(same) + (1U << *lane)) & mask_bits(same)) == 0);
    *lane = 32 - __builtin_clz(mask_bits(same));
    return vi_select(same, all, all & ~FRAGMENT_SAMPLES);
}

/* The next fragments that can be merged together. Small triangles that follow each other are mostly
 * neighbours, which share no sample, and then that is the whole vector. */
INLINE vint next_to_merge(const uint32_t *fragments, struct addresses at, int *lane)
{
    const vint all = vi_load(fragments);
    if (*lane > 0 || !(at.adjacent || are_apart(all)))
        return next_triangle(fragments, lane);
    *lane = LANES;
    return all;
}

/* Each fragment's pixel, and the plane of depth of its own triangle. */
struct depth_planes {
    vfloat x, y;           /* of the pixel */
    vfloat from_x, from_y; /* of the first vertex */
    vfloat depth, per_x, per_y;
};

INLINE struct depth_planes depth_planes_of(const struct tile *tile, vint fragments)
{
    RSTI_ASSERT(have_triangles(tile, fragments));
    uint32_t numbers[LANES];
    vi_store(numbers, fragments >> FRAGMENT_TRIANGLE_SHIFT);
    keep_in_memory(numbers);
    vfloat origin[4];
    vfloat plane[4];
    const char *setups = (const char *)tile->triangles;
    vf_load_quads(setups + offsetof(struct triangle_setup, x), numbers, sizeof *tile->triangles,
                  origin);
    vf_load_quads(setups + offsetof(struct triangle_setup, depth), numbers, sizeof *tile->triangles,
                  plane);
    return (struct depth_planes){vf_from_int(fragment_x(fragments)),
                                 vf_from_int(fragment_y(fragments)),
                                 origin[0],
                                 origin[1],
                                 plane[0],
                                 plane[1],
                                 plane[2]};
}

/* Not yet clamped. */
INLINE vfloat depth_of_sample(const struct depth_planes *p, int samples, int sample)
{
    return depth_on_plane(p->depth, p->per_x, p->per_y,
                          p->x - (p->from_x - sample_right(samples, sample)),
                          p->y - (p->from_y - sample_down(samples, sample)));
}

/* What the shader discarded of the batch's vector from lane `i` on, as a fragment's sample bits. */
INLINE vint discarded_by_shader(const struct tile *tile, const struct pipeline *pipeline, int i)
{
    if (!pipeline->shader.discards)
        return vi_splat(0);
    const vint discard = vi_load(&tile->batch.discard[i]);
    if (pipeline->shader.discards_samples)
        return vi_shift_left(discard, FRAGMENT_SAMPLE_SHIFT) & FRAGMENT_SAMPLES;
    return vi_select(vi_equal(discard, vi_splat(0)), vi_splat(0), vi_splat(FRAGMENT_SAMPLES));
}

/* The same, with what the multisample operations took away. They leave it all in `discard`. */
INLINE vint discarded_samples(const struct tile *tile, const struct pipeline *pipeline, int i)
{
    return pipeline->masks_samples ? vi_load(&tile->batch.discard[i])
                                   : discarded_by_shader(tile, pipeline, i);
}

/* As `passes`. NaN is in no order, and so passes only what both `less` and `greater` would. */
INLINE vmask floats_pass(rst_compare function, vfloat incoming, vfloat ref)
{
    const vint order = vi_select(vf_less(incoming, ref), vi_splat(-1),
                                 vi_select(vf_less(ref, incoming), vi_splat(1), vi_splat(0)));
    const vmask ordered = vf_less_equal(incoming, ref) | vf_less(ref, incoming);
    const vmask passed = passes(function, order, vi_splat(0));
    const bool passes_nan = function == RST_COMPARE_NOTEQUAL || function == RST_COMPARE_ALWAYS;
    return passes_nan ? passed | mask_not(ordered) : passed & ordered;
}

INLINE vmask fails_alpha_test(const struct tile *tile, const struct pipeline *pipeline, int i)
{
    if (pipeline->state.alpha_test == RST_COMPARE_ALWAYS)
        return mask_none();
    const vfloat alpha = vf_load(&tile->batch.out[0].color[ALPHA][i]);
    const vfloat ref = vf_splat(pipeline->state.alpha_ref);
    if (pipeline->tests_float_alpha)
        return mask_not(floats_pass(pipeline->state.alpha_test, alpha, ref));
    return mask_not(passes(pipeline->state.alpha_test, to_byte(alpha), to_byte(ref)));
}

#endif
