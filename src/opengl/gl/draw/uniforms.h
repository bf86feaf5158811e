/* What the shaders are told. Three things are kept apart, so that either stage can be replaced:
 *
 *   the layout    says which varyings the stages exchange, and where they are
 *   the stages    vertex and fragment, each fixed or a shader, and knowing only itself and the
 * layout the rules     of rasterization and coverage, which hold whatever the stages are
 *
 * What often changes from one object to the next is in vertex_inputs. The rest is in draw_uniforms,
 * and draws that agree in that share their fragment batches. */
#ifndef RASTRUM_GL_DRAW_UNIFORMS_H
#define RASTRUM_GL_DRAW_UNIFORMS_H

#include "gl/draw/lookups.h"

enum { ABSENT = -1 };
enum { COORD_S = 1, COORD_T = 2, COORD_R = 4, COORD_Q = 8, ALL_COORDS = 15 };

/* Without an instruction for it, __builtin_popcount is a call, and every new layout makes many. */
static inline int coord_count(unsigned coords)
{
    static const uint8_t counts[ALL_COORDS + 1] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    return counts[coords];
}

/* The flat varyings that tell a fragment of its primitive, in window coordinates. */
enum {
    STROKE_CORNERS, /* 1, 2 or 3 */
    STROKE_X,       /* of a point's centre or a line's start */
    STROKE_Y,
    STROKE_DIRECTION_X, /* of length 1: the way in which a line is measured */
    STROKE_DIRECTION_Y,
    STROKE_SIZE,    /* a point's diameter or a line's length */
    STROKE_STIPPLE, /* the counter at a line's start */
    STROKE_FADE,
    STROKE_VALUES,
};

/* The first varying of each, or ABSENT. */
typedef struct varying_layout {
    int count;
    int color[FACES], secondary_color[FACES]; /* four values, and `secondary_size` */
    int secondary_size;
    int texcoord[MAX_TEXTURE_UNITS];
    uint8_t coords[MAX_TEXTURE_UNITS]; /* those of s, t, r and q that are there, in that order */
    int fog, point_size, stroke;
    int clip_distance, clip_count;
    /* Only for a fragment shader. */
    int named;         /* the varyings that the program declares, as far as they are read */
    int point_coord;   /* two values */
    int clip_position; /* z and w, for the slopes of gl_FragCoord */
    int facing;        /* as the core's, which does not know what a stroke is the outline of */
    int primitive_id;  /* an integer's bits, which the geometry shader sets */
} varying_layout;

/* A bit for each of so many varyings. */
static inline uint64_t varying_span(int first, int count)
{
    return first == ABSENT ? 0 : ((UINT64_C(1) << count) - 1) << first;
}

/* In eye space. */
typedef struct stage_light {
    bool positional, attenuated, spot, has_specular;
    float ambient[3], diffuse[3], specular[3];
    float position[3]; /* or the unit vector towards it */
    float attenuation[3];
    float spot_direction[3], spot_cosine, spot_exponent;
} stage_light;

typedef struct stage_texgen {
    GLenum modes[4]; /* 0 for a coordinate that is given */
    float planes[4][4];
} stage_texgen;

typedef struct vertex_stage {
    bool needs_eye, needs_normal, normalizes, reflects;
    bool lit, local_viewer, separate_specular, clamps_colors;
    bool fog_from_depth;
    int light_count;
    float ambient[3]; /* with that of the lights that reach everywhere alike */
    float point_size, point_attenuation[3];
    float clip_planes[MAX_CLIP_PLANES][4];
    /* These come last, so that those not in use can be left off. */
    stage_light lights[MAX_LIGHTS];
    stage_texgen texgen[MAX_TEXTURE_UNITS];
} vertex_stage;

/* The core's vertex_uniforms. Only the constants that are in use are copied. */
typedef struct vertex_inputs {
    float object_to_clip[4][4], object_to_eye[4][4], normal_matrix[3][3];
    /* For each attribute, its slot in the mesh, or RST_MAX_ATTRIBUTES more than its constant. */
    uint8_t sources[ATTRIBUTE_COUNT];
    int16_t texture_matrices[MAX_TEXTURE_UNITS]; /* the constant with the first row, or ABSENT */
    /* Optional, with one for each primitive. */
    const uint8_t *edge_flags;
    const uint32_t *primitive_ids;
    const uint16_t *stipple_counters;
    uint32_t primitive_count; /* of an instance: each has counters of its own */
    /* For a vertex shader. */
    uint32_t first_vertex;
    const glsl_word *prepared;
    /* The rows come first. They are those of the texture matrices, or a shader's clip planes. */
    int matrix_rows, constant_count;
    float constants[4 * MAX_TEXTURE_UNITS + ATTRIBUTE_COUNT][4];
} vertex_inputs;

/* Sources below these are the texels of that unit. */
enum { SOURCE_PRIMARY = MAX_TEXTURE_UNITS, SOURCE_PREVIOUS, SOURCE_CONSTANT };

typedef struct stage_operand {
    uint8_t source;
    bool alpha, inverted;
} stage_operand;

typedef struct stage_combiner {
    GLenum function; /* 0 keeps the previous value */
    float scale;
    bool clamps;
    uint8_t operand_count;
    stage_operand operands[3];
} stage_combiner;

typedef struct stage_unit {
    stage_sampler sampler;
    float color[4];
    stage_combiner rgb, alpha;
} stage_unit;

typedef struct fragment_stage {
    uint8_t sampled_units, combining_units;
    bool uses_constants, clamps;
    GLenum fog_mode;
    float fog_color[4];
    float fog_scale, fog_offset; /* see fog_factor */
    stage_unit units[MAX_TEXTURE_UNITS];
} fragment_stage;

/* How primitives are culled, unfilled and placed, for the times when the core cannot do it. */
typedef struct primitive_rules {
    float scale[3], centre[3]; /* from the core's device coordinates to OpenGL's window */
    float near_z;              /* of the view volume: -1 or 0 */
    bool front_is_ccw;         /* in the core's device coordinates */
    bool culls[FACES], offsets[FACES];
    GLenum modes[FACES];
    float offset_factor, offset_units;
    uint64_t flat, linear;
    /* A size from the vertex stage is held between these, and may be rounded. */
    float point_size, least_point_size, most_point_size, fade_threshold;
    bool whole_points, rectangular_lines;
} primitive_rules;

/* What comes before and after any fragment stage. */
typedef struct fragment_rules {
    int height, target_count;
    uint8_t sprite_units;
    bool sprites_from_top;
    bool smooth_points, smooth_lines, stipples_lines, stipples_polygons;
    bool clamps_colors;                  /* as GL_CLAMP_FRAGMENT_COLOR says */
    bool clamps;                         /* and some target would not do so by itself */
    uint8_t originals[MAX_DRAW_BUFFERS]; /* the first target that has the same colour */
    uint8_t signed_targets;              /* a bit for each that takes colours from -1 to 1 */
    float line_reach;                    /* from its middle to where a smooth line has faded away */
    int line_pattern, line_repeat;
    uint32_t polygon_pattern[32];
} fragment_rules;

/* What glDrawPixels gives its fragments. The window's pixel (left + i, bottom + j) shows the
 * picture's pixel number columns[i] + rows[j]. */
typedef struct placed_picture {
    const float *colors, *depths; /* at most one */
    const uint32_t *columns, *rows;
    int left, bottom;
} placed_picture;

typedef struct shader_stage {
    const glsl_code *code;     /* NULL if the stage is fixed */
    const glsl_word *prepared; /* the vertex stage has this in its inputs */
    glsl_ports unwritten;      /* outputs that must have a value, though the code gives none */
} shader_stage;

/* Those of the stages that a program has. */
typedef struct shader_stages {
    shader_stage vertex, fragment, cut_out;
    const stage_sampler *samplers;
    int sampler_count;
    int8_t varyings[PORT_FRAG_DATA - PORT_POSITION]; /* see varying_of */
    glsl_ports connected;                            /* those that have one */

    bool clamps_colors, negates_y;
    int clipped_port; /* the vector that meets the clip planes; or PORT_CLIP_DISTANCE for none */

    int8_t targets[MAX_DRAW_BUFFERS]; /* the first that takes each output, or ABSENT */
    bool writes_depth;
    bool alpha_to_coverage; /* these three only if the core cannot see to them */
    rst_compare alpha_test;
    float alpha_ref;
} shader_stages;

static inline void remove_port(glsl_ports *set, int port)
{
    set->bits[port / 64] &= ~(UINT64_C(1) << port % 64);
}

/* Takes the lowest out of the set, or gives ABSENT. */
static inline int take_port(glsl_ports *set)
{
    for (int i = 0; i < (int)(sizeof set->bits / sizeof *set->bits); i++) {
        const uint64_t bits = set->bits[i];
        set->bits[i] &= bits - 1;
        if (bits)
            return 64 * i + __builtin_ctzll(bits);
    }
    return ABSENT;
}

/* ABSENT if it has none. */
static inline int varying_of(const shader_stages *stages, int port)
{
    return stages->varyings[port - PORT_POSITION];
}

static inline int back_port_of(int front_port)
{
    return front_port - PORT_FRONT_COLOR + PORT_BACK_COLOR;
}

/* For an input of the vertex stage. The ports are in the attributes' order, four to each. */
static inline gl_attribute attribute_of(int port)
{
    if (port < PORT_MULTI_TEXCOORD)
        return (gl_attribute)(port / 4);
    const int attribute = ATTRIBUTE_TEXCOORD + (port - PORT_MULTI_TEXCOORD) / 4;
    return attribute == ATTRIBUTE_GENERIC ? ATTRIBUTE_POSITION : (gl_attribute)attribute;
}

/* The core is given only as much as the stages read, so the fixed ones come last. */
typedef struct draw_uniforms {
    varying_layout at;
    primitive_rules primitives;
    fragment_rules fragments;
    placed_picture picture;
    shader_stages shaders;
    fragment_stage fragment;
    vertex_stage vertex;
} draw_uniforms;

typedef struct draw_kernels {
    void (*vertex)(rst_vertex_batch *batch);
    void (*fragment)(rst_fragment_batch *batch);
    void (*cut_out)(rst_fragment_batch *batch);
    void (*program_vertex)(rst_vertex_batch *batch);
    void (*program_fragment)(rst_fragment_batch *batch);
    void (*program_cut_out)(rst_fragment_batch *batch);
} draw_kernels;

extern const draw_kernels rsti_portable_draw_kernels, rsti_avx2_draw_kernels,
    rsti_avx512_draw_kernels;

static inline const draw_kernels *draw_kernels_for(rst_isa isa)
{
#if defined(RSTI_X86_KERNELS)
    if (isa == RST_ISA_AVX2 || isa == RST_ISA_AVX512)
        return isa == RST_ISA_AVX512 ? &rsti_avx512_draw_kernels : &rsti_avx2_draw_kernels;
#endif
    (void)isa;
    return &rsti_portable_draw_kernels;
}

/* How many coordinates, from s on, find a place in such a texture. */
static inline int texture_dimensions(gl_texture_kind kind)
{
    return kind == TEXTURE_3D || kind == TEXTURE_CUBE ? 3 : 2;
}

#endif
