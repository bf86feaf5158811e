/* A soft shadow on an unseen floor, just under the geometry of the first camera. */
#ifndef RASTRUM_FRAME_GROUND_H
#define RASTRUM_FRAME_GROUND_H

#include "frame/canvas.h"
#include "frame/setup.h"

/* All zero is none. */
typedef struct ground_shadow {
    canvas heights;
    struct contact_job *job;
    kept_texture texture;
    /* The draw, and what it points at. */
    rst_surface_desc desc;
    rst_mesh mesh;
    float corners[4][3];
    rst_material material;
    rst_state state;
} ground_shadow;

/* Gives the draw, which is NULL if there is nothing to cast a shadow. */
rst_status rsti_ground_prepare(ground_shadow *ground, rst_context *context,
                               const frame_setup *setup, const rst_surface_desc **draw,
                               rst_error *error);

void rsti_ground_release(ground_shadow *ground);

#endif
