/* EGL's windows and pbuffers, and swapping them. A swap always preserves the back buffer. */
#include "egl/egl.h"

typedef struct request {
    door_kind kind;
    int width, height;
    bool largest;
} request;

/* For an attribute where we have one value of the two that there are. */
static EGLint only(EGLAttrib value, EGLAttrib ours, EGLAttrib other)
{
    if (value == ours)
        return EGL_SUCCESS;
    return value == other ? EGL_BAD_MATCH : EGL_BAD_ATTRIBUTE;
}

static EGLint read_pbuffer_attribute(request *r, EGLAttrib name, EGLAttrib value)
{
    switch (name) {
    case EGL_WIDTH:
        r->width = (int)value;
        return value < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS;
    case EGL_HEIGHT:
        r->height = (int)value;
        return value < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS;
    case EGL_LARGEST_PBUFFER:
        r->largest = value != 0;
        return EGL_SUCCESS;
    /* Only OpenGL ES can bind a pbuffer as a texture. */
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET:
        return value == EGL_NO_TEXTURE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    case EGL_MIPMAP_TEXTURE:
        return value == EGL_FALSE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
}

static EGLint read_attribute(request *r, EGLAttrib name, EGLAttrib value)
{
    if (name == EGL_GL_COLORSPACE)
        return only(value, EGL_GL_COLORSPACE_LINEAR, EGL_GL_COLORSPACE_SRGB);
    if (name == EGL_VG_COLORSPACE)
        return only(value, EGL_VG_COLORSPACE_sRGB, EGL_VG_COLORSPACE_LINEAR);
    if (name == EGL_VG_ALPHA_FORMAT)
        return only(value, EGL_VG_ALPHA_FORMAT_NONPRE, EGL_VG_ALPHA_FORMAT_PRE);
    if (r->kind == KIND_PBUFFER)
        return read_pbuffer_attribute(r, name, value);
    /* A single buffer is only a wish, and eglQueryContext tells that it was not granted. */
    return name == EGL_RENDER_BUFFER && (value == EGL_BACK_BUFFER || value == EGL_SINGLE_BUFFER)
               ? EGL_SUCCESS
               : EGL_BAD_ATTRIBUTE;
}

/* The attributes come in one of two widths. */
static EGLint read_request(request *r, const EGLint *narrow, const EGLAttrib *wide)
{
    EGLint error = EGL_SUCCESS;
    for (; narrow && narrow[0] != EGL_NONE && error == EGL_SUCCESS; narrow += 2)
        error = read_attribute(r, narrow[0], narrow[1]);
    for (; wide && wide[0] != EGL_NONE && error == EGL_SUCCESS; wide += 2)
        error = read_attribute(r, wide[0], wide[1]);
    return error;
}

static EGLint add_window(const egl_display *display, door_config config, Window window,
                         door_object **surface)
{
    if (!display->x)
        return EGL_BAD_NATIVE_WINDOW;
    if (!egl_has_windows(display, &config))
        return EGL_BAD_MATCH;
    for (const door_object *o = door_next(NULL); o; o = door_next(o))
        if (o->display == display && o->kind == KIND_WINDOW && o->native == window)
            return EGL_BAD_ALLOC;
    door_object *made = door_create_on_target(KIND_WINDOW, display, display->x, window);
    if (!made)
        return EGL_BAD_NATIVE_WINDOW;
    if (!door_configure(made, config)) {
        door_destroy(made);
        return EGL_BAD_ALLOC;
    }
    *surface = made;
    return EGL_SUCCESS;
}

static EGLSurface create(EGLDisplay handle, EGLConfig config, door_kind kind, Window window,
                         const EGLint *narrow, const EGLAttrib *wide)
{
    egl_display *display;
    door_config found;
    request r = {kind};
    door_object *surface = NULL;
    EGLint error = egl_enter(handle, &display);
    if (error == EGL_SUCCESS)
        error = egl_config_of(display, config, &found);
    if (error == EGL_SUCCESS)
        error = read_request(&r, narrow, wide);
    if (error == EGL_SUCCESS && kind == KIND_WINDOW) {
        error = add_window(display, found, window, &surface);
    } else if (error == EGL_SUCCESS) {
        surface = door_create_pbuffer(display, found, r.width, r.height, r.largest);
        error = surface ? EGL_SUCCESS : EGL_BAD_ALLOC;
    }
    egl_leave(error);
    return surface;
}

EGLSurface egl_create_window_surface(EGLDisplay handle, EGLConfig config,
                                     EGLNativeWindowType window, const EGLint *attributes)
{
    return create(handle, config, KIND_WINDOW, window, attributes, NULL);
}

EGLSurface egl_create_platform_window_surface(EGLDisplay handle, EGLConfig config, void *window,
                                              const EGLAttrib *attributes)
{
    return create(handle, config, KIND_WINDOW, window ? *(Window *)window : None, NULL, attributes);
}

EGLSurface egl_create_platform_window_surface_ext(EGLDisplay handle, EGLConfig config, void *window,
                                                  const EGLint *attributes)
{
    return create(handle, config, KIND_WINDOW, window ? *(Window *)window : None, attributes, NULL);
}

EGLSurface egl_create_pbuffer_surface(EGLDisplay handle, EGLConfig config, const EGLint *attributes)
{
    return create(handle, config, KIND_PBUFFER, None, attributes, NULL);
}

EGLBoolean egl_destroy_surface(EGLDisplay handle, EGLSurface surface)
{
    door_object *object;
    const EGLint error = egl_enter_object(handle, surface, KIND_SURFACE, &object);
    if (object)
        door_destroy(object);
    return egl_leave(error);
}

static EGLint query(const door_object *surface, EGLint attribute, EGLint *value)
{
    /* Asked of a window, a pbuffer's attribute leaves the value as it is. */
    EGLint unused;
    EGLint *of_pbuffer = surface->kind == KIND_PBUFFER ? value : &unused;
    switch (attribute) {
    case EGL_WIDTH:
        door_surface_size(surface, value, &unused);
        break;
    case EGL_HEIGHT:
        door_surface_size(surface, &unused, value);
        break;
    case EGL_CONFIG_ID:
        *value = surface->config.id;
        break;
    case EGL_RENDER_BUFFER:
        *value = EGL_BACK_BUFFER;
        break;
    case EGL_SWAP_BEHAVIOR:
        *value = surface->preserved ? EGL_BUFFER_PRESERVED : EGL_BUFFER_DESTROYED;
        break;
    case EGL_MULTISAMPLE_RESOLVE:
        *value = EGL_MULTISAMPLE_RESOLVE_DEFAULT;
        break;
    case EGL_GL_COLORSPACE:
        *value = EGL_GL_COLORSPACE_LINEAR;
        break;
    case EGL_VG_COLORSPACE:
        *value = EGL_VG_COLORSPACE_sRGB;
        break;
    case EGL_VG_ALPHA_FORMAT:
        *value = EGL_VG_ALPHA_FORMAT_NONPRE;
        break;
    case EGL_HORIZONTAL_RESOLUTION:
    case EGL_VERTICAL_RESOLUTION:
    case EGL_PIXEL_ASPECT_RATIO:
        *value = EGL_UNKNOWN;
        break;
    case EGL_LARGEST_PBUFFER:
        *of_pbuffer = surface->largest;
        break;
    case EGL_TEXTURE_FORMAT:
    case EGL_TEXTURE_TARGET:
        *of_pbuffer = EGL_NO_TEXTURE;
        break;
    case EGL_MIPMAP_TEXTURE:
    case EGL_MIPMAP_LEVEL:
        *of_pbuffer = 0;
        break;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
    return EGL_SUCCESS;
}

EGLBoolean egl_query_surface(EGLDisplay handle, EGLSurface surface, EGLint attribute, EGLint *value)
{
    door_object *object;
    const EGLint error = egl_enter_object(handle, surface, KIND_SURFACE, &object);
    if (!object)
        return egl_leave(error);
    return egl_leave(value ? query(object, attribute, value) : EGL_BAD_PARAMETER);
}

static EGLint set(door_object *surface, EGLint attribute, EGLint value)
{
    switch (attribute) {
    case EGL_MIPMAP_LEVEL:
        return EGL_BAD_PARAMETER;
    case EGL_MULTISAMPLE_RESOLVE:
        return only(value, EGL_MULTISAMPLE_RESOLVE_DEFAULT, EGL_MULTISAMPLE_RESOLVE_BOX);
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return EGL_BAD_PARAMETER;
        surface->preserved = value == EGL_BUFFER_PRESERVED;
        return EGL_SUCCESS;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
}

EGLBoolean egl_surface_attrib(EGLDisplay handle, EGLSurface surface, EGLint attribute, EGLint value)
{
    door_object *object;
    const EGLint error = egl_enter_object(handle, surface, KIND_SURFACE, &object);
    return egl_leave(object ? set(object, attribute, value) : error);
}

EGLBoolean egl_swap_buffers(EGLDisplay handle, EGLSurface surface)
{
    door_object *object;
    const EGLint error = egl_enter_object(handle, surface, KIND_SURFACE, &object);
    if (!object || object != door_current().draw)
        return egl_leave(object ? EGL_BAD_SURFACE : error);
    door_swap(object);
    return egl_leave(object->target && x11_target_is_gone(object->target) ? EGL_BAD_NATIVE_WINDOW
                                                                          : EGL_SUCCESS);
}

EGLBoolean egl_swap_interval(EGLDisplay handle, EGLint interval)
{
    egl_display *display;
    const EGLint error = egl_enter(handle, &display);
    const door_binding current = door_current();
    if (error != EGL_SUCCESS)
        return egl_leave(error);
    if (!current.context || current.context->display != display)
        return egl_leave(EGL_BAD_CONTEXT);
    if (!current.draw)
        return egl_leave(EGL_BAD_SURFACE);
    door_set_swap_interval(current.draw, interval > 0 ? (unsigned)interval : 0);
    return egl_leave(EGL_SUCCESS);
}
