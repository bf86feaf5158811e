/* The draws of a shadow map, or of the ground's heights. */
#ifndef RASTRUM_FRAME_CASTERS_H
#define RASTRUM_FRAME_CASTERS_H

#include "frame/setup.h"

/* In an open pass: depth alone, as a light sees it. */
void rsti_draw_casters(rst_context *context, const selection *casters, const rst_view *light,
                       local_space space, rst_rect viewport);

#endif
