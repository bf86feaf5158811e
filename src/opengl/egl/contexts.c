/* EGL's contexts, and making them current. */
#include "doors/requests.h"
#include "egl/egl.h"

typedef struct request {
    int major, minor, flags, profile;
    bool wants_resets;
} request;

static bool set_flag(request *r, int flag, EGLint value)
{
    r->flags = value ? r->flags | flag : r->flags & ~flag;
    return value == EGL_TRUE || value == EGL_FALSE;
}

static bool read_attribute(request *r, EGLint name, EGLint value)
{
    switch (name) {
    case EGL_CONTEXT_MAJOR_VERSION:
        r->major = value;
        return true;
    case EGL_CONTEXT_MINOR_VERSION:
        r->minor = value;
        return true;
    case EGL_CONTEXT_OPENGL_PROFILE_MASK:
        r->profile = value;
        return true;
    case EGL_CONTEXT_FLAGS_KHR:
        r->flags |= value;
        return !(value & ~(EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR |
                           EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR |
                           EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR));
    case EGL_CONTEXT_OPENGL_DEBUG:
        return set_flag(r, EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
        return set_flag(r, EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
        return set_flag(r, EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR, value);
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
        r->wants_resets = value == EGL_LOSE_CONTEXT_ON_RESET;
        return r->wants_resets || value == EGL_NO_RESET_NOTIFICATION;
    default:
        return false;
    }
}

/* The errors of section 3.7.1.7. */
static EGLint check_attributes(const EGLint *attributes)
{
    request r = {.major = 1, .profile = EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT};
    for (const EGLint *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2)
        if (!read_attribute(&r, pair[0], pair[1]))
            return EGL_BAD_ATTRIBUTE;
    if (egl_bound_api() != EGL_OPENGL_API && !door_grants(PROFILE_ES, r.major, r.minor))
        return EGL_BAD_MATCH;
    const bool forward = r.flags & EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
    const bool core = r.profile != EGL_CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT;
    if (!door_version_exists(r.major, r.minor, forward) ||
        !door_grants(door_profile_of(r.major, r.minor, core, forward), r.major, r.minor))
        return EGL_BAD_MATCH;
    const bool robust = r.wants_resets || r.flags & EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    return robust ? EGL_BAD_MATCH : EGL_SUCCESS;
}

EGLContext egl_create_context(EGLDisplay handle, EGLConfig config, EGLContext share,
                              const EGLint *attributes)
{
    egl_display *display;
    door_config found = {0};
    EGLint error = egl_enter(handle, &display);
    if (error == EGL_SUCCESS && config != EGL_NO_CONFIG_KHR)
        error = egl_config_of(display, config, &found);
    door_object *shared = door_find(share, KIND_CONTEXT, NULL);
    if (error == EGL_SUCCESS && share && (!shared || shared->display != display))
        error = shared ? EGL_BAD_MATCH : EGL_BAD_CONTEXT;
    if (error == EGL_SUCCESS)
        error = check_attributes(attributes);
    door_object *context =
        error == EGL_SUCCESS ? door_create_context(display, found, shared) : NULL;
    egl_leave(error == EGL_SUCCESS && !context ? EGL_BAD_ALLOC : error);
    return context;
}

EGLBoolean egl_destroy_context(EGLDisplay handle, EGLContext context)
{
    door_object *object;
    const EGLint error = egl_enter_object(handle, context, KIND_CONTEXT, &object);
    if (object)
        door_destroy(object);
    return egl_leave(error);
}

EGLBoolean egl_query_context(EGLDisplay handle, EGLContext context, EGLint attribute, EGLint *value)
{
    door_object *object;
    const EGLint error = egl_enter_object(handle, context, KIND_CONTEXT, &object);
    if (!object || !value)
        return egl_leave(object ? EGL_BAD_PARAMETER : error);
    switch (attribute) {
    case EGL_CONFIG_ID:
        *value = object->config.id;
        break;
    case EGL_CONTEXT_CLIENT_TYPE:
        *value = EGL_OPENGL_API;
        break;
    case EGL_CONTEXT_CLIENT_VERSION:
        *value = GL_DOOR_MAJOR_VERSION;
        break;
    case EGL_RENDER_BUFFER:
        *value = object->has_surface ? EGL_BACK_BUFFER : EGL_NONE;
        break;
    default:
        return egl_leave(EGL_BAD_ATTRIBUTE);
    }
    return egl_leave(EGL_SUCCESS);
}

/* By section 2.2: their buffers have the same sizes. A context without a config suits any. */
static bool are_compatible(const door_object *context, const door_object *surface)
{
    const door_config *a = &context->config;
    const door_config *b = surface ? &surface->config : a;
    return !a->id || (a->alpha_bits == b->alpha_bits && a->depth_bits == b->depth_bits &&
                      a->stencil_bits == b->stencil_bits && a->samples == b->samples);
}

static EGLint check_binding(door_binding b, EGLSurface draw, EGLSurface read)
{
    if (!b.context)
        return EGL_BAD_CONTEXT;
    if ((draw && !b.draw) || (read && !b.read))
        return EGL_BAD_SURFACE;
    if (!draw != !read)
        return EGL_BAD_MATCH;
    if (door_is_current_elsewhere(b.context) || door_is_current_elsewhere(b.draw) ||
        door_is_current_elsewhere(b.read))
        return EGL_BAD_ACCESS;
    return are_compatible(b.context, b.draw) && are_compatible(b.context, b.read) ? EGL_SUCCESS
                                                                                  : EGL_BAD_MATCH;
}

EGLBoolean egl_make_current(EGLDisplay handle, EGLSurface draw, EGLSurface read, EGLContext context)
{
    egl_display *display;
    door_binding binding = {0};
    EGLint error = egl_enter(handle, &display);
    if (error == EGL_SUCCESS && context) {
        binding = (door_binding){door_find(context, KIND_CONTEXT, display),
                                 door_find(draw, KIND_SURFACE, display),
                                 door_find(read, KIND_SURFACE, display)};
        error = check_binding(binding, draw, read);
    } else if (error == EGL_SUCCESS && (draw || read)) {
        error = EGL_BAD_MATCH;
    } else if (error == EGL_NOT_INITIALIZED && !context && !draw && !read) {
        /* What was current at eglTerminate can still be let go. */
        error = EGL_SUCCESS;
    }
    if (error == EGL_SUCCESS)
        door_make_current(binding);
    return egl_leave(error);
}

EGLBoolean egl_release_thread(void)
{
    door_lock();
    door_make_current((door_binding){0});
    return egl_leave(EGL_SUCCESS);
}

EGLBoolean egl_wait_client(void)
{
    glFinish();
    return egl_report(EGL_SUCCESS);
}

EGLBoolean egl_wait_native(EGLint engine)
{
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return egl_report(EGL_BAD_PARAMETER);
    /* The server answers a question only after it has done all that came before. */
    const door_object *surface = door_current().draw;
    int width;
    int height;
    return egl_report(!surface || door_surface_size(surface, &width, &height)
                          ? EGL_SUCCESS
                          : EGL_BAD_CURRENT_SURFACE);
}
