/* The raster position (section 2.13): one point, which goes through the vertex stage at once. */
#include "gl/draw/part.h"

#include <string.h>

/* Its depth has been set. */
static void make_valid(gl_context *c)
{
    gl_raster_position *raster = &c->state.current.raster;
    raster->valid = true;
    if (c->draw->render_mode == GL_SELECT)
        gl_note_hit(c, raster->window[2]);
}

static void take_point(void *user, const rst_primitive *primitive)
{
    gl_context *c = user;
    const draw_uniforms *u = primitive->uniforms;
    gl_raster_position *raster = &c->state.current.raster;
    rst_vertex point = primitive->vertices[0];
    raster->valid = false;
    if (!gl_clip(u, &point, 1))
        return;
    gl_to_window(&u->primitives, &point, raster->window);
    raster->window[3] = point.position[3];
    memcpy(raster->color, &point.varying[u->at.color[FACE_FRONT]], sizeof(float[4]));
    raster->secondary_color[3] = 1;
    memcpy(raster->secondary_color, &point.varying[u->at.secondary_color[FACE_FRONT]],
           (size_t)u->at.secondary_size * sizeof(float));
    if (u->at.fog != ABSENT)
        raster->distance = point.varying[u->at.fog];
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        memcpy(raster->texcoords[unit], &point.varying[u->at.texcoord[unit]], sizeof(float[4]));
    make_valid(c);
}

/* The point is shaded at once, so nothing goes into a pass. False after an error. */
static bool load_shader(gl_context *c, varying_needs *needs, draw_uniforms *uniforms,
                        vertex_inputs *inputs)
{
    if (!gl_follow_program(c))
        return false;
    const program_plan *plan = &c->draw->program;
    glsl_program *program = plan->stages[GLSL_VERTEX];
    gl_add_vertex_shader_needs(&c->state, program, needs);
    needs->back_colors = false;
    needs->secondary_alpha = needs->fog = true;
    uniforms->at = gl_lay_out_varyings(needs);
    gl_connect_ports(needs, &uniforms->at, &uniforms->shaders);
    gl_plan_vertex_shader(&c->state, program, gl_draws_floats(c), uniforms);
    const glsl_code *code = uniforms->shaders.vertex.code;
    gl_sample_for_program(c, code->samplers);
    uniforms->shaders.samplers = plan->samplers;
    uniforms->shaders.sampler_count = program->sampler_count;
    gl_load_clip_planes(c, uniforms, inputs);
    gl_load_attributes(&c->state, gl_attributes_read_by(code), 1U << ATTRIBUTE_POSITION, inputs);
    inputs->prepared = gl_prepare_code(c, code);
    return inputs->prepared != NULL;
}

static void load_fixed_stage(gl_context *c, const varying_needs *needs, draw_uniforms *uniforms,
                             vertex_inputs *inputs)
{
    gl_state *state = &c->state;
    uniforms->at = gl_lay_out_varyings(needs);
    gl_plan_vertex_stage(state, &uniforms->at, gl_draws_floats(c), &uniforms->vertex);
    gl_load_matrices(c, uniforms, inputs);
    gl_load_attributes(state, gl_attributes_for(state, needs), 1U << ATTRIBUTE_POSITION, inputs);
}

void gl_RasterPos4f(gl_context *c, GLfloat x, GLfloat y, GLfloat z, GLfloat w)
{
    gl_state *state = &c->state;
    varying_needs needs = {
        .color = true, .secondary_color = true, .clip_planes = gl_enabled_clip_planes(state)};
    memset(needs.coords, ALL_COORDS, sizeof needs.coords);
    draw_uniforms uniforms = {0};
    vertex_inputs inputs = {0};
    gl_plan_primitives(state, &uniforms.primitives);
    const bool has_shader = gl_has_vertex_shader(c);
    if (!has_shader)
        load_fixed_stage(c, &needs, &uniforms, &inputs);
    else if (!load_shader(c, &needs, &uniforms, &inputs))
        return;
    const float position[4] = {x, y, z, w};
    const gl_mesh mesh = {{.mode = RST_MODE_POINTS,
                           .vertex_count = 1,
                           .attributes = {{.data = position, .components = 4}}}};
    gl_visit_primitives(c, &mesh, &uniforms, &inputs, take_point, c);
    if (!state->current.raster.valid || has_shader)
        return;
    const rst_vec4 eye = rst_mat4_transform(*gl_top(&c->modelview), (rst_vec4){x, y, z, w});
    state->current.raster.distance = state->fog.source == GL_FOG_COORD
                                         ? state->current.attributes[ATTRIBUTE_FOG_COORD][0]
                                         : (float)rst_vec3_length((rst_vec3){eye.x, eye.y, eye.z});
}

void gl_WindowPos3f(gl_context *c, GLfloat x, GLfloat y, GLfloat z)
{
    gl_current_state *current = &c->state.current;
    gl_raster_position *raster = &current->raster;
    const double *range = c->state.viewport.depth_range;
    const float depth = (float)(range[0] + gl_clamp(z, 0, 1) * (range[1] - range[0]));
    memcpy(raster->window, (const float[4]){x, y, depth, 1}, sizeof raster->window);
    raster->distance =
        c->state.fog.source == GL_FOG_COORD ? current->attributes[ATTRIBUTE_FOG_COORD][0] : 0;
    const bool clamps = gl_clamps(c->state.lighting.clamp_vertex_color, gl_draws_floats(c));
    gl_load_color(current->attributes[ATTRIBUTE_COLOR], clamps, raster->color);
    gl_load_color(current->attributes[ATTRIBUTE_SECONDARY_COLOR], clamps, raster->secondary_color);
    memcpy(raster->texcoords, &current->attributes[ATTRIBUTE_TEXCOORD], sizeof raster->texcoords);
    make_valid(c);
}
