#include "mesh/triangles.h"
#include "testing.h"

#include <math.h>

static void equal_positions_map_to_the_first(void **state)
{
    (void)state;
    const rst_vec3 positions[] = {{0, 1, 2},   {1, 0, 2},   {-0.0, 1, 2},
                                  {NAN, 0, 0}, {NAN, 0, 0}, {1, 0, 2 + 1e-15}};
    uint32_t map[6];
    assert_true(rsti_weld_all(positions, 6, map));
    assert_memory_equal(map, ((uint32_t[]){0, 1, 0, 3, 4, 5}), sizeof map);
}

static void numbers_last_while_the_table_grows(void **state)
{
    (void)state;
    welder table = {0};
    array positions = {0};
    for (uint32_t i = 0; i < 6000; i++) {
        uint32_t number = 0;
        assert_true(rsti_welder_add(&table, &positions, (rst_vec3){i % 3000, 1, 0}, &number));
        assert_int_equal(number, i % 3000);
    }
    assert_int_equal(positions.count, 3000);
    rsti_welder_free(&table);
    array_free(&positions);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_positions_map_to_the_first),
        cmocka_unit_test(numbers_last_while_the_table_grows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
