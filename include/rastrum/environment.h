/* Image-based light for pbr, from a panorama. Part of rastrum::scene.
 * An environment never changes, so any number of threads may use it. */
#ifndef RASTRUM_ENVIRONMENT_H
#define RASTRUM_ENVIRONMENT_H

#include <rastrum/model.h>

/* Equirectangular: u = atan2(z, x) / 2 pi + 1/2, and the top row is +y. */
typedef struct rst_panorama {
    int width, height;
    const float *rgb; /* linear light, three floats a pixel, rows from the top */
} rst_panorama;

/* For a pass of your own. The textures are the environment's, and are NULL for the studio. */
typedef struct rst_environment_info {
    const rst_texture *light; /* for rst_view's `environment_map` */
    const rst_texture *sky;   /* for rst_draw_skybox */
    float brightness;         /* for rst_view's `environment` */
} rst_environment_info;

typedef struct rst_environment rst_environment;

/* Reads a Radiance .hdr file. The caller destroys the result. */
RST_API rst_status rst_environment_load(const rst_load_desc *desc, rst_environment **environment,
                                        rst_error *error);

/* A NULL panorama gives the built-in studio. `context` is optional, as in rst_load_desc. */
RST_API rst_status rst_environment_create(const rst_panorama *panorama, rst_context *context,
                                          rst_environment **environment, rst_error *error);

/* Accepts NULL. */
RST_API void rst_environment_destroy(rst_environment *environment);

RST_API rst_environment_info rst_environment_describe(const rst_environment *environment);

#endif
