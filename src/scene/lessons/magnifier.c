/* The frame, with a panel about one pixel: its neighbourhood enlarged, and the pipeline's trace. */
#include "lessons/layout.h"
#include "lessons/lesson.h"

#include "frame/postprocess.h"
#include "model/primitives.h"
#include "platform/image.h"

#include <math.h>
#include <string.h>

enum { KEPT_EVENTS = 16, COLUMNS = 9, ROWS = 7, LARGEST_CELL = 40, PADDING = 8 };
enum { PANEL_WIDTH = COLUMNS * LARGEST_CELL + 2 * PADDING };
/* Near 1, depths that agree to that many digits are at most that many floats apart. */
enum { MOST_DIGITS = 6, MOST_ROUNDING_STEPS = 17 };

static const char z_fight_moral[] =
    "Depths this close are decided by how each was rounded: that is z-fighting.";

/* From a pixel's top left. */
static const rst_vec2 centre[] = {{0.5, 0.5}};
static const rst_vec2 four_samples[] = {
    {0.375, 0.125}, {0.875, 0.375}, {0.125, 0.625}, {0.625, 0.875}};

typedef struct history {
    rst_trace_event events[KEPT_EVENTS]; /* the last ones, in a ring */
    size_t count;
    rst_trace_event shown; /* the last that passed, or else the last of all */
    size_t shown_number;   /* from 1 */
} history;

static void remember(const rst_trace_event *event, void *user)
{
    history *past = user;
    past->events[past->count++ % KEPT_EVENTS] = *event;
    if (event->passed || !past->shown.passed) {
        past->shown = *event;
        past->shown_number = past->count;
    }
}

/* Several parts may share an id. The event's is the one whose primitive is at the pixel. */
static const placement *find_placement(const frame_setup *setup, const rst_trace_event *event)
{
    const selection all = rsti_camera_selection(setup, 0);
    const placement *best = NULL;
    double least = INFINITY;
    for (const placement *item = all.items; item < all.items + all.count; item++) {
        if (item->id != event->tag || event->primitive >= rsti_primitive_count(item->part->mesh))
            continue;
        const rst_vec2 at = rsti_outline_point(setup, item, event->primitive, event->barycentric);
        const double off = fabs(at.x - 0.5 - setup->options.magnify_x) +
                           fabs(at.y - 0.5 - setup->options.magnify_y);
        if (!best || off < least) {
            best = item;
            least = off;
        }
    }
    return best;
}

static outline outline_of(const frame_setup *setup, const rst_trace_event *event, bool *filled)
{
    const placement *item = find_placement(setup, event);
    *filled = item && !setup->options.wireframe &&
              item->object->state->state.polygon_mode == RST_POLYGON_FILL;
    return item ? rsti_outline(setup, item, event->primitive, false) : (outline){0};
}

/* Those that the primitive covers are lit. For the traced pixel, the pipeline has said which. */
static void draw_samples(page *sheet, const loupe *glass, const rst_render_options *options,
                         const outline *shape, unsigned covered)
{
    const double cell = (double)glass->box.width / COLUMNS;
    const double size = larger(cell / (options->samples > 1 ? 9 : 7), 2);
    for (int i = 0; i < COLUMNS * ROWS * options->samples; i++) {
        const int sample = i % options->samples;
        const int x = glass->part.x + i / options->samples % COLUMNS;
        const int y = glass->part.y + i / options->samples / COLUMNS;
        if (x < 0 || y < 0 || x >= options->width || y >= options->height)
            continue;
        const rst_vec2 offset = options->samples > 1 ? four_samples[sample] : centre[0];
        const rst_vec2 at = {x + offset.x, y + offset.y};
        const bool traced = x == options->magnify_x && y == options->magnify_y;
        const bool lit = traced ? covered >> sample & 1 : rsti_outline_covers(shape, at);
        rsti_loupe_line(sheet, glass, at, at, lit ? size * 1.2 : size * 0.6,
                        lit ? PAGE_ACCENT : PAGE_DIM);
    }
}

static void draw_loupe(page *sheet, const frame_setup *setup, const history *past,
                       const rst_image *picture, rst_rect box)
{
    const rst_render_options *options = &setup->options;
    const loupe glass = {
        box, {options->magnify_x - COLUMNS / 2, options->magnify_y - ROWS / 2, COLUMNS, ROWS}};
    const int cell = box.width / COLUMNS;
    rsti_page_paste(sheet, box, picture, glass.part);
    rsti_loupe_grid(sheet, &glass);
    bool filled = false;
    /* Also the edges of whatever else still has a sample of the pixel. */
    unsigned taken = 0;
    for (size_t back = 1; back <= past->count && back <= KEPT_EVENTS; back++) {
        const rst_trace_event *event = &past->events[(past->count - back) % KEPT_EVENTS];
        if (taken != 0 && (event->passed & ~taken) != 0) {
            const outline other = outline_of(setup, event, &filled);
            rsti_loupe_outline(sheet, &glass, &other, 1, PAGE_TEXT);
        }
        taken |= event->passed;
    }
    const outline shape = past->count ? outline_of(setup, &past->shown, &filled) : (outline){0};
    rsti_loupe_outline(sheet, &glass, &shape, 2, PAGE_ACCENT);
    const rst_rect own = {box.x + COLUMNS / 2 * cell - 1, box.y + ROWS / 2 * cell - 1, cell + 3,
                          cell + 3};
    rsti_page_border(sheet, (rst_rect){own.x - 1, own.y - 1, own.width + 2, own.height + 2}, 4,
                     PAGE_PANEL);
    rsti_page_border(sheet, own, 2, PAGE_TEXT);
    draw_samples(sheet, &glass, options, filled ? &shape : &(outline){0}, past->shown.covered);
}

/* On the frame itself: the primitive, and sights that leave the pixel clear. */
static void mark_pixel(page *sheet, const frame_setup *setup, const history *past)
{
    const loupe all = {sheet->area, rect_scaled(sheet->area, sheet->scale)};
    const placement *item = past->count ? find_placement(setup, &past->shown) : NULL;
    const outline shape =
        item ? rsti_outline(setup, item, past->shown.primitive, true) : (outline){0};
    rsti_loupe_outline(sheet, &all, &shape, 1, PAGE_ACCENT);
    const rst_vec2 at = {setup->options.magnify_x + 0.5, setup->options.magnify_y + 0.5};
    for (int arm = 0; arm < 4; arm++) {
        const double step = (arm % 2 ? 1 : -1) * sheet->scale;
        const rst_vec2 way = {arm < 2 ? step : 0, arm < 2 ? 0 : step};
        rsti_loupe_line(sheet, &all, (rst_vec2){at.x + 6 * way.x, at.y + 6 * way.y},
                        (rst_vec2){at.x + 16 * way.x, at.y + 16 * way.y}, 1.6, PAGE_TEXT);
    }
}

static void draw_swatch(page *sheet, rst_rect row, const uint8_t pixel[4])
{
    const rst_rect box = {row.x + row.width - 14, row.y + 2, 14, 14};
    rsti_ink_panel(
        &sheet->pen, box,
        (rst_color){(float)pixel[0] / 255, (float)pixel[1] / 255, (float)pixel[2] / 255, 1});
    rsti_page_border(sheet, box, 1, PAGE_DIM);
}

/* How many floats apart the fragment's depth and the stored one are. Depths are not negative, so
 * their bits count upwards with them. */
static long long depth_steps(const rst_trace_event *event)
{
    int32_t bits[2];
    memcpy(bits, (float[]){fabsf(event->depth), fabsf(event->stored_depth)}, sizeof bits);
    return llabs((long long)bits[0] - bits[1]);
}

static bool has_depths(const rst_trace_event *event)
{
    return event->verdict != RST_VERDICT_CULLED && event->verdict != RST_VERDICT_SCISSOR;
}

static bool is_z_fight(const rst_trace_event *event)
{
    return has_depths(event) && depth_steps(event) <= MOST_ROUNDING_STEPS;
}

/* Two numbers that read alike explain nothing, so then it says how they differ. */
static void print_depths(page *sheet, rst_rect row, rst_color color, const char *verdict,
                         const rst_trace_event *event, int digits)
{
    const number_text own = rsti_number_text(event->depth, digits);
    const number_text stored = rsti_number_text(event->stored_depth, digits);
    const long long steps = depth_steps(event);
    const char *way = event->depth < event->stored_depth ? "nearer" : "farther";
    const bool samples_disagree = event->passed != 0 && event->passed != event->covered;
    if (steps == 0)
        (void)rsti_page_print(sheet, row, color, "   %s: %s", verdict,
                              samples_disagree ? "a sample's z is equal" : "z is equal");
    else if (is_z_fight(event))
        (void)rsti_page_print(sheet, row, color, "   %s: %s by %d float%s", verdict, way,
                              (int)steps, steps == 1 ? "" : "s");
    else if (strcmp(own.text, stored.text) == 0)
        (void)rsti_page_print(sheet, row, color, "   %s: %s by %s", verdict, way,
                              rsti_number_text(fabsf(event->depth - event->stored_depth), 2).text);
    else
        (void)rsti_page_print(sheet, row, color, "   %s: z %s vs %s", verdict, own.text,
                              stored.text);
}

/* Two rows. */
static void print_event(page *sheet, const frame_setup *setup, const history *past, size_t number,
                        rst_rect row)
{
    static const char *const verdicts[] = {"passed",     "culled",      "scissored",
                                           "discarded",  "fails alpha", "fails stencil",
                                           "fails depth"};
    const rst_trace_event *event = &past->events[(number - 1) % KEPT_EVENTS];
    const rst_color lead = event->passed ? PAGE_TEXT : PAGE_DIM;
    const int name_room = max_int(row.width / FONT_ADVANCE - (int)strlen("1.  #12345, front  "), 4);
    if (event->passed)
        draw_swatch(sheet, row, event->pixel);
    (void)rsti_page_print(sheet, (rst_rect){row.x, row.y, row.width - 16, 0},
                          number == past->shown_number ? PAGE_ACCENT : lead, "%u. %.*s #%u, %s",
                          (unsigned)number, name_room,
                          rsti_object_label(setup->scene, event->tag).text,
                          (unsigned)event->primitive, event->back_facing ? "back" : "front");
    char verdict[32];
    if (event->passed && setup->options.samples > 1)
        (void)snprintf(verdict, sizeof verdict, "passed %d/4", __builtin_popcount(event->passed));
    else
        (void)snprintf(verdict, sizeof verdict, "%s", verdicts[event->verdict]);
    row.y += FONT_LINE;
    /* Fewer digits in a narrow panel, since a number that is cut off would mislead. */
    const int spare = row.width / FONT_ADVANCE - (int)(strlen(verdict) + strlen("   : z 0. vs 0."));
    const int digits = min_int(spare / 2, MOST_DIGITS);
    if (digits < 2 || !has_depths(event))
        (void)rsti_page_print(sheet, row, lead, "   %s", verdict);
    else
        print_depths(sheet, row, lead, verdict, event, digits);
}

static bool lists_z_fight(const history *past, size_t listed)
{
    for (size_t back = 1; back <= listed; back++)
        if (is_z_fight(&past->events[(past->count - back) % KEPT_EVENTS]))
            return true;
    return false;
}

static bool panel_is_on_right(const rst_render_options *options)
{
    return options->magnify_x < options->width / 2;
}

static int panel_width(rst_rect area)
{
    return min_int(PANEL_WIDTH, area.width / 2 - 2 * PAGE_MARGIN);
}

rst_rect rsti_magnifier_room(const rst_render_options *options)
{
    const int taken = (panel_width(page_area(options)) + PAGE_MARGIN) * page_scale(options);
    return (rst_rect){panel_is_on_right(options) ? 0 : taken, 0, options->width - taken,
                      options->height};
}

/* The panel is opaque, and goes straight onto the page: the loupe's pixels come over it. */
static void draw_panel(page *sheet, const frame_setup *setup, const history *past,
                       const rst_image *picture)
{
    const rst_render_options *options = &setup->options;
    const rst_rect area = sheet->area;
    const int width = panel_width(area);
    const int cell = min_int((width - 2 * PADDING) / COLUMNS, area.height * 9 / 20 / ROWS);
    if (cell < 4)
        return;
    const int list_top = PAGE_MARGIN + 3 * PADDING + FONT_LINE + ROWS * cell;
    const int spare_rows = max_int((area.height - PAGE_MARGIN - PADDING - list_top) / FONT_LINE, 0);
    const size_t fit = (size_t)min_int(max_int(spare_rows - 1, 0) / 2, KEPT_EVENTS);
    const size_t listed = past->count < fit ? past->count : fit;
    const bool note = spare_rows > 0 && (past->count == 0 || listed < past->count);
    const int rows = 2 * (int)listed + note;
    const int columns = (width - 2 * PADDING) / FONT_ADVANCE;
    const int moral_rows = rsti_ink_paragraph(NULL, 0, 0, z_fight_moral, columns, PAGE_TEXT).height;
    const bool moral = lists_z_fight(past, listed) && rows + moral_rows <= spare_rows;
    const int left = panel_is_on_right(options) ? area.width - PAGE_MARGIN - width : PAGE_MARGIN;
    const rst_rect panel = {left, PAGE_MARGIN, width,
                            list_top - PAGE_MARGIN + (rows + moral * moral_rows) * FONT_LINE +
                                PADDING};
    rsti_page_fill(sheet, panel, PAGE_PANEL);
    rsti_page_border(sheet, panel, 1, faded(PAGE_DIM, 0.5));

    rst_rect row = {left + PADDING, PAGE_MARGIN + PADDING, width - 2 * PADDING, 0};
    const uint8_t *pixel = image_pixel(picture, options->magnify_x, options->magnify_y);
    const int end = rsti_page_print(sheet, row, PAGE_ACCENT, "pixel %d,%d", options->magnify_x,
                                    options->magnify_y);
    if (row.x + row.width - end >= 16 * FONT_ADVANCE) {
        (void)rsti_page_print(
            sheet, (rst_rect){row.x + row.width - 14 * FONT_ADVANCE, row.y, row.width, 0},
            PAGE_TEXT, "%3d %3d %3d", pixel[0], pixel[1], pixel[2]);
        draw_swatch(sheet, row, pixel);
    }
    draw_loupe(sheet, setup, past, picture,
               (rst_rect){left + (width - COLUMNS * cell) / 2, row.y + FONT_LINE + PADDING,
                          COLUMNS * cell, ROWS * cell});
    row.y = list_top;
    if (note && past->count == 0)
        (void)rsti_page_print(sheet, row, PAGE_DIM, "nothing covers it");
    else if (note)
        (void)rsti_page_print(sheet, row, PAGE_DIM, "%u before:", (unsigned)(past->count - listed));
    row.y += note * FONT_LINE;
    for (size_t number = past->count - listed + 1; number <= past->count;
         number++, row.y += 2 * FONT_LINE)
        print_event(sheet, setup, past, number, row);
    if (moral)
        (void)rsti_ink_paragraph(&sheet->pen, row.x, row.y, z_fight_moral, columns, PAGE_ACCENT);
}

rst_status rsti_magnifier_draw(lesson *self, rst_frame *frame, rst_error *error)
{
    frame_renderer *frames = self->frames;
    frame_setup *setup = &frames->setup;
    page *sheet = &self->sheet;
    history past = {0};
    const rst_trace trace = {setup->options.magnify_x, setup->options.magnify_y, remember, &past};
    setup->options.trace = &trace;
    rst_status status = rsti_frame_list_draws(frames, error);
    if (status == RST_OK)
        status = rsti_frame_draw_list(frames, frame, error);
    setup->options.trace = NULL;
    if (status != RST_OK)
        return status;
    frame->magnified_id = past.shown.passed ? past.shown.tag : 0;
    rsti_enlarge(frames->context, &frame->color, &sheet->image, 1, 1);
    mark_pixel(sheet, setup, &past);
    status = rsti_page_flush(sheet, frames->context, error);
    draw_panel(sheet, setup, &past, &frame->color);
    return status;
}
