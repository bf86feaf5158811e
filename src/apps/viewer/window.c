#include "viewer/viewer.h"

enum { MAX_TEXT_SCALE = 4, LEAST_TEXT_HEIGHT = 360, ORDINARY_HEIGHT = 800 };

static const float ORDINARY_DPI = 96;
static const Uint32 PIXEL_FORMAT =
    SDL_BYTEORDER == SDL_LIL_ENDIAN ? SDL_PIXELFORMAT_XBGR8888 : SDL_PIXELFORMAT_RGBX8888;

static bool driver_is(const char *name)
{
    return SDL_strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static rst_status sdl_failure(const char *what, rst_error *error)
{
    return rsti_fail(error, RST_ERROR_SYSTEM, "cannot %s: %s", what, SDL_GetError());
}

rst_status window_connect(rst_error *error)
{
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
#if defined(__linux__)
    /* Trying Wayland where it cannot be would print a misleading error. SDL has a name for this
     * hint only from 2.0.22. */
    if (!SDL_getenv("WAYLAND_DISPLAY") && !SDL_getenv("XDG_RUNTIME_DIR"))
        SDL_SetHint("SDL_VIDEODRIVER", "x11,kmsdrm");
#endif
    /* With no display SDL falls back, unasked, on a driver whose windows nobody can see. */
    if (SDL_Init(SDL_INIT_VIDEO) != 0 || (driver_is("offscreen") && !SDL_getenv("SDL_VIDEODRIVER")))
        return rsti_fail(error, RST_ERROR_SYSTEM,
                         "there is no display to open a window on; "
                         "`rastrum render INPUT -o OUT.png` needs none");
    return RST_OK;
}

rst_status window_open(display_window *window, int width, int height, bool fit, rst_error *error)
{
    SDL_Rect room;
    if (fit && SDL_GetDisplayUsableBounds(0, &room) == 0 && (width > room.w || height > room.h)) {
        const double shrink = 0.9 * SDL_min((double)room.w / width, (double)room.h / height);
        width = SDL_max((int)(width * shrink), 1);
        height = SDL_max((int)(height * shrink), 1);
    }
    /* X11 takes pixels as they are, so it needs no GPU. Elsewhere only SDL's accelerated path
     * reaches every pixel of a scaled display. */
    const bool direct = driver_is("x11");
    if (direct)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    window->handle =
        SDL_CreateWindow("Rastrum", SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, width, height,
                         SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window->handle)
        window->presenter =
            SDL_CreateRenderer(window->handle, -1, direct ? SDL_RENDERER_SOFTWARE : 0);
    /* Otherwise an input method could take the letter keys. */
    SDL_StopTextInput();
    return window->presenter ? RST_OK : sdl_failure("open a window", error);
}

window_metrics window_measure(const display_window *window)
{
    int points = 0;
    int width = 0;
    int height = 0;
    SDL_GetWindowSize(window->handle, &points, &height);
    /* The software presenter would answer with the size of a surface that it has yet to replace. */
    if (driver_is("x11"))
        width = points;
    else
        (void)SDL_GetRendererOutputSize(window->presenter, &width, &height);
    const double pixels_per_point = points > 0 && width > 0 ? (double)width / points : 1;

    /* X11 has no points, so there the text follows the display's density. */
    float dpi = 0;
    if (!driver_is("x11") ||
        SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(window->handle), &dpi, NULL, NULL) != 0)
        dpi = ORDINARY_DPI * (float)pixels_per_point;
    /* Many X servers do not know it, and then the window's height is the only sign. */
    const int wanted = SDL_max((int)(dpi / ORDINARY_DPI + 0.5F), height / ORDINARY_HEIGHT);
    const int largest_text = SDL_clamp(wanted, 1, MAX_TEXT_SCALE);
    return (window_metrics){
        .width = SDL_clamp(width, 1, RST_MAX_SIZE),
        .height = SDL_clamp(height, 1, RST_MAX_SIZE),
        .pixels_per_point = pixels_per_point,
        .text_scale = SDL_clamp(height / LEAST_TEXT_HEIGHT, 1, largest_text),
    };
}

rst_status window_present(display_window *window, const rst_image *image, rst_error *error)
{
    SDL_Rect area = {0};
    if (window->texture)
        (void)SDL_QueryTexture(window->texture, NULL, NULL, &area.w, &area.h);
    if (area.w != image->width || area.h != image->height) {
        if (window->texture)
            SDL_DestroyTexture(window->texture);
        area = (SDL_Rect){0, 0, image->width, image->height};
        window->texture = SDL_CreateTexture(window->presenter, PIXEL_FORMAT,
                                            SDL_TEXTUREACCESS_STREAMING, area.w, area.h);
    }
    if (!window->texture ||
        SDL_UpdateTexture(window->texture, NULL, image->pixels, (int)image->stride) != 0 ||
        SDL_RenderCopy(window->presenter, window->texture, NULL, &area) != 0)
        return sdl_failure("show the picture", error);
    SDL_RenderPresent(window->presenter);
    return RST_OK;
}

void window_close(display_window *window)
{
    /* On X11, SDL wakes itself by writing to the window over a second connection. A write that
     * arrives after the window has gone is a fatal error, so the server is left to close it. */
    if (window->handle && driver_is("x11"))
        return;
    if (window->presenter)
        SDL_DestroyRenderer(window->presenter);
    SDL_Quit();
}
