#include "formats/scene_file/reader.h"

#include <stdlib.h>
#include <string.h>

/* A point to measure the positions from: the first of them, if the mesh is so far from zero that
 * floats would lose its detail, and otherwise zero. */
static rst_vec3 choose_base(const field *positions, size_t count)
{
    const double far_off = 4096;
    const double detail_lost = 16;
    rst_vec3 first = {0};
    rsti_field_vector(rsti_field_at(positions, 0), &first);
    const double distance = rst_vec3_length(first);
    for (size_t i = 1; i < count && distance > far_off; i++) {
        rst_vec3 other = first;
        rsti_field_vector(rsti_field_at(positions, i), &other);
        if (rst_vec3_length(rst_vec3_sub(other, first)) * detail_lost > distance)
            return (rst_vec3){0};
    }
    return distance > far_off ? first : (rst_vec3){0};
}

/* A list with `least` to `most` numbers for each vertex; a missing fourth is 1. */
static float *read_attribute(scene_reader *reader, field value, size_t count, size_t least,
                             size_t most, rst_vec3 base)
{
    if (!value.json)
        return NULL;
    if (rsti_field_list(value) != count) {
        rsti_field_fail(value, "has %zu entries for %zu positions", json_item_count(value.json),
                        count);
        return NULL;
    }
    float *floats = rsti_reader_allocate(reader, value, count, most * sizeof *floats);
    const double subtracted[4] = {base.x, base.y, base.z, 0};
    for (size_t i = 0; floats && i < count; i++) {
        double numbers[4] = {0, 0, 0, 1};
        if (!rsti_field_numbers(rsti_field_at(&value, i), least, most, numbers))
            return NULL;
        for (size_t c = 0; c < most; c++)
            floats[i * most + c] = (float)(numbers[c] - subtracted[c]);
    }
    return floats;
}

static void read_indices(scene_reader *reader, field value, rst_mesh *mesh)
{
    const size_t count = rsti_field_list(value);
    uint32_t *indices =
        value.json ? rsti_reader_allocate(reader, value, count, sizeof *indices) : NULL;
    for (size_t i = 0; indices && i < count; i++) {
        const field entry = rsti_field_at(&value, i);
        int index = 0;
        if (rsti_field_integer(entry, 0, INT32_MAX, &index) &&
            (uint32_t)index >= mesh->vertex_count)
            rsti_field_fail(entry, "index %d is past the mesh's %u positions", index,
                            (unsigned)mesh->vertex_count);
        indices[i] = (uint32_t)index;
    }
    mesh->indices = indices;
    mesh->index_count = (uint32_t)count;
}

/* Framing looks at every position, so those that no index names are moved onto one that is. */
static void hide_unused_positions(field value, const rst_mesh *mesh, float *positions)
{
    bool *used = calloc(mesh->vertex_count, sizeof *used);
    if (!used) {
        rsti_field_out_of_memory(value);
        return;
    }
    for (uint32_t i = 0; i < mesh->index_count; i++)
        used[mesh->indices[i]] = true;
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        if (!used[i])
            memcpy(positions + 3 * i, positions + 3 * (size_t)mesh->indices[0], 3 * sizeof(float));
    }
    free(used);
}

const model_part *rsti_read_mesh(scene_reader *reader, field value)
{
    static const char *const keys[] = {"positions", "normals", "colors", "uvs",
                                       "indices",   "mode",    NULL};
    static const char *const modes[] = {"triangles",  "triangle_strip", "triangle_fan", "lines",
                                        "line_strip", "line_loop",      "points",       NULL};
    if (!rsti_field_object(value, keys))
        return NULL;
    rst_mesh *mesh = rsti_reader_allocate(reader, value, 1, sizeof *mesh);
    model_part *part = rsti_reader_allocate(reader, value, 1, sizeof *part);
    if (!mesh || !part)
        return NULL;
    int mode = RST_MODE_TRIANGLES;
    rsti_field_word(rsti_field(&value, "mode"), modes, &mode);
    mesh->mode = (rst_mode)mode;

    const field list = rsti_field(&value, "positions");
    const size_t count = rsti_field_list(list);
    const rst_vec3 base = choose_base(&list, count);
    const rst_vec3 zero = {0};
    float *positions = read_attribute(reader, list, count, 3, 3, base);
    rst_attribute *slots = mesh->attributes;
    mesh->vertex_count = (uint32_t)count;
    slots[RST_SLOT_POSITION] = (rst_attribute){positions, 3};
    slots[RST_SLOT_NORMAL] = (rst_attribute){
        read_attribute(reader, rsti_field(&value, "normals"), count, 3, 3, zero), 3};
    slots[RST_SLOT_COLOR] =
        (rst_attribute){read_attribute(reader, rsti_field(&value, "colors"), count, 3, 4, zero), 4};
    slots[RST_SLOT_UV] =
        (rst_attribute){read_attribute(reader, rsti_field(&value, "uvs"), count, 2, 2, zero), 2};
    read_indices(reader, rsti_field(&value, "indices"), mesh);
    if (value.source->status != RST_OK || !positions || count == 0 ||
        (mesh->indices && mesh->index_count == 0))
        return NULL;

    if (mesh->indices)
        hide_unused_positions(value, mesh, positions);
    part->mesh = mesh;
    part->transform = rst_mat4_translation(base);
    part->bounds = rsti_mesh_bounds(mesh, NULL);
    return part;
}
