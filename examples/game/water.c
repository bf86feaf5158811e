/* A shader of our own: ripples that mirror the sky, shallows, and surf. */
#include "game.h"

#include <math.h>

enum { X, Z, DEPTH, VARYING_COUNT };

typedef struct uniforms {
    rst_mat4 matrix;
    const rst_texture *sky;
    float eye[3], time;
} uniforms;

static void flood(rst_vertex_batch *batch)
{
    const uniforms *given = batch->uniforms;
    rst_lanes *position = batch->attribute[RST_SLOT_POSITION];
    for (int i = 0; i < batch->count; i++) {
        batch->varying[X][i] = position[0][i];
        batch->varying[Z][i] = position[2][i];
        batch->varying[DEPTH][i] = -position[1][i];
        position[1][i] = 0;
    }
    rst_batch_transform(batch, &given->matrix, position, batch->position);
}

/* Like a sine with a period of 1, in arithmetic that vectorises. */
static inline float wave(float phase)
{
    const float saw = 2 * fabsf(phase - (float)(int)phase) - 1;
    return (phase < 0 ? -4.0F : 4.0F) * saw * (1 - fabsf(saw));
}

RST_VECTORIZED static void shade(rst_fragment_batch *batch)
{
    static const float shallow[3] = {0.14F, 0.66F, 0.58F};
    static const float deep[3] = {0.005F, 0.09F, 0.22F};
    const uniforms given = *(const uniforms *)batch->uniforms;
    const int count = batch->count;
    rst_lanes mirrored[3] = {0};
    rst_lanes fresnel;
    rst_lanes surf;
    for (int i = 0; i < count; i++) {
        const float x = batch->varying[X][i];
        const float z = batch->varying[Z][i];
        const float ahead[3] = {x - given.eye[0], given.eye[1], z - given.eye[2]};
        const float distance =
            sqrtf(ahead[0] * ahead[0] + ahead[1] * ahead[1] + ahead[2] * ahead[2]);
        const float swell = wave(0.11F * x + 0.07F * z + 0.1F * given.time);
        const float ripple = wave(0.55F * z + 0.35F * swell - 0.4F * given.time) +
                             wave(0.37F * x - 0.61F * z + 0.2F * swell + 0.3F * given.time);
        /* Far ripples are smaller than a pixel, so they fade out. */
        const float tilt = ripple * 40 / (distance * distance + 600);
        const float steepness = ahead[1] / distance + tilt;
        const float grazing = (1 - steepness) * (1 - steepness);
        const float shore = batch->varying[DEPTH][i] + 0.04F * ripple;
        mirrored[0][i] = ahead[0] / distance + tilt;
        mirrored[1][i] = steepness;
        mirrored[2][i] = ahead[2] / distance;
        fresnel[i] = 0.03F + 0.97F * grazing * grazing * (1 - steepness);
        surf[i] = 1 / (1 + 4000 * shore * shore * shore * shore);
    }
    rst_lanes *color = batch->out[0].color;
    rst_batch_sample_level(batch, given.sky, mirrored, NULL, color);
    for (int k = 0; k < 3; k++) {
        for (int i = 0; i < count; i++) {
            const float depth = batch->varying[DEPTH][i];
            const float body = deep[k] + (shallow[k] - deep[k]) / (1 + 3 * depth * depth);
            const float water = body + (color[k][i] - body) * fresnel[i];
            color[k][i] = sqrtf(water + (1 - water) * surf[i]); /* near enough to sRGB */
        }
    }
}

void draw_water(rst_context *context, const rst_mesh *sea, const rst_texture *sky,
                const rst_view *view, rst_vec3 eye, double time)
{
    static const rst_shader shader = {
        .vertex = flood, .fragment = shade, .varying_count = VARYING_COUNT, .varyings_only = true};
    const uniforms values = {rst_mat4_multiply(view->projection, view->view),
                             sky,
                             {(float)eye.x, (float)eye.y, (float)eye.z},
                             (float)time};
    const rst_draw_desc draw = {
        .mesh = sea, .shader = &shader, .uniforms = &values, .uniform_size = sizeof values};
    rst_draw(context, &draw, NULL);
}
