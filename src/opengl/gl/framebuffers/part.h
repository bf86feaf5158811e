/* What the files of framebuffers/ share.
 *
 * A framebuffer only names images. Which those are is worked out afresh for each command, as a
 * gl_buffer_set, so nothing needs to be told when a texture is respecified or a window resized. The
 * open pass goes on for as long as draws come to the same set.
 *
 * Rectangles count from the lower left. OpenGL's rows lie in memory from the bottom, so those are
 * also the places of the core's buffers. */
#ifndef RASTRUM_GL_FRAMEBUFFERS_PART_H
#define RASTRUM_GL_FRAMEBUFFERS_PART_H

#include "gl/draw.h"
#include "gl/framebuffers.h"
#include "gl/textures.h"
#include "platform/array.h"
#include "platform/integer.h"
#include "platform/memory.h"

/* A framebuffer's attachment points. The colours come first, and a window has the first two. */
enum {
    POINT_FRONT,
    POINT_BACK,
    COLOR_POINTS = MAX_DRAW_BUFFERS,
    POINT_DEPTH = COLOR_POINTS,
    POINT_STENCIL,
    POINT_COUNT,
};

typedef struct gl_renderbuffer {
    gl_resource resource;
    GLuint name;
    GLenum internal_format;
    gl_image *image; /* NULL until it is given storage */
} gl_renderbuffer;

/* It holds at most one of the two objects. */
typedef struct gl_attachment {
    gl_renderbuffer *renderbuffer;
    gl_texture *texture;
    GLuint name;
    int level, face, layer;
} gl_attachment;

/* A drawable's images, as the contexts of one share group use them. */
typedef struct gl_surface {
    gl_drawable *drawable;
    gl_share_group *group; /* whose lock guards it while it has users */
    int users;
    bool double_buffered;
    gl_image *front;         /* with two buffers, NULL until it is needed */
    gl_image *back;          /* NULL with one buffer */
    gl_image *depth_stencil; /* or NULL */
    bool front_is_back;      /* since the last swap, and whatever `front` holds */
    bool front_is_drawn;     /* since it was last presented */
} gl_surface;

/* A framebuffer object, or with the name 0 a drawable. */
typedef struct gl_framebuffer {
    gl_resource resource;
    GLuint name;
    gl_buffer_choice choice;
    gl_attachment attachments[POINT_COUNT];
    gl_surface *surface; /* NULL for an object, and for a context without a drawable */
} gl_framebuffer;

/* What a draw writes. Its colours are the targets', and not the attachment points'. */
typedef struct gl_buffer_set {
    gl_targets targets;
    gl_slice slices[POINT_COUNT];
    bool is_window;
} gl_buffer_set;

enum { CACHED_FRAMEBUFFERS = 32 };

/* It holds its images. */
typedef struct gl_cached_framebuffer {
    rst_framebuffer *framebuffer; /* NULL for a free place */
    gl_buffer_set set;
    uint64_t last_use;
} gl_cached_framebuffer;

typedef struct gl_pass {
    const rst_framebuffer *framebuffer; /* NULL unless it is open */
    gl_buffer_set set;                  /* of this pass, or of the last */
    uint64_t number;
    struct arena memory;
    array resources;
    size_t allocated, charged; /* bytes */
} gl_pass;

enum { STORAGE_FORMATS = RST_FORMAT_RGBA32F + 1 };

typedef struct gl_framebuffer_part {
    gl_framebuffer *draw, *read;
    gl_framebuffer draw_window, read_window;
    bool had_two_buffers[2]; /* the last drawable for drawing, and for reading */
    gl_names framebuffers;
    gl_renderbuffer *renderbuffer;

    gl_pass pass;
    gl_cached_framebuffer cache[CACHED_FRAMEBUFFERS];
    uint64_t cache_clock;

    array scratch;
    struct gl_blit_source *blit_sources[STORAGE_FORMATS];
} gl_framebuffer_part;

/* part.c. Memory that lasts until the next call. NULL after the error. */
void *gl_scratch_pixels(gl_context *c, int width, int height, size_t pixel_size);

/* drawable.c. Makes the front buffer an image of its own, with its own pixels, as it must be before
 * either buffer changes. With `discards_back`, the back buffer may lose its pixels. False after the
 * error. */
bool gl_separate_front(gl_context *c, gl_surface *surface, bool discards_back);

/* The image that has the pixels of that point now. NULL if there is none, or none yet. */
gl_image *gl_surface_image(const gl_surface *surface, int point);

/* choice.c. A bit for each colour point that a draw or read buffer names. */
unsigned gl_points_of_buffer(const gl_framebuffer *framebuffer, GLenum buffer);

/* Gives framebuffer 0 the usual choice for its new drawables, if they differ in kind from the last.
 */
void gl_suit_choice_to_drawables(gl_framebuffer_part *part);

/* objects.c. What is bound to the target, or NULL after the error. */
gl_framebuffer *gl_bound_framebuffer(gl_context *c, GLenum target);

/* A bit for each point of an object that the attachment names, or 0 after the error. */
unsigned gl_points_of_attachment(gl_context *c, GLenum attachment);

/* attachment_query.c. The bits of red, green, blue, alpha, depth or stencil, counting from 0 as the
 * queries' enums do. The format may be NULL. */
int gl_size_of_component(const gl_format *format, unsigned component);

/* targets.c. A window's front buffer that is yet to be made is described by the back buffer. */
gl_slice gl_attached_slice(const gl_framebuffer *framebuffer, int point);

/* Returns the status. The set is empty unless that is GL_FRAMEBUFFER_COMPLETE. */
GLenum gl_find_buffers(const gl_framebuffer *framebuffer, gl_buffer_set *set);

/* The same, but false after the error. */
bool gl_check_complete(gl_context *c, const gl_framebuffer *framebuffer, gl_buffer_set *set);

/* The draw framebuffer's, for a command that is about to change them. `replaces_colors` promises
 * that it sets every colour of every pixel. False after an error, and if there are no pixels. */
bool gl_claim_buffers(gl_context *c, bool replaces_colors, gl_buffer_set *set);

/* The slice of that aspect that a complete read framebuffer has, if any. False after an error. */
bool gl_find_source(gl_context *c, gl_aspect aspect, gl_slice *source);

/* The part of the targets that the scissor test leaves. It may be empty. */
rst_rect gl_writable_rect(const gl_context *c, const gl_targets *targets);

/* cache.c. The core's framebuffer for the set, while no pass is open. NULL after the error. */
rst_framebuffer *gl_core_framebuffer(gl_context *c, const gl_buffer_set *set);

/* Lets go of all but the open pass's, so that deleted images can give back their memory. */
void gl_empty_cache(gl_context *c);

/* The same for just those of framebuffer 0. */
void gl_forget_window(gl_context *c);

/* pass.c */
bool gl_pass_draws_to(const gl_context *c, const gl_buffer_set *set);

/* Queues a draw that covers a rectangle of the open pass's targets. The caller's state needs no
 * viewport, and `fragment` may be NULL. */
void gl_cover_rect(gl_context *c, rst_rect rect, void (*fragment)(rst_fragment_batch *batch),
                   rst_state state, const void *uniforms, size_t uniform_size);

/* plain_copy.c. The colours of glDrawPixels or glCopyPixels, written straight to the draw buffers.
 * Each is false, having done nothing, unless that is quicker than fragments and gives the same. */
bool gl_draw_plainly(gl_context *c, const gl_pixel_rectangle *rectangle,
                     const gl_client_image *image);
bool gl_copy_plainly(gl_context *c, const gl_pixel_rectangle *rectangle, rst_rect from);

/* stretch.c. How a blit or a zoom maps one axis: the destination's `to` and `to + to_size` fall on
 * the source's `from` and `from + from_size`. The sizes may be negative, but not 0. */
typedef struct gl_axis {
    double to, to_size, from, from_size;
} gl_axis;

/* Where the centre of a pixel of the destination lies in the source. */
static inline double gl_source_place(const gl_axis *axis, int pixel)
{
    return axis->from + (pixel + 0.5 - axis->to) * axis->from_size / axis->to_size;
}

/* Those pixels of `rect` whose centres fall in `source`. It may be empty. */
rst_rect gl_trim_to_source(const gl_axis axes[2], rst_rect rect, rst_rect source);

/* Depths or stencil indices on their way to a buffer, without passing through the pipeline. */
typedef struct gl_stretch {
    gl_aspect aspect;
    gl_axis axes[2];
    const float *values;
    rst_rect from, to; /* what `values` holds, and the most that may be written */
    uint8_t kept_bits; /* of each stencil index */
} gl_stretch;

/* Each pixel takes the nearest value. */
void gl_write_stretched(gl_context *c, gl_slice destination, const gl_stretch *stretch);

/* The part of a rectangle, which may be of any size and anywhere, that lies in another. */
rst_rect gl_intersect(rst_rect rect, rst_rect bounds);

static inline bool gl_is_empty(rst_rect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

static inline rst_rect gl_image_rect(const gl_image *image)
{
    return (rst_rect){0, 0, image->desc.width, image->desc.height};
}

static inline gl_aspect gl_aspect_of_point(int point)
{
    return point < COLOR_POINTS   ? ASPECT_COLOR
           : point == POINT_DEPTH ? ASPECT_DEPTH
                                  : ASPECT_STENCIL;
}

/* NULL for no image. */
static inline rst_buffer *gl_core_buffer(gl_slice slice, gl_aspect aspect)
{
    if (!slice.image)
        return NULL;
    return aspect == ASPECT_STENCIL ? slice.image->stencil : slice.image->slices[slice.index];
}

static inline bool gl_same_slice(gl_slice a, gl_slice b)
{
    return a.image == b.image && a.index == b.index;
}

static inline bool gl_same_slices(const gl_buffer_set *a, const gl_buffer_set *b)
{
    for (int i = 0; i < POINT_COUNT; i++)
        if (!gl_same_slice(a->slices[i], b->slices[i]))
            return false;
    return true;
}

/* The RST_CHANNEL_ bits that mean something in the format's storage. */
static inline unsigned gl_stored_channels(const gl_format *format)
{
    const uint8_t *bits = format->bits;
    unsigned channels = bits[BITS_LUMINANCE] || bits[BITS_INTENSITY] ? RST_CHANNEL_R : 0;
    for (int i = BITS_RED; i <= BITS_ALPHA; i++)
        channels |= bits[i] ? 1U << i : 0;
    return channels;
}

#endif
