/* A frame like the last allocates nothing. */
#include "faults/faults.h"
#include "support/random_draws.h"

/* Threads share the work differently in every frame, which must not matter. */
static void a_steady_frame_allocates_nothing(void **state)
{
    (void)state;
    static random_draw draws[30];
    static const int thread_counts[] = {1, 2, 7};
    for (size_t round = 0; round < 6; round++) {
        generator random = {round};
        const rst_framebuffer_desc target = {200, 130, round % 2 ? 4 : 1, 1};
        for (size_t i = 0; i < COUNT(draws); i++)
            make_random_draw(&random, &target, WITH_EVERYTHING, &draws[i]);
        const long at_start = faults_requests();
        canvas c = canvas_create(&target, thread_counts[round % 3]);
        assert_true(faults_requests() > at_start);
        for (int frame = 0; frame < 6; frame++) {
            const long before = faults_requests();
            canvas_begin(&c, &(rst_pass_desc){.transient = round < 3});
            for (size_t i = 0; i < 5 * COUNT(draws); i++)
                submit(&c, &target, &draws[i % COUNT(draws)]);
            canvas_end(&c);
            if (frame > 0 && faults_requests() > before)
                fail_msg("frame %d allocated with %d threads", frame, thread_counts[round % 3]);
        }
        canvas_destroy(&c);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_steady_frame_allocates_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
