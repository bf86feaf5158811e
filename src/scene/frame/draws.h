/* From a placement to a draw of an open pass. */
#ifndef RASTRUM_FRAME_DRAWS_H
#define RASTRUM_FRAME_DRAWS_H

#include "frame/setup.h"

typedef struct scene_draw {
    part_draw part;
    rst_context *context;
    rst_view view;                 /* only for an object with its own viewport */
    rst_pbr_extensions extensions; /* only where the space is scaled */
} scene_draw;

/* As the scene and the model ask for it, without a view. */
void rsti_describe_draw(scene_draw *d, const placement *item, local_space space);

/* The same as the options change it, seen by its camera in a picture `scale` times as large. False
 * if the camera cannot see it. */
bool rsti_describe_in_frame(scene_draw *d, const frame_setup *setup, const placement *item,
                            int scale);

/* A draw that fails fails its pass, so there is nothing to return. */
static inline void submit_draw(const scene_draw *d)
{
    (void)rst_draw_surface(d->context, &d->part.desc, NULL);
}

#endif
