/* What the glTF specification asks of a picture. */
#include "support/loading.h"
#include "support/scene_fixture.h"

#include <stdio.h>

#define ACCESSORS                                                                                  \
    "'accessors':["                                                                                \
    "{'bufferView':0,'componentType':5126,'count':4,'type':'VEC3'},"                               \
    "{'bufferView':1,'componentType':5126,'count':4,'type':'VEC2'},"                               \
    "{'bufferView':2,'componentType':5126,'count':4,'type':'VEC2'},"                               \
    "{'bufferView':3,'componentType':5126,'count':4,'type':'VEC2'},"                               \
    "{'bufferView':4,'componentType':5126,'count':2,'type':'SCALAR'},"                             \
    "{'bufferView':5,'componentType':5126,'count':2,'type':'VEC3'},"                               \
    "{'bufferView':6,'componentType':5126,'count':4,'type':'VEC3'},"                               \
    "{'bufferView':7,'componentType':5126,'count':4,'type':'VEC4'},"                               \
    "{'bufferView':8,'componentType':5121,'count':4,'type':'VEC4'},"                               \
    "{'bufferView':11,'componentType':5126,'count':4,'type':'VEC3'}],"
#define STRIP(attributes, rest)                                                                    \
    "{'primitives':[{'mode':5,'attributes':{'POSITION':0" attributes "}" rest "}]}"
#define UNLIT(base) "{'pbrMetallicRoughness':{" base "},'extensions':{'KHR_materials_unlit':{}}"
#define TINTED(color)                                                                              \
    UNLIT("'baseColorFactor':[" color "]") ",'alphaMode':'BLEND','doubleSided':true}"
#define TEXTURED(uvs, view, sampler)                                                               \
    "'nodes':[{'mesh':0}],'meshes':[{'primitives':[{'mode':5,'material':0,"                        \
    "'attributes':{'POSITION':0,'TEXCOORD_0':" #uvs "}}]}],"                                       \
    "'materials':[{'pbrMetallicRoughness':{'baseColorTexture':{'index':0}},"                       \
    "'extensions':{'KHR_materials_unlit':{}}}],'textures':[{'source':0,'sampler':0}],"             \
    "'samplers':[{" sampler "}],'images':[{'bufferView':" #view "}]"

static const glb_view views[16] = {
    [0] = {.floats = {-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0}},
    [1] = {.floats = {0}},
    [2] = {.floats = {0.5F, 0, 0.5F, 0, 0.5F, 0, 0.5F, 0}},
    [3] = {.floats = {0, 1, 1, 1, 0, 0, 1, 0}},
    [4] = {.floats = {0, 1}},
    [5] = {.floats = {0, 0, 0, 1, 0, 0}},
    [6] = {.floats = {0, 0, 1, 0, 0, -1, 0, 0, 1, 0, 0, -1}}, /* turns the square by 45 degrees */
    [7] = {.floats = {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}},
    [8] = {.bytes = {1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1}},
    [9] = {.bytes = TGA("\2", "\0\0\0\xff\xff\xff\xff\xff")},
    [10] = {.bytes = "\0\0\2\0\0\0\0\0\0\0\0\0\1\0\2\0\x18\0\xff\0\0\0\0\xff"}, /* red over blue */
    [11] = {.floats = {-1, -1, 1, 1, -1, -1, -1, 1, 1, 1, 1, -1}},
    [12] = {.bytes = TGA("\1", "\xe0\x80\xd0\xff")},
    [13] = {.bytes = "\xabKTX 20\xbb\r\n\x1a\n"},
};

static void save(const char *json)
{
    char whole[4096];
    (void)snprintf(whole, sizeof whole, ACCESSORS "%s", json);
    const glb_file *file = make_glb(whole, views);
    write_bytes("a.glb", file->bytes, file->size);
}

static void draw(fixture *f, const char *json, const char *keys)
{
    save(json);
    open_scene(f, "{" FLAT_VIEW "%s,'objects':[{'model':'a.glb'}]}", keys);
    draw_scene(f, (rst_render_options){0});
}

static uint32_t color_of(const char *json, const char *keys, int x)
{
    fixture f;
    draw(&f, json, keys);
    const uint32_t color = color_at(&f, x, 20);
    close_scene(&f);
    return color;
}

static void textures_start_at_the_top_and_are_filtered_in_linear_light(void **state)
{
    (void)state;
    assert_int_equal(color_of(TEXTURED(1, 10, "'magFilter':9728"), "", 20), 0xff0000ff);
    assert_int_equal(color_of(TEXTURED(2, 9, ""), "", 20), 0xbcbcbcff);
    assert_int_equal(color_of(TEXTURED(3, 9, ""), ",'filter':'nearest'", 19), 0x000000ff);
}

static void a_picture_that_cannot_be_read_is_a_warning(void **state)
{
    (void)state;
    fixture f;
    draw(&f, TEXTURED(3, 13, ""), "");
    assert_contains(f.warning, "KTX2");
    assert_int_equal(color_at(&f, 20, 20), 0xffffffff);
    close_scene(&f);
    assert_int_equal(
        color_of("'extensionsRequired':['KHR_texture_basisu'],'nodes':[{'mesh':0}],'meshes':"
                 "[" STRIP(",'TEXCOORD_0':1", ",'material':0") "],'materials':[" UNLIT(
                     "'baseColorTexture':{'index':0}") "}],'textures':[{'source':1,'extensions':{'"
                                                       "KHR_texture_basisu':{'source':0}}}],'"
                                                       "images':[{'bufferView':13},{'bufferView':"
                                                       "12}]",
                 "", 20),
        0xd080e0ff);
}

static void crossing_sheets_composite_far_to_near_on_both_sides(void **state)
{
    (void)state;
    static const char sheets[] =
        "'nodes':[{'mesh':0,'rotation':[0,0.2,0,1]},{'mesh':1,'rotation':[0,-0.2,0,1]}],'meshes':"
        "[" STRIP("", ",'material':0") "," STRIP("", ",'material':1") "],'materials':[" TINTED(
            "1,0,0,0.6") "," TINTED("0,0,1,0.6") "]";
    assert_int_equal(color_of(sheets, "", 15), 0x99003dff);
    assert_int_equal(color_of(sheets, "", 25), 0x3d0099ff);
}

static void a_line_has_its_base_colour_and_its_emission(void **state)
{
    (void)state;
    fixture f;
    draw(&f,
         "'nodes':[{'mesh':0,'translation':[0,0.95,0]}],'meshes':[{'primitives':[{'mode':1,'"
         "attributes':{'POSITION':0},'material':0}]}],"
         "'materials':[{'pbrMetallicRoughness':{'baseColorFactor':[1,0,0,1]},'emissiveFactor':[0,1,"
         "0]}]",
         "");
    assert_int_equal(color_at(&f, 20, 20), 0xffff00ff);
    close_scene(&f);
}

#define BUMPY(bump)                                                                                \
    ",'materials':[{'pbrMetallicRoughness':{'metallicFactor':0},'normalTexture':{'index':0" bump   \
    "}}],'textures':[{'source':0}],'images':[{'bufferView':12}]"

static void made_normals_and_tangents_follow_a_morph(void **state)
{
    (void)state;
    const uint32_t morphed =
        color_of("'nodes':[{'mesh':0,'weights':[1]}],'meshes':[" STRIP(
                     ",'TEXCOORD_0':3", ",'material':0,'targets':[{'POSITION':6}]") "]" BUMPY(""),
                 "", 20);
    assert_int_equal(morphed,
                     color_of("'nodes':[{'mesh':0}],'meshes':[{'primitives':[{'mode':5,'material':"
                              "0,'attributes':{'POSITION':9,'TEXCOORD_0':3}}]}]" BUMPY(""),
                              "", 20));
    assert_int_not_equal(morphed, color_of("'nodes':[{'mesh':0}],'meshes':[" STRIP(
                                               ",'TEXCOORD_0':3", ",'material':0") "]" BUMPY(""),
                                           "", 20));
}

static void made_tangents_turn_with_their_map(void **state)
{
    (void)state;
#define LIGHT ",'lights':[{'direction':[-1,0,-0.2]}]"
    const uint32_t turned = color_of(
        "'nodes':[{'mesh':0}],'meshes':[" STRIP(",'TEXCOORD_0':3", ",'material':0") "]" BUMPY(
            ",'extensions':{'KHR_texture_transform':{'rotation':3.14159265}}"),
        LIGHT, 20);
    assert_int_equal(turned, 0x000000ff);
    assert_true(color_of("'nodes':[{'mesh':0}],'meshes':[" STRIP(",'TEXCOORD_0':3",
                                                                 ",'material':0") "]" BUMPY(""),
                         LIGHT, 20) >>
                24 > 150);
}

static void anisotropy_stretches_a_highlight_along_its_direction(void **state)
{
    (void)state;
#define BRUSHED(turn)                                                                              \
    "'nodes':[{'mesh':0}],'meshes':[" STRIP(                                                       \
        ",'TEXCOORD_0':3",                                                                         \
        ",'material':0") "],'materials':[{'pbrMetallicRoughness':{'roughnessFactor':0.2},'"        \
                         "extensions':{'KHR_materials_anisotropy':{'anisotropyStrength':1,'"       \
                         "anisotropyRotation':" turn "}}}]"
    assert_true(color_of(BRUSHED("0"), ",'lights':[{'direction':[-1,0,-1]}]", 20) >> 24 > 200);
    assert_true(color_of(BRUSHED("1.5707963"), ",'lights':[{'direction':[-1,0,-1]}]", 20) >> 24 <
                40);
}

static void an_unused_joint_does_not_decide_the_winding(void **state)
{
    (void)state;
    assert_int_equal(
        color_of("'nodes':[{'mesh':0,'skin':0},{'scale':[-1,1,1]},{}],'skins':[{'joints':[1,2]}],'"
                 "meshes':[" STRIP(",'JOINTS_0':8,'WEIGHTS_0':7",
                                   ",'material':0") "],'materials':[" UNLIT("") "}]",
                 "", 20),
        0xffffffff);
}

static void a_camera_without_a_far_plane_sees_far(void **state)
{
    (void)state;
    save("'nodes':[{'mesh':0,'scale':[1e5,1e5,1]},{'camera':0,'translation':[0,0,2e5]}],'cameras':["
         "{'type':'perspective','perspective':{'yfov':1.5707963,'znear':0.001}}],'meshes':[" STRIP(
             "", "") "]");
    fixture f = {0};
    assert_int_equal(rst_scene_load(&(rst_scene_desc){"a.glb"}, &f.scene, NULL), RST_OK);
    assert_int_equal(rst_context_create(NULL, &f.context, NULL), RST_OK);
    assert_int_equal(rst_renderer_create(f.context, f.scene, &f.renderer, NULL), RST_OK);
    draw_scene(&f, (rst_render_options){80, 40});
    assert_int_equal(covered_pixels(&f), 400);
    close_scene(&f);
}

static void a_clip_is_chosen_by_name_or_number(void **state)
{
    (void)state;
#define CLIP(name, path)                                                                           \
    "{'name':'" name "','samplers':[{'input':4,'output':5}],'channels':[{'sampler':0,'target':{'"  \
    "node':0,'path':'" path "'}}]}"
    static const struct {
        const char *animation;
        int left;
    } cases[] = {{"run", 20}, {"2", 20}, {"none", 10}};
    fixture f;
    draw(&f,
         "'nodes':[{'mesh':0}],'meshes':[" STRIP("", "") "],'animations':[" CLIP(
             "shrink", "scale") "," CLIP("run", "translation") "]",
         ",'time':1");
    assert_string_equal(rst_scene_describe(f.scene)->clips[1].name, "run");
    for (int i = 0; i < 3; i++) {
        draw_scene(&f, (rst_render_options){.animation = cases[i].animation});
        assert_int_equal(covered_rect(&f).x, cases[i].left);
    }
    rst_error error;
    assert_int_equal(
        rst_renderer_draw(f.renderer, &(rst_render_options){.animation = "rum"}, &f.frame, &error),
        RST_ERROR_ARGUMENT);
    assert_contains(error.message, "run");
    close_scene(&f);
}

static void a_variant_replaces_materials(void **state)
{
    (void)state;
    static const char shoe[] =
        "'extensions':{'KHR_materials_variants':{'variants':[{'name':'plain'},{'name':'sea'}]}},'"
        "nodes':[{'mesh':0}],'meshes':[" STRIP(
            "", ",'material':0,'extensions':{'KHR_materials_variants':{'mappings':[{'material':1,'"
                "variants':[1]}]}}") "],'materials':[" TINTED("1,0,0,1") "," TINTED("0,0,1,1") "]";
    assert_int_equal(color_of(shoe, ",'variant':'plain'", 20), 0xff0000ff);
    assert_int_equal(color_of(shoe, ",'variant':'sea'", 20), 0x0000ffff);
    rst_scene *scene = NULL;
    rst_error error;
    assert_int_equal(rst_scene_load(&(rst_scene_desc){"a.glb", .variant = "land"}, &scene, &error),
                     RST_ERROR_ARGUMENT);
    assert_contains(error.message, "sea");
}

static void instances_stand_within_their_node(void **state)
{
    (void)state;
    fixture f;
    draw(&f,
         "'extensionsRequired':['EXT_mesh_gpu_instancing'],'nodes':[{'mesh':0,'scale':[0.5,0.5,0.5]"
         ",'extensions':{'EXT_mesh_gpu_instancing':{'attributes':{'TRANSLATION':0}}}}],'meshes':"
         "[" STRIP("", "") "]",
         "");
    assert_int_equal(rst_scene_describe(f.scene)->triangles, 8);
    assert_int_equal(covered_pixels(&f), 400);
    close_scene(&f);
}

static void specular_glossiness_may_be_required_and_extras_may_hold_anything(void **state)
{
    (void)state;
    const uint32_t color = color_of(
        "'extras':['\\ud800',1.7976931348623157e309],'extensionsRequired':['KHR_materials_"
        "pbrSpecularGlossiness'],'nodes':[{'mesh':0}],'meshes':[" STRIP(
            "",
            ",'material':0") "],'materials':[{'extensions':{'KHR_materials_pbrSpecularGlossiness':{"
                             "'diffuseFactor':[1,0,0,1],'specularFactor':[0,0,0]}}}]",
        "", 20);
    assert_true(color >> 24 > 180 && (color & 0xc0c000) == 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(textures_start_at_the_top_and_are_filtered_in_linear_light),
        cmocka_unit_test(a_picture_that_cannot_be_read_is_a_warning),
        cmocka_unit_test(crossing_sheets_composite_far_to_near_on_both_sides),
        cmocka_unit_test(a_line_has_its_base_colour_and_its_emission),
        cmocka_unit_test(made_normals_and_tangents_follow_a_morph),
        cmocka_unit_test(made_tangents_turn_with_their_map),
        cmocka_unit_test(anisotropy_stretches_a_highlight_along_its_direction),
        cmocka_unit_test(an_unused_joint_does_not_decide_the_winding),
        cmocka_unit_test(a_camera_without_a_far_plane_sees_far),
        cmocka_unit_test(a_clip_is_chosen_by_name_or_number),
        cmocka_unit_test(a_variant_replaces_materials),
        cmocka_unit_test(instances_stand_within_their_node),
        cmocka_unit_test(specular_glossiness_may_be_required_and_extras_may_hold_anything),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
