/* The texture units (sections 3.8.13 and 3.8.15). Every lookup comes first, since a combiner may
 * read any unit's texels. */
#include "gl/draw/kernels/shaders.h"

/* Divides the first `count` varyings by the next, q. The change of s / q is (ds - dq s / q) / q. */
static void project(rst_fragment_batch *batch, int first, int count, int differentiated)
{
    const int q = first + count;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vfloat inverse = 1.0F / load_lanes(batch->varying[q], v);
        for (int k = first; k < q; k++) {
            const vfloat value = load_lanes(batch->varying[k], v) * inverse;
            store_lanes(batch->varying[k], v, value);
            for (int axis = 0; k < first + differentiated && axis < 2; axis++) {
                rst_lanes *change = axis == 0 ? batch->ddx : batch->ddy;
                store_lanes(change[k], v,
                            (load_lanes(change[k], v) - value * load_lanes(change[q], v)) *
                                inverse);
            }
        }
    }
}

static void look_up(rst_fragment_batch *batch, int index, rst_lanes room[4],
                    const float *channels[4])
{
    const draw_uniforms *u = batch->uniforms;
    const stage_sampler *sampler = &u->fragment.units[index].sampler;
    const int first = u->at.texcoord[index];
    const int dimensions = texture_dimensions(sampler->kind);
    const int differentiated = sampler->needs_derivatives ? dimensions : 0;
    if (u->at.coords[index] & COORD_Q)
        project(batch, first, u->at.coords[index] & COORD_R ? 3 : 2, differentiated);
    rst_lookup lookup = {.reference = sampler->compares ? batch->varying[first + 2] : NULL};
    for (int k = 0; k < dimensions; k++)
        lookup.coordinates[k] = batch->varying[first + k];
    for (int k = 0; k < differentiated; k++) {
        lookup.ddx[k] = batch->ddx[first + k];
        lookup.ddy[k] = batch->ddy[first + k];
    }
    sample_texels((rst_batch_shape){batch->count, batch->isa}, sampler, &lookup, room, channels);
}

/* The lanes of every source's four channels. */
typedef struct sources {
    int vectors;
    const float *channels[SOURCE_CONSTANT + 1][4];
} sources;

/* `room` is used if the operand is inverted. */
static const float *operand_lanes(const sources *from, stage_operand operand, int channel,
                                  rst_lanes room)
{
    const float *lanes = from->channels[operand.source][operand.alpha ? 3 : channel];
    if (!operand.inverted)
        return lanes;
    for (int v = 0; v < from->vectors; v++)
        store_lanes(room, v, 1.0F - load_lanes(lanes, v));
    return room;
}

INLINE vfloat combined(GLenum function, const float *const operands[3], int v)
{
    const vfloat a = load_lanes(operands[0], v);
    const vfloat b = load_lanes(operands[1], v);
    const vfloat c = load_lanes(operands[2], v);
    switch (function) {
    case GL_MODULATE:
        return a * b;
    case GL_ADD:
        return a + b;
    case GL_ADD_SIGNED:
        return a + b - 0.5F;
    case GL_SUBTRACT:
        return a - b;
    case GL_INTERPOLATE:
        return a * c + b * (1.0F - c);
    case GL_DOT3_RGB:
    case GL_DOT3_RGBA:
        return (a - 0.5F) * (b - 0.5F) * 4.0F; /* one of the three terms */
    default:
        return a;
    }
}

static void combine(const stage_combiner *combiner, const sources *from, int channel, rst_lanes out)
{
    rst_lanes room[3];
    const float *operands[3];
    operands[0] = operand_lanes(from, combiner->operands[0], channel, room[0]);
    for (int i = 1; i < 3; i++) {
        operands[i] = i < combiner->operand_count
                          ? operand_lanes(from, combiner->operands[i], channel, room[i])
                          : operands[0];
    }
    const int vectors = from->vectors;
    const GLenum function = combiner->function;
    if (function == GL_MODULATE) { /* by far the commonest, so it has a loop without the switch */
        for (int v = 0; v < vectors; v++)
            store_lanes(out, v, combined(GL_MODULATE, operands, v));
    } else {
        for (int v = 0; v < vectors; v++)
            store_lanes(out, v, combined(function, operands, v));
    }
}

static void scale_and_clamp(const stage_combiner *combiner, int vectors, rst_lanes *channel)
{
    for (int v = 0; combiner->scale != 1 && v < vectors; v++)
        store_lanes(*channel, v, load_lanes(*channel, v) * combiner->scale);
    if (combiner->clamps)
        saturate_lanes(channel, 1, vectors);
}

/* `color` may hold the previous colour. That is safe, since a channel is made only from the same
 * channel and from alpha, which comes last. */
static void apply_unit(const stage_unit *unit, sources *from, bool alpha_only, rst_lanes color[4])
{
    const GLenum function = unit->rgb.function;
    const int rgb_count = alpha_only || !function ? 0 : function == GL_DOT3_RGBA ? 4 : 3;
    for (int k = 0; rgb_count > 0 && k < 3; k++)
        combine(&unit->rgb, from, k, color[k]);
    const bool sums = rgb_count > 0 && (function == GL_DOT3_RGB || function == GL_DOT3_RGBA);
    for (int v = 0; sums && v < from->vectors; v++) {
        const vfloat3 terms = load_three(color, v);
        for (int k = 0; k < rgb_count; k++)
            store_lanes(color[k], v, terms.x + terms.y + terms.z);
    }
    for (int k = 0; k < rgb_count; k++) {
        scale_and_clamp(k < 3 ? &unit->rgb : &unit->alpha, from->vectors, &color[k]);
        from->channels[SOURCE_PREVIOUS][k] = color[k];
    }
    if (unit->alpha.function) {
        combine(&unit->alpha, from, 3, color[3]);
        scale_and_clamp(&unit->alpha, from->vectors, &color[3]);
        from->channels[SOURCE_PREVIOUS][3] = color[3];
    }
}

void apply_textures(rst_fragment_batch *batch, bool alpha_only)
{
    const draw_uniforms *u = batch->uniforms;
    const fragment_stage *stage = &u->fragment;
    rst_lanes *color = batch->out[0].color;
    rst_lanes texels[MAX_TEXTURE_UNITS][4];
    rst_lanes constant[4];
    sources from;
    from.vectors = vectors_in(batch->count);
    for (int k = 0; k < 4; k++) {
        from.channels[SOURCE_PRIMARY][k] = batch->varying[u->at.color[FACE_FRONT] + k];
        from.channels[SOURCE_PREVIOUS][k] = from.channels[SOURCE_PRIMARY][k];
        from.channels[SOURCE_CONSTANT][k] = constant[k];
    }
    for (unsigned left = stage->sampled_units; left; left &= left - 1) {
        const int unit = __builtin_ctz(left);
        look_up(batch, unit, texels[unit], from.channels[unit]);
    }
    for (unsigned left = stage->combining_units; left; left &= left - 1) {
        const stage_unit *unit = &stage->units[__builtin_ctz(left)];
        for (int k = 0; stage->uses_constants && k < 4; k++)
            fill_lanes(constant[k], from.vectors, unit->color[k]);
        apply_unit(unit, &from, alpha_only, color);
    }
    for (int k = alpha_only ? 3 : 0; k < 4; k++)
        if (from.channels[SOURCE_PREVIOUS][k] != color[k])
            copy_lanes(color[k], from.vectors, from.channels[SOURCE_PREVIOUS][k]);
}
