/* A context of some driver, on which the calls of a script are made. */
#ifndef TESTS_OPENGL_RANDOM_SESSION_H
#define TESTS_OPENGL_RANDOM_SESSION_H

#include "opengl/random/script.h"

enum {
    WIDTH = 80, /* so that the picture is parts of four tiles */
    HEIGHT = 72,
    /* What is marked UNWRITTEN before a call, of its room for values or for a picture. */
    VALUE_BYTES = 512,
    PICTURE_BYTES = 32 * 1024,
    UNWRITTEN = 0x55,
    /* A call may claim this much memory from any pointer, if no size is above LARGEST_SIZE. */
    LARGEST_SIZE = 80,
    ROOM = 24 * 1024 * 1024,
};

/* Large, so it should be static. */
typedef struct driver {
    __typeof__(OSMesaCreateContextAttribs) *create;
    __typeof__(OSMesaMakeCurrent) *make_current;
    __typeof__(OSMesaDestroyContext) *destroy;
    __typeof__(OSMesaGetProcAddress) *find;
    any_function functions[MOST_ENTRIES];
    uint32_t pixels[HEIGHT][WIDTH];
    _Alignas(double) uint8_t results[ROOM];
} driver;

/* The one that the program is linked with. */
driver *our_driver(void);

typedef struct session {
    driver *driver;
    OSMesaContext context; /* NULL if it could not be made */
    bool inside_begin_end; /* if the script is correct */
    /* Each array is followed by ROOM, and nothing is allocated. Otherwise it has a block of just
     * its size, so that a sanitizer sees a driver read past it. */
    bool roomy;
    size_t used;
    struct block *blocks;
} session;

/* What a call gave back. The bytes last until the next call. */
typedef struct outcome {
    int64_t result;
    const parameter *output; /* NULL if it has none, or that is not `out` or a picture */
    const uint8_t *bytes;
    size_t size;
    int levels; /* by which a picture may be off */
} outcome;

session open_session(driver *d, bool roomy);
void close_session(session *s);
outcome make_call(session *s, const call *c);

/* GL_NO_ERROR between glBegin and glEnd, where asking is itself an error. */
GLenum take_error(const session *s);

/* Whether a roomy session may have given this pointer to a driver. */
bool is_roomy_pointer(const void *pointer);

void hash_outcome(const outcome *given, uint64_t *hash);

/* Of all that our driver gives back. If `eager`, it must finish each call before the next. */
uint64_t hash_script(const char *script, bool eager);

#endif
