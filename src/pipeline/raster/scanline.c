/* Scanline rasterization: row by row, find the samples that a triangle covers, and test them a
 * vector at a time.
 *
 * The three edge functions are exact integers, so they are stepped from one row to the next, and a
 * sample is covered where none is negative. Rows are cut into strips one vector wide, of which most
 * triangles need only one. The walk is compiled for one and four samples, and for each kind of
 * state. */
#include "pipeline/raster/scan.h"
#include "pipeline/raster/strips.h"

/* A depth above 1 fails `less` whether or not it is clamped. */
INLINE vint tested_depth(const struct scan *scan, vfloat on_plane)
{
    return (vint)(scan->kind == SCAN_GENERAL ? vf_saturate(on_plane + scan->depth_offset)
                                             : vf_max(on_plane, vf_splat(0.0F)));
}

/* What all the strips of a triangle share. */
struct walk {
    const struct outlines *outlines;
    int i;
    /* depth_on_plane's first two terms, for each sample of each row from the top. */
    float depth_in_row[MAX_SAMPLES][TILE];
};

INLINE vfloat depth_in_rows(const struct outlines *outlines, int i, vfloat dy)
{
    return outlines->depth[i] + outlines->depth_per_y[i] * dy;
}

INLINE void tabulate_depths(struct walk *walk, int samples)
{
    const struct outlines *outlines = walk->outlines;
    const int i = walk->i;
    vfloat dy = vf_from_int(vi_lane_numbers()) + outlines->dy[i];
    int row = 0;
    do {
        UNROLL
        for (int s = 0; s < samples; s++)
            vf_store(&walk->depth_in_row[s][row],
                     depth_in_rows(outlines, i, samples == 1 ? dy : dy + sample_down(samples, s)));
        dy += (float)LANES;
        row += LANES;
    } while (row <= outlines->bottom[i] - outlines->top[i]);
}

/* The edge functions of a row's first samples, and what takes them to others. */
struct row_edges {
    vint value[3], per_row[3], to_sample[MAX_SAMPLES][3];
};

/* `across` and `down` count from the triangle's first pixel. */
INLINE struct row_edges edges_at(const struct scan *scan, const struct walk *walk, vint across,
                                 int down)
{
    const struct outlines *outlines = walk->outlines;
    const int i = walk->i;
    struct row_edges edges;
    UNROLL
    for (int k = 0; k < 3; k++) {
        edges.per_row[k] = vi_splat(outlines->edge_per_y[k][i]);
        edges.value[k] =
            across * outlines->edge_per_x[k][i] + edges.per_row[k] * down + outlines->edge[k][i];
        UNROLL
        for (int s = 0; s < scan->samples; s++)
            edges.to_sample[s][k] = vi_splat(s == 0 ? 0 : outlines->edge_to_sample[s][k][i]);
    }
    if (scan->scissored) { /* a lane beside the bounds stays far outside the first edge */
        const vint columns = across + outlines->column[i];
        const vint beside = (columns - outlines->left[i]) | (outlines->right[i] - columns);
        edges.value[0] = vi_select_by_sign(beside, vi_splat(INT32_MIN / 2), edges.value[0]);
        edges.per_row[0] = vi_select_by_sign(beside, vi_splat(0), edges.per_row[0]);
    }
    return edges;
}

/* The rows count from the triangle's top. */
INLINE void scan_strip(struct scan *scan, const struct walk *walk, int strip, int first_row,
                       int last_row, bool wide)
{
    const struct outlines *outlines = walk->outlines;
    const int i = walk->i;
    const vint across = vi_lane_numbers() + strip * LANES;
    struct row_edges edges = edges_at(scan, walk, across, first_row);
    const vfloat dx = vf_from_int(across) + outlines->dx[i];
    vfloat to_columns[MAX_SAMPLES];
    UNROLL
    for (int s = 0; s < scan->samples; s++) {
        to_columns[s] = outlines->depth_per_x[i] *
                        (scan->samples == 1 ? dx : dx + sample_right(scan->samples, s));
    }
    ptrdiff_t pixel = (outlines->top[i] + first_row) * TILE + outlines->column[i] + strip * LANES;
    ptrdiff_t row = first_row;
    do {
        struct samples samples;
        UNROLL
        for (int s = 0; s < scan->samples; s++) {
            samples.outside[s] = (edges.value[0] + edges.to_sample[s][0]) |
                                 (edges.value[1] + edges.to_sample[s][1]) |
                                 (edges.value[2] + edges.to_sample[s][2]);
            samples.depth[s] = tested_depth(scan, walk->depth_in_row[s][row] + to_columns[s]);
        }
        visit(scan, pixel, &samples, wide);
        UNROLL
        for (int k = 0; k < 3; k++)
            edges.value[k] = vi_wrapping_add(edges.value[k], edges.per_row[k]);
        pixel += TILE;
    } while (++row <= last_row);
}

/* Fills up the queue's last vector with fragments that have no samples. */
INLINE void align_queue(struct scan *scan)
{
    struct tile *tile = scan->tile;
    const int missing = -scan->queued & (LANES - 1);
    if (missing > 0) {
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
    if (kind == SCAN_GENERAL)
        scan.depth_offset = depth_offset_of(tile->pipeline, &tile->triangles[number]);
    struct walk walk;
    walk.outlines = outlines;
    walk.i = i;
    tabulate_depths(&walk, samples);
    if (outlines->narrow >> i & 1) {
        scan_strip(&scan, &walk, 0, 0, outlines->bottom[i] - outlines->top[i], false);
    } else {
        struct strips strips;
        find_strips(outlines, i, samples, &strips);
        if (scan_queues(&scan))
            align_queue(&scan);
        for (unsigned left = strips.reached; left; left &= left - 1) {
            const int strip = __builtin_ctz(left);
            scan_strip(&scan, &walk, strip, strips.first_row[strip], strips.last_row[strip], true);
        }
    }
    finish_scan(&scan);
}

INLINE struct box scan_in_order(struct tile *tile, const struct run *run, int samples,
                                enum scan_kind kind)
{
    struct boxes touched = no_pixels();
    for (int first = 0; first < run->count; first += LANES) {
        struct outlines outlines;
        set_up_triangles(tile, run, first, &outlines);
        touched = boxes_union(touched, pixels_of(&outlines));
        const unsigned micro = kind <= SCAN_OPAQUE && samples == 1 ? outlines.micro : 0;
        for (unsigned left = outlines.visible & ~micro; left; left &= left - 1)
            scan_triangle(tile, run, &outlines, __builtin_ctz(left), samples, kind);
        if (micro)
            draw_micro_triangles(tile, &outlines, micro, kind == SCAN_OPAQUE);
    }
    return box_around(touched);
}

/* Cut-outs give the same picture in any order, and the nearest first saves finding the alpha of
 * what they hide. */
INLINE struct box scan_nearest_first(struct tile *tile, const struct run *run, int samples)
{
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
    default:
        return scan_in_order(tile, run, samples, SCAN_GENERAL);
    }
}

struct box scan_triangles(struct tile *tile, const struct run *run, enum scan_kind kind)
{
    return tile->samples == 1 ? scan_as_needed(tile, run, 1, kind)
                              : scan_as_needed(tile, run, MAX_SAMPLES, kind);
}
