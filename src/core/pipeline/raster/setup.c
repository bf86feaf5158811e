/* Setup fills in two things for each triangle: its outline, which the scanline stage uses at once
 * and forgets, and its triangle_setup, which stays in the tile until its fragments are shaded. */
#include "pipeline/raster/setup.h"

#include "pipeline/geometry/edge.h"
#include "pipeline/raster/corners.h"

INLINE void store_edges(const struct triangles *t, vint column, vint top, int samples, bool small,
                        struct outlines *out)
{
    const vint x = vi_shift_left(column, SUBPIXEL_BITS) + PIXEL_CENTRE;
    const vint y = vi_shift_left(top, SUBPIXEL_BITS) + PIXEL_CENTRE;
    UNROLL
    for (int k = 0; k < 3; k++) {
        const int next = (k + 1) % 3;
        const vint per_x = t->y[k] - t->y[next];
        const vint per_y = t->x[next] - t->x[k];
        const struct edge_value centre =
            edge_at_offset(per_x, per_y, x - t->x[k], y - t->y[k], small);
        vi_store(out->edge_per_x[k], per_x);
        vi_store(out->edge_per_y[k], per_y);
        vi_store(out->edge[k], centre.whole);
        if (samples == 1)
            continue;
        vint from_centre[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < MAX_SAMPLES; s++) {
            from_centre[s] = (centre.remainder + per_x * (sample_x(MAX_SAMPLES, s) - PIXEL_CENTRE) +
                              per_y * (sample_y(MAX_SAMPLES, s) - PIXEL_CENTRE)) >>
                             SUBPIXEL_BITS;
            vi_store(out->edge_to_sample[s][k], from_centre[s] - from_centre[0]);
        }
        vi_store(out->edge[k], centre.whole + from_centre[0]);
    }
}

/* For assertions: whether the edge functions of the visible triangles are what 64 bits give, or
 * else are too far from zero for their size to matter. */
static bool edges_are_exact(const struct triangles *t, const struct outlines *outlines, int samples)
{
    bool exact = true;
    for (unsigned left = outlines->visible; left; left &= left - 1) {
        const int i = __builtin_ctz(left);
        for (int k = 0; k < 3; k++) {
            const int next = (k + 1) % 3;
            const int64_t value =
                edge_at(edge_between(t->x[k][i], t->y[k][i], t->x[next][i], t->y[next][i]),
                        outlines->column[i] * SUBPIXELS + sample_x(samples, 0),
                        outlines->top[i] * SUBPIXELS + sample_y(samples, 0)) >>
                SUBPIXEL_BITS;
            const int32_t found = outlines->edge[k][i];
            exact &= found == value || (value / (EDGE_LIMIT / 2)) * (found / (EDGE_LIMIT / 2)) > 0;
        }
    }
    return exact;
}

INLINE void set_up(struct tile *tile, const struct corners *c, struct box bounds, int count,
                   struct outlines *outlines)
{
    RSTI_ASSERT(int_between(count, 1, LANES) && tile->triangle_count + LANES <= MAX_TILE_TRIANGLES);
    RSTI_ASSERT(mask_every(vf_less(vf_splat(0.0F), doubled_area(&c->at))));
    const int places = tile->pipeline->coverage_samples;
    const struct boxes extent = extent_of(&c->at);
    const struct boxes pixels = boxes_limited(pixels_within(extent, places), bounds);
    const vint width = pixels.right - pixels.left;
    /* The strips start at the left side, unless the last would then leave the tile. Together they
     * reach `width | (LANES - 1)` pixels past their first. */
    const vint column = vi_min(pixels.left, TILE - 1 - (width | (LANES - 1)));
    outlines->visible = ~mask_bits(boxes_empty(pixels)) & ((1U << count) - 1);
    RSTI_ASSERT(vi_between_where(mask_from_bits(outlines->visible), column, 0, TILE - LANES));
    outlines->narrow = mask_bits(vi_less(width, vi_splat(LANES)));
    outlines->micro = outlines->visible & mask_bits(boxes_within_two_by_two(pixels));
    vi_store(outlines->left, pixels.left);
    vi_store(outlines->top, pixels.top);
    vi_store(outlines->right, pixels.right);
    vi_store(outlines->bottom, pixels.bottom);
    vi_store(outlines->column, column);

    const vint longest = vi_max(extent.right - extent.left, extent.bottom - extent.top);
    const bool small = mask_every(vi_less(longest, vi_splat(SMALL_EXTENT)));
    store_edges(&c->at, column, pixels.top, places, small, outlines);
    if (places < tile->samples)
        memset(outlines->edge_to_sample, 0, sizeof outlines->edge_to_sample);
    RSTI_ASSERT(edges_are_exact(&c->at, outlines, places));

    struct gradient weights[2];
    weight_gradients(&c->at, weights);
    const struct gradient depth = gradient_of(weights, c->depth);
    vf_store(outlines->depth, c->depth[0]);
    vf_store(outlines->depth_per_x, depth.per_x);
    vf_store(outlines->depth_per_y, depth.per_y);
    vf_store(outlines->dx, vf_from_int(column) - plane_origin(c->at.x[0]));
    vf_store(outlines->dy, vf_from_int(pixels.top) - plane_origin(c->at.y[0]));
    store_planes(c, weights, &tile->triangles[tile->triangle_count], 1);
    outlines->first_number = tile->triangle_count;
    tile->triangle_count += count;
}

void set_up_triangles(struct tile *tile, const struct run *run, int first,
                      struct outlines *outlines)
{
    RSTI_ASSERT(first % LANES == 0 && first < run->count);
    const struct record *records = run->records + first;
    const int count = min_int(run->count - first, LANES);
    if (records->label & RECORD_WHOLE_STROKE) {
        const struct corners ends = load_corners(tile, records, 2);
        const struct bands bands = bands_between(tile, &ends, tile->pipeline->coverage_samples);
        const struct corners halves = corners_of_half(&ends, &bands, is_clockwise(&bands),
                                                      vi_has_bit(ends.label, RECORD_SECOND_HALF));
        set_up(tile, &halves, run->bounds, count, outlines);
    } else {
        const struct corners corners = load_corners(tile, records, 3);
        set_up(tile, &corners, run->bounds, count, outlines);
    }
}

int order_by_depth(const struct outlines *outlines, int count, uint32_t *order)
{
    RSTI_ASSERT(count <= 2 * RUN_LIMIT);
    float depths[2 * RUN_LIMIT];
    int listed = 0;
    for (int first = 0; first < count; first += LANES, outlines++) {
        const struct boxes pixels = pixels_of(outlines);
        const vfloat in_the_middle =
            depth_on_plane(vf_load(outlines->depth), vf_load(outlines->depth_per_x),
                           vf_load(outlines->depth_per_y),
                           vf_load(outlines->dx) + vf_from_int(pixels.right - pixels.left) * 0.5F,
                           vf_load(outlines->dy) + vf_from_int(pixels.bottom - pixels.top) * 0.5F);
        for (unsigned left = outlines->visible; left; left &= left - 1) {
            const int i = __builtin_ctz(left);
            const float depth = outlines->narrow >> i & 1 ? -INFINITY : in_the_middle[i];
            int place = listed++;
            for (; place > 0 && depths[place - 1] > depth; place--) {
                depths[place] = depths[place - 1];
                order[place] = order[place - 1];
            }
            depths[place] = depth;
            order[place] = (uint32_t)(first + i);
        }
    }
    return listed;
}
