/* A fault in a shader reaches the host's handler on any thread. Its other signals stay its own. */
#include "guest/guest.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>

static pthread_t host;
static void (*errand)(void);
static atomic_bool errand_taken, errand_done;

/* The host's thread waits, so that it cannot take every tile itself. */
static void send_a_worker(rst_fragment_batch *batch)
{
    memset(batch->out, 0, sizeof *batch->out);
    if (!pthread_equal(pthread_self(), host) && !atomic_exchange(&errand_taken, true)) {
        errand();
        errand_done = true;
    }
    while (!errand_done)
        sched_yield();
}

static void run_on_a_worker(void (*function)(void))
{
    host = pthread_self();
    errand = function;
    errand_taken = errand_done = false;
    rst_context *context = NULL;
    assert_int_equal(rst_context_create(&(rst_context_desc){.threads = 2}, &context, NULL), RST_OK);
    rst_framebuffer *framebuffer = many_tiles();
    assert_true(fill(context, framebuffer, send_a_worker));
    rst_framebuffer_destroy(framebuffer);
    rst_context_destroy(context);
}

static int fault;
static volatile sig_atomic_t handled;
static sigjmp_buf recovery;

static void recover(int number)
{
    handled = number;
    siglongjmp(recovery, 1);
}

static void commit_the_fault(void)
{
    if (sigsetjmp(recovery, 1))
        return;
#ifdef __x86_64__
    if (fault == SIGFPE)
        __asm__ volatile("xor %%ecx, %%ecx\n\tdiv %%ecx" : : : "eax", "ecx", "edx", "cc", "memory");
    if (fault == SIGILL)
        __asm__ volatile("ud2" : : : "memory");
#endif
    raise(fault);
}

static void the_hosts_handler_hears_of_a_workers_fault(void **state)
{
    (void)state;
    static const int faults[] = {SIGFPE, SIGILL, SIGSEGV, SIGBUS, SIGTRAP, SIGSYS, SIGABRT};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        fault = faults[i];
        handled = 0;
        struct sigaction before;
        assert_int_equal(sigaction(fault, &(struct sigaction){.sa_handler = recover}, &before), 0);
        run_on_a_worker(commit_the_fault);
        assert_int_equal(sigaction(fault, &before, NULL), 0);
        assert_int_equal(handled, fault);
    }
}

static sigset_t workers_mask;

static void read_the_mask(void)
{
    pthread_sigmask(SIG_BLOCK, NULL, &workers_mask);
}

static void other_signals_are_left_to_the_hosts_threads(void **state)
{
    (void)state;
    sigset_t hosts_mask;
    sigemptyset(&hosts_mask);
    assert_int_equal(pthread_sigmask(SIG_SETMASK, &hosts_mask, NULL), 0);
    run_on_a_worker(read_the_mask);
    assert_int_equal(pthread_sigmask(SIG_BLOCK, NULL, &hosts_mask), 0);
    static const int others[] = {SIGINT, SIGTERM, SIGALRM, SIGCHLD, SIGUSR1};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        assert_true(sigismember(&workers_mask, others[i]));
        assert_false(sigismember(&hosts_mask, others[i]));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_hosts_handler_hears_of_a_workers_fault),
        cmocka_unit_test(other_signals_are_left_to_the_hosts_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
