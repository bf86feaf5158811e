/* EGL's fences. Queued drawing runs only when something waits for it, so making a fence finishes
 * the drawing, and every fence is signalled from the start. */
#include "egl/egl.h"

static EGLSync create(EGLDisplay handle, EGLenum type, bool has_attributes, EGLint bad_type)
{
    egl_display *display;
    const door_object *context = door_current().context;
    EGLint error = egl_enter(handle, &display);
    if (error == EGL_SUCCESS && type != EGL_SYNC_FENCE)
        error = bad_type;
    else if (error == EGL_SUCCESS && has_attributes)
        error = EGL_BAD_ATTRIBUTE;
    else if (error == EGL_SUCCESS && (!context || context->display != display))
        error = EGL_BAD_MATCH;
    door_object *fence = error == EGL_SUCCESS ? door_create(KIND_FENCE, display) : NULL;
    if (egl_leave(error == EGL_SUCCESS && !fence ? EGL_BAD_ALLOC : error))
        glFinish();
    return fence;
}

EGLSync egl_create_sync(EGLDisplay handle, EGLenum type, const EGLAttrib *attributes)
{
    return create(handle, type, attributes && *attributes != EGL_NONE, EGL_BAD_PARAMETER);
}

EGLSync egl_create_sync_khr(EGLDisplay handle, EGLenum type, const EGLint *attributes)
{
    return create(handle, type, attributes && *attributes != EGL_NONE, EGL_BAD_ATTRIBUTE);
}

EGLBoolean egl_destroy_sync(EGLDisplay handle, EGLSync sync)
{
    door_object *fence;
    const EGLint error = egl_enter_object(handle, sync, KIND_FENCE, &fence);
    if (fence)
        door_destroy(fence);
    return egl_leave(error);
}

static bool check_fence(EGLDisplay handle, EGLSync sync)
{
    door_object *fence;
    return egl_leave(egl_enter_object(handle, sync, KIND_FENCE, &fence));
}

EGLint egl_client_wait_sync(EGLDisplay handle, EGLSync sync, EGLint flags, EGLTime timeout)
{
    (void)flags;
    (void)timeout;
    return check_fence(handle, sync) ? EGL_CONDITION_SATISFIED : EGL_FALSE;
}

EGLBoolean egl_wait_sync(EGLDisplay handle, EGLSync sync, EGLint flags)
{
    if (!check_fence(handle, sync))
        return EGL_FALSE;
    if (!door_current().context)
        return egl_report(EGL_BAD_MATCH);
    return egl_report(flags ? EGL_BAD_PARAMETER : EGL_SUCCESS);
}

EGLBoolean egl_get_sync_attrib(EGLDisplay handle, EGLSync sync, EGLint attribute, EGLAttrib *value)
{
    if (!check_fence(handle, sync))
        return EGL_FALSE;
    if (!value)
        return egl_report(EGL_BAD_PARAMETER);
    switch (attribute) {
    case EGL_SYNC_TYPE:
        *value = EGL_SYNC_FENCE;
        return EGL_TRUE;
    case EGL_SYNC_STATUS:
        *value = EGL_SIGNALED;
        return EGL_TRUE;
    case EGL_SYNC_CONDITION:
        *value = EGL_SYNC_PRIOR_COMMANDS_COMPLETE;
        return EGL_TRUE;
    default:
        return egl_report(EGL_BAD_ATTRIBUTE);
    }
}

EGLBoolean egl_get_sync_attrib_khr(EGLDisplay handle, EGLSync sync, EGLint attribute, EGLint *value)
{
    EGLAttrib wide = 0;
    const EGLBoolean found = egl_get_sync_attrib(handle, sync, attribute, value ? &wide : NULL);
    if (found && value)
        *value = (EGLint)wide;
    return found;
}
