/* The picture of a lesson: pieces of frames, with ink over them. Rectangles are in the ink's units.
 */
#ifndef RASTRUM_LESSONS_PAGE_H
#define RASTRUM_LESSONS_PAGE_H

#include "frame/canvas.h"
#include "lessons/ink.h"
#include "lessons/outline.h"
#include "platform/integer.h"

#include <rastrum/scene.h>

enum { PAGE_MARGIN = 12 };

#define PAGE_BACKDROP ((rst_color){0.13F, 0.145F, 0.185F, 1})
#define PAGE_PANEL ((rst_color){0.055F, 0.065F, 0.095F, 1})
#define PAGE_TEXT ((rst_color){0.94F, 0.95F, 0.97F, 1})
#define PAGE_DIM ((rst_color){0.58F, 0.62F, 0.7F, 1})
#define PAGE_ACCENT ((rst_color){1, 0.78F, 0.3F, 1})

/* All zero is none. */
typedef struct page {
    canvas target;
    rst_image image;
    ink pen;
    int scale;     /* pixels to a unit */
    rst_rect area; /* all of it */
} page;

/* By default text grows in whole steps, as long as a page still has 900 by 500 units. */
static inline int page_scale(const rst_render_options *options)
{
    const int fitting = max_int(min_int(options->width / 900, options->height / 500), 1);
    return options->text_scale ? options->text_scale : fitting;
}

static inline rst_rect page_area(const rst_render_options *options)
{
    const int scale = page_scale(options);
    return (rst_rect){0, 0, (options->width + scale - 1) / scale,
                      (options->height + scale - 1) / scale};
}

/* At the options' size. The pixels are left as they were. */
rst_status rsti_page_begin(page *sheet, const rst_render_options *options, rst_error *error);

/* This and the next change the pixels at once, so any ink that is waiting goes over them. */
void rsti_page_fill(const page *sheet, rst_rect box, rst_color color);

/* Stretches `part` of a picture, in pixels, over `to`. Beyond the picture, the page stays as is. */
void rsti_page_paste(const page *sheet, rst_rect to, const rst_image *from, rst_rect part);

/* One line, cut off at the right of `row`. Returns where the next text may start. */
__attribute__((format(printf, 4, 5))) int rsti_page_print(page *sheet, rst_rect row,
                                                          rst_color color, const char *format, ...);

/* A line round the inside of a rectangle. */
void rsti_page_border(page *sheet, rst_rect box, int width, rst_color color);

/* Draws the ink that is waiting. */
rst_status rsti_page_flush(page *sheet, rst_context *context, rst_error *error);
void rsti_page_release(page *sheet);

/* loupe.c: a part of a picture, shown on a page at another size. */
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

static inline rst_color faded(rst_color color, double share)
{
    color.a *= share > 0 ? (float)(share < 1 ? share : 1) : 0;
    return color;
}

#endif
