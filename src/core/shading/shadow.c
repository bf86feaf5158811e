/* Shadow maps, and where in them each point is looked up.
 * Against acne the point is first moved off its surface, along the normal, by as much as that
 * surface can rise within the filter. */
#include "shading/lighting.h"
#include "texture/cube.h"

#include <math.h>

static const float normal_offset_texels = 3.0F;
static const float light_offset_texels = 1.5F;

/* From eye space to the map's texels and its depth. */
struct shadow_space {
    float row[4][4];  /* the last gives what divides the others */
    float texel_size; /* the longer side, in eye space, where that divisor is 1 */
};

/* A texel coordinate is size * (x / w + 1) / 2, or size / 2 * (x + w) over w, so each row is the
 * light's own plus its row of w, scaled. Depth is the same with a size of 1. The rows then take the
 * view's inverse, to start from eye space. */
static struct shadow_space find_shadow_space(const struct uniforms *u, const rst_light *light)
{
    RSTI_ASSERT(light->shadow_map->format == RST_FORMAT_FLOAT32);
    const double(*view)[4] = u->world_to_eye;
    const double size[4] = {light->shadow_map->width, light->shadow_map->height, 1, 1};
    const bool parallel = light->kind == RST_LIGHT_DIRECTIONAL;
    const double *w = parallel ? (const double[4]){0, 0, 0, 1} : light->shadow_matrix.m[3];
    struct shadow_space space;
    double least_density = INFINITY;
    for (int r = 0; r < (parallel ? 3 : 4); r++) {
        const double *given = light->shadow_matrix.m[r];
        const double m[4] = {given[0] + w[0], given[1] + w[1], given[2] + w[2], given[3] + w[3]};
        double offset = m[3];
        for (int c = 0; c < 3; c++) { /* the view's inverse is its transpose */
            const double turned = m[0] * view[c][0] + m[1] * view[c][1] + m[2] * view[c][2];
            space.row[r][c] = (float)(turned * size[r] / 2);
            offset -= turned * view[c][3];
        }
        space.row[r][3] = (float)(offset * size[r] / 2);
        const double density =
            sqrt(given[0] * given[0] + given[1] * given[1] + given[2] * given[2]) * size[r] / 2;
        least_density = r < 2 && density < least_density ? density : least_density;
    }
    space.texel_size = (float)(1 / least_density);
    return space;
}

/* The way from a point to where it is looked up, in units of a texel's side. */
INLINE vfloat3 bias(vfloat3 normal, vfloat3 to_light)
{
    const vfloat cosine = v3_dot(normal, to_light);
    const vfloat sine = vf_sqrt(vf_positive(1.0F - cosine * cosine));
    return v3_add(v3_scale(normal, sine * normal_offset_texels),
                  v3_scale(to_light, vf_splat(light_offset_texels)));
}

INLINE vfloat3 in_shadow_space(const struct shadow_space *space, vfloat3 p)
{
    return (vfloat3){transform_row(space->row[0], p), transform_row(space->row[1], p),
                     transform_row(space->row[2], p)};
}

/* What is beyond the map's far plane is lit unless something in the map hides it. */
INLINE void look_up(struct shadow_lookups *lookups, int v, vint face, vfloat3 at)
{
    RSTI_ASSERT(int_below(v, VECTORS));
    lookups->face[v] = face;
    lookups->at[v] = (vfloat3){at.x, at.y, vf_min(at.z, vf_splat(1.0F))};
}

void cast_parallel_shadow(const struct uniforms *u, const rst_light *light,
                          const struct lit_points *points, struct incoming *incoming)
{
    RSTI_ASSERT(!light->shadow_map->cube && points->shadow_position);
    const struct shadow_space space = find_shadow_space(u, light);
    struct shadow_lookups lookups;
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 offset = bias(points->normal[v], incoming->to_light[v]);
        const vfloat3 p = v3_add(load_three(points->shadow_position, v),
                                 v3_scale(offset, vf_splat(space.texel_size)));
        look_up(&lookups, v, vi_splat(0), in_shadow_space(&space, p));
    }
    dim_by_shadow_map(light->shadow_map, &lookups, points->vectors, incoming->color);
}

INLINE vfloat3 place_in_cone(const struct shadow_space *space, vfloat3 p, vfloat3 offset)
{
    p = v3_add(p, v3_scale(offset, space->texel_size * transform_row(space->row[3], p)));
    return v3_scale(in_shadow_space(space, p),
                    1.0F / vf_max(transform_row(space->row[3], p), vf_splat(1e-30F)));
}

/* `p` is from the light, and like `offset` in the world's axes. */
INLINE void look_up_in_cube(struct shadow_lookups *lookups, int v, const rst_mat4 *projection,
                            struct level map, vfloat3 p, vfloat3 offset)
{
    const float half = (float)map.width / 2;
    p = v3_add(p, v3_scale(offset, in_face_axes(cube_face_of(p), p).z / half));
    const vint face = cube_face_of(p);
    const vfloat3 local = in_face_axes(face, p);
    const vfloat inverse = 1.0F / local.z;
    const vfloat depth =
        (float)((1 - projection->m[2][2]) / 2) + (float)(projection->m[2][3] / 2) * inverse;
    look_up(lookups, v, face * (int32_t)(map.pitch * (map.height + BORDERS)),
            (vfloat3){vf_clamp(local.x * inverse, -1, 1) * half + half,
                      vf_clamp(local.y * inverse, -1, 1) * half + half, depth});
}

void cast_perspective_shadow(const struct uniforms *u, const rst_light *light, vfloat3 source,
                             const struct lit_points *points, struct incoming *incoming)
{
    const struct shadow_space space = find_shadow_space(u, light);
    const struct level map = texture_level(light->shadow_map, 0);
    struct shadow_lookups lookups;
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 p = load_three(points->shadow_position, v);
        const vfloat3 offset = bias(points->normal[v], incoming->to_light[v]);
        if (light->shadow_map->cube)
            look_up_in_cube(&lookups, v, &light->shadow_matrix, map,
                            eye_to_world(u, v3_sub(p, source)), eye_to_world(u, offset));
        else
            look_up(&lookups, v, vi_splat(0), place_in_cone(&space, p, offset));
    }
    dim_by_shadow_map(light->shadow_map, &lookups, points->vectors, incoming->color);
}
