/* Where the arrays are and what they hold (section 2.8), and the queries of that. */
#include "gl/vertices/part.h"

/* Sets of types, with a bit for each from GL_BYTE on. */
enum {
    BYTES = 1 << (GL_BYTE - GL_BYTE),
    UNSIGNED_BYTES = 1 << (GL_UNSIGNED_BYTE - GL_BYTE),
    REALS = 1 << (GL_FLOAT - GL_BYTE) | 1 << (GL_DOUBLE - GL_BYTE),
    WIDE = REALS | 1 << (GL_SHORT - GL_BYTE) | 1 << (GL_INT - GL_BYTE),
    ANY_TYPE = WIDE | BYTES | UNSIGNED_BYTES | 1 << (GL_UNSIGNED_SHORT - GL_BYTE) |
               1 << (GL_UNSIGNED_INT - GL_BYTE),
};

/* Table 2.4, and the names of each array's state. A name is 0 where there is none. */
static const struct array_kind {
    int least_size, most_size;
    unsigned types;
    bool normalized;
    GLenum enabled, size, type, stride, pointer, binding, count;
} kinds[ATTRIBUTE_GENERIC + 1] = {
    [ATTRIBUTE_POSITION] = {2, 4, WIDE, false, GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_SIZE,
                            GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE, GL_VERTEX_ARRAY_POINTER,
                            GL_VERTEX_ARRAY_BUFFER_BINDING, GL_VERTEX_ARRAY_COUNT_EXT},
    [ATTRIBUTE_NORMAL] = {3, 3, WIDE | BYTES, true, GL_NORMAL_ARRAY, 0, GL_NORMAL_ARRAY_TYPE,
                          GL_NORMAL_ARRAY_STRIDE, GL_NORMAL_ARRAY_POINTER,
                          GL_NORMAL_ARRAY_BUFFER_BINDING, GL_NORMAL_ARRAY_COUNT_EXT},
    [ATTRIBUTE_COLOR] = {3, 4, ANY_TYPE, true, GL_COLOR_ARRAY, GL_COLOR_ARRAY_SIZE,
                         GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_STRIDE, GL_COLOR_ARRAY_POINTER,
                         GL_COLOR_ARRAY_BUFFER_BINDING, GL_COLOR_ARRAY_COUNT_EXT},
    [ATTRIBUTE_SECONDARY_COLOR] = {3, 3, ANY_TYPE, true, GL_SECONDARY_COLOR_ARRAY,
                                   GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE,
                                   GL_SECONDARY_COLOR_ARRAY_STRIDE,
                                   GL_SECONDARY_COLOR_ARRAY_POINTER,
                                   GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING},
    [ATTRIBUTE_FOG_COORD] = {1, 1, REALS, false, GL_FOG_COORD_ARRAY, 0, GL_FOG_COORD_ARRAY_TYPE,
                             GL_FOG_COORD_ARRAY_STRIDE, GL_FOG_COORD_ARRAY_POINTER,
                             GL_FOG_COORD_ARRAY_BUFFER_BINDING},
    [ATTRIBUTE_INDEX] = {1, 1, WIDE | UNSIGNED_BYTES, false, GL_INDEX_ARRAY, 0, GL_INDEX_ARRAY_TYPE,
                         GL_INDEX_ARRAY_STRIDE, GL_INDEX_ARRAY_POINTER,
                         GL_INDEX_ARRAY_BUFFER_BINDING, GL_INDEX_ARRAY_COUNT_EXT},
    [ATTRIBUTE_EDGE_FLAG] = {1, 1, UNSIGNED_BYTES, false, GL_EDGE_FLAG_ARRAY, 0, 0,
                             GL_EDGE_FLAG_ARRAY_STRIDE, GL_EDGE_FLAG_ARRAY_POINTER,
                             GL_EDGE_FLAG_ARRAY_BUFFER_BINDING, GL_EDGE_FLAG_ARRAY_COUNT_EXT},
    [ATTRIBUTE_TEXCOORD] = {1, 4, WIDE, false, GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_SIZE,
                            GL_TEXTURE_COORD_ARRAY_TYPE, GL_TEXTURE_COORD_ARRAY_STRIDE,
                            GL_TEXTURE_COORD_ARRAY_POINTER, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING,
                            GL_TEXTURE_COORD_ARRAY_COUNT_EXT},
    [ATTRIBUTE_GENERIC] = {1, 4, ANY_TYPE},
};

/* Those that have names. */
enum { KINDS = ATTRIBUTE_TEXCOORD + 1 };

void gl_reset_arrays(gl_array arrays[ARRAY_COUNT])
{
    for (int i = 0; i < ARRAY_COUNT; i++) {
        const struct array_kind *kind =
            &kinds[i < KINDS ? i : ATTRIBUTE_GENERIC]; /* the later ones start alike */
        arrays[i] = (gl_array){.normalized = kind->normalized,
                               .size = kind->most_size,
                               .type = kind->types & REALS ? GL_FLOAT : GL_UNSIGNED_BYTE};
    }
}

/* Texture coordinates are those of the client's active unit. */
static gl_attribute attribute_of(const gl_context *c, int kind)
{
    return (gl_attribute)(kind + (kind == ATTRIBUTE_TEXCOORD ? c->vertices->client_unit : 0));
}

static gl_array *array_of(gl_context *c, int kind)
{
    return &c->vertices->bound_arrays->arrays[attribute_of(c, kind)];
}

bool gl_find_array(const gl_context *c, GLenum cap, gl_attribute *attribute)
{
    for (int kind = 0; kind < KINDS; kind++) {
        *attribute = attribute_of(c, kind);
        if (kinds[kind].enabled == cap)
            return true;
    }
    return false;
}

bool gl_array_is_on(const gl_context *c, gl_attribute attribute)
{
    return c->vertices->bound_arrays->enabled & gl_only(attribute);
}

void gl_switch_array(gl_context *c, gl_attribute attribute, bool on)
{
    uint64_t *enabled = &c->vertices->bound_arrays->enabled;
    *enabled = on ? *enabled | gl_only(attribute) : *enabled & ~gl_only(attribute);
}

static void switch_array(gl_context *c, GLenum name, bool on)
{
    gl_attribute attribute = 0;
    if (gl_find_array(c, name, &attribute))
        gl_switch_array(c, attribute, on);
    else
        gl_bad_enum(c, "the array", name);
}

void gl_EnableClientState(gl_context *c, GLenum cap)
{
    switch_array(c, cap, true);
}

void gl_DisableClientState(gl_context *c, GLenum cap)
{
    switch_array(c, cap, false);
}

void gl_ClientActiveTexture(gl_context *c, GLenum texture)
{
    if (texture - GL_TEXTURE0 < MAX_TEXTURE_UNITS)
        c->vertices->client_unit = (int)(texture - GL_TEXTURE0);
    else
        gl_bad_enum(c, "the texture unit", texture);
}

bool gl_point_array(gl_context *c, gl_array *source, gl_attribute kind, GLint size, GLenum type,
                    GLsizei stride, const void *pointer)
{
    if (stride < 0)
        return gl_bad_value(c, "the stride", stride);
    if (!gl_array_type_size(type) || !(kinds[kind].types >> (type - GL_BYTE) & 1))
        return gl_bad_enum(c, "the type", type);
    if (size < kinds[kind].least_size || size > kinds[kind].most_size)
        return gl_bad_value(c, "the number of components", size);
    source->size = size;
    source->type = type;
    source->stride = stride;
    source->pointer = pointer;
    source->lost_its_buffer = false;
    gl_rebind(&source->buffer, c->vertices->array_buffer);
    return true;
}

static void point_array(gl_context *c, gl_attribute kind, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
    gl_point_array(c, array_of(c, (int)kind), kind, size, type, stride, pointer);
}

void gl_VertexPointer(gl_context *c, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    point_array(c, ATTRIBUTE_POSITION, size, type, stride, pointer);
}

void gl_NormalPointer(gl_context *c, GLenum type, GLsizei stride, const void *pointer)
{
    point_array(c, ATTRIBUTE_NORMAL, 3, type, stride, pointer);
}

void gl_ColorPointer(gl_context *c, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    point_array(c, ATTRIBUTE_COLOR, size, type, stride, pointer);
}

void gl_SecondaryColorPointer(gl_context *c, GLint size, GLenum type, GLsizei stride,
                              const void *pointer)
{
    point_array(c, ATTRIBUTE_SECONDARY_COLOR, size, type, stride, pointer);
}

void gl_IndexPointer(gl_context *c, GLenum type, GLsizei stride, const void *pointer)
{
    point_array(c, ATTRIBUTE_INDEX, 1, type, stride, pointer);
}

void gl_FogCoordPointer(gl_context *c, GLenum type, GLsizei stride, const void *pointer)
{
    point_array(c, ATTRIBUTE_FOG_COORD, 1, type, stride, pointer);
}

void gl_TexCoordPointer(gl_context *c, GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    point_array(c, ATTRIBUTE_TEXCOORD, size, type, stride, pointer);
}

void gl_EdgeFlagPointer(gl_context *c, GLsizei stride, const void *pointer)
{
    point_array(c, ATTRIBUTE_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, pointer);
}

/* EXT_vertex_array's forms also say how many elements will not change, which is only a hint. */
static bool check_count(gl_context *c, GLsizei count)
{
    return count >= 0 || gl_bad_value(c, "the count", count);
}

void gl_VertexPointerEXT(gl_context *c, GLint size, GLenum type, GLsizei stride, GLsizei count,
                         const void *pointer)
{
    if (check_count(c, count))
        gl_VertexPointer(c, size, type, stride, pointer);
}

void gl_NormalPointerEXT(gl_context *c, GLenum type, GLsizei stride, GLsizei count,
                         const void *pointer)
{
    if (check_count(c, count))
        gl_NormalPointer(c, type, stride, pointer);
}

void gl_ColorPointerEXT(gl_context *c, GLint size, GLenum type, GLsizei stride, GLsizei count,
                        const void *pointer)
{
    if (check_count(c, count))
        gl_ColorPointer(c, size, type, stride, pointer);
}

void gl_IndexPointerEXT(gl_context *c, GLenum type, GLsizei stride, GLsizei count,
                        const void *pointer)
{
    if (check_count(c, count))
        gl_IndexPointer(c, type, stride, pointer);
}

void gl_TexCoordPointerEXT(gl_context *c, GLint size, GLenum type, GLsizei stride, GLsizei count,
                           const void *pointer)
{
    if (check_count(c, count))
        gl_TexCoordPointer(c, size, type, stride, pointer);
}

void gl_EdgeFlagPointerEXT(gl_context *c, GLsizei stride, GLsizei count, const GLboolean *pointer)
{
    if (check_count(c, count))
        gl_EdgeFlagPointer(c, stride, pointer);
}

/* Table 2.5, from GL_V2F on: the components of each array, in their order in memory. */
static const gl_attribute interleaved_order[4] = {ATTRIBUTE_TEXCOORD, ATTRIBUTE_COLOR,
                                                  ATTRIBUTE_NORMAL, ATTRIBUTE_POSITION};
static const struct interleaving {
    int sizes[4];
    bool has_byte_colors;
} interleavings[GL_T4F_C4F_N3F_V4F - GL_V2F + 1] = {
    {{0, 0, 0, 2}}, {{0, 0, 0, 3}},       {{0, 4, 0, 2}, true}, {{0, 4, 0, 3}, true},
    {{0, 3, 0, 3}}, {{0, 0, 3, 3}},       {{0, 4, 3, 3}},       {{2, 0, 0, 3}},
    {{4, 0, 0, 4}}, {{2, 4, 0, 3}, true}, {{2, 3, 0, 3}},       {{2, 0, 3, 3}},
    {{2, 4, 3, 3}}, {{4, 4, 3, 4}},
};

void gl_InterleavedArrays(gl_context *c, GLenum format, GLsizei stride, const void *pointer)
{
    if (stride < 0) {
        gl_bad_value(c, "the stride", stride);
        return;
    }
    if (format < GL_V2F || format > GL_T4F_C4F_N3F_V4F) {
        gl_bad_enum(c, "the format", format);
        return;
    }
    const struct interleaving *layout = &interleavings[format - GL_V2F];
    GLenum types[4];
    size_t offsets[5] = {0};
    for (int i = 0; i < 4; i++) {
        const bool bytes = interleaved_order[i] == ATTRIBUTE_COLOR && layout->has_byte_colors;
        types[i] = bytes ? GL_UNSIGNED_BYTE : GL_FLOAT;
        offsets[i + 1] = offsets[i] + (size_t)layout->sizes[i] * gl_array_type_size(types[i]);
    }
    for (int kind = 0; kind < KINDS; kind++)
        gl_switch_array(c, attribute_of(c, kind), false);
    for (int i = 0; i < 4; i++) {
        if (!layout->sizes[i])
            continue;
        gl_switch_array(c, attribute_of(c, (int)interleaved_order[i]), true);
        /* The pointer may be an offset of 0, and C does not add to NULL. */
        point_array(c, interleaved_order[i], layout->sizes[i], types[i],
                    stride ? stride : (GLsizei)offsets[4],
                    (const void *)((uintptr_t)pointer + offsets[i]));
    }
}

void gl_GetPointerv(gl_context *c, GLenum pname, void **params)
{
    void *pointer = NULL;
    int kind = 0;
    while (kind < KINDS && kinds[kind].pointer != pname)
        kind++;
    if (kind < KINDS) {
        pointer = (void *)array_of(c, kind)->pointer;
    } else if (!gl_draw_part_pointer(c, pname, &pointer)) {
        gl_bad_enum(c, "the name of the pointer", pname);
        return;
    }
    if (params)
        *params = pointer;
}

bool gl_get_array_state(gl_context *c, GLenum pname, gl_values *values)
{
    for (int kind = 0; kind < KINDS && pname; kind++) {
        const struct array_kind *names = &kinds[kind];
        const gl_array *source = array_of(c, kind);
        double value = 0;
        if (pname == names->enabled)
            value = gl_array_is_on(c, attribute_of(c, kind));
        else if (pname == names->size)
            value = source->size;
        else if (pname == names->type)
            value = source->type;
        else if (pname == names->stride)
            value = source->stride;
        else if (pname == names->binding)
            value = source->buffer ? source->buffer->name : 0;
        else if (pname != names->count) /* that hint is not kept, as in Mesa */
            continue;
        *values = gl_one_value(VALUE_INTEGER, value);
        return true;
    }
    return false;
}
