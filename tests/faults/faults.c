#include "faults/faults.h"

#include "testing.h"

#include <errno.h>
#include <libdeflate.h>
#include <limits.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

static atomic_long requests, first_to_fail = LONG_MAX, last_to_fail = LONG_MAX;
static atomic_long live_blocks, live_threads;

static bool refused(void)
{
    const long request = requests++;
    if (request < first_to_fail || request > last_to_fail)
        return false;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block)
{
    live_blocks += block != NULL;
    return block;
}

__typeof__(malloc) __real_malloc, __wrap_malloc;
__typeof__(calloc) __real_calloc, __wrap_calloc;
__typeof__(realloc) __real_realloc, __wrap_realloc;
__typeof__(aligned_alloc) __real_aligned_alloc, __wrap_aligned_alloc;
__typeof__(free) __real_free, __wrap_free;
__typeof__(pthread_create) __real_pthread_create, __wrap_pthread_create;
__typeof__(pthread_join) __real_pthread_join, __wrap_pthread_join;

void *__wrap_malloc(size_t size)
{
    return refused() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size)
{
    return refused() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size)
{
    if (!block)
        return __wrap_malloc(size);
    return refused() ? NULL : __real_realloc(block, size);
}

void *__wrap_aligned_alloc(size_t alignment, size_t size)
{
    return refused() ? NULL : counted(__real_aligned_alloc(alignment, size));
}

void __wrap_free(void *block)
{
    live_blocks -= block != NULL;
    __real_free(block);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument)
{
    const int code =
        refused() ? EAGAIN : __real_pthread_create(thread, attributes, start, argument);
    live_threads += code == 0;
    return code;
}

int __wrap_pthread_join(pthread_t thread, void **result)
{
    live_threads--;
    return __real_pthread_join(thread, result);
}

long faults_held(void)
{
    return live_blocks + live_threads;
}

long faults_requests(void)
{
    return requests;
}

void hash_image(const rst_image *image, uint64_t *hash)
{
    const size_t row_size = 4 * (size_t)image->width;
    const uint8_t *row = image->pixels;
    for (int y = 0; row && y < image->height; y++) {
        for (size_t i = 0; i < row_size; i++)
            *hash = *hash * 0x100000001b3 + row[i] + 1;
        row += image->stride ? image->stride : row_size;
    }
}

/* One run, in which the requests from `first` to `last` fail. */
typedef struct run {
    long first, last;
    rst_status status;
    rst_error error;
    uint64_t hash;
} run;

static run run_job(fault_job *job, const void *input, long first, long last)
{
    run result = {.first = first, .last = last};
    requests = live_blocks = live_threads = 0;
    first_to_fail = first;
    last_to_fail = last;
    result.status = job(input, &result.hash, &result.error);
    first_to_fail = LONG_MAX;
    return result;
}

/* What is wrong with the run that has just ended, or NULL. */
static const char *complaint(const run *result, uint64_t proper_hash)
{
    if (live_blocks != 0)
        return "memory leaked";
    if (live_threads != 0)
        return "a thread was left running";
    if (result->status == RST_OK)
        return result->hash == proper_hash ? NULL : "no error, but a different result";
    if (result->status != result->error.status)
        return "the error was not filled in";
    const char *cause = result->status == RST_ERROR_MEMORY ? "memory" : "thread";
    if (result->status != RST_ERROR_MEMORY && result->status != RST_ERROR_SYSTEM)
        return "the wrong status";
    return strstr(result->error.message, cause) ? NULL : "the wrong message";
}

static void check_run(const char *name, const run *result, uint64_t proper_hash)
{
    const char *wrong = complaint(result, proper_hash);
    if (wrong)
        fail_msg("%s, failing request %ld%s: %s (%s)", name, result->first,
                 result->last > result->first ? " and on" : "", wrong, result->error.message);
}

void assert_survives_faults(const char *name, fault_job *job, const void *input)
{
    /* This is a shared library, which the linker's wrapping does not reach. */
    libdeflate_set_memory_allocator(__wrap_malloc, __wrap_free);

    const run proper = run_job(job, input, LONG_MAX, LONG_MAX);
    if (proper.status != RST_OK)
        fail_msg("%s: %s", name, proper.error.message);
    check_run(name, &proper, proper.hash);

    const long count = requests;
    long failures = 0;
    for (long request = 0; request < count; request++) {
        const run once = run_job(job, input, request, request);
        check_run(name, &once, proper.hash);
        const run for_good = run_job(job, input, request, LONG_MAX);
        check_run(name, &for_good, proper.hash);
        failures += for_good.status != RST_OK;
    }
    assert_true(failures > 0);
    print_message("%s: %ld requests\n", name, count);
}
