#include "io/system/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#if defined(__linux__)
#include <sys/prctl.h>
#endif

/* A child that waits for a lock, which another of the parent's threads held, uses no CPU time. It
 * is ended after this many times its allowance, which leaves room for a busy machine. */
enum { MOST_WAITING = 10 };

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
        if (sigaction(number, NULL, &own) == 0 &&
            (own.sa_handler != SIG_IGN || number == SIGALRM || number == SIGXCPU))
            (void)signal(number, SIG_DFL);
    }
    sigset_t none;
    (void)sigemptyset(&none);
    (void)sigprocmask(SIG_SETMASK, &none, NULL);
}

static void confine(child_limits limits)
{
    drop_handlers();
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
    (void)alarm((unsigned)(MOST_WAITING * limits.seconds));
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
    const int cause = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    return cause == SIGXCPU || cause == SIGALRM ? CHILD_OUT_OF_TIME : CHILD_ENDED;
}

void rsti_os_end_child(void)
{
    _exit(0);
}
