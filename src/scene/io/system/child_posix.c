#include "io/system/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#if defined(__linux__)
#include <sys/prctl.h>
#endif

/* A child has stalled once it has used next to no CPU time between this many ticks in a row. */
enum { TICK_MICROSECONDS = 100000, MOST_IDLE_TICKS = 10, IDLE_MICROSECONDS = 500 };
enum { STALLED_STATUS = 75 };

void *rsti_os_share_memory(size_t size)
{
    void *start =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

void rsti_os_unshare_memory(void *start, size_t size)
{
    (void)munmap(start, size);
}

static const struct rlimit *lowered(struct rlimit *limit, double most)
{
    if (most < (double)limit->rlim_cur)
        limit->rlim_cur = (rlim_t)most;
    return limit;
}

/* 0 where the system does not say. */
static double address_space_in_use(void)
{
    char pages[32] = "";
    const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return 0;
    const bool known = read(file, pages, sizeof pages - 1) > 0;
    (void)close(file);
    return known ? (double)strtoull(pages, NULL, 10) * (double)sysconf(_SC_PAGESIZE) : 0;
}

/* The parent's handlers would clean up its files, and its crash reporter would blame it. */
static void drop_handlers(void)
{
    for (int number = 1; number < NSIG; number++) {
        struct sigaction own;
        if (sigaction(number, NULL, &own) == 0 && (own.sa_handler != SIG_IGN || number == SIGXCPU))
            (void)signal(number, SIG_DFL);
    }
    sigset_t none;
    (void)sigemptyset(&none);
    (void)sigprocmask(SIG_SETMASK, &none, NULL);
}

static void check_progress(int signal_number)
{
    static double last; /* only the child has these, and only in this handler */
    static int idle_ticks;
    (void)signal_number;
    struct timespec used = {0};
    (void)clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    const double now = (double)used.tv_sec * 1e6 + (double)used.tv_nsec / 1e3;
    idle_ticks = now - last < IDLE_MICROSECONDS ? idle_ticks + 1 : 0;
    last = now;
    if (idle_ticks == MOST_IDLE_TICKS)
        _exit(STALLED_STATUS);
}

static void watch_for_stalls(void)
{
    const struct timeval tick = {.tv_usec = TICK_MICROSECONDS};
    (void)sigaction(
        SIGALRM, &(struct sigaction){.sa_handler = check_progress, .sa_flags = SA_RESTART}, NULL);
    (void)setitimer(ITIMER_REAL, &(struct itimerval){tick, tick}, NULL);
}

static void confine(child_limits limits)
{
    drop_handlers();
    watch_for_stalls();
#if defined(__linux__)
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    const double in_use = address_space_in_use();
    struct rlimit limit;
    if (in_use > 0 && getrlimit(RLIMIT_AS, &limit) == 0)
        (void)setrlimit(RLIMIT_AS, lowered(&limit, in_use + limits.bytes));
    if (getrlimit(RLIMIT_CPU, &limit) == 0)
        (void)setrlimit(RLIMIT_CPU, lowered(&limit, limits.seconds));
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0});
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    (void)dup2(nowhere, STDOUT_FILENO);
    (void)dup2(nowhere, STDERR_FILENO);
}

child_end rsti_os_run_child(void (*work)(void *user), void *user, child_limits limits)
{
    const pid_t child = fork();
    if (child < 0)
        return CHILD_NOT_STARTED;
    if (child == 0) {
        confine(limits);
        work(user);
        rsti_os_end_child();
    }
    /* Where the program reaps its own children this fails, but only once the child has ended. */
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (WIFEXITED(status) && WEXITSTATUS(status) == STALLED_STATUS)
        return CHILD_STALLED;
    return WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU ? CHILD_OUT_OF_TIME : CHILD_ENDED;
}

void rsti_os_end_child(void)
{
    _exit(0);
}
