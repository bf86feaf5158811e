/* The program's own memory, and how a picture is laid out in it. */
#ifndef RASTRUM_OSMESA_BUFFER_H
#define RASTRUM_OSMESA_BUFFER_H

#include "gl/api.h"
#include "gl/door.h"

#include <GL/osmesa.h>

typedef struct osmesa_buffer {
    void *pixels;
    GLenum format, type;
    int width, height;
    int row_length; /* in pixels; 0 means the width */
    bool y_up;      /* whether the bottom row comes first */
} osmesa_buffer;

bool osmesa_is_format(GLenum format);
bool osmesa_type_suits(GLenum format, GLenum type);

/* The picture has the buffer's size, and rows from the bottom. */
void osmesa_store_picture(const osmesa_buffer *buffer, const rst_image *picture);

/* Room for the next function, which the caller frees. NULL when out of memory. */
void *osmesa_allocate_depths(const osmesa_buffer *buffer);

/* Only for `present` to call. Each value has 2 or 4 bytes, and rows run from the bottom. */
void osmesa_store_depths(const gl_drawable *drawable, const osmesa_buffer *buffer, int value_size,
                         void *depths);

#endif
