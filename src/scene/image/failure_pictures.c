/* References in different folders may share a name, and tests run in many processes. So a hidden
 * note, .NAME.golden, says whose the pictures of a name are. */
#include "image/failure_pictures.h"

#include "io/output_file.h"
#include "io/path.h"
#include "io/system/files.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { STEM_CAPACITY = 1024, MAX_NAME_TRIES = 10000, LONGEST_GAP = 16 };

typedef enum name_owner { OWNED_BY_NOBODY, OWNED_BY_THIS, OWNED_BY_ANOTHER } name_owner;

/* The names that a reference tries in turn: NAME, FOLDER-NAME, FOLDER-NAME-2 and so on. */
static void make_stem(const char *reference, int attempt, char stem[STEM_CAPACITY])
{
    const char *name = rsti_path_name(reference);
    const char *slash = name > reference ? name - 1 : NULL;
    const int length =
        (int)strlen(name) - (rsti_path_has_extension(name, rsti_values_extension(name)) ? 4 : 0);
    const char *folder = slash ? slash : reference;
    while (folder > reference && !rsti_path_is_separator(folder[-1]))
        folder--;
    const int folder_length = attempt > 0 && slash && folder[0] != '.' ? (int)(slash - folder) : 0;
    char number[16] = "";
    if (attempt > 1)
        snprintf(number, sizeof number, "-%d", attempt);
    snprintf(stem, STEM_CAPACITY, "%.*s%s%.*s%s", folder_length, folder,
             folder_length > 0 ? "-" : "", length, name, number);
}

static void name_note(const char *stem, char path[PATH_CAPACITY])
{
    snprintf(path, PATH_CAPACITY, ".%s.golden", stem);
}

static name_owner find_owner(const char *note, const char *reference)
{
    const int file = rsti_os_open(note, OPEN_TO_READ_AT_ONCE);
    if (file < 0)
        return OWNED_BY_NOBODY;
    char owner[PATH_CAPACITY] = "";
    (void)rsti_os_read(file, owner, sizeof owner - 1);
    (void)rsti_os_close(file);
    return rsti_is_same_destination(owner, reference) ? OWNED_BY_THIS : OWNED_BY_ANOTHER;
}

/* Where no note can be made, neither can the pictures, and their error is the one to report. */
static bool claim_name(const char *stem, const char *reference)
{
    char note[PATH_CAPACITY];
    name_note(stem, note);
    const int file = rsti_os_open(note, OPEN_TO_CREATE);
    if (file < 0)
        return errno != EEXIST || find_owner(note, reference) == OWNED_BY_THIS;
    (void)rsti_os_write(file, reference, strlen(reference));
    (void)rsti_os_close(file);
    return true;
}

static void remove_pictures(const char *stem)
{
    static const char *const ENDINGS[] = {"actual.png", "actual.npy", "actual.pfm", "diff.png"};
    for (size_t i = 0; i < sizeof ENDINGS / sizeof *ENDINGS; i++) {
        char path[PATH_CAPACITY];
        snprintf(path, sizeof path, "%s.%s", stem, ENDINGS[i]);
        (void)rsti_os_remove_file(path);
    }
}

void rsti_failure_pictures_remove(const char *reference)
{
    /* References that have passed since leave gaps among the names. */
    for (int attempt = 0, gap = 0; attempt < MAX_NAME_TRIES && gap < LONGEST_GAP; attempt++) {
        char stem[STEM_CAPACITY];
        char note[PATH_CAPACITY];
        make_stem(reference, attempt, stem);
        name_note(stem, note);
        const name_owner owner = find_owner(note, reference);
        gap = owner == OWNED_BY_NOBODY ? gap + 1 : 0;
        if (owner == OWNED_BY_THIS || (owner == OWNED_BY_NOBODY && attempt == 0))
            remove_pictures(stem);
        if (owner == OWNED_BY_THIS)
            (void)rsti_os_remove_file(note);
    }
}

static rst_status write_picture(const value_image *values, const char *stem, const char *kind,
                                const char *format, char path[PATH_CAPACITY], rst_error *error)
{
    snprintf(path, PATH_CAPACITY, "%s.%s%s", stem, kind, format);
    const rst_status status = rsti_check_derived_path(path, 0, error);
    return status == RST_OK ? rsti_values_write(values, path, error) : status;
}

static void leave_picture(const value_image *values, const char *stem, const char *kind,
                          const char *format, rst_error *failure)
{
    char path[PATH_CAPACITY];
    rst_error cause;
    rst_status status = write_picture(values, stem, kind, format, path, &cause);
    if (status == RST_ERROR_ARGUMENT)
        status = write_picture(values, stem, kind, ".npy", path, &cause);
    const rst_error so_far = *failure;
    (void)rsti_fail_safely(failure, so_far.status, "%s; %s%s", so_far.message,
                           status == RST_OK ? "see " : "", status == RST_OK ? path : cause.message);
}

void rsti_failure_pictures_leave(const char *reference, const value_image *actual,
                                 const rst_image *diff, rst_error *failure)
{
    rsti_failure_pictures_remove(reference);
    char stem[STEM_CAPACITY];
    int attempt = 0;
    do
        make_stem(reference, attempt++, stem);
    while (attempt < MAX_NAME_TRIES && !claim_name(stem, reference));

    leave_picture(actual, stem, "actual", rsti_values_extension(reference), failure);
    if (diff->pixels) {
        const value_image marks = rsti_values_view(diff);
        leave_picture(&marks, stem, "diff", ".png", failure);
    }
}
