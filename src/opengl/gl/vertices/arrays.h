/* Buffer objects, and the arrays that lie in them or in the program's memory. */
#ifndef RASTRUM_GL_VERTICES_ARRAYS_H
#define RASTRUM_GL_VERTICES_ARRAYS_H

#include "gl/vertices/batch.h"

#include <stdalign.h>

/* A buffer's bytes. Queued draws hold these and not the buffer, which may get others meanwhile. */
typedef struct gl_storage {
    gl_resource resource;
    alignas(16) uint8_t bytes[];
} gl_storage;

/* Both ends included. */
typedef struct gl_index_range {
    uint32_t lowest, highest;
} gl_index_range;

enum { KNOWN_RANGES = 16 };

typedef struct gl_buffer {
    gl_resource resource;
    GLuint name;
    GLenum usage, access;
    size_t size;
    gl_storage *storage; /* NULL until it is given a size */
    uint64_t version;    /* rises whenever its bytes may change */
    int draws_to_copy;   /* the next so many copy what they read; buffers.c says why */
    struct gl_mapping {
        void *pointer; /* NULL unless it is mapped */
        size_t offset, length;
        GLbitfield access;
    } mapping;
    struct gl_known_range {
        uint64_t version;
        const void *indices;
        uint32_t count;
        GLenum type;
        gl_index_range range;
    } known_ranges[KNOWN_RANGES];
} gl_buffer;

/* Moves a binding's reference. Either buffer may be NULL. */
static inline void gl_rebind(gl_buffer **binding, gl_buffer *buffer)
{
    gl_retain(buffer);
    gl_release(*binding);
    *binding = buffer;
}

typedef struct gl_array {
    bool normalized, stays_integer;
    bool lost_its_buffer; /* which was deleted, so that the pointer is an offset into nothing */
    GLint size;
    GLenum type;
    GLsizei stride; /* as it was given */
    GLuint divisor; /* the instances that share an element, or 0 if each vertex has one */
    const void *pointer;
    gl_buffer *buffer;
} gl_array;

/* No system gives a program memory below this, so a smaller pointer was meant as an offset. */
enum { LOWEST_ADDRESS = 4096 };

/* Every attribute but the materials can come from an array. */
enum { ARRAY_COUNT = ATTRIBUTE_MATERIAL };

typedef struct gl_vertex_array {
    gl_resource resource;
    GLuint name;
    uint64_t enabled;
    gl_array arrays[ARRAY_COUNT];
    gl_buffer *elements;
} gl_vertex_array;

/* array_objects.c. NULL when out of memory. */
gl_vertex_array *gl_vertex_array_create(GLuint name);

/* arrays.c */
void gl_reset_arrays(gl_array arrays[ARRAY_COUNT]);
bool gl_get_array_state(gl_context *c, GLenum pname, gl_values *values);

/* Checks and sets what every kind of array has. False after the error. */
bool gl_point_array(gl_context *c, gl_array *source, gl_attribute kind, GLint size, GLenum type,
                    GLsizei stride, const void *pointer);

/* The vertices that a draw names: `count` indices, or without those, as many from `first` on. */
typedef struct gl_elements {
    uint32_t first, count;
    GLenum type;
    const uint8_t *indices;
    gl_buffer *buffer; /* that holds the indices, or NULL */
    gl_index_range range;
    uint32_t last_instance;
} gl_elements;

/* fetch.c. It is 0 for a type that no array may have. */
size_t gl_array_type_size(GLenum type);
size_t gl_array_step(const gl_array *source);
const uint8_t *gl_array_start(const gl_array *source);

/* The attributes that come from arrays, and the array of each. */
uint64_t gl_enabled_arrays(const gl_context *c);
const gl_array *gl_array_for(const gl_context *c, gl_attribute attribute);

/* Whether those arrays can be read as far as the elements reach. False after gl_refuse. */
bool gl_check_arrays(gl_context *c, uint64_t attributes, const gl_elements *elements);

uint32_t gl_element_at(const gl_elements *elements, uint32_t place);
gl_index_range gl_find_range(const gl_elements *elements);

/* Converts the elements to floats, and leaves each `stride` floats after the one before. Integers
 * that stay so always give four. An array with a divisor gives what the first instance has. */
void gl_fetch(const gl_array *source, const gl_elements *elements, float *floats, size_t stride);

/* Adds one primitive to a batch that is empty, or has columns for exactly those arrays. */
void gl_batch_add_arrays(gl_context *c, gl_batch *batch, uint64_t attributes, GLenum mode,
                         const gl_elements *elements);

/* array_meshes.c. It draws at least one primitive. */
void gl_draw_from_arrays(gl_context *c, uint64_t enabled, GLenum mode, const gl_elements *elements);

#endif
