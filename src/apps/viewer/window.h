/* A window that shows a picture, one pixel for each of the display's. */
#ifndef RASTRUM_VIEWER_WINDOW_H
#define RASTRUM_VIEWER_WINDOW_H

#include <rastrum/framebuffer.h>

#include <SDL.h>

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
