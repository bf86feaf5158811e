/* Models in a pass of the caller's own. */
#include "scene/model/arm.h"

#include <rastrum/rastrum.h>

enum { SIZE = 160 }; /* for -8 to 8 */

typedef struct stage {
    rst_context *context;
    rst_framebuffer *framebuffer;
    rst_view view;
    rst_model *arm;
} stage;

static stage open_stage(void)
{
    stage s = {.view = {rst_mat4_identity(), rst_mat4_ortho(-8, 8, -8, 8, -9, 9)},
               .arm = load_arm()};
    assert_ok(rst_context_create(NULL, &s.context, NULL));
    assert_ok(rst_framebuffer_create(&(rst_framebuffer_desc){SIZE, SIZE}, &s.framebuffer, NULL));
    return s;
}

static void close_stage(const stage *s)
{
    rst_model_destroy(s->arm);
    rst_framebuffer_destroy(s->framebuffer);
    rst_context_destroy(s->context);
}

static void begin(const stage *s)
{
    assert_ok(
        rst_pass_begin(s->context, &(rst_pass_desc){s->framebuffer, .clear_color.a = 1}, NULL));
}

static void draw(const stage *s, rst_model_draw_desc desc, rst_mat4 matrix)
{
    desc.transform = &matrix;
    desc.view = desc.view ? desc.view : &s->view;
    assert_ok(rst_draw_model(s->context, &desc, NULL));
}

static uint32_t seen_at(const stage *s, double x, double y)
{
    const rst_image image = rst_framebuffer_image(s->framebuffer, 0);
    const uint8_t *p = (const uint8_t *)image.pixels + (size_t)(80 - 10 * y) * image.stride +
                       4 * (size_t)(80 + 10 * x);
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

/* Posing rewrites the morphed vertices while the first draw is still queued. */
static void draw_two_poses(const stage *s, const rst_view *view, rst_parts parts)
{
    const rst_model_draw_desc desc = {s->arm, .view = view, .parts = parts};
    assert_ok(rst_model_pose(s->arm, &(rst_pose){"grow", 2}, NULL));
    draw(s, desc, moved(0, 4, 0));
    assert_ok(rst_model_pose(s->arm, &(rst_pose){"lift", 1}, NULL));
    draw(s, desc, moved(0, -6, 0));
}

static void one_model_is_drawn_and_casts_shadows_in_two_poses(void **state)
{
    (void)state;
    stage s = open_stage();
    rst_model *wall = make_shape(RST_SHAPE_CUBE);
    rst_framebuffer *depth = NULL;
    rst_texture *map = NULL;
    assert_ok(rst_framebuffer_create(&(rst_framebuffer_desc){512, 512, .depth_only = true}, &depth,
                                     NULL));
    assert_ok(rst_texture_create(&(rst_texture_desc){{512, 512, RST_FORMAT_FLOAT32}}, &map, NULL));
    const rst_view sun = {rst_mat4_look_at((rst_vec3){3, 0, 2}, (rst_vec3){0}, (rst_vec3){0, 1, 0}),
                          rst_mat4_ortho(-9, 9, -9, 9, -20, 20)};
    assert_ok(rst_pass_begin(s.context, &(rst_pass_desc){depth}, NULL));
    draw_two_poses(&s, &sun, RST_PARTS_SHADOW);
    assert_ok(rst_pass_end(s.context, NULL));
    assert_ok(rst_texture_update_from_depth(map, depth, s.context, NULL));

    const rst_light light = {.color = {0, 0, 9},
                             .direction = {-3, 0, -2},
                             .shadow_map = map,
                             .shadow_matrix = rst_mat4_multiply(sun.projection, sun.view)};
    s.view.lights = &light;
    s.view.light_count = 1;
    begin(&s);
    draw_two_poses(&s, NULL, RST_PARTS_ALL);
    draw(&s, (rst_model_draw_desc){wall},
         rst_mat4_multiply(moved(0, 0, -5), rst_mat4_scaling((rst_vec3){8, 8, 1})));
    assert_ok(rst_pass_end(s.context, NULL));

    /* The wall is 4 behind, so shadows fall 6 to the left. */
    const struct {
        double x, y;
        uint32_t color;
    } places[] = {{0, 4, RED},    {3, 2.5, GREEN}, {0, -6, RED},
                  {3, -4, GREEN}, {3, -5.5, BLUE}, {3, 0, BLUE}};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        assert_int_equal(seen_at(&s, places[i].x, places[i].y), places[i].color);
        assert_int_equal(seen_at(&s, places[i].x - 6, places[i].y),
                         places[i].color == BLUE ? BLUE : BLACK);
    }
    rst_texture_destroy(map);
    rst_framebuffer_destroy(depth);
    rst_model_destroy(wall);
    close_stage(&s);
}

static void a_mirror_image_keeps_its_outside_and_overrides_hold(void **state)
{
    (void)state;
    const stage s = open_stage();
    const rst_material blue = unlit((rst_color){0, 0, 1, 1});
    const rst_mat4 turned = rst_mat4_rotation(180, (rst_vec3){0, 1, 0});
    begin(&s);
    draw(&s, (rst_model_draw_desc){s.arm}, rst_mat4_scaling((rst_vec3){-1, 1, 1}));
    draw(&s, (rst_model_draw_desc){s.arm}, rst_mat4_multiply(moved(0, 3, 0), turned));
    draw(&s, (rst_model_draw_desc){s.arm, .material = &blue}, moved(0, 6, 0));
    draw(&s, (rst_model_draw_desc){s.arm, .state = &(rst_state){.cull = RST_CULL_FRONT}},
         moved(0, -3, 0));
    assert_ok(rst_pass_end(s.context, NULL));
    assert_int_equal(seen_at(&s, 0, 0), RED);
    assert_int_equal(seen_at(&s, 0, 3), BLACK);
    assert_int_equal(seen_at(&s, -3, 3), GREEN);
    assert_int_equal(seen_at(&s, 3, 6), BLUE);
    assert_int_equal(seen_at(&s, 3, -3), BLACK);
    close_stage(&s);
}

static void blended_parts_composite_by_depth(void **state)
{
    (void)state;
    const stage s = open_stage();
    rst_model *panes[2] = {0};
    const rst_material tints[] = {unlit((rst_color){0, 0, 1, 0.6F}),
                                  unlit((rst_color){0, 1, 0, 0.5F})};
    for (int i = 0; i < 2; i++)
        assert_ok(rst_model_from_mesh(
            &(rst_mesh_desc){rst_model_part(s.arm, 0).mesh, &tints[i], true}, &panes[i], NULL));
    begin(&s);
    for (rst_parts parts = RST_PARTS_OPAQUE; parts <= RST_PARTS_BLENDED; parts++) {
        draw(&s, (rst_model_draw_desc){panes[0], .parts = parts}, moved(0, 0, 2));
        draw(&s, (rst_model_draw_desc){panes[1], .parts = parts}, moved(0, 0, 1));
        draw(&s, (rst_model_draw_desc){s.arm, .parts = parts}, moved(0, 0, 0));
    }
    assert_ok(rst_pass_end(s.context, NULL));
    assert_int_equal(seen_at(&s, 0, 0), 0x333399ff);
    rst_model_destroy(panes[0]);
    rst_model_destroy(panes[1]);
    close_stage(&s);
}

static void a_bad_draw_fails_its_pass(void **state)
{
    (void)state;
    const stage s = open_stage();
    rst_error error;
    begin(&s);
    assert_fails(rst_draw_model(s.context, &(rst_model_draw_desc){s.arm}, &error), &error,
                 "a view");
    assert_int_equal(rst_pass_end(s.context, NULL), RST_ERROR_ARGUMENT);
    const rst_model_draw_desc good = {s.arm, .view = &s.view};
    assert_fails(rst_draw_model(s.context, &good, &error), &error, "pass");
    assert_int_equal(rst_draw_model(NULL, &good, NULL), RST_ERROR_ARGUMENT);
    assert_int_equal(rst_draw_model(NULL, NULL, NULL), RST_ERROR_ARGUMENT);
    close_stage(&s);
}

/* Of a cube from z = -1 to 1, at the middle of the picture or a little to its right. */
static float shadow_depth(const stage *s, rst_state state, bool right)
{
    static float depths[SIZE][SIZE];
    rst_model *cube = make_shape(RST_SHAPE_CUBE);
    begin(s);
    draw(s, (rst_model_draw_desc){cube, .state = &state, .parts = RST_PARTS_SHADOW},
         rst_mat4_identity());
    assert_ok(rst_pass_end(s->context, NULL));
    rst_framebuffer_read_depth(s->framebuffer, depths[0]);
    rst_model_destroy(cube);
    return depths[SIZE / 2][SIZE / 2 + (right ? 5 : 0)];
}

static void a_shadow_keeps_the_callers_state(void **state)
{
    (void)state;
    const stage s = open_stage();
    const float front = 4.0F / 9;
    const float back = 5.0F / 9;
    assert_float_equal(shadow_depth(&s, (rst_state){0}, false), front, 1e-6);
    assert_float_equal(shadow_depth(&s, (rst_state){.cull = RST_CULL_FRONT}, false), back, 1e-6);
    const rst_state clockwise = {.cull = RST_CULL_BACK, .front_face = RST_WINDING_CW};
    assert_float_equal(shadow_depth(&s, clockwise, false), back, 1e-6);
    assert_true(shadow_depth(&s, (rst_state){.offset_units = 10000}, false) > front + 1e-4F);
    const rst_state left = {.scissor_test = true, .scissor = {0, 0, SIZE / 2 + 2, SIZE}};
    assert_float_equal(shadow_depth(&s, left, false), front, 1e-6);
    assert_float_equal(shadow_depth(&s, left, true), 1, 0);
    /* What is asked of the colours does not keep it from casting a shadow. */
    assert_float_equal(
        shadow_depth(&s, (rst_state){.sorted = true, .skip_depth_write = true}, false), front,
        1e-6);
    close_stage(&s);
}

static void a_bad_draw_gives_its_pass_its_own_message(void **state)
{
    (void)state;
    const stage s = open_stage();
    rst_error of_draw;
    rst_error of_pass;
    begin(&s);
    assert_int_equal(rst_draw_model(s.context, &(rst_model_draw_desc){s.arm}, &of_draw),
                     RST_ERROR_ARGUMENT);
    assert_int_equal(rst_pass_end(s.context, &of_pass), RST_ERROR_ARGUMENT);
    assert_string_equal(of_pass.message, of_draw.message);
    close_stage(&s);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_shadow_keeps_the_callers_state),
        cmocka_unit_test(a_bad_draw_gives_its_pass_its_own_message),
        cmocka_unit_test(one_model_is_drawn_and_casts_shadows_in_two_poses),
        cmocka_unit_test(a_mirror_image_keeps_its_outside_and_overrides_hold),
        cmocka_unit_test(blended_parts_composite_by_depth),
        cmocka_unit_test(a_bad_draw_fails_its_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
