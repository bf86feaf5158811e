/* What is done to a picture after its passes. */
#ifndef RASTRUM_FRAME_POSTPROCESS_H
#define RASTRUM_FRAME_POSTPROCESS_H

#include <rastrum/context.h>

/* What to clear to. Samples and blends mix premultiplied colours correctly, with no dark fringe. */
rst_color rsti_premultiplied(rst_color color);

/* From a pixel drawn on that to what the picture shows: opaque, or with straight alpha. */
void rsti_unpremultiply_pixel(uint8_t pixel[4], rst_color background);

/* The same for all of a picture whose background is not opaque. */
void rsti_unpremultiply(const rst_image *color, rst_color background);

/* Each pixel of `small` becomes the mean of those that it covers in `large`. */
void rsti_downsample(rst_context *context, const rst_image *large, const rst_image *small);

/* Mixes into `large` a picture that is `shrink` times smaller. Its `share` is from 0 to 1. */
void rsti_enlarge(rst_context *context, const rst_image *small, const rst_image *large, int shrink,
                  double share);

/* Multiplies a FLOAT32 picture. */
void rsti_scale_depth(const rst_image *depth, double factor);

/* Paints the distances as greys, where there is an id. Gives those of the two ends of the scale. */
void rsti_visualize_depth(const rst_image *color, const rst_image *depth, const rst_image *ids,
                          double *white, double *dark);

#endif
