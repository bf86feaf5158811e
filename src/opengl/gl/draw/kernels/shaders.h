/* What the kernels share. Each step is a loop over the whole batch, so asking whether it is
 * switched on costs once for 128 lanes. */
#ifndef RASTRUM_GL_DRAW_KERNELS_SHADERS_H
#define RASTRUM_GL_DRAW_KERNELS_SHADERS_H

#include "gl/draw/uniforms.h"
#include "simd/lanes.h"

#include <stdalign.h>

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

INLINE void negate_lanes(rst_lanes lanes, int vectors)
{
    for (int v = 0; v < vectors; v++)
        store_lanes(lanes, v, -load_lanes(lanes, v));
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

static inline void dot_with(const float row[4], rst_lanes in[4], int vectors, rst_lanes out)
{
    const vfloat3 xyz = splat_three(row);
    const float w = row[3];
    for (int v = 0; v < vectors; v++)
        store_lanes(out, v, v3_dot(xyz, load_three(in, v)) + w * load_lanes(in[3], v));
}

/* Of the pixel's centre, in OpenGL's window. */
INLINE vfloat window_y(const rst_fragment_batch *batch, const draw_uniforms *u, int v)
{
    return (float)u->fragments.height - load_lanes(batch->y, v);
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

/* What comes after any vertex stage. */
void finish_vertices(rst_vertex_batch *batch) KERNEL(gl_finish_vertices);

/* Sets the colours of one face. */
void light_vertices(rst_vertex_batch *batch, eye_space *eye, int face) KERNEL(gl_light_vertices);

/* Applies the texture units to the primary colour, which gives target 0's. It may be asked for
 * alpha alone. It changes the texture coordinates. */
void apply_textures(rst_fragment_batch *batch, bool alpha_only) KERNEL(gl_apply_textures);

/* Gives a lookup that has OpenGL's coordinates its texture and bias, and makes it. The channels may
 * lie in `room`. */
void sample_texels(rst_batch_shape shape, const stage_sampler *sampler, rst_lookup *lookup,
                   rst_lanes room[4], const float *channels[4]) KERNEL(gl_sample_texels);

/* A glsl_look_up, whose `user` is a program_samplers. */
void look_up_for_program(const void *user, const glsl_lookup *lookup, rst_lanes room[4],
                         const float *channels[4]) KERNEL(gl_look_up_for_program);

/* What comes before and after any fragment stage. The first leaves the colours that are to be used
 * in the front's varyings. */
void start_fragments(rst_fragment_batch *batch) KERNEL(gl_start_fragments);
void finish_fragments(rst_fragment_batch *batch) KERNEL(gl_finish_fragments);

/* A program's stages. */
void run_vertex_shader(rst_vertex_batch *batch) KERNEL(gl_run_vertex_shader);
void run_fragment_shader(rst_fragment_batch *batch) KERNEL(gl_run_fragment_shader);
void run_cut_out_shader(rst_fragment_batch *batch) KERNEL(gl_run_cut_out_shader);

/* The lanes that a code reads and writes. */
INLINE int whole_lines(int count)
{
    return (count + 15) / 16 * 16;
}

INLINE void run_code(const shader_stages *stages, const glsl_code *code, const glsl_word *prepared,
                     const glsl_lanes *lanes, rst_batch_shape shape)
{
    const program_samplers samplers = {stages->samplers, stages->sampler_count, shape.isa};
    glsl_run(code, &(glsl_batch){shape.count, lanes, prepared, look_up_for_program, &samplers},
             shape.isa);
}

INLINE const float *zero_or_one(bool is_one)
{
    static const float values[2] = {0, 1};
    return &values[is_one];
}

/* What a port has if nothing gives it a value: a built-in vector is (0, 0, 0, 1), and all else 0.
 */
INLINE const float *absent_value(int port)
{
    const int first = port < PORT_POINT_SIZE  ? PORT_POSITION
                      : port < PORT_FRAG_DATA ? PORT_CLIP_VERTEX
                                              : PORT_FRAG_DATA;
    const bool is_vector = port < PORT_FOG_FRAG_COORD || port >= PORT_FRAG_DATA;
    return zero_or_one(is_vector && (port - first) % 4 == 3);
}

#endif
