/* Reading whole files, and telling the caller what a load read and what it had to leave out. */
#ifndef RASTRUM_IO_FILE_H
#define RASTRUM_IO_FILE_H

#include <rastrum/base.h>

/* That many GiB, but only one where size_t has 32 bits, so that the sum of a few sizes fits it. */
#define FILE_LIMIT_OF_GIB(gib) ((uint64_t)(SIZE_MAX > UINT32_MAX ? (gib) : 1) << 30)

#define FILE_MAX_SIZE FILE_LIMIT_OF_GIB(16)
#define FILE_MAX_STREAM_SIZE FILE_LIMIT_OF_GIB(4)

/* Owned bytes, with a NUL after the last. All zero is nothing. */
typedef struct file_data {
    char *bytes;
    size_t size;
} file_data;

typedef enum file_origin {
    FILE_NAMED_BY_FILE, /* a regular file and nothing else */
    FILE_NAMED_BY_USER, /* also a pipe, and "-" for standard input */
} file_origin;

/* The observer and either function may be NULL. The strings last only for the call. */
typedef struct load_observer {
    void (*warn)(const char *message, void *user); /* one line, safe to print */
    void (*depend)(const char *path, void *user);  /* a file that was read, or was missed */
    void *user;
} load_observer;

/* The error names the path. */
rst_status rsti_file_read(const char *path, file_origin origin, const load_observer *observer,
                          file_data *data, rst_error *error);

rst_status rsti_file_copy(const void *bytes, size_t size, file_data *data, rst_error *error);

/* Leaves it all zero. */
void rsti_file_free(file_data *data);

/* rsti_fail and a warning, for messages with a path or with words from a file in them. */
__attribute__((format(printf, 3, 4))) rst_status
rsti_fail_safely(rst_error *error, rst_status status, const char *format, ...);
__attribute__((format(printf, 2, 3))) void rsti_warn(const load_observer *observer,
                                                     const char *format, ...);

/* Returns `status`. An allocation fails where no file is known, so its message gets `path` here. */
rst_status rsti_name_memory_failure(rst_error *error, rst_status status, const char *path);

#endif
