/* pixels/: the table of pixel formats, images that hold them, and their way to and from the
 * program's memory. All rows run from the bottom. */
#ifndef RASTRUM_GL_PIXELS_H
#define RASTRUM_GL_PIXELS_H

#include "gl/context.h"

#include <float.h>

bool gl_pixel_part_create(gl_context *c);
void gl_pixel_part_destroy(gl_context *c);
bool gl_pixel_part_get(gl_context *c, GLenum pname, gl_values *values);

enum {
    BITS_RED,
    BITS_GREEN,
    BITS_BLUE,
    BITS_ALPHA,
    BITS_LUMINANCE,
    BITS_INTENSITY,
    BITS_DEPTH,
    BITS_STENCIL,
    BIT_COUNTS
};

/* An internal format. A luminance or an intensity is stored in red. Anything may be in the channels
 * that the base format lacks, so whoever reads them applies gl_base_swizzle. Fixed-point formats of
 * more than 8 bits, and signed ones, are stored as floats. */
typedef struct gl_format {
    GLenum name;
    GLenum base;        /* such as GL_RGB, GL_INTENSITY, GL_DEPTH_STENCIL or GL_STENCIL_INDEX */
    rst_format storage; /* of a colour */
    uint8_t bits[BIT_COUNTS];
    bool is_float, is_srgb;
    bool is_signed; /* fixed-point, from -1 to 1 */
    bool for_textures, renderable;
    bool is_generic_compressed; /* it is stored plainly all the same */
} gl_format;

/* NULL for one that is not known. */
const gl_format *gl_find_format(GLenum internal_format);

static inline bool gl_has_color(const gl_format *format)
{
    return !format->bits[BITS_DEPTH] && !format->bits[BITS_STENCIL];
}

/* Such as GL_FLOAT. */
static inline GLenum gl_component_type(const gl_format *format)
{
    return format->is_float    ? GL_FLOAT
           : format->is_signed ? GL_SIGNED_NORMALIZED
                               : GL_UNSIGNED_NORMALIZED;
}

/* Whether it is fixed-point but kept in floats, which the core does not clamp. */
static inline bool gl_needs_clamp(const gl_format *format)
{
    return !format->is_float && format->storage != RST_FORMAT_RGBA8;
}

/* The nearest finite value in the format's range. */
static inline float gl_clamp_to_format(const gl_format *format, float value)
{
    const double most = format->is_float ? FLT_MAX : 1;
    return (float)gl_clamp(value, format->is_float || format->is_signed ? -most : 0, most);
}

/* Where a channel comes from: 0 to 3 are red to alpha, or a pixel's components. */
enum { FROM_ZERO = 4, FROM_ONE = 5 };

typedef struct gl_swizzle {
    uint8_t from[4];
} gl_swizzle;

/* What `inner` gives, taken through `outer`. */
static inline gl_swizzle compose_swizzles(gl_swizzle outer, gl_swizzle inner)
{
    for (int k = 0; k < 4; k++)
        outer.from[k] = outer.from[k] < FROM_ZERO ? inner.from[outer.from[k]] : outer.from[k];
    return outer;
}

/* What a base format keeps of a colour, and so how it is sampled (tables 3.15 and 3.20). */
gl_swizzle gl_base_swizzle(GLenum base);
void gl_swizzle_colors(gl_swizzle swizzle, float *colors, size_t count);

typedef struct gl_image_desc {
    const gl_format *format;
    int width, height, depth; /* without any border; each may be 0 */
    int samples;              /* 1 or 4 */
    /* Optional, for a window's colours: RST_FORMAT_BGRA8 in place of RGBA8, and memory to use. */
    bool bgra;
    void *pixels;
    size_t stride;
} gl_image_desc;

/* A level of one face of a texture, a renderbuffer's storage, or one of a window's buffers. Its
 * size and format never change: whoever is respecified gets a new one. */
typedef struct gl_image {
    gl_resource resource;
    gl_image_desc desc;
    uint64_t version;     /* rises with every change of its pixels; a pass that draws counts too */
    rst_buffer *stencil;  /* or NULL */
    rst_buffer *slices[]; /* colour or depth, one for each of `depth`; NULL for stencil alone */
} gl_image;

/* NULL when out of memory. */
gl_image *gl_image_create(const gl_image_desc *desc);

/* For a texture that keeps the pixels elsewhere for a while. Nobody else may hold the image. Its
 * buffers come back blank, and false means out of memory. */
void gl_image_drop_buffers(gl_image *image);
bool gl_image_make_buffers(gl_image *image);

/* The format in which the core reads and writes its colours or depths. */
rst_format gl_image_storage(const gl_image *image);

/* What of a rectangle, which may lie anywhere, is in the image. All zero if nothing is. */
rst_rect gl_part_inside(const gl_image *image, rst_rect rect);

/* What of a pixel is meant. */
typedef enum gl_aspect { ASPECT_COLOR, ASPECT_DEPTH, ASPECT_STENCIL } gl_aspect;

/* One slice of an image. No image stands for none. */
typedef struct gl_slice {
    gl_image *image;
    int index;
} gl_slice;

/* The rectangle must lie inside. Colours are four floats a pixel, with the base format's defaults
 * in the channels that it lacks; depths and stencil indices are one. Each ends the passes that it
 * must, and is false after an error. */
bool gl_slice_read(gl_context *c, gl_slice slice, gl_aspect aspect, rst_rect rect, float *values);
bool gl_slice_write(gl_context *c, gl_slice slice, gl_aspect aspect, rst_rect rect,
                    const float *values);

/* Copies a rectangle to (x, y) through the pixel transfer. Both rectangles must lie inside. */
bool gl_slice_copy(gl_context *c, gl_slice to, int x, int y, gl_slice from, rst_rect rect,
                   gl_aspect aspect);

/* Scale, bias, shift, offset and maps (section 3.6.5), in place. It does not clamp colours. It
 * clamps depths, and keeps 8 bits of stencil indices. */
void gl_transfer_pixels(const gl_context *c, gl_aspect aspect, float *values, size_t count);

/* False, after the error, unless the two go together. `packing` is for pixels that go out. */
bool gl_check_format_and_type(gl_context *c, GLenum format, GLenum type, bool packing);

/* Where a client image's pixels are, by the pixel store (section 3.6.4). */
typedef struct gl_layout {
    const struct gl_client_format *format;
    const struct gl_client_type *type;
    bool swap_bytes, lsb_first;
    uint8_t *first; /* NULL if there are no pixels */
    int first_bit;  /* of a bitmap's rows */
    size_t pixel_size, row_stride, image_stride;
} gl_layout;

/* Its format and type must have been checked. False after an error. */
bool gl_locate_pixels(gl_context *c, const gl_client_image *image, bool packing, gl_layout *layout);

/* The part that starts at that pixel, which must be one of the image's. */
gl_layout gl_layout_from(const gl_layout *layout, int x, int y, int z);

/* For glTexImage: fills a rectangle with all the aspects that both have, through the transfer. */
bool gl_unpack_texels(gl_context *c, const gl_layout *from, gl_slice to, rst_rect rect);

/* For glGetTexImage: all of a slice, with no transfer. */
bool gl_pack_texels(gl_context *c, gl_slice from, const gl_layout *to);

/* Unpacks one aspect of a 2D image whose format and type have been checked, and transfers it.
 * Colour indices become colours, and GL_DEPTH_STENCIL has two aspects. False after an error, or if
 * there are no pixels. */
bool gl_unpack_pixels(gl_context *c, const gl_client_image *from, gl_aspect aspect, float *values);

/* The same for a bitmap: a byte for each bit, and no transfer. */
bool gl_unpack_bitmap(gl_context *c, const gl_client_image *from, uint8_t *bits);

/* All of glReadPixels that follows its checks: transfers and packs the rectangle whose corner is
 * (x, y), and leaves as they are the pixels that lie outside the source. `source` is the colour,
 * depth or stencil; `stencil` is needed only for GL_DEPTH_STENCIL. */
void gl_pack_pixels(gl_context *c, gl_slice source, gl_slice stencil, int x, int y,
                    const gl_client_image *to);

/* For a display list: the image as the present store and unpack buffer give it, with no gaps, in
 * memory that the caller frees. NULL if it has no pixels or makes no sense, and after an error. */
void *gl_copy_client_image(gl_context *c, const gl_client_image *image);

#endif
