/* What culling leaves. Survivors are packed first and binned afterwards, in one loop with a
 * predictable length. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_SURVIVORS_H
#define RASTRUM_PIPELINE_GEOMETRY_SURVIVORS_H

#include "pipeline/geometry.h"
#include "pipeline/geometry/triangle.h"

enum { SURVIVOR_LIMIT = 256 };
_Static_assert(RST_MAX_SIZE / TILE <= UINT8_MAX + 1, "a tile's column and its row are a byte each");

struct survivors {
    uint32_t vertex[3][SURVIVOR_LIMIT + WIDEST_VECTOR];
    uint32_t label[SURVIVOR_LIMIT + WIDEST_VECTOR];
    uint32_t tiles[SURVIVOR_LIMIT + WIDEST_VECTOR]; /* left, top, right and bottom, a byte each */
    int count;
};

struct candidates {
    vint vertex[3], label, tiles;
};

/* survivors.c: runs the face shader, if there is one, and empties the list into the bins. */
void bin_survivors(struct geometry *geometry, struct survivors *list) KERNEL(bin_survivors);

INLINE void load_position(const struct geometry *geometry, struct shaded shaded, vint vertex,
                          vint *x, vint *y)
{
    const vint offsets = (vint)((vuint)vertex + (vuint)vertex + shaded.positions);
    RSTI_ASSERT(bins_hold(geometry->pass->bins, offsets, 2));
    vi_gather_pairs(geometry->writer.words, offsets, x, y);
}

INLINE vint vertex_offset(const struct pipeline *pipeline, struct shaded shaded, vint vertex)
{
    return (vint)((vuint)vertex * pipeline->vertex_words + shaded.vertices);
}

INLINE vint packed_tiles(struct boxes pixels)
{
    return (pixels.left >> TILE_BITS) | vi_shift_left(pixels.top >> TILE_BITS, 8) |
           vi_shift_left(pixels.right >> TILE_BITS, 16) |
           vi_shift_left(pixels.bottom >> TILE_BITS, 24);
}

/* Whether all three corners are outside one plane, of the view volume or of a clip distance. A
 * corner that needs clipping has the bits of its planes in place of y. */
INLINE vmask is_wholly_outside(const struct triangles *t)
{
    vint planes = vi_splat(-1);
    UNROLL
    for (int k = 0; k < 3; k++)
        planes &= vi_select(vi_equal(t->x[k], vi_splat(NEEDS_CLIPPING)), t->y[k], vi_splat(0));
    return vi_less(vi_splat(0), planes);
}

INLINE void keep(struct survivors *list, const struct candidates *from, vmask chosen)
{
    const int at = list->count;
    RSTI_ASSERT(int_between(at + mask_count(chosen), 0, SURVIVOR_LIMIT));
    UNROLL
    for (int k = 0; k < 3; k++)
        (void)vi_compress(&list->vertex[k][at], chosen, from->vertex[k]);
    (void)vi_compress(&list->label[at], chosen, from->label);
    list->count = at + vi_compress(&list->tiles[at], chosen, from->tiles);
}

/* Keeps the `visible` lanes, and sends the primitive of each lane in `to_clip` through primitive.c.
 * The survivors before it are binned first, which keeps the drawing order. `primitives` has their
 * numbers in the draw. */
static inline void keep_and_clip(struct geometry *geometry, struct survivors *list,
                                 struct candidates from, unsigned visible, unsigned to_clip,
                                 vint primitives)
{
    RSTI_ASSERT((visible & to_clip) == 0);
    for (; to_clip; to_clip &= to_clip - 1) {
        const int lane = __builtin_ctz(to_clip);
        const unsigned earlier = (1U << lane) - 1;
        keep(list, &from, mask_from_bits(visible & earlier));
        visible &= ~earlier;
        bin_survivors(geometry, list);
        rsti_bin_primitives(geometry, (uint32_t)primitives[lane], 1);
    }
    keep(list, &from, mask_from_bits(visible));
}

#endif
