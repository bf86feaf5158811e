/* Moving the camera, from wherever the last frame had it. */
#ifndef RASTRUM_VIEWER_NAVIGATE_H
#define RASTRUM_VIEWER_NAVIGATE_H

#include "viewer/viewer.h"

/* Keeps the camera where it is, rather than fitted anew to each frame. A model's own camera is
 * left to its animation. */
void navigate_hold(viewer_state *viewer);

/* Gives a camera that was only held, and never moved, back to the file. */
void navigate_release(viewer_state *viewer);

/* One of rsti_view_words. */
void navigate_view(viewer_state *viewer, int view);

/* In degrees. */
void navigate_orbit(viewer_state *viewer, double yaw, double pitch);
void navigate_orbit_outside(viewer_state *viewer, double yaw, double pitch);

/* What lies at the target's distance moves this many pixels rightwards and downwards. */
void navigate_pan(viewer_state *viewer, double x, double y);

/* Positive steps go closer. */
void navigate_zoom(viewer_state *viewer, double steps);
void navigate_zoom_stage(viewer_state *viewer, double steps);

void navigate_reset(viewer_state *viewer);

#endif
