/* The picture that the window shows: a frame, with panels and text that the pipeline draws on it.
 * Positions are in the font's units from the top left, each `scale` pixels wide. */
#ifndef RASTRUM_VIEWER_CANVAS_H
#define RASTRUM_VIEWER_CANVAS_H

#include "lessons/ink.h"

#include <rastrum/scene.h>

enum { MARGIN = 10, PADDING = 8 };

static const rst_color PANEL = {0.04F, 0.05F, 0.08F, 0.92F};
static const rst_color LABEL = {1, 0.78F, 0.36F, 1};
static const rst_color TEXT = {0.94F, 0.95F, 0.97F, 1};

/* Start it as zero, but for `scale`. */
typedef struct window_canvas {
    int scale;
    rst_framebuffer *framebuffer;
    rst_image image;
    ink pen;
} window_canvas;

/* Starts a picture. `frame` has this size, or is NULL for none. A checkerboard shows through a
 * transparent one. */
rst_status canvas_begin(window_canvas *canvas, int width, int height, const rst_frame *frame,
                        rst_error *error);

/* Draws the panels and text, in order, into `image`. */
rst_status canvas_end(window_canvas *canvas, rst_context *context, rst_error *error);

void canvas_release(window_canvas *canvas);

/* help.c: the list of keys, in as many columns and pages as the window calls for. */

/* `page` counts from 1. Returns how many there are. */
int help_draw(window_canvas *canvas, int page);

/* legend.c: a panel for a frame that shows depth or overdraw. Returns its height. */
int legend_draw(window_canvas *canvas, rst_show show, const rst_frame *frame, int left, int top);

#endif
