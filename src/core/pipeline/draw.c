#include "pipeline/draw.h"

#include <string.h>

static uint32_t count_primitives(const struct mesh *mesh)
{
    const uint32_t count = mesh->length;
    if (count < (uint32_t)vertices_per_primitive(mesh->mode))
        return 0;
    switch (mesh->mode) {
    case RST_MODE_TRIANGLES:
        return count / 3;
    case RST_MODE_TRIANGLE_STRIP:
    case RST_MODE_TRIANGLE_FAN:
        return count - 2;
    case RST_MODE_LINES:
        return count / 2;
    case RST_MODE_LINE_STRIP:
        return count - 1;
    default:
        return count;
    }
}

static void *allocate(struct draw_queue *queue, size_t size)
{
    queue->bytes += size;
    return rsti_arena_allocate(&queue->memory, size);
}

/* NULL is also the copy of no bytes, so a failure is noted in `failed`. */
static const void *copy(struct draw_queue *queue, const void *bytes, size_t size, bool *failed)
{
    void *made = size ? allocate(queue, size) : NULL;
    *failed = *failed || (size && !made);
    return made ? memcpy(made, bytes, size) : NULL;
}

/* Padding may make equal structs look different, which only costs a copy. */
static bool has_pipeline_for(const struct draw_queue *queue, const rst_draw_desc *desc,
                             const rst_state *state)
{
    return queue->pipeline && desc->uniform_size == queue->uniform_size &&
           vertices_per_primitive(desc->mesh->mode) == queue->corners &&
           desc->samples_passed == queue->pipeline->samples_passed &&
           memcmp(desc->shader, &queue->shader, sizeof queue->shader) == 0 &&
           memcmp(state, &queue->state, sizeof *state) == 0 &&
           (!desc->uniforms ||
            memcmp(desc->uniforms, queue->pipeline->uniforms, desc->uniform_size) == 0);
}

static bool share_pipeline(struct draw_queue *queue, const rst_draw_desc *desc,
                           const struct pass *pass)
{
    static const rst_state default_state;
    const rst_state *state = desc->state ? desc->state : &default_state;
    if (has_pipeline_for(queue, desc, state))
        return true;
    struct pipeline *made = allocate(queue, sizeof *made);
    bool failed = !made;
    const void *uniforms = copy(queue, desc->uniforms, desc->uniform_size, &failed);
    if (failed)
        return false;
    queue->corners = vertices_per_primitive(desc->mesh->mode);
    made->samples_passed = desc->samples_passed;
    rsti_pipeline_prepare(made, desc->shader, state, queue->corners, pass);
    made->uniforms = uniforms;
    const int previous_group =
        queue->count > 0 ? queue->draws[queue->count - 1].pipeline->sorted_group : 0;
    made->sorted_group = 0;
    if (state->sorted)
        made->sorted_group = previous_group ? previous_group : queue->count + 1;
    queue->pipeline = made;
    queue->uniform_size = desc->uniform_size;
    memcpy(&queue->shader, desc->shader, sizeof queue->shader);
    memcpy(&queue->state, state, sizeof *state);
    return true;
}

_Static_assert(8 * sizeof((rst_draw_desc){0}.copied_attributes) >= RST_MAX_ATTRIBUTES,
               "copied_attributes has a bit for each slot");

static void copy_elements(struct draw_queue *queue, const rst_draw_desc *desc,
                          rst_attribute *attribute, bool *failed)
{
    const size_t instances = desc->instance_count ? desc->instance_count : 1;
    const size_t count = attribute->per_instance ? instances : desc->mesh->vertex_count;
    if (count > 0) {
        const size_t size = (count - 1) * attribute_stride(attribute) + attribute_size(attribute);
        attribute->data = copy(queue, attribute->data, size, failed);
    }
}

static const struct mesh *copy_mesh(struct draw_queue *queue, const rst_draw_desc *desc,
                                    bool *failed)
{
    const rst_mesh *given = desc->mesh;
    const uint32_t slots = used_slots(given);
    size_t size = sizeof(struct mesh);
    for (uint32_t left = slots; left; left &= left - 1)
        size += sizeof(rst_attribute);
    struct mesh *made = allocate(queue, size);
    if (!made) {
        *failed = true;
        return NULL;
    }
    *made = (struct mesh){
        .mode = given->mode,
        .vertex_count = given->vertex_count,
        .length = given->indices || given->indices16 ? given->index_count : given->vertex_count,
        .slots = slots,
        .indices = given->indices,
        .indices16 = given->indices16,
        .edge_flags = given->edge_flags,
    };
    rst_attribute *attribute = made->attributes;
    for (uint32_t left = slots; left; left &= left - 1, attribute++) {
        const int slot = __builtin_ctz(left);
        *attribute = given->attributes[slot];
        if (desc->copied_attributes >> slot & 1)
            copy_elements(queue, desc, attribute, failed);
    }
    return made;
}

static bool make_room(struct draw_queue *queue)
{
    queue->room.count = (size_t)queue->count;
    const bool made =
        queue->count < INT32_MAX &&
        array_reserve(&queue->room, queue->count ? 1 : MAX_QUEUED_DRAWS, sizeof(struct draw));
    queue->draws = queue->room.items;
    return made;
}

const struct draw *rsti_queue_add(struct draw_queue *queue, const rst_draw_desc *desc,
                                  const struct pass *pass)
{
    bool failed = !make_room(queue) || !share_pipeline(queue, desc, pass);
    const struct mesh *mesh = copy_mesh(queue, desc, &failed);
    const void *vertex_uniforms =
        copy(queue, desc->vertex_uniforms, desc->vertex_uniform_size, &failed);
    if (failed)
        return NULL;
    RSTI_ASSERT((size_t)queue->count < queue->room.capacity);
    struct draw *draw = &queue->draws[queue->count];
    *draw = (struct draw){
        .pipeline = queue->pipeline,
        .mesh = mesh,
        .vertex_uniforms = vertex_uniforms,
        .primitive_count = count_primitives(mesh),
        .instance_count = desc->instance_count ? desc->instance_count : 1,
        .tag = desc->tag,
        .direct = queue->pipeline->direct,
    };
    queue->count += draw->primitive_count > 0 && !draw->pipeline->sees_nothing;
    return draw;
}

void rsti_queue_empty(struct draw_queue *queue)
{
    rsti_arena_reset(&queue->memory);
    queue->bytes = 0;
    queue->count = 0;
    queue->pipeline = NULL;
}

void rsti_queue_release(struct draw_queue *queue)
{
    rsti_arena_release(&queue->memory);
    array_free(&queue->room);
}
