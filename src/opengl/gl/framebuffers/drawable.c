/* The buffers of windows and pbuffers.
 *
 * A swap copies nothing: it notes that the front buffer is the back buffer. The two are separated
 * only when one is about to change. Most frames start by clearing the back buffer, and then the two
 * images just change places.
 *
 * Images are guarded by the lock of a share group, so a drawable lends its surface to one group at
 * a time. A context of another group that comes meanwhile gets a surface of its own, which lasts
 * while it is current. The drawable's own lock is always taken after the group's. */
#include "gl/framebuffers/part.h"

#include "gl/entry.h"

struct gl_drawable {
    os_lock lock;
    int references;
    gl_drawable_desc desc; /* with the size that was last measured */
    gl_surface surface;
    const gl_surface *presented; /* while `present` or `look` runs */
    bool swap_is_owed; /* by the group that has the surface, to a thread that could not use it */
};

static int hold_side(int side)
{
    return min_int(max_int(side, 0), RST_MAX_SIZE);
}

static gl_image *create_image(const gl_drawable_desc *desc, int point)
{
    const GLenum colors = desc->floats ? GL_RGBA32F : desc->has_alpha ? GL_RGBA8 : GL_RGB8;
    const GLenum others = !desc->has_stencil ? GL_DEPTH_COMPONENT24
                          : desc->has_depth  ? GL_DEPTH24_STENCIL8
                                             : GL_STENCIL_INDEX8;
    return gl_image_create(&(gl_image_desc){
        .format = gl_find_format(point == POINT_DEPTH ? others : colors),
        .width = desc->width,
        .height = desc->height,
        .depth = 1,
        .samples = desc->samples,
        .bgra = point != POINT_DEPTH && desc->bgra,
    });
}

static void release_images(const gl_surface *surface)
{
    gl_release(surface->front);
    gl_release(surface->back);
    gl_release(surface->depth_stencil);
}

/* Gives it new images of the drawable's size. Out of memory, it keeps those that it has. */
static bool renew_images(gl_surface *surface)
{
    const gl_drawable_desc *desc = &surface->drawable->desc;
    const bool needs_front = !desc->double_buffered;
    const bool needs_others = desc->has_depth || desc->has_stencil;
    const gl_surface made = {
        .front = needs_front ? create_image(desc, POINT_FRONT) : NULL,
        .back = desc->double_buffered ? create_image(desc, POINT_BACK) : NULL,
        .depth_stencil = needs_others ? create_image(desc, POINT_DEPTH) : NULL,
    };
    if ((needs_front && !made.front) || (desc->double_buffered && !made.back) ||
        (needs_others && !made.depth_stencil)) {
        release_images(&made);
        return false;
    }
    release_images(surface);
    surface->double_buffered = desc->double_buffered;
    surface->front = made.front;
    surface->back = made.back;
    surface->depth_stencil = made.depth_stencil;
    surface->front_is_back = surface->front_is_drawn = false;
    return true;
}

gl_drawable *gl_drawable_create(const gl_drawable_desc *desc)
{
    gl_drawable *drawable = calloc(1, sizeof *drawable);
    if (!drawable)
        return NULL;
    drawable->references = 1;
    drawable->desc = *desc;
    drawable->desc.width = hold_side(desc->width);
    drawable->desc.height = hold_side(desc->height);
    drawable->desc.samples = desc->samples > 1 ? MAX_SAMPLES : 1;
    drawable->surface.drawable = drawable;
    if (!renew_images(&drawable->surface)) {
        free(drawable);
        return NULL;
    }
    lock_create(&drawable->lock);
    return drawable;
}

static void unlock_and_release(gl_drawable *drawable)
{
    const bool was_last = --drawable->references == 0;
    lock_release(&drawable->lock);
    if (was_last) {
        release_images(&drawable->surface);
        lock_destroy(&drawable->lock);
        free(drawable);
    }
}

void gl_drawable_destroy(gl_drawable *drawable)
{
    if (!drawable)
        return;
    lock_acquire(&drawable->lock);
    drawable->desc.measure = NULL;
    drawable->desc.present = NULL;
    unlock_and_release(drawable);
}

rst_rect gl_drawable_rect(const gl_drawable *drawable)
{
    os_lock *lock = (os_lock *)&drawable->lock;
    lock_acquire(lock);
    const rst_rect rect = {0, 0, drawable->desc.width, drawable->desc.height};
    lock_release(lock);
    return rect;
}

void gl_drawable_read_depth(const gl_drawable *drawable, float *depth, uint8_t *stencil)
{
    const gl_image *image = drawable->presented->depth_stencil;
    if (!image)
        return;
    const int width = image->desc.width;
    const int height = image->desc.height;
    if (depth && image->slices[0]) {
        const rst_image to = {width, height, RST_FORMAT_FLOAT32, depth};
        (void)rst_buffer_read(image->slices[0], 0, 0, &to, NULL);
    }
    if (stencil && image->stencil) {
        const rst_image to = {width, height, RST_FORMAT_R8, stencil};
        (void)rst_buffer_read(image->stencil, 0, 0, &to, NULL);
    }
}

gl_image *gl_surface_image(const gl_surface *surface, int point)
{
    if (point == POINT_FRONT)
        return surface->front_is_back ? surface->back : surface->front;
    if (point < COLOR_POINTS)
        return point == POINT_BACK ? surface->back : NULL;
    gl_image *image = surface->depth_stencil;
    const int which = point == POINT_DEPTH ? BITS_DEPTH : BITS_STENCIL;
    return image && image->desc.format->bits[which] ? image : NULL;
}

bool gl_separate_front(gl_context *c, gl_surface *surface, bool discards_back)
{
    if (!surface->front)
        surface->front = gl_image_create(&surface->back->desc);
    if (!surface->front)
        return gl_out_of_memory(c);
    if (!surface->front_is_back)
        return true;
    surface->front_is_back = false;
    gl_image *shown = surface->back;
    const rst_rect all = gl_image_rect(shown);
    if (discards_back || gl_is_empty(all)) {
        surface->back = surface->front;
        surface->front = shown;
        return true;
    }
    gl_finish_with(c, shown);
    rst_error error;
    const rst_status status =
        rst_buffer_copy(surface->front->slices[0], 0, 0, shown->slices[0], all, &error);
    return gl_check_core(c, status, &error);
}

/* This and the next two run under the drawable's lock. `c` is of the group that has the surface, or
 * NULL if none has. */
static void follow_window(gl_context *c, gl_surface *surface)
{
    gl_drawable_desc *desc = &surface->drawable->desc;
    if (desc->measure) {
        desc->measure(desc->user, &desc->width, &desc->height);
        desc->width = hold_side(desc->width);
        desc->height = hold_side(desc->height);
    }
    const gl_image *image = surface->back ? surface->back : surface->front;
    if (image->desc.width == desc->width && image->desc.height == desc->height)
        return;
    const bool renewed = renew_images(surface);
    if (c && renewed)
        gl_empty_cache(c);
    else if (c)
        gl_out_of_memory(c);
}

static void present(gl_context *c, gl_surface *surface, gl_image *image, bool is_swap)
{
    const gl_drawable_desc *desc = &surface->drawable->desc;
    surface->front_is_drawn = false;
    if (gl_is_empty(gl_image_rect(image)))
        return;
    if (c) {
        gl_finish_with(c, image);
        gl_finish_with(c, surface->depth_stencil);
    }
    surface->drawable->presented = surface;
    const rst_image picture = rst_buffer_image(image->slices[0]);
    if (desc->present)
        desc->present(desc->user, &picture, is_swap);
    if (is_swap || !surface->double_buffered)
        gl_frame_finished(&picture);
}

static void swap(gl_context *c, gl_surface *surface)
{
    if (c)
        gl_finish_with(c, surface->front);
    present(c, surface, surface->back ? surface->back : surface->front, true);
    surface->front_is_back = surface->double_buffered;
    follow_window(c, surface);
}

/* The surface that the context would draw on or read, which need not be the drawable's own. */
static gl_surface *surface_for(const gl_context *c, gl_drawable *drawable)
{
    gl_surface *const bound[] = {c ? c->framebuffers->draw_window.surface : NULL,
                                 c ? c->framebuffers->read_window.surface : NULL};
    for (int i = 0; i < 2; i++)
        if (bound[i] && bound[i]->drawable == drawable)
            return bound[i];
    return &drawable->surface;
}

/* Finishes the drawing of the thread's context, which may be NULL, and takes the two locks. */
static float_mode enter_drawable(gl_context *c, gl_drawable *drawable)
{
    const float_mode callers = c ? gl_enter(c) : float_mode_enter();
    if (c && c->vertices_waiting && !c->inside_begin_end)
        gl_flush_vertices(c);
    if (c)
        gl_end_pass(c);
    lock_acquire(&drawable->lock);
    return callers;
}

static void leave_drawable(gl_context *c, gl_drawable *drawable, float_mode callers)
{
    lock_release(&drawable->lock);
    if (c)
        gl_leave(c, callers);
    else
        float_mode_restore(callers);
}

void gl_swap_buffers(gl_drawable *drawable)
{
    gl_context *c = gl_current;
    const float_mode callers = enter_drawable(c, drawable);
    gl_surface *surface = surface_for(c, drawable);
    if (surface->users == 0)
        swap(NULL, surface);
    else if (c && surface->group == c->shared)
        swap(c, surface);
    else
        drawable->swap_is_owed = true;
    leave_drawable(c, drawable, callers);
}

void gl_drawable_inspect(gl_drawable *drawable, void (*look)(void *user))
{
    gl_context *c = gl_current;
    const float_mode callers = enter_drawable(c, drawable);
    const gl_surface *surface = surface_for(c, drawable);
    if (surface->users == 0 || (c && surface->group == c->shared)) {
        if (surface->users > 0)
            gl_finish_with(c, surface->depth_stencil);
        drawable->presented = surface;
        look(drawable->desc.user);
    }
    leave_drawable(c, drawable, callers);
}

/* Nothing else can be seen without a call that finishes it, so the pass may well stay open. */
void gl_Flush(gl_context *c)
{
    gl_surface *surface = c->framebuffers->draw_window.surface;
    if (!surface)
        return;
    gl_drawable *drawable = surface->drawable;
    lock_acquire(&drawable->lock);
    if (surface == &drawable->surface && drawable->swap_is_owed) {
        drawable->swap_is_owed = false;
        swap(c, surface);
    }
    if (surface->front_is_drawn)
        present(c, surface, surface->front, false);
    lock_release(&drawable->lock);
}

void gl_Finish(gl_context *c)
{
    gl_end_pass(c);
    gl_Flush(c);
}

/* NULL for NULL, and after the error. */
static gl_surface *borrow_surface(gl_context *c, gl_drawable *drawable)
{
    if (!drawable)
        return NULL;
    lock_acquire(&drawable->lock);
    gl_surface *surface = surface_for(c, drawable);
    if (surface->users > 0 && surface->group != c->shared) {
        surface = calloc(1, sizeof *surface);
        if (surface)
            surface->drawable = drawable;
        if (surface && !renew_images(surface)) {
            free(surface);
            surface = NULL;
        }
    }
    if (surface) {
        surface->group = c->shared;
        surface->users++;
        drawable->references++;
    } else {
        gl_out_of_memory(c);
    }
    lock_release(&drawable->lock);
    return surface;
}

static void return_surface(gl_surface *surface)
{
    if (!surface)
        return;
    gl_drawable *drawable = surface->drawable;
    lock_acquire(&drawable->lock);
    if (--surface->users == 0 && surface != &drawable->surface) {
        release_images(surface);
        free(surface);
    }
    unlock_and_release(drawable);
}

void gl_bind_drawables(gl_context *c, gl_drawable *draw, gl_drawable *read)
{
    gl_framebuffer_part *part = c->framebuffers;
    gl_surface *old_draw = part->draw_window.surface;
    gl_surface *old_read = part->read_window.surface;
    gl_end_pass(c);
    part->draw_window.surface = borrow_surface(c, draw);
    part->read_window.surface = borrow_surface(c, read);
    /* Another group may have the surface next, so this one must hold none of its images. */
    if (old_draw && old_draw != part->draw_window.surface)
        gl_forget_window(c);
    return_surface(old_draw);
    return_surface(old_read);
    gl_suit_choice_to_drawables(part);
    gl_update_drawables(c);
}

void gl_update_drawables(gl_context *c)
{
    gl_surface *draw = c->framebuffers->draw_window.surface;
    gl_surface *read = c->framebuffers->read_window.surface;
    gl_surface *const surfaces[] = {draw, read != draw ? read : NULL};
    for (int i = 0; i < 2; i++) {
        if (surfaces[i]) {
            lock_acquire(&surfaces[i]->drawable->lock);
            follow_window(c, surfaces[i]);
            lock_release(&surfaces[i]->drawable->lock);
        }
    }
}
