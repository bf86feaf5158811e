/* Turns a frame's placements into the draws of an open pass. A draw that fails fails its pass, so
 * these return nothing. */
#ifndef RASTRUM_SCENE_DRAWS_H
#define RASTRUM_SCENE_DRAWS_H

#include "scene/frame_setup.h"

/* The picture. On a background that is not opaque, its colours come out premultiplied. */
void rsti_draw_colors(rst_context *context, const frame_setup *setup);

/* Ids and distances, into targets 1 and 2. */
void rsti_draw_data(rst_context *context, const frame_setup *setup);

/* Depth alone, as a light sees it. */
void rsti_draw_casters(rst_context *context, const selection *casters, const rst_view *light,
                       local_space space);

#endif
