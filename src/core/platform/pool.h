/* A pool of threads that runs one loop at a time. */
#ifndef RASTRUM_PLATFORM_POOL_H
#define RASTRUM_PLATFORM_POOL_H

#include <rastrum/base.h>

struct pool;

/* `thread` runs from 0, the caller's, to one below the pool's size. */
typedef void pool_task(void *argument, int index, int thread);

/* `threads` counts the caller's, which does all the work where there can be no others. */
rst_status rsti_pool_create(int threads, struct pool **created, rst_error *error);

/* Accepts NULL. */
void rsti_pool_destroy(struct pool *pool);

/* Calls the task for each index below `count`, and returns when all are done. Each thread takes
 * its indices in rising order. */
void rsti_pool_run(struct pool *pool, int count, pool_task *task, void *argument);

/* The same in any order, for indices that form rows of a picture. Each row goes to the same thread
 * every time, as far as that keeps all busy, so that a pass finds its tiles in the cache that the
 * last one left them in. Between some cores, moving a tile takes as long as drawing it. */
void rsti_pool_run_rows(struct pool *pool, int count, int row, pool_task *task, void *argument);

#endif
