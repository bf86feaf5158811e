/* What the keyboard, the mouse and a dropped file do. */
#ifndef RASTRUM_VIEWER_EVENTS_H
#define RASTRUM_VIEWER_EVENTS_H

#include "viewer/viewer.h"

#include <SDL.h>

/* Frees a dropped file's name. Returns false when a frame must be drawn before the next event,
 * which may build on that frame's camera. */
bool events_handle(viewer_state *viewer, const SDL_Event *event);

#endif
