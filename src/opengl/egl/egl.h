/* EGL 1.5, as a vendor library of glvnd. Its libEGL finds our functions by name, through vendor.c,
 * and answers such calls as eglBindAPI and eglGetCurrentContext itself.
 *
 * A function takes the door's lock with one of the egl_enter functions, and ends with egl_leave. */
#ifndef RASTRUM_EGL_EGL_H
#define RASTRUM_EGL_EGL_H

#include "doors/objects.h"
#include "gl/api.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

/* Once made, it lasts as long as the process. */
typedef struct egl_display {
    struct egl_display *next;
    /* What the program asked for. */
    EGLenum platform; /* EGL_NONE for the default display */
    void *native;
    int asked_screen; /* or -1 */

    bool initialized;
    Display *x; /* NULL where there are no windows */
    int screen;
} egl_display;

/* vendor.c. What eglBindAPI chose for this thread. */
EGLenum egl_bound_api(void);

/* displays.c. These take the lock even when they fail. The first needs an initialized display, and
 * the second finds one of its objects too. */
EGLint egl_enter(EGLDisplay handle, egl_display **display);
EGLint egl_enter_object(EGLDisplay handle, const void *name, door_kind kind, door_object **object);

/* Both set the thread's error, and return whether it is EGL_SUCCESS. */
EGLBoolean egl_leave(EGLint error);
EGLBoolean egl_report(EGLint error);

EGLint egl_get_error(void);
EGLDisplay egl_get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes);
EGLBoolean egl_initialize(EGLDisplay handle, EGLint *major, EGLint *minor);
EGLBoolean egl_terminate(EGLDisplay handle);
const char *egl_query_string(EGLDisplay handle, EGLint name);
EGLBoolean egl_query_devices(EGLint capacity, EGLDeviceEXT *devices, EGLint *count);
EGLBoolean egl_query_device_attrib(EGLDeviceEXT handle, EGLint attribute, EGLAttrib *value);
const char *egl_query_device_string(EGLDeviceEXT handle, EGLint name);
EGLBoolean egl_query_display_attrib(EGLDisplay handle, EGLint attribute, EGLAttrib *value);

/* configs.c */
EGLint egl_config_of(const egl_display *display, EGLConfig handle, door_config *config);
bool egl_has_windows(const egl_display *display, const door_config *config);

EGLBoolean egl_get_configs(EGLDisplay handle, EGLConfig *configs, EGLint capacity, EGLint *count);
EGLBoolean egl_choose_config(EGLDisplay handle, const EGLint *attributes, EGLConfig *configs,
                             EGLint capacity, EGLint *count);
EGLBoolean egl_get_config_attrib(EGLDisplay handle, EGLConfig config, EGLint attribute,
                                 EGLint *value);

/* contexts.c */
EGLContext egl_create_context(EGLDisplay handle, EGLConfig config, EGLContext share,
                              const EGLint *attributes);
EGLBoolean egl_destroy_context(EGLDisplay handle, EGLContext context);
EGLBoolean egl_query_context(EGLDisplay handle, EGLContext context, EGLint attribute,
                             EGLint *value);
EGLBoolean egl_make_current(EGLDisplay handle, EGLSurface draw, EGLSurface read,
                            EGLContext context);
EGLBoolean egl_release_thread(void);
EGLBoolean egl_wait_client(void);
EGLBoolean egl_wait_native(EGLint engine);

/* surfaces.c */
EGLSurface egl_create_window_surface(EGLDisplay handle, EGLConfig config,
                                     EGLNativeWindowType window, const EGLint *attributes);
EGLSurface egl_create_platform_window_surface(EGLDisplay handle, EGLConfig config, void *window,
                                              const EGLAttrib *attributes);
EGLSurface egl_create_platform_window_surface_ext(EGLDisplay handle, EGLConfig config, void *window,
                                                  const EGLint *attributes);
EGLSurface egl_create_pbuffer_surface(EGLDisplay handle, EGLConfig config,
                                      const EGLint *attributes);
EGLBoolean egl_destroy_surface(EGLDisplay handle, EGLSurface surface);
EGLBoolean egl_query_surface(EGLDisplay handle, EGLSurface surface, EGLint attribute,
                             EGLint *value);
EGLBoolean egl_surface_attrib(EGLDisplay handle, EGLSurface surface, EGLint attribute,
                              EGLint value);
EGLBoolean egl_swap_buffers(EGLDisplay handle, EGLSurface surface);
EGLBoolean egl_swap_interval(EGLDisplay handle, EGLint interval);

/* fences.c */
EGLSync egl_create_sync(EGLDisplay handle, EGLenum type, const EGLAttrib *attributes);
EGLSync egl_create_sync_khr(EGLDisplay handle, EGLenum type, const EGLint *attributes);
EGLBoolean egl_destroy_sync(EGLDisplay handle, EGLSync sync);
EGLint egl_client_wait_sync(EGLDisplay handle, EGLSync sync, EGLint flags, EGLTime timeout);
EGLBoolean egl_wait_sync(EGLDisplay handle, EGLSync sync, EGLint flags);
EGLBoolean egl_get_sync_attrib(EGLDisplay handle, EGLSync sync, EGLint attribute, EGLAttrib *value);
EGLBoolean egl_get_sync_attrib_khr(EGLDisplay handle, EGLSync sync, EGLint attribute,
                                   EGLint *value);

#endif
