/* Drawing into BGRA8, and into half and full floats. */
#include "platform/half.h"
#include "platform/image.h"
#include "support/random_draws.h"

#include <string.h>

static void keep_event(const rst_trace_event *event, void *last)
{
    *(rst_trace_event *)last = *event;
}

/* The shader is told of RGBA8, whatever the format. */
static canvas draw_randomly(uint64_t seed, rst_format format, rst_trace_event *last)
{
    static random_draw draws[6];
    generator random = {seed};
    const rst_framebuffer_desc told = random_framebuffer(&random, WITH_SAMPLES);
    rst_framebuffer_desc desc = told;
    desc.targets[0].format = format;
    canvas c = canvas_create(&desc, 2);
    const rst_trace trace = {desc.width / 2, desc.height / 2, keep_event, last};
    for (int pass = 0; pass < 2; pass++) {
        canvas_begin(&c, &(rst_pass_desc){.keep_color = pass > 0,
                                          .clear_color = {0.1F, 0.4F, 0.9F, 0.5F},
                                          .transient = one_in(&random, 2),
                                          .trace = &trace,
                                          .opaque = one_in(&random, 3)});
        for (size_t i = 0; i < COUNT(draws); i++) {
            make_random_draw(&random, &told, WITH_EVERYTHING, &draws[i]);
            submit(&c, &told, &draws[i]);
        }
        draw_all_over(&c, 0.1, 0xf0802060, &(rst_state){.sorted = true});
        canvas_end(&c);
    }
    return c;
}

static void bgra_is_rgba_with_two_bytes_swapped(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 40; seed++) {
        rst_trace_event events[2] = {0};
        canvas rgba = draw_randomly(seed, RST_FORMAT_RGBA8, &events[0]);
        canvas bgra = draw_randomly(seed, RST_FORMAT_BGRA8, &events[1]);
        for (int i = 0; i < rgba.width * rgba.height; i++) {
            const uint32_t p = pixel_at(&rgba, i % rgba.width, i / rgba.width);
            assert_int_equal(pixel_at(&bgra, i % rgba.width, i / rgba.width),
                             (p & 0x00ff00ff) | (p >> 16 & 0xff00) | (p & 0xff00) << 16);
        }
        assert_int_not_equal(events[0].tag, 0);
        assert_memory_equal(events[0].pixel, events[1].pixel, 4);
        canvas_destroy(&rgba);
        canvas_destroy(&bgra);
    }
}

static float channel_at(const canvas *c, int target, int x, int y, size_t channel)
{
    const rst_image image = rst_framebuffer_image(c->framebuffer, target);
    const char *pixel = image_pixel(&image, x, y);
    uint16_t half = 0;
    float value = 0;
    if (format_layout(image.format).type != CHANNEL_HALF) {
        memcpy(&value, pixel + 4 * channel, sizeof value);
        return value;
    }
    memcpy(&half, pixel + 2 * channel, sizeof half);
    return half_to_float(half);
}

static void paint_all_targets(rst_fragment_batch *batch)
{
    for (int target = 0; target < RST_MAX_TARGETS; target++)
        for (int k = 0; k < 4; k++)
            memcpy(batch->out[target].color[k], batch->varying[k], sizeof(rst_lanes));
}

static const rst_shader flat_painter = {pass_vertices, .fragment = paint_all_targets,
                                        .varying_count = 4, .flat = 15};

/* One triangle over a picture of one pixel. */
static canvas draw_floats(rst_format format, int samples, rst_color below, rst_color color,
                          rst_state state)
{
    canvas c = canvas_create(&(rst_framebuffer_desc){1, 1, samples, .targets = {{format}}}, 1);
    c.shader = &flat_painter;
    vertex corners[] = {at(&c, 0, 0, 0.5, 0), at(&c, 3, 0, 0.5, 0), at(&c, 0, 3, 0.5, 0)};
    for (int i = 0; i < 3; i++)
        memcpy(corners[i].color, &color, sizeof color);
    canvas_begin(&c, &(rst_pass_desc){.clear_color = below, .opaque = true});
    draw(&c, RST_MODE_TRIANGLES, corners, 3, &state);
    canvas_end(&c);
    return c;
}

static void floats_blend_without_clamping(void **state)
{
    (void)state;
    const rst_color below = {-2, 8, 0.5F, 3};
    const rst_color color = {4, -1, 100, 2};
    const struct {
        rst_state state;
        float with_alpha[4], without[3];
    } cases[] = {
        {{.dither = true}, {4, -1, 100, 2}, {4, -1, 100}},
        {{.blend = {RST_FACTOR_ONE, RST_FACTOR_ONE}, .logic_op = RST_LOGIC_XOR},
         {4, -1, 100, 2},
         {4, -1, 100}},
        {{.blend = {RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA}},
         {10, -10, 199.5F, 1},
         {10, -10, 199.5F}},
        {{.blend = {RST_FACTOR_DST_ALPHA}}, {12, -3, 300, 6}, {4, -1, 100}},
        {{.blend = {RST_FACTOR_SRC_ALPHA_SATURATE}}, {-8, 2, -200, 2}, {0, 0, 0}},
        {{.blend = {RST_FACTOR_CONSTANT_COLOR, RST_FACTOR_ONE, .op = RST_BLEND_REVERSE_SUBTRACT,
                    .constant = {2, -3, 0, 5}}},
         {-10, 5, 0.5F, -7},
         {-10, 5, 0.5F}},
        {{.blend = {.op = RST_BLEND_MIN, .op_alpha = RST_BLEND_MAX}},
         {-2, -1, 0.5F, 3},
         {-2, -1, 0.5F}},
        {{.skip_channels = RST_CHANNEL_R | RST_CHANNEL_B}, {-2, -1, 0.5F, 2}, {-2, -1, 0.5F}},
        {{.alpha_test = RST_COMPARE_GREATER, .alpha_ref = 1.5F}, {4, -1, 100, 2}, {4, -1, 100}},
        {{.alpha_test = RST_COMPARE_GEQUAL, .alpha_ref = 2.5F}, {-2, 8, 0.5F, 3}, {-2, 8, 0.5F}},
    };
    for (rst_format format = RST_FORMAT_R16F; format <= RST_FORMAT_RGBA32F; format++) {
        const size_t channels = format_layout(format).channels;
        for (size_t i = 0; i < 2 * COUNT(cases); i++) {
            canvas c = draw_floats(format, i % 2 ? 4 : 1, below, color, cases[i / 2].state);
            const float *expected = channels == 4 ? cases[i / 2].with_alpha : cases[i / 2].without;
            for (size_t k = 0; k < channels; k++)
                assert_near(channel_at(&c, 0, 0, 0, k), expected[k], 0);
            canvas_destroy(&c);
        }
    }
}

static void extreme_floats_are_resolved_and_nan_has_one_form(void **state)
{
    (void)state;
    const rst_state adding = {
        .blend = {RST_FACTOR_ONE, RST_FACTOR_ONE, .dst_alpha = RST_FACTOR_ZERO}, .skip_samples = 8};
    canvas c = draw_floats(RST_FORMAT_RGBA32F, 4, (rst_color){0x1p127F, INFINITY, 0, 0},
                           (rst_color){0, -INFINITY, 8, 0}, adding);
    assert_near(channel_at(&c, 0, 0, 0, 0), 0x1p127, 0);
    assert_memory_equal((char *)rst_framebuffer_image(c.framebuffer, 0).pixels + 4,
                        &(uint32_t){0x7fc00000}, 4);
    assert_near(channel_at(&c, 0, 0, 0, 2), 6, 0);
    canvas_destroy(&c);
    c = draw_floats(RST_FORMAT_RGBA16F, 1, (rst_color){60000, 0, 0, NAN},
                    (rst_color){10000, 0, 0, 7}, adding);
    assert_near(channel_at(&c, 0, 0, 0, 0), INFINITY, 0);
    assert_near(channel_at(&c, 0, 0, 0, 3), 7, 0);
    canvas_destroy(&c);
}

/* Halves from 2048 on are 2 apart, so adding 1 is a tie, which goes back to the even 2048. */
static void each_format_of_a_mix_rounds_after_every_primitive(void **state)
{
    (void)state;
    const rst_framebuffer_desc desc = {
        70, 2, 1, 4,
        .targets = {
            {RST_FORMAT_RG16F}, {RST_FORMAT_RGB32F}, {RST_FORMAT_BGRA8}, {RST_FORMAT_FLOAT32}}};
    canvas c = canvas_create(&desc, 2);
    c.shader = &flat_painter;
    vertex points[10];
    for (size_t i = 0; i < COUNT(points); i++)
        points[i] = at(&c, 66.5, 1.5, 0.5, RED);
    rst_trace_event last = {0};
    canvas_begin(&c, &(rst_pass_desc){.clear_color = {2048, 0.2F, 0, 0},
                                      .trace = &(rst_trace){66, 1, keep_event, &last}});
    draw(&c, RST_MODE_POINTS, points, COUNT(points), &counting);
    canvas_end(&c);
    assert_near(channel_at(&c, 0, 66, 1, 0), 2048, 0);
    assert_near(channel_at(&c, 1, 66, 1, 0), 2058, 0);
    assert_int_equal(integer_at(&c, 2, 66, 1), 0xffff3300);
    assert_near(value_at(&c, 3, 66, 1), 1, 0);
    assert_memory_equal(last.pixel, ((uint8_t[]){255, 51, 0, 255}), 4);
    canvas_destroy(&c);
}

enum { WIDTH = 150, HEIGHT = 100, VERTICES = 600 };

/* Overlapping triangles, opaque, blended and tested late, in one pass or in three. */
static canvas draw_scatter(int threads, int samples, bool one_pass)
{
    static vertex vertices[VERTICES];
    const rst_framebuffer_desc desc = {
        WIDTH, HEIGHT, samples, 3,
        .targets = {{RST_FORMAT_RGBA16F}, {RST_FORMAT_RGBA32F}, {RST_FORMAT_RGBA8}}};
    canvas c = canvas_create(&desc, threads);
    c.shader = &flat_painter;
    generator random = {5};
    for (int i = 0; i < VERTICES; i++) {
        const int reach = i / 3 % 2 ? 4 : 40;
        const double x = i / 6 * 37 % WIDTH + random_real(&random, -reach, reach);
        const double y = i / 6 * 53 % HEIGHT + random_real(&random, -reach, reach);
        const double depth = random_real(&random, 0, 1);
        vertices[i] = at(&c, x, y, depth, random_bits(&random));
    }
    const rst_blend over = {RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA};
    const rst_state states[] = {{.depth_test = RST_COMPARE_LESS},
                                {.blend = over},
                                {.blend = over, .alpha_test = RST_COMPARE_LESS, .alpha_ref = 0.7F}};
    for (size_t i = 0; i < COUNT(states); i++) {
        if (i == 0 || !one_pass)
            canvas_begin(&c, &(rst_pass_desc){NULL, true, true});
        draw(&c, RST_MODE_TRIANGLES, vertices + i * VERTICES / 3, VERTICES / 3, &states[i]);
        if (i == 2 || !one_pass)
            canvas_end(&c);
    }
    return c;
}

static void floats_agree_with_bytes_and_over_threads_and_passes(void **state)
{
    (void)state;
    for (int samples = 1; samples <= 4; samples += 3) {
        canvas a = draw_scatter(1, samples, true);
        canvas b = draw_scatter(5, samples, false);
        for (int target = 0; target < 2; target++) {
            const rst_image image = rst_framebuffer_image(a.framebuffer, target);
            assert_memory_equal(image.pixels, rst_framebuffer_image(b.framebuffer, target).pixels,
                                image.stride * HEIGHT);
            for (int i = 0; i < WIDTH * HEIGHT * 4; i++) {
                const int x = i / 4 % WIDTH;
                const int y = i / 4 / WIDTH;
                assert_near(channel_at(&a, target, x, y, (size_t)i % 4) * 255,
                            integer_at(&a, 2, x, y) >> i % 4 * 8 & 255, 2.5);
            }
        }
        canvas_destroy(&a);
        canvas_destroy(&b);
    }
}

static void a_sorted_draw_into_floats_is_refused(void **state)
{
    (void)state;
    canvas c = canvas_create(&(rst_framebuffer_desc){1, 1, .targets = {{RST_FORMAT_RGBA16F}}}, 1);
    const vertex point = at(&c, 0.5, 0.5, 0.5, RED);
    const rst_mesh mesh = mesh_of(RST_MODE_POINTS, &point, 1);
    canvas_begin(&c, NULL);
    assert_int_equal(
        rst_draw(c.context, &(rst_draw_desc){&mesh, &painter, &(rst_state){.sorted = true}}, NULL),
        RST_ERROR_UNSUPPORTED);
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bgra_is_rgba_with_two_bytes_swapped),
        cmocka_unit_test(floats_blend_without_clamping),
        cmocka_unit_test(extreme_floats_are_resolved_and_nan_has_one_form),
        cmocka_unit_test(each_format_of_a_mix_rounds_after_every_primitive),
        cmocka_unit_test(floats_agree_with_bytes_and_over_threads_and_passes),
        cmocka_unit_test(a_sorted_draw_into_floats_is_refused),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
