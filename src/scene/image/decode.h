/* PNG, JPEG, WebP, TGA and BMP to RGBA8. Any number of threads may decode at once. */
#ifndef RASTRUM_IMAGE_DECODE_H
#define RASTRUM_IMAGE_DECODE_H

#include "io/file.h"

#include <rastrum/framebuffer.h>

/* Reads only the header, and refuses what rsti_image_decode would refuse for it: a side above
 * RST_MAX_SIZE, or a format that is not read, which is RST_ERROR_UNSUPPORTED if it has a name.
 * `name` is for messages. */
rst_status rsti_image_measure(const void *bytes, size_t size, const char *name, int *width,
                              int *height, bool *may_have_alpha, rst_error *error);

/* The stride is 4 * width, and the caller releases the pixels with free. Of 16 bits a channel, the
 * high 8 are kept. */
rst_status rsti_image_decode(const void *bytes, size_t size, const char *name, rst_image *image,
                             rst_error *error);

/* Reads the file and decodes it. */
rst_status rsti_image_read(const char *path, file_origin origin, const load_observer *observer,
                           rst_image *image, rst_error *error);

#endif
