/* Scenes built by calls, and changed between frames. */
#include "scene/model/arm.h"
#include "support/near.h"
#include "support/scene_fixture.h"

/* Pixel (80, 80) is the origin, with 10 pixels to the unit. */
#define WIDE_VIEW "'size':[160,160],'camera':{'eye':[0,0,9],'ortho':[-8,8,-8,8],'near':1,'far':20}"

static uint32_t add(const fixture *f, rst_object_desc desc, rst_mat4 transform)
{
    uint32_t object = 0;
    desc.transform = &transform;
    assert_ok(rst_scene_add(f->scene, &desc, &object, NULL));
    return object;
}

static void objects_are_added_and_moved_between_frames(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" WIDE_VIEW ",'objects':[{" SQUARE "}]}");
    draw_scene(&f, (rst_render_options){.ids = true});
    rst_model *cube = make_shape(RST_SHAPE_CUBE);
    const uint32_t group = add(&f, (rst_object_desc){0}, moved(4, 0, 0));
    const uint32_t child =
        add(&f, (rst_object_desc){cube, .name = "box", .parent = group}, moved(0, 3, 0));
    rst_model_destroy(cube);
    assert_true(group == 2 && child == 3 && rst_scene_object(f.scene, group).id_count == 0);
    draw_scene(&f, (rst_render_options){.ids = true});
    assert_int_equal(id_at(&f, 120, 50), 2);
    assert_string_equal(rst_scene_describe(f.scene)->names[1], "box");

    const rst_mat4 left = moved(-4, 0, 0);
    assert_ok(rst_scene_set_transform(f.scene, group, &left, NULL));
    draw_scene(&f, (rst_render_options){.ids = true});
    assert_true(id_at(&f, 120, 50) == 0 && id_at(&f, 40, 50) == 2 && id_at(&f, 80, 80) == 1);
    assert_vec3(rst_scene_describe(f.scene)->min, -5, -1, -1, 0);
    assert_int_equal(rst_scene_describe(f.scene)->triangles, 14);
    close_scene(&f);
}

static void a_material_changes_one_object_alone(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" WIDE_VIEW "}");
    rst_model *arm = load_arm();
    rst_material paint = unlit((rst_color){0, 0, 1, 1});
    for (int i = 0; i < 3; i++)
        add(&f, (rst_object_desc){arm, .material = &paint}, moved(0, 3 * i, 0));
    paint = unlit((rst_color){0, 1, 0, 1});
    assert_ok(rst_scene_set_material(f.scene, 2, &paint, NULL));
    assert_ok(rst_scene_set_material(f.scene, 3, NULL, NULL));
    paint.color.r = 1;
    draw_scene(&f, (rst_render_options){0});
    assert_int_equal(color_at(&f, 80, 80), BLUE);
    assert_int_equal(color_at(&f, 80, 50), GREEN);
    assert_int_equal(color_at(&f, 80, 20), RED);
    close_scene(&f);
    rst_model_destroy(arm);
}

static void lighting_and_shadows_change_between_frames(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" WIDE_VIEW ",'objects':[{" SQUARE ",'transform':[{'scale':[8,8,1]}]}]}");
    rst_model *arm = load_arm();
    add(&f, (rst_object_desc){arm}, moved(0, 0, 3));
    add(&f, (rst_object_desc){arm, .cast_shadow = RST_SWITCH_OFF}, moved(-5, 0, 3));
    draw_scene(&f, (rst_render_options){0});
    const uint32_t rig = color_at(&f, 80, 120);

    const rst_light lights[] = {{.color = {1, 0, 0}, .direction = {0, -4, -3}},
                                {.color = {0, 1, 0}, .direction = {0, -4, -3}}};
    const rst_lighting lighting = {{0, 0, 0.2F}, 0, lights, 2, (const bool[]){false, true}};
    assert_ok(rst_scene_set_lighting(f.scene, &lighting, NULL));
    draw_scene(&f, (rst_render_options){0});
    assert_int_equal(color_at(&f, 80, 120), 0x990033ff);
    assert_int_equal(color_at(&f, 30, 120), 0x999933ff);

    assert_ok(rst_scene_set_lighting(f.scene, NULL, NULL));
    draw_scene(&f, (rst_render_options){0});
    assert_int_equal(color_at(&f, 80, 120), rig);
    close_scene(&f);
    rst_model_destroy(arm);
}

static void parts_have_ids_of_their_own_when_asked(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" WIDE_VIEW "}");
    rst_model *arm = load_arm();
    add(&f, (rst_object_desc){arm}, moved(0, 3, 0));
    const uint32_t parted =
        add(&f, (rst_object_desc){arm, .name = "arm", .part_ids = true}, moved(0, 0, 0));
    add(&f, (rst_object_desc){arm}, moved(0, -3, 0));
    const rst_object_info info = rst_scene_object(f.scene, parted);
    assert_true(info.model == arm && info.first_id == 2 && info.id_count == 2);
    draw_scene(&f, (rst_render_options){.ids = true});
    const uint32_t expected[3][2] = {{1, 1}, {2, 3}, {4, 4}};
    for (int i = 0; i < 6; i++)
        assert_int_equal(id_at(&f, 80 + 30 * (i % 2), 50 + 30 * (i / 2)), expected[i / 2][i % 2]);
    assert_string_equal(rst_scene_describe(f.scene)->names[2], "arm/hand");
    close_scene(&f);
    rst_model_destroy(arm);
}

static void the_scene_plays_some_models_and_the_caller_poses_others(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" WIDE_VIEW "}");
    rst_model *played = load_arm();
    rst_model *held = load_arm();
    add(&f, (rst_object_desc){played, .animated = true, .animation = "lift"}, moved(0, 0, 0));
    add(&f, (rst_object_desc){played, .animated = true, .animation = "none"}, moved(-6, 0, 0));
    add(&f, (rst_object_desc){held}, moved(0, -6, 0));
    rst_model_destroy(played);
    assert_ok(rst_model_pose(held, &(rst_pose){"lift", 1}, NULL));
    draw_scene(&f, (rst_render_options){.has_time = true, .time = 2, .ids = true});
    assert_true(id_at(&f, 110, 40) == 1 && id_at(&f, 50, 80) == 2 && id_at(&f, 110, 120) == 3);
    assert_int_equal(rst_scene_describe(f.scene)->clip_count, 2);
    close_scene(&f);
    rst_model_destroy(held);
}

static void the_bounds_follow_a_pose(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" WIDE_VIEW "}");
    rst_model *arm = load_arm();
    add(&f, (rst_object_desc){arm}, moved(0, 0, 0));
    assert_near(rst_scene_describe(f.scene)->max.y, 1, 0);
    assert_ok(rst_model_pose(arm, &(rst_pose){"lift", 1}, NULL));
    assert_near(rst_scene_describe(f.scene)->max.y, 3, 0);

    /* A camera's matrix takes its target from them. */
    assert_ok(
        rst_model_pose(arm, &(rst_pose){NULL, 0, &(rst_node_pose){0, moved(0, 0, -5)}, 1}, NULL));
    draw_scene(&f, (rst_render_options){.camera = {.has_matrix = true, .matrix = moved(0, 0, 9)}});
    assert_vec3(f.frame.camera.target, 0, 0, -5, 1e-12);
    close_scene(&f);
    rst_model_destroy(arm);
}

static void a_held_model_keeps_its_pose_beside_its_played_self(void **state)
{
    (void)state;
    for (int held_first = 0; held_first < 2; held_first++) {
        fixture f;
        open_scene(&f, "{" WIDE_VIEW "}");
        rst_model *arm = load_arm();
        for (int i = 0; i < 2; i++) {
            const bool animated = i == held_first;
            add(&f, (rst_object_desc){arm, .animated = animated, .animation = "lift"},
                moved(animated ? 0 : -6, 0, 0));
        }
        assert_ok(rst_model_pose(arm, &(rst_pose){"lift", 1}, NULL));
        draw_scene(&f, (rst_render_options){.has_time = true, .time = 2});
        assert_int_equal(color_at(&f, 110, 40), GREEN);
        assert_int_equal(color_at(&f, 50, 60), GREEN);
        close_scene(&f);
        rst_model_destroy(arm);
    }
}

static void a_refused_change_leaves_the_scene_as_it_was(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" WIDE_VIEW ",'objects':[{" SQUARE "}]}");
    draw_scene(&f, (rst_render_options){0});
    const uint32_t before = color_at(&f, 80, 80);
    rst_model *arm = load_arm();
    rst_error error;
    const rst_object_desc running = {arm, .animated = true, .animation = "run"};
    assert_fails(rst_scene_add(f.scene, &running, NULL, &error), &error, "no animation \"run\"");
    assert_fails(rst_scene_add(f.scene, &(rst_object_desc){arm, .parent = 2}, NULL, &error), &error,
                 "a parent that is there");
    assert_fails(rst_scene_add(NULL, &running, NULL, &error), &error, "needs a scene");
    assert_fails(rst_scene_set_transform(f.scene, 2, NULL, &error), &error, "no object 2");
    assert_fails(rst_scene_set_material(f.scene, 0, NULL, &error), &error, "no object 0");
    rst_light lights[9] = {0};
    bool shadows[9] = {0};
    const rst_lighting lighting = {.lights = lights, .light_count = 9, .shadows = shadows};
    assert_fails(rst_scene_set_lighting(f.scene, &lighting, &error), &error, "no direction");
    for (int i = 0; i < 9; i++) {
        lights[i].direction.x = 1;
        shadows[i] = true;
    }
    assert_fails(rst_scene_set_lighting(f.scene, &lighting, &error), &error, "8 that cast shadows");
    assert_null(rst_scene_object(f.scene, 2).model);
    assert_int_equal(rst_scene_describe(f.scene)->objects, 1);
    draw_scene(&f, (rst_render_options){0});
    assert_int_equal(color_at(&f, 80, 80), before);
    close_scene(&f);
    rst_model_destroy(arm);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(objects_are_added_and_moved_between_frames),
        cmocka_unit_test(a_material_changes_one_object_alone),
        cmocka_unit_test(lighting_and_shadows_change_between_frames),
        cmocka_unit_test(parts_have_ids_of_their_own_when_asked),
        cmocka_unit_test(the_scene_plays_some_models_and_the_caller_poses_others),
        cmocka_unit_test(the_bounds_follow_a_pose),
        cmocka_unit_test(a_held_model_keeps_its_pose_beside_its_played_self),
        cmocka_unit_test(a_refused_change_leaves_the_scene_as_it_was),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
