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

/* Every format has four bytes a pixel. The two data formats are written as the shader gives them:
 * never blended, dithered or averaged. With 4 samples their picture holds the first sample. */
typedef enum rst_format {
    RST_FORMAT_RGBA8, /* bytes in the order red, green, blue, alpha */
    RST_FORMAT_FLOAT32,
    RST_FORMAT_UINT32,
    RST_FORMAT_RGB9E5, /* for textures only: high dynamic range, as rst_pack_rgb9e5 makes it */
} rst_format;

typedef struct rst_target_desc {
    rst_format format;
    void *pixels;  /* NULL, or the caller's own memory, which must outlive the framebuffer */
    size_t stride; /* bytes from a row of `pixels` to the one below it; 0 means 4 * width */
} rst_target_desc;

typedef struct rst_framebuffer_desc {
    int width, height; /* 1 to RST_MAX_SIZE */
    int samples;       /* 1 (the default) or 4 */
    int target_count;  /* 1 (the default) to RST_MAX_TARGETS */
    bool depth_only;   /* no colour targets at all */
    rst_target_desc targets[RST_MAX_TARGETS];
} rst_framebuffer_desc;

/* A picture in memory that someone else owns. Rows run from the top. */
typedef struct rst_image {
    int width, height;
    rst_format format;
    void *pixels;
    size_t stride; /* bytes from a row to the one below it; 0 means 4 * width */
} rst_image;

typedef struct rst_framebuffer rst_framebuffer;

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
