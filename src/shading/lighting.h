/* What the lit shadings share. Each step is a short loop over a whole batch, which lets the CPU
 * overlap the long chains of one vector with those of the next. */
#ifndef RASTRUM_SHADING_LIGHTING_H
#define RASTRUM_SHADING_LIGHTING_H

#include "platform/simd_math.h"
#include "shading/uniforms.h"

enum { VECTORS = RST_BATCH / LANES };

/* Points to be lit, in eye space. */
struct points {
    int vectors;
    rst_lanes *position;
    rst_lanes *shadow_position;               /* NULL to ignore shadows */
    vfloat3 normal[VECTORS], to_eye[VECTORS]; /* of unit length */
};

/* One light as it reaches each point. */
struct incoming {
    vfloat3 to_light[VECTORS], color[VECTORS];
};

/* The sums over all lights of the classic model's two terms. */
struct light_sums {
    vfloat3 diffuse[VECTORS], specular[VECTORS];
};

INLINE int vectors_in(int count)
{
    return (count + LANES - 1) / LANES;
}

INLINE vfloat load_lanes(const rst_lanes lanes, int v)
{
    return vf_load(&lanes[(ptrdiff_t)v * LANES]);
}

INLINE void store_lanes(rst_lanes lanes, int v, vfloat value)
{
    vf_store(&lanes[(ptrdiff_t)v * LANES], value);
}

INLINE vfloat3 load_three(rst_lanes *lanes, int v)
{
    return (vfloat3){load_lanes(lanes[0], v), load_lanes(lanes[1], v), load_lanes(lanes[2], v)};
}

INLINE void store_three(rst_lanes *lanes, int v, vfloat3 value)
{
    store_lanes(lanes[0], v, value.x);
    store_lanes(lanes[1], v, value.y);
    store_lanes(lanes[2], v, value.z);
}

INLINE vfloat transform_row(const float row[4], vfloat3 p)
{
    return row[0] * p.x + row[1] * p.y + row[2] * p.z + row[3];
}

INLINE vfloat3 splat_rgb(rst_rgb color)
{
    return v3_splat(color.r, color.g, color.b);
}

/* The normal of the side that a fragment shows, of any length. */
INLINE vfloat3 shown_normal(rst_fragment_batch *batch, const struct uniforms *u, int v)
{
    const vfloat3 normal = load_three(&batch->varying[u->varying.normal], v);
    return u->material.two_sided ? v3_scale(normal, load_lanes(batch->facing, v)) : normal;
}

/* lights.c */
void find_fragment_points(rst_fragment_batch *batch, struct points *points)
    KERNEL(find_fragment_points);
void find_incoming(const struct uniforms *u, const rst_light *light, const struct points *points,
                   struct incoming *incoming) KERNEL(find_incoming);

/* shadow.c: dims the light by what its shadow map hides. */
void cast_shadow(const struct uniforms *u, const rst_light *light, const struct points *points,
                 struct incoming *incoming) KERNEL(cast_shadow);

/* phong.c. The last two light the base colour in target 0. */
void sum_lights(const struct uniforms *u, const struct points *points, struct light_sums *sums)
    KERNEL(sum_lights);
void light_per_pixel(rst_fragment_batch *batch) KERNEL(light_per_pixel);
void light_from_vertices(rst_fragment_batch *batch) KERNEL(light_from_vertices);

/* pbr.c: the same, from linear light to sRGB. */
void light_physically(rst_fragment_batch *batch) KERNEL(light_physically);

/* maps.c */
void sample_map(rst_fragment_batch *batch, const rst_map *map, rst_lanes color[4])
    KERNEL(sample_map);
void find_base_color(rst_fragment_batch *batch) KERNEL(find_base_color);
void add_emission(rst_fragment_batch *batch) KERNEL(add_emission);

/* vertex_shader.c */
void shade_surface_vertices(rst_vertex_batch *batch) KERNEL(shade_surface_vertices);

#endif
