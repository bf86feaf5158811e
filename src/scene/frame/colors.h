/* The draws of the pass that gives a frame its colours. */
#ifndef RASTRUM_FRAME_COLORS_H
#define RASTRUM_FRAME_COLORS_H

#include "frame/setup.h"

/* Which of the placements a pass of colours takes. */
typedef struct color_pass {
    const frame_setup *setup;
    /* For the picture that glass shows: no glass, and nothing blended that is nearer than all of
     * it. */
    bool behind_glass;
    double nearest_glass;
    /* Optional: what goes between the opaque parts and the blended ones. */
    const rst_surface_desc *ground;
} color_pass;

/* In an open pass, at the picture's supersampled size. On a background that is not opaque, the
 * colours come out premultiplied. */
void rsti_draw_colors(rst_context *context, const color_pass *pass);

/* glass.c: whether any placement is transmissive. If so, gives the distance of the nearest point of
 * them. */
bool rsti_find_glass(const frame_setup *setup, double *nearest);

/* Whether it belongs in the picture that glass shows. */
bool rsti_shows_through_glass(const frame_setup *setup, double nearest_glass,
                              const placement *item);

#endif
