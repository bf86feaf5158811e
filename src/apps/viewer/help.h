/* The list of keys, in as many columns and pages as the window calls for. */
#ifndef RASTRUM_VIEWER_HELP_H
#define RASTRUM_VIEWER_HELP_H

#include "viewer/canvas.h"

/* `page` counts from 1. Returns how many there are. */
int help_draw(window_canvas *canvas, int page);

#endif
