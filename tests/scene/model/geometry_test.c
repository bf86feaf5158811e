/* Depth, normals and cameras against rays, and against OpenCV's formula. */
#include "scene/model/arm.h"
#include "support/near.h"
#include "support/scene_fixture.h"

enum { WIDTH = 80, HEIGHT = 60 };

/* OpenCV's, whose pixel centres are whole numbers. */
static const rst_intrinsics lens = {90, 80, 37.25, 31.5};

/* In OpenCV's axes: z ahead and y down. */
static rst_mat4 world_to_camera(void)
{
    return rst_mat4_multiply(moved(0.2, -0.1, 4), rst_mat4_rotation(130, (rst_vec3){1, 2, -0.5}));
}

static rst_mat4 camera_to_world(void)
{
    rst_mat4 inverse;
    assert_true(rst_mat4_inverse(world_to_camera(), &inverse));
    memcpy(inverse.m[3], (double[]){0, 0, 0, 1}, sizeof inverse.m[3]);
    return inverse;
}

static rst_render_options opencv_options(void)
{
    const rst_mat4 flip = rst_mat4_scaling((rst_vec3){1, -1, -1});
    return (rst_render_options){
        WIDTH, HEIGHT, .depth = true, .normals = true,
        .camera = {.has_intrinsics = true,
                   .intrinsics = {lens.fx, lens.fy, lens.cx + 0.5, lens.cy + 0.5},
                   .has_matrix = true,
                   .matrix = rst_mat4_multiply(camera_to_world(), flip)}};
}

typedef struct hit {
    double distance; /* in lengths of the ray; 0 for none */
    rst_vec3 normal;
} hit;

static rst_vec3 corner(const rst_mesh *mesh, const rst_mat4 *matrix, size_t index)
{
    const float *p =
        (const float *)mesh->attributes[RST_SLOT_POSITION].data + 3 * (size_t)mesh->indices[index];
    return rst_mat4_transform_point(*matrix, (rst_vec3){p[0], p[1], p[2]});
}

/* Moeller and Trumbore's test. */
static hit cast(const rst_mesh *mesh, const rst_mat4 *matrix, rst_vec3 eye, rst_vec3 ray)
{
    hit nearest = {0};
    for (size_t i = 0; i < mesh->index_count; i += 3) {
        const rst_vec3 a = corner(mesh, matrix, i);
        const rst_vec3 ab = rst_vec3_sub(corner(mesh, matrix, i + 1), a);
        const rst_vec3 ac = rst_vec3_sub(corner(mesh, matrix, i + 2), a);
        const rst_vec3 normal = rst_vec3_cross(ab, ac);
        const rst_vec3 offset = rst_vec3_sub(eye, a);
        const double facing = -rst_vec3_dot(ray, normal);
        const rst_vec3 across = rst_vec3_scale(rst_vec3_cross(offset, ray), 1 / facing);
        const double u = rst_vec3_dot(across, ac);
        const double v = -rst_vec3_dot(across, ab);
        const double distance = rst_vec3_dot(offset, normal) / facing;
        if (u >= 0 && v >= 0 && u + v <= 1 && distance > 0 &&
            (nearest.distance == 0 || distance < nearest.distance))
            nearest = (hit){distance, rst_vec3_normalize(rst_vec3_scale(normal, facing))};
    }
    return nearest;
}

static void depth_and_normals_are_those_of_rays(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{}");
    rst_model *torus = NULL;
    rst_model *faceted = NULL;
    assert_ok(rst_model_from_shape(RST_SHAPE_TORUS, 10, &torus, NULL));
    rst_mesh mesh = *rst_model_part(torus, 0).mesh;
    mesh.attributes[RST_SLOT_NORMAL].data = NULL;
    assert_ok(rst_model_from_mesh(&(rst_mesh_desc){&mesh}, &faceted, NULL));
    const rst_mat4 matrix = rst_mat4_multiply(rst_mat4_rotation(70, (rst_vec3){1, 0, 1}),
                                              rst_mat4_scaling((rst_vec3){-1.4, 2, 1}));
    assert_ok(rst_scene_add(f.scene, &(rst_object_desc){faceted, &matrix}, NULL, NULL));
    draw_scene(&f, opencv_options());

    const rst_mat4 to_world = camera_to_world();
    const rst_vec3 eye = rst_mat4_transform_point(to_world, (rst_vec3){0});
    int hits = 0;
    int wrong = 0;
    const float *n = f.frame.normals;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++, n += 3) {
            const rst_vec3 ray = {(x - lens.cx) / lens.fx, (y - lens.cy) / lens.fy, 1};
            const hit met = cast(&mesh, &matrix, eye, rst_mat4_transform_direction(to_world, ray));
            hits += met.distance > 0;
            wrong += fabs(depth_at(&f, x, y) - met.distance) > 2e-3 ||
                     rst_vec3_length(rst_vec3_sub(met.normal, (rst_vec3){n[0], n[1], n[2]})) > 1e-3;
        }
    }
    assert_in_range(hits, 1000, WIDTH * HEIGHT / 2);
    assert_in_range(wrong, 0, 6); /* centres within snapping of an edge */
    close_scene(&f);
    rst_model_destroy(torus);
    rst_model_destroy(faceted);
}

static void a_point_lands_where_opencv_projects_it(void **state)
{
    (void)state;
    const rst_vec3 point = {0.5, -0.25, 0.75};
    const rst_vec3 seen = rst_mat4_transform_point(world_to_camera(), point);
    const double u = lens.fx * seen.x / seen.z + lens.cx;
    const double v = lens.fy * seen.y / seen.z + lens.cy;
    fixture f;
    open_scene(&f, "{'objects':[{'mesh':{'positions':[[0.5,-0.25,0.75]],'mode':'points'}}]}");
    draw_scene(&f, opencv_options());
    assert_near(depth_at(&f, (int)lround(u), (int)lround(v)), seen.z, 1e-5);
    rst_vec3 window;
    assert_true(rst_project(rst_mat4_multiply(f.frame.camera.projection, f.frame.camera.view),
                            (rst_rect){0, 0, WIDTH, HEIGHT}, point, &window));
    assert_near(window.x - 0.5, u, 1e-9);
    assert_near(HEIGHT - window.y - 0.5, v, 1e-9);
    close_scene(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(depth_and_normals_are_those_of_rays),
        cmocka_unit_test(a_point_lands_where_opencv_projects_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
