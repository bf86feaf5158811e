/* Each loop has a number, which the members watch. They join it while it is open, and take indices
 * from atomic counters, as the caller does. When those run out the caller closes the loop, and
 * waits only for the members that joined. So a pool larger than the machine, or a busy machine,
 * costs little.
 *
 * Threads spin briefly before they sleep, because a frame's loops follow each other sooner than a
 * sleeper wakes. */
#include "platform/pool.h"

#include "platform/assert.h"
#include "platform/error.h"
#include "platform/float_mode.h"
#include "platform/integer.h"
#include "platform/memory.h"
#include "platform/thread.h"

#include <stdalign.h>
#include <stdatomic.h>

enum { SPINS = 1000 };

/* The first is the caller, which has only a hand. */
struct member {
    alignas(CACHE_LINE) atomic_int taken; /* how many indices of its hand */
    struct pool *pool;
    os_thread thread;
    int number;
};

struct pool {
    /* These change only under the lock. Spinning threads read the atomic ones without it. */
    alignas(CACHE_LINE) os_lock lock;
    os_condition loop_started, loop_finished;
    atomic_uint loop_number;
    atomic_int working;
    bool open, stopping;
    pool_task *task;
    void *argument;
    int count;
    int row, hands; /* rows of so many indices are dealt to so many members in turn */

    int64_t process; /* whose threads these are: fork leaves them behind */
    int wanted, started;
    struct member members[];
};

/* A thread plays its own hand, and then helps with the others. */
static void take_indices(struct pool *pool, int thread)
{
    RSTI_ASSERT(thread >= 0 && thread <= pool->wanted);
    for (int i = 0; i < pool->hands; i++) {
        const int hand = (thread + i) % pool->hands;
        for (;;) {
            const int taken =
                atomic_fetch_add_explicit(&pool->members[hand].taken, 1, memory_order_relaxed);
            const int64_t row = (int64_t)(taken / pool->row) * pool->hands + hand;
            const int64_t index = row * pool->row + taken % pool->row;
            if (index >= pool->count)
                break;
            pool->task(pool->argument, (int)index, thread);
        }
    }
}

static void *run_member(void *argument)
{
    const struct member *self = argument;
    struct pool *pool = self->pool;
    (void)float_mode_enter();
    for (unsigned seen = 0;;) {
        for (int spin = 0; spin < SPINS && pool->loop_number == seen; spin++)
            thread_yield();
        lock_acquire(&pool->lock);
        while (pool->loop_number == seen)
            condition_wait(&pool->loop_started, &pool->lock);
        seen = pool->loop_number;
        if (pool->open) {
            pool->working++;
            lock_release(&pool->lock);
            take_indices(pool, self->number);
            lock_acquire(&pool->lock);
            RSTI_ASSERT(pool->working > 0);
            if (--pool->working == 0)
                condition_wake_all(&pool->loop_finished);
        }
        const bool stopping = pool->stopping;
        lock_release(&pool->lock);
        if (stopping)
            return NULL;
    }
}

static void wake_members(struct pool *pool, bool stopping)
{
    lock_acquire(&pool->lock);
    pool->stopping = stopping;
    RSTI_ASSERT(!pool->open && pool->working == 0);
    pool->open = !stopping;
    pool->loop_number++;
    condition_wake_all(&pool->loop_started);
    lock_release(&pool->lock);
}

static void wait_for_members(struct pool *pool)
{
    for (int spin = 0; spin < SPINS && pool->working > 0; spin++)
        thread_yield();
    lock_acquire(&pool->lock);
    pool->open = false;
    while (pool->working > 0)
        condition_wait(&pool->loop_finished, &pool->lock);
    lock_release(&pool->lock);
}

static void start_members(struct pool *pool)
{
    *pool = (struct pool){.process = process_number(), .wanted = pool->wanted};
    lock_create(&pool->lock);
    condition_create(&pool->loop_started);
    condition_create(&pool->loop_finished);
    for (; HAVE_THREADS && pool->started < pool->wanted; pool->started++) {
        struct member *next = &pool->members[pool->started + 1];
        *next = (struct member){.pool = pool, .number = pool->started + 1};
        if (!thread_start(&next->thread, run_member, next))
            break;
    }
}

void rsti_pool_run_rows(struct pool *pool, int count, int row, pool_task *task, void *argument)
{
    RSTI_ASSERT(row > 0);
    /* A forked child starts members of its own, and makes do with as many as it gets. */
    if (pool->started > 0 && pool->process != process_number())
        start_members(pool);
    const bool shared = pool->started > 0 && count > 1;
    pool->task = task;
    pool->argument = argument;
    pool->count = count;
    pool->row = row;
    pool->hands = max_int(1, min_int(pool->started + 1, count / row));
    for (int i = 0; i < pool->hands; i++)
        pool->members[i].taken = 0;
    if (shared)
        wake_members(pool, false);
    take_indices(pool, 0);
    if (shared)
        wait_for_members(pool);
}

void rsti_pool_run(struct pool *pool, int count, pool_task *task, void *argument)
{
    rsti_pool_run_rows(pool, count, max_int(count, 1), task, argument);
}

rst_status rsti_pool_create(int threads, struct pool **created, rst_error *error)
{
    RSTI_ASSERT(threads >= 1);
    struct pool *pool =
        rsti_allocate_zeroed(sizeof *pool + (size_t)threads * sizeof(struct member));
    if (!pool)
        return rsti_out_of_memory(error);
    pool->wanted = threads - 1;
    start_members(pool);
    const int running = pool->started + 1;
    if (HAVE_THREADS && running < threads) {
        rsti_pool_destroy(pool);
        return rsti_fail(error, RST_ERROR_SYSTEM, "the system allowed only %d of %d threads",
                         running, threads);
    }
    *created = pool;
    return RST_OK;
}

void rsti_pool_destroy(struct pool *pool)
{
    if (pool && pool->process == process_number()) {
        wake_members(pool, true);
        for (int i = 1; i <= pool->started; i++)
            thread_join(&pool->members[i].thread);
        condition_destroy(&pool->loop_finished);
        condition_destroy(&pool->loop_started);
        lock_destroy(&pool->lock);
    }
    rsti_free_aligned(pool);
}
