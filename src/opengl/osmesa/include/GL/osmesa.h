/* OSMesa: OpenGL that draws into the program's own memory. The names and numbers are those of
 * Mesa's header, which newer systems lack, and either header serves for either library. */
#ifndef OSMESA_H
#define OSMESA_H

#include <GL/gl.h>

/* Mesa's gl.h brings in all that came after OpenGL 1.1, and MinGW's does not. */
#if defined(__MINGW32__)
#include <GL/glext.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Of the interface. */
#define OSMESA_MAJOR_VERSION 11
#define OSMESA_MINOR_VERSION 2
#define OSMESA_PATCH_VERSION 0

/* Formats. No context has colour indices. */
#define OSMESA_COLOR_INDEX GL_COLOR_INDEX
#define OSMESA_RGBA GL_RGBA
#define OSMESA_RGB GL_RGB
#define OSMESA_BGRA 0x1
#define OSMESA_ARGB 0x2
#define OSMESA_BGR 0x4
#define OSMESA_RGB_565 0x5

/* For OSMesaPixelStore and OSMesaGetIntegerv. */
#define OSMESA_ROW_LENGTH 0x10
#define OSMESA_Y_UP 0x11

/* For OSMesaGetIntegerv. */
#define OSMESA_WIDTH 0x20
#define OSMESA_HEIGHT 0x21
#define OSMESA_FORMAT 0x22
#define OSMESA_TYPE 0x23
#define OSMESA_MAX_WIDTH 0x24
#define OSMESA_MAX_HEIGHT 0x25

/* For OSMesaCreateContextAttribs, as is OSMESA_FORMAT. */
#define OSMESA_DEPTH_BITS 0x30
#define OSMESA_STENCIL_BITS 0x31
#define OSMESA_ACCUM_BITS 0x32
#define OSMESA_PROFILE 0x33
#define OSMESA_CORE_PROFILE 0x34
#define OSMESA_COMPAT_PROFILE 0x35
#define OSMESA_CONTEXT_MAJOR_VERSION 0x36
#define OSMESA_CONTEXT_MINOR_VERSION 0x37

typedef struct osmesa_context *OSMesaContext;
typedef void (*OSMESAproc)(void);

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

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

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
