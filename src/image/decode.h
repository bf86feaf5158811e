/* PNG, JPEG, TGA and BMP to RGBA8, through stb_image. */
#ifndef RASTRUM_IMAGE_DECODE_H
#define RASTRUM_IMAGE_DECODE_H

#include "io/file.h"

#include <rastrum/framebuffer.h>

/* A side above RST_MAX_SIZE is refused before anything is allocated. The stride is 4 * width, and
 * the caller releases the pixels with free. `name` is for messages. */
rst_status rsti_image_decode(const void *bytes, size_t size, const char *name, rst_image *image,
                             rst_error *error);

/* Reads the file and decodes it. */
rst_status rsti_image_read(const char *path, file_origin origin, const load_observer *observer,
                           rst_image *image, rst_error *error);

#endif
