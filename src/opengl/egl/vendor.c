/* What glvnd's libEGL sees of us: __egl_Main, and our functions by their names. */
#include "doors/requests.h"
#include "egl/egl.h"

#include <glvnd/libeglabi.h>

static const __EGLapiExports *glvnd;

EGLenum egl_bound_api(void)
{
    return glvnd->getCurrentApi();
}

/* EGL lets a driver do without pixmaps, pbuffers that are textures, and other APIs' buffers and
 * images. These are the errors of one that does. They read only their first arguments. */
static void *refuse(EGLDisplay handle, EGLint reason)
{
    egl_display *display;
    const EGLint error = egl_enter(handle, &display);
    egl_leave(error == EGL_SUCCESS ? reason : error);
    return NULL;
}

static EGLBoolean refuse_surface(EGLDisplay handle, EGLSurface surface, EGLint reason)
{
    door_object *object;
    const EGLint error = egl_enter_object(handle, surface, KIND_SURFACE, &object);
    return egl_leave(object ? reason : error);
}

static void *refuse_pixmap(EGLDisplay handle)
{
    return refuse(handle, EGL_BAD_MATCH);
}

static void *refuse_client_buffer(EGLDisplay handle)
{
    return refuse(handle, EGL_BAD_PARAMETER);
}

static EGLBoolean refuse_image(EGLDisplay handle)
{
    return refuse(handle, EGL_BAD_PARAMETER) != NULL;
}

static EGLBoolean refuse_copy(EGLDisplay handle, EGLSurface surface)
{
    return refuse_surface(handle, surface, EGL_BAD_NATIVE_PIXMAP);
}

static EGLBoolean refuse_texture(EGLDisplay handle, EGLSurface surface)
{
    return refuse_surface(handle, surface, EGL_BAD_SURFACE);
}

static const gl_entry_point functions[] = {
    {"eglBindTexImage", (gl_function)refuse_texture},
    {"eglChooseConfig", (gl_function)egl_choose_config},
    {"eglClientWaitSync", (gl_function)egl_client_wait_sync},
    {"eglClientWaitSyncKHR", (gl_function)egl_client_wait_sync},
    {"eglCopyBuffers", (gl_function)refuse_copy},
    {"eglCreateContext", (gl_function)egl_create_context},
    {"eglCreateImage", (gl_function)refuse_client_buffer},
    {"eglCreatePbufferFromClientBuffer", (gl_function)refuse_client_buffer},
    {"eglCreatePbufferSurface", (gl_function)egl_create_pbuffer_surface},
    {"eglCreatePixmapSurface", (gl_function)refuse_pixmap},
    {"eglCreatePlatformPixmapSurface", (gl_function)refuse_pixmap},
    {"eglCreatePlatformPixmapSurfaceEXT", (gl_function)refuse_pixmap},
    {"eglCreatePlatformWindowSurface", (gl_function)egl_create_platform_window_surface},
    {"eglCreatePlatformWindowSurfaceEXT", (gl_function)egl_create_platform_window_surface_ext},
    {"eglCreateSync", (gl_function)egl_create_sync},
    {"eglCreateSyncKHR", (gl_function)egl_create_sync_khr},
    {"eglCreateWindowSurface", (gl_function)egl_create_window_surface},
    {"eglDestroyContext", (gl_function)egl_destroy_context},
    {"eglDestroyImage", (gl_function)refuse_image},
    {"eglDestroySurface", (gl_function)egl_destroy_surface},
    {"eglDestroySync", (gl_function)egl_destroy_sync},
    {"eglDestroySyncKHR", (gl_function)egl_destroy_sync},
    {"eglGetConfigAttrib", (gl_function)egl_get_config_attrib},
    {"eglGetConfigs", (gl_function)egl_get_configs},
    {"eglGetError", (gl_function)egl_get_error},
    {"eglGetSyncAttrib", (gl_function)egl_get_sync_attrib},
    {"eglGetSyncAttribKHR", (gl_function)egl_get_sync_attrib_khr},
    {"eglInitialize", (gl_function)egl_initialize},
    {"eglMakeCurrent", (gl_function)egl_make_current},
    {"eglQueryContext", (gl_function)egl_query_context},
    {"eglQueryDeviceAttribEXT", (gl_function)egl_query_device_attrib},
    {"eglQueryDeviceStringEXT", (gl_function)egl_query_device_string},
    {"eglQueryDevicesEXT", (gl_function)egl_query_devices},
    {"eglQueryDisplayAttribEXT", (gl_function)egl_query_display_attrib},
    {"eglQueryString", (gl_function)egl_query_string},
    {"eglQuerySurface", (gl_function)egl_query_surface},
    {"eglReleaseTexImage", (gl_function)refuse_texture},
    {"eglReleaseThread", (gl_function)egl_release_thread},
    {"eglSurfaceAttrib", (gl_function)egl_surface_attrib},
    {"eglSwapBuffers", (gl_function)egl_swap_buffers},
    {"eglSwapInterval", (gl_function)egl_swap_interval},
    {"eglTerminate", (gl_function)egl_terminate},
    {"eglWaitClient", (gl_function)egl_wait_client},
    {"eglWaitGL", (gl_function)egl_wait_client},
    {"eglWaitNative", (gl_function)egl_wait_native},
    {"eglWaitSync", (gl_function)egl_wait_sync},
    {"eglWaitSyncKHR", (gl_function)egl_wait_sync},
};

static void *get_proc_address(const char *name)
{
    const gl_entry_point *own =
        door_find_function(functions, sizeof functions / sizeof *functions, name);
    return (void *)(own ? own->function : gl_find_entry_point(name));
}

/* libEGL does not know the functions of most extensions. For each it takes a dispatcher from some
 * vendor, which must find the vendor that the call is for: perhaps another one. */
enum {
    CREATE_SYNC,
    DESTROY_SYNC,
    CLIENT_WAIT,
    SERVER_WAIT,
    SYNC_ATTRIB,
    DEVICE_ATTRIB,
    DEVICE_STRING,
    DISPATCHER_COUNT
};

static int dispatch_indices[DISPATCHER_COUNT];

/* The owner is a device or a display. NULL after the error. */
static gl_function fetch(void *owner, int dispatcher)
{
    const bool of_device = dispatcher == DEVICE_ATTRIB || dispatcher == DEVICE_STRING;
    glvnd->threadInit();
    __EGLvendorInfo *vendor =
        of_device ? glvnd->getVendorFromDevice(owner) : glvnd->getVendorFromDisplay(owner);
    const gl_function function =
        vendor ? glvnd->fetchDispatchEntry(vendor, dispatch_indices[dispatcher]) : NULL;
    if (!function)
        glvnd->setEGLError(of_device ? EGL_BAD_DEVICE_EXT : EGL_BAD_DISPLAY);
    return function && glvnd->setLastVendor(vendor) ? function : NULL;
}

static EGLSync dispatch_create_sync(EGLDisplay display, EGLenum type, const EGLint *attributes)
{
    const PFNEGLCREATESYNCKHRPROC function = (PFNEGLCREATESYNCKHRPROC)fetch(display, CREATE_SYNC);
    return function ? function(display, type, attributes) : EGL_NO_SYNC;
}

static EGLBoolean dispatch_destroy_sync(EGLDisplay display, EGLSync sync)
{
    const PFNEGLDESTROYSYNCKHRPROC function =
        (PFNEGLDESTROYSYNCKHRPROC)fetch(display, DESTROY_SYNC);
    return function && function(display, sync);
}

static EGLint dispatch_client_wait(EGLDisplay display, EGLSync sync, EGLint flags, EGLTime timeout)
{
    const PFNEGLCLIENTWAITSYNCKHRPROC function =
        (PFNEGLCLIENTWAITSYNCKHRPROC)fetch(display, CLIENT_WAIT);
    return function ? function(display, sync, flags, timeout) : EGL_FALSE;
}

static EGLint dispatch_server_wait(EGLDisplay display, EGLSync sync, EGLint flags)
{
    const PFNEGLWAITSYNCKHRPROC function = (PFNEGLWAITSYNCKHRPROC)fetch(display, SERVER_WAIT);
    return function && function(display, sync, flags);
}

static EGLBoolean dispatch_sync_attrib(EGLDisplay display, EGLSync sync, EGLint name, EGLint *value)
{
    const PFNEGLGETSYNCATTRIBKHRPROC function =
        (PFNEGLGETSYNCATTRIBKHRPROC)fetch(display, SYNC_ATTRIB);
    return function && function(display, sync, name, value);
}

static EGLBoolean dispatch_device_attrib(EGLDeviceEXT device, EGLint name, EGLAttrib *value)
{
    const PFNEGLQUERYDEVICEATTRIBEXTPROC function =
        (PFNEGLQUERYDEVICEATTRIBEXTPROC)fetch(device, DEVICE_ATTRIB);
    return function && function(device, name, value);
}

static const char *dispatch_device_string(EGLDeviceEXT device, EGLint name)
{
    const PFNEGLQUERYDEVICESTRINGEXTPROC function =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)fetch(device, DEVICE_STRING);
    return function ? function(device, name) : NULL;
}

static const gl_entry_point dispatchers[DISPATCHER_COUNT] = {
    [CREATE_SYNC] = {"eglCreateSyncKHR", (gl_function)dispatch_create_sync},
    [DESTROY_SYNC] = {"eglDestroySyncKHR", (gl_function)dispatch_destroy_sync},
    [CLIENT_WAIT] = {"eglClientWaitSyncKHR", (gl_function)dispatch_client_wait},
    [SERVER_WAIT] = {"eglWaitSyncKHR", (gl_function)dispatch_server_wait},
    [SYNC_ATTRIB] = {"eglGetSyncAttribKHR", (gl_function)dispatch_sync_attrib},
    [DEVICE_ATTRIB] = {"eglQueryDeviceAttribEXT", (gl_function)dispatch_device_attrib},
    [DEVICE_STRING] = {"eglQueryDeviceStringEXT", (gl_function)dispatch_device_string},
};

static void *get_dispatch_address(const char *name)
{
    const gl_entry_point *found = door_find_function(dispatchers, DISPATCHER_COUNT, name);
    return found ? (void *)found->function : NULL;
}

static void set_dispatch_index(const char *name, int index)
{
    const gl_entry_point *found = door_find_function(dispatchers, DISPATCHER_COUNT, name);
    if (found)
        dispatch_indices[found - dispatchers] = index;
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API;
}

static const char *get_vendor_string(int name)
{
    return name == __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS
               ? "EGL_EXT_platform_device EGL_EXT_platform_x11 EGL_KHR_platform_x11 "
                 "EGL_MESA_platform_surfaceless"
               : NULL;
}

__attribute__((visibility("default"))) EGLBoolean __egl_Main(uint32_t version,
                                                             const __EGLapiExports *exports,
                                                             __EGLvendorInfo *vendor,
                                                             __EGLapiImports *imports)
{
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;
    glvnd = exports;
    imports->getPlatformDisplay = egl_get_platform_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return EGL_TRUE;
}
