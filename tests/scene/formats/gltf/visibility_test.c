/* What is not seen: hidden nodes, and materials that let nothing show. And from where a VRM is. */
#include "support/loading.h"
#include "support/scene_fixture.h"

#include <rastrum/rastrum.h>

#include <stdio.h>

#define HIDDEN "'extensions':{'KHR_node_visibility':{'visible':false}}"
#define LAMP "{'extensions':{'KHR_lights_punctual':{'light':0}}}"
#define FAR_SQUARE "{'mesh':1,'translation':[9,-3,2]}"
/* Node 1 is shown from 1 s until 2 s. The sampler is linear, which must not count. */
#define BLINK                                                                                      \
    ",'animations':[{'samplers':[{'input':1,'output':2}],'channels':[{'sampler':0,'target':{"      \
    "'path':'pointer','extensions':{'KHR_animation_pointer':{"                                     \
    "'pointer':'/nodes/1/extensions/KHR_node_visibility/visible'}}}}]}]"

static const glb_view views[16] = {
    [0] = {.floats = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0}},
    [1] = {.floats = {0, 1, 2}},
    [2] = {.bytes = {0, 7, 0}},
};

/* Both meshes are one square. The second has the material that is given. */
static model *save(const char *path, const char *json, const char *material)
{
    char whole[4096];
    (void)snprintf(whole, sizeof whole,
                   "'extensionsRequired':['KHR_node_visibility','KHR_animation_pointer'],"
                   "'accessors':[{'bufferView':0,'componentType':5126,'count':4,'type':'VEC3'},"
                   "{'bufferView':1,'componentType':5126,'count':3,'type':'SCALAR'},"
                   "{'bufferView':2,'componentType':5121,'count':3,'type':'SCALAR'}],"
                   "'meshes':[{'primitives':[{'mode':5,'attributes':{'POSITION':0}}]},"
                   "{'primitives':[{'mode':5,'attributes':{'POSITION':0},'material':0}]}],"
                   "'materials':[{%s}],%s",
                   material, json);
    const glb_file *file = make_glb(whole, views);
    write_bytes(path, file->bytes, file->size);
    return load_bytes(path, file->bytes, file->size);
}

static void draw_file(fixture *f, const char *path, rst_render_options options)
{
    *f = (fixture){0};
    options.width = options.height = 64;
    assert_int_equal(rst_scene_load(&(rst_scene_desc){path}, &f->scene, NULL), RST_OK);
    assert_int_equal(rst_context_create(&(rst_context_desc){.threads = 1}, &f->context, NULL),
                     RST_OK);
    assert_int_equal(rst_renderer_create(f->context, f->scene, &f->renderer, NULL), RST_OK);
    draw_scene(f, options);
}

/* With shadows and a floor, which are fitted to the geometry as the camera is. */
static bool look_alike(const char *path, const char *other, double time)
{
    const rst_render_options options = {
        .has_time = true, .time = time, .shadows = RST_SWITCH_ON, .ground = RST_SWITCH_ON};
    fixture a;
    fixture b;
    draw_file(&a, path, options);
    draw_file(&b, other, options);
    assert_true(covered_pixels(&b) > 0);
    const int differing = differing_pixels(&a, &b, 0);
    close_scene(&a);
    close_scene(&b);
    return differing == 0;
}

static void what_is_always_hidden_is_as_if_it_were_not_there(void **state)
{
    (void)state;
    (void)save("alone.glb", "'nodes':[{'mesh':0}]", "");
    const model *loaded = save(
        "a.glb",
        "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'directional'}]}},"
        "'nodes':[{'mesh':0},{'mesh':0,'children':[2,3]," HIDDEN "}," LAMP
        ",{'mesh':1,'translation':[0,0,3],'extensions':{'KHR_node_visibility':{'visible':true}}}]",
        "");
    assert_string_equal(warnings, "");
    assert_int_equal(rst_model_describe(loaded).part_count, 1);
    assert_true(rst_model_node(loaded, 3).hidden && !rst_model_node(loaded, 0).hidden);
    assert_true(look_alike("a.glb", "alone.glb", 0));

    loaded = save("a.glb",
                  "'cameras':[{'type':'perspective','perspective':{'yfov':1,'znear':1}}],"
                  "'nodes':[{'camera':0," HIDDEN "}]",
                  "");
    assert_int_equal(loaded->camera_count, 1);
}

static void a_clip_shows_and_hides_a_subtree(void **state)
{
    (void)state;
    (void)save("alone.glb", "'nodes':[{'mesh':0}]", "");
    (void)save("both.glb", "'nodes':[" FAR_SQUARE ",{'mesh':0}]", "");
    model *loaded =
        save("a.glb", "'nodes':[" FAR_SQUARE ",{'children':[0]," HIDDEN "},{'mesh':0}]" BLINK, "");
    assert_int_equal(rst_model_describe(loaded).part_count, 2);
    assert_true(rst_model_part(loaded, 0).hidden);
    assert_near(rst_model_describe(loaded).max.x, 1, 0);
    assert_int_equal(rst_model_pose(loaded, &(rst_pose){.time = 1}, NULL), RST_OK);
    assert_false(rst_model_part(loaded, 0).hidden);
    assert_near(rst_model_describe(loaded).max.x, 10, 0);
    assert_true(look_alike("a.glb", "alone.glb", 0.9));
    assert_true(look_alike("a.glb", "both.glb", 1.9));
    assert_true(look_alike("a.glb", "alone.glb", 2));

    /* A node keeps its id while an earlier one comes and goes. */
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'part_ids':true,'objects':[{'model':'a.glb'},{'shape':'cube',"
                   "'transform':[{'translate':[0,9,0]}]}]}");
    assert_int_equal(rst_scene_describe(f.scene)->triangles, 2 + 12);
    for (int time = 0; time <= 2; time++) {
        draw_scene(&f, (rst_render_options){.has_time = true, .time = time});
        assert_int_equal(id_at(&f, 20, 20), 2);
    }
    close_scene(&f);
}

static void a_hidden_light_is_dark(void **state)
{
    (void)state;
    model *loaded =
        save("a.glb",
             "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'directional',"
             "'intensity':100000}]}},'nodes':[{'mesh':0},{'children':[2]}," LAMP "]" BLINK,
             "");
    assert_near(loaded->lights->color.r, 0, 0);
    rsti_model_play(loaded, CLIP_DEFAULT, 1);
    assert_near(loaded->lights->color.r * loaded->light_exposure, 1.5, 1e-3);
}

static void a_pass_of_ones_own_leaves_hidden_parts_out(void **state)
{
    (void)state;
    model *loaded = save("a.glb", "'nodes':[{},{'mesh':0}]" BLINK, "");
    rst_context *context = NULL;
    rst_framebuffer *target = NULL;
    assert_int_equal(rst_context_create(NULL, &context, NULL), RST_OK);
    assert_int_equal(rst_framebuffer_create(&(rst_framebuffer_desc){1, 1}, &target, NULL), RST_OK);
    const rst_view view = {rst_mat4_identity(), rst_mat4_ortho(-1, 1, -1, 1, -1, 1)};
    for (int time = 0; time <= 1; time++) {
        rsti_model_play(loaded, CLIP_DEFAULT, time);
        assert_int_equal(rst_pass_begin(context, &(rst_pass_desc){target}, NULL), RST_OK);
        assert_int_equal(
            rst_draw_model(context, &(rst_model_draw_desc){loaded, .view = &view}, NULL), RST_OK);
        assert_int_equal(rst_pass_end(context, NULL), RST_OK);
        assert_int_equal(((const uint8_t *)rst_framebuffer_image(target, 0).pixels)[3], 255 * time);
    }
    rst_framebuffer_destroy(target);
    rst_context_destroy(context);
}

static void what_cannot_show_is_not_framed(void **state)
{
    (void)state;
    static const struct {
        const char *mode;
        const char *alpha;
        bool framed;
    } cases[] = {{"BLEND", "0", false},
                 {"BLEND", "0.1", true},
                 {"MASK", "0.4", false},
                 {"MASK", "0.5", true},
                 {"OPAQUE", "0", true}};
    (void)save("alone.glb", "'nodes':[{'mesh':0}]", "");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char material[128];
        (void)snprintf(material, sizeof material,
                       "'alphaMode':'%s','pbrMetallicRoughness':{'baseColorFactor':[1,1,1,%s]}",
                       cases[i].mode, cases[i].alpha);
        (void)save("a.glb", "'nodes':[{'mesh':0}," FAR_SQUARE "]", material);
        assert_int_equal(look_alike("a.glb", "alone.glb", 0), !cases[i].framed);
    }
    write_text("a.mtl", "newmtl clear\nd 0\n");
    write_text("a.obj", "mtllib a.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nv 90 0 0\nf 1 2 3\n"
                        "usemtl clear\nf 2 4 3\n");
    write_triangle_obj("alone.obj");
    assert_true(look_alike("a.obj", "alone.obj", 0));
}

static double target_x(const char *objects)
{
    fixture f;
    open_scene(&f, "{'size':[40,40],'objects':[%s]}", objects);
    draw_scene(&f, (rst_render_options){0});
    const double x = f.frame.camera.target.x;
    close_scene(&f);
    return x;
}

static void the_unseen_is_framed_if_it_is_all_or_has_an_effect(void **state)
{
    (void)state;
    (void)save("a.glb", "'nodes':[" FAR_SQUARE "]",
               "'alphaMode':'BLEND','pbrMetallicRoughness':{'baseColorFactor':[1,1,1,0]}");
    assert_near(target_x("{'model':'a.glb'}"), 9, 1);
    assert_near(target_x("{" SQUARE "},{'model':'a.glb'}"), 0, 1);
    assert_true(target_x("{" SQUARE "},{'model':'a.glb','material':{}}") > 3);
    assert_true(target_x("{" SQUARE "},{'model':'a.glb','state':{'stencil':{'zpass':'incr'}}}") >
                3);
    assert_true(target_x("{" SQUARE "},{'model':'a.glb','material':{'color':[0,0,0,0]},"
                         "'state':{'color_mask':''}}") > 3);
}

static rst_vec3 eye_for(const char *extension, rst_camera_options camera)
{
    char json[128];
    (void)snprintf(json, sizeof json, "'extensions':{'%s':{}},'nodes':[{'mesh':0}]", extension);
    const model *loaded = save("a.vrm", json, "");
    assert_int_equal(rst_model_describe(loaded).faces_minus_z, strcmp(extension, "VRM") == 0);
    fixture f;
    draw_file(&f, "a.vrm", (rst_render_options){.camera = camera});
    const rst_vec3 eye = f.frame.camera.eye;
    if (camera.has_orbit) /* the window feeds this back */
        assert_near(f.frame.camera.yaw, camera.yaw, 1e-9);
    close_scene(&f);
    return eye;
}

static void orbits_count_from_the_face_of_a_vrm(void **state)
{
    (void)state;
    const rst_camera_options cameras[] = {
        {0}, {.has_orbit = true}, {.has_orbit = true, .yaw = 70, .pitch = 10}};
    for (size_t i = 0; i < sizeof cameras / sizeof *cameras; i++) {
        const rst_vec3 usual = eye_for("VRMC_vrm", cameras[i]);
        const rst_vec3 turned = eye_for("VRM", cameras[i]);
        assert_true(usual.z > 0);
        assert_xyz(turned, -usual.x, usual.y, -usual.z);
    }
    const rst_vec3 given = eye_for("VRM", (rst_camera_options){.has_eye = true, .eye = {1, 2, 3}});
    assert_xyz(given, 1, 2, 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_is_always_hidden_is_as_if_it_were_not_there),
        cmocka_unit_test(a_clip_shows_and_hides_a_subtree),
        cmocka_unit_test(a_hidden_light_is_dark),
        cmocka_unit_test(a_pass_of_ones_own_leaves_hidden_parts_out),
        cmocka_unit_test(what_cannot_show_is_not_framed),
        cmocka_unit_test(the_unseen_is_framed_if_it_is_all_or_has_an_effect),
        cmocka_unit_test(orbits_count_from_the_face_of_a_vrm),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
