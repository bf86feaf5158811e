/* The operating system's threads, with a lock and conditions, for the pool. */
#ifndef RASTRUM_PLATFORM_THREAD_H
#define RASTRUM_PLATFORM_THREAD_H

#include <stdbool.h>
#include <stddef.h>

/* As much as Linux gives, for users' shaders. */
enum { THREAD_STACK_SIZE = 8 << 20 };

#if defined(_WIN32)

#include <process.h>
#include <windows.h>

enum { HAVE_THREADS = true };

typedef struct os_thread {
    void *(*run)(void *);
    void *argument;
    HANDLE handle;
} os_thread;
typedef SRWLOCK os_lock;
typedef CONDITION_VARIABLE os_condition;

static inline unsigned __stdcall thread_enter(void *thread)
{
    const os_thread *self = thread;
    (void)self->run(self->argument);
    return 0;
}

static inline bool thread_start(os_thread *self, void *(*run)(void *), void *argument)
{
    *self = (os_thread){run, argument, NULL};
    self->handle = (HANDLE)_beginthreadex(NULL, THREAD_STACK_SIZE, thread_enter, self,
                                          STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return self->handle != NULL;
}

static inline void thread_join(const os_thread *self)
{
    WaitForSingleObject(self->handle, INFINITE);
    CloseHandle(self->handle);
}

#define thread_yield SwitchToThread
#define process_number GetCurrentProcessId
#define FREE_LOCK SRWLOCK_INIT
#define lock_create InitializeSRWLock
#define lock_destroy(lock) (void)(lock)
#define lock_acquire AcquireSRWLockExclusive
#define lock_release ReleaseSRWLockExclusive
#define condition_create InitializeConditionVariable
#define condition_destroy(condition) (void)(condition)
#define condition_wait(condition, lock) SleepConditionVariableSRW(condition, lock, INFINITE, 0)
#define condition_wake_all WakeAllConditionVariable

#else

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <unistd.h>

/* WebAssembly's threads need shared memory, which a browser denies to an ordinary static page. */
#if defined(__wasm__)
enum { HAVE_THREADS = false };
#else
enum { HAVE_THREADS = true };
#endif

typedef pthread_t os_thread;
typedef pthread_mutex_t os_lock;
typedef pthread_cond_t os_condition;

/* The thread blocks the program's signals, so those go to its own threads. A signal that an
 * instruction raises can go nowhere else, and blocked it would kill the program without calling its
 * handler. */
static inline bool thread_start(os_thread *self, void *(*run)(void *), void *argument)
{
    static const int synchronous[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGABRT};
    sigset_t blocked;
    sigset_t callers;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof synchronous / sizeof *synchronous; i++)
        sigdelset(&blocked, synchronous[i]);
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
#if defined(__APPLE__)
    pthread_attr_setstacksize(&attributes, THREAD_STACK_SIZE);
#endif
    pthread_sigmask(SIG_BLOCK, &blocked, &callers);
    const bool started = pthread_create(self, &attributes, run, argument) == 0;
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

static inline void thread_join(const os_thread *self)
{
    pthread_join(*self, NULL);
}

#define thread_yield sched_yield
#define process_number getpid
#define FREE_LOCK PTHREAD_MUTEX_INITIALIZER
#define lock_create(lock) pthread_mutex_init(lock, NULL)
#define lock_destroy pthread_mutex_destroy
#define lock_acquire pthread_mutex_lock
#define lock_release pthread_mutex_unlock
#define condition_create(condition) pthread_cond_init(condition, NULL)
#define condition_destroy pthread_cond_destroy
#define condition_wait pthread_cond_wait
#define condition_wake_all pthread_cond_broadcast

#endif

#endif
