/* What a draw samples: whether a texture is complete (section 3.8.10), its parameters as the core's
 * sampler, and its generated mipmaps. */
#include "gl/textures/part.h"

#include "gl/framebuffers.h"

#include <string.h>

/* Whether every face has that shape at that level. */
static bool level_has_shape(const gl_texture *texture, int level, gl_image_desc shape)
{
    for (int face = 0; face < face_count(texture); face++) {
        const gl_image *image = texture->faces[face][level].image;
        if (!image || !same_shape(&image->desc, &shape))
            return false;
    }
    return true;
}

/* NULL unless the base level has texels, and is the same on every face. */
static const gl_image_desc *base_shape(const gl_texture *texture)
{
    const int base = base_level_of(texture);
    const gl_image *image = base < MAX_TEXTURE_LEVELS ? texture->faces[0][base].image : NULL;
    return image && level_has_shape(texture, base, shrunk(image->desc, 0)) ? &image->desc : NULL;
}

/* The levels from the base to q, as section 3.8.8 calls the last. */
static int mipmap_length(const gl_texture *texture, const gl_image_desc *base)
{
    const int longest = max_int(base->width, max_int(base->height, base->depth));
    const int allowed = held_level(texture, texture->parameters.max_level) - base_level_of(texture);
    int steps = 0;
    while (steps < allowed && longest >> steps > 1)
        steps++;
    return allowed < 0 && !texture->immutable_levels ? 0 : steps + 1;
}

static int count_sampled_levels(const gl_texture *texture, const gl_image_desc *base)
{
    if (texture->kind == TEXTURE_RECTANGLE && !gl_suits_rectangles(&texture->sampling))
        return 0;
    const int count = is_mipmapped(texture->sampling.minify) ? mipmap_length(texture, base) : 1;
    for (int i = 1; i < count; i++) {
        if (!level_has_shape(texture, base_level_of(texture) + i, shrunk(*base, i)))
            return 0;
    }
    return count;
}

static rst_wrap wrap_of(GLenum wrap, bool only_nearest)
{
    switch (wrap) {
    case GL_REPEAT:
        return RST_WRAP_REPEAT;
    case GL_MIRRORED_REPEAT:
        return RST_WRAP_MIRROR;
    case GL_CLAMP_TO_BORDER:
        return RST_WRAP_BORDER;
    case GL_CLAMP: /* only a linear filter reaches the border */
        return only_nearest ? RST_WRAP_CLAMP : RST_WRAP_HALF_BORDER;
    default:
        return RST_WRAP_CLAMP;
    }
}

/* The border is a texel like any other, of the texture's format. */
static rst_color border_of(const float given[4], const gl_format *format)
{
    float color[4];
    for (int k = 0; k < 4; k++)
        color[k] = gl_clamp_to_format(format, given[k]);
    gl_swizzle_colors(gl_base_swizzle(format->base), color, 1);
    return (rst_color){color[0], color[1], color[2], color[3]};
}

static rst_sampler sampler_of(const gl_texture *texture, const gl_format *format)
{
    const struct gl_sampling *p = &texture->sampling;
    const bool minifies_linearly = p->minify == GL_LINEAR ||
                                   p->minify == GL_LINEAR_MIPMAP_NEAREST ||
                                   p->minify == GL_LINEAR_MIPMAP_LINEAR;
    const bool only_nearest = !minifies_linearly && p->magnify == GL_NEAREST;
    rst_sampler sampler = {
        .minify = minifies_linearly ? RST_FILTER_LINEAR : RST_FILTER_NEAREST,
        .magnify = p->magnify == GL_LINEAR ? RST_FILTER_LINEAR : RST_FILTER_NEAREST,
        .mipmaps = RST_MIPMAPS_NONE,
        .wrap_u = wrap_of(p->wrap[0], only_nearest),
        .decode_srgb = format->is_srgb,
        .border = border_of(p->border, format),
        .level_bias = (float)gl_clamp(p->lod_bias, -MAX_LEVEL_BIAS, MAX_LEVEL_BIAS),
    };
    /* As in Mesa, a cube's faces never repeat: the default wrap mode would show as seams. */
    if (texture->kind == TEXTURE_CUBE)
        sampler.wrap_u = sampler.wrap_v = RST_WRAP_CLAMP;
    else if (texture->kind != TEXTURE_1D)
        sampler.wrap_v = wrap_of(p->wrap[1], only_nearest);
    if (texture->kind == TEXTURE_3D)
        sampler.wrap_w = wrap_of(p->wrap[2], only_nearest);
    if (is_mipmapped(p->minify)) {
        const bool blends =
            p->minify == GL_NEAREST_MIPMAP_LINEAR || p->minify == GL_LINEAR_MIPMAP_LINEAR;
        sampler.mipmaps = blends ? RST_MIPMAPS_LINEAR : RST_MIPMAPS_NEAREST;
        if (texture->kind == TEXTURE_2D && minifies_linearly)
            sampler.anisotropy = (int)p->anisotropy;
    }
    if (!gl_has_color(format) && p->compare_mode != GL_NONE)
        sampler.compare = (rst_compare)(RST_COMPARE_NEVER + (p->compare_func - GL_NEVER));
    /* Every level of detail up to 0 magnifies, and every one beyond the last level means that. */
    if (p->min_lod > 0 || p->max_lod < MAX_TEXTURE_LEVELS) {
        sampler.limits_levels = true;
        sampler.most_level = (float)gl_clamp(p->max_lod, 0, MAX_TEXTURE_LEVELS);
        sampler.least_level = (float)gl_clamp(p->min_lod, 0, sampler.most_level);
    }
    return sampler;
}

/* Table 3.20, and then the program's swizzle. A depth is in red, whatever it is to count as. */
static gl_swizzle swizzle_of(const struct gl_texture_parameters *p, const gl_format *format)
{
    const gl_swizzle all_red = {{0, 0, 0, 0}};
    return compose_swizzles(gl_chosen_swizzle(p),
                            gl_has_color(format)
                                ? gl_base_swizzle(format->base)
                                : compose_swizzles(gl_base_swizzle(p->depth_mode), all_red));
}

static void examine(gl_texture *texture, const struct gl_sampling *sampling)
{
    texture->sampling = *sampling;
    const gl_image_desc *base = base_shape(texture);
    texture->sampled_levels = base ? count_sampled_levels(texture, base) : 0;
    if (base) {
        texture->sampler = sampler_of(texture, base->format);
        texture->swizzle = swizzle_of(&texture->parameters, base->format);
    }
    texture->examined = true;
}

static bool update_sampler(gl_context *c, gl_texture *texture)
{
    struct gl_core_texture *core = texture->core;
    if (memcmp(&core->sampler, &texture->sampler, sizeof core->sampler) == 0)
        return true;
    gl_finish_with(c, core);
    rst_error error;
    if (!gl_check_core(c, rst_texture_set_sampler(core->texture, &texture->sampler, &error),
                       &error))
        return false;
    memcpy(&core->sampler, &texture->sampler, sizeof core->sampler);
    return true;
}

bool gl_sample_texture(gl_context *c, int unit, gl_texture_kind kind, gl_sampled *sampled)
{
    gl_texture *texture = gl_texture_to_sample(c, unit, kind);
    if (!texture)
        return false;
    const struct gl_texture_parameters *p = &texture->parameters;
    const struct gl_sampler *object = c->textures->samplers[unit];
    const struct gl_sampling *sampling = object ? &object->sampling : &p->sampling;
    if (!texture->examined || memcmp(sampling, &texture->sampling, sizeof *sampling) != 0)
        examine(texture, sampling);
    /* This alone is the context's choice, and not the texture's. */
    texture->sampler.separate_faces = kind == TEXTURE_CUBE && !c->state.texture.seamless_cubes;
    const int count = texture->sampled_levels;
    if (count == 0 || !gl_shape_core_texture(c, texture, count, !is_mipmapped(sampling->minify)) ||
        !update_sampler(c, texture) || !gl_update_core_texture(c, texture, count))
        return false;

    const gl_image_desc *base = &texture->faces[0][base_level_of(texture)].image->desc;
    const rst_sampler *sampler = &texture->sampler;
    *sampled = (gl_sampled){
        .texture = texture->core->texture,
        .resource = texture->core,
        .kind = kind,
        .swizzle = texture->swizzle,
        .base_format = gl_has_color(base->format) ? base->format->base : p->depth_mode,
        .compares = sampler->compare != RST_COMPARE_DEFAULT,
        .is_float = base->format->is_float || base->format->is_signed,
        .needs_derivatives =
            count > 1 || sampler->minify != sampler->magnify || sampler->anisotropy > 1,
        .width = base->width,
        .height = base->height,
        .depth = base->depth,
        .level_count = count,
    };
    return true;
}

static void generate_mipmaps(gl_context *c, gl_texture *texture)
{
    const gl_image_desc *base = base_shape(texture);
    const int count = base ? mipmap_length(texture, base) : 0;
    if (count < 2)
        return;
    for (int i = 1; i < count; i++) {
        const gl_image_desc shape = shrunk(*base, i);
        for (int face = 0; face < face_count(texture); face++) {
            if (!gl_define_level(c, texture, face, base_level_of(texture) + i, &shape))
                return;
        }
    }
    examine(texture, &texture->parameters.sampling);
    if (gl_shape_core_texture(c, texture, count, false))
        gl_average_levels(c, texture);
}

void gl_level_changed(gl_context *c, gl_texture *texture, int level)
{
    const struct gl_texture_parameters *p = &texture->parameters;
    if (p->generate_mipmap && level == base_level_of(texture) && texture->kind != TEXTURE_RECTANGLE)
        generate_mipmaps(c, texture);
}

void gl_GenerateMipmap(gl_context *c, GLenum target)
{
    gl_texture_kind kind = 0;
    if (!gl_find_texture_kind(c, target, &kind))
        return;
    gl_texture *texture = bound_texture(c, kind);
    const gl_image_desc *base = base_shape(texture);
    if (kind == TEXTURE_RECTANGLE)
        gl_error(c, GL_INVALID_ENUM, "a rectangle texture has no mipmaps");
    else if (kind == TEXTURE_CUBE && !base)
        gl_error(c, GL_INVALID_OPERATION, "the cube map's six faces must have one size and format");
    else if (base && base->format->bits[BITS_STENCIL])
        gl_error(c, GL_INVALID_OPERATION, "stencil indices cannot be averaged");
    else
        generate_mipmaps(c, texture);
}
