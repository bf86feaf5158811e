/* Checking a picture against its reference file, for rst_image_check_golden and `rastrum test`. */
#ifndef RASTRUM_IMAGE_GOLDEN_H
#define RASTRUM_IMAGE_GOLDEN_H

#include "image/values.h"

#include <rastrum/image.h>

typedef enum golden_outcome {
    GOLDEN_ERROR,
    GOLDEN_MISSING,
    GOLDEN_DIFFERS,
    GOLDEN_SKIPPED, /* for a command that found a file and did not check it */
    GOLDEN_MATCHES,
    GOLDEN_UPDATED,
} golden_outcome;

/* The pictures have pixels only if there was a reference and it did not match. */
typedef struct golden_result {
    golden_outcome outcome;
    bool is_stale; /* the reference is missing, damaged or different, which an update mends */
    rst_image expected, diff;
} golden_result;

/* Whether the environment has RASTRUM_UPDATE_GOLDEN=1. */
bool rsti_golden_update_requested(void);

/* All of rst_image_check_golden, for any values: it updates if that is requested, and leaves or
 * removes the failure pictures. The tolerance may be NULL, and is in the units of `values`. */
rst_status rsti_golden_check_values(const value_image *values, const char *path,
                                    const rst_tolerance *tolerance, rst_error *error);

/* Writes nothing. RST_OK if the reference matches. Release `result` either way. */
rst_status rsti_golden_compare(const value_image *values, const char *path,
                               const rst_tolerance *tolerance, golden_result *result,
                               rst_error *error);

/* Writes the reference, with any folders that it needs. */
rst_status rsti_golden_update(const value_image *values, const char *path, rst_error *error);

void rsti_golden_release(golden_result *result);

#endif
