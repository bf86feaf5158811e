/* Scanline rasterization: row by row, find the samples that a triangle covers, and test them a
 * vector at a time.
 *
 * A triangle narrower than a vector needs no spans: its edge functions are evaluated in every lane.
 * For any other, each edge gives each row an exact first or last column, and the rows are filled
 * between them, in strips one vector wide. Both are compiled for one and four samples, and for each
 * kind of state. */
#include "pipeline/raster/scan.h"
#include "pipeline/raster/spans.h"

/* A depth above 1 fails `less` whether or not it is clamped. */
INLINE vint tested_depth(const struct scan *scan, vfloat on_plane)
{
    return (vint)(scan->kind == SCAN_GENERAL ? vf_saturate(on_plane + scan->depth_offset)
                                             : vf_max(on_plane, vf_splat(0.0F)));
}

INLINE void scan_narrow(struct scan *scan, const struct outlines *outlines, int i)
{
    const int column = outlines->column[i];
    const vint columns = vi_lane_numbers() + column;
    const vint off_the_sides = (columns - scan->pixels.left) | (scan->pixels.right - columns);
    vint edges[3];
    int32_t to_sample[MAX_SAMPLES][3];
    UNROLL
    for (int k = 0; k < 3; k++) {
        const int32_t per_x = outlines->edge_per_x[k][i];
        edges[k] = vi_lane_numbers() * SUBPIXELS * per_x + outlines->edge[k][i];
        UNROLL
        for (int s = 0; s < scan->samples; s++) {
            to_sample[s][k] = per_x * sample_x(scan->samples, s) +
                              outlines->edge_per_y[k][i] * sample_y(scan->samples, s);
        }
    }
    const int32_t per_row[3] = {outlines->edge_per_y[0][i] * SUBPIXELS,
                                outlines->edge_per_y[1][i] * SUBPIXELS,
                                outlines->edge_per_y[2][i] * SUBPIXELS};
    const vfloat x = vf_from_int(columns);
    vfloat y = vf_from_int(vi_splat(scan->pixels.top));
    for (int row = scan->pixels.top; row <= scan->pixels.bottom; row++, y += 1.0F) {
        struct samples samples;
        UNROLL
        for (int s = 0; s < scan->samples; s++) {
            const vint signs = (edges[0] + to_sample[s][0]) | (edges[1] + to_sample[s][1]) |
                               (edges[2] + to_sample[s][2]) | off_the_sides;
            samples.covered[s] = vi_less(vi_splat(-1), signs);
            samples.depth[s] =
                tested_depth(scan, depth_at(&scan->triangle, x, y, scan->samples, s));
        }
        visit(scan, row * TILE + column, &samples, false);
        UNROLL
        for (int k = 0; k < 3; k++)
            edges[k] += per_row[k];
    }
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

INLINE void scan_wide(struct scan *scan, const struct outlines *outlines, int i)
{
    struct spans spans[MAX_SAMPLES];
    struct spans strips;
    const struct tile_edges edges = edges_of(outlines, i, scan->samples);
    find_strips(&edges, scan->pixels, scan->samples, &strips);
    find_spans(&edges, scan->pixels, scan->samples, spans);
    float row_depths[MAX_SAMPLES][TILE];
    for (int y = scan->pixels.top & -LANES; y <= scan->pixels.bottom; y += LANES) {
        UNROLL
        for (int s = 0; s < scan->samples; s++)
            vf_store(&row_depths[s][y],
                     depth_in_row(&scan->triangle, vf_from_int(vi_lane_numbers() + y),
                                  scan->samples, s));
    }
    if (scan_queues(scan))
        align_queue(scan);
    for (int column = scan->pixels.left & -LANES; column <= scan->pixels.right; column += LANES) {
        const int top = strips.start[column / LANES];
        const int end = strips.end[column / LANES];
        const vint columns = vi_lane_numbers() + column;
        vfloat to_columns[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < scan->samples; s++)
            to_columns[s] =
                depth_to_column(&scan->triangle, vf_from_int(columns), scan->samples, s);
        for (int row = top; row < end; row++) {
            struct samples samples;
            UNROLL
            for (int s = 0; s < scan->samples; s++) {
                samples.covered[s] = mask_and_not(vi_less(columns, vi_splat(spans[s].end[row])),
                                                  vi_less(columns, vi_splat(spans[s].start[row])));
                samples.depth[s] = tested_depth(scan, row_depths[s][row] + to_columns[s]);
            }
            visit(scan, row * TILE + column, &samples, true);
        }
    }
}

INLINE void scan_triangle(struct tile *tile, const struct outlines *outlines, int i, int samples,
                          enum scan_kind kind)
{
    struct scan scan = start_scan(tile, outlines->first_number + i, samples, kind);
    scan.pixels =
        (struct box){outlines->left[i], outlines->top[i], outlines->right[i], outlines->bottom[i]};
    if (kind == SCAN_GENERAL)
        scan.depth_offset = depth_offset_of(tile->pipeline, &scan.triangle);
    if (outlines->narrow >> i & 1)
        scan_narrow(&scan, outlines, i);
    else
        scan_wide(&scan, outlines, i);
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
            scan_triangle(tile, &outlines, __builtin_ctz(left), samples, kind);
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
        scan_triangle(tile, &outlines[order[i] / LANES], (int)(order[i] % LANES), samples,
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
