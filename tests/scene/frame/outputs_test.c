/* Alpha, depth and ids. */
#include "support/scene_fixture.h"

#define OVER "'blend':{'src':'src_alpha','dst':'one_minus_src_alpha','src_alpha':'one'}"

static const rst_render_options as_it_stands = {0};

static void a_transparent_background_leaves_no_fringe(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[40,40],'samples':4,'background':[0,0,1,0],'objects':[{'shape':"
                   "'sphere','material':{'shading':'unlit','color':[1,0.6,0]}}]}");
    draw_scene(&f, as_it_stands);
    assert_false(f.frame.opaque);
    assert_int_equal(color_at(&f, 0, 0), 0x0000ff00);
    int partly_covered = 0;
    for (int i = 0; i < 40 * 40; i++) {
        const uint32_t color = color_at(&f, i % 40, i / 40);
        if ((color & 255) == 0)
            continue;
        partly_covered += (color & 255) < 255;
        assert_int_equal(color & 0xff00ff00, 0xff000000);
        assert_in_range(color >> 16 & 255, 151, 155);
    }
    assert_true(partly_covered > 50);
    close_scene(&f);
}

static void alpha_is_straight_whether_blended_or_not(void **state)
{
    (void)state;
    static const struct {
        const char *background, *state;
        uint32_t outside, inside;
    } cases[] = {
        {"0,0,0,0", "", 0x00000000, 0xff800066},
        {"0,0,0,0", OVER, 0x00000000, 0xff800066},
        {"0,0,1,0.2", OVER, 0x0000ff33, 0xc4623b85},
        {"0,0,1,1", "", 0x0000ffff, 0xff8000ff},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        fixture f;
        open_scene(&f,
                   "{" FLAT_VIEW ",'background':[%s],'objects':[{" SQUARE ",'state':{%s},"
                   "'material':{'shading':'unlit','color':[1,0.501,0,0.4]}}]}",
                   cases[i].background, cases[i].state);
        draw_scene(&f, as_it_stands);
        assert_int_equal(color_at(&f, 0, 0), cases[i].outside);
        assert_int_equal(color_at(&f, 20, 20), cases[i].inside);
        close_scene(&f);
    }
}

static void an_opaque_picture_still_has_destination_alpha_to_blend_with(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'objects':[{" SQUARE ",'material':{'shading':'unlit','color':"
                   "[0,0,0,0.2]}},{" SQUARE ",'material':{'shading':'unlit'},'state':{'depth_test':"
                   "'always','blend':{'src':'dst_alpha','dst':'zero'}}}]}");
    draw_scene(&f, as_it_stands);
    assert_true(f.frame.opaque);
    assert_int_equal(color_at(&f, 20, 20), 0x333333ff);
    close_scene(&f);
}

static void depth_is_in_scene_units_along_the_view_axis(void **state)
{
    (void)state;
    for (int parallel = 0; parallel < 2; parallel++) {
        fixture f;
        open_scene(&f,
                   "{'size':[40,40],'samples':4,'camera':{'eye':[0,0,250],%s},'objects':[{" SQUARE
                   ",'transform':[{'translate':[0,0,10]},{'scale':80}]}]}",
                   parallel ? "'ortho':[-100,100,-100,100]" : "'fovy':45");
        draw_scene(&f, as_it_stands);
        assert_near(depth_at(&f, 20, 20), 240, 1e-3);
        assert_near(depth_at(&f, 5, 34), 240, 1e-3);
        assert_near(depth_at(&f, 0, 0), 0, 0);
        close_scene(&f);
    }
}

static void ids_are_never_mixed(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'samples':4,'objects':[{" SQUARE "},{'children':["
                   "{" SQUARE ",'transform':[{'translate':[0,0,3]},{'scale':2}],"
                   "'state':{'color_mask':'','depth_write':false}},"
                   "{" SQUARE ",'transform':[{'translate':[0.52,0.52,1]}],"
                   "'material':{'color':[1,1,1,0.5]},'state':{" OVER ",'logic_op':'xor'}}]}]}");
    draw_scene(&f, as_it_stands);
    for (int y = 0; y < 40; y++) {
        for (int x = 0; x < 40; x++) {
            const uint32_t behind = x >= 10 && x < 30 && y >= 10 && y < 30;
            assert_int_equal(id_at(&f, x, y), x >= 15 && x < 35 && y >= 5 && y < 25 ? 3 : behind);
        }
    }
    close_scene(&f);
}

static void ids_heed_the_alpha_test(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'objects':[{'shape':'cube','material':{'texture':{'checker':2,"
                   "'filter':'nearest','colors':[[1,1,1,0],[1,1,1]]}},'state':{'cull':'back',"
                   "'alpha_test':{'func':'greater','ref':0.5}}}]}");
    draw_scene(&f, as_it_stands);
    assert_true(id_at(&f, 15, 25) == 0 && id_at(&f, 25, 25) == 1);
    close_scene(&f);
}

static void a_bare_models_nodes_have_the_ids(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, GLTF("'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}],'nodes':[{},"
                        "{'mesh':0,'name':'left','translation':[-2,0,0]},"
                        "{'mesh':0,'translation':[2,0,0]}],'scenes':[{'nodes':[0,1,2]}]"));
    const rst_scene_info *info = rst_scene_describe(f.scene);
    assert_true(info->objects == 2 && info->samples == 4);
    assert_string_equal(info->names[0], "left");
    draw_scene(&f, (rst_render_options){.width = 60, .height = 30, .camera = {.has_orbit = true}});
    assert_true(id_at(&f, 12, 15) == 1 && id_at(&f, 48, 15) == 2);
    close_scene(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_transparent_background_leaves_no_fringe),
        cmocka_unit_test(alpha_is_straight_whether_blended_or_not),
        cmocka_unit_test(an_opaque_picture_still_has_destination_alpha_to_blend_with),
        cmocka_unit_test(depth_is_in_scene_units_along_the_view_axis),
        cmocka_unit_test(ids_are_never_mixed),
        cmocka_unit_test(ids_heed_the_alpha_test),
        cmocka_unit_test(a_bare_models_nodes_have_the_ids),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
