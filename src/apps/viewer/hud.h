/* The text over the picture: help, statistics, errors and notices. */
#ifndef RASTRUM_VIEWER_HUD_H
#define RASTRUM_VIEWER_HUD_H

#include "viewer/viewer.h"

void hud_draw(viewer_state *viewer, window_canvas *canvas);

#endif
