/* Shadow maps. A directional light's is fitted to what casts a shadow that the camera can see. */
#ifndef RASTRUM_FRAME_SHADOWS_H
#define RASTRUM_FRAME_SHADOWS_H

#include "frame/canvas.h"
#include "frame/setup.h"

/* The memory for one camera's shadows. All zero is none. */
typedef struct shadow_maps {
    canvas flat, cube;
    kept_texture textures[SCENE_MAX_SHADOWS];
} shadow_maps;

/* Draws a map for each of the camera's lights that wants one, and gives it to the light. */
rst_status rsti_shadows_draw(shadow_maps *maps, rst_context *context, frame_setup *setup,
                             size_t camera, rst_error *error);

void rsti_shadows_release(shadow_maps *maps);

#endif
