/* Colours are filtered in 16-bit fixed point, two channels in a lane, at 1/128 of a texel across
 * and 1/32768 up and between levels. */
#include "texture/color.h"
#include "texture/lookups.h"

/* Red and blue; green and alpha. Each is -128 times its byte, as vs_gather_mixed gives it. */
struct texel {
    vshort even, odd;
};

INLINE vshort mix_halves(vshort a, vshort b, vint fixed_point)
{
    const vint fraction = fixed_point & FRACTION;
    return a + vs_scale(b - a, (vshort)(fraction | vi_shift_left(fraction, 16)));
}

INLINE struct texel mix(struct texel a, struct texel b, vint fixed_point)
{
    return (struct texel){mix_halves(a.even, b.even, fixed_point),
                          mix_halves(a.odd, b.odd, fixed_point)};
}

INLINE vshort in_halves(int32_t low, int32_t high)
{
    return (vshort)vi_splat((int32_t)(((uint32_t)low & 0xffff) | (uint32_t)high << 16));
}

/* The byte below which the sRGB curve is straight. */
enum { KNEE = 10 };

/* The curved part of the way from sRGB to linear light: a quartic, by Horner's rule. It takes and
 * gives 128 times a byte. An alpha in the high half gets the coefficients of the identity. */
INLINE vshort along_curve(vshort x, bool with_alpha)
{
    static const int32_t quartic[] = {-3899, 17476, 18397, 922, 35};
    static const int32_t identity[] = {0, 0, 0, INT16_MAX, 0};
    const int32_t *high = with_alpha ? identity : quartic;
    vshort sum = in_halves(quartic[0], high[0]);
    UNROLL
    for (int k = 1; k < 5; k++)
        sum = vs_scale(sum, x) + in_halves(quartic[k], high[k]);
    return sum;
}

/* From sRGB to linear light, within a tenth of a byte's step, in the negated form of a struct
 * texel. Below the knee the quartic is held at its value there, and the straight part takes off the
 * rest. */
INLINE vshort decode_halves(vshort encoded, bool with_alpha)
{
    const int32_t knee = KNEE << ACROSS_BITS;
    const int32_t toe_slope = 2560;
    const vshort x = vs_max(encoded, in_halves(knee, with_alpha ? 0 : knee));
    return vs_scale(in_halves(toe_slope, toe_slope), x - encoded) - along_curve(x, with_alpha);
}

INLINE vshort even_bytes(vint words)
{
    return (vshort)(vi_shift_left(words, ACROSS_BITS) & EVEN_BYTES << ACROSS_BITS);
}

INLINE vshort odd_bytes(vint words)
{
    return (vshort)(vi_shift_right_unsigned(words, 8 - ACROSS_BITS) & EVEN_BYTES << ACROSS_BITS);
}

INLINE struct texel decoded(vint texels)
{
    return (struct texel){decode_halves(even_bytes(texels), false),
                          decode_halves(odd_bytes(texels), true)};
}

/* `c` is a footprint's lower left, lower right, upper left and upper right texels. */
INLINE struct texel filter_encoded(const vint c[4], vint across, vint up)
{
    /* Flat colour is common, above all the black of an emissive map. */
    if (mask_every(vi_equal((c[0] ^ c[1]) | (c[1] ^ c[2]) | (c[2] ^ c[3]), vi_splat(0))))
        return decoded(c[0]);
    return mix(mix(decoded(c[0]), decoded(c[1]), across), mix(decoded(c[2]), decoded(c[3]), across),
               up);
}

/* The same bits in half the work, for texels that are opaque and have no byte below the knee, as
 * most have. The toe drops out, and the upper row's green takes the place of the lower's alpha. */
INLINE struct texel filter_above_knee(const vint c[4], vint across, vint up)
{
    vshort even[4];
    vshort greens[2];
    UNROLL
    for (int i = 0; i < 4; i++)
        even[i] = -along_curve(even_bytes(c[i]), false);
    UNROLL
    for (int i = 0; i < 2; i++)
        greens[i] = -along_curve(odd_bytes((c[i] & 0xffff) | vi_shift_left(c[2 + i], 16)), false);
    const vint rows = (vint)mix_halves(greens[0], greens[1], across);
    const vint green = (vint)mix_halves((vshort)rows, (vshort)(rows >> 16), up) & 0xffff;
    const vint opaque = (vint)decoded(vi_splat(-1)).odd & ~0xffff;
    return (struct texel){
        mix_halves(mix_halves(even[0], even[1], across), mix_halves(even[2], even[3], across), up),
        (vshort)(green | opaque)};
}

/* The rows of a vector's footprints. */
struct rows {
    const uint32_t *lower_texels, *lower_indices, *upper_texels, *upper_indices;
};

INLINE struct rows rows_of(const uint32_t *texels, const struct footprints *at, int v,
                           bool one_level)
{
    RSTI_ASSERT(one_level == (at->pitch != 0));
    const uint32_t *lower = at->lower + (ptrdiff_t)v * LANES;
    texels += at->start;
    return one_level ? (struct rows){texels, lower, texels + at->pitch, lower}
                     : (struct rows){texels, lower, texels, at->upper + (ptrdiff_t)v * LANES};
}

/* Texels are decoded before they are mixed, which is so long a chain that the loads of the next
 * vector would wait behind it. So a whole level's texels are fetched first. */
INLINE void filter_encoded_level(const uint32_t *texels, const rst_texture *next,
                                 const struct footprints *at, int vectors, bool one_level,
                                 struct texel *out)
{
    vint corners[VECTORS][4];
    vint least = vi_splat(-1);
    for (int v = 0; v < vectors; v++) {
        const struct rows rows = rows_of(texels, at, v, one_level);
        vint *c = corners[v];
        vi_load_pairs(rows.lower_texels, rows.lower_indices, &c[0], &c[1]);
        vi_load_pairs(rows.upper_texels, rows.upper_indices, &c[2], &c[3]);
        least =
            vi_min_bytes(least, vi_min_bytes(vi_min_bytes(c[0], c[1]), vi_min_bytes(c[2], c[3])));
    }
    const vint limits = vi_splat((int32_t)(OPAQUE_BLACK | KNEE * 0x010101U));
    const bool above_knee = mask_every(vi_equal(vi_min_bytes(least, limits), limits));
    for (int v = 0; v < vectors; v++) {
        if (next)
            prefetch_vector(next->texels, at, v, one_level);
        const vint across = at->x[v] & -(2 * ACROSS_ROUNDING);
        out[v] = above_knee ? filter_above_knee(corners[v], across, at->y[v])
                            : filter_encoded(corners[v], across, at->y[v]);
    }
}

INLINE struct texel filter(const uint32_t *texels, const struct footprints *at, int v,
                           bool one_level)
{
    const struct rows rows = rows_of(texels, at, v, one_level);
    const vint across = at->x[v] >> (FRACTION_BITS - ACROSS_BITS) & ((1 << ACROSS_BITS) - 1);
    struct texel lower;
    struct texel upper;
    vs_gather_mixed(rows.lower_texels, rows.lower_indices, across, &lower.even, &lower.odd);
    vs_gather_mixed(rows.upper_texels, rows.upper_indices, across, &upper.even, &upper.odd);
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
    if (how & SAMPLE_LINEAR) {
        struct texel levels[2][VECTORS];
        for (int i = 0; i < at->level_count; i++)
            filter_encoded_level(texels, next, &at->levels[i], vectors, one_level, levels[i]);
        for (int v = 0; v < vectors; v++)
            store_texel(at->level_count == 1 ? levels[0][v]
                                             : mix(levels[0][v], levels[1][v], at->detail[v]),
                        how, color, v * LANES);
        return;
    }
    if (at->level_count == 1) {
        for (int v = 0; v < vectors; v++) {
            if (next)
                prefetch_vector(next->texels, finer, v, one_level);
            store_texel(filter(texels, finer, v, one_level), how, color, v * LANES);
        }
        return;
    }
    for (int v = 0; v < vectors; v++) {
        if (next) {
            prefetch_vector(next->texels, finer, v, one_level);
            prefetch_vector(next->texels, coarser, v, one_level);
        }
        store_texel(mix(filter(texels, finer, v, one_level), filter(texels, coarser, v, one_level),
                        at->detail[v]),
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
