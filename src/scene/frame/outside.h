/* A second camera that looks at the first one's frustum, and at what clipping leaves in it. */
#ifndef RASTRUM_FRAME_OUTSIDE_H
#define RASTRUM_FRAME_OUTSIDE_H

#include "frame/setup.h"

enum { FRUSTUM_POINTS = 9 }; /* the near corners, the far corners and the eye */

typedef struct outside_view {
    rst_mat4 observer; /* for rst_pass_desc */
    rst_view view;
    rst_rect viewport;
    float points[FRUSTUM_POINTS][3];
    bool has_apex;
} outside_view;

void rsti_outside_prepare(const frame_setup *setup, outside_view *outside);

/* Adds the frustum's edges to the picture that `pass` has just drawn. */
rst_status rsti_outside_draw(rst_context *context, rst_pass_desc pass, const outside_view *outside,
                             rst_error *error);

#endif
