/* Opens X's libraries on demand, and notices when the program closes a display. */
#include "x11/system/library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

static x11_library library;
static bool loaded;

static void load_once(void)
{
    static const char xlib[] = "libX11.so.6";
    static const char xcb[] = "libxcb.so.1";
    static const struct {
        const char *file, *name;
        void *function;
    } symbols[] = {
        {xlib, "XOpenDisplay", &library.open_display},
        {xlib, "XAddExtension", &library.add_extension},
        {xlib, "XESetCloseDisplay", &library.set_close_hook},
        {"libX11-xcb.so.1", "XGetXCBConnection", &library.connection_of},
        {xcb, "xcb_get_file_descriptor", &library.socket_of},
        {xcb, "xcb_generate_id", &library.generate_id},
        {xcb, "xcb_get_maximum_request_length", &library.longest_request},
        {xcb, "xcb_get_extension_data", &library.extension_data},
        {xcb, "xcb_send_request_with_fds", &library.send_request},
        {xcb, "xcb_wait_for_reply", &library.wait_for_reply},
        {xcb, "xcb_request_check", &library.check_request},
    };
    for (size_t i = 0; i < sizeof symbols / sizeof *symbols; i++) {
        void *file = dlopen(symbols[i].file, RTLD_LAZY | RTLD_LOCAL);
        void *address = file ? dlsym(file, symbols[i].name) : NULL;
        if (!address)
            return;
        memcpy(symbols[i].function, &address, sizeof address);
    }
    loaded = true;
}

const x11_library *x11_load(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_once);
    return loaded ? &library : NULL;
}

Display *x11_open_default_display(void)
{
    const char *name = getenv("DISPLAY");
    return name && *name && x11_load() ? library.open_display(name) : NULL;
}

/* Entries are reused and never unlinked, so a display can close while another is being added. */
static struct watch {
    struct watch *next;
    Display *_Atomic display;
    void (*closing)(Display *display);
} * _Atomic watches;

static struct watch *watch_of(const Display *display)
{
    struct watch *watch = watches;
    while (watch && watch->display != display)
        watch = watch->next;
    return watch;
}

static int display_closing(Display *display, XExtCodes *codes)
{
    (void)codes;
    struct watch *watch = watch_of(display);
    watch->closing(display);
    watch->display = NULL;
    return 0;
}

bool x11_watch_display(Display *display, void (*closing)(Display *display))
{
    if (watch_of(display))
        return true;
    struct watch *watch = watch_of(NULL);
    if (!watch) {
        watch = calloc(1, sizeof *watch);
        if (!watch)
            return false;
        watch->next = watches;
        watches = watch;
    }
    const XExtCodes *codes = x11_load() ? library.add_extension(display) : NULL;
    if (!codes)
        return false;
    watch->closing = closing;
    watch->display = display;
    library.set_close_hook(display, codes->extension, display_closing);
    return true;
}
