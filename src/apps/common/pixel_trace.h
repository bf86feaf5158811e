/* The printout of `rastrum trace --pixel`, which a click in the window gives too. */
#ifndef RASTRUM_COMMON_PIXEL_TRACE_H
#define RASTRUM_COMMON_PIXEL_TRACE_H

#include <rastrum/scene.h>

#include <stdio.h>

typedef struct pixel_query {
    int x, y; /* from the top left */
    bool json;
} pixel_query;

/* Draws a frame of the renderer's scene, which replaces its last, and prints what met the pixel. */
rst_status pixel_trace_print(FILE *out, rst_renderer *renderer, const rst_scene *scene,
                             const rst_render_options *options, pixel_query query,
                             rst_error *error);

#endif
