/* The state that a program sets and glPushAttrib saves, in that command's groups. It is plain data,
 * kept as the specification's state tables have it. Objects, and their bindings, are elsewhere. */
#ifndef RASTRUM_GL_STATE_H
#define RASTRUM_GL_STATE_H

#include "gl/api.h"

enum { FACE_FRONT, FACE_BACK, FACES };

enum {
    MATERIAL_AMBIENT,
    MATERIAL_DIFFUSE,
    MATERIAL_SPECULAR,
    MATERIAL_EMISSION,
    MATERIAL_SHININESS,
    MATERIAL_VALUES,
};

/* What a vertex may have. Each is four floats, completed from (0, 0, 0, 1). */
typedef enum gl_attribute {
    ATTRIBUTE_POSITION,
    ATTRIBUTE_NORMAL,
    ATTRIBUTE_COLOR,
    ATTRIBUTE_SECONDARY_COLOR,
    ATTRIBUTE_FOG_COORD,
    ATTRIBUTE_INDEX,
    ATTRIBUTE_EDGE_FLAG,
    ATTRIBUTE_TEXCOORD, /* one for each unit */
    /* Add the index. Index 0 has an array of its own here, but its value is the position. */
    ATTRIBUTE_GENERIC = ATTRIBUTE_TEXCOORD + MAX_TEXTURE_UNITS,
    /* glMaterial may come between vertices too: add face * MATERIAL_VALUES, and the value. */
    ATTRIBUTE_MATERIAL = ATTRIBUTE_GENERIC + MAX_GENERIC_ATTRIBUTES,
    ATTRIBUTE_COUNT = ATTRIBUTE_MATERIAL + FACES * MATERIAL_VALUES,
} gl_attribute;

typedef struct gl_raster_position {
    bool valid;
    float window[4]; /* x, y, depth, and the w of clip space */
    float distance, index;
    float color[4], secondary_color[4];
    float texcoords[MAX_TEXTURE_UNITS][4];
} gl_raster_position;

typedef struct gl_current_state {
    float attributes[ATTRIBUTE_MATERIAL][4];
    gl_raster_position raster;
} gl_current_state;

typedef struct gl_point_state {
    bool smooth, sprite;
    bool coord_replace[MAX_TEXTURE_UNITS];
    GLenum sprite_origin;
    float size, least_size, most_size, fade_threshold;
    float attenuation[3];
} gl_point_state;

typedef struct gl_line_state {
    bool smooth, stipple;
    float width;
    GLint stipple_pattern, stipple_repeat;
} gl_line_state;

typedef struct gl_polygon_state {
    bool cull, smooth, stipple;
    bool offset_point, offset_line, offset_fill;
    GLenum cull_face, front_face;
    GLenum mode[FACES];
    float offset_factor, offset_units;
} gl_polygon_state;

/* glPixelTransfer and glPixelZoom. */
typedef struct gl_pixel_state {
    bool map_color, map_stencil;
    GLint index_shift, index_offset;
    float scale[4], bias[4], depth_scale, depth_bias;
    float zoom[2];
} gl_pixel_state;

/* Its position and direction are in eye space. */
typedef struct gl_light {
    bool enabled;
    float ambient[4], diffuse[4], specular[4];
    float position[4], spot_direction[3];
    float spot_exponent, spot_cutoff;
    float attenuation[3]; /* constant, linear, quadratic */
} gl_light;

typedef struct gl_lighting_state {
    bool enabled, local_viewer, two_side, color_material;
    GLenum shade_model, color_control, color_material_face, color_material_mode;
    GLenum clamp_vertex_color;
    float ambient[4];
    float material[FACES * MATERIAL_VALUES][4];
    float color_indexes[FACES][3]; /* kept only to be given back */
    gl_light lights[MAX_LIGHTS];
} gl_lighting_state;

typedef struct gl_fog_state {
    bool enabled, color_sum;
    GLenum mode, source;
    float color[4]; /* not clamped */
    float density, start, end, index;
} gl_fog_state;

typedef struct gl_depth_state {
    bool test, write;
    GLenum func;
    double clear;
} gl_depth_state;

typedef struct gl_stencil_face {
    GLenum func, fail, zfail, zpass;
    GLint ref; /* not clamped */
    GLuint test_mask, write_mask;
} gl_stencil_face;

typedef struct gl_stencil_state {
    bool test;
    gl_stencil_face faces[FACES];
    GLint clear;
} gl_stencil_state;

typedef struct gl_viewport_state {
    rst_rect rect;
    double depth_range[2];
} gl_viewport_state;

typedef struct gl_scissor_state {
    bool test;
    rst_rect rect;
} gl_scissor_state;

typedef struct gl_transform_state {
    bool normalize, rescale_normal;
    GLenum matrix_mode, clip_origin, clip_depth_mode;
    bool clips[MAX_CLIP_PLANES];
    double clip_planes[MAX_CLIP_PLANES][4]; /* in eye space */
} gl_transform_state;

/* Its colours and the alpha reference are not clamped. */
typedef struct gl_color_state {
    bool alpha_test, blend, dither, logic_op, index_logic_op;
    bool write_mask[4];
    GLenum alpha_func, logic_op_mode;
    GLenum source, destination, source_alpha, destination_alpha, equation, equation_alpha;
    GLenum clamp_fragment_color, clamp_read_color;
    GLuint index_mask;
    float alpha_ref, blend_color[4], clear[4], clear_index;
} gl_color_state;

typedef struct gl_hint_state {
    GLenum perspective, point_smooth, line_smooth, polygon_smooth, fog, mipmap, compression,
        derivative;
} gl_hint_state;

/* In the order of GL_MAP1_COLOR_4 to GL_MAP1_VERTEX_4. */
enum { EVALUATOR_MAPS = 9 };

typedef struct gl_evaluator_state {
    bool auto_normal;
    bool map1[EVALUATOR_MAPS], map2[EVALUATOR_MAPS];
    float grid1_domain[2], grid2_domain[4];
    GLint grid1_segments, grid2_segments[2];
} gl_evaluator_state;

typedef struct gl_multisample_state {
    bool enabled, alpha_to_coverage, alpha_to_one, coverage, coverage_invert;
    float coverage_value;
} gl_multisample_state;

/* Of those that a unit has enabled, the last wins. */
typedef enum gl_texture_kind {
    TEXTURE_1D,
    TEXTURE_2D,
    TEXTURE_RECTANGLE,
    TEXTURE_3D,
    TEXTURE_CUBE,
    TEXTURE_KINDS,
} gl_texture_kind;

typedef struct gl_texgen {
    bool enabled;
    GLenum mode;
    float object_plane[4], eye_plane[4];
} gl_texgen;

/* For the colour, or for alpha. */
typedef struct gl_combiner {
    GLenum function, sources[3], operands[3];
    float scale;
} gl_combiner;

typedef struct gl_unit_state {
    bool enabled[TEXTURE_KINDS];
    gl_texgen texgen[4];
    GLenum mode;
    float color[4]; /* not clamped */
    float level_bias;
    gl_combiner rgb, alpha;
} gl_unit_state;

typedef struct gl_texture_state {
    int active; /* from 0 */
    bool seamless_cubes;
    gl_unit_state units[MAX_IMAGE_UNITS];
} gl_texture_state;

/* Only GL_ENABLE_BIT saves these. */
typedef struct gl_vertex_shader_state {
    bool point_size, two_side;
} gl_vertex_shader_state;

typedef struct gl_state {
    gl_current_state current;
    gl_point_state point;
    gl_line_state line;
    gl_polygon_state polygon;
    uint32_t polygon_stipple[32]; /* rows from the bottom, and bit x for column x */
    gl_pixel_state pixel;
    gl_lighting_state lighting;
    gl_fog_state fog;
    gl_depth_state depth;
    float clear_accum[4];
    gl_stencil_state stencil;
    gl_viewport_state viewport;
    gl_transform_state transform;
    gl_color_state color;
    gl_hint_state hint;
    gl_evaluator_state evaluator;
    GLuint list_base;
    gl_texture_state texture;
    gl_scissor_state scissor;
    gl_multisample_state multisample;
    gl_vertex_shader_state vertex_shader;
} gl_state;

/* glPixelStore's, for packing or for unpacking. */
typedef struct gl_pixel_store {
    bool swap_bytes, lsb_first;
    GLint row_length, image_height, skip_pixels, skip_rows, skip_images, alignment;
} gl_pixel_store;

typedef struct gl_matrix_stack {
    int top;
    rst_mat4 matrices[MAX_MATRIX_DEPTH];
} gl_matrix_stack;

static inline const rst_mat4 *gl_top(const gl_matrix_stack *stack)
{
    return &stack->matrices[stack->top];
}

static inline float *gl_current_value(gl_state *state, gl_attribute attribute)
{
    return attribute < ATTRIBUTE_MATERIAL
               ? state->current.attributes[attribute]
               : state->lighting.material[attribute - ATTRIBUTE_MATERIAL];
}

/* state/defaults.c */
void gl_state_reset(gl_state *state);

/* state/lighting.c: a bit for each attribute that glMaterial's face and parameter name, or 0. */
uint64_t gl_material_attributes(GLenum face, GLenum pname);

/* Those that follow the colour at present. Lighting takes the colour in their place, and glMaterial
 * leaves them alone. */
uint64_t gl_tracked_attributes(const gl_lighting_state *lighting);

/* Gives those the current colour, before they are read or stop following it. */
void gl_track_color(gl_state *state);

#endif
