
#include "viewer/viewer.h"

#include <stdio.h>
#include <string.h>

enum { GAP = 2 }; /* in characters */

/* In the font's units, and in rows and characters. */
typedef struct help_layout {
    int count, label_columns, column_width;
    int rows, columns, pages;
} help_layout;

static help_layout measure_keys(void)
{
    help_layout layout = {0};
    int help_columns = 0;
    for (const key_binding *binding = keys_bindings(); binding->label; binding++) {
        layout.count++;
        layout.label_columns = SDL_max(layout.label_columns, (int)strlen(binding->label) + 1);
        help_columns = SDL_max(help_columns, (int)strlen(binding->help));
    }
    layout.column_width = (layout.label_columns + help_columns + GAP) * FONT_ADVANCE;
    return layout;
}

static int divide_up(int count, int each)
{
    return (count + each - 1) / SDL_max(each, 1);
}

/* Where there are pages, the last row says so. */
static void arrange(help_layout *layout, int width, int height)
{
    const int columns = SDL_max((width + GAP * FONT_ADVANCE) / SDL_max(layout->column_width, 1), 1);
    const int rows = SDL_max(height / FONT_LINE, 2);
    const bool paged = layout->count > columns * rows;
    layout->pages = paged ? divide_up(layout->count, columns * (rows - 1)) : 1;
    layout->columns = paged ? columns : divide_up(layout->count, rows);
    layout->rows = divide_up(layout->count, layout->pages * layout->columns);
}

int help_draw(window_canvas *canvas, int page)
{
    const int border = 2 * (MARGIN + PADDING);
    help_layout layout = measure_keys();
    ink *pen = &canvas->pen;
    /* The text shrinks in a window that is too narrow for even one column. */
    pen->scale = SDL_min(pen->scale, (double)canvas->image.width /
                                         (layout.column_width - GAP * FONT_ADVANCE + border));
    arrange(&layout, (int)(canvas->image.width / pen->scale) - border,
            (int)(canvas->image.height / pen->scale) - border);
    page = SDL_min(page, layout.pages);

    rsti_ink_panel(
        pen,
        (rst_rect){MARGIN, MARGIN,
                   layout.columns * layout.column_width - GAP * FONT_ADVANCE + 2 * PADDING,
                   (layout.rows + (layout.pages > 1)) * FONT_LINE + 2 * PADDING},
        PANEL);
    const int first = (page - 1) * layout.rows * layout.columns;
    for (int i = 0; i < layout.rows * layout.columns && first + i < layout.count; i++) {
        const key_binding *binding = &keys_bindings()[first + i];
        const int x = MARGIN + PADDING + i / layout.rows * layout.column_width;
        const int y = MARGIN + PADDING + i % layout.rows * FONT_LINE;
        (void)rsti_ink_text(pen, x, y, binding->label, INT32_MAX, LABEL);
        (void)rsti_ink_text(pen, x + layout.label_columns * FONT_ADVANCE, y, binding->help,
                            INT32_MAX, TEXT);
    }
    if (layout.pages > 1) {
        char footer[64];
        snprintf(footer, sizeof footer, "page %d of %d: H %s", page, layout.pages,
                 page < layout.pages ? "goes on" : "closes");
        (void)rsti_ink_text(pen, MARGIN + PADDING, MARGIN + PADDING + layout.rows * FONT_LINE,
                            footer, INT32_MAX, (rst_color){0.6F, 0.8F, 1, 1});
    }
    pen->scale = canvas->scale;
    return layout.pages;
}
