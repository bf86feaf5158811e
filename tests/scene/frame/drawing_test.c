/* Lights, shadows, order, winding, and the options that change how things are drawn. */
#include "support/scene_fixture.h"

#define UNLIT(color) "'material':{'shading':'unlit','color':" color "}"

#define BLENDED(color)                                                                             \
    "{'alphaMode':'BLEND','pbrMetallicRoughness':{'baseColorFactor':" color "},"                   \
    "'extensions':{'KHR_materials_unlit':{}}}"
#define MESH(material) "{'primitives':[{'attributes':{'POSITION':0},'material':" #material "}]}"

static const rst_render_options as_it_stands = {0};

static uint32_t centre_color(const char *keys, rst_render_options options)
{
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",%s}", keys);
    draw_scene(&f, options);
    const uint32_t color = color_at(&f, 22, 20);
    close_scene(&f);
    return color;
}

static void with_one_of_ambient_and_lights_the_other_is_none(void **state)
{
    (void)state;
    assert_int_equal(centre_color("'ambient':[0.2,0.4,0.6],'objects':[{" SQUARE "}]", as_it_stands),
                     0x336699ff);
    assert_int_equal(
        centre_color("'lights':[{'direction':[0,-3,-4]}],'objects':[{" SQUARE "}]", as_it_stands),
        0xccccccff);
    assert_int_equal(centre_color("'lights':[{'position':[0.25,-0.05,9],'color':[0,0.6,0]}],"
                                  "'objects':[{" SQUARE "}]",
                                  as_it_stands),
                     0x009900ff);
    assert_int_equal(
        centre_color("'background':[1,0,0],'lights':[],'objects':[{" SQUARE "}]", as_it_stands),
        0x000000ff);
}

static void the_default_rig_follows_the_camera(void **state)
{
    (void)state;
    fixture front;
    fixture side;
    const char *const scene = "{'size':[50,50],'objects':[{'shape':'sphere'}]}";
    open_scene(&front, "%s", scene);
    open_scene(&side, "%s", scene);
    draw_scene(&front, (rst_render_options){.camera = {.has_orbit = true}});
    draw_scene(&side, (rst_render_options){.camera = {.has_orbit = true, .yaw = 90}});
    assert_in_range(color_at(&front, 17, 17) >> 24, 220, 255);
    assert_in_range(color_at(&front, 38, 40) >> 24, 90, 150);
    assert_in_range(differing_pixels(&front, &side, 2), 0, 4);
    close_scene(&front);
    close_scene(&side);
}

static void a_scene_files_mirroring_turns_faces_round_and_a_models_does_not(void **state)
{
    (void)state;
    assert_int_equal(centre_color("'objects':[{" SQUARE ",'state':{'cull':'back'},"
                                  "'transform':[{'scale':[-1,1,1]}]}]",
                                  as_it_stands),
                     0x000000ff);
    fixture f;
    open_scene(&f, GLTF("'materials':[{}],'meshes':[" MESH(
                       0) "],"
                          "'nodes':[{'mesh':0,'scale':[-1,1,1]}],'scenes':[{'nodes':[0]}]"));
    rst_render_options options = {.width = 21, .height = 21, .camera = {.has_orbit = true}};
    draw_scene(&f, options);
    assert_int_equal(id_at(&f, 10, 10), 1);
    options.camera.yaw = 180;
    draw_scene(&f, options);
    assert_int_equal(covered_pixels(&f), 0);
    close_scene(&f);
}

static void blended_parts_are_drawn_from_far_to_near(void **state)
{
    (void)state;
    fixture f;
    open_scene(
        &f,
        GLTF("'materials':[" BLENDED("[1,0,0,0.6]") "," BLENDED("[0,1,0,0.5]") "," BLENDED(
            "[0,0,1,1]") "],'meshes':[" MESH(0) "," MESH(1) "," MESH(2) "],'nodes':["
                                                                        "{'mesh':0,'translation':["
                                                                        "0,0,1]},{'mesh':2,'"
                                                                        "translation':[0,0,-1]},"
                                                                        "{'mesh':1}],'scenes':[{'"
                                                                        "nodes':[0,1,2]}]"));
    draw_scene(&f, (rst_render_options){.width = 21, .height = 21, .camera = {.has_orbit = true}});
    assert_int_equal(color_at(&f, 10, 10), 0x993333ff);
    assert_int_equal(id_at(&f, 10, 10), 1);
    close_scene(&f);
}

static void a_models_lights_replace_the_rig(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f,
               GLTF("'materials':[{'pbrMetallicRoughness':{'metallicFactor':0}}],'meshes':[" MESH(
                   0) "],'extensions':{'KHR_lights_punctual':{'lights':[{'type':'directional',"
                      "'color':[0,1,0],'intensity':3}]}},'nodes':[{'mesh':0},{'extensions':"
                      "{'KHR_lights_punctual':{'light':0}}}],'scenes':[{'nodes':[0,1]}]"));
    draw_scene(&f, (rst_render_options){.width = 21, .height = 21});
    const uint32_t color = color_at(&f, 10, 12);
    assert_true((color >> 16 & 255) > (color >> 24) + 60);
    close_scene(&f);
}

static void a_shadow_falls_where_it_should_and_nowhere_else(void **state)
{
    (void)state;
    fixture f;
    /* However wide the floor, the square's shadow has its edges at -0.5 and 1.5. */
    open_scene(&f,
               "{" FLAT_VIEW ",'ambient':[0.2,0.2,0.2],'lights':[{'direction':[3,0,-4],"
               "'shadow':true}],'objects':[{" SQUARE ",'transform':[{'scale':5000}]},"
               "{" SQUARE ",'transform':[{'translate':[-2.5,0,4]},{'translate':[0,0,1e-3]}]}]}");
    draw_scene(&f, as_it_stands);
    for (int y = 0; y < 40; y++) {
        for (int x = 0; x < 40; x++) {
            const bool shaded = x >= 15 && x < 35 && y >= 10 && y < 30;
            assert_int_equal(color_at(&f, x, y), shaded ? 0x333333ff : 0xffffffff);
        }
    }
    draw_scene(&f, (rst_render_options){.shadows = RST_SWITCH_OFF});
    assert_int_equal(color_at(&f, 25, 20), 0xffffffff);
    close_scene(&f);
}

static void a_convex_shape_does_not_shade_itself(void **state)
{
    (void)state;
    static const char *const shapes[] = {"sphere", "cube", "cone"};
    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++) {
        fixture with;
        fixture without;
        open_scene(&with, "{'size':[150,150],'objects':[{'shape':'%s'}]}", shapes[i]);
        open_scene(&without, "{'size':[150,150],'objects':[{'shape':'%s'}]}", shapes[i]);
        draw_scene(&with, (rst_render_options){.shadows = RST_SWITCH_ON});
        draw_scene(&without, as_it_stands);
        assert_int_equal(differing_pixels(&with, &without, 12), 0);
        close_scene(&with);
        close_scene(&without);
    }
}

static void a_checker_starts_with_its_first_colour_at_the_lower_left(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'objects':[{'shape':'cube','material':{'shading':'unlit',"
                   "'texture':{'checker':2,'colors':[[1,0,0],[0,0,1]],'repeat':[2,1]}}}]}");
    draw_scene(&f, as_it_stands);
    assert_int_equal(color_at(&f, 12, 25), 0xff0000ff);
    assert_int_equal(color_at(&f, 17, 25), 0x0000ffff);
    assert_int_equal(color_at(&f, 12, 15), 0x0000ffff);
    close_scene(&f);
}

static void options_change_shading_culling_and_what_is_shown(void **state)
{
    (void)state;
    const char *const cube = "'objects':[{'shape':'cube'," UNLIT("[1,0,0]") "}]";
    assert_int_equal(centre_color(cube, (rst_render_options){.has_shading = true,
                                                             .shading = RST_SHADING_NORMALS}),
                     0x8080ffff);
    assert_int_equal(centre_color(cube, (rst_render_options){.has_shading = true,
                                                             .shading = RST_SHADING_NORMALS,
                                                             .has_cull = true,
                                                             .cull = RST_CULL_FRONT}),
                     0x808000ff);
    assert_int_equal(centre_color(cube, (rst_render_options){.show = RST_SHOW_OVERDRAW}),
                     0x803014ff);
    assert_int_equal(centre_color(cube, (rst_render_options){.show = RST_SHOW_DEPTH}), 0xffffffff);
}

static void wireframe_leaves_faces_out_and_edges_lie_over_them(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'objects':[{" SQUARE "," UNLIT("[1,0,0]") "}]}");
    draw_scene(&f, (rst_render_options){.wireframe = true});
    assert_int_equal(color_at(&f, 19, 20), 0xff0000ff);
    assert_int_equal(color_at(&f, 25, 20), 0x000000ff);
    draw_scene(&f, (rst_render_options){.edges = true});
    assert_int_equal(color_at(&f, 19, 20), 0x121212ff);
    assert_int_equal(color_at(&f, 25, 20), 0xff0000ff);
    close_scene(&f);
}

static void hidden_edges_stay_hidden(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'objects':[{'mesh':{'positions':[[-9,-9,0],[9,-9,0],[0,9,0]]}},"
                   "{'mesh':{'positions':[[0,-1,-1],[0,1,-1],[0.01,0,-3]]}}]}");
    draw_scene(&f, (rst_render_options){.edges = true});
    assert_true(color_at(&f, 19, 20) >> 24 > 150 && color_at(&f, 20, 20) >> 24 > 150);
    close_scene(&f);
}

static void from_outside_only_what_the_frustum_holds_is_seen(void **state)
{
    (void)state;
    const char *const scene =
        "{'size':[90,60],'camera':{'eye':[0,0,4],'near':1,'far':6},'objects':[{" SQUARE
        ",'transform':[{'scale':%d}]," UNLIT("[0,0,1]") "}]}";
    fixture wide;
    fixture wider;
    open_scene(&wide, scene, 3);
    open_scene(&wider, scene, 30);
    draw_scene(&wide, (rst_render_options){.outside = true});
    draw_scene(&wider, (rst_render_options){.outside = true});
    assert_in_range(covered_pixels(&wide), 200, 1500);
    assert_in_range(differing_pixels(&wide, &wider, 0), 0, 4);
    int frustum_pixels = 0;
    for (int i = 0; i < 90 * 60; i++)
        frustum_pixels += color_at(&wide, i % 90, i / 90) == 0xffc733ff;
    assert_true(frustum_pixels > 200);
    close_scene(&wide);
    close_scene(&wider);
}

static void a_frame_depends_on_no_earlier_one(void **state)
{
    (void)state;
    const char *const scene = "{'size':[64,48],'objects':[{'shape':'plane'},"
                              "{'shape':'torus','transform':[{'spin':[30,1,0,0]}]}]}";
    const rst_render_options last = {.has_time = true, .time = 1};
    fixture used;
    fixture fresh;
    open_scene(&used, "%s", scene);
    open_scene(&fresh, "%s", scene);
    draw_scene(&used, (rst_render_options){.width = 20, .samples = 4, .outside = true});
    draw_scene(&used, (rst_render_options){.shadows = RST_SWITCH_ON, .show = RST_SHOW_DEPTH});
    draw_scene(&used, last);
    draw_scene(&fresh, last);
    assert_int_equal(differing_pixels(&used, &fresh, 0), 0);
    close_scene(&used);
    close_scene(&fresh);
}

static void a_mirrored_model_is_lit_as_its_own_image(void **state)
{
    (void)state;
    write_triangle_obj("wedge.obj");
#define MIRRORED "'objects':[{'model':'wedge.obj','transform':[{'scale':[-1,1,1]}]"
    const uint32_t plain = centre_color("'objects':[{'model':'wedge.obj'}]", as_it_stands);
    assert_int_equal(centre_color(MIRRORED "}]", as_it_stands), plain);
    assert_int_equal(centre_color(MIRRORED ",'state':{'front_face':'cw'}}]", as_it_stands), plain);
    assert_int_equal(centre_color(MIRRORED ",'state':{'cull':'back'}}]", as_it_stands), 0xff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_one_of_ambient_and_lights_the_other_is_none),
        cmocka_unit_test(the_default_rig_follows_the_camera),
        cmocka_unit_test(a_scene_files_mirroring_turns_faces_round_and_a_models_does_not),
        cmocka_unit_test(blended_parts_are_drawn_from_far_to_near),
        cmocka_unit_test(a_models_lights_replace_the_rig),
        cmocka_unit_test(a_shadow_falls_where_it_should_and_nowhere_else),
        cmocka_unit_test(a_convex_shape_does_not_shade_itself),
        cmocka_unit_test(a_checker_starts_with_its_first_colour_at_the_lower_left),
        cmocka_unit_test(options_change_shading_culling_and_what_is_shown),
        cmocka_unit_test(wireframe_leaves_faces_out_and_edges_lie_over_them),
        cmocka_unit_test(hidden_edges_stay_hidden),
        cmocka_unit_test(from_outside_only_what_the_frustum_holds_is_seen),
        cmocka_unit_test(a_frame_depends_on_no_earlier_one),
        cmocka_unit_test(a_mirrored_model_is_lit_as_its_own_image),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
