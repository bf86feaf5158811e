/* Where a model or a scene comes from. */
#ifndef RASTRUM_FORMATS_SOURCE_H
#define RASTRUM_FORMATS_SOURCE_H

#include "io/file.h"

#include <rastrum/model.h>

typedef struct model_source {
    /* For messages and for its extension, and the files that the model names are beside it. */
    const char *path;
    bool isolated;                 /* read no other file: each one counts as missing */
    const load_observer *observer; /* optional */
    rst_context *context;          /* optional */
    rst_texture_filter filter;
    const char *variant;
    bool part_ids;
    int plate;
} model_source;

#endif
