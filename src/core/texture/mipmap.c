/* Mipmaps. Each texel of a level is the level before it, filtered bilinearly at that
 * texel's centre: for even sizes, the mean of four, or of eight in a 3D texture. */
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

/* `halves` says that all four weigh the same. `cutoff` is as for mix_by_alpha. */
INLINE vint mix_texels(const rst_texture *texture, const vint corners[4], vfloat across, vfloat up,
                       bool halves, float cutoff)
{
    if (texture->storage == STORED_AS_RGB9E5)
        return pack_rgb9e5(bilinear_rgb9e5(corners, across, up));
    if (texture->storage == STORED_AS_FLOATS) {
        return (vint)mix_floats(mix_floats((vfloat)corners[0], (vfloat)corners[1], across),
                                mix_floats((vfloat)corners[2], (vfloat)corners[3], across), up);
    }
    const bool srgb = texture->srgb || texture->sampler.decode_srgb;
    if (texture->transparent || texture->alpha_cutoff > 0)
        return mix_by_alpha(corners, across, up, srgb, cutoff);
    if (!srgb && halves)
        return mean_color(corners);
    return srgb ? mix_colors(corners, across, up, true) : mix_colors(corners, across, up, false);
}

INLINE vint filter(const rst_texture *texture, struct level from, struct taps across,
                   struct taps up, float cutoff)
{
    const uint32_t *row = from.texels + up.first[0] * from.pitch;
    vint corners[4];
    vi_gather_pairs(row, across.first, &corners[0], &corners[1]);
    vi_gather_pairs(row + from.pitch, across.first, &corners[2], &corners[3]);
    return mix_texels(texture, corners, across.fraction, up.fraction,
                      ((from.width | from.height) & 1) == 0, cutoff);
}

/* Mixes into a 3D texture's texels their share of the farther of two slices. */
static vint mix_in_slice(const rst_texture *texture, vint near, struct level far,
                         struct taps across, struct taps up, vfloat share, float cutoff)
{
    const vint behind = filter(texture, far, across, up, cutoff);
    return mix_texels(texture, (vint[4]){near, behind, near, behind}, share, vf_splat(0.0F), false,
                      0);
}

/* A row's last vector spills into the border and what follows it, all of which is written later, or
 * into the spare texels. */
static void shrink(const rst_texture *texture, int index, int layer, int plane)
{
    const struct taps deep = taps_at(vi_splat(layer), texture_layers(texture, index),
                                     texture_layers(texture, index - 1));
    const bool two_slices = deep.fraction[0] > 0;
    const struct level near =
        in_plane(texture, texture_layer(texture, index - 1, deep.first[0]), plane);
    const struct level far =
        in_plane(texture, texture_layer(texture, index - 1, deep.first[0] + two_slices), plane);
    const struct level to = in_plane(texture, texture_layer(texture, index, layer), plane);
    RSTI_ASSERT(plane > 0 ||
                texture_holds(texture, to.texels + (to.height - 1) * to.pitch, to.width + LANES));
    const float cutoff = index == 1 ? texture->alpha_cutoff : 0;
    for (int y = 0; y < to.height; y++) {
        const struct taps up = taps_at(vi_splat(y), to.height, near.height);
        for (int x = 0; x < to.width; x += LANES) {
            const struct taps across = taps_at(vi_lane_numbers() + x, to.width, near.width);
            vint texels = filter(texture, near, across, up, cutoff);
            if (two_slices)
                texels = mix_in_slice(texture, texels, far, across, up, deep.fraction, cutoff);
            vi_store(to.texels + y * to.pitch + x, texels);
        }
    }
}

static void make_levels(rst_texture *texture, int given)
{
    for (int i = 0; i < texture->level_count; i++) {
        for (int plane = 0; i >= given && plane < texture->planes; plane++)
            for (int layer = 0; layer < texture_layers(texture, i); layer++)
                shrink(texture, i, layer, plane);
        rsti_texture_fill_borders(texture, i);
    }
    for (int i = texture->level_count - 1; texture->transparent && i >= 0; i--)
        bleed_level(texture, i);
}

extern const struct mipmap_kernels this_isa_mipmaps KERNEL(mipmap_kernels);

const struct mipmap_kernels this_isa_mipmaps = {make_levels};
