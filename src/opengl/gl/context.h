/* A context, and what it shares with others. Its state is here; its objects and its work in
 * progress belong to six parts, each with a header of its own beside this one.
 *
 * Calls queue. Draws go into an open pass of the core, which ends only when its result is read or
 * presented, or when something that it uses is about to change.
 *
 * Every command runs under its share group's lock, so one context may end another's pass. */
#ifndef RASTRUM_GL_CONTEXT_H
#define RASTRUM_GL_CONTEXT_H

#include "gl/state.h"
#include "platform/assert.h"
#include "platform/thread.h"

#include "gl/commands.h"

#include <stdlib.h>
#include <string.h>

/* The first member of an object that bindings, attachments and queued draws may all hold. It starts
 * with one reference. */
typedef struct gl_resource {
    void (*destroy)(struct gl_resource *self);
    int references;
    int queued_uses; /* by open passes, which hold a reference for each */
} gl_resource;

static inline void *gl_retain(void *resource)
{
    if (resource)
        ((gl_resource *)resource)->references++;
    return resource;
}

/* Accepts NULL. */
void gl_release(void *resource);

/* Objects by their names. A name that is generated but not yet bound is taken, with no object. All
 * zero is empty. */
typedef struct gl_names {
    struct gl_named *entries;
    size_t capacity, used;
    GLuint greatest; /* that has ever been taken */
} gl_names;

/* names.c. A table holds one reference to each of its objects, which are gl_resources. */
bool gl_name_is_taken(const gl_names *names, GLuint name);
void *gl_named_object(const gl_names *names, GLuint name);

/* Takes over the caller's reference to `object`, which may be NULL, and releases any other of that
 * name. Out of memory, it releases the object, sets the error and returns false. */
bool gl_name_object(gl_context *c, gl_names *names, GLuint name, void *object);
void gl_free_name(gl_names *names, GLuint name);

/* Takes `count` names in a row, and gives the first, or 0 after an error. */
GLuint gl_take_names(gl_context *c, gl_names *names, GLsizei count);

/* All of a command such as glGenTextures. */
void gl_generate_names(gl_context *c, gl_names *names, GLsizei count, GLuint *generated);

/* Frees those from `first` on, in no more time than the table's size takes. */
void gl_free_names(gl_names *names, GLuint first, GLuint count);
void gl_names_release(gl_names *names);

/* Blocks of one size that are kept for their next use, each with a pointer to the next. */
typedef struct gl_spares {
    struct gl_spares *next;
} gl_spares;

/* NULL when out of memory. */
static inline void *gl_take_spare(gl_spares *spares, size_t size)
{
    gl_spares *block = spares->next;
    if (!block)
        return malloc(size);
    spares->next = block->next;
    return block;
}

static inline void gl_keep_spare(gl_spares *spares, void *block)
{
    spares->next = memcpy(block, spares, sizeof *spares);
}

typedef struct gl_share_group {
    os_lock lock;
    struct gl_share_group *next; /* of all that the process has */
    gl_context *contexts;        /* the first; each has the next */
    gl_names textures, samplers, buffers, lists, renderbuffers;
    gl_names programs; /* and shaders */
} gl_share_group;

/* What the pipeline must work out again before the next draw. Current attributes do not count. */
enum { CHANGED_MATRICES = 1, CHANGED_STATE = 2 };

struct gl_context {
    gl_share_group *shared;
    gl_context *next_sharing;
    rst_context *core; /* NULL until gl_core is first called */

    gl_state state;
    gl_matrix_stack modelview, projection, texture_matrices[MAX_TEXTURE_UNITS];
    gl_pixel_store pack, unpack;
    unsigned changed;
    bool has_met_drawable;

    GLenum error;
    bool explains_errors;
    const char *command; /* that is running, for those explanations */

    GLenum compiling;      /* glNewList's mode, or 0 */
    int list_depth;        /* of the lists that are being called */
    bool inside_begin_end; /* as commands run, and not as they are compiled */
    bool vertices_waiting; /* for more that may join their draw */

    struct gl_saved_state *saved; /* glPushAttrib's stack, or NULL before its first use */
    struct gl_saved_client *saved_client;
    int saved_count, saved_client_count;
    gl_spares spare_textures, spare_arrays; /* for what those stacks save of objects */

    struct gl_vertex_part *vertices;
    struct gl_draw_part *draw;
    struct gl_pixel_part *pixels;
    struct gl_texture_part *textures;
    struct gl_framebuffer_part *framebuffers;
    struct gl_program *program; /* in use, or NULL */
};

/* A line on stderr, for what OpenGL has no way to tell the program. */
__attribute__((format(printf, 1, 2))) void gl_warn(const char *format, ...);

/* From Khronos's headers, for those explanations. The last has no name. */
typedef struct gl_enum_name {
    GLenum value;
    const char *name;
} gl_enum_name;

extern const gl_enum_name gl_enum_names[];

/* Keeps the first error for glGetError. The words are for RASTRUM_GL_DEBUG. Always false. */
__attribute__((format(printf, 3, 4))) bool gl_error(gl_context *c, GLenum error, const char *format,
                                                    ...);

/* The usual three. `what` is the parameter, as in "the face". */
bool gl_bad_enum(gl_context *c, const char *what, GLenum value);
bool gl_bad_value(gl_context *c, const char *what, double value);
bool gl_out_of_memory(gl_context *c);

/* Makes a failure of the core an error. Returns whether the status is RST_OK. */
bool gl_check_core(gl_context *c, rst_status status, const rst_error *cause);

/* Its threads start here. NULL after an error. */
rst_context *gl_core(gl_context *c);

/* For a command that may not come between glBegin and glEnd: false, after the error, if it does.
 * Otherwise it draws the vertices that are waiting. */
bool gl_start_command(gl_context *c, const char *name);

/* state/attribute_stacks.c */
void gl_release_attribute_stacks(gl_context *c);

/* Whether a clamp such as GL_FIXED_ONLY is in force, for buffers that are or are not floats. */
static inline bool gl_clamps(GLenum setting, bool float_buffers)
{
    return setting == GL_FIXED_ONLY ? !float_buffers : setting != GL_FALSE;
}

#endif
