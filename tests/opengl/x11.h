/* X windows for the doors' tests, and what the server has in them. */
#ifndef RASTRUM_TESTS_OPENGL_X11_H
#define RASTRUM_TESTS_OPENGL_X11_H

#include "opengl/doors.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

/* Colours that a screen of 16 bits shows exactly too. */
#define RED 0xff0000ffU
#define CYAN 0x00ffffffU
#define BLUE 0x0000ffffU

static inline Window open_window(Display *display, VisualID visual, unsigned width, unsigned height)
{
    int count = 0;
    XVisualInfo *info =
        XGetVisualInfo(display, VisualIDMask, &(XVisualInfo){.visualid = visual}, &count);
    assert_non_null(info);
    const Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {.colormap =
                                           XCreateColormap(display, root, info->visual, AllocNone)};
    const Window window =
        XCreateWindow(display, root, 0, 0, width, height, 0, info->depth, InputOutput, info->visual,
                      CWColormap | CWBorderPixel | CWBackPixel, &attributes);
    XFree(info);
    XMapWindow(display, window);
    XSync(display, False);
    return window;
}

/* From the upper left, as 0xRRGGBBAA. Only a depth of 32 has an alpha other than 255. */
static inline uint32_t shown_at(Display *display, Drawable drawable, int x, int y)
{
    XImage *image = XGetImage(display, drawable, x, y, 1, 1, AllPlanes, ZPixmap);
    assert_non_null(image);
    const uint32_t pixel = (uint32_t)XGetPixel(image, 0, 0);
    const int depth = image->depth;
    XDestroyImage(image);
    if (depth == 16)
        return (pixel >> 11) * 255 / 31 << 24 | (pixel >> 5 & 63) * 255 / 63 << 16 |
               (pixel & 31) * 255 / 31 << 8 | 255;
    return pixel << 8 | (depth == 32 ? pixel >> 24 : 255);
}

#endif
