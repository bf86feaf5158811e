/* program.h on Linux and macOS, and in Emscripten's likeness of them. */
#include "common/system/program.h"

#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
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

void program_become(char **argv)
{
    char path[PATH_MAX];
    char *slash = find_own_path(path) ? strrchr(path, '/') : NULL;
    const size_t size = strlen(argv[0]) + 1;
    if (slash && size < (size_t)(path + sizeof path - slash)) {
        memcpy(slash + 1, argv[0], size);
        execv(path, argv);
    }
    execvp(argv[0], argv);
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
