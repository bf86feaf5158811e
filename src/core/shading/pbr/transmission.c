/* KHR_materials_transmission, _volume and _dispersion. The ray is refracted once, goes the
 * material's thickness, and takes what the picture behind shows there, from a mipmap that suits the
 * roughness. */
#include "shading/pbr/lobes.h"
#include "shading/pbr/tone_map.h"

/* An index of 0 stands for an infinite one. */
static float index_of(const rst_pbr_extensions *given)
{
    return given->ior >= 1 ? given->ior : 1000;
}

/* Beer's law. */
INLINE vfloat absorb(float color, vfloat distances)
{
    return vf_exp2(vf_log2(vf_clamp(vf_splat(color), 1e-20F, 1)) * distances);
}

void prepare_transmission(const struct shading *s, struct transmission *lobe)
{
    const rst_pbr_extensions *given = s->extensions;
    const rst_rgb tint = given->attenuation_color;
    const float per_unit = given->attenuation_distance > 0 ? 1 / given->attenuation_distance : 0;
    read_number(s, given->transmission, &given->maps[RST_MAP_TRANSMISSION], 0, lobe->share);
    read_number(s, given->thickness, &given->maps[RST_MAP_THICKNESS], 1, lobe->thickness);
    /* Facets bend light, and so blur it, only as far as the index differs from the air's. */
    const vfloat bending = vf_saturate(vf_splat(2 * index_of(given) - 2));
    for (int v = 0; v < s->vectors; v++) {
        const vfloat distances = lobe->thickness[v] * per_unit;
        lobe->share[v] = vf_saturate(lobe->share[v]);
        lobe->roughness[v] =
            (s->base.roughness[v] - least_roughness) * (1 / (1 - least_roughness)) * bending;
        lobe->unabsorbed[v] = (vfloat3){absorb(tint.r, distances), absorb(tint.g, distances),
                                        absorb(tint.b, distances)};
    }
}

/* Snell's law. */
INLINE vfloat3 refract(vfloat3 normal, vfloat3 to_eye, float ior)
{
    RSTI_ASSERT(ior >= 1);
    const float ratio = 1 / ior;
    const vfloat cosine = v3_dot(normal, to_eye);
    const vfloat inner_cosine =
        vf_sqrt(vf_positive(1.0F - ratio * ratio * (1.0F - cosine * cosine)));
    return v3_sub(v3_scale(normal, ratio * cosine - inner_cosine),
                  v3_scale(to_eye, vf_splat(ratio)));
}

/* Four lookups around the place hide the squares of a coarse mipmap. */
static void blur_picture(const rst_texture *picture, int vectors, rst_lanes place[2],
                         const rst_lanes level, vfloat3 *seen)
{
    RSTI_ASSERT(!picture->cube);
    for (int tap = 0; tap < 4; tap++) {
        const float across = (tap & 1 ? 0.5F : -0.5F) / (float)picture->width;
        const float up = (tap & 2 ? 0.5F : -0.5F) / (float)picture->height;
        rst_lanes moved[2];
        rst_lanes texel[4];
        for (int v = 0; v < vectors; v++) {
            const vfloat reach = vf_exp2(load_lanes(level, v)) - 1.0F;
            store_lanes(moved[0], v, load_lanes(place[0], v) + across * reach);
            store_lanes(moved[1], v, load_lanes(place[1], v) + up * reach);
        }
        sample_texture_level(vectors * LANES, picture, moved, level, texel);
        for (int v = 0; v < vectors; v++)
            seen[v] = v3_add(tap ? seen[v] : v3_splat(0, 0, 0),
                             v3_scale(load_three(texel, v), vf_splat(0.25F)));
    }
}

static void look_through(const struct shading *s, const struct transmission *lobe, float ior,
                         vfloat3 *seen)
{
    const struct uniforms *u = s->u;
    vfloat3 rays[VECTORS];
    for (int v = 0; v < s->vectors; v++)
        rays[v] = refract(s->points.normal[v], s->points.to_eye[v],
                          u->extensions.thickness > 0 ? ior : 1);
    if (!u->behind) {
        gather_environment(s, rays, lobe->roughness, seen);
        return;
    }
    rst_lanes place[2];
    rst_lanes level;
    const vfloat levels =
        vf_log2(vf_splat((float)u->behind->width * (float)u->behind->height)) * 0.5F;
    for (int v = 0; v < s->vectors; v++) {
        const vfloat3 exit =
            v3_add(load_three(s->points.position, v), v3_scale(rays[v], lobe->thickness[v]));
        const vfloat inverse = 1.0F / transform_row(u->eye_to_picture[2], exit);
        store_lanes(place[0], v, transform_row(u->eye_to_picture[0], exit) * inverse);
        store_lanes(place[1], v, transform_row(u->eye_to_picture[1], exit) * inverse);
        store_lanes(level, v, levels * lobe->roughness[v]);
    }
    blur_picture(u->behind, s->vectors, place, level, seen);
    for (int v = 0; v < s->vectors; v++)
        seen[v] = v3_scale(undo_tone_map(u->ambience.tone_map, seen[v]),
                           vf_splat(1 / u->ambience.exposure));
}

void transmit_surroundings(const struct shading *s, const struct transmission *lobe,
                           vfloat3 *body_light)
{
    const float ior = index_of(s->extensions);
    const float spread = (ior - 1) * 0.025F * s->extensions->dispersion;
    vfloat3 seen[VECTORS];
    look_through(s, lobe, ior, seen);
    if (spread > 0 && s->extensions->thickness > 0) {
        vfloat3 red[VECTORS];
        vfloat3 blue[VECTORS];
        look_through(s, lobe, ior - spread > 1 ? ior - spread : 1, red);
        look_through(s, lobe, ior + spread, blue);
        for (int v = 0; v < s->vectors; v++)
            seen[v] = (vfloat3){red[v].x, seen[v].y, blue[v].z};
    }
    for (int v = 0; v < s->vectors; v++)
        body_light[v] =
            v3_mix(body_light[v], v3_multiply(seen[v], lobe->unabsorbed[v]), lobe->share[v]);
}

/* A light behind the surface shows as the highlight of its mirror image in front. */
void transmit_light(const struct shading *s, const struct transmission *lobe,
                    const struct incoming *light, vfloat3 *body_light)
{
    for (int v = 0; v < s->vectors; v++) {
        const vfloat3 normal = s->points.normal[v];
        const vfloat n_l = vf_saturate(-v3_dot(normal, light->to_light[v]));
        const vfloat3 image = v3_add(light->to_light[v], v3_scale(normal, 2.0F * n_l));
        const vfloat n_h =
            vf_saturate(v3_dot(normal, v3_normalize(v3_add(image, s->points.to_eye[v]))));
        const vfloat roughness = vf_max(lobe->roughness[v], vf_splat(least_roughness));
        const vfloat glow = ggx(roughness, n_l, s->base.view_cosine[v], n_h) * n_l;
        body_light[v] = v3_mix(body_light[v], v3_scale(lobe->unabsorbed[v], glow), lobe->share[v]);
    }
}
