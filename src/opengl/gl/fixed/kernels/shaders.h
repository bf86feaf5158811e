/* What the kernels share. Each step is a loop over the whole batch, so asking whether it is
 * switched on costs once for 128 lanes. */
#ifndef RASTRUM_GL_FIXED_KERNELS_SHADERS_H
#define RASTRUM_GL_FIXED_KERNELS_SHADERS_H

#include "gl/fixed/uniforms.h"
#include "simd/lanes.h"

INLINE void fill_lanes(rst_lanes lanes, int vectors, float value)
{
    for (int v = 0; v < vectors; v++)
        store_lanes(lanes, v, vf_splat(value));
}

INLINE void copy_lanes(rst_lanes to, int vectors, const rst_lanes from)
{
    for (int v = 0; v < vectors; v++)
        store_lanes(to, v, load_lanes(from, v));
}

INLINE void saturate_lanes(rst_lanes *lanes, int count, int vectors)
{
    for (int k = 0; k < count; k++)
        for (int v = 0; v < vectors; v++)
            store_lanes(lanes[k], v, vf_saturate(load_lanes(lanes[k], v)));
}

INLINE vfloat3 splat_three(const float values[3])
{
    return v3_splat(values[0], values[1], values[2]);
}

/* An attribute, which has either lanes or one value for all. */
typedef struct input {
    rst_lanes *lanes;
    const float *constant;
} input;

INLINE input input_of(rst_vertex_batch *batch, int attribute)
{
    const vertex_inputs *inputs = batch->vertex_uniforms;
    const int source = inputs->sources[attribute];
    if (source < RST_MAX_ATTRIBUTES)
        return (input){batch->attribute[source], NULL};
    return (input){NULL, inputs->constants[source - RST_MAX_ATTRIBUTES]};
}

INLINE vfloat load_input(input in, int component, int v)
{
    return in.constant ? vf_splat(in.constant[component]) : load_lanes(in.lanes[component], v);
}

INLINE vfloat3 load_three_inputs(input in, int v)
{
    return in.constant ? splat_three(in.constant) : load_three(in.lanes, v);
}

/* A batch in eye space. Each member is set only if the stage needs it. */
typedef struct eye_space {
    rst_lanes position[4], normal[3], reflection[3];
} eye_space;

void shade_fixed_vertices(rst_vertex_batch *batch) KERNEL(gl_shade_fixed_vertices);

/* Sets the colours of one face. */
void light_vertices(rst_vertex_batch *batch, eye_space *eye, int face) KERNEL(gl_light_vertices);

/* Applies the texture units to the primary colour, which gives target 0's. It may be asked for
 * alpha alone. It changes the texture coordinates. */
void apply_textures(rst_fragment_batch *batch, bool alpha_only) KERNEL(gl_apply_textures);

/* Completes a lookup that has OpenGL's coordinates, which it may point elsewhere, and makes it. The
 * channels may lie in `room`. */
void sample_texels(rst_batch_shape shape, const stage_sampler *sampler, rst_lookup *lookup,
                   rst_lanes room[4], const float *channels[4]) KERNEL(gl_sample_texels);

/* A glsl_look_up, whose `user` is a program_samplers. */
void look_up_for_program(const void *user, const glsl_lookup *lookup, rst_lanes room[4],
                         const float *channels[4]) KERNEL(gl_look_up_for_program);

/* What comes before and after any fragment stage. The first leaves the colours that are to be used
 * in the front's varyings. */
void start_fragments(rst_fragment_batch *batch) KERNEL(gl_start_fragments);
void apply_coverage(rst_fragment_batch *batch) KERNEL(gl_apply_coverage);

#endif
