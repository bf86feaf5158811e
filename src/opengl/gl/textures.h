/* textures/: texture objects. Their images are the truth; the core's texture is made from those
 * when it is first sampled, and is brought up to date by their versions. */
#ifndef RASTRUM_GL_TEXTURES_H
#define RASTRUM_GL_TEXTURES_H

#include "gl/pixels.h"

bool gl_texture_part_create(gl_context *c);
void gl_texture_part_destroy(gl_context *c);
bool gl_texture_part_get(gl_context *c, GLenum pname, gl_values *values);

/* A gl_resource, which is in the share group's `textures`. */
typedef struct gl_texture gl_texture;

gl_texture_kind gl_kind_of_texture(const gl_texture *texture);

/* NULL if it has none there. The face is 0 unless it is a cube map. */
gl_image *gl_texture_image(const gl_texture *texture, int face, int level);

/* A texture as a draw samples it. */
typedef struct gl_sampled {
    const rst_texture *texture; /* whose sampler has the texture's bias, but not the unit's */
    void *resource;             /* that keeps it alive, for gl_use */
    gl_texture_kind kind;
    /* From what the core's lookup gives to the texel's colour. It holds the base format, the depth
     * mode and the texture's own swizzle. */
    gl_swizzle swizzle;
    GLenum base_format; /* or the depth mode; only the texture environment needs it */
    bool compares;
    bool is_float; /* or signed: its values may lie outside 0 to 1 */
    bool needs_derivatives;
    int width, height, depth; /* of its base level */
    int level_count;
} gl_sampled;

/* What is bound there, brought up to date, which may end the pass. False if it is incomplete, and
 * after an error. It is quick when nothing has changed. */
bool gl_sample_texture(gl_context *c, int unit, gl_texture_kind kind, gl_sampled *sampled);

/* For GL_TEXTURE_BIT: every unit's bindings, and the parameters of what is bound. Saving gives NULL
 * when out of memory. The result is a gl_resource. */
void *gl_save_textures(gl_context *c);
void gl_restore_textures(gl_context *c, const void *saved);

bool gl_is_proxy(GLenum target);

#endif
