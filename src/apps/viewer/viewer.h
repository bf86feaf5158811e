/* What the window shows. The view is nothing but render options, which is why a `rastrum render`
 * command can repeat it. Times are in SDL's ticks. */
#ifndef RASTRUM_VIEWER_VIEWER_H
#define RASTRUM_VIEWER_VIEWER_H

#include "viewer/canvas.h"
#include "viewer/document.h"
#include "viewer/pace.h"

typedef struct lesson_state {
    double stage_start, stage_goal; /* of the move; the goal is 0 outside the stages */
    double stage_share;             /* of its time that has passed */
    double speed;                   /* of the replay */
    bool speed_chosen, replay_paused;
} lesson_state;

typedef struct viewer_state {
    scene_document document;
    window_canvas canvas;
    rst_render_options options;
    rst_camera_options home; /* the command line's camera */
    bool steered;            /* the user has moved the camera from there */
    double pixels_per_point; /* of the mouse's positions */

    lesson_state lesson;

    rst_frame frame;       /* the last one; its pictures may be gone */
    rst_error frame_error; /* or RST_OK */
    double frame_ms, interval_ms;
    uint64_t moved_at, refreshed_at; /* moved_at is 0 while nothing moves */
    bool stale;                      /* the canvas no longer shows the state */

    frame_pace pace;
    bool stirred; /* the view is being moved, so a draft will do */
    int draft;    /* of the last frame */
    uint64_t stirred_at, drawn_at;

    bool paused, turning, hint, statistics, quit;
    int help_page, help_pages;    /* from 1, or 0 while the help is closed */
    int button, press_x, press_y; /* the mouse button that is held, or 0, and where it last was */
    bool dragged;
    unsigned modifiers; /* SDL's, as of the event in hand */
    char notice[256];
    uint64_t notice_until;
    char saved[64]; /* the last picture's name */
} viewer_state;

/* Shows another file from its own camera. Empty is the gallery. */
void viewer_open(viewer_state *viewer, const char *path);

/* Shows the gallery's next scene (1) or the one before (-1). From a file, it shows the first. */
void viewer_browse(viewer_state *viewer, int step);

/* The view is moving: frames may be drafts until it has been still for a moment. */
void viewer_stir(viewer_state *viewer);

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
