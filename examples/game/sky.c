/* A cube map of linear light, with a sun far brighter than white. */
#include "game.h"

#include <math.h>
#include <stdlib.h>

enum { SIZE = 192 };

/* From 0 to 1, on a ceiling one unit up. */
static double cloud_cover(double x, double z)
{
    double sum = 0;
    for (int octave = 0; octave < 4; octave++) {
        const double scale = rst_exp2(octave);
        const double bend = 70 * rst_sin(scale * 23 * z + 100 * octave);
        sum +=
            rst_sin(scale * (31 * x + 9 * z) + bend) * rst_cos(scale * (27 * z - 11 * x)) / scale;
    }
    return sum < 0.2 ? 0 : (sum - 0.2) / (sum + 0.2);
}

static rst_vec3 light_from(rst_vec3 direction, rst_vec3 sun)
{
    static const rst_vec3 haze = {0.85, 0.82, 0.78};
    static const rst_vec3 blue = {0.1, 0.3, 0.8};
    static const rst_vec3 sunlight = {1, 0.8, 0.5};
    const double y = fabs(direction.y);
    const rst_vec3 clear = rst_vec3_lerp(blue, haze, rst_exp2(-16 * y));
    const double cover = cloud_cover(2 * direction.x / (y + 0.1), 2 * direction.z / (y + 0.1));
    const rst_vec3 sky = rst_vec3_lerp(clear, (rst_vec3){1, 0.97, 0.93}, cover * y / (y + 0.02));
    const double away = 1 - rst_vec3_dot(direction, sun);
    const double glow = 20 * rst_exp2(-3000 * away) + 0.5 * rst_exp2(-20 * away);
    return rst_vec3_add(sky, rst_vec3_scale(sunlight, glow));
}

rst_texture *make_sky(rst_vec3 sun)
{
    uint32_t *texels = malloc(sizeof *texels * RST_CUBE_FACES * SIZE * SIZE);
    if (!texels)
        abort();
    uint32_t *texel = texels;
    for (int face = 0; face < RST_CUBE_FACES; face++) {
        const rst_mat4 to_world = rst_mat4_transpose(rst_mat4_cube_face(face, (rst_vec3){0}));
        for (int row = 0; row < SIZE; row++) {
            for (int column = 0; column < SIZE; column++) {
                const rst_vec3 ahead = {(2.0 * column + 1) / SIZE - 1, 1 - (2.0 * row + 1) / SIZE,
                                        -1};
                const rst_vec3 direction = rst_mat4_transform_direction(to_world, ahead);
                const rst_vec3 light = light_from(rst_vec3_normalize(direction), sun);
                *texel++ = rst_pack_rgb9e5((float)light.x, (float)light.y, (float)light.z);
            }
        }
    }
    const rst_texture_desc desc = {
        .image = {SIZE, RST_CUBE_FACES * SIZE, RST_FORMAT_RGB9E5, texels}, .cube = true};
    rst_texture *sky = NULL;
    check(rst_texture_create(&desc, &sky, &error));
    free(texels);
    return sky;
}
