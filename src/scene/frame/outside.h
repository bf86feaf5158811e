/* An observer who looks at a camera's frustum, and at what clipping leaves in it. */
#ifndef RASTRUM_FRAME_OUTSIDE_H
#define RASTRUM_FRAME_OUTSIDE_H

#include "frame/draw_list.h"

/* Fills in the setup's `outside`, and leaves in the list only the watched camera's draws. */
void rsti_outside_prepare(frame_setup *setup, draw_list *list);

/* As rsti_camera_ray, for the observer. */
camera_ray rsti_outside_ray(const frame_setup *setup, rst_vec2 at);

/* Adds the frustum's edges to the picture that `pass` has just drawn. */
rst_status rsti_outside_draw(rst_context *context, rst_pass_desc pass, const frame_setup *setup,
                             rst_error *error);

#endif
