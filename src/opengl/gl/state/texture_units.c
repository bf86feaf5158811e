/* The state of a texture unit: how it makes its coordinates, and how it applies its texels
 * (sections 2.11.4 and 3.8.13). */
#include "gl/state/variables.h"

#define IN_TEXGEN(member) MEMBER(gl_texgen, member)

static const gl_variable texgen_variables[] = {
    {GL_TEXTURE_GEN_MODE, TYPE_INT, IN_TEXGEN(mode)},
    {GL_OBJECT_PLANE, TYPE_FLOAT, IN_TEXGEN(object_plane)},
    {GL_EYE_PLANE, TYPE_FLOAT, IN_TEXGEN(eye_plane)},
    {0},
};

static const GLenum modes[] = {GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE, 0};

/* Alpha has all but the first two of the functions, and of the operands. */
static const GLenum functions[] = {GL_DOT3_RGB,    GL_DOT3_RGBA, GL_REPLACE,
                                   GL_MODULATE,    GL_ADD,       GL_ADD_SIGNED,
                                   GL_INTERPOLATE, GL_SUBTRACT,  0};
static const GLenum operands[] = {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                                  GL_ONE_MINUS_SRC_ALPHA, 0};

_Static_assert(MAX_TEXTURE_UNITS == 8, "each unit is a source");
static const GLenum sources[] = {GL_TEXTURE,
                                 GL_CONSTANT,
                                 GL_PRIMARY_COLOR,
                                 GL_PREVIOUS,
                                 GL_TEXTURE0,
                                 GL_TEXTURE1,
                                 GL_TEXTURE2,
                                 GL_TEXTURE3,
                                 GL_TEXTURE4,
                                 GL_TEXTURE5,
                                 GL_TEXTURE6,
                                 GL_TEXTURE7,
                                 0};

#define IN_UNIT(member) MEMBER(gl_unit_state, member)

static const gl_variable environment_variables[] = {
    {GL_TEXTURE_ENV_MODE, TYPE_INT, IN_UNIT(mode), modes},
    {GL_TEXTURE_ENV_COLOR, TYPE_COLOR, IN_UNIT(color)},
    {GL_COMBINE_RGB, TYPE_INT, IN_UNIT(rgb.function), functions},
    {GL_SRC0_RGB, TYPE_INT, IN_UNIT(rgb.sources[0]), sources},
    {GL_SRC1_RGB, TYPE_INT, IN_UNIT(rgb.sources[1]), sources},
    {GL_SRC2_RGB, TYPE_INT, IN_UNIT(rgb.sources[2]), sources},
    {GL_OPERAND0_RGB, TYPE_INT, IN_UNIT(rgb.operands[0]), operands},
    {GL_OPERAND1_RGB, TYPE_INT, IN_UNIT(rgb.operands[1]), operands},
    {GL_OPERAND2_RGB, TYPE_INT, IN_UNIT(rgb.operands[2]), operands},
    {GL_RGB_SCALE, TYPE_FLOAT, IN_UNIT(rgb.scale)},
    {GL_COMBINE_ALPHA, TYPE_INT, IN_UNIT(alpha.function), functions + 2},
    {GL_SRC0_ALPHA, TYPE_INT, IN_UNIT(alpha.sources[0]), sources},
    {GL_SRC1_ALPHA, TYPE_INT, IN_UNIT(alpha.sources[1]), sources},
    {GL_SRC2_ALPHA, TYPE_INT, IN_UNIT(alpha.sources[2]), sources},
    {GL_OPERAND0_ALPHA, TYPE_INT, IN_UNIT(alpha.operands[0]), operands + 2},
    {GL_OPERAND1_ALPHA, TYPE_INT, IN_UNIT(alpha.operands[1]), operands + 2},
    {GL_OPERAND2_ALPHA, TYPE_INT, IN_UNIT(alpha.operands[2]), operands + 2},
    {GL_ALPHA_SCALE, TYPE_FLOAT, IN_UNIT(alpha.scale)},
    {0},
};

static const gl_variable filter_variables[] = {
    {GL_TEXTURE_LOD_BIAS, TYPE_FLOAT, IN_UNIT(level_bias)},
    {0},
};

/* It belongs to the points' group of attributes, so it is kept with them. */
static const gl_variable sprite_variables[] = {
    {GL_COORD_REPLACE, TYPE_BOOL, 0, sizeof(bool), .most = 1},
    {0},
};

static gl_unit_state *active_unit(gl_context *c)
{
    return &c->state.texture.units[c->state.texture.active];
}

void gl_ActiveTexture(gl_context *c, GLenum texture)
{
    if (texture - GL_TEXTURE0 < MAX_IMAGE_UNITS)
        c->state.texture.active = (int)(texture - GL_TEXTURE0);
    else
        gl_bad_enum(c, "the unit", texture);
}

bool gl_check_coordinate_unit(gl_context *c)
{
    const int unit = c->state.texture.active;
    return unit < MAX_TEXTURE_UNITS ||
           gl_error(c, GL_INVALID_OPERATION,
                    "texture unit %d is active, but only the first %d have coordinates", unit,
                    MAX_TEXTURE_UNITS);
}

static gl_texgen *find_texgen(gl_context *c, GLenum coord)
{
    if (!gl_check_coordinate_unit(c))
        return NULL;
    if (coord >= GL_S && coord <= GL_Q)
        return &active_unit(c)->texgen[coord - GL_S];
    gl_bad_enum(c, "the coordinate", coord);
    return NULL;
}

static bool can_generate(GLenum coord, GLenum mode)
{
    if (mode == GL_SPHERE_MAP)
        return coord <= GL_T;
    if (mode == GL_REFLECTION_MAP || mode == GL_NORMAL_MAP)
        return coord <= GL_R;
    return mode == GL_OBJECT_LINEAR || mode == GL_EYE_LINEAR;
}

void gl_TexGen(gl_context *c, GLenum coord, GLenum pname, const gl_values *values)
{
    gl_texgen *texgen = find_texgen(c, coord);
    if (!texgen)
        return;
    gl_values kept = *values;
    if (pname == GL_EYE_PLANE)
        gl_plane_to_eye(c, kept.of);
    if (pname == GL_TEXTURE_GEN_MODE && !can_generate(coord, gl_enum_of(values)))
        gl_bad_enum(c, "the mode of that coordinate", gl_enum_of(values));
    else
        gl_set_variable(c, texgen_variables, texgen, pname, &kept);
}

void gl_GetTexGen(gl_context *c, GLenum coord, GLenum pname, gl_values *values)
{
    const gl_texgen *texgen = find_texgen(c, coord);
    if (texgen)
        gl_get_variable(c, texgen_variables, texgen, pname, values);
}

/* NULL after an error. */
static const gl_variable *variables_of(gl_context *c, GLenum target, void **owner)
{
    *owner = active_unit(c);
    if (target == GL_TEXTURE_ENV)
        return environment_variables;
    if (target == GL_TEXTURE_FILTER_CONTROL)
        return filter_variables;
    if (target != GL_POINT_SPRITE)
        gl_bad_enum(c, "the target", target);
    if (target != GL_POINT_SPRITE || !gl_check_coordinate_unit(c))
        return NULL;
    *owner = &c->state.point.coord_replace[c->state.texture.active];
    return sprite_variables;
}

void gl_TexEnv(gl_context *c, GLenum target, GLenum pname, const gl_values *values)
{
    void *owner = NULL;
    const gl_variable *table = variables_of(c, target, &owner);
    const double value = values->of[0];
    const bool is_scale = pname == GL_RGB_SCALE || pname == GL_ALPHA_SCALE;
    if (target == GL_TEXTURE_ENV && is_scale && value != 1 && value != 2 && value != 4)
        gl_error(c, GL_INVALID_VALUE, "the scale must be 1, 2 or 4");
    else if (table)
        gl_set_variable(c, table, owner, pname, values);
}

void gl_GetTexEnv(gl_context *c, GLenum target, GLenum pname, gl_values *values)
{
    void *owner = NULL;
    const gl_variable *table = variables_of(c, target, &owner);
    if (table)
        gl_get_variable(c, table, owner, pname, values);
}
