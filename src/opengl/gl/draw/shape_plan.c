/* The second step of part.h: for what is drawn, the rules, the layout and the stages, and from
 * those the core's shader and state. */
#include "gl/draw/part.h"

#include <string.h>

void gl_add_projection(const gl_draw_part *part, unsigned units, varying_needs *needs)
{
    for (; units; units &= units - 1)
        if (part->uniforms.fragment.units[__builtin_ctz(units)].sampler.kind != TEXTURE_CUBE)
            needs->coords[__builtin_ctz(units)] |= COORD_Q;
}

static void add_sprite(int first, unsigned coords, rst_shader *shader)
{
    const int has_s = coords & COORD_S ? 1 : 0;
    shader->sprite_across |= varying_span(first, has_s);
    shader->sprite_down |= varying_span(first, coords & COORD_T ? 1 : 0) << has_s;
}

static void choose_shaders(gl_draw_part *part)
{
    const draw_uniforms *u = &part->uniforms;
    const fragment_rules *rules = &u->fragments;
    rst_shader *shader = &part->shader;
    shader->vertex = u->shaders.vertex.code ? part->shaders->program_vertex : part->shaders->vertex;
    shader->geometry = u->at.stroke != ABSENT ? gl_emit_strokes : NULL;
    shader->discards = rules->smooth_points || rules->smooth_lines || rules->stipples_lines ||
                       rules->stipples_polygons;
    shader->writes_depth = part->shape == SHAPE_DEPTHS;
    shader->varyings_only =
        !shader->discards && !shader->geometry && u->at.color[FACE_BACK] == ABSENT &&
        u->at.secondary_color[FACE_BACK] == ABSENT && part->shape < SHAPE_COLORS;
    for (unsigned left = rules->sprite_units; left; left &= left - 1)
        add_sprite(u->at.texcoord[__builtin_ctz(left)], u->at.coords[__builtin_ctz(left)], shader);
    add_sprite(u->at.point_coord, COORD_S | COORD_T, shader);
    if (part->program.stages[GLSL_FRAGMENT]) {
        gl_plan_fragment_shader(part);
        return;
    }
    if (part->shades || shader->discards || shader->writes_depth)
        shader->fragment = part->shaders->fragment;
    if (gl_describe_fragment_stage(u, shader) && part->state.alpha_test && !shader->discards &&
        !shader->geometry)
        shader->cut_out = part->shaders->cut_out;
}

/* A rectangle's vertex stage only hands on the raster position's values, whatever the program. */
static void keep_raster_values(varying_needs *needs)
{
    needs->color |= needs->secondary_color;
    needs->back_colors = needs->secondary_alpha = needs->point_coord = false;
    needs->clip_planes = needs->read_distances = 0;
    needs->named = 0;
}

/* The core compares the uniforms for every draw, and copies them if they differ. */
static size_t size_in_use(const draw_uniforms *u)
{
    if (u->shaders.vertex.code)
        return u->shaders.fragment.code ? offsetof(draw_uniforms, fragment)
                                        : offsetof(draw_uniforms, vertex);
    for (size_t units = MAX_TEXTURE_UNITS; units > 0; units--)
        if (u->at.coords[units - 1])
            return offsetof(draw_uniforms, vertex.texgen) + units * sizeof(stage_texgen);
    return offsetof(draw_uniforms, vertex.lights) +
           (size_t)u->vertex.light_count * sizeof(stage_light);
}

static void plan_stages(const gl_state *state, const varying_needs *needs, gl_draw_part *part)
{
    draw_uniforms *u = &part->uniforms;
    const program_plan *program = &part->program;
    const bool is_rectangle = part->shape >= SHAPE_BITMAP;
    gl_describe_varyings(&u->at, is_rectangle || state->lighting.shade_model == GL_FLAT,
                         &part->shader);
    if (program->executable)
        gl_connect_ports(needs, &u->at, &u->shaders);
    if (program->executable && !is_rectangle)
        gl_qualify_varyings(program->executable->linked, &u->shaders, &part->shader);
    u->primitives.flat = part->shader.flat;
    u->primitives.linear = part->shader.linear;
    part->read_attributes = part->wanted_attributes;
    if (program->stages[GLSL_VERTEX] && !is_rectangle) {
        gl_plan_vertex_shader(state, program->stages[GLSL_VERTEX], part->targets.float_colors, u);
        part->read_attributes = gl_attributes_read_by(u->shaders.vertex.code);
    } else if (!is_rectangle) {
        gl_plan_vertex_stage(state, &u->at, part->targets.float_colors, &u->vertex);
    }
    choose_shaders(part);
    part->uniform_size = size_in_use(u);
}

static void plan_shape(const gl_state *state, gl_draw_part *part)
{
    part->hidden = part->matrices_known = false;
    /* The core compares these byte by byte. */
    draw_uniforms *u = &part->uniforms;
    memset(&part->shader, 0, sizeof part->shader);
    memset(&part->state, 0, sizeof part->state);
    memset(u, 0, offsetof(draw_uniforms, fragment));
    memset(&u->vertex, 0, sizeof u->vertex);

    varying_needs needs = part->needs;
    gl_add_projection(part, part->projective_units, &needs);
    if (part->render_mode != GL_RENDER) {
        gl_plan_primitives(state, &u->primitives);
    } else if (part->shape >= SHAPE_BITMAP) {
        keep_raster_values(&needs);
        part->state.depth_zero_to_one = true;
    } else {
        gl_translate_raster_state(state, part, &needs);
    }
    gl_translate_fragment_state(state, &part->targets, &part->state, &u->fragments);
    u->at = gl_lay_out_varyings(&needs);
    if (u->at.count <= RST_MAX_VARYINGS)
        plan_stages(state, &needs, part);
}

bool gl_plan_shape(gl_context *c, draw_shape shape, unsigned projective_units)
{
    gl_draw_part *part = c->draw;
    if (part->program.stages[GLSL_FRAGMENT]) /* which divides for itself */
        projective_units = 0;
    if (shape != part->shape || projective_units != part->projective_units) {
        part->shape = shape;
        part->projective_units = (uint8_t)projective_units;
        plan_shape(&c->state, part);
    }
    if (part->uniforms.at.count > RST_MAX_VARYINGS) {
        return gl_error(c, GL_INVALID_OPERATION,
                        "the draw needs %d floats of varyings, and there is room for %d: beside "
                        "the program's own, each clip plane takes 1, a point's size 1, the back "
                        "colours 4 each, and smoothing or a line stipple %d",
                        part->uniforms.at.count, RST_MAX_VARYINGS, STROKE_VALUES);
    }
    return !part->hidden && (!part->program.executable || gl_load_program(c));
}
