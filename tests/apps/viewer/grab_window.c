/* grab_window ID OUT.png saves what the X server shows of a window, on a 24-bit screen. */
#include <rastrum/image.h>

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdlib.h>

static bool save(XImage *shown, const char *path)
{
    const rst_image image = {shown->width, shown->height, RST_FORMAT_RGBA8, shown->data,
                             (size_t)shown->bytes_per_line};
    for (int y = 0; y < image.height; y++) {
        uint8_t *out = (uint8_t *)image.pixels + image.stride * (size_t)y;
        for (int x = 0; x < image.width; x++) {
            const unsigned long rgb = XGetPixel(shown, x, y);
            for (int channel = 0; channel < 3; channel++)
                out[4 * x + channel] = (uint8_t)(rgb >> (16 - 8 * channel));
        }
    }
    return rst_image_write_png(&image, path, RST_PNG_RGB, NULL) == RST_OK;
}

int main(int argc, char **argv)
{
    Display *display = argc == 3 ? XOpenDisplay(NULL) : NULL;
    if (!display)
        return 1;
    const Window window = strtoul(argv[1], NULL, 0);
    XWindowAttributes size;
    XImage *shown = XGetWindowAttributes(display, window, &size)
                        ? XGetImage(display, window, 0, 0, (unsigned)size.width,
                                    (unsigned)size.height, AllPlanes, ZPixmap)
                        : NULL;
    const bool saved = shown && shown->bits_per_pixel == 32 && save(shown, argv[2]);
    if (shown)
        XDestroyImage(shown);
    XCloseDisplay(display);
    return saved ? 0 : 1;
}
