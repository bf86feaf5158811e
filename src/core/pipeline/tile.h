/* The second half of the pipeline: one thread takes one tile from its bins to the picture, in
 * cache: setup, scanline, depth, fragment, merge, resolve.
 *
 * An opaque draw leaves only depth and the number of each sample's triangle. Those pixels are
 * shaded later: whatever is still visible is packed into full batches, across triangles, and
 * shaded once. Any other draw first flushes what is pending, then queues its fragments in order. */
#ifndef RASTRUM_PIPELINE_TILE_H
#define RASTRUM_PIPELINE_TILE_H

#include "pipeline/pass.h"
#include "pipeline/sheets.h"
#include "platform/memory.h"
#include "simd/simd.h"

#include <stdalign.h>

/* A fragment is one word: its pixel in the tile, its samples, and its triangle, counted from 1. */
enum {
    FRAGMENT_PIXEL = TILE_PIXELS - 1,
    FRAGMENT_SAMPLE_SHIFT = 2 * TILE_BITS,
    FRAGMENT_SAMPLES = 15 << FRAGMENT_SAMPLE_SHIFT,
    FRAGMENT_TRIANGLE_SHIFT = FRAGMENT_SAMPLE_SHIFT + MAX_SAMPLES,
};

/* A triangle after setup. A plane is a value that is linear in the window: what it is at the first
 * vertex, and its change per pixel rightwards and downwards.
 *
 * Varyings are not linear in the window, but divided by w they are. So with q = 1 / w and b_k the
 * window's barycentric weight of vertex k, both q and b_k * q_k are planes, and their quotient is
 * the perspective-correct weight. The planes `weight` are those products for vertices 1 and 2,
 * which are 0 at the first vertex. */
struct triangle_setup {
    float x, y; /* of the first vertex, from the centre of the tile's first pixel */
    float weight_1_per_x, weight_1_per_y;

    float weight_2_per_x, weight_2_per_y;
    float q, q_per_x;

    float q_per_y;
    uint32_t vertex[3];

    float depth, depth_per_x, depth_per_y;
    uint32_t label;
};

enum {
    SETUP_WORDS = sizeof(struct triangle_setup) / 4,
    MAX_TILE_TRIANGLES = 8192, /* then the tile flushes and numbers them anew */
    MAX_PENDING = 1024,
    RUN_LIMIT = 128,
    TILE_SAMPLES = MAX_SAMPLES * TILE_PIXELS, /* no draw can own more fragments than this */
    FRAGMENT_QUEUE_LIMIT = 2048, /* in-order fragments are shaded once there are this many */
};
_Static_assert(FRAGMENT_SAMPLES >> FRAGMENT_SAMPLE_SHIFT == (1 << MAX_SAMPLES) - 1,
               "a fragment has a bit for each sample");
_Static_assert(MAX_TILE_TRIANGLES <= INT32_MAX >> FRAGMENT_TRIANGLE_SHIFT,
               "fragments are not negative");
_Static_assert(SETUP_WORDS == 16 && offsetof(struct triangle_setup, vertex) == 9 * sizeof(float) &&
                   offsetof(struct triangle_setup, depth) == 12 * sizeof(float),
               "store_planes and load_planes know the four quads of a triangle_setup");
_Static_assert(TILE % WIDEST_VECTOR == 0 && RUN_LIMIT % WIDEST_VECTOR == 0,
               "a row and a full run are whole vectors");
_Static_assert(2 * (RUN_LIMIT + WIDEST_VECTOR) < MAX_TILE_TRIANGLES,
               "a tile that has flushed has room for any run");
_Static_assert(FRAGMENT_QUEUE_LIMIT + WIDEST_VECTOR + TILE_PIXELS <= TILE_SAMPLES,
               "a queue that is below its limit has room for one more triangle");

/* Consecutive triangles of an opaque pipeline whose pixels are yet to be shaded. */
struct pending {
    const struct pipeline *pipeline;
    int first, end;
    struct box area;
};

/* Scratch for the targets that have several planes. */
struct planar_scratch {
    uint32_t sheets[RST_MAX_TARGETS][MAX_PLANES * MAX_SAMPLES * SHEET_WORDS];
};

/* One thread's working state. */
struct tile {
    alignas(CACHE_LINE) rst_fragment_batch batch;
    /* The triangle that is to shade each sample, shifted as in a fragment; 0 for none. */
    alignas(CACHE_LINE) uint32_t owners[MAX_SAMPLES * SHEET_WORDS];
    rst_lanes traced_weights[4];

    const struct pass *pass;
    const uint32_t *words; /* of the bins */
    int index, x, y, samples;
    bool traced;
    uint32_t *buffers[BUFFER_COUNT]; /* in the scratch or in the framebuffer's stores */

    /* Whose triangles are being rasterized, and whose fragments are queued. */
    const struct pipeline *pipeline;
    enum schedule schedule;
    int triangle_count, pending_count;
    int queued, spare; /* the queue's length, and how much of it only fills up vectors */
    uint64_t fragments_shaded;
    uint64_t samples_passed; /* yet to be added to the pipeline's count */
    bool redrawing;          /* a sorted group, whose samples have been counted already */
    struct planar_scratch *planar_scratch; /* NULL until the context meets such a target */
    struct layers *sorted;                 /* NULL until the context meets a sorted draw */
    bool too_many_layers;

    /* From here on nothing is read before it is written, so a new worker leaves it untouched. */
    alignas(CACHE_LINE) uint32_t scratch[BUFFER_COUNT][MAX_SAMPLES * SHEET_WORDS];
    alignas(CACHE_LINE) uint32_t queue[TILE_SAMPLES + RST_BATCH];
    /* Fragments from partly covered vectors, which are queued after the others so that those stay
     * side by side. */
    alignas(CACHE_LINE) uint32_t ragged[TILE_SAMPLES + WIDEST_VECTOR];
    alignas(CACHE_LINE) struct triangle_setup triangles[MAX_TILE_TRIANGLES];
    struct pending pending[MAX_PENDING];
    struct bin_reader reader;
};

/* Records of one pipeline that are rasterized together. */
struct run {
    struct record records[2 * RUN_LIMIT + LANES]; /* a line may become two */
    int count;
    struct box bounds; /* in the tile */
};

/* tile.c */
void draw_tile(struct tile *tile, const struct pass *pass, int index) KERNEL(draw_tile);

/* The pixels that the current pipeline may touch, with records that have these flags. */
struct box bounds_in_tile(const struct tile *tile, uint32_t flags) KERNEL(bounds_in_tile);

/* raster/sketches.c. False, with nothing changed, if the tile must be drawn after all. */
bool sketch_tile(struct tile *tile) KERNEL(sketch_tile);

/* resolve.c: gives the tile its sheets, and puts them back. One with no triangles is skipped. */
void open_tile(struct tile *tile) KERNEL(open_tile);
void close_tile(struct tile *tile) KERNEL(close_tile);
void skip_tile(struct tile *tile) KERNEL(skip_tile);

/* rasterize.c: gives the part of the tile that the run may have touched. */
struct box rasterize(struct tile *tile, struct run *run) KERNEL(rasterize);

/* deferred.c: shades what is pending. */
void shade_deferred(struct tile *tile) KERNEL(shade_deferred);

/* shade.c: shades and merges the queued fragments. */
void shade_queued_fragments(struct tile *tile, const struct pipeline *pipeline,
                            enum schedule schedule) KERNEL(shade_queued_fragments);

/* interpolate.c: fills `lanes` lanes of the batch, with at least the varyings that are `wanted`.
 * `one_triangle` may say that the fragments all share one. */
void interpolate(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                 int lanes, uint64_t wanted, bool one_triangle) KERNEL(interpolate);

/* cut_out.c: gives the samples that the batch kept to their triangles, where those are nearest. */
void claim_uncut_samples(struct tile *tile, const struct pipeline *pipeline,
                         const uint32_t *fragments, int count) KERNEL(claim_uncut_samples);

/* merge.c: writes the shaded batch, or the one vector of it that starts at lane `i`. */
void merge_colors(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                  int count, bool may_overlap) KERNEL(merge_colors);
void merge_tested(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                  int i) KERNEL(merge_tested);

/* merge_floats.c: the same two, for one target of float colour. */
void merge_floats(struct tile *tile, const struct pipeline *pipeline, int target,
                  const uint32_t *fragments, int count, bool may_overlap) KERNEL(merge_floats);
void merge_float_vector(struct tile *tile, const struct pipeline *pipeline, int target,
                        const uint32_t *fragments, int i) KERNEL(merge_float_vector);

/* late_tests.c: tests the shaded batch and merges what passes. */
void test_and_merge(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                    int count) KERNEL(test_and_merge);

/* What the late tests made of a fragment. The sets of samples are bits. */
struct test_outcome {
    bool discarded, failed_alpha;
    unsigned passed_stencil, passed;
    float depth, stored_depth;
};

/* trace.c: reports the fragment that was in a lane of the batch. */
void rsti_trace_report(const struct tile *tile, uint32_t fragment, int lane,
                       const struct test_outcome *outcome);

/* For assertions: whether each fragment names a triangle that has been set up since the flush. */
INLINE bool have_triangles(const struct tile *tile, vint fragments)
{
    return vi_between(fragments >> FRAGMENT_TRIANGLE_SHIFT, 1, tile->triangle_count - 1);
}

static inline int32_t triangle_of(uint32_t fragment)
{
    return (int32_t)(fragment >> FRAGMENT_TRIANGLE_SHIFT);
}

static inline const struct triangle_setup *setup_of(const struct tile *tile, uint32_t fragment)
{
    RSTI_ASSERT(int_between(triangle_of(fragment), 1, tile->triangle_count - 1));
    return &tile->triangles[fragment >> FRAGMENT_TRIANGLE_SHIFT];
}

/* The column and the row of fragments in their tile. */
INLINE vint fragment_x(vint fragments)
{
    return fragments & (TILE - 1);
}

INLINE vint fragment_y(vint fragments)
{
    return fragments >> TILE_BITS & (TILE - 1);
}

static inline int traced_pixel(const struct tile *tile)
{
    RSTI_ASSERT(tile->traced);
    return tile->pass->trace.y % TILE * TILE + tile->pass->trace.x % TILE;
}

static inline int32_t sample_bit(int sample)
{
    RSTI_ASSERT(int_below(sample, MAX_SAMPLES));
    return 1 << (FRAGMENT_SAMPLE_SHIFT + sample);
}

static inline void queue_ragged(struct tile *tile, int count)
{
    RSTI_ASSERT(count >= 0 && tile->queued + count <= TILE_SAMPLES);
    memcpy(tile->queue + tile->queued, tile->ragged, (size_t)count * sizeof *tile->ragged);
    tile->queued += count;
}

static inline uint32_t *tile_sheet(const struct tile *tile, int buffer, int sample)
{
    RSTI_ASSERT(buffer == BUFFER_DEPTH || (tile->pass->buffers >> buffer & 1));
    RSTI_ASSERT(sample < tile->samples);
    return sample_sheet(tile->buffers[buffer], sample);
}

#endif
