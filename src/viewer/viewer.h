/* What the window shows. The view is nothing but render options, which is why a `rastrum render`
 * command can repeat it. Times are in SDL's ticks. */
#ifndef RASTRUM_VIEWER_VIEWER_H
#define RASTRUM_VIEWER_VIEWER_H

#include "viewer/canvas.h"
#include "viewer/document.h"

typedef struct viewer_state {
    scene_document document;
    window_canvas canvas;
    rst_render_options options;
    rst_camera_options home; /* the command line's camera */
    bool steered;            /* the user has moved the camera from there */
    double pixels_per_point; /* of the mouse's positions */

    rst_frame frame;       /* the last one; its pictures may be gone */
    rst_error frame_error; /* or RST_OK */
    double frame_ms, interval_ms;
    uint64_t moved_at, refreshed_at; /* moved_at is 0 while nothing moves */
    bool stale;                      /* the canvas no longer shows the state */

    bool paused, turning, help, statistics, quit;
    int button, press_x, press_y; /* the mouse button that is held, or 0, and where it last was */
    bool dragged;
    unsigned modifiers; /* SDL's, as of the event in hand */
    char notice[256];
    uint64_t notice_until;
    char saved[64]; /* the last picture's name */
} viewer_state;

/* Shows another file from its own camera. Empty is the showcase. */
void viewer_open(viewer_state *viewer, const char *path);

/* A line that stays on the screen for a moment. */
__attribute__((format(printf, 2, 3))) void viewer_notify(viewer_state *viewer, const char *format,
                                                         ...);

int viewer_samples(const viewer_state *viewer);

/* Reloads changed files and moves what moves. Returns the ticks until it must be called again. */
int viewer_advance(viewer_state *viewer);

/* Brings the canvas up to date. A scene that will not draw is no failure: the canvas says so. */
rst_status viewer_draw(viewer_state *viewer, rst_error *error);

void viewer_release(viewer_state *viewer);

#endif
