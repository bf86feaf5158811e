/* A loop never waits for a thread that has not joined it, so a pool larger than the machine, or a
 * busy machine, costs little. Threads spin briefly before they sleep, because a frame's loops
 * follow each other sooner than a sleeper wakes. */
#include "platform/pool.h"

#include "platform/error.h"
#include "platform/float_mode.h"
#include "platform/memory.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdalign.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

enum { SPINS = 1000 };

struct member {
    struct pool *pool;
    pthread_t thread;
    int number;
};

struct pool {
    alignas(CACHE_LINE) atomic_int next_index;

    /* These change only under the lock. Spinning threads read the atomic ones without it. */
    alignas(CACHE_LINE) pthread_mutex_t lock;
    pthread_cond_t loop_started, loop_finished;
    atomic_uint loop_number;
    atomic_int working;
    bool open, stopping;
    pool_task *task;
    void *argument;
    int count;

    pid_t process; /* whose threads these are: fork leaves them behind */
    int wanted, started;
    struct member members[];
};

static void take_indices(struct pool *pool, int thread)
{
    for (;;) {
        const int index = atomic_fetch_add_explicit(&pool->next_index, 1, memory_order_relaxed);
        if (index >= pool->count)
            return;
        pool->task(pool->argument, index, thread);
    }
}

static void *run_member(void *argument)
{
    const struct member *self = argument;
    struct pool *pool = self->pool;
    (void)float_mode_enter();
    for (unsigned seen = 0;;) {
        for (int spin = 0; spin < SPINS && pool->loop_number == seen; spin++)
            sched_yield();
        pthread_mutex_lock(&pool->lock);
        while (pool->loop_number == seen)
            pthread_cond_wait(&pool->loop_started, &pool->lock);
        seen = pool->loop_number;
        if (pool->open) {
            pool->working++;
            pthread_mutex_unlock(&pool->lock);
            take_indices(pool, self->number);
            pthread_mutex_lock(&pool->lock);
            if (--pool->working == 0)
                pthread_cond_signal(&pool->loop_finished);
        }
        const bool stopping = pool->stopping;
        pthread_mutex_unlock(&pool->lock);
        if (stopping)
            return NULL;
    }
}

static void wake_members(struct pool *pool, bool stopping)
{
    pthread_mutex_lock(&pool->lock);
    pool->stopping = stopping;
    pool->open = !stopping;
    pool->loop_number++;
    pthread_cond_broadcast(&pool->loop_started);
    pthread_mutex_unlock(&pool->lock);
}

static void wait_for_members(struct pool *pool)
{
    for (int spin = 0; spin < SPINS && pool->working > 0; spin++)
        sched_yield();
    pthread_mutex_lock(&pool->lock);
    pool->open = false;
    while (pool->working > 0)
        pthread_cond_wait(&pool->loop_finished, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

/* Members block the program's signals, so those go to its own threads. A signal that an instruction
 * raises can go nowhere else, and blocked it would kill the program without calling its handler. */
static void start_members(struct pool *pool)
{
    static const int synchronous[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGABRT};
    sigset_t blocked;
    sigset_t callers;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof synchronous / sizeof *synchronous; i++)
        sigdelset(&blocked, synchronous[i]);
    *pool = (struct pool){.process = getpid(), .wanted = pool->wanted};
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->loop_started, NULL);
    pthread_cond_init(&pool->loop_finished, NULL);
    pthread_sigmask(SIG_BLOCK, &blocked, &callers);
    for (; pool->started < pool->wanted; pool->started++) {
        struct member *next = &pool->members[pool->started];
        *next = (struct member){.pool = pool, .number = pool->started + 1};
        if (pthread_create(&next->thread, NULL, run_member, next) != 0)
            break;
    }
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
}

void rsti_pool_run(struct pool *pool, int count, pool_task *task, void *argument)
{
    /* A forked child starts members of its own, and makes do with as many as it gets. */
    if (pool->started > 0 && pool->process != getpid())
        start_members(pool);
    const bool shared = pool->started > 0 && count > 1;
    pool->task = task;
    pool->argument = argument;
    pool->count = count;
    pool->next_index = 0;
    if (shared)
        wake_members(pool, false);
    take_indices(pool, 0);
    if (shared)
        wait_for_members(pool);
}

rst_status rsti_pool_create(int threads, struct pool **created, rst_error *error)
{
    struct pool *pool =
        rsti_allocate_zeroed(sizeof *pool + (size_t)threads * sizeof(struct member));
    if (!pool)
        return rsti_out_of_memory(error);
    pool->wanted = threads - 1;
    start_members(pool);
    const int running = pool->started + 1;
    if (running < threads) {
        rsti_pool_destroy(pool);
        return rsti_fail(error, RST_ERROR_SYSTEM, "the system allowed only %d of %d threads",
                         running, threads);
    }
    *created = pool;
    return RST_OK;
}

void rsti_pool_destroy(struct pool *pool)
{
    if (pool && pool->process == getpid()) {
        wake_members(pool, true);
        for (int i = 0; i < pool->started; i++)
            pthread_join(pool->members[i].thread, NULL);
        pthread_cond_destroy(&pool->loop_finished);
        pthread_cond_destroy(&pool->loop_started);
        pthread_mutex_destroy(&pool->lock);
    }
    free(pool);
}
