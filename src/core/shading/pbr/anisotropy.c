/* KHR_materials_anisotropy: grooves that make the base rougher along one direction. */
#include "shading/pbr/lobes.h"

void prepare_anisotropy(const struct shading *s, struct anisotropy *lobe)
{
    const rst_map *map = &s->extensions->maps[RST_MAP_ANISOTROPY];
    const float *rotation = s->u->anisotropy_turn;
    rst_lanes texel[4];
    if (map->texture)
        sample_map(s->batch, map, 0, texel, NULL);
    for (int v = 0; v < s->vectors; v++) {
        const vfloat3 given = map->texture ? load_three(texel, v) : v3_splat(1, 0.5F, 1);
        const vfloat x = 2.0F * given.x - 1.0F;
        const vfloat y = 2.0F * given.y - 1.0F;
        const vfloat3 normal = s->points.normal[v];
        vfloat3 tangent;
        vfloat3 bitangent;
        find_tangents(s, v, normal, &tangent, &bitangent);
        const vfloat3 along = v3_add(v3_scale(tangent, rotation[0] * x - rotation[1] * y),
                                     v3_scale(bitangent, rotation[1] * x + rotation[0] * y));
        lobe->bitangent[v] = v3_normalize(v3_cross(normal, along));
        lobe->tangent[v] = v3_cross(lobe->bitangent[v], normal);
        lobe->strength[v] = vf_saturate(s->extensions->anisotropy * given.z);
    }
}

/* One lookup stands for the stretched lobe: that of a normal bent towards the eye, about the
 * grooves. */
void find_anisotropic_lobes(const struct shading *s, const struct anisotropy *lobe,
                            vfloat3 *directions)
{
    for (int v = 0; v < s->vectors; v++) {
        const vfloat3 to_eye = s->points.to_eye[v];
        const vfloat3 groove = lobe->bitangent[v];
        const vfloat roughness = s->base.roughness[v];
        const vfloat3 facing = v3_sub(to_eye, v3_scale(groove, v3_dot(groove, to_eye)));
        const vfloat kept = 1.0F - lobe->strength[v] * (1.0F - roughness);
        const vfloat3 bent =
            v3_normalize(v3_mix(facing, s->points.normal[v], kept * kept * (kept * kept)));
        directions[v] = lobe_direction(bent, to_eye, roughness);
    }
}

INLINE vfloat stretched_length(const struct anisotropy *lobe, int v, vfloat3 direction,
                               vfloat3 scale, vfloat cosine)
{
    const vfloat3 local = {v3_dot(lobe->tangent[v], direction),
                           v3_dot(lobe->bitangent[v], direction), cosine};
    const vfloat3 stretched = v3_multiply(local, scale);
    return vf_sqrt(v3_dot(stretched, stretched));
}

void find_anisotropic_highlights(const struct shading *s, const struct anisotropy *lobe,
                                 const struct light_angles *at, vfloat *highlights)
{
    const vfloat one = vf_splat(1.0F);
    for (int v = 0; v < s->vectors; v++) {
        const vfloat across = s->base.roughness[v] * s->base.roughness[v];
        const vfloat along = vf_mix(across, one, lobe->strength[v] * lobe->strength[v]);
        const vfloat n_v = s->base.view_cosine[v];
        const vfloat3 alphas = {along, across, one};
        const vfloat root = stretched_length(lobe, v, at->halfway[v],
                                             (vfloat3){one / along, one / across, one}, at->n_h[v]);
        const vfloat spread = vf_max(root * root, vf_splat(1e-6F));
        const vfloat masking =
            at->n_l[v] * stretched_length(lobe, v, s->points.to_eye[v], alphas, n_v) +
            n_v * stretched_length(lobe, v, at->light.to_light[v], alphas, at->n_l[v]);
        highlights[v] =
            0.5F / (along * across * spread * spread * vf_max(masking, vf_splat(1e-6F)));
    }
}
