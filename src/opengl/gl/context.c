/* Making and ending contexts, and choosing each thread's current one. */
#include "gl/draw.h"
#include "gl/entry.h"
#include "gl/framebuffers.h"
#include "gl/programs.h"

#include <stdlib.h>
#include <string.h>

_Thread_local gl_context *gl_current;

void gl_release(void *resource)
{
    gl_resource *self = resource;
    if (!self)
        return;
    RSTI_ASSERT(self->references > 0);
    if (--self->references == 0)
        self->destroy(self);
}

/* The list is only for forks. Its lock is always taken before a group's. */
static os_lock groups_lock = FREE_LOCK;
static gl_share_group *groups;

void gl_pause_contexts(void)
{
    lock_acquire(&groups_lock);
    for (gl_share_group *group = groups; group; group = group->next)
        lock_acquire(&group->lock);
}

void gl_resume_contexts(void)
{
    for (gl_share_group *group = groups; group; group = group->next)
        lock_release(&group->lock);
    lock_release(&groups_lock);
}

/* NULL when out of memory. */
static gl_share_group *create_share_group(void)
{
    gl_share_group *group = calloc(1, sizeof *group);
    if (!group)
        return NULL;
    lock_create(&group->lock);
    lock_acquire(&groups_lock);
    group->next = groups;
    groups = group;
    lock_release(&groups_lock);
    return group;
}

static void destroy_share_group(gl_share_group *group)
{
    lock_acquire(&groups_lock);
    gl_share_group **link = &groups;
    while (*link != group)
        link = &(*link)->next;
    *link = group->next;
    lock_release(&groups_lock);
    lock_destroy(&group->lock);
    free(group);
}

static void leave_share_group(gl_context *c)
{
    gl_share_group *group = c->shared;
    gl_context **link = &group->contexts;
    while (*link != c)
        link = &(*link)->next_sharing;
    *link = c->next_sharing;
    if (group->contexts)
        return;
    gl_names_release(&group->lists);
    gl_names_release(&group->programs);
    gl_names_release(&group->textures);
    gl_names_release(&group->samplers);
    gl_names_release(&group->renderbuffers);
    gl_names_release(&group->buffers);
}

void gl_context_destroy(gl_context *c)
{
    gl_share_group *group = c->shared;
    const float_mode callers = gl_enter(c);
    /* Other contexts may want what it has drawn into the objects that they share. */
    if (c->framebuffers)
        gl_end_pass(c);
    gl_release_attribute_stacks(c);
    gl_framebuffer_part_destroy(c);
    gl_texture_part_destroy(c);
    gl_pixel_part_destroy(c);
    gl_draw_part_destroy(c);
    gl_vertex_part_destroy(c);
    gl_program_part_destroy(c);
    leave_share_group(c);
    const bool last = !group->contexts;
    gl_leave(c, callers);
    rst_context_destroy(c->core);
    free(c);
    if (last)
        destroy_share_group(group);
}

gl_context *gl_context_create(gl_context *share)
{
    gl_context *c = calloc(1, sizeof *c);
    if (!c)
        return NULL;
    c->shared = share ? share->shared : create_share_group();
    if (!c->shared) {
        free(c);
        return NULL;
    }
    const char *debug = getenv("RASTRUM_GL_DEBUG");
    c->explains_errors = debug && *debug && strcmp(debug, "0") != 0;
    c->command = "making a context";
    c->changed = CHANGED_MATRICES | CHANGED_STATE;
    c->pack.alignment = c->unpack.alignment = 4;
    gl_state_reset(&c->state);
    c->modelview.matrices[0] = c->projection.matrices[0] = rst_mat4_identity();
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        c->texture_matrices[unit].matrices[0] = rst_mat4_identity();

    const float_mode callers = gl_enter(c);
    c->next_sharing = c->shared->contexts;
    c->shared->contexts = c;
    const bool made = gl_vertex_part_create(c) && gl_draw_part_create(c) &&
                      gl_pixel_part_create(c) && gl_texture_part_create(c) &&
                      gl_framebuffer_part_create(c);
    gl_leave(c, callers);
    if (made)
        return c;
    gl_context_destroy(c);
    return NULL;
}

static void put_aside(gl_context *c, bool keep_drawables)
{
    const float_mode callers = gl_enter(c);
    if (c->vertices_waiting && !c->inside_begin_end)
        gl_flush_vertices(c);
    gl_Flush(c);
    if (!keep_drawables)
        gl_bind_drawables(c, NULL, NULL);
    gl_leave(c, callers);
}

void gl_make_current(gl_context *c, gl_drawable *draw, gl_drawable *read)
{
    if (gl_current)
        put_aside(gl_current, gl_current == c);
    gl_current = c;
    if (!c)
        return;
    const float_mode callers = gl_enter(c);
    gl_bind_drawables(c, draw, read);
    if (draw && !c->has_met_drawable) {
        c->state.viewport.rect = c->state.scissor.rect = gl_drawable_rect(draw);
        c->has_met_drawable = true;
    }
    c->changed |= CHANGED_STATE;
    gl_leave(c, callers);
}

/* Neither setting can move a pixel, so one that makes no sense is ignored, with a warning. */
static rst_context_desc core_from_environment(void)
{
    rst_context_desc desc = {0};
    const char *threads = getenv("RASTRUM_GL_THREADS");
    if (threads && *threads) {
        char *end = NULL;
        const long count = strtol(threads, &end, 10);
        if (!*end && count >= 0 && count <= RST_MAX_THREADS)
            desc.threads = (int)count;
        else
            gl_warn("RASTRUM_GL_THREADS is ignored: it must be from 0 to %d", RST_MAX_THREADS);
    }
    const char *name = getenv("RASTRUM_GL_ISA");
    if (!name || !*name)
        return desc;
    for (rst_isa isa = RST_ISA_AUTO; rst_isa_name(isa); isa++) {
        if (strcmp(name, rst_isa_name(isa)) == 0 && rst_isa_available(isa)) {
            desc.isa = isa;
            return desc;
        }
    }
    gl_warn("RASTRUM_GL_ISA is ignored: this build cannot run \"%s\" on this CPU", name);
    return desc;
}

rst_context *gl_core(gl_context *c)
{
    if (c->core)
        return c->core;
    rst_context_desc desc = core_from_environment();
    rst_error cause;
    rst_status status = rst_context_create(&desc, &c->core, &cause);
    if (status == RST_ERROR_SYSTEM) {
        /* The system allows no more threads, and one draws the same pixels. */
        desc.threads = 1;
        status = rst_context_create(&desc, &c->core, &cause);
    }
    return gl_check_core(c, status, &cause) ? c->core : NULL;
}

bool gl_start_command(gl_context *c, const char *name)
{
    c->command = name;
    if (c->inside_begin_end)
        return gl_error(c, GL_INVALID_OPERATION, "it may not come between glBegin and glEnd");
    if (c->vertices_waiting) {
        gl_flush_vertices(c);
        c->command = name;
    }
    return true;
}

static int compare_entry_point(const void *name, const void *entry)
{
    return strcmp(name, ((const gl_entry_point *)entry)->name);
}

gl_function gl_find_entry_point(const char *name)
{
    const gl_entry_point *found = name ? bsearch(name, gl_entry_points, gl_entry_point_count,
                                                 sizeof *found, compare_entry_point)
                                       : NULL;
    return found ? found->function : NULL;
}
