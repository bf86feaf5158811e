/* A material's colours, from its factors, its maps and the vertices. */
#include "shading/lighting.h"
#include "texture/srgb.h"

/* Applies the linear part of a map's transform, and `shift` times its translation. */
static void transform_pair(const rst_map *map, rst_lanes *lanes, int uv, float shift, int vectors)
{
    for (int v = 0; v < vectors; v++) {
        UNROLL
        for (int k = 0; k < 2; k++) {
            const float *row = map->transform[k];
            store_lanes(lanes[SCRATCH_UV + k], v,
                        row[0] * load_lanes(lanes[uv], v) + row[1] * load_lanes(lanes[uv + 1], v) +
                            row[2] * shift);
        }
    }
}

void sample_map(rst_fragment_batch *batch, const rst_map *map, rst_lanes color[4])
{
    const struct uniforms *u = batch->uniforms;
    int uv = u->varying.uv[map->uv_set];
    if (map->transformed) {
        const int vectors = vectors_in(batch->count);
        transform_pair(map, batch->varying, uv, 1, vectors);
        if (batch->derivatives >> uv & 1) {
            transform_pair(map, batch->ddx, uv, 0, vectors);
            transform_pair(map, batch->ddy, uv, 0, vectors);
            batch->derivatives |= 3U << SCRATCH_UV;
        }
        uv = SCRATCH_UV;
    }
    rst_batch_sample(batch, map->texture, uv, color);
}

static void decode(rst_lanes color[3], int vectors)
{
    for (int k = 0; k < 3; k++)
        for (int v = 0; v < vectors; v++)
            store_lanes(color[k], v, srgb_to_linear(load_lanes(color[k], v)));
}

static void encode(rst_lanes color[3], int vectors)
{
    for (int k = 0; k < 3; k++)
        for (int v = 0; v < vectors; v++)
            store_lanes(color[k], v, linear_to_srgb(load_lanes(color[k], v)));
}

/* color = factor * texel * vertex colour. The flags are constants that say which there are. */
INLINE void multiply(rst_lanes color[4], rst_color factor, bool textured, bool tinted,
                     rst_lanes *tint, int vectors)
{
    const float factors[4] = {factor.r, factor.g, factor.b, factor.a};
    for (int v = 0; v < vectors; v++) {
        UNROLL
        for (int k = 0; k < 4; k++) {
            vfloat product = vf_splat(factors[k]);
            product = tinted ? product * load_lanes(tint[k], v) : product;
            store_lanes(color[k], v, textured ? product * load_lanes(color[k], v) : product);
        }
    }
}

void find_base_color(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    const rst_material *material = &u->material;
    const rst_color factor = material->color;
    const int vectors = vectors_in(batch->count);
    const bool pbr = material->shading == RST_SHADING_PBR;
    rst_lanes *color = batch->out[0].color;
    rst_lanes *tint = u->varying.color == ABSENT ? NULL : &batch->varying[u->varying.color];
    const bool textured = material->color_map.texture != NULL;
    const bool white = factor.r == 1 && factor.g == 1 && factor.b == 1 && factor.a == 1;
    if (textured) {
        sample_map(batch, &material->color_map, color);
        if (!pbr && !tint && white)
            return;
        if (pbr || material->srgb)
            decode(color, vectors);
    }
    if (textured && tint && white)
        multiply(color, (rst_color){1, 1, 1, 1}, true, true, tint, vectors);
    else if (textured && tint)
        multiply(color, factor, true, true, tint, vectors);
    else if (textured || tint)
        multiply(color, factor, textured, !textured, tint, vectors);
    else
        multiply(color, factor, false, false, tint, vectors);
    if (material->srgb && !pbr)
        encode(color, vectors);
}

void add_emission(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    const rst_material *material = &u->material;
    if (is_black(material->emissive))
        return;
    const int vectors = vectors_in(batch->count);
    const bool pbr = material->shading == RST_SHADING_PBR;
    const bool textured = material->emissive_map.texture != NULL;
    const rst_color factor = {material->emissive.r, material->emissive.g, material->emissive.b, 1};
    rst_lanes glow[4];
    if (textured) {
        sample_map(batch, &material->emissive_map, glow);
        if (pbr || material->srgb)
            decode(glow, vectors);
    }
    multiply(glow, factor, textured, false, NULL, vectors);
    if (material->srgb && !pbr)
        encode(glow, vectors);
    rst_lanes *color = batch->out[0].color;
    for (int v = 0; v < vectors; v++)
        store_three(color, v, v3_add(load_three(color, v), load_three(glow, v)));
}
