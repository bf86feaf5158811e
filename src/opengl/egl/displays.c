/* EGL's displays, its one device, and each thread's error.
 *
 * The surfaceless and device platforms have only pbuffers, and never load X. The default display is
 * the X server that $DISPLAY names if that answers, and is otherwise like them. */
#include "egl/egl.h"

#include <stdlib.h>

static egl_display *displays;
static char device; /* its address is the handle */
static _Thread_local EGLint last_error = EGL_SUCCESS;

EGLBoolean egl_report(EGLint error)
{
    last_error = error;
    return error == EGL_SUCCESS;
}

EGLBoolean egl_leave(EGLint error)
{
    door_unlock();
    return egl_report(error);
}

EGLint egl_get_error(void)
{
    const EGLint error = last_error;
    last_error = EGL_SUCCESS;
    return error;
}

EGLint egl_enter(EGLDisplay handle, egl_display **display)
{
    door_lock();
    *display = displays;
    while (*display && *display != handle)
        *display = (*display)->next;
    if (!*display)
        return EGL_BAD_DISPLAY;
    return (*display)->initialized ? EGL_SUCCESS : EGL_NOT_INITIALIZED;
}

EGLint egl_enter_object(EGLDisplay handle, const void *name, door_kind kind, door_object **object)
{
    egl_display *display;
    const EGLint error = egl_enter(handle, &display);
    *object = error == EGL_SUCCESS ? door_find(name, kind, display) : NULL;
    if (error != EGL_SUCCESS || *object)
        return error;
    if (kind == KIND_FENCE)
        return EGL_BAD_PARAMETER;
    return kind == KIND_CONTEXT ? EGL_BAD_CONTEXT : EGL_BAD_SURFACE;
}

static EGLint read_request(egl_display *request, const EGLAttrib *attributes)
{
    const EGLenum platform = request->platform;
    if (platform == EGL_PLATFORM_DEVICE_EXT && request->native != &device)
        return EGL_BAD_PARAMETER;
    if (platform != EGL_PLATFORM_DEVICE_EXT && platform != EGL_PLATFORM_X11_KHR &&
        (request->native || (platform != EGL_NONE && platform != EGL_PLATFORM_SURFACELESS_MESA)))
        return EGL_BAD_PARAMETER;
    for (const EGLAttrib *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2) {
        if (platform != EGL_PLATFORM_X11_KHR || pair[0] != EGL_PLATFORM_X11_SCREEN_KHR ||
            pair[1] < 0 || pair[1] > INT16_MAX ||
            (request->native && pair[1] >= ScreenCount(request->native)))
            return EGL_BAD_ATTRIBUTE;
        request->asked_screen = (int)pair[1];
    }
    return EGL_SUCCESS;
}

EGLDisplay egl_get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    egl_display request = {.platform = platform, .native = native, .asked_screen = -1};
    if (!egl_report(read_request(&request, attributes)))
        return EGL_NO_DISPLAY;
    door_lock();
    egl_display *display = displays;
    while (display && (display->platform != platform || display->native != native ||
                       display->asked_screen != request.asked_screen))
        display = display->next;
    if (!display && (display = malloc(sizeof *display)) != NULL) {
        *display = request;
        display->next = displays;
        displays = display;
    }
    egl_leave(display ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return display;
}

static void terminate(egl_display *display)
{
    door_destroy_all(display, KIND_CONTEXT | KIND_SURFACE | KIND_FENCE);
    display->initialized = false;
}

/* Programs often close their X display first and terminate ours afterwards, or never. */
static void x_closing(Display *x)
{
    door_lock();
    for (egl_display *display = displays; display; display = display->next) {
        if (display->x == x) {
            door_disconnect(display);
            display->x = NULL;
        }
    }
    door_unlock();
}

/* A connection that we open stays open, since surfaces that are current outlive eglTerminate. */
static EGLint connect_to_x(egl_display *display)
{
    if (display->platform != EGL_PLATFORM_X11_KHR && display->platform != EGL_NONE)
        return EGL_SUCCESS;
    if (!display->x)
        display->x = display->native ? display->native : x11_open_default_display();
    if (display->x && !x11_watch_display(display->x, x_closing))
        display->x = NULL;
    if (!display->x)
        return display->platform == EGL_NONE ? EGL_SUCCESS : EGL_NOT_INITIALIZED;
    display->screen =
        display->asked_screen >= 0 ? display->asked_screen : DefaultScreen(display->x);
    return display->screen < ScreenCount(display->x) ? EGL_SUCCESS : EGL_NOT_INITIALIZED;
}

EGLBoolean egl_initialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    egl_display *display;
    EGLint error = egl_enter(handle, &display);
    /* A new X display may have the address of one that has closed, and so our handle for it too. */
    if (error == EGL_NOT_INITIALIZED || (error == EGL_SUCCESS && display->native))
        error = connect_to_x(display);
    if (error == EGL_SUCCESS) {
        display->initialized = true;
        if (major)
            *major = 1;
        if (minor)
            *minor = 5;
    }
    return egl_leave(error);
}

EGLBoolean egl_terminate(EGLDisplay handle)
{
    egl_display *display;
    if (egl_enter(handle, &display) == EGL_SUCCESS)
        terminate(display);
    return egl_leave(display ? EGL_SUCCESS : EGL_BAD_DISPLAY);
}

const char *egl_query_string(EGLDisplay handle, EGLint name)
{
    if (handle == EGL_NO_DISPLAY && name == EGL_EXTENSIONS) {
        egl_report(EGL_SUCCESS);
        return "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "
               "EGL_EXT_device_query EGL_EXT_platform_base EGL_KHR_client_get_all_proc_addresses";
    }
    egl_display *display;
    if (!egl_leave(egl_enter(handle, &display)))
        return NULL;
    switch (name) {
    case EGL_VENDOR:
        return "Rastrum";
    case EGL_VERSION:
        return "1.5";
    case EGL_CLIENT_APIS:
        return "OpenGL";
    case EGL_EXTENSIONS:
        return "EGL_KHR_create_context EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses "
               "EGL_KHR_no_config_context EGL_KHR_surfaceless_context EGL_KHR_wait_sync";
    default:
        egl_report(EGL_BAD_PARAMETER);
        return NULL;
    }
}

EGLBoolean egl_query_devices(EGLint capacity, EGLDeviceEXT *devices, EGLint *count)
{
    if (!count || (devices && capacity < 1))
        return egl_report(EGL_BAD_PARAMETER);
    if (devices)
        devices[0] = &device;
    *count = 1;
    return egl_report(EGL_SUCCESS);
}

/* The extensions that give a device attributes are all about hardware. */
EGLBoolean egl_query_device_attrib(EGLDeviceEXT handle, EGLint attribute, EGLAttrib *value)
{
    (void)attribute;
    (void)value;
    return egl_report(handle == &device ? EGL_BAD_ATTRIBUTE : EGL_BAD_DEVICE_EXT);
}

const char *egl_query_device_string(EGLDeviceEXT handle, EGLint name)
{
    const EGLint error = name == EGL_EXTENSIONS ? EGL_SUCCESS : EGL_BAD_PARAMETER;
    return egl_report(handle == &device ? error : EGL_BAD_DEVICE_EXT) ? "EGL_MESA_device_software"
                                                                      : NULL;
}

EGLBoolean egl_query_display_attrib(EGLDisplay handle, EGLint attribute, EGLAttrib *value)
{
    egl_display *display;
    if (!egl_leave(egl_enter(handle, &display)))
        return EGL_FALSE;
    if (attribute != EGL_DEVICE_EXT)
        return egl_report(EGL_BAD_ATTRIBUTE);
    if (!value)
        return egl_report(EGL_BAD_PARAMETER);
    *value = (EGLAttrib)&device;
    return EGL_TRUE;
}
