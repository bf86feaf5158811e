/* ARB_texture_storage: all of a texture's levels at once, whose shapes can then never change. */
#include "gl/textures/part.h"

static bool is_sized(const gl_format *format)
{
    /* The ranges are those of EXT_texture_snorm. */
    return format->name > 4 && format->name != format->base && !format->is_generic_compressed &&
           format->name != GL_SRGB && format->name != GL_SRGB_ALPHA &&
           format->name != GL_SLUMINANCE && format->name != GL_SLUMINANCE_ALPHA &&
           !int_between(format->name, GL_RED_SNORM, GL_RGBA_SNORM) &&
           !int_between(format->name, GL_ALPHA_SNORM, GL_INTENSITY_SNORM);
}

static bool check_storage(gl_context *c, const struct gl_image_target *target, int levels,
                          GLenum internalformat, const gl_image_desc *base)
{
    const struct gl_level_shape shape = {base->format, {base->width, base->height, base->depth}};
    if (base->format && !is_sized(base->format))
        return gl_error(c, GL_INVALID_ENUM, "the format must have a size, as GL_RGBA8 does");
    if (!gl_check_texture_shape(c, target, internalformat, &shape, GL_INVALID_ENUM))
        return false;
    if (levels < 1 || base->width < 1 || base->height < 1 || base->depth < 1)
        return gl_error(c, GL_INVALID_VALUE, "the sides and the levels must each be at least 1");
    const unsigned longest = (unsigned)max_int(base->width, max_int(base->height, base->depth));
    const int most = target->kind == TEXTURE_RECTANGLE ? 1 : 32 - __builtin_clz(longest);
    if (levels > most)
        return gl_error(c, GL_INVALID_OPERATION, "such a texture has at most %d levels", most);
    if (!target->is_proxy && bound_texture(c, target->kind)->name == 0)
        return gl_error(c, GL_INVALID_OPERATION, "the default texture cannot be made immutable");
    return target->is_proxy || gl_check_texture_mutable(c, target);
}

/* What it had in any later levels is emptied. */
static void define_levels(gl_context *c, gl_texture *texture, int levels, gl_image_desc base)
{
    const gl_image_desc empty = {base.format, .samples = 1};
    for (int face = 0; face < face_count(texture); face++) {
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++) {
            const gl_image_desc desc = level < levels ? shrunk(base, level) : empty;
            if ((level < levels || texture->faces[face][level].image) &&
                !gl_define_level(c, texture, face, level, &desc))
                return;
        }
    }
    texture->immutable_levels = levels;
    texture->examined = false;
}

static void give_storage(gl_context *c, int dimensions, GLenum name, int levels,
                         GLenum internalformat, const int size[3])
{
    const gl_image_desc base = {gl_find_format(internalformat), size[0], size[1], size[2], 1};
    const GLenum first_face = name == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : name;
    struct gl_image_target target;
    if (int_between(name, GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_TEXTURE_CUBE_MAP_NEGATIVE_Z)) {
        gl_error(c, GL_INVALID_ENUM, "the target must be the whole cube map, not a face");
        return;
    }
    if (!gl_find_image_target(c, first_face, dimensions, true, 0, &target) ||
        !check_storage(c, &target, levels, internalformat, &base))
        return;
    const bool fits = gl_check_texture_size(c, &target, 0, &base);
    if (fits && !target.is_proxy)
        define_levels(c, bound_texture(c, target.kind), levels, base);
    for (int level = 0; target.is_proxy && level < MAX_TEXTURE_LEVELS; level++) {
        const gl_image_desc desc =
            fits && level < levels ? shrunk(base, level) : (gl_image_desc){0};
        c->textures->proxies[target.kind][level] =
            (struct gl_level_shape){desc.format, {desc.width, desc.height, desc.depth}};
    }
}

void gl_TexStorage1D(gl_context *c, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width)
{
    give_storage(c, 1, target, levels, internalformat, (int[]){width, 1, 1});
}

void gl_TexStorage2D(gl_context *c, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width, GLsizei height)
{
    give_storage(c, 2, target, levels, internalformat, (int[]){width, height, 1});
}

void gl_TexStorage3D(gl_context *c, GLenum target, GLsizei levels, GLenum internalformat,
                     GLsizei width, GLsizei height, GLsizei depth)
{
    give_storage(c, 3, target, levels, internalformat, (int[]){width, height, depth});
}
