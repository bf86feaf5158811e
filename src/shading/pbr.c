/* glTF's metallic-roughness model: GGX highlights with Smith's height-correlated masking over a
 * Lambert base, mixed by Schlick's Fresnel term. Khronos's PBR Neutral curve maps it to the screen.
 */
#include "shading/lighting.h"
#include "shading/studio.h"
#include "texture/srgb.h"

static const float dielectric_reflectance = 0.04F;
static const float least_roughness = 0.045F; /* a perfect mirror's highlight would be a point */

struct finish {
    vfloat3 diffuse[VECTORS], reflectance[VECTORS]; /* the latter head-on */
    vfloat roughness[VECTORS], view_cosine[VECTORS];
};

static void bend_normals(rst_fragment_batch *batch, const struct uniforms *u, struct points *points)
{
    rst_lanes texel[4];
    sample_map(batch, &u->material.normal_map, texel);
    rst_lanes *tangents = &batch->varying[u->varying.tangent];
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 normal = points->normal[v];
        const vfloat3 tangent = load_three(tangents, v);
        const vfloat3 bitangent = v3_scale(v3_cross(normal, tangent), load_lanes(tangents[3], v));
        /* From the back the whole frame turns round, and the normal already has. */
        const vfloat side = u->material.two_sided ? load_lanes(batch->facing, v) : vf_splat(1.0F);
        const vfloat3 bend =
            v3_sub(v3_scale(load_three(texel, v), vf_splat(2.0F)), v3_splat(1, 1, 1));
        const vfloat3 sideways =
            v3_add(v3_scale(tangent, bend.x * side), v3_scale(bitangent, bend.y));
        points->normal[v] = v3_normalize(v3_add(
            v3_scale(sideways, vf_splat(u->material.normal_scale)), v3_scale(normal, bend.z)));
    }
}

static void find_finish(rst_fragment_batch *batch, const rst_material *material,
                        const struct points *points, struct finish *finish)
{
    rst_lanes texel[4];
    const bool mapped = material->metallic_roughness_map.texture != NULL;
    if (mapped)
        sample_map(batch, &material->metallic_roughness_map, texel);
    for (int v = 0; v < points->vectors; v++) {
        const vfloat one = vf_splat(1.0F);
        const vfloat roughness = material->roughness * (mapped ? load_lanes(texel[1], v) : one);
        const vfloat metallic =
            vf_saturate(material->metallic * (mapped ? load_lanes(texel[2], v) : one));
        const vfloat3 base = load_three(batch->out[0].color, v);
        finish->diffuse[v] = v3_scale(base, 1.0F - metallic);
        finish->reflectance[v] = v3_mix(v3_all(vf_splat(dielectric_reflectance)), base, metallic);
        finish->roughness[v] = vf_clamp(roughness, least_roughness, 1.0F);
        finish->view_cosine[v] =
            vf_clamp(vf_abs(v3_dot(points->normal[v], points->to_eye[v])), 1e-3F, 1.0F);
    }
}

INLINE vfloat grazing_share(vfloat cosine)
{
    const vfloat t = vf_max(1.0F - cosine, vf_splat(1e-4F));
    return t * t * (t * t) * t;
}

/* Replaces the base colour with what the surroundings give. */
static void light_from_surroundings(rst_fragment_batch *batch, const struct uniforms *u,
                                    const struct points *points, const struct finish *finish)
{
    rst_lanes texel[4];
    const bool occluded = u->material.occlusion_map.texture != NULL;
    if (occluded)
        sample_map(batch, &u->material.occlusion_map, texel);
    const vfloat one = vf_splat(1.0F);
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 normal = points->normal[v];
        const vfloat roughness = finish->roughness[v];
        const vfloat3 mirrored =
            v3_sub(v3_scale(normal, 2.0F * v3_dot(normal, points->to_eye[v])), points->to_eye[v]);
        const vfloat3 lobe = v3_normalize(v3_mix(mirrored, normal, roughness * roughness * 0.7F));
        const vfloat3 reflected =
            v3_add(splat_rgb(u->ambient), v3_all(studio_light(lobe, roughness) * u->environment));
        const vfloat3 gathered =
            v3_add(splat_rgb(u->ambient), v3_all(studio_light(normal, one) * u->environment));

        /* Roughness blunts the brightening at grazing angles. */
        const vfloat grazing = grazing_share(finish->view_cosine[v]) * (1.0F - roughness);
        const vfloat3 fresnel = v3_mix(finish->reflectance[v], v3_all(one), grazing);
        const vfloat3 diffuse = v3_multiply(finish->diffuse[v], v3_sub(v3_all(one), fresnel));
        const vfloat open = occluded ? vf_mix(one, load_lanes(texel[0], v),
                                              vf_splat(u->material.occlusion_strength))
                                     : one;
        store_three(
            batch->out[0].color, v,
            v3_scale(v3_add(v3_multiply(diffuse, gathered), v3_multiply(fresnel, reflected)),
                     open));
    }
}

/* Lights are scaled by pi, so that one of strength 1 makes a white matte surface white. */
static void add_light(rst_lanes color[3], const struct points *points, const struct finish *finish,
                      const struct incoming *light)
{
    const vfloat3 white = v3_splat(1, 1, 1);
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 halfway = v3_normalize(v3_add(light->to_light[v], points->to_eye[v]));
        const vfloat n_l = vf_saturate(v3_dot(points->normal[v], light->to_light[v]));
        const vfloat n_h = vf_saturate(v3_dot(points->normal[v], halfway));
        const vfloat n_v = finish->view_cosine[v];
        const vfloat alpha = finish->roughness[v] * finish->roughness[v];
        const vfloat alpha2 = alpha * alpha;

        const vfloat spread = (1.0F - n_h * n_h) + n_h * n_h * alpha2;
        const vfloat masking = n_l * vf_sqrt(n_v * n_v * (1.0F - alpha2) + alpha2) +
                               n_v * vf_sqrt(n_l * n_l * (1.0F - alpha2) + alpha2);
        const vfloat highlight = 0.5F * alpha2 / (spread * spread * masking);
        const vfloat3 fresnel = v3_mix(finish->reflectance[v], white,
                                       grazing_share(v3_dot(points->to_eye[v], halfway)));
        const vfloat3 response = v3_add(v3_multiply(finish->diffuse[v], v3_sub(white, fresnel)),
                                        v3_scale(fresnel, highlight));
        store_three(
            color, v,
            v3_add(load_three(color, v), v3_multiply(response, v3_scale(light->color[v], n_l))));
    }
}

/* Leaves colours as they are up to a brightness, then eases them towards white. */
INLINE vfloat3 tone_map(vfloat3 color)
{
    const float knee = 0.8F - dielectric_reflectance;
    const float headroom = 1 - knee;
    const float desaturation = 0.15F;
    const vfloat least =
        vf_min(vf_min(vf_min(color.x, color.y), color.z), vf_splat(2 * dielectric_reflectance));
    color = v3_sub(color, v3_all(least - least * least * (0.25F / dielectric_reflectance)));

    const vfloat peak = vf_max(vf_max(color.x, color.y), color.z);
    const vmask bright = vf_less(vf_splat(knee), peak);
    if (!mask_any(bright))
        return color;
    const vfloat eased = 1.0F - headroom * headroom / (peak + (headroom - knee));
    const vfloat whiteness = 1.0F - 1.0F / (desaturation * (peak - eased) + 1.0F);
    const vfloat3 mapped = v3_mix(v3_scale(color, eased / peak), v3_all(eased), whiteness);
    return (vfloat3){vf_select(bright, mapped.x, color.x), vf_select(bright, mapped.y, color.y),
                     vf_select(bright, mapped.z, color.z)};
}

void light_physically(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    rst_lanes *color = batch->out[0].color;
    struct points points;
    find_fragment_points(batch, &points);
    for (int v = 0; u->parallel_view && v < points.vectors; v++)
        points.to_eye[v] = v3_splat(0, 0, 1);
    if (u->varying.tangent != ABSENT)
        bend_normals(batch, u, &points);
    struct finish finish;
    find_finish(batch, &u->material, &points, &finish);
    light_from_surroundings(batch, u, &points, &finish);
    for (int i = 0; i < u->light_count; i++) {
        struct incoming light;
        find_incoming(u, &u->lights[i], &points, &light);
        add_light(color, &points, &finish, &light);
    }
    add_emission(batch);
    for (int v = 0; v < points.vectors; v++) {
        const vfloat3 mapped = tone_map(load_three(color, v));
        store_three(color, v,
                    (vfloat3){linear_to_srgb(mapped.x), linear_to_srgb(mapped.y),
                              linear_to_srgb(mapped.z)});
    }
}
