/* Scanline rasterization: row by row, find the samples that a triangle covers, and test them a
 * vector at a time.
 *
 * The three edge functions are exact integers, so they are stepped from one row to the next, and a
 * sample is covered where none is negative. Rows are cut into strips one vector wide, of which most
 * triangles need only one. The walk is compiled for one and four samples, and for each kind of
 * state. */
#include "pipeline/raster/scan.h"
#include "pipeline/raster/strips.h"

/* Only the last two kinds clamp to 1. The others test with `less`, which a depth of 1 fails as
 * well. */
INLINE vint tested_depth(const struct scan *scan, vfloat on_plane)
{
    return (vint)(scan->kind >= SCAN_ORDERED ? vf_saturate(on_plane + scan->depth_offset)
                                             : vf_max(on_plane, vf_splat(0.0F)));
}

/* What all the strips of a triangle share. Rows and columns count from its first pixel. */
struct walk {
    vint edge_to_lane[3], edge_per_row[3], edge_to_sample[MAX_SAMPLES][3];
    vfloat dx, depth_per_x;
    float (*depth_in_row)[TILE]; /* depth_on_plane's first two terms, for each sample */
    int first_pixel, left, right;
};

INLINE struct walk start_walk(const struct outlines *outlines, int i, int samples, int places,
                              float depth_in_row[][TILE])
{
    RSTI_ASSERT(outlines->visible >> i & 1);
    RSTI_ASSERT(int_between(outlines->top[i], 0, outlines->bottom[i]) &&
                outlines->bottom[i] < TILE);
    struct walk walk = {
        .dx = vf_from_int(vi_lane_numbers()) + outlines->dx[i],
        .depth_per_x = vf_splat(outlines->depth_per_x[i]),
        .depth_in_row = depth_in_row,
        .first_pixel = outlines->top[i] * TILE + outlines->column[i],
        .left = outlines->left[i] - outlines->column[i],
        .right = outlines->right[i] - outlines->column[i],
    };
    UNROLL
    for (int k = 0; k < 3; k++) {
        walk.edge_to_lane[k] = vi_lane_numbers() * outlines->edge_per_x[k][i];
        walk.edge_per_row[k] = vi_splat(outlines->edge_per_y[k][i]);
        UNROLL
        for (int s = 1; s < samples; s++)
            walk.edge_to_sample[s][k] = vi_splat(outlines->edge_to_sample[s][k][i]);
    }
    vfloat dy = vf_from_int(vi_lane_numbers()) + outlines->dy[i];
    int row = 0;
    do {
        UNROLL
        for (int s = 0; s < samples; s++) {
            const vfloat to_sample = places == 1 ? dy : dy + sample_down(samples, s);
            vf_store(&depth_in_row[s][row],
                     outlines->depth[i] + outlines->depth_per_y[i] * to_sample);
        }
        dy += (float)LANES;
        row += LANES;
    } while (row <= outlines->bottom[i] - outlines->top[i]);
    return walk;
}

struct strip {
    int column, first_row, last_row;
    int32_t edge[3]; /* at its first pixel */
};

INLINE void scan_strip(struct scan *scan, const struct walk *walk, struct strip strip, bool wide)
{
    RSTI_ASSERT(int_between(strip.first_row, 0, strip.last_row));
    vint edges[3];
    vint per_row[3];
    UNROLL
    for (int k = 0; k < 3; k++) {
        edges[k] = walk->edge_to_lane[k] + strip.edge[k];
        per_row[k] = walk->edge_per_row[k];
    }
    if (scan->scissored) { /* a lane beside the bounds stays far outside the first edge */
        const vint columns = vi_lane_numbers() + strip.column;
        const vint beside = (columns - walk->left) | (walk->right - columns);
        edges[0] = vi_select_by_sign(beside, vi_splat(INT32_MIN / 2), edges[0]);
        per_row[0] = vi_select_by_sign(beside, vi_splat(0), per_row[0]);
    }
    const vfloat dx = wide ? walk->dx + vf_from_int(vi_splat(strip.column)) : walk->dx;
    vfloat to_columns[MAX_SAMPLES];
    UNROLL
    for (int s = 0; s < scan->samples; s++)
        to_columns[s] =
            walk->depth_per_x * (scan->places == 1 ? dx : dx + sample_right(scan->samples, s));
    ptrdiff_t pixel = walk->first_pixel + strip.first_row * TILE + strip.column;
    ptrdiff_t row = strip.first_row;
    do {
        struct samples samples;
        UNROLL
        for (int s = 0; s < scan->samples; s++) {
            samples.outside[s] = (edges[0] + walk->edge_to_sample[s][0]) |
                                 (edges[1] + walk->edge_to_sample[s][1]) |
                                 (edges[2] + walk->edge_to_sample[s][2]);
            samples.depth[s] = tested_depth(scan, walk->depth_in_row[s][row] + to_columns[s]);
        }
        visit(scan, pixel, &samples, wide);
        UNROLL
        for (int k = 0; k < 3; k++)
            edges[k] = vi_wrapping_add(edges[k], per_row[k]);
        pixel += TILE;
    } while (++row <= strip.last_row);
}

/* Fills up the queue's last vector with fragments that have no samples, so that the full vectors
 * that a wide triangle adds are vectors of the batch too. */
INLINE void align_queue(struct scan *scan)
{
    struct tile *tile = scan->tile;
    const int missing = -scan->queued & (LANES - 1);
    if (missing > 0) {
        RSTI_ASSERT(scan->queued + LANES <= TILE_SAMPLES);
        vi_store(tile->queue + scan->queued,
                 vi_splat((int32_t)tile->queue[scan->queued - 1] & ~FRAGMENT_SAMPLES));
        scan->queued += missing;
        tile->spare += missing;
    }
}

INLINE void scan_triangle(struct tile *tile, const struct run *run, const struct outlines *outlines,
                          int i, int samples, enum scan_kind kind)
{
    const int number = outlines->first_number + i;
    struct scan scan = start_scan(tile, number, samples, kind);
    scan.scissored = run->bounds.right - run->bounds.left < TILE - 1;
    if (kind >= SCAN_ORDERED)
        scan.depth_offset = depth_offset_of(tile->pipeline, &tile->triangles[number]);
    float depth_in_row[MAX_SAMPLES][TILE];
    const struct walk walk = start_walk(outlines, i, samples, scan.places, depth_in_row);
    if (outlines->narrow >> i & 1) {
        const struct strip only = {
            0,
            0,
            outlines->bottom[i] - outlines->top[i],
            {outlines->edge[0][i], outlines->edge[1][i], outlines->edge[2][i]}};
        scan_strip(&scan, &walk, only, false);
    } else {
        struct strips all;
        find_strips(outlines, i, samples, &all);
        if (scan_queues(&scan))
            align_queue(&scan);
        for (unsigned left = all.reached; left; left &= left - 1) {
            const int n = __builtin_ctz(left);
            const struct strip next = {n * LANES,
                                       all.first_row[n],
                                       all.last_row[n],
                                       {all.edge[0][n], all.edge[1][n], all.edge[2][n]}};
            RSTI_ASSERT(next.last_row <= outlines->bottom[i] - outlines->top[i]);
            scan_strip(&scan, &walk, next, true);
        }
    }
    finish_scan(&scan);
}

INLINE struct box scan_in_order(struct tile *tile, const struct run *run, int samples,
                                enum scan_kind kind)
{
    const bool is_opaque = kind == SCAN_ORDERED ? !schedule_queues(tile->schedule) &&
                                                      !tile->pipeline->state.skip_depth_write
                                                : scan_writes_depth(kind);
    struct boxes touched = no_pixels();
    for (int first = 0; first < run->count; first += LANES) {
        struct outlines outlines;
        set_up_triangles(tile, run, first, &outlines);
        touched = boxes_union(touched, pixels_of(&outlines));
        const unsigned micro = is_opaque && samples == 1 ? outlines.micro : 0;
        for (unsigned left = outlines.visible & ~micro; left; left &= left - 1)
            scan_triangle(tile, run, &outlines, __builtin_ctz(left), samples, kind);
        if (micro && kind == SCAN_ORDERED)
            draw_ordered_micro_triangles(tile, &outlines, micro, run->records[0].label);
        else if (micro)
            draw_micro_triangles(tile, &outlines, micro, kind == SCAN_OPAQUE);
    }
    return box_around(touched);
}

/* Cut-outs give the same picture in any order, and the nearest first saves finding the alpha of
 * what they hide. */
INLINE struct box scan_nearest_first(struct tile *tile, const struct run *run, int samples)
{
    RSTI_ASSERT(run->count <= 2 * RUN_LIMIT);
    struct outlines outlines[2 * RUN_LIMIT / LANES];
    struct boxes touched = no_pixels();
    for (int first = 0; first < run->count; first += LANES) {
        set_up_triangles(tile, run, first, &outlines[first / LANES]);
        touched = boxes_union(touched, pixels_of(&outlines[first / LANES]));
    }
    uint32_t order[2 * RUN_LIMIT];
    const int count = order_by_depth(outlines, run->count, order);
    for (int i = 0; i < count; i++)
        scan_triangle(tile, run, &outlines[order[i] / LANES], (int)(order[i] % LANES), samples,
                      SCAN_CUT_OUT);
    return box_around(touched);
}

INLINE struct box scan_as_needed(struct tile *tile, const struct run *run, int samples,
                                 enum scan_kind kind)
{
    switch (kind) {
    case SCAN_DEPTH:
        return scan_in_order(tile, run, samples, SCAN_DEPTH);
    case SCAN_OPAQUE:
        return scan_in_order(tile, run, samples, SCAN_OPAQUE);
    case SCAN_CUT_OUT:
        return scan_nearest_first(tile, run, samples);
    case SCAN_SEE_THROUGH:
        return scan_in_order(tile, run, samples, SCAN_SEE_THROUGH);
    case SCAN_ORDERED:
        return scan_in_order(tile, run, samples, SCAN_ORDERED);
    default:
        return scan_in_order(tile, run, samples, SCAN_GENERAL);
    }
}

struct box scan_triangles(struct tile *tile, const struct run *run, enum scan_kind kind)
{
    return tile->samples == 1 ? scan_as_needed(tile, run, 1, kind)
                              : scan_as_needed(tile, run, MAX_SAMPLES, kind);
}
