/* A program's fragment stage. Its code reads the batch's varyings and writes its targets where they
 * are. Only what the core counts otherwise than OpenGL does is worked out first. */
#include "gl/draw/kernels/shaders.h"

typedef struct wiring {
    /* For what has no lanes in the batch. */
    rst_lanes frag_coord[GLSL_WRITE][4], front_facing, spare[PORT_COUNT - PORT_FRAG_DATA];
    rst_fragment_batch *batch;
    const draw_uniforms *u;
    int vectors; /* in whole lines, since the code reads those */
} wiring;

static glsl_lanes single(const float *value)
{
    return (glsl_lanes){(void *)value, true};
}

static rst_lanes *values_of(rst_fragment_batch *batch, int access)
{
    return access == GLSL_READ ? batch->varying : access == GLSL_READ_DDX ? batch->ddx : batch->ddy;
}

/* The core has no slopes of depth, so they come from two varyings with the z and w of clip space.
 * gl_FragCoord.w is 1 / w, whose change is -dw / w^2. The depth is a multiple of z / w, plus a
 * constant, and the change of z / w is (dz - dw z / w) / w. */
static void find_slopes(const wiring *w, int component, int access, rst_lanes slopes)
{
    const int first = w->u->at.clip_position;
    rst_lanes *position = &w->batch->varying[first];
    rst_lanes *change = &values_of(w->batch, access)[first];
    const float sign = access == GLSL_READ_DDY ? -1.0F : 1.0F;
    for (int v = 0; v < w->vectors; v++) {
        const vfloat inverse = 1.0F / load_lanes(position[1], v);
        const vfloat share = load_lanes(change[1], v) * inverse;
        const vfloat of_depth = (load_lanes(change[0], v) - share * load_lanes(position[0], v)) *
                                w->u->primitives.scale[2];
        store_lanes(slopes, v, (component == 2 ? of_depth : -share) * inverse * sign);
    }
}

static glsl_lanes frag_coord_lanes(wiring *w, int component, int access)
{
    rst_fragment_batch *batch = w->batch;
    float *room = w->frag_coord[access][component];
    if (access != GLSL_READ) {
        /* x and y change by 1 along their own axis. The varyings for z and w are absent only when
         * no output of this draw depends on their slopes, and then 0 will do. */
        if (component < 2 || w->u->at.clip_position == ABSENT)
            return single(zero_or_one(component == access - GLSL_READ_DDX));
        find_slopes(w, component, access, room);
    } else if (component == 1) {
        for (int v = 0; v < w->vectors; v++)
            store_lanes(room, v, window_y(batch, w->u, v));
    } else if (component == 2 && w->u->shaders.writes_depth) { /* which goes to the same lanes */
        copy_lanes(room, w->vectors, batch->z);
    } else {
        return (glsl_lanes){component == 0 ? batch->x : component == 2 ? batch->z : batch->w};
    }
    return (glsl_lanes){room};
}

static glsl_lanes front_facing_lanes(wiring *w)
{
    const int varying = w->u->at.facing;
    const float *facing = varying == ABSENT ? w->batch->facing : w->batch->varying[varying];
    for (int v = 0; v < w->vectors; v++) {
        const vmask front = vf_less(vf_splat(0.0F), load_lanes(facing, v));
        store_lanes(w->front_facing, v, (vfloat)vi_select(front, vi_splat(-1), vi_splat(0)));
    }
    return (glsl_lanes){w->front_facing};
}

static glsl_lanes input_lanes(wiring *w, int port, int access)
{
    if (port == PORT_FRONT_FACING)
        return front_facing_lanes(w);
    if (port >= PORT_FRAG_COORD && port < PORT_FRONT_FACING)
        return frag_coord_lanes(w, port - PORT_FRAG_COORD, access);
    const int varying = varying_of(&w->u->shaders, port);
    if (varying == ABSENT)
        return single(access == GLSL_READ ? absent_value(port) : zero_or_one(false));
    float *lanes = values_of(w->batch, access)[varying];
    if (access == GLSL_READ_DDY) /* the core's picture is upside down */
        negate_lanes(lanes, w->vectors);
    return (glsl_lanes){lanes};
}

static void *output_lanes(wiring *w, int port)
{
    const shader_stages *stages = &w->u->shaders;
    const int place = port - PORT_FRAG_DATA;
    if (port == PORT_DISCARD)
        return w->batch->discard;
    if (port == PORT_FRAG_DEPTH)
        return stages->writes_depth ? w->batch->z : w->spare[place];
    const int target = (int)stages->targets[place / 4];
    return target == ABSENT ? w->spare[place] : w->batch->out[target].color[place % 4];
}

/* The alpha test and alpha to coverage, when the core does not see the alpha that they go by. */
static void judge_alpha(const wiring *w, const float *alpha)
{
    const shader_stages *stages = &w->u->shaders;
    /* Counted from NEVER, a comparison's bits 1, 2 and 4 accept less, equal and greater. */
    const int accepted = stages->alpha_test ? (int)(stages->alpha_test - RST_COMPARE_NEVER) : 7;
    for (int i = 0; i < w->batch->count; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): the code has written it */
        const float given = alpha[i];
        const float value = w->u->fragments.clamps_colors ? (float)gl_clamp(given, 0, 1) : given;
        const int order = value < stages->alpha_ref ? 1 : value == stages->alpha_ref ? 2 : 4;
        if (!(accepted & order))
            w->batch->discard[i] = -1;
        for (int s = 0; stages->alpha_to_coverage && s < MAX_SAMPLES; s++)
            w->batch->discard[i] |= !((float)s / MAX_SAMPLES < value) << s;
    }
}

static void run_stage(rst_fragment_batch *batch, const shader_stage *stage)
{
    const draw_uniforms *u = batch->uniforms;
    const glsl_code *code = stage->code;
    alignas(64) wiring w;
    w.batch = batch;
    w.u = u;
    w.vectors = whole_lines(batch->count) / LANES;
    start_fragments(batch);
    glsl_lanes lanes[GLSL_MAX_CONNECTIONS];
    for (int i = 0; i < code->connection_count; i++) {
        const glsl_connection it = code->connections[i];
        lanes[i] = it.access == GLSL_WRITE ? (glsl_lanes){output_lanes(&w, it.port)}
                                           : input_lanes(&w, it.port, it.access);
    }
    run_code(&u->shaders, code, stage->prepared, lanes,
             (rst_batch_shape){batch->count, batch->isa});
    glsl_ports unwritten = stage->unwritten;
    for (int port = take_port(&unwritten); port != ABSENT; port = take_port(&unwritten))
        fill_lanes(output_lanes(&w, port), w.vectors, *absent_value(port));
    if (u->shaders.alpha_test || u->shaders.alpha_to_coverage)
        judge_alpha(&w, output_lanes(&w, PORT_FRAG_DATA + 3));
}

void run_fragment_shader(rst_fragment_batch *batch)
{
    run_stage(batch, &((const draw_uniforms *)batch->uniforms)->shaders.fragment);
    finish_fragments(batch);
}

void run_cut_out_shader(rst_fragment_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    run_stage(batch, &u->shaders.cut_out);
    if (u->fragments.clamps)
        saturate_lanes(&batch->out[0].color[3], 1, vectors_in(batch->count));
}
