/* What a camera lacks is fitted to the scene. */
#include "support/random.h"
#include "support/scene_fixture.h"

/* Lopsided, so that neither its box nor a sphere round it would frame it tightly. */
#define CLUSTER                                                                                    \
    "'children':[{'shape':'sphere','segments':16},"                                                \
    "{'shape':'cube','transform':[{'translate':[3,1,-2]},{'rotate':[40,1,2,3]},{'scale':0.5}]},"   \
    "{'shape':'cylinder','segments':8,'transform':[{'translate':[-1,2,1]},{'scale':0.6}]}]"

static void assert_tight(const fixture *f, double off_centre)
{
    const rst_rect box = covered_rect(f);
    const double width = f->frame.ids.width;
    const double height = f->frame.ids.height;
    assert_near(fmax(box.width / width, box.height / height), 0.885, 0.025);
    assert_near((box.x + box.width / 2.0) / width, 0.5, off_centre);
    assert_near((box.y + box.height / 2.0) / height, 0.5, off_centre);
}

static void it_is_tight_for_any_aspect_direction_and_projection(void **state)
{
    (void)state;
    generator random = {1};
    fixture f;
    open_scene(&f, "{'objects':[{" CLUSTER "}]}");
    for (int i = 0; i < 60; i++) {
        rst_render_options options = {0};
        options.width = random_int(&random, 100, 400);
        options.height = 500 - options.width;
        options.camera.projection = (rst_projection)(i % 7);
        options.camera.fovy = random_real(&random, 10, 60);
        options.camera.has_orbit = true;
        options.camera.yaw = random_real(&random, -180, 180);
        options.camera.pitch = i % 10 ? random_real(&random, -90, 90) : 90;
        options.camera.roll = random_real(&random, -180, 180);
        draw_scene(&f, options);
        assert_tight(&f, 0.03);
    }
    close_scene(&f);
}

static void near_and_far_cut_nothing_and_waste_little(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[64,64],'camera':{'eye':[0,0,10]},'objects':[{'shape':'cube'}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_near(f.frame.camera.near_plane, 8.5, 0.49);
    assert_near(f.frame.camera.far_plane, 11.5, 0.49);
    /* From inside, the walls still show all round. */
    draw_scene(&f, (rst_render_options){.camera = {.has_eye = true, .eye = {0.5, 0.5, 0.9}}});
    assert_int_equal(covered_pixels(&f), 64 * 64);
    close_scene(&f);
}

static void scale_and_offset_do_not_show(void **state)
{
    (void)state;
    static const double cases[][2] = {{0, 1e-30}, {0, 1e-6}, {0, 1e9}, {0, 1e30}, {6.1e6, 1}};
    const char *const scene =
        "{'size':[120,90],'objects':[{'transform':[{'translate':[%g,%g,0]},{'scale':%g}]," CLUSTER
        "}]}";
    const rst_render_options options = {.shadows = RST_SWITCH_ON};
    fixture plain;
    open_scene(&plain, scene, 0.0, 0.0, 1.0);
    draw_scene(&plain, options);
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        fixture f;
        open_scene(&f, scene, cases[i][0], -cases[i][0], cases[i][1]);
        draw_scene(&f, options);
        assert_in_range(differing_pixels(&plain, &f, 2), 0, 4);
        assert_int_not_equal(id_at(&f, 40, 62), 0);
        assert_near(depth_at(&f, 40, 62) / cases[i][1], depth_at(&plain, 40, 62), 1e-3);
        close_scene(&f);
    }
    close_scene(&plain);
}

static void a_mesh_in_survey_coordinates_keeps_its_detail(void **state)
{
    (void)state;
    const char *const scene = "{'size':[80,80],'objects':[{'mesh':{'positions':"
                              "[[%d.01,%d.02,0],[%d.13,%d.03,0],[%d.05,%d.11,0.04]]}}]}";
    fixture near_zero;
    fixture far_off;
    open_scene(&near_zero, scene, 0, 0, 0, 0, 0, 0);
    open_scene(&far_off, scene, 512345, 6123456, 512345, 6123456, 512345, 6123456);
    draw_scene(&near_zero, (rst_render_options){0});
    draw_scene(&far_off, (rst_render_options){0});
    assert_in_range(differing_pixels(&near_zero, &far_off, 1), 0, 1);
    assert_near(rst_scene_describe(far_off.scene)->max.y, 6123456.11, 1e-6);
    close_scene(&near_zero);
    close_scene(&far_off);
}

static void a_given_target_stays_in_the_middle(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[200,100],'camera':{'target':[1,0,0],'view':'front'},"
                   "'objects':[{" SQUARE "}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_memory_equal(((rst_rect[]){covered_rect(&f)}), (&(rst_rect){10, 5, 90, 90}),
                        sizeof(rst_rect));
    close_scene(&f);
}

static void a_point_and_a_line_seen_end_on_are_shown(void **state)
{
    (void)state;
    for (int i = 0; i < 4; i++) {
        fixture f;
        open_scene(&f,
                   "{'size':[9,9],'camera':{'view':'front','projection':'%s'},'objects':[{'mesh':"
                   "{'positions':[[5,6,7],[5,6,%d]],'mode':'points'}}]}",
                   i & 1 ? "ortho" : "perspective", i & 2 ? 7 : 9);
        draw_scene(&f, (rst_render_options){0});
        assert_int_equal(id_at(&f, 4, 4), 1);
        close_scene(&f);
    }
}

static void a_turntable_keeps_its_distance_and_all_in_view(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[100,160],'objects':[{" CLUSTER "}]}");
    rst_render_options options = {.turntable = 24};
    draw_scene(&f, options);
    const rst_frame_camera first = f.frame.camera;
    int least_margin = 100;
    for (options.turntable_frame = 0; options.turntable_frame < 24; options.turntable_frame++) {
        draw_scene(&f, options);
        const rst_rect box = covered_rect(&f);
        least_margin = (int)fmin(least_margin, fmin(box.x, 100 - box.x - box.width));
        assert_near(f.frame.camera.distance, first.distance, 0);
        assert_near(remainder(f.frame.camera.yaw - first.yaw - 15 * options.turntable_frame, 360),
                    0, 1e-6);
    }
    assert_in_range(least_margin, 5, 7);
    close_scene(&f);
}

static void a_matrix_with_perspective_is_framed_after_its_divide(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[160,120],'objects':[{'shape':'cube','transform':"
                   "[{'matrix':[1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0.5,0,1]}]}]}");
    assert_near(rst_scene_describe(f.scene)->min.y, -2, 1e-12);
    draw_scene(&f, (rst_render_options){0});
    assert_tight(&f, 0.03);
    close_scene(&f);
}

static void each_pose_is_framed(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f,
               "{'size':[160,120],'objects':[{'transform':[{'spin':[50,1,0,1]}]," CLUSTER "}]}");
    for (int second = 0; second < 6; second++) {
        draw_scene(&f, (rst_render_options){.has_time = true, .time = second});
        assert_tight(&f, 0.03);
    }
    close_scene(&f);
}

static void a_part_scaled_to_nothing_is_not_framed(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[160,120],'objects':[{" CLUSTER
                   "},{'shape':'cube','transform':[{'translate':[99,0,0]},{'scale':0}]}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_tight(&f, 0.03);
    close_scene(&f);
}

static void a_fitted_eye_keeps_the_scene_between_given_planes(void **state)
{
    (void)state;
    static const char *const cameras[] = {"'near':30", "'frustum':[-9,9,-9,9],'near':2",
                                          "'ortho':[-2,2,-2,2],'near':30",
                                          "'ortho':[-2,2,-2,2],'near':1,'far':3.1"};
    for (size_t i = 0; i < sizeof cameras / sizeof *cameras; i++) {
        fixture f;
        open_scene(&f, "{'size':[40,40],'camera':{'view':'front',%s},'objects':[{'shape':'cube'}]}",
                   cameras[i]);
        draw_scene(&f, (rst_render_options){0});
        assert_near(depth_at(&f, 20, 20), f.frame.camera.near_plane + 0.02, 1e-4);
        close_scene(&f);
    }
}

static void an_ortho_off_centre_is_in_world_coordinates(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[40,40],'camera':{'ortho':[0,40,0,40]},'objects':[{" SQUARE
                   ",'transform':[{'translate':[10,30,0]},{'scale':5}]}]}");
    draw_scene(&f, (rst_render_options){0});
    const rst_rect box = covered_rect(&f);
    assert_true(box.x == 5 && box.y == 5 && box.width == 10 && box.height == 10);
    close_scene(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_tight_for_any_aspect_direction_and_projection),
        cmocka_unit_test(near_and_far_cut_nothing_and_waste_little),
        cmocka_unit_test(scale_and_offset_do_not_show),
        cmocka_unit_test(a_mesh_in_survey_coordinates_keeps_its_detail),
        cmocka_unit_test(a_given_target_stays_in_the_middle),
        cmocka_unit_test(a_point_and_a_line_seen_end_on_are_shown),
        cmocka_unit_test(a_turntable_keeps_its_distance_and_all_in_view),
        cmocka_unit_test(a_matrix_with_perspective_is_framed_after_its_divide),
        cmocka_unit_test(each_pose_is_framed),
        cmocka_unit_test(a_part_scaled_to_nothing_is_not_framed),
        cmocka_unit_test(a_fitted_eye_keeps_the_scene_between_given_planes),
        cmocka_unit_test(an_ortho_off_centre_is_in_world_coordinates),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
