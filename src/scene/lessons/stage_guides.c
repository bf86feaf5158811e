/* The view volume and the axes. The volume is convex, so an edge is behind all that it holds if
 * both of its faces turn away, and otherwise in front: no depth test is needed. */
#include "lessons/stages.h"

#include "platform/integer.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SLICES = 6 }; /* of equal thickness in eye space, which shows what the divide does to z */

typedef struct guides {
    page *sheet;
    const stage_subject *subject;
    const stage_pose *pose;
    rst_mat4 from_eye, from_ndc; /* to the observer's clip space */
    double presence;             /* of the volume, which only the world has */
    bool faces_us[3][2];         /* by axis, then by side */
} guides;

static rst_vec2 on_page(const guides *g, rst_mat4 to_clip, rst_vec3 p)
{
    const rst_vec3 ndc = rst_mat4_transform_point(to_clip, p);
    const double half = 0.5 / g->sheet->scale;
    return (rst_vec2){(1 + ndc.x) * half * g->sheet->image.width,
                      (1 - ndc.y) * half * g->sheet->image.height};
}

/* The point of the cube with these coordinates along `axis` and the two that follow it. */
static rst_vec2 cube_point(const guides *g, int axis, double a, double b, double c)
{
    double p[3];
    p[axis] = a;
    p[(axis + 1) % 3] = b;
    p[(axis + 2) % 3] = c;
    return on_page(g, g->from_ndc, (rst_vec3){p[0], p[1], p[2]});
}

static guides make_guides(page *sheet, const stage_subject *subject, const stage_pose *pose)
{
    guides g = {sheet, subject, pose, rst_mat4_multiply(pose->observer, pose->from_eye)};
    g.from_ndc = rst_mat4_multiply(g.from_eye, subject->from_projection);
    g.presence = stage_progress(pose->stage, RST_STAGE_OBJECT) -
                 stage_progress(pose->stage, RST_STAGE_WINDOW);
    for (int face = 0; face < 6; face++) {
        const double side = face % 2 ? 1 : -1;
        const rst_vec2 o = cube_point(&g, face / 2, side, -1, -1);
        const rst_vec2 u = cube_point(&g, face / 2, side, 1, -1);
        const rst_vec2 v = cube_point(&g, face / 2, side, -1, 1);
        g.faces_us[face / 2][face % 2] =
            side * ((u.x - o.x) * (v.y - o.y) - (u.y - o.y) * (v.x - o.x)) > 0;
    }
    return g;
}

static void line(const guides *g, rst_vec2 from, rst_vec2 to, double width, rst_color color)
{
    rsti_ink_line(&g->sheet->pen, from, to, width, color, g->sheet->area);
}

static void draw_edges(const guides *g, bool front, double strength)
{
    for (int edge = 0; edge < 12; edge++) {
        const int axis = edge / 4;
        const int b = edge % 2;
        const int c = edge / 2 % 2;
        if (front == (g->faces_us[(axis + 1) % 3][b] || g->faces_us[(axis + 2) % 3][c]))
            line(g, cube_point(g, axis, -1, 2 * b - 1, 2 * c - 1),
                 cube_point(g, axis, 1, 2 * b - 1, 2 * c - 1), front ? 1.8 : 1.2,
                 faded(PAGE_ACCENT, strength * g->presence));
    }
}

void rsti_stage_guides_behind(page *sheet, const stage_subject *subject, const stage_pose *pose)
{
    const guides g = make_guides(sheet, subject, pose);
    const rst_color color = faded(PAGE_DIM, 0.4 * g.presence);
    const double z_near = subject->lens->near_plane;
    for (int slice = 1; slice < SLICES; slice++) {
        const double distance = z_near + (subject->depth - z_near) * slice / SLICES;
        const double z =
            rst_mat4_transform_point(subject->projection, (rst_vec3){0, 0, -distance}).z;
        for (int side = 0; side < 2; side++) {
            const double at = 2 * side - 1;
            if (!g.faces_us[0][side])
                line(&g, cube_point(&g, 0, at, -1, z), cube_point(&g, 0, at, 1, z), 1, color);
            if (!g.faces_us[1][side])
                line(&g, cube_point(&g, 0, -1, at, z), cube_point(&g, 0, 1, at, z), 1, color);
        }
    }
    draw_edges(&g, false, 0.5);
}

/* Centred a little above (-1) or below (1) the point, and kept on the page. */
static void label(const guides *g, rst_vec2 at, int side, rst_color color, const char *text)
{
    const rst_rect area = g->sheet->area;
    if (!(at.x >= 0 && at.y >= 0 && at.x <= area.width && at.y <= area.height && color.a > 0))
        return;
    const int width = (int)strlen(text) * FONT_ADVANCE;
    const int x = max_int(min_int((int)at.x - width / 2, area.width - width - 3), 3);
    const int y = (int)at.y - FONT_LINE / 2 + side * (FONT_LINE - 3);
    rsti_ink_panel(&g->sheet->pen, (rst_rect){x - 3, y, width + 6, FONT_LINE},
                   faded(PAGE_PANEL, 0.7 * color.a));
    (void)rsti_ink_text(&g->sheet->pen, x, y, text, width, color);
}

static void draw_axes(const guides *g)
{
    static const rst_color colors[3] = {
        {1, 0.42F, 0.4F, 1}, {0.45F, 0.88F, 0.45F, 1}, {0.45F, 0.68F, 1, 1}};
    static const char *const names[3] = {"x", "y", "z"};
    const rst_mat4 m = rst_mat4_multiply(g->pose->observer, g->pose->axes);
    const rst_vec2 origin = on_page(g, m, (rst_vec3){0});
    const double presence = 1 - stage_progress(g->pose->stage, RST_STAGE_WINDOW);
    /* Their length on the page follows the page's size, and not the zoom. */
    const double width = g->sheet->area.width;
    const double height = g->sheet->area.height;
    const rst_vec3 across = {m.m[0][0] * width, m.m[0][1] * width, m.m[0][2] * width};
    const rst_vec3 up = {m.m[1][0] * height, m.m[1][1] * height, m.m[1][2] * height};
    const double length =
        0.12 * smaller(width, height) / larger(rst_vec3_length(across), rst_vec3_length(up));
    const rst_vec2 steps[3] = {{across.x, -up.x}, {across.y, -up.y}, {across.z, -up.z}};
    for (int axis = 0; axis < 3; axis++) {
        const rst_vec2 step = {steps[axis].x * length, steps[axis].y * length};
        const rst_vec2 tip = {origin.x + step.x, origin.y + step.y};
        const rst_color color = faded(colors[axis], presence);
        line(g, origin, tip, 4.5, faded(PAGE_PANEL, 0.5 * presence));
        line(g, origin, tip, 2.2, color);
        label(g, tip, 0, color, names[axis]);
    }
}

static void draw_eye(const guides *g, double presence)
{
    if (g->subject->lens->parallel || presence <= 0)
        return;
    const rst_vec2 eye = on_page(g, g->from_eye, (rst_vec3){0});
    for (int corner = 0; corner < 4; corner++)
        line(g, eye, cube_point(g, 2, -1, corner % 2 ? 1 : -1, corner < 2 ? 1 : -1), 1,
             faded(PAGE_ACCENT, 0.45 * presence));
    line(g, eye, eye, 8, faded(PAGE_ACCENT, presence));
    label(g, (rst_vec2){eye.x - 22, eye.y}, -1, faded(PAGE_ACCENT, presence), "eye");
}

static void label_corners(const guides *g, double frustum)
{
    const double stage = g->pose->stage;
    const rst_vec2 least = cube_point(g, 0, -1, -1, -1);
    const rst_vec2 most = cube_point(g, 0, 1, 1, 1);
    char text[64];
    (void)snprintf(text, sizeof text, "near %s",
                   rsti_number_text(g->subject->lens->near_plane, 3).text);
    const rst_vec2 near_corner = cube_point(g, 0, 1, -1, -1);
    label(g, (rst_vec2){near_corner.x, near_corner.y + 20}, 1, faded(PAGE_ACCENT, frustum), text);
    (void)snprintf(text, sizeof text, "far %s",
                   rsti_number_text(g->subject->lens->far_plane, 3).text);
    label(g, cube_point(g, 0, 1, -1, 1), 1, faded(PAGE_ACCENT, frustum), text);

    const rst_color in_ndc = faded(PAGE_TEXT, 1 - 3 * fabs(stage - RST_STAGE_NDC));
    label(g, least, 1, in_ndc, "-1, -1, -1");
    label(g, most, -1, in_ndc, "1, 1, 1");

    const rst_color in_window = faded(PAGE_TEXT, 1 - 3 * fabs(stage - RST_STAGE_WINDOW));
    const rst_rect v = g->subject->viewport;
    (void)snprintf(text, sizeof text, "%d, %d, 0", v.x, v.y);
    label(g, least, 1, in_window, text);
    (void)snprintf(text, sizeof text, "%d, %d, 1", v.x + v.width, v.y + v.height);
    label(g, most, -1, in_window, text);
}

void rsti_stage_guides_in_front(page *sheet, const stage_subject *subject, const stage_pose *pose)
{
    const guides g = make_guides(sheet, subject, pose);
    /* The divide sends the eye to infinity. */
    const double frustum = g.presence - 3 * stage_progress(pose->stage, RST_STAGE_CLIPPED);
    draw_edges(&g, false, 0.18);
    draw_edges(&g, true, 1);
    draw_eye(&g, frustum);
    draw_axes(&g);
    label_corners(&g, frustum);
}
