/* Colours are filtered in 16-bit fixed point, two channels in a lane, at 1/128 of a texel across
 * and 1/32768 up and between levels. */
#include "texture/color.h"
#include "texture/lookups.h"

/* Red and blue; green and alpha. Each is -128 times its byte, as vs_gather_mixed gives it. */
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

/* From sRGB to linear light, within a tenth of a byte's step. It takes 128 times a byte, and gives
 * the negated form of a struct texel. The curve is a quartic, by Horner's rule. Below the knee the
 * quartic is held at its value there, and the straight part takes off the rest. An alpha in the
 * high half gets the coefficients of the identity, and so passes through. */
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
    const vint byte_bits = vi_splat(EVEN_BYTES << ACROSS_BITS);
    const vint odd = vi_shift_right_unsigned(texels, 8 - ACROSS_BITS) & byte_bits;
    return (struct texel){
        decode_halves((vshort)(vi_shift_left(texels, ACROSS_BITS) & byte_bits), false),
        decode_halves((vshort)odd, true)};
}

INLINE struct texel filter(const uint32_t *texels, const struct footprints *at, int v,
                           bool one_level, unsigned how)
{
    RSTI_ASSERT(one_level == (at->pitch != 0));
    const uint32_t *lower_indices = at->lower + (ptrdiff_t)v * LANES;
    const uint32_t *upper_indices = one_level ? lower_indices : at->upper + (ptrdiff_t)v * LANES;
    const uint32_t *upper_texels = one_level ? texels + at->pitch : texels;
    if (how & SAMPLE_LINEAR) {
        vint corners[4];
        vi_gather_pairs(texels, vi_load(lower_indices), &corners[0], &corners[1]);
        vi_gather_pairs(upper_texels, vi_load(upper_indices), &corners[2], &corners[3]);
        /* Flat colour is common, above all the black of an emissive map. */
        if (mask_every(vi_equal((corners[0] ^ corners[1]) | (corners[1] ^ corners[2]) |
                                    (corners[2] ^ corners[3]),
                                vi_splat(0))))
            return decoded(corners[0]);
        const vint across = at->x[v] & -(2 * ACROSS_ROUNDING);
        return mix(mix(decoded(corners[0]), decoded(corners[1]), across),
                   mix(decoded(corners[2]), decoded(corners[3]), across), at->y[v]);
    }
    const vint across = at->x[v] >> (FRACTION_BITS - ACROSS_BITS) & ((1 << ACROSS_BITS) - 1);
    struct texel lower;
    struct texel upper;
    vs_gather_mixed(texels, lower_indices, across, &lower.even, &lower.odd);
    vs_gather_mixed(upper_texels, upper_indices, across, &upper.even, &upper.odd);
    return mix(lower, upper, at->y[v]);
}

INLINE void store_texel(struct texel value, unsigned how, rst_lanes color[4], int i)
{
    const float scale = 1.0F / (255 << ACROSS_BITS);
    const vint even = (vint)-value.even;
    const vint odd = (vint)-value.odd;
    vf_store(&color[3][i], vf_from_int(odd >> 16) * scale);
    if (how & SAMPLE_ALPHA)
        return;
    vf_store(&color[0][i], vf_from_int(even & 0xffff) * scale);
    vf_store(&color[1][i], vf_from_int(odd & 0xffff) * scale);
    vf_store(&color[2][i], vf_from_int(even >> 16) * scale);
}

INLINE void filter_levels(const uint32_t *texels, const rst_texture *next, const struct lookups *at,
                          bool one_level, unsigned how, rst_lanes color[4])
{
    const int vectors = at->vectors;
    const struct footprints *finer = &at->levels[0];
    const struct footprints *coarser = &at->levels[1];
    if (at->level_count == 1) {
        for (int v = 0; v < vectors; v++) {
            if (next)
                prefetch_vector(next->texels, finer, v, one_level);
            store_texel(filter(texels + finer->start, finer, v, one_level, how), how, color,
                        v * LANES);
        }
        return;
    }
    for (int v = 0; v < vectors; v++) {
        if (next) {
            prefetch_vector(next->texels, finer, v, one_level);
            prefetch_vector(next->texels, coarser, v, one_level);
        }
        store_texel(mix(filter(texels + finer->start, finer, v, one_level, how),
                        filter(texels + coarser->start, coarser, v, one_level, how), at->detail[v]),
                    how, color, v * LANES);
    }
}

INLINE void filter_as(const rst_texture *texture, const rst_texture *next, const struct lookups *at,
                      unsigned how, rst_lanes color[4])
{
    if (at->levels[0].pitch)
        filter_levels(texture->texels, next, at, true, how, color);
    else
        filter_levels(texture->texels, next, at, false, how, color);
}

void filter_bytes(const rst_texture *texture, const rst_texture *next,
                  const struct lookups *restrict at, unsigned how, rst_lanes color[restrict 4])
{
    RSTI_ASSERT(texture->storage == STORED_AS_BYTES && int_between(at->level_count, 1, 2));
    RSTI_ASSERT(!next || next->texel_count == texture->texel_count);
    if (texture->sampler.decode_srgb)
        how |= SAMPLE_LINEAR;
    if (how == 0)
        filter_as(texture, next, at, 0, color);
    else if (how == SAMPLE_ALPHA)
        filter_as(texture, NULL, at, SAMPLE_ALPHA, color);
    else if (how == SAMPLE_LINEAR)
        filter_as(texture, next, at, SAMPLE_LINEAR, color);
    else
        filter_as(texture, NULL, at, SAMPLE_LINEAR | SAMPLE_ALPHA, color);
}

/* Where a picture is drawn upright, at about its own size or larger, a vector's texels lie close
 * together in one row. Choosing among 16 neighbours is much quicker than a gather. */
INLINE vint read_texels(const uint32_t *texels, const int32_t index[LANES], ptrdiff_t available)
{
    const vint from_first = vi_load(index) - index[0];
    if (mask_every(vi_equal(from_first >> 4, vi_splat(0))) && index[0] + 16 <= available)
        return vi_lookup16((const int32_t *)texels + index[0], from_first);
    return vi_gather(texels, vi_load(index));
}

void pick_nearest_bytes(const rst_texture *texture, const struct lookups *restrict at,
                        rst_lanes color[restrict 4])
{
    RSTI_ASSERT(texture->storage == STORED_AS_BYTES && !texture->cube && !texture->general);
    const struct level level = texture_level(texture, 0);
    const int vectors = at->vectors;
    const ptrdiff_t available = texture->texels + texture->texel_count - level.texels;
    /* As one loop, the steps would form too long a chain for the CPU to overlap many vectors. */
    int32_t indices[VECTORS][LANES];
    for (int v = 0; v < vectors; v++) {
        RSTI_ASSERT(vf_between(at->u[v], 0, 1) && vf_between(at->v[v], 0, 1));
        /* A coordinate of 1 finds the border. */
        const vint x = vi_truncate(at->u[v] * (float)level.width);
        const vint y = vi_truncate(at->v[v] * (float)level.height);
        vi_store(indices[v], y * (int32_t)level.pitch + x);
    }
    vint texels[VECTORS];
    for (int v = 0; v < vectors; v++)
        texels[v] = read_texels(level.texels, indices[v], available);
    for (int v = 0; v < vectors; v++) {
        UNROLL
        for (int k = 0; k < 4; k++)
            store_lanes(color[k], v, vf_from_int(byte_of(texels[v], k)) * (1.0F / UINT8_MAX));
    }
}
