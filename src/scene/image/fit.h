/* Scaling a picture to fit another size. */
#ifndef RASTRUM_IMAGE_FIT_H
#define RASTRUM_IMAGE_FIT_H

#include <rastrum/framebuffer.h>
#include <rastrum/math.h>

/* Fills `target` with the background, and draws `source` over its middle, as large as fits without
 * changing its shape. Both are valid RGBA8 pictures with straight alpha. */
void rsti_image_fit(const rst_image *source, rst_color background, const rst_image *target);

#endif
