/* Puts pictures in a window or a pixmap: through memory that the server shares (MIT-SHM) where it
 * can, and otherwise through the connection (PutImage).
 *
 * The requests go through XCB, on the connection that lies under the program's Display. Xlib would
 * give their errors to the program's handler, which by default ends it, and would need the program
 * to have called XInitThreads. */
#include "x11/pixels.h"
#include "x11/system/library.h"

#include <X11/Xproto.h>
#include <X11/extensions/shmproto.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

struct x11_target {
    const x11_library *x;
    xcb_connection_t *connection; /* NULL once disconnected */
    uint32_t drawable, graphics_context;
    _Atomic int width, height;
    _Atomic bool gone;
    uint8_t depth;
    x11_layout layout;

    uint8_t shm_opcode; /* 0 if the server cannot share memory with us */
    uint32_t segment;   /* the server's name for `memory`, or 0 */
    uint8_t *memory;
    size_t capacity;
};

/* A request starts with its opcode, and XCB fills in its length. The data that follow it are a
 * multiple of four bytes. */
typedef struct message {
    void *request;
    size_t size;
    void *data;
    size_t data_size;
    int *file; /* optional: XCB passes it to the server, and closes it */
} message;

static unsigned send_message(const x11_target *t, const message *m, bool has_reply)
{
    /* XCB takes the two parts before ours for itself. */
    struct iovec parts[4] = {[2] = {m->request, m->size}, [3] = {m->data, m->data_size}};
    const xcb_protocol_request_t kind = {
        .count = m->data ? 2 : 1, .opcode = *(uint8_t *)m->request, .isvoid = !has_reply};
    return t->x->send_request(t->connection, XCB_REQUEST_CHECKED, parts + 2, &kind, m->file ? 1 : 0,
                              m->file);
}

/* Waits until the server has done it, and tells whether that went well. */
static bool tell(const x11_target *t, const message *m)
{
    const xcb_void_cookie_t cookie = {send_message(t, m, false)};
    xcb_generic_error_t *error = t->x->check_request(t->connection, cookie);
    const bool done = cookie.sequence && !error;
    free(error);
    return done;
}

/* The reply to a question about the drawable, which the caller frees, or NULL. */
static void *ask(const x11_target *t, uint8_t opcode)
{
    if (!t->connection)
        return NULL;
    xResourceReq request = {.reqType = opcode, .id = t->drawable};
    const unsigned sequence = send_message(t, &(message){&request, sizeof request}, true);
    xcb_generic_error_t *error = NULL;
    void *reply = t->x->wait_for_reply(t->connection, sequence, &error);
    free(error);
    return reply;
}

bool x11_target_measure(x11_target *t, int *width, int *height)
{
    xcb_get_geometry_reply_t *geometry = ask(t, X_GetGeometry);
    const bool exists = geometry != NULL;
    if (exists) {
        t->width = geometry->width;
        t->height = geometry->height;
    }
    free(geometry);
    t->gone = !exists;
    *width = t->width;
    *height = t->height;
    return exists;
}

bool x11_target_is_gone(const x11_target *t)
{
    return t->gone;
}

/* The memory is passed as a file, which only a local socket can carry. */
static uint8_t find_shm_opcode(const x11_target *t)
{
    static xcb_extension_t shm = {SHMNAME, 0};
    struct sockaddr_storage address = {0};
    socklen_t size = sizeof address;
    if (getsockname(t->x->socket_of(t->connection), (struct sockaddr *)&address, &size) != 0 ||
        address.ss_family != AF_UNIX)
        return 0;
    const xcb_query_extension_reply_t *extension = t->x->extension_data(t->connection, &shm);
    return extension && extension->present ? extension->major_opcode : 0;
}

static bool describe(x11_target *t, Display *display, bool is_window)
{
    xcb_get_geometry_reply_t *geometry = ask(t, X_GetGeometry);
    void *attributes = ask(t, X_GetWindowAttributes);
    const bool suits = geometry && is_window == (attributes != NULL) &&
                       x11_layout_of(display, geometry->depth, &t->layout);
    if (suits) {
        t->width = geometry->width;
        t->height = geometry->height;
        t->depth = geometry->depth;
    }
    free(geometry);
    free(attributes);
    return suits;
}

x11_target *x11_target_create(Display *display, Drawable drawable, bool is_window)
{
    const x11_library *x = x11_load();
    x11_target *t = x ? calloc(1, sizeof *t) : NULL;
    if (!t)
        return NULL;
    t->x = x;
    t->connection = x->connection_of(display);
    t->drawable = (uint32_t)drawable;
    if (describe(t, display, is_window)) {
        t->graphics_context = x->generate_id(t->connection);
        t->shm_opcode = find_shm_opcode(t);
        xCreateGCReq request = {
            .reqType = X_CreateGC, .gc = t->graphics_context, .drawable = t->drawable};
        if (tell(t, &(message){&request, sizeof request}))
            return t;
    }
    free(t);
    return NULL;
}

static void free_memory(x11_target *t)
{
    if (t->segment) {
        xShmDetachReq request = {
            .reqType = t->shm_opcode, .shmReqType = X_ShmDetach, .shmseg = t->segment};
        tell(t, &(message){&request, sizeof request});
        munmap(t->memory, t->capacity);
    } else {
        free(t->memory);
    }
    t->segment = 0;
    t->memory = NULL;
    t->capacity = 0;
}

static uint8_t *share_memory(x11_target *t, size_t size)
{
    int file = memfd_create("rastrum", MFD_CLOEXEC);
    if (file < 0)
        return NULL;
    void *memory = ftruncate(file, (off_t)size) == 0
                       ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0)
                       : MAP_FAILED;
    if (memory == MAP_FAILED) {
        close(file);
        return NULL;
    }
    const uint32_t segment = t->x->generate_id(t->connection);
    xShmAttachFdReq request = {
        .reqType = t->shm_opcode, .shmReqType = X_ShmAttachFd, .shmseg = segment, .readOnly = true};
    if (!tell(t, &(message){&request, sizeof request, .file = &file})) {
        munmap(memory, size);
        t->shm_opcode = 0;
        return NULL;
    }
    t->segment = segment;
    return memory;
}

static bool reserve_memory(x11_target *t, size_t size)
{
    if (size <= t->capacity)
        return true;
    free_memory(t);
    if (t->shm_opcode)
        t->memory = share_memory(t, size);
    if (!t->memory)
        t->memory = calloc(1, size);
    t->capacity = t->memory ? size : 0;
    return t->memory != NULL;
}

static void put_shared(const x11_target *t, uint16_t width, uint16_t height)
{
    xShmPutImageReq request = {
        .reqType = t->shm_opcode,
        .shmReqType = X_ShmPutImage,
        .drawable = t->drawable,
        .gc = t->graphics_context,
        .totalWidth = width,
        .totalHeight = height,
        .srcWidth = width,
        .srcHeight = height,
        .depth = t->depth,
        .format = ZPixmap,
        .shmseg = t->segment,
    };
    tell(t, &(message){&request, sizeof request});
}

/* In bands of as many rows as a request holds. */
static void put_through_connection(const x11_target *t, uint16_t width, uint16_t height)
{
    enum { HEADER_WORDS = 8 };
    const size_t row_size = x11_row_size(&t->layout, width);
    const size_t words = t->x->longest_request(t->connection);
    const size_t band = words > HEADER_WORDS ? (words - HEADER_WORDS) * 4 / row_size : 0;
    for (size_t y = 0; band && y < height; y += band) {
        const size_t rows = height - y < band ? height - y : band;
        xPutImageReq request = {
            .reqType = X_PutImage,
            .format = ZPixmap,
            .drawable = t->drawable,
            .gc = t->graphics_context,
            .width = width,
            .height = (uint16_t)rows,
            .dstY = (int16_t)y,
            .depth = t->depth,
        };
        if (!tell(t,
                  &(message){&request, sizeof request, t->memory + y * row_size, rows * row_size}))
            return;
    }
}

void x11_target_show(x11_target *t, const rst_image *picture, bool has_alpha)
{
    const size_t size = x11_row_size(&t->layout, picture->width) * (size_t)picture->height;
    if (!t->connection || !size || !reserve_memory(t, size))
        return;
    x11_convert(&t->layout, picture, has_alpha, t->memory);
    if (t->segment)
        put_shared(t, (uint16_t)picture->width, (uint16_t)picture->height);
    else
        put_through_connection(t, (uint16_t)picture->width, (uint16_t)picture->height);
}

void x11_target_disconnect(x11_target *t)
{
    if (!t->connection)
        return;
    free_memory(t);
    xResourceReq request = {.reqType = X_FreeGC, .id = t->graphics_context};
    tell(t, &(message){&request, sizeof request});
    t->connection = NULL;
}

void x11_target_destroy(x11_target *t)
{
    if (t)
        x11_target_disconnect(t);
    free(t);
}
