/* The light that surrounds a scene, and the way from light to the screen. */
#include "shading/pbr/lobes.h"
#include "shading/pbr/studio.h"
#include "shading/pbr/tone_map.h"

static void reflect_studio(vfloat brightness, int vectors, const vfloat3 *directions,
                           const vfloat *roughness, vfloat3 *light)
{
    vfloat3 unit[VECTORS];
    struct blur blur[VECTORS];
    vfloat lamps[VECTORS];
    for (int v = 0; v < vectors; v++) {
        unit[v] = v3_normalize(directions[v]);
        blur[v] = blur_for(roughness[v]);
    }
    for (int v = 0; v < vectors; v++)
        lamps[v] = lamp_light(unit[v], blur[v]);
    for (int v = 0; v < vectors; v++)
        light[v] = v3_all(brightness * (room_light(unit[v], blur[v], false) + lamps[v]));
}

/* What a matte surface gathers is what the roughest would reflect from along its normal. */
static void gather_studio(vfloat brightness, int vectors, const vfloat3 *normals, vfloat3 *light)
{
    const struct blur blur = blur_for(vf_splat(1.0F));
    vfloat lamps[VECTORS];
    for (int v = 0; v < vectors; v++)
        lamps[v] = lamp_light(normals[v], blur);
    for (int v = 0; v < vectors; v++)
        light[v] = v3_all(brightness * (room_light(normals[v], blur, true) + lamps[v]));
}

static void look_around(const struct ambience *ambience, int vectors, const vfloat3 *directions,
                        const vfloat *roughness, vfloat3 *light)
{
    const vfloat brightness = vf_splat(ambience->brightness);
    if (!ambience->map) {
        if (roughness)
            reflect_studio(brightness, vectors, directions, roughness, light);
        else
            gather_studio(brightness, vectors, directions, light);
        return;
    }
    const float last_level = (float)ambience->map->last_level;
    RSTI_ASSERT(ambience->map->cube);
    rst_lanes turned[3];
    rst_lanes level = {0};
    rst_lanes texel[4];
    for (int v = 0; v < vectors; v++) {
        store_three(turned, v, turn(ambience->eye_to_map, directions[v]));
        store_lanes(level, v,
                    roughness ? last_level * roughness[v] * (1.7F - 0.7F * roughness[v])
                              : vf_splat(last_level));
    }
    sample_texture_level(vectors * LANES, ambience->map, turned, level, texel);
    for (int v = 0; v < vectors; v++)
        light[v] = v3_scale(load_three(texel, v), brightness);
}

void gather_environment(const struct shading *s, const vfloat3 *directions, const vfloat *roughness,
                        vfloat3 *light)
{
    const struct uniforms *u = s->u;
    if (u->ambience.brightness == 0) {
        for (int v = 0; v < s->vectors; v++)
            light[v] = splat_rgb(u->ambient);
        return;
    }
    look_around(&u->ambience, vectors_in(s->batch->count), directions, roughness, light);
    for (int v = 0; !is_black(u->ambient) && v < s->vectors; v++)
        light[v] = v3_add(light[v], splat_rgb(u->ambient));
}

void present(const struct ambience *ambience, rst_lanes color[3], int vectors)
{
    const vfloat exposure = vf_splat(ambience->exposure);
    const rst_tone_map curve = ambience->tone_map;
    for (int v = 0; v < vectors; v++)
        store_three(color, v, tone_map(curve, v3_scale(load_three(color, v), exposure)));
    encode_srgb(color, vectors);
}

void shade_skybox(rst_fragment_batch *batch)
{
    const int vectors = vectors_in(batch->count);
    vfloat3 directions[VECTORS] = {0};
    vfloat3 light[VECTORS];
    const vfloat sharp[VECTORS] = {0};
    for (int v = 0; v < vectors; v++)
        directions[v] = load_three(batch->varying, v);
    look_around(batch->uniforms, vectors, directions, sharp, light);
    for (int v = 0; v < vectors; v++) {
        store_three(batch->out[0].color, v, light[v]);
        store_lanes(batch->out[0].color[3], v, vf_splat(1.0F));
    }
    present(batch->uniforms, batch->out[0].color, vectors);
}
