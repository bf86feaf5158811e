#include "model/material.h"

#include "texture/srgb.h"

/* Brighter than white goes on in proportion. */
static float decoded(float channel)
{
    return channel > 1 ? channel : srgb_to_linear(vf_splat(channel))[0];
}

void rsti_material_set_shading(rst_material *material, rst_shading shading)
{
    if (shading == RST_SHADING_PBR && has_screen_colors(material)) {
        const rst_color c = material->color;
        const rst_rgb e = material->emissive;
        material->color = (rst_color){decoded(c.r), decoded(c.g), decoded(c.b), c.a};
        material->emissive = (rst_rgb){decoded(e.r), decoded(e.g), decoded(e.b)};
    }
    material->shading = shading;
}

size_t rsti_material_maps(rst_material *material, rst_map *maps[MATERIAL_MAPS])
{
    size_t count = 0;
    maps[count++] = &material->color_map;
    maps[count++] = &material->alpha_map;
    maps[count++] = &material->emissive_map;
    maps[count++] = &material->metallic_roughness_map;
    maps[count++] = &material->normal_map;
    maps[count++] = &material->occlusion_map;
    for (int i = 0; material->extensions && i < RST_EXTENSION_MAPS; i++)
        maps[count++] = (rst_map *)&material->extensions->maps[i];
    return count;
}

void rsti_material_lose_map(rst_material *material, const rst_map *map)
{
    if (map == &material->metallic_roughness_map)
        material->metallic = 0;
    if (map == &material->emissive_map)
        material->emissive = (rst_rgb){0};
}

rst_sampler rsti_sampler_with_filter(rst_sampler sampler, rst_texture_filter filter)
{
    if (filter == RST_TEXTURE_FILTER_DEFAULT)
        return sampler;
    sampler.minify = sampler.magnify =
        filter == RST_TEXTURE_FILTER_NEAREST ? RST_FILTER_NEAREST : RST_FILTER_LINEAR;
    sampler.mipmaps =
        filter >= RST_TEXTURE_FILTER_TRILINEAR ? RST_MIPMAPS_LINEAR : RST_MIPMAPS_NONE;
    sampler.anisotropy = filter == RST_TEXTURE_FILTER_ANISOTROPIC ? RST_MAX_ANISOTROPY : 0;
    return sampler;
}
