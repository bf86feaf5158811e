/* Where a model or a scene comes from. */
#ifndef RASTRUM_FORMATS_SOURCE_H
#define RASTRUM_FORMATS_SOURCE_H

#include "formats/guard.h"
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
    load_guard *guard; /* optional */
} model_source;

#define MISSING_UVS_WARNING                                                                        \
    "a textured mesh has no texture coordinates, so it has the colour of a single texel"

/* reader.c: whether a map of the material asks for coordinates that the mesh has not. */
bool rsti_lacks_uvs(const rst_mesh *mesh, const rst_material *material);

#endif
