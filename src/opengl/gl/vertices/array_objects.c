/* Vertex array objects (ARB_vertex_array_object), which contexts do not share, and the arrays'
 * place on the client's attribute stack. */
#include "gl/vertices/part.h"

static void release_buffers(gl_vertex_array *object)
{
    for (int i = 0; i < ARRAY_COUNT; i++)
        gl_release(object->arrays[i].buffer);
    gl_release(object->elements);
}

static void destroy_vertex_array(gl_resource *resource)
{
    release_buffers((gl_vertex_array *)resource);
    free(resource);
}

gl_vertex_array *gl_vertex_array_create(GLuint name)
{
    gl_vertex_array *object = malloc(sizeof *object);
    if (object) {
        *object = (gl_vertex_array){{destroy_vertex_array, 1}, name};
        gl_reset_arrays(object->arrays);
    }
    return object;
}

static void bind_arrays(struct gl_vertex_part *part, gl_vertex_array *object)
{
    gl_retain(object);
    gl_release(part->bound_arrays);
    part->bound_arrays = object;
}

void gl_GenVertexArrays(gl_context *c, GLsizei n, GLuint *arrays)
{
    gl_generate_names(c, &c->vertices->vertex_arrays, n, arrays);
}

void gl_DeleteVertexArrays(gl_context *c, GLsizei n, const GLuint *arrays)
{
    struct gl_vertex_part *part = c->vertices;
    if (n < 0)
        gl_bad_value(c, "the count", n);
    for (GLsizei i = 0; arrays && i < n; i++) {
        if (arrays[i] == part->bound_arrays->name)
            bind_arrays(part, part->default_arrays);
        gl_free_name(&part->vertex_arrays, arrays[i]);
    }
}

static gl_vertex_array *named_arrays(const struct gl_vertex_part *part, GLuint name)
{
    return name ? gl_named_object(&part->vertex_arrays, name) : part->default_arrays;
}

void gl_BindVertexArray(gl_context *c, GLuint name)
{
    struct gl_vertex_part *part = c->vertices;
    gl_vertex_array *object = named_arrays(part, name);
    if (!object) {
        if (!gl_name_is_taken(&part->vertex_arrays, name)) {
            gl_error(c, GL_INVALID_OPERATION, "the name %u is not from glGenVertexArrays", name);
            return;
        }
        object = gl_vertex_array_create(name);
        if (!object) {
            gl_out_of_memory(c);
            return;
        }
        if (!gl_name_object(c, &part->vertex_arrays, name, object))
            return;
    }
    bind_arrays(part, object);
}

GLboolean gl_IsVertexArray(gl_context *c, GLuint name)
{
    return name && named_arrays(c->vertices, name);
}

struct saved_arrays {
    gl_resource resource;
    gl_spares *spares;
    GLbitfield mask;
    gl_vertex_array *object, contents;
    gl_buffer *array_buffer, *pack_buffer, *unpack_buffer;
    int client_unit;
};

static void destroy_saved(gl_resource *resource)
{
    struct saved_arrays *saved = (struct saved_arrays *)resource;
    gl_release(saved->object);
    release_buffers(&saved->contents);
    gl_release(saved->array_buffer);
    gl_release(saved->pack_buffer);
    gl_release(saved->unpack_buffer);
    gl_keep_spare(saved->spares, saved);
}

static void copy_arrays(gl_vertex_array *to, const gl_vertex_array *from)
{
    for (int i = 0; i < ARRAY_COUNT; i++) {
        gl_rebind(&to->arrays[i].buffer, from->arrays[i].buffer);
        to->arrays[i] = from->arrays[i];
    }
    to->enabled = from->enabled;
    gl_rebind(&to->elements, from->elements);
}

void *gl_save_arrays(gl_context *c, GLbitfield mask)
{
    const struct gl_vertex_part *part = c->vertices;
    struct saved_arrays *saved = gl_take_spare(&c->spare_arrays, sizeof *saved);
    if (!saved)
        return NULL;
    *saved = (struct saved_arrays){
        .resource = {destroy_saved, 1},
        .spares = &c->spare_arrays,
        .mask = mask,
        .object = gl_retain(part->bound_arrays),
        .array_buffer = gl_retain(part->array_buffer),
        .pack_buffer = gl_retain(part->pack_buffer),
        .unpack_buffer = gl_retain(part->unpack_buffer),
        .client_unit = part->client_unit,
    };
    copy_arrays(&saved->contents, part->bound_arrays);
    return saved;
}

/* A buffer that has been deleted since cannot be bound again. */
static void restore_binding(gl_context *c, gl_buffer **binding, gl_buffer *saved)
{
    const bool exists = saved && gl_named_object(&c->shared->buffers, saved->name) == saved;
    gl_rebind(binding, exists ? saved : NULL);
}

void gl_restore_arrays(gl_context *c, const void *saved)
{
    struct gl_vertex_part *part = c->vertices;
    const struct saved_arrays *from = saved;
    if (from->mask & GL_CLIENT_PIXEL_STORE_BIT) {
        restore_binding(c, &part->pack_buffer, from->pack_buffer);
        restore_binding(c, &part->unpack_buffer, from->unpack_buffer);
    }
    if (from->mask & GL_CLIENT_VERTEX_ARRAY_BIT) {
        restore_binding(c, &part->array_buffer, from->array_buffer);
        part->client_unit = from->client_unit;
        if (named_arrays(part, from->object->name) == from->object) {
            bind_arrays(part, from->object);
            copy_arrays(from->object, &from->contents);
        }
    }
}
