/* A program's fragment shader (section 3.11), as the uniforms of kernels/fragment_shader.c. The
 * targets say which outputs matter, those choose the code, and what that reads is laid out. */
#include "gl/draw/part.h"

#include <string.h>

static int output_for(const gl_draw_part *part, int target)
{
    return part->program.stages[GLSL_FRAGMENT]->writes_frag_color ? 0
                                                                  : part->targets.outputs[target];
}

void gl_choose_fragment_outputs(const gl_state *state, gl_draw_part *part)
{
    const glsl_ports *written = &part->program.stages[GLSL_FRAGMENT]->written[GLSL_FRAGMENT];
    glsl_ports *outputs = &part->program.fragment_outputs;
    for (int target = 0; part->shades && target < part->targets.count; target++) {
        const unsigned channels = gl_channels_that_matter(state, &part->targets, target);
        for (int k = 0; k < 4; k++)
            if (channels >> k & 1)
                glsl_add_ports(outputs, PORT_FRAG_DATA + 4 * output_for(part, target) + k, 1);
    }
    if (gl_alpha_decides(state, &part->targets))
        glsl_add_ports(outputs, PORT_FRAG_DATA + 3, 1);
    if (state->depth.test && part->targets.has_depth && glsl_has_port(written, PORT_FRAG_DEPTH))
        glsl_add_ports(outputs, PORT_FRAG_DEPTH, 1);
    if (glsl_has_port(written, PORT_DISCARD))
        glsl_add_ports(outputs, PORT_DISCARD, 1);
}

static void add_need(const glsl_program *vertex, glsl_connection read, varying_needs *needs)
{
    const int port = read.port;
    if (port < PORT_FRONT_SECONDARY_COLOR) {
        needs->color = true;
    } else if (port < PORT_TEXCOORD) {
        needs->secondary_color = true;
        needs->secondary_alpha |= vertex && port == PORT_FRONT_SECONDARY_COLOR + 3;
    } else if (port < PORT_FOG_FRAG_COORD) {
        needs->coords[(port - PORT_TEXCOORD) / 4] |= (uint8_t)(1U << (port - PORT_TEXCOORD) % 4);
    } else if (port == PORT_FOG_FRAG_COORD) {
        needs->fog = true;
    } else if (port < PORT_FRAG_COORD) {
        if (!vertex || !glsl_has_port(&vertex->written[GLSL_VERTEX], port))
            return; /* it takes no room, and reads as 0 */
        if (port < PORT_VARYING)
            needs->read_distances |= (uint8_t)(1U << (port - PORT_CLIP_DISTANCE));
        else
            needs->named |= UINT64_C(1) << (port - PORT_VARYING);
    } else if (port < PORT_FRONT_FACING) {
        needs->clip_position |= read.access != GLSL_READ && port >= PORT_FRAG_COORD + 2;
    } else if (port == PORT_FRONT_FACING) {
        needs->facing = true;
    } else if (port == PORT_PRIMITIVE_ID) {
        needs->primitive_id = true;
    } else {
        needs->point_coord = true;
    }
}

void gl_choose_fragment_code(gl_draw_part *part)
{
    program_plan *plan = &part->program;
    plan->fragment = gl_plan_shader(plan->stages[GLSL_FRAGMENT], GLSL_FRAGMENT,
                                    &(glsl_needs){plan->fragment_outputs, plan->mipmapped});
    const glsl_code *code = plan->fragment.code;
    for (int i = 0; i < code->connection_count; i++)
        if (code->connections[i].access != GLSL_WRITE)
            add_need(plan->stages[GLSL_VERTEX], code->connections[i], &part->needs);
}

/* The varyings that give a connection its values. */
static uint64_t varyings_behind(const draw_uniforms *u, glsl_connection read)
{
    const int port = read.port;
    if (read.access == GLSL_WRITE)
        return 0;
    if (port == PORT_FRAG_COORD + 2 || port == PORT_FRAG_COORD + 3)
        return read.access == GLSL_READ ? 0 : varying_span(u->at.clip_position, 2);
    uint64_t varyings = varying_span(varying_of(&u->shaders, port), 1);
    if (port < PORT_TEXCOORD)
        varyings |= varying_span(varying_of(&u->shaders, back_port_of(port)), 1);
    return varyings;
}

/* The core judges the alpha of its first target, and OpenGL that of the first output. They differ
 * if the first draw buffer is GL_NONE, and then the kernel does the judging. */
static void take_over_alpha_tests(gl_draw_part *part)
{
    shader_stages *stages = &part->uniforms.shaders;
    rst_state *core = &part->state;
    stages->alpha_test = core->alpha_test;
    stages->alpha_ref = core->alpha_ref;
    stages->alpha_to_coverage = core->alpha_to_coverage;
    part->shader.discards |= core->alpha_test || core->alpha_to_coverage;
    part->shader.discards_samples = core->alpha_to_coverage;
    core->alpha_test = RST_COMPARE_DEFAULT;
    core->alpha_to_coverage = false;
}

static void route_outputs(gl_draw_part *part)
{
    shader_stages *stages = &part->uniforms.shaders;
    memset(stages->targets, ABSENT, sizeof stages->targets);
    if (part->targets.count == 0) /* its alpha is still tested */
        stages->targets[0] = 0;
    for (int target = 0; target < part->targets.count; target++) {
        const int output = output_for(part, target);
        if (stages->targets[output] == ABSENT)
            stages->targets[output] = (int8_t)target;
        part->uniforms.fragments.originals[target] = (uint8_t)stages->targets[output];
        /* A channel that does not matter is still written, so it must have some value. */
        for (int k = 0; part->shades && k < 4; k++)
            if (!glsl_has_port(&part->program.fragment_outputs, PORT_FRAG_DATA + 4 * output + k))
                glsl_add_ports(&stages->fragment.unwritten, PORT_FRAG_DATA + 4 * output + k, 1);
    }
    if (stages->targets[0] != 0)
        take_over_alpha_tests(part);
}

/* Decides each fragment's fate from as little of the shader as it can, so that the rest runs only
 * where it stays visible. */
static void plan_cut_out(gl_draw_part *part)
{
    glsl_needs needs = {.mipmapped = part->program.mipmapped};
    if (glsl_has_port(&part->program.fragment_outputs, PORT_DISCARD))
        glsl_add_ports(&needs.outputs, PORT_DISCARD, 1);
    if (part->state.alpha_test)
        glsl_add_ports(&needs.outputs, PORT_FRAG_DATA + 3, 1);
    shader_stage *stage = &part->uniforms.shaders.cut_out;
    *stage = gl_plan_shader(part->program.stages[GLSL_FRAGMENT], GLSL_FRAGMENT, &needs);
    part->shader.cut_out = part->shaders->program_cut_out;
    part->shader.cut_out_varyings = 0;
    for (int i = 0; i < stage->code->connection_count; i++)
        part->shader.cut_out_varyings |=
            varyings_behind(&part->uniforms, stage->code->connections[i]);
}

void gl_plan_fragment_shader(gl_draw_part *part)
{
    const glsl_ports *outputs = &part->program.fragment_outputs;
    shader_stages *stages = &part->uniforms.shaders;
    rst_shader *shader = &part->shader;
    stages->fragment = part->program.fragment;
    stages->writes_depth = glsl_has_port(outputs, PORT_FRAG_DEPTH);
    route_outputs(part);
    const glsl_code *code = stages->fragment.code;
    for (int i = 0; i < code->connection_count; i++) {
        const glsl_connection it = code->connections[i];
        if (it.access != GLSL_READ)
            shader->derivatives |= varyings_behind(&part->uniforms, it);
        if (it.port == PORT_FRAG_COORD || it.port == PORT_FRAG_COORD + 1)
            shader->reads_xy = true;
        else if (it.port >= PORT_FRAG_COORD && it.port <= PORT_FRONT_FACING)
            shader->varyings_only = false;
    }
    shader->writes_depth |= stages->writes_depth;
    const bool discards = glsl_has_port(outputs, PORT_DISCARD);
    if ((discards || part->state.alpha_test) && !shader->discards && !shader->geometry &&
        !shader->writes_depth)
        plan_cut_out(part);
    shader->discards |= discards;
    if (part->shades || shader->discards || shader->writes_depth)
        shader->fragment = part->shaders->program_fragment;
}
