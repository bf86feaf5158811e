/* An X server's visuals, and the layout of its pixels. These only read the Display. */
#ifndef RASTRUM_X11_PIXELS_H
#define RASTRUM_X11_PIXELS_H

#include "x11/x11.h"

/* The visual of a window whose alpha a compositing manager heeds. */
enum { X11_TRANSLUCENT_DEPTH = 32 };

/* The screen's true-colour visuals of that depth, with its default first. NULL past the last. */
const Visual *x11_visual(Display *display, int screen, int depth, int index);

typedef struct x11_layout {
    size_t pixel_size; /* 2 or 4 bytes */
    uint32_t masks[4]; /* of blue, green, red and alpha */
    bool high_byte_first;
} x11_layout;

/* False if the display has no true colour of that depth, or fewer than 15 bits of it. */
bool x11_layout_of(Display *display, int depth, x11_layout *layout);

size_t x11_row_size(const x11_layout *layout, int width);

/* From BGRA8 with rows from the bottom, to the server's pixels with rows from the top. */
void x11_convert(const x11_layout *layout, const rst_image *picture, bool has_alpha, uint8_t *to);

#endif
