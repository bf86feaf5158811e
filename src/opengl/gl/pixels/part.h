/* What the files of pixels/ share.
 *
 * Pixels travel a strip of rows at a time, so that they stay in the cache. In general they become
 * floats on the way, which serves every pair of formats. Where the program's format is the stored
 * one, or both are of bytes, they skip that step. */
#ifndef RASTRUM_GL_PIXELS_PART_H
#define RASTRUM_GL_PIXELS_PART_H

#include "gl/pixels.h"
#include "platform/integer.h"

#include <string.h>

enum { RED, GREEN, BLUE, ALPHA };

/* In the order of GL_PIXEL_MAP_I_TO_I to GL_PIXEL_MAP_A_TO_A. */
enum { MAP_INDEX, MAP_STENCIL, MAP_INDEX_TO_COLOR, MAP_COLOR = MAP_INDEX_TO_COLOR + 4, MAPS = 10 };

struct gl_pixel_map {
    int size;
    float values[MAX_PIXEL_MAP];
};

struct gl_pixel_part {
    struct gl_pixel_map maps[MAPS];
    float *values;   /* a strip as floats */
    float *channels; /* the same with only the channels that are stored */
    void *stored;    /* a strip as the core has it */
};

struct gl_client_format {
    GLenum name;
    int components;
    gl_swizzle to_color;   /* the component that gives each channel */
    gl_swizzle from_color; /* the channel that gives each component */
};

typedef enum gl_element_kind {
    ELEMENT_UNSIGNED,
    ELEMENT_SIGNED,
    ELEMENT_FLOAT,
    ELEMENT_BIT,
    ELEMENT_PACKED,        /* a whole colour */
    ELEMENT_DEPTH_STENCIL, /* 24 bits and 8, or a float and then 8 bits of a word */
} gl_element_kind;

struct gl_client_type {
    GLenum name;
    gl_element_kind kind;
    int size;        /* in bytes; 0 for a bit */
    uint8_t bits[4]; /* of each packed component */
    bool reversed;   /* the first of those is in the lowest bits */
};

static inline size_t values_per_pixel(gl_aspect aspect)
{
    return aspect == ASPECT_COLOR ? 4 : 1;
}

static inline uint8_t *layout_row(const gl_layout *layout, int y)
{
    return layout->first + (size_t)y * layout->row_stride;
}

/* A strip of this many pixels stays in the cache even as floats. A longer row is a strip alone. */
enum { STRIP_PIXELS = 4096 };

static inline int strip_rows(int width)
{
    RSTI_ASSERT(int_between(width, 1, RST_MAX_SIZE));
    return max_int(STRIP_PIXELS / width, 1);
}

/* The strip of a rectangle that starts at one of its rows. */
static inline rst_rect strip_of(rst_rect rect, int row)
{
    const int rows = min_int(strip_rows(rect.width), rect.height - row);
    return (rst_rect){rect.x, rect.y + row, rect.width, rows};
}

static inline size_t area_of(rst_rect rect)
{
    return (size_t)rect.width * (size_t)rect.height;
}

/* A NaN gives 0. */
static inline float saturate(float value)
{
    const float above = value > 0 ? value : 0;
    return above < 1 ? above : 1;
}

/* It clamps last, since only then does GCC make vectors of a loop of these. */
static inline uint8_t byte_from_fraction(float value)
{
    const float scaled = value * 255 + 0.5F;
    const float above = scaled > 0 ? scaled : 0;
    return (uint8_t)(above < 255 ? above : 255);
}

/* image.c: between red, green, blue, alpha and the order in the image's memory, either way. */
gl_swizzle gl_memory_order(const gl_image *image);

/* Pixels in the format in which the core has them. A stride of 0 means no gap. */
bool gl_read_stored(gl_context *c, gl_slice slice, gl_aspect aspect, rst_rect rect, void *pixels,
                    size_t stride);
bool gl_write_stored(gl_context *c, gl_slice slice, gl_aspect aspect, rst_rect rect,
                     const void *pixels, size_t stride);

/* layout.c: whether the core can take these pixels as they lie, as being of that format. */
bool gl_layout_is(const gl_layout *layout, rst_format format, int width);

/* Whether each component is a byte, in the format's order. */
bool gl_layout_has_bytes(const gl_layout *layout);

/* elements.c. Each works on the first `count` pixels of one row. Colours are four floats each, and
 * encoding spoils them. */
void gl_decode_colors(const gl_layout *from, int y, size_t count, float *colors);
void gl_encode_colors(const gl_layout *to, int y, size_t count, float *colors);
void gl_decode_depths(const gl_layout *from, int y, size_t count, float *depths);
void gl_encode_depths(const gl_layout *to, int y, size_t count, const float *depths);

/* The first `count` elements of a row, whose type is neither packed nor a bit. */
void gl_decode_fractions(const gl_layout *from, int y, size_t count, float *values);
void gl_encode_fractions(const gl_layout *to, int y, size_t count, const float *values);

/* One colour index, stencil index or bit. */
double gl_decode_index(const gl_layout *from, int y, size_t x);
void gl_encode_index(const gl_layout *to, int y, size_t x, int32_t index);

/* swizzle.c. Makes colours of pixels that have 1 to 4 floats, in place. */
void gl_spread_components(gl_swizzle swizzle, size_t components, float *values, size_t count);

/* The other way. The result is the colours themselves, or in `room`, which may be where they are.
 */
const float *gl_gather_components(gl_swizzle swizzle, size_t components, const float *colors,
                                  size_t count, float *room);

/* A pixel has 1 to 4 bytes. */
void gl_swizzle_bytes(gl_swizzle swizzle, const uint8_t *from, size_t from_size, uint8_t *to,
                      size_t to_size, size_t count);

/* transfer.c: whether the transfer changes anything of that aspect. */
bool gl_transfers(const gl_context *c, gl_aspect aspect);
int32_t gl_transfer_stencil(const gl_context *c, double index);
void gl_index_to_color(const gl_context *c, double index, float color[4]);

#endif
