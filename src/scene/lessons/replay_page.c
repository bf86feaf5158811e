#include "lessons/layout.h"
#include "lessons/lesson.h"

#include "model/primitives.h"

#include <math.h>

enum { BAR_HEIGHT = FONT_LINE + PAGE_MARGIN, HEADING_HEIGHT = FONT_LINE + 6, CELL = 10 };

static const rst_color scanline = {0.35F, 0.9F, 1, 1};

static void draw_bar(page *sheet, const rst_scene *scene, const replay_moment *moment)
{
    const int width = sheet->area.width;
    const double share = moment->draw ? (double)moment->done / (double)moment->count : 1;
    rsti_ink_panel(&sheet->pen, (rst_rect){0, 0, width, BAR_HEIGHT}, PAGE_PANEL);
    rsti_ink_panel(&sheet->pen, (rst_rect){0, BAR_HEIGHT - 3, (int)(share * width), 3},
                   PAGE_ACCENT);
    rst_rect row = {PAGE_MARGIN, PAGE_MARGIN / 2 - 1, width, 0};
    if (!moment->draw) {
        (void)rsti_page_print(sheet, row, PAGE_ACCENT, "all %.0f primitives are drawn",
                              (double)moment->count);
        return;
    }
    row.x = rsti_page_print(sheet, row, PAGE_ACCENT, "%s %.0f of %.0f  ",
                            primitive_name(moment->draw->mesh), (double)moment->done + 1,
                            (double)moment->count);
    if (moment->culled)
        row.x = rsti_page_print(sheet, row, PAGE_TEXT, "culled");
    else if (moment->shape.count == 0)
        row.x = rsti_page_print(sheet, row, PAGE_TEXT, "clipped away");
    else if (moment->rows == 0)
        row.x = rsti_page_print(sheet, row, PAGE_TEXT, "between two rows");
    else
        row.x = rsti_page_print(sheet, row, scanline, "%d of %d scanlines", moment->rows_done,
                                moment->rows);
    (void)rsti_page_print(sheet, row, PAGE_DIM, "  %s",
                          rsti_object_label(scene, moment->draw->item->id).text);
}

/* Where the line between the finished rows and the rest crosses the outline. */
static void find_span(const replay_moment *moment, rst_vec2 *left, rst_vec2 *right)
{
    const outline *shape = &moment->shape;
    const double y = moment->rows > 0 ? moment->first_row + moment->rows_done : shape->corners[0].y;
    *left = (rst_vec2){INFINITY, y};
    *right = (rst_vec2){-INFINITY, y};
    rst_vec2 nearest = shape->corners[0];
    for (int i = 0; i < shape->count; i++) {
        const rst_vec2 a = shape->corners[i];
        const rst_vec2 b = shape->corners[(i + 1) % shape->count];
        nearest = fabs(a.y - y) < fabs(nearest.y - y) ? a : nearest;
        if ((a.y <= y) != (b.y <= y)) {
            const double x = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
            left->x = smaller(left->x, x);
            right->x = larger(right->x, x);
        }
    }
    if (left->x > right->x)
        left->x = right->x = nearest.x;
}

/* It moves in jumps of a third of its size, so that it is still while a small triangle is drawn. */
static int close_up_start(double middle, int size, int picture_size)
{
    const int jump = max_int(size / 3, 1);
    const int start = (int)floor(middle / jump) * jump - (size - jump) / 2;
    return max_int(min_int(start, picture_size - size), 0);
}

static loupe place_close_up(const replay_moment *moment, rst_rect room, const rst_image *picture)
{
    const int columns = min_int(room.width / CELL, picture->width);
    const int rows = min_int(room.height / CELL, picture->height);
    rst_vec2 middle = {picture->width / 2.0, picture->height / 2.0};
    if (moment->shape.count > 0) {
        rst_vec2 right;
        find_span(moment, &middle, &right);
        if (moment->rows > 0 && moment->rows < rows * 2 / 3) {
            middle.x = moment->shape.corners[0].x;
            middle.y = moment->first_row + moment->rows / 2.0;
        }
    }
    return (loupe){
        {room.x + (room.width - columns * CELL) / 2, room.y, columns * CELL, rows * CELL},
        {close_up_start(middle.x, columns, picture->width),
         close_up_start(middle.y, rows, picture->height), columns, rows}};
}

static void draw_view(page *sheet, const loupe *glass, const replay_moment *moment,
                      const rst_image *picture, bool close)
{
    rsti_page_paste(sheet, glass->box, picture, glass->part);
    if (close)
        rsti_loupe_grid(sheet, glass);
    rsti_loupe_outline(sheet, glass, &moment->shape, close ? 2 : 1.2,
                       moment->culled ? PAGE_DIM : PAGE_ACCENT);
    if (moment->rows == 0)
        return;
    rst_vec2 left;
    rst_vec2 right;
    find_span(moment, &left, &right);
    rsti_ink_line(&sheet->pen, rsti_loupe_point(glass, (rst_vec2){0, left.y}),
                  rsti_loupe_point(glass, (rst_vec2){picture->width, left.y}), 1,
                  faded(scanline, 0.4), glass->box);
    rsti_loupe_line(sheet, glass, left, right, close ? 2.5 : 1.5, scanline);
}

static void mark_close_up(page *sheet, const loupe *whole, rst_rect part)
{
    const rst_vec2 a = rsti_loupe_point(whole, (rst_vec2){part.x, part.y});
    const rst_vec2 b =
        rsti_loupe_point(whole, (rst_vec2){part.x + part.width, part.y + part.height});
    rsti_page_border(sheet,
                     (rst_rect){(int)a.x, (int)a.y, (int)(b.x - a.x), max_int((int)(b.y - a.y), 2)},
                     1, faded(PAGE_TEXT, 0.7));
}

/* Where the left of the two whole pictures goes. */
static rst_rect first_picture(rst_rect area, int picture_width, int picture_height)
{
    const int width = max_int((area.width - 3 * PAGE_MARGIN) / 2, 1);
    return (rst_rect){PAGE_MARGIN, BAR_HEIGHT + HEADING_HEIGHT, width,
                      max_int(width * picture_height / picture_width, 1)};
}

/* That of the close-ups, which can best spare a corner. */
rst_rect rsti_replay_room(const rst_render_options *options)
{
    const rst_rect first = first_picture(page_area(options), options->width, options->height);
    const int top = (first.y + first.height + PAGE_MARGIN) * page_scale(options);
    return (rst_rect){0, top, options->width, max_int(options->height - top, 1)};
}

void rsti_replay_page(page *sheet, const rst_scene *scene, const replay_moment *moment,
                      const rst_image *colors, const rst_image *greys)
{
    static const char *const headings[] = {"colour buffer", "Z-buffer: near is white"};
    const rst_rect first = first_picture(sheet->area, colors->width, colors->height);
    const int width = first.width;
    const int height = first.height;
    const int top = first.y;
    const int below = top + height + PAGE_MARGIN;
    rsti_page_fill(sheet, sheet->area, PAGE_BACKDROP);
    draw_bar(sheet, scene, moment);
    for (int side = 0; side < 2; side++) {
        const rst_image *picture = side ? greys : colors;
        const int left = PAGE_MARGIN + side * (width + PAGE_MARGIN);
        const loupe whole = {{left, top, width, height}, {0, 0, picture->width, picture->height}};
        (void)rsti_page_print(sheet, (rst_rect){left, BAR_HEIGHT + 3, width, 0}, PAGE_TEXT, "%s",
                              headings[side]);
        draw_view(sheet, &whole, moment, picture, false);
        rsti_page_border(sheet, (rst_rect){left - 1, top - 1, width + 2, height + 2}, 1,
                         faded(PAGE_DIM, 0.4));
        const rst_rect room = {left, below, width, sheet->area.height - below - PAGE_MARGIN};
        if (!moment->draw || room.width < 3 * CELL || room.height < 3 * CELL)
            continue;
        const loupe close = place_close_up(moment, room, picture);
        draw_view(sheet, &close, moment, picture, true);
        mark_close_up(sheet, &whole, close.part);
    }
}
