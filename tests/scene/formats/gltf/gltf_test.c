#include "model/edit.h"
#include "support/loading.h"

#include <stdio.h>

#define ACCESSOR(view, component, count, type, more)                                               \
    "{'bufferView':" #view ",'componentType':" #component ",'count':" #count ",'type':'" #type     \
    "'" more "}"
#define SQUARE ACCESSOR(0, 5126, 4, VEC3, "")
#define ONE_NODE "'nodes':[{'mesh':0}],"
#define PLAIN_MESH "'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}],"

static const glb_view views[16] = {
    [0] = {.floats = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}},
    [1] = {.floats = {0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}},
    [2] = {.floats = {0, 1, 1, 1, 0, 0, 0, 1}}, /* UVs: the second triangle's are mirrored */
    [3] = {.shorts = {0, 1, 2, 2, 1, 3, 9}},
    [4] = {.floats = {1, 3}},                                         /* times */
    [5] = {.floats = {0, 0, 0, 4, 0, 0}},                             /* translations */
    [6] = {.floats = {0, 0, 0, 1, 0, 0, -0.70710678F, -0.70710678F}}, /* to a quarter turn */
    [7] = {.floats = {9, 0, 1, 0, 1, 9}},                             /* cubic weights */
    [8] = {.bytes = {0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0}},            /* joints */
    [9] = {.bytes = {255, 0, 0, 0, 0, 255, 0, 0, 9, 9, 0, 0}},        /* weights */
    [10] = {.bytes = TGA("\1", "\xff\x80\x80\xff")},
    [15] = {.shorts = {0x8000, 0x7fff, 0, 0, 0x33ff, 0xff00, 0, 0, 0xffff, 2, 3, 0, 0, 0xffff}},
};

static void assert_glb_refused(const char *json, rst_status status, const char *message)
{
    const glb_file *file = make_glb(json, views);
    assert_bytes_refused("a.glb", file->bytes, file->size, status, message);
}

static void nodes_form_a_tree(void **state)
{
    (void)state;
    const model *loaded =
        load_glb("'scene':1,'scenes':[{'nodes':[3]},{'nodes':[1]}],"
                 "'nodes':[{'mesh':0,'name':'child','translation':[0,0,5],"
                 "'rotation':[0,0,1,1],'scale':[-2,1,1]},{'children':[2,0],"
                 "'matrix':[1,0,0,0,0,1,0,0,0,0,1,0,7000000.001,0,0,1]},{'mesh':0},"
                 "{'mesh':0}]," PLAIN_MESH "'accessors':[" SQUARE "]",
                 views);
    assert_int_equal(loaded->part_count, 2);
    assert_int_equal(drawn(loaded).triangles, 2);
    assert_ptr_equal(loaded->parts[0].mesh, loaded->parts[1].mesh);
    assert_string_equal(rsti_model_node_name(loaded, loaded->parts[1].node), "child");
    assert_xyz(corner_position(&loaded->parts[1], 1), 7000000.001, -2, 5);
    assert_true(loaded->parts[1].mirrored && !loaded->parts[0].mirrored);
    assert_null(loaded->parts->mesh->attributes[RST_SLOT_NORMAL].data);
    assert_true(loaded->parts->material->cull_back);
    assert_near(loaded->parts->material->surface.metallic, 1, 0);
}

static void every_mode_is_drawn(void **state)
{
    (void)state;
    static const uint64_t counts[] = {4, 2, 4, 3, 1, 2, 2};
    for (int mode = 0; mode < 7; mode++) {
        char json[256];
        (void)sprintf(json,
                      ONE_NODE
                      "'meshes':[{'primitives':[{'attributes':{'POSITION':0},'mode':%d}]}],"
                      "'accessors':[" SQUARE "]",
                      mode);
        const model *loaded = load_glb(json, views);
        assert_int_equal(drawn(loaded).points + drawn(loaded).lines + drawn(loaded).triangles,
                         counts[mode]);
        if (mode >= 5)
            assert_xyz(corner_position(loaded->parts, 3), 0, mode == 5, 0);
    }
}

static void accessors_are_interleaved_normalized_and_sparse(void **state)
{
    (void)state;
    const model_part *part =
        load_glb(ONE_NODE
                 "'meshes':[{'primitives':[{'mode':0,'attributes':{'POSITION':0,'NORMAL':1,"
                 "'COLOR_0':2,'TEXCOORD_0':3}}]}],"
                 "'accessors':[{'bufferView':15,'componentType':5122,'count':2,'type':'VEC3'},"
                 "{'bufferView':15,'componentType':5122,'count':2,'type':'VEC3',"
                 "'normalized':true},{'bufferView':15,'componentType':5121,'count':2,"
                 "'type':'VEC4','normalized':true,'byteOffset':8},{'componentType':5126,"
                 "'count':2,'type':'VEC2','sparse':{'count':1,'values':{'bufferView':4},"
                 "'indices':{'bufferView':3,'byteOffset':2,'componentType':5123}}}]",
                 views)
            ->parts;
    assert_xyz(corner_position(part, 0), -32768, 32767, 0);
    assert_xyz(corner_position(part, 1), -1, 2, 3);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 0), -1, 1, 0);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 1, 0.2, 0);
    assert_xyz(corner_value(part, RST_SLOT_UV, 0), 0, 1, 0);
    assert_xyz(corner_value(part, RST_SLOT_UV, 1), 1, -2, 0);
}

static void buffers_come_from_uris(void **state)
{
    (void)state;
    static const char *const uris[] = {"a%20b.bin", "data:x;base64,AQID", "data:,%01%02%03"};
    write_text("a b.bin", "\1\2\3");
    for (size_t i = 0; i < sizeof uris / sizeof *uris; i++) {
        char json[512];
        (void)sprintf(json,
                      "{\"asset\":{\"version\":\"2.0\"},\"nodes\":[{\"mesh\":0}],\"meshes\":[{"
                      "\"primitives\":[{\"mode\":0,\"attributes\":{\"POSITION\":0}}]}],"
                      "\"accessors\":[{\"bufferView\":0,\"componentType\":5121,\"count\":1,"
                      "\"type\":\"VEC3\"}],\"bufferViews\":[{\"buffer\":0,\"byteLength\":3}],"
                      "\"buffers\":[{\"byteLength\":3,\"uri\":\"%s\"}]}",
                      uris[i]);
        assert_xyz(corner_position(load_text("a.gltf", json)->parts, 0), 1, 2, 3);
    }
}

static void materials_have_maps_and_tangents(void **state)
{
    (void)state;
    const model *loaded = load_glb(
        ONE_NODE "'meshes':[{'primitives':[{'material':0,'indices':3,"
                 "'attributes':{'POSITION':0,'NORMAL':1,'TEXCOORD_0':2,'TEXCOORD_2':2}}]}],"
                 "'accessors':[" SQUARE
                 ",{'bufferView':1,'componentType':5126,'count':4,'type':'VEC3'},"
                 "{'bufferView':2,'componentType':5126,'count':4,'type':'VEC2'},"
                 "{'bufferView':3,'componentType':5123,'count':6,'type':'SCALAR'}],"
                 "'images':[{'bufferView':10}],'textures':[{'source':0}],"
                 "'materials':[{'alphaMode':'MASK','doubleSided':true,"
                 "'emissiveFactor':[1,0.5,0],"
                 "'extensions':{'KHR_materials_emissive_strength':{'emissiveStrength':4}},"
                 "'normalTexture':{'index':0,'scale':2},'occlusionTexture':{'index':0,"
                 "'extensions':{'KHR_texture_transform':{'texCoord':2,'offset':[0.5,0.25],"
                 "'scale':[2,3],'rotation':1.5707963267948966}}}}]",
        views);
    const model_part *part = loaded->parts;
    const rst_material *surface = &part->material->surface;
    assert_int_equal(loaded->data->textures.count, 1);
    assert_true(surface->two_sided && surface->opaque && !part->material->cull_back);
    assert_near(surface->alpha_cutoff, 0.5, 0);
    assert_near(surface->emissive.g, 2, 0);
    assert_near(surface->normal_scale, 2, 0);
    assert_int_equal(surface->occlusion_map.uv_set, 1);
    assert_xyz(corner_value(part, RST_SLOT_UV2, 2), 0, 1, 0);
    /* The file's (1, 1) goes to (3.5, -1.75). Ours is (1, 0), and goes to (3.5, 2.75). */
    const float(*rows)[3] = surface->occlusion_map.transform;
    assert_near(rows[0][0] + rows[0][2], 3.5, 1e-6);
    assert_near(rows[1][0] + rows[1][2], 2.75, 1e-6);

    assert_int_equal(part->mesh->vertex_count, 6);
    assert_xyz(corner_value(part, RST_SLOT_TANGENT, 1), 1, 0, 0);
    assert_near(corner_value(part, RST_SLOT_TANGENT, 1).w, 1, 0);
    assert_xyz(corner_value(part, RST_SLOT_TANGENT, 4), 0, -1, 0);
    assert_near(corner_value(part, RST_SLOT_TANGENT, 4).w, -1, 0);
}

static model *load_animated(const char *path, const char *interpolation, const char *output)
{
    char json[1024];
    (void)sprintf(json,
                  ONE_NODE
                  "'meshes':[{'primitives':[{'attributes':{'POSITION':0},"
                  "'targets':[{'POSITION':1}]}]}],'accessors':[" SQUARE
                  ",{'bufferView':1,'componentType':5126,'count':4,'type':'VEC3'},"
                  "{'bufferView':4,'componentType':5126,'count':2,'type':'SCALAR'},%s],"
                  "'animations':[{'samplers':[{'input':2,'output':3,'interpolation':'%s'}],"
                  "'channels':[{'sampler':0,'target':{'node':0,'path':'%s'}}]}]",
                  output, interpolation, path);
    return load_glb(json, views);
}

static rst_vec3 second_corner_at(model *loaded, double time)
{
    assert_int_equal(rst_model_pose(loaded, &(rst_pose){.time = time}, NULL), RST_OK);
    return corner_position(loaded->parts, 1);
}

static void animations_interpolate(void **state)
{
    (void)state;
    model *loaded = load_animated("translation", "LINEAR", ACCESSOR(5, 5126, 2, VEC3, ""));
    assert_near(loaded->duration, 3, 0);
    assert_xyz(second_corner_at(loaded, 1.5), 2, 0, 0);
    assert_xyz(second_corner_at(loaded, 99), 5, 0, 0);
    assert_xyz(second_corner_at(loaded, 0.5), 1, 0, 0);
    loaded = load_animated("translation", "STEP", ACCESSOR(5, 5126, 2, VEC3, ""));
    assert_xyz(second_corner_at(loaded, 2.9), 1, 0, 0);
    assert_xyz(second_corner_at(loaded, 3), 5, 0, 0);
    loaded = load_animated("rotation", "LINEAR", ACCESSOR(6, 5126, 2, VEC4, ""));
    assert_xyz(second_corner_at(loaded, 1.5), rst_cos(22.5), rst_sin(22.5), 0);
    /* Half way from 0 to 1, and an eighth of the leaving slope times the two seconds. */
    loaded = load_animated("weights", "CUBICSPLINE", ACCESSOR(7, 5126, 6, SCALAR, ""));
    assert_xyz(second_corner_at(loaded, 2), 1, 0, 0.75);
    assert_near(loaded->parts->bounds.max.z, 0.75, 0);
}

/* The sanitizers also see whether the buffer, which is read for each, is freed for each. */
static void spare_animations_may_share_a_broken_buffer(void **state)
{
    (void)state;
    char json[2048] = "{'asset':{'version':'2.0'},'nodes':[{}],"
                      "'buffers':[{'byteLength':4,'uri':'data:,1'}],"
                      "'bufferViews':[{'buffer':0,'byteLength':4}],"
                      "'accessors':[{'componentType':5126,'count':1,'type':'SCALAR'},"
                      "{'bufferView':0,'componentType':5126,'count':1,'type':'SCALAR'},"
                      "{'componentType':5126,'count':1,'type':'VEC3'}],'animations':[";
    for (int clip = 0; clip < 3; clip++)
        (void)sprintf(strchr(json, '\0'),
                      "{'samplers':[{'input':%d,'output':2}],"
                      "'channels':[{'sampler':0,'target':{'node':0,'path':'scale'}}]}%s",
                      clip > 0, clip < 2 ? "," : "]}");
    for (char *quote = strchr(json, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    const model *loaded = load_text("a.gltf", json);
    assert_int_equal(loaded->clip_count, 3);
    assert_int_equal(loaded->data->channel_count, 1);
    assert_contains(warnings, "its byteLength is 4; drawing without this animation");
}

static void skins_ignore_their_node(void **state)
{
    (void)state;
    const model_part *part =
        load_glb("'nodes':[{'mesh':0,'skin':0,'translation':[9,9,9]},"
                 "{'translation':[5000000.25,0,0],'children':[2]},{'rotation':[0,1,0,1],"
                 "'translation':[0,0,2]}],'skins':[{'joints':[1,2]}],"
                 "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'NORMAL':1,"
                 "'JOINTS_0':2,'WEIGHTS_0':3}}]}],"
                 "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
                 "{'bufferView':1,'componentType':5126,'count':3,'type':'VEC3'},"
                 "{'bufferView':8,'componentType':5121,'count':3,'type':'VEC4'},"
                 "{'bufferView':9,'componentType':5121,'count':3,'type':'VEC4',"
                 "'normalized':true}]",
                 views)
            ->parts;
    assert_xyz(corner_position(part, 0), 5000000.25, 0, 0);
    assert_xyz(corner_position(part, 1), 5000000.25, 0, 1);
    assert_xyz(corner_position(part, 2), 5000000.25, 1, 1);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 1), 1, 0, 0);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 2), sqrt(0.5), 0, sqrt(0.5));
}

static const model *load_lit(const char *light)
{
    char json[1024];
    (void)sprintf(
        json,
        "'extensions':{'KHR_lights_punctual':{'lights':[{%s}]}},'nodes':[{'mesh':0},"
        "{'camera':0,'translation':[0,0,4],'rotation':[0,1,0,1],"
        "'extensions':{'KHR_lights_punctual':{'light':0}}}],"
        "'cameras':[{'type':'perspective','perspective':{'yfov':1,'znear':0.5}}]," PLAIN_MESH
        "'accessors':[" SQUARE "]",
        light);
    return load_glb(json, views);
}

static void cameras_and_lights_are_placed(void **state)
{
    (void)state;
    const model *loaded = load_lit("'type':'spot','intensity':6,'color':[1,0.5,0],'spot':{}");
    assert_near(loaded->cameras->fovy, 180 / RST_PI, 1e-12);
    assert_near(loaded->cameras->transform.m[2][3], 4, 0);
    assert_xyz(loaded->lights->position, 0, 0, 4);
    assert_xyz(loaded->lights->direction, -1, 0, 0);
    assert_near(loaded->lights->color.g, 3 / RST_PI, 1e-6);
    assert_near(loaded->lights->outer_cos, sqrt(0.5), 1e-6);
    loaded = load_lit("'type':'directional','intensity':100000");
    assert_near(loaded->lights->color.r * loaded->light_exposure, 1.5, 1e-5);
}

static void broken_files_name_the_place(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"'nodes':[{'mesh':1}],'meshes':[{}]", "a.glb: nodes[0].mesh: there is no meshes[1]"},
        {"'nodes':[{'scale':[1,'2',3]}]", "nodes[0].scale[1]: expected a number, found a string"},
        {"'nodes':[{},{'children':[2,0]},{'children':[1]}]", "the nodes form a cycle"},
        {"'nodes':[{'mesh':0.5}]", "nodes[0].mesh: expected a whole number, 0 or more"},
        {"'nodes':[{'mesh':1e20}]", "nodes[0].mesh: is above the limit of"},
        {"'nodes':[{'children':[1,1]},{}]", "nodes[1] is already a child of nodes[0]"},
        {ONE_NODE PLAIN_MESH "'accessors':[{'bufferView':14,'componentType':5126,'count':11,"
                             "'type':'VEC3'}]",
         "accessors[0]: its 11 elements end at byte 132 of a view that has 128"},
        {ONE_NODE "'meshes':[{'primitives':[{'attributes':{'POSITION':0},"
                  "'mode':0,'indices':1}]}],'accessors':[" SQUARE
                  ",{'bufferView':3,'componentType':5123,'count':7,'type':'SCALAR'}]",
         "primitives[0]: index 6 is 9, and there are 4 vertices"},
        {ONE_NODE "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'NORMAL':1}}]}],"
                  "'accessors':[" SQUARE
                  ",{'bufferView':1,'componentType':5126,'count':2,'type':'VEC3'}]",
         "NORMAL has 2 elements for 4 vertices"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_glb_refused(cases[i][0], RST_ERROR_FORMAT, cases[i][1]);
    assert_glb_refused("'extensionsRequired':['KHR_materials_unlit','X_one']",
                       RST_ERROR_UNSUPPORTED, "is not supported: X_one");
    const glb_file *file = make_glb("'nodes':[]", views);
    assert_bytes_refused("a.glb", file->bytes, 100, RST_ERROR_FORMAT,
                         "a.glb: offset 100: the file is cut short");
}

static void small_files_cannot_blow_up(void **state)
{
    (void)state;
    assert_glb_refused(ONE_NODE PLAIN_MESH
                       "'accessors':[{'componentType':5126,'count':300000000,'type':'VEC3'}]",
                       RST_ERROR_LIMIT, "unpacks to more than the limit");
    assert_glb_refused(ONE_NODE
                       "'meshes':[{'primitives':[{'attributes':{'POSITION':0},'indices':1}]}],"
                       "'accessors':[{'componentType':5126,'count':500000000,'type':'VEC3'},"
                       "{'bufferView':3,'componentType':5123,'count':3,'type':'SCALAR'}]",
                       RST_ERROR_LIMIT, "primitives[0]: unpacks to more than the limit");
    static char json[1 << 19] =
        PLAIN_MESH "'accessors':[{'componentType':5126,'count':90000,'type':'VEC3'}],'nodes':[{}";
    char *end = strchr(json, '\0');
    for (int i = 0; i < 34000; i++)
        end += sprintf(end, ",{'mesh':0}");
    *end = ']';
    assert_glb_refused(json, RST_ERROR_LIMIT, "a.glb: its instances add up to more than the limit");
}

static void deep_trees_need_no_stack(void **state)
{
    (void)state;
    static char json[1 << 20] = PLAIN_MESH "'accessors':[" SQUARE "],'nodes':[{'mesh':0}";
    char *end = strchr(json, '\0');
    for (int i = 0; i < 20000; i++)
        end += sprintf(end, ",{'children':[%d],'translation':[1,0,0]}", i);
    *end = ']';
    assert_xyz(corner_position(load_glb(json, views)->parts, 0), 20000, 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nodes_form_a_tree),
        cmocka_unit_test(every_mode_is_drawn),
        cmocka_unit_test(accessors_are_interleaved_normalized_and_sparse),
        cmocka_unit_test(buffers_come_from_uris),
        cmocka_unit_test(materials_have_maps_and_tangents),
        cmocka_unit_test(animations_interpolate),
        cmocka_unit_test(spare_animations_may_share_a_broken_buffer),
        cmocka_unit_test(skins_ignore_their_node),
        cmocka_unit_test(cameras_and_lights_are_placed),
        cmocka_unit_test(broken_files_name_the_place),
        cmocka_unit_test(small_files_cannot_blow_up),
        cmocka_unit_test(deep_trees_need_no_stack),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
