/* What the window shows. The view is nothing but render options, which is why a `rastrum render`
 * command can repeat it. Times are in SDL's ticks. */
#ifndef RASTRUM_VIEWER_VIEWER_H
#define RASTRUM_VIEWER_VIEWER_H

#include "viewer/canvas.h"
#include "viewer/document.h"

#include <SDL.h>

/* How rough a draft keeps a moving view fluent, judged by how long its frames take. */

/* Start it as zero. */
typedef struct frame_pace {
    int draft;       /* for the next moving frame */
    int run;         /* frames in a row that were too slow (above 0) or had time to spare */
    int too_slow;    /* the drafts below this have been found so */
    double still_ms; /* what an exact frame took when that was found */
} frame_pace;

/* After each frame, with the time that it took. */
void pace_note_still(frame_pace *pace, double ms);
void pace_note_moving(frame_pace *pace, double ms);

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

/* Shows another file as it says itself. Empty is the gallery. */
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

/* events.c: what the keyboard, the mouse and a dropped file do. */

/* Frees a dropped file's name. Returns false when a frame must be drawn before the next event,
 * which may build on that frame's camera. */
bool events_handle(viewer_state *viewer, const SDL_Event *event);

/* keys.c: the keyboard. One table gives both the bindings and the help. */

typedef struct key_binding {
    const char *label; /* NULL ends the table */
    const char *help;
    void (*act)(viewer_state *viewer, SDL_Keycode key); /* NULL for a line about the mouse */
    SDL_Keycode keys[8];
    bool repeats; /* while it is held */
} key_binding;

const key_binding *keys_bindings(void);

void keys_press(viewer_state *viewer, const SDL_KeyboardEvent *event);

/* overrides.c: the options that keys set over the file's own. One that says the same as the file is
 * no override. */

void overrides_set_parallel(viewer_state *viewer, bool parallel);
void overrides_set_shadows(viewer_state *viewer, bool on);
void overrides_set_samples(viewer_state *viewer, int samples);
void overrides_clear(viewer_state *viewer);

/* As flags, each after a space, for the caller to free. NULL if out of memory. */
char *overrides_describe(const viewer_state *viewer);

/* navigate.c: moving the camera, from wherever the last frame had it. Where every object has a
 * camera of its own, a move only tells the user that. */

/* Whether a move would show. If not, it tells the user why. */
bool navigate_can_move(viewer_state *viewer);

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

/* lessons.c: going through the stages, playing a replay and moving the magnifier. The library draws
 * them. */

/* Stays at the stage, or at the moment of the replay, that the command line gave. */
void lessons_take_flags(viewer_state *viewer);

/* Drops what the window's size or the scene no longer has. */
void lessons_fit(viewer_state *viewer);

/* Back to the ordinary picture. Returns whether there was a lesson. */
bool lessons_close(viewer_state *viewer);

/* Sets off for a stage, from the one that is shown. */
void lessons_go_to_stage(viewer_state *viewer, double stage);

/* The same for the next stage (1) or the one before (-1). From the picture, it opens the stages. */
void lessons_step_stage(viewer_state *viewer, int step);

void lessons_start_replay(viewer_state *viewer);
void lessons_rewind_replay(viewer_state *viewer);

/* Pauses it, and goes on or back by a scanline or by a primitive. */
void lessons_step_replay(viewer_state *viewer, int scanlines, int primitives);

/* Doubles or halves its speed, which from then on stays as it is. */
void lessons_change_speed(viewer_state *viewer, int doublings);

/* A pixel beyond the picture is the nearest in it. */
void lessons_magnify(viewer_state *viewer, int x, int y);

bool lessons_are_moving(const viewer_state *viewer);
void lessons_advance(viewer_state *viewer, double seconds);

/* hud.c: the text over the picture: help, statistics, overrides, errors and notices. */

void hud_draw(viewer_state *viewer, window_canvas *canvas);

/* snapshot.c: keeping a view. */

/* Writes the view, without any overlay, to the first rastrum-N.png that does not exist, and prints
 * the command that renders the same pixels. For the gallery it also writes rastrum-N/, with the
 * files that the command needs. */
rst_status snapshot_save(viewer_state *viewer, FILE *out, rst_error *error);

/* window.c: a window that shows a picture, one pixel for each of the display's. */

/* Start it as zero. */
typedef struct display_window {
    SDL_Window *handle;
    SDL_Renderer *presenter;
    SDL_Texture *texture;
} display_window;

typedef struct window_metrics {
    int width, height;       /* in pixels, each 1 to RST_MAX_SIZE */
    double pixels_per_point; /* of the mouse's positions */
    int text_scale;
} window_metrics;

/* Fails when there is no display. Call window_close either way. */
rst_status window_connect(rst_error *error);

/* With `fit`, a size that the display has no room for is scaled down. */
rst_status window_open(display_window *window, int width, int height, bool fit, rst_error *error);

window_metrics window_measure(const display_window *window);

/* Alpha is ignored. */
rst_status window_present(display_window *window, const rst_image *image, rst_error *error);

/* Only on the way out of the program. */
void window_close(display_window *window);

#endif
