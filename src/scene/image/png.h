/* Encoding a picture as a PNG in memory. */
#ifndef RASTRUM_IMAGE_PNG_H
#define RASTRUM_IMAGE_PNG_H

#include <rastrum/image.h>

/* RGB if every pixel is opaque, and otherwise RGBA. The picture must be valid. */
rst_png_channels rsti_png_channels_needed(const rst_image *image);

/* The caller frees *png. */
rst_status rsti_png_encode(const rst_image *image, rst_png_channels channels, uint8_t **png,
                           size_t *size, rst_error *error);

typedef struct png_shape {
    int width, height;
    int channels; /* grey, grey and alpha, RGB or RGBA */
    int depth;    /* 8 or 16 bits */
} png_shape;

/* `levels` has no gaps, and the high byte of each comes first. */
rst_status rsti_png_write_levels(const uint8_t *levels, png_shape shape, const char *path,
                                 rst_error *error);

#endif
