/* What OBJ, STL and PLY share: triangulation, normals and far-off coordinates. */
#include "support/loading.h"

#include <stdio.h>

/* Two faces that meet at a right angle along the y axis, the first twice the size. */
#define CORNER "v 0 0 0\nv 0 1 0\nv -2 0 0\nv 0 0 -1\n"

static void assert_first_normals(const char *text, rst_vec3 first, rst_vec3 second)
{
    const model_part *part = load_text("a.obj", text)->parts;
    first = rst_vec3_normalize(first);
    second = rst_vec3_normalize(second);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 0), first.x, first.y, first.z);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 3), second.x, second.y, second.z);
}

static void normals_follow_smoothing_groups(void **state)
{
    (void)state;
    const rst_vec3 both = {1, 0, 2};
    const rst_vec3 x = {1, 0, 0};
    const rst_vec3 z = {0, 0, 1};
    assert_first_normals(CORNER "s 1\nf 1 2 3\nf 1 4 2\ns 2\nf 1 1 1", both, both);
    assert_first_normals(CORNER "s 1\nf 1 2 3\ns 2\nf 1 4 2", z, x);
    assert_first_normals(CORNER "s 1\nf 1 2 3\ns off\nf 1 4 2", z, x);
    assert_first_normals(CORNER "f 1 2 3\nf 1 4 2", z, x);
    assert_first_normals(CORNER "vn 0 1 0\nvn 0 0 0\ns 1\nf 1//1 2//1 3//1\nf 1//2 4 2",
                         (rst_vec3){0, 1, 0}, x);
    assert_int_equal(drawn(load_text("a.obj", CORNER "s 1\nf 1 2 3\nf 1 4 2")).vertices, 4);
}

static void normals_cross_the_borders_of_materials(void **state)
{
    (void)state;
    const model *loaded = load_text("a.obj", CORNER "s 1\nf 1 2 3\nusemtl a\nf 1 4 2");
    assert_xyz(corner_value(&loaded->parts[1], RST_SLOT_NORMAL, 0), sqrt(0.2), 0, sqrt(0.8));
}

/* The side of a cylinder with a flat cap or a tip, each face with vertices of its own. */
static const model_part *load_drum(int sides, double tip)
{
    static char text[1 << 16];
    char *end = text;
    for (int i = 0; i < sides; i++) {
        for (int k = 0; k < 4; k++) {
            const double angle = 360.0 * ((i + (k == 1 || k == 2)) % sides) / sides;
            end += sprintf(end, "v %.9f %.9f %d\n", rst_cos(angle), rst_sin(angle), k / 2);
        }
        end += sprintf(end, "v 0 0 %f\nf -5 -4 -3 -2\nf -2 -3 -1\n", 1 + tip);
    }
    return load_text("a.obj", text)->parts;
}

static void other_normals_follow_the_crease_angle(void **state)
{
    (void)state;
    const model_part *part = load_drum(8, 0);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 0), rst_cos(22.5), rst_sin(22.5), 0);
    part = load_drum(64, 0);
    assert_near(corner_value(part, RST_SLOT_NORMAL, 0).y, 0, 0.02);
    assert_memory_equal(&(double){corner_value(part, RST_SLOT_NORMAL, 1).y},
                        &(double){corner_value(part, RST_SLOT_NORMAL, 9).y}, sizeof(double));
    assert_near(corner_value(part, RST_SLOT_NORMAL, 2).z, 0, 0);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 6), 0, 0, 1);
    assert_near(corner_value(load_drum(64, 1), RST_SLOT_NORMAL, 8).z, sqrt(0.5), 0.01);
}

static void survey_coordinates_keep_their_millimetres(void **state)
{
    (void)state;
    const model_part *part =
        load_text("a.obj", "v 0 0 0\nv 4500000.001 -7000000.002 3\nv 4500001.003 -7000000.002 3\n"
                           "v 4500000.001 -7000001.004 3.005\nf 2 3 4")
            ->parts;
    assert_xyz(corner_position(part, 0), 4500000.001, -7000000.002, 3);
    assert_xyz(corner_position(part, 2), 4500000.001, -7000001.004, 3.005);
    part = load_text("a.obj", "v 0.1 2 3\nv 1 2 3\nv 1 3 3\nf 1 2 3")->parts;
    assert_near(corner_value(part, RST_SLOT_POSITION, 0).x, 0.1F, 0);
}

static void concave_faces_stay_inside(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        double area;
    } cases[] = {
        {"v 2 0 0\nv 1 1 0\nv 0 0 0\nv 1 3 0\nf 1 2 3 4", 2},
        {"v 0 2 1\nv 0 1 1\nv 0 1 2\nv 0 0 2\nv 0 0 1\nv 0 0 0\nv 0 2 0\nf 1 2 3 3 4 5 6 7", 3},
        /* A frame, whose outline reaches the hole along a slit. */
        {"v 0 0 0\nv 3 0 0\nv 3 0 3\nv 0 0 3\nv 1 0 1\nv 1 0 2\nv 2 0 2\nv 2 0 1\n"
         "f 1 2 3 4 1 5 6 7 8 5",
         8},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        assert_near(total_area(load_text("a.obj", cases[i].text)->parts), cases[i].area, 1e-9);
    const model_part *part =
        load_text("a.obj", "v 2 0 0\nv 1 1 0\nv 0 0 0\nv 1 3 0\nvt 1 3\nvt 0 0\n"
                           "vt 1 1\nvt 2 0\nf 1/4 2/3 3/2 4/1")
            ->parts;
    for (size_t i = 0; i < 6; i++)
        assert_xyz(corner_value(part, RST_SLOT_UV, i), corner_position(part, i).x,
                   corner_position(part, i).y, 0);
}

static void a_bad_normal_leaves_a_cloud_lit(void **state)
{
    (void)state;
    const model_part *part =
        load_text("a.obj", "v 0 0 0\nv 1 0 0\nv 2 0 0\nvn 1 0 0\nvn nan 0 0\nvn 0 1 0")->parts;
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 1), 0, 0, 1);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 2), 0, 1, 0);
}

#define SQUARE "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n"

static void twins_are_single_sided_and_lit_each_by_its_own_normal(void **state)
{
    (void)state;
    write_text("sides.mtl", "newmtl in\nKd 1\nnewmtl out\nKd 1 0 0");
    const model *loaded =
        load_text("a.obj", SQUARE "v 0 0 5\nmtllib sides.mtl\ns 1\nusemtl in\n"
                                  "f 4 3 2 1\nusemtl out\nf 1 2 3 4\nf 1 5 3\nl 1 5");
    assert_int_equal(loaded->part_count, 4);
    const model_part *parts = loaded->parts;
    assert_true(parts[0].material->cull_back && parts[3].material->cull_back);
    assert_false(parts[1].material->cull_back || parts[2].material->cull_back);
    assert_near(parts[3].material->surface.color.g, 0, 0);
    for (size_t i = 0; i < 6; i++) {
        assert_xyz(corner_value(&parts[0], RST_SLOT_NORMAL, i), 0, 0, -1);
        assert_xyz(corner_value(&parts[3], RST_SLOT_NORMAL, i), 0, 0, 1);
    }
}

static void reversed_triangles_keep_their_winding_and_normals(void **state)
{
    (void)state;
    const model *loaded = load_text("a.obj", SQUARE "vn 0 0 1\nf 1//1 3//1 2//1\nf 1//1 3//1 4//1");
    assert_int_equal(loaded->part_count, 2);
    assert_false(loaded->parts[0].material->reversed);
    assert_true(loaded->parts[1].material->reversed);
    assert_xyz(corner_position(&loaded->parts[1], 2), 1, 0, 0);
    assert_xyz(corner_value(&loaded->parts[1], RST_SLOT_NORMAL, 0), 0, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(normals_follow_smoothing_groups),
        cmocka_unit_test(normals_cross_the_borders_of_materials),
        cmocka_unit_test(other_normals_follow_the_crease_angle),
        cmocka_unit_test(survey_coordinates_keep_their_millimetres),
        cmocka_unit_test(concave_faces_stay_inside),
        cmocka_unit_test(a_bad_normal_leaves_a_cloud_lit),
        cmocka_unit_test(twins_are_single_sided_and_lit_each_by_its_own_normal),
        cmocka_unit_test(reversed_triangles_keep_their_winding_and_normals),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
