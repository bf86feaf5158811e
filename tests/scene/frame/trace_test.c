/* Tracing a point and a pixel through a scene. */
#include "support/near.h"
#include "support/random.h"
#include "support/scene_fixture.h"

#include <stdio.h>

typedef struct record {
    int count;
    rst_trace_event last;
} record;

static void keep_last(const rst_trace_event *event, void *user)
{
    record *kept = user;
    kept->count++;
    kept->last = *event;
}

static void a_point_goes_through_every_space(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[100,100],'camera':{'eye':[0,0,5],'fovy':90,'near':1,'far':11},"
                   "'objects':[{'shape':'cube','transform':[{'translate':[1,0,0]},{'scale':2}],"
                   "'state':{'viewport':[10,20,50,50]}}]}");
    rst_point_path path;
    assert_int_equal(
        rst_renderer_trace_point(f.renderer, NULL, 1, (rst_vec3){0, -1, 0.5}, &path, NULL), RST_OK);
    assert_vec3(path.world, 1, -2, 1, 1e-12);
    assert_vec3(path.eye, 1, -2, -4, 1e-12);
    assert_true(fabs(path.clip.z - 2.6) < 1e-12 && path.clip.w == 4 && path.traced.outside == 0);
    assert_vec3(path.traced.ndc, 0.25, -0.5, 0.65, 1e-6);
    assert_vec3(path.traced.window, 41.25, 32.5, 0.825, 1e-4);

    assert_int_equal(
        rst_renderer_trace_point(f.renderer, NULL, 0, (rst_vec3){20, 0, -7}, &path, NULL), RST_OK);
    assert_int_equal(path.traced.outside, RST_PLANE_RIGHT | RST_PLANE_FAR);
    assert_int_equal(rst_renderer_trace_point(f.renderer, NULL, 2, (rst_vec3){0}, &path, NULL),
                     RST_ERROR_ARGUMENT);
    close_scene(&f);
}

static int write_random_object(generator *random, char *text)
{
    static const char *const shapes[] = {"cube", "sphere", "plane", "torus", "cylinder", "cone"};
    static const char *const shadings[] = {"unlit", "flat", "gouraud", "phong", "pbr", "normals"};
    static const char *const states[] = {
        "",
        "'cull':'back'",
        "'cull':'front','depth_test':'greater'",
        "'blend':{'src':'src_alpha','dst':'one_minus_src_alpha'},'depth_write':false",
        "'blend':{'src':'dst_alpha','dst':'one'},'depth_test':'always'",
        "'stencil':{'func':'equal','zpass':'incr'}",
        "'alpha_test':{'func':'greater','ref':0.4}",
        "'scissor':[8,4,14,12],'dither':true",
        "'logic_op':'xor','color_mask':'rb'",
        "'polygon_mode':'line','line_width':2",
        "'polygon_mode':'point','point_size':3",
    };
    double v[9];
    for (int i = 0; i < 9; i++)
        v[i] = random_real(random, 0, 1);
    const int shape = random_int(random, 0, 5);
    const int shading = random_int(random, 0, 5);
    const int chosen = random_int(random, 0, (int)(sizeof states / sizeof states[0]) - 1);
    return sprintf(text,
                   "{'shape':'%s','segments':6,'transform':[{'translate':[%g,%g,%g]},"
                   "{'rotate':[%g,1,%g,0]}],'material':{'shading':'%s','color':[%g,%g,%g,%g],"
                   "'texture':{'checker':4,'size':8}},'state':{%s}},",
                   shapes[shape], v[0], v[1], v[2], v[3] * 360, v[4], shadings[shading], v[5], v[6],
                   v[7], v[8], states[chosen]);
}

static void the_last_colour_is_the_rendered_pixel(void **state)
{
    (void)state;
    int traced = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        generator random = {seed};
        char objects[4096];
        for (int i = 0, used = 0; i < 6; i++)
            used += write_random_object(&random, objects + used);
        fixture f;
        open_scene(&f,
                   "{'size':[32,24],'samples':%d,'background':[0.2,0.4,0.6,%s],'objects':[%s{}]}",
                   seed & 1 ? 4 : 1, seed & 2 ? "1" : "0.3", objects);
        const rst_render_options plain = {.edges = seed % 5 == 0};
        for (int i = 0; i < 8; i++) {
            record kept = {0};
            rst_trace trace = {.x = random_int(&random, 8, 23), .report = keep_last, .user = &kept};
            trace.y = random_int(&random, 4, 19);
            rst_render_options tracing = plain;
            tracing.trace = &trace;
            draw_scene(&f, tracing);
            draw_scene(&f, plain);
            if (kept.count == 0)
                continue;
            const uint32_t color = color_at(&f, trace.x, trace.y);
            for (int c = 0; c < 4; c++)
                assert_int_equal(kept.last.pixel[c], color >> (24 - 8 * c) & 255);
            assert_in_range(kept.last.tag, 1, 6);
            traced++;
        }
        close_scene(&f);
    }
    assert_true(traced > 250);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_goes_through_every_space),
        cmocka_unit_test(the_last_colour_is_the_rendered_pixel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
