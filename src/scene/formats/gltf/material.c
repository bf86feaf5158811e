/* glTF's materials, and the variants that choose among them. */
#include "formats/gltf/reader.h"

static void read_base_color(gltf_reader *self, const field *owner, const char *factor,
                            const char *texture, gltf_material *to)
{
    rst_material *surface = &to->material.surface;
    double color[4] = {1, 1, 1, 1};
    (void)rsti_gltf_numbers(self, owner, factor, color, 4);
    surface->color =
        (rst_color){(float)color[0], (float)color[1], (float)color[2], (float)color[3]};
    rsti_gltf_read_map(self, owner, texture, MAP_OF_BASE_COLOR, to, &surface->color_map);
}

static void read_lit_parts(gltf_reader *self, const field *object, const field *pbr,
                           const field *extensions, gltf_material *to)
{
    rst_material *surface = &to->material.surface;
    surface->metallic = gltf_float(self, pbr, "metallicFactor", 1);
    surface->roughness = gltf_float(self, pbr, "roughnessFactor", 1);
    rsti_gltf_read_map(self, pbr, "metallicRoughnessTexture", MAP_OF_NUMBERS, to,
                       &surface->metallic_roughness_map);

    const field normal = rsti_gltf_member(self, object, "normalTexture", JSON_OBJECT);
    surface->normal_scale = gltf_float(self, &normal, "scale", 1);
    rsti_gltf_read_map(self, object, "normalTexture", MAP_OF_NUMBERS, to, &surface->normal_map);
    const field occlusion = rsti_gltf_member(self, object, "occlusionTexture", JSON_OBJECT);
    surface->occlusion_strength = gltf_float(self, &occlusion, "strength", 1);
    rsti_gltf_read_map(self, object, "occlusionTexture", MAP_OF_NUMBERS, to,
                       &surface->occlusion_map);

    double glow[3] = {0, 0, 0};
    (void)rsti_gltf_numbers(self, object, "emissiveFactor", glow, 3);
    const field boost =
        rsti_gltf_member(self, extensions, "KHR_materials_emissive_strength", JSON_OBJECT);
    const double strength = rsti_gltf_number(self, &boost, "emissiveStrength", 1);
    surface->emissive = (rst_rgb){(float)(glow[0] * strength), (float)(glow[1] * strength),
                                  (float)(glow[2] * strength)};
    rsti_gltf_read_map(self, object, "emissiveTexture", MAP_OF_COLOR, to, &surface->emissive_map);
    rsti_gltf_read_lobes(self, extensions, to);
}

/* Tangents follow the coordinates of the first map that needs them. */
static void note_tangents(gltf_material *to)
{
    const rst_material *surface = &to->material.surface;
    const rst_pbr_extensions *lobes = surface->extensions;
    const rst_map *map = &surface->normal_map;
    if (!map->texture && lobes)
        map = &lobes->maps[lobes->anisotropy > 0 ? RST_MAP_ANISOTROPY : RST_MAP_CLEARCOAT_NORMAL];
    to->needs_tangents = map->texture || (lobes && lobes->anisotropy > 0);
    to->tangent_map = map;
}

static void read_material(gltf_reader *self, const field *object, gltf_material *to)
{
    enum { OPAQUE, MASK, BLEND };
    static const char *const alpha_modes[] = {"OPAQUE", "MASK", "BLEND", NULL};
    rst_material *surface = &to->material.surface;
    *surface = rst_material_default();
    surface->shading = RST_SHADING_PBR;
    surface->srgb = true;
    surface->two_sided = gltf_flag(self, object, "doubleSided");
    to->material.cull_back = !surface->two_sided;
    const size_t alpha_mode = rsti_gltf_choice(self, object, "alphaMode", alpha_modes, OPAQUE);
    to->material.blended = alpha_mode == BLEND;
    surface->opaque = alpha_mode != BLEND;
    if (alpha_mode == MASK)
        surface->alpha_cutoff = (float)rsti_gltf_number(self, object, "alphaCutoff", 0.5);

    const field extensions = rsti_gltf_member(self, object, "extensions", JSON_OBJECT);
    const field pbr = rsti_gltf_member(self, object, "pbrMetallicRoughness", JSON_OBJECT);
    const field glossy =
        rsti_gltf_member(self, &extensions, "KHR_materials_pbrSpecularGlossiness", JSON_OBJECT);
    if (glossy.json)
        read_base_color(self, &glossy, "diffuseFactor", "diffuseTexture", to);
    else
        read_base_color(self, &pbr, "baseColorFactor", "baseColorTexture", to);
    if (rsti_gltf_member(self, &extensions, "KHR_materials_unlit", JSON_OBJECT).json)
        surface->shading = RST_SHADING_UNLIT;
    else
        read_lit_parts(self, object, glossy.json ? &glossy : &pbr, &extensions, to);
    note_tangents(to);
}

void rsti_gltf_read_variants(gltf_reader *self)
{
    model *to = self->reader->model;
    const field extension =
        rsti_gltf_member(self, &self->extensions, "KHR_materials_variants", JSON_OBJECT);
    const field list = rsti_gltf_member(self, &extension, "variants", JSON_ARRAY);
    const size_t count = gltf_length(self, &list);
    const char **names = rsti_gltf_alloc(self, &list, count, sizeof *names);
    for (size_t i = 0; names && i < count; i++) {
        const field variant = rsti_gltf_item(self, &list, i, JSON_OBJECT);
        names[i] = rsti_gltf_name(self, &variant);
    }
    to->variants = names;
    to->variant_count = names ? count : 0;
    const char *wanted = self->reader->source.variant;
    self->variant =
        wanted ? rsti_find_choice(wanted, names, to->variant_count, sizeof *names) : GLTF_NONE;
    to->has_variant = self->variant != GLTF_NONE;
}

static size_t choose_material(gltf_reader *self, const field *primitive)
{
    field extensions;
    const field extension = gltf_extension(self, primitive, "KHR_materials_variants", &extensions);
    const field mappings = rsti_gltf_member(self, &extension, "mappings", JSON_ARRAY);
    for (size_t i = 0; self->variant != GLTF_NONE && i < gltf_length(self, &mappings); i++) {
        const field mapping = rsti_gltf_item(self, &mappings, i, JSON_OBJECT);
        const field variants = rsti_gltf_member(self, &mapping, "variants", JSON_ARRAY);
        for (size_t k = 0; k < gltf_length(self, &variants); k++)
            if (json_number(rsti_gltf_item(self, &variants, k, JSON_NUMBER).json) ==
                (double)self->variant)
                return rsti_gltf_reference(self, &mapping, "material", GLTF_MATERIALS);
    }
    return rsti_gltf_reference(self, primitive, "material", GLTF_MATERIALS);
}

const gltf_material *rsti_gltf_material(gltf_reader *self, const field *primitive)
{
    const size_t index = choose_material(self, primitive);
    gltf_material *material = &self->materials[index == GLTF_NONE ? 0 : index + 1];
    if (!material->ready) {
        const field object = gltf_object(self, GLTF_MATERIALS, index);
        read_material(self, &object, material);
        material->ready = true;
    }
    return material;
}
