/* The part's life, and its answers to glGet. */
#include "gl/vertices/part.h"

bool gl_vertex_part_create(gl_context *c)
{
    struct gl_vertex_part *part = calloc(1, sizeof *part);
    c->vertices = part;
    if (!part)
        return false;
    gl_batch_empty(&part->waiting);
    gl_batch_empty(&part->recorded);
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++) {
        part->waiting.latest[attribute] = gl_current_value(&c->state, (gl_attribute)attribute);
        part->recorded.latest[attribute] = (const float *)&part->recorded_values[attribute];
    }
    for (int kind = 0; kind < EVALUATOR_MAPS; kind++)
        part->maps[0][kind] = part->maps[1][kind] = (gl_map){{1, 1}, {{0, 1}, {0, 1}}};
    part->default_arrays = gl_vertex_array_create(0);
    part->bound_arrays = gl_retain(part->default_arrays);
    return part->default_arrays != NULL;
}

void gl_vertex_part_destroy(gl_context *c)
{
    struct gl_vertex_part *part = c->vertices;
    if (!part)
        return;
    gl_batch_release(&part->waiting);
    gl_batch_release(&part->recorded);
    gl_release(part->list);
    gl_release(part->bound_arrays);
    gl_release(part->default_arrays);
    gl_names_release(&part->vertex_arrays);
    gl_release(part->array_buffer);
    gl_release(part->pack_buffer);
    gl_release(part->unpack_buffer);
    gl_release(part->copy_read_buffer);
    gl_release(part->copy_write_buffer);
    for (int kind = 0; kind < EVALUATOR_MAPS; kind++) {
        free(part->maps[0][kind].points);
        free(part->maps[1][kind].points);
    }
    free(part);
    c->vertices = NULL;
}

static GLuint name_of(const gl_buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

bool gl_vertex_part_get(gl_context *c, GLenum pname, gl_values *values)
{
    /* Only advice to the program: draws of any size are as quick. */
    const GLuint most_elements = 1 << 20;
    const struct gl_vertex_part *part = c->vertices;
    const struct {
        GLenum pname;
        GLuint value;
    } answers[] = {
        {GL_ARRAY_BUFFER_BINDING, name_of(part->array_buffer)},
        {GL_ELEMENT_ARRAY_BUFFER_BINDING, name_of(part->bound_arrays->elements)},
        {GL_PIXEL_PACK_BUFFER_BINDING, name_of(part->pack_buffer)},
        {GL_PIXEL_UNPACK_BUFFER_BINDING, name_of(part->unpack_buffer)},
        {GL_COPY_READ_BUFFER, name_of(part->copy_read_buffer)},
        {GL_COPY_WRITE_BUFFER, name_of(part->copy_write_buffer)},
        {GL_VERTEX_ARRAY_BINDING, part->bound_arrays->name},
        {GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE0 + (GLuint)part->client_unit},
        {GL_LIST_INDEX, part->list_name},
        {GL_LIST_MODE, c->compiling},
        {GL_MAX_ELEMENTS_VERTICES, most_elements},
        {GL_MAX_ELEMENTS_INDICES, most_elements},
    };
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        if (answers[i].pname == pname) {
            *values = gl_one_value(VALUE_INTEGER, answers[i].value);
            return true;
        }
    }
    return gl_get_array_state(c, pname, values);
}
