/* A program's vertex shader (section 2.15), as the uniforms of kernels/vertex_shader.c. */
#include "gl/draw/part.h"

/* A bit for each of those ports that it writes. */
static unsigned written(const glsl_program *program, int first, int count)
{
    unsigned ports = 0;
    for (int i = 0; i < count; i++)
        ports |= (unsigned)glsl_has_port(&program->written[GLSL_VERTEX], first + i) << i;
    return ports;
}

void gl_add_vertex_shader_needs(const gl_state *state, const glsl_program *program,
                                varying_needs *needs)
{
    /* As in Mesa, a shader that gives no back colours shows its front ones on both sides. */
    needs->back_colors = state->vertex_shader.two_side && written(program, PORT_BACK_COLOR, 8);
    needs->shader_sizes_points =
        state->vertex_shader.point_size && written(program, PORT_POINT_SIZE, 1);
    /* A distance that the shader leaves out clips nothing. */
    if (needs->clip_planes && written(program, PORT_CLIP_DISTANCE, MAX_CLIP_PLANES))
        needs->clip_planes &= (uint8_t)written(program, PORT_CLIP_DISTANCE, MAX_CLIP_PLANES);
}

unsigned gl_shader_projective_units(const glsl_program *program, const varying_needs *needs)
{
    unsigned units = 0;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        if (needs->coords[unit] && written(program, PORT_TEXCOORD + 4 * unit + 3, 1))
            units |= 1U << unit;
    return units;
}

/* With neither distances nor gl_ClipVertex, the position meets the planes (GLSL 1.30, 7.1). */
static int clipped_port(const glsl_program *program)
{
    if (written(program, PORT_CLIP_DISTANCE, MAX_CLIP_PLANES))
        return PORT_CLIP_DISTANCE;
    return written(program, PORT_CLIP_VERTEX, 4) ? PORT_CLIP_VERTEX : PORT_POSITION;
}

void gl_plan_vertex_shader(const gl_state *state, glsl_program *program, bool float_colors,
                           draw_uniforms *uniforms)
{
    shader_stages *stages = &uniforms->shaders;
    stages->clamps_colors = gl_clamps(state->lighting.clamp_vertex_color, float_colors);
    stages->negates_y = state->transform.clip_origin == GL_LOWER_LEFT;
    stages->clipped_port = uniforms->at.clip_count ? clipped_port(program) : PORT_CLIP_DISTANCE;

    glsl_ports outputs = stages->connected;
    remove_port(&outputs, PORT_POINT_COORD);
    remove_port(&outputs, PORT_POINT_COORD + 1);
    remove_port(&outputs, PORT_PRIMITIVE_ID);
    glsl_add_ports(&outputs, PORT_POSITION, 4);
    if (stages->clipped_port == PORT_CLIP_VERTEX)
        glsl_add_ports(&outputs, PORT_CLIP_VERTEX, 4);
    /* Its only derivatives are those given to textureGrad, so one code serves all textures. */
    stages->vertex = gl_plan_shader(program, GLSL_VERTEX, &(glsl_needs){outputs, UINT64_MAX});
}

uint64_t gl_attributes_read_by(const glsl_code *code)
{
    uint64_t attributes = 0;
    for (int i = 0; i < code->connection_count; i++)
        if (code->connections[i].port < PORT_VERTEX_ID)
            attributes |= UINT64_C(1) << attribute_of(code->connections[i].port);
    return attributes;
}

void gl_load_clip_planes(const gl_context *c, const draw_uniforms *uniforms, vertex_inputs *inputs)
{
    const gl_transform_state *transform = &c->state.transform;
    inputs->matrix_rows = 0;
    for (int i = 0; uniforms->shaders.clipped_port != PORT_CLIP_DISTANCE && i < MAX_CLIP_PLANES;
         i++) {
        for (int k = 0; k < 4; k++)
            inputs->constants[inputs->matrix_rows][k] = (float)transform->clip_planes[i][k];
        inputs->matrix_rows += transform->clips[i];
    }
}
