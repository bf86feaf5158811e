/* Line drawings and sections. Lines are found on the geometry, as exact segments. A picture of
 * which triangle each sample shows then tells which parts of them can be seen, and they are inked
 * over the finished colours at one width. */
#ifndef RASTRUM_FRAME_DRAWING_H
#define RASTRUM_FRAME_DRAWING_H

#include "frame/draw_list.h"
#include "mesh/edges.h"

/* In the world. */
typedef struct drawn_line {
    rst_vec3 ends[2];
    const scene_draw *draw; /* one of its object's, for the camera and the viewport */
} drawn_line;

/* All zero is none. */
typedef struct drawing {
    array lines; /* drawn_line */
    array caps;  /* scene_draw, two for each: they come first in the frame's list */
    array ink;   /* uint8_t, for each pixel: how much of it is covered */
} drawing;

/* Whether the frame has lines to find and to ink. */
bool rsti_has_drawing(const frame_setup *setup);

/* outlines.c: finds the lines of the list's draws, and puts the caps of a section before those.
 * False if out of memory. */
bool rsti_find_outlines(drawing *found, draw_store *store, const frame_setup *setup,
                        draw_list *list);

/* caps.c: adds the draws that fill a solid's cut, whose lines run round it and lie on the camera's
 * plane. They take the look and the id of `like`. */
bool rsti_add_cap(array *caps, draw_store *store, const frame_setup *setup, const scene_draw *like,
                  const drawn_line *cut, size_t count, bool wound_both_ways);

/* strokes.c */

typedef struct pen {
    rst_image ink; /* a byte for each pixel */
    rst_rect clip; /* from the top left */
    double width;  /* of a visible line, in pixels */
} pen;

/* Positions are in pixels from the top left. */
void rsti_stroke(const pen *with, rst_vec2 from, rst_vec2 to, bool dashed);

/* Inks a pixel as far as a hatch covers it. Neighbouring solids slope different ways. */
void rsti_hatch_pixel(const pen *with, int x, int y, size_t solid);

/* Darkens premultiplied colours. */
void rsti_apply_ink(rst_context *context, const rst_image *ink, const rst_image *color);

#endif
