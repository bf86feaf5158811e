/* pbr, for a batch of fragments. The base is a mix of a metal and of a dielectric over a diffuse
 * or transmissive body, as in glTF's appendix B. Each extension is a lobe in a file of its own,
 * which changes the base or lies over it, and is called only for a material that has it. */
#ifndef RASTRUM_SHADING_PBR_LOBES_H
#define RASTRUM_SHADING_PBR_LOBES_H

#include "shading/lighting.h"
#include "shading/pbr/brdf.h"

struct base {
    vfloat3 color[VECTORS];
    vfloat metallic[VECTORS], roughness[VECTORS], view_cosine[VECTORS];
    /* The rest is filled in only for a material with extensions. */
    vfloat3 dielectric[VECTORS], metal[VECTORS]; /* their reflectances head-on */
    vfloat specular[VECTORS];                    /* scales the dielectric's at every angle */
};

/* The batch that is being lit. */
struct shading {
    rst_fragment_batch *batch;
    const struct uniforms *u;
    const rst_pbr_extensions *extensions; /* NULL for none */
    int vectors;
    struct lit_points points; /* with the normals as the base's map bends them */
    struct base base;
};

/* One light, and its angles with the base. */
struct light_angles {
    struct incoming light;
    vfloat3 halfway[VECTORS];
    vfloat n_l[VECTORS], n_h[VECTORS];
};

/* environment.c: the light from directions of any length, blurred for a roughness. With NULL for
 * that, what a matte surface gathers that has them as its normals. */
void gather_environment(const struct shading *s, const vfloat3 *directions, const vfloat *roughness,
                        vfloat3 *light) KERNEL(gather_environment);

/* pbr.c: a factor times a channel of a map, or times its colour. The map may have no texture. */
void read_number(const struct shading *s, float factor, const rst_map *map, int channel,
                 vfloat *out) KERNEL(read_number);
void read_color(const struct shading *s, rst_rgb factor, const rst_map *map, vfloat3 *out)
    KERNEL(read_color);
void bend_normals(const struct shading *s, const rst_map *map, float scale, vfloat3 *normals)
    KERNEL(bend_normals);

/* specular.c: the index of refraction, the specular colour, and specular-glossiness. */
void apply_specular(struct shading *s) KERNEL(apply_specular);

/* iridescence.c: a thin film, which changes the base's reflectances. */
void apply_iridescence(struct shading *s) KERNEL(apply_iridescence);

/* anisotropy.c: stretches the base's highlight along the tangent. */
struct anisotropy {
    vfloat3 tangent[VECTORS], bitangent[VECTORS];
    vfloat strength[VECTORS];
};

void prepare_anisotropy(const struct shading *s, struct anisotropy *lobe)
    KERNEL(prepare_anisotropy);
void find_anisotropic_lobes(const struct shading *s, const struct anisotropy *lobe,
                            vfloat3 *directions) KERNEL(find_anisotropic_lobes);
void find_anisotropic_highlights(const struct shading *s, const struct anisotropy *lobe,
                                 const struct light_angles *at, vfloat *highlights)
    KERNEL(find_anisotropic_highlights);

/* transmission.c: replaces some of the light that the body scatters by what comes through it. */
struct transmission {
    vfloat share[VECTORS], roughness[VECTORS], thickness[VECTORS];
    vfloat3 unabsorbed[VECTORS];
};

void prepare_transmission(const struct shading *s, struct transmission *lobe)
    KERNEL(prepare_transmission);
void transmit_surroundings(const struct shading *s, const struct transmission *lobe,
                           vfloat3 *body_light) KERNEL(transmit_surroundings);
void transmit_light(const struct shading *s, const struct transmission *lobe,
                    const struct incoming *light, vfloat3 *body_light) KERNEL(transmit_light);

/* sheen.c and clearcoat.c: each starts with what the environment gives it, adds the lights, and is
 * then laid over the colour in target 0. */
struct sheen {
    vfloat3 color[VECTORS], light[VECTORS];
    vfloat roughness[VECTORS], albedo[VECTORS];
};

void start_sheen(const struct shading *s, const vfloat *open, struct sheen *lobe)
    KERNEL(start_sheen);
void light_sheen(const struct shading *s, const struct light_angles *at, struct sheen *lobe)
    KERNEL(light_sheen);
void lay_sheen(const struct shading *s, const struct sheen *lobe) KERNEL(lay_sheen);

struct clearcoat {
    vfloat3 normal[VECTORS], light[VECTORS];
    vfloat roughness[VECTORS], view_cosine[VECTORS], share[VECTORS];
};

void start_clearcoat(const struct shading *s, const vfloat *open, struct clearcoat *lobe)
    KERNEL(start_clearcoat);
void light_clearcoat(const struct shading *s, const struct light_angles *at, struct clearcoat *lobe)
    KERNEL(light_clearcoat);
void lay_clearcoat(const struct shading *s, const struct clearcoat *lobe) KERNEL(lay_clearcoat);

/* Of the side that a fragment shows, whose normal has already been reversed if need be. */
INLINE void find_tangents(const struct shading *s, int v, vfloat3 normal, vfloat3 *tangent,
                          vfloat3 *bitangent)
{
    RSTI_ASSERT(s->u->varying.tangent != ABSENT);
    rst_lanes *given = &s->batch->varying[s->u->varying.tangent];
    const vfloat side = s->u->material.two_sided ? load_lanes(s->batch->facing, v) : vf_splat(1.0F);
    *bitangent = v3_scale(v3_cross(normal, load_three(given, v)), load_lanes(given[3], v));
    *tangent = v3_scale(load_three(given, v), side);
}

#endif
