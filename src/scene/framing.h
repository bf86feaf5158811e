/* Completes a camera by fitting what it lacks to the geometry. */
#ifndef RASTRUM_SCENE_FRAMING_H
#define RASTRUM_SCENE_FRAMING_H

#include "scene/extent.h"
#include "scene/shot.h"

typedef struct framing {
    scene_camera camera; /* with its `up`, and with an eye or an orbit */
    rst_vec3 orbit_up;
    subject what;
    rst_rect viewport;
    /* Fit all the way round the orbit, so that nothing jumps, and then go round by `turn`. */
    bool turntable;
    double turn;
} framing;

/* A camera that lacks nothing costs no look at the geometry. */
shot rsti_frame_shot(const framing *request);

#endif
