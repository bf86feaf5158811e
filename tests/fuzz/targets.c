#include "targets.h"

#include "formats/model_load.h"
#include "formats/obj/mtl.h"
#include "formats/transforms.h"
#include "image/decode.h"
#include "image/hdr.h"
#include "image/values.h"
#include "io/text.h"
#include "support/zip_writer.h"

#include <rastrum/scene.h>

#include <string.h>

static void require(bool promise, const char *what)
{
    if (!promise) {
        fprintf(stderr, "broken promise: %s\n", what);
        abort();
    }
}

static void check_printable(const char *text)
{
    char copy[sizeof(rst_error)];
    (void)snprintf(copy, sizeof copy, "%s", text);
    rsti_text_sanitize(copy);
    require(strncmp(copy, text, sizeof copy - 8) == 0, "text is safe to print");
}

static void check_warning(const char *message, void *user)
{
    (void)user;
    check_printable(message);
}

static bool check_status(rst_status status, const rst_error *error, const char *name)
{
    if (status != RST_OK) {
        require(error->status == status && status != RST_ERROR_MEMORY, "a failure has its status");
        require(strstr(error->message, name) != NULL, "an error names the file");
        check_printable(error->message);
    }
    return status == RST_OK;
}

static void check_mesh(const rst_mesh *mesh)
{
    require(mesh->vertex_count > 0 && mesh->attributes[RST_SLOT_POSITION].data, "it has vertices");
    uint32_t highest = 0;
    for (uint32_t i = 0; i < mesh->index_count; i++)
        highest = mesh->indices[i] > highest ? mesh->indices[i] : highest;
    require(!mesh->indices || highest == mesh->vertex_count - 1, "its indices fit its vertices");
    for (int slot = 0; slot < RST_MAX_ATTRIBUTES; slot++) {
        const rst_attribute *attribute = &mesh->attributes[slot];
        const size_t size = (size_t)attribute->components * mesh->vertex_count *
                            (attribute->type == RST_ATTRIBUTE_FLOAT ? sizeof(float) : 1);
        /* The sanitizer objects if the array is short. */
        if (attribute->data)
            (void)((const volatile char *)attribute->data)[size - 1];
    }
}

static bool fuzz_model(const char *extension, const void *bytes, size_t size)
{
    char path[32];
    (void)snprintf(path, sizeof path, "input.%s", extension);
    const model_source source = {path, true, &(load_observer){.warn = check_warning}};
    file_data data;
    rst_error error;
    model *loaded = NULL;
    require(rsti_file_copy(bytes, size, &data, NULL) == RST_OK, "the input is copied");
    if (!check_status(rsti_model_load(&data, &source, &loaded, &error), &error, path))
        return false;
    (void)rst_model_pose(loaded, &(rst_pose){.time = loaded->duration * 0.4}, NULL);
    for (size_t i = 0; i < loaded->part_count; i++) {
        check_mesh(loaded->parts[i].mesh);
        require(loaded->parts[i].material && loaded->parts[i].node < loaded->node_count,
                "a part has a material and a node");
        check_printable(rsti_model_node_name(loaded, loaded->parts[i].node));
    }
    rst_model_destroy(loaded);
    return true;
}

static bool fuzz_materials(const void *bytes, size_t size)
{
    const load_observer observer = {.warn = check_warning};
    model_reader reader = {rsti_model_create(), {"input.obj", true, &observer}};
    mtl_library library = {.reader = &reader};
    file_data data;
    require(reader.model && rsti_file_copy(bytes, size, &data, NULL) == RST_OK, "there is memory");
    const bool ok = rsti_mtl_parse(&library, "input.mtl", &data);
    (void)check_status(ok ? RST_OK : reader.error.status, &reader.error, "input.mtl");
    for (size_t i = 0; ok && i < name_index_count(&library.names); i++) {
        model_material material = {0};
        require(rsti_mtl_find(&library, name_index_entry(&library.names, i)->name, &material),
                "it is found");
        require(material.surface.color.a >= 0 && material.surface.color.a <= 1, "alpha is sound");
    }
    rsti_file_free(&data);
    rsti_mtl_free(&library);
    rsti_model_reader_close(&reader);
    rst_model_destroy(reader.model);
    return ok;
}

static bool fuzz_scene(const void *bytes, size_t size)
{
    rst_scene *scene = NULL;
    rst_error error;
    const rst_scene_desc desc = {.data = size ? bytes : "", .size = size};
    if (!check_status(rst_scene_load(&desc, &scene, &error), &error, "(memory)"))
        return false;
    const rst_scene_info *info = rst_scene_describe(scene);
    for (uint32_t i = 0; i < info->objects; i++)
        check_printable(info->names[i]);
    rst_scene_destroy(scene);
    return true;
}

/* A checksum would stop any change to an archive's contents, so they are packed afterwards. */
static bool fuzz_3mf_parts(const void *bytes, size_t size)
{
    file_data archive = pack_files(bytes, size, 0);
    const bool ok = fuzz_model("3mf", archive.bytes, archive.size);
    rsti_file_free(&archive);
    return ok;
}

static bool fuzz_image(const void *bytes, size_t size)
{
    rst_image image = {0};
    rst_error error;
    int width = 0;
    int height = 0;
    bool has_alpha = false;
    const rst_status measured =
        rsti_image_measure(bytes, size, "input", &width, &height, &has_alpha, &error);
    /* Larger ones only take longer. */
    if (!check_status(measured, &error, "input") || width * height > 1 << 22 ||
        !check_status(rsti_image_decode(bytes, size, "input", &image, &error), &error, "input"))
        return false;
    require(image.width == width && image.height == height, "it is as large as was measured");
    (void)((const volatile char *)image.pixels)[4 * (size_t)width * (size_t)height - 1];
    free(image.pixels);
    return true;
}

static bool fuzz_panorama(const void *bytes, size_t size)
{
    hdr_image image = {0};
    rst_error error;
    if (!check_status(rsti_hdr_decode(bytes, size, "input", &image, &error), &error, "input"))
        return false;
    const size_t count = 3 * (size_t)image.width * (size_t)image.height;
    require(image.rgb[0] >= 0 && image.rgb[count - 1] >= 0, "light is not negative");
    free(image.rgb);
    return true;
}

static bool fuzz_array(const void *bytes, size_t size)
{
    value_image values = {0};
    rst_error error;
    const bool ok =
        check_status(rsti_values_decode(bytes, size, "input", &values, &error), &error, "input");
    require(!ok || (values.width > 0 && values.height > 0), "it has values");
    rsti_values_free(&values);
    return ok;
}

static bool fuzz_transforms(const void *bytes, size_t size)
{
    file_data data;
    array cameras = {0};
    rst_error error;
    require(rsti_file_copy(bytes, size, &data, NULL) == RST_OK, "the input is copied");
    const bool ok =
        check_status(rsti_transforms_read(&data, "input", &(load_observer){.warn = check_warning},
                                          &cameras, &error),
                     &error, "input");
    require(!ok || cameras.count > 0, "it has cameras");
    array_free(&cameras);
    return ok;
}

bool fuzz_reader(const char *reader, const void *bytes, size_t size)
{
    static const struct {
        const char *name;
        bool (*fuzz)(const void *bytes, size_t size);
    } others[] = {{"3mf_parts", fuzz_3mf_parts},   {"mtl", fuzz_materials}, {"scene", fuzz_scene},
                  {"transforms", fuzz_transforms}, {"image", fuzz_image},   {"webp", fuzz_image},
                  {"hdr", fuzz_panorama},          {"array", fuzz_array}};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (strcmp(reader, others[i].name) == 0)
            return others[i].fuzz(bytes, size);
    const bool compressed = strcmp(reader, "draco") == 0 || strcmp(reader, "meshopt") == 0;
    return fuzz_model(compressed ? "glb" : reader, bytes, size);
}
