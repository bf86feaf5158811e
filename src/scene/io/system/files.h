/* The operating system's files, for src/scene/io to build on. Paths are UTF-8 and files are binary
 * on every system. A function that fails returns false, -1 or NULL, and sets errno. */
#ifndef RASTRUM_IO_SYSTEM_FILES_H
#define RASTRUM_IO_SYSTEM_FILES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };

typedef enum file_kind {
    FILE_REGULAR,
    FILE_FOLDER,
    FILE_PIPE,
    FILE_CHARACTER_DEVICE,
    FILE_SOCKET,
    FILE_OTHER,
} file_kind;

typedef struct file_facts {
    uint64_t volume, number; /* which file it is; the number is 0 where the system cannot say */
    uint64_t size;
    uint64_t changed; /* differs after each change */
    file_kind kind;
    unsigned permissions;
} file_facts;

typedef enum open_purpose {
    OPEN_TO_READ,
    OPEN_TO_READ_AT_ONCE, /* without waiting for a pipe's writer */
    OPEN_TO_CREATE,       /* fails with EEXIST if the name is taken */
    OPEN_TO_OVERWRITE,
} open_purpose;

typedef struct folder_stream folder_stream;

/* The first follows a symbolic link, and the second does not. */
bool rsti_os_path_facts(const char *path, file_facts *facts);
bool rsti_os_link_facts(const char *path, file_facts *facts);
bool rsti_os_file_facts(int file, file_facts *facts);
bool rsti_os_is_writable(const char *path);
bool rsti_os_is_terminal(int file);

/* What a symbolic link points to. False for anything else. */
bool rsti_os_read_link(const char *path, char *target, size_t capacity);

int rsti_os_open(const char *path, open_purpose purpose);
bool rsti_os_close(int file);
/* Some file systems have none, so this cannot fail. */
void rsti_os_set_permissions(int file, unsigned permissions);

/* Up to `size` bytes, and 0 only at the end. */
ptrdiff_t rsti_os_read(int file, void *bytes, size_t size);

/* All of them. A closed pipe or a file size limit is a failure and not a signal. */
bool rsti_os_write(int file, const void *bytes, size_t size);

/* Replaces `to` in one step. */
bool rsti_os_rename(const char *from, const char *to);
bool rsti_os_remove_file(const char *path);
bool rsti_os_make_folder(const char *path);
bool rsti_os_remove_folder(const char *path);

folder_stream *rsti_os_open_folder(const char *path);
/* The name lasts until the next call, and may be "." or "..". At the end, NULL with errno 0. */
const char *rsti_os_next_name(folder_stream *stream);
void rsti_os_close_folder(folder_stream *stream);

/* Whether a backslash separates folders too, and a path may start with a drive. */
bool rsti_os_has_windows_paths(void);

unsigned rsti_os_process_number(void);

/* These let a file be replaced without a trace if the process is stopped. Only Linux has files that
 * vanish unless they are given a name, and only POSIX makes signals wait for a function. */
#if defined(_WIN32) || defined(__EMSCRIPTEN__)
#define rsti_os_open_unnamed(folder) (-1)
#define rsti_os_give_name(unnamed, path) false
#define rsti_os_call_uninterrupted(function, argument) (function)(argument)
#else
int rsti_os_open_unnamed(const char *folder);
bool rsti_os_give_name(int unnamed, const char *path);
void rsti_os_call_uninterrupted(void (*function)(void *), void *argument);
#endif

/* From the type bits of a POSIX mode, which are the same on every system that has them. */
static inline file_kind kind_of(unsigned mode)
{
    switch (mode & 0170000) {
    case 0100000:
        return FILE_REGULAR;
    case 0040000:
        return FILE_FOLDER;
    case 0010000:
        return FILE_PIPE;
    case 0020000:
        return FILE_CHARACTER_DEVICE;
    case 0140000:
        return FILE_SOCKET;
    default:
        return FILE_OTHER;
    }
}

static inline bool is_same_file(const file_facts *a, const file_facts *b)
{
    return a->number != 0 && a->number == b->number && a->volume == b->volume;
}

#endif
