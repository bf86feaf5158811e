#include <rastrum/camera.h>

#include "support/near.h"

static const rst_vec3 x_axis = {1, 0, 0};
static const rst_vec3 y_axis = {0, 1, 0};
static const rst_vec3 z_axis = {0, 0, 1};
static const rst_vec3 p = {1, 2, 3};

static void vectors_work_at_any_magnitude(void **state)
{
    (void)state;
    assert_vec3(rst_vec3_cross(x_axis, y_axis), 0, 0, 1, 0);
    assert_vec3(rst_vec3_sub(rst_vec3_add(p, p), z_axis), 2, 4, 5, 0);
    assert_vec3(rst_vec3_lerp(p, x_axis, 0.25), 1, 1.5, 2.25, 0);
    assert_near(rst_vec3_dot(p, p), 14, 0);
    for (int exponent = -1070; exponent <= 1020; exponent += 10) {
        const rst_vec3 v = rst_vec3_scale((rst_vec3){3, 0, -4}, ldexp(1, exponent));
        assert_near(rst_vec3_length(v), ldexp(5, exponent), 0);
        assert_vec3(rst_vec3_normalize(v), 0.6, 0, -0.8, 0);
    }
    assert_vec3(rst_vec3_normalize((rst_vec3){0, 0, 0}), 0, 0, 0, 0);
    assert_vec3(rst_vec3_normalize((rst_vec3){NAN, 1, 0}), 0, 0, 0, 0);
    assert_vec3(rst_vec3_normalize((rst_vec3){1, INFINITY, 0}), 0, 0, 0, 0);
}

static void each_transform_moves_a_point(void **state)
{
    (void)state;
    assert_vec3(rst_mat4_transform_point(rst_mat4_translation(p), p), 2, 4, 6, 0);
    assert_vec3(rst_mat4_transform_direction(rst_mat4_translation(p), p), 1, 2, 3, 0);
    assert_vec3(rst_mat4_transform_point(rst_mat4_scaling(p), p), 1, 4, 9, 0);
    assert_vec3(rst_mat4_transform_point(rst_mat4_shear(1, 2, 3, 4, 5, 6), p), 9, 17, 20, 0);
    assert_vec3(rst_mat4_transform_point(rst_mat4_rotation(90, x_axis), p), 1, -3, 2, 0);
    assert_vec3(rst_mat4_transform_point(rst_mat4_rotation(90, y_axis), p), 3, 2, -1, 0);
    assert_vec3(rst_mat4_transform_point(rst_mat4_rotation(90, z_axis), p), -2, 1, 3, 0);
    const rst_mat4 third_turn = rst_mat4_rotation(120, (rst_vec3){5, 5, 5});
    assert_vec3(rst_mat4_transform_point(third_turn, p), 3, 1, 2, 2e-15);
    assert_mat4(rst_mat4_rotation(33, (rst_vec3){0, 0, 0}), rst_mat4_identity(), 0);
}

static void the_right_hand_factor_acts_first(void **state)
{
    (void)state;
    const rst_mat4 m = rst_mat4_multiply(rst_mat4_translation(p), rst_mat4_scaling(p));
    assert_vec3(rst_mat4_transform_point(m, p), 2, 6, 12, 0);
    const rst_mat4 rotation = rst_mat4_rotation(40, p);
    const rst_mat4 trs = rst_mat4_multiply(rst_mat4_translation(z_axis),
                                           rst_mat4_multiply(rotation, rst_mat4_scaling(p)));
    assert_mat4(rst_mat4_from_trs(z_axis, rst_quat_rotation(40, p), p), trs, 1e-15);
    assert_mat4(rst_mat4_transpose(rotation), rst_mat4_rotation(-40, p), 0);
}

static void the_inverse_undoes_at_any_scale(void **state)
{
    (void)state;
    const rst_mat4 m = rst_mat4_multiply(rst_mat4_frustum(-1, 2, -3, 1, 1, 9),
                                         rst_mat4_from_trs(p, rst_quat_rotation(70, p), p));
    rst_mat4 inverse;
    for (int exponent = -200; exponent <= 200; exponent += 50) {
        const rst_vec3 factors = rst_vec3_scale(p, pow(10, exponent));
        const rst_mat4 scaled = rst_mat4_multiply(m, rst_mat4_scaling(factors));
        assert_true(rst_mat4_inverse(scaled, &inverse));
        assert_mat4(rst_mat4_multiply(scaled, inverse), rst_mat4_identity(), 1e-14);
    }
    const rst_vec3 site = {500000, 6000000, 100};
    const rst_mat4 survey =
        rst_mat4_multiply(rst_mat4_perspective(45, 1, 0.01, 100),
                          rst_mat4_look_at(rst_vec3_add(site, p), site, z_axis));
    assert_true(rst_mat4_inverse(survey, &inverse));
    const rst_vec3 back = rst_mat4_transform_point(inverse, rst_mat4_transform_point(survey, site));
    assert_vec3(back, site.x, site.y, site.z, 1e-4);
}

static void a_singular_matrix_has_no_inverse(void **state)
{
    (void)state;
    const rst_mat4 flat = rst_mat4_scaling((rst_vec3){1, 0, 1});
    const rst_mat4 singular[] = {
        flat,
        {{{1, 2, 3, 4}, {5, 6, 7, 8}, {9, 10, 11, 12}, {13, 14, 15, 16}}},
        {{{0.1, 0.2, 0.3, 0}, {0.4, 0.5, 0.6, 0}, {0.7, 0.8, 0.9, 0}, {0, 0, 0, 1}}},
        rst_mat4_translation((rst_vec3){NAN, 0, 0}),
        rst_mat4_scaling((rst_vec3){INFINITY, 1, 1}),
    };
    for (size_t i = 0; i < sizeof singular / sizeof *singular; i++) {
        rst_mat4 untouched = flat;
        assert_false(rst_mat4_inverse(singular[i], &untouched));
        assert_mat4(untouched, flat, 0);
    }
}

static rst_vec3 normal_under(rst_mat4 m, rst_vec3 normal)
{
    return rst_mat3_transform(rst_mat4_normal_matrix(m), normal);
}

static void normals_go_through_the_inverse_transpose(void **state)
{
    (void)state;
    for (int sign = -1; sign <= 1; sign += 2) {
        const rst_mat4 m = rst_mat4_from_trs(p, rst_quat_rotation(25, p), (rst_vec3){sign, 5, 2});
        rst_mat4 inverse;
        assert_true(rst_mat4_inverse(m, &inverse));
        const rst_vec3 n =
            rst_vec3_normalize(rst_mat4_transform_direction(rst_mat4_transpose(inverse), p));
        assert_vec3(rst_vec3_normalize(normal_under(m, p)), n.x, n.y, n.z, 1e-15);
        assert_true(rst_mat4_mirrors(m) == (sign < 0));
    }
}

static void normals_survive_extreme_and_singular_matrices(void **state)
{
    (void)state;
    for (int exponent = -300; exponent <= 300; exponent += 100) {
        const double s = pow(10, exponent);
        const rst_mat4 m = rst_mat4_from_trs(p, rst_quat_rotation(90, z_axis), (rst_vec3){s, s, s});
        assert_vec3(normal_under(m, p), -2, 1, 3, 2e-15);
        assert_true(rst_mat4_mirrors(rst_mat4_scaling((rst_vec3){s, -s, s})));
    }
    assert_vec3(normal_under(rst_mat4_scaling((rst_vec3){4, 0, 4}), p), 0, 2, 0, 0);
    assert_vec3(normal_under(rst_mat4_scaling((rst_vec3){0, 0, 0}), p), 1, 2, 3, 0);
    assert_vec3(normal_under(rst_mat4_scaling((rst_vec3){1, NAN, 1}), p), 1, 2, 3, 0);
}

static void quaternions_match_matrices(void **state)
{
    (void)state;
    const rst_quat a = rst_quat_rotation(50, p);
    const rst_quat b = rst_quat_rotation(-170, x_axis);
    assert_mat4(rst_mat4_from_quat(rst_quat_multiply(a, b)),
                rst_mat4_multiply(rst_mat4_rotation(50, p), rst_mat4_rotation(-170, x_axis)),
                1e-15);
    assert_mat4(rst_mat4_from_quat(rst_quat_conjugate(a)), rst_mat4_rotation(-50, p), 1e-15);
    assert_vec3(rst_quat_rotate((rst_quat){0, 0, 1e200, 1e200}, p), -2, 1, 3, 2e-15);
    assert_vec3(rst_quat_rotate((rst_quat){0, 0, 0, 0}, p), 1, 2, 3, 0);
}

static void slerp_is_steady_and_takes_the_short_way(void **state)
{
    (void)state;
    const rst_quat from = rst_quat_rotation(10, p);
    for (int i = 0; i <= 8; i++) {
        const double t = i / 8.0;
        const rst_quat forth = rst_quat_slerp(from, rst_quat_rotation(130, p), t);
        assert_mat4(rst_mat4_from_quat(forth), rst_mat4_rotation(10 + 120 * t, p), 1e-14);
        const rst_quat back = rst_quat_slerp(from, rst_quat_rotation(330, p), t);
        assert_mat4(rst_mat4_from_quat(back), rst_mat4_rotation(10 - 40 * t, p), 1e-14);
        const rst_quat still = rst_quat_slerp(from, from, t);
        assert_mat4(rst_mat4_from_quat(still), rst_mat4_rotation(10, p), 1e-14);
    }
}

static void the_stack_saves_restores_and_has_ends(void **state)
{
    (void)state;
    rst_matrix_stack stack;
    rst_matrix_stack_init(&stack);
    rst_matrix_stack_multiply(&stack, rst_mat4_scaling(p));
    for (int i = 0; i < RST_MATRIX_STACK_DEPTH; i++) {
        assert_true(rst_matrix_stack_push(&stack));
        rst_matrix_stack_multiply(&stack, rst_mat4_translation(z_axis));
    }
    assert_false(rst_matrix_stack_push(&stack));
    for (int i = RST_MATRIX_STACK_DEPTH; i > 0; i--) {
        assert_near(stack.top.m[2][3], 3 * i, 0);
        assert_true(rst_matrix_stack_pop(&stack));
    }
    assert_false(rst_matrix_stack_pop(&stack));
    assert_mat4(stack.top, rst_mat4_scaling(p), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vectors_work_at_any_magnitude),
        cmocka_unit_test(each_transform_moves_a_point),
        cmocka_unit_test(the_right_hand_factor_acts_first),
        cmocka_unit_test(the_inverse_undoes_at_any_scale),
        cmocka_unit_test(a_singular_matrix_has_no_inverse),
        cmocka_unit_test(normals_go_through_the_inverse_transpose),
        cmocka_unit_test(normals_survive_extreme_and_singular_matrices),
        cmocka_unit_test(quaternions_match_matrices),
        cmocka_unit_test(slerp_is_steady_and_takes_the_short_way),
        cmocka_unit_test(the_stack_saves_restores_and_has_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
