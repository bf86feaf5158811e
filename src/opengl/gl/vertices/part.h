/* What the files of vertices/ share.
 *
 * The commands here record themselves. While a list is being compiled they record, and unless it is
 * only being compiled they also run. The calls of a list that is running are not recorded again,
 * since gl_context.compiling is 0 meanwhile. */
#ifndef RASTRUM_GL_VERTICES_PART_H
#define RASTRUM_GL_VERTICES_PART_H

#include "gl/programs.h"
#include "gl/vertices.h"
#include "gl/vertices/arrays.h"

typedef struct gl_list {
    gl_resource resource;
    array calls; /* bytes; lists.c has the layout */
    array kept;  /* pointers to the memory that the calls' arguments own */
    size_t size; /* of what gl_list_allocate has given it */
} gl_list;

/* The control points of an evaluator, with v running fastest. A curve has the order 1 in v. */
typedef struct gl_map {
    int order[2];
    float domain[2][2];
    float *points; /* NULL until the program gives some */
} gl_map;

struct gl_vertex_part {
    gl_batch waiting;
    gl_primitive begun;  /* between glBegin and glEnd */
    bool holds_material; /* for a shader: that of the glBegin is kept below */
    float material[FACES * MATERIAL_VALUES][4];

    gl_vertex_array *bound_arrays, *default_arrays;
    gl_names vertex_arrays;
    gl_buffer *array_buffer, *pack_buffer, *unpack_buffer, *copy_read_buffer, *copy_write_buffer;
    int client_unit;

    /* The list that is being compiled. */
    gl_list *list;
    GLuint list_name;
    bool lost_argument; /* of the call that is about to be appended */
    gl_batch recorded;
    gl_vector recorded_values[ATTRIBUTE_COUNT];
    bool recorded_arrays; /* that batch came from arrays, and so changes no current value */

    int calls_too_deep; /* since the program's own glCallList */

    gl_map maps[2][EVALUATOR_MAPS]; /* of curves, and of surfaces */
};

static inline bool gl_executes(const gl_context *c)
{
    return c->compiling != GL_COMPILE;
}

/* A shader has the material, and a colour that it follows, as uniforms. So primitives that may
 * differ in those cannot share a draw. */
static inline bool gl_material_is_uniform(const gl_context *c)
{
    const gl_executable *executable = gl_current_executable(c);
    return executable && executable->reads_material;
}

/* immediate.c: what the commands do when they run. */
void gl_begin_primitive(gl_context *c, GLenum mode);
void gl_end_primitive(gl_context *c);

static inline void gl_emit_vertex(gl_context *c, gl_vector position)
{
    if (c->inside_begin_end)
        gl_batch_add_vertex(c, &c->vertices->waiting, position);
}

/* It never draws, so it needs no lock. Vertices that are waiting keep the value that they had. */
static inline void gl_set_current(gl_context *c, gl_attribute attribute, gl_vector value)
{
    gl_batch *waiting = &c->vertices->waiting;
    float *current = gl_current_value(&c->state, attribute);
    if (waiting->count && !(waiting->attributes & gl_only(attribute)) &&
        memcmp(current, &value, sizeof value) != 0)
        gl_batch_add_column(c, waiting, attribute);
    memcpy(current, &value, sizeof value);
}

/* For a command such as glRect: false, after the error, between glBegin and glEnd. */
bool gl_check_outside(gl_context *c);

/* lists.c. An error in a command that lists record is for when the command runs. The words must be
 * a literal. Always false. */
bool gl_refuse(gl_context *c, GLenum error, const char *words);

/* Memory that the list being compiled owns. NULL after the error. */
void *gl_list_allocate(gl_context *c, size_t count, size_t size);

/* As gl_list_append, but it goes before the vertices that are being recorded. */
void gl_list_add_call(gl_context *c, void (*replay)(gl_context *c, const void *arguments),
                      const void *arguments, size_t size);

/* recording.c: what the commands do to the list that is being compiled. */
void gl_compile_begin(gl_context *c, GLenum mode, bool is_command);
void gl_compile_end(gl_context *c);
void gl_compile_vertex(gl_context *c, gl_vector position);
void gl_compile_attribute(gl_context *c, gl_attribute attribute, gl_vector value);
void gl_compile_arrays(gl_context *c, uint64_t attributes, GLenum mode,
                       const gl_elements *elements);

/* All of a command such as glColor. */
static inline void gl_give_attribute(gl_context *c, gl_attribute attribute, gl_vector value)
{
    if (c->compiling)
        gl_compile_attribute(c, attribute, value);
    if (gl_executes(c))
        gl_set_current(c, attribute, value);
}

/* Whether a primitive is being recorded, and lacks its glEnd so far. */
bool gl_compiling_primitive(const gl_context *c);

/* runs.c. Makes a call of the list out of the recorded batch, and empties that. */
void gl_close_run(gl_context *c);

/* maps.c. In the order of GL_MAP1_COLOR_4 to GL_MAP1_VERTEX_4. */
enum {
    MAP_COLOR,
    MAP_INDEX,
    MAP_NORMAL,
    MAP_TEXCOORD_1,
    MAP_TEXCOORD_4 = MAP_TEXCOORD_1 + 3,
    MAP_VERTEX_3,
    MAP_VERTEX_4,
};

int gl_map_components(int kind);
const float *gl_map_points(const gl_map *map, int kind);

#endif
