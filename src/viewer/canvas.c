/* Everything is one instanced draw of rectangles. Each shows the pixels near a line segment, with a
 * soft edge: a pen stroke of a letter, or, with a pen wider than any window, a panel. */
#include "viewer/canvas.h"

#include "platform/image.h"
#include "viewer/font.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MARKS = 32768, CHECKER_SHIFT = 4 };
enum { SLOT_CORNER, SLOT_BOX, SLOT_SEGMENT, SLOT_COLOR, SLOT_RADIUS };
enum { OFFSET_X, OFFSET_Y, ALONG_X, ALONG_Y, RADIUS, COLOR, VARYING_COUNT = COLOR + 4 };

static const float PEN_RADIUS = 0.6F;

/* In pixels from the top left. */
struct canvas_mark {
    float box[4];     /* x, y, width, height */
    float segment[4]; /* x, y, and from there to its other end */
    rst_color color;
    float radius;
};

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

static void copy_over_checkerboard(const rst_image *from, const rst_image *to)
{
    for (int y = 0; y < to->height; y++) {
        const uint8_t *in = image_row(from, y);
        uint8_t *out = image_row(to, y);
        for (int x = 0; x < to->width; x++, in += 4, out += 4) {
            const int grey = ((x ^ y) >> CHECKER_SHIFT & 1) ? 102 : 128;
            for (int channel = 0; channel < 3; channel++)
                out[channel] = (uint8_t)((in[channel] * in[3] + grey * (255 - in[3]) + 127) / 255);
        }
    }
}

rst_status canvas_begin(window_canvas *canvas, int width, int height, const rst_frame *frame,
                        rst_error *error)
{
    canvas->mark_count = 0;
    if (!canvas->marks)
        canvas->marks = malloc(MAX_MARKS * sizeof *canvas->marks);
    if (!canvas->marks)
        return rsti_out_of_memory(error);
    if (width != canvas->image.width || height != canvas->image.height) {
        const rst_framebuffer_desc desc = {.width = width, .height = height};
        rst_framebuffer *resized = NULL;
        const rst_status status = rst_framebuffer_create(&desc, &resized, error);
        if (status != RST_OK)
            return status;
        rst_framebuffer_destroy(canvas->framebuffer);
        canvas->framebuffer = resized;
        canvas->image = rst_framebuffer_image(resized, 0);
    }

    if (!frame) {
        memset(canvas->image.pixels, 0, canvas->image.stride * (size_t)height);
    } else if (frame->opaque) {
        for (int y = 0; y < height; y++)
            memcpy(image_row(&canvas->image, y), image_row(&frame->color, y), 4 * (size_t)width);
    } else {
        copy_over_checkerboard(&frame->color, &canvas->image);
    }
    return RST_OK;
}

static void add_mark(window_canvas *canvas, rst_rect box, font_stroke stroke, float radius,
                     rst_color color)
{
    const float scale = (float)canvas->scale;
    if (canvas->mark_count == MAX_MARKS)
        return;
    canvas->marks[canvas->mark_count++] = (canvas_mark){
        .box = {(float)box.x * scale, (float)box.y * scale, (float)box.width * scale,
                (float)box.height * scale},
        .segment = {((float)stroke.x0 + 0.5F) * scale, ((float)stroke.y0 + 0.5F) * scale,
                    (float)(stroke.x1 - stroke.x0) * scale, (float)(stroke.y1 - stroke.y0) * scale},
        .color = color,
        .radius = radius * scale,
    };
}

void canvas_panel(window_canvas *canvas, rst_rect area, rst_color color)
{
    add_mark(canvas, area, (font_stroke){0}, 2 * RST_MAX_SIZE, color);
}

static void add_character(window_canvas *canvas, int x, int y, unsigned char character,
                          rst_color color)
{
    font_stroke strokes[FONT_MAX_STROKES];
    const int count = font_strokes(character, strokes);
    for (int i = 0; i < count; i++) {
        const font_stroke s = {x + strokes[i].x0, y + strokes[i].y0, x + strokes[i].x1,
                               y + strokes[i].y1};
        const rst_rect box = {(s.x0 < s.x1 ? s.x0 : s.x1) - 1, (s.y0 < s.y1 ? s.y0 : s.y1) - 1,
                              abs(s.x1 - s.x0) + 3, abs(s.y1 - s.y0) + 3};
        add_mark(canvas, box, s, PEN_RADIUS, color);
    }
}

const char *canvas_text(window_canvas *canvas, int x, int y, const char *text, int columns,
                        rst_color color)
{
    for (int column = 0; *text && column < columns; column++) {
        add_character(canvas, x + column * FONT_ADVANCE, y, (unsigned char)*text, color);
        text = font_next_character(text);
    }
    return text;
}

rst_status canvas_end(window_canvas *canvas, rst_context *context, rst_error *error)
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
    if (canvas->mark_count == 0)
        return RST_OK;

    const canvas_mark *marks = canvas->marks;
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
                                .uniforms = &canvas->image,
                                .uniform_size = sizeof canvas->image,
                                .instance_count = canvas->mark_count};
    const rst_pass_desc pass = {
        .framebuffer = canvas->framebuffer, .keep_color = true, .transient = true};
    const rst_status status = rst_pass_begin(context, &pass, error);
    if (status != RST_OK)
        return status;
    (void)rst_draw(context, &draw, NULL);
    return rst_pass_end(context, error);
}

void canvas_release(window_canvas *canvas)
{
    rst_framebuffer_destroy(canvas->framebuffer);
    free(canvas->marks);
}
