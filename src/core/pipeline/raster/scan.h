/* What is done with the samples that a primitive covers, whatever its shape. */
#ifndef RASTRUM_PIPELINE_RASTER_SCAN_H
#define RASTRUM_PIPELINE_RASTER_SCAN_H

#include "pipeline/raster/depth.h"

/* The commonest kinds of state get code of their own. The first four test depth with `less`, and
 * have no stencil, offset or count. */
enum scan_kind {
    SCAN_DEPTH,       /* writes depth alone */
    SCAN_OPAQUE,      /* writes depth, and is shaded later */
    SCAN_CUT_OUT,     /* is queued, to write depth once its alpha is known */
    SCAN_SEE_THROUGH, /* is queued, and writes no depth */
    SCAN_ORDERED, /* tests depth by any order, and may have an offset, but no stencil or count */
    SCAN_GENERAL,
};

/* These two are false for the last two kinds, which have to ask the pipeline. */
INLINE bool scan_writes_depth(enum scan_kind kind)
{
    return kind == SCAN_DEPTH || kind == SCAN_OPAQUE;
}

INLINE bool scan_is_opaque(enum scan_kind kind)
{
    return scan_writes_depth(kind) || kind == SCAN_CUT_OUT;
}

/* The places in a pixel that coverage and depth are found at. Only SCAN_GENERAL can have fewer than
 * there are samples. */
INLINE int places_sampled(const struct tile *tile, int samples, enum scan_kind kind)
{
    return kind == SCAN_GENERAL && samples > 1 ? tile->pipeline->coverage_samples : samples;
}

/* What stays the same over a triangle. `samples` and `kind` are constants where it is used. */
struct scan {
    vfloat depth_offset;      /* only from SCAN_ORDERED on */
    struct depth_order order; /* this and the next are only for SCAN_ORDERED */
    bool writes_depth, defers, queues;
    struct tile *tile;
    int samples, places;
    enum scan_kind kind;
    uint32_t *depths;
    const struct triangle_setup *triangle;
    vint number;    /* as in a fragment */
    bool scissored; /* the bounds leave out some of the tile's columns */
    int queued, ragged;
};

/* Fragments that are tested late may still be dropped now, if the answer cannot change. Those
 * queued ahead only write depths that pass the same test, so what fails now fails then too. That
 * does not hold for NOTEQUAL, for a shader that writes depth, or if a failure changes the stencil
 * or is traced. */
INLINE vmask may_pass_later(const struct scan *scan, ptrdiff_t at, vint depth)
{
    const struct pipeline *pipeline = scan->tile->pipeline;
    if (pipeline->stencils || pipeline->shader.writes_depth || scan->tile->traced ||
        pipeline->state.depth_test == RST_COMPARE_NOTEQUAL)
        return mask_all();
    return passes(pipeline->state.depth_test, depth, vi_load(scan->depths + at));
}

/* Gives the lanes that pass, of one sample of a vector of pixels. `outside` is negative where it is
 * not covered. Such a lane gets a depth that fails any `less`, which saves a mask. */
INLINE vmask test_samples(const struct scan *scan, ptrdiff_t at, vint outside, vint depth)
{
    RSTI_ASSERT(vi_between(depth, 0, INT32_MAX));
    if (scan->kind == SCAN_ORDERED) {
        const vint stored = vi_load(scan->depths + at);
        const vmask passed =
            vi_less(vi_splat(-1), outside) & passes_in_order(scan->order, depth, stored);
        if (scan->writes_depth)
            vi_store(scan->depths + at, vi_select(passed, depth, stored));
        return passed;
    }
    if (scan->kind != SCAN_GENERAL) {
        const vint stored = vi_load(scan->depths + at);
        depth = vi_select_by_sign(outside, vi_splat(INT32_MAX), depth);
        if (scan->kind == SCAN_CUT_OUT) /* drawn out of order, so it may yet win a tie */
            return mask_not(vi_less(stored, depth));
        if (scan_writes_depth(scan->kind))
            vi_store(scan->depths + at, vi_min(depth, stored));
        return vi_less(depth, stored);
    }
    const vmask covered = vi_less(vi_splat(-1), outside);
    const struct pipeline *pipeline = scan->tile->pipeline;
    if (schedule_tests_late(scan->tile->schedule))
        return covered & may_pass_later(scan, at, depth);
    vmask passed = covered & passes(pipeline->state.depth_test, depth, vi_load(scan->depths + at));
    if (pipeline->stencils) {
        RSTI_ASSERT(scan->tile->pass->buffers >> BUFFER_STENCIL & 1);
        uint32_t *stencils = scan->tile->buffers[BUFFER_STENCIL] + at;
        vint stencil = vi_load(stencils);
        passed &= test_stencil(stencil_for(pipeline, scan->triangle), passed, &stencil);
        vi_store_masked(stencils, covered, stencil);
    }
    if (!pipeline->state.skip_depth_write)
        vi_store_masked(scan->depths + at, passed, depth);
    if (pipeline->samples_passed)
        scan->tile->samples_passed += (uint64_t)mask_count(passed);
    return passed;
}

INLINE bool scan_queues(const struct scan *scan)
{
    return scan->kind >= SCAN_ORDERED ? scan->queues : !scan_writes_depth(scan->kind);
}

/* The samples of a vector of pixels. */
struct samples {
    vint outside[MAX_SAMPLES]; /* negative where it is not covered */
    vint depth[MAX_SAMPLES];
};

/* Tests the vector of pixels that starts at `pixel`, and notes or queues what passes. In a `wide`
 * primitive, a vector that passes only in part goes to the tile's ragged fragments. */
INLINE void visit(struct scan *scan, ptrdiff_t pixel, const struct samples *in, bool wide)
{
    RSTI_ASSERT(int_below(pixel, TILE_PIXELS) && pixel % TILE + LANES <= TILE);
    struct tile *tile = scan->tile;
    const bool defers = scan->kind >= SCAN_ORDERED ? scan->defers : scan->kind == SCAN_OPAQUE;
    vint fragments = vi_lane_numbers() + scan->number + (int32_t)pixel;
    vmask any = mask_none();
    UNROLL
    for (int s = 0; s < scan->samples; s++) {
        const ptrdiff_t at = (ptrdiff_t)s * SHEET_WORDS + pixel;
        const vmask passed = test_samples(scan, at, in->outside[s], in->depth[s]);
        if (defers)
            vi_store_masked(tile->owners + at, passed, scan->number);
        const vint with_sample = fragments | sample_bit(s);
        fragments = scan->samples == 1 ? with_sample : vi_select(passed, with_sample, fragments);
        any |= passed;
    }
    if (!scan_queues(scan))
        return;
    RSTI_ASSERT(scan->queued + scan->ragged + LANES <= TILE_SAMPLES);
    if (!wide) {
        scan->queued += vi_compress(tile->queue + scan->queued, any, fragments);
    } else if (mask_every(any)) {
        vi_store(tile->queue + scan->queued, fragments);
        scan->queued += LANES;
    } else if (mask_any(any)) {
        scan->ragged += vi_compress(tile->ragged + scan->ragged, any, fragments);
    }
}

INLINE struct scan start_scan(struct tile *tile, int number, int samples, enum scan_kind kind)
{
    RSTI_ASSERT(int_between(number, 1, tile->triangle_count - 1) && samples == tile->samples);
    const rst_state *state = &tile->pipeline->state;
    return (struct scan){.order = depth_order_of(state->depth_test),
                         .writes_depth =
                             !state->skip_depth_write && !schedule_tests_late(tile->schedule),
                         .defers = tile->schedule == SCHEDULE_DEFERRED,
                         .queues = schedule_queues(tile->schedule),
                         .tile = tile,
                         .samples = samples,
                         .places = places_sampled(tile, samples, kind),
                         .kind = kind,
                         .queued = tile->queued,
                         .depths = tile->buffers[BUFFER_DEPTH],
                         .triangle = &tile->triangles[number],
                         .number = vi_splat(number << FRAGMENT_TRIANGLE_SHIFT)};
}

INLINE void finish_scan(const struct scan *scan)
{
    struct tile *tile = scan->tile;
    if (!scan_queues(scan))
        return;
    tile->queued = scan->queued;
    if (scan->ragged > 0)
        queue_ragged(tile, scan->ragged);
    /* The sooner a cut-out's depth is written, the more it hides. */
    if (tile->queued >= (scan->kind == SCAN_CUT_OUT ? RST_BATCH : FRAGMENT_QUEUE_LIMIT))
        shade_queued_fragments(tile, tile->pipeline, tile->schedule);
}

/* Each gives the part of the tile that it may have touched. The runs are padded to whole vectors.
 * scanline.c takes triangles and halves of lines, and points.c whole points. */
struct box scan_triangles(struct tile *tile, const struct run *run, enum scan_kind kind)
    KERNEL(scan_triangles);
struct box scan_points(struct tile *tile, struct run *run, enum scan_kind kind) KERNEL(scan_points);

/* lines.c: draws a run of whole lines with one sample, as SCAN_OPAQUE would. False, with nothing
 * drawn, if they are too wide or could be too long. */
bool step_along_lines(struct tile *tile, const struct run *run, struct box *touched)
    KERNEL(step_along_lines);

/* What a union of pixels in a tile starts from. */
INLINE struct boxes no_pixels(void)
{
    return (struct boxes){vi_splat(TILE), vi_splat(TILE), vi_splat(0), vi_splat(0)};
}

INLINE void pad_run(struct run *run)
{
    RSTI_ASSERT(int_between(run->count, 0, 2 * RUN_LIMIT));
    for (int i = run->count; i % LANES != 0; i++)
        run->records[i] = run->records[0];
}

INLINE void load_records(const struct record *records, vfloat words[4])
{
    static const uint32_t in_order[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    vf_load_quads(records, in_order, sizeof *records, words);
}

#endif
