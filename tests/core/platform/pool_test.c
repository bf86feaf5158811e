/* However a loop's rows are dealt among the threads, each index is run once. */
#include "testing.h"

#include "platform/pool.h"

#include <stdatomic.h>

enum { MOST = 70 };

static void count_call(void *calls, int index, int thread)
{
    (void)thread;
    ((atomic_int *)calls)[index]++;
}

static void each_index_is_run_once(void **state)
{
    (void)state;
    for (int threads = 1; threads <= 5; threads++) {
        struct pool *pool = NULL;
        assert_int_equal(rsti_pool_create(threads, &pool, NULL), RST_OK);
        for (int count = 0; count < MOST; count += 3) {
            for (int row = 1; row < MOST; row += row / 4 + 1) {
                atomic_int calls[2 * MOST] = {0};
                rsti_pool_run_rows(pool, count, row, count_call, calls);
                for (int i = 0; i < 2 * MOST; i++)
                    assert_int_equal(calls[i], i < count);
            }
        }
        rsti_pool_destroy(pool);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_index_is_run_once)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
