/* GLX's windows, pixmaps and pbuffers, and swapping them.
 *
 * A plain X window serves as a drawable too. Its surface is made when we first meet it, and has the
 * window's own name. Nobody tells us when such a window is destroyed, so now and then we look. */
#include "glx/glx.h"

static void display_closing(Display *display)
{
    door_lock();
    const door_object *draw = door_current().draw;
    if (draw && draw->display == display)
        door_make_current((door_binding){0});
    door_destroy_all(display, KIND_SURFACE);
    door_disconnect(display);
    door_unlock();
}

static bool is_plain_window(const door_object *surface)
{
    return surface->kind == KIND_WINDOW && surface->id == surface->native;
}

/* A GLXWindow also answers to the name of its X window, since programs mix the two. */
door_object *glx_find_surface(const Display *display, GLXDrawable drawable)
{
    for (door_object *o = door_next(NULL); o; o = door_next(o))
        if (o->kind & KIND_SURFACE && o->display == display &&
            (o->id == drawable || (o->kind == KIND_WINDOW && o->native == drawable)))
            return o;
    return NULL;
}

void glx_sweep_windows(Display *display)
{
    for (door_object *o = door_next(NULL), *next; o; o = next) {
        next = door_next(o);
        int width;
        int height;
        if (o->display == display && is_plain_window(o) && !o->uses &&
            !door_surface_size(o, &width, &height))
            door_destroy(o);
    }
}

static door_object *create_on_target(Display *display, door_kind kind, Drawable native)
{
    return x11_watch_display(display, display_closing)
               ? door_create_on_target(kind, display, display, native)
               : NULL;
}

door_object *glx_surface_of(Display *display, GLXDrawable drawable)
{
    door_object *surface = glx_find_surface(display, drawable);
    return surface ? surface : create_on_target(display, KIND_WINDOW, drawable);
}

/* A GLX drawable needs a name that nothing else on the server has. A pixmap of one bit holds it. */
static XID take_name(Display *display)
{
    return XCreatePixmap(display, DefaultRootWindow(display), 1, 1, 1);
}

static XID finish_creating(Display *display, int request, int error, XID name, XID culprit)
{
    if (glx_leave(display, request, error, culprit))
        return name;
    XFreePixmap(display, name);
    return None;
}

static int add_native(Display *display, door_kind kind, const glx_config *config, XID native,
                      XID name)
{
    if (!config)
        return GLX_ERROR + GLXBadFBConfig;
    door_object *old = kind == KIND_WINDOW ? glx_find_surface(display, native) : NULL;
    if (old && !is_plain_window(old))
        return BadAlloc;
    door_object *surface = create_on_target(display, kind, native);
    if (!surface)
        return kind == KIND_WINDOW ? BadWindow : BadPixmap;
    if (!door_configure(surface, config->of)) {
        door_destroy(surface);
        return BadAlloc;
    }
    if (old)
        door_destroy(old);
    surface->id = name;
    return Success;
}

static XID create_native(Display *display, int request, door_kind kind, const glx_config *config,
                         XID native)
{
    const XID name = take_name(display);
    door_lock();
    return finish_creating(display, request, add_native(display, kind, config, native, name), name,
                           native);
}

GLXWindow glx_create_window(Display *display, GLXFBConfig handle, Window window,
                            const int *attributes)
{
    (void)attributes;
    glx_config config;
    const bool exists = glx_config_of_handle(display, handle, &config);
    return create_native(display, X_GLXCreateWindow, KIND_WINDOW, exists ? &config : NULL, window);
}

GLXPixmap glx_create_pixmap(Display *display, GLXFBConfig handle, Pixmap pixmap,
                            const int *attributes)
{
    (void)attributes;
    glx_config config;
    const bool exists = glx_config_of_handle(display, handle, &config);
    return create_native(display, X_GLXCreatePixmap, KIND_PIXMAP, exists ? &config : NULL, pixmap);
}

GLXPixmap glx_create_glx_pixmap(Display *display, XVisualInfo *visual, Pixmap pixmap)
{
    glx_config config;
    if (glx_config_of_visual(display, visual, &config))
        return create_native(display, X_GLXCreateGLXPixmap, KIND_PIXMAP, &config, pixmap);
    glx_report(display, X_GLXCreateGLXPixmap, BadValue, pixmap);
    return None;
}

static int add_pbuffer(Display *display, GLXFBConfig handle, const int *attributes, XID name)
{
    glx_config config;
    if (!glx_config_of_handle(display, handle, &config))
        return GLX_ERROR + GLXBadFBConfig;
    int width = 0;
    int height = 0;
    bool largest = false;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        if (pair[0] == GLX_PBUFFER_WIDTH)
            width = pair[1];
        else if (pair[0] == GLX_PBUFFER_HEIGHT)
            height = pair[1];
        else if (pair[0] == GLX_LARGEST_PBUFFER)
            largest = pair[1];
    }
    if (width < 0 || height < 0)
        return BadValue;
    door_object *surface = x11_watch_display(display, display_closing)
                               ? door_create_pbuffer(display, config.of, width, height, largest)
                               : NULL;
    if (!surface)
        return BadAlloc;
    surface->id = name;
    return Success;
}

GLXPbuffer glx_create_pbuffer(Display *display, GLXFBConfig handle, const int *attributes)
{
    const XID name = take_name(display);
    door_lock();
    return finish_creating(display, X_GLXCreatePbuffer,
                           add_pbuffer(display, handle, attributes, name), name, None);
}

static void destroy(Display *display, int request, door_kind kind, XID name, int error_if_none)
{
    door_lock();
    door_object *surface = glx_find_surface(display, name);
    const bool exists = surface && surface->kind == kind && surface->native != name;
    if (exists)
        door_destroy(surface);
    if (glx_leave(display, request, exists ? Success : GLX_ERROR + error_if_none, name))
        XFreePixmap(display, name);
}

void glx_destroy_window(Display *display, GLXWindow window)
{
    destroy(display, X_GLXDestroyWindow, KIND_WINDOW, window, GLXBadWindow);
}

void glx_destroy_pixmap(Display *display, GLXPixmap pixmap)
{
    destroy(display, X_GLXDestroyPixmap, KIND_PIXMAP, pixmap, GLXBadPixmap);
}

void glx_destroy_pbuffer(Display *display, GLXPbuffer pbuffer)
{
    destroy(display, X_GLXDestroyPbuffer, KIND_PBUFFER, pbuffer, GLXBadPbuffer);
}

static door_object *enter(Display *display, GLXDrawable drawable)
{
    door_lock();
    return glx_surface_of(display, drawable);
}

static void leave(Display *display, int request, bool exists, GLXDrawable drawable)
{
    glx_leave(display, request, exists ? Success : GLX_ERROR + GLXBadDrawable, drawable);
}

static void query(const door_object *surface, int attribute, unsigned *value)
{
    int width = 0;
    int height = 0;
    if (attribute == GLX_WIDTH || attribute == GLX_HEIGHT)
        door_surface_size(surface, &width, &height);
    switch (attribute) {
    case GLX_WIDTH:
        *value = (unsigned)width;
        break;
    case GLX_HEIGHT:
        *value = (unsigned)height;
        break;
    case GLX_FBCONFIG_ID:
        *value = (unsigned)surface->config.id;
        break;
    case GLX_PRESERVED_CONTENTS:
        *value = True;
        break;
    case GLX_LARGEST_PBUFFER:
        *value = surface->largest;
        break;
    case GLX_SWAP_INTERVAL_EXT:
        *value = (unsigned)surface->swap_interval;
        break;
    case GLX_MAX_SWAP_INTERVAL_EXT:
        *value = MAX_SWAP_INTERVAL;
        break;
    default:
        break;
    }
}

void glx_query_drawable(Display *display, GLXDrawable drawable, int attribute, unsigned *value)
{
    const door_object *surface = enter(display, drawable);
    if (surface && value)
        query(surface, attribute, value);
    leave(display, X_GLXGetDrawableAttributes, surface, drawable);
}

/* The only event tells of a pbuffer that has lost its pixels, and ours never do. */
void glx_select_event(Display *display, GLXDrawable drawable, unsigned long mask)
{
    door_object *surface = enter(display, drawable);
    if (surface)
        surface->event_mask = mask;
    leave(display, X_GLXChangeDrawableAttributes, surface, drawable);
}

void glx_get_selected_event(Display *display, GLXDrawable drawable, unsigned long *mask)
{
    const door_object *surface = enter(display, drawable);
    if (surface && mask)
        *mask = surface->event_mask;
    leave(display, X_GLXGetDrawableAttributes, surface, drawable);
}

void glx_swap_buffers(Display *display, GLXDrawable drawable)
{
    door_object *surface = enter(display, drawable);
    const bool exists = surface != NULL;
    if (exists)
        door_swap(surface);
    leave(display, X_GLXSwapBuffers, exists, drawable);
}

void glx_swap_interval_ext(Display *display, GLXDrawable drawable, int interval)
{
    door_object *surface = enter(display, drawable);
    int error = Success;
    if (interval < 0)
        error = BadValue;
    else if (!surface || surface->kind != KIND_WINDOW)
        error = GLX_ERROR + GLXBadWindow;
    else
        door_set_swap_interval(surface, (unsigned)interval);
    glx_leave(display, X_GLXVendorPrivate, error, drawable);
}

int glx_swap_interval_mesa(unsigned interval)
{
    if (!door_current().draw)
        return GLX_BAD_CONTEXT;
    door_lock();
    door_set_swap_interval(door_current().draw, interval);
    door_unlock();
    return Success;
}

int glx_swap_interval_sgi(int interval)
{
    return interval > 0 ? glx_swap_interval_mesa((unsigned)interval) : GLX_BAD_VALUE;
}

int glx_get_swap_interval_mesa(void)
{
    door_lock();
    const int interval = door_current().draw ? door_current().draw->swap_interval : 0;
    door_unlock();
    return interval;
}
