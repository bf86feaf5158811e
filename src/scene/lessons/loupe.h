/* A part of a picture, shown on a page at another size. */
#ifndef RASTRUM_LESSONS_LOUPE_H
#define RASTRUM_LESSONS_LOUPE_H

#include "lessons/outline.h"
#include "lessons/page.h"

typedef struct loupe {
    rst_rect box;  /* on the page */
    rst_rect part; /* of the picture, in pixels from its top left */
} loupe;

/* A point of the picture, on the page. */
rst_vec2 rsti_loupe_point(const loupe *glass, rst_vec2 point);

/* The lines between the pixels. */
void rsti_loupe_grid(page *sheet, const loupe *glass);

/* With a dark rim, so that it shows on any colour. */
void rsti_loupe_line(page *sheet, const loupe *glass, rst_vec2 from, rst_vec2 to, double width,
                     rst_color color);
void rsti_loupe_outline(page *sheet, const loupe *glass, const outline *shape, double width,
                        rst_color color);

#endif
