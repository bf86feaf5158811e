/* What the files of textures/ share. */
#ifndef RASTRUM_GL_TEXTURES_PART_H
#define RASTRUM_GL_TEXTURES_PART_H

#include "gl/textures.h"
#include "platform/integer.h"

enum { MAX_TEXTURE_LEVELS = 15 };
_Static_assert(MAX_TEXTURE_SIZE >> (MAX_TEXTURE_LEVELS - 1) == 1, "the last level is one texel");

/* The parameters that a sampler object overrides. */
struct gl_sampling {
    GLenum minify, magnify, wrap[3];
    GLenum compare_mode, compare_func;
    float min_lod, max_lod, lod_bias, anisotropy;
    float border[4]; /* not clamped */
};

struct gl_sampler {
    gl_resource resource;
    GLuint name;
    struct gl_sampling sampling;
};

/* What glTexParameter sets. */
struct gl_texture_parameters {
    struct gl_sampling sampling;
    GLenum depth_mode, swizzle[4];
    GLint base_level, max_level;
    float priority;
    bool generate_mipmap;
};

/* One level of one face. */
struct gl_level {
    gl_image *image;   /* or NULL */
    uint64_t copied;   /* the image's version that the core's texture has, or 0 */
    bool only_in_core; /* the image has dropped its buffers */
    bool in_demand;    /* it has been needed again, and so keeps them from now on */
};

/* The core's texture, which has some of the levels. Queued draws may hold it after its owner has
 * made another. */
struct gl_core_texture {
    gl_resource resource;
    rst_texture *texture;
    int first_level, level_count;
    rst_sampler sampler;
    size_t size; /* of its first level, in bytes */
};

struct gl_texture {
    gl_resource resource;
    GLuint name;
    gl_texture_kind kind;
    struct gl_texture_parameters parameters;
    int immutable_levels; /* that glTexStorage gave it, or 0 */
    struct gl_level (*faces)[MAX_TEXTURE_LEVELS];
    struct gl_core_texture *core;       /* or NULL */
    gl_texture *twins[MAX_IMAGE_UNITS]; /* see gl_texture_to_sample; nearly always NULL */

    /* What follows from the parameters and the images' shapes, while `examined` is true. */
    bool examined;
    struct gl_sampling sampling; /* its own, or a sampler object's */
    int sampled_levels;          /* from the base level on; 0 if it is incomplete */
    rst_sampler sampler;
    gl_swizzle swizzle;
};

/* A level's shape, as glGetTexLevelParameter gives it. It has no format if there is no image. */
struct gl_level_shape {
    const gl_format *format;
    int size[3]; /* with the border */
    int border;
};

struct gl_texture_part {
    gl_texture *defaults[TEXTURE_KINDS];
    gl_texture *bound[MAX_IMAGE_UNITS][TEXTURE_KINDS];
    struct gl_sampler *samplers[MAX_IMAGE_UNITS]; /* or NULL */
    struct gl_level_shape proxies[TEXTURE_KINDS][MAX_TEXTURE_LEVELS];
};

static inline int face_count(const gl_texture *texture)
{
    return texture->kind == TEXTURE_CUBE ? RST_CUBE_FACES : 1;
}

/* What a parameter's level means: an immutable texture holds it among its own. */
static inline int held_level(const gl_texture *texture, int level)
{
    return texture->immutable_levels ? min_int(level, texture->immutable_levels - 1) : level;
}

static inline int base_level_of(const gl_texture *texture)
{
    return held_level(texture, texture->parameters.base_level);
}

static inline gl_texture *bound_texture(const gl_context *c, gl_texture_kind kind)
{
    return c->textures->bound[c->state.texture.active][kind];
}

static inline bool same_shape(const gl_image_desc *a, const gl_image_desc *b)
{
    return a->format == b->format && a->width == b->width && a->height == b->height &&
           a->depth == b->depth;
}

/* The shape of the level that comes `steps` after this one. */
static inline gl_image_desc shrunk(gl_image_desc desc, int steps)
{
    desc.width = max_int(desc.width >> steps, 1);
    desc.height = max_int(desc.height >> steps, 1);
    desc.depth = max_int(desc.depth >> steps, 1);
    return desc;
}

static inline bool is_mipmapped(GLenum minify)
{
    return minify != GL_NEAREST && minify != GL_LINEAR;
}

/* What a target such as GL_PROXY_TEXTURE_2D or GL_TEXTURE_CUBE_MAP_NEGATIVE_X means. */
struct gl_image_target {
    gl_texture_kind kind;
    int face;
    bool is_proxy;
    int dimensions, greatest_size;
};

/* objects.c. Both are false after the error. The first is for a target of glBindTexture. The second
 * is for one that has images, of those dimensions unless they are 0, and it checks the level. */
bool gl_find_texture_kind(gl_context *c, GLenum name, gl_texture_kind *kind);
bool gl_find_image_target(gl_context *c, GLenum name, int dimensions, bool allows_proxy,
                          GLint level, struct gl_image_target *target);

/* What is bound there, or a twin of that. NULL after an error. */
gl_texture *gl_texture_to_sample(gl_context *c, int unit, gl_texture_kind kind);

/* For a texture that gets another image, or is destroyed. */
void gl_drop_twins(gl_texture *texture);

/* images.c. The errors that even a proxy gets. `error` is the one for a format that is not known.
 */
bool gl_check_texture_shape(gl_context *c, const struct gl_image_target *target,
                            GLenum internalformat, const struct gl_level_shape *shape,
                            GLenum error);

/* Whether the level can have that size. A proxy gets no error if it cannot. */
bool gl_check_texture_size(gl_context *c, const struct gl_image_target *target, int level,
                           const gl_image_desc *desc);
bool gl_check_texture_mutable(gl_context *c, const struct gl_image_target *target);

/* samplers.c. NULL after the error. */
struct gl_sampler *gl_find_sampler(gl_context *c, GLuint name);

/* parameters.c */
bool gl_suits_rectangles(const struct gl_sampling *sampling);
gl_swizzle gl_chosen_swizzle(const struct gl_texture_parameters *given);
struct gl_texture_parameters gl_default_texture_parameters(gl_texture_kind kind);

/* sampling.c. GL_GENERATE_MIPMAP's work, after a level's texels have changed. */
void gl_level_changed(gl_context *c, gl_texture *texture, int level);

/* storage.c. Those with a result are false after an error.
 *
 * Gives the level an image of that format and size, unless it has one already. */
bool gl_define_level(gl_context *c, gl_texture *texture, int face, int level,
                     const gl_image_desc *desc);

/* The image of a level that has one, with its texels in its buffers. NULL after an error. */
gl_image *gl_open_level(gl_context *c, gl_texture *texture, int face, int level);

/* Call this after a part of an open level has been written, with its version before that. */
bool gl_pass_on_change(gl_context *c, gl_texture *texture, int face, int level, uint64_t version,
                       int slice, rst_rect rect);

/* For a texture that lets go of the core's: tells the passes that keep that alive how large it is.
 */
void gl_charge_for_texture(gl_context *c, const gl_texture *texture);

/* Makes the core's texture have `count` levels from the base level on, whose images must be
 * consistent. With `allows_more`, one that has more will do. */
bool gl_shape_core_texture(gl_context *c, gl_texture *texture, int count, bool allows_more);

/* Brings its first `count` levels up to date. */
bool gl_update_core_texture(gl_context *c, gl_texture *texture, int count);

/* Makes each of its levels after the first from the one before, and those images' texels too. */
bool gl_average_levels(gl_context *c, gl_texture *texture);

#endif
