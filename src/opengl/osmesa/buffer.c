/* Copies a finished picture into the program's memory, in the format and type that it chose. */
#include "osmesa/buffer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct layout {
    GLenum format;
    size_t channel_count;
    size_t channels[4]; /* in the order of memory: 0 is red, and 3 is alpha */
} layout;

static const layout layouts[] = {
    {OSMESA_RGBA, 4, {0, 1, 2, 3}}, {OSMESA_BGRA, 4, {2, 1, 0, 3}}, {OSMESA_ARGB, 4, {3, 0, 1, 2}},
    {OSMESA_RGB, 3, {0, 1, 2}},     {OSMESA_BGR, 3, {2, 1, 0}},     {OSMESA_RGB_565, 1},
};

static const layout *layout_of(GLenum format)
{
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++)
        if (layouts[i].format == format)
            return &layouts[i];
    return NULL;
}

bool osmesa_is_format(GLenum format)
{
    return layout_of(format) != NULL;
}

bool osmesa_type_suits(GLenum format, GLenum type)
{
    if (format == OSMESA_RGB_565)
        return type == GL_UNSIGNED_SHORT_5_6_5;
    return type == GL_UNSIGNED_BYTE || type == GL_UNSIGNED_SHORT || type == GL_FLOAT;
}

static void store_bytes(uint8_t *to, const uint8_t *from, size_t width, const layout *order)
{
    for (size_t x = 0; x < width; x++, from += 4)
        for (size_t i = 0; i < order->channel_count; i++)
            *to++ = from[order->channels[i]];
}

static void store_565(uint8_t *to, const uint8_t *from, size_t width)
{
    for (size_t x = 0; x < width; x++, from += 4, to += 2) {
        const uint16_t pixel =
            (uint16_t)((from[0] * 31 + 127) / 255 << 11 | (from[1] * 63 + 127) / 255 << 5 |
                       (from[2] * 31 + 127) / 255);
        memcpy(to, &pixel, sizeof pixel);
    }
}

static uint32_t to_fixed(double fraction, uint32_t one)
{
    return (uint32_t)lround(gl_clamp(fraction, 0, 1) * one);
}

static void store_shorts(uint8_t *to, const float *from, size_t width, const layout *order)
{
    for (size_t x = 0; x < width; x++, from += 4) {
        for (size_t i = 0; i < order->channel_count; i++, to += 2) {
            const uint16_t value = (uint16_t)to_fixed(from[order->channels[i]], UINT16_MAX);
            memcpy(to, &value, sizeof value);
        }
    }
}

static void store_floats(uint8_t *to, const float *from, size_t width, const layout *order)
{
    for (size_t x = 0; x < width; x++, from += 4)
        for (size_t i = 0; i < order->channel_count; i++, to += sizeof *from)
            memcpy(to, &from[order->channels[i]], sizeof *from);
}

void osmesa_store_picture(const osmesa_buffer *buffer, const rst_image *picture)
{
    const layout *order = layout_of(buffer->format);
    const GLenum type = buffer->type;
    const size_t channel_size = type == GL_FLOAT ? 4 : type == GL_UNSIGNED_BYTE ? 1 : 2;
    const size_t pixel_size = order->channel_count * channel_size;
    const size_t row_length = (size_t)(buffer->row_length ? buffer->row_length : buffer->width);
    /* Rows that are shorter than the picture hold what fits. */
    const size_t width = row_length < (size_t)buffer->width ? row_length : (size_t)buffer->width;
    const bool same_layout = picture->format == RST_FORMAT_BGRA8 ||
                             (buffer->format == OSMESA_RGBA && type != GL_UNSIGNED_SHORT);

    for (int y = 0; y < buffer->height; y++) {
        const size_t row = (size_t)(buffer->y_up ? y : buffer->height - 1 - y);
        uint8_t *to = (uint8_t *)buffer->pixels + row * row_length * pixel_size;
        const void *from = (const uint8_t *)picture->pixels + (size_t)y * picture->stride;
        if (same_layout)
            memcpy(to, from, width * pixel_size);
        else if (type == GL_UNSIGNED_BYTE)
            store_bytes(to, from, width, order);
        else if (type == GL_UNSIGNED_SHORT)
            store_shorts(to, from, width, order);
        else if (type == GL_FLOAT)
            store_floats(to, from, width, order);
        else
            store_565(to, from, width);
    }
}

/* The depths arrive as floats, with the stencil indices after them, and are packed in place. */
void *osmesa_allocate_depths(const osmesa_buffer *buffer)
{
    return calloc((size_t)buffer->width * (size_t)buffer->height, sizeof(float) + 1);
}

void osmesa_store_depths(const gl_drawable *drawable, const osmesa_buffer *buffer, int value_size,
                         void *depths)
{
    const size_t count = (size_t)buffer->width * (size_t)buffer->height;
    uint8_t *bytes = depths;
    uint8_t *stencil = bytes + count * sizeof(float);
    gl_drawable_read_depth(drawable, depths, stencil);
    for (size_t i = 0; i < count; i++) {
        float depth;
        memcpy(&depth, bytes + i * sizeof depth, sizeof depth);
        const uint16_t narrow = (uint16_t)to_fixed(depth, UINT16_MAX);
        const uint32_t wide = to_fixed(depth, 0xffffff) | (uint32_t)stencil[i] << 24;
        if (value_size == sizeof narrow)
            memcpy(bytes + i * sizeof narrow, &narrow, sizeof narrow);
        else
            memcpy(bytes + i * sizeof wide, &wide, sizeof wide);
    }
}
