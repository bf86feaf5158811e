/* The files of --depth and --ids. */
#ifndef RASTRUM_IMAGE_DATA_FILES_H
#define RASTRUM_IMAGE_DATA_FILES_H

#include <rastrum/scene.h>

/* A greyscale PFM: little-endian floats, rows from the bottom. */
rst_status rsti_write_depth(const rst_frame *frame, const char *path, rst_error *error);

/* An RGB PNG in which id = red + 256 * green + 65536 * blue. */
rst_status rsti_write_ids(const rst_frame *frame, const char *path, rst_error *error);

#endif
