/* Draws: keeps the plan of part.h up to date with the state, and queues meshes with it. */
#include "gl/fixed/part.h"

#include <stdlib.h>
#include <string.h>

bool gl_fixed_part_create(gl_context *c)
{
    c->fixed = calloc(1, sizeof *c->fixed);
    if (!c->fixed)
        return false;
    c->fixed->render_mode = GL_RENDER;
    c->fixed->feedback_type = GL_2D;
    c->changed |= CHANGED_STATE;
    return true;
}

void gl_fixed_part_destroy(gl_context *c)
{
    if (!c->fixed)
        return;
    gl_release(c->fixed->active_query);
    gl_names_release(&c->fixed->queries);
    free(c->fixed);
    c->fixed = NULL;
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
    gl_fixed_part *part = c->fixed;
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

static void choose_units(gl_context *c, const gl_targets *targets)
{
    gl_fixed_part *part = c->fixed;
    part->shades = part->render_mode == GL_RENDER && gl_colors_matter(&c->state, targets);
    part->enabled_units = 0;
    for (int i = 0; part->shades && i < MAX_TEXTURE_UNITS; i++)
        if (enabled_kind(&c->state.texture.units[i]) != TEXTURE_KINDS)
            part->enabled_units |= (uint8_t)(1U << i);
}

static void plan_state(gl_context *c, const gl_targets *targets)
{
    gl_fixed_part *part = c->fixed;
    const gl_state *state = &c->state;
    if (!part->shaders)
        part->shaders = fixed_shaders_for(rst_context_stats(c->core).isa);
    part->targets = *targets;
    part->shape = SHAPE_UNKNOWN;
    part->needs = (varying_needs){
        .back_colors = state->lighting.enabled && state->lighting.two_side,
        .clip_count = gl_clip_plane_count(state),
    };
    memset(&part->uniforms.fragment, 0, sizeof part->uniforms.fragment);
    if (part->shades)
        gl_plan_fragment_stage(state, part);
    if (part->render_mode == GL_FEEDBACK) {
        part->needs.color = true;
        part->needs.coords[0] = ALL_COORDS;
    }
    part->wanted_attributes = gl_attributes_for(state, &part->needs);
}

bool gl_prepare_draw(gl_context *c)
{
    gl_fixed_part *part = c->fixed;
    const gl_targets *targets = gl_begin_pass(c);
    if (!targets)
        return false;
    if (c->changed & CHANGED_STATE)
        choose_units(c, targets);
    sample_textures(c);
    if (part->enabled_units) /* that may have ended the pass */
        targets = gl_begin_pass(c);
    if (!targets)
        return false;
    if (c->changed & CHANGED_STATE)
        plan_state(c, targets);
    if (c->changed)
        part->matrices_known = false;
    c->changed = 0;
    for (unsigned left = part->uniforms.fragment.sampled_units; left; left &= left - 1)
        if (!gl_use(c, part->sampled[__builtin_ctz(left)].resource))
            return false;
    return !part->active_query || gl_use(c, part->active_query);
}

uint64_t gl_wanted_attributes(const gl_context *c)
{
    return c->fixed->wanted_attributes;
}

static void choose_shaders(gl_fixed_part *part)
{
    const draw_uniforms *u = &part->uniforms;
    const fragment_rules *rules = &u->fragments;
    rst_shader *shader = &part->shader;
    shader->vertex = part->shaders->vertex;
    shader->geometry = u->at.stroke != ABSENT ? gl_emit_strokes : NULL;
    shader->discards = rules->smooth_points || rules->smooth_lines || rules->stipples_lines ||
                       rules->stipples_polygons;

    shader->writes_depth = part->shape == SHAPE_DEPTHS;
    if (part->shades || shader->discards || shader->writes_depth)
        shader->fragment = part->shaders->fragment;
    shader->varyings_only = !shader->discards && !shader->geometry &&
                            u->at.color[FACE_BACK] == ABSENT && part->shape < SHAPE_COLORS;
    if (gl_describe_fragment_stage(u, shader) && part->state.alpha_test && !shader->discards &&
        !shader->geometry)
        shader->cut_out = part->shaders->cut_out;
    for (unsigned left = rules->sprite_units; left; left &= left - 1) {
        shader->sprite_across |= UINT64_C(1) << u->at.texcoord[__builtin_ctz(left)];
        shader->sprite_down = shader->sprite_across << 1;
    }
}

void gl_plan_shape(gl_context *c, draw_shape shape, unsigned projective_units)
{
    gl_fixed_part *part = c->fixed;
    if (shape == part->shape && projective_units == part->projective_units)
        return;
    part->shape = shape;
    part->projective_units = (uint8_t)projective_units;
    part->hidden = part->matrices_known = false;
    /* The core compares these byte by byte. */
    draw_uniforms *u = &part->uniforms;
    memset(&part->shader, 0, sizeof part->shader);
    memset(&part->state, 0, sizeof part->state);
    memset(u, 0, offsetof(draw_uniforms, fragment));
    memset(&u->vertex, 0, sizeof u->vertex);

    const gl_state *state = &c->state;
    const bool is_rectangle = shape >= SHAPE_BITMAP;
    varying_needs needs = part->needs;
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        if (projective_units >> i & 1 && u->fragment.units[i].sampler.kind != TEXTURE_CUBE)
            needs.coords[i] |= COORD_Q;
    if (part->render_mode != GL_RENDER) {
        gl_plan_primitives(state, &u->primitives);
    } else if (is_rectangle) {
        needs.back_colors = false;
        needs.clip_count = 0;
        part->state.depth_zero_to_one = true;
    } else {
        gl_translate_raster_state(state, part, &needs);
    }
    gl_translate_fragment_state(state, &part->targets, &part->state, &u->fragments);
    u->at = gl_lay_out_varyings(&needs);
    gl_describe_varyings(&u->at, is_rectangle || state->lighting.shade_model == GL_FLAT,
                         &part->shader);
    u->primitives.flat = part->shader.flat;
    if (!is_rectangle) /* whose vertex stage only hands on the raster position's values */
        gl_plan_vertex_stage(state, &u->at, part->targets.float_colors, &u->vertex);
    choose_shaders(part);
}

void gl_queue_mesh(gl_context *c, const rst_mesh *mesh)
{
    gl_fixed_part *part = c->fixed;
    const rst_draw_desc draw = {
        .mesh = mesh,
        .shader = &part->shader,
        .state = &part->state,
        .uniforms = &part->uniforms,
        .uniform_size = sizeof part->uniforms,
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
    gl_fixed_part *part = c->fixed;
    gl_plan_shape(c, gl_mesh_shape(mesh->mesh.mode), gl_projective_units(c, &part->needs, mesh));
    if (part->hidden)
        return;
    if (!part->matrices_known)
        gl_load_matrices(c, &part->uniforms, &part->inputs);
    part->matrices_known = true;
    gl_load_attributes(&c->state, part->wanted_attributes, mesh->attributes, &part->inputs);
    part->inputs.edge_flags = mesh->mesh.edge_flags;
    part->inputs.stipple_counters = NULL;
    if (part->render_mode != GL_RENDER) {
        gl_divert_mesh(c, mesh);
        return;
    }
    if (gl_count_stipple(c, mesh))
        gl_queue_mesh(c, &mesh->mesh);
}
