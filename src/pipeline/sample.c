/* A batch is sampled in steps, each a short loop of its own, so that the CPU overlaps the texel
 * loads of many vectors: wrap and choose levels, find texels, filter them, convert.
 * Fractions have 15 bits, and channels are filtered in 16-bit fixed point, two in a lane. */
#include "pipeline/sample.h"

#include "pipeline/color.h"
#include "pipeline/texture.h"
#include "platform/simd_math.h"

enum {
    VECTORS = RST_BATCH / LANES,
    FRACTION_BITS = 15,
    FRACTION = (1 << FRACTION_BITS) - 1,
    HALF = 1 << (FRACTION_BITS - 1),
    LEVEL_SHIFT = 7, /* channels are filtered as level * 128 */
};

/* Where to sample, in 0..1, and the level of detail in fixed point, 0 when magnified. */
struct lookup {
    vfloat u, v;
    vint detail;
};

/* The lower left of four texels, and how far towards the others. */
struct footprint {
    vint index, pitch, across, up;
};

/* Red and blue; green and alpha. */
struct texel {
    vshort even, odd;
};

INLINE vfloat wrap(vfloat t, rst_wrap mode)
{
    if (mode == RST_WRAP_REPEAT) {
        return vf_positive(t - vf_floor(t));
    }
    if (mode == RST_WRAP_MIRROR) {
        const vfloat half = t * 0.5F;
        t = 1.0F - vf_abs(1.0F - 2.0F * (half - vf_floor(half)));
    }
    return vf_saturate(t);
}

/* log2 of the texels in a pixel's longer side. A float's bits are its logarithm, joined linearly
 * between powers of two, and that of the square is close enough to choose a mipmap. */
INLINE vint level_of_detail(const rst_fragment_batch *batch, int uv, int i, float width,
                            float height)
{
    const vfloat ux = vf_load(&batch->ddx[uv][i]) * width;
    const vfloat vx = vf_load(&batch->ddx[uv + 1][i]) * height;
    const vfloat uy = vf_load(&batch->ddy[uv][i]) * width;
    const vfloat vy = vf_load(&batch->ddy[uv + 1][i]) * height;
    const vfloat squared = vf_max(vf_max(ux * ux + vx * vx, uy * uy + vy * vy), vf_splat(1.0F));
    return ((vint)squared - FLOAT_ONE_BITS) >> (FLOAT_FRACTION_BITS + 1 - FRACTION_BITS);
}

/* `nearest` is -1 in the lanes that take one texel, and 0 in those that filter four. */
INLINE struct footprint locate(const struct lookup *at, vint width, vint height, vint start,
                               vint nearest)
{
    const vint bias = HALF + (nearest & HALF); /* the border, less half a texel when filtering */
    const vint x = vi_truncate(at->u * vf_from_int(vi_shift_left(width, FRACTION_BITS))) + bias;
    const vint y = vi_truncate(at->v * vf_from_int(vi_shift_left(height, FRACTION_BITS))) + bias;
    const vint pitch = width + BORDERS;
    return (struct footprint){start + (y >> FRACTION_BITS) * pitch + (x >> FRACTION_BITS), pitch,
                              x & (FRACTION & ~nearest), y & (FRACTION & ~nearest)};
}

INLINE struct footprint locate_in_level(const rst_texture *texture, const struct lookup *at,
                                        vint level, vint nearest)
{
    return locate(at, vi_max(vi_splat(texture->width) >> level, vi_splat(1)),
                  vi_max(vi_splat(texture->height) >> level, vi_splat(1)),
                  vi_lookup16(texture->level_start, level), nearest);
}

INLINE struct texel widen(vint packed)
{
    const int32_t channels = EVEN_BYTES << LEVEL_SHIFT;
    return (struct texel){(vshort)(vi_shift_left(packed, LEVEL_SHIFT) & channels),
                          (vshort)(packed >> (8 - LEVEL_SHIFT) & channels)};
}

INLINE struct texel mix(struct texel a, struct texel b, vint fraction)
{
    const vshort both = (vshort)(fraction | vi_shift_left(fraction, 16));
    return (struct texel){a.even + vs_scale(b.even - a.even, both),
                          a.odd + vs_scale(b.odd - a.odd, both)};
}

INLINE struct texel filter(const uint32_t *texels, const struct footprint *at)
{
    vint corners[4];
    vi_gather_pairs(texels, at->index, &corners[0], &corners[1]);
    vi_gather_pairs(texels, at->index + at->pitch, &corners[2], &corners[3]);
    return mix(mix(widen(corners[0]), widen(corners[1]), at->across),
               mix(widen(corners[2]), widen(corners[3]), at->across), at->up);
}

INLINE void store_texel(struct texel value, rst_lanes color[4], int i)
{
    const float scale = 1.0F / (255 << LEVEL_SHIFT);
    vf_store(&color[0][i], vf_from_int((vint)value.even & 0xffff) * scale);
    vf_store(&color[1][i], vf_from_int((vint)value.odd & 0xffff) * scale);
    vf_store(&color[2][i], vf_from_int((vint)value.even >> 16) * scale);
    vf_store(&color[3][i], vf_from_int((vint)value.odd >> 16) * scale);
}

/* Also gives the finer of each lane's two levels, and in `detail` the share of the coarser. */
INLINE vint choose_level(const rst_texture *texture, vint *detail)
{
    const int32_t coarsest = (texture->level_count - 1) << FRACTION_BITS;
    vint limited = vi_min(*detail, vi_splat(coarsest));
    if (texture->sampler.mipmaps == RST_MIPMAPS_NEAREST) {
        limited = (limited + (HALF - 1)) & ~FRACTION;
    }
    *detail = limited & FRACTION;
    return limited >> FRACTION_BITS;
}

INLINE vint nearest_lanes(const rst_sampler *sampler, vint detail)
{
    return vi_select(vi_less(vi_splat(0), detail),
                     vi_splat(-(sampler->minify == RST_FILTER_NEAREST)),
                     vi_splat(-(sampler->magnify == RST_FILTER_NEAREST)));
}

/* `linear` is a constant that says that no filter is nearest. */
INLINE void sample_levels(const rst_texture *texture, struct lookup lookups[], int vectors,
                          bool linear, rst_lanes color[4])
{
    struct footprint finer[VECTORS];
    struct footprint coarser[VECTORS];
    bool blended[VECTORS];
    for (int v = 0; v < vectors; v++) {
        struct lookup *at = &lookups[v];
        const vint nearest = linear ? vi_splat(0) : nearest_lanes(&texture->sampler, at->detail);
        const vint level = choose_level(texture, &at->detail);
        const vmask between = vi_less(vi_splat(0), at->detail);
        finer[v] = locate_in_level(texture, at, level, nearest);
        blended[v] = mask_any(between);
        if (blended[v]) {
            coarser[v] =
                locate_in_level(texture, at, vi_select(between, level + 1, level), nearest);
        }
    }
    const uint32_t *texels = texture->texels;
    for (int v = 0; v < vectors; v++) {
        struct texel value = filter(texels, &finer[v]);
        if (blended[v]) {
            value = mix(value, filter(texels, &coarser[v]), lookups[v].detail);
        }
        store_texel(value, color, v * LANES);
    }
}

static void sample_first_level(const rst_texture *texture, const struct lookup lookups[],
                               int vectors, rst_lanes color[4])
{
    const vint nearest = nearest_lanes(&texture->sampler, vi_splat(0));
    struct footprint footprints[VECTORS];
    for (int v = 0; v < vectors; v++) {
        footprints[v] = locate(&lookups[v], vi_splat(texture->width), vi_splat(texture->height),
                               vi_splat(0), nearest);
    }
    const uint32_t *texels = texture->texels;
    for (int v = 0; v < vectors; v++) {
        store_texel(filter(texels, &footprints[v]), color, v * LANES);
    }
}

static void sample_floats(const rst_texture *texture, const struct lookup lookups[], int vectors,
                          rst_lanes color[4])
{
    const vint nearest = nearest_lanes(&texture->sampler, vi_splat(0));
    for (int v = 0; v < vectors; v++) {
        const struct footprint at = locate(&lookups[v], vi_splat(texture->width),
                                           vi_splat(texture->height), vi_splat(0), nearest);
        vint corners[4];
        vi_gather_pairs(texture->texels, at.index, &corners[0], &corners[1]);
        vi_gather_pairs(texture->texels, at.index + at.pitch, &corners[2], &corners[3]);
        const vfloat across = vf_from_int(at.across) * (1.0F / (FRACTION + 1));
        const vfloat value = vf_mix(vf_mix((vfloat)corners[0], (vfloat)corners[1], across),
                                    vf_mix((vfloat)corners[2], (vfloat)corners[3], across),
                                    vf_from_int(at.up) * (1.0F / (FRACTION + 1)));
        const int i = v * LANES;
        vf_store(&color[0][i], nearest[0] ? (vfloat)corners[0] : value);
        vf_store(&color[1][i], vf_splat(0.0F));
        vf_store(&color[2][i], vf_splat(0.0F));
        vf_store(&color[3][i], vf_splat(1.0F));
    }
}

void sample_texture(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                    rst_lanes color[4])
{
    const rst_sampler sampler = texture->sampler;
    const bool has_detail =
        texture_needs_derivatives(texture) && (batch->derivatives >> uv & 3) == 3;
    const float width = (float)texture->width;
    const float height = (float)texture->height;
    const int vectors = (batch->count + LANES - 1) / LANES;
    struct lookup lookups[VECTORS];
    for (int v = 0; v < vectors; v++) {
        const int i = v * LANES;
        lookups[v].u = wrap(vf_load(&batch->varying[uv][i]), sampler.wrap_u);
        lookups[v].v = wrap(vf_load(&batch->varying[uv + 1][i]), sampler.wrap_v);
        if (has_detail) {
            lookups[v].detail = level_of_detail(batch, uv, i, width, height);
        }
    }
    if (texture->format == RST_FORMAT_FLOAT32) {
        sample_floats(texture, lookups, vectors, color);
    } else if (!has_detail) {
        sample_first_level(texture, lookups, vectors, color);
    } else if (sampler.minify == RST_FILTER_LINEAR && sampler.magnify == RST_FILTER_LINEAR) {
        sample_levels(texture, lookups, vectors, true, color);
    } else {
        sample_levels(texture, lookups, vectors, false, color);
    }
}
