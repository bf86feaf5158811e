/* OpenGL's ten modes as separate points, lines and triangles (section 2.6.1). The vertex that gives
 * flat colours (table 2.12) comes last in every piece, and quads have the diagonals that Mesa gives
 * them. */
#include "gl/framebuffers.h"
#include "gl/vertices/batch.h"

/* GL_QUADS with the other diagonal, whose first triangle lacks the provoking vertex. */
enum { SMOOTH_QUADS = GL_POLYGON + 1, MODES };

/* A primitive is a row of groups: a point, a line, a triangle or a quad. */
static const struct mode {
    rst_mode shape;
    uint8_t size, step; /* the vertices of a group, and from one group to the next */
    bool heeds_edge_flags;
} modes[MODES] = {
    [GL_POINTS] = {RST_MODE_POINTS, 1, 1},
    [GL_LINES] = {RST_MODE_LINES, 2, 2},
    [GL_LINE_LOOP] = {RST_MODE_LINES, 2, 1},
    [GL_LINE_STRIP] = {RST_MODE_LINES, 2, 1},
    [GL_TRIANGLES] = {RST_MODE_TRIANGLES, 3, 3, true},
    [GL_TRIANGLE_STRIP] = {RST_MODE_TRIANGLES, 3, 1},
    [GL_TRIANGLE_FAN] = {RST_MODE_TRIANGLES, 3, 1},
    [GL_QUADS] = {RST_MODE_TRIANGLES, 4, 4, true},
    [GL_QUAD_STRIP] = {RST_MODE_TRIANGLES, 4, 2},
    [GL_POLYGON] = {RST_MODE_TRIANGLES, 3, 1, true},
    [SMOOTH_QUADS] = {RST_MODE_TRIANGLES, 4, 4, true},
};

/* Each runs from that corner of a triangle to the next. */
enum { EDGE_0 = 1, EDGE_1 = 2, EDGE_2 = 4, ALL_EDGES = 7 };

rst_mode gl_piece_shape(GLenum mode)
{
    RSTI_ASSERT(mode < MODES);
    return modes[mode].shape;
}

uint32_t gl_corners_of(rst_mode shape)
{
    return shape == RST_MODE_TRIANGLES ? 3 : shape == RST_MODE_LINES ? 2 : 1;
}

uint32_t gl_count_pieces(GLenum mode, uint32_t vertices)
{
    RSTI_ASSERT(mode < MODES);
    if (vertices < modes[mode].size)
        return 0;
    const uint32_t groups = (vertices - modes[mode].size) / modes[mode].step + 1;
    return modes[mode].size == 4 ? 2 * groups : groups + (mode == GL_LINE_LOOP);
}

bool gl_heeds_edge_flags(GLenum mode)
{
    return modes[mode].heeds_edge_flags;
}

bool gl_is_split(const gl_primitive *primitive)
{
    const struct mode *mode = &modes[primitive->mode];
    return mode->size < 4 && mode->size == mode->step && primitive->count % mode->size == 0;
}

/* The corners count from the primitive's first vertex. */
struct piece {
    uint32_t corners[3];
    int edges;
    bool continues;
};

static inline struct piece piece_of(GLenum mode, uint32_t i, uint32_t pieces)
{
    const uint32_t odd = i % 2;
    const uint32_t quad = (i - odd) * (mode == GL_QUAD_STRIP ? 1 : 2);
    switch (mode) {
    case GL_POINTS:
        return (struct piece){{i}};
    case GL_LINES:
        return (struct piece){{2 * i, 2 * i + 1}};
    case GL_LINE_LOOP:
        return (struct piece){{i, i + 1 < pieces ? i + 1 : 0}, 0, i > 0};
    case GL_LINE_STRIP:
        return (struct piece){{i, i + 1}, 0, i > 0};
    case GL_TRIANGLES:
        return (struct piece){{3 * i, 3 * i + 1, 3 * i + 2}, ALL_EDGES};
    case GL_TRIANGLE_STRIP:
        return (struct piece){{i + odd, i + 1 - odd, i + 2}, ALL_EDGES};
    case GL_TRIANGLE_FAN:
        return (struct piece){{0, i + 1, i + 2}, ALL_EDGES};
    case GL_QUADS:
        return odd ? (struct piece){{quad + 1, quad + 2, quad + 3}, EDGE_0 | EDGE_1, true}
                   : (struct piece){{quad, quad + 1, quad + 3}, EDGE_0 | EDGE_2};
    case SMOOTH_QUADS:
        return odd ? (struct piece){{quad, quad + 2, quad + 3}, EDGE_1 | EDGE_2, true}
                   : (struct piece){{quad, quad + 1, quad + 2}, EDGE_0 | EDGE_1};
    case GL_QUAD_STRIP:
        return odd ? (struct piece){{quad, quad + 1, quad + 3}, EDGE_0 | EDGE_1, true}
                   : (struct piece){{quad + 2, quad, quad + 3}, EDGE_0 | EDGE_2};
    default:
        return (struct piece){{i + 1, i + 2, 0},
                              EDGE_0 | (i + 1 == pieces ? EDGE_1 : 0) | (i == 0 ? EDGE_2 : 0),
                              i > 0};
    }
}

size_t gl_pieces_size(rst_mode shape, size_t count)
{
    return count * (gl_corners_of(shape) * sizeof(uint32_t) + 2);
}

gl_pieces gl_pieces_in(void *block, rst_mode shape, size_t count)
{
    uint32_t *corners = block;
    uint8_t *flags = (uint8_t *)(corners + count * gl_corners_of(shape));
    return (gl_pieces){count, corners, flags, flags + count};
}

__attribute__((always_inline)) static inline void
split_as(GLenum mode, const gl_primitive *primitive, gl_pieces pieces)
{
    const uint32_t first = primitive->first;
    const uint32_t count = gl_count_pieces(mode, primitive->count);
    const uint32_t size = gl_corners_of(gl_piece_shape(mode));
    RSTI_ASSERT(count <= pieces.count);
    for (uint32_t i = 0; i < count; i++) {
        const struct piece piece = piece_of(mode, i, count);
        for (uint32_t k = 0; k < 3; k++)
            if (k < size)
                *pieces.corners++ = first + piece.corners[k];
        pieces.edge_flags[i] = (uint8_t)piece.edges;
        pieces.continues[i] = piece.continues;
    }
}

/* The modes that large surfaces come in each get a loop of their own. */
void gl_split(const gl_primitive *primitive, gl_pieces pieces)
{
    if (primitive->mode == GL_QUADS)
        split_as(GL_QUADS, primitive, pieces);
    else if (primitive->mode == SMOOTH_QUADS)
        split_as(SMOOTH_QUADS, primitive, pieces);
    else if (primitive->mode == GL_QUAD_STRIP)
        split_as(GL_QUAD_STRIP, primitive, pieces);
    else if (primitive->mode == GL_TRIANGLE_STRIP)
        split_as(GL_TRIANGLE_STRIP, primitive, pieces);
    else
        split_as(primitive->mode, primitive, pieces);
}

static size_t count_all_pieces(const gl_primitive *primitives, size_t count)
{
    size_t pieces = 0;
    for (size_t i = 0; i < count; i++)
        pieces += gl_count_pieces(primitives[i].mode, primitives[i].count);
    return pieces;
}

size_t gl_batch_count_pieces(const gl_batch *batch)
{
    return count_all_pieces(batch->primitives.items, batch->primitives.count);
}

/* An edge has the flag of the vertex that it starts at. */
static void hide_edges(const gl_batch *batch, bool edge_flag, const uint32_t *corners,
                       uint8_t *flags, size_t triangles)
{
    if (batch->attributes & gl_only(ATTRIBUTE_EDGE_FLAG)) {
        const gl_vector *column = gl_column(batch, ATTRIBUTE_EDGE_FLAG);
        for (size_t i = 0; i < 3 * triangles; i++)
            if (column[corners[i]][0] == 0)
                flags[i / 3] &= (uint8_t) ~(1U << i % 3);
    } else if (!edge_flag) {
        memset(flags, 0, triangles);
    }
}

void gl_batch_split(const gl_batch *batch, bool edge_flag, gl_pieces pieces)
{
    const gl_primitive *primitives = batch->primitives.items;
    for (size_t i = 0; i < batch->primitives.count; i++) {
        const struct mode *mode = &modes[primitives[i].mode];
        const size_t count = gl_count_pieces(primitives[i].mode, primitives[i].count);
        RSTI_ASSERT(mode->shape == gl_piece_shape(primitives[0].mode));
        gl_split(&primitives[i], pieces);
        if (mode->heeds_edge_flags)
            hide_edges(batch, edge_flag, pieces.corners, pieces.edge_flags, count);
        pieces =
            (gl_pieces){pieces.count - count, pieces.corners + count * gl_corners_of(mode->shape),
                        pieces.edge_flags + count, pieces.continues + count};
    }
}

bool gl_flags_show(const gl_context *c, rst_mode shape)
{
    const GLenum *fill = c->state.polygon.mode;
    if (shape == RST_MODE_TRIANGLES)
        return fill[FACE_FRONT] != GL_FILL || fill[FACE_BACK] != GL_FILL;
    return shape == RST_MODE_LINES && c->state.line.stipple;
}

/* Mesa splits a quad from its second vertex to its fourth in lists, with indices, and wherever the
 * provoking vertex or the edges matter. Otherwise it splits it from the first to the third. */
GLenum gl_direct_mode(gl_context *c, GLenum mode)
{
    const bool is_plain =
        mode == GL_QUADS && !gl_has_flat_values(c) && !gl_flags_show(c, RST_MODE_TRIANGLES);
    gl_values render_mode;
    return is_plain && gl_draw_part_get(c, GL_RENDER_MODE, &render_mode) &&
                   render_mode.of[0] == GL_RENDER
               ? SMOOTH_QUADS
               : mode;
}

/* The count starts again at each glBegin, and the triangles of a quad or a polygon share a number.
 */
bool gl_give_primitive_ids(gl_context *c, const gl_primitive *primitives, size_t count,
                           gl_mesh *mesh)
{
    if (!gl_wants_primitive_ids(c))
        return true;
    uint32_t *ids = gl_pass_allocate(c, count_all_pieces(primitives, count) * sizeof *ids);
    mesh->primitive_ids = ids;
    for (size_t i = 0; ids && i < count; i++) {
        const GLenum mode = primitives[i].mode;
        const uint32_t pieces = gl_count_pieces(mode, primitives[i].count);
        for (uint32_t piece = 0; piece < pieces; piece++)
            *ids++ = mode == GL_POLYGON ? 0 : modes[mode].size == 4 ? piece / 2 : piece;
    }
    return ids != NULL;
}

void gl_give_pieces(const gl_context *c, const gl_pieces *pieces, gl_mesh *mesh)
{
    const rst_mode shape = mesh->mesh.mode;
    mesh->mesh.indices = pieces->corners;
    mesh->mesh.index_count = pieces->corners ? (uint32_t)pieces->count * gl_corners_of(shape) : 0;
    mesh->continues = pieces->continues;
    if (shape == RST_MODE_TRIANGLES && gl_flags_show(c, shape))
        mesh->mesh.edge_flags = pieces->edge_flags;
}
