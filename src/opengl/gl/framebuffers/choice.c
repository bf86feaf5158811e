/* The choice of the colour buffers to draw and to read (sections 4.2.1 and 4.3.2). */
#include "gl/framebuffers/part.h"

/* The buffers that an enum can name. No framebuffer has those that are ABSENT. */
enum {
    FRONT = 1 << POINT_FRONT,
    BACK = 1 << POINT_BACK,
    ABSENT = 1 << COLOR_POINTS,
};

static bool is_attachment(GLenum buffer)
{
    return int_between(buffer, GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT15);
}

/* Table 4.4. It gives 0 for GL_NONE, and for what is no buffer of a window. */
static unsigned window_buffers(GLenum buffer)
{
    switch (buffer) {
    case GL_FRONT_LEFT:
        return FRONT;
    case GL_BACK_LEFT:
        return BACK;
    case GL_FRONT:
        return FRONT | ABSENT;
    case GL_BACK:
        return BACK | ABSENT;
    case GL_LEFT:
    case GL_FRONT_AND_BACK:
        return FRONT | BACK;
    case GL_FRONT_RIGHT:
    case GL_BACK_RIGHT:
    case GL_RIGHT:
    case GL_AUX0:
    case GL_AUX1:
    case GL_AUX2:
    case GL_AUX3:
        return ABSENT;
    default:
        return 0;
    }
}

unsigned gl_points_of_buffer(const gl_framebuffer *framebuffer, GLenum buffer)
{
    if (framebuffer->name != 0) {
        const GLenum point = buffer - GL_COLOR_ATTACHMENT0;
        return point < COLOR_POINTS ? 1U << point : 0;
    }
    const gl_surface *surface = framebuffer->surface;
    const unsigned points = window_buffers(buffer) & (FRONT | BACK);
    /* EGL calls a pbuffer's only buffer the back one, so either name will do, as in Mesa. */
    return points && surface && !surface->double_buffered ? FRONT : points;
}

static bool suits(const gl_framebuffer *framebuffer, GLenum buffer)
{
    return buffer == GL_NONE || gl_points_of_buffer(framebuffer, buffer);
}

static bool check_buffer(gl_context *c, const gl_framebuffer *framebuffer, GLenum buffer)
{
    if (suits(framebuffer, buffer))
        return true;
    if (!is_attachment(buffer) && !window_buffers(buffer))
        return gl_bad_enum(c, "the buffer", buffer);
    if (framebuffer->name == 0)
        return gl_error(c, GL_INVALID_OPERATION, "the window has no buffer 0x%04x", buffer);
    return gl_error(c, GL_INVALID_OPERATION,
                    "a framebuffer object's buffers are GL_COLOR_ATTACHMENT0 to %d, not 0x%04x",
                    COLOR_POINTS - 1, buffer);
}

static void choose_draw_buffers(gl_framebuffer *framebuffer, const GLenum *buffers, int count)
{
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        framebuffer->choice.draw[i] = i < count ? buffers[i] : GL_NONE;
}

void gl_DrawBuffer(gl_context *c, GLenum buffer)
{
    if (check_buffer(c, c->framebuffers->draw, buffer))
        choose_draw_buffers(c->framebuffers->draw, &buffer, 1);
}

static bool check_draw_buffers(gl_context *c, GLsizei n, const GLenum *buffers)
{
    if (!int_between(n, 0, MAX_DRAW_BUFFERS))
        return gl_bad_value(c, "the number of buffers", n);
    if (n > 0 && !buffers)
        return gl_error(c, GL_INVALID_VALUE, "the buffers are NULL");
    unsigned taken = 0;
    for (int i = 0; i < n; i++) {
        if (int_between(buffers[i], GL_FRONT, GL_FRONT_AND_BACK))
            return gl_error(c, GL_INVALID_ENUM, "0x%04x may name several buffers", buffers[i]);
        if (!check_buffer(c, c->framebuffers->draw, buffers[i]))
            return false;
        const unsigned points = gl_points_of_buffer(c->framebuffers->draw, buffers[i]);
        if (points & taken)
            return gl_error(c, GL_INVALID_OPERATION, "buffer 0x%04x is named twice", buffers[i]);
        taken |= points;
    }
    return true;
}

void gl_DrawBuffers(gl_context *c, GLsizei n, const GLenum *buffers)
{
    if (check_draw_buffers(c, n, buffers))
        choose_draw_buffers(c->framebuffers->draw, buffers, n);
}

void gl_ReadBuffer(gl_context *c, GLenum buffer)
{
    if (check_buffer(c, c->framebuffers->read, buffer))
        c->framebuffers->read->choice.read = buffer;
}

gl_buffer_choice gl_chosen_buffers(const gl_context *c)
{
    gl_buffer_choice choice = c->framebuffers->draw->choice;
    choice.read = c->framebuffers->read->choice.read;
    return choice;
}

void gl_restore_buffers(gl_context *c, const gl_buffer_choice *saved, GLbitfield mask)
{
    gl_framebuffer_part *part = c->framebuffers;
    bool restores_draw = mask & GL_COLOR_BUFFER_BIT;
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        restores_draw = restores_draw && suits(part->draw, saved->draw[i]);
    if (restores_draw)
        choose_draw_buffers(part->draw, saved->draw, MAX_DRAW_BUFFERS);
    if ((mask & GL_PIXEL_MODE_BIT) && suits(part->read, saved->read))
        part->read->choice.read = saved->read;
}

void gl_suit_choice_to_drawables(gl_framebuffer_part *part)
{
    gl_framebuffer *const windows[] = {&part->draw_window, &part->read_window};
    for (int i = 0; i < 2; i++) {
        const gl_surface *surface = windows[i]->surface;
        if (surface && surface->double_buffered != part->had_two_buffers[i]) {
            const GLenum usual = surface->double_buffered ? GL_BACK : GL_FRONT;
            windows[i]->choice = (gl_buffer_choice){.draw = {usual}, .read = usual};
            part->had_two_buffers[i] = surface->double_buffered;
        }
    }
}
