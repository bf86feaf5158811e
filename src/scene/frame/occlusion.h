/* Ambient occlusion, found from the frame's distances before its colours are drawn. */
#ifndef RASTRUM_FRAME_OCCLUSION_H
#define RASTRUM_FRAME_OCCLUSION_H

#include "frame/data.h"

/* All zero is none. */
typedef struct occlusion_maps {
    canvas data;
    array scratch; /* float */
    kept_texture shares, distances;
} occlusion_maps;

/* Gives the maps to every view. */
rst_status rsti_occlusion_draw(occlusion_maps *maps, rst_context *context, frame_setup *setup,
                               rst_error *error);

void rsti_occlusion_release(occlusion_maps *maps);

#endif
