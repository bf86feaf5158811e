/* The material extensions that add to pbr's lobes or change them. */
#include "formats/gltf/reader.h"

/* One extension of one material. */
typedef struct lobe_reader {
    gltf_reader *gltf;
    gltf_value object;
    gltf_material *material;
    rst_pbr_extensions *to;
} lobe_reader;

static void read_number(const lobe_reader *self, const char *key, float *number)
{
    *number = gltf_float(self->gltf, &self->object, key, *number);
}

static void read_rgb(const lobe_reader *self, const char *key, rst_rgb *color)
{
    double rgb[3];
    if (rsti_gltf_numbers(self->gltf, &self->object, key, rgb, 3))
        *color = (rst_rgb){(float)rgb[0], (float)rgb[1], (float)rgb[2]};
}

static void read_map(const lobe_reader *self, const char *key, gltf_map_use use,
                     rst_extension_map which)
{
    rsti_gltf_read_map(self->gltf, &self->object, key, use, self->material, &self->to->maps[which]);
}

static void read_ior(const lobe_reader *self)
{
    read_number(self, "ior", &self->to->ior);
}

static void read_specular(const lobe_reader *self)
{
    read_number(self, "specularFactor", &self->to->specular);
    read_rgb(self, "specularColorFactor", &self->to->specular_color);
    read_map(self, "specularTexture", MAP_OF_NUMBERS, RST_MAP_SPECULAR);
    read_map(self, "specularColorTexture", MAP_OF_COLOR, RST_MAP_SPECULAR_COLOR);
}

static void read_specular_glossiness(const lobe_reader *self)
{
    const char *map = "specularGlossinessTexture";
    self->to->specular_glossiness = true;
    self->to->specular_color = (rst_rgb){1, 1, 1};
    read_rgb(self, "specularFactor", &self->to->specular_color);
    read_number(self, "glossinessFactor", &self->to->glossiness);
    read_map(self, map, MAP_OF_COLOR, RST_MAP_SPECULAR_GLOSSINESS);
    /* Without the map that says where, the whole surface would be a mirror. */
    if (rsti_json_get(self->object.json, map) &&
        !self->to->maps[RST_MAP_SPECULAR_GLOSSINESS].texture) {
        self->to->specular_color = (rst_rgb){0.04F, 0.04F, 0.04F};
        self->to->glossiness /= 2;
    }
}

static void read_clearcoat(const lobe_reader *self)
{
    const gltf_value normal =
        rsti_gltf_member(self->gltf, &self->object, "clearcoatNormalTexture", JSON_OBJECT);
    self->to->clearcoat_normal_scale = gltf_float(self->gltf, &normal, "scale", 1);
    read_number(self, "clearcoatFactor", &self->to->clearcoat);
    read_number(self, "clearcoatRoughnessFactor", &self->to->clearcoat_roughness);
    read_map(self, "clearcoatTexture", MAP_OF_NUMBERS, RST_MAP_CLEARCOAT);
    read_map(self, "clearcoatRoughnessTexture", MAP_OF_NUMBERS, RST_MAP_CLEARCOAT_ROUGHNESS);
    read_map(self, "clearcoatNormalTexture", MAP_OF_NUMBERS, RST_MAP_CLEARCOAT_NORMAL);
}

static void read_sheen(const lobe_reader *self)
{
    read_rgb(self, "sheenColorFactor", &self->to->sheen_color);
    read_number(self, "sheenRoughnessFactor", &self->to->sheen_roughness);
    read_map(self, "sheenColorTexture", MAP_OF_COLOR, RST_MAP_SHEEN_COLOR);
    read_map(self, "sheenRoughnessTexture", MAP_OF_COLOR,
             RST_MAP_SHEEN_ROUGHNESS); /* often that picture's alpha */
}

static void read_iridescence(const lobe_reader *self)
{
    read_number(self, "iridescenceFactor", &self->to->iridescence);
    read_number(self, "iridescenceIor", &self->to->iridescence_ior);
    read_number(self, "iridescenceThicknessMinimum", &self->to->iridescence_thickness[0]);
    read_number(self, "iridescenceThicknessMaximum", &self->to->iridescence_thickness[1]);
    read_map(self, "iridescenceTexture", MAP_OF_NUMBERS, RST_MAP_IRIDESCENCE);
    read_map(self, "iridescenceThicknessTexture", MAP_OF_NUMBERS, RST_MAP_IRIDESCENCE_THICKNESS);
}

static void read_anisotropy(const lobe_reader *self)
{
    read_number(self, "anisotropyStrength", &self->to->anisotropy);
    self->to->anisotropy_rotation =
        (float)(rsti_gltf_number(self->gltf, &self->object, "anisotropyRotation", 0) *
                (180 / RST_PI));
    read_map(self, "anisotropyTexture", MAP_OF_NUMBERS, RST_MAP_ANISOTROPY);
}

static void read_transmission(const lobe_reader *self)
{
    read_number(self, "transmissionFactor", &self->to->transmission);
    read_map(self, "transmissionTexture", MAP_OF_NUMBERS, RST_MAP_TRANSMISSION);
}

static void read_volume(const lobe_reader *self)
{
    read_number(self, "thicknessFactor", &self->to->thickness);
    read_number(self, "attenuationDistance", &self->to->attenuation_distance);
    read_rgb(self, "attenuationColor", &self->to->attenuation_color);
    read_map(self, "thicknessTexture", MAP_OF_NUMBERS, RST_MAP_THICKNESS);
}

static void read_dispersion(const lobe_reader *self)
{
    read_number(self, "dispersion", &self->to->dispersion);
}

void rsti_gltf_read_lobes(gltf_reader *self, const gltf_value *extensions, gltf_material *to)
{
    static const struct {
        const char *name;
        void (*read)(const lobe_reader *self);
    } lobes[] = {{"KHR_materials_ior", read_ior},
                 {"KHR_materials_specular", read_specular},
                 {"KHR_materials_pbrSpecularGlossiness", read_specular_glossiness},
                 {"KHR_materials_clearcoat", read_clearcoat},
                 {"KHR_materials_sheen", read_sheen},
                 {"KHR_materials_iridescence", read_iridescence},
                 {"KHR_materials_anisotropy", read_anisotropy},
                 {"KHR_materials_transmission", read_transmission},
                 {"KHR_materials_volume", read_volume},
                 {"KHR_materials_dispersion", read_dispersion}};
    lobe_reader reader = {.gltf = self, .material = to};
    for (size_t i = 0; i < sizeof lobes / sizeof *lobes; i++) {
        reader.object = rsti_gltf_member(self, extensions, lobes[i].name, JSON_OBJECT);
        if (reader.object.json && !reader.to) {
            reader.to = rsti_gltf_alloc(self, extensions, 1, sizeof *reader.to);
            if (!reader.to)
                return;
            *reader.to = rst_pbr_extensions_default();
        }
        if (reader.object.json)
            lobes[i].read(&reader);
    }
    to->material.surface.extensions = reader.to;
}
