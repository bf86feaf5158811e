#include "math/floats.h"
#include "model/model.h"
#include "platform/array.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <rastrum/model.h>

#include <string.h>

typedef struct shape_vertex {
    float position[3], normal[3], uv[2];
} shape_vertex;

typedef struct shape_builder {
    array vertices; /* shape_vertex */
    array indices;  /* uint32_t */
    bool out_of_memory;
} shape_builder;

/* A point of an outline that is turned about y. */
typedef struct outline_point {
    double radius, y;
    double normal_out, normal_y;
    double v;
} outline_point;

static void append(shape_builder *shape, array *list, const void *items, size_t count, size_t size)
{
    void *room = array_extend(list, count, size);
    if (room)
        memcpy(room, items, count * size);
    else
        shape->out_of_memory = true;
}

static void add_vertex(shape_builder *shape, rst_vec3 position, rst_vec3 normal, rst_vec2 uv)
{
    shape_vertex vertex = {.uv = {(float)uv.x, (float)uv.y}};
    vec3_to_floats(position, vertex.position);
    vec3_to_floats(normal, vertex.normal);
    append(shape, &shape->vertices, &vertex, 1, sizeof vertex);
}

static void add_triangle(shape_builder *shape, uint32_t a, uint32_t b, uint32_t c)
{
    append(shape, &shape->indices, (uint32_t[]){a, b, c}, 3, sizeof a);
}

static void add_square(shape_builder *shape, rst_vec3 normal, rst_vec3 up, double height)
{
    static const rst_vec2 corners[4] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const rst_vec3 right = rst_vec3_cross(up, normal);
    const uint32_t first = (uint32_t)shape->vertices.count;
    for (int i = 0; i < 4; i++) {
        const rst_vec3 across = rst_vec3_add(rst_vec3_scale(right, 2 * corners[i].x - 1),
                                             rst_vec3_scale(up, 2 * corners[i].y - 1));
        add_vertex(shape, rst_vec3_add(rst_vec3_scale(normal, height), across), normal, corners[i]);
    }
    add_triangle(shape, first, first + 1, first + 2);
    add_triangle(shape, first, first + 2, first + 3);
}

/* The seam is at the back. A flat ring takes its texture from above or below. */
static void add_ring(shape_builder *shape, int segments, outline_point point, bool flat)
{
    for (int i = 0; i <= segments; i++) {
        const double u = (double)i / segments;
        const double x = -rst_sin(360.0 * i / segments);
        const double z = -rst_cos(360.0 * i / segments);
        const rst_vec3 position = {point.radius * x, point.y, point.radius * z};
        const rst_vec2 projected = {(1 + position.x) / 2, (1 - position.z * point.normal_y) / 2};
        add_vertex(shape, position,
                   (rst_vec3){point.normal_out * x, point.normal_y, point.normal_out * z},
                   flat ? projected : (rst_vec2){u, point.v});
    }
}

/* Joins the last two rings, without the triangles that a ring of no radius would flatten. */
static void join_rings(shape_builder *shape, int segments, double radius_before, double radius)
{
    const uint32_t ring = (uint32_t)segments + 1;
    const uint32_t first = (uint32_t)shape->vertices.count - 2 * ring;
    for (uint32_t at = first; at < first + (uint32_t)segments; at++) {
        if (radius_before > 0)
            add_triangle(shape, at, at + 1, at + ring + 1);
        if (radius > 0)
            add_triangle(shape, at, at + ring + 1, at + ring);
    }
}

/* Turns an arc, which starts at its lowest or innermost point, about y. */
static void add_arc(shape_builder *shape, int segments, double centre, double radius, double arc)
{
    const int steps = (segments + 3) / 4 * 2;
    double radius_before = 0;
    for (int i = 0; i <= steps; i++) {
        const double angle = arc * i / steps - arc / 2;
        const outline_point point = {centre + radius * rst_cos(angle), radius * rst_sin(angle),
                                     rst_cos(angle), rst_sin(angle), (double)i / steps};
        add_ring(shape, segments, point, false);
        if (i > 0)
            join_rings(shape, segments, radius_before, point.radius);
        radius_before = point.radius;
    }
}

/* Turns a straight line about y. Its outside is on the right, going from `from` to `to`. */
static void add_band(shape_builder *shape, int segments, rst_vec2 from, rst_vec2 to, int steps)
{
    const rst_vec3 normal = rst_vec3_normalize((rst_vec3){to.y - from.y, from.x - to.x, 0});
    double radius_before = 0;
    for (int i = 0; i <= steps; i++) {
        const double t = (double)i / steps;
        const outline_point point = {from.x + t * (to.x - from.x), from.y + t * (to.y - from.y),
                                     normal.x, normal.y, t};
        add_ring(shape, segments, point, from.y == to.y);
        if (i > 0)
            join_rings(shape, segments, radius_before, point.radius);
        radius_before = point.radius;
    }
}

static void add_shape(shape_builder *shape, rst_shape kind, int segments)
{
    static const rst_vec3 faces[6][2] = {
        {{0, 1, 0}, {0, 0, -1}}, {{0, -1, 0}, {0, 0, 1}}, {{1, 0, 0}, {0, 1, 0}},
        {{-1, 0, 0}, {0, 1, 0}}, {{0, 0, 1}, {0, 1, 0}},  {{0, 0, -1}, {0, 1, 0}},
    };
    /* Several rings keep a cone's normals and texture from twisting on the way to its tip. */
    const int cone_rings = 8;
    if (kind == RST_SHAPE_PLANE) {
        add_square(shape, faces[0][0], faces[0][1], 0);
    } else if (kind == RST_SHAPE_CUBE) {
        for (int i = 0; i < 6; i++)
            add_square(shape, faces[i][0], faces[i][1], 1);
    } else if (kind == RST_SHAPE_SPHERE) {
        add_arc(shape, segments, 0, 1, 180);
    } else if (kind == RST_SHAPE_TORUS) {
        add_arc(shape, segments, 0.7, 0.3, 360);
    } else if (kind == RST_SHAPE_CONE) {
        add_band(shape, segments, (rst_vec2){0, -1}, (rst_vec2){1, -1}, 1);
        add_band(shape, segments, (rst_vec2){1, -1}, (rst_vec2){0, 1}, cone_rings);
    } else {
        add_band(shape, segments, (rst_vec2){0, -1}, (rst_vec2){1, -1}, 1);
        add_band(shape, segments, (rst_vec2){1, -1}, (rst_vec2){1, 1}, 1);
        add_band(shape, segments, (rst_vec2){1, 1}, (rst_vec2){0, 1}, 1);
    }
}

static rst_status make_model(const shape_builder *shape, rst_model **made, rst_error *error)
{
    const shape_vertex *first = shape->vertices.items;
    if (!first || shape->out_of_memory)
        return rsti_out_of_memory(error);
    const rst_mesh mesh = {
        .vertex_count = (uint32_t)shape->vertices.count,
        .attributes = {[RST_SLOT_POSITION] = {first->position, 3, sizeof *first},
                       [RST_SLOT_NORMAL] = {first->normal, 3, sizeof *first},
                       [RST_SLOT_UV] = {first->uv, 2, sizeof *first}},
        .indices = shape->indices.items,
        .index_count = (uint32_t)shape->indices.count,
    };
    return rst_model_from_mesh(&(rst_mesh_desc){&mesh}, made, error);
}

rst_status rst_model_from_shape(rst_shape shape, int segments, rst_model **made, rst_error *error)
{
    if (made)
        *made = NULL;
    segments = segments ? segments : SHAPE_DEFAULT_SEGMENTS;
    if ((unsigned)shape > RST_SHAPE_CONE || segments < SHAPE_MIN_SEGMENTS ||
        segments > SHAPE_MAX_SEGMENTS)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "the shape is unknown, or does not have 3 to 512 segments");
    const float_mode callers = float_mode_enter();
    shape_builder built = {0};
    add_shape(&built, shape, segments);
    const rst_status status = make_model(&built, made, error);
    array_free(&built.vertices);
    array_free(&built.indices);
    float_mode_restore(callers);
    return status;
}
