/* Sampler objects (ARB_sampler_objects). One that is bound to a unit says how that unit's textures
 * are filtered and wrapped, in place of their own parameters. */
#include "gl/textures/part.h"

#include "gl/entry.h"

#include <stdlib.h>

static void destroy_sampler(gl_resource *sampler)
{
    free(sampler);
}

struct gl_sampler *gl_find_sampler(gl_context *c, GLuint name)
{
    struct gl_sampler *sampler = gl_named_object(&c->shared->samplers, name);
    if (!sampler)
        gl_error(c, GL_INVALID_OPERATION, "%u is not a name from glGenSamplers", name);
    return sampler;
}

/* Unlike other objects, these exist before they are first bound. */
void gl_GenSamplers(gl_context *c, GLsizei n, GLuint *samplers)
{
    const GLuint first = gl_take_names(c, &c->shared->samplers, n);
    for (GLsizei i = 0; first && samplers && i < n; i++) {
        struct gl_sampler *sampler = malloc(sizeof *sampler);
        if (!sampler) {
            gl_out_of_memory(c);
            return;
        }
        samplers[i] = first + (GLuint)i;
        *sampler = (struct gl_sampler){
            {destroy_sampler, 1}, samplers[i], gl_default_texture_parameters(TEXTURE_2D).sampling};
        gl_name_object(c, &c->shared->samplers, samplers[i], sampler);
    }
}

void gl_DeleteSamplers(gl_context *c, GLsizei n, const GLuint *samplers)
{
    if (n < 0)
        gl_bad_value(c, "the count", n);
    for (GLsizei i = 0; samplers && i < n; i++) {
        const struct gl_sampler *sampler = gl_named_object(&c->shared->samplers, samplers[i]);
        for (GLuint unit = 0; unit < MAX_IMAGE_UNITS; unit++) {
            if (c->textures->samplers[unit] == sampler)
                gl_BindSampler(c, unit, 0);
        }
        gl_free_name(&c->shared->samplers, samplers[i]);
    }
}

GLboolean gl_IsSampler(gl_context *c, GLuint sampler)
{
    return gl_named_object(&c->shared->samplers, sampler) != NULL;
}

void gl_BindSampler(gl_context *c, GLuint unit, GLuint sampler)
{
    if (unit >= MAX_IMAGE_UNITS) {
        gl_bad_value(c, "the unit", unit);
        return;
    }
    struct gl_sampler *object = sampler ? gl_retain(gl_find_sampler(c, sampler)) : NULL;
    if (object || !sampler) {
        gl_release(c->textures->samplers[unit]);
        c->textures->samplers[unit] = object;
    }
}

/* The forms with an I take a border's integers as they are, and not as fractions. The setter goes
 * through another entry point, which takes the lock and records it in a list. */
void gl_SamplerParameterIiv(gl_context *c, GLuint sampler, GLenum pname, const GLint *params)
{
    (void)c;
    if (pname != GL_TEXTURE_BORDER_COLOR || !params)
        glSamplerParameteriv(sampler, pname, params);
    else
        glSamplerParameterfv(sampler, pname,
                             (GLfloat[]){(GLfloat)params[0], (GLfloat)params[1], (GLfloat)params[2],
                                         (GLfloat)params[3]});
}

void gl_SamplerParameterIuiv(gl_context *c, GLuint sampler, GLenum pname, const GLuint *params)
{
    gl_SamplerParameterIiv(c, sampler, pname, (const GLint *)params);
}

void gl_GetSamplerParameterIiv(gl_context *c, GLuint sampler, GLenum pname, GLint *params)
{
    gl_values values = {0};
    gl_GetSamplerParameter(c, sampler, pname, &values);
    values.kind = VALUE_INTEGER;
    gl_values_to_GLint(&values, params);
}

void gl_GetSamplerParameterIuiv(gl_context *c, GLuint sampler, GLenum pname, GLuint *params)
{
    gl_GetSamplerParameterIiv(c, sampler, pname, (GLint *)params);
}
