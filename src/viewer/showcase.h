/* The scene that is built into the program. */
#ifndef RASTRUM_VIEWER_SHOWCASE_H
#define RASTRUM_VIEWER_SHOWCASE_H

#include "io/path.h"

#include <rastrum/scene.h>

typedef struct embedded_file {
    const char *name; /* "folder/file", as under assets/ */
    const unsigned char *bytes;
    size_t size;
} embedded_file;

/* Made by embed.cmake: the scene file, the files that it names, and one with a NULL name. */
extern const embedded_file SHOWCASE_FILES[];

rst_status showcase_load(rst_load_desc desc, rst_scene **scene, rst_error *error);

/* Writes the files under `folder`, which it makes, and gives the scene file's path. */
rst_status showcase_unpack(const char *folder, char path[PATH_CAPACITY], rst_error *error);

/* Undoes that, or as much of it as was done. */
void showcase_remove(const char *folder);

#endif
