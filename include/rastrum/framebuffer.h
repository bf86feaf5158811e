/* What is drawn into: up to four colour targets, 32-bit float depth and 8-bit stencil.
 * A framebuffer belongs to no context, but only one pass may use it at a time, and none of these
 * calls may be made on it while that pass is open. */
#ifndef RASTRUM_FRAMEBUFFER_H
#define RASTRUM_FRAMEBUFFER_H

#include <rastrum/base.h>

enum {
    RST_MAX_SIZE = 16384, /* the longest side of a framebuffer, viewport or texture */
    RST_MAX_TARGETS = 4,
};

/* FLOAT32 and UINT32 are for data, and are written as the shader gives them: never blended,
 * dithered or averaged. With 4 samples their picture holds the first sample. The others are for
 * colour. Those of floats are neither clamped nor dithered, and take no logic op. Where they have
 * no alpha, blending reads 1. */
typedef enum rst_format {
    RST_FORMAT_RGBA8, /* bytes in the order red, green, blue, alpha */
    RST_FORMAT_FLOAT32,
    RST_FORMAT_UINT32,
    RST_FORMAT_RGB9E5, /* for textures only: high dynamic range, as rst_pack_rgb9e5 makes it */
    RST_FORMAT_BGRA8,  /* blue first, as SDL's surfaces, X11 and Windows have it */
    RST_FORMAT_R8,     /* these two are for textures only */
    RST_FORMAT_RG8,
    RST_FORMAT_R16F, /* IEEE half floats */
    RST_FORMAT_RG16F,
    RST_FORMAT_RGB16F,
    RST_FORMAT_RGBA16F,
    RST_FORMAT_R32F,
    RST_FORMAT_RG32F,
    RST_FORMAT_RGB32F,
    RST_FORMAT_RGBA32F,
} rst_format;

typedef struct rst_buffer rst_buffer;
typedef struct rst_texture rst_texture;

typedef struct rst_target_desc {
    rst_format format;
    void *pixels;  /* NULL, or the caller's own memory, which must outlive the framebuffer */
    size_t stride; /* of `pixels`, as in rst_image */
    /* Optional, in place of the three above: a buffer of the caller's, with the framebuffer's
     * samples and at least its size. Passes use its top left, and leave the rest alone. It must
     * outlive the framebuffer, and can be only one of its targets. */
    rst_buffer *buffer;
    /* Optional: each pass ends by giving its picture to a level of this texture, and to that face
     * or slice of it, which has the framebuffer's size. The target then has the texture's format.
     * It is never read from the texture, so keep_color keeps what was last drawn.
     */
    rst_texture *texture;
    int level, layer;
} rst_target_desc;

typedef struct rst_framebuffer_desc {
    int width, height; /* 1 to RST_MAX_SIZE */
    int samples;       /* 1 (the default) or 4 */
    int target_count;  /* 1 (the default) to RST_MAX_TARGETS */
    bool depth_only;   /* no colour targets at all */
    rst_target_desc targets[RST_MAX_TARGETS];
    rst_buffer *depth, *stencil; /* optional, like a target's `buffer` */
} rst_framebuffer_desc;

/* A picture in memory that someone else owns. Rows run from the top. Where they lie in memory from
 * the bottom, `pixels` is still the top row, and the stride is negative: (size_t)-bytes. */
typedef struct rst_image {
    int width, height;
    rst_format format;
    void *pixels;
    size_t stride; /* bytes from a row to the one below it; 0 means no gap */
} rst_image;

typedef struct rst_framebuffer rst_framebuffer;

/* Bytes in a pixel, or 0 for a value that is no format. Any thread. */
RST_API size_t rst_format_size(rst_format format);

/* The caller destroys the result. Its own colour starts as zero, depth as 1 and stencil as 0. */
RST_API rst_status rst_framebuffer_create(const rst_framebuffer_desc *desc,
                                          rst_framebuffer **framebuffer, rst_error *error);

/* Accepts NULL. */
RST_API void rst_framebuffer_destroy(rst_framebuffer *framebuffer);

/* A target's resolved picture, as the last pass left it. The pixels live as long as the
 * framebuffer and the stride is never 0. They are NULL for a target that does not exist. */
RST_API rst_image rst_framebuffer_image(const rst_framebuffer *framebuffer, int target);

/* Copy width * height values, rows from the top. With 4 samples they are the first sample's. */
RST_API void rst_framebuffer_read_depth(const rst_framebuffer *framebuffer, float *depth);
RST_API void rst_framebuffer_read_stencil(const rst_framebuffer *framebuffer, uint8_t *stencil);

#endif
