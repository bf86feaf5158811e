/* The program's own memory, and how a picture is laid out in it. */
#ifndef RASTRUM_OSMESA_BUFFER_H
#define RASTRUM_OSMESA_BUFFER_H

#include "osmesa/api.h"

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

#endif
