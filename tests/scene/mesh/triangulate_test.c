#include "mesh/triangles.h"
#include "support/random.h"
#include "testing.h"

#include <math.h>

static void assert_covered_once(const rst_vec2 *points, uint32_t count)
{
    uint32_t *triangles = calloc(3 * (size_t)count, sizeof *triangles);
    assert_non_null(triangles);
    assert_int_equal(rsti_triangulate(points, count, triangles), RST_OK);
    double expected = 0;
    double found = 0;
    for (size_t i = 0; i + 2 < count; i++) {
        const uint32_t *t = triangles + 3 * i;
        expected += turn(points[0], points[i + 1], points[i + 2]);
        found += fabs(turn(points[t[0]], points[t[1]], points[t[2]]));
    }
    assert_near(found, expected, expected * 1e-9);
    free(triangles);
}

/* The triangulator refuses what would take it quadratic time, so passing shows that these do not.
 */
static void long_outlines_are_triangulated(void **state)
{
    (void)state;
    enum { COUNT = 20000, HALF = COUNT / 2 };
    static rst_vec2 star[COUNT];
    static rst_vec2 spiral[COUNT];
    static rst_vec2 comb[COUNT];
    generator random = {7};
    for (int i = 0; i < COUNT; i++) {
        const double radius = random_real(&random, 0.2, 1);
        star[i] =
            (rst_vec2){radius * rst_cos(360.0 * i / COUNT), radius * rst_sin(360.0 * i / COUNT)};
        const double angle = 7.0 * (i < HALF ? i : COUNT - 1 - i);
        const double reach = angle + (i < HALF ? 500 : 400);
        spiral[i] = (rst_vec2){reach * rst_cos(angle), reach * rst_sin(angle)};
        const int column = i / 2;
        comb[i] = (rst_vec2){-column, (i + 1) % 4 >= 2 ? 9 : 1};
    }
    comb[0].y = comb[COUNT - 1].y = 0;
    assert_covered_once(star, COUNT);
    assert_covered_once(spiral, COUNT);
    assert_covered_once(comb, COUNT);
}

/* Skylines on a grid are full of corners in a row, and of corners on each other's diagonals. */
static void outlines_on_a_grid_are_triangulated(void **state)
{
    (void)state;
    generator random = {3};
    for (int round = 0; round < 500; round++) {
        rst_vec2 points[48];
        const int width = random_int(&random, 2, 12);
        for (int x = 0; x < width; x++) {
            const double low = random_int(&random, -3, -1);
            const double high = random_int(&random, 0, 2);
            for (int k = 0; k < 2; k++) {
                points[2 * x + k] = (rst_vec2){x + k, low};
                points[4 * width - 1 - 2 * x - k] = (rst_vec2){x + k, high};
            }
        }
        assert_covered_once(points, 4 * (uint32_t)width);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(long_outlines_are_triangulated),
        cmocka_unit_test(outlines_on_a_grid_are_triangulated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
