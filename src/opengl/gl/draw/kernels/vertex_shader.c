/* A program's vertex stage. Its code reads the batch's attributes and writes its varyings where
 * they are; what OpenGL does after any vertex shader (section 2.15.4) follows. */
#include "gl/draw/kernels/shaders.h"

/* Where each output goes. */
typedef struct outputs {
    rst_lanes spare[PORT_FRAG_COORD - PORT_POSITION]; /* for those that have no varying */
    rst_vertex_batch *batch;
    const shader_stages *stages;
} outputs;

static rst_lanes *output_lanes(outputs *to, int port)
{
    if (port < PORT_POINT_SIZE)
        return &to->batch->position[port - PORT_POSITION];
    const int varying = varying_of(to->stages, port);
    return varying == ABSENT ? &to->spare[port - PORT_POSITION] : &to->batch->varying[varying];
}

static glsl_lanes input_lanes(rst_vertex_batch *batch, int port, uint32_t ids[RST_BATCH])
{
    const vertex_inputs *inputs = batch->vertex_uniforms;
    if (port == PORT_INSTANCE_ID)
        return (glsl_lanes){&batch->instance, true};
    if (port == PORT_VERTEX_ID) {
        for (int i = 0; i < whole_lines(batch->count); i += LANES)
            vi_store(ids + i, (vint)((vuint)vi_load(batch->vertex + i) + inputs->first_vertex));
        return (glsl_lanes){ids};
    }
    const input in = input_of(batch, (int)attribute_of(port));
    return in.constant ? (glsl_lanes){(void *)&in.constant[port % 4], true}
                       : (glsl_lanes){in.lanes[port % 4]};
}

static void clamp_colors(rst_vertex_batch *batch, const varying_layout *at)
{
    const int vectors = vectors_in(batch->count);
    for (int face = 0; face < FACES; face++) {
        if (at->color[face] != ABSENT)
            saturate_lanes(&batch->varying[at->color[face]], 4, vectors);
        if (at->secondary_color[face] != ABSENT)
            saturate_lanes(&batch->varying[at->secondary_color[face]], at->secondary_size, vectors);
    }
}

void run_vertex_shader(rst_vertex_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    const vertex_inputs *inputs = batch->vertex_uniforms;
    const shader_stages *stages = &u->shaders;
    const glsl_code *code = stages->vertex.code;
    const int vectors = vectors_in(batch->count);
    alignas(64) outputs to;
    to.batch = batch;
    to.stages = stages;
    uint32_t ids[RST_BATCH];
    glsl_lanes lanes[PORT_FRAG_COORD];
    for (int i = 0; i < code->connection_count; i++) {
        const int port = code->connections[i].port;
        lanes[i] = port < PORT_POSITION ? input_lanes(batch, port, ids)
                                        : (glsl_lanes){output_lanes(&to, port)};
    }
    run_code(stages, code, inputs->prepared, lanes, (rst_batch_shape){batch->count, batch->isa});
    glsl_ports unwritten = stages->vertex.unwritten;
    for (int port = take_port(&unwritten); port != ABSENT; port = take_port(&unwritten))
        fill_lanes(*output_lanes(&to, port), vectors, *absent_value(port));

    if (stages->clamps_colors)
        clamp_colors(batch, &u->at);
    for (int i = 0; stages->clipped_port != PORT_CLIP_DISTANCE && i < u->at.clip_count; i++) {
        dot_with(inputs->constants[i], output_lanes(&to, stages->clipped_port), vectors,
                 batch->varying[u->at.clip_distance + i]);
    }
    if (stages->negates_y)
        negate_lanes(batch->position[1], vectors);
    finish_vertices(batch);
}
