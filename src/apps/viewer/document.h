/* The scene on show, kept up to date with its files. A load that fails leaves the last good one. */
#ifndef RASTRUM_VIEWER_DOCUMENT_H
#define RASTRUM_VIEWER_DOCUMENT_H

#include "common/job.h"
#include "io/path.h"

#include <rastrum/scene.h>

/* Start it as zero, but for `context` and `loading`. An empty path is the gallery. */
typedef struct scene_document {
    rst_context *context;
    load_options loading;
    rst_scene *scene;
    rst_renderer *renderer;
    char path[PATH_CAPACITY];    /* of `scene` */
    char wanted[PATH_CAPACITY];  /* differs from `path` while a newly opened file will not load */
    int gallery, wanted_gallery; /* the same two, as numbers in the gallery */
    rst_error error;             /* of the last load, or RST_OK */
    uint64_t fingerprint;        /* of the files as they were loaded */
    uint64_t shown_fingerprint;  /* the same, without `wanted` */
    uint64_t retry_at;           /* in SDL's ticks */
} scene_document;

/* Errors and warnings go to stderr too. */
void document_open(scene_document *document, const char *path);

/* Loads again if a file has changed. Returns whether the scene or the error is a new one. */
bool document_refresh(scene_document *document);

void document_release(scene_document *document);

#endif
