/* KHR_materials_ior, KHR_materials_specular and KHR_materials_pbrSpecularGlossiness, which all say
 * how much the dielectric reflects. */
#include "shading/pbr/lobes.h"

static void apply_glossiness(struct shading *s)
{
    const rst_pbr_extensions *given = s->extensions;
    const rst_map *map = &given->maps[RST_MAP_SPECULAR_GLOSSINESS];
    struct base *base = &s->base;
    rst_lanes texel[4];
    if (map->texture)
        sample_map(s->batch, map, SAMPLE_LINEAR, texel, NULL);
    for (int v = 0; v < s->vectors; v++) {
        const vfloat3 color = splat_rgb(given->specular_color);
        const vfloat glossiness =
            given->glossiness * (map->texture ? load_lanes(texel[3], v) : vf_splat(1.0F));
        base->dielectric[v] = map->texture ? v3_multiply(color, load_three(texel, v)) : color;
        base->roughness[v] = vf_clamp(1.0F - glossiness, least_roughness, 1.0F);
        base->metallic[v] = vf_splat(0.0F);
    }
}

void apply_specular(struct shading *s)
{
    const rst_pbr_extensions *given = s->extensions;
    struct base *base = &s->base;
    if (given->specular_glossiness) {
        apply_glossiness(s);
        return;
    }
    read_number(s, given->specular, &given->maps[RST_MAP_SPECULAR], 3, base->specular);
    read_color(s, given->specular_color, &given->maps[RST_MAP_SPECULAR_COLOR], base->dielectric);
    const vfloat head_on = reflectance_between(vf_splat(1.0F), vf_splat(given->ior));
    for (int v = 0; v < s->vectors; v++)
        base->dielectric[v] = v3_saturate(v3_scale(base->dielectric[v], head_on));
}
