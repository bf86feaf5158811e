#include "mesh/triangles.h"
#include "testing.h"

#include <string.h>

static const float points[][3] = {
    {0, 0, 0},  {1, 0, 0},    {1, 1, 0},         {0, 1, 0}, /* a to d: a square */
    {0, 0, 0},  {1, 0, 0},    {1, 1, 0},         {0, 1, 0}, /* e to h: the same again */
    {0, 0, 1},  {0.5F, 0, 0}, {1, 1, 0.1F},                 /* i above, j on an edge, k warped */
    {99, 0, 0}, {0, 99, 0},   {0.5F, 0.001F, 0},            /* l and m far off, n next to an edge */
};

/* `faces` has three letters and a space for each triangle, and `expected` a digit. */
static void assert_sides(const char *faces, bool normals_up, const char *expected)
{
    uint32_t corners[64];
    triangle_list mesh = {points[0], sizeof points / sizeof *points, corners, 0};
    for (; *faces; faces++)
        if (*faces != ' ')
            corners[mesh.corner_count++] = (uint32_t)(*faces - 'a');
    uint8_t *sides = NULL;
    assert_true(normals_up
                    ? rsti_find_reversed(&mesh, (float[]){0, 0, 2}, (corner_numbers){0}, &sides)
                    : rsti_find_twins(&mesh, false, &sides));
    char found[32] = {0};
    for (size_t i = 0; i < mesh.corner_count / 3; i++)
        found[i] = (char)('0' + (sides ? sides[i] : 0));
    free(sides);
    assert_string_equal(found, expected);
}

static void twins_are_found_however_they_are_cut(void **state)
{
    (void)state;
    assert_sides("abc cba", false, "66");
    assert_sides("abc gfe aid", false, "220");
    assert_sides("abc acd hgf hfe", false, "2222");
    assert_sides("abk akd dkb dba", false, "6666");
    assert_sides("ajb abc acd dcb dbj dja", false, "666666");
    assert_sides("abc acd dcb dba aib bia", false, "666666");
}

static void faces_that_are_not_all_covered_are_no_twins(void **state)
{
    (void)state;
    assert_sides("abc abc", false, "00");
    assert_sides("abc acd cba", false, "606");
    assert_sides("abc acd dcb", false, "000");
    assert_sides("abc adc", false, "00");
    assert_sides("adb abi bdi dai", false, "0000");
}

static void winding_against_the_normals_is_found(void **state)
{
    (void)state;
    assert_sides("abc acd", true, "00");
    assert_sides("abc adc", true, "01");
    assert_sides("acb anb aib", true, "110");
}

static void in_a_sound_mesh_only_the_unmistakable_count(void **state)
{
    (void)state;
    assert_sides("alm anb bid acb", true, "0001");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(twins_are_found_however_they_are_cut),
        cmocka_unit_test(faces_that_are_not_all_covered_are_no_twins),
        cmocka_unit_test(winding_against_the_normals_is_found),
        cmocka_unit_test(in_a_sound_mesh_only_the_unmistakable_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
