#include "viewer/viewer.h"

#include "lessons/layout.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { MAX_ROWS = 12, VALUE_SIZE = 40, BANNER_GAP = 4 };

static const rst_color ALARM = {0.55F, 0.06F, 0.06F, 0.92F};
static const rst_color OVERRIDE = {0.36F, 0.24F, 0.04F, 0.92F};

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

static void draw_table(window_canvas *canvas, const text_table *table, int left, int top)
{
    const rst_rect area = {left, top, table_width(table), table->rows * FONT_LINE + 2 * PADDING};
    rsti_ink_panel(&canvas->pen, area, PANEL);
    for (int row = 0; row < table->rows; row++) {
        const int x = left + PADDING;
        const int y = top + PADDING + row * FONT_LINE;
        (void)rsti_ink_text(&canvas->pen, x, y, table->labels[row], table->label_columns, LABEL);
        (void)rsti_ink_text(&canvas->pen, x + table->label_columns * FONT_ADVANCE, y,
                            table->values[row], table->value_columns, TEXT);
    }
}

/* In the room's top right corner. Returns its width. */
static int draw_statistics(const viewer_state *viewer, window_canvas *canvas, rst_rect room)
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
    draw_table(canvas, &figures, room.x + room.width - table_width(&figures), room.y);
    return table_width(&figures);
}

/* Wraps the text in a panel at the room's top, or at its bottom, and takes that out of the room. */
static void draw_banner(window_canvas *canvas, rst_rect *room, bool at_top, rst_color color,
                        const char *text)
{
    const int columns = SDL_max((room->width - 2 * PADDING) / FONT_ADVANCE, 1);
    const rst_rect size = rsti_ink_paragraph(NULL, 0, 0, text, columns, TEXT);
    if (size.height == 0)
        return;
    const int height = size.height * FONT_LINE + 2 * PADDING;
    const int top = at_top ? room->y : SDL_max(room->y + room->height - height, 0);
    rsti_ink_panel(&canvas->pen,
                   (rst_rect){room->x, top, size.width * FONT_ADVANCE + 2 * PADDING, height},
                   color);
    (void)rsti_ink_paragraph(&canvas->pen, room->x + PADDING, top + PADDING, text, columns, TEXT);
    room->y += at_top ? height + BANNER_GAP : 0;
    room->height -= height + BANNER_GAP;
}

/* What a lesson's captions leave of the window, less a margin, in the font's units. */
static rst_rect free_room(const rst_render_options *options, int scale)
{
    rst_rect room = {0, 0, options->width, options->height};
    if (options->stage != 0)
        room = rsti_stage_room(options);
    else if (options->replay != 0)
        room = rsti_replay_room(options);
    else if (options->magnify)
        room = rsti_magnifier_room(options);
    return (rst_rect){room.x / scale + MARGIN, room.y / scale + MARGIN,
                      room.width / scale - 2 * MARGIN, room.height / scale - 2 * MARGIN};
}

/* They go at the top, since scenes have their captions under what they describe. */
static void draw_reminders(const viewer_state *viewer, window_canvas *canvas, rst_rect room)
{
    const rst_render_options *options = &viewer->options;
    char *overrides = overrides_describe(viewer);
    if (overrides && overrides[0]) {
        char text[256];
        snprintf(text, sizeof text, "%s (0 clears)", overrides + 1);
        draw_banner(canvas, &room, true, OVERRIDE, text);
    }
    free(overrides);
    if (options->show != RST_SHOW_COLOR && options->stage == 0 && options->replay == 0 &&
        viewer->frame_error.status == RST_OK)
        room.y += legend_draw(canvas, options->show, &viewer->frame, room.x, room.y) + BANNER_GAP;
    draw_banner(canvas, &room, true, PANEL, viewer->notice);
    if (viewer->hint)
        draw_banner(canvas, &room, true, PANEL, "H shows the keys");
}

void hud_draw(viewer_state *viewer, window_canvas *canvas)
{
    rst_rect room = free_room(&viewer->options, canvas->scale);
    rst_rect beside = room;
    if (viewer->statistics && viewer->frame_error.status == RST_OK) {
        const int left = room.width - draw_statistics(viewer, canvas, room) - MARGIN;
        beside.width = SDL_max(left, room.width / 2);
    }
    if (viewer->help_page == 0) {
        draw_reminders(viewer, canvas, beside);
    } else {
        viewer->help_pages = help_draw(canvas, viewer->help_page);
        draw_banner(canvas, &room, false, PANEL, viewer->notice);
    }
    draw_banner(canvas, &room, false, ALARM, viewer->document.error.message);
    draw_banner(canvas, &room, false, ALARM, viewer->frame_error.message);
}
