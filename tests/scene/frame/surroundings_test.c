/* Environments, ambient occlusion, the ground, and the shadows of points and spots. */
#include "support/scene_fixture.h"

#include <string.h>

static int green_at(const fixture *f, int x, int y)
{
    return (int)(color_at(f, x, y) >> 16 & 255);
}

/* Red in the quarter round +x, green round +z, and blue overhead. */
static rst_environment *compass_sky(void)
{
    enum { WIDTH = 64, HEIGHT = 32 };
    static float rgb[HEIGHT][WIDTH][3];
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++) {
            rgb[y][x][0] = (float)(y >= 8 && x >= 24 && x < 40);
            rgb[y][x][1] = (float)(y >= 8 && x >= 40 && x < 56);
            rgb[y][x][2] = (float)(y < 8);
        }
    rst_environment *sky = NULL;
    assert_int_equal(rst_environment_create(&(rst_panorama){WIDTH, HEIGHT, (const float *)rgb},
                                            NULL, &sky, NULL),
                     RST_OK);
    return sky;
}

static void the_sky_and_its_reflection_lie_as_the_panorama_says(void **state)
{
    (void)state;
    static const struct {
        double yaw, pitch;
        uint32_t mirrored, behind;
    } views[] = {{90, 0, 0xff0000ff, 0x000000ff},
                 {0, 0, 0x00ff00ff, 0x000000ff},
                 {180, 0, 0x000000ff, 0x00ff00ff},
                 {-90, 0, 0x000000ff, 0xff0000ff}};
    rst_environment *sky = compass_sky();
    fixture f;
    open_scene(&f, "{'size':[81,81],'skybox':true,'tone_map':'none','objects':[{'shape':'sphere','"
                   "material':{'shading':'pbr','metallic':1,'roughness':0}}]}");
    for (size_t i = 0; i < sizeof views / sizeof *views; i++) {
        draw_scene(&f, (rst_render_options){.environment = sky,
                                            .camera = {.has_orbit = true, .yaw = views[i].yaw}});
        assert_int_equal(color_at(&f, 40, 40) & 0xf0f0f0ff, views[i].mirrored & 0xf0f0f0ff);
        assert_int_equal(color_at(&f, 40, 16) & 0xf0f0f0ff, 0x0000f0ff);
        assert_int_equal(color_at(&f, 1, 40), views[i].behind);
    }
    close_scene(&f);
    rst_environment_destroy(sky);
}

static void a_broken_environment_is_refused_by_name(void **state)
{
    (void)state;
    rst_environment *sky = NULL;
    rst_error error;
    assert_int_equal(
        rst_environment_load(&(rst_load_desc){"sky.hdr", "#?RADIANCE\n\n-Y 4 +X 8\n", 22}, &sky,
                             &error),
        RST_ERROR_FORMAT);
    assert_non_null(strstr(error.message, "sky.hdr"));
    assert_null(sky);
    fixture f;
    assert_int_equal(try_load(&f, "{'environment':'gone.hdr'}", &error), RST_ERROR_SYSTEM);
    assert_non_null(strstr(error.message, "test.json: environment: gone.hdr"));
}

static void a_named_environment_is_full_unless_given_a_brightness(void **state)
{
    (void)state;
    static const char *const brightnesses[] = {"", ",'brightness':1", ",'brightness':0"};
    int greens[3];
    for (int i = 0; i < 3; i++) {
        fixture f;
        open_scene(&f,
                   "{" FLAT_VIEW
                   ",'lights':[],'environment':{'file':'studio'%s},'objects':[{" SQUARE
                   ",'material':{'shading':'pbr'}}]}",
                   brightnesses[i]);
        draw_scene(&f, (rst_render_options){0});
        greens[i] = green_at(&f, 20, 20);
        close_scene(&f);
    }
    assert_true(greens[0] > 100);
    assert_int_equal(greens[1], greens[0]);
    assert_int_equal(greens[2], 0);
}

static void occlusion_darkens_corners_smoothly_and_leaves_no_halo(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[200,200],'occlusion':true,'ambient':[1,1,1],'camera':{'eye':[0,0,0],'"
                   "target':[-1,0,-1]},'objects':["
                   "{'shape':'cube','transform':[{'scale':[4,40,4]}]},{'shape':'sphere','transform'"
                   ":[{'translate':[-1,0,-0.55]},{'scale':0.04}]}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_in_range(green_at(&f, 100, 100), 100, 215);
    for (int x = 100; x < 199; x++) {
        assert_in_range(green_at(&f, x + 1, 100) - green_at(&f, x, 100) + 1, 0, 14);
        assert_near(green_at(&f, x, 101), green_at(&f, x, 100), 1);
    }
    assert_int_equal(id_at(&f, 30, 100), 2);
    for (int x = 0; x < 60; x++)
        assert_in_range(green_at(&f, x, 100), 252, 255);
    draw_scene(&f, (rst_render_options){.occlusion = RST_SWITCH_OFF});
    assert_int_equal(green_at(&f, 100, 100), 255);
    close_scene(&f);
}

static void the_ground_is_a_shadow_that_fades_and_is_no_object(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[100,100],'ground':true,'background':[0,0,0,0],'camera':{'view':'top','"
                   "ortho':[-4,4,-4,4]},'objects':[{'shape':'cube'}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_in_range(color_at(&f, 63, 50), 40, 200);
    for (int x = 63; x < 99; x++)
        assert_true(color_at(&f, x + 1, 50) <= color_at(&f, x, 50) && id_at(&f, x, 50) == 0);
    assert_int_equal(color_at(&f, 90, 50), 0);
    draw_scene(&f, (rst_render_options){.camera = {.has_orbit = true, .pitch = -90}});
    assert_int_equal(color_at(&f, 63, 50), 0);
    close_scene(&f);
}

static void points_and_spots_cast_shadows(void **state)
{
    (void)state;
    static const char *const kinds[] = {"", ",'direction':[0,-1,0],'cone':[60,70]"};
    for (int i = 0; i < 2; i++) {
        fixture f;
        open_scene(&f,
                   "{'size':[80,80],'camera':{'view':'top','target':[0,0,0],'ortho':[-4,4,-4,4]},'"
                   "lights':[{'position':[0,2,0],'shadow':true%s}],'objects':["
                   "{'shape':'plane','transform':[{'scale':4}]},{'shape':'plane','transform':[{'"
                   "translate':[1,1,0]},{'scale':0.25}]}]}",
                   kinds[i]);
        draw_scene(&f, (rst_render_options){0});
        /* The shadow is twice as far out and as wide, and runs over the edge of a cube's face. */
        for (int x = 57; x < 63; x++)
            assert_int_equal(green_at(&f, x, 40), 0);
        for (int x = 8; x < 72; x++)
            assert_true((x >= 53 && x < 67) || green_at(&f, x, 40) > 100);
        close_scene(&f);
    }
}

static void supersampling_gives_more_levels_at_an_edge(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'supersample':2,'samples':4,'objects':[{" SQUARE
                   ",'material':{'shading':'unlit'},'transform':[{'translate':[0.0125,0,0]}]}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_near(green_at(&f, 30, 20), 255.0 / 8, 1);
    assert_int_equal(covered_pixels(&f), 400);
    close_scene(&f);
}

static void bulk_framing_leaves_strays_out(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[40,40],'objects':[{'shape':'sphere'},{'shape':'cube','transform':[{'"
                   "translate':[500,0,0]},{'scale':0.01}]}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_in_range(covered_pixels(&f), 0, 4);
    draw_scene(&f, (rst_render_options){.camera = {RST_CAMERA_BULK}});
    assert_in_range(covered_rect(&f).width, 34, 38);
    close_scene(&f);
}

static void a_convex_solid_hides_nothing_from_itself(void **state)
{
    (void)state;
    for (int variant = 0; variant < 2 * RST_PROJECTION_CABINET; variant++) {
        fixture plain;
        fixture occluded;
        const char *shape = variant % 2 ? "cylinder" : "cube";
        open_scene(&plain, "{'size':[150,150],'objects':[{'shape':'%s'}]}", shape);
        open_scene(&occluded, "{'size':[150,150],'occlusion':true,'objects':[{'shape':'%s'}]}",
                   shape);
        const rst_render_options options = {.camera.projection = (rst_projection)(1 + variant / 2)};
        draw_scene(&plain, options);
        draw_scene(&occluded, options);
        assert_int_equal(differing_pixels(&plain, &occluded, variant % 2 ? 4 : 2), 0);
        close_scene(&plain);
        close_scene(&occluded);
    }
}

/* A thread that lies between two rows of pixel centres, well in front of a dark corner. */
static void a_sliver_is_no_bright_speck_in_a_dark_corner(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'samples':4,'occlusion':true,'ambient':[1,1,1],'objects':["
                   "{'mesh':{'mode':'triangle_strip','positions':[[-2,-2,1],[-2,2,1],[0,-2,-2],"
                   "[0,2,-2],[2,-2,1],[2,2,1]]}},{'mesh':{'mode':'triangle_strip','positions':"
                   "[[-2,-0.04,3],[2,-0.04,3],[-2,0.04,3],[2,0.04,3]]}}]}");
    draw_scene(&f, (rst_render_options){0});
    assert_in_range(green_at(&f, 20, 10), 0, 220);
    assert_in_range(green_at(&f, 20, 20), 0, green_at(&f, 21, 10) + 3);
    close_scene(&f);
}

static void the_ground_does_not_tilt_with_a_cameras_matrix(void **state)
{
    (void)state;
    const rst_vec3 eye = {3, 5, 6};
    for (int z_up = 0; z_up < 2; z_up++) {
        fixture placed;
        fixture aimed;
        const rst_vec3 up = {0, !z_up, z_up};
        const char *scene =
            "{'size':[80,80],'ground':true,'background':[1,1,1,1],'objects':[{'shape':'cube'}]}";
        open_scene(&placed, "%s", scene);
        open_scene(&aimed, "%s", scene);
        rst_camera_options camera = {.has_up = z_up, .up = up, .has_matrix = true};
        assert_true(rst_mat4_inverse(rst_mat4_look_at(eye, (rst_vec3){0}, up), &camera.matrix));
        draw_scene(&placed, (rst_render_options){.camera = camera});
        camera = (rst_camera_options){.has_eye = true, .has_up = true, .eye = eye, .up = up};
        draw_scene(&aimed, (rst_render_options){.camera = camera});
        assert_int_equal(differing_pixels(&placed, &aimed, 1), 0);
        close_scene(&placed);
        close_scene(&aimed);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sky_and_its_reflection_lie_as_the_panorama_says),
        cmocka_unit_test(a_broken_environment_is_refused_by_name),
        cmocka_unit_test(a_named_environment_is_full_unless_given_a_brightness),
        cmocka_unit_test(occlusion_darkens_corners_smoothly_and_leaves_no_halo),
        cmocka_unit_test(the_ground_is_a_shadow_that_fades_and_is_no_object),
        cmocka_unit_test(a_convex_solid_hides_nothing_from_itself),
        cmocka_unit_test(a_sliver_is_no_bright_speck_in_a_dark_corner),
        cmocka_unit_test(the_ground_does_not_tilt_with_a_cameras_matrix),
        cmocka_unit_test(points_and_spots_cast_shadows),
        cmocka_unit_test(supersampling_gives_more_levels_at_an_edge),
        cmocka_unit_test(bulk_framing_leaves_strays_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
