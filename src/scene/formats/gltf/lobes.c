/* The material extensions that add to pbr's lobes or change them. */
#include "formats/gltf/reader.h"

#include <string.h>

#define AT(member) offsetof(rst_pbr_extensions, member)

typedef struct lobe_parameter {
    const char *key;
    enum { NUMBER, RADIANS, COLOR, NUMBER_MAP, COLOR_MAP, SCALE_OF_MAP } kind;
    size_t offset;
} lobe_parameter;

/* Sheen's roughness is read as a colour map because it is often the alpha of its colour's picture,
 * and the two then share a texture. */
static const struct {
    const char *name;
    lobe_parameter parameters[7]; /* up to one without a key */
} lobes[] = {
    {"KHR_materials_ior", {{"ior", NUMBER, AT(ior)}}},
    {"KHR_materials_specular",
     {{"specularFactor", NUMBER, AT(specular)},
      {"specularColorFactor", COLOR, AT(specular_color)},
      {"specularTexture", NUMBER_MAP, AT(maps[RST_MAP_SPECULAR])},
      {"specularColorTexture", COLOR_MAP, AT(maps[RST_MAP_SPECULAR_COLOR])}}},
    {"KHR_materials_pbrSpecularGlossiness",
     {{"specularFactor", COLOR, AT(specular_color)},
      {"glossinessFactor", NUMBER, AT(glossiness)},
      {"specularGlossinessTexture", COLOR_MAP, AT(maps[RST_MAP_SPECULAR_GLOSSINESS])}}},
    {"KHR_materials_clearcoat",
     {{"clearcoatNormalTexture", SCALE_OF_MAP, AT(clearcoat_normal_scale)},
      {"clearcoatFactor", NUMBER, AT(clearcoat)},
      {"clearcoatRoughnessFactor", NUMBER, AT(clearcoat_roughness)},
      {"clearcoatTexture", NUMBER_MAP, AT(maps[RST_MAP_CLEARCOAT])},
      {"clearcoatRoughnessTexture", NUMBER_MAP, AT(maps[RST_MAP_CLEARCOAT_ROUGHNESS])},
      {"clearcoatNormalTexture", NUMBER_MAP, AT(maps[RST_MAP_CLEARCOAT_NORMAL])}}},
    {"KHR_materials_sheen",
     {{"sheenColorFactor", COLOR, AT(sheen_color)},
      {"sheenRoughnessFactor", NUMBER, AT(sheen_roughness)},
      {"sheenColorTexture", COLOR_MAP, AT(maps[RST_MAP_SHEEN_COLOR])},
      {"sheenRoughnessTexture", COLOR_MAP, AT(maps[RST_MAP_SHEEN_ROUGHNESS])}}},
    {"KHR_materials_iridescence",
     {{"iridescenceFactor", NUMBER, AT(iridescence)},
      {"iridescenceIor", NUMBER, AT(iridescence_ior)},
      {"iridescenceThicknessMinimum", NUMBER, AT(iridescence_thickness[0])},
      {"iridescenceThicknessMaximum", NUMBER, AT(iridescence_thickness[1])},
      {"iridescenceTexture", NUMBER_MAP, AT(maps[RST_MAP_IRIDESCENCE])},
      {"iridescenceThicknessTexture", NUMBER_MAP, AT(maps[RST_MAP_IRIDESCENCE_THICKNESS])}}},
    {"KHR_materials_anisotropy",
     {{"anisotropyStrength", NUMBER, AT(anisotropy)},
      {"anisotropyRotation", RADIANS, AT(anisotropy_rotation)},
      {"anisotropyTexture", NUMBER_MAP, AT(maps[RST_MAP_ANISOTROPY])}}},
    {"KHR_materials_transmission",
     {{"transmissionFactor", NUMBER, AT(transmission)},
      {"transmissionTexture", NUMBER_MAP, AT(maps[RST_MAP_TRANSMISSION])}}},
    {"KHR_materials_volume",
     {{"thicknessFactor", NUMBER, AT(thickness)},
      {"attenuationDistance", NUMBER, AT(attenuation_distance)},
      {"attenuationColor", COLOR, AT(attenuation_color)},
      {"thicknessTexture", NUMBER_MAP, AT(maps[RST_MAP_THICKNESS])}}},
    {"KHR_materials_dispersion", {{"dispersion", NUMBER, AT(dispersion)}}},
};

static void read_parameter(gltf_reader *self, const field *object, const lobe_parameter *parameter,
                           gltf_material *material, rst_pbr_extensions *to)
{
    const char *key = parameter->key;
    void *place = (char *)to + parameter->offset;
    float *number = place;
    double rgb[3];
    if (parameter->kind == NUMBER) {
        *number = gltf_float(self, object, key, *number);
    } else if (parameter->kind == RADIANS) {
        *number = (float)(rsti_gltf_number(self, object, key, 0) * (180 / RST_PI));
    } else if (parameter->kind == SCALE_OF_MAP) {
        const field map = rsti_gltf_member(self, object, key, JSON_OBJECT);
        *number = gltf_float(self, &map, "scale", 1);
    } else if (parameter->kind != COLOR) {
        rsti_gltf_read_map(self, object, key,
                           parameter->kind == COLOR_MAP ? MAP_OF_COLOR : MAP_OF_NUMBERS, material,
                           place);
    } else if (rsti_gltf_numbers(self, object, key, rgb, 3)) {
        *(rst_rgb *)place = (rst_rgb){(float)rgb[0], (float)rgb[1], (float)rgb[2]};
    }
}

void rsti_gltf_read_lobes(gltf_reader *self, const field *extensions, gltf_material *material)
{
    rst_pbr_extensions *to = NULL;
    for (size_t i = 0; i < sizeof lobes / sizeof *lobes; i++) {
        const field object = rsti_gltf_member(self, extensions, lobes[i].name, JSON_OBJECT);
        if (object.json && !to && (to = rsti_gltf_alloc(self, extensions, 1, sizeof *to)) != NULL)
            *to = rst_pbr_extensions_default();
        if (!object.json || !to)
            continue;
        const bool is_glossy = strcmp(lobes[i].name, "KHR_materials_pbrSpecularGlossiness") == 0;
        to->specular_glossiness |= is_glossy;
        to->specular_color = is_glossy ? (rst_rgb){1, 1, 1} : to->specular_color;
        for (const lobe_parameter *parameter = lobes[i].parameters; parameter->key; parameter++)
            read_parameter(self, &object, parameter, material, to);
        /* Without the map that says where, the whole surface would be a mirror. */
        if (is_glossy && rsti_json_get(object.json, "specularGlossinessTexture") &&
            !to->maps[RST_MAP_SPECULAR_GLOSSINESS].texture) {
            to->specular_color = (rst_rgb){0.04F, 0.04F, 0.04F};
            to->glossiness /= 2;
        }
    }
    material->material.surface.extensions = to;
}
