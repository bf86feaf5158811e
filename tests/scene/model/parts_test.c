/* Reading, making, copying and posing models. */
#include "scene/model/arm.h"
#include "support/near.h"

static void parts_and_nodes_are_those_of_the_file(void **state)
{
    (void)state;
    rst_model *arm = load_arm();
    const rst_model_info info = rst_model_describe(arm);
    assert_string_equal(info.format, "gltf");
    assert_true(info.part_count == 2 && info.node_count == 2 && info.clip_count == 2);
    assert_string_equal(info.clips[1].name, "grow");
    assert_near(info.clips[1].duration, 2, 0);
    assert_vec3(info.min, -1, -1, 0, 0);
    assert_vec3(info.max, 4, 1, 0, 0);

    const rst_part hand = rst_model_part(arm, 1);
    assert_int_equal(hand.mesh->vertex_count, 3);
    assert_int_equal(hand.node, rst_model_find_node(arm, "hand"));
    assert_near(hand.material->color.g, 1, 0);
    assert_mat4(hand.transform, moved(3, 0, 0), 0);
    assert_true(rst_model_part(arm, 0).cull_back && !hand.cull_back && !hand.blended);
    assert_true(rst_model_node(arm, 0).parent == RST_NO_NODE && rst_model_node(arm, 1).parent == 0);

    assert_null(rst_model_part(arm, 2).mesh);
    assert_null(rst_model_node(arm, 2).name);
    assert_true(rst_model_find_node(arm, "foot") == RST_NO_NODE);
    assert_int_equal(rst_model_describe(NULL).part_count, 0);
    rst_model_destroy(arm);
}

static double top_in_pose(rst_model *arm, const char *animation, double time)
{
    assert_ok(rst_model_pose(arm, &(rst_pose){animation, time}, NULL));
    return rst_model_describe(arm).max.y;
}

static void a_clip_is_chosen_by_name_or_number(void **state)
{
    (void)state;
    rst_model *arm = load_arm();
    assert_near(top_in_pose(arm, "lift", 1), 3, 0);
    assert_near(top_in_pose(arm, "2", 1), 1.5, 0);
    assert_near(top_in_pose(arm, NULL, 1), 3.5, 0);
    assert_near(top_in_pose(arm, "none", 1), 1, 0);
    assert_near(top_in_pose(arm, "lift", INFINITY), 5, 0);
    assert_near(top_in_pose(arm, "lift", -1), 1, 0);
    rst_model_destroy(arm);
}

static void a_placed_node_takes_its_children_along_for_one_pose(void **state)
{
    (void)state;
    rst_model *arm = load_arm();
    const rst_node_pose mirrored = {0, rst_mat4_scaling((rst_vec3){-1, 1, 1})};
    assert_ok(rst_model_pose(arm, &(rst_pose){"lift", 1, &mirrored, 1}, NULL));
    const rst_node hand = rst_model_node(arm, 1);
    assert_mat4(hand.to_parent, moved(3, 2, 0), 0);
    assert_vec3(rst_mat4_transform_point(hand.to_model, (rst_vec3){0}), -3, 2, 0, 0);
    assert_true(rst_model_part(arm, 1).mirrored);

    const rst_node_pose lowered = {1, moved(0, -7, 0)};
    assert_ok(rst_model_pose(arm, &(rst_pose){"lift", 1, &lowered, 1}, NULL));
    assert_mat4(rst_model_part(arm, 1).transform, lowered.to_parent, 0);
    assert_near(top_in_pose(arm, "lift", 1), 3, 0);
    rst_model_destroy(arm);
}

static void a_refused_pose_changes_nothing(void **state)
{
    (void)state;
    rst_model *arm = load_arm();
    rst_error error;
    assert_near(top_in_pose(arm, "lift", 1), 3, 0);
    assert_fails(rst_model_pose(arm, &(rst_pose){"3"}, &error), &error, "1 \"lift\", 2 \"grow\"");
    assert_fails(rst_model_pose(arm, &(rst_pose){.time = NAN}, &error), &error, "a time");
    assert_fails(rst_model_pose(arm, &(rst_pose){.node_count = 1}, &error), &error, "nodes");
    assert_fails(rst_model_pose(arm, &(rst_pose){NULL, 0, &(rst_node_pose){2}, 1}, &error), &error,
                 "no node 2");
    assert_fails(rst_model_pose(NULL, NULL, &error), &error, "needs a model");
    assert_near(rst_model_describe(arm).max.y, 3, 0);
    rst_model_destroy(arm);
}

static void a_copy_has_its_own_pose_and_outlives_its_source(void **state)
{
    (void)state;
    rst_model *arm = load_arm();
    rst_model *copy = NULL;
    assert_near(top_in_pose(arm, "grow", 2), 2, 0);
    assert_ok(rst_model_copy(arm, &copy, NULL));
    assert_near(rst_model_describe(copy).max.y, 1, 0);
    assert_ptr_equal(rst_model_part(copy, 0).mesh, rst_model_part(arm, 0).mesh);
    assert_near(top_in_pose(copy, "grow", 1), 1.5, 0);
    const float *positions = rst_model_part(arm, 1).mesh->attributes[RST_SLOT_POSITION].data;
    assert_near(positions[7], 2, 0);
    rst_model_destroy(arm);
    assert_near(top_in_pose(copy, NULL, 2), 6, 0);
    rst_model_destroy(copy);
}

static void a_mesh_is_copied_and_measured_by_what_it_draws(void **state)
{
    (void)state;
    /* Flat positions with a gap after each. The indices leave the last out. */
    float positions[][3] = {{0, 0, 9}, {2, 0, 9}, {0, 1, 9}, {50, 50, 9}};
    uint16_t indices[] = {0, 1, 2};
    const rst_mesh mesh = {.vertex_count = 4,
                           .attributes = {{positions, 2, sizeof positions[0]}},
                           .indices16 = indices,
                           .index_count = 3};
    rst_model *made = NULL;
    assert_ok(rst_model_from_mesh(&(rst_mesh_desc){&mesh, .origin = {1e9, 0, 0}}, &made, NULL));
    memset(positions, 0, sizeof positions);
    memset(indices, 0, sizeof indices);
    assert_vec3(rst_model_describe(made).max, 1e9 + 2, 1, 0, 0);
    const rst_mesh *kept = rst_model_part(made, 0).mesh;
    assert_int_equal(kept->indices[2], 2);
    assert_near(((const float *)kept->attributes[RST_SLOT_POSITION].data)[3], 2, 0);
    rst_model_destroy(made);
}

static void assert_mesh_refused(rst_mesh_desc desc, const char *message)
{
    rst_error error;
    rst_model *made = NULL;
    assert_fails(rst_model_from_mesh(&desc, &made, &error), &error, message);
    assert_null(made);
}

static void what_makes_no_model_is_refused(void **state)
{
    (void)state;
    const float xyz[9] = {0};
    const uint32_t indices[] = {0, 1, 3};
    const rst_mode mode = RST_MODE_TRIANGLES;
    assert_mesh_refused((rst_mesh_desc){0}, "a mesh is needed");
    assert_mesh_refused((rst_mesh_desc){&(rst_mesh){mode, 3}}, "no positions");
    assert_mesh_refused((rst_mesh_desc){&(rst_mesh){mode, 3, {{xyz, 5}}}}, "1 to 4 components");
    assert_mesh_refused((rst_mesh_desc){&(rst_mesh){mode, 3, {{xyz, 3}}, .index_count = 3}},
                        "one list of indices");
    assert_mesh_refused((rst_mesh_desc){&(rst_mesh){mode, 3, {{xyz, 3}}, indices, NULL, 3}},
                        "index 2 is 3");
    assert_mesh_refused((rst_mesh_desc){&(rst_mesh){mode, 3, {{xyz, 3}}}, .origin.y = NAN},
                        "origin");

    rst_error error;
    rst_model *made = NULL;
    assert_fails(rst_model_from_shape(RST_SHAPE_CONE, 2, &made, &error), &error, "512");
    assert_fails(rst_model_copy(NULL, &made, &error), &error, "needs a model");
    assert_fails(rst_model_load(NULL, &made, &error), &error, "needs a path");
    assert_fails(rst_model_load(&(rst_load_desc){.data = "{}", .size = 2}, &made, &error), &error,
                 "is a scene file");
    assert_fails(rst_model_load(&(rst_load_desc){ARM_PATH, .variant = "red"}, &made, &error),
                 &error, "no variant \"red\"");
    assert_null(made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(parts_and_nodes_are_those_of_the_file),
        cmocka_unit_test(a_clip_is_chosen_by_name_or_number),
        cmocka_unit_test(a_placed_node_takes_its_children_along_for_one_pose),
        cmocka_unit_test(a_refused_pose_changes_nothing),
        cmocka_unit_test(a_copy_has_its_own_pose_and_outlives_its_source),
        cmocka_unit_test(a_mesh_is_copied_and_measured_by_what_it_draws),
        cmocka_unit_test(what_makes_no_model_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
