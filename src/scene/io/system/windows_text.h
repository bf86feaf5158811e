/* Between Rastrum's UTF-8 and errno, and Windows' UTF-16 and error codes. */
#ifndef RASTRUM_IO_SYSTEM_WINDOWS_TEXT_H
#define RASTRUM_IO_SYSTEM_WINDOWS_TEXT_H

#include <errno.h>
#include <stdbool.h>
#include <string.h>
#include <windows.h>

enum { WIDE_CAPACITY = 8192 };

static inline int errno_for(DWORD code)
{
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_INVALID_NAME:
    case ERROR_BAD_PATHNAME:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_NET_NAME:
    case ERROR_NO_UNICODE_TRANSLATION:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_WRITE_PROTECT:
        return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_DIR_NOT_EMPTY:
        return ENOTEMPTY;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_BROKEN_PIPE:
    case ERROR_NO_DATA:
    case ERROR_PIPE_NOT_CONNECTED:
        return EPIPE;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
        return ENOMEM;
    case ERROR_FILENAME_EXCED_RANGE:
    case ERROR_INSUFFICIENT_BUFFER:
        return ENAMETOOLONG;
    case ERROR_INVALID_HANDLE:
        return EBADF;
    default:
        return EIO;
    }
}

/* Passes on the result of a Windows function, and sets errno if it failed. */
static inline bool succeeded(bool result)
{
    if (!result)
        errno = errno_for(GetLastError());
    return result;
}

static inline bool widen(const char *text, wchar_t wide[WIDE_CAPACITY])
{
    return succeeded(
        MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, wide, WIDE_CAPACITY));
}

static inline bool narrow(const wchar_t *wide, char *text, size_t capacity)
{
    return succeeded(WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, (int)capacity, NULL, NULL));
}

/* A path near MAX_PATH or beyond it works only in full, after the prefix \\?\. */
static inline bool widen_path(const char *path, wchar_t wide[WIDE_CAPACITY])
{
    enum { LONGEST_PLAIN = MAX_PATH - 16, PREFIX_ROOM = 8 };
    wchar_t full[WIDE_CAPACITY - PREFIX_ROOM];
    if (!widen(path, wide))
        return false;
    const DWORD length = GetFullPathNameW(wide, ARRAYSIZE(full), full, NULL);
    if (length > LONGEST_PLAIN && length < ARRAYSIZE(full) && full[2] != '?' && full[2] != '.') {
        const bool on_network = full[0] == '\\';
        wcscpy(wide, on_network ? L"\\\\?\\UNC" : L"\\\\?\\");
        wcscat(wide, full + on_network);
    }
    return true;
}

#endif
