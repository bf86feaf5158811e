/* The pipeline's own account of a pixel and of a point. */
#include "support/random_draws.h"

typedef struct account {
    rst_trace_event events[8], last;
    size_t count;
} account;

static void take_down(const rst_trace_event *event, void *user)
{
    account *heard = user;
    if (heard->count < COUNT(heard->events))
        heard->events[heard->count] = *event;
    heard->last = *event;
    heard->count++;
}

static uint32_t pixel_after(const rst_trace_event *event)
{
    const uint8_t *p = event->pixel;
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

static void discard_all(rst_fragment_batch *batch)
{
    paint_fragments(batch);
    for (int i = 0; i < batch->count; i++)
        batch->discard[i] = 1;
}

static void each_verdict_names_the_first_stage_that_rejects(void **state)
{
    (void)state;
    account heard = {0};
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = 100, .height = 80}, 2);
    canvas_begin(&c, &(rst_pass_desc){.trace = &(rst_trace){70, 9, take_down, &heard}});
    draw_all_over(&c, 0.5, GREEN, NULL);
    rst_shader shader = painter;
    shader.fragment = discard_all;
    shader.discards = true;
    for (rst_verdict first = RST_VERDICT_CULLED; first <= RST_VERDICT_DEPTH; first++) {
        c.shader = first <= RST_VERDICT_DISCARDED ? &shader : &painter;
        draw_all_over(
            &c, 0.75, RED,
            &(rst_state){.cull = first <= RST_VERDICT_CULLED ? RST_CULL_FRONT : RST_CULL_NONE,
                         .scissor_test = first <= RST_VERDICT_SCISSOR,
                         .alpha_test =
                             first <= RST_VERDICT_ALPHA ? RST_COMPARE_NEVER : RST_COMPARE_ALWAYS,
                         .stencil.func = first <= RST_VERDICT_STENCIL ? RST_COMPARE_NEVER
                                                                      : RST_COMPARE_ALWAYS});
    }
    draw_rect(&c, (rst_rect){0, 0, 70, 80}, 0, RED, NULL);
    canvas_end(&c);
    assert_int_equal(heard.count, RST_VERDICT_DEPTH + 1);
    for (size_t i = 0; i < heard.count; i++) {
        const rst_trace_event *event = &heard.events[i];
        assert_int_equal(event->tag, i + 1);
        assert_int_equal(event->verdict, i);
        assert_int_equal(event->primitive, 0);
        assert_int_equal(event->covered, 1);
        assert_int_equal(event->passed, i == 0);
        assert_near(event->depth, i ? 0.75 : 0.5, 0);
        assert_near(event->stored_depth, i ? 0.5 : 1, 0);
        assert_int_equal(pixel_after(event), GREEN);
    }
    canvas_destroy(&c);
}

/* Red, green and blue corners make the shaded colour the weights. */
static void barycentrics_are_of_the_unclipped_triangle(void **state)
{
    (void)state;
    account heard = {0};
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = 16, .height = 16}, 2);
    canvas_begin(&c, &(rst_pass_desc){.trace = &(rst_trace){3, 3, take_down, &heard}});
    const vertex v[] = {at(&c, -0.5, -0.5, 0.5, RED), with_w(at(&c, 15.5, -0.5, -0.5, GREEN), 2),
                        with_w(at(&c, -0.5, 15.5, 0.5, BLUE), 4)};
    draw(&c, RST_MODE_TRIANGLES, v, 3, NULL);
    canvas_end(&c);
    assert_int_equal(heard.count, 1);
    assert_true(heard.last.back_facing);
    const float shaded[] = {heard.last.shaded.r, heard.last.shaded.g, heard.last.shaded.b};
    const double weights[] = {8.0 / 11, 2.0 / 11, 1.0 / 11};
    for (int k = 0; k < 3; k++) {
        assert_near(heard.last.barycentric[k], weights[k], 1e-3);
        assert_near(shaded[k], weights[k], 1e-3);
    }
    canvas_destroy(&c);
}

static void the_last_colour_is_the_pixel_and_the_picture_is_unchanged(void **state)
{
    (void)state;
    static random_draw draws[8];
    size_t events = 0;
    for (uint64_t seed = 1; seed <= 40; seed++) {
        generator random = {seed};
        const rst_framebuffer_desc target = random_framebuffer(&random, WITH_SAMPLES);
        for (size_t i = 0; i < COUNT(draws); i++)
            make_random_draw(&random, &target, WITH_EVERYTHING, &draws[i]);
        account heard = {0};
        const rst_trace trace = {target.width / 2, target.height / 3, take_down, &heard};
        canvas c = canvas_create(&target, 2);
        uint64_t hashes[2];
        for (int traced = 0; traced < 2; traced++) {
            canvas_begin(&c, &(rst_pass_desc){.trace = traced ? &trace : NULL});
            for (size_t i = 0; i < COUNT(draws); i++)
                submit(&c, &target, &draws[i]);
            canvas_end(&c);
            hashes[traced] = canvas_hash(&c);
        }
        assert_int_equal(hashes[0], hashes[1]);
        assert_int_equal(pixel_after(&heard.last), pixel_at(&c, trace.x, trace.y));
        events += heard.count;
        canvas_destroy(&c);
    }
    assert_true(events > 40);
}

static void a_point_goes_through_the_divide_and_the_viewport(void **state)
{
    (void)state;
    const rst_state inset = {.viewport = {10, 20, 100, 40}, .depth_range = {true, 0.5F, 1}};
    const rst_traced_point inside = rst_trace_point((rst_vec4){1, -1, 0, 2}, &inset, 640, 480);
    assert_int_equal(inside.outside, 0);
    assert_near(inside.ndc.y, -0.5, 0);
    assert_near(inside.window.x, 85, 0);
    assert_near(inside.window.y, 30, 0);
    assert_near(inside.window.z, 0.75, 0);
    assert_int_equal(rst_trace_point((rst_vec4){1, -1, 1, 1}, NULL, 8, 8).outside, 0);
    assert_int_equal(rst_trace_point((rst_vec4){-2, 2, -2, 1}, NULL, 8, 8).outside,
                     RST_PLANE_LEFT | RST_PLANE_TOP | RST_PLANE_NEAR);
    assert_int_equal(rst_trace_point((rst_vec4){2, -2, 2, 1}, NULL, 8, 8).outside,
                     RST_PLANE_RIGHT | RST_PLANE_BOTTOM | RST_PLANE_FAR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_verdict_names_the_first_stage_that_rejects),
        cmocka_unit_test(barycentrics_are_of_the_unclipped_triangle),
        cmocka_unit_test(the_last_colour_is_the_pixel_and_the_picture_is_unchanged),
        cmocka_unit_test(a_point_goes_through_the_divide_and_the_viewport),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
