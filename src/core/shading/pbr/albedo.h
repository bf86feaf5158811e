/* How much of a uniform light a lobe sends to the eye, which is the half of the split sum that does
 * not depend on the environment. */
#ifndef RASTRUM_SHADING_PBR_ALBEDO_H
#define RASTRUM_SHADING_PBR_ALBEDO_H

#include "simd/math.h"

enum { ALBEDO_SIDE = 16, ALBEDO_BITS = 10, ALBEDO_ONE = (1 << ALBEDO_BITS) - 1 };

typedef enum albedo_kind {
    ALBEDO_GGX,     /* of a perfect reflector, after one bounce */
    ALBEDO_GRAZING, /* the same, weighted by Schlick's share */
    ALBEDO_SHEEN,
} albedo_kind;

_Static_assert((ALBEDO_SHEEN + 1) * ALBEDO_BITS < 32, "a word holds every kind");

/* A word holds each kind, from the low bits up. Columns run over the square root of the view's
 * cosine and rows over the roughness, each from 0 to 1. tests/core/shading/albedo_test.c integrates
 * them. */
extern const uint32_t rsti_albedo_table[ALBEDO_SIDE * ALBEDO_SIDE];

struct albedo_place {
    vint index;
    vfloat across, up;
};

struct albedo_cell {
    vint corners[4];
    vfloat across, up;
};

INLINE struct albedo_place find_albedo_place(vfloat view_cosine, vfloat roughness)
{
    RSTI_ASSERT(vf_between(view_cosine, 0, 1) && vf_between(roughness, 0, 1));
    const float last = ALBEDO_SIDE - 1.001F;
    const vfloat x = vf_sqrt(view_cosine) * last;
    const vfloat y = roughness * last;
    return (struct albedo_place){vi_truncate(y) * ALBEDO_SIDE + vi_truncate(x), x - vf_floor(x),
                                 y - vf_floor(y)};
}

INLINE struct albedo_cell albedo_cell_at(const struct albedo_place *place)
{
    struct albedo_cell cell = {.across = place->across, .up = place->up};
    vi_gather_pairs(rsti_albedo_table, place->index, &cell.corners[0], &cell.corners[1]);
    vi_gather_pairs(rsti_albedo_table + ALBEDO_SIDE, place->index, &cell.corners[2],
                    &cell.corners[3]);
    return cell;
}

INLINE struct albedo_cell find_albedo_cell(vfloat view_cosine, vfloat roughness)
{
    const struct albedo_place place = find_albedo_place(view_cosine, roughness);
    return albedo_cell_at(&place);
}

INLINE vfloat albedo_in(const struct albedo_cell *cell, albedo_kind kind)
{
    vfloat values[4];
    UNROLL
    for (int i = 0; i < 4; i++)
        values[i] = vf_from_int(cell->corners[i] >> (int)kind * ALBEDO_BITS & ALBEDO_ONE);
    return vf_bilinear(values, cell->across, cell->up) * (1.0F / ALBEDO_ONE);
}

#endif
