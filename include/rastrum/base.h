/* What every other header shares: the version, errors, colours and rectangles. */
#ifndef RASTRUM_BASE_H
#define RASTRUM_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define RST_VERSION_MAJOR 1
#define RST_VERSION_MINOR 2
#define RST_VERSION_PATCH 0

#ifdef __cplusplus
#define RST_API extern "C" __attribute__((visibility("default")))
#else
#define RST_API __attribute__((visibility("default")))
#endif

typedef enum rst_status {
    RST_OK,
    RST_ERROR_ARGUMENT,    /* a value that makes no sense, or a call out of order */
    RST_ERROR_LIMIT,       /* a size or count above a stated limit */
    RST_ERROR_MEMORY,      /* an allocation failed */
    RST_ERROR_SYSTEM,      /* the system refused a file or a thread */
    RST_ERROR_FORMAT,      /* a broken file */
    RST_ERROR_UNSUPPORTED, /* valid, but needs something that Rastrum or this CPU lacks */
    RST_ERROR_MISMATCH,    /* a picture is not its golden picture */
} rst_status;

/* A call that can fail returns its status and takes one of these last. It may be NULL, and is
 * written only on failure. The message is one line of UTF-8 without control codes. */
typedef struct rst_error {
    rst_status status;
    char message[1024];
} rst_error;

/* Channels run from 0 to 1. */
typedef struct rst_color {
    float r, g, b, a;
} rst_color;

/* In pixels. Each use says which corner it counts from. */
typedef struct rst_rect {
    int x, y, width, height;
} rst_rect;

/* The linked library's version, such as "1.1.0". The string is static. Any thread. */
RST_API const char *rst_version(void);

#endif
