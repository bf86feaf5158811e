/* Scanline rasterization: row by row, find the samples that a triangle covers, and test them a
 * vector at a time.
 *
 * A triangle narrower than a vector needs no spans: its edge functions are evaluated in every lane.
 * For any other, each edge gives each row an exact first or last column, and the rows are filled
 * between them. Both are compiled for one and four samples, and for each kind of state. */
#include "pipeline/geometry/edge.h"
#include "pipeline/raster/depth.h"
#include "pipeline/raster/setup.h"

/* The two commonest kinds of state get code of their own. Both test depth with `less` and have no
 * stencil or offset; an opaque draw writes depth and is shaded later, a see-through one does
 * neither. */
enum scan_kind { SCAN_OPAQUE, SCAN_SEE_THROUGH, SCAN_GENERAL };

/* What stays the same over a triangle. `samples` and `kind` are constants where it is used. */
struct scan {
    vfloat depth_offset; /* only for SCAN_GENERAL */
    struct tile *tile;
    int samples;
    enum scan_kind kind;
    uint32_t *depths;
    struct triangle_setup triangle;
    int32_t number; /* as in a fragment */
    struct box pixels;
    int queued;
};

/* Fragments that are tested late may still be dropped now, unless those queued ahead of them or
 * their own shader could change the answer. */
INLINE vmask may_pass_later(const struct scan *scan, int at, vint depth)
{
    const struct pipeline *pipeline = scan->tile->pipeline;
    if (pipeline->stencils || pipeline->shader.writes_depth || scan->tile->traced ||
        pipeline->state.depth_test == RST_COMPARE_NOTEQUAL)
        return mask_all();
    return passes(pipeline->state.depth_test, depth, vi_load(scan->depths + at));
}

INLINE vmask test_samples(const struct scan *scan, int at, vmask covered, vint depth)
{
    if (scan->kind != SCAN_GENERAL) {
        const vmask passed = covered & vi_less(depth, vi_load(scan->depths + at));
        if (scan->kind == SCAN_OPAQUE)
            vi_store_masked(scan->depths + at, passed, depth);
        return passed;
    }
    const struct pipeline *pipeline = scan->tile->pipeline;
    if (scan->tile->schedule >= SCHEDULE_LATE)
        return covered & may_pass_later(scan, at, depth);
    vmask passed = covered & passes(pipeline->state.depth_test, depth, vi_load(scan->depths + at));
    if (pipeline->stencils) {
        uint32_t *stencils = scan->tile->layers[LAYER_STENCIL] + at;
        vint stencil = vi_load(stencils);
        passed &= test_stencil(stencil_for(pipeline, &scan->triangle), passed, &stencil);
        vi_store_masked(stencils, covered, stencil);
    }
    if (!pipeline->state.skip_depth_write)
        vi_store_masked(scan->depths + at, passed, depth);
    return passed;
}

/* Tests the vector of pixels that starts at `pixel`, and notes or queues what passes. */
INLINE void visit(struct scan *scan, int pixel, vfloat x, vfloat y, const vmask covered[])
{
    struct tile *tile = scan->tile;
    const bool general = scan->kind == SCAN_GENERAL;
    const bool defers = general ? tile->schedule == SCHEDULE_DEFERRED : scan->kind == SCAN_OPAQUE;
    const bool queues = general ? tile->schedule >= SCHEDULE_IN_ORDER : !defers;
    vint fragments = vi_lane_numbers() + (scan->number + pixel);
    vmask any = mask_none();
    UNROLL
    for (int s = 0; s < scan->samples; s++) {
        const int at = s * PLANE_WORDS + pixel;
        const vfloat on_plane = depth_at(&scan->triangle, x, y, scan->samples, s);
        const vint depth = (vint)vf_saturate(general ? on_plane + scan->depth_offset : on_plane);
        const vmask passed = test_samples(scan, at, covered[s], depth);
        if (defers)
            vi_store_masked(tile->owners + at, passed, vi_splat(scan->number));
        const vint with_sample = fragments | sample_bit(s);
        fragments = scan->samples == 1 ? with_sample : vi_select(passed, with_sample, fragments);
        any |= passed;
    }
    if (queues)
        scan->queued += vi_compress(tile->queue + scan->queued, any, fragments);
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
        vmask covered[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < scan->samples; s++) {
            const vint signs = (edges[0] + to_sample[s][0]) | (edges[1] + to_sample[s][1]) |
                               (edges[2] + to_sample[s][2]) | off_the_sides;
            covered[s] = vi_less(vi_splat(-1), signs);
        }
        visit(scan, row * TILE + column, x, y, covered);
        UNROLL
        for (int k = 0; k < 3; k++)
            edges[k] += per_row[k];
    }
}

/* For each row of the tile, the first covered column and the one after the last. */
struct spans {
    int32_t start[TILE], end[TILE];
};

/* Narrows a vector of rows to the inside of an edge whose function at column 0 is `value`.
 * The quotient is estimated in floats and made exact by the sign of the remainder. */
INLINE void cut_spans(int32_t per_x, vint value, vint *start, vint *end)
{
    if (per_x == 0) {
        *end = vi_select(vi_less(value, vi_splat(0)), vi_splat(0), *end);
        return;
    }
    const vint nearest = vi_round(vf_clamp(vf_from_int(value) * (-1.0F / (float)per_x), -1, TILE));
    const vmask outside = vi_less(value + nearest * per_x, vi_splat(0));
    if (per_x > 0)
        *start = vi_max(*start, vi_select(outside, nearest + 1, nearest));
    else
        *end = vi_min(*end, vi_select(outside, nearest, nearest + 1));
}

/* An edge function at a sample of the tile's first pixel, in units in which a whole pixel adds
 * per_x or per_y. Rounding down keeps its sign, and so does limiting it to more than a tile adds.
 */
static int32_t edge_in_tile(struct edge edge, int x, int y)
{
    const int64_t limit = INT32_C(1) << 30;
    const int64_t value = edge_at(edge, x, y) >> SUBPIXEL_BITS;
    if (value < -limit)
        return (int32_t)-limit;
    return (int32_t)(value > limit ? limit : value);
}

static void find_spans(const struct tile *tile, const uint32_t vertex[3], struct box pixels,
                       struct spans spans[])
{
    struct edge edges[3];
    triangle_edges(tile->words, vertex, edges);
    for (int s = 0; s < tile->samples; s++) {
        int32_t first_pixel[3];
        for (int k = 0; k < 3; k++) {
            first_pixel[k] =
                edge_in_tile(edges[k], tile->x * SUBPIXELS + sample_x(tile->samples, s),
                             tile->y * SUBPIXELS + sample_y(tile->samples, s));
        }
        for (int y = pixels.top / LANES * LANES; y <= pixels.bottom; y += LANES) {
            vint start = vi_splat(pixels.left);
            vint end = vi_splat(pixels.right + 1);
            UNROLL
            for (int k = 0; k < 3; k++) {
                const vint value = (vi_lane_numbers() + y) * edges[k].per_y + first_pixel[k];
                cut_spans(edges[k].per_x, value, &start, &end);
            }
            const vmask filled = vi_less(start, end);
            vi_store(&spans[s].start[y], vi_select(filled, start, vi_splat(TILE)));
            vi_store(&spans[s].end[y], vi_select(filled, end, vi_splat(0)));
        }
    }
}

INLINE void scan_wide(struct scan *scan, const uint32_t vertex[3])
{
    struct spans spans[MAX_SAMPLES];
    find_spans(scan->tile, vertex, scan->pixels, spans);
    vfloat y = vf_from_int(vi_splat(scan->pixels.top));
    for (int row = scan->pixels.top; row <= scan->pixels.bottom; row++, y += 1.0F) {
        int start = TILE;
        int end = 0;
        UNROLL
        for (int s = 0; s < scan->samples; s++) {
            start = min_int(start, spans[s].start[row]);
            end = max_int(end, spans[s].end[row]);
        }
        for (int column = start & -LANES; column < end; column += LANES) {
            const vint columns = vi_lane_numbers() + column;
            vmask covered[MAX_SAMPLES];
            UNROLL
            for (int s = 0; s < scan->samples; s++) {
                covered[s] = mask_and_not(vi_less(columns, vi_splat(spans[s].end[row])),
                                          vi_less(columns, vi_splat(spans[s].start[row])));
            }
            visit(scan, row * TILE + column, vf_from_int(columns), y, covered);
        }
    }
}

INLINE struct boxes widened(struct boxes area, const struct outlines *by)
{
    return (struct boxes){vi_min(area.left, vi_load(by->left)), vi_min(area.top, vi_load(by->top)),
                          vi_max(area.right, vi_load(by->right)),
                          vi_max(area.bottom, vi_load(by->bottom))};
}

INLINE struct box scan_run(struct tile *tile, const struct run *run, int samples,
                           enum scan_kind kind)
{
    struct boxes touched = {vi_splat(TILE), vi_splat(TILE), vi_splat(0), vi_splat(0)};
    for (int first = 0; first < run->count; first += LANES) {
        struct outlines outlines;
        set_up_triangles(tile, run->records + first, run->bounds, &outlines);
        const int count = min_int(run->count - first, LANES);
        const unsigned visible = outlines.visible & ((1U << count) - 1);
        const unsigned micro = kind == SCAN_OPAQUE && samples == 1 ? visible & outlines.micro : 0;
        touched = widened(touched, &outlines);
        for (unsigned left = visible & ~micro; left; left &= left - 1) {
            const int i = __builtin_ctz(left);
            const int number = tile->triangle_count + i;
            struct scan scan = {
                .tile = tile,
                .samples = samples,
                .kind = kind,
                .queued = tile->queued,
                .depths = tile->layers[LAYER_DEPTH],
                .triangle = tile->triangles[number],
                .number = number << FRAGMENT_TRIANGLE_SHIFT,
                .pixels = {outlines.left[i], outlines.top[i], outlines.right[i],
                           outlines.bottom[i]},
            };
            if (kind == SCAN_GENERAL)
                scan.depth_offset = depth_offset_of(tile->pipeline, &scan.triangle);
            if (outlines.narrow >> i & 1)
                scan_narrow(&scan, &outlines, i);
            else
                scan_wide(&scan, run->records[first + i].vertex);
            tile->queued = scan.queued;
            if (kind != SCAN_OPAQUE && tile->queued >= QUEUE_LIMIT)
                shade_queue(tile, tile->pipeline, tile->schedule);
        }
        if (micro)
            draw_micro_triangles(tile, &outlines, micro);
        tile->triangle_count += count;
    }
    struct box area = {TILE, TILE, 0, 0};
    for (int i = 0; i < LANES; i++)
        area = box_union(area, (struct box){touched.left[i], touched.top[i], touched.right[i],
                                            touched.bottom[i]});
    return area;
}

INLINE struct box scan_as_needed(struct tile *tile, const struct run *run, int samples)
{
    const struct pipeline *pipeline = tile->pipeline;
    const rst_state *state = &pipeline->state;
    if (state->depth_test == RST_COMPARE_LESS && !pipeline->stencils && !pipeline->offsets_depth) {
        if (tile->schedule == SCHEDULE_DEFERRED && !state->skip_depth_write)
            return scan_run(tile, run, samples, SCAN_OPAQUE);
        if ((tile->schedule == SCHEDULE_IN_ORDER && state->skip_depth_write) ||
            (tile->schedule == SCHEDULE_SORTED && !tile->traced))
            return scan_run(tile, run, samples, SCAN_SEE_THROUGH);
    }
    return scan_run(tile, run, samples, SCAN_GENERAL);
}

struct box rasterize(struct tile *tile, struct run *run)
{
    for (int i = run->count; i % LANES != 0; i++)
        run->records[i] = run->records[0];
    return tile->samples == 1 ? scan_as_needed(tile, run, 1)
                              : scan_as_needed(tile, run, MAX_SAMPLES);
}
