/* The terms that glTF's lobes are made of. Each is pi times the specification's, as a light of
 * strength 1 makes a white matte surface white. */
#ifndef RASTRUM_SHADING_PBR_BRDF_H
#define RASTRUM_SHADING_PBR_BRDF_H

#include "simd/math.h"

static const float least_roughness = 0.045F; /* a perfect mirror's highlight would be a point */

/* Schlick's weight of the reflectance at grazing angles. */
INLINE vfloat grazing_share(vfloat cosine)
{
    const vfloat t = vf_max(1.0F - cosine, vf_splat(1e-4F));
    return t * t * (t * t) * t;
}

INLINE vfloat3 fresnel(vfloat3 head_on, vfloat grazing)
{
    return v3_mix(head_on, v3_splat(1, 1, 1), grazing);
}

/* Of light that meets a surface head-on, from one index of refraction to another. */
INLINE vfloat reflectance_between(vfloat from, vfloat to)
{
    const vfloat ratio = (to - from) / (to + from);
    return ratio * ratio;
}

INLINE vfloat view_cosine_of(vfloat3 normal, vfloat3 to_eye)
{
    return vf_clamp(vf_abs(v3_dot(normal, to_eye)), 1e-3F, 1.0F);
}

/* The GGX distribution times Smith's height-correlated visibility. */
INLINE vfloat ggx(vfloat roughness, vfloat n_l, vfloat n_v, vfloat n_h)
{
    const vfloat alpha = roughness * roughness;
    const vfloat alpha2 = alpha * alpha;
    const vfloat spread = (1.0F - n_h * n_h) + n_h * n_h * alpha2;
    const vfloat masking = n_l * vf_sqrt(n_v * n_v * (1.0F - alpha2) + alpha2) +
                           n_v * vf_sqrt(n_l * n_l * (1.0F - alpha2) + alpha2);
    return 0.5F * alpha2 / (spread * spread * masking);
}

/* The middle of what a rough surface reflects leans from the mirror's direction to the normal. */
INLINE vfloat3 lobe_direction(vfloat3 normal, vfloat3 to_eye, vfloat roughness)
{
    const vfloat3 mirrored = v3_sub(v3_scale(normal, 2.0F * v3_dot(normal, to_eye)), to_eye);
    return v3_mix(mirrored, normal, roughness * roughness * 0.7F);
}

#endif
