/* Facts about triangles in window space, one triangle in each lane. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_TRIANGLE_H
#define RASTRUM_PIPELINE_GEOMETRY_TRIANGLE_H

#include "pipeline/state.h"
#include "simd/simd.h"

/* Snapped corners, in subpixels. */
struct triangles {
    vint x[3], y[3];
};

/* A box in each lane. */
struct boxes {
    vint left, top, right, bottom;
};

/* The change of a value that is linear in the window, per pixel rightwards and downwards. */
struct gradient {
    vfloat per_x, per_y;
};

/* Twice the area in square subpixels, positive when clockwise in the picture. The sign is exact.
 * The two products are below 2^46, so as floats their difference is off by less than 2^24. If it is
 * 2^30 or more in size, its sign is right. Otherwise the true area fits 32 bits, so the same sum in
 * integers gives it exactly, even though the products wrap around. */
INLINE vfloat doubled_area(const struct triangles *t)
{
    const vint x1 = t->x[1] - t->x[0];
    const vint y1 = t->y[1] - t->y[0];
    const vint x2 = t->x[2] - t->x[0];
    const vint y2 = t->y[2] - t->y[0];
    const vfloat estimate = vf_from_int(x1) * vf_from_int(y2) - vf_from_int(x2) * vf_from_int(y1);
    const vint wrapped =
        vi_wrapping_add(vi_wrapping_multiply(x1, y2), vi_wrapping_multiply(x2, -y1));
    return vf_select(vf_less(vf_abs(estimate), vf_splat(0x1p30F)), vf_from_int(wrapped), estimate);
}

INLINE vmask faces_back(vfloat area, const rst_state *state)
{
    return vf_less(vf_splat(0.0F), state->front_face == RST_WINDING_CCW ? area : -area);
}

INLINE vmask is_culled(vmask back, const rst_state *state)
{
    if (state->cull == RST_CULL_NONE)
        return mask_none();
    return state->cull == RST_CULL_BACK ? back : mask_not(back);
}

/* In subpixels. */
INLINE struct boxes extent_of(const struct triangles *t)
{
    return (struct boxes){
        vi_min(vi_min(t->x[0], t->x[1]), t->x[2]), vi_min(vi_min(t->y[0], t->y[1]), t->y[2]),
        vi_max(vi_max(t->x[0], t->x[1]), t->x[2]), vi_max(vi_max(t->y[0], t->y[1]), t->y[2])};
}

/* The pixels that may have a sample in the extent. Pixel n has its samples from n * SUBPIXELS +
 * margin to (n + 1) * SUBPIXELS - margin, and this solves for n. By the top-left rule, a sample
 * exactly on the extent's right or bottom side is never covered. */
INLINE struct boxes pixels_within(struct boxes extent, int samples)
{
    const int margin = samples == 1 ? PIXEL_CENTRE : SAMPLE_MARGIN;
    return (struct boxes){(extent.left + (margin - 1)) >> SUBPIXEL_BITS,
                          (extent.top + (margin - 1)) >> SUBPIXEL_BITS,
                          (extent.right - (margin + 1)) >> SUBPIXEL_BITS,
                          (extent.bottom - (margin + 1)) >> SUBPIXEL_BITS};
}

INLINE struct boxes boxes_limited(struct boxes pixels, struct box limit)
{
    return (struct boxes){
        vi_max(pixels.left, vi_splat(limit.left)), vi_max(pixels.top, vi_splat(limit.top)),
        vi_min(pixels.right, vi_splat(limit.right)), vi_min(pixels.bottom, vi_splat(limit.bottom))};
}

INLINE struct boxes boxes_union(struct boxes a, struct boxes b)
{
    return (struct boxes){vi_min(a.left, b.left), vi_min(a.top, b.top), vi_max(a.right, b.right),
                          vi_max(a.bottom, b.bottom)};
}

INLINE struct box box_around(struct boxes all)
{
    struct box area = {all.left[0], all.top[0], all.right[0], all.bottom[0]};
    for (int i = 1; i < LANES; i++)
        area = box_union(area, (struct box){all.left[i], all.top[i], all.right[i], all.bottom[i]});
    return area;
}

/* The OR of several numbers is negative if any of them is, so one comparison tests both sides. */
INLINE vmask boxes_empty(struct boxes pixels)
{
    return vi_less((pixels.right - pixels.left) | (pixels.bottom - pixels.top), vi_splat(0));
}

/* Also true for empty boxes. */
INLINE vmask boxes_within_two_by_two(struct boxes pixels)
{
    return vi_less((pixels.right - pixels.left) | (pixels.bottom - pixels.top), vi_splat(2));
}

/* The gradients of the barycentric weights of corners 1 and 2. A corner's weight is the edge
 * function of the opposite edge, divided by twice the area. */
INLINE void weight_gradients(const struct triangles *t, struct gradient weights[2])
{
    const vfloat scale = (float)SUBPIXELS / doubled_area(t);
    weights[0] = (struct gradient){vf_from_int(t->y[2] - t->y[0]) * scale,
                                   vf_from_int(t->x[0] - t->x[2]) * scale};
    weights[1] = (struct gradient){vf_from_int(t->y[0] - t->y[1]) * scale,
                                   vf_from_int(t->x[1] - t->x[0]) * scale};
}

INLINE struct gradient gradient_of(const struct gradient weights[2], const vfloat at_corner[3])
{
    const vfloat to_1 = at_corner[1] - at_corner[0];
    const vfloat to_2 = at_corner[2] - at_corner[0];
    return (struct gradient){weights[0].per_x * to_1 + weights[1].per_x * to_2,
                             weights[0].per_y * to_1 + weights[1].per_y * to_2};
}

/* A unit is 2^-24, the spacing of floats just below 1, and so enough at any depth. */
INLINE vfloat polygon_offset(struct gradient depth, const rst_state *state)
{
    const vfloat slope = vf_max(vf_abs(depth.per_x), vf_abs(depth.per_y));
    return slope * state->offset_factor + state->offset_units * 0x1p-24F;
}

#endif
