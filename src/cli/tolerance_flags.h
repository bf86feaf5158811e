/* The flags that `rastrum compare` and `rastrum test` share. */
#ifndef RASTRUM_CLI_TOLERANCE_FLAGS_H
#define RASTRUM_CLI_TOLERANCE_FLAGS_H

#include "options/flags.h"

#include <rastrum/image.h>

enum { MAX_IGNORED_REGIONS = 1024 };

/* Start it as zero. */
typedef struct tolerance_options {
    rst_tolerance tolerance;
    rst_rect regions[MAX_IGNORED_REGIONS];
} tolerance_options;

/* --tolerance, --max-pixels and --ignore. */
flag_group tolerance_flags(tolerance_options *options);

#endif
