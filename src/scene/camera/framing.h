/* Completes a camera by fitting what it lacks to the geometry. */
#ifndef RASTRUM_CAMERA_FRAMING_H
#define RASTRUM_CAMERA_FRAMING_H

#include "camera/resolved.h"
#include "graph/extent.h"

typedef struct framing {
    scene_camera camera; /* with its `up`, and with an eye or an orbit */
    rst_vec3 orbit_up;
    bool front_is_behind; /* yaws count from the other side, where the model's face is */
    selection what;
    rst_rect viewport;
    bool turntable; /* fit all the way round the orbit, so that nothing jumps */
    double margin;  /* of the geometry's size: room to leave round it, for a shadow on the ground */
} framing;

/* A camera that lacks nothing costs no look at the geometry. */
resolved_camera rsti_fit_camera(const framing *request);

/* Takes one that was fitted to a turntable that far round. */
void rsti_turn_camera(resolved_camera *result, double degrees);

/* The axes of a camera that looks from the front. With y up that is +z, and with z up it is -y. */
void rsti_upright_axes(rst_vec3 up, rst_vec3 axes[3]);

#endif
