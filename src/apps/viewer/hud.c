#include "viewer/viewer.h"

#include "lessons/stage_room.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MAX_ROWS = 12, VALUE_SIZE = 40 };

static const rst_color ALARM = {0.55F, 0.06F, 0.06F, 0.92F};

typedef struct text_table {
    const char *labels[MAX_ROWS];
    char values[MAX_ROWS][VALUE_SIZE];
    int rows;
    int label_columns, value_columns;
} text_table;

__attribute__((format(printf, 3, 4))) static void add_row(text_table *table, const char *label,
                                                          const char *format, ...)
{
    char *value = table->values[table->rows];
    table->labels[table->rows++] = label;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, VALUE_SIZE, format, arguments);
    va_end(arguments);
    table->label_columns = SDL_max(table->label_columns, (int)strlen(label) + 2);
    table->value_columns = SDL_max(table->value_columns, (int)strlen(value));
}

static int table_width(const text_table *table)
{
    return (table->label_columns + table->value_columns) * FONT_ADVANCE + 2 * PADDING;
}

static void draw_table(window_canvas *canvas, const text_table *table, int left)
{
    const rst_rect area = {left, MARGIN, table_width(table), table->rows * FONT_LINE + 2 * PADDING};
    rsti_ink_panel(&canvas->pen, area, PANEL);
    for (int row = 0; row < table->rows; row++) {
        const int x = left + PADDING;
        const int y = MARGIN + PADDING + row * FONT_LINE;
        (void)rsti_ink_text(&canvas->pen, x, y, table->labels[row], table->label_columns, LABEL);
        (void)rsti_ink_text(&canvas->pen, x + table->label_columns * FONT_ADVANCE, y,
                            table->values[row], table->value_columns, TEXT);
    }
}

static void draw_statistics(const viewer_state *viewer, window_canvas *canvas)
{
    const rst_stats *stats = &viewer->frame.stats;
    text_table figures = {.value_columns = 14};
    add_row(&figures, "frame", "%.1f ms", viewer->frame_ms);
    if (viewer->interval_ms > 0)
        add_row(&figures, "rate", "%.0f fps", 1000 / viewer->interval_ms);
    else
        add_row(&figures, "rate", "idle");
    add_row(&figures, "size", "%dx%d", viewer->options.width, viewer->options.height);
    if (viewer->draft != 0)
        add_row(&figures, "draft", "%d of %d", viewer->draft, RST_MAX_DRAFT);
    add_row(&figures, "samples", "%d", viewer->draft != 0 ? 1 : viewer_samples(viewer));
    add_row(&figures, "threads", "%d, %s", stats->threads, rst_isa_name(stats->isa));
    add_row(&figures, "draws", "%" PRIu64, stats->draws);
    add_row(&figures, "primitives", "%" PRIu64, stats->primitives);
    add_row(&figures, "rasterized", "%" PRIu64, stats->triangles);
    add_row(&figures, "fragments", "%" PRIu64, stats->fragments);
    if (viewer->options.has_time)
        add_row(&figures, "time", "%.2f s", viewer->options.time);
    draw_table(canvas, &figures,
               canvas->image.width / canvas->scale - MARGIN - table_width(&figures));
}

/* Wraps the text in a panel that ends at `bottom`, and returns where the next such may end. */
static int draw_banner(window_canvas *canvas, const char *text, rst_color color, int bottom)
{
    const int width = canvas->image.width / canvas->scale - 2 * (MARGIN + PADDING);
    const int room = SDL_max(width / FONT_ADVANCE, 1);
    const rst_rect size = rsti_ink_paragraph(NULL, 0, 0, text, room, TEXT);
    if (size.height == 0)
        return bottom;
    const int height = size.height * FONT_LINE + 2 * PADDING;
    const int top = SDL_max(bottom - height, 0);
    rsti_ink_panel(&canvas->pen,
                   (rst_rect){MARGIN, top, size.width * FONT_ADVANCE + 2 * PADDING, height}, color);
    (void)rsti_ink_paragraph(&canvas->pen, MARGIN + PADDING, top + PADDING, text, room, TEXT);
    return top - MARGIN;
}

void hud_draw(viewer_state *viewer, window_canvas *canvas)
{
    if (viewer->statistics && viewer->frame_error.status == RST_OK)
        draw_statistics(viewer, canvas);
    if (viewer->help_page != 0)
        viewer->help_pages = help_draw(canvas, viewer->help_page);
    int bottom = canvas->image.height;
    if (viewer->options.stage != 0) {
        const rst_rect room = rsti_stage_room(canvas->image.width, canvas->image.height);
        bottom = room.y + room.height;
    }
    bottom = bottom / canvas->scale - MARGIN;
    if (viewer->hint)
        bottom = draw_banner(canvas, "H shows the keys", PANEL, bottom);
    bottom = draw_banner(canvas, viewer->document.error.message, ALARM, bottom);
    bottom = draw_banner(canvas, viewer->frame_error.message, ALARM, bottom);
    (void)draw_banner(canvas, viewer->notice, PANEL, bottom);
}
