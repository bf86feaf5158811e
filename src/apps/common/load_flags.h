/* The flags that say how an input is loaded, and what is loaded with it. */
#ifndef RASTRUM_COMMON_LOAD_FLAGS_H
#define RASTRUM_COMMON_LOAD_FLAGS_H

#include "common/flags.h"

#include <rastrum/scene.h>

typedef struct load_options {
    rst_load_desc desc;      /* only its filter, variant and part_ids */
    const char *environment; /* a file, "studio" or NULL */
} load_options;

flag_group load_flags(load_options *options);

/* Gives NULL if the flags name none, and prints the warnings. The caller destroys the result. */
rst_status load_environment(const load_options *options, rst_context *context,
                            rst_environment **environment, rst_error *error);

#endif
