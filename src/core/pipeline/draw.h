/* Queued draws. Consecutive ones share their pipeline if they can. */
#ifndef RASTRUM_PIPELINE_DRAW_H
#define RASTRUM_PIPELINE_DRAW_H

#include "pipeline/state.h"
#include "platform/array.h"
#include "platform/memory.h"
#include "simd/simd.h"

/* An rst_mesh without its unused attributes, so that a draw pays only for those that it has. */
struct mesh {
    rst_mode mode;
    uint32_t vertex_count;
    uint32_t length; /* of its list of indices, or of vertices if it has none */
    uint32_t slots;  /* a bit for each slot that is used */
    const uint32_t *indices;
    const uint16_t *indices16;
    const uint8_t *edge_flags;
    rst_attribute attributes[]; /* those of the used slots, in order */
};

struct draw {
    const struct pipeline *pipeline;
    const struct mesh *mesh;
    const void *vertex_uniforms;
    uint32_t primitive_count, instance_count, tag;
    bool direct; /* it goes to the bins a vector at a time */
};

enum { MAX_QUEUED_DRAWS = 16384, MAX_QUEUED_BYTES = 32 * 1024 * 1024 };

/* Starts as all zero. */
struct draw_queue {
    struct arena memory;
    size_t bytes;
    /* The newest pipeline, and what it was made from. */
    const struct pipeline *pipeline;
    rst_shader shader;
    rst_state state;
    size_t uniform_size;
    int corners;
    int count;
    array room; /* for `draws`, which outgrow the maximum only to keep sorted ones together */
    struct draw *draws;
};

rst_status rsti_draw_check(const rst_draw_desc *desc, rst_error *error);

/* Copies a draw that passed the check, and queues it unless it has nothing to draw. NULL when
 * memory runs out. */
const struct draw *rsti_queue_add(struct draw_queue *queue, const rst_draw_desc *desc,
                                  const struct pass *pass);

void rsti_queue_empty(struct draw_queue *queue);
void rsti_queue_release(struct draw_queue *queue);

static inline bool draw_is_sorted(const struct draw *draw)
{
    return draw->pipeline->schedule == SCHEDULE_SORTED;
}

/* Whether the queue is to be drawn before it takes this draw. */
static inline bool queue_is_full(const struct draw_queue *queue, const rst_draw_desc *next)
{
    const bool continues_sorted = queue->count > 0 &&
                                  draw_is_sorted(&queue->draws[queue->count - 1]) && next->state &&
                                  next->state->sorted;
    return (queue->count >= MAX_QUEUED_DRAWS || queue->bytes > MAX_QUEUED_BYTES) &&
           !continues_sorted;
}

static inline size_t attribute_size(const rst_attribute *attribute)
{
    RSTI_ASSERT(int_between(attribute->components, 1, 4));
    return (size_t)attribute->components *
           (attribute->type == RST_ATTRIBUTE_FLOAT ? sizeof(float) : 1);
}

static inline size_t attribute_stride(const rst_attribute *attribute)
{
    return attribute->stride ? attribute->stride : attribute_size(attribute);
}

static inline uint32_t used_slots(const rst_mesh *mesh)
{
    uint32_t slots = 0;
    UNROLL
    for (int slot = RST_MAX_ATTRIBUTES - 1; slot >= 0; slot--)
        slots = 2 * slots + (mesh->attributes[slot].data != NULL);
    return slots;
}

static inline bool mesh_is_indexed(const struct mesh *mesh)
{
    return mesh->indices || mesh->indices16;
}

static inline bool mode_makes_lines(rst_mode mode)
{
    return mode == RST_MODE_LINES || mode == RST_MODE_LINE_STRIP || mode == RST_MODE_LINE_LOOP;
}

static inline int vertices_per_primitive(rst_mode mode)
{
    if (mode == RST_MODE_POINTS)
        return 1;
    return mode_makes_lines(mode) ? 2 : 3;
}

/* Of a draw of lines or points. A triangle is three of them. */
static inline int strokes_per_primitive(rst_mode mode)
{
    return vertices_per_primitive(mode) == 3 ? 3 : 1;
}

#endif
