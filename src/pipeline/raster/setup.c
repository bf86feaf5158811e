#include "pipeline/raster/setup.h"

#include "pipeline/geometry/triangle.h"

/* A triangle whose sides are no longer has edge functions that fit 32 bits wherever it is met. */
enum { SMALL_EXTENT = 64 * SUBPIXELS };

struct corners {
    struct triangles at; /* from the tile's corner */
    vfloat vertex[3], label;
    vfloat depth[3], q[3];
};

INLINE struct corners load_corners(const struct tile *tile, const struct record *records)
{
    static const uint32_t in_order[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    struct corners made;
    vfloat words[4];
    vf_load_quads(records, in_order, sizeof *records, words);
    made.label = words[3];
    UNROLL
    for (int k = 0; k < 3; k++) {
        uint32_t offsets[LANES];
        vfloat position[4];
        UNROLL
        for (int i = 0; i < LANES; i++)
            offsets[i] = records[i].vertex[k];
        vf_load_quads(tile->words, offsets, 4, position);
        made.vertex[k] = words[k];
        made.at.x[k] = (vint)position[VERTEX_X] - tile->x * SUBPIXELS;
        made.at.y[k] = (vint)position[VERTEX_Y] - tile->y * SUBPIXELS;
        made.depth[k] = position[VERTEX_DEPTH];
        made.q[k] = position[VERTEX_INVERSE_W];
    }
    return made;
}

INLINE void store_planes(struct tile *tile, const struct corners *c, struct outlines *out)
{
    struct gradient weights[2];
    weight_gradients(&c->at, weights);
    const struct gradient q = gradient_of(weights, c->q);
    const struct gradient depth = gradient_of(weights, c->depth);

    const vfloat quads[4][4] = {
        {vf_from_int(c->at.x[0] - PIXEL_CENTRE) * (1.0F / SUBPIXELS),
         vf_from_int(c->at.y[0] - PIXEL_CENTRE) * (1.0F / SUBPIXELS), weights[0].per_x * c->q[1],
         weights[0].per_y * c->q[1]},
        {weights[1].per_x * c->q[2], weights[1].per_y * c->q[2], c->q[0], q.per_x},
        {q.per_y, c->vertex[0], c->vertex[1], c->vertex[2]},
        {c->depth[0], depth.per_x, depth.per_y, c->label},
    };
    vf_store(out->x, quads[0][0]);
    vf_store(out->y, quads[0][1]);
    vf_store(out->depth, c->depth[0]);
    vf_store(out->depth_per_x, depth.per_x);
    vf_store(out->depth_per_y, depth.per_y);
    uint32_t *words = (uint32_t *)&tile->triangles[tile->triangle_count];
    UNROLL
    for (int k = 0; k < 4; k++)
        vf_store_quads(words + (ptrdiff_t)k * 4, SETUP_WORDS, quads[k]);
}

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
    }
}

void set_up_triangles(struct tile *tile, const struct record *records, struct box bounds,
                      struct outlines *outlines)
{
    const struct corners c = load_corners(tile, records);
    store_planes(tile, &c, outlines);

    const struct boxes extent = extent_of(&c.at);
    const struct boxes pixels = boxes_limited(pixels_within(extent, tile->samples), bounds);
    const vint longest = vi_max(extent.right - extent.left, extent.bottom - extent.top);
    const vint column = vi_min(pixels.left, vi_splat(TILE - LANES));
    outlines->visible = ~mask_bits(boxes_empty(pixels));
    outlines->narrow = mask_bits(vi_less(longest, vi_splat(SMALL_EXTENT)) &
                                 vi_less(pixels.right - pixels.left, vi_splat(LANES)));
    outlines->micro = outlines->narrow & mask_bits(boxes_within_two_by_two(pixels));
    vi_store(outlines->left, pixels.left);
    vi_store(outlines->top, pixels.top);
    vi_store(outlines->right, pixels.right);
    vi_store(outlines->bottom, pixels.bottom);
    vi_store(outlines->column, column);
    store_edges(&c.at, column, pixels.top, outlines);
}
