/* Vertices from Bézier curves and surfaces (section 5.1). A curve is taken as a surface of order 1
 * in v. */
#include "gl/vertices/part.h"

#include <math.h>

/* A mesh of more points than this is surely a mistake, and would seem to hang. */
enum { MOST_GRID_POINTS = 1 << 26 };

/* A derivative is right only up to a positive factor, which no normal shows. */
struct curve_point {
    gl_vector value, slope;
};

struct surface_point {
    gl_vector value, along_u, along_v;
};

/* De Casteljau's algorithm: mix each point with the next, until two are left. The curve touches the
 * line between those. It overwrites the points, and is exact at t = 0 and t = 1. */
static inline struct curve_point point_on_curve(gl_vector *points, int order, float t)
{
    RSTI_ASSERT(order >= 1);
    if (order == 1)
        return (struct curve_point){points[0]};
    for (int left = order; left > 2; left--)
        for (int i = 0; i + 1 < left; i++)
            points[i] = (1 - t) * points[i] + t * points[i + 1];
    return (struct curve_point){(1 - t) * points[0] + t * points[1], points[1] - points[0]};
}

static float fraction_of(const float domain[2], float coordinate)
{
    return (coordinate - domain[0]) / (domain[1] - domain[0]);
}

/* Each row of control points is a curve in v, and their points make a curve in u. */
static inline struct surface_point evaluate_map(const gl_map *map, int kind, float u, float v)
{
    const float s = fraction_of(map->domain[0], u), t = fraction_of(map->domain[1], v);
    const int components = gl_map_components(kind);
    const float *numbers = gl_map_points(map, kind);
    gl_vector row[MAX_EVAL_ORDER], values[MAX_EVAL_ORDER], slopes[MAX_EVAL_ORDER];
    int i = 0;
    do {
        int j = 0;
        do {
            row[j] = gl_vector_of(numbers, components);
            numbers += components;
        } while (++j < map->order[1]);
        const struct curve_point point = point_on_curve(row, j, t);
        values[i] = point.value;
        slopes[i] = point.slope;
    } while (++i < map->order[0]);
    struct curve_point point = point_on_curve(values, i, s);
    if (components < 4) /* mixing ones may round to a little less */
        point.value[3] = 1;
    return (struct surface_point){point.value, point.slope, point_on_curve(slopes, i, s).value};
}

/* The derivative of p / w is (p' w - p w') / w^2, and the normal needs only its direction. */
static gl_vector normal_at(const struct surface_point *point)
{
    const gl_vector a = point->along_u * point->value[3] - point->value * point->along_u[3];
    const gl_vector b = point->along_v * point->value[3] - point->value * point->along_v[3];
    const double x = (double)a[1] * b[2] - (double)a[2] * b[1];
    const double y = (double)a[2] * b[0] - (double)a[0] * b[2];
    const double z = (double)a[0] * b[1] - (double)a[1] * b[0];
    const double length = sqrt(x * x + y * y + z * z);
    const double scale = length > 0 ? 1 / length : 0;
    return (gl_vector){(float)(x * scale), (float)(y * scale), (float)(z * scale), 1};
}

/* Of several maps for one attribute, the one with most components wins. Negative for none. */
static int enabled_map(const bool *enabled, int least, int most)
{
    while (most >= least && !enabled[most])
        most--;
    return most >= least ? most : -1;
}

static void evaluate(gl_context *c, int dimensions, float u, float v)
{
    static const struct {
        gl_attribute attribute;
        int least, most;
    } sources[] = {
        {ATTRIBUTE_COLOR, MAP_COLOR, MAP_COLOR},
        {ATTRIBUTE_INDEX, MAP_INDEX, MAP_INDEX},
        {ATTRIBUTE_NORMAL, MAP_NORMAL, MAP_NORMAL},
        {ATTRIBUTE_TEXCOORD, MAP_TEXCOORD_1, MAP_TEXCOORD_4},
    };
    enum { SOURCES = sizeof sources / sizeof *sources };
    const gl_evaluator_state *state = &c->state.evaluator;
    const bool *enabled = dimensions == 1 ? state->map1 : state->map2;
    const gl_map *maps = c->vertices->maps[dimensions - 1];
    const int vertex_map = enabled_map(enabled, MAP_VERTEX_3, MAP_VERTEX_4);
    if (vertex_map < 0 || !c->inside_begin_end)
        return;

    /* The vertex gets the evaluated values, but they do not stay current. */
    gl_vector before[SOURCES];
    for (int i = 0; i < SOURCES; i++) {
        before[i] = gl_vector_of(gl_current_value(&c->state, sources[i].attribute), 4);
        const int kind = enabled_map(enabled, sources[i].least, sources[i].most);
        if (kind >= 0)
            gl_set_current(c, sources[i].attribute, evaluate_map(&maps[kind], kind, u, v).value);
    }
    const struct surface_point point = evaluate_map(&maps[vertex_map], vertex_map, u, v);
    if (dimensions == 2 && state->auto_normal)
        gl_set_current(c, ATTRIBUTE_NORMAL, normal_at(&point));
    gl_emit_vertex(c, point.value);
    for (int i = 0; i < SOURCES; i++)
        gl_set_current(c, sources[i].attribute, before[i]);
}

/* The last step lands exactly on the domain's end, so that neighbouring patches meet. */
static float grid_coordinate(const float domain[2], GLint segments, int64_t i)
{
    const double step = ((double)domain[1] - domain[0]) / segments;
    return i == segments ? domain[1] : (float)(domain[0] + (double)i * step);
}

static void evaluate_on_curve(gl_context *c, int64_t i)
{
    const gl_evaluator_state *state = &c->state.evaluator;
    evaluate(c, 1, grid_coordinate(state->grid1_domain, state->grid1_segments, i), 0);
}

static void evaluate_on_surface(gl_context *c, int64_t i, int64_t j)
{
    const gl_evaluator_state *state = &c->state.evaluator;
    evaluate(c, 2, grid_coordinate(state->grid2_domain, state->grid2_segments[0], i),
             grid_coordinate(state->grid2_domain + 2, state->grid2_segments[1], j));
}

void gl_EvalCoord1f(gl_context *c, GLfloat u)
{
    if (c->compiling)
        gl_record_EvalCoord1f(c, u);
    if (gl_executes(c))
        evaluate(c, 1, u, 0);
}

void gl_EvalCoord2f(gl_context *c, GLfloat u, GLfloat v)
{
    if (c->compiling)
        gl_record_EvalCoord2f(c, u, v);
    if (gl_executes(c))
        evaluate(c, 2, u, v);
}

void gl_EvalPoint1(gl_context *c, GLint i)
{
    if (c->compiling)
        gl_record_EvalPoint1(c, i);
    if (gl_executes(c))
        evaluate_on_curve(c, i);
}

void gl_EvalPoint2(gl_context *c, GLint i, GLint j)
{
    if (c->compiling)
        gl_record_EvalPoint2(c, i, j);
    if (gl_executes(c))
        evaluate_on_surface(c, i, j);
}

/* False if there is nothing to draw, and after an error. */
static bool check_grid(gl_context *c, const bool *enabled, int64_t columns, int64_t rows)
{
    if (columns < 1 || rows < 1 || enabled_map(enabled, MAP_VERTEX_3, MAP_VERTEX_4) < 0)
        return false;
    return columns <= MOST_GRID_POINTS / rows ||
           gl_error(c, GL_OUT_OF_MEMORY, "the mesh has more than %d points", MOST_GRID_POINTS);
}

void gl_EvalMesh1(gl_context *c, GLenum mode, GLint i1, GLint i2)
{
    if (mode != GL_POINT && mode != GL_LINE) {
        gl_bad_enum(c, "the mode", mode);
    } else if (check_grid(c, c->state.evaluator.map1, (int64_t)i2 - i1 + 1, 1)) {
        gl_begin_primitive(c, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP);
        for (int64_t i = i1; i <= i2; i++)
            evaluate_on_curve(c, i);
        gl_end_primitive(c);
    }
}

/* The specification has quad strips. Mesa draws triangle strips, whose diagonals are the others,
 * and so do we where that is just another way to split the quads. */
static GLenum filling_mode(const gl_context *c)
{
    const gl_lighting_state *lighting = &c->state.lighting;
    const bool colors_vary = lighting->enabled || c->state.evaluator.map2[MAP_COLOR];
    const bool quads_show =
        (lighting->shade_model == GL_FLAT && colors_vary) || gl_flags_show(c, RST_MODE_TRIANGLES);
    return quads_show ? GL_QUAD_STRIP : GL_TRIANGLE_STRIP;
}

void gl_EvalMesh2(gl_context *c, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        gl_bad_enum(c, "the mode", mode);
        return;
    }
    if (!check_grid(c, c->state.evaluator.map2, (int64_t)i2 - i1 + 1, (int64_t)j2 - j1 + 1))
        return;
    const bool fills = mode == GL_FILL;
    for (int64_t j = j1; j + fills <= j2; j++) {
        gl_begin_primitive(c, fills             ? filling_mode(c)
                              : mode == GL_LINE ? GL_LINE_STRIP
                                                : GL_POINTS);
        for (int64_t i = i1; i <= i2; i++) {
            evaluate_on_surface(c, i, j);
            if (fills)
                evaluate_on_surface(c, i, j + 1);
        }
        gl_end_primitive(c);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2; i++) {
        gl_begin_primitive(c, GL_LINE_STRIP);
        for (int64_t j = j1; j <= j2; j++)
            evaluate_on_surface(c, i, j);
        gl_end_primitive(c);
    }
}
