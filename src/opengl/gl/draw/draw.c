/* Draws: keeps the plan of part.h up to date with the state, and queues meshes with it. */
#include "gl/draw/part.h"

#include <stdlib.h>
#include <string.h>

bool gl_draw_part_create(gl_context *c)
{
    c->draw = calloc(1, sizeof *c->draw);
    if (!c->draw)
        return false;
    c->draw->render_mode = GL_RENDER;
    c->draw->feedback_type = GL_2D;
    c->changed |= CHANGED_STATE;
    return true;
}

void gl_draw_part_destroy(gl_context *c)
{
    if (!c->draw)
        return;
    gl_release(c->draw->active_query);
    gl_release(c->draw->program.executable);
    array_free(&c->draw->program.work);
    gl_names_release(&c->draw->queries);
    free(c->draw);
    c->draw = NULL;
}

/* TEXTURE_KINDS if it has none. */
static gl_texture_kind enabled_kind(const gl_unit_state *unit)
{
    for (int kind = TEXTURE_KINDS - 1; kind >= 0; kind--)
        if (unit->enabled[kind])
            return (gl_texture_kind)kind;
    return TEXTURE_KINDS;
}

static bool sampled_alike(const gl_sampled *a, const gl_sampled *b)
{
    return a->texture == b->texture && a->kind == b->kind && a->base_format == b->base_format &&
           memcmp(&a->swizzle, &b->swizzle, sizeof a->swizzle) == 0 && a->compares == b->compares &&
           a->is_float == b->is_float && a->needs_derivatives == b->needs_derivatives &&
           a->width == b->width && a->height == b->height;
}

/* This is done for every draw, since drawing or another context may have changed a texture. A unit
 * whose texture is incomplete is as if disabled. */
static void sample_textures(gl_context *c)
{
    gl_draw_part *part = c->draw;
    unsigned complete = 0;
    for (unsigned left = part->enabled_units; left; left &= left - 1) {
        const int unit = __builtin_ctz(left);
        gl_sampled sampled;
        if (!gl_sample_texture(c, unit, enabled_kind(&c->state.texture.units[unit]), &sampled))
            continue;
        complete |= 1U << unit;
        if (!sampled_alike(&sampled, &part->sampled[unit]))
            c->changed |= CHANGED_STATE;
        part->sampled[unit] = sampled;
    }
    if (complete != part->complete_units)
        c->changed |= CHANGED_STATE;
    part->complete_units = (uint8_t)complete;
}

/* Finds what the fragment stage must give, and so which textures may be sampled. */
static void choose_textures(gl_context *c, const gl_targets *targets)
{
    gl_draw_part *part = c->draw;
    const bool has_shader = part->program.stages[GLSL_FRAGMENT] != NULL;
    part->targets = *targets;
    part->shades = part->render_mode == GL_RENDER && gl_colors_matter(&c->state, targets);
    part->enabled_units = 0;
    for (int i = 0; part->shades && !has_shader && i < MAX_TEXTURE_UNITS; i++)
        if (enabled_kind(&c->state.texture.units[i]) != TEXTURE_KINDS)
            part->enabled_units |= (uint8_t)(1U << i);
    part->program.fragment_outputs = (glsl_ports){0};
    if (has_shader && part->render_mode == GL_RENDER)
        gl_choose_fragment_outputs(&c->state, part);
    gl_choose_samplers(&part->program);
}

/* The attributes are asked for before the shape is known, so this takes all that any may need. */
static void want_shader_attributes(const gl_state *state, gl_draw_part *part)
{
    glsl_program *program = part->program.stages[GLSL_VERTEX];
    draw_uniforms *u = &part->uniforms;
    varying_needs needs = part->needs;
    needs.point_size = needs.shader_sizes_points;
    u->at = gl_lay_out_varyings(&needs);
    gl_connect_ports(&needs, &u->at, &u->shaders);
    gl_plan_vertex_shader(state, program, part->targets.float_colors, u);
    const glsl_code *code = u->shaders.vertex.code;
    part->wanted_attributes = gl_attributes_read_by(code);
    for (int i = 0; i < code->connection_count; i++)
        part->program.reads_vertex_ids |= code->connections[i].port == PORT_VERTEX_ID;
}

static void plan_state(gl_context *c)
{
    gl_draw_part *part = c->draw;
    const gl_state *state = &c->state;
    const glsl_program *vertex_shader = part->program.stages[GLSL_VERTEX];
    varying_needs *needs = &part->needs;
    if (!part->shaders)
        part->shaders = draw_kernels_for(rst_context_stats(c->core).isa);
    part->shape = SHAPE_UNKNOWN;
    part->program.reads_vertex_ids = false;
    *needs = (varying_needs){
        .back_colors = state->lighting.enabled && state->lighting.two_side,
        .clip_planes = gl_enabled_clip_planes(state),
    };
    memset(&part->uniforms.fragment, 0, sizeof part->uniforms.fragment);
    if (part->program.stages[GLSL_FRAGMENT])
        gl_choose_fragment_code(part);
    else if (part->shades)
        gl_plan_fragment_stage(state, part);
    if (part->render_mode == GL_FEEDBACK) {
        needs->color = true;
        needs->coords[0] = ALL_COORDS;
    }
    if (!vertex_shader) {
        needs->color |= needs->secondary_color; /* the fixed stage finds the two together */
        part->wanted_attributes = gl_attributes_for(state, needs);
        return;
    }
    gl_add_vertex_shader_needs(state, vertex_shader, needs);
    if (!part->program.stages[GLSL_FRAGMENT])
        gl_add_projection(part, gl_shader_projective_units(vertex_shader, needs), needs);
    want_shader_attributes(state, part);
}

bool gl_prepare_draw(gl_context *c)
{
    gl_draw_part *part = c->draw;
    const program_plan *program = &part->program;
    const gl_targets *targets = gl_begin_pass(c);
    if (!targets || !gl_follow_program(c))
        return false;
    if (c->changed & CHANGED_STATE)
        choose_textures(c, targets);
    sample_textures(c);
    if (program->executable)
        gl_sample_for_program(c, program->used_samplers);
    if ((part->enabled_units || program->used_samplers) && !gl_begin_pass(c))
        return false; /* sampling may have ended the pass */
    if (c->changed & CHANGED_STATE)
        plan_state(c);
    if (c->changed)
        part->matrices_known = false;
    c->changed = 0;
    for (unsigned left = part->uniforms.fragment.sampled_units; left; left &= left - 1)
        if (!gl_use(c, part->sampled[__builtin_ctz(left)].resource))
            return false;
    return (!program->executable || gl_use_program(c)) &&
           (!part->active_query || gl_use(c, part->active_query));
}

uint64_t gl_wanted_attributes(const gl_context *c)
{
    return c->draw->wanted_attributes;
}

bool gl_wants_vertex_ids(const gl_context *c)
{
    return c->draw->program.reads_vertex_ids;
}

bool gl_wants_primitive_ids(const gl_context *c)
{
    return c->draw->needs.primitive_id;
}

void gl_queue_mesh(gl_context *c, const gl_mesh *mesh)
{
    gl_draw_part *part = c->draw;
    const rst_draw_desc draw = {
        .mesh = &mesh->mesh,
        .shader = &part->shader,
        .state = &part->state,
        .uniforms = &part->uniforms,
        .uniform_size = part->uniform_size,
        .instance_count = mesh->instance_count,
        .vertex_uniforms = &part->inputs,
        .vertex_uniform_size = offsetof(vertex_inputs, constants) +
                               (size_t)part->inputs.constant_count * sizeof(float[4]),
        .samples_passed = part->active_query ? &part->active_query->samples : NULL,
    };
    rst_error error;
    gl_check_core(c, rst_draw(c->core, &draw, &error), &error);
}

void gl_draw(gl_context *c, const gl_mesh *mesh)
{
    gl_draw_part *part = c->draw;
    const bool has_shader = part->program.stages[GLSL_VERTEX] != NULL;
    if (!gl_plan_shape(c, gl_mesh_shape(mesh->mesh.mode),
                       has_shader ? 0 : gl_projective_units(c, &part->needs, mesh)))
        return;
    if (!part->matrices_known)
        (has_shader ? gl_load_clip_planes : gl_load_matrices)(c, &part->uniforms, &part->inputs);
    part->matrices_known = true;
    gl_load_attributes(&c->state, part->read_attributes, mesh->attributes, &part->inputs);
    part->inputs.first_vertex = mesh->first_vertex;
    part->inputs.edge_flags = mesh->mesh.edge_flags;
    part->inputs.primitive_ids = mesh->primitive_ids;
    part->inputs.stipple_counters = NULL;
    if (part->render_mode != GL_RENDER) {
        gl_divert_mesh(c, mesh);
        return;
    }
    if (gl_count_stipple(c, mesh))
        gl_queue_mesh(c, mesh);
}
