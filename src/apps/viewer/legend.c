/* What the colours of the Z-buffer and of overdraw stand for: a strip of them, over their values.
 */
#include "viewer/canvas.h"

#include "frame/scales.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { STRIP_WIDTH = 30 * FONT_ADVANCE, STRIP_HEIGHT = 12, ROW_GAP = 4 };
enum { STRIP_TOP = PADDING + FONT_LINE + ROW_GAP, VALUES_TOP = STRIP_TOP + STRIP_HEIGHT + ROW_GAP };

static void draw_greys(ink *pen, int left, int top, const rst_frame *frame)
{
    for (int x = 0; x < STRIP_WIDTH; x++) {
        const float grey = (float)(1 - (1 - DEPTH_DARKEST_GREY) * x / (STRIP_WIDTH - 1));
        rsti_ink_panel(pen, (rst_rect){left + x, top + STRIP_TOP, 1, STRIP_HEIGHT},
                       (rst_color){grey, grey, grey, 1});
    }
    const number_text white = rsti_number_text(frame->white_distance, 4);
    const number_text dark = rsti_number_text(frame->dark_distance, 4);
    (void)rsti_ink_text(pen, left, top + VALUES_TOP, white.text, INT32_MAX, TEXT);
    (void)rsti_ink_text(pen, left + STRIP_WIDTH - (int)strlen(dark.text) * FONT_ADVANCE,
                        top + VALUES_TOP, dark.text, INT32_MAX, TEXT);
}

static void draw_counts(ink *pen, int left, int top)
{
    /* With the last, every channel is full. */
    static const int counts[] = {0, 1, 2, 3, 4, 6, 10, 16, 26};
    enum { COUNT = sizeof counts / sizeof *counts, WIDTH = STRIP_WIDTH / COUNT };
    const rst_color step = OVERDRAW_STEP;
    for (int i = 0; i < COUNT; i++) {
        const float n = (float)counts[i];
        const int x = left + i * WIDTH;
        rsti_ink_panel(
            pen, (rst_rect){x, top + STRIP_TOP, WIDTH, STRIP_HEIGHT},
            (rst_color){fminf(n * step.r, 1), fminf(n * step.g, 1), fminf(n * step.b, 1), 1});
        char text[16];
        const int length =
            snprintf(text, sizeof text, "%d%s", counts[i], i == COUNT - 1 ? "+" : "");
        (void)rsti_ink_text(pen, x + (WIDTH - length * FONT_ADVANCE) / 2, top + VALUES_TOP, text,
                            length, TEXT);
    }
}

int legend_draw(window_canvas *canvas, rst_show show, const rst_frame *frame, int left, int top)
{
    ink *pen = &canvas->pen;
    const int height = VALUES_TOP + FONT_LINE + PADDING;
    rsti_ink_panel(pen, (rst_rect){left, top, STRIP_WIDTH + 2 * PADDING, height}, PANEL);
    left += PADDING;
    (void)rsti_ink_text(pen, left, top + PADDING,
                        show == RST_SHOW_DEPTH ? "distance along the view axis"
                                               : "primitives that cover a pixel",
                        INT32_MAX, LABEL);
    if (show == RST_SHOW_DEPTH)
        draw_greys(pen, left, top, frame);
    else
        draw_counts(pen, left, top);
    return height;
}
