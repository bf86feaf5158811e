/* From a framebuffer to the images that it draws and reads, if it is complete. */
#include "gl/framebuffers/part.h"

gl_slice gl_attached_slice(const gl_framebuffer *framebuffer, int point)
{
    const gl_surface *surface = framebuffer->surface;
    const gl_attachment *attached = &framebuffer->attachments[point];
    if (surface) {
        gl_image *image = gl_surface_image(surface, point);
        return (gl_slice){image || point != POINT_FRONT ? image : surface->back, 0};
    }
    if (attached->texture) {
        return (gl_slice){gl_texture_image(attached->texture, attached->face, attached->level),
                          attached->layer};
    }
    return (gl_slice){attached->renderbuffer ? attached->renderbuffer->image : NULL, 0};
}

static bool suits_point(gl_slice slice, int point)
{
    if (!slice.image || gl_is_empty(gl_image_rect(slice.image)) ||
        slice.index >= slice.image->desc.depth)
        return false;
    const gl_format *format = slice.image->desc.format;
    if (point < COLOR_POINTS)
        return format->renderable && gl_has_color(format);
    return format->bits[point == POINT_DEPTH ? BITS_DEPTH : BITS_STENCIL] > 0;
}

/* Finds every point's slice, and the size and samples that they have in common. */
static GLenum survey(const gl_framebuffer *framebuffer, gl_slice slices[], gl_targets *targets)
{
    if (framebuffer->name == 0 && !framebuffer->surface)
        return GL_FRAMEBUFFER_UNDEFINED;
    GLenum status = GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
    for (int point = 0; point < POINT_COUNT; point++) {
        slices[point] = gl_attached_slice(framebuffer, point);
        if (framebuffer->attachments[point].name && !suits_point(slices[point], point))
            return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
        if (!slices[point].image)
            continue;
        const gl_image_desc *desc = &slices[point].image->desc;
        if (status == GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT) {
            *targets = (gl_targets){desc->width, desc->height, desc->samples};
            status = GL_FRAMEBUFFER_COMPLETE;
        }
        if (desc->samples != targets->samples)
            status = GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
        targets->width = min_int(targets->width, desc->width);
        targets->height = min_int(targets->height, desc->height);
    }
    return status;
}

/* Of two draw buffers with one image, the specification does not say which wins. */
static void add_target(gl_buffer_set *set, gl_slice slice, int output)
{
    gl_targets *targets = &set->targets;
    for (int i = 0; i < targets->count; i++)
        if (gl_same_slice(set->slices[i], slice))
            return;
    RSTI_ASSERT(targets->count < MAX_DRAW_BUFFERS);
    set->slices[targets->count] = slice;
    targets->outputs[targets->count] = output;
    targets->formats[targets->count++] = slice.image->desc.format;
    targets->float_colors |= slice.image->desc.format->is_float;
}

/* A draw or read buffer with nothing attached is no fault. OpenGL 4.1 dropped that rule, and
 * programs have come to rely on that even in older contexts. */
GLenum gl_find_buffers(const gl_framebuffer *framebuffer, gl_buffer_set *set)
{
    gl_slice slices[POINT_COUNT];
    gl_targets common = {0};
    const GLenum status = survey(framebuffer, slices, &common);
    *set = (gl_buffer_set){.is_window = framebuffer->name == 0};
    if (status != GL_FRAMEBUFFER_COMPLETE)
        return status;
    set->targets = common;
    for (int output = 0; output < MAX_DRAW_BUFFERS; output++) {
        const unsigned points = gl_points_of_buffer(framebuffer, framebuffer->choice.draw[output]);
        for (int point = 0; points >> point; point++)
            if ((points >> point & 1) && slices[point].image)
                add_target(set, slices[point], output);
    }
    const gl_image *depth = slices[POINT_DEPTH].image;
    set->slices[POINT_DEPTH] = slices[POINT_DEPTH];
    set->slices[POINT_STENCIL] = slices[POINT_STENCIL];
    set->targets.has_depth = depth != NULL;
    set->targets.has_stencil = slices[POINT_STENCIL].image != NULL;
    set->targets.float_depth = depth && depth->desc.format->is_float;
    return status;
}

GLenum gl_CheckFramebufferStatus(gl_context *c, GLenum target)
{
    const gl_framebuffer *framebuffer = gl_bound_framebuffer(c, target);
    gl_buffer_set set;
    return framebuffer ? gl_find_buffers(framebuffer, &set) : 0;
}

static const char *explain(GLenum status)
{
    switch (status) {
    case GL_FRAMEBUFFER_UNDEFINED:
        return "the context has no window or pbuffer, so bind a framebuffer object";
    case GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT:
        return "nothing is attached to it";
    case GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE:
        return "its attachments have different numbers of samples";
    default:
        return "an attachment has no pixels, or a format that does not suit its attachment point";
    }
}

bool gl_check_complete(gl_context *c, const gl_framebuffer *framebuffer, gl_buffer_set *set)
{
    const GLenum status = gl_find_buffers(framebuffer, set);
    return status == GL_FRAMEBUFFER_COMPLETE ||
           gl_error(c, GL_INVALID_FRAMEBUFFER_OPERATION, "framebuffer %u is incomplete: %s",
                    framebuffer->name, explain(status));
}

static bool claim_window(gl_context *c, const gl_framebuffer *window, bool replaces_colors)
{
    gl_surface *surface = window->surface;
    unsigned points = 0;
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        points |= gl_points_of_buffer(window, window->choice.draw[i]);
    const bool draws_front = points >> POINT_FRONT & 1;
    const bool draws_back = points >> POINT_BACK & 1;
    if ((draws_front || (draws_back && surface->front_is_back)) &&
        !gl_separate_front(c, surface, draws_back && replaces_colors))
        return false;
    surface->front_is_drawn |= draws_front;
    return true;
}

bool gl_claim_buffers(gl_context *c, bool replaces_colors, gl_buffer_set *set)
{
    const gl_framebuffer *framebuffer = c->framebuffers->draw;
    return (!framebuffer->surface || claim_window(c, framebuffer, replaces_colors)) &&
           gl_check_complete(c, framebuffer, set) && set->targets.width > 0 &&
           set->targets.height > 0;
}

bool gl_draws_floats(gl_context *c)
{
    gl_buffer_set set;
    gl_find_buffers(c->framebuffers->draw, &set);
    return set.targets.float_colors;
}

rst_rect gl_writable_rect(const gl_context *c, const gl_targets *targets)
{
    const rst_rect all = {0, 0, targets->width, targets->height};
    return c->state.scissor.test ? gl_intersect(c->state.scissor.rect, all) : all;
}

bool gl_find_source(gl_context *c, gl_aspect aspect, gl_slice *source)
{
    const gl_framebuffer *framebuffer = c->framebuffers->read;
    int point = aspect == ASPECT_DEPTH ? POINT_DEPTH : POINT_STENCIL;
    *source = (gl_slice){0};
    if (aspect == ASPECT_COLOR) {
        const unsigned points = gl_points_of_buffer(framebuffer, framebuffer->choice.read);
        if (!points)
            return true;
        point = __builtin_ctz(points);
    }
    gl_surface *surface = framebuffer->surface;
    if (surface && point == POINT_FRONT && !gl_surface_image(surface, POINT_FRONT) &&
        !gl_separate_front(c, surface, false))
        return false;
    *source = gl_attached_slice(framebuffer, point);
    return true;
}

gl_slice gl_read_slice(gl_context *c, gl_aspect aspect)
{
    static const char *const names[] = {"colour buffer to read", "depth buffer", "stencil buffer"};
    const gl_framebuffer *framebuffer = c->framebuffers->read;
    gl_buffer_set set;
    gl_slice source = {0};
    if (!gl_check_complete(c, framebuffer, &set))
        return source;
    if (!set.is_window && set.targets.samples > 1) {
        gl_error(c, GL_INVALID_OPERATION,
                 "framebuffer %u is multisampled: blit it to one that is not, and read that",
                 framebuffer->name);
    } else if (gl_find_source(c, aspect, &source) && !source.image) {
        gl_error(c, GL_INVALID_OPERATION, "framebuffer %u has no %s", framebuffer->name,
                 names[aspect]);
    }
    return source;
}
