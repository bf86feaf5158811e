/* What a scene file's keys become, and what is said about a wrong one. */
#include "graph/scene_data.h"
#include "io/output_file.h"
#include "support/near.h"
#include "support/scene_fixture.h"

#include <stdio.h>
#include <string.h>

static void expect_error(const char *text, rst_status status, const char *words)
{
    fixture f;
    rst_error error = {0};
    const rst_status found = try_load(&f, text, &error);
    if (found != status || !strstr(error.message, words))
        fail_msg("%s\ngave %d: %s\nnot %d: %s", text, found, error.message, status, words);
    assert_null(f.scene);
}

static void errors_give_the_file_the_place_and_the_nearest_word(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"{'objects':[{},{},{},{'state':{'cull':'bakc'}}]}",
         "test.json: objects[3].state.cull: unknown word \"bakc\"; did you mean \"back\"?"},
        {"{'exposure':0}", "test.json: exposure: must be above 0"},
        {"{'backgrond':[0,0,0]}",
         "backgrond: unknown key \"backgrond\"; did you mean \"background\""},
        {"{'camera':{'fov':40}}", "camera.fov: unknown key \"fov\"; did you mean \"fovy\""},
        {"{'objects':[{'children':[{'material':{'colour':1}}]}]}",
         "objects[0].children[0].material.colour: unknown key \"colour\"; did you mean \"color\""},
        {"{'objects':[{'state':{'depth_test':'GL_LEQUAL'}}]}", "did you mean \"lequal\""},
        {"{'objects':[{'state':{'cull':true}}]}", "cull: expected none, back or front, found true"},
        {"{'size':'big'}", "size: expected a list of 2 numbers, found a string"},
        {"{'size':[1,2,3]}", "size: expected a list of 2 numbers, found 3"},
        {"{'size':[0,5]}", "size[0]: must be from 1 to 16384"},
        {"{'size':[5,2.5]}", "size[1]: must be a whole number"},
        {"{'samples':2}", "samples: must be 1 or 4"},
        {"{'objects':null}", "objects: expected a list, found null"},
        {"[]", "test.json: expected an object, found a list"},
        {"{'size':[1,1],\n'size':[2,2]}", "test.json:2:"},
        {"{'camera':{'eye':[0,0,0]}}", "camera: the eye is on the target"},
        {"{'camera':{'eye':[0,0,1],'orbit':[0,0]}}", "camera.orbit: cannot be given together"},
        {"{'camera':{'fovy':40,'ortho':[0,1,0,1]}}", "camera.ortho: cannot be given together"},
        {"{'camera':{'near':0}}", "near and far must be above 0"},
        {"{'camera':{'ortho':[1,1,0,1]}}", "camera.ortho: [left, right, bottom, top] has no width"},
        {"{'lights':[{'color':[1,1,1]}]}", "lights[0]: a light needs"},
        {"{'objects':[{'shape':'cube','mesh':{}}]}", "objects[0].mesh: cannot be given together"},
        {"{'objects':[{'transform':[{'scale':2,'translate':[1,1,1]}]}]}",
         "transform[0]: a step has"},
        {"{'objects':[{'transform':[{'rotate':[9,0,0,0]}]}]}", "rotate: the axis has no length"},
        {"{'objects':[{'mesh':{'positions':[[0,0,0]],'indices':[0,1]}}]}",
         "mesh.indices[1]: index 1 is past the mesh's 1 positions"},
        {"{'objects':[{'mesh':{'positions':[[0,0,0]],'uvs':[]}}]}", "uvs: has 0 entries for 1"},
        {"{'objects':[{'mesh':{'positions':[[0,1e39,0]]}}]}",
         "positions[0][1]: the number does not fit"},
        {"{'objects':[{'state':{'color_mask':'rgbx'}}]}", "color_mask: expected letters"},
        {"{'objects':[{'material':{'texture':{}}}]}", "texture: a texture needs"},
        {"{'\\u001b[2j':1}", "unknown key \"?[2j\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++)
        expect_error(cases[i][0], RST_ERROR_FORMAT, cases[i][1]);
    expect_error("{'version':2,'novelty':1}", RST_ERROR_UNSUPPORTED, "version: only version 1");
    expect_error("{'objects':[{'model':'no.obj'}]}", RST_ERROR_SYSTEM, "objects[0].model: no.obj");
}

static void nesting_has_a_limit(void **state)
{
    (void)state;
    for (int depth = 256; depth <= 257; depth++) {
        char text[8192];
        int used = sprintf(text, "{'objects':[");
        for (int i = 0; i < depth; i++)
            used += sprintf(text + used, "{'children':[");
        for (int i = 0; i <= depth; i++)
            used += sprintf(text + used, "]}");
        fixture f;
        assert_int_equal(try_load(&f, text, NULL), depth == 256 ? RST_OK : RST_ERROR_LIMIT);
        close_scene(&f);
    }
}

static void every_key_is_optional(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{}");
    const rst_scene_info *info = rst_scene_describe(f.scene);
    assert_string_equal(info->format, "scene");
    assert_true(info->width == 1280 && info->height == 720 && info->samples == 1 && info->empty);
    draw_scene(&f, (rst_render_options){.width = 3, .height = 2});
    assert_int_equal(color_at(&f, 1, 1), 0x000000ff);
    assert_int_equal(f.frame.stats.fragments, 0);
    close_scene(&f);
}

static void state_words_become_their_values(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'objects':[{'state':{'viewport':[-1,2,3,4],'scissor':[5,6,0,8],'cull':'front',"
                   "'front_face':'cw','depth_test':'gequal','depth_write':false,"
                   "'depth_range':[1,0.25],'polygon_mode':'point','polygon_offset':[2,-3],"
                   "'point_size':5,'line_width':2.5,'alpha_test':{'func':'notequal','ref':0.5},"
                   "'stencil':{'ref':7,'mask':15,'write_mask':3,'fail':'invert',"
                   "'zfail':'decr_wrap','zpass':'replace'},'blend':{'src':'src_alpha_saturate',"
                   "'dst':'one_minus_dst_alpha','dst_alpha':'zero','op':'reverse_subtract'},"
                   "'dither':true,'logic_op':'or_inverted','color_mask':'ag'}}]}");
    const rst_state *s = &scene_objects(f.scene)->state->state;
    assert_memory_equal(&s->viewport, (&(rst_rect){-1, 2, 3, 4}), sizeof(rst_rect));
    assert_memory_equal(&s->scissor, (&(rst_rect){5, 6, 0, 8}), sizeof(rst_rect));
    assert_true(s->scissor_test && s->cull == RST_CULL_FRONT && s->front_face == RST_WINDING_CW);
    assert_true(s->depth_test == RST_COMPARE_GEQUAL && s->skip_depth_write);
    assert_true(s->depth_range.near_depth == 1 && s->depth_range.far_depth == 0.25F);
    assert_true(s->polygon_mode == RST_POLYGON_POINT && s->point_size == 5 &&
                s->line_width == 2.5F);
    assert_true(s->offset_factor == 2 && s->offset_units == -3);
    assert_true(s->alpha_test == RST_COMPARE_NOTEQUAL && s->alpha_ref == 0.5F);
    assert_true(s->stencil.ref == 7 && s->stencil.skip_test_bits == 0xf0);
    assert_true(s->stencil.skip_write_bits == 0xfc && s->stencil.fail == RST_STENCIL_INVERT);
    assert_true(s->stencil.zfail == RST_STENCIL_DECR_WRAP &&
                s->stencil.zpass == RST_STENCIL_REPLACE);
    assert_true(s->blend.src == RST_FACTOR_SRC_ALPHA_SATURATE);
    assert_true(s->blend.dst == RST_FACTOR_ONE_MINUS_DST_ALPHA);
    assert_true(s->blend.src_alpha == RST_FACTOR_DEFAULT && s->blend.dst_alpha == RST_FACTOR_ZERO);
    assert_true(s->blend.op == RST_BLEND_REVERSE_SUBTRACT && s->dither);
    assert_int_equal(s->logic_op, RST_LOGIC_OR_INVERTED);
    assert_int_equal(s->skip_channels, RST_CHANNEL_R | RST_CHANNEL_B);
    close_scene(&f);
}

static void the_last_step_acts_first_and_children_inherit(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'time':2,'objects':[{'transform':[{'translate':[10,0,0]},{'spin':[45,0,0,1]},"
                   "{'scale':2}],'children':[{'name':'dot','mesh':{'positions':[[1,0,0],[99,9,9]],"
                   "'indices':[0],'mode':'points'},"
                   "'transform':[{'matrix':[1,0,0,2, 0,1,0,0, 0,0,1,5, 0,0,0,1]}]}]}]}");
    const rst_scene_info *info = rst_scene_describe(f.scene);
    assert_vec3(info->min, 10, 6, 10, 1e-12);
    assert_vec3(info->max, 10, 6, 10, 1e-12);
    assert_true(info->animated && info->points == 1 && info->objects == 1);
    assert_string_equal(info->names[0], "dot");
    close_scene(&f);
}

static double signed_volume(const rst_mesh *mesh)
{
    const float(*p)[3] = (const float(*)[3])mesh->attributes[RST_SLOT_POSITION].data;
    const float(*n)[3] = (const float(*)[3])mesh->attributes[RST_SLOT_NORMAL].data;
    double volume = 0;
    for (const uint32_t *i = mesh->indices; i < mesh->indices + mesh->index_count; i += 3) {
        const rst_vec3 a = {p[i[0]][0], p[i[0]][1], p[i[0]][2]};
        const rst_vec3 b = {p[i[1]][0], p[i[1]][1], p[i[1]][2]};
        const rst_vec3 c = {p[i[2]][0], p[i[2]][1], p[i[2]][2]};
        const rst_vec3 face = rst_vec3_cross(rst_vec3_sub(b, a), rst_vec3_sub(c, a));
        const rst_vec3 normal = {n[i[0]][0], n[i[0]][1], n[i[0]][2]};
        assert_near(rst_vec3_dot(rst_vec3_normalize(face), normal), 1, 0.01);
        volume += rst_vec3_dot(a, face) / 6;
    }
    return volume;
}

static void shapes_have_their_volumes_and_outward_normals(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        double height, volume;
    } shapes[] = {
        {"cube", 1, 8},
        {"sphere", 1, 4 * RST_PI / 3},
        {"plane", 0, 0},
        {"torus", 0.3, 2 * RST_PI * RST_PI * 0.7 * 0.3 * 0.3},
        {"cylinder", 1, 2 * RST_PI},
        {"cone", 1, 2 * RST_PI / 3},
    };
    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++) {
        fixture f;
        open_scene(&f, "{'objects':[{'shape':'%s','segments':96}]}", shapes[i].name);
        assert_vec3(f.scene->info.min, -1, -shapes[i].height, -1, 1e-6);
        assert_vec3(f.scene->info.max, 1, shapes[i].height, 1, 1e-6);
        assert_near(signed_volume(scene_objects(f.scene)->model->parts->mesh), shapes[i].volume,
                    0.01);
        close_scene(&f);
    }
}

static void text_is_taken_as_people_type_it(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{/* caf\xe9 */ 'Objects':[{'Shape':'CUBE','name':'W\xfcrfel',}, // one\n],}");
    assert_int_equal(rst_scene_describe(f.scene)->triangles, 12);
    assert_string_equal(rst_scene_describe(f.scene)->names[0], "W\xc3\xbcrfel");
    assert_non_null(strstr(f.warning, "objects[0].name is read as Latin-1"));
    close_scene(&f);
    expect_error("{'objects':[{'model':'W\xfcrfel.obj'}]}", RST_ERROR_SYSTEM, "save it as UTF-8");
}

static void a_model_is_loaded_once(void **state)
{
    (void)state;
    write_triangle_obj("once.obj");
    fixture f;
    open_scene(&f, "{'objects':[{'model':'once.obj'},{'shape':'cube'},{'model':'./once.obj'}]}");
    const rst_scene_info *info = rst_scene_describe(f.scene);
    assert_true(rst_scene_object(f.scene, 1).model == rst_scene_object(f.scene, 3).model &&
                info->triangles == 14 && info->file_count == 1);
    assert_string_equal(info->files[0], "once.obj");
    assert_string_equal(info->names[2], "objects[2]");
    close_scene(&f);

    const char text[] = "{\"objects\":[{\"model\":\"once.obj\"}]}";
    rst_scene *isolated = NULL;
    assert_int_equal(
        rst_scene_load(&(rst_scene_desc){.data = text, .size = sizeof text - 1}, &isolated, NULL),
        RST_ERROR_FORMAT);
}

static void loading_survives_and_warns_of_small_faults(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{" FLAT_VIEW ",'objects':[{" SQUARE ",'material':{'shading':'unlit',"
                   "'texture':{'file':'gone.png'}}}]}");
    assert_non_null(strstr(f.warning, "objects[0].material.texture.file: gone.png"));
    assert_string_equal(f.scene->info.files[0], "gone.png");
    draw_scene(&f, (rst_render_options){0});
    assert_int_equal(color_at(&f, 20, 20), 0xffffffff);
    close_scene(&f);

    open_scene(&f, "{'background':[255,128,0]}");
    assert_non_null(strstr(f.warning, "background: colours run from 0 to 1"));
    close_scene(&f);

    static const char tall[] = "#?RADIANCE\n\n-Y 2 +X 1\n@@@\x80@@@\x80";
    assert_int_equal(rsti_write_file("tall.hdr", tall, sizeof tall - 1, NULL), RST_OK);
    open_scene(&f, "{'environment':'tall.hdr'}");
    assert_non_null(strstr(f.warning, "tall.hdr: is 1x2, but an equirectangular panorama"));
    close_scene(&f);
}

static void a_texture_is_made_once_for_each_picture_and_sampler(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'objects':[{'material':{'texture':{'checker':2}}},"
                   "{'material':{'texture':{'checker':2,'repeat':[2,2],'wrap':'repeat'}}},"
                   "{'material':{'texture':{'checker':2,'wrap':'clamp'}}},"
                   "{'material':{'texture':{'checker':2,'filter':'linear'}}},"
                   "{'material':{'texture':{'checker':2,'colors':[[1,0,0],[0,0,0]]}}},"
                   "{'material':{'texture':{'checker':2},'shading':'pbr'}}]}");
    const scene_object *objects = scene_objects(f.scene);
    for (size_t i = 1; i < f.scene->objects.count; i++)
        assert_int_equal(objects[i].material->color_map.texture ==
                             objects[0].material->color_map.texture,
                         i == 1);
    close_scene(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(errors_give_the_file_the_place_and_the_nearest_word),
        cmocka_unit_test(nesting_has_a_limit),
        cmocka_unit_test(every_key_is_optional),
        cmocka_unit_test(state_words_become_their_values),
        cmocka_unit_test(the_last_step_acts_first_and_children_inherit),
        cmocka_unit_test(shapes_have_their_volumes_and_outward_normals),
        cmocka_unit_test(text_is_taken_as_people_type_it),
        cmocka_unit_test(a_model_is_loaded_once),
        cmocka_unit_test(loading_survives_and_warns_of_small_faults),
        cmocka_unit_test(a_texture_is_made_once_for_each_picture_and_sampler),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
