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

static void *allocate(field value, size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory)
        rsti_field_out_of_memory(value);
    return memory;
}

/* A list with `least` to `most` numbers for each vertex; a missing fourth is 1. */
static float *read_attribute(field value, size_t count, size_t least, size_t most, rst_vec3 base)
{
    if (!value.json)
        return NULL;
    if (rsti_field_list(value) != count) {
        rsti_field_fail(value, "has %zu entries for %zu positions", json_item_count(value.json),
                        count);
        return NULL;
    }
    float *floats = allocate(value, count, most * sizeof *floats);
    const double subtracted[4] = {base.x, base.y, base.z, 0};
    for (size_t i = 0; floats && i < count; i++) {
        double numbers[4] = {0, 0, 0, 1};
        if (!rsti_field_numbers(rsti_field_at(&value, i), least, most, numbers))
            break;
        for (size_t c = 0; c < most; c++)
            floats[i * most + c] = (float)(numbers[c] - subtracted[c]);
    }
    return floats;
}

static void read_indices(field value, rst_mesh *mesh)
{
    const size_t count = rsti_field_list(value);
    uint32_t *indices = value.json ? allocate(value, count, sizeof *indices) : NULL;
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

model *rsti_read_mesh(scene_reader *reader, field value, const rst_material *material)
{
    static const char *const keys[] = {"positions", "normals", "colors", "uvs",
                                       "indices",   "mode",    NULL};
    static const char *const modes[] = {"triangles",  "triangle_strip", "triangle_fan", "lines",
                                        "line_strip", "line_loop",      "points",       NULL};
    if (!rsti_field_object(value, keys))
        return NULL;
    rst_mesh *mesh = &(rst_mesh){0};
    int mode = RST_MODE_TRIANGLES;
    rsti_field_word(rsti_field(&value, "mode"), modes, &mode);
    mesh->mode = (rst_mode)mode;

    const field list = rsti_field(&value, "positions");
    const size_t count = rsti_field_list(list);
    const rst_vec3 base = choose_base(&list, count);
    const rst_vec3 zero = {0};
    float *positions = read_attribute(list, count, 3, 3, base);
    rst_attribute *slots = mesh->attributes;
    mesh->vertex_count = (uint32_t)count;
    slots[RST_SLOT_POSITION] = (rst_attribute){positions, 3};
    slots[RST_SLOT_NORMAL] =
        (rst_attribute){read_attribute(rsti_field(&value, "normals"), count, 3, 3, zero), 3};
    slots[RST_SLOT_COLOR] =
        (rst_attribute){read_attribute(rsti_field(&value, "colors"), count, 3, 4, zero), 4};
    slots[RST_SLOT_UV] =
        (rst_attribute){read_attribute(rsti_field(&value, "uvs"), count, 2, 2, zero), 2};
    read_indices(rsti_field(&value, "indices"), mesh);
    model *made = NULL;
    if (value.source->status == RST_OK && positions) {
        rst_error cause;
        const rst_status status =
            rst_model_from_mesh(&(rst_mesh_desc){mesh, material, .origin = base}, &made, &cause);
        made = rsti_reader_keep_model(reader, value, status, made, &cause);
    }
    for (int slot = 0; slot < RST_MAX_ATTRIBUTES; slot++)
        free((void *)slots[slot].data);
    free((void *)mesh->indices);
    return made;
}
