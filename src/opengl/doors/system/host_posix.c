/* The doors' lock, clock and threads, on POSIX. */
#include "doors/system/host.h"

#include "gl/door.h"

#include <errno.h>
#include <pthread.h>
#include <stdbool.h>
#include <time.h>

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_key_t exit_key;
static bool has_exit_key;
static _Thread_local void (*at_exit)(void);

static void thread_ending(void *unused)
{
    (void)unused;
    at_exit();
}

/* A door calls OpenGL with its own lock held, so that lock comes first here too. */
static void before_fork(void)
{
    door_lock();
    gl_pause_contexts();
}

static void after_fork(void)
{
    gl_resume_contexts();
    door_unlock();
}

static void start(void)
{
    has_exit_key = pthread_key_create(&exit_key, thread_ending) == 0;
    pthread_atfork(before_fork, after_fork, after_fork);
}

void door_at_thread_exit(void (*function)(void))
{
    pthread_once(&once, start);
    at_exit = function;
    if (has_exit_key)
        pthread_setspecific(exit_key, &exit_key);
}

void door_lock(void)
{
    pthread_once(&once, start);
    pthread_mutex_lock(&lock);
}

void door_unlock(void)
{
    pthread_mutex_unlock(&lock);
}

void door_keep_pace(int64_t *last, int64_t period)
{
    const int64_t second = 1000000000;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const int64_t now = time.tv_sec * second + time.tv_nsec;
    *last = *last + period > now ? *last + period : now;
    time = (struct timespec){(time_t)(*last / second), (long)(*last % second)};
    while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
        continue;
}
