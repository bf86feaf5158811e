/* OSMesa's numbers and functions, so that the door builds where Mesa's GL/osmesa.h is missing. */
#ifndef RASTRUM_OSMESA_API_H
#define RASTRUM_OSMESA_API_H

#include "gl/api.h"

enum {
    OSMESA_RGBA = GL_RGBA,
    OSMESA_RGB = GL_RGB,
    OSMESA_BGRA = 1,
    OSMESA_ARGB = 2,
    OSMESA_BGR = 4,
    OSMESA_RGB_565 = 5,

    OSMESA_ROW_LENGTH = 0x10,
    OSMESA_Y_UP,

    OSMESA_WIDTH = 0x20,
    OSMESA_HEIGHT,
    OSMESA_FORMAT,
    OSMESA_TYPE,
    OSMESA_MAX_WIDTH,
    OSMESA_MAX_HEIGHT,

    OSMESA_DEPTH_BITS = 0x30,
    OSMESA_STENCIL_BITS,
    OSMESA_ACCUM_BITS,
    OSMESA_PROFILE,
    OSMESA_CORE_PROFILE,
    OSMESA_COMPAT_PROFILE,
    OSMESA_CONTEXT_MAJOR_VERSION,
    OSMESA_CONTEXT_MINOR_VERSION,
};

typedef struct osmesa_context *OSMesaContext;
typedef void (*OSMESAproc)(void);

#pragma GCC visibility push(default)

OSMesaContext APIENTRY OSMesaCreateContext(GLenum format, OSMesaContext share);
OSMesaContext APIENTRY OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                              GLint accum_bits, OSMesaContext share);
OSMesaContext APIENTRY OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share);
void APIENTRY OSMesaDestroyContext(OSMesaContext context);
GLboolean APIENTRY OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type,
                                     GLsizei width, GLsizei height);
OSMesaContext APIENTRY OSMesaGetCurrentContext(void);
void APIENTRY OSMesaPixelStore(GLint pname, GLint value);
void APIENTRY OSMesaGetIntegerv(GLint pname, GLint *value);
GLboolean APIENTRY OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                                        GLint *value_size, void **buffer);
GLboolean APIENTRY OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height,
                                        GLint *format, void **buffer);
OSMESAproc APIENTRY OSMesaGetProcAddress(const char *name);
void APIENTRY OSMesaColorClamp(GLboolean enable);
void APIENTRY OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned value);

#pragma GCC visibility pop

#endif
