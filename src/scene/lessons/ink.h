/* Panels, lines and text, which the pipeline draws over a picture. Positions are in the font's
 * units from the top left, each `scale` pixels wide. */
#ifndef RASTRUM_LESSONS_INK_H
#define RASTRUM_LESSONS_INK_H

#include "lessons/font.h"
#include "platform/array.h"

#include <rastrum/context.h>

/* Start it as zero, but for `scale`. */
typedef struct ink {
    double scale;
    array marks;
    bool out_of_memory; /* a mark was lost */
} ink;

void rsti_ink_panel(ink *pen, rst_rect area, rst_color color);

/* With round ends, so one of no length is a dot. Only the part in `within` is drawn. */
void rsti_ink_line(ink *pen, rst_vec2 from, rst_vec2 to, double width, rst_color color,
                   rst_rect within);

/* At most `columns` characters of one line of UTF-8. Returns the rest of the text. */
const char *rsti_ink_text(ink *pen, int x, int y, const char *text, int columns, rst_color color);

/* Wraps the text between words. Gives its size in columns and rows; with no pen, only that. */
rst_rect rsti_ink_paragraph(ink *pen, int x, int y, const char *text, int columns, rst_color color);

typedef struct number_text {
    char text[16];
} number_text;

/* To that many significant digits, the same under every locale. */
number_text rsti_number_text(double value, int digits);

/* Draws the marks in order, and forgets them. `pass` says on what. */
rst_status rsti_ink_draw(ink *pen, rst_context *context, const rst_pass_desc *pass,
                         rst_error *error);

/* The same over what the framebuffer holds, which costs nothing if there are none. */
rst_status rsti_ink_draw_over(ink *pen, rst_context *context, rst_framebuffer *framebuffer,
                              rst_error *error);

#endif
