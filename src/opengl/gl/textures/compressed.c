/* Compressed images (section 3.8.3). These commands take only a specific compressed format, and
 * GL_NUM_COMPRESSED_TEXTURE_FORMATS is 0, so all that the specification asks of them is an error.
 * The generic compressed formats are for glTexImage, which stores them plainly. */
#include "gl/textures/part.h"

static void refuse(gl_context *c, int dimensions, GLenum name, bool allows_proxy, GLint level,
                   GLenum format)
{
    struct gl_image_target target;
    if (gl_find_image_target(c, name, dimensions, allows_proxy, level, &target)) {
        gl_error(
            c, GL_INVALID_ENUM,
            "there is no compressed format 0x%04X: decompress the image, and give it to glTexImage",
            format);
    }
}

void gl_CompressedTexImage1D(gl_context *c, GLenum target, GLint level, GLenum internalformat,
                             GLsizei width, GLint border, GLsizei size, const void *data)
{
    (void)width, (void)border, (void)size, (void)data;
    refuse(c, 1, target, true, level, internalformat);
}

void gl_CompressedTexImage2D(gl_context *c, GLenum target, GLint level, GLenum internalformat,
                             GLsizei width, GLsizei height, GLint border, GLsizei size,
                             const void *data)
{
    (void)width, (void)height, (void)border, (void)size, (void)data;
    refuse(c, 2, target, true, level, internalformat);
}

void gl_CompressedTexImage3D(gl_context *c, GLenum target, GLint level, GLenum internalformat,
                             GLsizei width, GLsizei height, GLsizei depth, GLint border,
                             GLsizei size, const void *data)
{
    (void)width, (void)height, (void)depth, (void)border, (void)size, (void)data;
    refuse(c, 3, target, true, level, internalformat);
}

void gl_CompressedTexSubImage1D(gl_context *c, GLenum target, GLint level, GLint xoffset,
                                GLsizei width, GLenum format, GLsizei size, const void *data)
{
    (void)xoffset, (void)width, (void)size, (void)data;
    refuse(c, 1, target, false, level, format);
}

void gl_CompressedTexSubImage2D(gl_context *c, GLenum target, GLint level, GLint xoffset,
                                GLint yoffset, GLsizei width, GLsizei height, GLenum format,
                                GLsizei size, const void *data)
{
    (void)xoffset, (void)yoffset, (void)width, (void)height, (void)size, (void)data;
    refuse(c, 2, target, false, level, format);
}

void gl_CompressedTexSubImage3D(gl_context *c, GLenum target, GLint level, GLint xoffset,
                                GLint yoffset, GLint zoffset, GLsizei width, GLsizei height,
                                GLsizei depth, GLenum format, GLsizei size, const void *data)
{
    (void)xoffset, (void)yoffset, (void)zoffset, (void)width, (void)height, (void)depth, (void)size,
        (void)data;
    refuse(c, 3, target, false, level, format);
}

void gl_GetCompressedTexImage(gl_context *c, GLenum target, GLint level, void *data)
{
    (void)data;
    struct gl_image_target found;
    if (gl_find_image_target(c, target, 0, false, level, &found))
        gl_error(c, GL_INVALID_OPERATION,
                 "the image is not compressed: read it with glGetTexImage");
}
