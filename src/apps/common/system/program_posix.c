/* program.h on Linux and macOS, and in Emscripten's likeness of them. */
#include "common/system/program.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#if defined(__APPLE__)
#include <mach-o/dyld.h>
#endif

void program_start(int *argc, char ***argv)
{
    (void)argc;
    (void)argv;
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

static bool find_own_path(char path[PATH_MAX])
{
#if defined(__APPLE__)
    char started_as[PATH_MAX];
    uint32_t size = sizeof started_as;
    return _NSGetExecutablePath(started_as, &size) == 0 && realpath(started_as, path);
#elif defined(__linux__)
    return realpath("/proc/self/exe", path) != NULL;
#else
    (void)path;
    return false;
#endif
}

bool program_find_beside(const char *relative, char *path, size_t capacity)
{
    char own[PATH_MAX];
    char found[PATH_MAX];
    char *slash = find_own_path(own) ? strrchr(own, '/') : NULL;
    const size_t size = strlen(relative) + 1;
    if (!slash || size >= (size_t)(own + sizeof own - slash))
        return false;
    memcpy(slash + 1, relative, size);
    return realpath(own, found) && (size_t)snprintf(path, capacity, "%s", found) < capacity;
}

void program_become(char **argv)
{
    char path[PATH_MAX];
    if (program_find_beside(argv[0], path, sizeof path))
        execv(path, argv);
    execvp(argv[0], argv);
}

void program_replace(char **argv)
{
    (void)signal(SIGPIPE, SIG_DFL);
    (void)signal(SIGXFSZ, SIG_DFL);
    execvp(argv[0], argv);
}

#if defined(__EMSCRIPTEN__)

static pid_t start_child(char **argv, bool stdout_to_stderr)
{
    (void)argv;
    (void)stdout_to_stderr;
    errno = ENOSYS;
    return -1;
}

#else

/* A pipe that closes as the program starts tells a failure to start from any exit status. */
static pid_t start_child(char **argv, bool stdout_to_stderr)
{
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    (void)fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    (void)fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    const pid_t child = fork();
    if (child == 0) {
        if (!stdout_to_stderr || dup2(STDERR_FILENO, STDOUT_FILENO) >= 0)
            program_replace(argv);
        const int cause = errno;
        _exit(write(ends[1], &cause, sizeof cause) < 0 ? EXIT_FAILURE : EXIT_SUCCESS);
    }
    int cause = errno;
    (void)close(ends[1]);
    const bool failed = child < 0 || read(ends[0], &cause, sizeof cause) > 0;
    (void)close(ends[0]);
    if (failed && child > 0)
        (void)waitpid(child, NULL, 0);
    errno = cause;
    return failed ? -1 : child;
}

#endif

bool program_run(char **argv, bool stdout_to_stderr, int *exit_status)
{
    (void)signal(SIGCHLD, SIG_DFL);
    const pid_t child = start_child(argv, stdout_to_stderr);
    if (child < 0)
        return false;
    /* The terminal interrupts the program too, and this one then has to tidy up. */
    void (*const on_interrupt)(int) = signal(SIGINT, SIG_IGN);
    int status = 0;
    const bool ended = waitpid(child, &status, 0) == child;
    (void)signal(SIGINT, on_interrupt);
    *exit_status = WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status);
    return ended;
}

char *program_get_variable(const char *name)
{
    const char *value = getenv(name);
    return value ? strdup(value) : NULL;
}

bool program_set_variable(const char *name, const char *value)
{
    return setenv(name, value, true) == 0;
}

void program_call_interruptibly(void (*function)(void *), void *argument)
{
    const struct sigaction fatal = {.sa_handler = SIG_DFL};
    struct sigaction on_interrupt;
    struct sigaction on_terminate;
    (void)sigaction(SIGINT, &fatal, &on_interrupt);
    (void)sigaction(SIGTERM, &fatal, &on_terminate);
    function(argument);
    (void)sigaction(SIGINT, &on_interrupt, NULL);
    (void)sigaction(SIGTERM, &on_terminate, NULL);
}

bool program_make_temporary_folder(char *path, size_t capacity)
{
    const char *temporary = getenv("TMPDIR");
    if (!temporary || access(temporary, W_OK) != 0)
        temporary = "/tmp";
    (void)snprintf(path, capacity, "%s/rastrum-XXXXXX", temporary);
    return mkdtemp(path) != NULL;
}

double clock_seconds(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

char *program_collect_text(void (*print)(FILE *, const void *), const void *argument, size_t *size)
{
    char *text = NULL;
    FILE *out = open_memstream(&text, size);
    if (!out)
        return NULL;
    print(out, argument);
    const bool complete = !ferror(out);
    if (fclose(out) == 0 && complete)
        return text;
    free(text);
    return NULL;
}
