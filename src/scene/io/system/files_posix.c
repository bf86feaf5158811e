/* files.h on Linux and macOS. */
#include "io/system/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NEW_FILE_MODE = 0666, PERMISSION_BITS = 0777, MOST_AT_ONCE = 1 << 30 };

static bool describe(int result, const struct stat *from, file_facts *facts)
{
    if (result != 0)
        return false;
#if defined(__APPLE__)
    const struct timespec changed = from->st_ctimespec;
#else
    const struct timespec changed = from->st_ctim;
#endif
    const mode_t mode = from->st_mode;
    *facts = (file_facts){
        .volume = (uint64_t)from->st_dev,
        .number = from->st_ino,
        .size = (uint64_t)from->st_size,
        .changed = (uint64_t)changed.tv_sec * 1000000000 + (uint64_t)changed.tv_nsec,
        .kind = kind_of(mode),
        .permissions = mode & PERMISSION_BITS,
    };
    return true;
}

bool rsti_os_path_facts(const char *path, file_facts *facts)
{
    struct stat status;
    return describe(stat(path, &status), &status, facts);
}

bool rsti_os_link_facts(const char *path, file_facts *facts)
{
    struct stat status;
    return describe(lstat(path, &status), &status, facts);
}

bool rsti_os_file_facts(int file, file_facts *facts)
{
    struct stat status;
    return describe(fstat(file, &status), &status, facts);
}

bool rsti_os_is_writable(const char *path)
{
    return access(path, W_OK) == 0;
}

bool rsti_os_is_terminal(int file)
{
    return isatty(file);
}

bool rsti_os_read_link(const char *path, char *target, size_t capacity)
{
    const ssize_t length = readlink(path, target, capacity - 1);
    if (length >= 0)
        target[length] = '\0';
    return length >= 0;
}

int rsti_os_open(const char *path, open_purpose purpose)
{
    static const int flags[] = {
        [OPEN_TO_READ] = O_RDONLY,
        [OPEN_TO_READ_AT_ONCE] = O_RDONLY | O_NONBLOCK,
        [OPEN_TO_CREATE] = O_WRONLY | O_CREAT | O_EXCL,
        [OPEN_TO_OVERWRITE] = O_WRONLY | O_TRUNC,
    };
    return open(path, flags[purpose] | O_CLOEXEC | O_NOCTTY, NEW_FILE_MODE);
}

bool rsti_os_close(int file)
{
    return close(file) == 0;
}

void rsti_os_set_permissions(int file, unsigned permissions)
{
    (void)fchmod(file, (mode_t)permissions);
}

ptrdiff_t rsti_os_read(int file, void *bytes, size_t size)
{
    for (;;) {
        const ssize_t got = read(file, bytes, size < MOST_AT_ONCE ? size : MOST_AT_ONCE);
        if (got >= 0 || errno != EINTR)
            return got;
    }
}

static bool write_all(int file, const char *bytes, size_t size)
{
    while (size > 0) {
        const ssize_t written = write(file, bytes, size < MOST_AT_ONCE ? size : MOST_AT_ONCE);
        if (written >= 0) {
            bytes += written;
            size -= (size_t)written;
        } else if (errno == EAGAIN) {
            (void)poll(&(struct pollfd){.fd = file, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

/* A failed write also raises a signal, which would end the caller's process. */
bool rsti_os_write(int file, const void *bytes, size_t size)
{
    sigset_t raised;
    sigset_t callers;
    sigemptyset(&raised);
    sigaddset(&raised, SIGPIPE);
    sigaddset(&raised, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &raised, &callers);
    const int cause = write_all(file, bytes, size) ? 0 : errno;
    int taken = cause == EPIPE ? SIGPIPE : SIGXFSZ;
    sigset_t pending;
    if ((cause == EPIPE || cause == EFBIG) && sigpending(&pending) == 0 &&
        sigismember(&pending, taken))
        (void)sigwait(&raised, &taken);
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
    errno = cause;
    return cause == 0;
}

int rsti_os_open_unnamed(const char *folder)
{
#if defined(O_TMPFILE)
    return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, NEW_FILE_MODE);
#else
    (void)folder;
    errno = ENOTSUP;
    return -1;
#endif
}

bool rsti_os_give_name(int unnamed, const char *path)
{
    char handle[32];
    (void)snprintf(handle, sizeof handle, "/proc/self/fd/%d", unnamed);
    return linkat(AT_FDCWD, handle, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

bool rsti_os_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool rsti_os_remove_file(const char *path)
{
    return unlink(path) == 0;
}

bool rsti_os_make_folder(const char *path)
{
    return mkdir(path, PERMISSION_BITS) == 0;
}

bool rsti_os_remove_folder(const char *path)
{
    return rmdir(path) == 0;
}

folder_stream *rsti_os_open_folder(const char *path)
{
    return (folder_stream *)opendir(path);
}

const char *rsti_os_next_name(folder_stream *stream)
{
    errno = 0;
    /* NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has this stream. */
    const struct dirent *entry = readdir((DIR *)stream);
    return entry ? entry->d_name : NULL;
}

void rsti_os_close_folder(folder_stream *stream)
{
    (void)closedir((DIR *)stream);
}

bool rsti_os_has_windows_paths(void)
{
    return false;
}

unsigned rsti_os_process_number(void)
{
    return (unsigned)getpid();
}

void rsti_os_call_uninterrupted(void (*function)(void *), void *argument)
{
    sigset_t all;
    sigset_t callers;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &callers);
    function(argument);
    pthread_sigmask(SIG_SETMASK, &callers, NULL);
}
