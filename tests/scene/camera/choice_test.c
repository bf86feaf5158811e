/* Cameras that are given: by a scene file, by a model, or by options over either. */
#include "support/near.h"
#include "support/scene_fixture.h"

#include <rastrum/camera.h>

#define CAMERA_GLTF(camera)                                                                        \
    GLTF("'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}],'cameras':[" camera "],"       \
         "'nodes':[{'mesh':0},{'camera':0,'translation':[0.5,0,4]}],'scenes':[{'nodes':[0,1]}]")

static rst_frame_camera camera_of(const char *camera, rst_camera_options options)
{
    fixture f;
    open_scene(&f, "{'size':[40,20],'camera':{%s},'objects':[{'shape':'cube'}]}", camera);
    draw_scene(&f, (rst_render_options){.camera = options});
    close_scene(&f);
    return f.frame.camera;
}

static void each_lens_has_its_matrix(void **state)
{
    (void)state;
    const rst_camera_options none = {0};
    assert_mat4(camera_of("'eye':[0,0,5],'near':1,'far':11", none).projection,
                rst_mat4_perspective(45, 2, 1, 11), 1e-12);
    assert_mat4(camera_of("'eye':[0,0,5],'frustum':[-1,3,-2,1],'near':2,'far':9", none).projection,
                rst_mat4_frustum(-1, 3, -2, 1, 2, 9), 1e-12);
    assert_mat4(camera_of("'eye':[0,0,5],'ortho':[-1,3,-2,1],'near':-2,'far':9", none).projection,
                rst_mat4_ortho(-1, 3, -2, 1, -2, 9), 1e-12);
    assert_mat4(
        camera_of("'eye':[0,0,5],'intrinsics':[50,60,15,8],'near':1,'far':9", none).projection,
        rst_mat4_pinhole((rst_intrinsics){50, 60, 15, 8}, 40, 20, 1, 9), 1e-12);
}

static void each_placing_has_its_matrix(void **state)
{
    (void)state;
    const rst_camera_options none = {0};
    assert_mat4(camera_of("'eye':[1,2,3],'target':[0,1,0],'up':[1,1,0]", none).view,
                rst_mat4_look_at((rst_vec3){1, 2, 3}, (rst_vec3){0, 1, 0}, (rst_vec3){1, 1, 0}),
                1e-12);
    const rst_frame_camera orbit =
        camera_of("'orbit':[130,-25,40],'distance':7,'target':[1,2,3]", none);
    assert_mat4(orbit.view, rst_mat4_orbit((rst_orbit){{1, 2, 3}, 7, 130, -25, 40}), 1e-12);
    assert_true(orbit.yaw == 130 && orbit.pitch == -25 && orbit.roll == 40 && orbit.distance == 7);
}

static void drawing_office_projections_foreshorten_as_named(void **state)
{
    (void)state;
    static const struct {
        rst_projection projection;
        double z_length;
    } cases[] = {{RST_PROJECTION_ISOMETRIC, 1},
                 {RST_PROJECTION_DIMETRIC, 0.5},
                 {RST_PROJECTION_CAVALIER, 1},
                 {RST_PROJECTION_CABINET, 0.5}};
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        const rst_frame_camera camera =
            camera_of("'eye':[1,2,9]", (rst_camera_options){.projection = cases[i].projection});
        const rst_mat4 m = rst_mat4_multiply(camera.projection, camera.view);
        const double x_length = hypot(2 * m.m[0][0], m.m[1][0]);
        assert_near(hypot(2 * m.m[0][1], m.m[1][1]) / x_length, 1, 1e-9);
        assert_near(hypot(2 * m.m[0][2], m.m[1][2]) / x_length, cases[i].z_length, 1e-9);
    }
}

static void options_override_only_what_they_give(void **state)
{
    (void)state;
    const char *const own = "'eye':[0,4,3],'target':[0,1,-1],'fovy':90,'near':1,'far':20";
    rst_frame_camera camera = camera_of(own, (rst_camera_options){.has_orbit = true, .yaw = 90});
    assert_vec3(camera.eye, 5, 1, -1, 1e-12);
    assert_true(camera.fovy == 90 && camera.near_plane == 1 && camera.far_plane == 20);
    assert_vec3(camera_of(own, (rst_camera_options){.distance = 10}).eye, 0, 7, 7, 1e-12);
    /* At the target, ortho shows what perspective did. */
    camera = camera_of(own, (rst_camera_options){.projection = RST_PROJECTION_ORTHO});
    assert_mat4(camera.projection, rst_mat4_ortho(-10, 10, -5, 5, 1, 20), 1e-12);
    camera = camera_of(own, (rst_camera_options){.which = RST_CAMERA_FIT});
    assert_true(camera.yaw == 30 && camera.pitch == 25 && camera.fovy == 45);
}

static void a_frames_camera_as_options_gives_the_same_picture(void **state)
{
    (void)state;
    static const char *const scenes[] = {
        "{'objects':[{'shape':'cone'}]}",
        "{'camera':{'projection':'cabinet'},'objects':[{'shape':'cube'}]}",
        "{'camera':{'eye':[0,5,0]},'objects':[{'shape':'cube'}]}",
        "{'camera':{'eye':[3,2,5],'projection':'ortho'},'objects':[{'shape':'cube'}]}",
        "{'camera':{'eye':[3,2,5],'up':[1,2,3],'ortho':[-2,3,-1,2]},'objects':[{'shape':'cube'}]}",
        CAMERA_GLTF("{'type':'perspective','perspective':{'yfov':0.5,'znear':0.1}}"),
        CAMERA_GLTF(
            "{'type':'orthographic','orthographic':{'xmag':2,'ymag':1,'znear':0,'zfar':9}}"),
    };
    for (size_t i = 0; i < sizeof scenes / sizeof scenes[0]; i++) {
        fixture own;
        fixture again;
        open_scene(&own, "%s", scenes[i]);
        open_scene(&again, "%s", scenes[i]);
        rst_render_options options = {.width = 61, .height = 47, .samples = 1};
        draw_scene(&own, options);
        const rst_frame_camera *c = &own.frame.camera;
        options.camera = (rst_camera_options){.has_target = true,
                                              .has_orbit = true,
                                              .target = c->target,
                                              .yaw = c->yaw,
                                              .pitch = c->pitch,
                                              .roll = c->roll,
                                              .distance = c->distance};
        draw_scene(&again, options);
        assert_true(covered_pixels(&own) > 200);
        assert_in_range(differing_pixels(&own, &again, 2), 0, 2);
        close_scene(&own);
        close_scene(&again);
    }
}

static void a_models_camera_is_used_until_it_is_moved(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, CAMERA_GLTF("{'type':'perspective','perspective':{'yfov':1.5707963267948966,"
                               "'aspectRatio':1,'znear':1,'zfar':11}}"));
    rst_render_options options = {.width = 40, .height = 20};
    draw_scene(&f, options);
    assert_vec3(f.frame.camera.eye, 0.5, 0, 4, 1e-12);
    assert_mat4(f.frame.camera.projection, rst_mat4_perspective(90, 2, 1, 11), 1e-6);
    draw_scene(&f, (rst_render_options){.width = 20, .height = 40});
    assert_near(f.frame.camera.projection.m[0][0], 1, 1e-6);
    options.camera.has_orbit = true;
    draw_scene(&f, options);
    assert_near(f.frame.camera.eye.x, 0, 1e-6);
    options.camera.which = 2;
    assert_int_equal(rst_renderer_draw(f.renderer, &options, &f.frame, NULL), RST_ERROR_ARGUMENT);
    close_scene(&f);
}

static void stl_opens_with_z_up_and_keeps_its_coordinates(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "solid s\nfacet normal 0 0 0\nouter loop\nvertex -1 0 0\nvertex 1 0 0\n"
                   "vertex 0 0 5\nendloop\nendfacet\nendsolid s\n");
    assert_vec3(rst_scene_describe(f.scene)->max, 1, 0, 5, 0);
    draw_scene(&f, (rst_render_options){.width = 30, .height = 30, .camera = {.has_orbit = true}});
    assert_vec3(f.frame.camera.up, 0, 0, 1, 1e-12);
    assert_true(f.frame.camera.eye.y < -5);
    close_scene(&f);
}

static void an_objects_camera_frames_it_in_its_region(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[80,40],'camera':{'view':'front'},'objects':["
                   "{'camera':{'region':[0,0,0.5,1]},'children':[{" SQUARE "}]},"
                   "{'camera':{'region':[0.5,0.5,0.5,0.5],'view':'back'},'transform':"
                   "[{'scale':50}]," SQUARE "}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_int_equal(covered_pixels(&f), 36 * 36 + 18 * 18);
    assert_true(id_at(&f, 2, 2) == 1 && id_at(&f, 51, 1) == 2 && id_at(&f, 68, 18) == 2);
    close_scene(&f);
}

static void senseless_options_are_refused(void **state)
{
    (void)state;
    const rst_render_options cases[] = {
        {.width = -1},
        {.height = RST_MAX_SIZE + 1},
        {.samples = 2},
        {.ground = (rst_switch)(RST_SWITCH_OFF + 1)},
        {.has_time = true, .time = NAN},
        {.turntable = 2, .turntable_frame = 2},
        {.camera = {.has_eye = true}},
        {.camera = {.has_up = true}},
        {.camera = {.fovy = 180}},
        {.camera = {.has_near = true, .near_plane = -1}},
        {.camera = {.has_orbit = true, .yaw = INFINITY}},
    };
    fixture f;
    open_scene(&f, "{'objects':[{'shape':'cube'}]}");
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
        assert_int_equal(rst_renderer_draw(f.renderer, &cases[i], &f.frame, NULL),
                         RST_ERROR_ARGUMENT);
    close_scene(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_lens_has_its_matrix),
        cmocka_unit_test(each_placing_has_its_matrix),
        cmocka_unit_test(drawing_office_projections_foreshorten_as_named),
        cmocka_unit_test(options_override_only_what_they_give),
        cmocka_unit_test(a_frames_camera_as_options_gives_the_same_picture),
        cmocka_unit_test(a_models_camera_is_used_until_it_is_moved),
        cmocka_unit_test(stl_opens_with_z_up_and_keeps_its_coordinates),
        cmocka_unit_test(an_objects_camera_frames_it_in_its_region),
        cmocka_unit_test(senseless_options_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
