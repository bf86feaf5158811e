/* glGetFramebufferAttachmentParameteriv (section 6.1.3 of ARB_framebuffer_object). */
#include "gl/framebuffers/part.h"

int gl_size_of_component(const gl_format *format, unsigned component)
{
    static const int order[] = {BITS_RED,   BITS_GREEN, BITS_BLUE,
                                BITS_ALPHA, BITS_DEPTH, BITS_STENCIL};
    RSTI_ASSERT(component < sizeof order / sizeof *order);
    return format ? format->bits[order[component]] : 0;
}

/* What is at one attachment point. */
typedef struct subject {
    GLenum type;
    gl_attachment attachment;
    const gl_format *format; /* NULL if it has no image */
    bool is_stencil;
} subject;

static bool find_in_window(gl_context *c, const gl_framebuffer *window, GLenum attachment,
                           subject *found)
{
    int point = -1;
    if (attachment == GL_FRONT_LEFT || attachment == GL_BACK_LEFT)
        point = attachment == GL_FRONT_LEFT ? POINT_FRONT : POINT_BACK;
    else if (attachment == GL_DEPTH || attachment == GL_STENCIL)
        point = attachment == GL_DEPTH ? POINT_DEPTH : POINT_STENCIL;
    else if (attachment != GL_FRONT_RIGHT && attachment != GL_BACK_RIGHT &&
             !int_between(attachment, GL_AUX0, GL_AUX3))
        return gl_bad_enum(c, "the window's buffer", attachment);
    const gl_image *image = point >= 0 ? gl_attached_slice(window, point).image : NULL;
    if (image)
        *found = (subject){GL_FRAMEBUFFER_DEFAULT, {0}, image->desc.format, point == POINT_STENCIL};
    return true;
}

static bool find_in_object(gl_context *c, const gl_framebuffer *framebuffer, GLenum attachment,
                           GLenum pname, subject *found)
{
    const unsigned points = gl_points_of_attachment(c, attachment);
    if (!points)
        return false;
    const int point = __builtin_ctz(points);
    const gl_attachment *attached = &framebuffer->attachments[point];
    if (attachment == GL_DEPTH_STENCIL_ATTACHMENT) {
        const gl_attachment *stencil = &framebuffer->attachments[POINT_STENCIL];
        if (attached->texture != stencil->texture ||
            attached->renderbuffer != stencil->renderbuffer)
            return gl_error(c, GL_INVALID_OPERATION, "depth and stencil are different objects");
        if (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
            return gl_error(c, GL_INVALID_OPERATION, "depth and stencil have different types");
    }
    const gl_image *image = gl_attached_slice(framebuffer, point).image;
    if (attached->name) {
        *found = (subject){attached->texture ? GL_TEXTURE : GL_RENDERBUFFER, *attached,
                           image ? image->desc.format : NULL, point == POINT_STENCIL};
    }
    return true;
}

static GLint component_type(const subject *found)
{
    if (!found->format)
        return GL_NONE;
    if (found->is_stencil)
        return GL_INDEX;
    return (GLint)gl_component_type(found->format);
}

/* It gives -1 for a parameter that the subject lacks. */
static int64_t describe(const subject *found, GLenum pname)
{
    const gl_attachment *attached = &found->attachment;
    if (int_between(pname, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE,
                    GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE))
        return gl_size_of_component(found->format, pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    switch (pname) {
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE:
        return found->type;
    case GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME:
        return found->type == GL_FRAMEBUFFER_DEFAULT ? -1 : (int64_t)attached->name;
    case GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE:
        return component_type(found);
    case GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING:
        return found->format && found->format->is_srgb ? GL_SRGB : GL_LINEAR;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL:
        return attached->texture ? attached->level : -1;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER:
        return attached->texture ? attached->layer : -1;
    case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE:
        if (!attached->texture)
            return -1;
        return gl_kind_of_texture(attached->texture) == TEXTURE_CUBE
                   ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attached->face
                   : 0;
    default:
        return -1;
    }
}

void gl_GetFramebufferAttachmentParameteriv(gl_context *c, GLenum target, GLenum attachment,
                                            GLenum pname, GLint *params)
{
    const gl_framebuffer *framebuffer = gl_bound_framebuffer(c, target);
    subject found = {GL_NONE};
    if (!framebuffer ||
        !(framebuffer->name ? find_in_object(c, framebuffer, attachment, pname, &found)
                            : find_in_window(c, framebuffer, attachment, &found)))
        return;
    const int64_t value = describe(&found, pname);
    if (found.type == GL_NONE && pname != GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE &&
        pname != GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)
        gl_error(c, GL_INVALID_OPERATION, "nothing is attached there");
    else if (value < 0)
        gl_bad_enum(c, "the parameter", pname);
    else if (params)
        *params = (GLint)value;
}
