/* Texture environments, the colour sum and fog, as the uniforms of kernels/fragment.c. The five
 * older texture functions are all written as combiners, so the shader knows only those. */
#include "gl/draw/part.h"

#include <math.h>

static stage_combiner combiner(GLenum function, int count, stage_operand first, stage_operand third)
{
    const stage_operand previous = {.source = SOURCE_PREVIOUS};
    return (stage_combiner){function, 1, false, (uint8_t)count, {first, previous, third}};
}

/* Tables 3.22 and 3.23 of the specification. Channels that the texture lacks are left alone. */
static void plan_texture_function(GLenum mode, GLenum base, int index, stage_unit *unit)
{
    const bool is_rgb = base == GL_RGB || base == GL_RG || base == GL_RED;
    const stage_operand texel = {.source = (uint8_t)index};
    const stage_operand texel_alpha = {.source = (uint8_t)index, .alpha = true};
    const stage_operand constant = {.source = SOURCE_CONSTANT};
    if (mode == GL_DECAL) {
        if (is_rgb)
            unit->rgb = combiner(GL_REPLACE, 1, texel, texel);
        else if (base == GL_RGBA)
            unit->rgb = combiner(GL_INTERPOLATE, 3, texel, texel_alpha);
        return;
    }
    const stage_combiner function = mode == GL_BLEND
                                        ? combiner(GL_INTERPOLATE, 3, constant, texel)
                                        : combiner(mode, mode == GL_REPLACE ? 1 : 2, texel, texel);
    if (base != GL_ALPHA)
        unit->rgb = function;
    if (mode == GL_REPLACE || base == GL_INTENSITY)
        unit->alpha = function;
    else
        unit->alpha = combiner(GL_MODULATE, 2, texel, texel);
    if (is_rgb || base == GL_LUMINANCE)
        unit->alpha = (stage_combiner){0};
}

static unsigned source_of(GLenum source, int unit)
{
    switch (source) {
    case GL_TEXTURE:
        return (unsigned)unit;
    case GL_PRIMARY_COLOR:
        return SOURCE_PRIMARY;
    case GL_PREVIOUS:
        return SOURCE_PREVIOUS;
    case GL_CONSTANT:
        return SOURCE_CONSTANT;
    default:
        RSTI_ASSERT(source - GL_TEXTURE0 < MAX_TEXTURE_UNITS);
        return source - GL_TEXTURE0;
    }
}

static void plan_combiner(const gl_combiner *given, int unit, stage_combiner *planned)
{
    planned->function = given->function;
    planned->scale = given->scale;
    planned->operand_count = given->function == GL_REPLACE       ? 1
                             : given->function == GL_INTERPOLATE ? 3
                                                                 : 2;
    for (int i = 0; i < planned->operand_count; i++) {
        const GLenum operand = given->operands[i];
        planned->operands[i] = (stage_operand){
            .source = (uint8_t)source_of(given->sources[i], unit),
            .alpha = operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA,
            .inverted = operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA,
        };
    }
}

/* A bit for each. */
static unsigned sources_of(const stage_combiner *planned)
{
    unsigned sources = 0;
    for (int i = 0; i < planned->operand_count; i++)
        sources |= 1U << planned->operands[i].source;
    return sources;
}

/* Whether operands from 0 to 1 can give a result beyond that. */
static bool can_overflow(const stage_combiner *planned)
{
    return planned->scale != 1 ||
           (planned->function != GL_REPLACE && planned->function != GL_MODULATE &&
            planned->function != GL_INTERPOLATE);
}

static void plan_unit(const gl_unit_state *given, int index, gl_draw_part *part)
{
    fragment_stage *stage = &part->uniforms.fragment;
    stage_unit *unit = &stage->units[index];
    unit->sampler = plan_sampler(&part->sampled[index], given->level_bias);
    if (given->mode == GL_COMBINE) {
        plan_combiner(&given->rgb, index, &unit->rgb);
        if (given->rgb.function == GL_DOT3_RGBA) /* alpha is then the product, at its own scale */
            unit->alpha.scale = given->alpha.scale;
        else
            plan_combiner(&given->alpha, index, &unit->alpha);
    } else {
        plan_texture_function(given->mode, part->sampled[index].base_format, index, unit);
    }
    const unsigned sources = sources_of(&unit->rgb) | sources_of(&unit->alpha);
    const uint8_t textures = (uint8_t)(sources & ((1U << MAX_TEXTURE_UNITS) - 1));
    if (textures & ~part->complete_units) /* ARB_texture_env_crossbar: it is then as if disabled */
        return;
    bool reads_floats = false;
    for (unsigned left = textures; left; left &= left - 1)
        reads_floats = reads_floats || part->sampled[__builtin_ctz(left)].is_float;
    unit->rgb.clamps = stage->clamps && (reads_floats || can_overflow(&unit->rgb));
    const stage_combiner *of_alpha = unit->rgb.function == GL_DOT3_RGBA ? &unit->rgb : &unit->alpha;
    unit->alpha.clamps = stage->clamps && (reads_floats || can_overflow(of_alpha));
    if (sources >> SOURCE_CONSTANT & 1) {
        stage->uses_constants = true;
        gl_load_color(given->color, stage->clamps, unit->color);
    }
    stage->sampled_units |= textures;
    stage->combining_units |= (uint8_t)(1U << index);
}

static void plan_fog(const gl_fog_state *fog, fragment_stage *stage)
{
    const double log2_e = 1.4426950408889634;
    stage->fog_mode = fog->mode;
    gl_load_color(fog->color, stage->clamps, stage->fog_color);
    if (fog->mode == GL_LINEAR) {
        const float inverse = fog->end == fog->start ? 1 : 1 / (fog->end - fog->start);
        stage->fog_scale = -inverse;
        stage->fog_offset = fog->end * inverse;
    } else {
        stage->fog_scale = (float)(fog->density * (fog->mode == GL_EXP ? log2_e : sqrt(log2_e)));
    }
}

void gl_plan_fragment_stage(const gl_state *state, gl_draw_part *part)
{
    fragment_stage *stage = &part->uniforms.fragment;
    varying_needs *needs = &part->needs;
    const gl_lighting_state *lighting = &state->lighting;
    stage->clamps = gl_clamps(state->color.clamp_fragment_color, part->targets.float_colors);
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        if (part->complete_units >> i & 1)
            plan_unit(&state->texture.units[i], i, part);
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        const stage_unit *unit = &stage->units[i];
        const bool has_r = texture_dimensions(unit->sampler.kind) == 3 || unit->sampler.compares;
        if (stage->sampled_units >> i & 1)
            needs->coords[i] = COORD_S | COORD_T | (has_r ? COORD_R : 0);
    }
    if (state->fog.enabled)
        plan_fog(&state->fog, stage);
    needs->color = true;
    needs->fog = state->fog.enabled;
    needs->secondary_color = lighting->enabled && !part->program.stages[GLSL_VERTEX]
                                 ? lighting->color_control == GL_SEPARATE_SPECULAR_COLOR
                                 : state->fog.color_sum;
}

bool gl_describe_fragment_stage(const draw_uniforms *uniforms, rst_shader *shader)
{
    bool alpha_stands_alone = true;
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        const stage_unit *unit = &uniforms->fragment.units[i];
        const int first = uniforms->at.texcoord[i];
        const unsigned coords = uniforms->at.coords[i];
        alpha_stands_alone = alpha_stands_alone && unit->rgb.function != GL_DOT3_RGBA;
        if (first == ABSENT || !unit->sampler.needs_derivatives)
            continue;
        shader->derivatives |= ((UINT64_C(1) << texture_dimensions(unit->sampler.kind)) - 1)
                               << first;
        if (coords & COORD_Q)
            shader->derivatives |= UINT64_C(1) << (first + coord_count(coords) - 1);
    }
    return alpha_stands_alone;
}
