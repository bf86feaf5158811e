/* glTF's materials, textures and samplers. */
#include "formats/gltf/reader.h"

/* OpenGL's numbers. */
enum {
    NEAREST = 9728,
    LINEAR = 9729,
    NEAREST_MIPMAP_NEAREST = 9984,
    LINEAR_MIPMAP_NEAREST = 9985,
    NEAREST_MIPMAP_LINEAR = 9986,
    CLAMP_TO_EDGE = 33071,
    MIRRORED_REPEAT = 33648,
};

static rst_wrap read_wrap(gltf_reader *self, const gltf_value *sampler, const char *key)
{
    const size_t mode = rsti_gltf_whole(self, sampler, key, 0);
    if (mode == CLAMP_TO_EDGE)
        return RST_WRAP_CLAMP;
    return mode == MIRRORED_REPEAT ? RST_WRAP_MIRROR : RST_WRAP_REPEAT;
}

static rst_sampler read_sampler(gltf_reader *self, const gltf_value *texture)
{
    const gltf_value object = gltf_object(
        self, GLTF_SAMPLERS, rsti_gltf_reference(self, texture, "sampler", GLTF_SAMPLERS));
    rst_sampler sampler = {0};
    sampler.wrap_u = read_wrap(self, &object, "wrapS");
    sampler.wrap_v = read_wrap(self, &object, "wrapT");
    if (rsti_gltf_whole(self, &object, "magFilter", LINEAR) == NEAREST)
        sampler.magnify = RST_FILTER_NEAREST;
    const size_t minify = rsti_gltf_whole(self, &object, "minFilter", 0);
    if (minify == NEAREST || minify == NEAREST_MIPMAP_NEAREST || minify == NEAREST_MIPMAP_LINEAR)
        sampler.minify = RST_FILTER_NEAREST;
    if (minify == NEAREST || minify == LINEAR)
        sampler.mipmaps = RST_MIPMAPS_NONE;
    if (minify == NEAREST_MIPMAP_NEAREST || minify == LINEAR_MIPMAP_NEAREST)
        sampler.mipmaps = RST_MIPMAPS_NEAREST;
    return sampler;
}

static const rst_texture *read_texture(gltf_reader *self, size_t index, bool srgb)
{
    const char *path = self->reader->source.path;
    const gltf_value texture = gltf_object(self, GLTF_TEXTURES, index);
    const size_t source = rsti_gltf_reference(self, &texture, "source", GLTF_IMAGES);
    if (source == GLTF_NONE)
        return NULL;
    const gltf_value image = gltf_object(self, GLTF_IMAGES, source);
    char name[PATH_CAPACITY];
    (void)snprintf(name, sizeof name, "%.4000s: images[%zu]", path, source);
    texture_request request = {
        .referrer = path, .name = name, .sampler = read_sampler(self, &texture), .srgb = srgb};
    reader_texture found = {0};
    if (rsti_model_reader_has_texture(self->reader, &request, &found))
        return found.texture;

    const char *uri = gltf_string(self, &image, "uri");
    file_data decoded = {0};
    bool is_data = false;
    if (uri && rsti_gltf_decode_uri(self, &image, uri, &decoded, &is_data)) {
        request.name = is_data ? name : decoded.bytes;
        request.bytes = is_data ? decoded.bytes : NULL;
        request.size = decoded.size;
    } else if (rsti_gltf_require(self, &image, "bufferView")) {
        const gltf_bytes view =
            rsti_gltf_view(self, rsti_gltf_reference(self, &image, "bufferView", GLTF_VIEWS));
        request.bytes = view.start;
        request.size = view.size;
    }
    if (!self->failed)
        (void)rsti_gltf_check(self, rsti_model_reader_texture(self->reader, &request, &found));
    rsti_file_free(&decoded);
    return found.texture;
}

/* glTF's v is 1 minus ours, both before the transform and after it. */
static void read_transform(gltf_reader *self, const gltf_value *transform, rst_map *map)
{
    double offset[2] = {0, 0};
    double scale[2] = {1, 1};
    (void)rsti_gltf_numbers(self, transform, "offset", offset, 2);
    (void)rsti_gltf_numbers(self, transform, "scale", scale, 2);
    const double degrees = rsti_gltf_number(self, transform, "rotation", 0) * (180 / RST_PI);
    const double c = rst_cos(degrees);
    const double s = rst_sin(degrees);
    const double rows[2][3] = {{c * scale[0], -s * scale[1], offset[0] + s * scale[1]},
                               {s * scale[0], c * scale[1], 1 - offset[1] - c * scale[1]}};
    map->transformed = true;
    for (int i = 0; i < 6; i++)
        map->transform[i / 3][i % 3] = (float)rows[i / 3][i % 3];
}

static rst_map read_map(gltf_reader *self, const gltf_value *owner, const char *key, bool srgb,
                        gltf_material *material)
{
    rst_map map = {0};
    const gltf_value info = rsti_gltf_member(self, owner, key, JSON_OBJECT);
    if (!info.json || !rsti_gltf_require(self, &info, "index"))
        return map;
    const gltf_value extensions = rsti_gltf_member(self, &info, "extensions", JSON_OBJECT);
    const gltf_value transform =
        rsti_gltf_member(self, &extensions, "KHR_texture_transform", JSON_OBJECT);
    if (transform.json)
        read_transform(self, &transform, &map);

    const size_t set =
        rsti_gltf_whole(self, &transform, "texCoord", rsti_gltf_whole(self, &info, "texCoord", 0));
    if (set > 0 && material->second_uv_set > 0 && set != material->second_uv_set) {
        rsti_warn(self->reader->source.observer,
                  "%s: a material uses a third set of texture coordinates; drawing without its %s",
                  self->reader->source.path, key);
        return map;
    }
    if (set > 0)
        material->second_uv_set = set;
    map.uv_set = set > 0;
    map.texture =
        read_texture(self, rsti_gltf_reference(self, &info, "index", GLTF_TEXTURES), srgb);
    return map;
}

static void read_base_color(gltf_reader *self, const gltf_value *owner, const char *factor,
                            const char *texture, gltf_material *to)
{
    double color[4] = {1, 1, 1, 1};
    (void)rsti_gltf_numbers(self, owner, factor, color, 4);
    to->material.surface.color =
        (rst_color){(float)color[0], (float)color[1], (float)color[2], (float)color[3]};
    to->material.surface.color_map = read_map(self, owner, texture, true, to);
}

/* Without the map that says where, the whole surface would be metal, or would glow. */
static bool is_lost(gltf_reader *self, const gltf_value *owner, const char *key, const rst_map *map)
{
    return !map->texture && rsti_gltf_member(self, owner, key, JSON_OBJECT).json;
}

static void read_lit_parts(gltf_reader *self, const gltf_value *object, const gltf_value *pbr,
                           const gltf_value *extensions, gltf_material *to)
{
    rst_material *surface = &to->material.surface;
    surface->metallic = (float)rsti_gltf_number(self, pbr, "metallicFactor", surface->metallic);
    surface->roughness = (float)rsti_gltf_number(self, pbr, "roughnessFactor", surface->roughness);
    surface->metallic_roughness_map = read_map(self, pbr, "metallicRoughnessTexture", false, to);
    if (is_lost(self, pbr, "metallicRoughnessTexture", &surface->metallic_roughness_map))
        surface->metallic = 0;

    const gltf_value normal = rsti_gltf_member(self, object, "normalTexture", JSON_OBJECT);
    surface->normal_scale = (float)rsti_gltf_number(self, &normal, "scale", 1);
    surface->normal_map = read_map(self, object, "normalTexture", false, to);
    const gltf_value occlusion = rsti_gltf_member(self, object, "occlusionTexture", JSON_OBJECT);
    surface->occlusion_strength = (float)rsti_gltf_number(self, &occlusion, "strength", 1);
    surface->occlusion_map = read_map(self, object, "occlusionTexture", false, to);

    double glow[3] = {0, 0, 0};
    (void)rsti_gltf_numbers(self, object, "emissiveFactor", glow, 3);
    const gltf_value boost =
        rsti_gltf_member(self, extensions, "KHR_materials_emissive_strength", JSON_OBJECT);
    double strength = rsti_gltf_number(self, &boost, "emissiveStrength", 1);
    surface->emissive_map = read_map(self, object, "emissiveTexture", true, to);
    if (is_lost(self, object, "emissiveTexture", &surface->emissive_map))
        strength = 0;
    surface->emissive = (rst_rgb){(float)(glow[0] * strength), (float)(glow[1] * strength),
                                  (float)(glow[2] * strength)};
}

static void read_material(gltf_reader *self, const gltf_value *object, gltf_material *to)
{
    enum { OPAQUE, MASK, BLEND };
    static const char *const alpha_modes[] = {"OPAQUE", "MASK", "BLEND", NULL};
    rst_material *surface = &to->material.surface;
    *surface = rst_material_default();
    surface->shading = RST_SHADING_PBR;
    surface->srgb = true;
    surface->metallic = surface->roughness = 1;
    surface->two_sided = gltf_flag(self, object, "doubleSided");
    to->material.cull_back = !surface->two_sided;
    const size_t alpha_mode = rsti_gltf_choice(self, object, "alphaMode", alpha_modes, OPAQUE);
    to->material.blended = alpha_mode == BLEND;
    surface->opaque = alpha_mode != BLEND;
    if (alpha_mode == MASK)
        surface->alpha_cutoff = (float)rsti_gltf_number(self, object, "alphaCutoff", 0.5);

    const gltf_value extensions = rsti_gltf_member(self, object, "extensions", JSON_OBJECT);
    const gltf_value pbr = rsti_gltf_member(self, object, "pbrMetallicRoughness", JSON_OBJECT);
    const gltf_value glossy =
        rsti_gltf_member(self, &extensions, "KHR_materials_pbrSpecularGlossiness", JSON_OBJECT);
    if (glossy.json && !pbr.json) {
        /* A file with no fallback of its own would be white metal. */
        read_base_color(self, &glossy, "diffuseFactor", "diffuseTexture", to);
        surface->metallic = 0;
    } else {
        read_base_color(self, &pbr, "baseColorFactor", "baseColorTexture", to);
    }
    if (rsti_gltf_member(self, &extensions, "KHR_materials_unlit", JSON_OBJECT).json)
        surface->shading = RST_SHADING_UNLIT;
    else
        read_lit_parts(self, object, &pbr, &extensions, to);
}

const gltf_material *rsti_gltf_material(gltf_reader *self, size_t index)
{
    gltf_material *material = &self->materials[index == GLTF_NONE ? 0 : index + 1];
    if (!material->ready) {
        const gltf_value object = gltf_object(self, GLTF_MATERIALS, index);
        read_material(self, &object, material);
        material->ready = true;
    }
    return material;
}
