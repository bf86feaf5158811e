#include "bench/user_phong.h"

#include <math.h>

enum { NORMAL = 0, TO_EYE = 3, VARYING_COUNT = 6 };

RST_VECTORIZED static void shade_vertices(rst_vertex_batch *batch)
{
    const phong_uniforms *u = batch->uniforms;
    const int count = batch->count;
    rst_batch_transform(batch, &u->to_clip, batch->attribute[RST_SLOT_POSITION], batch->position);
    for (int k = 0; k < 3; k++) {
        const float eye = u->eye[k];
        for (int i = 0; i < count; i++) {
            batch->varying[NORMAL + k][i] = batch->attribute[RST_SLOT_NORMAL][k][i];
            batch->varying[TO_EYE + k][i] = eye - batch->attribute[RST_SLOT_POSITION][k][i];
        }
    }
}

static inline float dot(const float a[3], const float b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

RST_VECTORIZED static void shade_fragments(rst_fragment_batch *batch)
{
    const phong_uniforms u = *(const phong_uniforms *)batch->uniforms;
    const int count = batch->count;
    rst_lanes facing;
    rst_lanes highlight;
    for (int i = 0; i < count; i++) {
        const float n[] = {batch->varying[NORMAL][i], batch->varying[NORMAL + 1][i],
                           batch->varying[NORMAL + 2][i]};
        const float v[] = {batch->varying[TO_EYE][i], batch->varying[TO_EYE + 1][i],
                           batch->varying[TO_EYE + 2][i]};
        const float distance = sqrtf(dot(v, v));
        const float h[] = {v[0] + u.to_light[0] * distance, v[1] + u.to_light[1] * distance,
                           v[2] + u.to_light[2] * distance};
        const float to_light = dot(n, u.to_light) / sqrtf(dot(n, n));
        const float to_half = dot(n, h) / sqrtf(dot(n, n) * dot(h, h));
        const float lit = (float)(to_light > 0);
        facing[i] = lit * to_light;
        highlight[i] = lit * to_half;
    }
    rst_batch_pow(batch, highlight, u.shininess);
    for (int i = 0; i < count; i++) {
        for (int k = 0; k < 3; k++)
            batch->out[0].color[k][i] =
                u.ambient[k] + u.diffuse[k] * facing[i] + u.specular[k] * highlight[i];
        batch->out[0].color[3][i] = 1;
    }
}

const rst_shader user_phong = {
    .vertex = shade_vertices, .fragment = shade_fragments, .varying_count = VARYING_COUNT};
