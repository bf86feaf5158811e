/* The scenes that are built into the program, numbered from 0. The first is the showcase. */
#ifndef RASTRUM_VIEWER_GALLERY_H
#define RASTRUM_VIEWER_GALLERY_H

#include "io/path.h"

#include <rastrum/scene.h>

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
