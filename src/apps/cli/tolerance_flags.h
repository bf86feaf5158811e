/* The flags that `rastrum compare` and `rastrum test` share. */
#ifndef RASTRUM_CLI_TOLERANCE_FLAGS_H
#define RASTRUM_CLI_TOLERANCE_FLAGS_H

#include "common/flags.h"

#include <rastrum/image.h>

enum { MAX_IGNORED_REGIONS = 1024 };

/* Start it as zero. */
typedef struct tolerance_options {
    double amount; /* of --tolerance, in the units of what is compared */
    rst_tolerance tolerance;
    rst_rect regions[MAX_IGNORED_REGIONS];
} tolerance_options;

/* --tolerance, --max-pixels, --ignore and --ignore-antialiasing. */
flag_group tolerance_flags(tolerance_options *options);

/* For pictures whose levels go up to `white`: fails unless the amount is one of those. */
rst_status tolerance_check_levels(double amount, int white, rst_error *error);

#endif
