/* Radiance's RGBE pictures (.hdr), in which environments come. */
#ifndef RASTRUM_IMAGE_HDR_H
#define RASTRUM_IMAGE_HDR_H

#include <rastrum/base.h>

enum { HDR_MAX_PIXELS = 1 << 27 }; /* 16384x8192 */

typedef struct hdr_image {
    int width, height;
    float *rgb; /* linear, finite and not negative; rows from the top */
} hdr_image;

/* The values are divided by the header's EXPOSURE. The caller releases `rgb` with free; after a
 * failure the image is all zero. `name` is for messages. */
rst_status rsti_hdr_decode(const void *bytes, size_t size, const char *name, hdr_image *image,
                           rst_error *error);

#endif
