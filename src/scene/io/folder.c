#include "io/folder.h"

#include "io/file.h"
#include "io/system/files.h"
#include "platform/error.h"

#include <errno.h>
#include <string.h>

typedef struct folder_walk {
    const char *root;
    bool recursive;
    array entries; /* folder_entry */
    array pending; /* folder_entry: the subfolders, in the order found */
    rst_error *error;
} folder_walk;

static const char *describe_errno(void)
{
    return strerror(errno); /* NOLINT(concurrency-mt-unsafe): a constant string */
}

bool rsti_is_folder(const char *path)
{
    file_facts facts;
    return strcmp(path, "-") != 0 && rsti_os_path_facts(path, &facts) && facts.kind == FILE_FOLDER;
}

rst_status rsti_folder_join(const char *folder, const char *name, char path[PATH_CAPACITY],
                            rst_error *error)
{
    const bool joined = *rsti_path_name(folder) == '\0' || name[0] == '\0';
    if (snprintf(path, PATH_CAPACITY, "%s%s%s", folder, joined ? "" : "/", name) >= PATH_CAPACITY)
        return rsti_fail_safely(error, RST_ERROR_LIMIT, "%.100s...: the path is too long", path);
    return RST_OK;
}

static rst_status add_entry(folder_walk *walk, array *list, const char *path, folder_entry entry)
{
    if (walk->entries.count + walk->pending.count >= FOLDER_MAX_ENTRIES)
        return rsti_fail_safely(walk->error, RST_ERROR_LIMIT,
                                "%s: holds more than the limit of %d files and folders", walk->root,
                                FOLDER_MAX_ENTRIES);
    const size_t size = strlen(path) + 1;
    entry.path = array_reserve(list, 1, sizeof entry) ? malloc(size) : NULL;
    if (!entry.path)
        return rsti_out_of_memory(walk->error);
    memcpy(entry.path, path, size);
    ((folder_entry *)list->items)[list->count++] = entry;
    return RST_OK;
}

/* Whether `target` is the folder that the first `length` bytes of `path` name, or is above it. */
static bool is_at_or_above(const file_facts *target, const char *path, size_t length)
{
    char upward[PATH_CAPACITY];
    memcpy(upward, path, length);
    upward[length] = '\0';
    file_facts below = {0};
    for (file_facts here; rsti_os_path_facts(upward, &here) && !is_same_file(&here, &below);
         below = here) {
        if (is_same_file(&here, target))
            return true;
        if (length + sizeof "/.." > sizeof upward)
            break;
        memcpy(upward + length, "/..", sizeof "/..");
        length += strlen("/..");
    }
    return false;
}

/* Whether `path` is a link to a folder that holds any of those that the walk came through. */
static bool is_loop(const folder_walk *walk, const char *path, const file_facts *target)
{
    file_facts link;
    if (!rsti_os_link_facts(path, &link) || is_same_file(&link, target))
        return false;
    for (const char *slash = strchr(path + strlen(walk->root) - 1, '/'); slash;
         slash = strchr(slash + 1, '/')) {
        if (is_at_or_above(target, path, (size_t)(slash - path) + 1))
            return true;
    }
    return false;
}

static rst_status visit(folder_walk *walk, const char *folder, const char *name)
{
    char relative[PATH_CAPACITY];
    char path[PATH_CAPACITY];
    if (rsti_folder_join(folder, name, relative, walk->error) != RST_OK ||
        rsti_folder_join(walk->root, relative, path, walk->error) != RST_OK)
        return RST_ERROR_LIMIT;
    file_facts facts;
    folder_entry entry = {0};
    if (!rsti_os_path_facts(path, &facts))
        entry.fault = describe_errno();
    else if (facts.kind == FILE_FOLDER)
        return walk->recursive && !is_loop(walk, path, &facts)
                   ? add_entry(walk, &walk->pending, relative, entry)
                   : RST_OK;
    else if (facts.kind != FILE_REGULAR)
        entry.fault = "is not a regular file";
    return add_entry(walk, &walk->entries, relative, entry);
}

static rst_status note_unreadable(folder_walk *walk, const char *folder)
{
    if (errno == ENOMEM)
        return rsti_out_of_memory(walk->error);
    const folder_entry entry = {.fault = describe_errno(), .is_folder = true};
    if (folder[0] == '\0')
        return rsti_fail_safely(walk->error, RST_ERROR_SYSTEM, "%s: %s", walk->root, entry.fault);
    return add_entry(walk, &walk->entries, folder, entry);
}

static rst_status read_folder(folder_walk *walk, const char *folder)
{
    char path[PATH_CAPACITY];
    rst_status status = rsti_folder_join(walk->root, folder, path, walk->error);
    if (status != RST_OK)
        return status;
    folder_stream *stream = rsti_os_open_folder(path);
    if (!stream)
        return note_unreadable(walk, folder);
    for (bool more = true; more && status == RST_OK;) {
        const char *name = rsti_os_next_name(stream);
        more = name != NULL;
        if (!name && errno != 0)
            status = note_unreadable(walk, folder);
        else if (name && name[0] != '.')
            status = visit(walk, folder, name);
    }
    rsti_os_close_folder(stream);
    return status;
}

static int by_path(const void *a, const void *b)
{
    return strcmp(((const folder_entry *)a)->path, ((const folder_entry *)b)->path);
}

rst_status rsti_folder_list(const char *folder, bool recursive, folder_listing *listing,
                            rst_error *error)
{
    folder_walk walk = {.root = folder, .recursive = recursive, .error = error};
    rst_status status = read_folder(&walk, "");
    for (size_t i = 0; i < walk.pending.count && status == RST_OK; i++)
        status = read_folder(&walk, ((folder_entry *)walk.pending.items)[i].path);
    rsti_folder_listing_free(&(folder_listing){walk.pending.items, walk.pending.count});

    *listing = (folder_listing){walk.entries.items, walk.entries.count};
    if (status != RST_OK)
        rsti_folder_listing_free(listing);
    else if (listing->count > 1)
        qsort(listing->entries, listing->count, sizeof *listing->entries, by_path);
    return status;
}

void rsti_folder_listing_free(folder_listing *listing)
{
    for (size_t i = 0; i < listing->count; i++)
        free(listing->entries[i].path);
    free(listing->entries);
    *listing = (folder_listing){0};
}
