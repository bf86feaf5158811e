/* The contexts, surfaces and fences that EGL and GLX hand out, and which of them are current.
 *
 * A handle is looked up in a list, so a stale or invented one is an error and not a crash. An
 * object that is destroyed loses its handle at once, but lives for as long as it is current.
 *
 * Call all of these under door_lock. Those that draw let go of it meanwhile. */
#ifndef RASTRUM_DOORS_OBJECTS_H
#define RASTRUM_DOORS_OBJECTS_H

#include "doors/config.h"
#include "doors/system/host.h"
#include "gl/door.h"

typedef enum door_kind {
    KIND_CONTEXT = 1,
    KIND_WINDOW = 2,
    KIND_PIXMAP = 4,
    KIND_PBUFFER = 8,
    KIND_FENCE = 16,
    KIND_SURFACE = KIND_WINDOW | KIND_PIXMAP | KIND_PBUFFER,
} door_kind;

enum { MAX_SWAP_INTERVAL = 60 };

typedef struct door_object {
    struct door_object *next;
    door_kind kind;
    const void *display; /* the door's own */
    door_config config;  /* all zero for none */
    bool has_handle;
    int uses; /* by threads, which have it current or are swapping it */

    /* A context's. */
    gl_context *gl;
    int screen;
    bool has_surface; /* where it is current */

    /* A surface's. */
    gl_drawable *drawable; /* NULL until it has a config */
    x11_target *target;    /* NULL for a pbuffer */
    XID id, native;        /* GLX's name for it, and that of the window or the pixmap */
    int swap_interval;
    int64_t last_swap;

    /* What programs may set and read back, though nothing here depends on it. */
    bool largest, preserved;
    unsigned long event_mask;
} door_object;

typedef struct door_binding {
    door_object *context, *draw, *read;
} door_binding;

/* The calling thread's. Reading it needs no lock. */
door_binding door_current(void);

/* The objects that have handles: the first after NULL, and NULL after the last. */
door_object *door_next(const door_object *object);

/* NULL unless the handle is of one of those kinds and, if `display` is not NULL, belongs to it. */
door_object *door_find(const void *handle, door_kind kinds, const void *display);

/* These give NULL when out of memory. `share` may be NULL. */
door_object *door_create(door_kind kind, const void *display);
door_object *door_create_context(const void *display, door_config config, door_object *share);

/* With `largest`, one that is too large is made smaller. */
door_object *door_create_pbuffer(const void *display, door_config config, int width, int height,
                                 bool largest);

/* A window or a pixmap, with no buffers yet. NULL also if the server has no such thing. */
door_object *door_create_on_target(door_kind kind, const void *display, Display *x,
                                   Drawable native);

/* Gives buffers to a surface that has a target. False when out of memory. */
bool door_configure(door_object *surface, door_config config);

void door_destroy(door_object *object);

/* Destroys the display's objects of those kinds. */
void door_destroy_all(const void *display, door_kind kinds);

/* For a display whose X connection is closing: its surfaces that live on present no more. */
void door_disconnect(const void *display);

bool door_is_current_elsewhere(const door_object *object);

void door_make_current(door_binding binding);
void door_swap(door_object *surface);
void door_set_swap_interval(door_object *surface, unsigned interval);

/* That of its window now, or that of its buffers. False if the window is gone. */
bool door_surface_size(const door_object *surface, int *width, int *height);

#endif
