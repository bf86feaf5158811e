/* Encoding a picture as a PNG in memory. */
#ifndef RASTRUM_IMAGE_PNG_H
#define RASTRUM_IMAGE_PNG_H

#include <rastrum/image.h>

/* RGB if every pixel is opaque, and otherwise RGBA. The picture must be valid. */
rst_png_channels rsti_png_channels_needed(const rst_image *image);

/* The caller frees *png. */
rst_status rsti_png_encode(const rst_image *image, rst_png_channels channels, uint8_t **png,
                           size_t *size, rst_error *error);

/* `levels` has two bytes a pixel, the high one first. */
rst_status rsti_png_write_grey_16(const uint8_t *levels, int width, int height, const char *path,
                                  rst_error *error);

#endif
