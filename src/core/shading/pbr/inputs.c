/* A lobe's numbers, from the material's factors and maps. */
#include "shading/pbr/lobes.h"

void read_number(const struct shading *s, float factor, const rst_map *map, int channel,
                 vfloat *out)
{
    rst_lanes texel[4];
    if (map->texture)
        sample_map(s->batch, map, texel);
    for (int v = 0; v < s->vectors; v++)
        out[v] = map->texture ? factor * load_lanes(texel[channel], v) : vf_splat(factor);
}

void read_color(const struct shading *s, rst_rgb factor, const rst_map *map, vfloat3 *out)
{
    rst_lanes texel[4];
    if (map->texture)
        sample_color_map(s->batch, map, texel);
    for (int v = 0; v < s->vectors; v++)
        out[v] =
            map->texture ? v3_multiply(splat_rgb(factor), load_three(texel, v)) : splat_rgb(factor);
}

void bend_normals(const struct shading *s, const rst_map *map, float scale, vfloat3 *normals)
{
    if (!map->texture || s->u->varying.tangent == ABSENT)
        return;
    rst_lanes texel[4];
    sample_map(s->batch, map, texel);
    for (int v = 0; v < s->vectors; v++) {
        vfloat3 tangent;
        vfloat3 bitangent;
        find_tangents(s, v, normals[v], &tangent, &bitangent);
        const vfloat3 bend =
            v3_sub(v3_scale(load_three(texel, v), vf_splat(2.0F)), v3_splat(1, 1, 1));
        const vfloat3 sideways =
            v3_add(v3_scale(tangent, bend.x * scale), v3_scale(bitangent, bend.y * scale));
        normals[v] = v3_normalize(v3_add(sideways, v3_scale(normals[v], bend.z)));
    }
}
