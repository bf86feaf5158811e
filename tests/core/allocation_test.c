/* A frame like the last allocates nothing. The linker routes allocations through here (--wrap). */
#include "core/random_draws.h"

#include <stdatomic.h>
#include <sys/mman.h>

static atomic_int allocations;

#define COUNTED(type, name, parameters, arguments)                                                 \
    __typeof__(name) __real_##name, __wrap_##name;                                                 \
    type __wrap_##name parameters                                                                  \
    {                                                                                              \
        allocations++;                                                                             \
        return __real_##name arguments;                                                            \
    }

COUNTED(void *, malloc, (size_t size), (size))
COUNTED(void *, calloc, (size_t count, size_t size), (count, size))
COUNTED(void *, realloc, (void *old, size_t size), (old, size))
COUNTED(void *, aligned_alloc, (size_t alignment, size_t size), (alignment, size))
COUNTED(int, posix_memalign, (void **made, size_t alignment, size_t size), (made, alignment, size))
COUNTED(void *, mmap, (void *place, size_t size, int access, int flags, int file, off_t offset),
        (place, size, access, flags, file, offset))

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
        allocations = 0;
        canvas c = canvas_create(&target, thread_counts[round % 3]);
        assert_true(allocations > 0);
        for (int frame = 0; frame < 6; frame++) {
            allocations = 0;
            canvas_begin(&c, &(rst_pass_desc){.transient = round < 3});
            for (size_t i = 0; i < 5 * COUNT(draws); i++)
                submit(&c, &target, &draws[i % COUNT(draws)]);
            canvas_end(&c);
            if (frame > 0 && allocations > 0)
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
