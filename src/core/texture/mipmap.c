/* Mipmaps. Each texel of a level is the level before it, filtered bilinearly at that
 * texel's centre: for even sizes, the mean of four. */
#include "texture/texture.h"

#include "texture/color.h"
#include "texture/rgb9e5.h"
#include "texture/srgb.h"

/* Where a smaller level's texel centres fall among the larger one's. */
struct taps {
    vint first;
    vfloat fraction;
};

INLINE struct taps taps_at(vint texel, int smaller, int larger)
{
    const vint last = vi_splat(smaller - 1);
    const vfloat centre = vf_from_int(vi_min(texel, last)) + 0.5F;
    const vfloat place = centre * ((float)larger / (float)smaller) - 0.5F;
    const vint first = vi_truncate(place);
    RSTI_ASSERT(vi_between(first, 0, larger - 1));
    return (struct taps){first, place - vf_from_int(first)};
}

INLINE vfloat channel_of(vint texels, int channel, bool encoded)
{
    const vfloat value = vf_from_int(byte_of(texels, channel)) * (1.0F / 255);
    return encoded ? srgb_to_linear(value) : value;
}

INLINE vint mix_colors(const vint corners[4], vfloat across, vfloat up, bool srgb)
{
    vfloat mixed[4];
    UNROLL
    for (int k = 0; k < 4; k++) {
        const bool encoded = srgb && k != ALPHA;
        vfloat values[4];
        UNROLL
        for (int i = 0; i < 4; i++)
            values[i] = channel_of(corners[i], k, encoded);
        mixed[k] = vf_bilinear(values, across, up);
        mixed[k] = encoded ? linear_to_srgb(mixed[k]) : mixed[k];
    }
    return pack_color(mixed);
}

/* Each colour is weighted by its alpha. With a cutoff, alphas are first made 0 or 1, so their mean
 * is the share of texels that a cut-out keeps. */
static vint mix_by_alpha(const vint corners[4], vfloat across, vfloat up, bool srgb, float cutoff)
{
    const float rounding = 1e-6F; /* must not cut an alpha that equals the cutoff */
    vfloat alphas[4];
    for (int i = 0; i < 4; i++) {
        alphas[i] = channel_of(corners[i], ALPHA, false);
        if (cutoff > 0)
            alphas[i] = vf_select(vf_less(alphas[i], vf_splat(cutoff - rounding)), vf_splat(0.0F),
                                  vf_splat(1.0F));
    }
    vfloat mixed[4];
    mixed[ALPHA] = vf_bilinear(alphas, across, up);
    const vfloat least = vf_splat(1e-4F); /* so that a wholly clear texel still gets a colour */
    for (int k = 0; k < ALPHA; k++) {
        vfloat values[4];
        for (int i = 0; i < 4; i++)
            values[i] = channel_of(corners[i], k, srgb) * (alphas[i] + least);
        mixed[k] = vf_bilinear(values, across, up) / (mixed[ALPHA] + least);
        mixed[k] = srgb ? linear_to_srgb(mixed[k]) : mixed[k];
    }
    return pack_color(mixed);
}

INLINE vint filter(const rst_texture *texture, struct level from, struct taps across,
                   struct taps up)
{
    const uint32_t *row = from.texels + up.first[0] * from.pitch;
    vint corners[4];
    vi_gather_pairs(row, across.first, &corners[0], &corners[1]);
    vi_gather_pairs(row + from.pitch, across.first, &corners[2], &corners[3]);
    if (texture->format == RST_FORMAT_RGB9E5)
        return pack_rgb9e5(bilinear_rgb9e5(corners, across.fraction, up.fraction));
    if (texture->transparent || texture->alpha_cutoff > 0) {
        const bool first = from.width == texture->width && from.height == texture->height;
        return mix_by_alpha(corners, across.fraction, up.fraction, texture->srgb,
                            first ? texture->alpha_cutoff : 0);
    }
    if (!texture->srgb && ((from.width | from.height) & 1) == 0)
        return mean_color(corners);
    return texture->srgb ? mix_colors(corners, across.fraction, up.fraction, true)
                         : mix_colors(corners, across.fraction, up.fraction, false);
}

/* A row's last vector spills into the border and what follows it, all of which is written later, or
 * into the spare texels. */
static void shrink(const rst_texture *texture, struct level from, struct level to)
{
    RSTI_ASSERT(to.width == max_int(from.width / 2, 1) && to.height == max_int(from.height / 2, 1));
    for (int y = 0; y < to.height; y++) {
        const struct taps up = taps_at(vi_splat(y), to.height, from.height);
        for (int x = 0; x < to.width; x += LANES) {
            const struct taps across = taps_at(vi_lane_numbers() + x, to.width, from.width);
            RSTI_ASSERT(texture_holds(texture, to.texels + y * to.pitch + x, LANES));
            vi_store(to.texels + y * to.pitch + x, filter(texture, from, across, up));
        }
    }
}

static void make_levels(rst_texture *texture, int given)
{
    for (int i = 0; i < texture->level_count; i++) {
        for (int face = 0; i >= given && face < texture_faces(texture); face++)
            shrink(texture, texture_face(texture, i - 1, face), texture_face(texture, i, face));
        rsti_texture_fill_borders(texture, i);
    }
    for (int i = texture->level_count - 1; texture->transparent && i >= 0; i--)
        bleed_level(texture, i);
}

extern const struct mipmap_kernels this_isa_mipmaps KERNEL(mipmap_kernels);

const struct mipmap_kernels this_isa_mipmaps = {make_levels};
