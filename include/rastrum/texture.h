/* Pictures for shaders to sample, with their filter and wrap modes. v = 0 is the bottom.
 * A texture belongs to no context. Any number of passes may sample it at once; it must not be
 * changed or destroyed until they have ended. */
#ifndef RASTRUM_TEXTURE_H
#define RASTRUM_TEXTURE_H

#include <rastrum/framebuffer.h>

typedef enum rst_filter {
    RST_FILTER_LINEAR,
    RST_FILTER_NEAREST,
} rst_filter;

typedef enum rst_mipmaps {
    RST_MIPMAPS_LINEAR, /* blend the two nearest levels: with linear filters, trilinear */
    RST_MIPMAPS_NEAREST,
    RST_MIPMAPS_NONE,
} rst_mipmaps;

typedef enum rst_wrap {
    RST_WRAP_REPEAT,
    RST_WRAP_CLAMP,
    RST_WRAP_MIRROR,
} rst_wrap;

/* All zero is trilinear and repeating. */
typedef struct rst_sampler {
    rst_filter minify, magnify;
    rst_mipmaps mipmaps;
    rst_wrap wrap_u, wrap_v;
} rst_sampler;

typedef struct rst_texture_desc {
    /* RGBA8 or FLOAT32, each side 1 to RST_MAX_SIZE. The pixels are copied; NULL gives zeros.
     * A FLOAT32 texture has no mipmaps, uses `magnify` throughout, and samples as (x, 0, 0, 1). */
    rst_image image;
    rst_sampler sampler;
    bool srgb; /* average the mipmaps in linear light; samples still come back as stored */
} rst_texture_desc;

typedef struct rst_texture rst_texture;

/* The caller destroys the result. */
RST_API rst_status rst_texture_create(const rst_texture_desc *desc, rst_texture **texture,
                                      rst_error *error);

/* Accepts NULL. */
RST_API void rst_texture_destroy(rst_texture *texture);

/* Replaces the texels, and the mipmaps, with a picture of the same size and format: a
 * framebuffer's, for render to texture. Allocates nothing. */
RST_API rst_status rst_texture_update(rst_texture *texture, const rst_image *image,
                                      rst_error *error);

#endif
