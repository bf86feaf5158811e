/* What may be asked about shaders and programs (sections 2.15.3 and 6.1.14). */
#include "gl/programs/part.h"

#include <string.h>

bool gl_program_part_get(gl_context *c, GLenum pname, gl_values *values)
{
    if (pname == GL_CURRENT_PROGRAM)
        *values = gl_one_value(VALUE_MASK, c->program ? c->program->object.name : 0);
    return pname == GL_CURRENT_PROGRAM;
}

/* With its null character; but 0 for no text at all. */
static GLint size_of(const char *text)
{
    return text && *text ? (GLint)strlen(text) + 1 : 0;
}

/* Gives as much of the text, which may be NULL, and of its ending as there is room for. False after
 * the error. */
static bool give_text(gl_context *c, const char *text, const char *ending, GLsizei room,
                      GLsizei *length, GLchar *given)
{
    if (room < 0)
        return gl_bad_value(c, "the buffer's size", room);
    GLsizei count = 0;
    if (given && room > 0) {
        while (text && *text && count < room - 1)
            given[count++] = *text++;
        while (*ending && count < room - 1)
            given[count++] = *ending++;
        given[count] = '\0';
    }
    if (length)
        *length = count;
    return true;
}

static const char *ending_of(const glsl_symbol *symbol)
{
    return symbol->length > 0 ? "[0]" : "";
}

static GLint longest_name(const glsl_symbols *symbols)
{
    GLint longest = 0;
    for (int i = 0; i < symbols->count; i++) {
        const glsl_symbol *symbol = &symbols->items[i];
        const GLint size = size_of(symbol->name) + (GLint)strlen(ending_of(symbol));
        longest = size > longest ? size : longest;
    }
    return longest;
}

/* A program that is not linked has no symbols. */
static const glsl_program *symbols_of(const gl_program *program)
{
    static const glsl_program none;
    return program->is_linked ? program->linked->executable.linked : &none;
}

typedef struct answer {
    GLenum pname;
    GLint value;
} answer;

/* The answers end with a row of zeros. */
static void give_answer(gl_context *c, const answer *answers, GLenum pname, GLint *params)
{
    while (answers->pname != 0 && answers->pname != pname)
        answers++;
    if (answers->pname == 0)
        gl_bad_enum(c, "the parameter", pname);
    else if (params)
        *params = answers->value;
}

void gl_GetShaderiv(gl_context *c, GLuint shader, GLenum pname, GLint *params)
{
    const gl_shader *asked = gl_find_shader(c, shader);
    if (!asked)
        return;
    const answer answers[] = {
        {GL_SHADER_TYPE, (GLint)asked->object.type},
        {GL_DELETE_STATUS, asked->object.is_deleted},
        {GL_COMPILE_STATUS, asked->compiled != NULL},
        {GL_INFO_LOG_LENGTH, size_of(asked->object.log)},
        {GL_SHADER_SOURCE_LENGTH, asked->source ? (GLint)strlen(asked->source) + 1 : 0},
        {0},
    };
    give_answer(c, answers, pname, params);
}

void gl_GetProgramiv(gl_context *c, GLuint program, GLenum pname, GLint *params)
{
    const gl_program *asked = gl_find_program(c, program);
    if (!asked)
        return;
    const glsl_program *symbols = symbols_of(asked);
    const answer answers[] = {
        {GL_DELETE_STATUS, asked->object.is_deleted},
        {GL_LINK_STATUS, asked->is_linked},
        {GL_VALIDATE_STATUS, asked->is_valid},
        {GL_INFO_LOG_LENGTH, size_of(asked->object.log)},
        {GL_ATTACHED_SHADERS, (GLint)asked->shaders.count},
        {GL_ACTIVE_ATTRIBUTES, symbols->attributes.count},
        {GL_ACTIVE_ATTRIBUTE_MAX_LENGTH, longest_name(&symbols->attributes)},
        {GL_ACTIVE_UNIFORMS, symbols->uniforms.count},
        {GL_ACTIVE_UNIFORM_MAX_LENGTH, longest_name(&symbols->uniforms)},
        {0},
    };
    give_answer(c, answers, pname, params);
}

void gl_GetShaderSource(gl_context *c, GLuint shader, GLsizei bufSize, GLsizei *length,
                        GLchar *source)
{
    const gl_shader *asked = gl_find_shader(c, shader);
    if (asked)
        give_text(c, asked->source, "", bufSize, length, source);
}

void gl_GetShaderInfoLog(gl_context *c, GLuint shader, GLsizei bufSize, GLsizei *length,
                         GLchar *infoLog)
{
    const gl_shader *asked = gl_find_shader(c, shader);
    if (asked)
        give_text(c, asked->object.log, "", bufSize, length, infoLog);
}

void gl_GetProgramInfoLog(gl_context *c, GLuint program, GLsizei bufSize, GLsizei *length,
                          GLchar *infoLog)
{
    const gl_program *asked = gl_find_program(c, program);
    if (asked)
        give_text(c, asked->object.log, "", bufSize, length, infoLog);
}

void gl_GetAttachedShaders(gl_context *c, GLuint program, GLsizei maxCount, GLsizei *count,
                           GLuint *shaders)
{
    const gl_program *asked = gl_find_program(c, program);
    if (maxCount < 0)
        gl_bad_value(c, "the greatest count", maxCount);
    if (!asked || maxCount < 0)
        return;
    GLsizei given = 0;
    for (; given < maxCount && (size_t)given < asked->shaders.count; given++)
        if (shaders)
            shaders[given] = ((gl_shader *const *)asked->shaders.items)[given]->object.name;
    if (count)
        *count = given;
}

static GLenum sampler_enum(const glsl_type *type)
{
    /* Of floats, of shadows, of ints and of uints. */
    static const GLenum samplers[][4] = {
        [GLSL_1D] = {GL_SAMPLER_1D, GL_SAMPLER_1D_SHADOW, GL_INT_SAMPLER_1D,
                     GL_UNSIGNED_INT_SAMPLER_1D},
        [GLSL_2D] = {GL_SAMPLER_2D, GL_SAMPLER_2D_SHADOW, GL_INT_SAMPLER_2D,
                     GL_UNSIGNED_INT_SAMPLER_2D},
        [GLSL_RECTANGLE] = {GL_SAMPLER_2D_RECT, GL_SAMPLER_2D_RECT_SHADOW, GL_INT_SAMPLER_2D_RECT,
                            GL_UNSIGNED_INT_SAMPLER_2D_RECT},
        [GLSL_3D] = {GL_SAMPLER_3D, GL_NONE, GL_INT_SAMPLER_3D, GL_UNSIGNED_INT_SAMPLER_3D},
        [GLSL_CUBE] = {GL_SAMPLER_CUBE, GL_SAMPLER_CUBE_SHADOW, GL_INT_SAMPLER_CUBE,
                       GL_UNSIGNED_INT_SAMPLER_CUBE},
        [GLSL_1D_ARRAY] = {GL_SAMPLER_1D_ARRAY, GL_SAMPLER_1D_ARRAY_SHADOW, GL_INT_SAMPLER_1D_ARRAY,
                           GL_UNSIGNED_INT_SAMPLER_1D_ARRAY},
        [GLSL_2D_ARRAY] = {GL_SAMPLER_2D_ARRAY, GL_SAMPLER_2D_ARRAY_SHADOW, GL_INT_SAMPLER_2D_ARRAY,
                           GL_UNSIGNED_INT_SAMPLER_2D_ARRAY},
    };
    if (type->texel == GLSL_FLOAT)
        return samplers[type->shape][type->is_shadow];
    return samplers[type->shape][type->texel == GLSL_INT ? 2 : 3];
}

static GLenum type_enum(const glsl_type *type)
{
    static const GLenum vectors[][4] = {
        [GLSL_BOOL] = {GL_BOOL, GL_BOOL_VEC2, GL_BOOL_VEC3, GL_BOOL_VEC4},
        [GLSL_INT] = {GL_INT, GL_INT_VEC2, GL_INT_VEC3, GL_INT_VEC4},
        [GLSL_UINT] = {GL_UNSIGNED_INT, GL_UNSIGNED_INT_VEC2, GL_UNSIGNED_INT_VEC3,
                       GL_UNSIGNED_INT_VEC4},
        [GLSL_FLOAT] = {GL_FLOAT, GL_FLOAT_VEC2, GL_FLOAT_VEC3, GL_FLOAT_VEC4},
    };
    static const GLenum matrices[3][3] = {{GL_FLOAT_MAT2, GL_FLOAT_MAT2x3, GL_FLOAT_MAT2x4},
                                          {GL_FLOAT_MAT3x2, GL_FLOAT_MAT3, GL_FLOAT_MAT3x4},
                                          {GL_FLOAT_MAT4x2, GL_FLOAT_MAT4x3, GL_FLOAT_MAT4}};
    if (type->base == GLSL_SAMPLER)
        return sampler_enum(type);
    RSTI_ASSERT(type->rows > 0);
    return type->columns > 1 ? matrices[type->columns - 2][type->rows - 2]
                             : vectors[type->base][type->rows - 1];
}

static void describe(gl_context *c, const glsl_symbols *symbols, GLuint index, GLsizei room,
                     GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    if (index >= (GLuint)symbols->count) {
        gl_error(c, GL_INVALID_VALUE, "the index is %u, but only %d are active", index,
                 symbols->count);
        return;
    }
    const glsl_symbol *symbol = &symbols->items[index];
    if (!give_text(c, symbol->name, ending_of(symbol), room, length, name))
        return;
    if (size)
        *size = element_count(symbol);
    if (type)
        *type = type_enum(symbol->type);
}

void gl_GetActiveAttrib(gl_context *c, GLuint program, GLuint index, GLsizei bufSize,
                        GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const gl_program *asked = gl_find_program(c, program);
    if (asked)
        describe(c, &symbols_of(asked)->attributes, index, bufSize, length, size, type, name);
}

void gl_GetActiveUniform(gl_context *c, GLuint program, GLuint index, GLsizei bufSize,
                         GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const gl_program *asked = gl_find_program(c, program);
    if (asked)
        describe(c, &symbols_of(asked)->uniforms, index, bufSize, length, size, type, name);
}

/* Of text such as "[12]", with no sign, space or leading zero. -1 unless it is below `count`. */
static int read_index(const char *text, int count)
{
    if (*text++ != '[' || *text == ']' || (text[0] == '0' && text[1] != ']'))
        return -1;
    int index = 0;
    for (; *text >= '0' && *text <= '9' && index < count; text++)
        index = 10 * index + (*text - '0');
    return index < count && strcmp(text, "]") == 0 ? index : -1;
}

/* The symbol that `name` means, and which element of it; or NULL. The built-in ones have no
 * locations, and so are never found. */
static const glsl_symbol *find_symbol(const glsl_symbols *symbols, const char *name, int *element)
{
    if (!name || is_built_in(name))
        return NULL;
    for (int i = 0; i < symbols->count; i++) {
        const char *own = symbols->items[i].name;
        const char *rest = name;
        for (; *own && *own == *rest; own++)
            rest++;
        if (*own)
            continue;
        *element = *rest ? read_index(rest, symbols->items[i].length) : 0;
        if (*element >= 0)
            return &symbols->items[i];
    }
    return NULL;
}

static GLint place_of(const glsl_symbols *symbols, const char *name)
{
    int element = 0;
    const glsl_symbol *symbol = find_symbol(symbols, name, &element);
    return symbol ? symbol->place + element : -1;
}

GLint gl_GetAttribLocation(gl_context *c, GLuint program, const GLchar *name)
{
    const gl_program *asked = gl_find_linked_program(c, program);
    return asked ? place_of(&symbols_of(asked)->attributes, name) : -1;
}

GLint gl_GetFragDataLocation(gl_context *c, GLuint program, const GLchar *name)
{
    const gl_program *asked = gl_find_linked_program(c, program);
    return asked ? place_of(&symbols_of(asked)->outputs, name) : -1;
}

GLint gl_GetUniformLocation(gl_context *c, GLuint program, const GLchar *name)
{
    const gl_program *asked = gl_find_linked_program(c, program);
    if (!asked)
        return -1;
    const glsl_symbols *uniforms = &symbols_of(asked)->uniforms;
    int element = 0;
    const glsl_symbol *uniform = find_symbol(uniforms, name, &element);
    return uniform ? asked->linked->first_locations[uniform - uniforms->items] + element : -1;
}
