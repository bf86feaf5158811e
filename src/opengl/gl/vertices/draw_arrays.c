/* glDrawArrays, glDrawElements and their relatives.
 *
 * The range that glDrawRangeElements promises is never trusted, since one index past the mesh's
 * vertices would fail the whole pass. */
#include "gl/vertices/part.h"

/* A list cannot know which arrays its draws will want, so it keeps all that have any memory. */
static uint64_t arrays_to_keep(const gl_context *c, uint64_t enabled)
{
    for (uint64_t set = enabled & ~gl_only(ATTRIBUTE_POSITION); set; set &= set - 1) {
        const gl_array *source = gl_array_for(c, gl_first_of(set));
        if (!source->buffer && !source->pointer)
            enabled &= ~gl_only(gl_first_of(set));
    }
    return enabled;
}

static void draw(gl_context *c, GLenum mode, const gl_elements *elements)
{
    const uint64_t enabled = gl_enabled_arrays(c);
    const bool has_position = enabled & gl_only(ATTRIBUTE_POSITION);
    const bool is_empty = !gl_count_pieces(mode, elements->count);
    if (c->compiling && (is_empty || !has_position)) {
        /* It is still an error if it runs between glBegin and glEnd. */
        gl_compile_begin(c, mode, true);
        gl_compile_end(c);
    } else if (c->compiling) {
        const uint64_t kept = arrays_to_keep(c, enabled);
        if (!gl_check_arrays(c, kept, elements))
            return;
        gl_compile_arrays(c, kept, mode, elements);
    }
    /* A vertex shader may find its positions anywhere. */
    if (gl_executes(c) && gl_check_outside(c) && !is_empty &&
        (has_position || gl_has_vertex_shader(c)))
        gl_draw_from_arrays(c, enabled, elements->indices ? mode : gl_direct_mode(c, mode),
                            elements);
}

/* What all the commands check. `counts` has one for each of their draws. */
static bool check_draws(gl_context *c, GLenum mode, const GLsizei *counts, GLsizei draws)
{
    if (!c->compiling && !gl_check_outside(c))
        return false;
    if (draws < 0 || (draws > 0 && !counts))
        return gl_refuse(c, GL_INVALID_VALUE,
                         "the number of draws is negative, or no counts given");
    for (GLsizei i = 0; i < draws; i++)
        if (counts[i] < 0)
            return gl_refuse(c, GL_INVALID_VALUE, "the count is negative");
    if (!gl_is_mode(mode))
        return gl_refuse(c, GL_INVALID_ENUM, "the mode is not one of GL_POINTS to GL_POLYGON");
    for (uint64_t set = gl_enabled_arrays(c); set; set &= set - 1) {
        const gl_array *source = gl_array_for(c, gl_first_of(set));
        if (source->buffer && source->buffer->mapping.pointer)
            return gl_refuse(c, GL_INVALID_OPERATION, "an enabled array's buffer is mapped");
    }
    return true;
}

static void draw_arrays(gl_context *c, GLenum mode, const GLint *first, const GLsizei *count,
                        GLsizei drawcount, uint32_t instances)
{
    if (!check_draws(c, mode, count, drawcount))
        return;
    for (GLsizei i = 0; i < drawcount; i++) {
        if (!first || first[i] < 0) {
            gl_refuse(c, GL_INVALID_VALUE, "the first vertex is negative, or is not given");
            return;
        }
    }
    for (GLsizei i = 0; instances > 0 && i < drawcount; i++) {
        const uint32_t lowest = (uint32_t)first[i], length = (uint32_t)count[i];
        draw(c, mode,
             &(gl_elements){lowest, length, .range = {lowest, lowest + length - 1}, instances - 1});
    }
}

void gl_MultiDrawArrays(gl_context *c, GLenum mode, const GLint *first, const GLsizei *count,
                        GLsizei drawcount)
{
    draw_arrays(c, mode, first, count, drawcount, 1);
}

void gl_DrawArrays(gl_context *c, GLenum mode, GLint first, GLsizei count)
{
    draw_arrays(c, mode, &first, &count, 1, 1);
}

static bool check_instances(gl_context *c, GLsizei instances)
{
    if (c->compiling)
        return gl_error(c, GL_INVALID_OPERATION, "a display list cannot hold an instanced draw");
    return instances >= 0 || gl_bad_value(c, "the number of instances", instances);
}

void gl_DrawArraysInstanced(gl_context *c, GLenum mode, GLint first, GLsizei count,
                            GLsizei instances)
{
    if (check_instances(c, instances))
        draw_arrays(c, mode, &first, &count, 1, (uint32_t)instances);
}

/* Fills in where the indices are. False after gl_refuse. */
static bool find_indices(gl_context *c, const void *pointer, gl_elements *elements)
{
    gl_buffer *buffer = c->vertices->bound_arrays->elements;
    const uintptr_t offset = (uintptr_t)pointer;
    const uint64_t size = (uint64_t)elements->count * gl_array_type_size(elements->type);
    if (!buffer && offset < LOWEST_ADDRESS)
        return gl_refuse(c, GL_INVALID_OPERATION,
                         "the indices are NULL or an offset, and no GL_ELEMENT_ARRAY_BUFFER is "
                         "bound");
    if (buffer && buffer->mapping.pointer)
        return gl_refuse(c, GL_INVALID_OPERATION, "the buffer of the indices is mapped");
    if (buffer && (offset > buffer->size || size > buffer->size - offset))
        return gl_refuse(c, GL_INVALID_OPERATION, "the indices run past the end of their buffer");
    elements->buffer = buffer;
    elements->indices = buffer ? buffer->storage->bytes + offset : pointer;
    elements->range = gl_find_range(elements);
    return true;
}

static void draw_elements(gl_context *c, GLenum mode, const GLsizei *count, GLenum type,
                          const void *const *indices, GLsizei drawcount, uint32_t instances)
{
    if (!check_draws(c, mode, count, drawcount))
        return;
    if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT) {
        gl_refuse(c, GL_INVALID_ENUM,
                  "the type is not GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT or GL_UNSIGNED_INT");
        return;
    }
    if (drawcount > 0 && !indices) {
        gl_refuse(c, GL_INVALID_VALUE, "the array of indices is NULL");
        return;
    }
    for (GLsizei i = 0; instances > 0 && i < drawcount; i++) {
        gl_elements elements = {
            .count = (uint32_t)count[i], .type = type, .last_instance = instances - 1};
        if (!elements.count || find_indices(c, indices[i], &elements))
            draw(c, mode, &elements);
    }
}

void gl_MultiDrawElements(gl_context *c, GLenum mode, const GLsizei *count, GLenum type,
                          const void *const *indices, GLsizei drawcount)
{
    draw_elements(c, mode, count, type, indices, drawcount, 1);
}

void gl_DrawElementsInstanced(gl_context *c, GLenum mode, GLsizei count, GLenum type,
                              const void *indices, GLsizei instances)
{
    if (check_instances(c, instances))
        draw_elements(c, mode, &count, type, &indices, 1, (uint32_t)instances);
}

void gl_DrawElements(gl_context *c, GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    draw_elements(c, mode, &count, type, &indices, 1, 1);
}

void gl_DrawRangeElements(gl_context *c, GLenum mode, GLuint start, GLuint end, GLsizei count,
                          GLenum type, const void *indices)
{
    if (end < start)
        gl_refuse(c, GL_INVALID_VALUE, "the range ends before it starts");
    else
        gl_DrawElements(c, mode, count, type, indices);
}
