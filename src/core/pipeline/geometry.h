/* The first half of the pipeline: from a slice of a draw to records in the bins.
 *
 * Triangles, lines and points take the direct route, a vector at a time: assemble, vertex,
 * viewport, cull, bin. Whatever changes shape on the way (a primitive that must be clipped, the
 * input of a geometry shader) goes one at a time through primitive.c instead, and reaches the same
 * bins as triangles. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_H
#define RASTRUM_PIPELINE_GEOMETRY_H

#include "pipeline/pass.h"
#include "platform/memory.h"
#include "simd/simd.h"

#include <stdalign.h>

enum {
    CHUNK_PRIMITIVES = 2048, /* assembled at a time */
    CHUNK_CORNERS = 3 * CHUNK_PRIMITIVES,
    VERTEX_CACHE_SIZE = 4096,
};
_Static_assert(CHUNK_PRIMITIVES % WIDEST_VECTOR == 0,
               "padding a chunk to whole vectors never outgrows it");
_Static_assert(CHUNK_CORNERS <= UINT16_MAX, "the vertex cache holds places in used_vertices");

/* One thread's working state. */
struct geometry {
    alignas(CACHE_LINE) rst_vertex_batch batch;
    alignas(CACHE_LINE) uint32_t corners[CHUNK_CORNERS];
    uint32_t used_vertices[CHUNK_CORNERS];
    uint16_t vertex_cache[VERTEX_CACHE_SIZE];

    const struct pass *pass;
    const struct slice *slice;
    const struct draw *draw;
    const struct pipeline *pipeline;
    uint32_t label; /* of the slice's records, before their flags */
    struct bin_writer writer;
    uint64_t triangles;

    /* The first thing that went wrong on this thread, if the status is not RST_OK. */
    rst_error fault;
    uint32_t fault_label;
};

/* The words that `count` vertices and their packed positions take. It is whole vectors of them, so
 * that they can be stored a vector at a time. */
static inline uint64_t vertex_room(const struct draw *draw, uint32_t count)
{
    return whole_vectors(count) * (draw->pipeline->vertex_words + 2);
}

/* The layout of `count` vertices, from vertex `first` on, in the room at an offset. */
static inline struct shaded shaded_in(uint32_t room, const struct draw *draw, uint32_t first,
                                      uint32_t count)
{
    const uint32_t positions = room + (uint32_t)whole_vectors(count) * draw->pipeline->vertex_words;
    return (struct shaded){room - first * draw->pipeline->vertex_words, positions - 2 * first};
}

/* Which of an assembled primitive's vertices gives its flat varyings. */
static inline int provoking_corner(const rst_state *state, int corners)
{
    return state->provoking_first ? 0 : corners - 1;
}

/* assemble.c: the vertex indices of `count` primitives, from primitive `first` on. */
void rsti_assemble(const struct draw *draw, uint32_t first, int count, uint32_t *corners);

/* assemble.c: whether the index names a vertex. If not, notes the fault. */
bool rsti_check_index(struct geometry *geometry, uint32_t index);

/* assemble.c: notes a fault unless the thread already has one. */
void rsti_geometry_fail(struct geometry *geometry, rst_status status, const char *cause);

/* primitive.c: takes primitives of the slice's draw to the bins one by one. */
void rsti_bin_primitives(struct geometry *geometry, uint32_t first, uint32_t count);

/* vertex.c: fills the batch from at most RST_BATCH vertices and calls the shader. */
void run_vertex_shader(struct geometry *geometry, const uint32_t *indices, int count)
    KERNEL(run_vertex_shader);

/* vertex.c: shades vertices and stores them in window space. Those of a list are numbered by
 * their place in it. */
void shade_vertex_range(struct geometry *geometry, uint32_t first, uint32_t count, struct shaded to)
    KERNEL(shade_vertex_range);
void shade_vertex_list(struct geometry *geometry, const uint32_t *indices, int count,
                       struct shaded to) KERNEL(shade_vertex_list);

/* cull.c: bins those of `count` triangles that may show. `first` is the first one's number in its
 * draw. */
void cull_and_bin(struct geometry *geometry, const uint32_t *corners, int count,
                  struct shaded shaded, uint32_t first) KERNEL(cull_and_bin);

/* cull_strokes.c: the same, for primitives that are drawn as lines or points. */
void cull_and_bin_strokes(struct geometry *geometry, const uint32_t *corners, int count,
                          struct shaded shaded, uint32_t first) KERNEL(cull_and_bin_strokes);

/* slice.c: the direct route for the current slice. */
void bin_direct_slice(struct geometry *geometry) KERNEL(bin_direct_slice);

#endif
