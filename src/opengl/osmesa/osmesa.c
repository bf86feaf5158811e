/* OSMesa: contexts that draw into the program's memory.
 *
 * As in Mesa, a context draws into buffers of its own, and the picture is copied out at a glFlush
 * or glFinish. Programs rely on that: they free one buffer before they bind the next, and they
 * expect colour and depth to survive a change of buffer. */
#include "doors/requests.h"
#include "doors/system/host.h"
#include "gl/context.h"
#include "osmesa/buffer.h"

#include <stdatomic.h>
#include <stdlib.h>

struct osmesa_context {
    atomic_int references; /* the program's, and one for each thread where it is current */
    gl_context *gl;
    int depth_bits, stencil_bits;
    gl_drawable *drawable; /* NULL until it is first made current */
    atomic_bool attached;  /* to its drawable. Any thread that lets it go undoes that. */
    osmesa_buffer buffer;
    void *depths; /* from OSMesaGetDepthBuffer's first call on, they follow each picture */
};

static _Thread_local OSMesaContext current;

OSMesaContext APIENTRY OSMesaCreateContextExt(GLenum format, GLint depth_bits, GLint stencil_bits,
                                              GLint accum_bits, OSMesaContext share)
{
    if (!osmesa_is_format(format) || depth_bits < 0 || stencil_bits < 0 || accum_bits < 0)
        return NULL;
    OSMesaContext context = calloc(1, sizeof *context);
    if (!context)
        return NULL;
    context->gl = gl_context_create(share ? share->gl : NULL);
    if (!context->gl) {
        free(context);
        return NULL;
    }
    atomic_init(&context->references, 1);
    context->depth_bits = depth_bits;
    context->stencil_bits = stencil_bits;
    context->buffer = (osmesa_buffer){.format = format, .y_up = true};
    return context;
}

OSMesaContext APIENTRY OSMesaCreateContext(GLenum format, OSMesaContext share)
{
    return OSMesaCreateContextExt(format, 24, 8, 0, share);
}

OSMesaContext APIENTRY OSMesaCreateContextAttribs(const int *attributes, OSMesaContext share)
{
    int format = OSMESA_RGBA;
    int depth_bits = 0;
    int stencil_bits = 0;
    int accum_bits = 0;
    int profile = OSMESA_COMPAT_PROFILE;
    int major = 1;
    int minor = 0;
    for (const int *pair = attributes; pair && pair[0]; pair += 2) {
        switch (pair[0]) {
        case OSMESA_FORMAT:
            format = pair[1];
            break;
        case OSMESA_DEPTH_BITS:
            depth_bits = pair[1];
            break;
        case OSMESA_STENCIL_BITS:
            stencil_bits = pair[1];
            break;
        case OSMESA_ACCUM_BITS:
            accum_bits = pair[1];
            break;
        case OSMESA_PROFILE:
            profile = pair[1];
            break;
        case OSMESA_CONTEXT_MAJOR_VERSION:
            major = pair[1];
            break;
        case OSMESA_CONTEXT_MINOR_VERSION:
            minor = pair[1];
            break;
        default:
            return NULL;
        }
    }
    if (major < 1 || minor < 0 ||
        (profile != OSMESA_COMPAT_PROFILE && profile != OSMESA_CORE_PROFILE))
        return NULL;
    if (!door_grants(profile == OSMESA_CORE_PROFILE ? PROFILE_CORE : PROFILE_COMPATIBILITY, major,
                     minor))
        return NULL;
    return OSMesaCreateContextExt((GLenum)format, depth_bits, stencil_bits, accum_bits, share);
}

static void release(OSMesaContext context)
{
    if (!context || atomic_fetch_sub(&context->references, 1) > 1)
        return;
    gl_context_destroy(context->gl);
    free(context);
}

/* Nothing is flushed, since the thread's buffer may have gone before it. */
static void thread_ending(void)
{
    release(current);
    current = NULL;
}

static void make_current(OSMesaContext context)
{
    gl_drawable *drawable = context ? context->drawable : NULL;
    gl_make_current(context ? context->gl : NULL, drawable, drawable);
    if (current)
        current->attached = false;
    if (context) {
        context->attached = true;
        atomic_fetch_add(&context->references, 1);
        door_at_thread_exit(thread_ending);
    }
    release(current);
    current = context;
}

/* What is still queued never reaches the program's memory, which may be gone already. */
static void forget_drawable(OSMesaContext context)
{
    if (context->drawable)
        gl_drawable_destroy(context->drawable);
    context->drawable = NULL;
    free(context->depths);
    context->depths = NULL;
}

void APIENTRY OSMesaDestroyContext(OSMesaContext context)
{
    if (!context)
        return;
    forget_drawable(context);
    if (context == current)
        make_current(NULL);
    release(context);
}

/* Mesa's choice: 16 bits where they are enough, or else 24 with the stencil index above them. */
static int depth_size(OSMesaContext context)
{
    return context->depth_bits <= 16 && !context->stencil_bits ? 2 : 4;
}

static void store_depths(void *user)
{
    OSMesaContext context = user;
    if (context->depths)
        osmesa_store_depths(context->drawable, &context->buffer, depth_size(context),
                            context->depths);
}

static void present(void *user, const rst_image *picture, bool is_swap)
{
    (void)is_swap;
    OSMesaContext context = user;
    osmesa_store_picture(&context->buffer, picture);
    store_depths(context);
}

static bool replace_drawable(OSMesaContext context, GLenum type, int width, int height)
{
    const GLenum format = context->buffer.format;
    gl_drawable *drawable = gl_drawable_create(&(gl_drawable_desc){
        .width = width,
        .height = height,
        .samples = 1,
        .has_alpha = format == OSMESA_RGBA || format == OSMESA_BGRA || format == OSMESA_ARGB,
        .has_depth = context->depth_bits > 0,
        .has_stencil = context->stencil_bits > 0,
        .bgra = format == OSMESA_BGRA && type == GL_UNSIGNED_BYTE,
        .floats = type == GL_FLOAT || type == GL_UNSIGNED_SHORT,
        .present = present,
        .user = context,
    });
    if (!drawable)
        return false;
    forget_drawable(context);
    context->drawable = drawable;
    context->buffer.type = type;
    context->buffer.width = width;
    context->buffer.height = height;
    return true;
}

GLboolean APIENTRY OSMesaMakeCurrent(OSMesaContext context, void *buffer, GLenum type,
                                     GLsizei width, GLsizei height)
{
    if (!context && !buffer) {
        make_current(NULL);
        return GL_TRUE;
    }
    if (!context || !buffer || width < 1 || height < 1 || width > RST_MAX_SIZE ||
        height > RST_MAX_SIZE || !osmesa_type_suits(context->buffer.format, type))
        return GL_FALSE;
    const osmesa_buffer *old = &context->buffer;
    const bool same_kind = type == old->type && width == old->width && height == old->height;
    if (!same_kind && !replace_drawable(context, type, width, height))
        return GL_FALSE;
    context->buffer.pixels = buffer;
    if (!same_kind || context != current || !context->attached)
        make_current(context);
    return GL_TRUE;
}

OSMesaContext APIENTRY OSMesaGetCurrentContext(void)
{
    return current;
}

void APIENTRY OSMesaPixelStore(GLint pname, GLint value)
{
    if (current && pname == OSMESA_ROW_LENGTH && value >= 0)
        current->buffer.row_length = value;
    if (current && pname == OSMESA_Y_UP)
        current->buffer.y_up = value != 0;
}

static void give(GLint *to, GLint value)
{
    if (to)
        *to = value;
}

void APIENTRY OSMesaGetIntegerv(GLint pname, GLint *value)
{
    const osmesa_buffer buffer = current ? current->buffer : (osmesa_buffer){0};
    switch (pname) {
    case OSMESA_WIDTH:
        give(value, buffer.width);
        break;
    case OSMESA_HEIGHT:
        give(value, buffer.height);
        break;
    case OSMESA_FORMAT:
        give(value, (GLint)buffer.format);
        break;
    case OSMESA_TYPE:
        give(value, (GLint)buffer.type);
        break;
    case OSMESA_ROW_LENGTH:
        give(value, buffer.row_length);
        break;
    case OSMESA_Y_UP:
        give(value, buffer.y_up);
        break;
    case OSMESA_MAX_WIDTH:
    case OSMESA_MAX_HEIGHT:
        give(value, RST_MAX_SIZE);
        break;
    default:
        break;
    }
}

GLboolean APIENTRY OSMesaGetColorBuffer(OSMesaContext context, GLint *width, GLint *height,
                                        GLint *format, void **buffer)
{
    const osmesa_buffer bound = context && context->drawable ? context->buffer : (osmesa_buffer){0};
    give(width, bound.width);
    give(height, bound.height);
    give(format, (GLint)bound.format);
    if (buffer)
        *buffer = bound.pixels;
    return bound.pixels != NULL;
}

GLboolean APIENTRY OSMesaGetDepthBuffer(OSMesaContext context, GLint *width, GLint *height,
                                        GLint *value_size, void **buffer)
{
    const bool has_depth = context && context->drawable && context->depth_bits > 0;
    if (has_depth && !context->depths)
        context->depths = osmesa_allocate_depths(&context->buffer);
    if (has_depth)
        gl_drawable_inspect(context->drawable, store_depths);
    const bool found = has_depth && context->depths;
    give(width, found ? context->buffer.width : 0);
    give(height, found ? context->buffer.height : 0);
    give(value_size, found ? depth_size(context) : 0);
    if (buffer)
        *buffer = found ? context->depths : NULL;
    return found;
}

void APIENTRY OSMesaColorClamp(GLboolean enable)
{
    glClampColorARB(GL_CLAMP_FRAGMENT_COLOR, enable ? GL_TRUE : GL_FIXED_ONLY);
}

void APIENTRY OSMesaPostprocess(OSMesaContext context, const char *filter, unsigned value)
{
    if (context && filter && value)
        gl_warn("OSMesaPostprocess is ignored: this driver has no filter \"%s\"", filter);
}

OSMESAproc APIENTRY OSMesaGetProcAddress(const char *name)
{
    static const gl_entry_point own[] = {
        {"OSMesaColorClamp", (gl_function)OSMesaColorClamp},
        {"OSMesaCreateContext", (gl_function)OSMesaCreateContext},
        {"OSMesaCreateContextAttribs", (gl_function)OSMesaCreateContextAttribs},
        {"OSMesaCreateContextExt", (gl_function)OSMesaCreateContextExt},
        {"OSMesaDestroyContext", (gl_function)OSMesaDestroyContext},
        {"OSMesaGetColorBuffer", (gl_function)OSMesaGetColorBuffer},
        {"OSMesaGetCurrentContext", (gl_function)OSMesaGetCurrentContext},
        {"OSMesaGetDepthBuffer", (gl_function)OSMesaGetDepthBuffer},
        {"OSMesaGetIntegerv", (gl_function)OSMesaGetIntegerv},
        {"OSMesaGetProcAddress", (gl_function)OSMesaGetProcAddress},
        {"OSMesaMakeCurrent", (gl_function)OSMesaMakeCurrent},
        {"OSMesaPixelStore", (gl_function)OSMesaPixelStore},
        {"OSMesaPostprocess", (gl_function)OSMesaPostprocess},
    };
    if (!name)
        return NULL;
    const gl_entry_point *found = door_find_function(own, sizeof own / sizeof *own, name);
    return found ? found->function : gl_find_entry_point(name);
}
