/* files.h in WebAssembly, on the functions that files_wasm.js provides. */
#include "io/system/files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { PERMISSION_BITS = 0777, MOST_AT_ONCE = 1 << 30 };

typedef struct host_status {
    uint64_t device, inode, size, changed, mode;
} host_status;

/* Each returns a count, a file or 0, or else an errno value negated. The two that give text return
 * its size, and write it only if it fits. */
int host_stat(const char *path, bool follow, host_status *status);
int host_fstat(int file, host_status *status);
int host_check_writable(const char *path);
int host_is_terminal(int file);
int host_read_link(const char *path, char *target, size_t capacity);
int host_open(const char *path, const char *flags);
int host_close(int file);
int host_fchmod(int file, unsigned permissions);
int host_read(int file, void *bytes, size_t size);
int host_write(int file, const void *bytes, size_t size);
int host_rename(const char *from, const char *to);
int host_unlink(const char *path);
int host_mkdir(const char *path);
int host_rmdir(const char *path);
int host_list(const char *path, char *names, size_t capacity);
int host_is_windows(void);
int host_process_number(void);

struct folder_stream {
    const char *next;
    char names[]; /* each ends in a NUL, and the last is empty */
};

static int checked(int result)
{
    if (result < 0)
        errno = -result;
    return result < 0 ? -1 : result;
}

static bool describe(int result, const host_status *from, file_facts *facts)
{
    if (checked(result) < 0)
        return false;
    const unsigned mode = (unsigned)from->mode;
    *facts = (file_facts){from->device,  from->inode,   from->size,
                          from->changed, kind_of(mode), mode & PERMISSION_BITS};
    return true;
}

bool rsti_os_path_facts(const char *path, file_facts *facts)
{
    host_status status;
    return describe(host_stat(path, true, &status), &status, facts);
}

bool rsti_os_link_facts(const char *path, file_facts *facts)
{
    host_status status;
    return describe(host_stat(path, false, &status), &status, facts);
}

bool rsti_os_file_facts(int file, file_facts *facts)
{
    host_status status;
    return describe(host_fstat(file, &status), &status, facts);
}

bool rsti_os_is_writable(const char *path)
{
    return checked(host_check_writable(path)) == 0;
}

bool rsti_os_is_terminal(int file)
{
    return host_is_terminal(file);
}

bool rsti_os_read_link(const char *path, char *target, size_t capacity)
{
    const int size = checked(host_read_link(path, target, capacity));
    return size > 0 && (size_t)size <= capacity;
}

int rsti_os_open(const char *path, open_purpose purpose)
{
    const bool writing = purpose == OPEN_TO_CREATE || purpose == OPEN_TO_OVERWRITE;
    return checked(host_open(path, !writing ? "r" : purpose == OPEN_TO_CREATE ? "wx" : "w"));
}

bool rsti_os_close(int file)
{
    return checked(host_close(file)) == 0;
}

void rsti_os_set_permissions(int file, unsigned permissions)
{
    (void)host_fchmod(file, permissions);
}

ptrdiff_t rsti_os_read(int file, void *bytes, size_t size)
{
    return checked(host_read(file, bytes, size < MOST_AT_ONCE ? size : MOST_AT_ONCE));
}

bool rsti_os_write(int file, const void *bytes, size_t size)
{
    return checked(host_write(file, bytes, size)) == 0;
}

bool rsti_os_rename(const char *from, const char *to)
{
    return checked(host_rename(from, to)) == 0;
}

bool rsti_os_remove_file(const char *path)
{
    return checked(host_unlink(path)) == 0;
}

bool rsti_os_make_folder(const char *path)
{
    return checked(host_mkdir(path)) == 0;
}

bool rsti_os_remove_folder(const char *path)
{
    return checked(host_rmdir(path)) == 0;
}

folder_stream *rsti_os_open_folder(const char *path)
{
    for (size_t capacity = 4096;;) {
        folder_stream *stream = malloc(sizeof *stream + capacity);
        const int size = checked(stream ? host_list(path, stream->names, capacity) : -ENOMEM);
        if (size > 0 && (size_t)size <= capacity) {
            stream->next = stream->names;
            return stream;
        }
        free(stream);
        if (size < 0)
            return NULL;
        capacity = (size_t)size;
    }
}

const char *rsti_os_next_name(folder_stream *stream)
{
    const char *name = stream->next;
    errno = 0;
    if (*name == '\0')
        return NULL;
    stream->next += strlen(name) + 1;
    return name;
}

void rsti_os_close_folder(folder_stream *stream)
{
    free(stream);
}

bool rsti_os_has_windows_paths(void)
{
    return host_is_windows();
}

unsigned rsti_os_process_number(void)
{
    return (unsigned)host_process_number();
}
