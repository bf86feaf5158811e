/* The evaluators' control points and grids (section 5.1), and the queries of them. */
#include "gl/vertices/part.h"

/* Table 5.1, and the one point that each map starts with. */
static const struct {
    int components;
    float initial[4];
} kinds[EVALUATOR_MAPS] = {
    {4, {1, 1, 1, 1}}, {1, {1}}, {3, {0, 0, 1}},    {1}, {2}, {3},
    {4, {0, 0, 0, 1}}, {3},      {4, {0, 0, 0, 1}},
};

int gl_map_components(int kind)
{
    return kinds[kind].components;
}

const float *gl_map_points(const gl_map *map, int kind)
{
    return map->points ? map->points : kinds[kind].initial;
}

static size_t count_numbers(const gl_map *map, int kind)
{
    return (size_t)map->order[0] * (size_t)map->order[1] * (size_t)kinds[kind].components;
}

/* Negative if the target is not of a map with that many dimensions. */
static int kind_of(GLenum target, int dimensions)
{
    const GLenum kind = target - (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
    return kind < EVALUATOR_MAPS ? (int)kind : -1;
}

/* What a command such as glMap2f asks for. */
struct definition {
    int dimensions, kind;
    gl_map map;
};

/* Where the program has its control points. */
struct control_points {
    const void *numbers;
    bool are_doubles;
    GLint strides[2];
};

static void install_map(gl_context *c, const void *arguments)
{
    const struct definition *definition = arguments;
    c->command = definition->dimensions == 1 ? "glMap1" : "glMap2";
    if (!gl_check_outside(c))
        return;
    if (c->state.texture.active != 0) {
        gl_error(c, GL_INVALID_OPERATION, "the active texture unit is not GL_TEXTURE0");
        return;
    }
    gl_map *map = &c->vertices->maps[definition->dimensions - 1][definition->kind];
    const size_t size = count_numbers(&definition->map, definition->kind) * sizeof(float);
    const bool fits = map->points && size == count_numbers(map, definition->kind) * sizeof(float);
    float *points = fits ? map->points : realloc(map->points, size);
    if (!points) {
        gl_out_of_memory(c);
        return;
    }
    *map = definition->map;
    map->points = memcpy(points, definition->map.points, size);
}

static bool check_definition(gl_context *c, const struct definition *definition,
                             const struct control_points *given)
{
    const gl_map *map = &definition->map;
    if (!c->compiling && !gl_check_outside(c))
        return false;
    if (definition->kind < 0)
        return gl_refuse(c, GL_INVALID_ENUM, "the target is no map with that many dimensions");
    for (int axis = 0; axis < definition->dimensions; axis++) {
        if (map->domain[axis][0] == map->domain[axis][1])
            return gl_refuse(c, GL_INVALID_VALUE, "the domain ends where it starts");
        if (map->order[axis] < 1 || map->order[axis] > MAX_EVAL_ORDER)
            return gl_refuse(c, GL_INVALID_VALUE, "the order is not from 1 to GL_MAX_EVAL_ORDER");
        if (given->strides[axis] < kinds[definition->kind].components)
            return gl_refuse(c, GL_INVALID_VALUE, "the stride is less than a point's numbers");
    }
    return given->numbers || gl_refuse(c, GL_INVALID_VALUE, "the points are NULL");
}

static void define_map(gl_context *c, GLenum target, int dimensions, gl_map map,
                       struct control_points given)
{
    struct definition definition = {dimensions, kind_of(target, dimensions), map};
    if (!check_definition(c, &definition, &given))
        return;
    float points[MAX_EVAL_ORDER * MAX_EVAL_ORDER * 4];
    const int components = kinds[definition.kind].components;
    GLsizei count = 0;
    for (int64_t i = 0; i < map.order[0]; i++) {
        for (int64_t j = 0; j < map.order[1]; j++) {
            const int64_t at = i * given.strides[0] + j * given.strides[1];
            for (int k = 0; k < components; k++)
                points[count++] = given.are_doubles
                                      ? (float)((const GLdouble *)given.numbers)[at + k]
                                      : ((const GLfloat *)given.numbers)[at + k];
        }
    }
    if (c->compiling) {
        definition.map.points = gl_list_keep(c, points, count, sizeof *points);
        gl_list_append(c, install_map, &definition, sizeof definition);
    }
    definition.map.points = points;
    if (gl_executes(c))
        install_map(c, &definition);
}

void gl_Map1f(gl_context *c, GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order,
              const GLfloat *points)
{
    define_map(c, target, 1, (gl_map){{order, 1}, {{u1, u2}, {0, 1}}},
               (struct control_points){points, false, {stride}});
}

void gl_Map1d(gl_context *c, GLenum target, GLdouble u1, GLdouble u2, GLint stride, GLint order,
              const GLdouble *points)
{
    define_map(c, target, 1, (gl_map){{order, 1}, {{(float)u1, (float)u2}, {0, 1}}},
               (struct control_points){points, true, {stride}});
}

void gl_Map2f(gl_context *c, GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder,
              GLfloat v1, GLfloat v2, GLint vstride, GLint vorder, const GLfloat *points)
{
    define_map(c, target, 2, (gl_map){{uorder, vorder}, {{u1, u2}, {v1, v2}}},
               (struct control_points){points, false, {ustride, vstride}});
}

void gl_Map2d(gl_context *c, GLenum target, GLdouble u1, GLdouble u2, GLint ustride, GLint uorder,
              GLdouble v1, GLdouble v2, GLint vstride, GLint vorder, const GLdouble *points)
{
    const gl_map map = {{uorder, vorder}, {{(float)u1, (float)u2}, {(float)v1, (float)v2}}};
    define_map(c, target, 2, map, (struct control_points){points, true, {ustride, vstride}});
}

void gl_MapGrid1f(gl_context *c, GLint un, GLfloat u1, GLfloat u2)
{
    gl_evaluator_state *state = &c->state.evaluator;
    if (un < 1) {
        gl_bad_value(c, "the number of steps", un);
        return;
    }
    state->grid1_segments = un;
    memcpy(state->grid1_domain, (float[]){u1, u2}, sizeof state->grid1_domain);
}

void gl_MapGrid1d(gl_context *c, GLint un, GLdouble u1, GLdouble u2)
{
    gl_MapGrid1f(c, un, (GLfloat)u1, (GLfloat)u2);
}

void gl_MapGrid2f(gl_context *c, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1, GLfloat v2)
{
    gl_evaluator_state *state = &c->state.evaluator;
    if (un < 1 || vn < 1) {
        gl_bad_value(c, "the number of steps", un < 1 ? un : vn);
        return;
    }
    state->grid2_segments[0] = un;
    state->grid2_segments[1] = vn;
    memcpy(state->grid2_domain, (float[]){u1, u2, v1, v2}, sizeof state->grid2_domain);
}

void gl_MapGrid2d(gl_context *c, GLint un, GLdouble u1, GLdouble u2, GLint vn, GLdouble v1,
                  GLdouble v2)
{
    gl_MapGrid2f(c, un, (GLfloat)u1, (GLfloat)u2, vn, (GLfloat)v1, (GLfloat)v2);
}

struct answer {
    size_t count;        /* 0 after an error */
    const float *points; /* or else the numbers are */
    float few[4];
};

static struct answer ask_map(gl_context *c, GLenum target, GLenum query)
{
    const int dimensions = kind_of(target, 1) < 0 ? 2 : 1;
    const int kind = kind_of(target, dimensions);
    if (kind < 0) {
        gl_bad_enum(c, "the target", target);
        return (struct answer){0};
    }
    const gl_map *map = &c->vertices->maps[dimensions - 1][kind];
    const float(*domain)[2] = map->domain;
    switch (query) {
    case GL_COEFF:
        return (struct answer){count_numbers(map, kind), gl_map_points(map, kind)};
    case GL_ORDER:
        return (struct answer){
            (size_t)dimensions, NULL, {(float)map->order[0], (float)map->order[1]}};
    case GL_DOMAIN:
        return (struct answer){
            2 * (size_t)dimensions, NULL, {domain[0][0], domain[0][1], domain[1][0], domain[1][1]}};
    default:
        gl_bad_enum(c, "the query", query);
        return (struct answer){0};
    }
}

static float number_at(const struct answer *answer, size_t i)
{
    return answer->points ? answer->points[i] : answer->few[i];
}

void gl_GetMapfv(gl_context *c, GLenum target, GLenum query, GLfloat *v)
{
    const struct answer answer = ask_map(c, target, query);
    for (size_t i = 0; v && i < answer.count; i++)
        v[i] = number_at(&answer, i);
}

void gl_GetMapdv(gl_context *c, GLenum target, GLenum query, GLdouble *v)
{
    const struct answer answer = ask_map(c, target, query);
    for (size_t i = 0; v && i < answer.count; i++)
        v[i] = number_at(&answer, i);
}

void gl_GetMapiv(gl_context *c, GLenum target, GLenum query, GLint *v)
{
    const struct answer answer = ask_map(c, target, query);
    for (size_t i = 0; v && i < answer.count; i++) {
        const gl_values number = gl_one_value(VALUE_FLOAT, number_at(&answer, i));
        v[i] = gl_integer_of(&number);
    }
}
