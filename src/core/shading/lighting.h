/* What the lit shadings share. Each step is a short loop over a whole batch, which lets the CPU
 * overlap the long chains of one vector with those of the next. */
#ifndef RASTRUM_SHADING_LIGHTING_H
#define RASTRUM_SHADING_LIGHTING_H

#include "shading/uniforms.h"
#include "simd/lanes.h"
#include "texture/texture.h"

/* Points to be lit, in eye space. */
struct lit_points {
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

/* The normal of the side that a fragment shows, of any length. */
INLINE vfloat3 shown_normal(rst_fragment_batch *batch, const struct uniforms *u, int v)
{
    RSTI_ASSERT(u->varying.normal != ABSENT);
    const vfloat3 normal = load_three(&batch->varying[u->varying.normal], v);
    return u->material.two_sided ? v3_scale(normal, load_lanes(batch->facing, v)) : normal;
}

/* The view's rotation is undone by its transpose. */
INLINE vfloat3 eye_to_world(const struct uniforms *u, vfloat3 d)
{
    vfloat out[3];
    UNROLL
    for (int k = 0; k < 3; k++)
        out[k] = (float)u->world_to_eye[0][k] * d.x + (float)u->world_to_eye[1][k] * d.y +
                 (float)u->world_to_eye[2][k] * d.z;
    return (vfloat3){out[0], out[1], out[2]};
}

/* lights.c */
void find_fragment_points(rst_fragment_batch *batch, struct lit_points *points)
    KERNEL(find_fragment_points);
void find_incoming(const struct uniforms *u, const rst_light *light,
                   const struct lit_points *points, struct incoming *incoming)
    KERNEL(find_incoming);

/* shadow.c: dim the light by what its shadow map hides. `source` is where it is. */
void cast_parallel_shadow(const struct uniforms *u, const rst_light *light,
                          const struct lit_points *points, struct incoming *incoming)
    KERNEL(cast_parallel_shadow);
void cast_perspective_shadow(const struct uniforms *u, const rst_light *light, vfloat3 source,
                             const struct lit_points *points, struct incoming *incoming)
    KERNEL(cast_perspective_shadow);

/* Where each point is in a shadow map, in texels, and its depth there. In a cube map, `face` is
 * the offset of the face's texels. */
struct shadow_lookups {
    vint face[VECTORS];
    vfloat3 at[VECTORS];
};

/* shadow_filter.c: scales each colour by the share of its texels that do not hide it. Beyond the
 * map none do. */
void dim_by_shadow_map(const rst_texture *texture, const struct shadow_lookups *lookups,
                       int vectors, vfloat3 *colors) KERNEL(dim_by_shadow_map);

/* occlusion.c: dims the colour in target 0, which is either linear light or as the screen takes it.
 */
void apply_occlusion(rst_fragment_batch *batch, bool linear) KERNEL(apply_occlusion);

/* phong.c. The last two light the base colour in target 0. */
void sum_lights(const struct uniforms *u, const struct lit_points *points, struct light_sums *sums)
    KERNEL(sum_lights);
void light_per_pixel(rst_fragment_batch *batch) KERNEL(light_per_pixel);
void light_from_vertices(rst_fragment_batch *batch) KERNEL(light_from_vertices);

/* pbr/pbr.c: the same, from linear light to sRGB. */
void light_physically(rst_fragment_batch *batch) KERNEL(light_physically);

/* pbr/environment.c. `present` exposes, tone-maps and encodes linear light. */
void present(const struct ambience *ambience, rst_lanes color[3], int vectors) KERNEL(present);
void shade_skybox(rst_fragment_batch *batch) KERNEL(shade_skybox);

/* maps.c. The alike maps must be sampled first, unless only alpha is wanted. `how` and `level` are
 * as for sample_texture. */
void sample_alike_maps(rst_fragment_batch *batch) KERNEL(sample_alike_maps);
void sample_map(rst_fragment_batch *batch, const rst_map *map, unsigned how, rst_lanes color[4],
                rst_lanes level) KERNEL(sample_map);

/* A map of numbers, and not of colours, without copying it. `room` is used only if need be. */
rst_lanes *find_texels(rst_fragment_batch *batch, const rst_map *map, rst_lanes room[4])
    KERNEL(find_texels);

/* base_color.c. The first three work in target 0. */
void find_base_color(rst_fragment_batch *batch) KERNEL(find_base_color);
void find_base_alpha(rst_fragment_batch *batch) KERNEL(find_base_alpha);
void add_emission(rst_fragment_batch *batch) KERNEL(add_emission);
void encode_srgb(rst_lanes color[3], int vectors) KERNEL(encode_srgb);

/* cut_out.c: fills in `discard`, from the base colour's alpha, or from a map's and its
 * level of detail. */
void cut_out(rst_fragment_batch *batch) KERNEL(cut_out);
void cut_out_by_coverage(rst_fragment_batch *batch, const rst_lanes alpha, const rst_lanes level)
    KERNEL(cut_out_by_coverage);

/* data.c: targets 1 to 3. */
void write_data(rst_fragment_batch *batch) KERNEL(write_data);

/* vertex_shader.c */
void shade_surface_vertices(rst_vertex_batch *batch) KERNEL(shade_surface_vertices);

#endif
