#include "pipeline/raster/setup.h"

#include "pipeline/raster/corners.h"

/* A triangle whose sides are no longer has edge functions that fit 32 bits wherever it is met. */
enum { SMALL_EXTENT = 64 * SUBPIXELS };

/* edge.h's functions, in 32 bits. They mean nothing for a large triangle. */
INLINE void store_edges(const struct triangles *t, vint column, vint top, struct outlines *out)
{
    UNROLL
    for (int k = 0; k < 3; k++) {
        const int next = (k + 1) % 3;
        const vint per_x = t->y[k] - t->y[next];
        const vint per_y = t->x[next] - t->x[k];
        const vmask top_or_left =
            vi_less(vi_splat(0), vi_select(vi_equal(per_x, vi_splat(0)), per_y, per_x));
        const vint value = vi_wrapping_add(
            vi_wrapping_multiply(per_x, vi_shift_left(column, SUBPIXEL_BITS) - t->x[k]),
            vi_wrapping_multiply(per_y, vi_shift_left(top, SUBPIXEL_BITS) - t->y[k]));
        vi_store(out->edge[k], vi_select(top_or_left, value, vi_wrapping_add(value, vi_splat(-1))));
        vi_store(out->edge_per_x[k], per_x);
        vi_store(out->edge_per_y[k], per_y);
        vi_store(out->corner_x[k], t->x[k]);
        vi_store(out->corner_y[k], t->y[k]);
    }
}

INLINE void set_up(struct tile *tile, const struct corners *c, struct box bounds, int count,
                   struct outlines *outlines)
{
    struct gradient weights[2];
    weight_gradients(&c->at, weights);
    const struct gradient depth = gradient_of(weights, c->depth);
    store_planes(c, weights, &tile->triangles[tile->triangle_count], 1);
    outlines->first_number = tile->triangle_count;
    tile->triangle_count += count;
    vf_store(outlines->x, plane_origin(c->at.x[0]));
    vf_store(outlines->y, plane_origin(c->at.y[0]));
    vf_store(outlines->depth, c->depth[0]);
    vf_store(outlines->depth_per_x, depth.per_x);
    vf_store(outlines->depth_per_y, depth.per_y);

    const struct boxes extent = extent_of(&c->at);
    const struct boxes pixels = boxes_limited(pixels_within(extent, tile->samples), bounds);
    const vint longest = vi_max(extent.right - extent.left, extent.bottom - extent.top);
    const vint column = vi_min(pixels.left, vi_splat(TILE - LANES));
    outlines->visible = ~mask_bits(boxes_empty(pixels)) & ((1U << count) - 1);
    outlines->narrow = mask_bits(vi_less(longest, vi_splat(SMALL_EXTENT)) &
                                 vi_less(pixels.right - pixels.left, vi_splat(LANES)));
    outlines->micro =
        outlines->visible & outlines->narrow & mask_bits(boxes_within_two_by_two(pixels));
    vi_store(outlines->left, pixels.left);
    vi_store(outlines->top, pixels.top);
    vi_store(outlines->right, pixels.right);
    vi_store(outlines->bottom, pixels.bottom);
    vi_store(outlines->column, column);
    store_edges(&c->at, column, pixels.top, outlines);
}

void set_up_triangles(struct tile *tile, const struct run *run, int first,
                      struct outlines *outlines)
{
    const struct record *records = run->records + first;
    const int count = min_int(run->count - first, LANES);
    if (records->label & RECORD_WHOLE_STROKE) {
        const struct corners ends = load_corners(tile, records, 2);
        const struct bands bands = bands_between(tile, &ends, tile->samples);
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
    float depths[2 * RUN_LIMIT];
    int listed = 0;
    for (int first = 0; first < count; first += LANES, outlines++) {
        const struct boxes pixels = pixels_of(outlines);
        const vfloat in_the_middle =
            depth_on_plane(vf_load(outlines->depth), vf_load(outlines->depth_per_x),
                           vf_load(outlines->depth_per_y),
                           vf_from_int(pixels.left + pixels.right) * 0.5F - vf_load(outlines->x),
                           vf_from_int(pixels.top + pixels.bottom) * 0.5F - vf_load(outlines->y));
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
