/* program.h on Windows. */
#include "common/system/program.h"

#include "io/system/windows_text.h"

#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>

enum { MAX_NAME_TRIES = 1000, EXIT_NO_MEMORY = 2 };

/* The C library's own parser of the command line, for which it has no header. */
int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***environment, int wildcards, int *startup);

static UINT consoles_code_page;

static void restore_console(void)
{
    (void)fflush(NULL);
    SetConsoleOutputCP(consoles_code_page);
}

/* For what lasts as long as the program. */
static void *allocate_or_exit(size_t count, size_t size)
{
    void *block = calloc(count, size);
    if (!block) {
        (void)fputs("rastrum: out of memory\n", stderr);
        _Exit(EXIT_NO_MEMORY);
    }
    return block;
}

void program_start(int *argc, char ***argv)
{
    for (int file = 0; file < 3; file++)
        (void)_setmode(file, _O_BINARY);
    consoles_code_page = GetConsoleOutputCP();
    if (consoles_code_page != 0 && SetConsoleOutputCP(CP_UTF8))
        (void)atexit(restore_console);

    /* Windows' shells leave it to each program to expand *.glb. */
    wchar_t **wide = NULL;
    wchar_t **environment = NULL;
    int count = 0;
    if (__wgetmainargs(&count, &wide, &environment, true, &(int){0}) != 0)
        return;
    *argc = count;
    *argv = allocate_or_exit((size_t)count + 1, sizeof **argv);
    for (int i = 0; i < count; i++) {
        const size_t capacity = 3 * wcslen(wide[i]) + 1;
        (*argv)[i] = allocate_or_exit(capacity, 1);
        (void)narrow(wide[i], (*argv)[i], capacity);
    }
}

/* In quotes, so that the other program's parser gives it back as it is: backslashes are doubled
 * before a quote, and only there. */
static wchar_t *quoted(const char *argument)
{
    wchar_t wide[WIDE_CAPACITY];
    if (!widen(argument, wide))
        return NULL;
    wchar_t *result = allocate_or_exit(2 * wcslen(wide) + 3, sizeof *result);
    wchar_t *next = result;
    *next++ = '"';
    for (const wchar_t *at = wide; *at; at++) {
        const wchar_t after_backslashes = at[wcsspn(at, L"\\")];
        if (*at == '"' || (*at == '\\' && (after_backslashes == '"' || !after_backslashes)))
            *next++ = '\\';
        *next++ = *at;
    }
    *next = '"';
    return result;
}

static bool find_program(const char *name, wchar_t path[WIDE_CAPACITY])
{
    /* The search starts in this program's folder. */
    wchar_t wide[WIDE_CAPACITY];
    return widen(name, wide) &&
           succeeded(SearchPathW(NULL, wide, L".exe", WIDE_CAPACITY, path, NULL));
}

static bool spawn_and_wait(char **argv, int *exit_status)
{
    wchar_t path[WIDE_CAPACITY];
    if (!find_program(argv[0], path))
        return false;
    size_t count = 0;
    while (argv[count])
        count++;
    wchar_t **arguments = allocate_or_exit(count + 1, sizeof *arguments);
    size_t done = 0;
    while (done < count && (arguments[done] = quoted(argv[done])) != NULL)
        done++;
    const intptr_t status =
        done == count ? _wspawnv(_P_WAIT, path, (const wchar_t *const *)arguments) : -1;
    while (done > 0)
        free(arguments[--done]);
    free(arguments);
    *exit_status = (int)status;
    return status != -1;
}

/* Windows cannot replace a process, so this one waits and passes on the other's status. */
void program_become(char **argv)
{
    int exit_status = 0;
    if (spawn_and_wait(argv, &exit_status))
        exit(exit_status);
}

void program_replace(char **argv)
{
    program_become(argv);
}

bool program_run(char **argv, bool stdout_to_stderr, int *exit_status)
{
    const int own_stdout = stdout_to_stderr ? _dup(1) : -1;
    if (stdout_to_stderr && (own_stdout < 0 || _dup2(2, 1) != 0))
        return false;
    const bool ended = spawn_and_wait(argv, exit_status);
    if (stdout_to_stderr) {
        (void)_dup2(own_stdout, 1);
        (void)_close(own_stdout);
    }
    /* Windows has no signals, and its faults are statuses with the top bit set. */
    *exit_status &= INT32_MAX;
    return ended;
}

bool program_find_beside(const char *relative, char *path, size_t capacity)
{
    wchar_t own[2 * WIDE_CAPACITY];
    wchar_t found[WIDE_CAPACITY];
    const DWORD length = GetModuleFileNameW(NULL, own, WIDE_CAPACITY);
    wchar_t *slash = length > 0 && length < WIDE_CAPACITY ? wcsrchr(own, L'\\') : NULL;
    return slash && widen(relative, slash + 1) && _wfullpath(found, own, WIDE_CAPACITY) &&
           GetFileAttributesW(found) != INVALID_FILE_ATTRIBUTES && narrow(found, path, capacity);
}

char *program_get_variable(const char *name)
{
    wchar_t wide[WIDE_CAPACITY];
    const wchar_t *value = widen(name, wide) ? _wgetenv(wide) : NULL;
    if (!value)
        return NULL;
    const size_t capacity = 3 * wcslen(value) + 1;
    char *copy = allocate_or_exit(capacity, 1);
    (void)narrow(value, copy, capacity);
    return copy;
}

bool program_set_variable(const char *name, const char *value)
{
    wchar_t wide[WIDE_CAPACITY];
    const int length = MultiByteToWideChar(CP_UTF8, 0, value, -1, NULL, 0);
    wchar_t *wide_value = allocate_or_exit((size_t)length + 1, sizeof *wide_value);
    const bool set = widen(name, wide) &&
                     MultiByteToWideChar(CP_UTF8, 0, value, -1, wide_value, length) > 0 &&
                     _wputenv_s(wide, wide_value) == 0;
    free(wide_value);
    return set;
}

void program_call_interruptibly(void (*function)(void *), void *argument)
{
    void (*const on_interrupt)(int) = signal(SIGINT, SIG_DFL);
    function(argument);
    (void)signal(SIGINT, on_interrupt);
}

bool program_make_temporary_folder(char *path, size_t capacity)
{
    wchar_t wide[WIDE_CAPACITY];
    path[0] = '\0';
    if (!succeeded(GetTempPathW(WIDE_CAPACITY, wide)) || !narrow(wide, path, capacity))
        return false;
    const size_t length = strlen(path);
    errno = EEXIST;
    for (int attempt = 0; errno == EEXIST && attempt < MAX_NAME_TRIES; attempt++) {
        (void)snprintf(path + length, capacity - length, "rastrum-%lu-%d", GetCurrentProcessId(),
                       attempt);
        if (widen_path(path, wide) && succeeded(CreateDirectoryW(wide, NULL)))
            return true;
    }
    return false;
}

double clock_seconds(void)
{
    LARGE_INTEGER ticks;
    LARGE_INTEGER per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&per_second);
    return (double)ticks.QuadPart / (double)per_second.QuadPart;
}

/* There are no streams in memory. This file stays in the cache, and goes when it is closed. */
char *program_collect_text(void (*print)(FILE *, const void *), const void *argument, size_t *size)
{
    wchar_t folder[MAX_PATH + 1];
    wchar_t path[MAX_PATH];
    if (!GetTempPathW(ARRAYSIZE(folder), folder) || !GetTempFileNameW(folder, L"rst", 0, path))
        return NULL;
    FILE *out = _wfopen(path, L"w+bTD");
    if (!out)
        return NULL;
    print(out, argument);
    const int64_t length = fflush(out) == 0 && !ferror(out) ? _ftelli64(out) : -1;
    *size = (size_t)length;
    char *text = length >= 0 ? calloc(*size + 1, 1) : NULL;
    if (text && (fseek(out, 0, SEEK_SET) != 0 || fread(text, 1, *size, out) != *size)) {
        free(text);
        text = NULL;
    }
    (void)fclose(out);
    return text;
}
