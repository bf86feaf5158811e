/* The data goes to a file with no name, which vanishes however the process ends. Only when it is
 * complete does it get a temporary name and then the real one. Where the file system cannot do
 * that, it has the temporary name throughout. Either way, signals wait while that name exists. */
#include "io/output_file.h"

#include "io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 1000, NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777 };

typedef struct replacement {
    const void *data;
    size_t size;
    const struct stat *old; /* NULL for a new file */
    char path[PATH_MAX];    /* with the links at its end followed */
    char temporary[PATH_MAX];
} replacement;

/* The functions that return int give 0 or an errno value. */

static int write_all(int file, const char *data, size_t size)
{
    while (size > 0) {
        const ssize_t written = write(file, data, size);
        if (written >= 0) {
            data += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = file, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

/* A failed write also raises a signal, which would end the caller's process. */
static int write_quietly(int file, const void *data, size_t size)
{
    sigset_t raised;
    sigset_t callers;
    sigemptyset(&raised);
    sigaddset(&raised, SIGPIPE);
    sigaddset(&raised, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &raised, &callers);
    const int cause = write_all(file, data, size);
    if (cause == EPIPE || cause == EFBIG)
        (void)sigtimedwait(&raised, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
    return cause;
}

static int close_after(int file, int cause)
{
    return close(file) != 0 && cause == 0 ? errno : cause;
}

static int write_in_place(const char *path, const void *data, size_t size)
{
    const int file = open(path, O_WRONLY | O_TRUNC | O_NOCTTY | O_CLOEXEC);
    return file < 0 ? errno : close_after(file, write_quietly(file, data, size));
}

/* `name` in the folder of `path`. */
static int sibling(const char *path, const char *name, char result[PATH_MAX])
{
    const char *slash = strrchr(path, '/');
    const size_t folder = slash && name[0] != '/' ? (size_t)(slash - path) + 1 : 0;
    const size_t length = strlen(name);
    if (folder + length >= PATH_MAX)
        return ENAMETOOLONG;
    memmove(result, path, folder);
    memcpy(result + folder, name, length + 1);
    return 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static int follow_links(const char *path, char result[PATH_MAX])
{
    int cause = sibling("", path, result);
    for (int links = 0; cause == 0 && links < MAX_LINKS; links++) {
        char target[PATH_MAX];
        const ssize_t length = readlink(result, target, sizeof target - 1);
        if (length < 0)
            return 0;
        target[length] = '\0';
        cause = sibling(result, target, result);
    }
    return cause ? cause : ELOOP;
}

static int fill(int file, const replacement *job)
{
    /* Some file systems have no permissions to keep, which is no reason to fail. */
    if (job->old)
        (void)fchmod(file, job->old->st_mode & PERMISSION_BITS);
    return write_quietly(file, job->data, job->size);
}

static int open_unnamed(const char *path)
{
#ifdef O_TMPFILE
    char folder[PATH_MAX];
    if (sibling(path, ".", folder) == 0)
        return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
#endif
    return -1;
}

/* Gives the temporary name to the complete file `unnamed`, or failing that to a new one. */
static int create_temporary(const replacement *job, int unnamed)
{
    if (unnamed >= 0) {
        char handle[32];
        snprintf(handle, sizeof handle, "/proc/self/fd/%d", unnamed);
        if (linkat(AT_FDCWD, handle, AT_FDCWD, job->temporary, AT_SYMLINK_FOLLOW) == 0)
            return 0;
    }
    const int file = open(job->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    if (file < 0)
        return errno;
    const int cause = close_after(file, fill(file, job));
    if (cause)
        (void)unlink(job->temporary);
    return cause;
}

static int publish(replacement *job, int unnamed)
{
    int cause = EEXIST;
    for (int attempt = 0; cause == EEXIST && attempt < MAX_NAME_TRIES; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".rastrum-%ld-%d.tmp", (long)getpid(), attempt);
        cause = sibling(job->path, name, job->temporary);
        if (cause == 0)
            cause = create_temporary(job, unnamed);
    }
    if (cause == 0 && rename(job->temporary, job->path) != 0) {
        cause = errno;
        (void)unlink(job->temporary);
    }
    return cause;
}

static int replace(replacement *job)
{
    const int unnamed = open_unnamed(job->path);
    int cause = unnamed < 0 ? 0 : fill(unnamed, job);
    if (cause == 0) {
        sigset_t all;
        sigset_t callers;
        sigfillset(&all);
        pthread_sigmask(SIG_BLOCK, &all, &callers);
        cause = publish(job, unnamed);
        pthread_sigmask(SIG_SETMASK, &callers, NULL);
    }
    return unnamed < 0 ? cause : close_after(unnamed, cause);
}

static bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* A file that exists, or else a folder and a name in it. */
typedef struct destination {
    struct stat file;
    char path[PATH_MAX];
    const char *name; /* empty if the file exists */
} destination;

static bool locate(const char *path, destination *place)
{
    place->name = "";
    const bool to_stdout = strcmp(path, "-") == 0;
    if ((to_stdout ? fstat(STDOUT_FILENO, &place->file) : stat(path, &place->file)) == 0)
        return !S_ISCHR(place->file.st_mode) && !S_ISSOCK(place->file.st_mode);
    char folder[PATH_MAX];
    if (to_stdout || follow_links(path, place->path) != 0 || sibling(place->path, ".", folder) != 0)
        return false;
    place->name = place->path + strlen(folder) - 1;
    return stat(folder, &place->file) == 0;
}

bool rsti_is_same_destination(const char *a, const char *b)
{
    destination first;
    destination second;
    return strcmp(a, b) == 0 ||
           (locate(a, &first) && locate(b, &second) && same_file(&first.file, &second.file) &&
            strcmp(first.name, second.name) == 0);
}

static int write_path(const char *path, const void *data, size_t size)
{
    replacement job = {.data = data, .size = size};
    const int cause = follow_links(path, job.path);
    if (cause)
        return cause;
    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? replace(&job) : errno;

    struct stat other;
    if (fstat(STDOUT_FILENO, &other) == 0 && same_file(&old, &other))
        return write_quietly(STDOUT_FILENO, data, size);
    /* The test of its name is for /dev/fd/N of a file that has lost its name. */
    if (!S_ISREG(old.st_mode) || stat(job.path, &other) != 0 || !same_file(&old, &other))
        return write_in_place(path, data, size);
    if (access(path, W_OK) != 0)
        return errno;
    job.old = &old;
    return replace(&job);
}

rst_status rsti_write_file(const char *path, const void *data, size_t size, rst_error *error)
{
    const bool to_stdout = strcmp(path, "-") == 0;
    const int cause =
        to_stdout ? write_quietly(STDOUT_FILENO, data, size) : write_path(path, data, size);
    if (cause == 0)
        return RST_OK;
    return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: cannot write: %s",
                            to_stdout ? "standard output" : path, strerror(cause));
}

rst_status rsti_make_folders_for(const char *path, rst_error *error)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        /* Another process may be making it too. */
        if (folder[0] && access(folder, F_OK) != 0 && mkdir(folder, PERMISSION_BITS) != 0 &&
            errno != EEXIST)
            return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: cannot make this folder: %s",
                                    folder, strerror(errno));
    }
    return RST_OK;
}
