/* The scene on show, kept up to date with its files. A load that fails leaves the last good one. */
#ifndef RASTRUM_VIEWER_DOCUMENT_H
#define RASTRUM_VIEWER_DOCUMENT_H

#include "common/job.h"
#include "io/path.h"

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

/* gallery.c: the scenes that are built into the program, numbered from 0. */

enum { GALLERY_SHOWCASE, GALLERY_LESSONS };

typedef struct embedded_file {
    const char *name;           /* "folder/file", as under assets/ */
    const unsigned char *bytes; /* and a zero after them */
    size_t size;
} embedded_file;

/* Made by embed.cmake: the scene files, the models and textures, and one with a NULL name. */
extern const embedded_file GALLERY_FILES[];

int gallery_count(void);

/* Such as "showcase.json". */
const char *gallery_name(int scene);

rst_status gallery_load(int scene, rst_load_desc desc, rst_scene **loaded, rst_error *error);

/* Writes the scene's files under `folder`, which it makes, and gives the scene file's path. */
rst_status gallery_unpack(int scene, const char *folder, char path[PATH_CAPACITY],
                          rst_error *error);

/* Undoes that, or as much of it as was done. */
void gallery_remove(const char *folder);

#endif
