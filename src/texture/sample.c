/* A batch is sampled in steps, each a short loop of its own, so that the CPU overlaps the texel
 * loads of many vectors: wrap and choose levels, find texels, filter them.
 * Colours are filtered in 16-bit fixed point, two channels in a lane, at 1/128 of a texel across
 * and 1/32768 up and between levels. */
#include "texture/sample.h"

#include "platform/simd_math.h"
#include "texture/texture.h"

enum {
    VECTORS = RST_BATCH / LANES,
    FRACTION_BITS = 15,
    FRACTION = (1 << FRACTION_BITS) - 1,
    HALF = 1 << (FRACTION_BITS - 1),
    ACROSS_BITS = 7,
    ACROSS_ROUNDING = 1 << (FRACTION_BITS - ACROSS_BITS - 1),
};

/* Where to sample, in 0..1, and the level of detail in fixed point, 0 when magnified. */
struct lookups {
    int vectors;
    vfloat u[VECTORS], v[VECTORS];
    vint detail[VECTORS];
};

/* The lower left of four texels, and their centres' distance from the sample in the low bits. */
struct footprint {
    vint index, x, y;
};

/* Red and blue; green and alpha. Each is -128 times its level. */
struct texel {
    vshort even, odd;
};

INLINE void wrap_all(const float *given, int vectors, rst_wrap mode, vfloat *wrapped)
{
    for (int v = 0; v < vectors; v++) {
        const vfloat t = vf_load(given + (ptrdiff_t)v * LANES);
        if (mode == RST_WRAP_REPEAT) {
            wrapped[v] = vf_positive(t - vf_floor(t));
        } else if (mode == RST_WRAP_MIRROR) {
            const vfloat half = t * 0.5F;
            wrapped[v] = vf_positive(1.0F - vf_abs(1.0F - 2.0F * (half - vf_floor(half))));
        } else {
            wrapped[v] = vf_saturate(t);
        }
    }
}

/* The level of detail is log2 of the texels in a pixel's longer side. A float's bits are its
 * logarithm, joined linearly between powers of two, and that of the square is close enough. */
static void find_detail(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                        struct lookups *at)
{
    const float aspect = (float)texture->height / (float)texture->width;
    const float width2 = (float)texture->width * (float)texture->width;
    for (int v = 0; v < at->vectors; v++) {
        const int i = v * LANES;
        const vfloat ux = vf_load(&batch->ddx[uv][i]);
        const vfloat uy = vf_load(&batch->ddy[uv][i]);
        const vfloat vx = vf_load(&batch->ddx[uv + 1][i]) * aspect;
        const vfloat vy = vf_load(&batch->ddy[uv + 1][i]) * aspect;
        const vfloat squared = vf_max(ux * ux + vx * vx, uy * uy + vy * vy) * width2;
        at->detail[v] = ((vint)vf_max(squared, vf_splat(1.0F)) - FLOAT_ONE_BITS) >>
                        (FLOAT_FRACTION_BITS + 1 - FRACTION_BITS);
    }
}

/* `nearest` is -1 in the lanes that take one texel, and 0 in those that filter four. `rounding` is
 * for a filter that will drop the low bits of x. */
INLINE struct footprint locate(vfloat u, vfloat v, vint width, vint height, vint nearest,
                               int32_t rounding)
{
    /* Add a texel for the border, less half of one when filtering. */
    const vint x = vi_truncate(u * vf_from_int(vi_shift_left(width, FRACTION_BITS))) +
                   (HALF + rounding + (nearest & (HALF - rounding)));
    const vint y = vi_truncate(v * vf_from_int(vi_shift_left(height, FRACTION_BITS))) +
                   (HALF + (nearest & HALF));
    return (struct footprint){(y >> FRACTION_BITS) * (width + BORDERS) + (x >> FRACTION_BITS),
                              x & ~nearest, y & ~nearest};
}

INLINE struct texel mix(struct texel a, struct texel b, vint fixed_point)
{
    const vint fraction = fixed_point & FRACTION;
    const vshort both = (vshort)(fraction | vi_shift_left(fraction, 16));
    return (struct texel){a.even + vs_scale(b.even - a.even, both),
                          a.odd + vs_scale(b.odd - a.odd, both)};
}

/* The upper row is at `upper_texels + upper_index`. */
INLINE struct texel filter(const uint32_t *texels, const struct footprint *at,
                           const uint32_t *upper_texels, vint upper_index)
{
    const vint across = at->x >> (FRACTION_BITS - ACROSS_BITS) & ((1 << ACROSS_BITS) - 1);
    struct texel lower;
    struct texel upper;
    vs_gather_mixed(texels, at->index, across, &lower.even, &lower.odd);
    vs_gather_mixed(upper_texels, upper_index, across, &upper.even, &upper.odd);
    return mix(lower, upper, at->y);
}

/* Filters every lane in the one level. */
static void filter_level(const rst_texture *texture, int index, const struct lookups *at,
                         struct texel *out)
{
    const struct level level = texture_level(texture, index);
    const uint32_t *texels = texture->texels + texture->level_start[index];
    const int vectors = at->vectors;
    struct footprint footprints[VECTORS];
    for (int v = 0; v < vectors; v++) {
        footprints[v] = locate(at->u[v], at->v[v], vi_splat(level.width), vi_splat(level.height),
                               vi_splat(0), ACROSS_ROUNDING);
    }
    for (int v = 0; v < vectors; v++)
        out[v] = filter(texels, &footprints[v], texels + level.pitch, footprints[v].index);
}

INLINE vint nearest_lanes(const rst_sampler *sampler, vint detail)
{
    return vi_select(vi_less(vi_splat(0), detail),
                     vi_splat(-(sampler->minify == RST_FILTER_NEAREST)),
                     vi_splat(-(sampler->magnify == RST_FILTER_NEAREST)));
}

/* Filters each lane in its own level: that of its detail plus `bias`, rounded down. */
INLINE void filter_lanes(const rst_texture *texture, int bias, bool linear,
                         const struct lookups *at, struct texel *out)
{
    const int vectors = at->vectors;
    struct footprint footprints[VECTORS];
    vint upper[VECTORS];
    for (int v = 0; v < vectors; v++) {
        const vint level =
            vi_min((at->detail[v] + bias) >> FRACTION_BITS, vi_splat(texture->level_count - 1));
        const vint width = vi_max(vi_splat(texture->width) >> level, vi_splat(1));
        const vint height = vi_max(vi_splat(texture->height) >> level, vi_splat(1));
        const vint nearest = linear ? vi_splat(0) : nearest_lanes(&texture->sampler, at->detail[v]);
        footprints[v] = locate(at->u[v], at->v[v], width, height, nearest, ACROSS_ROUNDING);
        footprints[v].index += vi_lookup16(texture->level_start, level);
        upper[v] = footprints[v].index + width + BORDERS;
    }
    const uint32_t *texels = texture->texels;
    for (int v = 0; v < vectors; v++)
        out[v] = filter(texels, &footprints[v], texels, upper[v]);
}

/* Bounds on the details of a batch: the bits that all have, and those that any has. */
struct detail_range {
    int32_t low, high;
};

static struct detail_range find_detail_range(const struct lookups *at)
{
    vint all = vi_splat(-1);
    vint any = vi_splat(0);
    for (int v = 0; v < at->vectors; v++) {
        all &= at->detail[v];
        any |= at->detail[v];
    }
    struct detail_range range = {-1, 0};
    for (int lane = 0; lane < LANES; lane++) {
        range.low &= all[lane];
        range.high |= any[lane];
    }
    return range;
}

static void filter_at(const rst_texture *texture, const struct lookups *at,
                      struct detail_range range, int bias, struct texel *out)
{
    const rst_sampler *sampler = &texture->sampler;
    const int last = texture->level_count - 1;
    const int finest = (range.low + bias) >> FRACTION_BITS;
    if (sampler->minify == RST_FILTER_NEAREST || sampler->magnify == RST_FILTER_NEAREST)
        filter_lanes(texture, bias, false, at, out);
    else if (finest >= last || finest == (range.high + bias) >> FRACTION_BITS)
        filter_level(texture, finest < last ? finest : last, at, out);
    else
        filter_lanes(texture, bias, true, at, out);
}

INLINE void store_texel(struct texel value, rst_lanes color[4], int i)
{
    const float scale = 1.0F / (255 << ACROSS_BITS);
    const vint even = (vint)-value.even;
    const vint odd = (vint)-value.odd;
    vf_store(&color[0][i], vf_from_int(even & 0xffff) * scale);
    vf_store(&color[1][i], vf_from_int(odd & 0xffff) * scale);
    vf_store(&color[2][i], vf_from_int(even >> 16) * scale);
    vf_store(&color[3][i], vf_from_int(odd >> 16) * scale);
}

static void sample_colors(const rst_texture *texture, const struct lookups *at,
                          struct detail_range range, rst_lanes color[4])
{
    const rst_mipmaps mipmaps = texture->sampler.mipmaps;
    const int vectors = at->vectors;
    struct texel finer[VECTORS];
    filter_at(texture, at, range, mipmaps == RST_MIPMAPS_NEAREST ? HALF - 1 : 0, finer);
    if (mipmaps != RST_MIPMAPS_LINEAR || (range.high & FRACTION) == 0) {
        for (int v = 0; v < vectors; v++)
            store_texel(finer[v], color, v * LANES);
        return;
    }
    struct texel coarser[VECTORS];
    filter_at(texture, at, range, FRACTION + 1, coarser);
    for (int v = 0; v < vectors; v++)
        store_texel(mix(finer[v], coarser[v], at->detail[v]), color, v * LANES);
}

static void sample_floats(const rst_texture *texture, const struct lookups *at, rst_lanes color[4])
{
    const bool nearest = texture->sampler.magnify == RST_FILTER_NEAREST;
    const float fraction_unit = 1.0F / (FRACTION + 1);
    for (int v = 0; v < at->vectors; v++) {
        const struct footprint found = locate(at->u[v], at->v[v], vi_splat(texture->width),
                                              vi_splat(texture->height), vi_splat(-nearest), 0);
        vint corners[4];
        vi_gather_pairs(texture->texels, found.index, &corners[0], &corners[1]);
        vi_gather_pairs(texture->texels + texture->width + BORDERS, found.index, &corners[2],
                        &corners[3]);
        const vfloat across = vf_from_int(found.x & FRACTION) * fraction_unit;
        const vfloat value = vf_mix(vf_mix((vfloat)corners[0], (vfloat)corners[1], across),
                                    vf_mix((vfloat)corners[2], (vfloat)corners[3], across),
                                    vf_from_int(found.y & FRACTION) * fraction_unit);
        const int i = v * LANES;
        vf_store(&color[0][i], nearest ? (vfloat)corners[0] : value);
        vf_store(&color[1][i], vf_splat(0.0F));
        vf_store(&color[2][i], vf_splat(0.0F));
        vf_store(&color[3][i], vf_splat(1.0F));
    }
}

void sample_texture(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                    rst_lanes color[4])
{
    struct lookups at;
    at.vectors = (batch->count + LANES - 1) / LANES;
    wrap_all(batch->varying[uv], at.vectors, texture->sampler.wrap_u, at.u);
    wrap_all(batch->varying[uv + 1], at.vectors, texture->sampler.wrap_v, at.v);
    if (texture->format == RST_FORMAT_FLOAT32) {
        sample_floats(texture, &at, color);
    } else if (texture_needs_derivatives(texture) && (batch->derivatives >> uv & 3) == 3) {
        find_detail(batch, texture, uv, &at);
        sample_colors(texture, &at, find_detail_range(&at), color);
    } else {
        for (int v = 0; v < at.vectors; v++)
            at.detail[v] = vi_splat(0);
        sample_colors(texture, &at, (struct detail_range){0, 0}, color);
    }
}
