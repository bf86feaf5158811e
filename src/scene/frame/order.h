/* Hands out the placements in drawing order. Blended parts wait for the opaque ones that follow
 * them, but never pass an object whose state makes the order matter. */
#ifndef RASTRUM_FRAME_ORDER_H
#define RASTRUM_FRAME_ORDER_H

#include "graph/placement.h"

typedef struct draw_order {
    const placement *start, *next, *run_end, *end;
    bool blended, any_blended;
    bool glass_blends;
} draw_order;

/* Only pbr can refract, so for the other lit and unlit shadings glass is blended instead. */
static inline bool blends_glass(const rst_render_options *options)
{
    return options->has_shading && options->shading < RST_SHADING_PBR;
}

draw_order rsti_order_start(const rst_scene *scene, const rst_render_options *options);

/* NULL after the last. */
const placement *rsti_order_next(draw_order *order);

#endif
