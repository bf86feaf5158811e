#include "mesh/triangles.h"
#include "testing.h"

/* Two faces at a right angle along the y axis, the first twice the size. */
static const float positions[] = {0, 0, 0, 0, 1, 0, -2, 0, 0, 0, 0, -1};
static const uint32_t corners[] = {0, 1, 2, 0, 3, 1};
static const triangle_list mesh = {positions, 4, corners, 6};

static void a_group_is_smooth_and_needs_no_numbers(void **state)
{
    (void)state;
    array normals = {0};
    array ids = {0};
    assert_true(rsti_make_normals(&mesh, (smoothing){.groups.shared = 1}, &normals, &ids));
    assert_int_equal(ids.count, 0);
    assert_near(((const float *)normals.items)[0], sqrt(0.2), 1e-7);
    assert_near(((const float *)normals.items)[2], sqrt(0.8), 1e-7);
    array_free(&normals);
}

static void a_crease_gives_each_face_its_own(void **state)
{
    (void)state;
    array normals = {0};
    array ids = {0};
    assert_true(rsti_make_normals(&mesh, (smoothing){.groups.shared = MESH_NONE}, &normals, &ids));
    assert_int_equal(ids.count, 6);
    for (size_t i = 0; i < 6; i++)
        assert_near(
            ((const float *)normals.items)[3 * ((uint32_t *)ids.items)[i] + (i < 3 ? 2 : 0)], 1, 0);
    array_free(&normals);
    array_free(&ids);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_group_is_smooth_and_needs_no_numbers),
        cmocka_unit_test(a_crease_gives_each_face_its_own),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
