/* A framebuffer's buffers by themselves: colour, depth or stencil, each with its samples. They can
 * be put together into any number of framebuffers, and be cleared, copied, read and written in
 * part.
 *
 * Places count from the top left, as rows do in memory, and rectangles must lie inside. A buffer
 * belongs to no context. None of these calls may be made on it while a pass that uses it is open.
 */
#ifndef RASTRUM_BUFFER_H
#define RASTRUM_BUFFER_H

#include <rastrum/framebuffer.h>

typedef enum rst_buffer_kind {
    RST_BUFFER_COLOR,   /* or data */
    RST_BUFFER_DEPTH,   /* read and written as FLOAT32 */
    RST_BUFFER_STENCIL, /* read and written as R8 */
} rst_buffer_kind;

typedef struct rst_buffer_desc {
    int width, height; /* 1 to RST_MAX_SIZE */
    int samples;       /* 1 (the default) or 4 */
    rst_buffer_kind kind;
    /* For colour, as in rst_target_desc. */
    rst_format format;
    void *pixels;
    size_t stride;
} rst_buffer_desc;

/* Only the value that suits the buffer's kind is used. Data is cleared to zero. */
typedef struct rst_clear_desc {
    const rst_rect *rect; /* NULL for all of it */
    rst_color color;
    float depth;
    uint8_t stencil;
    uint8_t skip_channels;     /* RST_CHANNEL_ bits to leave as they are */
    uint8_t skip_stencil_bits; /* likewise */
} rst_clear_desc;

/* It starts as a new framebuffer's does. The caller destroys the result, after all the framebuffers
 * that have it. */
RST_API rst_status rst_buffer_create(const rst_buffer_desc *desc, rst_buffer **buffer,
                                     rst_error *error);

/* Accepts NULL. */
RST_API void rst_buffer_destroy(rst_buffer *buffer);

/* One of a framebuffer's, which lives as long as that does. `target` matters only for colour. NULL
 * if there is none. */
RST_API rst_buffer *rst_framebuffer_buffer(rst_framebuffer *framebuffer, rst_buffer_kind kind,
                                           int target);

/* Brings a colour buffer's resolved picture up to date, and gives it. The pixels are NULL for the
 * other kinds. With 1 sample, the caller may change them until the next call on the buffer. */
RST_API rst_image rst_buffer_image(rst_buffer *buffer);

/* Clearing a whole buffer only notes the value, which the next pass or read takes up. */
RST_API rst_status rst_buffer_clear(rst_buffer *buffer, const rst_clear_desc *desc,
                                    rst_error *error);

/* The picture has the buffer's own format, and its top left is at (x, y). Reading gives the mean of
 * a colour's samples and the first of any other kind. Writing sets every sample. */
RST_API rst_status rst_buffer_read(rst_buffer *buffer, int x, int y, const rst_image *to,
                                   rst_error *error);
RST_API rst_status rst_buffer_write(rst_buffer *buffer, int x, int y, const rst_image *from,
                                    rst_error *error);

/* Copies a rectangle to (x, y), between buffers of one kind and format, or within one even where
 * the two overlap. With equal samples they are copied one by one. Otherwise it is as a read and a
 * write, so a copy from 4 samples to 1 is a resolve. */
RST_API rst_status rst_buffer_copy(rst_buffer *to, int x, int y, rst_buffer *from, rst_rect rect,
                                   rst_error *error);

#endif
