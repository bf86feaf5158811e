#include "model/shapes.h"

#include "platform/error.h"
#include "platform/float_mode.h"

#include <rastrum/model.h>

#include <math.h>
#include <stdlib.h>

/* Counts what is added, and stores it too once there is room. */
typedef struct shape_builder {
    float *positions, *normals, *uvs;
    uint32_t *indices;
    uint32_t vertex_count, index_count;
} shape_builder;

/* A point of an outline that is turned about y. */
typedef struct outline_point {
    double radius, y;
    double normal_out, normal_y;
    double v;
} outline_point;

static void store(float *array, size_t index, rst_vec3 value)
{
    array[3 * index] = (float)value.x;
    array[3 * index + 1] = (float)value.y;
    array[3 * index + 2] = (float)value.z;
}

static void add_vertex(shape_builder *shape, rst_vec3 position, rst_vec3 normal, rst_vec2 uv)
{
    const size_t index = shape->vertex_count++;
    if (!shape->positions)
        return;
    store(shape->positions, index, position);
    store(shape->normals, index, normal);
    shape->uvs[2 * index] = (float)uv.x;
    shape->uvs[2 * index + 1] = (float)uv.y;
}

static void add_triangle(shape_builder *shape, uint32_t a, uint32_t b, uint32_t c)
{
    if (shape->indices) {
        shape->indices[shape->index_count] = a;
        shape->indices[shape->index_count + 1] = b;
        shape->indices[shape->index_count + 2] = c;
    }
    shape->index_count += 3;
}

static void add_square(shape_builder *shape, rst_vec3 normal, rst_vec3 up, double height)
{
    static const rst_vec2 corners[4] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const rst_vec3 right = rst_vec3_cross(up, normal);
    const uint32_t first = shape->vertex_count;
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
    const uint32_t first = shape->vertex_count - 2 * ring;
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

static rst_status make_shape(rst_shape kind, int segments, rst_model **model, rst_error *error)
{
    shape_builder counted = {0};
    add_shape(&counted, kind, segments);
    const size_t vertices = counted.vertex_count;
    float *floats = malloc((8 * vertices + counted.index_count + 1) * sizeof *floats);
    if (!floats)
        return rsti_out_of_memory(error);
    shape_builder shape = {floats, floats + 3 * vertices, floats + 6 * vertices,
                           (uint32_t *)(floats + 8 * vertices)};
    add_shape(&shape, kind, segments);
    const rst_mesh mesh = {
        .vertex_count = shape.vertex_count,
        .attributes = {[RST_SLOT_POSITION] = {.data = shape.positions, .components = 3},
                       [RST_SLOT_NORMAL] = {.data = shape.normals, .components = 3},
                       [RST_SLOT_UV] = {.data = shape.uvs, .components = 2}},
        .indices = shape.indices,
        .index_count = shape.index_count,
    };
    const rst_status status = rst_model_from_mesh(&(rst_mesh_desc){&mesh}, model, error);
    free(floats);
    return status;
}

rst_status rst_model_from_shape(rst_shape shape, int segments, rst_model **model, rst_error *error)
{
    if (model)
        *model = NULL;
    segments = segments ? segments : SHAPE_DEFAULT_SEGMENTS;
    if ((unsigned)shape > RST_SHAPE_CONE || segments < SHAPE_MIN_SEGMENTS ||
        segments > SHAPE_MAX_SEGMENTS)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "the shape is unknown, or does not have 3 to 512 segments");
    const float_mode callers = float_mode_enter();
    const rst_status status = make_shape(shape, segments, model, error);
    float_mode_restore(callers);
    return status;
}
