#include "formats/path.h"

#include "formats/file.h"
#include "formats/text.h"
#include "platform/error.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

enum { MAX_TAILS = 8 };

bool rsti_path_has_extension(const char *path, const char *extension)
{
    const size_t length = strlen(path);
    const size_t wanted = strlen(extension);
    return length >= wanted && rsti_text_matches(path + length - wanted, wanted, extension);
}

static size_t folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash + 1 - path) : 0;
}

/* One letter before the colon is a Windows drive. */
static bool is_url(const char *name)
{
    const size_t scheme = strcspn(name, ":/\\");
    return scheme > 1 && strncmp(name + scheme, ":/", 2) == 0;
}

rst_status rsti_path_join(const char *referrer, const char *name, char path[PATH_CAPACITY],
                          rst_error *error)
{
    path[0] = '\0';
    if (is_url(name))
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%.300s: is a URL, and only files are read", name);
    const size_t folder = name[0] == '/' ? 0 : folder_length(referrer);
    const size_t length = strlen(name);
    if (folder + length >= PATH_CAPACITY)
        return rsti_fail_safely(error, RST_ERROR_LIMIT, "%.100s...: the path is too long", name);
    memcpy(path, referrer, folder);
    memcpy(path + folder, name, length + 1);
    return RST_OK;
}

static bool exists(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0;
}

/* Respells the last part of `path` as its folder has it. Of several spellings the least wins, so
 * that the order of the folder's entries cannot show. */
static bool respell_last_part(char *path)
{
    const size_t start = folder_length(path);
    char folder[PATH_CAPACITY];
    (void)snprintf(folder, sizeof folder, "%.*s.", (int)start, path);
    DIR *listing = opendir(folder);
    if (!listing)
        return false;
    char *part = path + start;
    const size_t length = strlen(part);
    bool found = false;
    /* NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has this listing. */
    for (const struct dirent *entry = NULL; (entry = readdir(listing)) != NULL;) {
        if (rsti_text_matches(part, length, entry->d_name) &&
            (!found || strcmp(entry->d_name, part) < 0)) {
            memcpy(part, entry->d_name, length + 1);
            found = true;
        }
    }
    (void)closedir(listing);
    return found;
}

static bool find_in_any_case(char *path)
{
    for (char *end = path; *end;) {
        end += 1 + strcspn(end + 1, "/");
        const char separator = *end;
        *end = '\0';
        const bool found = exists(path) || respell_last_part(path);
        *end = separator;
        if (!found)
            return false;
    }
    return true;
}

/* Starts at the last few parts, since each try may list a folder. */
static const char *next_tail(const char *name)
{
    size_t parts = 0;
    for (const char *at = name + strlen(name); at > name; at--)
        if (at[-1] == '/' && ++parts == MAX_TAILS)
            return at;
    const char *slash = strchr(name, '/');
    return slash ? slash + 1 : NULL;
}

rst_status rsti_path_find(const char *referrer, const char *name, char path[PATH_CAPACITY],
                          rst_error *error)
{
    const rst_status status = rsti_path_join(referrer, name, path, error);
    if (status != RST_OK || exists(path))
        return status;

    char native[PATH_CAPACITY];
    rsti_text_copy_as_utf8(name, native, sizeof native);
    for (char *slash = strchr(native, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    for (const char *tail = native; tail && *tail; tail = next_tail(tail)) {
        errno = 0;
        if (rsti_path_join(referrer, tail, path, NULL) == RST_OK && find_in_any_case(path))
            return RST_OK;
        if (errno == ENOMEM)
            return rsti_out_of_memory(error);
    }
    return rsti_path_join(referrer, name, path, error);
}
