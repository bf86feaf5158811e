/* Where one primitive lies in the picture. */
#ifndef RASTRUM_LESSONS_OUTLINE_H
#define RASTRUM_LESSONS_OUTLINE_H

#include "frame/setup.h"

enum { OUTLINE_CORNERS = 9 };

/* In pixels from the top left, snapped as the pipeline snaps them. */
typedef struct outline {
    int count; /* 0 if clipping leaves nothing */
    rst_vec2 corners[OUTLINE_CORNERS];
} outline;

/* Clipped to the near and far planes, and with `to_sides` to the other four. From outside, it is
 * always clipped to all six. */
outline rsti_outline(const frame_setup *setup, const placement *item, uint32_t primitive,
                     bool to_sides);

/* Where its point with these weights of the vertices is. */
rst_vec2 rsti_outline_point(const frame_setup *setup, const placement *item, uint32_t primitive,
                            const float weights[3]);

/* Twice its area, which is positive where the corners run anticlockwise. */
double rsti_outline_area(const outline *shape);

/* By the top-left rule. */
bool rsti_outline_covers(const outline *shape, rst_vec2 point);

#endif
