/* How a draw samples a texture, whether a texture unit asks or a program does. */
#ifndef RASTRUM_GL_DRAW_LOOKUPS_H
#define RASTRUM_GL_DRAW_LOOKUPS_H

#include "gl/textures.h"
#include "glsl/glsl.h"

/* All zeros stand for an incomplete texture. It has no padding, so that two compare as bytes. */
typedef struct stage_sampler {
    const rst_texture *texture;
    float bias;
    gl_swizzle swizzle;
    uint16_t size[3]; /* of the base level */
    uint8_t kind;     /* a gl_texture_kind */
    uint8_t level_count;
    bool compares, clamps_reference, needs_derivatives;
    uint8_t unused[5];
} stage_sampler;

/* `bias` is the texture unit's. */
static inline stage_sampler plan_sampler(const gl_sampled *sampled, float bias)
{
    return (stage_sampler){
        .texture = sampled->texture,
        .bias = (float)gl_clamp(bias, -MAX_LEVEL_BIAS, MAX_LEVEL_BIAS),
        .swizzle = sampled->swizzle,
        .size = {(uint16_t)sampled->width, (uint16_t)sampled->height, (uint16_t)sampled->depth},
        .kind = (uint8_t)sampled->kind,
        .level_count = (uint8_t)sampled->level_count,
        .compares = sampled->compares,
        .clamps_reference = !sampled->is_float,
        .needs_derivatives = sampled->needs_derivatives,
    };
}

/* The `user` of look_up_for_program. Those from `count` on need not exist. */
typedef struct program_samplers {
    const stage_sampler *items; /* in the order of the program's samplers */
    int count;
    rst_isa isa;
} program_samplers;

#endif
