/* The stencil and depth tests, on a vector of samples. Depths lie between 0 and 1, and floats that
 * are not negative are in the same order as their bits. So they are stored and compared as
 * integers. */
#ifndef RASTRUM_PIPELINE_RASTER_DEPTH_H
#define RASTRUM_PIPELINE_RASTER_DEPTH_H

#include "pipeline/geometry/triangle.h"
#include "pipeline/tile.h"

/* Depth comes from the plane each time, never by stepping from a neighbour, and the distances from
 * the first vertex are exact. So it does not depend on where a tile or a vector starts. */
INLINE vfloat depth_on_plane(vfloat at_vertex, vfloat per_x, vfloat per_y, vfloat dx, vfloat dy)
{
    return at_vertex + per_y * dy + per_x * dx;
}

/* The same for a sample of the tile's pixels (x, y). */
INLINE vfloat depth_at(const struct triangle_setup *triangle, vfloat x, vfloat y, int samples,
                       int sample)
{
    return depth_on_plane(vf_splat(triangle->depth), vf_splat(triangle->depth_per_x),
                          vf_splat(triangle->depth_per_y),
                          x - (triangle->x - sample_right(samples, sample)),
                          y - (triangle->y - sample_down(samples, sample)));
}

/* The polygon offset. Add it to a sample's depth and not to the plane, whose rounding could swallow
 * a unit. The lines and points of an unfilled triangle have it in their vertices already. */
INLINE vfloat depth_offset(const struct pipeline *pipeline, struct gradient depth, vint label)
{
    if (!pipeline->offsets_depth)
        return vf_splat(0.0F);
    return vf_select(vi_has_bit(label, RECORD_STROKE), vf_splat(0.0F),
                     polygon_offset(depth, &pipeline->state));
}

INLINE vfloat depth_offset_of(const struct pipeline *pipeline,
                              const struct triangle_setup *triangle)
{
    const struct gradient depth = {vf_splat(triangle->depth_per_x),
                                   vf_splat(triangle->depth_per_y)};
    return depth_offset(pipeline, depth, vi_splat((int32_t)triangle->label));
}

INLINE vmask passes(rst_compare function, vint incoming, vint stored)
{
    /* As in OpenGL, the functions count up in three bits: less, equal and greater. */
    _Static_assert(RST_COMPARE_LESS - RST_COMPARE_NEVER == 1 &&
                       RST_COMPARE_EQUAL - RST_COMPARE_NEVER == 2 &&
                       RST_COMPARE_GREATER - RST_COMPARE_NEVER == 4 &&
                       RST_COMPARE_ALWAYS - RST_COMPARE_NEVER == 7,
                   "a function is its bits");
    RSTI_ASSERT(function != RST_COMPARE_DEFAULT);
    if (function == RST_COMPARE_ALWAYS) /* then `stored` may be anything */
        return mask_all();
    const unsigned accepted = (unsigned)function - RST_COMPARE_NEVER;
    vmask passed = mask_none();
    if (accepted & 1)
        passed |= vi_less(incoming, stored);
    if (accepted & 2)
        passed |= vi_equal(incoming, stored);
    if (accepted & 4)
        passed |= vi_less(stored, incoming);
    return passed;
}

/* LESS, LEQUAL, GREATER and GEQUAL, each as a test for `less`. Inverting the bits of both depths
 * reverses their order, and adding 1 to the stored one lets ties pass. Each member is 0 or -1. */
struct depth_order {
    int32_t flip, takes_ties;
};

INLINE bool is_depth_order(rst_compare function)
{
    return function == RST_COMPARE_LESS || function == RST_COMPARE_LEQUAL ||
           function == RST_COMPARE_GREATER || function == RST_COMPARE_GEQUAL;
}

INLINE struct depth_order depth_order_of(rst_compare function)
{
    const int32_t accepted = (int32_t)function - RST_COMPARE_NEVER;
    return (struct depth_order){-(accepted >> 2 & 1), -(accepted >> 1 & 1)};
}

INLINE vmask passes_in_order(struct depth_order order, vint incoming, vint stored)
{
    return vi_less(incoming ^ order.flip, (stored ^ order.flip) - order.takes_ties);
}

/* Whether such a test of each sample's own depth is all that the draw's samples meet. */
INLINE bool only_orders_depth(const struct tile *tile, const struct pipeline *pipeline)
{
    return is_depth_order(pipeline->state.depth_test) && !pipeline->stencils &&
           !pipeline->samples_passed && pipeline->coverage_samples == tile->samples &&
           !pipeline->shader.writes_depth && !tile->traced;
}

INLINE vint stencil_after(rst_stencil_op operation, vint stored, uint8_t ref)
{
    switch (operation) {
    case RST_STENCIL_ZERO:
        return vi_splat(0);
    case RST_STENCIL_REPLACE:
        return vi_splat(ref);
    case RST_STENCIL_INCR:
        return vi_min(stored + 1, vi_splat(UINT8_MAX));
    case RST_STENCIL_DECR:
        return vi_max(stored - 1, vi_splat(0));
    case RST_STENCIL_INVERT:
        return ~stored;
    case RST_STENCIL_INCR_WRAP:
        return stored + 1;
    case RST_STENCIL_DECR_WRAP:
        return stored - 1;
    default:
        return stored;
    }
}

/* The stencil state for a triangle's side. */
INLINE const rst_stencil *stencil_for(const struct pipeline *pipeline,
                                      const struct triangle_setup *triangle)
{
    return triangle->label & RECORD_BACK ? &pipeline->state.back_stencil : &pipeline->state.stencil;
}

/* Gives the lanes that pass the stencil test, and updates `stored` as if all were covered. */
INLINE vmask test_stencil(const rst_stencil *stencil, vmask passed_depth, vint *stored)
{
    RSTI_ASSERT(vi_between(*stored, 0, UINT8_MAX));
    const int32_t tested = stencil->skip_test_bits ^ UINT8_MAX;
    const int32_t written = stencil->skip_write_bits ^ UINT8_MAX;
    const vmask passed = passes(stencil->func, vi_splat(stencil->ref & tested), *stored & tested);
    const vint if_passed =
        vi_select(passed_depth, stencil_after(stencil->zpass, *stored, stencil->ref),
                  stencil_after(stencil->zfail, *stored, stencil->ref));
    const vint result =
        vi_select(passed, if_passed, stencil_after(stencil->fail, *stored, stencil->ref));
    *stored = (result & written) | (*stored & ~written);
    return passed;
}

#endif
