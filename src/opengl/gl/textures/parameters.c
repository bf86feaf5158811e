/* The parameters of textures (section 3.8.4) and of sampler objects, and the questions about them
 * and about a texture's levels. */
#include "gl/textures/part.h"

#include "gl/entry.h"
#include "gl/framebuffers.h"

#include <stddef.h>
#include <string.h>

enum parameter_type { ONE_OF, FOUR_OF, LEVEL, NUMBER, COLOR, SWITCH };

/* Each list ends with 2, which is no enum here: GL_NONE is 0, and GL_ONE is 1. */
enum { END = 2 };
static const GLenum plain_filters[] = {GL_NEAREST, GL_LINEAR, END};
static const GLenum all_filters[] = {GL_NEAREST,
                                     GL_LINEAR,
                                     GL_NEAREST_MIPMAP_NEAREST,
                                     GL_LINEAR_MIPMAP_NEAREST,
                                     GL_NEAREST_MIPMAP_LINEAR,
                                     GL_LINEAR_MIPMAP_LINEAR,
                                     END};
static const GLenum clamps[] = {GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, END};
static const GLenum wraps[] = {GL_CLAMP,  GL_CLAMP_TO_EDGE,   GL_CLAMP_TO_BORDER,
                               GL_REPEAT, GL_MIRRORED_REPEAT, END};
static const GLenum compare_modes[] = {GL_NONE, GL_COMPARE_R_TO_TEXTURE, END};
static const GLenum comparisons[] = {GL_NEVER,    GL_LESS,   GL_EQUAL,  GL_LEQUAL, GL_GREATER,
                                     GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS, END};
static const GLenum depth_modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED, END};
static const GLenum channels[] = {
    GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, [FROM_ZERO] = GL_ZERO, [FROM_ONE] = GL_ONE, END};

#define AT(member) offsetof(struct gl_texture_parameters, member)

/* Table 3.18. */
static const struct parameter {
    GLenum name;
    enum parameter_type type;
    size_t offset;
    const GLenum *choices, *choices_for_rectangles;
} parameters[] = {
    {GL_TEXTURE_MIN_FILTER, ONE_OF, AT(sampling.minify), all_filters, plain_filters},
    {GL_TEXTURE_MAG_FILTER, ONE_OF, AT(sampling.magnify), plain_filters, plain_filters},
    {GL_TEXTURE_WRAP_S, ONE_OF, AT(sampling.wrap[0]), wraps, clamps},
    {GL_TEXTURE_WRAP_T, ONE_OF, AT(sampling.wrap[1]), wraps, clamps},
    {GL_TEXTURE_WRAP_R, ONE_OF, AT(sampling.wrap[2]), wraps, clamps},
    {GL_TEXTURE_COMPARE_MODE, ONE_OF, AT(sampling.compare_mode), compare_modes, compare_modes},
    {GL_TEXTURE_COMPARE_FUNC, ONE_OF, AT(sampling.compare_func), comparisons, comparisons},
    {GL_DEPTH_TEXTURE_MODE, ONE_OF, AT(depth_mode), depth_modes, depth_modes},
    {GL_TEXTURE_SWIZZLE_R, ONE_OF, AT(swizzle[0]), channels, channels},
    {GL_TEXTURE_SWIZZLE_G, ONE_OF, AT(swizzle[1]), channels, channels},
    {GL_TEXTURE_SWIZZLE_B, ONE_OF, AT(swizzle[2]), channels, channels},
    {GL_TEXTURE_SWIZZLE_A, ONE_OF, AT(swizzle[3]), channels, channels},
    {GL_TEXTURE_SWIZZLE_RGBA, FOUR_OF, AT(swizzle), channels, channels},
    {GL_TEXTURE_BASE_LEVEL, LEVEL, AT(base_level)},
    {GL_TEXTURE_MAX_LEVEL, LEVEL, AT(max_level)},
    {GL_TEXTURE_MIN_LOD, NUMBER, AT(sampling.min_lod)},
    {GL_TEXTURE_MAX_LOD, NUMBER, AT(sampling.max_lod)},
    {GL_TEXTURE_LOD_BIAS, NUMBER, AT(sampling.lod_bias)},
    {GL_TEXTURE_MAX_ANISOTROPY_EXT, NUMBER, AT(sampling.anisotropy)},
    {GL_TEXTURE_PRIORITY, NUMBER, AT(priority)},
    {GL_TEXTURE_BORDER_COLOR, COLOR, AT(sampling.border)},
    {GL_GENERATE_MIPMAP, SWITCH, AT(generate_mipmap)},
};

struct gl_texture_parameters gl_default_texture_parameters(gl_texture_kind kind)
{
    const GLenum wrap = kind == TEXTURE_RECTANGLE ? GL_CLAMP_TO_EDGE : GL_REPEAT;
    return (struct gl_texture_parameters){
        .sampling = {.minify = kind == TEXTURE_RECTANGLE ? GL_LINEAR : GL_NEAREST_MIPMAP_LINEAR,
                     .magnify = GL_LINEAR,
                     .wrap = {wrap, wrap, wrap},
                     .compare_func = GL_LEQUAL,
                     .min_lod = -1000,
                     .max_lod = 1000,
                     .anisotropy = 1},
        .depth_mode = GL_LUMINANCE,
        .swizzle = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA},
        .max_level = 1000,
        .priority = 1,
    };
}

_Static_assert(AT(sampling) == 0, "the table's offsets serve for sampler objects too");

/* Among those in the first `size` bytes. NULL after the error. */
static const struct parameter *find_parameter(gl_context *c, GLenum pname, size_t size)
{
    for (size_t i = 0; i < sizeof parameters / sizeof *parameters; i++) {
        if (parameters[i].name == pname && parameters[i].offset < size)
            return &parameters[i];
    }
    gl_bad_enum(c, "the parameter", pname);
    return NULL;
}

/* That of the END if it is not among them. */
static int place_among(const GLenum *choices, GLenum value)
{
    int place = 0;
    while (choices[place] != END && choices[place] != value)
        place++;
    return place;
}

gl_swizzle gl_chosen_swizzle(const struct gl_texture_parameters *given)
{
    gl_swizzle swizzle;
    for (int k = 0; k < 4; k++)
        swizzle.from[k] = (uint8_t)place_among(channels, given->swizzle[k]);
    return swizzle;
}

bool gl_suits_rectangles(const struct gl_sampling *sampling)
{
    return !is_mipmapped(sampling->minify) &&
           clamps[place_among(clamps, sampling->wrap[0])] != END &&
           clamps[place_among(clamps, sampling->wrap[1])] != END;
}

/* It sets all or none. */
static void set_choices(gl_context *c, const GLenum *choices, const gl_values *values,
                        GLenum *member)
{
    GLenum given[4];
    gl_values_to_GLint(values, (GLint *)given);
    for (int k = 0; k < values->count; k++) {
        if (choices[place_among(choices, given[k])] == END) {
            gl_bad_enum(c, "the parameter's value for this target", given[k]);
            return;
        }
    }
    memcpy(member, given, (size_t)values->count * sizeof *given);
}

static void set_level(gl_context *c, bool must_be_zero, GLint value, GLint *member)
{
    if (value < 0)
        gl_bad_value(c, "the level", value);
    else if (must_be_zero && value != 0)
        gl_error(c, GL_INVALID_OPERATION, "a rectangle texture has only level 0");
    else
        *member = value;
}

static void set_number(gl_context *c, GLenum pname, double value, float *member)
{
    if (pname == GL_TEXTURE_PRIORITY)
        *member = (float)gl_clamp(value, 0, 1);
    else if (pname != GL_TEXTURE_MAX_ANISOTROPY_EXT)
        *member = (float)value;
    else if (value >= 1)
        *member = (float)gl_clamp(value, 1, RST_MAX_ANISOTROPY);
    else
        gl_error(c, GL_INVALID_VALUE, "the anisotropy must be at least 1, not %g", value);
}

/* `owner` is a gl_texture_parameters or a gl_sampling, and has that size. */
static void set_parameter(gl_context *c, void *owner, size_t size, bool is_rectangle, GLenum pname,
                          const gl_values *values)
{
    const struct parameter *parameter = find_parameter(c, pname, size);
    if (!parameter || !values)
        return;
    if (values->count != (parameter->type == COLOR || parameter->type == FOUR_OF ? 4 : 1)) {
        gl_error(c, GL_INVALID_ENUM, "this parameter needs an array of values");
        return;
    }
    void *member = (char *)owner + parameter->offset;
    switch (parameter->type) {
    case ONE_OF:
    case FOUR_OF:
        set_choices(c, is_rectangle ? parameter->choices_for_rectangles : parameter->choices,
                    values, member);
        break;
    case LEVEL:
        set_level(c, is_rectangle && pname == GL_TEXTURE_BASE_LEVEL, gl_integer_of(values), member);
        break;
    case NUMBER:
        set_number(c, pname, values->of[0], member);
        break;
    case COLOR:
        gl_floats_of(values, member);
        break;
    case SWITCH:
        *(bool *)member = values->of[0] != 0;
        break;
    }
}

static void get_parameter(gl_context *c, const void *owner, size_t size, GLenum pname,
                          gl_values *values)
{
    const struct parameter *parameter = find_parameter(c, pname, size);
    if (!parameter)
        return;
    const void *member = (const char *)owner + parameter->offset;
    switch (parameter->type) {
    case ONE_OF:
    case LEVEL:
        *values = gl_one_value(VALUE_INTEGER, *(const GLint *)member);
        break;
    case FOUR_OF:
        *values = (gl_values){4, VALUE_INTEGER};
        for (int k = 0; k < 4; k++)
            values->of[k] = ((const GLenum *)member)[k];
        break;
    case NUMBER:
        *values =
            gl_float_values(pname == GL_TEXTURE_PRIORITY ? VALUE_FRACTION : VALUE_FLOAT, member, 1);
        break;
    case COLOR:
        *values = gl_float_values(VALUE_FRACTION, member, 4);
        break;
    case SWITCH:
        *values = gl_one_value(VALUE_INTEGER, *(const bool *)member);
        break;
    }
}

void gl_TexParameter(gl_context *c, GLenum target, GLenum pname, const gl_values *values)
{
    gl_texture_kind kind = 0;
    if (!gl_find_texture_kind(c, target, &kind))
        return;
    gl_texture *texture = bound_texture(c, kind);
    set_parameter(c, &texture->parameters, sizeof texture->parameters, kind == TEXTURE_RECTANGLE,
                  pname, values);
    texture->examined = false;
}

void gl_GetTexParameter(gl_context *c, GLenum target, GLenum pname, gl_values *values)
{
    gl_texture_kind kind = 0;
    if (!gl_find_texture_kind(c, target, &kind))
        return;
    const gl_texture *texture = bound_texture(c, kind);
    if (pname == GL_TEXTURE_RESIDENT)
        *values = gl_one_value(VALUE_INTEGER, GL_TRUE);
    else if (pname == GL_TEXTURE_IMMUTABLE_FORMAT)
        *values = gl_one_value(VALUE_INTEGER, texture->immutable_levels > 0);
    else
        get_parameter(c, &texture->parameters, sizeof texture->parameters, pname, values);
    if (pname == GL_TEXTURE_BORDER_COLOR &&
        gl_clamps(c->state.color.clamp_fragment_color, gl_draws_floats(c))) {
        for (int k = 0; k < 4; k++)
            values->of[k] = gl_clamp(values->of[k], 0, 1);
    }
}

void gl_SamplerParameter(gl_context *c, GLuint sampler, GLenum pname, const gl_values *values)
{
    struct gl_sampler *object = gl_find_sampler(c, sampler);
    if (object)
        set_parameter(c, &object->sampling, sizeof object->sampling, false, pname, values);
}

void gl_GetSamplerParameter(gl_context *c, GLuint sampler, GLenum pname, gl_values *values)
{
    const struct gl_sampler *object = gl_find_sampler(c, sampler);
    if (object)
        get_parameter(c, &object->sampling, sizeof object->sampling, pname, values);
}

static const struct {
    GLenum size, type;
} channel_names[BIT_COUNTS] = {
    [BITS_RED] = {GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE},
    [BITS_GREEN] = {GL_TEXTURE_GREEN_SIZE, GL_TEXTURE_GREEN_TYPE},
    [BITS_BLUE] = {GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_BLUE_TYPE},
    [BITS_ALPHA] = {GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_ALPHA_TYPE},
    [BITS_LUMINANCE] = {GL_TEXTURE_LUMINANCE_SIZE, GL_TEXTURE_LUMINANCE_TYPE},
    [BITS_INTENSITY] = {GL_TEXTURE_INTENSITY_SIZE, GL_TEXTURE_INTENSITY_TYPE},
    [BITS_DEPTH] = {GL_TEXTURE_DEPTH_SIZE, GL_TEXTURE_DEPTH_TYPE},
    [BITS_STENCIL] = {GL_TEXTURE_STENCIL_SIZE},
};

/* The answer, or -1 after an error. */
static GLint describe_level(gl_context *c, const struct gl_level_shape *shape, GLenum pname)
{
    static const gl_format no_format = {.name = 1};
    const gl_format *format = shape->format ? shape->format : &no_format;
    for (int k = 0; k < BIT_COUNTS; k++) {
        if (pname == channel_names[k].size)
            return format->bits[k];
        if (pname == channel_names[k].type && k != BITS_STENCIL)
            return format->bits[k] ? (GLint)gl_component_type(format) : GL_NONE;
    }
    switch (pname) {
    case GL_TEXTURE_WIDTH:
        return shape->size[0];
    case GL_TEXTURE_HEIGHT:
        return shape->size[1];
    case GL_TEXTURE_DEPTH:
        return shape->size[2];
    case GL_TEXTURE_BORDER:
        return shape->border;
    case GL_TEXTURE_INTERNAL_FORMAT:
        return (GLint)(format->is_generic_compressed ? format->base : format->name);
    case GL_TEXTURE_COMPRESSED:
        return GL_FALSE;
    case GL_TEXTURE_COMPRESSED_IMAGE_SIZE:
        gl_error(c, GL_INVALID_OPERATION, "the image is not compressed");
        return -1;
    default:
        gl_bad_enum(c, "the parameter", pname);
        return -1;
    }
}

void gl_GetTexLevelParameter(gl_context *c, GLenum target, GLint level, GLenum pname,
                             gl_values *values)
{
    struct gl_image_target found;
    if (!gl_find_image_target(c, target, 0, true, level, &found))
        return;
    struct gl_level_shape shape = {0};
    const gl_image *image = bound_texture(c, found.kind)->faces[found.face][level].image;
    if (found.is_proxy) {
        shape = c->textures->proxies[found.kind][level];
    } else if (image) {
        const gl_image_desc *desc = &image->desc;
        shape = (struct gl_level_shape){desc->format, {desc->width, desc->height, desc->depth}};
    }
    const GLint answer = describe_level(c, &shape, pname);
    if (answer >= 0)
        *values = gl_one_value(VALUE_INTEGER, answer);
}
