/* A batch's columns: growing them, and making them as small as they can be for a mesh. */
#include "gl/vertices/batch.h"

/* So that the corners of its triangles can be counted in the core's 31 bits. */
enum { MOST_VERTICES = INT32_MAX / 4 };

void gl_batch_empty(gl_batch *batch)
{
    batch->count = batch->capacity = 0;
    batch->attributes = gl_only(ATTRIBUTE_POSITION);
    batch->primitives.count = 0;
}

void gl_batch_release(gl_batch *batch)
{
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        array_free(&batch->columns[attribute]);
    array_free(&batch->primitives);
    gl_batch_empty(batch);
}

bool gl_batch_reserve(gl_context *c, gl_batch *batch, uint32_t more)
{
    if (more <= batch->capacity - batch->count)
        return true;
    if (more > MOST_VERTICES - batch->count)
        return gl_out_of_memory(c);
    /* The columns' own arrays grow in proportion, so this need only step ahead. */
    const uint32_t step = 256;
    const uint32_t needed = batch->count + more;
    const uint32_t capacity = needed < MOST_VERTICES - step ? needed + step : MOST_VERTICES;
    for (uint64_t set = batch->attributes; set; set &= set - 1)
        if (!array_resize(&batch->columns[gl_first_of(set)], capacity, sizeof(gl_vector)))
            return gl_out_of_memory(c);
    batch->capacity = capacity;
    return true;
}

bool gl_batch_add_column(gl_context *c, gl_batch *batch, gl_attribute attribute)
{
    RSTI_ASSERT(!(batch->attributes & gl_only(attribute)));
    if (!array_resize(&batch->columns[attribute], batch->capacity, sizeof(gl_vector)))
        return gl_out_of_memory(c);
    const gl_vector value = gl_vector_of(batch->latest[attribute], 4);
    gl_vector *column = gl_column(batch, attribute);
    for (uint32_t i = 0; i < batch->count; i++)
        column[i] = value;
    batch->attributes |= gl_only(attribute);
    return true;
}

bool gl_batch_add_primitive(gl_context *c, gl_batch *batch, gl_primitive primitive)
{
    gl_primitive *added = array_extend(&batch->primitives, 1, sizeof primitive);
    if (!added)
        return gl_out_of_memory(c);
    *added = primitive;
    return true;
}

uint64_t gl_batch_varying(const gl_batch *batch)
{
    uint64_t varying = gl_only(ATTRIBUTE_POSITION);
    for (uint64_t set = batch->attributes & ~varying; set && batch->count > 1; set &= set - 1) {
        /* All are alike if each is like the next. */
        const gl_vector *column = gl_column(batch, gl_first_of(set));
        if (memcmp(column, column + 1, (batch->count - 1) * sizeof *column) != 0)
            varying |= gl_only(gl_first_of(set));
    }
    return varying;
}

int gl_batch_components(const gl_batch *batch, gl_attribute attribute)
{
    const uint32_t bits_of_one = 0x3f800000;
    const uint32_t absent[4] = {0, 0, 0, bits_of_one};
    const gl_vector *column = gl_column(batch, attribute);
    uint32_t differences[4] = {0};
    for (uint32_t i = 0; i < batch->count; i++) {
        uint32_t bits[4];
        memcpy(bits, &column[i], sizeof bits);
        for (int k = 0; k < 4; k++)
            differences[k] |= bits[k] ^ absent[k];
    }
    int components = 4;
    while (components > 1 && !differences[components - 1])
        components--;
    return components;
}

void gl_batch_pack(const gl_batch *batch, gl_attribute attribute, int components, float *packed)
{
    /* Copying all four is quickest, and the next vertex overwrites those that are too many. Only
     * the last few could write past the end. */
    const gl_vector *column = gl_column(batch, attribute);
    uint32_t i = 0;
    for (; i + 3 < batch->count; i++, packed += components)
        memcpy(packed, &column[i], sizeof *column);
    for (; i < batch->count; i++, packed += components)
        memcpy(packed, &column[i], (size_t)components * sizeof *packed);
}

static uint64_t hash_vertex(const gl_batch *batch, uint64_t attributes, uint32_t vertex)
{
    uint64_t hash = 0;
    for (uint64_t set = attributes; set; set &= set - 1) {
        uint64_t halves[2];
        memcpy(halves, &gl_column(batch, gl_first_of(set))[vertex], sizeof halves);
        for (int k = 0; k < 2; k++) {
            hash ^= halves[k];
            hash = (hash ^ hash >> 29) * 0x9e3779b97f4a7c15;
        }
    }
    return hash >> 32;
}

static bool are_alike(const gl_batch *batch, uint64_t attributes, uint32_t a, uint32_t b)
{
    for (uint64_t set = attributes; set; set &= set - 1) {
        const gl_vector *column = gl_column(batch, gl_first_of(set));
        if (memcmp(&column[a], &column[b], sizeof *column) != 0)
            return false;
    }
    return true;
}

bool gl_batch_weld(gl_context *c, gl_batch *batch, uint64_t varying, uint32_t *welded)
{
    size_t size = 4;
    while (size < 2 * (size_t)batch->count)
        size *= 2;
    uint32_t *table = calloc(size, sizeof *table); /* a kept vertex plus 1, or 0 where empty */
    if (!table)
        return gl_out_of_memory(c);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < batch->count; i++) {
        size_t slot = hash_vertex(batch, varying, i) & (size - 1);
        while (table[slot] && !are_alike(batch, varying, table[slot] - 1, i))
            slot = (slot + 1) & (size - 1);
        if (!table[slot]) {
            for (uint64_t set = varying; set; set &= set - 1) {
                gl_vector *column = gl_column(batch, gl_first_of(set));
                column[kept] = column[i];
            }
            table[slot] = ++kept;
        }
        welded[i] = table[slot] - 1;
    }
    free(table);
    batch->count = kept;
    return true;
}

bool gl_choose_attributes(gl_context *c, uint64_t available, gl_mesh *mesh)
{
    mesh->attributes = available & gl_wanted_attributes(c);
    int count = 0;
    for (uint64_t set = mesh->attributes; set; set &= set - 1)
        count++;
    return count <= RST_MAX_ATTRIBUTES ||
           gl_error(c, GL_OUT_OF_MEMORY,
                    "%d attributes and material values vary within one draw, and at most %d may",
                    count, RST_MAX_ATTRIBUTES);
}
