/* The internal formats. Each has the bits that are really kept: 8 where it asks for no more, and
 * otherwise 16 or a float's. Every depth is a float, which holds 24 bits of a fraction. */
#include "gl/pixels/part.h"

/* Each base format's members, for a number of bits. */
#define OF_ALPHA(n) .base = GL_ALPHA, .bits = {[BITS_ALPHA] = (n)}
#define OF_LUMINANCE(n) .base = GL_LUMINANCE, .bits = {[BITS_LUMINANCE] = (n)}
#define OF_LUMINANCE_ALPHA(n) .base = GL_LUMINANCE_ALPHA, .bits = {[BITS_ALPHA] = (n), (n)}
#define OF_INTENSITY(n) .base = GL_INTENSITY, .bits = {[BITS_INTENSITY] = (n)}
#define OF_RED(n) .base = GL_RED, .bits = {(n)}
#define OF_RG(n) .base = GL_RG, .bits = {(n), (n)}
#define OF_RGB(n) .base = GL_RGB, .bits = {(n), (n), (n)}
#define OF_RGBA(n) .base = GL_RGBA, .bits = {(n), (n), (n), (n)}
#define OF_DEPTH(n) .base = GL_DEPTH_COMPONENT, .bits = {[BITS_DEPTH] = (n)}
#define OF_DEPTH_STENCIL(n) .base = GL_DEPTH_STENCIL, .bits = {[BITS_DEPTH] = (n), 8}
#define OF_STENCIL .base = GL_STENCIL_INDEX, .bits = {[BITS_STENCIL] = 8}

/* How a format is stored, and what it is good for. */
#define AS(format) .storage = RST_FORMAT_##format, .for_textures = true, .renderable = true
#define LEGACY .storage = RST_FORMAT_RGBA8, .for_textures = true
#define COMPRESSED LEGACY, .is_generic_compressed = true

static const gl_format formats[] = {
    {GL_RGBA8, OF_RGBA(8), AS(RGBA8)},
    {GL_RGBA, OF_RGBA(8), AS(RGBA8)},
    {GL_RGBA2, OF_RGBA(8), AS(RGBA8)},
    {GL_RGBA4, OF_RGBA(8), AS(RGBA8)},
    {GL_RGB5_A1, OF_RGBA(8), AS(RGBA8)},
    {GL_RGB10_A2, OF_RGBA(16), AS(RGBA32F)},
    {GL_RGBA12, OF_RGBA(16), AS(RGBA32F)},
    {GL_RGBA16, OF_RGBA(16), AS(RGBA32F)},
    {GL_RGBA16F, OF_RGBA(16), AS(RGBA16F), .is_float = true},
    {GL_RGBA32F, OF_RGBA(32), AS(RGBA32F), .is_float = true},
    {GL_SRGB_ALPHA, OF_RGBA(8), AS(RGBA8), .is_srgb = true},
    {GL_SRGB8_ALPHA8, OF_RGBA(8), AS(RGBA8), .is_srgb = true},
    {GL_COMPRESSED_RGBA, OF_RGBA(8), COMPRESSED},
    {GL_COMPRESSED_SRGB_ALPHA, OF_RGBA(8), COMPRESSED, .is_srgb = true},
    {4, OF_RGBA(8), LEGACY},

    {GL_RGB8, OF_RGB(8), AS(RGBA8)},
    {GL_RGB, OF_RGB(8), AS(RGBA8)},
    {GL_R3_G3_B2, OF_RGB(8), AS(RGBA8)},
    {GL_RGB4, OF_RGB(8), AS(RGBA8)},
    {GL_RGB5, OF_RGB(8), AS(RGBA8)},
    {GL_RGB10, OF_RGB(16), AS(RGB32F)},
    {GL_RGB12, OF_RGB(16), AS(RGB32F)},
    {GL_RGB16, OF_RGB(16), AS(RGB32F)},
    {GL_RGB16F, OF_RGB(16), AS(RGB16F), .is_float = true},
    {GL_RGB32F, OF_RGB(32), AS(RGB32F), .is_float = true},
    {GL_SRGB, OF_RGB(8), AS(RGBA8), .is_srgb = true},
    {GL_SRGB8, OF_RGB(8), AS(RGBA8), .is_srgb = true},
    {GL_COMPRESSED_RGB, OF_RGB(8), COMPRESSED},
    {GL_COMPRESSED_SRGB, OF_RGB(8), COMPRESSED, .is_srgb = true},
    {3, OF_RGB(8), LEGACY},

    {GL_DEPTH_COMPONENT, OF_DEPTH(24), AS(FLOAT32)},
    {GL_DEPTH_COMPONENT16, OF_DEPTH(24), AS(FLOAT32)},
    {GL_DEPTH_COMPONENT24, OF_DEPTH(24), AS(FLOAT32)},
    {GL_DEPTH_COMPONENT32, OF_DEPTH(24), AS(FLOAT32)},
    {GL_DEPTH_COMPONENT32F, OF_DEPTH(32), AS(FLOAT32), .is_float = true},
    {GL_DEPTH_STENCIL, OF_DEPTH_STENCIL(24), AS(FLOAT32)},
    {GL_DEPTH24_STENCIL8, OF_DEPTH_STENCIL(24), AS(FLOAT32)},
    {GL_DEPTH32F_STENCIL8, OF_DEPTH_STENCIL(32), AS(FLOAT32), .is_float = true},
    {GL_STENCIL_INDEX, OF_STENCIL, .renderable = true},
    {GL_STENCIL_INDEX1, OF_STENCIL, .renderable = true},
    {GL_STENCIL_INDEX4, OF_STENCIL, .renderable = true},
    {GL_STENCIL_INDEX8, OF_STENCIL, .renderable = true},
    {GL_STENCIL_INDEX16, OF_STENCIL, .renderable = true},

    {GL_RG, OF_RG(8), AS(RGBA8)},
    {GL_RG8, OF_RG(8), AS(RGBA8)},
    {GL_RG16, OF_RG(16), AS(RG32F)},
    {GL_RG16F, OF_RG(16), AS(RG16F), .is_float = true},
    {GL_RG32F, OF_RG(32), AS(RG32F), .is_float = true},
    {GL_COMPRESSED_RG, OF_RG(8), COMPRESSED},

    {GL_RED, OF_RED(8), AS(RGBA8)},
    {GL_R8, OF_RED(8), AS(RGBA8)},
    {GL_R16, OF_RED(16), AS(R32F)},
    {GL_R16F, OF_RED(16), AS(R16F), .is_float = true},
    {GL_R32F, OF_RED(32), AS(R32F), .is_float = true},
    {GL_COMPRESSED_RED, OF_RED(8), COMPRESSED},

    {GL_ALPHA, OF_ALPHA(8), AS(RGBA8)},
    {GL_ALPHA4, OF_ALPHA(8), AS(RGBA8)},
    {GL_ALPHA8, OF_ALPHA(8), AS(RGBA8)},
    {GL_ALPHA12, OF_ALPHA(16), AS(RGBA32F)},
    {GL_ALPHA16, OF_ALPHA(16), AS(RGBA32F)},
    {GL_ALPHA16F_ARB, OF_ALPHA(16), AS(RGBA16F), .is_float = true},
    {GL_ALPHA32F_ARB, OF_ALPHA(32), AS(RGBA32F), .is_float = true},
    {GL_COMPRESSED_ALPHA, OF_ALPHA(8), COMPRESSED},

    {GL_LUMINANCE, OF_LUMINANCE(8), AS(RGBA8)},
    {GL_LUMINANCE4, OF_LUMINANCE(8), AS(RGBA8)},
    {GL_LUMINANCE8, OF_LUMINANCE(8), AS(RGBA8)},
    {GL_LUMINANCE12, OF_LUMINANCE(16), AS(R32F)},
    {GL_LUMINANCE16, OF_LUMINANCE(16), AS(R32F)},
    {GL_LUMINANCE16F_ARB, OF_LUMINANCE(16), AS(R16F), .is_float = true},
    {GL_LUMINANCE32F_ARB, OF_LUMINANCE(32), AS(R32F), .is_float = true},
    {GL_SLUMINANCE, OF_LUMINANCE(8), LEGACY, .is_srgb = true},
    {GL_SLUMINANCE8, OF_LUMINANCE(8), LEGACY, .is_srgb = true},
    {GL_COMPRESSED_LUMINANCE, OF_LUMINANCE(8), COMPRESSED},
    {GL_COMPRESSED_SLUMINANCE, OF_LUMINANCE(8), COMPRESSED, .is_srgb = true},
    {1, OF_LUMINANCE(8), LEGACY},

    {GL_LUMINANCE_ALPHA, OF_LUMINANCE_ALPHA(8), AS(RGBA8)},
    {GL_LUMINANCE4_ALPHA4, OF_LUMINANCE_ALPHA(8), AS(RGBA8)},
    {GL_LUMINANCE6_ALPHA2, OF_LUMINANCE_ALPHA(8), AS(RGBA8)},
    {GL_LUMINANCE8_ALPHA8, OF_LUMINANCE_ALPHA(8), AS(RGBA8)},
    {GL_LUMINANCE12_ALPHA4, OF_LUMINANCE_ALPHA(16), AS(RGBA32F)},
    {GL_LUMINANCE12_ALPHA12, OF_LUMINANCE_ALPHA(16), AS(RGBA32F)},
    {GL_LUMINANCE16_ALPHA16, OF_LUMINANCE_ALPHA(16), AS(RGBA32F)},
    {GL_LUMINANCE_ALPHA16F_ARB, OF_LUMINANCE_ALPHA(16), AS(RGBA16F), .is_float = true},
    {GL_LUMINANCE_ALPHA32F_ARB, OF_LUMINANCE_ALPHA(32), AS(RGBA32F), .is_float = true},
    {GL_SLUMINANCE_ALPHA, OF_LUMINANCE_ALPHA(8), LEGACY, .is_srgb = true},
    {GL_SLUMINANCE8_ALPHA8, OF_LUMINANCE_ALPHA(8), LEGACY, .is_srgb = true},
    {GL_COMPRESSED_LUMINANCE_ALPHA, OF_LUMINANCE_ALPHA(8), COMPRESSED},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, OF_LUMINANCE_ALPHA(8), COMPRESSED, .is_srgb = true},
    {2, OF_LUMINANCE_ALPHA(8), LEGACY},

    {GL_INTENSITY, OF_INTENSITY(8), AS(RGBA8)},
    {GL_INTENSITY4, OF_INTENSITY(8), AS(RGBA8)},
    {GL_INTENSITY8, OF_INTENSITY(8), AS(RGBA8)},
    {GL_INTENSITY12, OF_INTENSITY(16), AS(RGBA32F)},
    {GL_INTENSITY16, OF_INTENSITY(16), AS(RGBA32F)},
    {GL_INTENSITY16F_ARB, OF_INTENSITY(16), AS(RGBA16F), .is_float = true},
    {GL_INTENSITY32F_ARB, OF_INTENSITY(32), AS(RGBA32F), .is_float = true},
    {GL_COMPRESSED_INTENSITY, OF_INTENSITY(8), COMPRESSED},

    {GL_RED_SNORM, OF_RED(8), AS(R32F), .is_signed = true},
    {GL_R8_SNORM, OF_RED(8), AS(R32F), .is_signed = true},
    {GL_R16_SNORM, OF_RED(16), AS(R32F), .is_signed = true},
    {GL_RG_SNORM, OF_RG(8), AS(RG32F), .is_signed = true},
    {GL_RG8_SNORM, OF_RG(8), AS(RG32F), .is_signed = true},
    {GL_RG16_SNORM, OF_RG(16), AS(RG32F), .is_signed = true},
    {GL_RGB_SNORM, OF_RGB(8), AS(RGB32F), .is_signed = true},
    {GL_RGB8_SNORM, OF_RGB(8), AS(RGB32F), .is_signed = true},
    {GL_RGB16_SNORM, OF_RGB(16), AS(RGB32F), .is_signed = true},
    {GL_RGBA_SNORM, OF_RGBA(8), AS(RGBA32F), .is_signed = true},
    {GL_RGBA8_SNORM, OF_RGBA(8), AS(RGBA32F), .is_signed = true},
    {GL_RGBA16_SNORM, OF_RGBA(16), AS(RGBA32F), .is_signed = true},
    {GL_ALPHA_SNORM, OF_ALPHA(8), AS(RGBA32F), .is_signed = true},
    {GL_ALPHA8_SNORM, OF_ALPHA(8), AS(RGBA32F), .is_signed = true},
    {GL_ALPHA16_SNORM, OF_ALPHA(16), AS(RGBA32F), .is_signed = true},
    {GL_LUMINANCE_SNORM, OF_LUMINANCE(8), AS(R32F), .is_signed = true},
    {GL_LUMINANCE8_SNORM, OF_LUMINANCE(8), AS(R32F), .is_signed = true},
    {GL_LUMINANCE16_SNORM, OF_LUMINANCE(16), AS(R32F), .is_signed = true},
    {GL_LUMINANCE_ALPHA_SNORM, OF_LUMINANCE_ALPHA(8), AS(RGBA32F), .is_signed = true},
    {GL_LUMINANCE8_ALPHA8_SNORM, OF_LUMINANCE_ALPHA(8), AS(RGBA32F), .is_signed = true},
    {GL_LUMINANCE16_ALPHA16_SNORM, OF_LUMINANCE_ALPHA(16), AS(RGBA32F), .is_signed = true},
    {GL_INTENSITY_SNORM, OF_INTENSITY(8), AS(RGBA32F), .is_signed = true},
    {GL_INTENSITY8_SNORM, OF_INTENSITY(8), AS(RGBA32F), .is_signed = true},
    {GL_INTENSITY16_SNORM, OF_INTENSITY(16), AS(RGBA32F), .is_signed = true},
};

const gl_format *gl_find_format(GLenum internal_format)
{
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (formats[i].name == internal_format)
            return &formats[i];
    }
    return NULL;
}

gl_swizzle gl_base_swizzle(GLenum base)
{
    switch (base) {
    case GL_ALPHA:
        return (gl_swizzle){{FROM_ZERO, FROM_ZERO, FROM_ZERO, ALPHA}};
    case GL_LUMINANCE:
        return (gl_swizzle){{RED, RED, RED, FROM_ONE}};
    case GL_LUMINANCE_ALPHA:
        return (gl_swizzle){{RED, RED, RED, ALPHA}};
    case GL_INTENSITY:
        return (gl_swizzle){{RED, RED, RED, RED}};
    case GL_RG:
        return (gl_swizzle){{RED, GREEN, FROM_ZERO, FROM_ONE}};
    case GL_RGB:
        return (gl_swizzle){{RED, GREEN, BLUE, FROM_ONE}};
    case GL_RGBA:
        return (gl_swizzle){{RED, GREEN, BLUE, ALPHA}};
    default: /* red, or a depth */
        return (gl_swizzle){{RED, FROM_ZERO, FROM_ZERO, FROM_ONE}};
    }
}
