/* Display lists (section 5.4): their names, their memory, and calling them. A list is a row of
 * calls, each a function and a copy of its arguments. It never changes once it has a name, and a
 * pass that draws its meshes holds it, so it may be replaced or deleted at any time. */
#include "gl/framebuffers.h"
#include "gl/vertices/part.h"

struct call {
    void (*replay)(gl_context *c, const void *arguments);
    size_t size; /* from this call to the next */
    alignas(double) char arguments[];
};

/* A list that calls itself twice would take 2^64 calls to reach the limit of nesting everywhere. */
enum { MOST_CALLS_TOO_DEEP = 1 << 16 };

static void destroy_list(gl_resource *resource)
{
    gl_list *list = (gl_list *)resource;
    void **kept = list->kept.items;
    for (size_t i = 0; i < list->kept.count; i++)
        free(kept[i]);
    array_free(&list->kept);
    array_free(&list->calls);
    free(list);
}

/* Hands memory over to the list. NULL after the error, as when the memory is. */
static void *adopt(gl_context *c, void *memory)
{
    void **kept = memory ? array_extend(&c->vertices->list->kept, 1, sizeof memory) : NULL;
    if (!kept) {
        free(memory);
        gl_out_of_memory(c);
        return NULL;
    }
    *kept = memory;
    return memory;
}

void *gl_list_allocate(gl_context *c, size_t count, size_t size)
{
    RSTI_ASSERT(count > 0 && size > 0);
    void *memory = adopt(c, count <= PTRDIFF_MAX / size ? malloc(count * size) : NULL);
    c->vertices->list->size += memory ? count * size : 0;
    return memory;
}

void gl_list_add_call(gl_context *c, void (*replay)(gl_context *c, const void *arguments),
                      const void *arguments, size_t size)
{
    const size_t unit = alignof(struct call);
    const size_t total = sizeof(struct call) + (size + unit - 1) / unit * unit;
    struct call *call = array_extend(&c->vertices->list->calls, total, 1);
    if (!call) {
        gl_out_of_memory(c);
        return;
    }
    call->replay = replay;
    call->size = total;
    if (size)
        memcpy(call->arguments, arguments, size);
}

void gl_list_append(gl_context *c, void (*replay)(gl_context *c, const void *arguments),
                    const void *arguments, size_t size)
{
    gl_close_run(c);
    if (!c->vertices->lost_argument)
        gl_list_add_call(c, replay, arguments, size);
    c->vertices->lost_argument = false;
}

void *gl_list_keep(gl_context *c, const void *items, GLsizei count, size_t size)
{
    if (!items || count < 1)
        return NULL;
    void *kept = gl_list_allocate(c, (size_t)count, size);
    c->vertices->lost_argument |= !kept;
    return kept ? memcpy(kept, items, (size_t)count * size) : NULL;
}

void *gl_list_keep_image(gl_context *c, const gl_client_image *image)
{
    /* Only the error tells an image that could not be copied from one with no pixels. */
    const GLenum earlier = c->error;
    c->error = GL_NO_ERROR;
    void *pixels = gl_copy_client_image(c, image);
    if (pixels)
        pixels = adopt(c, pixels);
    c->vertices->lost_argument |= c->error != GL_NO_ERROR;
    if (earlier != GL_NO_ERROR)
        c->error = earlier;
    return pixels;
}

struct refusal {
    GLenum error;
    const char *command, *words;
};

static void replay_refusal(gl_context *c, const void *arguments)
{
    const struct refusal *refusal = arguments;
    c->command = refusal->command;
    gl_error(c, refusal->error, "%s", refusal->words);
}

bool gl_refuse(gl_context *c, GLenum error, const char *words)
{
    const struct refusal refusal = {error, c->command, words};
    if (c->compiling)
        gl_list_append(c, replay_refusal, &refusal, sizeof refusal);
    if (gl_executes(c))
        replay_refusal(c, &refusal);
    return false;
}

/* An empty list is a name with no object. */
GLuint gl_GenLists(gl_context *c, GLsizei range)
{
    if (range < 0)
        gl_bad_value(c, "the range", range);
    return range > 0 ? gl_take_names(c, &c->shared->lists, range) : 0;
}

/* Before a list loses its name, after which it may live on only for queued draws. */
static void charge_list(gl_context *c, GLuint name)
{
    const gl_list *list = gl_named_object(&c->shared->lists, name);
    if (list && list->resource.queued_uses > 0)
        gl_charge_passes(c, list->size);
}

void gl_DeleteLists(gl_context *c, GLuint list, GLsizei range)
{
    if (range < 0) {
        gl_bad_value(c, "the range", range);
        return;
    }
    /* A range far larger than the table would take long to walk, so its passes end instead. */
    if ((size_t)range > c->shared->lists.capacity)
        gl_charge_passes(c, SIZE_MAX);
    else
        for (GLuint i = 0; i < (GLuint)range; i++)
            charge_list(c, list + i);
    gl_free_names(&c->shared->lists, list, (GLuint)range);
}

GLboolean gl_IsList(gl_context *c, GLuint list)
{
    return list && gl_name_is_taken(&c->shared->lists, list);
}

static bool check_new_list(gl_context *c, GLuint list, GLenum mode)
{
    if (!list)
        return gl_error(c, GL_INVALID_VALUE, "0 is no list's name; glGenLists gives names");
    if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE)
        return gl_bad_enum(c, "the mode", mode);
    if (c->compiling)
        return gl_error(c, GL_INVALID_OPERATION, "list %u still needs its glEndList",
                        c->vertices->list_name);
    return true;
}

void gl_NewList(gl_context *c, GLuint list, GLenum mode)
{
    struct gl_vertex_part *part = c->vertices;
    if (!check_new_list(c, list, mode))
        return;
    part->list = calloc(1, sizeof *part->list);
    if (!part->list) {
        gl_out_of_memory(c);
        return;
    }
    part->list->resource = (gl_resource){destroy_list, 1};
    part->list_name = list;
    c->compiling = mode;
}

void gl_EndList(gl_context *c)
{
    struct gl_vertex_part *part = c->vertices;
    if (!gl_check_outside(c))
        return;
    if (!c->compiling) {
        gl_error(c, GL_INVALID_OPERATION, "there has been no glNewList");
        return;
    }
    gl_close_run(c);
    gl_batch_release(&part->recorded);
    charge_list(c, part->list_name);
    gl_name_object(c, &c->shared->lists, part->list_name, part->list);
    part->list = NULL;
    part->list_name = 0;
    c->compiling = 0;
}

/* The lock keeps other contexts from deleting the list meanwhile, and no call in it can. */
static void run_list(gl_context *c, GLuint name)
{
    const gl_list *list = gl_named_object(&c->shared->lists, name);
    int *too_deep = &c->vertices->calls_too_deep;
    if (!list)
        return;
    if (c->list_depth == 0)
        *too_deep = 0;
    if (c->list_depth == MAX_LIST_NESTING) {
        if (*too_deep < MOST_CALLS_TOO_DEEP && ++*too_deep == MOST_CALLS_TOO_DEEP)
            gl_error(c, GL_OUT_OF_MEMORY, "list %u calls itself without end", name);
        return;
    }
    if (*too_deep == MOST_CALLS_TOO_DEEP)
        return;
    const GLenum compiling = c->compiling;
    c->compiling = 0;
    c->list_depth++;
    for (size_t at = 0; at < list->calls.count;) {
        const struct call *call = (const void *)((const char *)list->calls.items + at);
        call->replay(c, call->arguments);
        at += call->size;
    }
    c->list_depth--;
    c->compiling = compiling;
}

void gl_CallList(gl_context *c, GLuint list)
{
    if (!list) {
        c->command = "glCallList";
        gl_refuse(c, GL_INVALID_VALUE, "0 is no list's name");
        return;
    }
    if (c->compiling)
        gl_record_CallList(c, list);
    if (gl_executes(c))
        run_list(c, list);
}

struct offsets {
    GLsizei count;
    GLenum type;
    const uint8_t *bytes;
};

/* 0 for a type that glCallLists does not take. */
static size_t offset_size(GLenum type)
{
    if (type >= GL_2_BYTES && type <= GL_4_BYTES)
        return type - GL_2_BYTES + 2;
    return type == GL_DOUBLE ? 0 : gl_array_type_size(type);
}

/* A negative one wraps around, and so subtracts from the base. */
static GLuint offset_at(const struct offsets *offsets, GLsizei i)
{
    const size_t size = offset_size(offsets->type);
    union {
        uint8_t bytes[4];
        GLbyte of_byte;
        GLshort of_short;
        GLuint of_unsigned; /* of any size, since the low byte comes first */
        GLfloat of_float;
    } value = {{0}};
    memcpy(&value, offsets->bytes + (size_t)i * size, size);
    switch (offsets->type) {
    case GL_BYTE:
        return (GLuint)value.of_byte;
    case GL_SHORT:
        return (GLuint)value.of_short;
    case GL_FLOAT:
        return (GLuint)(int64_t)gl_clamp(value.of_float, INT32_MIN, UINT32_MAX);
    case GL_2_BYTES:
    case GL_3_BYTES:
    case GL_4_BYTES: {
        GLuint offset = 0;
        for (size_t k = 0; k < size; k++)
            offset = offset << 8 | value.bytes[k];
        return offset;
    }
    default:
        return value.of_unsigned;
    }
}

static void run_lists(gl_context *c, const void *arguments)
{
    const struct offsets *offsets = arguments;
    const GLuint base = c->state.list_base;
    for (GLsizei i = 0; i < offsets->count; i++)
        run_list(c, base + offset_at(offsets, i));
}

void gl_CallLists(gl_context *c, GLsizei n, GLenum type, const void *lists)
{
    if (!offset_size(type)) {
        gl_refuse(c, GL_INVALID_ENUM, "the names of lists cannot have that type");
    } else if (n < 0) {
        gl_refuse(c, GL_INVALID_VALUE, "the count is negative");
    } else if (lists) {
        if (c->compiling) {
            const struct offsets kept = {n, type, gl_list_keep(c, lists, n, offset_size(type))};
            gl_list_append(c, run_lists, &kept, sizeof kept);
        }
        if (gl_executes(c))
            run_lists(c, &(struct offsets){n, type, lists});
    }
}

void gl_ListBase(gl_context *c, GLuint base)
{
    c->state.list_base = base;
}
