/* GLX 1.4, as a vendor library of glvnd. Its libGLX finds our functions by name, through vendor.c,
 * and answers such calls as glXGetCurrentContext itself.
 *
 * All drawing is done in this process, and the server's GLX extension is never asked for anything.
 */
#ifndef RASTRUM_GLX_GLX_H
#define RASTRUM_GLX_GLX_H

#include "doors/objects.h"
#include "gl/api.h"

#include <GL/glx.h>
#include <X11/Xproto.h>

/* This needs the types of the one above. */
#include <GL/glxproto.h>

/* An error of the core protocol, such as BadMatch, or GLX_ERROR plus one of GLX's own. */
enum { GLX_ERROR = 256 };

/* vendor.c. Unless the error is Success, it goes to the program's handler as if from the server.
 * Returns whether it is Success. The caller may not hold the lock. */
bool glx_report(Display *display, int request, int error, XID resource);

/* Lets go of the lock, and then does the same. */
bool glx_leave(Display *display, int request, int error, XID resource);

/* configs.c. A config, on one screen of a display. */
typedef struct glx_config {
    door_config of;
    int screen, depth;
    VisualID visual;
    bool owns_visual; /* or else borrows it, on a server that has too few */
} glx_config;

bool glx_config_of_handle(Display *display, GLXFBConfig handle, glx_config *config);
bool glx_config_of_visual(Display *display, const XVisualInfo *visual, glx_config *config);

XVisualInfo *glx_choose_visual(Display *display, int screen, int *attributes);
int glx_get_config(Display *display, XVisualInfo *visual, int attribute, int *value);
GLXFBConfig *glx_get_fb_configs(Display *display, int screen, int *count);
GLXFBConfig *glx_choose_fb_config(Display *display, int screen, const int *attributes, int *count);
int glx_get_fb_config_attrib(Display *display, GLXFBConfig handle, int attribute, int *value);
XVisualInfo *glx_get_visual_from_fb_config(Display *display, GLXFBConfig handle);

/* contexts.c */
GLXContext glx_create_context(Display *display, XVisualInfo *visual, GLXContext share, Bool direct);
GLXContext glx_create_new_context(Display *display, GLXFBConfig handle, int render_type,
                                  GLXContext share, Bool direct);
GLXContext glx_create_context_attribs(Display *display, GLXFBConfig handle, GLXContext share,
                                      Bool direct, const int *attributes);
void glx_destroy_context(Display *display, GLXContext handle);
void glx_copy_context(Display *display, GLXContext source, GLXContext destination,
                      unsigned long mask);
Bool glx_is_direct(Display *display, GLXContext handle);
int glx_query_context(Display *display, GLXContext handle, int attribute, int *value);
Bool glx_make_current(Display *display, GLXDrawable drawable, GLXContext handle);
Bool glx_make_context_current(Display *display, GLXDrawable draw, GLXDrawable read,
                              GLXContext handle);
void glx_wait_gl(void);
void glx_wait_x(void);

/* drawables.c. Under the lock: the surface of a GLX drawable or of a plain window, or NULL. The
 * second makes one for a window that it meets for the first time. */
door_object *glx_find_surface(const Display *display, GLXDrawable drawable);
door_object *glx_surface_of(Display *display, GLXDrawable drawable);

/* Under the lock: frees the surfaces of plain windows that the program has destroyed. */
void glx_sweep_windows(Display *display);

GLXWindow glx_create_window(Display *display, GLXFBConfig handle, Window window,
                            const int *attributes);
GLXPixmap glx_create_pixmap(Display *display, GLXFBConfig handle, Pixmap pixmap,
                            const int *attributes);
GLXPixmap glx_create_glx_pixmap(Display *display, XVisualInfo *visual, Pixmap pixmap);
GLXPbuffer glx_create_pbuffer(Display *display, GLXFBConfig handle, const int *attributes);
void glx_destroy_window(Display *display, GLXWindow window);
void glx_destroy_pixmap(Display *display, GLXPixmap pixmap);
void glx_destroy_pbuffer(Display *display, GLXPbuffer pbuffer);
void glx_query_drawable(Display *display, GLXDrawable drawable, int attribute, unsigned *value);
void glx_select_event(Display *display, GLXDrawable drawable, unsigned long mask);
void glx_get_selected_event(Display *display, GLXDrawable drawable, unsigned long *mask);
void glx_swap_buffers(Display *display, GLXDrawable drawable);
void glx_swap_interval_ext(Display *display, GLXDrawable drawable, int interval);
int glx_swap_interval_mesa(unsigned interval);
int glx_swap_interval_sgi(int interval);
int glx_get_swap_interval_mesa(void);

/* font.c */
void glx_use_x_font(Font font, int first, int count, int first_list);

#endif
