/* draw/: it turns the state and the program in use into the core's shaders and state; a
 * stage that the program lacks is the fixed pipeline's. It also has the raster position, selection,
 * feedback and occlusion queries.
 *
 * OpenGL's rows run from the bottom, and lie so in memory. The core counts rows from the top of
 * memory, so to it every picture is upside down: y is negated in clip space, the winding reversed,
 * and the viewport and scissor turned over. Its top-left rule then breaks ties as Mesa does. */
#ifndef RASTRUM_GL_DRAW_H
#define RASTRUM_GL_DRAW_H

#include "gl/context.h"

bool gl_draw_part_create(gl_context *c);
void gl_draw_part_destroy(gl_context *c);
bool gl_draw_part_get(gl_context *c, GLenum pname, gl_values *values);

/* Quads and polygons have become triangles, with their provoking vertex last and with edge flags.
 * What it points at must last until the pass ends. */
typedef struct gl_mesh {
    rst_mesh mesh;
    /* A bit for each gl_attribute that it has. They are the mesh's attributes in that order, and
     * the others have their current values. The index and the edge flag are never among them. */
    uint64_t attributes;
    /* Optional, for RST_MODE_LINES: a byte for each, which is 1 if it goes on from the one before,
     * so that the stipple does too. */
    const uint8_t *continues;
    const uint32_t *primitive_ids; /* for each point, line or triangle, if they are wanted */
    uint32_t first_vertex;         /* the gl_VertexID of its vertex 0 */
    uint32_t instance_count;       /* 0 means 1 */
} gl_mesh;

/* Call this before a draw, and only then gl_pass_allocate and gl_use: it may end the pass, and it
 * leaves one open. False if the draw is to be left out, perhaps after an error. */
bool gl_prepare_draw(gl_context *c);

/* After that: the attributes that the draw will read. Others need not be given. */
uint64_t gl_wanted_attributes(const gl_context *c);

/* And whether it will read gl_VertexID, and gl_PrimitiveID. */
bool gl_wants_vertex_ids(const gl_context *c);
bool gl_wants_primitive_ids(const gl_context *c);

/* Whether the program in use has a shader for vertices, and one for fragments. */
bool gl_has_vertex_shader(const gl_context *c);
bool gl_has_fragment_shader(const gl_context *c);

/* Whether the provoking vertex matters: with flat shading, or with a program's flat varyings. */
bool gl_has_flat_values(const gl_context *c);

/* Any number of times after gl_prepare_draw. It never ends the pass. */
void gl_draw(gl_context *c, const gl_mesh *mesh);

typedef enum gl_rectangle_kind {
    RECTANGLE_COLORS, /* four floats each, after the pixel transfer */
    RECTANGLE_DEPTHS, /* a float each, with the raster position's colour */
    RECTANGLE_BITMAP, /* a byte each, which is 0 where there is no fragment */
} gl_rectangle_kind;

/* The fragments of glDrawPixels, glCopyPixels or glBitmap. */
typedef struct gl_pixel_rectangle {
    gl_rectangle_kind kind;
    int width, height;
    const void *pixels; /* rows from the bottom, without gaps; they must last until the pass ends */
    double x, y;        /* of its lower left corner, in the window */
    double zoom[2];
} gl_pixel_rectangle;

/* As gl_draw. They have the raster position's other values, and are textured and fogged. */
void gl_draw_rectangle(gl_context *c, const gl_pixel_rectangle *rectangle);

/* True if the render mode is not GL_RENDER. The pixel command, whose feedback token this is, has
 * then been dealt with. The raster position must be valid. */
bool gl_divert_pixels(gl_context *c, GLenum token);

/* For glGetPointerv: the selection or feedback buffer. False for any other name. */
bool gl_draw_part_pointer(const gl_context *c, GLenum pname, void **pointer);

#endif
