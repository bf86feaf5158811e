/* glPushAttrib saves all of the state, and glPopAttrib puts back the groups that were asked for. */
#include "gl/entry.h"
#include "gl/framebuffers.h"
#include "gl/state/variables.h"

#include <stdlib.h>
#include <string.h>

struct gl_saved_state {
    GLbitfield mask;
    gl_state state;
    gl_buffer_choice buffers;
    void *textures; /* or NULL */
};

struct gl_saved_client {
    GLbitfield mask;
    gl_pixel_store pack, unpack;
    void *arrays;
};

#define AT(member) MEMBER(gl_state, member)

static const struct {
    GLbitfield bit;
    size_t offset, size;
} groups[] = {
    {GL_CURRENT_BIT, AT(current)},
    {GL_POINT_BIT, AT(point)},
    {GL_LINE_BIT, AT(line)},
    {GL_POLYGON_BIT, AT(polygon)},
    {GL_POLYGON_STIPPLE_BIT, AT(polygon_stipple)},
    {GL_PIXEL_MODE_BIT, AT(pixel)},
    {GL_LIGHTING_BIT, AT(lighting)},
    {GL_FOG_BIT, AT(fog)},
    {GL_DEPTH_BUFFER_BIT, AT(depth)},
    {GL_ACCUM_BUFFER_BIT, AT(clear_accum)},
    {GL_STENCIL_BUFFER_BIT, AT(stencil)},
    {GL_VIEWPORT_BIT, AT(viewport)},
    {GL_TRANSFORM_BIT, AT(transform)},
    {GL_COLOR_BUFFER_BIT, AT(color)},
    {GL_HINT_BIT, AT(hint)},
    {GL_EVAL_BIT, AT(evaluator)},
    {GL_LIST_BIT, AT(list_base)},
    {GL_TEXTURE_BIT, AT(texture)},
    {GL_SCISSOR_BIT, AT(scissor)},
    {GL_MULTISAMPLE_BIT, AT(multisample)},
};

static bool save(gl_context *c, GLbitfield mask, bool with_bindings, struct gl_saved_state *saved)
{
    gl_track_color(&c->state);
    saved->mask = mask;
    saved->state = c->state;
    saved->buffers = gl_chosen_buffers(c);
    const bool saves_textures = with_bindings && mask & GL_TEXTURE_BIT;
    saved->textures = saves_textures ? gl_save_textures(c) : NULL;
    return !saves_textures || saved->textures || gl_out_of_memory(c);
}

static void restore(gl_context *c, struct gl_saved_state *saved)
{
    gl_track_color(&c->state);
    for (size_t i = 0; i < sizeof groups / sizeof *groups; i++)
        if (saved->mask & groups[i].bit)
            memcpy((char *)&c->state + groups[i].offset,
                   (const char *)&saved->state + groups[i].offset, groups[i].size);
    if (saved->mask & GL_ENABLE_BIT)
        gl_copy_switches(&c->state, &saved->state);
    gl_restore_buffers(c, &saved->buffers, saved->mask);
    if (saved->textures)
        gl_restore_textures(c, saved->textures);
    gl_release(saved->textures);
    c->changed |= CHANGED_STATE;
}

void gl_PushAttrib(gl_context *c, GLbitfield mask)
{
    if (!c->saved)
        c->saved = malloc(MAX_ATTRIB_DEPTH * sizeof *c->saved);
    if (!c->saved)
        gl_out_of_memory(c);
    else if (c->saved_count == MAX_ATTRIB_DEPTH)
        gl_error(c, GL_STACK_OVERFLOW, "the stack is full, at %d: is a glPopAttrib missing?",
                 MAX_ATTRIB_DEPTH);
    else if (save(c, mask, true, &c->saved[c->saved_count]))
        c->saved_count++;
}

void gl_PopAttrib(gl_context *c)
{
    if (c->saved_count == 0)
        gl_error(c, GL_STACK_UNDERFLOW, "there is no glPushAttrib for it to undo");
    else
        restore(c, &c->saved[--c->saved_count]);
}

void gl_context_copy(gl_context *to, gl_context *from, unsigned mask)
{
    struct gl_saved_state saved;
    float_mode callers = gl_enter(from);
    const bool ok = gl_start_command(from, "glXCopyContext") &&
                    save(from, mask, to->shared == from->shared, &saved);
    gl_leave(from, callers);
    if (!ok)
        return;
    callers = gl_enter(to);
    restore(to, &saved);
    gl_leave(to, callers);
}

void gl_PushClientAttrib(gl_context *c, GLbitfield mask)
{
    if (c->saved_client_count == MAX_ATTRIB_DEPTH) {
        gl_error(c, GL_STACK_OVERFLOW, "the stack is full, at %d: is a glPopClientAttrib missing?",
                 MAX_ATTRIB_DEPTH);
        return;
    }
    if (!c->saved_client)
        c->saved_client = malloc(MAX_ATTRIB_DEPTH * sizeof *c->saved_client);
    void *arrays = c->saved_client ? gl_save_arrays(c, mask) : NULL;
    if (arrays)
        c->saved_client[c->saved_client_count++] =
            (struct gl_saved_client){mask, c->pack, c->unpack, arrays};
    else
        gl_out_of_memory(c);
}

void gl_PopClientAttrib(gl_context *c)
{
    if (c->saved_client_count == 0) {
        gl_error(c, GL_STACK_UNDERFLOW, "there is no glPushClientAttrib for it to undo");
        return;
    }
    const struct gl_saved_client *saved = &c->saved_client[--c->saved_client_count];
    if (saved->mask & GL_CLIENT_PIXEL_STORE_BIT) {
        c->pack = saved->pack;
        c->unpack = saved->unpack;
    }
    gl_restore_arrays(c, saved->arrays);
    gl_release(saved->arrays);
}

static void free_spares(gl_spares *spares)
{
    while (spares->next)
        free(gl_take_spare(spares, sizeof *spares));
}

void gl_release_attribute_stacks(gl_context *c)
{
    for (int i = 0; i < c->saved_count; i++)
        gl_release(c->saved[i].textures);
    for (int i = 0; i < c->saved_client_count; i++)
        gl_release(c->saved_client[i].arrays);
    free_spares(&c->spare_textures);
    free_spares(&c->spare_arrays);
    free(c->saved);
    free(c->saved_client);
}
