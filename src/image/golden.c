#include "image/golden.h"

#include "image/decode.h"
#include "image/png.h"
#include "io/output_file.h"
#include "io/path.h"
#include "platform/image.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool rsti_golden_update_requested(void)
{
    const char *value = getenv("RASTRUM_UPDATE_GOLDEN");
    return value && strcmp(value, "1") == 0;
}

void rsti_difference_describe(const rst_difference *difference, const rst_image *expected,
                              const rst_image *actual, char text[DIFFERENCE_TEXT_SIZE])
{
    if (!difference->same_size) {
        snprintf(text, DIFFERENCE_TEXT_SIZE, "the sizes differ: %dx%d and %dx%d", expected->width,
                 expected->height, actual->width, actual->height);
        return;
    }
    const int length = snprintf(text, DIFFERENCE_TEXT_SIZE, "%" PRIu64 " of %d pixels differ%s",
                                difference->pixels, actual->width * actual->height,
                                difference->pixels == 1 ? "s" : "");
    if (difference->largest > 0)
        snprintf(text + length, DIFFERENCE_TEXT_SIZE - (size_t)length,
                 "; the largest difference is %d, at %d,%d", difference->largest, difference->x,
                 difference->y);
}

static rst_status write_exactly(const rst_image *image, const char *path, rst_error *error)
{
    return rst_image_write_png(image, path, rsti_png_channels_needed(image), error);
}

static rst_status compare_with_file(const rst_image *image, const char *path,
                                    const rst_tolerance *tolerance, golden_result *result,
                                    rst_error *error)
{
    if (access(path, F_OK) != 0 && errno == ENOENT) {
        result->outcome = GOLDEN_MISSING;
        return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: the reference is missing", path);
    }
    rst_difference difference = {0};
    rst_status status = rsti_image_read(path, FILE_NAMED_BY_FILE, NULL, &result->expected, error);
    if (status == RST_OK)
        status = rst_image_compare(&result->expected, image, tolerance, &difference, NULL, error);
    if (status == RST_OK && !difference.match)
        status = rst_image_compare(&result->expected, image, tolerance, &difference, &result->diff,
                                   error);
    if (status != RST_OK || difference.match) {
        result->outcome = status == RST_OK ? GOLDEN_MATCHES : GOLDEN_ERROR;
        rsti_golden_release(result);
        return status;
    }
    char text[DIFFERENCE_TEXT_SIZE];
    rsti_difference_describe(&difference, &result->expected, image, text);
    result->outcome = GOLDEN_DIFFERS;
    return rsti_fail_safely(error, RST_ERROR_MISMATCH, "%s: %s", path, text);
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
                       status == RST_ERROR_FORMAT;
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

/* Writes NAME.KIND.png in the working directory and adds that, or why not, to the message. */
static void leave_evidence(const rst_image *image, const char *reference, const char *kind,
                           rst_error *mismatch)
{
    const char *slash = strrchr(reference, '/');
    const char *name = slash ? slash + 1 : reference;
    const size_t stem = strlen(name) - (rsti_path_has_extension(name, ".png") ? strlen(".png") : 0);
    char path[PATH_CAPACITY];
    snprintf(path, sizeof path, "%.*s.%s.png", (int)stem, name, kind);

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
        leave_evidence(image, path, "actual", &cause);
        leave_evidence(&result.diff, path, "diff", &cause);
    } else if (result.outcome == GOLDEN_MISSING) {
        (void)rsti_fail(&cause, status, "%s; RASTRUM_UPDATE_GOLDEN=1 writes it", cause.message);
    }
    rsti_golden_release(&result);
    if (status != RST_OK && error)
        *error = cause;
    return status;
}
