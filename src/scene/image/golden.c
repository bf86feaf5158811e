#include "image/golden.h"

#include "image/compare.h"
#include "image/failure_pictures.h"
#include "io/output_file.h"
#include "io/path.h"
#include "platform/image.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool rsti_golden_update_requested(void)
{
    const char *value = getenv("RASTRUM_UPDATE_GOLDEN");
    return value && strcmp(value, "1") == 0;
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

rst_status rsti_golden_compare(const value_image *values, const char *path,
                               const rst_tolerance *tolerance, golden_result *result,
                               rst_error *error)
{
    *result = (golden_result){.outcome = GOLDEN_ERROR};
    if (!path || strcmp(path, "-") == 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the reference must be a file");
    if (!rsti_path_exists(path) && errno == ENOENT) {
        *result = (golden_result){.outcome = GOLDEN_MISSING, .is_stale = true};
        return rsti_fail_safely(error, RST_ERROR_SYSTEM, "%s: the reference is missing", path);
    }
    comparison pair = {.actual = *values};
    pair.limits = tolerance ? *tolerance : (rst_tolerance){0};
    rst_status status = rsti_tolerance_check(&pair.limits, error);
    if (status == RST_OK)
        status = rsti_values_read(path, FILE_NAMED_BY_FILE, &pair.expected, error);
    if (status == RST_OK) {
        /* The levels are those of the picture being checked, also for a reference of 16 bits. */
        pair.tolerance = tolerance_amount(&pair.limits);
        if (is_8_bit_picture(values) && pair.expected.is_picture)
            pair.tolerance *= (double)value_white(&pair.expected) / UINT8_MAX;
        status = judge_pair(&pair, path, result, error);
    }
    rsti_values_free(&pair.expected);
    result->is_stale = status == RST_ERROR_MISMATCH || status == RST_ERROR_FORMAT ||
                       status == RST_ERROR_UNSUPPORTED;
    return status;
}

rst_status rsti_golden_update(const value_image *values, const char *path, rst_error *error)
{
    const rst_status status = rsti_make_folders_for(path, error);
    return status == RST_OK ? rsti_values_write(values, path, error) : status;
}

void rsti_golden_release(golden_result *result)
{
    rst_image_free(&result->expected);
    rst_image_free(&result->diff);
}

rst_status rsti_golden_check_values(const value_image *values, const char *path,
                                    const rst_tolerance *tolerance, rst_error *error)
{
    golden_result result;
    rst_error cause = {0};
    rst_status status = rsti_golden_compare(values, path, tolerance, &result, &cause);
    if (result.is_stale && rsti_golden_update_requested()) {
        status = rsti_golden_update(values, path, &cause);
    } else if (result.outcome == GOLDEN_MISSING || result.outcome == GOLDEN_DIFFERS) {
        if (result.outcome == GOLDEN_MISSING)
            (void)rsti_fail(&cause, status, "%s; RASTRUM_UPDATE_GOLDEN=1 writes it", cause.message);
        rsti_failure_pictures_leave(path, values, &result.diff, &cause);
    }
    rsti_golden_release(&result);
    if (status == RST_OK)
        rsti_failure_pictures_remove(path);
    else if (error)
        *error = cause;
    return status;
}

rst_status rst_image_check_golden(const rst_image *image, const char *path,
                                  const rst_tolerance *tolerance, rst_error *error)
{
    if (!image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture has no pixels");
    value_image values = {0};
    rst_status status = image_check_shape(image, "picture", error);
    if (status == RST_OK)
        status = rsti_values_from_image(image, &values, error);
    if (status == RST_OK)
        status = rsti_golden_check_values(&values, path, tolerance, error);
    rsti_values_free(&values);
    return status;
}
