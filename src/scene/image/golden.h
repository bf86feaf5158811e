/* Checking a picture against its reference file, for rst_image_check_golden and `rastrum test`. */
#ifndef RASTRUM_IMAGE_GOLDEN_H
#define RASTRUM_IMAGE_GOLDEN_H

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
    rst_image expected, diff;
} golden_result;

/* Whether the environment has RASTRUM_UPDATE_GOLDEN=1. */
bool rsti_golden_update_requested(void);

/* RST_OK if the reference matches or was updated. Release `result` either way. */
rst_status rsti_golden_check(const rst_image *image, const char *path,
                             const rst_tolerance *tolerance, bool update, golden_result *result,
                             rst_error *error);

void rsti_golden_release(golden_result *result);

#endif
