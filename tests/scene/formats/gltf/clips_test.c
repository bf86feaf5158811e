/* KHR_animation_pointer, and clips that are broken. */
#include "support/loading.h"
#include "support/scene_fixture.h"

#include <stdio.h>

enum { VECTORS = 2, ROTATIONS, WEIGHT_PAIRS, SINGLE_WEIGHTS, OUT_OF_BOUNDS };

#define POINTER(text)                                                                              \
    "{'sampler':0,'target':{'path':'pointer','extensions':{'KHR_animation_pointer':{"              \
    "'pointer':'" text "'}}}}"
#define PATH(name) "{'sampler':0,'target':{'node':0,'path':'" name "'}}"

static const glb_view views[16] = {
    [0] = {.floats = {1, 0, 0, 0, 1, 0, 0, 0, 0}},
    [1] = {.floats = {0, 2}},
    [2] = {.floats = {1, 0, 0, 5, 0, 0}},
    [3] = {.floats = {0, 0, 0, 1, 0, 0, 1, 0}},
    [4] = {.floats = {0, 0, 2, 6}},
    [5] = {.floats = {0, 0, 1}},
};

typedef struct clip {
    const char *name, *channels;
    int output;
} clip;

/* A triangle whose first corner is (1, 0, 0). Its two morph targets move that along x and z. The
 * clips end with one that has no name. */
static model *load_clips(const clip *clips)
{
    char json[4096] =
        "'extensionsUsed':['KHR_animation_pointer'],'nodes':[{'mesh':0}],'meshes':[{'primitives':"
        "[{'attributes':{'POSITION':0},'targets':[{'POSITION':0},{'POSITION':7}]}]}],"
        "'accessors':[{'bufferView':0,'componentType':5126,'count':3,'type':'VEC3'},"
        "{'bufferView':1,'componentType':5126,'count':2,'type':'SCALAR'},"
        "{'bufferView':2,'componentType':5126,'count':2,'type':'VEC3'},"
        "{'bufferView':3,'componentType':5126,'count':2,'type':'VEC4'},"
        "{'bufferView':4,'componentType':5126,'count':4,'type':'SCALAR'},"
        "{'bufferView':1,'componentType':5126,'count':2,'type':'SCALAR'},"
        "{'bufferView':2,'componentType':5126,'count':999,'type':'VEC3'},"
        "{'bufferView':5,'componentType':5126,'count':3,'type':'VEC3'}],'animations':[";
    for (; clips->name; clips++)
        (void)snprintf(strchr(json, '\0'), sizeof json - strlen(json),
                       "{'name':'%s','samplers':[{'input':1,'output':%d}],'channels':[%s]}%s",
                       clips->name, clips->output, clips->channels, clips[1].name ? "," : "]");
    const glb_file *file = make_glb(json, views);
    write_bytes("a.glb", file->bytes, file->size);
    return load_bytes("a.glb", file->bytes, file->size);
}

static rst_vec3 corner_at(model *posed, const char *animation, double time)
{
    assert_int_equal(rst_model_pose(posed, &(rst_pose){animation, time}, NULL), RST_OK);
    return corner_position(posed->parts, 0);
}

static void pointers_move_nodes(void **state)
{
    (void)state;
    model *loaded = load_clips((clip[]){{"move", POINTER("/nodes/0/translation"), VECTORS},
                                        {"turn", POINTER("/nodes/0/rotation"), ROTATIONS},
                                        {"grow", POINTER("/nodes/0/scale"), VECTORS},
                                        {"morph", POINTER("/nodes/0/weights"), WEIGHT_PAIRS},
                                        {"second", POINTER("/nodes/0/weights/1"), SINGLE_WEIGHTS},
                                        {0}});
    assert_string_equal(warnings, "");
    assert_near(loaded->duration, 2, 0);
    assert_xyz(corner_at(loaded, "move", 1), 4, 0, 0);
    assert_xyz(corner_at(loaded, "turn", 1), 0, 1, 0);
    assert_xyz(corner_at(loaded, "grow", 1), 3, 0, 0);
    assert_xyz(corner_at(loaded, "morph", 1), 2, 0, 3);
    assert_xyz(corner_at(loaded, "second", 1), 1, 0, 1);
}

static void one_warning_names_the_other_targets(void **state)
{
    (void)state;
    model *loaded = load_clips((clip[]){
        {"a", POINTER("/materials/0/emissiveFactor") "," PATH("translation"), VECTORS},
        {"b", POINTER("/materials/0/emissiveFactor") "," POINTER("/nodes/0/extras/x"), VECTORS},
        {0}});
    assert_contains(warnings, "animating /materials/0/emissiveFactor, /nodes/0/extras/x\n");
    assert_string_equal(strchr(warnings, '\n'), "\n");
    assert_xyz(corner_at(loaded, NULL, 1), 4, 0, 0);
}

static void assert_unplayable(model *posed, rst_pose pose, const char *cause)
{
    rst_error error;
    assert_int_equal(rst_model_pose(posed, &pose, &error), RST_ERROR_FORMAT);
    assert_contains(error.message, "a.glb: ");
    assert_contains(error.message, cause);
}

static void a_broken_clip_fails_only_when_played(void **state)
{
    (void)state;
    static const struct {
        clip broken;
        const char *cause;
    } cases[] = {
        {{"bad", PATH("scale"), OUT_OF_BOUNDS}, "its 999 elements end at byte"},
        {{"bad", PATH("scale") "," PATH("rotation"), VECTORS}, "needs elements of 4 numbers"},
        {{"bad", "{'sampler':0,'target':{'node':8,'path':'scale'}}", VECTORS}, "no nodes[8]"},
        {{"bad", POINTER("/nodes/1/scale"), VECTORS}, "nothing at /nodes/1/scale"},
        {{"bad", POINTER("/nodes/0/weights/2"), SINGLE_WEIGHTS}, "nothing at /nodes/0/weights/2"},
        {{"bad", "7", VECTORS}, "animations[0].channels[0]"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        model *loaded =
            load_clips((clip[]){cases[i].broken, {"good", PATH("translation"), VECTORS}, {0}});
        assert_contains(warnings, cases[i].cause);
        assert_xyz(corner_at(loaded, NULL, 0), 2, 0, 0);
        assert_xyz(corner_at(loaded, "2", 1), 4, 0, 0);
        assert_xyz(corner_at(loaded, "none", 1), 1, 0, 0);
        assert_unplayable(loaded, (rst_pose){"bad"}, cases[i].cause);
        assert_unplayable(loaded, (rst_pose){"1"}, cases[i].cause);
        assert_unplayable(loaded, (rst_pose){.time = 1}, cases[i].cause);
    }
}

static rst_status try_frame(const char *keys, rst_render_options options)
{
    fixture f;
    open_scene(&f, "{'size':[8,8],'objects':[{'model':'a.glb'%s}]}", keys);
    rst_error error;
    const rst_status status = rst_renderer_draw(f.renderer, &options, &f.frame, &error);
    if (status != RST_OK)
        assert_contains(error.message, "a.glb: accessors[6]");
    close_scene(&f);
    return status;
}

static void a_frame_that_plays_a_broken_clip_fails(void **state)
{
    (void)state;
    const clip good = {"good", PATH("scale"), VECTORS};
    const clip bad = {"bad", PATH("scale"), OUT_OF_BOUNDS};
    const rst_render_options later = {.has_time = true, .time = 1};
    (void)load_clips((clip[]){bad, good, {0}});
    assert_int_equal(try_frame("", (rst_render_options){0}), RST_OK);
    assert_int_equal(try_frame("", later), RST_ERROR_FORMAT);
    assert_int_equal(try_frame(",'animation':'good'", later), RST_OK);
    (void)load_clips((clip[]){good, bad, {0}});
    assert_int_equal(try_frame("", later), RST_OK);
    assert_int_equal(try_frame("", (rst_render_options){.animation = "2"}), RST_ERROR_FORMAT);
    assert_int_equal(try_frame(",'animation':'bad'", later), RST_ERROR_FORMAT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pointers_move_nodes),
        cmocka_unit_test(one_warning_names_the_other_targets),
        cmocka_unit_test(a_broken_clip_fails_only_when_played),
        cmocka_unit_test(a_frame_that_plays_a_broken_clip_fails),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
