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

/* Light meets dark at the horizon, the contrast by which the eye knows polished metal. The floor
 * is lit from the camera's left, so that a flat surface too has a gradient to reflect. */
INLINE vfloat room_light(vfloat3 direction, vfloat blur, vfloat steepness)
{
    const vfloat height = direction.y + 0.25F;
    const vfloat near_horizon = vf_positive(1.0F - 1.7F * vf_abs(height));
    const vfloat contrast = near_horizon * near_horizon * vf_positive(1.0F - 4.0F * blur);
    const vfloat wall = 0.38F + 0.12F * (direction.y + direction.z);
    const vfloat ground = 0.2F - 0.1F * direction.x + 0.08F * direction.z;
    return vf_mix(ground * (1.0F - 0.9F * contrast), wall * (1.0F + 1.1F * contrast),
                  smooth_step(height * steepness * 0.3F + 0.5F));
}

/* The light from a unit direction, as a surface of that roughness reflects it. With roughness 1
 * and a normal for the direction, it is what a matte surface gathers. */
INLINE vfloat studio_light(vfloat3 direction, vfloat roughness)
{
    static const struct {
        float x, y, z, energy;
    } lamps[3] = {
        {-0.50F, 0.62F, 0.6046F, 0.29F}, /* the key, above the camera's left */
        {0.86F, 0.12F, 0.4960F, 0.12F},  /* the fill, to its right */
        {0.30F, 0.55F, -0.7794F, 0.22F}, /* the rim, behind the scene */
    };
    /* Angles are measured as 1 - cosine. A lamp keeps its energy as it spreads. */
    const float lamp_size = 0.035F;
    const vfloat blur = 0.016F + 0.55F * roughness * roughness * roughness;
    const vfloat steepness = 0.5F / blur;
    vfloat lamplight = vf_splat(0.0F);
    UNROLL
    for (int i = 0; i < 3; i++) {
        const vfloat cosine = v3_dot(direction, v3_splat(lamps[i].x, lamps[i].y, lamps[i].z));
        lamplight +=
            lamps[i].energy * smooth_step((cosine - (1.0F - lamp_size)) * steepness + 1.0F);
    }
    return room_light(direction, blur, steepness) + lamplight / (lamp_size + blur);
}

#endif
