/* The base layer, and the order in which the lobes take their turns. */
#include "shading/pbr/albedo.h"
#include "shading/pbr/lobes.h"

static const float usual_reflectance = 0.04F;

/* Each pointer is NULL unless the material has that lobe. */
struct lobes {
    bool extended;
    struct anisotropy *anisotropy;
    struct transmission *transmission;
    struct sheen *sheen;
    struct clearcoat *clearcoat;
};

void read_number(const struct shading *s, float factor, const rst_map *map, int channel,
                 vfloat *out)
{
    rst_lanes room[4];
    rst_lanes *texel = map->texture ? find_texels(s->batch, map, room) : NULL;
    for (int v = 0; v < s->vectors; v++)
        out[v] = texel ? factor * load_lanes(texel[channel], v) : vf_splat(factor);
}

void read_color(const struct shading *s, rst_rgb factor, const rst_map *map, vfloat3 *out)
{
    rst_lanes texel[4];
    if (map->texture)
        sample_map(s->batch, map, SAMPLE_LINEAR, texel, NULL);
    for (int v = 0; v < s->vectors; v++)
        out[v] =
            map->texture ? v3_multiply(splat_rgb(factor), load_three(texel, v)) : splat_rgb(factor);
}

void bend_normals(const struct shading *s, const rst_map *map, float scale, vfloat3 *normals)
{
    if (!map->texture || s->u->varying.tangent == ABSENT)
        return;
    rst_lanes room[4];
    rst_lanes *texel = find_texels(s->batch, map, room);
    for (int v = 0; v < s->vectors; v++) {
        vfloat3 tangent;
        vfloat3 bitangent;
        find_tangents(s, v, normals[v], &tangent, &bitangent);
        const vfloat3 bend =
            v3_sub(v3_scale(load_three(texel, v), vf_splat(2.0F)), v3_splat(1, 1, 1));
        const vfloat3 sideways =
            v3_add(v3_scale(tangent, bend.x * scale), v3_scale(bitangent, bend.y * scale));
        normals[v] = v3_add(sideways, v3_scale(normals[v], bend.z));
    }
    for (int v = 0; v < s->vectors; v++)
        normals[v] = v3_normalize(normals[v]);
}

static void read_base(struct shading *s)
{
    const rst_material *material = &s->u->material;
    const rst_map *map = &material->metallic_roughness_map;
    const vfloat roughness = vf_splat(material->roughness);
    const vfloat metallic = vf_splat(material->metallic);
    const vfloat one = vf_splat(1.0F);
    const int vectors = s->vectors;
    struct base *base = &s->base;
    rst_lanes *color = s->batch->out[0].color;
    rst_lanes room[4];
    rst_lanes *texel = map->texture ? find_texels(s->batch, map, room) : NULL;
    for (int v = 0; v < vectors; v++) {
        base->color[v] = load_three(color, v);
        base->metallic[v] = vf_saturate(metallic * (texel ? load_lanes(texel[2], v) : one));
        base->roughness[v] =
            vf_clamp(roughness * (texel ? load_lanes(texel[1], v) : one), least_roughness, 1.0F);
        base->view_cosine[v] = view_cosine_of(s->points.normal[v], s->points.to_eye[v]);
    }
}

/* What the base reflects head-on. Only extensions make it other than the usual, so where `extended`
 * is the constant false, the dielectric is one grey and costs a third of the work. */
struct reflectances {
    vfloat3 dielectric, metal;
    vfloat specular;
};

INLINE struct reflectances reflectances_of(const struct base *base, bool extended, int v)
{
    if (extended)
        return (struct reflectances){base->dielectric[v], base->metal[v], base->specular[v]};
    return (struct reflectances){v3_all(vf_splat(usual_reflectance)), base->color[v],
                                 vf_splat(1.0F)};
}

/* `shares` are what each reflects of this light. The body gets what the dielectric leaves. */
INLINE vfloat3 mix_base(const struct base *base, int v, struct reflectances shares,
                        vfloat3 reflected, vfloat3 body_light)
{
    const vfloat3 dielectric = v3_scale(shares.dielectric, shares.specular);
    const vfloat body = (1.0F - v3_largest(dielectric)) * (1.0F - base->metallic[v]);
    return v3_add(v3_multiply(v3_mix(dielectric, shares.metal, base->metallic[v]), reflected),
                  v3_multiply(v3_scale(base->color[v], body), body_light));
}

/* A rough surface's light bounces more than once, and the table counts only the first bounce.
 * `lost` is what that misses, as a share of what it finds. It is given back, tinted once more, so
 * that a white metal stays white. */
INLINE vfloat3 share_of_environment(vfloat3 head_on, vfloat albedo, vfloat grazing, vfloat lost)
{
    const vfloat3 once = v3_add(v3_scale(head_on, albedo - grazing), v3_all(grazing));
    return v3_add(once, v3_multiply(once, v3_scale(head_on, lost)));
}

/* A pure metal has no body to scatter light. */
static void gather_for_body(const struct shading *s, vfloat3 *light)
{
    vfloat least = vf_splat(1.0F);
    for (int v = 0; v < s->vectors; v++)
        least = vf_min(s->base.metallic[v], least);
    if (mask_any(vf_less(least, vf_splat(1.0F))))
        gather_environment(s, s->points.normal, NULL, light);
    else
        memset(light, 0, (size_t)s->vectors * sizeof *light);
}

/* Replaces the base colour with what the surroundings give. `open` is the occlusion map's. */
INLINE void light_from_surroundings(const struct shading *s, const struct lobes *lobes,
                                    const vfloat *open)
{
    const struct base *base = &s->base;
    const int vectors = s->vectors;
    vfloat3 directions[VECTORS];
    vfloat3 reflected[VECTORS];
    vfloat3 body_light[VECTORS];
    for (int v = 0; v < vectors; v++)
        directions[v] =
            lobe_direction(s->points.normal[v], s->points.to_eye[v], base->roughness[v]);
    if (lobes->anisotropy)
        find_anisotropic_lobes(s, lobes->anisotropy, directions);
    gather_environment(s, directions, base->roughness, reflected);
    gather_for_body(s, body_light);
    if (lobes->transmission)
        transmit_surroundings(s, lobes->transmission, body_light);
    struct albedo_place places[VECTORS];
    for (int v = 0; v < vectors; v++)
        places[v] = find_albedo_place(base->view_cosine[v], base->roughness[v]);
    vfloat albedo[VECTORS];
    vfloat grazing[VECTORS];
    for (int v = 0; v < vectors; v++) {
        const struct albedo_cell cell = albedo_cell_at(&places[v]);
        albedo[v] = albedo_in(&cell, ALBEDO_GGX);
        grazing[v] = albedo_in(&cell, ALBEDO_GRAZING);
    }
    rst_lanes *color = s->batch->out[0].color;
    for (int v = 0; v < vectors; v++) {
        const vfloat lost = 1.0F / albedo[v] - 1.0F;
        struct reflectances shares = reflectances_of(base, lobes->extended, v);
        shares.dielectric = share_of_environment(shares.dielectric, albedo[v], grazing[v], lost);
        shares.metal = share_of_environment(shares.metal, albedo[v], grazing[v], lost);
        store_three(color, v,
                    v3_scale(mix_base(base, v, shares, reflected[v], body_light[v]), open[v]));
    }
}

INLINE void add_light(const struct shading *s, const struct lobes *lobes, const rst_light *light)
{
    const struct base *base = &s->base;
    const int vectors = s->vectors;
    struct light_angles at;
    vfloat highlights[VECTORS];
    vfloat3 transmitted[VECTORS];
    find_incoming(s->u, light, &s->points, &at.light);
    for (int v = 0; v < vectors; v++) {
        at.halfway[v] = v3_normalize(v3_add(at.light.to_light[v], s->points.to_eye[v]));
        at.n_l[v] = vf_saturate(v3_dot(s->points.normal[v], at.light.to_light[v]));
    }
    for (int v = 0; v < vectors; v++) {
        at.n_h[v] = vf_saturate(v3_dot(s->points.normal[v], at.halfway[v]));
        highlights[v] = ggx(base->roughness[v], at.n_l[v], base->view_cosine[v], at.n_h[v]);
    }
    if (lobes->anisotropy)
        find_anisotropic_highlights(s, lobes->anisotropy, &at, highlights);
    if (lobes->transmission) {
        for (int v = 0; v < vectors; v++)
            transmitted[v] = v3_all(at.n_l[v]);
        transmit_light(s, lobes->transmission, &at.light, transmitted);
    }
    rst_lanes *color = s->batch->out[0].color;
    for (int v = 0; v < vectors; v++) {
        const vfloat grazing = grazing_share(v3_dot(s->points.to_eye[v], at.halfway[v]));
        struct reflectances shares = reflectances_of(base, lobes->extended, v);
        shares.dielectric = fresnel(shares.dielectric, grazing);
        shares.metal = fresnel(shares.metal, grazing);
        const vfloat3 response = mix_base(base, v, shares, v3_all(highlights[v] * at.n_l[v]),
                                          lobes->transmission ? transmitted[v] : v3_all(at.n_l[v]));
        store_three(color, v,
                    v3_add(load_three(color, v), v3_multiply(response, at.light.color[v])));
    }
    if (lobes->sheen)
        light_sheen(s, &at, lobes->sheen);
    if (lobes->clearcoat)
        light_clearcoat(s, &at, lobes->clearcoat);
}

/* Compiled twice, so that a material without extensions pays for none. */
INLINE void light_base_and_lobes(const struct shading *s, const struct lobes *lobes)
{
    const struct uniforms *u = s->u;
    const float strength = u->material.occlusion_strength;
    vfloat open[VECTORS];
    read_number(s, 1, &u->material.occlusion_map, 0, open);
    for (int v = 0; v < s->vectors; v++)
        open[v] = 1.0F + strength * (open[v] - 1.0F);
    if (lobes->sheen)
        start_sheen(s, open, lobes->sheen);
    if (lobes->clearcoat)
        start_clearcoat(s, open, lobes->clearcoat);
    light_from_surroundings(s, lobes, open);
    for (int i = 0; i < u->light_count; i++)
        add_light(s, lobes, &u->lights[i]);
    if (lobes->sheen)
        lay_sheen(s, lobes->sheen);
    if (u->occlusion)
        apply_occlusion(s->batch, true);
    add_emission(s->batch);
    if (lobes->clearcoat)
        lay_clearcoat(s, lobes->clearcoat);
}

static void light_with_extensions(struct shading *s)
{
    const rst_pbr_extensions *given = s->extensions;
    struct anisotropy anisotropy;
    struct transmission transmission;
    struct sheen sheen;
    struct clearcoat clearcoat;
    const struct lobes lobes = {
        true,
        given->anisotropy > 0 && s->u->varying.tangent != ABSENT ? &anisotropy : NULL,
        given->transmission > 0 ? &transmission : NULL,
        is_black(given->sheen_color) ? NULL : &sheen,
        given->clearcoat > 0 ? &clearcoat : NULL,
    };
    for (int v = 0; v < s->vectors; v++) {
        const struct reflectances usual = reflectances_of(&s->base, false, v);
        s->base.dielectric[v] = usual.dielectric;
        s->base.metal[v] = usual.metal;
        s->base.specular[v] = usual.specular;
    }
    apply_specular(s);
    if (given->iridescence > 0)
        apply_iridescence(s);
    if (lobes.anisotropy)
        prepare_anisotropy(s, &anisotropy);
    if (lobes.transmission)
        prepare_transmission(s, &transmission);
    light_base_and_lobes(s, &lobes);
}

void light_physically(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    struct shading s;
    s.batch = batch;
    s.u = u;
    s.extensions = u->extended ? &u->extensions : NULL;
    s.vectors = vectors_in(batch->count);
    find_fragment_points(batch, &s.points);
    for (int v = 0; u->parallel_view && v < s.vectors; v++)
        s.points.to_eye[v] = v3_splat(0, 0, 1);
    bend_normals(&s, &u->material.normal_map, u->material.normal_scale, s.points.normal);
    read_base(&s);
    if (s.extensions)
        light_with_extensions(&s);
    else
        light_base_and_lobes(&s, &(struct lobes){0});
    present(&u->ambience, batch->out[0].color, s.vectors);
}
