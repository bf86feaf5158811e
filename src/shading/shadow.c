/* Shadow maps, filtered by comparing four by four texels and weighting them as a box three wide.
 * Against acne the point is first moved off its surface, along the normal, by as much as that
 * surface can rise within the filter. */
#include "shading/lighting.h"
#include "texture/cube.h"
#include "texture/texture.h"

#include <math.h>

static const float normal_offset_texels = 3.0F;
static const float light_offset_texels = 1.5F;

/* From eye space to the map's texels and its depth. */
struct shadow_space {
    float row[4][4];  /* the last gives what divides the others */
    float texel_size; /* the longer side, in eye space, where that divisor is 1 */
};

static struct shadow_space find_shadow_space(const struct uniforms *u, const rst_light *light)
{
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

INLINE vfloat lit_where(vint stored, vfloat depth, vfloat weight)
{
    return vf_select(vf_less_equal(depth, (vfloat)stored), weight, vf_splat(0.0F));
}

/* `face` is the offset of a cube's face. */
INLINE vfloat visibility(struct level map, vint face, vfloat x, vfloat y, vfloat depth)
{
    const vfloat inside_x = vf_clamp(x, 0, (float)map.width);
    const vfloat inside_y = vf_clamp(y, 0, (float)map.height);
    const vfloat left = vf_floor(inside_x - 1.5F);
    const vfloat bottom = vf_floor(inside_y - 1.5F);
    const vfloat across = inside_x - 1.5F - left;
    const vfloat up = inside_y - 1.5F - bottom;
    const vint first_pair = vi_max(vi_truncate(left), vi_splat(-1));
    const vint second_pair = vi_min(vi_truncate(left) + 2, vi_splat(map.width - 1));

    const vfloat one = vf_splat(1.0F);
    /* The border is the wrap mode's, so at the map's sides its weight goes to the last texel. */
    const vfloat off_left = vf_select(vf_less(left, vf_splat(0.0F)), 1.0F - across, vf_splat(0.0F));
    const vfloat off_right =
        vf_select(vi_equal(second_pair, vi_splat(map.width - 1)), across, vf_splat(0.0F));
    const vfloat column_weights[4] = {1.0F - across - off_left, 1.0F + off_left, 1.0F + off_right,
                                      across - off_right};
    const vfloat row_weights[4] = {1.0F - up, one, one, up};
    vfloat sum = vf_splat(0.0F);
    UNROLL
    for (int r = 0; r < 4; r++) {
        const vint row =
            vi_min(vi_max(vi_truncate(bottom) + r, vi_splat(0)), vi_splat(map.height - 1));
        const vint start = face + row * (int32_t)map.pitch + 1;
        vint stored[4];
        vi_gather_pairs(map.texels - 1, start + first_pair, &stored[0], &stored[1]);
        vi_gather_pairs(map.texels - 1, start + second_pair, &stored[2], &stored[3]);
        vfloat lit = lit_where(stored[0], depth, column_weights[0]);
        UNROLL
        for (int c = 1; c < 4; c++)
            lit += lit_where(stored[c], depth, column_weights[c]);
        sum += row_weights[r] * lit;
    }
    const vmask on_map = vf_less_equal(vf_abs(x - inside_x) + vf_abs(y - inside_y), vf_splat(0.0F));
    return vf_select(on_map, sum * (1.0F / 9), one);
}

/* Where a point is looked up, in texels from where it is. */
INLINE vfloat3 bias(vfloat3 normal, vfloat3 to_light)
{
    const vfloat cosine = v3_dot(normal, to_light);
    const vfloat sine = vf_sqrt(vf_positive(1.0F - cosine * cosine));
    return v3_add(v3_scale(normal, sine * normal_offset_texels),
                  v3_scale(to_light, vf_splat(light_offset_texels)));
}

void cast_parallel_shadow(const struct uniforms *u, const rst_light *light,
                          const struct points *points, struct incoming *incoming)
{
    const struct shadow_space space = find_shadow_space(u, light);
    const struct level map = texture_level(light->shadow_map, 0);
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 offset = bias(points->normal[v], incoming->to_light[v]);
        const vfloat3 p = v3_add(load_three(points->shadow_position, v),
                                 v3_scale(offset, vf_splat(space.texel_size)));
        const vfloat lit = visibility(map, vi_splat(0), transform_row(space.row[0], p),
                                      transform_row(space.row[1], p),
                                      vf_min(transform_row(space.row[2], p), vf_splat(1.0F)));
        incoming->color[v] = v3_scale(incoming->color[v], lit);
    }
}

INLINE vfloat visibility_in_cone(const struct shadow_space *space, struct level map, vfloat3 p,
                                 vfloat3 offset)
{
    p = v3_add(p, v3_scale(offset, space->texel_size * transform_row(space->row[3], p)));
    const vfloat inverse = 1.0F / vf_max(transform_row(space->row[3], p), vf_splat(1e-30F));
    return visibility(map, vi_splat(0), transform_row(space->row[0], p) * inverse,
                      transform_row(space->row[1], p) * inverse,
                      vf_min(transform_row(space->row[2], p) * inverse, vf_splat(1.0F)));
}

/* `p` is from the light, and like `offset` in the world's axes. */
INLINE vfloat visibility_in_cube(const rst_mat4 *projection, struct level map, vfloat3 p,
                                 vfloat3 offset)
{
    const float half = (float)map.width / 2;
    p = v3_add(p, v3_scale(offset, in_face_axes(cube_face_of(p), p).z / half));
    const vint face = cube_face_of(p);
    const vfloat3 local = in_face_axes(face, p);
    const vfloat inverse = 1.0F / local.z;
    const vfloat depth =
        (float)((1 - projection->m[2][2]) / 2) + (float)(projection->m[2][3] / 2) * inverse;
    return visibility(map, face * (int32_t)(map.pitch * map.pitch),
                      vf_clamp(local.x * inverse, -1, 1) * half + half,
                      vf_clamp(local.y * inverse, -1, 1) * half + half,
                      vf_min(depth, vf_splat(1.0F)));
}

void cast_perspective_shadow(const struct uniforms *u, const rst_light *light, vfloat3 source,
                             const struct points *points, struct incoming *incoming)
{
    const struct shadow_space space = find_shadow_space(u, light);
    const struct level map = texture_level(light->shadow_map, 0);
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 p = load_three(points->shadow_position, v);
        const vfloat3 offset = bias(points->normal[v], incoming->to_light[v]);
        const vfloat lit =
            light->shadow_map->cube
                ? visibility_in_cube(&light->shadow_matrix, map, eye_to_world(u, v3_sub(p, source)),
                                     eye_to_world(u, offset))
                : visibility_in_cone(&space, map, p, offset);
        incoming->color[v] = v3_scale(incoming->color[v], lit);
    }
}
