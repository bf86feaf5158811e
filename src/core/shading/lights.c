/* Where the light comes from, and how much of it arrives. */
#include "math/magnitude.h"
#include "shading/lighting.h"

#include <math.h>

void find_fragment_points(rst_fragment_batch *batch, struct lit_points *points)
{
    const struct uniforms *u = batch->uniforms;
    const struct layout *at = &u->varying;
    RSTI_ASSERT(at->position != ABSENT);
    points->vectors = vectors_in(batch->count);
    points->shadow_position = &batch->varying[at->position];
    points->position = &batch->varying[at->face_centre == ABSENT ? at->position : at->face_centre];
    for (int v = 0; v < points->vectors; v++) {
        points->normal[v] = v3_normalize(shown_normal(batch, u, v));
        points->to_eye[v] = v3_toward_origin(load_three(points->position, v));
    }
}

/* `w` is 1 for a point and 0 for a direction. */
static rst_vec3 in_eye_space(const struct uniforms *u, rst_vec3 v, double w)
{
    double out[3];
    for (int row = 0; row < 3; row++) {
        const double *m = u->world_to_eye[row];
        out[row] = m[0] * v.x + m[1] * v.y + m[2] * v.z + m[3] * w;
    }
    return (rst_vec3){out[0], out[1], out[2]};
}

INLINE vfloat3 against_travel(const struct uniforms *u, const rst_light *light)
{
    const rst_vec3 given = light->direction;
    const double near_one = moderating_scale(largest_component(given));
    const rst_vec3 d =
        in_eye_space(u, (rst_vec3){given.x * near_one, given.y * near_one, given.z * near_one}, 0);
    const double scale = -1 / sqrt(d.x * d.x + d.y * d.y + d.z * d.z);
    return v3_splat((float)(d.x * scale), (float)(d.y * scale), (float)(d.z * scale));
}

/* The inverse square, brought smoothly to nothing at the range as KHR_lights_punctual advises. */
INLINE vfloat falloff(const rst_light *light, vfloat squared_distance)
{
    vfloat fading = vf_splat(1.0F);
    if (light->range > 0) {
        const vfloat ratio = squared_distance * (1 / (light->range * light->range));
        fading = vf_saturate(1.0F - ratio * ratio);
    }
    return fading / vf_max(squared_distance, vf_splat(1e-20F));
}

static void shine_from_point(const struct uniforms *u, const rst_light *light,
                             const struct lit_points *points, struct incoming *incoming)
{
    const rst_vec3 at = in_eye_space(u, light->position, 1);
    const vfloat3 source = v3_splat((float)at.x, (float)at.y, (float)at.z);
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 offset = v3_sub(source, load_three(points->position, v));
        incoming->to_light[v] = v3_normalize(offset);
        incoming->color[v] = splat_rgb(light->color);
        if (light->falloff) {
            incoming->color[v] =
                v3_scale(incoming->color[v], falloff(light, v3_dot(offset, offset)));
        }
    }
    if (light->shadow_map && points->shadow_position)
        cast_perspective_shadow(u, light, source, points, incoming);
}

static void narrow_to_cone(const struct uniforms *u, const rst_light *light, int vectors,
                           struct incoming *incoming)
{
    const vfloat3 axis = against_travel(u, light);
    const float fade = light->inner_cos - light->outer_cos;
    const float steepness = 1 / (fade > 1e-3F ? fade : 1e-3F);
    for (int v = 0; v < vectors; v++) {
        const vfloat inside =
            vf_saturate((v3_dot(incoming->to_light[v], axis) - light->outer_cos) * steepness);
        incoming->color[v] = v3_scale(incoming->color[v], inside * inside);
    }
}

void find_incoming(const struct uniforms *u, const rst_light *light,
                   const struct lit_points *points, struct incoming *incoming)
{
    RSTI_ASSERT(int_between(points->vectors, 1, VECTORS));
    if (light->kind != RST_LIGHT_DIRECTIONAL) {
        shine_from_point(u, light, points, incoming);
        if (light->kind == RST_LIGHT_SPOT)
            narrow_to_cone(u, light, points->vectors, incoming);
        return;
    }
    const vfloat3 to_light = against_travel(u, light);
    const vfloat3 color = splat_rgb(light->color);
    for (int v = 0; v < points->vectors; v++) {
        incoming->to_light[v] = to_light;
        incoming->color[v] = color;
    }
    if (light->shadow_map && points->shadow_position)
        cast_parallel_shadow(u, light, points, incoming);
}
