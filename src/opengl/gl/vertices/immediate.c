/* glBegin and glEnd as they run. The vertices wait in a batch until a command comes that is not
 * about vertices, so that a row of small primitives is one draw. */
#include "gl/framebuffers.h"
#include "gl/vertices/part.h"

/* A batch of this size pays for its draw many times over, and is still in the cache. */
enum { FULL_BATCH = 8192 };

bool gl_check_outside(gl_context *c)
{
    return !c->inside_begin_end ||
           gl_error(c, GL_INVALID_OPERATION, "it may not come between glBegin and glEnd");
}

void gl_begin_primitive(gl_context *c, GLenum mode)
{
    struct gl_vertex_part *part = c->vertices;
    if (!gl_check_outside(c))
        return;
    if (!gl_is_mode(mode)) {
        gl_bad_enum(c, "the mode", mode);
        return;
    }
    part->holds_material = gl_material_is_uniform(c);
    if (c->vertices_waiting &&
        (part->holds_material || gl_piece_shape(part->begun.mode) != gl_piece_shape(mode)))
        gl_flush_vertices(c);
    if (part->holds_material)
        memcpy(part->material, c->state.lighting.material, sizeof part->material);
    part->begun =
        (gl_primitive){gl_direct_mode(c, mode), part->waiting.count, .begins = true, .ends = true};
    c->inside_begin_end = c->vertices_waiting = true;
}

/* A shader sees a glMaterial between vertices only after the glEnd (section 2.14.2). */
static void draw_with_held_material(gl_context *c)
{
    struct gl_vertex_part *part = c->vertices;
    float latest[FACES * MATERIAL_VALUES][4];
    memcpy(latest, c->state.lighting.material, sizeof latest);
    memcpy(c->state.lighting.material, part->material, sizeof latest);
    part->waiting.attributes &= gl_only(ATTRIBUTE_MATERIAL) - 1;
    gl_flush_vertices(c);
    memcpy(c->state.lighting.material, latest, sizeof latest);
}

void gl_end_primitive(gl_context *c)
{
    struct gl_vertex_part *part = c->vertices;
    if (!c->inside_begin_end) {
        gl_error(c, GL_INVALID_OPERATION, "there has been no glBegin");
        return;
    }
    c->inside_begin_end = false;
    part->begun.count = part->waiting.count - part->begun.first;
    if (!gl_count_pieces(part->begun.mode, part->begun.count) ||
        !gl_batch_add_primitive(c, &part->waiting, part->begun))
        part->waiting.count = part->begun.first;
    if (part->holds_material)
        draw_with_held_material(c);
    else if (part->waiting.count >= FULL_BATCH)
        gl_flush_vertices(c);
}

static bool copy_columns(gl_context *c, const gl_batch *batch, gl_mesh *mesh)
{
    rst_attribute *slot = mesh->mesh.attributes;
    for (uint64_t set = mesh->attributes; set; set &= set - 1) {
        const int components = gl_batch_components(batch, gl_first_of(set));
        float *packed = gl_pass_allocate(c, sizeof *packed * batch->count * (size_t)components);
        if (!packed)
            return false;
        gl_batch_pack(batch, gl_first_of(set), components, packed);
        *slot++ = (rst_attribute){packed, components};
    }
    return true;
}

static bool join_vertices(gl_context *c, const gl_batch *batch, gl_mesh *mesh)
{
    const gl_primitive *primitives = batch->primitives.items;
    const rst_mode shape = mesh->mesh.mode;
    bool is_split = !gl_flags_show(c, shape);
    for (size_t i = 0; i < batch->primitives.count && is_split; i++)
        is_split = gl_is_split(&primitives[i]);
    if (is_split)
        return true;

    const size_t count = gl_batch_count_pieces(batch);
    void *block = gl_pass_allocate(c, gl_pieces_size(shape, count));
    if (!block)
        return false;
    const gl_pieces pieces = gl_pieces_in(block, shape, count);
    gl_batch_split(batch, gl_current_value(&c->state, ATTRIBUTE_EDGE_FLAG)[0] != 0, pieces);
    gl_give_pieces(c, &pieces, mesh);
    return true;
}

static void draw_batch(gl_context *c, const gl_batch *batch, uint64_t varying)
{
    /* Even a glBegin with no vertices has the errors of a draw. */
    if (!gl_prepare_draw(c) || !batch->count)
        return;
    gl_mesh mesh = {{gl_piece_shape(gl_last_primitive(batch)->mode), batch->count}};
    if (gl_choose_attributes(c, varying, &mesh) && copy_columns(c, batch, &mesh) &&
        join_vertices(c, batch, &mesh) &&
        gl_give_primitive_ids(c, batch->primitives.items, batch->primitives.count, &mesh))
        gl_draw(c, &mesh);
}

/* Trades each current value for the first in its column. */
static void swap_with_current(gl_context *c, gl_batch *batch, uint64_t attributes)
{
    for (uint64_t set = attributes; set; set &= set - 1) {
        float *current = gl_current_value(&c->state, gl_first_of(set));
        gl_vector *first = gl_column(batch, gl_first_of(set));
        const gl_vector held = gl_vector_of(current, 4);
        memcpy(current, first, sizeof *first);
        *first = held;
    }
}

void gl_flush_vertices(gl_context *c)
{
    if (!c->vertices_waiting || c->inside_begin_end)
        return;
    c->vertices_waiting = false;
    /* A value that changed only after the last vertex has a column, but does not vary. The draw is
     * quicker if that is the current value for the moment. */
    gl_batch *batch = &c->vertices->waiting;
    const uint64_t varying = gl_batch_varying(batch);
    const uint64_t constant =
        batch->count ? batch->attributes & ~varying & ~gl_only(ATTRIBUTE_EDGE_FLAG) : 0;
    swap_with_current(c, batch, constant);
    draw_batch(c, batch, varying);
    swap_with_current(c, batch, constant);
    gl_batch_empty(batch);
}
