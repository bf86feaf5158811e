/* The studio that surrounds a pbr scene, in eye space: bright walls over a darker floor, and
 * three soft lamps. It is a formula, so blurring it for a rough surface only widens its edges. */
#ifndef RASTRUM_SHADING_PBR_STUDIO_H
#define RASTRUM_SHADING_PBR_STUDIO_H

#include "simd/math.h"

INLINE vfloat smooth_step(vfloat t)
{
    t = vf_saturate(t);
    return t * t * (3.0F - 2.0F * t);
}

/* How far a surface of some roughness spreads the studio's edges. Angles are measured as
 * 1 - cosine. */
struct blur {
    vfloat width, steepness;
};

INLINE struct blur blur_for(vfloat roughness)
{
    const vfloat width = 0.016F + 0.55F * roughness * roughness * roughness;
    return (struct blur){width, 0.5F / width};
}

/* Light meets dark at the horizon, the contrast by which the eye knows polished metal. The floor
 * is lit from the camera's left, so that a flat surface too has a gradient to reflect. A `matte`
 * surface blurs all of that contrast away. */
INLINE vfloat room_light(vfloat3 direction, struct blur blur, bool matte)
{
    const vfloat height = direction.y + 0.25F;
    const vfloat near_horizon = vf_positive(1.0F - 1.7F * vf_abs(height));
    const vfloat contrast =
        matte ? vf_splat(0.0F)
              : near_horizon * near_horizon * vf_positive(1.0F - 4.0F * blur.width);
    const vfloat wall = 0.38F + 0.12F * (direction.y + direction.z);
    const vfloat ground = 0.2F - 0.1F * direction.x + 0.08F * direction.z;
    return vf_mix(ground * (1.0F - 0.9F * contrast), wall * (1.0F + 1.1F * contrast),
                  smooth_step(height * blur.steepness * 0.3F + 0.5F));
}

/* A lamp keeps its energy as it spreads. */
INLINE vfloat lamp_light(vfloat3 direction, struct blur blur)
{
    static const struct {
        float x, y, z, energy;
    } lamps[3] = {
        {-0.50F, 0.62F, 0.6046F, 0.29F}, /* the key, above the camera's left */
        {0.86F, 0.12F, 0.4960F, 0.12F},  /* the fill, to its right */
        {0.30F, 0.55F, -0.7794F, 0.22F}, /* the rim, behind the scene */
    };
    const float lamp_size = 0.035F;
    vfloat light[3];
    UNROLL
    for (int i = 0; i < 3; i++) {
        const vfloat cosine = v3_dot(direction, v3_splat(lamps[i].x, lamps[i].y, lamps[i].z));
        light[i] =
            lamps[i].energy * smooth_step((cosine - (1.0F - lamp_size)) * blur.steepness + 1.0F);
    }
    return (light[0] + light[1] + light[2]) / (lamp_size + blur.width);
}

#endif
