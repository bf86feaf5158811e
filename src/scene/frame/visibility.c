/* Which parts of a drawing's lines can be seen.
 *
 * A line lies on the very surfaces that it is tested against, so a depth buffer would need a bias,
 * and any bias either breaks lines up or lets them through thin walls. Instead a picture of
 * triangle numbers names the few triangles round each point of a line (Northrup and Markosian,
 * "Artistic Silhouettes: A Hybrid Approach", 2000), and the point is tested against those exactly.
 */
#include "frame/frame.h"

#include "platform/error.h"
#include "platform/image.h"

#include <string.h>

/* Up to this side, the triangle map has two samples each way in a pixel. */
enum { LARGEST_DOUBLED_SIDE = 4096 };
enum { REMEMBERED_FACES = 64 };

/* How far behind a triangle's plane a point must be to be hidden, in pixels. The first is where the
 * triangle itself is in the way. The second is where it is only near: the facets of a curved
 * surface lean over their neighbours. */
static const double behind_face = 0.02;
static const double behind_neighbour = 0.35;

typedef struct known_face {
    uint32_t number;
    uint32_t camera;
    rst_vec3 corners[3], normal;
} known_face;

typedef struct tracer {
    const frame_renderer *frames;
    pen pen;
    const scene_draw *draw; /* that the next few are of */
    draw_camera camera;
    bool shows_hidden;
    known_face faces[REMEMBERED_FACES];
} tracer;

/* NULL for none, and for another camera's, whose depths cannot be compared. */
static const known_face *face_at(tracer *self, int x, int y)
{
    const triangle_map *map = &self->frames->triangles;
    const uint32_t number = triangle_map_at(map, x, y);
    known_face *face = &self->faces[number % REMEMBERED_FACES];
    if (number != 0 && face->number != number) {
        const mapped_triangle found = rsti_mapped_triangle(self->frames, number);
        const rst_vec3 *c = found.corners;
        *face = (known_face){
            number,
            found.draw->item->object->camera,
            {c[0], c[1], c[2]},
            rst_vec3_normalize(rst_vec3_cross(rst_vec3_sub(c[1], c[0]), rst_vec3_sub(c[2], c[0])))};
    }
    return number != 0 && face->camera == self->draw->item->object->camera ? face : NULL;
}

/* The line of sight passes through a triangle if it passes all three edges on the same side. */
static bool is_in_the_way(const known_face *face, rst_vec3 point, rst_vec3 to_eye)
{
    int sides = 0;
    for (int k = 0; k < 3; k++) {
        const double side =
            dot(to_eye, rst_vec3_cross(rst_vec3_sub(face->corners[k], point),
                                       rst_vec3_sub(face->corners[(k + 1) % 3], point)));
        sides += (side > 0) - (side < 0);
    }
    return abs(sides) >= 2;
}

/* A point is hidden if one of the four triangles round it is in the way. Small triangles may all
 * miss it, and then it is hidden if it is behind the planes of all four. */
static bool is_visible(tracer *self, rst_vec3 point, rst_vec2 at, double pixel)
{
    const int scale = self->frames->triangles.scale;
    const int left = (int)floor(at.x * scale - 0.5);
    const int top = (int)floor(at.y * scale - 0.5);
    const rst_vec3 to_eye = rsti_toward_eye(self->camera.lens, point);
    bool seen = false;
    for (int k = 0; k < 4; k++) {
        const known_face *face = face_at(self, left + k % 2, top + k / 2);
        double behind = 0;
        if (face)
            behind = dot(face->normal, rst_vec3_sub(face->corners[0], point)) *
                     (dot(face->normal, to_eye) < 0 ? -1 : 1);
        if (face && behind > behind_face * pixel && is_in_the_way(face, point, to_eye))
            return false;
        seen = seen || behind <= behind_neighbour * pixel;
    }
    return seen;
}

static rst_vec4 to_clip_space(const draw_camera *camera, rst_vec3 world)
{
    const rst_vec3 p = rsti_to_local(camera->space, world);
    return rst_mat4_transform(camera->to_clip, (rst_vec4){p.x, p.y, p.z, 1});
}

/* Shortens the line to what is in the view volume. False if nothing is. */
static bool clip_line(const draw_camera *camera, rst_vec3 ends[2])
{
    const rst_vec4 a = to_clip_space(camera, ends[0]);
    const rst_vec4 b = to_clip_space(camera, ends[1]);
    const double coordinates[2][3] = {{a.x, a.y, a.z}, {b.x, b.y, b.z}};
    double first = 0;
    double last = 1;
    for (int plane = 0; plane < 6; plane++) {
        const double side = plane % 2 ? 1 : -1;
        const double from = a.w + side * coordinates[0][plane / 2];
        const double to = b.w + side * coordinates[1][plane / 2];
        if (from < 0 && to < 0)
            return false;
        if (from < 0)
            first = larger(first, from / (from - to));
        else if (to < 0)
            last = smaller(last, from / (from - to));
    }
    const rst_vec3 start = ends[0];
    ends[0] = rst_vec3_lerp(start, ends[1], first);
    ends[1] = rst_vec3_lerp(start, ends[1], last);
    return first < last;
}

/* A line in the picture, and in the world. */
typedef struct projected_line {
    rst_vec3 ends[2];
    rst_vec2 at[2];
    double w[2];
} projected_line;

static bool project_line(const tracer *self, projected_line *line)
{
    const rst_rect v = self->camera.viewport;
    if (!clip_line(&self->camera, line->ends))
        return false;
    for (int end = 0; end < 2; end++) {
        const rst_vec4 clip = to_clip_space(&self->camera, line->ends[end]);
        /* Only rounding can have left it outside, or not finite. */
        if (!(clip.w > 0 && larger(fabs(clip.x), fabs(clip.y)) <= 1.01 * clip.w &&
              isfinite(clip.w + clip.y)))
            return false;
        line->w[end] = clip.w;
        line->at[end] =
            (rst_vec2){v.x + (1 + clip.x / clip.w) * v.width / 2,
                       self->pen.ink.height - v.y - (1 + clip.y / clip.w) * v.height / 2};
    }
    return true;
}

static rst_vec2 point_in_picture(const projected_line *line, double share)
{
    return (rst_vec2){line->at[0].x + share * (line->at[1].x - line->at[0].x),
                      line->at[0].y + share * (line->at[1].y - line->at[0].y)};
}

/* `share` is of the way across the picture, which perspective makes another share of the line. */
static bool is_visible_at(tracer *self, const projected_line *line, double share)
{
    const double in_world = share * line->w[0] / (share * line->w[0] + (1 - share) * line->w[1]);
    const double w = line->w[0] + in_world * (line->w[1] - line->w[0]);
    return is_visible(self, rst_vec3_lerp(line->ends[0], line->ends[1], in_world),
                      point_in_picture(line, share), w * self->camera.pixel_size);
}

/* Tests it once for each sample of the map that it passes, and inks each run as one stroke. */
static void trace_line(tracer *self, const projected_line *line)
{
    const double length =
        larger(fabs(line->at[1].x - line->at[0].x), fabs(line->at[1].y - line->at[0].y));
    /* A line that is seen end on is a corner of others, and alone would be a speck. */
    if (length < 1e-3)
        return;
    const int steps = 1 + (int)(length * self->frames->triangles.scale);
    bool visible = is_visible_at(self, line, 0.5 / steps);
    for (int start = 0, step = 1; step <= steps; step++) {
        if (step < steps && is_visible_at(self, line, (step + 0.5) / steps) == visible)
            continue;
        if (visible || self->shows_hidden)
            rsti_stroke(&self->pen, point_in_picture(line, (double)start / steps),
                        point_in_picture(line, (double)step / steps), !visible);
        start = step;
        visible = !visible;
    }
}

static rst_rect overlap(rst_rect a, rst_rect b)
{
    const double left = larger(a.x, b.x);
    const double bottom = larger(a.y, b.y);
    const double right = smaller((double)a.x + a.width, (double)b.x + b.width);
    const double top = smaller((double)a.y + a.height, (double)b.y + b.height);
    return right > left && top > bottom
               ? (rst_rect){(int)left, (int)bottom, (int)(right - left), (int)(top - bottom)}
               : (rst_rect){0};
}

static void turn_to_draw(tracer *self, const scene_draw *draw)
{
    const rst_state *state = draw->style->steps[PASS_DATA]->state;
    const rst_image *ink = &self->pen.ink;
    self->draw = draw;
    self->camera = rsti_draw_camera(&self->frames->setup, draw);
    const frame_setup *setup = &self->frames->setup;
    const rst_switch own = setup->scene->cameras[draw->item->object->camera].hidden_lines;
    self->shows_hidden = (own ? own : setup->options.hidden_lines) == RST_SWITCH_ON;
    rst_rect clip = overlap((rst_rect){0, 0, ink->width, ink->height}, self->camera.viewport);
    if (state->scissor_test)
        clip = overlap(clip, state->scissor);
    clip.y = ink->height - clip.y - clip.height;
    self->pen.clip = clip;
}

/* The caps have the lowest numbers, since they are drawn first. */
static void hatch_caps(const frame_renderer *frames, const pen *with)
{
    const triangle_map *map = &frames->triangles;
    const uint32_t last = ((const uint32_t *)map->counts_before.items)[frames->drawing.caps.count];
    for (int y = 0; last > 0 && y < with->ink.height; y++) {
        for (int x = 0; x < with->ink.width; x++) {
            const uint32_t number = triangle_map_at(map, x * map->scale, y * map->scale);
            if (number != 0 && number <= last)
                rsti_hatch_pixel(with, x, y, rsti_mapped_draw(map, number) / 2);
        }
    }
}

static double line_width(const rst_render_options *options)
{
    const double usual = larger(2, min_int(options->width, options->height) / 600.0);
    return (options->outline_width > 0 ? options->outline_width : usual) /
           rsti_draft_shrink(options->draft);
}

rst_status rsti_ink_drawing(frame_renderer *frames, const rst_image *color, rst_error *error)
{
    drawing *found = &frames->drawing;
    const size_t pixels = (size_t)color->width * (size_t)color->height;
    const int scale = max_int(color->width, color->height) <= LARGEST_DOUBLED_SIDE ? 2 : 1;
    const rst_status status = array_resize(&found->ink, pixels, 1)
                                  ? rsti_map_triangles(frames, scale, error)
                                  : rsti_out_of_memory(error);
    if (status != RST_OK)
        return status;
    const rst_image ink = {color->width, color->height,
                           .pixels = memset(found->ink.items, 0, pixels),
                           .stride = (size_t)color->width};
    tracer self = {frames, {ink, .width = line_width(&frames->setup.options)}};
    hatch_caps(frames, &self.pen);
    for (size_t i = 0; i < found->lines.count; i++) {
        const drawn_line *line = (const drawn_line *)found->lines.items + i;
        if (line->draw != self.draw)
            turn_to_draw(&self, line->draw);
        projected_line projected = {{line->ends[0], line->ends[1]}};
        if (project_line(&self, &projected))
            trace_line(&self, &projected);
    }
    rsti_apply_ink(frames->context, &ink, color);
    return RST_OK;
}
