/* Image-based light for pbr, from a panorama. Part of rastrum::scene.
 * An environment never changes, so any number of threads may use it. */
#ifndef RASTRUM_ENVIRONMENT_H
#define RASTRUM_ENVIRONMENT_H

#include <rastrum/model.h>

/* Equirectangular: u = atan2(z, x) / 2 pi + 1/2, and the top row is +y. */
typedef struct rst_panorama {
    int width, height; /* at least 1 each, and at most 2^27 pixels in all */
    const float *rgb;  /* linear light, three floats a pixel, rows from the top */
} rst_panorama;

/* For a pass of your own. Its textures live as long as the environment; the studio's are NULL. */
typedef struct rst_environment_info {
    const rst_texture *light; /* for rst_view's `environment_map` */
    const rst_texture *sky;   /* for rst_draw_skybox */
    float brightness;         /* for rst_view's `environment` */
} rst_environment_info;

typedef struct rst_environment rst_environment;

/* Reads a Radiance .hdr file, with rst_panorama's layout and limit. The caller destroys the
 * result. */
RST_API rst_status rst_environment_load(const rst_load_desc *desc, rst_environment **environment,
                                        rst_error *error);

/* The panorama is not kept, and NULL gives the built-in studio. `context` is optional, as in
 * rst_load_desc. The caller destroys the result. */
RST_API rst_status rst_environment_create(const rst_panorama *panorama, rst_context *context,
                                          rst_environment **environment, rst_error *error);

/* Accepts NULL. No pass or frame may be using it. */
RST_API void rst_environment_destroy(rst_environment *environment);

/* NULL describes the studio. */
RST_API rst_environment_info rst_environment_describe(const rst_environment *environment);

#endif
