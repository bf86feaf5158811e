/* Arrays as a mesh. What lies in a buffer in a form that the core reads is drawn from there. The
 * rest is copied into the pass, for just the vertices that are used. */
#include "gl/framebuffers.h"
#include "gl/vertices/part.h"

/* Whether this draw may leave it to the core to read the buffer later. */
static bool stays_still(const gl_buffer *buffer)
{
    return buffer && !buffer->draws_to_copy;
}

/* The core moves floats without looking at them, but would complete an integer with 1.0. */
static bool core_reads_type(const gl_array *source)
{
    if (source->stays_integer)
        return source->size == 4 && gl_array_type_size(source->type) == sizeof(float);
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
        source->type == GL_UNSIGNED_BYTE ? RST_ATTRIBUTE_UNORM8 : RST_ATTRIBUTE_FLOAT;
    if (!vertices->indices && is_read_in_place(source)) {
        *slot = (rst_attribute){first, source->size, step, type};
        return gl_use(c, source->buffer->storage);
    }
    const bool as_it_is = !vertices->indices && core_reads_type(source) && step == size;
    const int components = source->stays_integer ? 4 : source->size;
    const size_t copied_size = as_it_is ? size : (size_t)components * sizeof(float);
    void *copy = gl_pass_allocate(c, vertices->count * copied_size);
    if (!copy)
        return false;
    if (as_it_is)
        memcpy(copy, first, vertices->count * size);
    else
        gl_fetch(source, vertices, copy, (size_t)components);
    *slot = (rst_attribute){copy, components, 0, as_it_is ? type : RST_ATTRIBUTE_FLOAT};
    return true;
}

/* The core takes an element for each instance, so any that instances share is repeated. */
static bool give_instance_array(gl_context *c, const gl_array *source, uint32_t instances,
                                rst_attribute *slot)
{
    gl_array plain = *source;
    plain.divisor = 0;
    gl_elements elements = {.count = instances, .type = GL_UNSIGNED_INT};
    if (source->divisor > 1) {
        uint32_t *indices = gl_pass_allocate(c, instances * sizeof *indices);
        if (!indices)
            return false;
        for (uint32_t i = 0; i < instances; i++)
            indices[i] = i / source->divisor;
        elements.indices = (const uint8_t *)indices;
    }
    const bool given = give_array(c, &plain, &elements, slot);
    slot->per_instance = true;
    return given;
}

/* Chooses which elements become the mesh's vertices. */
static gl_elements choose_vertices(const gl_context *c, uint64_t attributes,
                                   const gl_elements *elements)
{
    if (!elements->indices)
        return *elements;
    const gl_index_range range = elements->range;
    bool in_place = true;
    for (uint64_t set = attributes; set; set &= set - 1) {
        const gl_array *source = gl_array_for(c, gl_first_of(set));
        in_place &= source->divisor || is_read_in_place(source);
    }
    /* With nothing to copy, the indices can stay as they are if the vertices start at 0. */
    if (in_place && stays_still(elements->buffer))
        return (gl_elements){.count = range.highest + 1};
    /* A few indices that lie far apart are cheaper to follow now than their range is to copy.
     * That loses the vertices' numbers, though. */
    if (!in_place && (range.highest - range.lowest) / 2 >= elements->count &&
        !gl_wants_vertex_ids(c))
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

/* An edge has the flag of the vertex that it starts at. The corners are places among the elements.
 */
static void hide_edges(gl_context *c, const gl_elements *elements, const gl_pieces *triangles)
{
    const gl_array *flags =
        gl_array_is_on(c, ATTRIBUTE_EDGE_FLAG) ? gl_array_for(c, ATTRIBUTE_EDGE_FLAG) : NULL;
    float flag = gl_current_value(&c->state, ATTRIBUTE_EDGE_FLAG)[0];
    for (size_t i = 0; (flags || flag == 0) && i < 3 * triangles->count; i++) {
        if (flags)
            gl_fetch(flags, &(gl_elements){gl_element_at(elements, triangles->corners[i]), 1},
                     &flag, 1);
        if (flag == 0)
            triangles->edge_flags[i / 3] &= (uint8_t) ~(1U << i % 3);
    }
}

/* For any mode. Unless it is `indexed`, the mesh's vertices are taken in order. */
static bool give_pieces(gl_context *c, GLenum mode, const gl_elements *elements, bool indexed,
                        gl_mesh *mesh)
{
    const rst_mode shape = gl_piece_shape(mode);
    const size_t count = gl_count_pieces(mode, elements->count);
    const size_t corner_count = count * gl_corners_of(shape);
    if (corner_count > INT32_MAX)
        return gl_out_of_memory(c);
    void *block = gl_pass_allocate(c, gl_pieces_size(shape, count));
    if (!block)
        return false;
    const gl_pieces pieces = gl_pieces_in(block, shape, count);
    gl_split(&(gl_primitive){mode, 0, elements->count}, pieces);
    if (gl_heeds_edge_flags(mode) && gl_flags_show(c, shape)) {
        if (!gl_check_arrays(c, gl_enabled_arrays(c) & gl_only(ATTRIBUTE_EDGE_FLAG), elements))
            return false;
        hide_edges(c, elements, &pieces);
    }
    for (size_t i = 0; indexed && i < corner_count; i++)
        pieces.corners[i] = gl_element_at(elements, pieces.corners[i]) - mesh->first_vertex;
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
        return give_pieces(c, mode, elements, indexed, mesh);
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
        gl_buffer *buffer = gl_array_for(c, gl_first_of(set))->buffer;
        if (buffer && buffer != previous && buffer->draws_to_copy)
            buffer->draws_to_copy--;
        previous = buffer;
    }
}

void gl_draw_from_arrays(gl_context *c, uint64_t enabled, GLenum mode, const gl_elements *elements)
{
    gl_flush_vertices(c);
    if (!gl_prepare_draw(c))
        return;
    gl_mesh mesh = {.instance_count = elements->last_instance + 1};
    if (!gl_choose_attributes(c, enabled, &mesh) || !gl_check_arrays(c, mesh.attributes, elements))
        return;
    const gl_elements vertices = choose_vertices(c, mesh.attributes, elements);
    if (vertices.count > INT32_MAX) {
        gl_out_of_memory(c);
        return;
    }
    mesh.mesh.vertex_count = vertices.count;
    mesh.first_vertex = vertices.first;
    rst_attribute *slot = mesh.mesh.attributes;
    for (uint64_t set = mesh.attributes; set; set &= set - 1, slot++) {
        const gl_array *source = gl_array_for(c, gl_first_of(set));
        if (source->divisor ? !give_instance_array(c, source, mesh.instance_count, slot)
                            : !give_array(c, source, &vertices, slot))
            return;
    }
    if (join_vertices(c, mode, elements, &vertices, &mesh) &&
        gl_give_primitive_ids(c, &(gl_primitive){mode, 0, elements->count}, 1, &mesh))
        gl_draw(c, &mesh);
    count_copies(c, mesh.attributes, elements->buffer);
}
