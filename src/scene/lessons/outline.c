#include "lessons/outline.h"

#include "model/primitives.h"

#include <math.h>

typedef struct polygon {
    int count;
    rst_vec4 corners[OUTLINE_CORNERS]; /* in clip space */
} polygon;

static polygon transform(const frame_setup *setup, const placement *item, uint32_t primitive)
{
    const resolved_camera *camera = &setup->viewpoints[item->object->camera].camera;
    const rst_mat4 to_clip = rst_mat4_multiply(
        rsti_camera_projection(camera, rsti_object_viewport(setup, item->object), WORLD_SPACE),
        rst_mat4_multiply(rsti_camera_view(camera, WORLD_SPACE), item->to_world));
    const rst_mesh *mesh = item->part->mesh;
    const float(*positions)[3] = mesh->attributes[RST_SLOT_POSITION].data;
    uint32_t vertices[3];
    rsti_primitive_vertices(mesh, primitive, vertices);
    polygon shape = {rsti_primitive_size(mesh)};
    for (int i = 0; i < shape.count; i++) {
        const float *p = positions[vertices[i]];
        shape.corners[i] = rst_mat4_transform(to_clip, (rst_vec4){p[0], p[1], p[2], 1});
    }
    return shape;
}

static rst_vec4 add_scaled(rst_vec4 a, rst_vec4 b, double factor)
{
    return (rst_vec4){a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor,
                      a.w + b.w * factor};
}

static double inside_by(rst_vec4 p, int plane)
{
    const double coordinates[3] = {p.z, p.x, p.y};
    return p.w + (plane % 2 ? -coordinates[plane / 2] : coordinates[plane / 2]);
}

static polygon clip(const polygon *shape, int plane)
{
    polygon left = {0};
    for (int i = 0; i < shape->count; i++) {
        const rst_vec4 a = shape->corners[i];
        const rst_vec4 b = shape->corners[(i + 1) % shape->count];
        const double from = inside_by(a, plane);
        const double to = inside_by(b, plane);
        if (from >= 0 && left.count < OUTLINE_CORNERS)
            left.corners[left.count++] = a;
        if ((from >= 0) != (to >= 0) && left.count < OUTLINE_CORNERS)
            left.corners[left.count++] = add_scaled(a, add_scaled(b, a, -1), from / (from - to));
    }
    return left;
}

static outline project(const frame_setup *setup, const placement *item, const polygon *shape)
{
    const bool outside = setup->options.outside;
    const rst_mat4 observer = outside ? setup->outside.observer : rst_mat4_identity();
    const rst_rect v =
        outside ? setup->outside.viewport : rsti_object_viewport(setup, item->object);
    outline result = {shape->count};
    for (int i = 0; i < shape->count; i++) {
        const rst_vec4 p = rst_mat4_transform(observer, shape->corners[i]);
        const double x = v.x + (p.x / p.w + 1) * v.width / 2;
        const double y = setup->options.height - (v.y + (p.y / p.w + 1) * v.height / 2);
        if (!(p.w > 0) || !isfinite(x + y))
            return (outline){0};
        result.corners[i] = (rst_vec2){floor(x * 256 + 0.5) / 256, floor(y * 256 + 0.5) / 256};
    }
    return result;
}

outline rsti_outline(const frame_setup *setup, const placement *item, uint32_t primitive,
                     bool to_sides)
{
    polygon shape = transform(setup, item, primitive);
    for (int plane = 0; plane < (to_sides || setup->options.outside ? 6 : 2); plane++)
        shape = clip(&shape, plane);
    return project(setup, item, &shape);
}

rst_vec2 rsti_outline_point(const frame_setup *setup, const placement *item, uint32_t primitive,
                            const float weights[3])
{
    const polygon shape = transform(setup, item, primitive);
    polygon point = {1};
    for (int i = 0; i < shape.count; i++)
        point.corners[0] = add_scaled(point.corners[0], shape.corners[i], weights[i]);
    const outline seen = project(setup, item, &point);
    return seen.count ? seen.corners[0] : (rst_vec2){INFINITY, INFINITY};
}

/* Positive on the left of the way from a to b, as one sees the picture. */
static double edge_function(rst_vec2 a, rst_vec2 b, rst_vec2 p)
{
    return (b.y - a.y) * (p.x - a.x) - (b.x - a.x) * (p.y - a.y);
}

double rsti_outline_area(const outline *shape)
{
    double area = 0;
    for (int i = 2; i < shape->count; i++)
        area += edge_function(shape->corners[0], shape->corners[i - 1], shape->corners[i]);
    return area;
}

bool rsti_outline_covers(const outline *shape, rst_vec2 point)
{
    const double area = rsti_outline_area(shape);
    bool inside = area != 0;
    for (int i = 0; i < shape->count && inside; i++) {
        const int next = (i + 1) % shape->count;
        const rst_vec2 a = shape->corners[area > 0 ? i : next];
        const rst_vec2 b = shape->corners[area > 0 ? next : i];
        const double side = edge_function(a, b, point);
        const bool top_or_left = b.y > a.y || (b.y == a.y && b.x <= a.x);
        inside = side > 0 || (side == 0 && top_or_left);
    }
    return inside;
}
