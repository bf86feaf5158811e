/* A batch's values, a vector at a time. */
#ifndef RASTRUM_SIMD_LANES_H
#define RASTRUM_SIMD_LANES_H

#include "simd/math.h"

#include <rastrum/surface.h>

enum { VECTORS = RST_BATCH / LANES };
_Static_assert(RST_BATCH % WIDEST_VECTOR == 0, "a batch is whole vectors");

INLINE int vectors_in(int count)
{
    RSTI_ASSERT(int_between(count, 1, RST_BATCH));
    if (count < 1) /* so that the compiler knows that a loop over them fills its arrays */
        __builtin_unreachable();
    return (count + LANES - 1) / LANES;
}

INLINE vfloat load_lanes(const rst_lanes lanes, int v)
{
    RSTI_ASSERT(int_below(v, VECTORS));
    return vf_load(&lanes[(ptrdiff_t)v * LANES]);
}

INLINE void store_lanes(rst_lanes lanes, int v, vfloat value)
{
    RSTI_ASSERT(int_below(v, VECTORS));
    vf_store(&lanes[(ptrdiff_t)v * LANES], value);
}

INLINE vfloat3 load_three(rst_lanes *lanes, int v)
{
    return (vfloat3){load_lanes(lanes[0], v), load_lanes(lanes[1], v), load_lanes(lanes[2], v)};
}

INLINE void store_three(rst_lanes *lanes, int v, vfloat3 value)
{
    store_lanes(lanes[0], v, value.x);
    store_lanes(lanes[1], v, value.y);
    store_lanes(lanes[2], v, value.z);
}

INLINE vfloat transform_row(const float row[4], vfloat3 p)
{
    return row[0] * p.x + row[1] * p.y + row[2] * p.z + row[3];
}

INLINE vfloat3 splat_rgb(rst_rgb color)
{
    return v3_splat(color.r, color.g, color.b);
}

INLINE vfloat turn_row(const float *row, vfloat3 d)
{
    return row[0] * d.x + row[1] * d.y + row[2] * d.z;
}

INLINE vfloat3 turn(const float matrix[3][3], vfloat3 d)
{
    return (vfloat3){turn_row(matrix[0], d), turn_row(matrix[1], d), turn_row(matrix[2], d)};
}

#endif
