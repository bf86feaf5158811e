/* Reading arrays and indices, of every type and at any alignment. */
#include "gl/vertices/part.h"

size_t gl_array_type_size(GLenum type)
{
    switch (type) {
    case GL_BYTE:
    case GL_UNSIGNED_BYTE:
        return 1;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT:
        return 2;
    case GL_INT:
    case GL_UNSIGNED_INT:
    case GL_FLOAT:
        return 4;
    case GL_DOUBLE:
        return 8;
    default:
        return 0;
    }
}

static size_t element_size(const gl_array *source)
{
    return (size_t)source->size * gl_array_type_size(source->type);
}

size_t gl_array_step(const gl_array *source)
{
    return source->stride ? (size_t)source->stride : element_size(source);
}

const uint8_t *gl_array_start(const gl_array *source)
{
    return source->buffer ? source->buffer->storage->bytes + (uintptr_t)source->pointer
                          : source->pointer;
}

uint64_t gl_enabled_arrays(const gl_context *c)
{
    const uint64_t enabled = c->vertices->bound_arrays->enabled;
    const uint64_t alias = gl_only(ATTRIBUTE_GENERIC);
    return enabled & alias ? (enabled - alias) | gl_only(ATTRIBUTE_POSITION) : enabled;
}

const gl_array *gl_array_for(const gl_context *c, gl_attribute attribute)
{
    const gl_vertex_array *object = c->vertices->bound_arrays;
    const bool is_replaced =
        attribute == ATTRIBUTE_POSITION && object->enabled & gl_only(ATTRIBUTE_GENERIC);
    return &object->arrays[is_replaced ? ATTRIBUTE_GENERIC : attribute];
}

static bool check_array(gl_context *c, const gl_array *source, const gl_elements *elements)
{
    const uint32_t highest =
        source->divisor ? elements->last_instance / source->divisor : elements->range.highest;
    const gl_buffer *buffer = source->buffer;
    const uintptr_t offset = (uintptr_t)source->pointer;
    if (source->lost_its_buffer)
        return gl_refuse(c, GL_INVALID_OPERATION, "an enabled array's buffer has been deleted");
    if (!buffer)
        return offset >= LOWEST_ADDRESS ||
               gl_refuse(c, GL_INVALID_OPERATION,
                         "an enabled array has no memory: its pointer is NULL, or is an offset "
                         "that was given while no GL_ARRAY_BUFFER was bound");
    if (buffer->mapping.pointer)
        return gl_refuse(c, GL_INVALID_OPERATION, "an enabled array's buffer is mapped");
    const uint64_t span = (uint64_t)highest * gl_array_step(source) + element_size(source);
    if (offset > buffer->size || span > buffer->size - offset)
        return gl_refuse(c, GL_INVALID_OPERATION, "a vertex lies past the end of its buffer");
    return true;
}

bool gl_check_arrays(gl_context *c, uint64_t attributes, const gl_elements *elements)
{
    for (uint64_t set = attributes; set; set &= set - 1)
        if (!check_array(c, gl_array_for(c, gl_first_of(set)), elements))
            return false;
    return true;
}

/* This and convert are inlined where the type is a constant, so each type gets its own loop. */
static inline uint32_t read_index(const uint8_t *indices, GLenum type, size_t place)
{
    if (type == GL_UNSIGNED_BYTE)
        return indices[place];
    if (type == GL_UNSIGNED_SHORT) {
        uint16_t index = 0;
        memcpy(&index, indices + place * sizeof index, sizeof index);
        return index;
    }
    uint32_t index = 0;
    memcpy(&index, indices + place * sizeof index, sizeof index);
    return index;
}

uint32_t gl_element_at(const gl_elements *elements, uint32_t place)
{
    RSTI_ASSERT(place < elements->count);
    return elements->indices ? read_index(elements->indices, elements->type, place)
                             : elements->first + place;
}

static inline gl_index_range scan_as(const gl_elements *elements, GLenum type)
{
    gl_index_range range = {UINT32_MAX, 0};
    for (size_t i = 0; i < elements->count; i++) {
        const uint32_t index = read_index(elements->indices, type, i);
        range.lowest = index < range.lowest ? index : range.lowest;
        range.highest = index > range.highest ? index : range.highest;
    }
    return range;
}

static gl_index_range scan(const gl_elements *elements)
{
    return elements->type == GL_UNSIGNED_BYTE    ? scan_as(elements, GL_UNSIGNED_BYTE)
           : elements->type == GL_UNSIGNED_SHORT ? scan_as(elements, GL_UNSIGNED_SHORT)
                                                 : scan_as(elements, GL_UNSIGNED_INT);
}

gl_index_range gl_find_range(const gl_elements *elements)
{
    RSTI_ASSERT(elements->indices && elements->count > 0);
    gl_buffer *buffer = elements->buffer;
    if (!buffer)
        return scan(elements);
    const uint32_t hash = (uint32_t)(elements->indices - buffer->storage->bytes) * 0x9e3779b1U;
    struct gl_known_range *known = &buffer->known_ranges[(hash >> 24) % KNOWN_RANGES];
    if (known->version != buffer->version || known->indices != elements->indices ||
        known->count != elements->count || known->type != elements->type)
        *known = (struct gl_known_range){buffer->version, elements->indices, elements->count,
                                         elements->type, scan(elements)};
    return known->range;
}

typedef union number {
    GLbyte b;
    GLubyte ub;
    GLshort s;
    GLushort us;
    GLint i;
    GLuint ui;
    GLfloat f;
    GLdouble d;
} number;

static GLint read_integer(const uint8_t *bytes, GLenum type)
{
    number as = {.d = 0};
    memcpy(&as, bytes, gl_array_type_size(type));
    switch (type) {
    case GL_BYTE:
        return (GLint)as.b;
    case GL_UNSIGNED_BYTE:
        return as.ub;
    case GL_SHORT:
        return as.s;
    case GL_UNSIGNED_SHORT:
        return as.us;
    default:
        return as.i;
    }
}

static inline float read_number(const uint8_t *bytes, GLenum type, bool normalized)
{
    number as = {.d = 0};
    memcpy(&as, bytes, gl_array_type_size(type));
    switch (type) {
    case GL_BYTE:
        return normalized ? gl_normalize_GLbyte(as.b) : (float)as.b;
    case GL_UNSIGNED_BYTE:
        return normalized ? gl_normalize_GLubyte(as.ub) : (float)as.ub;
    case GL_SHORT:
        return normalized ? gl_normalize_GLshort(as.s) : (float)as.s;
    case GL_UNSIGNED_SHORT:
        return normalized ? gl_normalize_GLushort(as.us) : (float)as.us;
    case GL_INT:
        return normalized ? gl_normalize_GLint(as.i) : (float)as.i;
    case GL_UNSIGNED_INT:
        return normalized ? gl_normalize_GLuint(as.ui) : (float)as.ui;
    case GL_FLOAT:
        return as.f;
    default:
        return (float)as.d;
    }
}

__attribute__((always_inline)) static inline void convert(const gl_array *source, GLenum type,
                                                          const gl_elements *elements,
                                                          float *floats, size_t stride)
{
    const uint8_t *start = gl_array_start(source);
    const size_t step = source->divisor ? 0 : gl_array_step(source), size = (size_t)source->size;
    for (uint32_t i = 0; i < elements->count; i++, floats += stride) {
        const uint8_t *element = start + gl_element_at(elements, i) * step;
        for (size_t k = 0; k < 4 && k < size; k++)
            floats[k] =
                read_number(element + k * gl_array_type_size(type), type, source->normalized);
    }
}

static void fetch_integers(const gl_array *source, const gl_elements *elements, float *floats,
                           size_t stride)
{
    const size_t step = source->divisor ? 0 : gl_array_step(source);
    for (uint32_t i = 0; i < elements->count; i++, floats += stride) {
        const uint8_t *element = gl_array_start(source) + gl_element_at(elements, i) * step;
        GLint integers[4] = {0, 0, 0, 1};
        for (size_t k = 0; k < (size_t)source->size; k++)
            integers[k] =
                read_integer(element + k * gl_array_type_size(source->type), source->type);
        memcpy(floats, integers, sizeof integers);
    }
}

void gl_fetch(const gl_array *source, const gl_elements *elements, float *floats, size_t stride)
{
    if (source->stays_integer) {
        fetch_integers(source, elements, floats, stride);
        return;
    }
    switch (source->type) {
    case GL_FLOAT:
        convert(source, GL_FLOAT, elements, floats, stride);
        break;
    case GL_DOUBLE:
        convert(source, GL_DOUBLE, elements, floats, stride);
        break;
    case GL_UNSIGNED_BYTE:
        convert(source, GL_UNSIGNED_BYTE, elements, floats, stride);
        break;
    case GL_SHORT:
        convert(source, GL_SHORT, elements, floats, stride);
        break;
    default:
        convert(source, source->type, elements, floats, stride);
    }
}

void gl_batch_add_arrays(gl_context *c, gl_batch *batch, uint64_t attributes, GLenum mode,
                         const gl_elements *elements)
{
    RSTI_ASSERT(!batch->count || batch->attributes == attributes);
    for (uint64_t set = attributes & ~batch->attributes; set; set &= set - 1)
        if (!gl_batch_add_column(c, batch, gl_first_of(set)))
            return;
    const gl_primitive primitive = {mode, batch->count, elements->count, true, true, true};
    if (!gl_batch_reserve(c, batch, elements->count) ||
        !gl_batch_add_primitive(c, batch, primitive))
        return;
    for (uint64_t set = attributes; set; set &= set - 1) {
        gl_vector *values = gl_column(batch, gl_first_of(set)) + batch->count;
        for (uint32_t i = 0; i < elements->count; i++)
            values[i] = (gl_vector){0, 0, 0, 1};
        gl_fetch(gl_array_for(c, gl_first_of(set)), elements, (float *)values, 4);
    }
    batch->count += elements->count;
}
