/* Renderbuffers: images that can only be attached to framebuffer objects. */
#include "gl/framebuffers/part.h"

static void destroy_renderbuffer(gl_resource *resource)
{
    gl_release(((gl_renderbuffer *)resource)->image);
    free(resource);
}

void gl_GenRenderbuffers(gl_context *c, GLsizei n, GLuint *renderbuffers)
{
    gl_generate_names(c, &c->shared->renderbuffers, n, renderbuffers);
}

GLboolean gl_IsRenderbuffer(gl_context *c, GLuint renderbuffer)
{
    return gl_named_object(&c->shared->renderbuffers, renderbuffer) != NULL;
}

static void bind_renderbuffer(gl_framebuffer_part *part, gl_renderbuffer *renderbuffer)
{
    gl_retain(renderbuffer);
    gl_release(part->renderbuffer);
    part->renderbuffer = renderbuffer;
}

void gl_DeleteRenderbuffers(gl_context *c, GLsizei n, const GLuint *renderbuffers)
{
    if (n < 0)
        gl_bad_value(c, "the number of renderbuffers", n);
    for (GLsizei i = 0; renderbuffers && i < n; i++) {
        const gl_renderbuffer *object =
            gl_named_object(&c->shared->renderbuffers, renderbuffers[i]);
        if (object == c->framebuffers->renderbuffer)
            bind_renderbuffer(c->framebuffers, NULL);
        if (object)
            gl_detach(c, object);
        gl_free_name(&c->shared->renderbuffers, renderbuffers[i]);
    }
}

static bool check_target(gl_context *c, GLenum target)
{
    return target == GL_RENDERBUFFER || gl_bad_enum(c, "the target", target);
}

void gl_BindRenderbufferEXT(gl_context *c, GLenum target, GLuint renderbuffer)
{
    if (!check_target(c, target))
        return;
    gl_renderbuffer *object = gl_named_object(&c->shared->renderbuffers, renderbuffer);
    if (renderbuffer && !object) {
        object = malloc(sizeof *object);
        if (!object) {
            gl_out_of_memory(c);
            return;
        }
        *object = (gl_renderbuffer){{destroy_renderbuffer, 1}, renderbuffer, GL_RGBA};
        if (!gl_name_object(c, &c->shared->renderbuffers, renderbuffer, object))
            return;
    }
    bind_renderbuffer(c->framebuffers, object);
}

/* Unlike the extension's, it does not take a name that the program made up. */
void gl_BindRenderbuffer(gl_context *c, GLenum target, GLuint renderbuffer)
{
    if (renderbuffer == 0 || gl_name_is_taken(&c->shared->renderbuffers, renderbuffer))
        gl_BindRenderbufferEXT(c, target, renderbuffer);
    else if (check_target(c, target))
        gl_error(c, GL_INVALID_OPERATION, "%u did not come from glGenRenderbuffers", renderbuffer);
}

/* NULL after the error. */
static gl_renderbuffer *bound_renderbuffer(gl_context *c, GLenum target)
{
    if (!check_target(c, target))
        return NULL;
    if (!c->framebuffers->renderbuffer)
        gl_error(c, GL_INVALID_OPERATION, "no renderbuffer is bound");
    return c->framebuffers->renderbuffer;
}

static bool check_storage(gl_context *c, GLenum internal_format, const gl_image_desc *desc,
                          GLsizei samples)
{
    if (!desc->format || !desc->format->renderable)
        return gl_bad_enum(c, "the internal format", internal_format);
    if (!int_between(desc->width, 0, MAX_TEXTURE_SIZE))
        return gl_bad_value(c, "the width", desc->width);
    if (!int_between(desc->height, 0, MAX_TEXTURE_SIZE))
        return gl_bad_value(c, "the height", desc->height);
    return int_between(samples, 0, MAX_SAMPLES) || gl_bad_value(c, "the samples", samples);
}

void gl_RenderbufferStorageMultisample(gl_context *c, GLenum target, GLsizei samples,
                                       GLenum internalformat, GLsizei width, GLsizei height)
{
    gl_renderbuffer *renderbuffer = bound_renderbuffer(c, target);
    const gl_image_desc desc = {gl_find_format(internalformat), width, height, 1,
                                samples > 0 ? MAX_SAMPLES : 1};
    if (!renderbuffer || !check_storage(c, internalformat, &desc, samples))
        return;
    /* The pixels become undefined, so storage that is already right can stay. */
    const gl_image_desc *old = renderbuffer->image ? &renderbuffer->image->desc : NULL;
    if (!old || old->format != desc.format || old->width != width || old->height != height ||
        old->samples != desc.samples) {
        gl_release(renderbuffer->image);
        gl_empty_cache(c);
        renderbuffer->image = gl_image_create(&desc);
    }
    renderbuffer->internal_format = internalformat;
    if (!renderbuffer->image)
        gl_out_of_memory(c);
}

void gl_RenderbufferStorage(gl_context *c, GLenum target, GLenum internalformat, GLsizei width,
                            GLsizei height)
{
    gl_RenderbufferStorageMultisample(c, target, 0, internalformat, width, height);
}

void gl_GetRenderbufferParameteriv(gl_context *c, GLenum target, GLenum pname, GLint *params)
{
    const gl_renderbuffer *renderbuffer = bound_renderbuffer(c, target);
    if (!renderbuffer)
        return;
    const gl_image_desc desc = renderbuffer->image ? renderbuffer->image->desc : (gl_image_desc){0};
    GLint value = 0;
    if (pname == GL_RENDERBUFFER_WIDTH) {
        value = desc.width;
    } else if (pname == GL_RENDERBUFFER_HEIGHT) {
        value = desc.height;
    } else if (pname == GL_RENDERBUFFER_INTERNAL_FORMAT) {
        value = (GLint)renderbuffer->internal_format;
    } else if (pname == GL_RENDERBUFFER_SAMPLES) {
        value = desc.samples > 1 ? desc.samples : 0;
    } else if (int_between(pname, GL_RENDERBUFFER_RED_SIZE, GL_RENDERBUFFER_STENCIL_SIZE)) {
        value = gl_size_of_component(desc.format, pname - GL_RENDERBUFFER_RED_SIZE);
    } else {
        gl_bad_enum(c, "the parameter", pname);
        return;
    }
    if (params)
        *params = value;
}
