/* Going through the stages, playing a replay and moving the magnifier. The library draws them. */
#ifndef RASTRUM_VIEWER_LESSONS_H
#define RASTRUM_VIEWER_LESSONS_H

#include "viewer/viewer.h"

/* Stays at the stage, or at the moment of the replay, that the command line gave. */
void lessons_take_flags(viewer_state *viewer);

/* Drops what the window's size or the scene no longer has. */
void lessons_fit(viewer_state *viewer);

/* Back to the ordinary picture. Returns whether there was a lesson. */
bool lessons_close(viewer_state *viewer);

/* Sets off for the next stage (1) or the one before (-1). */
void lessons_step_stage(viewer_state *viewer, int step);

void lessons_start_replay(viewer_state *viewer);

/* Pauses it, and goes on or back by a scanline or by a primitive. */
void lessons_step_replay(viewer_state *viewer, int scanlines, int primitives);

/* Doubles or halves its speed, which from then on stays as it is. */
void lessons_change_speed(viewer_state *viewer, int doublings);

/* A pixel beyond the picture is the nearest in it. */
void lessons_magnify(viewer_state *viewer, int x, int y);

bool lessons_are_moving(const viewer_state *viewer);
void lessons_advance(viewer_state *viewer, double seconds);

#endif
