/* The state of points, lines and polygons (chapter 3), and the hints. */
#include "gl/state/variables.h"

#include <math.h>

#define AT(member) MEMBER(gl_state, member)

const gl_variable gl_point_variables[] = {
    {GL_POINT_SIZE_MIN, TYPE_FLOAT, AT(point.least_size), .most = INFINITY},
    {GL_POINT_SIZE_MAX, TYPE_FLOAT, AT(point.most_size), .most = INFINITY},
    {GL_POINT_FADE_THRESHOLD_SIZE, TYPE_FLOAT, AT(point.fade_threshold), .most = INFINITY},
    {GL_POINT_DISTANCE_ATTENUATION, TYPE_FLOAT, AT(point.attenuation)},
    {GL_POINT_SPRITE_COORD_ORIGIN, TYPE_INT, AT(point.sprite_origin), .least = GL_LOWER_LEFT,
     .most = GL_UPPER_LEFT},
    {0},
};

static const GLenum hints[] = {GL_DONT_CARE, GL_FASTEST, GL_NICEST, 0};

/* They are kept, and change no pixel. */
const gl_variable gl_hint_variables[] = {
    {GL_PERSPECTIVE_CORRECTION_HINT, TYPE_INT, AT(hint.perspective), hints},
    {GL_POINT_SMOOTH_HINT, TYPE_INT, AT(hint.point_smooth), hints},
    {GL_LINE_SMOOTH_HINT, TYPE_INT, AT(hint.line_smooth), hints},
    {GL_POLYGON_SMOOTH_HINT, TYPE_INT, AT(hint.polygon_smooth), hints},
    {GL_FOG_HINT, TYPE_INT, AT(hint.fog), hints},
    {GL_GENERATE_MIPMAP_HINT, TYPE_INT, AT(hint.mipmap), hints},
    {GL_TEXTURE_COMPRESSION_HINT, TYPE_INT, AT(hint.compression), hints},
    {GL_FRAGMENT_SHADER_DERIVATIVE_HINT, TYPE_INT, AT(hint.derivative), hints},
    {0},
};

void gl_Hint(gl_context *c, GLenum target, GLenum mode)
{
    const gl_values values = gl_one_value(VALUE_INTEGER, mode);
    gl_set_variable(c, gl_hint_variables, &c->state, target, &values);
}

void gl_PointSize(gl_context *c, GLfloat size)
{
    if (size > 0)
        c->state.point.size = size;
    else
        gl_bad_value(c, "the size", size);
}

void gl_PointParameter(gl_context *c, GLenum pname, const gl_values *values)
{
    gl_set_variable(c, gl_point_variables, &c->state, pname, values);
}

void gl_LineWidth(gl_context *c, GLfloat width)
{
    if (width > 0)
        c->state.line.width = width;
    else
        gl_bad_value(c, "the width", width);
}

void gl_LineStipple(gl_context *c, GLint factor, GLushort pattern)
{
    c->state.line.stipple_repeat = (GLint)gl_clamp(factor, 1, 256);
    c->state.line.stipple_pattern = pattern;
}

void gl_CullFace(gl_context *c, GLenum mode)
{
    if (gl_faces_of(c, mode))
        c->state.polygon.cull_face = mode;
}

void gl_FrontFace(gl_context *c, GLenum mode)
{
    static const GLenum windings[] = {GL_CCW, GL_CW, 0};
    if (gl_check_choice(c, "the winding", mode, windings))
        c->state.polygon.front_face = mode;
}

void gl_PolygonMode(gl_context *c, GLenum face, GLenum mode)
{
    static const GLenum modes[] = {GL_FILL, GL_LINE, GL_POINT, 0};
    const unsigned faces = gl_check_choice(c, "the mode", mode, modes) ? gl_faces_of(c, face) : 0;
    for (int i = 0; i < FACES; i++)
        if (faces >> i & 1)
            c->state.polygon.mode[i] = mode;
}

void gl_PolygonOffset(gl_context *c, GLfloat factor, GLfloat units)
{
    c->state.polygon.offset_factor = factor;
    c->state.polygon.offset_units = units;
}
