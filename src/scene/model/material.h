/* What is done with materials, whoever owns them. */
#ifndef RASTRUM_MODEL_MATERIAL_H
#define RASTRUM_MODEL_MATERIAL_H

#include <rastrum/model.h>

enum { MATERIAL_MAPS = 6 + RST_EXTENSION_MAPS };

static inline bool is_transmissive(const rst_material *material)
{
    return material->shading == RST_SHADING_PBR && material->extensions &&
           material->extensions->transmission > 0;
}

/* Whether its colours are as the screen takes them, and not linear light. */
static inline bool has_screen_colors(const rst_material *material)
{
    return material->shading != RST_SHADING_PBR && !material->srgb;
}

/* Changes the shading, and with it the colours if they would come to mean something else. */
void rsti_material_set_shading(rst_material *material, rst_shading shading);

/* Counts them. The extensions must be the caller's to change. */
size_t rsti_material_maps(rst_material *material, rst_map *maps[MATERIAL_MAPS]);

/* After one of its maps could not be had. Without the map that says where, the whole surface would
 * be metal, or would glow. */
void rsti_material_lose_map(rst_material *material, const rst_map *map);

/* The sampler with its filters replaced, unless `filter` is the default. */
rst_sampler rsti_sampler_with_filter(rst_sampler sampler, rst_texture_filter filter);

#endif
