/* Colours are filtered in 16-bit fixed point, two channels in a lane, at 1/128 of a texel across
 * and 1/32768 up and between levels. */
#include "texture/color.h"
#include "texture/lookups.h"

enum {
    VECTORS = LOOKUP_VECTORS,
    ACROSS_BITS = 7,
    ACROSS_ROUNDING = 1 << (FRACTION_BITS - ACROSS_BITS - 1),
};

/* Red and blue; green and alpha. Each is -128 times its level. */
struct texel {
    vshort even, odd;
};

INLINE struct texel mix(struct texel a, struct texel b, vint fixed_point)
{
    const vint fraction = fixed_point & FRACTION;
    const vshort both = (vshort)(fraction | vi_shift_left(fraction, 16));
    return (struct texel){a.even + vs_scale(b.even - a.even, both),
                          a.odd + vs_scale(b.odd - a.odd, both)};
}

INLINE vshort in_halves(int32_t low, int32_t high)
{
    return (vshort)vi_splat((int32_t)(((uint32_t)low & 0xffff) | (uint32_t)high << 16));
}

/* The sRGB curve on 128 times a level, to a tenth of a level: a quartic, and a line below the knee.
 * An alpha in the high half passes through. */
INLINE vshort decode_halves(vshort encoded, bool with_alpha)
{
    static const int32_t quartic[] = {-3899, 17476, 18397, 922, 35};
    static const int32_t identity[] = {0, 0, 0, INT16_MAX, 0};
    const int32_t knee = 10 << ACROSS_BITS;
    const int32_t toe_slope = 2560;
    const int32_t *high = with_alpha ? identity : quartic;
    const vshort x = vs_max(encoded, in_halves(knee, with_alpha ? 0 : knee));
    vshort sum = in_halves(quartic[0], high[0]);
    UNROLL
    for (int k = 1; k < 5; k++)
        sum = vs_scale(sum, x) + in_halves(quartic[k], high[k]);
    return vs_scale(in_halves(toe_slope, toe_slope), x - encoded) - sum;
}

INLINE struct texel decoded(vint texels)
{
    const vint level_bits = vi_splat(EVEN_BYTES << ACROSS_BITS);
    const vint odd = vi_shift_right_unsigned(texels, 8 - ACROSS_BITS) & level_bits;
    return (struct texel){
        decode_halves((vshort)(vi_shift_left(texels, ACROSS_BITS) & level_bits), false),
        decode_halves((vshort)odd, true)};
}

/* The upper row is at `upper_texels + upper_index`. */
INLINE struct texel filter(const uint32_t *texels, const struct footprint *at,
                           const uint32_t *upper_texels, vint upper_index, bool decode)
{
    if (decode) {
        vint corners[4];
        vi_gather_pairs(texels, at->index, &corners[0], &corners[1]);
        vi_gather_pairs(upper_texels, upper_index, &corners[2], &corners[3]);
        const vint across = at->x & -(2 * ACROSS_ROUNDING);
        return mix(mix(decoded(corners[0]), decoded(corners[1]), across),
                   mix(decoded(corners[2]), decoded(corners[3]), across), at->y);
    }
    const vint across = at->x >> (FRACTION_BITS - ACROSS_BITS) & ((1 << ACROSS_BITS) - 1);
    struct texel lower;
    struct texel upper;
    vs_gather_mixed(texels, at->index, across, &lower.even, &lower.odd);
    vs_gather_mixed(upper_texels, upper_index, across, &upper.even, &upper.odd);
    return mix(lower, upper, at->y);
}

/* Filters every lane in the one level. */
INLINE void filter_level(const rst_texture *texture, int index, const struct lookups *at,
                         bool decode, struct texel *out)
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
        out[v] = filter(texels, &footprints[v], texels + level.pitch, footprints[v].index, decode);
}

/* Filters each lane in its own level. */
INLINE void filter_lanes(const rst_texture *texture, int bias, bool linear,
                         const struct lookups *at, bool decode, struct texel *out)
{
    const int vectors = at->vectors;
    struct footprint footprints[VECTORS];
    for (int v = 0; v < vectors; v++) {
        const vint nearest = linear ? vi_splat(0) : nearest_lanes(&texture->sampler, at->detail[v]);
        footprints[v] = locate_in_levels(texture, at, v, bias, nearest, ACROSS_ROUNDING);
    }
    const uint32_t *texels = texture->texels;
    for (int v = 0; v < vectors; v++)
        out[v] = filter(texels, &footprints[v], texels, footprints[v].upper, decode);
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

INLINE void filter_as_needed(const rst_texture *texture, const struct lookups *at,
                             struct detail_range range, int bias, bool decode, struct texel *out)
{
    const rst_sampler *sampler = &texture->sampler;
    const int last = texture->level_count - 1;
    const int finest = (range.low + bias) >> FRACTION_BITS;
    if (sampler->minify == RST_FILTER_NEAREST || sampler->magnify == RST_FILTER_NEAREST)
        filter_lanes(texture, bias, false, at, decode, out);
    else if (!texture->cube && (finest >= last || finest == (range.high + bias) >> FRACTION_BITS))
        filter_level(texture, finest < last ? finest : last, at, decode, out);
    else
        filter_lanes(texture, bias, true, at, decode, out);
}

static void filter_at(const rst_texture *texture, const struct lookups *at,
                      struct detail_range range, int bias, bool decode, struct texel *out)
{
    if (decode)
        filter_as_needed(texture, at, range, bias, true, out);
    else
        filter_as_needed(texture, at, range, bias, false, out);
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

void filter_bytes(const rst_texture *texture, const struct lookups *at, bool decode,
                  rst_lanes color[4])
{
    const struct detail_range range = find_detail_range(at);
    const int vectors = at->vectors;
    struct texel finer[VECTORS];
    filter_at(texture, at, range, finer_bias(texture), decode, finer);
    if (texture->sampler.mipmaps != RST_MIPMAPS_LINEAR || (range.high & FRACTION) == 0) {
        for (int v = 0; v < vectors; v++)
            store_texel(finer[v], color, v * LANES);
        return;
    }
    struct texel coarser[VECTORS];
    filter_at(texture, at, range, FRACTION + 1, decode, coarser);
    for (int v = 0; v < vectors; v++)
        store_texel(mix(finer[v], coarser[v], at->detail[v]), color, v * LANES);
}
