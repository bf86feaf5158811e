/* Turns a frame's placements into the draws of an open pass. A draw that fails fails its pass, so
 * these return nothing. */
#ifndef RASTRUM_SCENE_FRAME_DRAWS_H
#define RASTRUM_SCENE_FRAME_DRAWS_H

#include "platform/integer.h"
#include "scene/frame/setup.h"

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

typedef enum data_kind {
    DATA_VISIBLE,  /* what can be seen, unless it is told to write no depth */
    DATA_Z_BUFFER, /* what the colours' pass leaves in its depth */
} data_kind;

/* Whether any is transmissive. If so, gives the distance of the nearest point of them. */
bool rsti_find_glass(const frame_setup *setup, double *nearest);

/* The picture, at its supersampled size. On a background that is not opaque, its colours come out
 * premultiplied. */
void rsti_draw_colors(rst_context *context, const color_pass *pass);

/* Ids, distances and perhaps normals, into targets 1 to 3, at `scale` times the picture's size. */
void rsti_draw_data(rst_context *context, const frame_setup *setup, data_kind kind, int scale,
                    bool normals);

/* Depth alone, as a light sees it. */
void rsti_draw_casters(rst_context *context, const selection *casters, const rst_view *light,
                       local_space space, rst_rect viewport);

static inline rst_rect rect_scaled(rst_rect rect, int scale)
{
    const int limit = INT32_MAX / scale;
    const int sides[4] = {rect.x, rect.y, rect.width, rect.height};
    int scaled[4];
    for (int i = 0; i < 4; i++)
        scaled[i] = max_int(min_int(sides[i], limit), -limit) * scale;
    return (rst_rect){scaled[0], scaled[1], scaled[2], scaled[3]};
}

#endif
