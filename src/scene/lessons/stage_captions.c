#include "lessons/stages.h"

#include "platform/integer.h"

#include <math.h>
#include <string.h>

enum {
    BAR_HEIGHT = FONT_LINE + PAGE_MARGIN,
    FOOT_HEIGHT = 4 * FONT_LINE + 2 * PAGE_MARGIN,
    LEAST_WORDS_WIDTH = 36 * FONT_ADVANCE,
    TAB_WIDTH = 11 * FONT_ADVANCE,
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

static bool has_foot(rst_rect area)
{
    return area.height >= 3 * FOOT_HEIGHT && area.width >= LEAST_WORDS_WIDTH;
}

static bool has_all_tabs(rst_rect area)
{
    return area.width >= RST_STAGE_WINDOW * TAB_WIDTH;
}

/* A move shows the stage that it leads to, whose matrix makes it. */
static rst_stage captioned_stage(double stage)
{
    return (rst_stage)smaller(ceil(stage), RST_STAGE_WINDOW);
}

rst_rect rsti_stage_room(const rst_render_options *options)
{
    const int scale = page_scale(options);
    if (options->captions == RST_SWITCH_OFF) {
        const int margin = scale * FONT_LINE; /* for the labels at the diagram's edge */
        return (rst_rect){0, margin, options->width, max_int(options->height - 2 * margin, 1)};
    }
    const int taken = scale * (BAR_HEIGHT + (has_foot(page_area(options)) ? FOOT_HEIGHT : 0));
    return (rst_rect){0, scale * BAR_HEIGHT, options->width, max_int(options->height - taken, 1)};
}

rst_stage rsti_stage_tab_at(const rst_render_options *options, int x, int y)
{
    if (options->captions == RST_SWITCH_OFF || y >= rsti_stage_room(options).y)
        return RST_STAGE_NONE;
    if (!has_all_tabs(page_area(options)))
        return captioned_stage(options->stage) + 1;
    const int tab = max_int(x / page_scale(options) - PAGE_MARGIN / 2, 0) / TAB_WIDTH;
    return tab < RST_STAGE_WINDOW ? (rst_stage)(RST_STAGE_OBJECT + tab) : RST_STAGE_NONE;
}

static rst_mat4 viewport_matrix(rst_rect v)
{
    const rst_vec3 half = {v.width / 2.0, v.height / 2.0, 0.5};
    return rst_mat4_multiply(rst_mat4_translation((rst_vec3){v.x + half.x, v.y + half.y, half.z}),
                             rst_mat4_scaling(half));
}

/* Without what rounding has left of its zeros. */
static rst_mat4 tidied(rst_mat4 m)
{
    for (int i = 0; i < 4; i++) {
        double *row = m.m[i];
        const double noise = 1e-7 * (fabs(row[0]) + fabs(row[1]) + fabs(row[2]));
        for (int column = 0; column < 4; column++)
            row[column] = fabs(row[column]) < noise ? 0 : row[column];
    }
    return m;
}

rst_stage_caption rsti_stage_caption(const stage_subject *subject, double stage)
{
    const rst_stage shown = captioned_stage(stage);
    const rst_mat4 matrices[] = {subject->model,      subject->model,
                                 subject->view,       subject->projection,
                                 subject->projection, viewport_matrix(subject->viewport)};
    return (rst_stage_caption){captions[shown].formula, captions[shown].words,
                               captions[shown].matrix, tidied(matrices[shown - RST_STAGE_OBJECT]),
                               subject->focus && shown <= RST_STAGE_WORLD ? subject->focus->id : 0};
}

/* A marker slides under the names. Where they do not fit, only this stage's is there. */
static void draw_bar(page *sheet, double stage, rst_stage shown, int top)
{
    const int width = sheet->area.width;
    const bool all = has_all_tabs(sheet->area);
    rsti_ink_panel(&sheet->pen, (rst_rect){0, top, width, BAR_HEIGHT}, PAGE_PANEL);
    for (int i = RST_STAGE_OBJECT; i <= RST_STAGE_WINDOW; i++) {
        const int x = PAGE_MARGIN + (all ? (i - 1) * TAB_WIDTH : 0);
        if (all || i == (int)shown)
            (void)rsti_page_print(sheet, (rst_rect){x, top + PAGE_MARGIN / 2 - 1, TAB_WIDTH, 0},
                                  i == (int)shown ? PAGE_ACCENT : PAGE_DIM, "%d %s", i,
                                  captions[i].name);
    }
    const int marker =
        PAGE_MARGIN + (all ? (int)ceil((smaller(stage, RST_STAGE_WINDOW) - 1) * TAB_WIDTH) : 0);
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
        cells[i / 4][i % 4] = rsti_number_text(m.m[i / 4][i % 4], 3);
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

static void draw_foot(page *sheet, const rst_stage_caption *caption, const rst_scene *scene,
                      int top)
{
    rsti_ink_panel(&sheet->pen, (rst_rect){0, top, sheet->area.width, FOOT_HEIGHT}, PAGE_PANEL);
    top += PAGE_MARGIN;
    const int right = draw_matrix(sheet, caption->matrix_name, caption->matrix, top) - PAGE_MARGIN;
    const int end = rsti_page_print(sheet, (rst_rect){PAGE_MARGIN, top, right - PAGE_MARGIN, 0},
                                    PAGE_ACCENT, "%s", caption->formula);
    if (caption->object != 0 && right - end > 12 * FONT_ADVANCE)
        (void)rsti_page_print(sheet, (rst_rect){end, top, right - end, 0}, PAGE_DIM, "  for %s",
                              rsti_object_label(scene, caption->object).text);
    (void)rsti_ink_paragraph(&sheet->pen, PAGE_MARGIN, top + FONT_LINE + 3, caption->explanation,
                             (right - PAGE_MARGIN) / FONT_ADVANCE, PAGE_TEXT);
}

void rsti_stage_draw_captions(page *sheet, const rst_stage_caption *caption,
                              const frame_setup *setup)
{
    const double stage = setup->options.stage;
    /* On the way to the picture, the captions slide out. */
    const double gone = stage_progress(stage, RST_STAGE_WINDOW);
    draw_bar(sheet, stage, captioned_stage(stage), -(int)ceil(gone * BAR_HEIGHT));
    if (has_foot(sheet->area))
        draw_foot(sheet, caption, setup->scene,
                  sheet->area.height - (int)((1 - gone) * FOOT_HEIGHT));
}
