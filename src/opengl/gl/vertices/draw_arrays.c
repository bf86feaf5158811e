/* glDrawArrays, glDrawElements and their relatives. What lies in a buffer in a form that the core
 * reads is drawn from there. The rest is copied into the pass, for just the vertices that are used.
 *
 * The range that glDrawRangeElements promises is never trusted, since one index past the mesh's
 * vertices would fail the whole pass. */
#include "gl/framebuffers.h"
#include "gl/vertices/part.h"

/* Whether this draw may leave it to the core to read the buffer later. */
static bool stays_still(const gl_buffer *buffer)
{
    return buffer && !buffer->draws_to_copy;
}

static bool core_reads_type(const gl_array *source)
{
    return source->type == GL_FLOAT || (source->type == GL_UNSIGNED_BYTE && source->normalized);
}

static bool is_read_in_place(const gl_array *source)
{
    return stays_still(source->buffer) && core_reads_type(source);
}

/* `vertices` are the elements that become the mesh's vertices. */
static bool give_array(gl_context *c, const gl_array *source, const gl_elements *vertices,
                       rst_attribute *slot)
{
    const size_t step = gl_array_step(source);
    const size_t size = (size_t)source->size * gl_array_type_size(source->type);
    const uint8_t *first = gl_array_start(source) + vertices->first * step;
    const rst_attribute_type type =
        source->type == GL_FLOAT ? RST_ATTRIBUTE_FLOAT : RST_ATTRIBUTE_UNORM8;
    if (!vertices->indices && is_read_in_place(source)) {
        *slot = (rst_attribute){first, source->size, step, type};
        return gl_use(c, source->buffer->storage);
    }
    const bool as_it_is = !vertices->indices && core_reads_type(source) && step == size;
    const size_t copied_size = as_it_is ? size : (size_t)source->size * sizeof(float);
    void *copy = gl_pass_allocate(c, vertices->count * copied_size);
    if (!copy)
        return false;
    if (as_it_is)
        memcpy(copy, first, vertices->count * size);
    else
        gl_fetch(source, vertices, copy, (size_t)source->size);
    *slot = (rst_attribute){copy, source->size, 0, as_it_is ? type : RST_ATTRIBUTE_FLOAT};
    return true;
}

/* Chooses which elements become the mesh's vertices. */
static gl_elements choose_vertices(const gl_context *c, uint64_t attributes,
                                   const gl_elements *elements)
{
    if (!elements->indices)
        return *elements;
    const gl_index_range range = elements->range;
    bool in_place = true;
    for (uint64_t set = attributes; set; set &= set - 1)
        in_place &= is_read_in_place(&c->vertices->bound_arrays->arrays[gl_first_of(set)]);
    /* With nothing to copy, the indices can stay as they are if the vertices start at 0. */
    if (in_place && stays_still(elements->buffer))
        return (gl_elements){.count = range.highest + 1};
    /* A few indices that lie far apart are cheaper to follow now than their range is to copy. */
    if (!in_place && (range.highest - range.lowest) / 2 >= elements->count)
        return *elements;
    return (gl_elements){.first = range.lowest, .count = range.highest - range.lowest + 1};
}

/* For a mode that the core has. Its vertices start at the element `base`. */
static bool give_indices(gl_context *c, const gl_elements *elements, uint32_t base, rst_mesh *mesh)
{
    const size_t size = gl_array_type_size(elements->type);
    mesh->index_count = elements->count;
    if (base == 0 && size > 1) {
        const void *indices = elements->indices;
        if (stays_still(elements->buffer) && (uintptr_t)indices % size == 0) {
            if (!gl_use(c, elements->buffer->storage))
                return false;
        } else {
            void *copy = gl_pass_allocate(c, elements->count * size);
            if (!copy)
                return false;
            indices = memcpy(copy, indices, elements->count * size);
        }
        if (size == sizeof *mesh->indices)
            mesh->indices = indices;
        else
            mesh->indices16 = indices;
        return true;
    }
    uint32_t *indices = gl_pass_allocate(c, elements->count * sizeof *indices);
    for (uint32_t i = 0; indices && i < elements->count; i++)
        indices[i] = gl_element_at(elements, i) - base;
    mesh->indices = indices;
    return indices != NULL;
}

/* For any mode. Without `elements`, the mesh's vertices are taken in order. */
static bool give_pieces(gl_context *c, const gl_primitive *primitive, const gl_elements *elements,
                        uint32_t base, gl_mesh *mesh)
{
    const rst_mode shape = gl_piece_shape(primitive->mode);
    const size_t count = gl_count_pieces(primitive->mode, primitive->count);
    const size_t corner_count = count * gl_corners_of(shape);
    if (corner_count > INT32_MAX)
        return gl_out_of_memory(c);
    void *block = gl_pass_allocate(c, gl_pieces_size(shape, count));
    if (!block)
        return false;
    const gl_pieces pieces = gl_pieces_in(block, shape, count);
    gl_split(primitive, pieces);
    for (size_t i = 0; elements && i < corner_count; i++)
        pieces.corners[i] = gl_element_at(elements, pieces.corners[i]) - base;
    mesh->mesh.mode = shape;
    gl_give_pieces(c, &pieces, mesh);
    return true;
}

static bool join_vertices(gl_context *c, GLenum mode, const gl_elements *elements,
                          const gl_elements *vertices, gl_mesh *mesh)
{
    static const rst_mode core_modes[GL_QUADS] = {
        [GL_POINTS] = RST_MODE_POINTS,
        [GL_LINES] = RST_MODE_LINES,
        [GL_LINE_LOOP] = RST_MODE_LINE_LOOP,
        [GL_LINE_STRIP] = RST_MODE_LINE_STRIP,
        [GL_TRIANGLES] = RST_MODE_TRIANGLES,
        [GL_TRIANGLE_STRIP] = RST_MODE_TRIANGLE_STRIP,
        [GL_TRIANGLE_FAN] = RST_MODE_TRIANGLE_FAN,
    };
    const bool indexed = elements->indices && !vertices->indices;
    if (mode >= GL_QUADS || gl_flags_show(c, gl_piece_shape(mode)))
        return give_pieces(c, &(gl_primitive){mode, 0, elements->count}, indexed ? elements : NULL,
                           vertices->first, mesh);
    mesh->mesh.mode = core_modes[mode];
    return !indexed || give_indices(c, elements, vertices->first, &mesh->mesh);
}

/* Counts a draw against each buffer that it has read. Interleaved arrays count as one. */
static void count_copies(gl_context *c, uint64_t attributes, gl_buffer *indices)
{
    gl_buffer *previous = indices;
    if (indices && indices->draws_to_copy)
        indices->draws_to_copy--;
    for (uint64_t set = attributes; set; set &= set - 1) {
        gl_buffer *buffer = c->vertices->bound_arrays->arrays[gl_first_of(set)].buffer;
        if (buffer && buffer != previous && buffer->draws_to_copy)
            buffer->draws_to_copy--;
        previous = buffer;
    }
}

/* Edge flags that hide something are rare, so they take the way of glBegin and glEnd. */
static void draw_through_batch(gl_context *c, uint64_t attributes, GLenum mode,
                               const gl_elements *elements)
{
    if (gl_check_arrays(c, attributes, elements->range.highest)) {
        gl_batch_add_arrays(c, &c->vertices->waiting, attributes, mode, elements);
        c->vertices_waiting = true;
        gl_flush_vertices(c);
    }
}

static void draw_now(gl_context *c, uint64_t enabled, GLenum mode, const gl_elements *elements)
{
    gl_flush_vertices(c);
    if (!gl_prepare_draw(c))
        return;
    gl_mesh mesh = {.attributes = gl_mesh_attributes(c, enabled)};
    const uint64_t edge_flags = enabled & gl_only(ATTRIBUTE_EDGE_FLAG);
    if (!mesh.attributes)
        return;
    if ((edge_flags || gl_current_value(&c->state, ATTRIBUTE_EDGE_FLAG)[0] == 0) &&
        gl_flags_show(c, gl_piece_shape(mode))) {
        draw_through_batch(c, mesh.attributes | edge_flags, mode, elements);
        return;
    }
    if (!gl_check_arrays(c, mesh.attributes, elements->range.highest))
        return;
    const gl_elements vertices = choose_vertices(c, mesh.attributes, elements);
    if (vertices.count > INT32_MAX) {
        gl_out_of_memory(c);
        return;
    }
    mesh.mesh.vertex_count = vertices.count;
    rst_attribute *slot = mesh.mesh.attributes;
    for (uint64_t set = mesh.attributes; set; set &= set - 1)
        if (!give_array(c, &c->vertices->bound_arrays->arrays[gl_first_of(set)], &vertices, slot++))
            return;
    if (join_vertices(c, mode, elements, &vertices, &mesh))
        gl_draw(c, &mesh);
    count_copies(c, mesh.attributes, elements->buffer);
}

/* A list cannot know which arrays its draws will want, so it keeps all that have any memory. */
static uint64_t arrays_to_keep(const gl_context *c, uint64_t enabled)
{
    for (uint64_t set = enabled & ~gl_only(ATTRIBUTE_POSITION); set; set &= set - 1) {
        const gl_array *source = &c->vertices->bound_arrays->arrays[gl_first_of(set)];
        if (!source->buffer && !source->pointer)
            enabled &= ~gl_only(gl_first_of(set));
    }
    return enabled;
}

static void draw(gl_context *c, GLenum mode, const gl_elements *elements)
{
    const uint64_t enabled = gl_enabled_arrays(c);
    const bool is_empty =
        !(enabled & gl_only(ATTRIBUTE_POSITION)) || !gl_count_pieces(mode, elements->count);
    if (c->compiling && is_empty) {
        /* It is still an error if it runs between glBegin and glEnd. */
        gl_compile_begin(c, mode, true);
        gl_compile_end(c);
    } else if (c->compiling) {
        const uint64_t kept = arrays_to_keep(c, enabled);
        if (!gl_check_arrays(c, kept, elements->range.highest))
            return;
        gl_compile_arrays(c, kept, mode, elements);
    }
    if (gl_executes(c) && gl_check_outside(c) && !is_empty)
        draw_now(c, enabled, elements->indices ? mode : gl_direct_mode(c, mode), elements);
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
    for (int i = 0; i < ARRAY_COUNT; i++) {
        const gl_array *source = &c->vertices->bound_arrays->arrays[i];
        if (source->enabled && source->buffer && source->buffer->mapping.pointer)
            return gl_refuse(c, GL_INVALID_OPERATION, "an enabled array's buffer is mapped");
    }
    return true;
}

void gl_MultiDrawArrays(gl_context *c, GLenum mode, const GLint *first, const GLsizei *count,
                        GLsizei drawcount)
{
    if (!check_draws(c, mode, count, drawcount))
        return;
    for (GLsizei i = 0; i < drawcount; i++) {
        if (!first || first[i] < 0) {
            gl_refuse(c, GL_INVALID_VALUE, "the first vertex is negative, or is not given");
            return;
        }
    }
    for (GLsizei i = 0; i < drawcount; i++) {
        const uint32_t lowest = (uint32_t)first[i], length = (uint32_t)count[i];
        draw(c, mode, &(gl_elements){lowest, length, .range = {lowest, lowest + length - 1}});
    }
}

void gl_DrawArrays(gl_context *c, GLenum mode, GLint first, GLsizei count)
{
    gl_MultiDrawArrays(c, mode, &first, &count, 1);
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

void gl_MultiDrawElements(gl_context *c, GLenum mode, const GLsizei *count, GLenum type,
                          const void *const *indices, GLsizei drawcount)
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
    for (GLsizei i = 0; i < drawcount; i++) {
        gl_elements elements = {.count = (uint32_t)count[i], .type = type};
        if (!elements.count || find_indices(c, indices[i], &elements))
            draw(c, mode, &elements);
    }
}

void gl_DrawElements(gl_context *c, GLenum mode, GLsizei count, GLenum type, const void *indices)
{
    gl_MultiDrawElements(c, mode, &count, type, &indices, 1);
}

void gl_DrawRangeElements(gl_context *c, GLenum mode, GLuint start, GLuint end, GLsizei count,
                          GLenum type, const void *indices)
{
    if (end < start)
        gl_refuse(c, GL_INVALID_VALUE, "the range ends before it starts");
    else
        gl_DrawElements(c, mode, count, type, indices);
}
