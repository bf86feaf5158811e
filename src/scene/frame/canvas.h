/* Framebuffers and textures that are kept from frame to frame. Each starts as all zero. */
#ifndef RASTRUM_FRAME_CANVAS_H
#define RASTRUM_FRAME_CANVAS_H

#include <rastrum/texture.h>

typedef struct canvas {
    rst_framebuffer *framebuffer;
    int width, height, samples, target_count;
} canvas;

typedef struct kept_texture {
    rst_texture *texture;
    int width, height;
} kept_texture;

/* These two make a new one only when another size is wanted. */
rst_status rsti_canvas_fit(canvas *kept, const rst_framebuffer_desc *desc, rst_error *error);

/* Gives it the picture's pixels too, if there are any. */
rst_status rsti_texture_fit(kept_texture *kept, const rst_texture_desc *desc, rst_error *error);

#endif
