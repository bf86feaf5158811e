/* The commands that give vertices one value at a time (sections 2.6 to 2.10). */
#include "gl/vertices/part.h"

void gl_Begin(gl_context *c, GLenum mode)
{
    if (c->compiling)
        gl_compile_begin(c, mode, false);
    if (gl_executes(c))
        gl_begin_primitive(c, mode);
}

void gl_End(gl_context *c)
{
    if (c->compiling)
        gl_compile_end(c);
    if (gl_executes(c))
        gl_end_primitive(c);
}

void gl_Vertex4f(gl_context *c, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    const gl_vector position = {x, y, z, w};
    if (c->compiling)
        gl_compile_vertex(c, position);
    if (gl_executes(c))
        gl_emit_vertex(c, position);
}

void gl_Normal3f(gl_context *c, GLfloat x, GLfloat y, GLfloat z)
{
    gl_give_attribute(c, ATTRIBUTE_NORMAL, (gl_vector){x, y, z, 1});
}

void gl_Color4f(gl_context *c, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    gl_give_attribute(c, ATTRIBUTE_COLOR, (gl_vector){red, green, blue, alpha});
}

void gl_SecondaryColor3f(gl_context *c, GLfloat red, GLfloat green, GLfloat blue)
{
    gl_give_attribute(c, ATTRIBUTE_SECONDARY_COLOR, (gl_vector){red, green, blue, 1});
}

void gl_TexCoord4f(gl_context *c, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    gl_give_attribute(c, ATTRIBUTE_TEXCOORD, (gl_vector){s, t, r, q});
}

void gl_MultiTexCoord4f(gl_context *c, GLenum target, GLfloat s, GLfloat t, GLfloat r, GLfloat q)
{
    const GLenum unit = target - GL_TEXTURE0;
    if (unit < MAX_TEXTURE_UNITS) {
        gl_give_attribute(c, (gl_attribute)(ATTRIBUTE_TEXCOORD + unit), (gl_vector){s, t, r, q});
    } else {
        c->command = "glMultiTexCoord";
        gl_refuse(c, GL_INVALID_ENUM, "the target is not one of GL_TEXTURE0 to GL_TEXTURE7");
    }
}

void gl_FogCoordf(gl_context *c, GLfloat coord)
{
    gl_give_attribute(c, ATTRIBUTE_FOG_COORD, gl_vector_of(&coord, 1));
}

void gl_Indexf(gl_context *c, GLfloat index)
{
    gl_give_attribute(c, ATTRIBUTE_INDEX, gl_vector_of(&index, 1));
}

void gl_EdgeFlag(gl_context *c, GLboolean flag)
{
    gl_give_attribute(c, ATTRIBUTE_EDGE_FLAG, (gl_vector){flag ? 1.0F : 0.0F, 0, 0, 1});
}

void gl_EdgeFlagv(gl_context *c, const GLboolean *flag)
{
    if (flag)
        gl_EdgeFlag(c, *flag);
}

static bool check_material(gl_context *c, GLenum face, GLenum pname, const gl_values *values)
{
    if (face != GL_FRONT && face != GL_BACK && face != GL_FRONT_AND_BACK)
        return gl_refuse(c, GL_INVALID_ENUM,
                         "the face is not GL_FRONT, GL_BACK or GL_FRONT_AND_BACK");
    if (pname != GL_COLOR_INDEXES && !gl_material_attributes(face, pname))
        return gl_refuse(c, GL_INVALID_ENUM, "materials have no such parameter");
    if (!values->count)
        return gl_refuse(c, GL_INVALID_ENUM, "the parameter needs an array of values");
    if (pname == GL_SHININESS && !(values->of[0] >= 0 && values->of[0] <= 128))
        return gl_refuse(c, GL_INVALID_VALUE, "the shininess is not between 0 and 128");
    return true;
}

void gl_Material(gl_context *c, GLenum face, GLenum pname, const gl_values *values)
{
    if (!check_material(c, face, pname, values))
        return;
    const uint64_t attributes = gl_material_attributes(face, pname);
    float numbers[4] = {0, 0, 0, 1};
    gl_floats_of(values, numbers);
    const gl_vector value = gl_vector_of(numbers, 4);

    /* Between primitives it is worth a new draw, since a material that varies is slow to light. */
    if (c->compiling && attributes && gl_compiling_primitive(c)) {
        for (uint64_t set = attributes; set; set &= set - 1)
            gl_compile_attribute(c, gl_first_of(set), value);
    } else if (c->compiling) {
        gl_record_Material(c, face, pname, values);
    }
    if (!gl_executes(c))
        return;
    if (pname == GL_COLOR_INDEXES && face != GL_BACK)
        gl_floats_of(values, c->state.lighting.color_indexes[FACE_FRONT]);
    if (pname == GL_COLOR_INDEXES && face != GL_FRONT)
        gl_floats_of(values, c->state.lighting.color_indexes[FACE_BACK]);
    const uint64_t tracked = gl_tracked_attributes(&c->state.lighting);
    for (uint64_t set = attributes & ~tracked; set; set &= set - 1) {
        if (memcmp(gl_current_value(&c->state, gl_first_of(set)), &value, sizeof value) != 0) {
            gl_flush_vertices(c);
            gl_set_current(c, gl_first_of(set), value);
        }
    }
}

/* The specification has a polygon here. A quad, as in Mesa, differs only in its diagonal. */
void gl_Rectf(gl_context *c, GLfloat x1, GLfloat y1, GLfloat x2, GLfloat y2)
{
    const gl_vector corners[4] = {{x1, y1, 0, 1}, {x2, y1, 0, 1}, {x2, y2, 0, 1}, {x1, y2, 0, 1}};
    if (c->compiling) {
        gl_compile_begin(c, GL_QUADS, true);
        for (int i = 0; i < 4; i++)
            gl_compile_vertex(c, corners[i]);
        gl_compile_end(c);
    }
    if (gl_executes(c) && gl_check_outside(c)) {
        gl_begin_primitive(c, GL_QUADS);
        for (int i = 0; i < 4; i++)
            gl_emit_vertex(c, corners[i]);
        gl_end_primitive(c);
    }
}

void gl_Rectd(gl_context *c, GLdouble x1, GLdouble y1, GLdouble x2, GLdouble y2)
{
    gl_Rectf(c, (GLfloat)x1, (GLfloat)y1, (GLfloat)x2, (GLfloat)y2);
}

void gl_Recti(gl_context *c, GLint x1, GLint y1, GLint x2, GLint y2)
{
    gl_Rectd(c, x1, y1, x2, y2);
}

void gl_Rects(gl_context *c, GLshort x1, GLshort y1, GLshort x2, GLshort y2)
{
    gl_Rectd(c, x1, y1, x2, y2);
}

static bool check_corners(gl_context *c, const void *v1, const void *v2)
{
    if (!v1 || !v2)
        gl_refuse(c, GL_INVALID_VALUE, "a corner is NULL");
    return v1 && v2;
}

void gl_Rectfv(gl_context *c, const GLfloat *v1, const GLfloat *v2)
{
    if (check_corners(c, v1, v2))
        gl_Rectf(c, v1[0], v1[1], v2[0], v2[1]);
}

void gl_Rectdv(gl_context *c, const GLdouble *v1, const GLdouble *v2)
{
    if (check_corners(c, v1, v2))
        gl_Rectd(c, v1[0], v1[1], v2[0], v2[1]);
}

void gl_Rectiv(gl_context *c, const GLint *v1, const GLint *v2)
{
    if (check_corners(c, v1, v2))
        gl_Rectd(c, v1[0], v1[1], v2[0], v2[1]);
}

void gl_Rectsv(gl_context *c, const GLshort *v1, const GLshort *v2)
{
    if (check_corners(c, v1, v2))
        gl_Rectd(c, v1[0], v1[1], v2[0], v2[1]);
}

void gl_ArrayElement(gl_context *c, GLint i)
{
    if (i < 0) {
        gl_refuse(c, GL_INVALID_VALUE, "the index is negative");
        return;
    }
    const uint64_t enabled = gl_enabled_arrays(c);
    const gl_elements element = {(uint32_t)i, 1, .range = {(uint32_t)i, (uint32_t)i}};
    if (!gl_check_arrays(c, enabled, &element))
        return;
    /* The position goes last, since that is what makes the vertex. */
    for (uint64_t left = enabled; left;) {
        const gl_attribute attribute = (gl_attribute)(63 - __builtin_clzll(left));
        left -= gl_only(attribute);
        float value[4] = {0, 0, 0, 1};
        gl_fetch(gl_array_for(c, attribute), &element, value, 4);
        if (attribute == ATTRIBUTE_POSITION)
            gl_Vertex4f(c, value[0], value[1], value[2], value[3]);
        else if (attribute == ATTRIBUTE_EDGE_FLAG)
            gl_EdgeFlag(c, value[0] != 0);
        else
            gl_give_attribute(c, attribute, gl_vector_of(value, 4));
    }
}
