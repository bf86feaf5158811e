/* Framebuffer objects for the tests of framebuffers, clears and blits. Each leaves what it makes
 * bound. */
#ifndef RASTRUM_TESTS_OPENGL_ATTACHMENTS_H
#define RASTRUM_TESTS_OPENGL_ATTACHMENTS_H

#include "opengl/fixture.h"

#define RED 0xff0000ffU
#define GREEN 0x00ff00ffU
#define BLUE 0x0000ffffU
#define WHITE 0xffffffffU

static inline GLuint new_framebuffer(void)
{
    GLuint name = 0;
    glGenFramebuffers(1, &name);
    glBindFramebuffer(GL_FRAMEBUFFER, name);
    return name;
}

static inline GLuint attach_renderbuffer(GLenum attachment, GLenum format, int side, int samples)
{
    GLuint name = 0;
    glGenRenderbuffers(1, &name);
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, side, side);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
    return name;
}

/* Like the window: colours, depth and stencil, all cleared. */
static inline GLuint new_whole_framebuffer(GLenum format, int samples)
{
    const GLuint name = new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, format, SIDE, samples);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, SIDE, samples);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return name;
}

static inline void clear_to(uint32_t color)
{
    glClearColor((float)(color >> 24) / 255, (float)(color >> 16 & 255) / 255,
                 (float)(color >> 8 & 255) / 255, (float)(color & 255) / 255);
    glClear(GL_COLOR_BUFFER_BIT);
}

/* In window coordinates, and at a depth of 0.5. */
static inline void fill(int x, int y, int width, int height, uint32_t color)
{
    use_window_coordinates();
    glColor4ub((GLubyte)(color >> 24), (GLubyte)(color >> 16), (GLubyte)(color >> 8),
               (GLubyte)color);
    glRecti(x, y, x + width, y + height);
}

static inline GLint get_integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

static inline int read_stencil(int x, int y)
{
    uint8_t index = 0;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, &index);
    return index;
}

static inline float read_depth(int x, int y)
{
    float depth = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}

#define assert_depth(x, y, depth) assert_float_equal(read_depth(x, y), depth, 1e-6F)

#endif
