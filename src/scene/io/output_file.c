/* A file is replaced by renaming a complete temporary one over it. Two things keep an interruption
 * from leaving that temporary behind, and neither can do the other's work. While the data is
 * written, which may take seconds, the file has no name, so it vanishes even if the process is
 * killed outright. But only a named file can be renamed, so signals wait for the moment in which it
 * has its temporary name. Where the file system has no unnamed files, they wait throughout. */
#include "io/output_file.h"

#include "io/file.h"
#include "io/path.h"
#include "io/system/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MAX_LINKS = 40, MAX_NAME_TRIES = 1000 };

typedef struct replacement {
    const void *data;
    size_t size;
    const file_facts *old;    /* NULL for a new file */
    char path[PATH_CAPACITY]; /* with the links at its end followed */
    char temporary[PATH_CAPACITY];
    int unnamed; /* the complete file, or -1 */
    int cause;
} replacement;

/* The functions that return int give 0 or an errno value. */

static int write_all(int file, const void *data, size_t size)
{
    return rsti_os_write(file, data, size) ? 0 : errno;
}

static int close_after(int file, int cause)
{
    return !rsti_os_close(file) && cause == 0 ? errno : cause;
}

static int write_in_place(const char *path, const void *data, size_t size)
{
    const int file = rsti_os_open(path, OPEN_TO_OVERWRITE);
    return file < 0 ? errno : close_after(file, write_all(file, data, size));
}

/* `name` in the folder of `path`. */
static int sibling(const char *path, const char *name, char result[PATH_CAPACITY])
{
    const size_t folder = rsti_path_is_absolute(name) ? 0 : (size_t)(rsti_path_name(path) - path);
    const size_t length = strlen(name);
    if (folder + length >= PATH_CAPACITY)
        return ENAMETOOLONG;
    memmove(result, path, folder);
    memcpy(result + folder, name, length + 1);
    return 0;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static int follow_links(const char *path, char result[PATH_CAPACITY])
{
    int cause = sibling("", path, result);
    for (int links = 0; cause == 0 && links < MAX_LINKS; links++) {
        char target[PATH_CAPACITY];
        if (!rsti_os_read_link(result, target, sizeof target))
            return 0;
        cause = sibling(result, target, result);
    }
    return cause ? cause : ELOOP;
}

static int fill(int file, const replacement *job)
{
    if (job->old)
        rsti_os_set_permissions(file, job->old->permissions);
    return write_all(file, job->data, job->size);
}

/* Gives the temporary name to the unnamed file, or failing that to a new one. */
static int create_temporary(const replacement *job)
{
    if (job->unnamed >= 0 && rsti_os_give_name(job->unnamed, job->temporary))
        return 0;
    const int file = rsti_os_open(job->temporary, OPEN_TO_CREATE);
    if (file < 0)
        return errno;
    const int cause = close_after(file, fill(file, job));
    if (cause)
        (void)rsti_os_remove_file(job->temporary);
    return cause;
}

static void publish(void *argument)
{
    replacement *job = argument;
    int cause = EEXIST;
    for (int attempt = 0; cause == EEXIST && attempt < MAX_NAME_TRIES; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".rastrum-%u-%d.tmp", rsti_os_process_number(), attempt);
        cause = sibling(job->path, name, job->temporary);
        if (cause == 0)
            cause = create_temporary(job);
    }
    if (cause == 0 && !rsti_os_rename(job->temporary, job->path)) {
        cause = errno;
        (void)rsti_os_remove_file(job->temporary);
    }
    job->cause = cause;
}

static int replace(replacement *job)
{
    char folder[PATH_CAPACITY];
    job->unnamed = sibling(job->path, ".", folder) == 0 ? rsti_os_open_unnamed(folder) : -1;
    job->cause = job->unnamed < 0 ? 0 : fill(job->unnamed, job);
    if (job->cause == 0)
        rsti_os_call_uninterrupted(publish, job);
    return job->unnamed < 0 ? job->cause : close_after(job->unnamed, job->cause);
}

/* A file that exists, or else a folder and a name in it. */
typedef struct destination {
    file_facts file;
    char path[PATH_CAPACITY];
    const char *name; /* empty if the file exists */
} destination;

static bool locate(const char *path, destination *place)
{
    place->name = "";
    const bool to_stdout = strcmp(path, "-") == 0;
    if (to_stdout ? rsti_os_file_facts(STANDARD_OUTPUT, &place->file)
                  : rsti_os_path_facts(path, &place->file))
        return place->file.kind != FILE_CHARACTER_DEVICE && place->file.kind != FILE_SOCKET;
    char folder[PATH_CAPACITY];
    if (to_stdout || follow_links(path, place->path) != 0 || sibling(place->path, ".", folder) != 0)
        return false;
    place->name = place->path + strlen(folder) - 1;
    return rsti_os_path_facts(folder, &place->file);
}

bool rsti_is_same_destination(const char *a, const char *b)
{
    destination first;
    destination second;
    return strcmp(a, b) == 0 ||
           (locate(a, &first) && locate(b, &second) && is_same_file(&first.file, &second.file) &&
            strcmp(first.name, second.name) == 0);
}

bool rsti_is_standard_input(const char *path)
{
    destination place;
    file_facts input;
    return locate(path, &place) && place.name[0] == '\0' &&
           rsti_os_file_facts(STANDARD_INPUT, &input) && is_same_file(&place.file, &input);
}

static int write_path(const char *path, const void *data, size_t size)
{
    replacement job = {.data = data, .size = size};
    const int cause = follow_links(path, job.path);
    if (cause)
        return cause;
    file_facts old;
    if (!rsti_os_path_facts(path, &old))
        return errno == ENOENT ? replace(&job) : errno;
    if (old.kind == FILE_FOLDER)
        return EISDIR;

    file_facts other;
    if (rsti_os_file_facts(STANDARD_OUTPUT, &other) && is_same_file(&old, &other))
        return write_all(STANDARD_OUTPUT, data, size);
    /* /dev/fd/N may stand for a deleted file, whose link then leads nowhere or to another file. */
    if (old.kind != FILE_REGULAR || !rsti_os_path_facts(job.path, &other) ||
        other.number != old.number || other.volume != old.volume)
        return write_in_place(path, data, size);
    if (!rsti_os_is_writable(path))
        return errno;
    job.old = &old;
    return replace(&job);
}

rst_status rsti_write_file(const char *path, const void *data, size_t size, rst_error *error)
{
    const bool to_stdout = strcmp(path, "-") == 0;
    const int cause =
        to_stdout ? write_all(STANDARD_OUTPUT, data, size) : write_path(path, data, size);
    if (cause == 0)
        return RST_OK;
    return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: cannot write: %s",
                            to_stdout ? "standard output" : path, strerror(cause));
}

/* On Windows, a cloud's placeholder reads as a link to itself. */
static bool is_link(const char *path)
{
    char target[PATH_CAPACITY];
    file_facts link;
    file_facts file;
    return rsti_os_read_link(path, target, sizeof target) &&
           !(rsti_os_link_facts(path, &link) && rsti_os_path_facts(path, &file) &&
             is_same_file(&link, &file));
}

rst_status rsti_check_no_links(const char *path, size_t typed, rst_error *error)
{
    const size_t length = strlen(path);
    for (size_t end = typed + 1; end <= length && end < PATH_CAPACITY; end++) {
        if (rsti_path_is_separator(path[end - 1]) ||
            (end < length && !rsti_path_is_separator(path[end])))
            continue;
        char part[PATH_CAPACITY];
        snprintf(part, sizeof part, "%.*s", (int)end, path);
        if (is_link(part))
            return rsti_fail_safely(error, RST_ERROR_SYSTEM,
                                    "%s: cannot write: %s is a symbolic link, and only a link that "
                                    "you name is followed",
                                    path, end < length ? part : "it");
    }
    return RST_OK;
}

rst_status rsti_check_derived_path(const char *path, size_t typed, rst_error *error)
{
    if (rsti_check_no_links(path, typed, error) != RST_OK)
        return RST_ERROR_SYSTEM;
    file_facts facts;
    if (rsti_os_path_facts(path, &facts) && facts.kind != FILE_REGULAR && facts.kind != FILE_FOLDER)
        return rsti_fail_safely(error, RST_ERROR_SYSTEM,
                                "%s: cannot write: it is not a regular file", path);
    return RST_OK;
}

rst_status rsti_make_folders_for(const char *path, rst_error *error)
{
    /* A drive or a network share is not a folder to make, so this starts below the last that
     * exists. */
    char folder[PATH_CAPACITY];
    size_t end = strnlen(path, sizeof folder - 1);
    for (; end > 0; end--) {
        snprintf(folder, sizeof folder, "%.*s", (int)end, path);
        if (rsti_path_is_separator(path[end - 1]) && rsti_path_exists(folder))
            break;
    }
    for (; path[end]; end++) {
        if (end == 0 || !rsti_path_is_separator(path[end]))
            continue;
        snprintf(folder, sizeof folder, "%.*s", (int)end, path);
        /* Another process may be making it too. */
        if (!rsti_os_make_folder(folder) && errno != EEXIST)
            return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: cannot make this folder: %s",
                                    folder, strerror(errno));
    }
    return RST_OK;
}
