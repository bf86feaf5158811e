/* Generic attributes (sections 2.7, 2.8 and 6.1.14), which only a vertex shader reads.
 *
 * The first of them is the position under another name: its value makes a vertex, and its array
 * takes the place of the vertex array. An integer travels as its bits, in a float's place. */
#include "gl/vertices/part.h"

static const char no_such_attribute[] = "the index is not below GL_MAX_VERTEX_ATTRIBS, which is 16";

/* Whether the value makes a vertex may depend on where a list is called. */
static void give_position(gl_context *c, gl_vector value)
{
    if (c->compiling && gl_compiling_primitive(c))
        gl_compile_vertex(c, value);
    else if (c->compiling)
        gl_record_VertexAttrib4f(c, 0, value[0], value[1], value[2], value[3]);
    if (gl_executes(c) && c->inside_begin_end)
        gl_emit_vertex(c, value);
    else if (gl_executes(c))
        gl_set_current(c, ATTRIBUTE_POSITION, value);
}

static void give_value(gl_context *c, GLuint index, gl_vector value)
{
    if (index == 0) {
        give_position(c, value);
    } else if (index < MAX_GENERIC_ATTRIBUTES) {
        gl_give_attribute(c, (gl_attribute)(ATTRIBUTE_GENERIC + index), value);
    } else {
        c->command = "glVertexAttrib";
        gl_refuse(c, GL_INVALID_VALUE, no_such_attribute);
    }
}

void gl_VertexAttrib4f(gl_context *c, GLuint index, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    give_value(c, index, (gl_vector){x, y, z, w});
}

void gl_VertexAttribI4i(gl_context *c, GLuint index, GLint x, GLint y, GLint z, GLint w)
{
    gl_vector value;
    memcpy(&value, (const GLint[4]){x, y, z, w}, sizeof value);
    give_value(c, index, value);
}

/* NULL after the error. */
static gl_array *generic_array(gl_context *c, GLuint index)
{
    if (index < MAX_GENERIC_ATTRIBUTES)
        return &c->vertices->bound_arrays->arrays[ATTRIBUTE_GENERIC + index];
    gl_error(c, GL_INVALID_VALUE, "%s", no_such_attribute);
    return NULL;
}

void gl_EnableVertexAttribArray(gl_context *c, GLuint index)
{
    if (generic_array(c, index))
        gl_switch_array(c, (gl_attribute)(ATTRIBUTE_GENERIC + index), true);
}

void gl_DisableVertexAttribArray(gl_context *c, GLuint index)
{
    if (generic_array(c, index))
        gl_switch_array(c, (gl_attribute)(ATTRIBUTE_GENERIC + index), false);
}

void gl_VertexAttribPointer(gl_context *c, GLuint index, GLint size, GLenum type,
                            GLboolean normalized, GLsizei stride, const void *pointer)
{
    gl_array *source = generic_array(c, index);
    if (source && gl_point_array(c, source, ATTRIBUTE_GENERIC, size, type, stride, pointer)) {
        source->normalized = normalized;
        source->stays_integer = false;
    }
}

void gl_VertexAttribIPointer(gl_context *c, GLuint index, GLint size, GLenum type, GLsizei stride,
                             const void *pointer)
{
    gl_array *source = generic_array(c, index);
    if (source && (type == GL_FLOAT || type == GL_DOUBLE)) {
        gl_bad_enum(c, "the type", type);
    } else if (source &&
               gl_point_array(c, source, ATTRIBUTE_GENERIC, size, type, stride, pointer)) {
        source->normalized = false;
        source->stays_integer = true;
    }
}

void gl_VertexAttribDivisor(gl_context *c, GLuint index, GLuint divisor)
{
    gl_array *source = generic_array(c, index);
    if (source)
        source->divisor = divisor;
}

void gl_GetVertexAttrib(gl_context *c, GLuint index, GLenum pname, gl_values *values)
{
    const gl_array *source = generic_array(c, index);
    if (!source)
        return;
    const gl_attribute attribute = (gl_attribute)(ATTRIBUTE_GENERIC + index);
    const struct {
        GLenum pname;
        double value;
    } answers[] = {
        {GL_VERTEX_ATTRIB_ARRAY_ENABLED, gl_array_is_on(c, attribute)},
        {GL_VERTEX_ATTRIB_ARRAY_SIZE, source->size},
        {GL_VERTEX_ATTRIB_ARRAY_STRIDE, source->stride},
        {GL_VERTEX_ATTRIB_ARRAY_TYPE, source->type},
        {GL_VERTEX_ATTRIB_ARRAY_NORMALIZED, source->normalized},
        {GL_VERTEX_ATTRIB_ARRAY_INTEGER, source->stays_integer},
        {GL_VERTEX_ATTRIB_ARRAY_DIVISOR, source->divisor},
        {GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, source->buffer ? source->buffer->name : 0},
    };
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        if (answers[i].pname == pname) {
            *values = gl_one_value(VALUE_INTEGER, answers[i].value);
            return;
        }
    }
    if (pname != GL_CURRENT_VERTEX_ATTRIB)
        gl_bad_enum(c, "the parameter", pname);
    else if (index == 0)
        gl_error(c, GL_INVALID_OPERATION, "attribute 0 is the position, and has no current value");
    else
        *values = gl_float_values(VALUE_FLOAT, gl_current_value(&c->state, attribute), 4);
}

void gl_GetVertexAttribIuiv(gl_context *c, GLuint index, GLenum pname, GLuint *params)
{
    gl_values values = {0};
    gl_GetVertexAttrib(c, index, pname, &values);
    if (params && values.count == 4)
        memcpy(params, c->state.current.attributes[ATTRIBUTE_GENERIC + index], sizeof(GLuint[4]));
    else if (params && values.count == 1)
        *params = (GLuint)values.of[0];
}

void gl_GetVertexAttribIiv(gl_context *c, GLuint index, GLenum pname, GLint *params)
{
    gl_GetVertexAttribIuiv(c, index, pname, (GLuint *)params);
}

void gl_GetVertexAttribPointerv(gl_context *c, GLuint index, GLenum pname, void **pointer)
{
    const gl_array *source = generic_array(c, index);
    if (source && pname != GL_VERTEX_ATTRIB_ARRAY_POINTER)
        gl_bad_enum(c, "the name of the pointer", pname);
    else if (source && pointer)
        *pointer = (void *)source->pointer;
}
