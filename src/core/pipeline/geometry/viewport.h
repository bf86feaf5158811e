/* From clip space to the window: the perspective divide, the viewport and depth range, and the
 * snap to 1/256 of a pixel. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_VIEWPORT_H
#define RASTRUM_PIPELINE_GEOMETRY_VIEWPORT_H

#include "pipeline/bins.h"
#include "pipeline/state.h"

/* The guard band, in pixels. A triangle inside it needs no clipping at the sides, because the
 * scanline stage only visits the viewport. It is as wide as edge.h's arithmetic allows. */
enum { GUARD_LOW = -7000, GUARD_HIGH = RST_MAX_SIZE + 7000 };

/* The most that two coordinates of a primitive differ by, in subpixels. A stroke's sides reach past
 * the guard band, and its ties move it by one more. */
enum { MAX_EXTENT = (GUARD_HIGH - GUARD_LOW + RST_MAX_POINT_SIZE) * SUBPIXELS + 2 };
_Static_assert(MAX_EXTENT < 1 << 23, "differences of coordinates are exact as floats");
_Static_assert(GUARD_LOW *SUBPIXELS - MAX_EXTENT > NEEDS_CLIPPING,
               "no coordinate is mistaken for NEEDS_CLIPPING");
_Static_assert(RST_PLANE_LEFT == 1 && RST_PLANE_TOP == 8 && RST_PLANE_FAR == 32,
               "planes_outside_view gives each axis two bits, the low side first");

struct window_position {
    vfloat ndc[3];
    vfloat x, y, depth, inverse_w;
};

INLINE struct window_position to_window(const struct viewport *map, const vfloat clip[4])
{
    struct window_position window = {.inverse_w = 1.0F / clip[3]};
    UNROLL
    for (int axis = 0; axis < 3; axis++)
        window.ndc[axis] = clip[axis] * window.inverse_w;
    window.x = window.ndc[0] * map->scale[0] + map->centre[0];
    window.y = window.ndc[1] * map->scale[1] + map->centre[1];
    window.depth = window.ndc[2] * map->scale[2] + map->centre[2];
    return window;
}

INLINE vfloat clamp_to_guard_band(vfloat coordinate)
{
    return vf_clamp(coordinate, GUARD_LOW, GUARD_HIGH);
}

INLINE vint snap(vfloat coordinate)
{
    return vi_round(clamp_to_guard_band(coordinate) * (float)SUBPIXELS);
}

/* In front of the eye, and with a w whose inverse is an ordinary number. */
INLINE vmask is_divisible(vfloat w)
{
    return vf_less(vf_splat(1e-36F), w) & vf_less(w, vf_splat(1e37F));
}

/* The view volume has near_z * w <= z <= w, where this is near_z. */
static inline float near_plane(const rst_state *state)
{
    return state->depth_zero_to_one ? 0.0F : -1.0F;
}

/* Between near and far and inside the guard band; so also finite. */
INLINE vmask needs_no_clipping(const vfloat clip[4], float near_z,
                               const struct window_position *window)
{
    return is_divisible(clip[3]) & vf_less_equal(clip[3] * near_z, clip[2]) &
           vf_less_equal(clip[2], clip[3]) &
           vi_equal((vint)clamp_to_guard_band(window->x), (vint)window->x) &
           vi_equal((vint)clamp_to_guard_band(window->y), (vint)window->y);
}

/* The RST_PLANE_ bits of the planes of the view volume that a position is outside. */
INLINE vint planes_outside_view(const vfloat clip[4], float near_z)
{
    vint planes = vi_splat(0);
    UNROLL
    for (int axis = 0; axis < 3; axis++) {
        const vfloat low = axis == 2 ? clip[3] * near_z : -clip[3];
        planes |= vi_select(vf_less(clip[axis], low), vi_splat(1 << 2 * axis), vi_splat(0));
        planes |= vi_select(vf_less(clip[3], clip[axis]), vi_splat(2 << 2 * axis), vi_splat(0));
    }
    return planes;
}

#endif
