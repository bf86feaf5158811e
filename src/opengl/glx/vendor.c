/* What glvnd's libGLX sees of us: __glx_Main, and our functions by their names. */
#include "doors/requests.h"
#include "glx/glx.h"

#include <X11/Xlibint.h>
#include <glvnd/libglxabi.h>

bool glx_report(Display *display, int request, int error, XID resource)
{
    if (error == Success)
        return true;
    int opcode = 0;
    int first_event = 0;
    int first_error = 0;
    XQueryExtension(display, GLX_EXTENSION_NAME, &opcode, &first_event, &first_error);
    LockDisplay(display);
    xError packet = {
        .type = X_Error,
        .errorCode = (BYTE)(error >= GLX_ERROR ? first_error + error - GLX_ERROR : error),
        .sequenceNumber = (CARD16)display->request,
        .resourceID = (CARD32)resource,
        .minorCode = (CARD16)request,
        .majorCode = (CARD8)opcode,
    };
    _XError(display, &packet);
    UnlockDisplay(display);
    return false;
}

bool glx_leave(Display *display, int request, int error, XID resource)
{
    door_unlock();
    return glx_report(display, request, error, resource);
}

static const char *get_client_string(Display *display, int name)
{
    (void)display;
    switch (name) {
    case GLX_VENDOR:
        return "Rastrum";
    case GLX_VERSION:
        return "1.4";
    case GLX_EXTENSIONS:
        return "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_get_proc_address "
               "GLX_ARB_multisample GLX_EXT_swap_control GLX_EXT_visual_info GLX_EXT_visual_rating "
               "GLX_MESA_swap_control GLX_SGI_swap_control";
    default:
        return NULL;
    }
}

static const char *query_server_string(Display *display, int screen, int name)
{
    (void)screen;
    return get_client_string(display, name);
}

static const char *query_extensions_string(Display *display, int screen)
{
    return query_server_string(display, screen, GLX_EXTENSIONS);
}

static const gl_entry_point functions[] = {
    {"glXChooseFBConfig", (gl_function)glx_choose_fb_config},
    {"glXChooseVisual", (gl_function)glx_choose_visual},
    {"glXCopyContext", (gl_function)glx_copy_context},
    {"glXCreateContext", (gl_function)glx_create_context},
    {"glXCreateContextAttribsARB", (gl_function)glx_create_context_attribs},
    {"glXCreateGLXPixmap", (gl_function)glx_create_glx_pixmap},
    {"glXCreateNewContext", (gl_function)glx_create_new_context},
    {"glXCreatePbuffer", (gl_function)glx_create_pbuffer},
    {"glXCreatePixmap", (gl_function)glx_create_pixmap},
    {"glXCreateWindow", (gl_function)glx_create_window},
    {"glXDestroyContext", (gl_function)glx_destroy_context},
    {"glXDestroyGLXPixmap", (gl_function)glx_destroy_pixmap},
    {"glXDestroyPbuffer", (gl_function)glx_destroy_pbuffer},
    {"glXDestroyPixmap", (gl_function)glx_destroy_pixmap},
    {"glXDestroyWindow", (gl_function)glx_destroy_window},
    {"glXGetClientString", (gl_function)get_client_string},
    {"glXGetConfig", (gl_function)glx_get_config},
    {"glXGetFBConfigAttrib", (gl_function)glx_get_fb_config_attrib},
    {"glXGetFBConfigs", (gl_function)glx_get_fb_configs},
    {"glXGetSelectedEvent", (gl_function)glx_get_selected_event},
    {"glXGetSwapIntervalMESA", (gl_function)glx_get_swap_interval_mesa},
    {"glXGetVisualFromFBConfig", (gl_function)glx_get_visual_from_fb_config},
    {"glXIsDirect", (gl_function)glx_is_direct},
    {"glXMakeContextCurrent", (gl_function)glx_make_context_current},
    {"glXMakeCurrent", (gl_function)glx_make_current},
    {"glXQueryContext", (gl_function)glx_query_context},
    {"glXQueryDrawable", (gl_function)glx_query_drawable},
    {"glXQueryExtensionsString", (gl_function)query_extensions_string},
    {"glXQueryServerString", (gl_function)query_server_string},
    {"glXSelectEvent", (gl_function)glx_select_event},
    {"glXSwapBuffers", (gl_function)glx_swap_buffers},
    {"glXSwapIntervalEXT", (gl_function)glx_swap_interval_ext},
    {"glXSwapIntervalMESA", (gl_function)glx_swap_interval_mesa},
    {"glXSwapIntervalSGI", (gl_function)glx_swap_interval_sgi},
    {"glXUseXFont", (gl_function)glx_use_x_font},
    {"glXWaitGL", (gl_function)glx_wait_gl},
    {"glXWaitX", (gl_function)glx_wait_x},
};

static void *get_proc_address(const GLubyte *name)
{
    const char *text = (const char *)name;
    const gl_entry_point *own =
        door_find_function(functions, sizeof functions / sizeof *functions, text);
    return (void *)(own ? own->function : gl_find_entry_point(text));
}

/* libGLX does not know the functions of most extensions. For each it takes a dispatcher from some
 * vendor, which must find the vendor that the call is for: perhaps another one. */
static const __GLXapiExports *glvnd;

enum { SWAP_EXT, SWAP_MESA, SWAP_SGI, GET_SWAP_MESA, DISPATCHER_COUNT };

static int dispatch_indices[DISPATCHER_COUNT];

static gl_function fetch(__GLXvendorInfo *vendor, int dispatcher)
{
    return vendor ? glvnd->fetchDispatchEntry(vendor, dispatch_indices[dispatcher]) : NULL;
}

static void dispatch_swap_ext(Display *display, GLXDrawable drawable, int interval)
{
    const gl_function function = fetch(glvnd->vendorFromDrawable(display, drawable), SWAP_EXT);
    if (function)
        ((PFNGLXSWAPINTERVALEXTPROC)function)(display, drawable, interval);
    else
        glx_report(display, X_GLXVendorPrivate, GLX_ERROR + GLXBadWindow, drawable);
}

static int dispatch_swap_mesa(unsigned interval)
{
    const gl_function function = fetch(glvnd->getCurrentDynDispatch(), SWAP_MESA);
    return function ? ((PFNGLXSWAPINTERVALMESAPROC)function)(interval) : GLX_BAD_CONTEXT;
}

static int dispatch_swap_sgi(int interval)
{
    const gl_function function = fetch(glvnd->getCurrentDynDispatch(), SWAP_SGI);
    return function ? ((PFNGLXSWAPINTERVALSGIPROC)function)(interval) : GLX_BAD_CONTEXT;
}

static int dispatch_get_swap_mesa(void)
{
    const gl_function function = fetch(glvnd->getCurrentDynDispatch(), GET_SWAP_MESA);
    return function ? ((PFNGLXGETSWAPINTERVALMESAPROC)function)() : 0;
}

static const gl_entry_point dispatchers[DISPATCHER_COUNT] = {
    [SWAP_EXT] = {"glXSwapIntervalEXT", (gl_function)dispatch_swap_ext},
    [SWAP_MESA] = {"glXSwapIntervalMESA", (gl_function)dispatch_swap_mesa},
    [SWAP_SGI] = {"glXSwapIntervalSGI", (gl_function)dispatch_swap_sgi},
    [GET_SWAP_MESA] = {"glXGetSwapIntervalMESA", (gl_function)dispatch_get_swap_mesa},
};

static void *get_dispatch_address(const GLubyte *name)
{
    const gl_entry_point *found =
        door_find_function(dispatchers, DISPATCHER_COUNT, (const char *)name);
    return found ? (void *)found->function : NULL;
}

static void set_dispatch_index(const GLubyte *name, int index)
{
    const gl_entry_point *found =
        door_find_function(dispatchers, DISPATCHER_COUNT, (const char *)name);
    if (found)
        dispatch_indices[found - dispatchers] = index;
}

/* Refusing a screen would send the program to another driver without a word. One that has no true
 * colour has no configs instead. */
static Bool is_screen_supported(Display *display, int screen)
{
    (void)display;
    (void)screen;
    return True;
}

__attribute__((visibility("default"))) Bool __glx_Main(uint32_t version,
                                                       const __GLXapiExports *exports,
                                                       __GLXvendorInfo *vendor,
                                                       __GLXapiImports *imports)
{
    (void)vendor;
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;
    glvnd = exports;
    imports->isScreenSupported = is_screen_supported;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = get_dispatch_address;
    imports->setDispatchIndex = set_dispatch_index;
    return True;
}
