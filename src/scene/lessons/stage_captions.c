#include "lessons/stages.h"

#include "platform/integer.h"

#include <math.h>
#include <string.h>

enum {
    BAR_HEIGHT = FONT_LINE + PAGE_MARGIN,
    FOOT_HEIGHT = 4 * FONT_LINE + 2 * PAGE_MARGIN,
    LEAST_WORDS_WIDTH = 36 * FONT_ADVANCE,
};

static const struct caption {
    const char *name, *formula, *words, *matrix;
} captions[] = {
    [RST_STAGE_OBJECT] = {"object", "object space",
                          "A mesh in its own coordinates. M will place it in the world.", "M"},
    [RST_STAGE_WORLD] =
        {"world", "world = M * object",
         "Each model matrix has scaled, turned and moved its object. The camera is here too.", "M"},
    [RST_STAGE_EYE] = {"eye", "eye = V * world",
                       "The view matrix puts the eye at the origin, looking down -z with y up.",
                       "V"},
    [RST_STAGE_CLIPPED] =
        {"clipped", "clip = P * eye",
         "Only what has -w <= x, y, z <= w is kept. Those six planes are the view volume.", "P"},
    [RST_STAGE_NDC] = {"NDC", "ndc = clip / w",
                       "The divide makes a cube. Under perspective, far things shrink and equal "
                       "steps in depth crowd together.",
                       "P"},
    [RST_STAGE_WINDOW] = {"window", "window = W * ndc",
                          "The viewport turns x and y into pixels, and z into depth. Seen along z, "
                          "this is the picture.",
                          "W"},
};

static bool has_foot(int width, int height)
{
    return height >= 3 * FOOT_HEIGHT && width >= LEAST_WORDS_WIDTH;
}

rst_rect rsti_stage_room(int width, int height)
{
    const int scale = page_scale(width, height);
    const int taken = scale * (BAR_HEIGHT + (has_foot(width, height) ? FOOT_HEIGHT : 0));
    return (rst_rect){0, scale * BAR_HEIGHT, width, max_int(height - taken, 1)};
}

static rst_mat4 viewport_matrix(rst_rect v)
{
    const rst_vec3 half = {v.width / 2.0, v.height / 2.0, 0.5};
    return rst_mat4_multiply(rst_mat4_translation((rst_vec3){v.x + half.x, v.y + half.y, half.z}),
                             rst_mat4_scaling(half));
}

/* A marker slides under the names. Where they do not fit, only this stage's is there. */
static void draw_bar(page *sheet, double stage, rst_stage shown, int top)
{
    enum { CELL = 11 * FONT_ADVANCE };
    const int width = sheet->area.width;
    const bool all = width >= RST_STAGE_WINDOW * CELL;
    rsti_ink_panel(&sheet->pen, (rst_rect){0, top, width, BAR_HEIGHT}, PAGE_PANEL);
    for (int i = RST_STAGE_OBJECT; i <= RST_STAGE_WINDOW; i++) {
        const int x = PAGE_MARGIN + (all ? (i - 1) * CELL : 0);
        if (all || i == (int)shown)
            (void)rsti_page_print(sheet, (rst_rect){x, top + PAGE_MARGIN / 2 - 1, CELL, 0},
                                  i == (int)shown ? PAGE_ACCENT : PAGE_DIM, "%d %s", i,
                                  captions[i].name);
    }
    const int marker =
        PAGE_MARGIN + (all ? (int)ceil((smaller(stage, RST_STAGE_WINDOW) - 1) * CELL) : 0);
    rsti_ink_panel(&sheet->pen,
                   (rst_rect){marker, top + BAR_HEIGHT - 3,
                              (2 + (int)strlen(captions[shown].name)) * FONT_ADVANCE, 3},
                   PAGE_ACCENT);
}

/* Against the right of the page, if that leaves room for the words. Returns its left. */
static int draw_matrix(page *sheet, const char *name, rst_mat4 m, int top)
{
    number_text cells[4][4];
    int widths[4] = {0};
    for (int i = 0; i < 16; i++) {
        const double *row = m.m[i / 4];
        /* What rounding leaves of a zero. */
        const bool noise = fabs(row[i % 4]) < 1e-7 * (fabs(row[0]) + fabs(row[1]) + fabs(row[2]));
        cells[i / 4][i % 4] = rsti_number_text(noise ? 0 : row[i % 4], 3);
        widths[i % 4] =
            max_int(widths[i % 4], ((int)strlen(cells[i / 4][i % 4].text) + 1) * FONT_ADVANCE + 4);
    }
    const int right = sheet->area.width - PAGE_MARGIN;
    const int left = right - widths[0] - widths[1] - widths[2] - widths[3] - FONT_ADVANCE;
    const int name_left = left - 4 * FONT_ADVANCE;
    if (name_left < LEAST_WORDS_WIDTH - 6 * FONT_ADVANCE)
        return sheet->area.width;
    (void)rsti_page_print(sheet, (rst_rect){name_left, top + 3 * FONT_LINE / 2, right, 0},
                          PAGE_ACCENT, "%s =", name);
    for (int column = 0, end = left; column < 4; column++) {
        end += widths[column];
        for (int row = 0; row < 4; row++) {
            const char *text = cells[row][column].text;
            (void)rsti_page_print(
                sheet,
                (rst_rect){end - (int)strlen(text) * FONT_ADVANCE, top + row * FONT_LINE, right, 0},
                strcmp(text, "0") == 0 ? PAGE_DIM : PAGE_TEXT, "%s", text);
        }
    }
    for (int side = 0; side < 2; side++) {
        rsti_ink_panel(&sheet->pen, (rst_rect){side ? right : left, top, 1, 4 * FONT_LINE},
                       PAGE_DIM);
        for (int end = 0; end < 2; end++)
            rsti_ink_panel(&sheet->pen,
                           (rst_rect){side ? right - 4 : left, top + end * 4 * FONT_LINE, 5, 1},
                           PAGE_DIM);
    }
    return name_left;
}

static void draw_foot(page *sheet, const stage_subject *subject, const char *object,
                      rst_stage shown, int top)
{
    const struct caption *caption = &captions[shown];
    const rst_mat4 matrices[] = {subject->model,      subject->model,
                                 subject->view,       subject->projection,
                                 subject->projection, viewport_matrix(subject->viewport)};
    rsti_ink_panel(&sheet->pen, (rst_rect){0, top, sheet->area.width, FOOT_HEIGHT}, PAGE_PANEL);
    top += PAGE_MARGIN;
    const int right =
        draw_matrix(sheet, caption->matrix, matrices[shown - RST_STAGE_OBJECT], top) - PAGE_MARGIN;
    const int end = rsti_page_print(sheet, (rst_rect){PAGE_MARGIN, top, right - PAGE_MARGIN, 0},
                                    PAGE_ACCENT, "%s", caption->formula);
    if (object && shown <= RST_STAGE_WORLD && right - end > 12 * FONT_ADVANCE)
        (void)rsti_page_print(sheet, (rst_rect){end, top, right - end, 0}, PAGE_DIM, "  for %s",
                              object);
    (void)rsti_ink_paragraph(&sheet->pen, PAGE_MARGIN, top + FONT_LINE + 3, caption->words,
                             (right - PAGE_MARGIN) / FONT_ADVANCE, PAGE_TEXT);
}

void rsti_stage_captions(page *sheet, const stage_subject *subject, const frame_setup *setup)
{
    const double stage = setup->options.stage;
    /* A move shows the matrix that makes it. On the way to the picture, the captions slide out. */
    const rst_stage shown = (rst_stage)smaller(ceil(stage), RST_STAGE_WINDOW);
    const double gone = stage_progress(stage, RST_STAGE_WINDOW);

    const object_label label =
        rsti_object_label(setup->scene, subject->focus ? subject->focus->id : 0);
    draw_bar(sheet, stage, shown, -(int)ceil(gone * BAR_HEIGHT));
    if (has_foot(sheet->image.width, sheet->image.height))
        draw_foot(sheet, subject, subject->focus ? label.text : NULL, shown,
                  sheet->area.height - (int)((1 - gone) * FOOT_HEIGHT));
}
