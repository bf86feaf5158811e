#include "image/golden.h"

#include "image/compare.h"
#include "image/png.h"
#include "io/output_file.h"
#include "io/path.h"
#include "io/system/files.h"
#include "platform/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { STEM_CAPACITY = 1024, MAX_NAME_TRIES = 10000 };

bool rsti_golden_update_requested(void)
{
    const char *value = getenv("RASTRUM_UPDATE_GOLDEN");
    return value && strcmp(value, "1") == 0;
}

static rst_status write_exactly(const rst_image *image, const char *path, rst_error *error)
{
    return rst_image_write_png(image, path, rsti_png_channels_needed(image), error);
}

static rst_status judge_pair(const comparison *pair, const char *path, golden_result *result,
                             rst_error *error)
{
    const value_difference difference = rsti_comparison_measure(pair);
    if (difference.match) {
        result->outcome = GOLDEN_MATCHES;
        return RST_OK;
    }
    if (rsti_comparison_draw_side(pair, &pair->expected, &result->expected, error) != RST_OK ||
        rsti_comparison_draw_diff(pair, &result->diff, error) != RST_OK) {
        rsti_golden_release(result);
        return RST_ERROR_MEMORY;
    }
    char text[DIFFERENCE_TEXT_SIZE];
    rsti_comparison_describe(pair, &difference, text);
    result->outcome = GOLDEN_DIFFERS;
    return rsti_fail_safely(error, RST_ERROR_MISMATCH, "%s: %s", path, text);
}

static rst_status compare_with_file(const rst_image *image, const char *path,
                                    const rst_tolerance *tolerance, golden_result *result,
                                    rst_error *error)
{
    if (!rsti_path_exists(path) && errno == ENOENT) {
        result->outcome = GOLDEN_MISSING;
        return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: the reference is missing", path);
    }
    comparison pair = {.actual = rsti_values_view(image)};
    pair.limits = tolerance ? *tolerance : (rst_tolerance){0};
    rst_status status = rsti_tolerance_check(&pair.limits, error);
    if (status == RST_OK)
        status = rsti_values_read(path, FILE_NAMED_BY_FILE, &pair.expected, error);
    if (status == RST_OK && !pair.expected.is_picture)
        status = rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is an array, not a picture", path);
    if (status == RST_OK) {
        /* The levels are those of the picture being checked, also for a reference of 16 bits. */
        pair.tolerance = (double)pair.limits.levels * rsti_comparison_white(&pair) / UINT8_MAX;
        status = judge_pair(&pair, path, result, error);
    }
    rsti_values_free(&pair.expected);
    return status;
}

rst_status rsti_golden_check(const rst_image *image, const char *path,
                             const rst_tolerance *tolerance, bool update, golden_result *result,
                             rst_error *error)
{
    *result = (golden_result){.outcome = GOLDEN_ERROR};
    if (!path || strcmp(path, "-") == 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the reference must be a file");
    rst_status status = image_check_rgba8(image, error);
    if (status != RST_OK)
        return status;

    rst_error cause;
    status = compare_with_file(image, path, tolerance, result, &cause);
    const bool stale = result->outcome == GOLDEN_MISSING || result->outcome == GOLDEN_DIFFERS ||
                       status == RST_ERROR_FORMAT || status == RST_ERROR_UNSUPPORTED;
    if (update && stale) {
        status = rsti_make_folders_for(path, &cause);
        if (status == RST_OK)
            status = write_exactly(image, path, &cause);
        result->outcome = status == RST_OK ? GOLDEN_UPDATED : GOLDEN_ERROR;
    }
    if (status != RST_OK && error)
        *error = cause;
    return status;
}

void rsti_golden_release(golden_result *result)
{
    rst_image_free(&result->expected);
    rst_image_free(&result->diff);
}

/* Tests run in many processes, so a hidden file says whose a name is. Where no such file can be
 * made, neither can the pictures, and their error is the one to report. */
static bool claim_name(const char *stem, const char *reference)
{
    char path[PATH_CAPACITY];
    snprintf(path, sizeof path, ".%s.golden", stem);
    int note = rsti_os_open(path, OPEN_TO_CREATE);
    if (note >= 0) {
        (void)rsti_os_write(note, reference, strlen(reference));
        (void)rsti_os_close(note);
        return true;
    }
    if (errno != EEXIST)
        return true;
    char owner[PATH_CAPACITY] = "";
    note = rsti_os_open(path, OPEN_TO_READ_AT_ONCE);
    if (note >= 0) {
        (void)rsti_os_read(note, owner, sizeof owner - 1);
        (void)rsti_os_close(note);
    }
    return strcmp(owner, reference) == 0;
}

/* The first of NAME, FOLDER-NAME, FOLDER-NAME-2 and so on that no other reference has taken. */
static void name_evidence(const char *reference, char stem[STEM_CAPACITY])
{
    const char *name = rsti_path_name(reference);
    const char *slash = name > reference ? name - 1 : NULL;
    const int length = (int)strlen(name) - (rsti_path_has_extension(name, ".png") ? 4 : 0);
    const char *folder = slash ? slash : reference;
    while (folder > reference && !rsti_path_is_separator(folder[-1]))
        folder--;
    const int folder_length = slash && folder[0] != '.' ? (int)(slash - folder) : 0;

    snprintf(stem, STEM_CAPACITY, "%.*s", length, name);
    for (int tries = 1; tries < MAX_NAME_TRIES && !claim_name(stem, reference); tries++) {
        char number[16] = "";
        if (tries > 1)
            snprintf(number, sizeof number, "-%d", tries);
        snprintf(stem, STEM_CAPACITY, "%.*s%s%.*s%s", folder_length, folder,
                 folder_length > 0 ? "-" : "", length, name, number);
    }
}

/* Writes STEM.KIND.png in the working directory and adds that, or why not, to the message. */
static void leave_evidence(const rst_image *image, const char *stem, const char *kind,
                           rst_error *mismatch)
{
    char path[PATH_CAPACITY];
    snprintf(path, sizeof path, "%s.%s.png", stem, kind);

    rst_error cause;
    const bool written = write_exactly(image, path, &cause) == RST_OK;
    const rst_error so_far = *mismatch;
    (void)rsti_fail_safely(mismatch, so_far.status, "%s; %s%s", so_far.message,
                           written ? "see " : "", written ? path : cause.message);
}

rst_status rst_image_check_golden(const rst_image *image, const char *path,
                                  const rst_tolerance *tolerance, rst_error *error)
{
    golden_result result;
    rst_error cause = {0};
    const rst_status status =
        rsti_golden_check(image, path, tolerance, rsti_golden_update_requested(), &result, &cause);
    if (result.outcome == GOLDEN_DIFFERS) {
        char stem[STEM_CAPACITY];
        name_evidence(path, stem);
        leave_evidence(image, stem, "actual", &cause);
        leave_evidence(&result.diff, stem, "diff", &cause);
    } else if (result.outcome == GOLDEN_MISSING) {
        (void)rsti_fail(&cause, status, "%s; RASTRUM_UPDATE_GOLDEN=1 writes it", cause.message);
    }
    rsti_golden_release(&result);
    if (status != RST_OK && error)
        *error = cause;
    return status;
}
