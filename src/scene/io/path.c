#include "io/path.h"

#include "io/file.h"
#include "io/system/files.h"
#include "io/text.h"
#include "platform/error.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MAX_TAILS = 8, KEY_CAPACITY = 2 * PATH_CAPACITY };

bool rsti_path_has_extension(const char *path, const char *extension)
{
    const size_t length = strlen(path);
    const size_t wanted = strlen(extension);
    return length >= wanted && rsti_text_matches(path + length - wanted, wanted, extension);
}

bool rsti_path_is_separator(char letter)
{
    return letter == '/' || (letter == '\\' && rsti_os_has_windows_paths());
}

static bool has_drive(const char *path)
{
    return path[0] && path[1] == ':' && rsti_os_has_windows_paths();
}

bool rsti_path_is_absolute(const char *path)
{
    return rsti_path_is_separator(path[0]) || has_drive(path);
}

const char *rsti_path_name(const char *path)
{
    const char *start = has_drive(path) ? path + 2 : path;
    const char *name = path + strlen(path);
    while (name > start && !rsti_path_is_separator(name[-1]))
        name--;
    return name;
}

static size_t folder_length(const char *path)
{
    return (size_t)(rsti_path_name(path) - path);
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
    const size_t folder = rsti_path_is_absolute(name) ? 0 : folder_length(referrer);
    const size_t length = strlen(name);
    if (folder + length >= PATH_CAPACITY)
        return rsti_fail_safely(error, RST_ERROR_LIMIT, "%.100s...: the path is too long", name);
    memcpy(path, referrer, folder);
    memcpy(path + folder, name, length + 1);
    return RST_OK;
}

bool rsti_path_exists(const char *path)
{
    file_facts facts;
    return rsti_os_path_facts(path, &facts);
}

void rsti_path_identify(const char *path, char *text, size_t capacity)
{
    const size_t start = folder_length(path);
    char folder[PATH_CAPACITY];
    (void)snprintf(folder, sizeof folder, "%.*s.", (int)start, path);
    const size_t used = strlen(text);
    file_facts facts;
    if (rsti_os_path_facts(folder, &facts) && facts.number != 0)
        (void)snprintf(text + used, capacity - used, "%jx:%jx/%s", (uintmax_t)facts.volume,
                       (uintmax_t)facts.number, path + start);
    else
        (void)snprintf(text + used, capacity - used, "lost %s", path);
}

/* The key of `name` in the folder that `path` is in. */
static void make_key(const char *path, const char *name, char key[KEY_CAPACITY])
{
    const size_t start = folder_length(path);
    memcpy(key, path, start);
    rsti_text_fold_case(name, key + start, KEY_CAPACITY - start);
}

static char *known_spelling(const path_finder *finder, const char *key)
{
    size_t offset = 0;
    return rsti_name_index_find(&finder->entries, key, &offset)
               ? (char *)finder->spellings.items + offset
               : NULL;
}

/* Of several spellings the least wins, so that the order of a folder's entries cannot show. */
static bool add_spelling(path_finder *finder, const char *key, const char *name)
{
    const size_t size = strlen(name) + 1;
    const char *known = known_spelling(finder, key);
    if (known && strcmp(known, name) <= 0)
        return true;
    char *added = array_extend(&finder->spellings, size, 1);
    if (added)
        memcpy(added, name, size);
    return added && rsti_name_index_set(&finder->entries, key, finder->spellings.count - size);
}

/* Lists the folder that `path` is in, once: its entry "." is the sign that it has been. */
static void list_folder(path_finder *finder, const char *path)
{
    char key[KEY_CAPACITY];
    make_key(path, ".", key);
    if (known_spelling(finder, key))
        return;
    folder_stream *listing = rsti_os_open_folder(key);
    finder->out_of_memory |= (!listing && errno == ENOMEM) || !add_spelling(finder, key, ".");
    if (!listing)
        return;
    for (const char *name = NULL; (name = rsti_os_next_name(listing)) != NULL;) {
        finder->saw_other_encoding |= !rsti_text_is_utf8(name);
        make_key(path, name, key);
        finder->out_of_memory |= !add_spelling(finder, key, name);
    }
    rsti_os_close_folder(listing);
}

/* Respells the last part of `path` as its folder has it. */
static bool respell_last_part(path_finder *finder, char *path)
{
    list_folder(finder, path);
    char *part = path + folder_length(path);
    char key[KEY_CAPACITY];
    make_key(path, part, key);
    const char *spelling = known_spelling(finder, key);
    if (spelling)
        memcpy(part, spelling, strlen(part) + 1);
    return spelling != NULL;
}

static bool find_in_any_case(path_finder *finder, char *path)
{
    for (char *end = path; *end;) {
        end += 1 + strcspn(end + 1, "/");
        const char separator = *end;
        *end = '\0';
        const bool found = rsti_path_exists(path) || respell_last_part(finder, path);
        *end = separator;
        if (!found)
            return false;
    }
    return true;
}

/* The name without its first folder. Each try may list a folder, so a long name skips straight to
 * its last MAX_TAILS parts. */
static const char *next_tail(const char *name)
{
    size_t parts = 0;
    for (const char *at = name + strlen(name); at > name; at--)
        if (at[-1] == '/' && ++parts == MAX_TAILS)
            return at;
    const char *slash = strchr(name, '/');
    return slash ? slash + 1 : NULL;
}

static bool is_ascii(const char *name)
{
    while (*name && (uint8_t)*name < 0x80)
        name++;
    return *name == '\0';
}

/* Explains a missing file by the encoding of its name, and does not try others: a code page cannot
 * be told from a few letters, and a wrong guess could find the wrong file. */
static rst_status blame_encoding(const path_finder *finder, const char *referrer, const char *name,
                                 const char *path, rst_error *error)
{
    if (!rsti_text_is_utf8(name))
        return rsti_fail_safely(error, RST_ERROR_SYSTEM,
                                "%s: is not found, and its name is in another encoding: save %s "
                                "as UTF-8",
                                path, referrer);
    if (finder->saw_other_encoding && !is_ascii(name))
        return rsti_fail_safely(error, RST_ERROR_SYSTEM,
                                "%s: is not found, and names in its folder are in another "
                                "encoding: rename the files in UTF-8",
                                path);
    return RST_OK;
}

/* The path in a file: URL, or else the name itself. A host's name is taken for a folder, so that
 * nothing is fetched from the network. */
static const char *path_of_file_url(const char *name, char path[PATH_CAPACITY])
{
    const size_t scheme = strlen("file:");
    if (strlen(name) <= scheme || !rsti_text_matches(name, scheme, "file:") ||
        (name[scheme] != '/' && name[scheme] != '\\'))
        return name;
    const char *rest = name + scheme;
    if (strncmp(rest, "//localhost/", strlen("//localhost/")) == 0)
        rest += strlen("//localhost");
    (void)snprintf(path, PATH_CAPACITY, "/%s", rest + strspn(rest, "/\\"));
    (void)rsti_text_percent_decode(path, false);
    return has_drive(path + 1) ? path + 1 : path;
}

rst_status rsti_path_find(path_finder *finder, const char *referrer, const char *name,
                          char path[PATH_CAPACITY], rst_error *error)
{
    char local[PATH_CAPACITY];
    name = path_of_file_url(name, local);
    const rst_status status = rsti_path_join(referrer, name, path, error);
    if (status != RST_OK || rsti_path_exists(path))
        return status;

    char native[PATH_CAPACITY];
    rsti_text_copy_as_utf8(name, native, sizeof native);
    for (char *slash = strchr(native, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
    for (const char *tail = native; tail && *tail; tail = next_tail(tail)) {
        const bool found =
            rsti_path_join(referrer, tail, path, NULL) == RST_OK && find_in_any_case(finder, path);
        if (finder->out_of_memory)
            return rsti_out_of_memory(error);
        if (found)
            return RST_OK;
    }
    (void)rsti_path_join(referrer, name, path, NULL);
    return blame_encoding(finder, referrer, name, path, error);
}

void rsti_path_finder_free(path_finder *finder)
{
    rsti_name_index_free(&finder->entries);
    array_free(&finder->spellings);
}
