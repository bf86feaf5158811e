/* Buffer objects (section 2.9, ARB_copy_buffer, ARB_map_buffer_range and ARB_pixel_buffer_object).
 *
 * Draws read a buffer's storage in place, when their pass ends. A buffer that is changed before
 * then moves to new storage. A program that does this once will do it again, so the buffer's next
 * draws copy just the vertices that they use, and later changes need neither memory nor a wait.
 * When the changes stop, so does the copying. */
#include "gl/framebuffers.h"
#include "gl/vertices/part.h"

enum { DRAWS_TO_COPY = 32, LARGEST_BUFFER = INT32_MAX };

static void destroy_storage(gl_resource *storage)
{
    free(storage);
}

static void destroy_buffer(gl_resource *resource)
{
    gl_release(((gl_buffer *)resource)->storage);
    free(resource);
}

/* It is zeroed, so that a program that draws what it never wrote still gets the same picture. */
static gl_storage *create_storage(size_t size)
{
    gl_storage *storage = size <= LARGEST_BUFFER ? calloc(1, sizeof *storage + size) : NULL;
    if (storage)
        storage->resource = (gl_resource){destroy_storage, 1};
    return storage;
}

static bool is_queued(const gl_buffer *buffer)
{
    return buffer->storage && buffer->storage->resource.queued_uses > 0;
}

/* Before the buffer lets go of its storage, which may then live on only for queued draws. */
static void charge_storage(gl_context *c, const gl_buffer *buffer)
{
    if (is_queued(buffer))
        gl_charge_passes(c, buffer->size);
}

static void replace_storage(gl_context *c, gl_buffer *buffer, gl_storage *storage)
{
    charge_storage(c, buffer);
    gl_release(buffer->storage);
    buffer->storage = storage;
}

static void note_change(gl_buffer *buffer)
{
    buffer->version++;
    if (buffer->draws_to_copy || is_queued(buffer))
        buffer->draws_to_copy = DRAWS_TO_COPY;
}

/* `overwrites_all` says that none of the old bytes will show. */
static uint8_t *bytes_to_write(gl_context *c, gl_buffer *buffer, bool overwrites_all)
{
    note_change(buffer);
    if (is_queued(buffer)) {
        gl_storage *storage = create_storage(buffer->size);
        if (storage) {
            if (!overwrites_all)
                memcpy(storage->bytes, buffer->storage->bytes, buffer->size);
            replace_storage(c, buffer, storage);
        } else {
            gl_finish_with(c, buffer->storage);
        }
    }
    return buffer->storage->bytes;
}

/* NULL after the error. */
static gl_buffer **binding_of(gl_context *c, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER:
        return &c->vertices->array_buffer;
    case GL_ELEMENT_ARRAY_BUFFER:
        return &c->vertices->bound_arrays->elements;
    case GL_PIXEL_PACK_BUFFER:
        return &c->vertices->pack_buffer;
    case GL_PIXEL_UNPACK_BUFFER:
        return &c->vertices->unpack_buffer;
    case GL_COPY_READ_BUFFER:
        return &c->vertices->copy_read_buffer;
    case GL_COPY_WRITE_BUFFER:
        return &c->vertices->copy_write_buffer;
    default:
        gl_bad_enum(c, "the target", target);
        return NULL;
    }
}

/* NULL after the error. */
static gl_buffer *bound_buffer(gl_context *c, GLenum target)
{
    gl_buffer **binding = binding_of(c, target);
    if (binding && !*binding)
        gl_error(c, GL_INVALID_OPERATION, "no buffer is bound to the target; call glBindBuffer");
    return binding ? *binding : NULL;
}

static bool check_unmapped(gl_context *c, const gl_buffer *buffer)
{
    return !buffer->mapping.pointer ||
           gl_error(c, GL_INVALID_OPERATION, "buffer %u is mapped; call glUnmapBuffer first",
                    buffer->name);
}

static bool check_mapped(gl_context *c, const gl_buffer *buffer)
{
    return buffer->mapping.pointer ||
           gl_error(c, GL_INVALID_OPERATION, "buffer %u is not mapped", buffer->name);
}

static bool check_range(gl_context *c, GLintptr offset, GLsizeiptr length, size_t size)
{
    if (offset >= 0 && length >= 0 && (size_t)offset + (size_t)length <= size)
        return true;
    return gl_error(c, GL_INVALID_VALUE, "%.0f bytes from offset %.0f do not lie within the %.0f",
                    (double)length, (double)offset, (double)size);
}

void gl_GenBuffers(gl_context *c, GLsizei n, GLuint *buffers)
{
    gl_generate_names(c, &c->shared->buffers, n, buffers);
}

/* Other contexts, and vertex array objects that are not bound, keep their hold on it. */
static void unbind_everywhere(struct gl_vertex_part *part, const gl_buffer *buffer)
{
    gl_buffer **bindings[] = {&part->array_buffer,     &part->bound_arrays->elements,
                              &part->pack_buffer,      &part->unpack_buffer,
                              &part->copy_read_buffer, &part->copy_write_buffer};
    for (size_t i = 0; i < sizeof bindings / sizeof *bindings; i++)
        if (*bindings[i] == buffer)
            gl_rebind(bindings[i], NULL);
    for (int i = 0; i < ARRAY_COUNT; i++) {
        gl_array *source = &part->bound_arrays->arrays[i];
        if (source->buffer == buffer) {
            gl_rebind(&source->buffer, NULL);
            source->lost_its_buffer = true;
        }
    }
}

void gl_DeleteBuffers(gl_context *c, GLsizei n, const GLuint *buffers)
{
    if (n < 0)
        gl_bad_value(c, "the count", n);
    for (GLsizei i = 0; buffers && i < n; i++) {
        gl_buffer *buffer = gl_named_object(&c->shared->buffers, buffers[i]);
        if (buffer) {
            buffer->mapping = (struct gl_mapping){0};
            charge_storage(c, buffer);
            unbind_everywhere(c->vertices, buffer);
        }
        gl_free_name(&c->shared->buffers, buffers[i]);
    }
}

void gl_BindBuffer(gl_context *c, GLenum target, GLuint buffer)
{
    gl_buffer **binding = binding_of(c, target);
    if (!binding)
        return;
    gl_buffer *object = gl_named_object(&c->shared->buffers, buffer);
    if (buffer && !object) {
        object = malloc(sizeof *object);
        if (!object) {
            gl_out_of_memory(c);
            return;
        }
        *object = (gl_buffer){{destroy_buffer, 1}, buffer, GL_STATIC_DRAW, GL_READ_WRITE};
        if (!gl_name_object(c, &c->shared->buffers, buffer, object))
            return;
    }
    gl_rebind(binding, object);
}

GLboolean gl_IsBuffer(gl_context *c, GLuint buffer)
{
    return gl_named_object(&c->shared->buffers, buffer) != NULL;
}

/* The nine are three rows of three, with a gap after each row. */
static bool is_usage(GLenum usage)
{
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && (usage - GL_STREAM_DRAW) % 4 < 3;
}

void gl_BufferData(gl_context *c, GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    gl_buffer *buffer = bound_buffer(c, target);
    if (!buffer || (size < 0 && !gl_bad_value(c, "the size", (double)size)) ||
        (!is_usage(usage) && !gl_bad_enum(c, "the usage", usage)))
        return;
    note_change(buffer);
    if (!buffer->storage || buffer->size != (size_t)size || is_queued(buffer)) {
        gl_storage *storage = create_storage((size_t)size);
        if (!storage) {
            gl_out_of_memory(c);
            return;
        }
        replace_storage(c, buffer, storage);
        buffer->size = (size_t)size;
    }
    if (data)
        memmove(buffer->storage->bytes, data, buffer->size);
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    buffer->mapping = (struct gl_mapping){0};
}

/* For copying to or from that range. NULL after the error. */
static gl_buffer *buffer_with_range(gl_context *c, GLenum target, GLintptr offset, GLsizeiptr size)
{
    gl_buffer *buffer = bound_buffer(c, target);
    const bool valid =
        buffer && check_range(c, offset, size, buffer->size) && check_unmapped(c, buffer);
    return valid ? buffer : NULL;
}

void gl_BufferSubData(gl_context *c, GLenum target, GLintptr offset, GLsizeiptr size,
                      const void *data)
{
    gl_buffer *buffer = buffer_with_range(c, target, offset, size);
    if (buffer && size && data)
        memcpy(bytes_to_write(c, buffer, (size_t)size == buffer->size) + offset, data,
               (size_t)size);
}

void gl_GetBufferSubData(gl_context *c, GLenum target, GLintptr offset, GLsizeiptr size, void *data)
{
    const gl_buffer *buffer = buffer_with_range(c, target, offset, size);
    if (buffer && size && data)
        memcpy(data, buffer->storage->bytes + offset, (size_t)size);
}

void gl_CopyBufferSubData(gl_context *c, GLenum read_target, GLenum write_target,
                          GLintptr read_offset, GLintptr write_offset, GLsizeiptr size)
{
    const gl_buffer *from = buffer_with_range(c, read_target, read_offset, size);
    gl_buffer *to = from ? buffer_with_range(c, write_target, write_offset, size) : NULL;
    if (!to || !size)
        return;
    if (from == to && read_offset < write_offset + size && write_offset < read_offset + size) {
        gl_error(c, GL_INVALID_VALUE, "the two ranges of buffer %u overlap", to->name);
        return;
    }
    /* This comes first, since it may move the source too. */
    uint8_t *bytes = bytes_to_write(c, to, (size_t)size == to->size);
    memcpy(bytes + write_offset, from->storage->bytes + read_offset, (size_t)size);
}

static void *map(gl_context *c, gl_buffer *buffer, size_t offset, size_t length, GLbitfield access)
{
    const bool reads = access & GL_MAP_READ_BIT, writes = access & GL_MAP_WRITE_BIT;
    uint8_t *bytes = writes ? bytes_to_write(c, buffer, access & GL_MAP_INVALIDATE_BUFFER_BIT)
                            : buffer->storage->bytes;
    buffer->access = !writes ? GL_READ_ONLY : reads ? GL_READ_WRITE : GL_WRITE_ONLY;
    buffer->mapping = (struct gl_mapping){bytes + offset, offset, length, access};
    return buffer->mapping.pointer;
}

void *gl_MapBuffer(gl_context *c, GLenum target, GLenum access)
{
    if (access != GL_READ_ONLY && access != GL_WRITE_ONLY && access != GL_READ_WRITE) {
        gl_bad_enum(c, "the access", access);
        return NULL;
    }
    gl_buffer *buffer = bound_buffer(c, target);
    if (!buffer || !check_unmapped(c, buffer))
        return NULL;
    if (!buffer->size) {
        gl_error(c, GL_OUT_OF_MEMORY, "buffer %u is empty; call glBufferData first", buffer->name);
        return NULL;
    }
    return map(c, buffer, 0, buffer->size,
               (access != GL_WRITE_ONLY ? GL_MAP_READ_BIT : 0U) |
                   (access != GL_READ_ONLY ? GL_MAP_WRITE_BIT : 0U));
}

static bool check_access(gl_context *c, GLbitfield access)
{
    const GLbitfield either = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT;
    const GLbitfield discards =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
    if (access & ~(either | discards | GL_MAP_FLUSH_EXPLICIT_BIT))
        return gl_error(c, GL_INVALID_VALUE, "the access 0x%x has unknown bits", access);
    if (!(access & either))
        return gl_error(c, GL_INVALID_OPERATION, "the access neither reads nor writes");
    if (access & GL_MAP_READ_BIT && access & discards)
        return gl_error(c, GL_INVALID_OPERATION,
                        "what is invalid or unsynchronized cannot be read");
    if (access & GL_MAP_FLUSH_EXPLICIT_BIT && !(access & GL_MAP_WRITE_BIT))
        return gl_error(c, GL_INVALID_OPERATION, "only what is written can be flushed");
    return true;
}

void *gl_MapBufferRange(gl_context *c, GLenum target, GLintptr offset, GLsizeiptr length,
                        GLbitfield access)
{
    gl_buffer *buffer = bound_buffer(c, target);
    if (!buffer || !check_range(c, offset, length, buffer->size))
        return NULL;
    if (!length) {
        gl_error(c, GL_INVALID_OPERATION, "the length is 0");
        return NULL;
    }
    if (!check_access(c, access) || !check_unmapped(c, buffer))
        return NULL;
    return map(c, buffer, (size_t)offset, (size_t)length, access);
}

/* The program writes to the storage itself, so only the errors are left to do. */
void gl_FlushMappedBufferRange(gl_context *c, GLenum target, GLintptr offset, GLsizeiptr length)
{
    const gl_buffer *buffer = bound_buffer(c, target);
    if (!buffer || !check_mapped(c, buffer))
        return;
    if (buffer->mapping.access & GL_MAP_FLUSH_EXPLICIT_BIT)
        check_range(c, offset, length, buffer->mapping.length);
    else
        gl_error(c, GL_INVALID_OPERATION, "it was mapped without GL_MAP_FLUSH_EXPLICIT_BIT");
}

GLboolean gl_UnmapBuffer(gl_context *c, GLenum target)
{
    gl_buffer *buffer = bound_buffer(c, target);
    if (!buffer || !check_mapped(c, buffer))
        return GL_FALSE;
    buffer->mapping = (struct gl_mapping){0};
    return GL_TRUE;
}

void gl_GetBufferParameteriv(gl_context *c, GLenum target, GLenum pname, GLint *params)
{
    const gl_buffer *buffer = bound_buffer(c, target);
    if (!buffer)
        return;
    const struct {
        GLenum pname;
        size_t value;
    } answers[] = {
        {GL_BUFFER_SIZE, buffer->size},
        {GL_BUFFER_USAGE, buffer->usage},
        {GL_BUFFER_ACCESS, buffer->access},
        {GL_BUFFER_MAPPED, buffer->mapping.pointer != NULL},
        {GL_BUFFER_ACCESS_FLAGS, buffer->mapping.access},
        {GL_BUFFER_MAP_OFFSET, buffer->mapping.offset},
        {GL_BUFFER_MAP_LENGTH, buffer->mapping.length},
    };
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        if (answers[i].pname == pname) {
            if (params)
                *params = (GLint)answers[i].value;
            return;
        }
    }
    gl_bad_enum(c, "the parameter", pname);
}

void gl_GetBufferPointerv(gl_context *c, GLenum target, GLenum pname, void **params)
{
    if (pname != GL_BUFFER_MAP_POINTER) {
        gl_bad_enum(c, "the parameter", pname);
        return;
    }
    const gl_buffer *buffer = bound_buffer(c, target);
    if (buffer && params)
        *params = buffer->mapping.pointer;
}

bool gl_pixel_memory(gl_context *c, GLenum target, const void *pointer, size_t size, void **memory)
{
    /* A list has its own copy of the pixels that it unpacks. */
    const bool packs = target == GL_PIXEL_PACK_BUFFER;
    gl_buffer *buffer = packs || !c->list_depth ? *binding_of(c, target) : NULL;
    *memory = buffer ? NULL : (void *)pointer;
    if (!buffer)
        return !pointer || (uintptr_t)pointer >= LOWEST_ADDRESS ||
               gl_error(c, GL_INVALID_OPERATION,
                        "the pointer is an offset, and no pixel buffer is bound");
    if (!check_unmapped(c, buffer))
        return false;
    if (!size)
        return true;
    const uintptr_t offset = (uintptr_t)pointer;
    if (offset > buffer->size || size > buffer->size - offset)
        return gl_error(c, GL_INVALID_OPERATION,
                        "the pixels take %.0f bytes from offset %.0f, and buffer %u has %.0f",
                        (double)size, (double)offset, buffer->name, (double)buffer->size);
    *memory = (packs ? bytes_to_write(c, buffer, false) : buffer->storage->bytes) + offset;
    return true;
}
