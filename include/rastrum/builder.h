/* Making a mesh vertex by vertex, as with glBegin, glVertex and glEnd.
 * One thread at a time may use a builder. */
#ifndef RASTRUM_BUILDER_H
#define RASTRUM_BUILDER_H

#include <rastrum/context.h>

/* OpenGL's ten. Quadrilaterals and polygons must be convex. They become triangles that keep their
 * winding and OpenGL's vertex for flat varyings: a polygon's first, and the last of the rest.
 * A polygon mode of lines shows those triangles' edges. */
typedef enum rst_begin_mode {
    RST_BEGIN_POINTS,
    RST_BEGIN_LINES,
    RST_BEGIN_LINE_LOOP,
    RST_BEGIN_LINE_STRIP,
    RST_BEGIN_TRIANGLES,
    RST_BEGIN_TRIANGLE_STRIP,
    RST_BEGIN_TRIANGLE_FAN,
    RST_BEGIN_QUADS,
    RST_BEGIN_QUAD_STRIP,
    RST_BEGIN_POLYGON,
} rst_begin_mode;

typedef struct rst_builder rst_builder;

/* The caller destroys the result. */
RST_API rst_status rst_builder_create(rst_builder **builder, rst_error *error);

/* Accepts NULL. */
RST_API void rst_builder_destroy(rst_builder *builder);

/* Makes it as new, but keeps its memory, so that building again each frame allocates nothing. */
RST_API void rst_builder_reset(rst_builder *builder);

/* The calls that build return nothing. The first failure is kept for rst_builder_mesh. */

/* A mesh may have any number of begin and end pairs, but holds only one of points, lines and
 * surfaces. Vertices left over from a pair's last whole primitive are ignored. */
RST_API void rst_builder_begin(rst_builder *builder, rst_begin_mode mode);
RST_API void rst_builder_end(rst_builder *builder);

/* Set what the vertices that follow carry. Until then it is white, (0, 0, 1) and (0, 0). */
RST_API void rst_builder_color(rst_builder *builder, float r, float g, float b, float a);
RST_API void rst_builder_normal(rst_builder *builder, float x, float y, float z);
RST_API void rst_builder_uv(rst_builder *builder, float u, float v);

/* Only between begin and end. A mesh has at most INT32_MAX vertices, and as many indices. */
RST_API void rst_builder_vertex(rst_builder *builder, float x, float y, float z);

/* All that was built, with its attributes in surface.h's slots. One that was never set is left
 * out, so a mesh without normals is lit by its faces. The builder owns the arrays: it must not be
 * changed or destroyed until the last pass that draws them has ended. */
RST_API rst_status rst_builder_mesh(const rst_builder *builder, rst_mesh *mesh, rst_error *error);

#endif
