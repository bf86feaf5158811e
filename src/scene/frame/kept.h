/* Memory that is kept from frame to frame, so that a frame like the last allocates nothing. Each
 * kind starts as all zero. */
#ifndef RASTRUM_FRAME_KEPT_H
#define RASTRUM_FRAME_KEPT_H

#include "platform/array.h"

#include <rastrum/texture.h>

typedef struct canvas {
    rst_framebuffer *framebuffer;
    int width, height, samples, target_count;
} canvas;

typedef struct kept_texture {
    rst_texture *texture;
    int width, height;
} kept_texture;

/* Hands out pieces that stay where they are until it is emptied. */
typedef struct arena {
    array blocks;       /* array, each of bytes */
    size_t current;     /* the block that is being filled */
    bool out_of_memory; /* some piece could not be had, since it was last emptied */
} arena;

/* These two make a new one only when another size is wanted. */
rst_status rsti_canvas_fit(canvas *kept, const rst_framebuffer_desc *desc, rst_error *error);

/* Gives it the picture's pixels too, if there are any. */
rst_status rsti_texture_fit(kept_texture *kept, const rst_texture_desc *desc, rst_error *error);

/* Aligned for any type, and not cleared. These two return NULL when out of memory. */
void *rsti_scratch_allocate(arena *memory, size_t size);
void *rsti_scratch_copy(arena *memory, const void *source, size_t size);

void rsti_scratch_empty(arena *memory);
void rsti_scratch_release(arena *memory);

#endif
