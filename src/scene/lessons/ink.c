/* Everything is one instanced draw of rectangles. Each shows the pixels near a line segment, with a
 * soft edge: a line, a pen stroke of a letter, or, with a pen wider than any picture, a panel. */
#include "lessons/ink.h"

#include "graph/extent.h"
#include "platform/error.h"
#include "platform/integer.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SLOT_CORNER, SLOT_BOX, SLOT_SEGMENT, SLOT_COLOR, SLOT_RADIUS };
enum { OFFSET_X, OFFSET_Y, ALONG_X, ALONG_Y, RADIUS, COLOR, VARYING_COUNT = COLOR + 4 };

static const double letter_radius = 0.6;
/* A slanting line goes in pieces, whose boxes hold far fewer pixels than its own. */
static const double longest_piece = 32;

/* In pixels from the top left. */
typedef struct mark {
    float box[4];     /* x, y, width, height */
    float segment[4]; /* x, y, and from there to its other end */
    rst_color color;
    float radius;
} mark;

static void shade_corners(rst_vertex_batch *batch)
{
    const rst_image *image = batch->uniforms;
    rst_lanes *corner = batch->attribute[SLOT_CORNER];
    rst_lanes *box = batch->attribute[SLOT_BOX];
    rst_lanes *segment = batch->attribute[SLOT_SEGMENT];
    for (int i = 0; i < batch->count; i++) {
        const float x = box[0][i] + corner[0][i] * box[2][i];
        const float y = box[1][i] + corner[1][i] * box[3][i];
        batch->position[0][i] = 2 * x / (float)image->width - 1;
        batch->position[1][i] = 1 - 2 * y / (float)image->height;
        batch->position[2][i] = 0;
        batch->position[3][i] = 1;
        batch->varying[OFFSET_X][i] = x - segment[0][i];
        batch->varying[OFFSET_Y][i] = y - segment[1][i];
        batch->varying[ALONG_X][i] = segment[2][i];
        batch->varying[ALONG_Y][i] = segment[3][i];
        batch->varying[RADIUS][i] = batch->attribute[SLOT_RADIUS][0][i];
        for (int channel = 0; channel < 4; channel++)
            batch->varying[COLOR + channel][i] = batch->attribute[SLOT_COLOR][channel][i];
    }
}

static float saturate(float value)
{
    const float positive = value > 0 ? value : 0;
    return positive < 1 ? positive : 1;
}

static void shade_ink(rst_fragment_batch *batch)
{
    memcpy(batch->out[0].color, batch->varying[COLOR], sizeof batch->out[0].color);
    for (int i = 0; i < batch->count; i++) {
        const float x = batch->varying[OFFSET_X][i];
        const float y = batch->varying[OFFSET_Y][i];
        const float along_x = batch->varying[ALONG_X][i];
        const float along_y = batch->varying[ALONG_Y][i];
        /* A dot has no length. */
        const float length_squared = along_x * along_x + along_y * along_y + 1e-6F;
        const float nearest = saturate((x * along_x + y * along_y) / length_squared);
        const float away_x = x - nearest * along_x;
        const float away_y = y - nearest * along_y;
        const float distance = sqrtf(away_x * away_x + away_y * away_y);
        batch->out[0].color[3][i] *= saturate(batch->varying[RADIUS][i] + 0.5F - distance);
    }
}

static void add_mark(ink *pen, rst_vec2 low, rst_vec2 high, rst_vec2 from, rst_vec2 to,
                     double radius, rst_color color)
{
    const double s = pen->scale;
    mark *added = array_extend(&pen->marks, 1, sizeof *added);
    if (!added) {
        pen->out_of_memory = true;
        return;
    }
    *added = (mark){
        .box = {(float)(low.x * s), (float)(low.y * s), (float)((high.x - low.x) * s),
                (float)((high.y - low.y) * s)},
        .segment = {(float)(from.x * s), (float)(from.y * s), (float)((to.x - from.x) * s),
                    (float)((to.y - from.y) * s)},
        .color = color,
        .radius = (float)(radius * s),
    };
}

void rsti_ink_panel(ink *pen, rst_rect area, rst_color color)
{
    const rst_vec2 low = {area.x, area.y};
    add_mark(pen, low, (rst_vec2){low.x + area.width, low.y + area.height}, low, low,
             2 * RST_MAX_SIZE, color);
}

/* Narrows `part`, a range of t, to where from + t * along is between the limits. */
static void keep_between(double from, double along, double low, double high, double part[2])
{
    if (along != 0) {
        part[0] = larger(part[0], ((along > 0 ? low : high) - from) / along);
        part[1] = smaller(part[1], ((along > 0 ? high : low) - from) / along);
    } else if (from < low || from > high) {
        part[1] = -1;
    }
}

void rsti_ink_line(ink *pen, rst_vec2 from, rst_vec2 to, double width, rst_color color,
                   rst_rect within)
{
    const rst_vec2 along = {to.x - from.x, to.y - from.y};
    const rst_vec2 low = {within.x, within.y};
    const rst_vec2 high = {low.x + within.width, low.y + within.height};
    double part[2] = {0, 1};
    keep_between(from.x, along.x, low.x, high.x, part);
    keep_between(from.y, along.y, low.y, high.y, part);
    if (!isfinite(along.x + along.y) || part[0] > part[1] || !(color.a > 0))
        return;
    const rst_vec2 a = {from.x + part[0] * along.x, from.y + part[0] * along.y};
    const rst_vec2 b = {from.x + part[1] * along.x, from.y + part[1] * along.y};
    const double reach = width / 2 + 1;
    const double top = larger(low.y, floor(smaller(a.y, b.y) - reach));
    const double bottom = smaller(high.y, ceil(larger(a.y, b.y) + reach));
    for (int piece = 0; top + piece * longest_piece < bottom; piece++) {
        const double y0 = top + piece * longest_piece;
        const double y1 = smaller(y0 + longest_piece, bottom);
        double rows[2] = {0, 1};
        keep_between(a.y, b.y - a.y, y0 - reach, y1 + reach, rows);
        const double x0 = a.x + rows[0] * (b.x - a.x);
        const double x1 = a.x + rows[1] * (b.x - a.x);
        add_mark(pen, (rst_vec2){larger(low.x, floor(smaller(x0, x1) - reach)), y0},
                 (rst_vec2){smaller(high.x, ceil(larger(x0, x1) + reach)), y1}, a, b, width / 2,
                 color);
    }
}

static void add_character(ink *pen, int x, int y, unsigned char character, rst_color color)
{
    font_stroke strokes[FONT_MAX_STROKES];
    const int count = rsti_font_strokes(character, strokes);
    for (const font_stroke *s = strokes; s < strokes + count; s++) {
        add_mark(pen, (rst_vec2){x + min_int(s->x0, s->x1) - 1, y + min_int(s->y0, s->y1) - 1},
                 (rst_vec2){x + max_int(s->x0, s->x1) + 2, y + max_int(s->y0, s->y1) + 2},
                 (rst_vec2){x + s->x0 + 0.5, y + s->y0 + 0.5},
                 (rst_vec2){x + s->x1 + 0.5, y + s->y1 + 0.5}, letter_radius, color);
    }
}

const char *rsti_ink_text(ink *pen, int x, int y, const char *text, int columns, rst_color color)
{
    for (int column = 0; *text && column < columns; column++) {
        add_character(pen, x + column * FONT_ADVANCE, y, (unsigned char)*text, color);
        text = font_next_character(text);
    }
    return text;
}

/* Returns the start of the next row, which is after a space if one is in reach. */
static const char *end_of_row(const char *text, int room, int *columns)
{
    const char *after_space = NULL;
    int up_to_space = 0;
    for (*columns = 0; *text && *columns < room; ++*columns) {
        if (*text == ' ') {
            after_space = text + 1;
            up_to_space = *columns;
        }
        text = font_next_character(text);
    }
    if (*text == '\0' || !after_space)
        return text;
    *columns = up_to_space;
    return after_space;
}

rst_rect rsti_ink_paragraph(ink *pen, int x, int y, const char *text, int columns, rst_color color)
{
    rst_rect size = {0};
    for (; *text; size.height++) {
        int taken = 0;
        const char *next = end_of_row(text, max_int(columns, 1), &taken);
        if (pen)
            (void)rsti_ink_text(pen, x, y + size.height * FONT_LINE, text, taken, color);
        size.width = max_int(size.width, taken);
        text = next;
    }
    return size;
}

number_text rsti_number_text(double value, int digits)
{
    number_text number = {"?"};
    if (fabs(value) >= 999 && fabs(value) < 1e7)
        (void)snprintf(number.text, sizeof number.text, "%.0f", value);
    else if (isfinite(value))
        (void)snprintf(number.text, sizeof number.text, "%.*g", digits, value == 0 ? 0 : value);
    char *comma = strchr(number.text, ',');
    if (comma)
        *comma = '.';
    return number;
}

static void submit(const ink *pen, rst_context *context, const rst_image *image)
{
    static const float corners[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    static const rst_shader shader = {.vertex = shade_corners,
                                      .fragment = shade_ink,
                                      .varying_count = VARYING_COUNT,
                                      .flat = (1U << VARYING_COUNT) - (1U << ALONG_X)};
    static const rst_state state = {
        .depth_test = RST_COMPARE_ALWAYS,
        .skip_depth_write = true,
        .blend = {.src = RST_FACTOR_SRC_ALPHA,
                  .dst = RST_FACTOR_ONE_MINUS_SRC_ALPHA,
                  .src_alpha = RST_FACTOR_ONE},
    };
    if (pen->marks.count == 0)
        return;

    const mark *marks = pen->marks.items;
    const rst_mesh mesh = {
        .mode = RST_MODE_TRIANGLE_STRIP,
        .vertex_count = 4,
        .attributes = {
            [SLOT_CORNER] = {.data = corners, .components = 2},
            [SLOT_BOX] = {marks->box, 4, sizeof *marks, RST_ATTRIBUTE_FLOAT, true},
            [SLOT_SEGMENT] = {marks->segment, 4, sizeof *marks, RST_ATTRIBUTE_FLOAT, true},
            [SLOT_COLOR] = {&marks->color, 4, sizeof *marks, RST_ATTRIBUTE_FLOAT, true},
            [SLOT_RADIUS] = {&marks->radius, 1, sizeof *marks, RST_ATTRIBUTE_FLOAT, true},
        }};
    const rst_draw_desc draw = {.mesh = &mesh,
                                .shader = &shader,
                                .state = &state,
                                .uniforms = image,
                                .uniform_size = sizeof *image,
                                .instance_count = (uint32_t)pen->marks.count};
    (void)rst_draw(context, &draw, NULL);
}

rst_status rsti_ink_draw(ink *pen, rst_context *context, const rst_pass_desc *pass,
                         rst_error *error)
{
    rst_status status =
        pen->out_of_memory ? rsti_out_of_memory(error) : rst_pass_begin(context, pass, error);
    if (status == RST_OK) {
        const rst_image image = rst_framebuffer_image(pass->framebuffer, 0);
        submit(pen, context, &image);
        status = rst_pass_end(context, error);
    }
    pen->marks.count = 0;
    pen->out_of_memory = false;
    return status;
}

rst_status rsti_ink_draw_over(ink *pen, rst_context *context, rst_framebuffer *framebuffer,
                              rst_error *error)
{
    if (pen->marks.count == 0 && !pen->out_of_memory)
        return RST_OK;
    const rst_pass_desc pass = {framebuffer, .keep_color = true, .transient = true};
    return rsti_ink_draw(pen, context, &pass, error);
}
