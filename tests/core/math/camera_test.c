#include <rastrum/camera.h>

#include "support/near.h"

static const rst_vec3 origin = {0, 0, 0};
static const rst_vec3 y_axis = {0, 1, 0};
static const rst_rect viewport = {10, 20, 200, 100};

static rst_vec3 apply(rst_mat4 m, double x, double y, double z)
{
    return rst_mat4_transform_point(m, (rst_vec3){x, y, z});
}

static rst_vec3 projected(rst_mat4 m, rst_rect to, double x, double y, double z)
{
    rst_vec3 window;
    assert_true(rst_project(m, to, (rst_vec3){x, y, z}, &window));
    return window;
}

static void perspective_has_the_worked_values(void **state)
{
    (void)state;
    const rst_mat4 m = rst_mat4_perspective(90, 1, 1, 11);
    const rst_mat4 expected = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1.2, -2.2}, {0, 0, -1, 0}}};
    assert_mat4(m, expected, 0);
    assert_vec3(projected(m, viewport, 0, 0, -1), 110, 70, 0, 1e-15);
    assert_vec3(projected(m, viewport, 11, -11, -11), 210, 20, 1, 1e-15);
    assert_mat4(rst_mat4_perspective(90, 2, 3, 11), rst_mat4_frustum(-6, 6, -3, 3, 3, 11), 0);
    assert_mat4(rst_mat4_perspective(60, 2, 3, INFINITY), rst_mat4_perspective(60, 2, 3, 1e30),
                1e-15);
}

static void a_volume_becomes_the_unit_cube(void **state)
{
    (void)state;
    const rst_mat4 frustum = rst_mat4_frustum(-1, 3, 2, 4, 2, 10);
    assert_vec3(apply(frustum, -1, 2, -2), -1, -1, -1, 0);
    assert_vec3(apply(frustum, 15, 20, -10), 1, 1, 1, 0);
    const rst_mat4 ortho = rst_mat4_ortho(-1, 3, 2, 4, 2, 10);
    assert_vec3(apply(ortho, -1, 2, -2), -1, -1, -1, 0);
    assert_vec3(apply(ortho, 3, 4, -10), 1, 1, 1, 0);
    assert_vec3(apply(rst_mat4_ortho_2d(0, 64, 32, 0), 16, 0, 0.5), -0.5, 1, -0.5, 0);
}

static void a_pinhole_puts_points_where_its_equations_do(void **state)
{
    (void)state;
    const rst_mat4 m = rst_mat4_pinhole((rst_intrinsics){500, 400, 300, 200}, 640, 480, 2, 9);
    const rst_vec3 window = projected(m, (rst_rect){0, 0, 640, 480}, 0.5, 0.25, -2);
    assert_vec3(window, 300 + 500 * 0.25, 480 - (200 - 400 * 0.125), 0, 1e-12);
    assert_near(rst_fov_from_focal_length(18, 36), 90, 0);
    assert_near(rst_fov_from_focal_length(50, 24), 26.9914665616, 1e-9);
    assert_near(rst_focal_length_from_fov(26.9914665616, 24), 50, 1e-9);
}

static void look_at_is_always_a_true_view(void **state)
{
    (void)state;
    const rst_mat4 side = rst_mat4_look_at((rst_vec3){5, 1, 0}, y_axis, (rst_vec3){1, 3, 0});
    assert_vec3(apply(side, 0, 3, -1), 1, 2, -5, 0);
    assert_mat4(rst_mat4_look_at(origin, origin, y_axis), rst_mat4_identity(), 0);
    for (int pitch = -90; pitch <= 90; pitch += 45) {
        const rst_orbit orbit = {.distance = 2, .pitch = pitch};
        const rst_vec3 eye = rst_orbit_eye(orbit);
        assert_mat4(rst_mat4_look_at(eye, origin, eye), rst_mat4_orbit(orbit), 1e-15);
        assert_mat4(rst_mat4_look_at(eye, origin, origin), rst_mat4_orbit(orbit), 1e-15);
    }
}

static void an_orbit_looks_at_its_target(void **state)
{
    (void)state;
    const rst_orbit orbit = {.target = {1, 2, 3}, .distance = 7, .yaw = 130, .pitch = 25};
    assert_mat4(rst_mat4_orbit(orbit), rst_mat4_look_at(rst_orbit_eye(orbit), orbit.target, y_axis),
                1e-14);
    assert_vec3(rst_orbit_eye((rst_orbit){.distance = 2, .yaw = 90}), 2, 0, 0, 0);
    const rst_mat4 rolled = rst_mat4_orbit((rst_orbit){.distance = 2, .yaw = 90, .roll = 90});
    assert_vec3(apply(rolled, 0, 1, 0), 1, 0, -2, 0);
}

static double drawn_length(rst_mat4 view, int axis)
{
    return hypot(view.m[0][axis], view.m[1][axis]);
}

static void drawing_office_views_shorten_the_axes_as_named(void **state)
{
    (void)state;
    for (int axis = 0; axis < 3; axis++) {
        assert_near(drawn_length(rst_mat4_isometric(), axis), sqrt(2.0 / 3), 1e-15);
        assert_near(drawn_length(rst_mat4_dimetric(0.5), axis), sqrt(8) / (axis < 2 ? 3 : 6),
                    1e-15);
    }
    assert_vec3(apply(rst_mat4_isometric(), 1, 1, 1), 0, 0, sqrt(3), 1e-15);
    assert_vec3(apply(rst_mat4_cavalier(30), 1, 2, -2), 1 + sqrt(3), 3, -2, 1e-15);
    assert_vec3(apply(rst_mat4_cabinet(90), 1, 2, -2), 1, 3, -2, 0);
}

static void unproject_undoes_project(void **state)
{
    (void)state;
    const rst_mat4 m = rst_mat4_multiply(rst_mat4_frustum(-1, 2, -1, 1, 1, 20),
                                         rst_mat4_look_at((rst_vec3){3, 4, 5}, origin, y_axis));
    rst_vec3 point;
    assert_true(rst_unproject(m, viewport, projected(m, viewport, 1, -2, 0.5), &point));
    assert_vec3(point, 1, -2, 0.5, 1e-13);
    assert_false(rst_project(m, viewport, (rst_vec3){6, 8, 10}, &point));
    assert_false(rst_unproject(rst_mat4_scaling(origin), viewport, origin, &point));
    assert_false(rst_unproject(m, (rst_rect){0, 0, 0, 0}, origin, &point));
}

static void parallel_lines_meet_at_the_vanishing_point(void **state)
{
    (void)state;
    const rst_mat4 view = rst_mat4_orbit((rst_orbit){.distance = 3, .yaw = 45});
    const rst_mat4 m = rst_mat4_multiply(rst_mat4_perspective(90, 2, 1, 9), view);
    rst_vec2 point;
    for (int sign = -1; sign <= 1; sign += 2) {
        assert_true(rst_vanishing_point(m, viewport, (rst_vec3){0, 0, sign}, &point));
        assert_near(point.x, 160, 1e-12);
        assert_near(point.y, 70, 1e-12);
    }
    assert_false(rst_vanishing_point(m, viewport, y_axis, &point));
    assert_false(rst_vanishing_point(m, viewport, (rst_vec3){1, 0, -1}, &point));
    assert_false(rst_vanishing_point(view, viewport, (rst_vec3){1, 2, 3}, &point));
}

static void a_homography_takes_corners_to_corners(void **state)
{
    (void)state;
    const rst_vec2 square[] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    const rst_vec2 kite[] = {{0, 0}, {1, 0}, {0, 1}, {2, 2}};
    const double worked[9] = {2, 0, 0, 0, 2, 0, -1, -1, 3};
    rst_mat3 h;
    assert_true(rst_mat3_homography(square, kite, &h));
    for (int i = 0; i < 9; i++)
        assert_near(h.m[i / 3][i % 3] * 3, worked[i], 1e-15);

    const rst_vec2 from[] = {{103, 40}, {610, 92}, {555, 470}, {20, 380}};
    const rst_vec2 to[] = {{-3, 7}, {9, 8}, {4, -1}, {0.5, 0.25}};
    assert_true(rst_mat3_homography(from, to, &h));
    for (int i = 0; i < 4; i++) {
        const rst_vec3 v = rst_mat3_transform(h, (rst_vec3){from[i].x, from[i].y, 1});
        assert_vec3(rst_vec3_scale(v, 1 / v.z), to[i].x, to[i].y, 1, 1e-13);
    }
}

static void three_corners_on_a_line_give_no_homography(void **state)
{
    (void)state;
    const rst_vec2 square[] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    for (int apart = 0; apart < 4; apart++) {
        rst_vec2 flat[] = {{0.1, 0.3}, {0.2, 0.6}, {0.7, 2.1}, {1.1, 3.3}};
        flat[apart].x = 5;
        rst_mat3 h;
        assert_false(rst_mat3_homography(square, flat, &h));
        assert_false(rst_mat3_homography(flat, square, &h));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(perspective_has_the_worked_values),
        cmocka_unit_test(a_volume_becomes_the_unit_cube),
        cmocka_unit_test(a_pinhole_puts_points_where_its_equations_do),
        cmocka_unit_test(look_at_is_always_a_true_view),
        cmocka_unit_test(an_orbit_looks_at_its_target),
        cmocka_unit_test(drawing_office_views_shorten_the_axes_as_named),
        cmocka_unit_test(unproject_undoes_project),
        cmocka_unit_test(parallel_lines_meet_at_the_vanishing_point),
        cmocka_unit_test(a_homography_takes_corners_to_corners),
        cmocka_unit_test(three_corners_on_a_line_give_no_homography),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
