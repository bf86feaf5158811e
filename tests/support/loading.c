#include "support/loading.h"

#include <stdio.h>

char warnings[16384];
char dependencies[16384];
static model *current;

void write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

void write_text(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

static void note_warning(const char *message, void *user)
{
    (void)user;
    (void)snprintf(strchr(warnings, 0), sizeof warnings - strlen(warnings), "%s\n", message);
}

static void note_dependency(const char *path, void *user)
{
    (void)user;
    (void)snprintf(strchr(dependencies, 0), sizeof dependencies - strlen(dependencies), "%s\n",
                   path);
}

int forget_model(void **state)
{
    (void)state;
    rst_model_destroy(current);
    current = NULL;
    warnings[0] = dependencies[0] = '\0';
    return 0;
}

static rst_status load(const char *path, const void *bytes, size_t size, rst_error *error)
{
    (void)forget_model(NULL);
    const load_observer observer = {note_warning, note_dependency};
    file_data data;
    assert_int_equal(rsti_file_copy(bytes, size, &data, NULL), RST_OK);
    return rsti_model_load(&data, &(model_source){path, false, &observer}, &current, error);
}

model *load_bytes(const char *path, const void *bytes, size_t size)
{
    rst_error error;
    if (load(path, bytes, size, &error) != RST_OK)
        fail_msg("%s", error.message);
    return current;
}

model *load_text(const char *path, const char *text)
{
    return load_bytes(path, text, strlen(text));
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("\"%s\" is not in \"%s\"", part, text);
}

void assert_bytes_refused(const char *path, const void *bytes, size_t size, rst_status status,
                          const char *message)
{
    rst_error error = {.message = "it was not refused"};
    const rst_status found = load(path, bytes, size, &error);
    assert_contains(error.message, message);
    assert_int_equal(found, status);
    assert_null(current);
}

void assert_refused(const char *path, const char *text, const char *message)
{
    assert_bytes_refused(path, text, strlen(text), RST_ERROR_FORMAT, message);
}

mesh_counts drawn(const model *loaded)
{
    mesh_counts counts = {0};
    for (size_t i = 0; i < loaded->part_count; i++)
        rsti_mesh_count(loaded->parts[i].mesh, &counts);
    return counts;
}

size_t corner_count(const model_part *part)
{
    return part->mesh->indices ? part->mesh->index_count : part->mesh->vertex_count;
}

rst_vec4 corner_value(const model_part *part, int slot, size_t corner)
{
    const rst_attribute *attribute = &part->mesh->attributes[slot];
    assert_non_null(attribute->data);
    assert_true(corner < corner_count(part));
    if (slot == RST_SLOT_COLOR && part->material->flat_colors)
        corner += 2 - corner % 3;
    const size_t width = (size_t)attribute->components;
    const size_t first = width * (part->mesh->indices ? part->mesh->indices[corner] : corner);
    double value[4] = {0};
    for (size_t i = 0; i < width && i < 4; i++)
        value[i] = attribute->type == RST_ATTRIBUTE_FLOAT
                       ? ((const float *)attribute->data)[first + i]
                       : ((const uint8_t *)attribute->data)[first + i] / 255.0;
    return (rst_vec4){value[0], value[1], value[2], value[3]};
}

rst_vec3 corner_position(const model_part *part, size_t corner)
{
    const rst_vec4 p = corner_value(part, RST_SLOT_POSITION, corner);
    return rst_mat4_transform_point(part->transform, (rst_vec3){p.x, p.y, p.z});
}

double total_area(const model_part *part)
{
    double sum = 0;
    for (size_t i = 0; i < corner_count(part); i += 3) {
        const rst_vec3 a = corner_position(part, i);
        sum += rst_vec3_length(rst_vec3_cross(rst_vec3_sub(corner_position(part, i + 1), a),
                                              rst_vec3_sub(corner_position(part, i + 2), a)));
    }
    return sum / 2;
}

const glb_file *make_glb(const char *json, const glb_view views[16])
{
    static glb_file file;
    const uint32_t buffer_size = 16 * sizeof *views;
    char *const start = file.bytes + 20;
    char *end = start + sprintf(start,
                                "{'asset':{'version':'2.0'},'buffers':[{'byteLength':%u}],"
                                "'bufferViews':[",
                                buffer_size);
    for (uint32_t i = 0; i < 16; i++)
        end += sprintf(end, "%s{'buffer':0,'byteOffset':%u,'byteLength':%u%s}", i ? "," : "",
                       64 * i, buffer_size - 64 * i, i == 15 ? ",'byteStride':16" : "");
    assert_true(strlen(json) < sizeof file.bytes - 4096);
    end += sprintf(end, "],%s}", json);
    for (char *quote = strchr(start, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    file.size = (size_t)(end - file.bytes) + 8 + buffer_size;
    const uint32_t header[] = {0x46546c67, 2, (uint32_t)file.size, (uint32_t)(end - start),
                               0x4e4f534a};
    const uint32_t chunk[] = {buffer_size, 0x004e4942};
    memcpy(file.bytes, header, sizeof header);
    memcpy(end, chunk, sizeof chunk);
    memcpy(end + sizeof chunk, views, buffer_size);
    return &file;
}

model *load_glb(const char *json, const glb_view views[16])
{
    const glb_file *file = make_glb(json, views);
    return load_bytes("a.glb", file->bytes, file->size);
}
