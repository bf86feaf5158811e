/* A batch collects the vertices of neighbouring primitives, until they can become one mesh. One
 * waits to be drawn, and another to be put in the list that is being compiled.
 *
 * Each attribute that may vary has a column of its own, so one that starts to vary late disturbs no
 * other, and one that the draw does not read is never copied. */
#ifndef RASTRUM_GL_VERTICES_BATCH_H
#define RASTRUM_GL_VERTICES_BATCH_H

#include "gl/draw.h"
#include "platform/array.h"

#include <string.h>

_Static_assert(ATTRIBUTE_COUNT <= 64, "a set of attributes is 64 bits");

static inline uint64_t gl_only(gl_attribute attribute)
{
    return (uint64_t)1 << attribute;
}

/* A loop over a set takes this one, and then clears it with `set &= set - 1`. */
static inline gl_attribute gl_first_of(uint64_t set)
{
    return (gl_attribute)__builtin_ctzll(set);
}

/* It stays in one register. A struct would be put together in memory, and reading that back whole
 * stalls the processor. */
typedef float gl_vector
    __attribute__((vector_size(4 * sizeof(float)), aligned(sizeof(float)), may_alias));

/* Completed from (0, 0, 0, 1). */
static inline gl_vector gl_vector_of(const float *values, int count)
{
    return (gl_vector){values[0], count > 1 ? values[1] : 0, count > 2 ? values[2] : 0,
                       count > 3 ? values[3] : 1};
}

/* The vertices between a glBegin and a glEnd. In a list, either of those may be missing. */
typedef struct gl_primitive {
    GLenum mode;
    uint32_t first, count;
    bool begins, ends;
    bool is_command; /* such as glRect, which does nothing at all between glBegin and glEnd */
} gl_primitive;

typedef struct gl_batch {
    uint32_t count, capacity; /* of vertices, in every column that is in use */
    uint64_t attributes;      /* whose columns are; the position's always is */
    array columns[ATTRIBUTE_COUNT];
    const float *latest[ATTRIBUTE_COUNT]; /* where a new vertex finds its values */
    array primitives;
} gl_batch;

static inline gl_vector *gl_column(const gl_batch *batch, gl_attribute attribute)
{
    return batch->columns[attribute].items;
}

/* NULL if it has none. */
static inline gl_primitive *gl_last_primitive(const gl_batch *batch)
{
    gl_primitive *primitives = batch->primitives.items;
    return batch->primitives.count ? &primitives[batch->primitives.count - 1] : NULL;
}

/* batch.c. Emptying keeps the memory, and releasing leaves it empty too. */
void gl_batch_empty(gl_batch *batch);
void gl_batch_release(gl_batch *batch);

/* These are false after the error. A new column gives the latest value to the vertices so far. */
bool gl_batch_reserve(gl_context *c, gl_batch *batch, uint32_t more);
bool gl_batch_add_column(gl_context *c, gl_batch *batch, gl_attribute attribute);
bool gl_batch_add_primitive(gl_context *c, gl_batch *batch, gl_primitive primitive);

static inline bool gl_batch_add_vertex(gl_context *c, gl_batch *batch, gl_vector position)
{
    if (batch->count == batch->capacity && !gl_batch_reserve(c, batch, 1))
        return false;
    const uint32_t vertex = batch->count++;
    gl_column(batch, ATTRIBUTE_POSITION)[vertex] = position;
    for (uint64_t set = batch->attributes & ~gl_only(ATTRIBUTE_POSITION); set; set &= set - 1) {
        const gl_attribute attribute = gl_first_of(set);
        memcpy(&gl_column(batch, attribute)[vertex], batch->latest[attribute], sizeof position);
    }
    return true;
}

/* Of the columns in use, those in which two vertices differ, and the position's. */
uint64_t gl_batch_varying(const gl_batch *batch);

/* How many components it takes to give every value in the column. */
int gl_batch_components(const gl_batch *batch, gl_attribute attribute);
void gl_batch_pack(const gl_batch *batch, gl_attribute attribute, int components, float *packed);

/* Keeps one of each set of vertices that are alike in the `varying` attributes, and notes for every
 * old vertex which it is now. The primitives still count in old vertices. */
bool gl_batch_weld(gl_context *c, gl_batch *batch, uint64_t varying, uint32_t *welded);

/* split.c. Any primitive can be split into separate points, lines or triangles: its shape. */
static inline bool gl_is_mode(GLenum mode)
{
    return mode <= GL_POLYGON;
}

/* The mode to split by, for vertices that come in order and are drawn at once. */
GLenum gl_direct_mode(gl_context *c, GLenum mode);

rst_mode gl_piece_shape(GLenum mode);
uint32_t gl_corners_of(rst_mode shape);
uint32_t gl_count_pieces(GLenum mode, uint32_t vertices);

/* Strips and fans show every edge. */
bool gl_heeds_edge_flags(GLenum mode);

/* Whether its vertices, in order, are already the corners of its pieces. */
bool gl_is_split(const gl_primitive *primitive);

typedef struct gl_pieces {
    size_t count;
    uint32_t *corners;
    uint8_t *edge_flags, *continues; /* as a gl_mesh has them */
} gl_pieces;

/* The bytes that so many take, and their places in one block of that size. */
size_t gl_pieces_size(rst_mode shape, size_t count);
gl_pieces gl_pieces_in(void *block, rst_mode shape, size_t count);

void gl_split(const gl_primitive *primitive, gl_pieces pieces);

/* The same for a batch, whose primitives have one shape. Without a column of edge flags, every
 * vertex has `edge_flag`. */
size_t gl_batch_count_pieces(const gl_batch *batch);
void gl_batch_split(const gl_batch *batch, bool edge_flag, gl_pieces pieces);

/* Whether the flags of that shape would show, in the present state. */
bool gl_flags_show(const gl_context *c, rst_mode shape);

/* Gives them to a mesh of their shape. Without corners, its vertices are taken in order. */
void gl_give_pieces(const gl_context *c, const gl_pieces *pieces, gl_mesh *mesh);

/* If the draw reads gl_PrimitiveID. The mesh is made of these primitives. False after an error. */
bool gl_give_primitive_ids(gl_context *c, const gl_primitive *primitives, size_t count,
                           gl_mesh *mesh);

/* batch.c. After gl_prepare_draw: sets the mesh's `attributes` to those of the set that it should
 * have. False, after the error, if the core cannot take so many. */
bool gl_choose_attributes(gl_context *c, uint64_t available, gl_mesh *mesh);

#endif
