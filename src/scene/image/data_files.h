/* The files of --depth, --ids and the other data. A path's extension, in any letter case, chooses
 * the format. Each file is replaced whole or not at all, and "-" is standard output. */
#ifndef RASTRUM_IMAGE_DATA_FILES_H
#define RASTRUM_IMAGE_DATA_FILES_H

#include <rastrum/scene.h>

enum { DEFAULT_DEPTH_SCALE = 1000 };

/* `depth` is FLOAT32. ".npy" is float32, HxW. ".png" is 16-bit grey: depth * scale, rounded, where
 * a scale of 0 is the default. Any other name is a greyscale PFM. `clamped`, which may be NULL,
 * counts the depths other than 0 that a PNG had to bring into 1 to 65535. */
rst_status rsti_depth_file_write(const rst_image *depth, const char *path, double scale,
                                 uint64_t *clamped, rst_error *error);

/* `ids` is UINT32. ".npy" is uint32, HxW. Any other name is an RGB PNG in which
 * id = red + 256 * green + 65536 * blue; an id that does not fit is an error. */
rst_status rsti_ids_file_write(const rst_image *ids, const char *path, rst_error *error);

/* `normals` is HxWx3, rows from the top. ".png" is RGB: N / 2 + 1 / 2, and black for a zero normal.
 * Any other name is a .npy of float32. */
rst_status rsti_normals_file_write(const float *normals, int width, int height, const char *path,
                                   rst_error *error);

/* These are a .npy whatever the name: of int32, HxW, and of float32, HxWx3. */
rst_status rsti_faces_file_write(const int32_t *faces, int width, int height, const char *path,
                                 rst_error *error);
rst_status rsti_triples_file_write(const float *triples, int width, int height, const char *path,
                                   rst_error *error);

#endif
