/* The functions that we take from X's libraries. */
#ifndef RASTRUM_X11_SYSTEM_LIBRARY_H
#define RASTRUM_X11_SYSTEM_LIBRARY_H

#include "x11/x11.h"

#include <xcb/xcb.h>
#include <xcb/xcbext.h>

typedef int (*x11_close_hook)(Display *display, XExtCodes *codes);

typedef struct x11_library {
    Display *(*open_display)(const char *name);
    XExtCodes *(*add_extension)(Display *display);
    x11_close_hook (*set_close_hook)(Display *display, int extension, x11_close_hook hook);
    xcb_connection_t *(*connection_of)(Display *display);

    int (*socket_of)(xcb_connection_t *connection);
    uint32_t (*generate_id)(xcb_connection_t *connection);
    uint32_t (*longest_request)(xcb_connection_t *connection);
    const xcb_query_extension_reply_t *(*extension_data)(xcb_connection_t *connection,
                                                         xcb_extension_t *extension);
    unsigned (*send_request)(xcb_connection_t *connection, int flags, struct iovec *parts,
                             const xcb_protocol_request_t *request, unsigned file_count,
                             int *files);
    void *(*wait_for_reply)(xcb_connection_t *connection, unsigned request,
                            xcb_generic_error_t **error);
    xcb_generic_error_t *(*check_request)(xcb_connection_t *connection, xcb_void_cookie_t cookie);
} x11_library;

/* NULL if one of them is missing. */
const x11_library *x11_load(void);

#endif
