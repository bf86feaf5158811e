/* From linear light of any brightness to the range of a screen, and back for light that has been
 * through the screen's picture, as what lies behind glass has. */
#ifndef RASTRUM_SHADING_PBR_TONE_MAP_H
#define RASTRUM_SHADING_PBR_TONE_MAP_H

#include "simd/lanes.h"

/* Khronos PBR Neutral takes away the grey that a highlight adds to every colour, leaves colours as
 * they are up to a knee, and then eases them towards white. */
static const float neutral_grey = 0.04F;
static const float neutral_knee = 0.76F;
static const float neutral_headroom = 0.24F;
static const float neutral_desaturation = 0.15F;

INLINE vfloat3 neutral(vfloat3 color)
{
    const vfloat least = vf_clamp(v3_least(color), 0, 2 * neutral_grey);
    color = v3_sub(color, v3_all(least - least * least * (0.25F / neutral_grey)));
    const vfloat peak = v3_largest(color);
    const vmask bright = vf_less(vf_splat(neutral_knee), peak);
    if (!mask_any(bright))
        return color;
    const vfloat eased =
        1.0F - neutral_headroom * neutral_headroom / (peak + (neutral_headroom - neutral_knee));
    const vfloat whiteness = 1.0F - 1.0F / (neutral_desaturation * (peak - eased) + 1.0F);
    return v3_select(bright, v3_mix(v3_scale(color, eased / peak), v3_all(eased), whiteness),
                     color);
}

/* The inverse of `neutral`. That curve adds white to every bright colour, so some pure colours are
 * not the image of any. Such a one is taken as the brightest whose channels stay at or above 0. */
INLINE vfloat3 undo_neutral(vfloat3 color)
{
    const vfloat eased = v3_largest(color);
    const vfloat exact =
        neutral_headroom * neutral_headroom / vf_max(1.0F - eased, vf_splat(0.004F)) +
        (neutral_knee - neutral_headroom);
    const vfloat purest = v3_least(color) / vf_max(eased - v3_least(color), vf_splat(1e-6F));
    const vfloat excess = vf_min((exact - eased) * neutral_desaturation, purest);
    const vfloat3 pure = v3_sub(v3_scale(color, 1.0F + excess), v3_all(eased * excess));
    color = v3_select(vf_less(vf_splat(neutral_knee), eased),
                      v3_scale(pure, 1.0F + excess / (neutral_desaturation * eased)), color);
    const vfloat least = vf_clamp(v3_least(color), 0, neutral_grey);
    return v3_add(color, v3_all(vf_sqrt(least * (4 * neutral_grey)) - least));
}

/* Stephen Hill's fit of ACES: into its primaries, a rational curve, and out again. */
static const float aces_gain = 1 / 0.6F;
static const float aces_above[3] = {1, 0.0245786F, -0.000090537F};
static const float aces_below[3] = {0.983729F, 0.4329510F, 0.238081F};

INLINE vfloat aces_curve(vfloat x)
{
    x = vf_clamp(x * aces_gain, 0, 1e6F);
    return (x * (x + aces_above[1]) + aces_above[2]) /
           (x * (aces_below[0] * x + aces_below[1]) + aces_below[2]);
}

INLINE vfloat undo_aces_curve(vfloat y)
{
    const vfloat a = aces_above[0] - y * aces_below[0];
    const vfloat b = aces_above[1] - y * aces_below[1];
    const vfloat c = aces_above[2] - y * aces_below[2];
    return (vf_sqrt(b * b - 4.0F * a * c) - b) / (2 * aces_gain * a);
}

INLINE vfloat3 aces(vfloat3 color)
{
    static const float into[3][3] = {{0.59719F, 0.35458F, 0.04823F},
                                     {0.07600F, 0.90834F, 0.01566F},
                                     {0.02840F, 0.13383F, 0.83777F}};
    static const float out_of[3][3] = {{1.60475F, -0.53108F, -0.07367F},
                                       {-0.10208F, 1.10813F, -0.00605F},
                                       {-0.00327F, -0.07276F, 1.07602F}};
    color = turn(into, color);
    return turn(out_of, (vfloat3){aces_curve(color.x), aces_curve(color.y), aces_curve(color.z)});
}

INLINE vfloat3 undo_aces(vfloat3 color)
{
    static const float into[3][3] = {{0.643038F, 0.311187F, 0.045775F},
                                     {0.059269F, 0.931436F, 0.009295F},
                                     {0.005962F, 0.063929F, 0.930118F}};
    static const float out_of[3][3] = {{1.764741F, -0.675778F, -0.088963F},
                                       {-0.147028F, 1.160252F, -0.013224F},
                                       {-0.036337F, -0.162436F, 1.198773F}};
    color = turn(into, color);
    return turn(out_of, (vfloat3){undo_aces_curve(color.x), undo_aces_curve(color.y),
                                  undo_aces_curve(color.z)});
}

INLINE vfloat3 tone_map(rst_tone_map curve, vfloat3 color)
{
    if (curve == RST_TONE_MAP_NONE)
        return color;
    return curve == RST_TONE_MAP_ACES ? aces(color) : neutral(color);
}

INLINE vfloat3 undo_tone_map(rst_tone_map curve, vfloat3 color)
{
    if (curve == RST_TONE_MAP_NONE)
        return color;
    return curve == RST_TONE_MAP_ACES ? undo_aces(color) : undo_neutral(color);
}

#endif
