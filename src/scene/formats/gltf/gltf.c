/* glTF and GLB: the container, the version and the extensions. */
#include "formats/formats.h"

#include "formats/gltf/reader.h"
#include "io/bytes.h"

#include <string.h>

enum {
    GLB_HEADER_SIZE = 12,
    CHUNK_HEADER_SIZE = 8,
    CHUNK_JSON = 0x4e4f534a,
    CHUNK_BINARY = 0x004e4942,
};

static bool split_glb(gltf_reader *self, const file_data *data, file_data *json)
{
    if (data->size < GLB_HEADER_SIZE)
        return rsti_gltf_fail(self, NULL, RST_ERROR_FORMAT,
                              "offset %zu: the file ends inside the header", data->size);
    if (little_u32(data->bytes + 4) != 2)
        return rsti_gltf_fail(self, NULL, RST_ERROR_UNSUPPORTED,
                              "is GLB version %u, and only version 2 is read",
                              little_u32(data->bytes + 4));
    const size_t end = little_u32(data->bytes + 8);
    if (end > data->size)
        return rsti_gltf_fail(self, NULL, RST_ERROR_FORMAT,
                              "offset %zu: the file is cut short: its header says %zu bytes",
                              data->size, end);
    for (size_t at = GLB_HEADER_SIZE; at + CHUNK_HEADER_SIZE <= end;) {
        const size_t size = little_u32(data->bytes + at);
        const uint32_t type = little_u32(data->bytes + at + 4);
        const char *start = data->bytes + at + CHUNK_HEADER_SIZE;
        if (size > end - at - CHUNK_HEADER_SIZE)
            return rsti_gltf_fail(self, NULL, RST_ERROR_FORMAT,
                                  "offset %zu: a chunk of %zu bytes runs past the end", at, size);
        if (type == CHUNK_JSON && !json->bytes &&
            rsti_file_copy(start, size, json, &self->reader->error) != RST_OK)
            return rsti_gltf_check(self, false);
        if (type == CHUNK_BINARY && !self->binary_chunk.start)
            self->binary_chunk = (gltf_bytes){(const uint8_t *)start, size};
        at += CHUNK_HEADER_SIZE + size;
    }
    return json->bytes || rsti_gltf_fail(self, NULL, RST_ERROR_FORMAT,
                                         "offset %d: expected a JSON chunk", GLB_HEADER_SIZE);
}

static void parse(gltf_reader *self, file_data *data)
{
    model_reader *reader = self->reader;
    const bool is_glb = strncmp(data->bytes, "glTF", 4) == 0;
    file_data chunk = {0};
    if (!is_glb || split_glb(self, data, &chunk))
        (void)rsti_gltf_check(self, rsti_json_parse(is_glb ? &chunk : data, reader->source.path,
                                                    JSON_FROM_PROGRAMS, &self->document,
                                                    &reader->error) == RST_OK);
    rsti_file_free(&chunk);
    self->root.json = &self->document.root;
}

static void check_version(gltf_reader *self)
{
    (void)rsti_gltf_require(self, &self->root, "asset");
    const field asset = rsti_gltf_member(self, &self->root, "asset", JSON_OBJECT);
    (void)rsti_gltf_require(self, &asset, "version");
    const char *version = gltf_string(self, &asset, "version");
    const char *least = gltf_string(self, &asset, "minVersion");
    if (version && strncmp(version, "2.", 2) != 0 && strcmp(version, "2") != 0)
        (void)rsti_gltf_fail(self, NULL, RST_ERROR_UNSUPPORTED,
                             "is glTF %.20s, and only version 2 is read", version);
    if (least && strcmp(least, "2.0") != 0)
        (void)rsti_gltf_fail(self, NULL, RST_ERROR_UNSUPPORTED,
                             "needs a reader of glTF %.20s, and this one reads 2.0", least);
}

static const char *const known_extensions[] = {
#ifdef RSTI_HAVE_DRACO
    "KHR_draco_mesh_compression",
#endif
#ifdef RSTI_HAVE_MESHOPTIMIZER
    "EXT_meshopt_compression",
    "KHR_meshopt_compression",
#endif
#ifdef RSTI_HAVE_WEBP
    "EXT_texture_webp",
#endif
    "EXT_mesh_gpu_instancing",
    "KHR_animation_pointer",
    "KHR_lights_punctual",
    "KHR_materials_anisotropy",
    "KHR_materials_clearcoat",
    "KHR_materials_dispersion",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_iridescence",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_variants",
    "KHR_materials_volume",
    "KHR_mesh_quantization",
    "KHR_node_visibility",
    "KHR_texture_transform",
    /* A texture that has no fallback gets a warning of its own. */
    "KHR_texture_basisu",
    "EXT_texture_avif",
    "MSFT_texture_dds",
    /* These change no picture. */
    "KHR_xmp",
    "KHR_xmp_json_ld",
};

/* The names in a list of extensions that we lack, with commas between. */
static bool list_lacking(gltf_reader *self, const char *key, char *out, size_t capacity)
{
    const field list = rsti_gltf_member(self, &self->root, key, JSON_ARRAY);
    bool any = false;
    out[0] = '\0';
    for (size_t i = 0; i < gltf_length(self, &list); i++) {
        const char *name = json_string(rsti_gltf_item(self, &list, i, JSON_STRING).json);
        for (size_t k = 0; name && k < sizeof known_extensions / sizeof *known_extensions; k++)
            name = strcmp(name, known_extensions[k]) == 0 ? NULL : name;
        if (name) {
            const size_t used = strlen(out);
            (void)snprintf(out + used, capacity - used, "%s%s", any ? ", " : "", name);
            any = true;
        }
    }
    return any && !self->failed;
}

static void check_extensions(gltf_reader *self)
{
    char names[512];
    if (list_lacking(self, "extensionsRequired", names, sizeof names))
        (void)rsti_gltf_fail(self, NULL, RST_ERROR_UNSUPPORTED,
                             "requires an extension that is not supported: %s", names);
    if (list_lacking(self, "extensionsUsed", names, sizeof names))
        rsti_warn(self->reader->source.observer, "%s: drawing without the optional extension %s",
                  self->reader->source.path, names);
}

static void find_lists(gltf_reader *self)
{
    static const char *const keys[GLTF_LISTS] = {
        "accessors", "animations", "buffers",  "bufferViews", "cameras", "images",   "materials",
        "meshes",    "nodes",      "samplers", "scenes",      "skins",   "textures", "lights"};
    self->extensions = rsti_gltf_member(self, &self->root, "extensions", JSON_OBJECT);
    self->punctual = rsti_gltf_member(self, &self->extensions, "KHR_lights_punctual", JSON_OBJECT);
    for (int list = 0; list < GLTF_LISTS; list++)
        self->lists[list] = rsti_gltf_member(
            self, list == GLTF_LIGHTS ? &self->punctual : &self->root, keys[list], JSON_ARRAY);

    const size_t material_count = gltf_length(self, &self->lists[GLTF_MATERIALS]);
    self->materials = rsti_gltf_alloc(self, NULL, material_count + 1, sizeof *self->materials);
    self->buffers =
        calloc(gltf_length(self, &self->lists[GLTF_BUFFERS]) + 1, sizeof *self->buffers);
    self->accessors =
        calloc(gltf_length(self, &self->lists[GLTF_ACCESSORS]) + 1, sizeof *self->accessors);
    self->unpacked_views =
        calloc(gltf_length(self, &self->lists[GLTF_VIEWS]) + 1, sizeof *self->unpacked_views);
    if (!self->failed && (!self->buffers || !self->unpacked_views || !self->accessors))
        (void)gltf_out_of_memory(self);
}

bool rsti_read_gltf(model_reader *reader, file_data *data)
{
    /* What Draco and meshopt unpack is not the model's memory, so only this can hold it to a
     * budget. */
    const bool budgeted = reader->source.guard && reader->source.guard->budgeted;
    const uint64_t base = budgeted ? BUDGET_ALLOWANCE : GLTF_BASE_ALLOWANCE;
    gltf_reader self = {
        .reader = reader,
        .allowance = base + (uint64_t)GLTF_ALLOWANCE_A_BYTE * data->size,
    };
    parse(&self, data);
    check_version(&self);
    check_extensions(&self);
    find_lists(&self);
    const size_t buffer_count = gltf_length(&self, &self.lists[GLTF_BUFFERS]);
    const size_t view_count = gltf_length(&self, &self.lists[GLTF_VIEWS]);
    /* "VRM" is version 0. Version 1 is "VRMC_vrm", and faces +z as glTF does. */
    reader->model->faces_minus_z = rsti_json_get(self.extensions.json, "VRM") &&
                                   !rsti_json_get(self.extensions.json, "VRMC_vrm");
    rsti_gltf_read_variants(&self);
    rsti_gltf_read_nodes(&self);
    rsti_gltf_read_animations(&self);
    free(self.accessors);
    free(self.renumbering);
    rsti_json_free(&self.document);

    /* The textures are decoded from the buffers. */
    const bool ok = !self.failed && rsti_model_reader_finish(reader);
    for (size_t i = 0; self.buffers && i < buffer_count; i++)
        rsti_file_free(&self.buffers[i].owned);
    for (size_t i = 0; self.unpacked_views && i < view_count; i++)
        rsti_file_free(&self.unpacked_views[i].data);
    free(self.buffers);
    free(self.unpacked_views);
#ifdef RSTI_HAVE_MESHOPTIMIZER
    rsti_gltf_close_meshopt(&self);
#endif
    if (ok)
        rsti_gltf_expose_lights(reader->model);
    return ok;
}
