/* Texture lookups, for the texture units and for programs alike. The core wraps and filters. Here
 * are the things that only OpenGL has: 1D and rectangle textures, and swizzles. */
#include "gl/draw/kernels/shaders.h"

static const rst_lanes zeros, ones = {[0 ... RST_BATCH - 1] = 1};

/* From texels to the core's 0 to 1. The core will multiply by the size again, and must not come out
 * just short of a whole number, in the texel before. So such a quotient is rounded up. */
static void divide_by_size(const float **lanes, int vectors, float size, rst_lanes room)
{
    if (!*lanes)
        return;
    for (int v = 0; v < vectors; v++) {
        const vfloat texels = load_lanes(*lanes, v);
        const vfloat quotient = texels / size;
        const vfloat next = (vfloat)vi_wrapping_add((vint)quotient, vi_splat(1));
        store_lanes(room, v, vf_select(vf_less(quotient * size, texels), next, quotient));
    }
    *lanes = room;
}

INLINE void apply_swizzle(gl_swizzle swizzle, rst_lanes room[4], const float *channels[4])
{
    const float *sources[] = {
        room[0], room[1], room[2], room[3], [FROM_ZERO] = zeros, [FROM_ONE] = ones};
    UNROLL
    for (int k = 0; k < 4; k++)
        channels[k] = sources[swizzle.from[k]];
}

/* For a lookup whose coordinates or reference the core cannot take as they are. */
static void adapt_and_look_up(rst_batch_shape shape, const stage_sampler *sampler,
                              rst_lookup lookup, rst_lanes room[4])
{
    const int vectors = vectors_in(shape.count);
    rst_lanes coordinates[2], ddx[2], ddy[2], reference;
    for (int k = 0; sampler->kind == TEXTURE_RECTANGLE && k < 2; k++) {
        divide_by_size(&lookup.coordinates[k], vectors, sampler->size[k], coordinates[k]);
        divide_by_size(&lookup.ddx[k], vectors, sampler->size[k], ddx[k]);
        divide_by_size(&lookup.ddy[k], vectors, sampler->size[k], ddy[k]);
    }
    if (sampler->kind == TEXTURE_1D) { /* which is one row, to be read along its middle */
        fill_lanes(coordinates[1], vectors, 0.5F);
        lookup.coordinates[1] = coordinates[1];
        lookup.ddx[1] = lookup.ddy[1] = NULL;
    }
    if (lookup.reference && sampler->clamps_reference) {
        for (int v = 0; v < vectors; v++)
            store_lanes(reference, v, vf_saturate(load_lanes(lookup.reference, v)));
        lookup.reference = reference;
    }
    rst_batch_look_up(shape, &lookup, room);
}

void sample_texels(rst_batch_shape shape, const stage_sampler *sampler, rst_lookup *lookup,
                   rst_lanes room[4], const float *channels[4])
{
    lookup->texture = sampler->texture;
    lookup->bias = sampler->bias;
    if (sampler->kind == TEXTURE_RECTANGLE || sampler->kind == TEXTURE_1D || lookup->reference)
        adapt_and_look_up(shape, sampler, *lookup, room);
    else
        rst_batch_look_up(shape, lookup, room);
    apply_swizzle(sampler->swizzle, room, channels);
}

static void filter(rst_batch_shape shape, const stage_sampler *sampler, const glsl_lookup *given,
                   rst_lanes room[4], const float *channels[4])
{
    rst_lookup lookup; /* not cleared first, which would take longer than filling it in */
    lookup.level = given->level;
    lookup.lane_bias = given->bias;
    lookup.reference = given->reference;
    for (int k = 0; k < 3; k++) {
        lookup.coordinates[k] = given->coordinates[k];
        lookup.ddx[k] = given->ddx[k];
        lookup.ddy[k] = given->ddy[k];
        lookup.offset[k] = (int)given->offset[k];
    }
    sample_texels(shape, sampler, &lookup, room, channels);
    /* A depth mode of GL_ALPHA would leave nothing of the comparison. */
    if (given->kind == GLSL_LOOKUP_COMPARISON && sampler->swizzle.from[0] == FROM_ZERO &&
        sampler->swizzle.from[3] == 0)
        channels[0] = channels[3];
}

INLINE vint integer_level(const glsl_lookup *lookup, int v)
{
    return lookup->level ? (vint)load_lanes(lookup->level, v) : vi_splat(0);
}

static void fetch(rst_batch_shape shape, const stage_sampler *sampler, const glsl_lookup *lookup,
                  rst_lanes room[4], const float *channels[4])
{
    int32_t levels[RST_BATCH];
    for (int v = 0; v < vectors_in(shape.count); v++) {
        const vint level = integer_level(lookup, v);
        /* The core may have more levels than are sampled, and those are not kept up to date. */
        vi_store(&levels[v * LANES],
                 vi_select(vi_less(level, vi_splat(sampler->level_count)), level, vi_splat(-1)));
    }
    const float *const *place = lookup->coordinates;
    rst_batch_fetch(shape, sampler->texture, (const void *)place[0], (const void *)place[1],
                    (const void *)place[2], levels, room);
    apply_swizzle(sampler->swizzle, room, channels);
}

/* The size that the level would have, whether or not it exists. */
static void measure(const stage_sampler *sampler, const glsl_lookup *lookup, rst_lanes room[4],
                    const float *channels[4])
{
    const int vectors = vectors_in(lookup->count);
    for (int v = 0; v < vectors; v++) {
        const vint level = vi_min(vi_max(integer_level(lookup, v), vi_splat(0)), vi_splat(31));
        for (int k = 0; k < 3; k++)
            store_lanes(room[k], v,
                        (vfloat)vi_max(vi_splat(sampler->size[k]) >> level, vi_splat(1)));
    }
    apply_swizzle((gl_swizzle){{0, 1, 2, FROM_ZERO}}, room, channels);
}

void look_up_for_program(const void *user, const glsl_lookup *lookup, rst_lanes room[4],
                         const float *channels[4])
{
    const program_samplers *all = user;
    const rst_batch_shape shape = {lookup->count, all->isa};
    const stage_sampler *sampler =
        lookup->sampler < all->count ? &all->items[lookup->sampler] : NULL;
    if (!sampler || !sampler->texture) { /* section 3.11.2; its size is 0 */
        const gl_swizzle black = {{FROM_ZERO, FROM_ZERO, FROM_ZERO, FROM_ONE}};
        apply_swizzle(black, room, channels);
    } else if (lookup->kind == GLSL_LOOKUP_SIZE) {
        measure(sampler, lookup, room, channels);
    } else if (lookup->kind == GLSL_LOOKUP_FETCH) {
        fetch(shape, sampler, lookup, room, channels);
    } else {
        filter(shape, sampler, lookup, room, channels);
    }
}
