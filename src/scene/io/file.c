#include "io/file.h"

#include "io/system/files.h"
#include "io/text.h"
#include "platform/array.h"
#include "platform/error.h"
#include "platform/huge_pages.h"

#include <errno.h>
#include <string.h>

__attribute__((format(printf, 2, 0))) static void format_safely(rst_error *into, const char *format,
                                                                va_list arguments)
{
    (void)vsnprintf(into->message, sizeof into->message, format, arguments);
    rsti_text_sanitize(into->message);
}

rst_status rsti_fail_safely(rst_error *error, rst_status status, const char *format, ...)
{
    if (error) {
        rst_error filled = {.status = status};
        va_list arguments;
        va_start(arguments, format);
        format_safely(&filled, format, arguments);
        va_end(arguments);
        *error = filled;
    }
    return status;
}

rst_status rsti_name_memory_failure(rst_error *error, rst_status status, const char *path)
{
    if (status != RST_ERROR_MEMORY || !error)
        return status;
    const size_t length = strlen(path);
    const bool named = strncmp(error->message, path, length) == 0 && error->message[length] == ':';
    return named ? status : rsti_fail_safely(error, status, "%s: %s", path, error->message);
}

void rsti_warn(const load_observer *observer, const char *format, ...)
{
    if (observer && observer->warn) {
        rst_error warning;
        va_list arguments;
        va_start(arguments, format);
        format_safely(&warning, format, arguments);
        va_end(arguments);
        observer->warn(warning.message, observer->user);
    }
}

static rst_status fail_with_errno(const char *path, rst_error *error)
{
    const char *reason = strerror(errno); /* NOLINT(concurrency-mt-unsafe): a constant string */
    return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: %s", path, reason);
}

static rst_status fail_too_large(const char *path, uint64_t limit, rst_error *error)
{
    return rsti_fail_safely(error, RST_ERROR_LIMIT, "%s: is larger than the limit of %d GiB", path,
                            (int)(limit >> 30));
}

/* Appends up to `wanted` bytes, fewer only at the end of the file, and a NUL that is not counted.
 */
static rst_status read_more(int descriptor, const char *path, size_t wanted, array *bytes,
                            rst_error *error)
{
    if (!array_reserve(bytes, wanted + 1, 1))
        return rsti_out_of_memory(error);
    char *start = bytes->count == 0 ? prefer_huge_pages(bytes->items, wanted) : bytes->items;
    while (wanted > 0) {
        const ptrdiff_t got = rsti_os_read(descriptor, start + bytes->count, wanted);
        if (got == 0)
            break;
        if (got < 0)
            return fail_with_errno(path, error);
        bytes->count += (size_t)got;
        wanted -= (size_t)got;
    }
    start[bytes->count] = '\0';
    return RST_OK;
}

static rst_status read_stream(int descriptor, const char *path, array *bytes, rst_error *error)
{
    const size_t block = (size_t)1 << 20;
    for (uint64_t total = 0; total <= FILE_MAX_STREAM_SIZE; total += block) {
        const size_t before = bytes->count;
        const rst_status status = read_more(descriptor, path, block, bytes, error);
        if (status != RST_OK || bytes->count < before + block)
            return status;
    }
    return fail_too_large(path, FILE_MAX_STREAM_SIZE, error);
}

static rst_status check_kind(const file_facts *facts, const char *path, file_origin origin,
                             rst_error *error)
{
    if (facts->kind == FILE_FOLDER)
        return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: is a folder, not a file", path);
    if (facts->kind == FILE_PIPE && origin == FILE_NAMED_BY_USER)
        return RST_OK;
    if (facts->kind != FILE_REGULAR)
        return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: is not a regular file", path);
    if (facts->size > FILE_MAX_SIZE)
        return fail_too_large(path, FILE_MAX_SIZE, error);
    return RST_OK;
}

static rst_status read_path(const char *path, file_origin origin, array *bytes, rst_error *error)
{
    /* Merely opening a device can act on it, so look first; and look again once it is open. */
    file_facts facts;
    if (!rsti_os_path_facts(path, &facts))
        return fail_with_errno(path, error);
    rst_status status = check_kind(&facts, path, origin, error);
    if (status != RST_OK)
        return status;
    const int descriptor =
        rsti_os_open(path, origin == FILE_NAMED_BY_USER ? OPEN_TO_READ : OPEN_TO_READ_AT_ONCE);
    if (descriptor < 0)
        return fail_with_errno(path, error);
    status = rsti_os_file_facts(descriptor, &facts) ? check_kind(&facts, path, origin, error)
                                                    : fail_with_errno(path, error);
    if (status == RST_OK)
        status = facts.kind == FILE_REGULAR
                     ? read_more(descriptor, path, (size_t)facts.size, bytes, error)
                     : read_stream(descriptor, path, bytes, error);
    (void)rsti_os_close(descriptor);
    return status;
}

rst_status rsti_file_read(const char *path, file_origin origin, const load_observer *observer,
                          file_data *data, rst_error *error)
{
    array bytes = {0};
    rst_status status = RST_OK;
    if (origin == FILE_NAMED_BY_USER && strcmp(path, "-") == 0) {
        status = read_stream(STANDARD_INPUT, "standard input", &bytes, error);
    } else {
        if (observer && observer->depend)
            observer->depend(path, observer->user);
        status = read_path(path, origin, &bytes, error);
    }
    if (status != RST_OK)
        array_free(&bytes);
    *data = (file_data){bytes.items, bytes.count};
    return status;
}

rst_status rsti_file_copy(const void *bytes, size_t size, file_data *data, rst_error *error)
{
    *data = (file_data){0};
    char *copy = size < SIZE_MAX ? malloc(size + 1) : NULL;
    if (!copy)
        return rsti_out_of_memory(error);
    if (size > 0)
        memcpy(copy, bytes, size);
    copy[size] = '\0';
    *data = (file_data){copy, size};
    return RST_OK;
}

void rsti_file_free(file_data *data)
{
    free(data->bytes);
    *data = (file_data){0};
}
