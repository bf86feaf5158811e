/* Showing pictures on an X server, for EGL and GLX. X's libraries are opened only when one of these
 * functions needs them, so that EGL runs without them where there is no window. */
#ifndef RASTRUM_X11_X11_H
#define RASTRUM_X11_X11_H

#include <rastrum/framebuffer.h>

#include <X11/Xlib.h>

/* The server that $DISPLAY names. NULL if there is none, or if X's libraries are missing. */
Display *x11_open_default_display(void);

/* Has XCloseDisplay call `closing`, while the connection still works. Asking again changes nothing.
 * False if X's libraries or memory are lacking. Only one thread at a time may call this. */
bool x11_watch_display(Display *display, void (*closing)(Display *display));

/* A window or a pixmap. Its owner may destroy it at any time: no error reaches the program. */
typedef struct x11_target x11_target;

/* NULL if there is no such thing, if its pixels are not true colour, or when out of memory. */
x11_target *x11_target_create(Display *display, Drawable drawable, bool is_window);

/* Frees what it has on the server, after which it behaves as if it had been destroyed there. */
void x11_target_disconnect(x11_target *target);

/* Accepts NULL. */
void x11_target_destroy(x11_target *target);

/* False, with the last size that it had, if it is gone. */
bool x11_target_measure(x11_target *target, int *width, int *height);

/* As of the last measurement. */
bool x11_target_is_gone(const x11_target *target);

/* The picture is BGRA8, with rows from the bottom. The server has drawn it when this returns. */
void x11_target_show(x11_target *target, const rst_image *picture, bool has_alpha);

#endif
