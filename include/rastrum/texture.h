/* Pictures for shaders to sample, with their filter and wrap modes. v = 0 is the bottom.
 * A texture belongs to no context. Any number of passes may sample it at once; it must not be
 * changed or destroyed until they have ended. */
#ifndef RASTRUM_TEXTURE_H
#define RASTRUM_TEXTURE_H

#include <rastrum/framebuffer.h>
#include <rastrum/state.h>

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
    RST_WRAP_BORDER,      /* beyond the edge is the sampler's border colour */
    RST_WRAP_HALF_BORDER, /* OpenGL's GL_CLAMP: at most half way from the last texel to that */
} rst_wrap;

enum { RST_MAX_ANISOTROPY = 16, RST_CUBE_FACES = 6 };

/* All zero is trilinear and repeating. */
typedef struct rst_sampler {
    rst_filter minify, magnify;
    rst_mipmaps mipmaps;
    rst_wrap wrap_u, wrap_v;
    /* Up to this many samples along a surface seen at a slant: at most RST_MAX_ANISOTROPY, and 0
     * means 1. Not for cube maps or 3D textures. */
    int anisotropy;
    bool decode_srgb; /* bytes are sRGB: decode them, and then filter in linear light */
    rst_wrap wrap_w;  /* of a 3D texture */
    rst_color border; /* never decoded; only the channels that the format has count */
    /* For depths, in floats: each texel becomes 1 where `reference compare texel`, or else 0,
     * before it is filtered. RST_COMPARE_DEFAULT compares nothing. The functions of shader.h take
     * the reference from after the last coordinate. */
    rst_compare compare;
    float level_bias;
    bool limits_levels; /* the level of detail, with its bias, is held between these two */
    float least_level, most_level;
    bool separate_faces; /* each face of a cube map wraps by itself, as in OpenGL 2.1 */
} rst_sampler;

typedef struct rst_texture_desc {
    /* Any format but UINT32. Each side, of a face or a slice if it has those, is 1 to RST_MAX_SIZE.
     * The pixels are copied; NULL gives zeros. Samples are completed from (0, 0, 0, 1). Without a
     * `level_count`, a FLOAT32 texture has no mipmaps and uses `magnify` throughout. */
    rst_image image;
    rst_sampler sampler;
    bool srgb; /* average the mipmaps in linear light; samples still come back as stored */
    /* The picture is six square faces, from the top: +x, -x, +y, -y, +z, -z, each as OpenGL takes
     * its rows. It is sampled by direction, and filtered across the faces' edges. */
    bool cube;
    /* Optional: the levels after the first, in place of averaged ones. Each has half the sides of
     * the one before, rounded down but at least 1. They may stop short of one texel, and are
     * copied. */
    const rst_image *mipmaps;
    int mipmap_count;
    /* The picture was made for an origin at its top, as glTF's are. v = 1 is still the top, but a
     * lookup exactly between two rows takes the lower, so v = 1 never wraps to the bottom. */
    bool top_origin;
    /* For RGBA8 whose alpha is transparency: the colour under clear texels never shows. */
    bool transparent;
    /* For an RGBA8 cut-out: the mipmaps' alpha is the share of texels whose alpha is at least this.
     * With it, a material's `alpha_cutoff` keeps its coverage at any distance. */
    float alpha_cutoff;
    /* `image` may be wiped, from its first row to its last, as it is copied. A large one then gives
     * its memory back while the texture's fills. It is still the caller's to free. */
    bool disposable;
    /* Above 0 for a 3D texture: the picture is that many, from w = 0, one below another. Each level
     * has half as many as the one before, rounded down but at least 1. */
    int slices;
    /* In this and in all later pictures for it, the first row is at v = 0, as in OpenGL's memory.
     * Not with `top_origin`. */
    bool bottom_up;
    /* Above 0: it has this many levels whatever its sampler says. Those that `mipmaps` does not
     * give start as zeros, for rst_texture_write. */
    int level_count;
} rst_texture_desc;

/* Nine bits for each channel and an exponent that they share, as OpenGL's GL_RGB9_E5. Channels are
 * limited to 0..65408. Any thread. */
RST_API uint32_t rst_pack_rgb9e5(float red, float green, float blue);

/* The caller destroys the result. */
RST_API rst_status rst_texture_create(const rst_texture_desc *desc, rst_texture **texture,
                                      rst_error *error);

/* Accepts NULL. */
RST_API void rst_texture_destroy(rst_texture *texture);

/* Replaces the texels, and the mipmaps, with a picture of the same size and format: a
 * framebuffer's, for render to texture. Allocates nothing. Given mipmaps become averaged ones. */
RST_API rst_status rst_texture_update(rst_texture *texture, const rst_image *image,
                                      rst_error *error);

/* A place in a texture. x and y count in the columns and rows of the pictures that it is given. */
typedef struct rst_texture_place {
    int level;
    int layer; /* a cube map's face, or a 3D texture's slice */
    int x, y;
} rst_texture_place;

/* Replaces a rectangle of one level with a picture of the texture's format. The other levels stay
 * as they are. Allocates nothing. */
RST_API rst_status rst_texture_write(rst_texture *texture, rst_texture_place place,
                                     const rst_image *image, rst_error *error);

/* The same with all of a buffer, as rst_buffer_read gives it. Depth goes to FLOAT32 or R32F. */
RST_API rst_status rst_texture_write_buffer(rst_texture *texture, rst_texture_place place,
                                            rst_buffer *buffer, rst_error *error);

/* The inverse of rst_texture_write. It changes nothing, so passes may be sampling the texture. */
RST_API rst_status rst_texture_read(const rst_texture *texture, rst_texture_place place,
                                    const rst_image *to, rst_error *error);

/* Makes every level after the first the average of the one before. */
RST_API rst_status rst_texture_make_mipmaps(rst_texture *texture, rst_error *error);

/* It keeps the levels that it has, but RST_MIPMAPS_NONE samples only the first. Allocates nothing.
 */
RST_API rst_status rst_texture_set_sampler(rst_texture *texture, const rst_sampler *sampler,
                                           rst_error *error);

#endif
