/* files.h on Windows. A file is a descriptor of the C library, but is read and written through its
 * handle, so that no text mode comes between. */
#include "io/system/files.h"

#include "io/system/windows_text.h"

#include <io.h>
#include <stdlib.h>

enum { MOST_AT_ONCE = 1 << 24, RENAME_TRIES = 20, RENAME_PAUSE_MS = 25 };

struct folder_stream {
    HANDLE search;
    WIN32_FIND_DATAW found;
    bool unread;
    char name[3 * MAX_PATH];
};

static HANDLE handle_of(int file)
{
    return (HANDLE)_get_osfhandle(file);
}

/* NULL on failure. Others may replace or remove the file meanwhile, as on other systems. */
static HANDLE open_handle(const char *path, DWORD access, DWORD creation, DWORD flags)
{
    wchar_t wide[WIDE_CAPACITY];
    if (!widen_path(path, wide))
        return NULL;
    HANDLE handle =
        CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                    creation, flags, NULL);
    return succeeded(handle != INVALID_HANDLE_VALUE) ? handle : NULL;
}

static uint64_t joined(DWORD high, DWORD low)
{
    return (uint64_t)high << 32 | low;
}

static bool describe(HANDLE handle, file_facts *facts)
{
    const DWORD type = GetFileType(handle);
    *facts = (file_facts){.kind = type == FILE_TYPE_PIPE ? FILE_PIPE : FILE_CHARACTER_DEVICE};
    if (type != FILE_TYPE_DISK)
        return succeeded(type != FILE_TYPE_UNKNOWN);
    BY_HANDLE_FILE_INFORMATION about;
    if (!succeeded(GetFileInformationByHandle(handle, &about)))
        return false;
    *facts = (file_facts){
        .volume = about.dwVolumeSerialNumber,
        .number = joined(about.nFileIndexHigh, about.nFileIndexLow),
        .size = joined(about.nFileSizeHigh, about.nFileSizeLow),
        .changed =
            joined(about.ftLastWriteTime.dwHighDateTime, about.ftLastWriteTime.dwLowDateTime),
        .kind = about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_FOLDER : FILE_REGULAR,
    };
    return true;
}

static bool describe_path(const char *path, DWORD flags, file_facts *facts)
{
    /* Opening a named pipe just to look at it would use up its connection. */
    static const char pipes[] = "\\\\.\\pipe\\";
    if (_strnicmp(path, pipes, strlen(pipes)) == 0) {
        *facts = (file_facts){.kind = FILE_PIPE};
        return true;
    }
    HANDLE handle = open_handle(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS | flags);
    if (!handle)
        return false;
    const bool described = describe(handle, facts);
    CloseHandle(handle);
    return described;
}

bool rsti_os_path_facts(const char *path, file_facts *facts)
{
    return describe_path(path, 0, facts);
}

bool rsti_os_link_facts(const char *path, file_facts *facts)
{
    return describe_path(path, FILE_FLAG_OPEN_REPARSE_POINT, facts);
}

bool rsti_os_file_facts(int file, file_facts *facts)
{
    return describe(handle_of(file), facts);
}

bool rsti_os_is_writable(const char *path)
{
    wchar_t wide[WIDE_CAPACITY];
    return widen_path(path, wide) && _waccess(wide, W_OK) == 0;
}

bool rsti_os_is_terminal(int file)
{
    DWORD mode = 0;
    return GetConsoleMode(handle_of(file), &mode);
}

/* Gives the end of the whole chain of links. A cloud's placeholder is marked like a link, and ends
 * at itself. */
bool rsti_os_read_link(const char *path, char *target, size_t capacity)
{
    wchar_t wide[WIDE_CAPACITY];
    if (!widen_path(path, wide) || !(GetFileAttributesW(wide) & FILE_ATTRIBUTE_REPARSE_POINT))
        return false;
    HANDLE handle = open_handle(path, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    if (!handle)
        return false;
    const DWORD length = GetFinalPathNameByHandleW(handle, wide, WIDE_CAPACITY, 0);
    CloseHandle(handle);
    return length > 0 && length < WIDE_CAPACITY && narrow(wide, target, capacity) &&
           strcmp(target, path) != 0;
}

int rsti_os_open(const char *path, open_purpose purpose)
{
    const bool writing = purpose == OPEN_TO_CREATE || purpose == OPEN_TO_OVERWRITE;
    HANDLE handle = open_handle(path, writing ? GENERIC_WRITE : GENERIC_READ,
                                purpose == OPEN_TO_CREATE ? CREATE_NEW : OPEN_EXISTING, 0);
    if (!handle)
        return -1;
    if (purpose == OPEN_TO_OVERWRITE && GetFileType(handle) == FILE_TYPE_DISK)
        SetEndOfFile(handle);
    const int file = _open_osfhandle((intptr_t)handle, 0);
    if (file < 0)
        CloseHandle(handle);
    return file;
}

bool rsti_os_close(int file)
{
    return _close(file) == 0;
}

/* A new file takes its folder's. */
void rsti_os_set_permissions(int file, unsigned permissions)
{
    (void)file;
    (void)permissions;
}

static DWORD portion(size_t size)
{
    return size < MOST_AT_ONCE ? (DWORD)size : MOST_AT_ONCE;
}

ptrdiff_t rsti_os_read(int file, void *bytes, size_t size)
{
    DWORD got = 0;
    if (succeeded(ReadFile(handle_of(file), bytes, portion(size), &got, NULL)))
        return got;
    return errno == EPIPE ? 0 : -1;
}

bool rsti_os_write(int file, const void *bytes, size_t size)
{
    DWORD written = 0;
    for (const char *next = bytes; size > 0; next += written, size -= written) {
        if (!succeeded(WriteFile(handle_of(file), next, portion(size), &written, NULL)))
            return false;
    }
    return true;
}

/* A virus scanner or an indexer may hold either file for a moment. */
bool rsti_os_rename(const char *from, const char *to)
{
    wchar_t wide_from[WIDE_CAPACITY];
    wchar_t wide_to[WIDE_CAPACITY];
    if (!widen_path(from, wide_from) || !widen_path(to, wide_to))
        return false;
    for (int tries = 1; !succeeded(MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING));
         tries++) {
        if (tries == RENAME_TRIES || (errno != EACCES && errno != EBUSY))
            return false;
        Sleep(RENAME_PAUSE_MS);
    }
    return true;
}

bool rsti_os_remove_file(const char *path)
{
    wchar_t wide[WIDE_CAPACITY];
    return widen_path(path, wide) && succeeded(DeleteFileW(wide));
}

bool rsti_os_make_folder(const char *path)
{
    wchar_t wide[WIDE_CAPACITY];
    return widen_path(path, wide) && succeeded(CreateDirectoryW(wide, NULL));
}

bool rsti_os_remove_folder(const char *path)
{
    wchar_t wide[WIDE_CAPACITY];
    return widen_path(path, wide) && succeeded(RemoveDirectoryW(wide));
}

folder_stream *rsti_os_open_folder(const char *path)
{
    wchar_t pattern[WIDE_CAPACITY];
    if (!widen_path(path, pattern))
        return NULL;
    const size_t length = wcslen(pattern);
    if (length == 0 || length + 3 > WIDE_CAPACITY) {
        errno = ENOENT;
        return NULL;
    }
    wcscat(pattern, pattern[length - 1] == '\\' ? L"*" : L"\\*");
    folder_stream *stream = malloc(sizeof *stream);
    if (!stream) {
        errno = ENOMEM;
        return NULL;
    }
    stream->search = FindFirstFileW(pattern, &stream->found);
    stream->unread = true;
    if (succeeded(stream->search != INVALID_HANDLE_VALUE))
        return stream;
    free(stream);
    return NULL;
}

const char *rsti_os_next_name(folder_stream *stream)
{
    if (!stream->unread && !FindNextFileW(stream->search, &stream->found)) {
        errno = GetLastError() == ERROR_NO_MORE_FILES ? 0 : errno_for(GetLastError());
        return NULL;
    }
    stream->unread = false;
    return narrow(stream->found.cFileName, stream->name, sizeof stream->name) ? stream->name : NULL;
}

void rsti_os_close_folder(folder_stream *stream)
{
    FindClose(stream->search);
    free(stream);
}

bool rsti_os_has_windows_paths(void)
{
    return true;
}

unsigned rsti_os_process_number(void)
{
    return GetCurrentProcessId();
}
