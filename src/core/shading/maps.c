/* Sampling a material's maps. */
#include "shading/lighting.h"

/* Applies the linear part of a map's transform, and `shift` times its translation. */
static void transform_pair(const rst_map *map, rst_lanes *lanes, int uv, float shift, int vectors)
{
    float rows[2][3]; /* a copy, which the stores cannot change */
    memcpy(rows, map->transform, sizeof rows);
    for (int v = 0; v < vectors; v++) {
        const vfloat given[2] = {load_lanes(lanes[uv], v), load_lanes(lanes[uv + 1], v)};
        UNROLL
        for (int k = 0; k < 2; k++)
            store_lanes(lanes[SCRATCH_UV + k], v,
                        rows[k][0] * given[0] + rows[k][1] * given[1] + rows[k][2] * shift);
    }
}

/* Gives the first of the two varyings that hold them. */
static int find_map_coordinates(rst_fragment_batch *batch, const rst_map *map)
{
    const struct uniforms *u = batch->uniforms;
    int uv = u->varying.uv[map->uv_set];
    RSTI_ASSERT(uv != ABSENT && !map->texture->cube);
    if (map->transformed) {
        const int vectors = vectors_in(batch->count);
        transform_pair(map, batch->varying, uv, 1, vectors);
        if (batch->derivatives >> uv & 1) {
            transform_pair(map, batch->ddx, uv, 0, vectors);
            transform_pair(map, batch->ddy, uv, 0, vectors);
            batch->derivatives |= UINT64_C(3) << SCRATCH_UV;
        }
        uv = SCRATCH_UV;
    }
    return uv;
}

/* Where the texels of a main map wait until they are used. The colour map's go straight to target
 * 0. The other targets are free until write_data, and the last map borrows four varyings. */
static rst_lanes *texels_of(rst_fragment_batch *batch, int which)
{
    return which < RST_MAX_TARGETS ? batch->out[which].color : &batch->varying[SCRATCH_TEXEL];
}

static bool holds_srgb(int which)
{
    return which == MAP_COLOR || which == MAP_EMISSIVE;
}

static bool is_among_alike(const struct uniforms *u, int which)
{
    return u->alike_maps >> which & 1;
}

/* Occlusion is often the red of the metallic-roughness map. */
static int stand_in_for(const struct uniforms *u, int which)
{
    const bool same =
        which == MAP_OCCLUSION && is_among_alike(u, MAP_METALLIC_ROUGHNESS) &&
        u->material.occlusion_map.texture == u->material.metallic_roughness_map.texture;
    return same ? MAP_METALLIC_ROUGHNESS : which;
}

void sample_alike_maps(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    struct sample_request requests[MAIN_MAPS];
    int count = 0;
    for (int i = 0; i < MAIN_MAPS; i++) {
        if (is_among_alike(u, i) && stand_in_for(u, i) == i)
            requests[count++] =
                (struct sample_request){main_map(&u->material, i)->texture,
                                        holds_srgb(i) ? SAMPLE_LINEAR : 0, texels_of(batch, i)};
    }
    RSTI_ASSERT(count > 0);
    const rst_map *any = main_map(&u->material, __builtin_ctz(u->alike_maps));
    sample_alike_textures(batch, requests, count, find_map_coordinates(batch, any));
}

/* NULL unless sample_alike_maps has taken it. */
static rst_lanes *waiting_texels(rst_fragment_batch *batch, const rst_map *map)
{
    const struct uniforms *u = batch->uniforms;
    for (int i = 0; u->alike_maps && i < MAIN_MAPS; i++)
        if (is_among_alike(u, i) && map == main_map(&u->material, i))
            return texels_of(batch, stand_in_for(u, i));
    return NULL;
}

rst_lanes *find_texels(rst_fragment_batch *batch, const rst_map *map, rst_lanes room[4])
{
    rst_lanes *texels = waiting_texels(batch, map);
    if (!texels)
        sample_texture(batch, map->texture, find_map_coordinates(batch, map), 0, room, NULL);
    return texels ? texels : room;
}

void sample_map(rst_fragment_batch *batch, const rst_map *map, unsigned how, rst_lanes color[4],
                rst_lanes level)
{
    RSTI_ASSERT(map->texture);
    rst_lanes *texels = how & SAMPLE_ALPHA ? NULL : waiting_texels(batch, map);
    if (!texels)
        sample_texture(batch, map->texture, find_map_coordinates(batch, map), how, color, level);
    else if (texels != color)
        memcpy(color, texels, 4 * sizeof *texels);
}
