/* All that a door (OSMesa, EGL or GLX) needs of OpenGL. Any thread may make these calls. */
#ifndef RASTRUM_GL_DOOR_H
#define RASTRUM_GL_DOOR_H

#include <rastrum/framebuffer.h>

enum { GL_DOOR_MAJOR_VERSION = 2, GL_DOOR_MINOR_VERSION = 1 };

typedef struct gl_context gl_context;

/* A window's buffers, or a pbuffer's. */
typedef struct gl_drawable gl_drawable;

typedef struct gl_drawable_desc {
    int width, height;
    int samples; /* 1 or 4 */
    bool has_alpha, has_depth, has_stencil, double_buffered;
    bool bgra;
    bool floats; /* its colours are RST_FORMAT_RGBA32F, and so have alpha */
    /* Each is optional, and runs under the lock, so it may not call OpenGL. The first gives the
     * window's size now. The second shows a picture, with rows from the bottom: at a swap, and at a
     * glFlush or glFinish after the front buffer has been drawn. */
    void (*measure)(void *user, int *width, int *height);
    void (*present)(void *user, const rst_image *picture, bool is_swap);
    void *user;
} gl_drawable_desc;

/* NULL when out of memory. `share` may be NULL. RASTRUM_GL_THREADS and RASTRUM_GL_ISA choose its
 * threads and instructions, and RASTRUM_GL_DEBUG=1 makes it explain its errors. */
gl_context *gl_context_create(gl_context *share);

/* It must be current on no thread. */
void gl_context_destroy(gl_context *c);

/* For the calling thread. All three may be NULL, and so may the drawables alone. The context that
 * was current is flushed, and lets its drawables go. The first drawable that a context meets sets
 * its viewport and scissor. */
void gl_make_current(gl_context *c, gl_drawable *draw, gl_drawable *read);

/* For either side of a fork. The first waits until no thread is inside a command and keeps them all
 * out, so that the child finds every context whole and unlocked. */
void gl_pause_contexts(void);
void gl_resume_contexts(void);

/* glXCopyContext's work, for the groups of glPushAttrib. */
void gl_context_copy(gl_context *to, gl_context *from, unsigned mask);

/* framebuffers/drawable.c. NULL when out of memory. */
gl_drawable *gl_drawable_create(const gl_drawable_desc *desc);

/* Its functions are not called after this. A context that has it keeps its buffers alive. */
void gl_drawable_destroy(gl_drawable *drawable);

rst_rect gl_drawable_rect(const gl_drawable *drawable);

/* Finishes the calling thread's drawing and calls `look`, under the lock, with the drawable's
 * `user`. Nothing is presented. It does not call while another share group has the drawable. */
void gl_drawable_inspect(gl_drawable *drawable, void (*look)(void *user));

/* Only for `present` and `look` to call: the depths and stencil indices, rows from
 * the bottom. Either may be NULL, and one that the drawable lacks is left as it is. */
void gl_drawable_read_depth(const gl_drawable *drawable, float *depth, uint8_t *stencil);

/* Finishes the calling thread's drawing, presents the back buffer, and then measures the window.
 * The back buffer keeps its pixels, and the front buffer gets them. With one buffer it presents
 * that. */
void gl_swap_buffers(gl_drawable *drawable);

/* capture.c. A drawable calls this with each frame that it finishes: at a swap, or, if it has one
 * buffer, at a glFlush or glFinish after drawing. At the frame that `rastrum gl --capture` asks
 * for, it ends the program. The rows run from the bottom. */
void gl_frame_finished(const rst_image *picture);

typedef void (*gl_function)(void);

typedef struct gl_entry_point {
    const char *name;
    gl_function function;
} gl_entry_point;

/* In the order of strcmp. */
extern const gl_entry_point gl_entry_points[];
extern const size_t gl_entry_point_count;

/* NULL for a name that is no entry point. */
gl_function gl_find_entry_point(const char *name);

#endif
