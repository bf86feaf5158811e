/* glTF's textures and samplers, and the maps that use them. */
#include "formats/gltf/reader.h"

#include "model/material.h"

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

static rst_wrap read_wrap(gltf_reader *self, const field *sampler, const char *key)
{
    const size_t mode = rsti_gltf_whole(self, sampler, key, 0);
    if (mode == CLAMP_TO_EDGE)
        return RST_WRAP_CLAMP;
    return mode == MIRRORED_REPEAT ? RST_WRAP_MIRROR : RST_WRAP_REPEAT;
}

static rst_sampler read_sampler(gltf_reader *self, const field *texture)
{
    const field object = gltf_object(self, GLTF_SAMPLERS,
                                     rsti_gltf_reference(self, texture, "sampler", GLTF_SAMPLERS));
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

#ifdef RSTI_HAVE_WEBP
enum { READS_WEBP = true };
#else
enum { READS_WEBP = false };
#endif

/* WebP if it can be read, and otherwise the fallback. With none, decoding says why it cannot be
 * used. */
static size_t choose_image(gltf_reader *self, const field *texture)
{
    static const char *const others[] = {"EXT_texture_webp", "KHR_texture_basisu",
                                         "EXT_texture_avif", "MSFT_texture_dds"};
    size_t source = rsti_gltf_reference(self, texture, "source", GLTF_IMAGES);
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        field extensions;
        const field other = gltf_extension(self, texture, others[i], &extensions);
        if (other.json && (source == GLTF_NONE || (i == 0 && READS_WEBP)))
            source = rsti_gltf_reference(self, &other, "source", GLTF_IMAGES);
    }
    return source;
}

static const rst_texture *read_texture(gltf_reader *self, size_t index, texture_request request)
{
    const char *path = self->reader->source.path;
    const field texture = gltf_object(self, GLTF_TEXTURES, index);
    const size_t source = choose_image(self, &texture);
    if (source == GLTF_NONE) {
        if (!self->failed)
            rsti_warn(self->reader->source.observer,
                      "%s: textures[%zu] has no picture; drawing without this texture", path,
                      index);
        return NULL;
    }
    const field image = gltf_object(self, GLTF_IMAGES, source);
    char name[PATH_CAPACITY];
    (void)snprintf(name, sizeof name, "%.4000s: images[%zu]", path, source);
    request.referrer = path;
    request.name = name;
    request.sampler = read_sampler(self, &texture);
    request.sampler.decode_srgb = request.srgb;
    const rst_texture *found = NULL;
    if (rsti_model_reader_has_texture(self->reader, &request, &found))
        return found;

    const char *uri = gltf_string(self, &image, "uri");
    file_data decoded = {0};
    bool is_data = false;
    if (uri && rsti_gltf_decode_uri(self, &image, uri, &decoded, &is_data)) {
        request.name = is_data ? name : decoded.bytes;
        request.bytes = is_data ? decoded.bytes : NULL;
        request.size = decoded.size;
    } else if (!uri && !rsti_json_get(image.json, "bufferView")) {
        rsti_warn(self->reader->source.observer,
                  "%s has neither a uri nor a bufferView; drawing without this texture", name);
        return NULL;
    } else if (!uri) {
        const gltf_bytes view =
            rsti_gltf_view(self, rsti_gltf_reference(self, &image, "bufferView", GLTF_VIEWS));
        request.bytes = view.start;
        request.size = view.size;
        request.lasting = true;
    }
    if (!self->failed)
        (void)rsti_gltf_check(self, rsti_model_reader_texture(self->reader, &request, &found));
    rsti_file_free(&decoded);
    return found;
}

/* KHR_texture_transform gives u' = c sx u + s sy v + ox and v' = -s sx u + c sy v + oy. Our v is
 * 1 minus glTF's, so the rows here are those with 1 - v put for v, and 1 - v' for v'. */
static void read_transform(gltf_reader *self, const field *transform, rst_map *map)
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

static texture_request request_for(gltf_map_use use, const model_material *material)
{
    const rst_material *surface = &material->surface;
    texture_request request = {.srgb = use != MAP_OF_NUMBERS, .top_origin = true};
    if (use == MAP_OF_BASE_COLOR) {
        request.transparent = material->blended || surface->alpha_cutoff > 0;
        if (surface->alpha_cutoff > 0 && surface->color.a > 0)
            request.alpha_cutoff = surface->alpha_cutoff / surface->color.a;
    }
    return request;
}

void rsti_gltf_read_map(gltf_reader *self, const field *owner, const char *key, gltf_map_use use,
                        gltf_material *material, rst_map *map)
{
    const field info = rsti_gltf_member(self, owner, key, JSON_OBJECT);
    if (!info.json || !rsti_gltf_require(self, &info, "index"))
        return;
    field extensions;
    const field transform = gltf_extension(self, &info, "KHR_texture_transform", &extensions);
    if (transform.json)
        read_transform(self, &transform, map);

    const size_t set =
        rsti_gltf_whole(self, &transform, "texCoord", rsti_gltf_whole(self, &info, "texCoord", 0));
    if (set > 0 && material->second_uv_set > 0 && set != material->second_uv_set) {
        rsti_warn(self->reader->source.observer,
                  "%s: a material uses a third set of texture coordinates; drawing without its %s",
                  self->reader->source.path, key);
    } else {
        material->second_uv_set = set > 0 ? set : material->second_uv_set;
        map->uv_set = set > 0;
        map->texture = read_texture(self, rsti_gltf_reference(self, &info, "index", GLTF_TEXTURES),
                                    request_for(use, &material->material));
    }
    if (!map->texture)
        rsti_material_lose_map(&material->material.surface, map);
}
