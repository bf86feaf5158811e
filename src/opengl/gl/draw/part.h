/* What the files of this folder share. A draw is worked out in two steps. The first is done when
 * the state has changed, and finds what the fragment stage does and needs. The second also depends
 * on what is drawn, and gives the layout, the vertex stage, and the core's shader and state. */
#ifndef RASTRUM_GL_DRAW_PART_H
#define RASTRUM_GL_DRAW_PART_H

#include "gl/draw.h"
#include "gl/draw/uniforms.h"
#include "gl/framebuffers.h"
#include "gl/programs.h"
#include "gl/textures.h"
#include "platform/array.h"

/* The first three are also the numbers of a primitive's vertices. */
typedef enum draw_shape {
    SHAPE_UNKNOWN,
    SHAPE_POINTS,
    SHAPE_LINES,
    SHAPE_TRIANGLES,
    SHAPE_BITMAP,
    SHAPE_COLORS,
    SHAPE_DEPTHS,
} draw_shape;

/* What must come out of the vertex stage. */
typedef struct varying_needs {
    bool color, secondary_color, back_colors, fog, point_size, stroke;
    uint8_t coords[MAX_TEXTURE_UNITS];
    uint8_t clip_planes; /* a bit for each */
    bool shader_sizes_points;
    /* Only for a fragment shader. */
    bool secondary_alpha, point_coord, clip_position, facing, primitive_id;
    uint8_t read_distances;
    uint64_t named; /* a bit for each port from PORT_VARYING on */
} varying_needs;

/* Bytes in the memory of the pass with that number. */
typedef struct pass_block {
    const void *bytes;
    size_t size;
    uint64_t pass;
} pass_block;

/* What glsl_prepare last gave, and what from. */
typedef struct prepared_code {
    const glsl_code *code;
    uint64_t version;
    pass_block block;
} prepared_code;

enum { PROGRAM_CODES = 3 }; /* vertex, fragment and cut-out */

typedef struct program_plan {
    gl_executable *executable;         /* held; NULL if no program is in use */
    glsl_program *stages[GLSL_STAGES]; /* its program, or NULL where the stage is fixed */

    /* The first step's results. */
    glsl_ports fragment_outputs; /* that matter */
    uint32_t used_samplers;
    uint64_t mipmapped;
    shader_stage fragment;
    bool reads_vertex_ids;

    /* Those of each draw. */
    stage_sampler samplers[GLSL_MAX_SAMPLERS];
    void *textures[GLSL_MAX_SAMPLERS]; /* for gl_use, or NULL */
    pass_block kept_samplers;
    prepared_code prepared[PROGRAM_CODES];
    array work; /* words */
} program_plan;

/* The caller's array for selection or for feedback. */
typedef struct result_buffer {
    void *items;
    GLsizei size, used;
    bool given, overflowed;
} result_buffer;

typedef struct selection {
    result_buffer buffer;
    GLuint names[MAX_NAME_DEPTH];
    int name_count, hit_count;
    bool hit;
    float nearest, farthest;
} selection;

typedef struct occlusion_query {
    gl_resource resource;
    GLuint name;
    uint64_t samples;
} occlusion_query;

typedef struct gl_draw_part {
    const draw_kernels *shaders;

    /* The first step's results. */
    gl_targets targets;
    bool shades; /* a fragment's colour matters */
    uint8_t enabled_units, complete_units;
    gl_sampled sampled[MAX_TEXTURE_UNITS];
    varying_needs needs;
    uint64_t wanted_attributes;
    program_plan program;

    /* The second's, and what they are for. */
    draw_shape shape;
    uint8_t projective_units;
    bool hidden, matrices_known;
    uint64_t read_attributes;
    rst_shader shader;
    rst_state state;
    draw_uniforms uniforms;
    size_t uniform_size; /* as far as they are read */
    vertex_inputs inputs;

    GLenum render_mode, feedback_type;
    selection selection;
    result_buffer feedback;

    gl_names queries;
    occlusion_query *active_query; /* held */

    rst_vertex_batch batch; /* for gl_visit_primitives */
} gl_draw_part;

static inline draw_shape gl_mesh_shape(rst_mode mode)
{
    if (mode == RST_MODE_POINTS)
        return SHAPE_POINTS;
    return mode >= RST_MODE_LINES ? SHAPE_LINES : SHAPE_TRIANGLES;
}

static inline void gl_load_color(const float given[4], bool clamps, float color[4])
{
    for (int k = 0; k < 4; k++)
        color[k] = clamps ? (float)gl_clamp(given[k], 0, 1) : given[k];
}

/* shape_plan.c. The second step, unless it has been taken for the same, and then the program's
 * values. False if there is nothing to draw, perhaps after an error. */
bool gl_plan_shape(gl_context *c, draw_shape shape, unsigned projective_units);

/* Has those units' coordinates divided by q. */
void gl_add_projection(const gl_draw_part *part, unsigned units, varying_needs *needs);

/* draw.c */
void gl_queue_mesh(gl_context *c, const gl_mesh *mesh);

/* layout.c. The second sets the shader's count and masks, but for the sprites' and derivatives. */
varying_layout gl_lay_out_varyings(const varying_needs *needs);
void gl_describe_varyings(const varying_layout *at, bool flat_shading, rst_shader *shader);

/* These two are for a program, and for a layout that the core has room for. */
void gl_connect_ports(const varying_needs *needs, const varying_layout *at, shader_stages *stages);
void gl_qualify_varyings(const glsl_program *program, const shader_stages *stages,
                         rst_shader *shader);

/* program_plan.c. In this order for each draw. The first takes up the program in use, if any; it
 * and the last two are false after an error. Sampling may end the pass. */
bool gl_follow_program(gl_context *c);
void gl_choose_samplers(program_plan *plan);
void gl_sample_for_program(gl_context *c, uint32_t used);
bool gl_use_program(gl_context *c);
bool gl_load_program(gl_context *c);

shader_stage gl_plan_shader(glsl_program *program, glsl_stage which, const glsl_needs *needs);

/* The words last until the next call. NULL after the error. */
const glsl_word *gl_prepare_code(gl_context *c, const glsl_code *code);

/* vertex_shader.c. Planning it comes after gl_connect_ports. */
void gl_add_vertex_shader_needs(const gl_state *state, const glsl_program *program,
                                varying_needs *needs);
unsigned gl_shader_projective_units(const glsl_program *program, const varying_needs *needs);
void gl_plan_vertex_shader(const gl_state *state, glsl_program *program, bool float_colors,
                           draw_uniforms *uniforms);
uint64_t gl_attributes_read_by(const glsl_code *code);

/* In place of gl_load_matrices. */
void gl_load_clip_planes(const gl_context *c, const draw_uniforms *uniforms, vertex_inputs *inputs);

/* fragment_shader.c. The second adds to the part's needs. The third belongs to the second step, and
 * adds to what the rules have made of the core's shader. */
void gl_choose_fragment_outputs(const gl_state *state, gl_draw_part *part);
void gl_choose_fragment_code(gl_draw_part *part);
void gl_plan_fragment_shader(gl_draw_part *part);

/* vertex_stage.c. The stage must start as zeros, and so must all that the planners below fill. */
uint64_t gl_attributes_for(const gl_state *state, const varying_needs *needs);
void gl_plan_vertex_stage(const gl_state *state, const varying_layout *at, bool float_colors,
                          vertex_stage *stage);
void gl_load_matrices(const gl_context *c, const draw_uniforms *uniforms, vertex_inputs *inputs);

/* After the matrices. Of the `wanted` attributes, those that are not `given` become constants. */
void gl_load_attributes(gl_state *state, uint64_t wanted, uint64_t given, vertex_inputs *inputs);
void gl_load_constant(vertex_inputs *inputs, gl_attribute attribute, const float value[4]);

/* Of the units that `needs` names, those whose q may not be 1. */
unsigned gl_projective_units(const gl_context *c, const varying_needs *needs, const gl_mesh *mesh);
uint8_t gl_enabled_clip_planes(const gl_state *state);

/* fragment_stage.c. Plans the stage for the part's textures and targets, and says what it needs. */
void gl_plan_fragment_stage(const gl_state *state, gl_draw_part *part);

/* Sets the shader's derivatives, and says whether the stage can give its alpha alone. */
bool gl_describe_fragment_stage(const draw_uniforms *uniforms, rst_shader *shader);

/* fragment_state.c: chapter 4 of the specification. */
bool gl_colors_matter(const gl_state *state, const gl_targets *targets);
unsigned gl_channels_that_matter(const gl_state *state, const gl_targets *targets, int target);

/* Whether a fragment's alpha may take it, or some of its samples, away. */
bool gl_alpha_decides(const gl_state *state, const gl_targets *targets);
void gl_translate_fragment_state(const gl_state *state, const gl_targets *targets, rst_state *core,
                                 fragment_rules *rules);

static inline bool gl_multisamples(const gl_state *state, const gl_targets *targets)
{
    return targets->samples > 1 && state->multisample.enabled;
}

/* raster_state.c: chapter 3. The first leaves out sizes and offsets, which feedback ignores. */
void gl_plan_primitives(const gl_state *state, primitive_rules *rules);

/* For the part's shape: sets the core's state, the rules and `hidden`, and adds to the needs. */
void gl_translate_raster_state(const gl_state *state, gl_draw_part *part, varying_needs *needs);

/* Of the square in which a point of that size shows. */
float gl_point_side(const draw_uniforms *uniforms, float size);

/* primitives.c. Runs the vertex stage now, and shows each primitive in turn as a geometry shader
 * would see it. */
void gl_visit_primitives(gl_context *c, const gl_mesh *mesh, const draw_uniforms *uniforms,
                         const vertex_inputs *inputs,
                         void (*visit)(void *user, const rst_primitive *primitive), void *user);

static inline uint32_t gl_instance_count(const gl_mesh *mesh)
{
    return mesh->instance_count ? mesh->instance_count : 1;
}

uint32_t gl_primitive_count(const rst_mesh *mesh);

/* Whether the primitive goes on from the one before, so that its stipple does. */
bool gl_continues(const gl_mesh *mesh, uint32_t primitive);

enum { MAX_CLIPPED = 3 + 6 + MAX_CLIP_PLANES };

/* Cuts a point, a line or a triangle in place, and counts the vertices that are left. Only a
 * triangle can gain any, up to MAX_CLIPPED. */
int gl_clip(const draw_uniforms *uniforms, rst_vertex *vertices, int count);
void gl_to_window(const primitive_rules *rules, const rst_vertex *vertex, float window[3]);

/* Culls a primitive, gives its vertices the colours that are to be seen as their front ones, and
 * applies the polygon mode and offset. It hands on points and lines clipped, and a triangle whole,
 * with room to clip it. */
void gl_split_primitive(const rst_primitive *primitive,
                        void (*take)(void *user, rst_vertex *vertices, int count), void *user);

/* strokes.c: the geometry shader. */
void gl_emit_strokes(const rst_primitive *primitive, rst_emitter *emitter);

/* Sets the inputs' stipple counters, if any is not 0. False after an error. */
bool gl_count_stipple(gl_context *c, const gl_mesh *mesh);

/* render_mode.c */
void gl_divert_mesh(gl_context *c, const gl_mesh *mesh);
void gl_note_hit(gl_context *c, float depth);

#endif
