/* Setting and reading uniforms (section 2.15.3). A draw takes what it needs of their values when it
 * is queued, so setting one ends no pass and changes no plan. */
#include "gl/programs/part.h"

#include "gl/entry.h"

#include <string.h>

/* NULL after the error. */
static const uniform_location *find_location(gl_context *c, const gl_program *program,
                                             GLint location)
{
    const array *locations = &program->linked->locations;
    if (location >= 0 && (size_t)location < locations->count)
        return (const uniform_location *)locations->items + location;
    gl_error(c, GL_INVALID_OPERATION, "program %u has no uniform at location %d",
             program->object.name, location);
    return NULL;
}

static glsl_word *words_at(const linked_program *linked, const uniform_location *at)
{
    return &linked->executable.words[at->uniform->place + at->element * at->uniform->type->size];
}

static glsl_base base_of(GLenum type)
{
    if (type == GL_FLOAT)
        return GLSL_FLOAT;
    return type == GL_INT ? GLSL_INT : GLSL_UINT;
}

/* Nothing is converted, except to bools. False after the error. */
static bool check_form(gl_context *c, const glsl_symbol *uniform, GLsizei count,
                       const gl_uniform_form *form)
{
    const glsl_type *type = uniform->type;
    const glsl_base given = base_of(form->type);
    const bool fits = type->base == GLSL_SAMPLER
                          ? given == GLSL_INT && form->rows == 1
                          : (type->base == given || type->base == GLSL_BOOL) &&
                                type->rows == form->rows && type->columns == form->columns;
    if (!fits)
        return gl_error(c, GL_INVALID_OPERATION, "the type of %s is %s, but this call gives %s",
                        uniform->name, type->name,
                        glsl_numeric_type(given, form->rows, form->columns)->name);
    if (count > 1 && uniform->length == 0)
        return gl_error(c, GL_INVALID_OPERATION, "the count is %d, but %s is not an array", count,
                        uniform->name);
    return true;
}

/* The values need not be aligned. */
static glsl_word word_of(const void *values, int index)
{
    glsl_word word;
    memcpy(&word, (const char *)values + (size_t)index * sizeof word, sizeof word);
    return word;
}

static bool check_units(gl_context *c, const glsl_symbol *sampler, const void *values, int count)
{
    for (int i = 0; i < count; i++)
        if (word_of(values, i).u >= MAX_IMAGE_UNITS)
            return gl_error(c, GL_INVALID_VALUE, "%s takes a unit's number from 0 to %d, not %d",
                            sampler->name, MAX_IMAGE_UNITS - 1, word_of(values, i).i);
    return true;
}

/* A bit for each sampler that some output depends on. */
static uint32_t samplers_that_matter(glsl_program *program)
{
    glsl_needs everything;
    memset(&everything, UINT8_MAX, sizeof everything);
    uint32_t samplers = 0;
    for (glsl_stage stage = 0; stage < GLSL_STAGES; stage++)
        if (program->has_stage[stage])
            samplers |= glsl_code_for(program, stage, &everything)->samplers;
    return samplers;
}

/* As in Mesa, a shadow sampler may share a unit with a plain one. So may a sampler whose lookups
 * are never used: other drivers optimise it away, so applications leave it on unit 0. */
int gl_find_disputed_unit(const gl_executable *executable)
{
    const uint32_t samplers = samplers_that_matter(executable->linked);
    const glsl_type *users[MAX_IMAGE_UNITS] = {0};
    for (int i = 0; i < executable->linked->sampler_count; i++) {
        if (!(samplers >> i & 1))
            continue;
        const glsl_sampler *sampler = &executable->linked->samplers[i];
        const int unit = executable->words[sampler->word].i;
        if (users[unit] && users[unit]->shape != sampler->type->shape)
            return unit;
        users[unit] = sampler->type;
    }
    return -1;
}

/* Stores `count` scalars, and gives whether any of them is new. */
static bool store(glsl_word *words, const glsl_type *type, const gl_uniform_form *form,
                  const void *values, int count)
{
    if (type->base != GLSL_BOOL && !form->transpose) {
        const size_t size = (size_t)count * sizeof *words;
        const bool differs = memcmp(words, values, size) != 0;
        memcpy(words, values, size);
        return differs;
    }
    bool differs = false;
    for (int i = 0; i < count; i++) {
        const int within = i % type->size;
        const int row = within % type->rows;
        const int column = within / type->rows;
        /* The scalars of a vector come out of this in their own order. */
        glsl_word word = word_of(values, i - within + row * type->columns + column);
        if (type->base == GLSL_BOOL)
            word.i = -(form->type == GL_FLOAT ? word.f != 0 : word.i != 0);
        differs |= words[i].u != word.u;
        words[i] = word;
    }
    return differs;
}

void gl_Uniform(gl_context *c, GLint location, GLsizei count, gl_uniform_form form,
                const void *values)
{
    if (!c->program) {
        gl_error(c, GL_INVALID_OPERATION, "no program is in use: glUseProgram comes first");
        return;
    }
    if (count < 0) {
        gl_bad_value(c, "the count", count);
        return;
    }
    /* The location of a uniform that is not active is -1, and setting that does nothing. */
    const uniform_location *at = location == -1 ? NULL : find_location(c, c->program, location);
    if (!at || !check_form(c, at->uniform, count, &form) || !values)
        return;
    const glsl_type *type = at->uniform->type;
    const int left = element_count(at->uniform) - at->element;
    const int scalars = (count < left ? count : left) * type->size;
    if (type->base == GLSL_SAMPLER && !check_units(c, at->uniform, values, scalars))
        return;
    linked_program *linked = c->program->linked;
    if (!store(words_at(linked, at), type, &form, values, scalars))
        return;
    linked->executable.version++;
    if (type->base == GLSL_SAMPLER)
        linked->disputed_unit = gl_find_disputed_unit(&linked->executable);
}

/* There are none after an error. */
static gl_values read_uniform(gl_context *c, GLuint name, GLint location)
{
    const gl_program *program = gl_find_linked_program(c, name);
    const uniform_location *at = program ? find_location(c, program, location) : NULL;
    if (!at)
        return (gl_values){0};
    const glsl_type *type = at->uniform->type;
    const glsl_word *words = words_at(program->linked, at);
    gl_values values = {type->size, VALUE_FLOAT};
    for (int i = 0; i < values.count; i++) {
        if (type->base == GLSL_FLOAT)
            values.of[i] = words[i].f;
        else if (type->base == GLSL_UINT)
            values.of[i] = words[i].u;
        else
            values.of[i] = type->base == GLSL_BOOL ? words[i].i != 0 : words[i].i;
    }
    return values;
}

void gl_GetUniformfv(gl_context *c, GLuint program, GLint location, GLfloat *params)
{
    const gl_values values = read_uniform(c, program, location);
    gl_values_to_GLfloat(&values, params);
}

void gl_GetUniformiv(gl_context *c, GLuint program, GLint location, GLint *params)
{
    const gl_values values = read_uniform(c, program, location);
    gl_values_to_GLint(&values, params);
}

void gl_GetUniformuiv(gl_context *c, GLuint program, GLint location, GLuint *params)
{
    const gl_values values = read_uniform(c, program, location);
    for (int i = 0; params && i < values.count; i++)
        params[i] = (GLuint)gl_clamp(values.of[i] + 0.5, 0, UINT32_MAX);
}
