#include "gl/state/variables.h"

#include "gl/framebuffers.h"

static int count_of(const gl_variable *variable)
{
    if (variable->type == TYPE_BOOL)
        return (int)(variable->size / sizeof(bool));
    return (int)(variable->size / (variable->type == TYPE_DEPTH ? sizeof(double) : sizeof(float)));
}

const gl_variable *gl_find_variable(const gl_variable *table, GLenum name)
{
    for (; table->name != 0; table++)
        if (table->name == name)
            return table;
    return NULL;
}

gl_values gl_read_variable(gl_context *c, const gl_variable *variable, const void *owner)
{
    static const gl_value_kind kinds[] = {
        [TYPE_BOOL] = VALUE_INTEGER,      [TYPE_INT] = VALUE_INTEGER,
        [TYPE_MASK] = VALUE_MASK,         [TYPE_FLOAT] = VALUE_FLOAT,
        [TYPE_FRACTION] = VALUE_FRACTION, [TYPE_COLOR] = VALUE_FRACTION,
        [TYPE_DEPTH] = VALUE_FRACTION};
    const void *place = (const char *)owner + variable->offset;
    const bool clamped = variable->type == TYPE_COLOR &&
                         gl_clamps(c->state.color.clamp_fragment_color, gl_draws_floats(c));
    gl_values values = {count_of(variable), kinds[variable->type]};
    for (int i = 0; i < values.count; i++) {
        if (variable->type == TYPE_BOOL)
            values.of[i] = ((const bool *)place)[i];
        else if (variable->type == TYPE_INT)
            values.of[i] = ((const GLint *)place)[i];
        else if (variable->type == TYPE_MASK)
            values.of[i] = ((const GLuint *)place)[i];
        else if (variable->type == TYPE_DEPTH)
            values.of[i] = ((const double *)place)[i];
        else
            values.of[i] = ((const float *)place)[i];
        if (clamped)
            values.of[i] = gl_clamp(values.of[i], 0, 1);
    }
    return values;
}

bool gl_get_variable(gl_context *c, const gl_variable *table, const void *owner, GLenum name,
                     gl_values *values)
{
    const gl_variable *variable = gl_find_variable(table, name);
    if (!variable)
        return gl_bad_enum(c, "the parameter", name);
    *values = gl_read_variable(c, variable, owner);
    return true;
}

bool gl_set_variable(gl_context *c, const gl_variable *table, void *owner, GLenum name,
                     const gl_values *values)
{
    const gl_variable *variable = gl_find_variable(table, name);
    if (!variable)
        return gl_bad_enum(c, "the parameter", name);
    if (values->count != count_of(variable))
        return gl_error(c, GL_INVALID_ENUM, "that parameter needs a pointer to %d values",
                        count_of(variable));
    const double value = values->of[0];
    if (variable->choices &&
        !gl_check_choice(c, "the value", gl_enum_of(values), variable->choices))
        return false;
    if (variable->least < variable->most && !(value >= variable->least && value <= variable->most))
        return gl_bad_value(c, "the value", value);

    RSTI_ASSERT(variable->type != TYPE_MASK && variable->type != TYPE_DEPTH);
    void *place = (char *)owner + variable->offset;
    if (variable->type == TYPE_BOOL)
        *(bool *)place = value != 0;
    else if (variable->type == TYPE_INT)
        *(GLint *)place = gl_integer_of(values);
    else
        gl_floats_of(values, place);
    return true;
}

bool gl_check_choice(gl_context *c, const char *what, GLenum value, const GLenum *choices)
{
    return gl_is_among(value, choices) || gl_bad_enum(c, what, value);
}

unsigned gl_faces_of(gl_context *c, GLenum face)
{
    const unsigned front = face == GL_FRONT || face == GL_FRONT_AND_BACK;
    const unsigned back = face == GL_BACK || face == GL_FRONT_AND_BACK;
    if (!front && !back)
        gl_bad_enum(c, "the face", face);
    return front << FACE_FRONT | back << FACE_BACK;
}
