/* Vertices as a list is compiled. They gather in a batch, which becomes a run when any other
 * command is recorded, or when what comes next could not share its mesh.
 *
 * Nothing is checked here. A glBegin with a bad mode, or a glEnd too many, is kept as it is and
 * fails when it runs: whether it is wrong may depend on where the list is called. */
#include "gl/vertices/part.h"

bool gl_compiling_primitive(const gl_context *c)
{
    const gl_primitive *last = gl_last_primitive(&c->vertices->recorded);
    return last && !last->ends;
}

/* Closes the run where no other command comes between, so that the values given so far still hold
 * for the next. */
static void close_and_go_on(gl_context *c)
{
    gl_batch *batch = &c->vertices->recorded;
    const uint64_t known = c->vertices->recorded_arrays ? 0 : batch->attributes;
    gl_close_run(c);
    for (uint64_t set = known & ~batch->attributes; set; set &= set - 1)
        gl_batch_add_column(c, batch, gl_first_of(set));
}

/* Ends the run unless a primitive of that mode can join its mesh. */
static void make_way(gl_context *c, GLenum mode)
{
    const gl_primitive *last = gl_last_primitive(&c->vertices->recorded);
    if (last && !(last->begins && last->ends && gl_is_mode(last->mode) && gl_is_mode(mode) &&
                  gl_piece_shape(last->mode) == gl_piece_shape(mode)))
        close_and_go_on(c);
}

/* The batch, for values that come one at a time. */
static gl_batch *immediate_batch(gl_context *c)
{
    if (c->vertices->recorded_arrays)
        gl_close_run(c);
    return &c->vertices->recorded;
}

void gl_compile_begin(gl_context *c, GLenum mode, bool is_command)
{
    make_way(c, mode);
    gl_batch *batch = immediate_batch(c);
    gl_batch_add_primitive(
        c, batch, (gl_primitive){mode, batch->count, .begins = true, .is_command = is_command});
}

/* If none is open, its glBegin is somewhere else. NULL after an error. */
static gl_primitive *open_primitive(gl_context *c)
{
    if (!gl_compiling_primitive(c)) {
        if (c->vertices->recorded.count)
            close_and_go_on(c);
        gl_batch *batch = immediate_batch(c);
        if (!gl_batch_add_primitive(c, batch, (gl_primitive){.first = batch->count}))
            return NULL;
    }
    return gl_last_primitive(&c->vertices->recorded);
}

void gl_compile_end(gl_context *c)
{
    gl_primitive *primitive = open_primitive(c);
    if (primitive)
        primitive->ends = true;
}

void gl_compile_vertex(gl_context *c, gl_vector position)
{
    gl_primitive *primitive = open_primitive(c);
    if (primitive && gl_batch_add_vertex(c, &c->vertices->recorded, position))
        primitive->count++;
}

/* Closes the run. A primitive that has begun but has no vertex yet moves to the next one whole. */
static void start_new_run(gl_context *c)
{
    gl_batch *batch = &c->vertices->recorded;
    const gl_primitive last = *gl_last_primitive(batch);
    const bool moves = last.begins && !last.ends && !last.count;
    if (moves)
        batch->primitives.count--;
    close_and_go_on(c);
    if (moves)
        gl_compile_begin(c, last.mode, last.is_command);
}

void gl_compile_attribute(gl_context *c, gl_attribute attribute, gl_vector value)
{
    gl_batch *batch = immediate_batch(c);
    if (!(batch->attributes & gl_only(attribute))) {
        /* The vertices so far get whatever is current when the list is called, so they cannot share
         * a column with those that follow. */
        if (batch->count)
            start_new_run(c);
        gl_batch_add_column(c, batch, attribute);
    }
    c->vertices->recorded_values[attribute] = value;
}

void gl_compile_arrays(gl_context *c, uint64_t attributes, GLenum mode, const gl_elements *elements)
{
    struct gl_vertex_part *part = c->vertices;
    if (!part->recorded_arrays || part->recorded.attributes != attributes)
        gl_close_run(c);
    make_way(c, mode);
    part->recorded_arrays = true;
    gl_batch_add_arrays(c, &part->recorded, attributes, mode, elements);
}
