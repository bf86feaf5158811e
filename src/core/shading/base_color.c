/* A material's colours, from its factors, its maps and the vertices. */
#include "shading/lighting.h"
#include "texture/srgb.h"

static void decode(rst_lanes color[3], int vectors)
{
    for (int k = 0; k < 3; k++)
        for (int v = 0; v < vectors; v++)
            store_lanes(color[k], v, srgb_to_linear(load_lanes(color[k], v)));
}

void encode_srgb(rst_lanes color[3], int vectors)
{
    for (int k = 0; k < 3; k++)
        for (int v = 0; v < vectors; v++)
            store_lanes(color[k], v, linear_to_srgb(load_lanes(color[k], v)));
}

/* As the material's other colours are: in linear light for pbr and `srgb`, or else as stored. Only
 * pbr overrules a sampler that filters before decoding. */
static void sample_to_match(rst_fragment_batch *batch, const rst_map *map, rst_lanes color[4],
                            rst_lanes level)
{
    const rst_material *material = &((const struct uniforms *)batch->uniforms)->material;
    const bool pbr = material->shading == RST_SHADING_PBR;
    sample_map(batch, map, pbr ? SAMPLE_LINEAR : 0, color, level);
    if (!pbr && material->srgb && !map->texture->sampler.decode_srgb)
        decode(color, vectors_in(batch->count));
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

static void find_unmasked_color(rst_fragment_batch *batch)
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
    if (tint && u->decodes_colors)
        decode(tint, vectors);
    if (textured) {
        const bool cuts = u->keeps_coverage && !material->alpha_map.texture;
        const bool as_stored = !pbr && !tint && white && !u->glows && !u->filmic &&
                               !material->color_map.texture->sampler.decode_srgb;
        rst_lanes level;
        if (as_stored)
            sample_map(batch, &material->color_map, 0, color, cuts ? level : NULL);
        else
            sample_to_match(batch, &material->color_map, color, cuts ? level : NULL);
        if (cuts)
            cut_out_by_coverage(batch, color[3], level);
        if (as_stored)
            return;
    }
    if (textured && tint && white)
        multiply(color, (rst_color){1, 1, 1, 1}, true, true, tint, vectors);
    else if (textured && tint)
        multiply(color, factor, true, true, tint, vectors);
    else if (tint)
        multiply(color, factor, false, true, tint, vectors);
    else if (textured && !white)
        multiply(color, factor, true, false, tint, vectors);
    else if (!textured)
        multiply(color, factor, false, false, tint, vectors);
    if (u->glows)
        add_emission(batch);
    if (u->filmic)
        present(&u->ambience, color, vectors);
    else if (material->srgb && !pbr)
        encode_srgb(color, vectors);
}

static void apply_alpha_map(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    if (!u->material.alpha_map.texture)
        return;
    rst_lanes mask[4];
    rst_lanes level;
    sample_map(batch, &u->material.alpha_map, SAMPLE_ALPHA, mask, level);
    if (u->keeps_coverage)
        cut_out_by_coverage(batch, mask[3], level);
    float *alpha = batch->out[0].color[3];
    for (int v = 0; v < vectors_in(batch->count); v++)
        store_lanes(alpha, v, load_lanes(alpha, v) * load_lanes(mask[3], v));
}

void find_base_color(rst_fragment_batch *batch)
{
    if (((const struct uniforms *)batch->uniforms)->alike_maps)
        sample_alike_maps(batch);
    find_unmasked_color(batch);
    apply_alpha_map(batch);
}

void find_base_alpha(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    const rst_material *material = &u->material;
    const bool textured = material->color_map.texture != NULL;
    float *alpha = batch->out[0].color[3];
    if (textured) {
        const bool cuts = u->keeps_coverage && !material->alpha_map.texture;
        rst_lanes level;
        sample_map(batch, &material->color_map,
                   SAMPLE_ALPHA | (material->shading == RST_SHADING_PBR ? SAMPLE_LINEAR : 0),
                   batch->out[0].color, cuts ? level : NULL);
        if (cuts)
            cut_out_by_coverage(batch, alpha, level);
    }
    for (int v = 0; v < vectors_in(batch->count); v++) {
        vfloat product = vf_splat(material->color.a);
        if (u->varying.color != ABSENT)
            product *= load_lanes(batch->varying[u->varying.color + 3], v);
        store_lanes(alpha, v, textured ? product * load_lanes(alpha, v) : product);
    }
    apply_alpha_map(batch);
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
    if (textured)
        sample_to_match(batch, &material->emissive_map, glow, NULL);
    multiply(glow, factor, textured, false, NULL, vectors);
    if (material->srgb && !pbr && !u->glows)
        encode_srgb(glow, vectors);
    rst_lanes *color = batch->out[0].color;
    for (int v = 0; v < vectors; v++)
        store_three(color, v, v3_add(load_three(color, v), load_three(glow, v)));
}
