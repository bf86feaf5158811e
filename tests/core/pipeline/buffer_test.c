/* Buffers against a model that keeps every sample in a plain array. */
#include "platform/half.h"
#include "platform/image.h"
#include "support/canvas.h"
#include "support/random.h"

#include <string.h>

enum { WIDTH = 135, HEIGHT = 70, MODELS = 3, GAP = 5 };

/* The values are bytes where the format has those, and red comes first. */
typedef struct model {
    rst_buffer *buffer;
    rst_buffer_kind kind;
    rst_format format;
    int samples;
    float values[HEIGHT][WIDTH][4][4]; /* by sample and channel */
} model;

static bool has_bytes(const model *m)
{
    return format_layout(m->format).type == CHANNEL_BYTE;
}

/* One that the format holds exactly. */
static float random_value(generator *random, const model *m)
{
    const float level = (float)(one_in(random, 2) ? 0 : random_int(random, 0, 255));
    if (m->kind == RST_BUFFER_DEPTH)
        return level / 256;
    return has_bytes(m) ? level : level / 4 - 20;
}

static void encode(const model *m, const float values[4], uint8_t *pixel)
{
    const struct format_layout layout = format_layout(m->format);
    for (size_t k = 0; k < layout.channels; k++) {
        const uint16_t half = half_from_float(values[k]);
        if (has_bytes(m))
            pixel[m->format == RST_FORMAT_BGRA8 && k < 3 ? 2 - k : k] = (uint8_t)values[k];
        else if (layout.type == CHANNEL_HALF)
            memcpy(pixel + 2 * k, &half, 2);
        else
            memcpy(pixel + 4 * k, &values[k], 4);
    }
}

static void resolve(const model *m, int x, int y, float values[4])
{
    const float(*samples)[4] = m->values[y][x];
    for (int k = 0; k < 4; k++) {
        const float mean = ((samples[0][k] + samples[1][k]) + (samples[2][k] + samples[3][k])) / 4;
        if (m->samples == 1 || m->kind != RST_BUFFER_COLOR)
            values[k] = samples[0][k];
        else if (has_bytes(m))
            values[k] = floorf(mean + 0.5F);
        else if (format_layout(m->format).type == CHANNEL_HALF)
            values[k] = half_to_float(half_from_float(mean));
        else
            values[k] = mean;
    }
}

static rst_rect random_rect(generator *random)
{
    if (one_in(random, 5))
        return (rst_rect){0, 0, WIDTH, HEIGHT};
    const int width = random_int(random, 1, WIDTH);
    const int height = random_int(random, 1, HEIGHT);
    return (rst_rect){random_int(random, 0, WIDTH - width), random_int(random, 0, HEIGHT - height),
                      width, height};
}

/* With a gap after each row, at an odd address, and now and then from the bottom. */
static rst_image loose_picture(generator *random, const model *m, rst_rect rect)
{
    static uint8_t bytes[HEIGHT * (WIDTH * LARGEST_PIXEL + GAP)];
    const size_t stride = (size_t)rect.width * rst_format_size(m->format) + GAP;
    const bool upwards = one_in(random, 2);
    return (rst_image){rect.width, rect.height, m->format,
                       bytes + 1 + (upwards ? (size_t)(rect.height - 1) * stride : 0),
                       upwards ? 0 - stride : stride};
}

static void expect_contents(generator *random, const model *m, rst_rect rect)
{
    const rst_image read = loose_picture(random, m, rect);
    assert_ok(rst_buffer_read(m->buffer, rect.x, rect.y, &read, NULL));
    for (int i = 0; i < rect.width * rect.height; i++) {
        float values[4];
        uint8_t expected[LARGEST_PIXEL];
        resolve(m, rect.x + i % rect.width, rect.y + i / rect.width, values);
        encode(m, values, expected);
        assert_memory_equal(image_pixel(&read, i % rect.width, i / rect.width), expected,
                            rst_format_size(m->format));
    }
}

/* What a clear or a draw writes, in the terms of both the library and the model. */
typedef struct paint {
    float values[4];
    rst_clear_desc clear;
    unsigned skip_samples;
} paint;

static paint random_paint(generator *random, const model *m, bool masked)
{
    paint made = {0};
    const bool grey = one_in(random, 2);
    for (int k = 0; k < 4; k++)
        made.values[k] = grey && k > 0 ? made.values[0] : random_value(random, m);
    const float *v = made.values;
    const float white = has_bytes(m) ? 255 : 1;
    made.clear.color = (rst_color){v[0] / white, v[1] / white, v[2] / white, v[3] / white};
    made.clear.depth = m->kind == RST_BUFFER_DEPTH ? v[0] : 0;
    made.clear.stencil = m->kind == RST_BUFFER_STENCIL ? (uint8_t)v[0] : 0;
    if (masked && m->kind == RST_BUFFER_COLOR)
        made.clear.skip_channels = (uint8_t)random_int(random, 0, RST_CHANNEL_ALL);
    if (masked && m->kind == RST_BUFFER_STENCIL)
        made.clear.skip_stencil_bits = (uint8_t)random_bits(random);
    return made;
}

static void apply_paint(model *m, rst_rect rect, const paint *p)
{
    const int kept = p->clear.skip_stencil_bits;
    for (int i = 0; i < rect.width * rect.height; i++) {
        float(*samples)[4] = m->values[rect.y + i / rect.width][rect.x + i % rect.width];
        for (int n = 0; n < m->samples * 4; n++) {
            float *value = &samples[n / 4][n % 4];
            if (!(p->skip_samples >> n / 4 & 1) && !(p->clear.skip_channels >> n % 4 & 1))
                *value = kept ? (float)(((int)*value & kept) | (p->clear.stencil & ~kept))
                              : p->values[n % 4];
        }
    }
}

static void clear_some(generator *random, model *m)
{
    const rst_rect rect = random_rect(random);
    paint p = random_paint(random, m, one_in(random, 3));
    p.clear.rect = &rect;
    assert_ok(rst_buffer_clear(m->buffer, &p.clear, NULL));
    apply_paint(m, rect, &p);
}

static void write_some(generator *random, model *m)
{
    const rst_rect rect = random_rect(random);
    const rst_image from = loose_picture(random, m, rect);
    for (int i = 0; i < rect.width * rect.height; i++) {
        const paint p = random_paint(random, m, false);
        encode(m, p.values, image_pixel(&from, i % rect.width, i / rect.width));
        apply_paint(m, (rst_rect){rect.x + i % rect.width, rect.y + i / rect.width, 1, 1}, &p);
    }
    assert_ok(rst_buffer_write(m->buffer, rect.x, rect.y, &from, NULL));
}

static void copy_some(generator *random, model *to, const model *from)
{
    static model before;
    before = *from;
    const rst_rect rect = random_rect(random);
    const int left = random_int(random, 0, WIDTH - rect.width);
    const int top = one_in(random, 3) ? rect.y : random_int(random, 0, HEIGHT - rect.height);
    assert_ok(rst_buffer_copy(to->buffer, left, top, from->buffer, rect, NULL));
    for (int i = 0; i < rect.width * rect.height; i++) {
        const int x = i % rect.width;
        const int y = i / rect.width;
        for (int s = 0; s < to->samples; s++) {
            float *values = to->values[top + y][left + x][s];
            if (to->samples == from->samples)
                memcpy(values, before.values[rect.y + y][rect.x + x][s], 4 * sizeof *values);
            else
                resolve(&before, rect.x + x, rect.y + y, values);
        }
    }
}

static void paint_uniformly(rst_fragment_batch *batch)
{
    const rst_clear_desc *given = batch->uniforms;
    const float color[4] = {given->color.r, given->color.g, given->color.b, given->color.a};
    for (int i = 0; i < batch->count; i++) {
        batch->z[i] = given->depth;
        for (int k = 0; k < 4; k++)
            batch->out[0].color[k][i] = color[k];
    }
}

/* Through a new framebuffer, which is mostly smaller than the buffer. */
static void draw_some(generator *random, model *m, canvas *c)
{
    const rst_rect size = random_rect(random);
    const rst_framebuffer_desc desc = {
        size.width,
        size.height,
        m->samples,
        .targets = {{.buffer = m->kind == RST_BUFFER_COLOR ? m->buffer : NULL}},
        .depth = m->kind == RST_BUFFER_DEPTH ? m->buffer : NULL,
        .stencil = m->kind == RST_BUFFER_STENCIL ? m->buffer : NULL};
    rst_framebuffer_destroy(c->framebuffer);
    assert_ok(rst_framebuffer_create(&desc, &c->framebuffer, NULL));
    c->width = size.width;
    c->height = size.height;
    const bool keep = !one_in(random, 4);
    const paint ground = random_paint(random, m, false);
    canvas_begin(c, &(rst_pass_desc){NULL, keep, keep, keep, ground.clear.color,
                                     &ground.clear.depth, ground.clear.stencil});
    if (!keep)
        apply_paint(m, (rst_rect){0, 0, size.width, size.height}, &ground);

    paint p = random_paint(random, m, one_in(random, 3));
    p.skip_samples = m->samples > 1 ? random_bits(random) & 15 : 0;
    const rst_state state = {.depth_test = RST_COMPARE_ALWAYS,
                             .stencil = {.ref = p.clear.stencil,
                                         .skip_write_bits = p.clear.skip_stencil_bits,
                                         .zpass = RST_STENCIL_REPLACE},
                             .skip_channels = p.clear.skip_channels,
                             .skip_samples = (uint8_t)p.skip_samples};
    static const rst_shader shader = {pass_vertices, .fragment = paint_uniformly,
                                      .writes_depth = true};
    c->shader = &shader;
    c->uniforms = &p.clear;
    c->uniform_size = sizeof p.clear;
    const int x = random_int(random, 0, size.width - 1);
    const int y = random_int(random, 0, size.height - 1);
    const rst_rect rect = {x, y, size.width - x, size.height - y};
    draw_rect(c, rect, 0.5, WHITE, &state);
    canvas_end(c);
    c->uniforms = NULL;
    apply_paint(m, rect, &p);
}

static void follow_model(rst_buffer_kind kind, rst_format format)
{
    static model models[MODELS];
    generator random = {(uint64_t)format};
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = 1, .height = 1}, 2);
    for (int i = 0; i < MODELS; i++) {
        model *m = &models[i];
        *m = (model){.kind = kind, .format = format, .samples = i == 0 ? 1 : 4};
        assert_ok(rst_buffer_create(&(rst_buffer_desc){WIDTH, HEIGHT, m->samples, kind, format},
                                    &m->buffer, NULL));
        if (kind == RST_BUFFER_DEPTH)
            apply_paint(m, (rst_rect){0, 0, WIDTH, HEIGHT}, &(paint){{1}});
    }
    for (int step = 0; step < 150; step++) {
        model *m = &models[random_int(&random, 0, MODELS - 1)];
        const int action = random_int(&random, 0, 6);
        if (action < 2)
            clear_some(&random, m);
        else if (action < 4)
            copy_some(&random, m, &models[random_int(&random, 0, MODELS - 1)]);
        else if (action < 6)
            draw_some(&random, m, &c);
        else
            write_some(&random, m);
        if (one_in(&random, 2)) /* not always, since reading carries out a clear */
            expect_contents(&random, m, random_rect(&random));
    }
    canvas_destroy(&c);
    for (int i = 0; i < MODELS; i++) {
        expect_contents(&random, &models[i], (rst_rect){0, 0, WIDTH, HEIGHT});
        rst_buffer_destroy(models[i].buffer);
    }
}

static void colors_follow_the_model(void **state)
{
    (void)state;
    follow_model(RST_BUFFER_COLOR, RST_FORMAT_RGBA8);
    follow_model(RST_BUFFER_COLOR, RST_FORMAT_BGRA8);
    for (rst_format format = RST_FORMAT_R16F; format <= RST_FORMAT_RGBA32F; format++)
        follow_model(RST_BUFFER_COLOR, format);
}

static void depth_and_stencil_follow_the_model(void **state)
{
    (void)state;
    follow_model(RST_BUFFER_DEPTH, RST_FORMAT_FLOAT32);
    follow_model(RST_BUFFER_STENCIL, RST_FORMAT_R8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colors_follow_the_model),
        cmocka_unit_test(depth_and_stencil_follow_the_model),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
