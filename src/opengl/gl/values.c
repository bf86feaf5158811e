/* The values of parameters, to and from the types in which programs give and want them. */
#include "gl/entry.h"

#include <math.h>

static bool is_color(GLenum pname)
{
    static const GLenum colors[] = {GL_AMBIENT,
                                    GL_DIFFUSE,
                                    GL_SPECULAR,
                                    GL_EMISSION,
                                    GL_AMBIENT_AND_DIFFUSE,
                                    GL_LIGHT_MODEL_AMBIENT,
                                    GL_FOG_COLOR,
                                    GL_TEXTURE_ENV_COLOR,
                                    GL_TEXTURE_BORDER_COLOR,
                                    0};
    return gl_is_among(pname, colors);
}

static int count_of(GLenum pname)
{
    static const GLenum fours[] = {GL_POSITION, GL_OBJECT_PLANE, GL_EYE_PLANE,
                                   GL_TEXTURE_SWIZZLE_RGBA, 0};
    static const GLenum threes[] = {GL_SPOT_DIRECTION, GL_COLOR_INDEXES,
                                    GL_POINT_DISTANCE_ATTENUATION, 0};
    if (is_color(pname) || gl_is_among(pname, fours))
        return 4;
    return gl_is_among(pname, threes) ? 3 : 1;
}

/* With room for the parameter's numbers, or for none if the program cannot have given them. */
static gl_values start_values(GLenum pname, const void *numbers, bool single, gl_value_kind kind)
{
    const int count = count_of(pname);
    return (gl_values){.count = !numbers || (single && count > 1) ? 0 : count,
                       .kind = is_color(pname) ? VALUE_FRACTION : kind};
}

gl_values gl_values_from_GLfloat(GLenum pname, const GLfloat *numbers, bool single)
{
    gl_values values = start_values(pname, numbers, single, VALUE_FLOAT);
    for (int i = 0; i < values.count; i++)
        values.of[i] = numbers[i];
    return values;
}

gl_values gl_values_from_GLdouble(GLenum pname, const GLdouble *numbers, bool single)
{
    gl_values values = start_values(pname, numbers, single, VALUE_FLOAT);
    for (int i = 0; i < values.count; i++)
        values.of[i] = numbers[i];
    return values;
}

gl_values gl_values_from_GLint(GLenum pname, const GLint *numbers, bool single)
{
    gl_values values = start_values(pname, numbers, single, VALUE_INTEGER);
    for (int i = 0; i < values.count; i++) {
        const bool fraction = values.kind == VALUE_FRACTION;
        values.of[i] = fraction ? (double)gl_normalize_GLint(numbers[i]) : (double)numbers[i];
    }
    return values;
}

gl_values gl_float_values(gl_value_kind kind, const float *values, int count)
{
    gl_values result = {count, kind};
    RSTI_ASSERT(count >= 0 && (size_t)count <= sizeof result.of / sizeof *result.of);
    for (int i = 0; i < count; i++)
        result.of[i] = values[i];
    return result;
}

static GLint nearest_integer(double value)
{
    return isnan(value) ? 0 : (GLint)round(gl_clamp(value, INT32_MIN, INT32_MAX));
}

GLint gl_integer_of(const gl_values *values)
{
    return nearest_integer(values->of[0]);
}

void gl_floats_of(const gl_values *values, float *floats)
{
    for (int i = 0; i < values->count; i++)
        floats[i] = (float)values->of[i];
}

void gl_values_to_GLboolean(const gl_values *values, GLboolean *numbers)
{
    for (int i = 0; numbers && i < values->count; i++)
        numbers[i] = values->of[i] != 0;
}

void gl_values_to_GLint(const gl_values *values, GLint *numbers)
{
    for (int i = 0; numbers && i < values->count; i++) {
        const double value = values->of[i];
        if (values->kind == VALUE_FRACTION)
            numbers[i] = nearest_integer(trunc(value * INT32_MAX));
        else if (values->kind == VALUE_MASK && value > INT32_MAX)
            numbers[i] = nearest_integer(value - 4294967296.0);
        else
            numbers[i] = nearest_integer(value);
    }
}

void gl_values_to_GLfloat(const gl_values *values, GLfloat *numbers)
{
    if (numbers)
        gl_floats_of(values, numbers);
}

void gl_values_to_GLdouble(const gl_values *values, GLdouble *numbers)
{
    for (int i = 0; numbers && i < values->count; i++)
        numbers[i] = values->of[i];
}
