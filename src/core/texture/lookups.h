/* What the sampler hands to the filters.
 *
 * Coordinates in texels, and levels of detail, are in fixed point with FRACTION_BITS. A lookup's
 * footprint is the two by two texels around it. Thanks to the borders these are always two pairs of
 * neighbours in memory, whatever the wrap mode. A nearest lookup is a footprint whose fractions are
 * 0. */
#ifndef RASTRUM_TEXTURE_LOOKUPS_H
#define RASTRUM_TEXTURE_LOOKUPS_H

#include "simd/lanes.h"
#include "texture/texture.h"

enum {
    FRACTION_BITS = 15,
    FRACTION = (1 << FRACTION_BITS) - 1,
    HALF = 1 << (FRACTION_BITS - 1),
    ACROSS_BITS = 7, /* of x's fraction, in the filter for bytes */
    ACROSS_ROUNDING = 1 << (FRACTION_BITS - ACROSS_BITS - 1),
};
_Static_assert(((int64_t)RST_MAX_SIZE + 2) << FRACTION_BITS <= INT32_MAX,
               "a fixed-point coordinate fits a lane");
_Static_assert(FRACTION == INT16_MAX && 255 << ACROSS_BITS <= INT16_MAX,
               "a fraction and a scaled byte each fit half a lane");

/* A batch's footprints. If they are all in one level, `pitch` leads from each lower left texel to
 * the one above it. Otherwise it is 0, and `upper` has those. Indices count from `start`. */
struct footprints {
    int32_t start, pitch;
    uint32_t lower[RST_BATCH], upper[RST_BATCH];
    vint x[VECTORS], y[VECTORS];
};

/* Where to sample, and the level of detail in fixed point, 0 when magnified. Coordinates are in
 * 0..1, except that RST_WRAP_BORDER leaves them in -1..2. */
struct lookups {
    int vectors;
    bool magnified; /* every detail is known to be 0 */
    vfloat u[VECTORS], v[VECTORS];
    vint detail[VECTORS];
    vint face[VECTORS];     /* only for a cube map */
    vfloat w[VECTORS];      /* only for a 3D texture */
    const float *reference; /* only for a comparison */
    int level_count;        /* these two are only for RGBA8 */
    struct footprints levels[2];
};

/* GL_CLAMP's nearest texel at 1 is the last one and not the border, so it stops just short. */
INLINE float highest_coordinate(rst_wrap mode)
{
    return mode == RST_WRAP_BORDER ? 2.0F : mode == RST_WRAP_HALF_BORDER ? 0x1.fffffep-1F : 1.0F;
}

INLINE vfloat wrapped(vfloat t, rst_wrap mode, bool reversed)
{
    t = reversed ? 1.0F - t : t;
    if (mode == RST_WRAP_REPEAT)
        return vf_positive(t - vf_floor(t));
    if (mode == RST_WRAP_MIRROR) {
        const vfloat half = t * 0.5F;
        return vf_positive(1.0F - vf_abs(1.0F - 2.0F * (half - vf_floor(half))));
    }
    return vf_clamp(t, mode == RST_WRAP_BORDER ? -1.0F : 0.0F, highest_coordinate(mode));
}

/* The index of the lower left texel. The fractions of x and y say how far the lookup is from that
 * texel's centre. */
struct footprint {
    vint index, x, y;
    vint upper; /* the index of the upper left, from locate_in_levels */
};

/* `nearest` is -1 in the lanes that take one texel, and 0 in those that filter four. `rounding` is
 * for a filter that will drop the low bits of x. */
INLINE struct footprint locate(vfloat u, vfloat v, vint width, vint height, vint pitch,
                               vint nearest, int32_t rounding)
{
    RSTI_ASSERT(vf_between(u, 0, 1) && vf_between(v, 0, 1));
    /* Indices count from the border, which adds one texel. A filter measures from the texels'
     * centres, which takes half of that away again. */
    const vint x = vi_truncate(u * vf_from_int(vi_shift_left(width, FRACTION_BITS))) +
                   (HALF + rounding + (nearest & (HALF - rounding)));
    const vint y = vi_truncate(v * vf_from_int(vi_shift_left(height, FRACTION_BITS))) +
                   (HALF + (nearest & HALF));
    return (struct footprint){(y >> FRACTION_BITS) * pitch + (x >> FRACTION_BITS), x & ~nearest,
                              y & ~nearest};
}

INLINE vfloat fraction_of(vint fixed_point)
{
    return vf_from_int(fixed_point & FRACTION) * (1.0F / (FRACTION + 1));
}

INLINE vint nearest_lanes(const rst_sampler *sampler, vint detail)
{
    return vi_select(vi_less(vi_splat(0), detail),
                     vi_splat(-(sampler->minify == RST_FILTER_NEAREST)),
                     vi_splat(-(sampler->magnify == RST_FILTER_NEAREST)));
}

/* The level that each lane samples: its detail plus `bias`, rounded down. */
INLINE vint level_of(const rst_texture *texture, vint detail, int bias)
{
    return vi_min((detail + bias) >> FRACTION_BITS, vi_splat(texture->last_level));
}

/* Each lane's own level. `start` is the index of its border. */
struct level_shapes {
    vint width, height, pitch, start;
};

INLINE struct level_shapes shapes_of(const rst_texture *texture, vint level)
{
    RSTI_ASSERT(vi_between(level, 0, texture->level_count - 1));
    const vint width = vi_max(vi_splat(texture->width) >> level, vi_splat(1));
    const vint height = vi_max(vi_splat(texture->height) >> level, vi_splat(1));
    const vint pitch =
        width + BORDERS + vi_min(width >> ROW_PADDING_SHIFT, vi_splat(MAX_ROW_PADDING));
    return (struct level_shapes){width, height, pitch, vi_lookup16(texture->level_start, level)};
}

/* In each lane's own level, as level_of finds it. */
INLINE struct footprint locate_in_levels(const rst_texture *texture, const struct lookups *at,
                                         int v, int bias, vint nearest, int32_t rounding)
{
    const struct level_shapes in = shapes_of(texture, level_of(texture, at->detail[v], bias));
    struct footprint found =
        locate(at->u[v], at->v[v], in.width, in.height, in.pitch, nearest, rounding);
    found.index += in.start;
    if (texture->cube)
        found.index += at->face[v] * in.pitch * (in.height + BORDERS);
    found.upper = found.index + in.pitch;
    RSTI_ASSERT(vi_between(found.upper, 0, texture->texel_count - 2));
    return found;
}

/* What to add to a detail before it is rounded down to the finer level. */
INLINE int finer_bias(const rst_texture *texture)
{
    return texture->sampler.mipmaps == RST_MIPMAPS_NEAREST ? HALF - 1 : 0;
}

INLINE bool outgrows_cache(const rst_texture *texture)
{
    return texture->width * texture->height >= 1 << 20;
}

/* Asks for two opposite corners of every other footprint. Neighbouring pixels are a texel or two
 * apart, so the rest are nearly always in the same cache lines as those. */
INLINE void prefetch_vector(const uint32_t *texels, const struct footprints *at, int v,
                            bool one_level)
{
    const uint32_t *lower = at->lower + (ptrdiff_t)v * LANES;
    const uint32_t *upper = one_level ? lower : at->upper + (ptrdiff_t)v * LANES;
    UNROLL
    for (int lane = 0; lane < LANES; lane += 2) {
        __builtin_prefetch(texels + at->start + lower[lane]);
        __builtin_prefetch(texels + at->start + at->pitch + upper[lane] + 1);
    }
}

/* footprints.c: finds the levels of RGBA8 lookups, and has their texels fetched. Both the lookups
 * and their levels serve any texture of the same size and sampler. */
void find_footprints(const rst_texture *texture, struct lookups *at) KERNEL(find_footprints);
void prefetch_footprints(const rst_texture *texture, const struct lookups *at)
    KERNEL(prefetch_footprints);

/* filter_bytes.c: RGBA8, which SAMPLE_LINEAR takes from sRGB to linear light before it is filtered.
 * Meanwhile it has the same texels of `next` fetched, unless that is NULL. */
void filter_bytes(const rst_texture *texture, const rst_texture *next, const struct lookups *at,
                  unsigned how, rst_lanes color[4]) KERNEL(filter_bytes);

/* nearest.c: the same bits, for a batch that takes one texel of the first level in each lane, as it
 * is stored. It needs no footprints, and wraps the coordinates itself. */
void pick_nearest_bytes(const rst_texture *texture, const float *const coordinates[2], int vectors,
                        rst_lanes color[4]) KERNEL(pick_nearest_bytes);

/* filter_floats.c: FLOAT32 and RGB9E5. */
void filter_floats(const rst_texture *texture, const struct lookups *at, rst_lanes color[4])
    KERNEL(filter_floats);
void filter_radiance(const rst_texture *texture, const struct lookups *at, rst_lanes color[4])
    KERNEL(filter_radiance);

/* filter_general.c: any texture with any sampler. */
void filter_general(const rst_texture *texture, const struct lookups *at, unsigned how,
                    rst_lanes color[4]) KERNEL(filter_general);

/* sketch_lookups.c. The coordinates may be just off the texture. Vectors are numbered within their
 * batch. */
vint sketched_texels(const rst_texture *texture, int vector, vint x, vint y)
    KERNEL(sketched_texels);

#endif
