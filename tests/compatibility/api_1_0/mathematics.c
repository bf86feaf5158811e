#include "program.h"

static const rst_vec3 origin = {0, 0, 0}, x_axis = {1, 0, 0}, y_axis = {0, 1, 0},
                      z_axis = {0, 0, 1};
static const rst_vec3 v = {.x = 1, .y = 2, .z = 3};

static bool takes(rst_mat4 m, rst_vec3 point, double x, double y, double z)
{
    return near_xyz(rst_mat4_transform_point(m, point), x, y, z);
}

static void use_numbers_and_vectors(void)
{
    CHECK(near(RST_PI, 3.14159) && rst_sin(90) == 1 && rst_cos(180) == -1 && rst_tan(45) == 1);
    CHECK(near(rst_atan2(1, -1), 135) && near(rst_acos(0.5), 60));
    CHECK(rst_exp2(3) == 8 && rst_log2(8) == 3 && near(rst_pow(9, 0.5), 3));
    CHECK(near_xyz(rst_vec3_add(v, x_axis), 2, 2, 3) && near_xyz(rst_vec3_sub(v, x_axis), 0, 2, 3));
    CHECK(near_xyz(rst_vec3_scale(v, 2), 2, 4, 6) && rst_vec3_dot(v, v) == 14);
    CHECK(near_xyz(rst_vec3_cross(x_axis, y_axis), 0, 0, 1));
    CHECK(near_xyz(rst_vec3_lerp(origin, v, 0.25), 0.25, 0.5, 0.75));
    CHECK(near(rst_vec3_length((rst_vec3){3, 4, 0}), 5));
    CHECK(near_xyz(rst_vec3_normalize((rst_vec3){3, 4, 0}), 0.6, 0.8, 0));
}

static void use_matrices(void)
{
    const rst_mat4 move = rst_mat4_translation(v), grow = rst_mat4_scaling(v);
    CHECK(takes(rst_mat4_identity(), v, 1, 2, 3) &&
          takes(rst_mat4_multiply(move, grow), v, 2, 6, 12));
    CHECK(takes(rst_mat4_shear(1, 2, 3, 4, 5, 6), v, 9, 17, 20));
    CHECK(takes(rst_mat4_rotation(90, z_axis), v, -2, 1, 3));
    CHECK(move.m[1][3] == 2 && rst_mat4_transpose(move).m[3][1] == 2);
    const rst_vec4 moved = rst_mat4_transform(move, (rst_vec4){0, 0, 0, 2});
    CHECK(moved.x == 2 && moved.y == 4 && moved.z == 6 && moved.w == 2);
    CHECK(near_xyz(rst_mat4_transform_direction(move, v), 1, 2, 3));
    rst_mat4 back;
    CHECK(rst_mat4_inverse(move, &back) && takes(back, v, 0, 0, 0));
    CHECK(rst_mat4_mirrors(rst_mat4_scaling((rst_vec3){-1, 1, 1})) && !rst_mat4_mirrors(grow));
    const rst_mat3 normals = rst_mat4_normal_matrix(grow);
    CHECK(near(normals.m[0][0], 3 * normals.m[2][2]));
    CHECK(near_xyz(rst_vec3_normalize(rst_mat3_transform(normals, y_axis)), 0, 1, 0));

    static rst_matrix_stack stack;
    rst_matrix_stack_init(&stack);
    rst_matrix_stack_multiply(&stack, move);
    CHECK(rst_matrix_stack_push(&stack) && stack.depth == 1 && stack.saved[0].m[2][3] == 3);
    stack.top = grow;
    CHECK(rst_matrix_stack_pop(&stack) && takes(stack.top, origin, 1, 2, 3));
    CHECK(!rst_matrix_stack_pop(&stack) && COUNT(stack.saved) == RST_MATRIX_STACK_DEPTH);
}

static void use_quaternions(void)
{
    const rst_quat turn = rst_quat_rotation(90, z_axis);
    const rst_quat none = rst_quat_normalize((rst_quat){.x = 0, .y = 0, .z = 0, .w = 5});
    CHECK(near(none.w, 1) && near_xyz(rst_quat_rotate(turn, v), -2, 1, 3));
    CHECK(near(rst_quat_multiply(turn, rst_quat_conjugate(turn)).w, 1));
    CHECK(near(rst_quat_slerp(none, turn, 2.0 / 3).z, 0.5));
    CHECK(takes(rst_mat4_from_quat(turn), v, -2, 1, 3));
    CHECK(takes(rst_mat4_from_trs(x_axis, turn, v), v, -3, 1, 9));
}

static void use_cameras(void)
{
    const rst_orbit orbit = {.target = v, .distance = 2, .yaw = 90, .pitch = 0, .roll = 0};
    CHECK(near_xyz(rst_orbit_eye(orbit), 3, 2, 3) && takes(rst_mat4_orbit(orbit), v, 0, 0, -2));
    CHECK(takes(rst_mat4_look_at(x_axis, origin, y_axis), z_axis, -1, 0, -1));

    const rst_mat4 lens = rst_mat4_perspective(90, 1, 1, 11);
    const rst_intrinsics pinhole = {.fx = 50, .fy = 50, .cx = 50, .cy = 50};
    const rst_vec3 corner = {1, 1, -1};
    CHECK(near(lens.m[2][2], -1.2) && near(lens.m[2][3], -2.2));
    CHECK(takes(rst_mat4_frustum(-1, 1, -1, 1, 1, 11), corner, 1, 1, -1));
    CHECK(takes(rst_mat4_pinhole(pinhole, 100, 100, 1, 11), corner, 1, 1, -1));
    CHECK(takes(rst_mat4_ortho(0, 2, 0, 4, 1, 3), corner, 0, -0.5, -1));
    CHECK(takes(rst_mat4_ortho_2d(0, 2, 0, 4), corner, 0, -0.5, 1));
    CHECK(near(rst_fov_from_focal_length(18, 36), 90) &&
          near(rst_focal_length_from_fov(90, 36), 18));
    CHECK(takes(rst_mat4_isometric(), (rst_vec3){1, 1, 1}, 0, 0, sqrt(3)));
    CHECK(takes(rst_mat4_dimetric(1), (rst_vec3){1, 1, 1}, 0, 0, sqrt(3)));
    CHECK(takes(rst_mat4_cavalier(90), corner, 1, 2, -1) &&
          takes(rst_mat4_cabinet(0), corner, 1.5, 1, -1));

    const rst_rect viewport = {.x = 10, .y = 20, .width = 100, .height = 100};
    rst_vec3 window, point;
    rst_vec2 vanishing;
    CHECK(rst_project(lens, viewport, corner, &window) && near_xyz(window, 110, 120, 0));
    CHECK(rst_unproject(lens, viewport, window, &point) && near_xyz(point, 1, 1, -1));
    CHECK(rst_vanishing_point(lens, viewport, z_axis, &vanishing));
    CHECK(near(vanishing.x, 60) && near(vanishing.y, 70));

    const rst_vec2 from[4] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}},
                   to[4] = {{0, 0}, {1, 0}, {0, 1}, {2, 2}};
    rst_mat3 homography;
    CHECK(rst_mat3_homography(from, to, &homography) && near(homography.m[0][0], 2.0 / 3));
}

static void use_traced_points(void)
{
    const rst_traced_point high = rst_trace_point((rst_vec4){4, 4, 4, 2}, NULL, 10, 20);
    const rst_traced_point low = rst_trace_point((rst_vec4){-4, -4, -4, 2}, NULL, 10, 20);
    CHECK(high.outside == (RST_PLANE_RIGHT | RST_PLANE_TOP | RST_PLANE_FAR));
    CHECK(low.outside == (RST_PLANE_LEFT | RST_PLANE_BOTTOM | RST_PLANE_NEAR));
    CHECK(near_xyz(high.ndc, 2, 2, 2) && near_xyz(high.window, 15, 30, 1.5));
}

void use_mathematics(void)
{
    use_numbers_and_vectors();
    use_matrices();
    use_quaternions();
    use_cameras();
    use_traced_points();
}
