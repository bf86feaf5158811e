/* The studio that surrounds a pbr scene, in eye space: a bright ceiling over a dark floor, and
 * three soft lamps. It is a formula, so blurring it for a rough surface only widens its edges. */
#ifndef RASTRUM_SHADING_STUDIO_H
#define RASTRUM_SHADING_STUDIO_H

#include "platform/simd_math.h"

INLINE vfloat smooth_step(vfloat t)
{
    t = vf_saturate(t);
    return t * t * (3.0F - 2.0F * t);
}

/* The light from a unit direction, as a surface of that roughness reflects it. With roughness 1
 * and a normal for the direction, it is what a matte surface gathers. */
INLINE vfloat studio_light(vfloat3 direction, vfloat roughness)
{
    static const struct {
        float x, y, z, energy;
    } lamps[3] = {
        {-0.50F, 0.62F, 0.6046F, 0.36F}, /* the key, above the camera's left */
        {0.86F, 0.12F, 0.4960F, 0.14F},  /* the fill, to its right */
        {0.30F, 0.55F, -0.7794F, 0.22F}, /* the rim, behind the scene */
    };
    /* Angles are measured as 1 - cosine. A lamp keeps its energy as it spreads. */
    const float lamp_size = 0.045F;
    const vfloat blur = 0.004F + 0.55F * roughness * roughness * roughness;
    const vfloat steepness = 0.5F / blur;
    vfloat lamplight = vf_splat(0.0F);
    UNROLL
    for (int i = 0; i < 3; i++) {
        const vfloat cosine = v3_dot(direction, v3_splat(lamps[i].x, lamps[i].y, lamps[i].z));
        lamplight +=
            lamps[i].energy * smooth_step((cosine - (1.0F - lamp_size)) * steepness + 1.0F);
    }
    const vfloat above_floor = smooth_step((direction.y + 0.18F) * steepness * 0.4F + 0.5F);
    const vfloat wall = 0.34F + 0.12F * direction.y + 0.08F * direction.z;
    return vf_mix(0.13F + 0.05F * direction.y, wall, above_floor) + lamplight / (lamp_size + blur);
}

#endif
