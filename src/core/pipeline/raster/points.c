/* Points: squares at one depth, which need no edges and no planes. In a dense cloud most are
 * hidden, so a vector of small ones is first tested against the depth that is there already. */
#include "pipeline/geometry/stroke.h"
#include "pipeline/raster/scan.h"

enum { LARGEST_PRETESTED = 4 }; /* beyond this size, a point is as quickly drawn as tested */

_Static_assert(((TILE + LARGEST_RECORDED_POINT) / 2 + 1) * SUBPIXELS <= INT16_MAX,
               "a point that touches a tile is within 16 bits of the tile's middle");
_Static_assert((int)LARGEST_PRETESTED <= (int)LANES, "a small point's row is one vector");

/* A coordinate from the start of a tile that it is near, given its low 16 bits in the high half of
 * a lane. Its distance from the tile's middle fits 16 bits with a sign, so subtracting there, and
 * shifting down with the sign, gives that distance exactly. */
INLINE vint within_tile(vint in_high_half, int tile_start)
{
    const int32_t middle = TILE / 2 * SUBPIXELS;
    const vint from_middle = vi_wrapping_add(
        in_high_half, vi_shift_left(vi_splat(-middle - tile_start * SUBPIXELS), 16));
    return (from_middle >> 16) + middle;
}

/* What a run's points share: a copy, which the stores to the tile cannot change. */
struct placing {
    int tile_x, tile_y;
    float size;
    struct box bounds;
};

INLINE struct placing placing_of(const struct tile *tile, const struct run *run)
{
    return (struct placing){tile->x, tile->y, tile->pipeline->state.point_size, run->bounds};
}

INLINE struct boxes squares_at(struct placing placing, vint place, int samples)
{
    return squares_around(within_tile(vi_shift_left(place, 16), placing.tile_x),
                          within_tile(place, placing.tile_y), placing.size, samples);
}

/* The pixels whose sample of that number is in the square. */
INLINE struct boxes covered_pixels(struct boxes squares, int samples, int sample, struct box bounds)
{
    const int x = sample_x(samples, sample) + 1;
    const int y = sample_y(samples, sample) + 1;
    return boxes_limited((struct boxes){(squares.left + (SUBPIXELS - x)) >> SUBPIXEL_BITS,
                                        (squares.top + (SUBPIXELS - y)) >> SUBPIXEL_BITS,
                                        (squares.right - x) >> SUBPIXEL_BITS,
                                        (squares.bottom - y) >> SUBPIXEL_BITS},
                         bounds);
}

/* The farthest depth in each box, whose sides are at most `side`. An empty box may be outside the
 * tile, so the index is masked, and the caller ignores the result. */
INLINE vint farthest_in(const uint32_t *depths, struct boxes pixels, int side)
{
    RSTI_ASSERT(vi_between(vi_max(pixels.right - pixels.left, pixels.bottom - pixels.top),
                           INT32_MIN, side - 1));
    vint farthest = vi_splat(0);
    for (int down = 0; down < side; down++) {
        const vint row = vi_shift_left(vi_min(pixels.top + down, pixels.bottom), TILE_BITS);
        for (int across = 0; across < side; across += 2) {
            const vint column = vi_min(pixels.left + across, pixels.right);
            vint pair[2];
            vi_gather_pairs(depths, (row + column) & FRAGMENT_PIXEL, &pair[0], &pair[1]);
            farthest =
                vi_max(farthest,
                       vi_max(pair[0], vi_select(vi_less(column, pixels.right), pair[1], pair[0])));
        }
    }
    return farthest;
}

INLINE void drop_hidden_points(const struct tile *tile, struct run *run, int samples, int side)
{
    RSTI_ASSERT(run->count <= RUN_LIMIT && int_between(side, 1, LARGEST_PRETESTED));
    const struct placing placing = placing_of(tile, run);
    vmask showing[RUN_LIMIT / LANES];
    for (int first = 0; first < run->count; first += LANES) {
        vfloat words[4];
        load_records(run->records + first, words);
        const struct boxes squares = squares_at(placing, (vint)words[POINT_PLACE], samples);
        const vint depth = (vint)vf_saturate(words[POINT_DEPTH]);
        vmask shows = mask_none();
        for (int s = 0; s < samples; s++) {
            const struct boxes pixels = covered_pixels(squares, samples, s, placing.bounds);
            const vint farthest = farthest_in(tile_sheet(tile, BUFFER_DEPTH, s), pixels, side);
            shows |= mask_and_not(vi_less(depth, farthest), boxes_empty(pixels));
        }
        showing[first / LANES] = shows & mask_first(run->count - first);
    }
    uint32_t kept[RUN_LIMIT + LANES];
    int count = 0;
    for (int first = 0; first < run->count; first += LANES)
        count += vi_compress(kept + count, showing[first / LANES], vi_lane_numbers() + first);
    for (int i = 0; i < count; i++)
        run->records[i] = run->records[kept[i]];
    run->count = count;
    pad_run(run);
}

/* For assertions: whether the places in the records lead back to those of their vertices. */
static bool places_are_exact(const struct tile *tile, const vfloat records[4])
{
    const vint place = (vint)records[POINT_PLACE];
    vint x;
    vint y;
    vi_gather_pairs(tile->words + VERTEX_X, (vint)records[POINT_VERTEX], &x, &y);
    return mask_every(
        vi_equal(within_tile(vi_shift_left(place, 16), tile->x), x - tile->x * SUBPIXELS) &
        vi_equal(within_tile(place, tile->y), y - tile->y * SUBPIXELS));
}

/* Gives each a triangle_setup whose planes are level, and returns the number of the first. */
INLINE int set_up_points(struct tile *tile, const vfloat records[4], int count)
{
    RSTI_ASSERT(tile->triangle_count + LANES <= MAX_TILE_TRIANGLES);
    RSTI_ASSERT(
        bins_hold(tile->pass->bins, (vint)records[POINT_VERTEX], tile->pipeline->vertex_words));
    RSTI_ASSERT(places_are_exact(tile, records));
    const vfloat none = vf_splat(0.0F);
    const vfloat vertex = records[POINT_VERTEX];
    const vfloat q = tile->pipeline->shader.varyings_only
                         ? vf_splat(1.0F)
                         : (vfloat)vi_gather(tile->words + VERTEX_INVERSE_W, (vint)vertex);
    const vfloat quads[4][4] = {{none, none, none, none},
                                {none, none, q, none},
                                {none, vertex, vertex, vertex},
                                {records[POINT_DEPTH], none, none, records[3]}};
    const int first = tile->triangle_count;
    UNROLL
    for (ptrdiff_t k = 0; k < 4; k++)
        vf_store_quads((uint32_t *)&tile->triangles[first] + 4 * k, SETUP_WORDS, quads[k]);
    tile->triangle_count += count;
    return first;
}

/* A box for each of LANES points. */
struct box_list {
    int32_t left[LANES], top[LANES], right[LANES], bottom[LANES];
};

INLINE void store_boxes(struct box_list *to, struct boxes boxes)
{
    vi_store(to->left, boxes.left);
    vi_store(to->top, boxes.top);
    vi_store(to->right, boxes.right);
    vi_store(to->bottom, boxes.bottom);
}

/* Point `i` of the lists. `whole` is a box that holds those of all the samples. */
INLINE void scan_square(struct scan *scan, const struct box_list *whole,
                        const struct box_list by_sample[], int i)
{
    struct samples samples;
    const int top = whole->top[i];
    const int bottom = whole->bottom[i];
    for (int start = whole->left[i]; start <= whole->right[i]; start += LANES) {
        const int column = min_int(start, TILE - LANES);
        const vint columns = vi_lane_numbers() + column;
        vint beside[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < scan->samples; s++) {
            beside[s] = (columns - max_int(start, by_sample[s].left[i])) |
                        (by_sample[s].right[i] - columns);
            samples.depth[s] = (vint)vf_saturate(vf_splat(scan->triangle->depth));
        }
        for (int row = top; row <= bottom; row++) {
            UNROLL
            for (int s = 0; s < scan->samples; s++) {
                const int32_t beyond = scan->samples == 1 ? 0
                                                          : (row - by_sample[s].top[i]) |
                                                                (by_sample[s].bottom[i] - row);
                samples.outside[s] = beside[s] | beyond;
            }
            visit(scan, row * TILE + column, &samples, false);
        }
    }
}

/* Opaque points that are at most `side` pixels each way, and not empty. Each takes `side` rows, so
 * the loop has a fixed length. A shorter one repeats its last row, where it fails `less` against
 * its own depth. */
INLINE void scan_small_squares(struct tile *tile, struct boxes pixels, vfloat depth,
                               int first_number, int count, int side)
{
    RSTI_ASSERT(side <= LARGEST_PRETESTED && vi_between(pixels.right - pixels.left, 0, side - 1) &&
                vi_between(pixels.bottom - pixels.top, 0, side - 1));
    const vint column = vi_min(pixels.left, vi_splat(TILE - LANES));
    int32_t first_lane[LANES];
    int32_t last_lane[LANES];
    int32_t depths[LANES];
    int32_t rows[LARGEST_PRETESTED][LANES];
    vi_store(first_lane, pixels.left - column);
    vi_store(last_lane, pixels.right - column);
    vf_store(depths, vf_max(depth, vf_splat(0.0F)));
    for (int down = 0; down < side; down++)
        vi_store(rows[down],
                 vi_shift_left(vi_min(pixels.top + down, pixels.bottom), TILE_BITS) + column);
    struct scan scan = start_scan(tile, first_number, 1, SCAN_OPAQUE);
    for (int i = 0; i < count; i++, scan.number += 1 << FRAGMENT_TRIANGLE_SHIFT) {
        const struct samples samples = {
            {(vi_lane_numbers() - first_lane[i]) | (last_lane[i] - vi_lane_numbers())},
            {vi_splat(depths[i])}};
        for (int down = 0; down < side; down++)
            visit(&scan, rows[down][i], &samples, false);
    }
}

/* `side` is 0, unless the points suit scan_small_squares. */
INLINE struct box scan_squares(struct tile *tile, const struct run *run, int samples,
                               enum scan_kind kind, int side)
{
    const struct placing placing = placing_of(tile, run);
    const int places = places_sampled(tile, samples, kind);
    struct boxes touched = no_pixels();
    for (int first = 0; first < run->count; first += LANES) {
        vfloat words[4];
        load_records(run->records + first, words);
        const int count = min_int(run->count - first, LANES);
        const int first_number = set_up_points(tile, words, count);
        const struct boxes squares = squares_at(placing, (vint)words[POINT_PLACE], places);
        const struct boxes pixels = boxes_limited(pixels_within(squares, places), placing.bounds);
        touched = boxes_union(touched, pixels);
        if (side) {
            scan_small_squares(tile, pixels, words[POINT_DEPTH], first_number, count, side);
            continue;
        }
        struct box_list whole;
        struct box_list by_sample[MAX_SAMPLES];
        store_boxes(&whole, pixels);
        UNROLL
        for (int s = 0; s < samples; s++)
            store_boxes(&by_sample[s], covered_pixels(squares, places, s % places, placing.bounds));
        for (int i = 0; i < count; i++) {
            struct scan scan = start_scan(tile, first_number + i, samples, kind);
            scan_square(&scan, &whole, by_sample, i);
            finish_scan(&scan);
        }
    }
    return box_around(touched);
}

INLINE struct box scan_as_needed(struct tile *tile, struct run *run, int samples,
                                 enum scan_kind kind, int side)
{
    if (scan_is_opaque(kind) && side)
        drop_hidden_points(tile, run, samples, side);
    if (kind == SCAN_OPAQUE && samples == 1 && side)
        return scan_squares(tile, run, samples, SCAN_OPAQUE, side);
    if (kind == SCAN_OPAQUE)
        return scan_squares(tile, run, samples, SCAN_OPAQUE, 0);
    if (kind == SCAN_SEE_THROUGH)
        return scan_squares(tile, run, samples, SCAN_SEE_THROUGH, 0);
    return scan_squares(tile, run, samples, SCAN_GENERAL, 0);
}

struct box scan_points(struct tile *tile, struct run *run, enum scan_kind kind)
{
    const float size = tile->pipeline->state.point_size;
    const int side = size > LARGEST_PRETESTED ? 0 : (int)size + ((float)(int)size < size);
    if (tile->samples > 1)
        return scan_as_needed(tile, run, MAX_SAMPLES, kind, side);
    if (kind == SCAN_OPAQUE && side == 2)
        return scan_as_needed(tile, run, 1, SCAN_OPAQUE, 2);
    return scan_as_needed(tile, run, 1, kind, side);
}
