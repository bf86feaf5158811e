/* framebuffers/: windows' buffers, framebuffer objects and renderbuffers; the open pass; and the
 * commands that clear, copy, read and draw rectangles of pixels. */
#ifndef RASTRUM_GL_FRAMEBUFFERS_H
#define RASTRUM_GL_FRAMEBUFFERS_H

#include "gl/door.h"
#include "gl/pixels.h"

bool gl_framebuffer_part_create(gl_context *c);
void gl_framebuffer_part_destroy(gl_context *c);
bool gl_framebuffer_part_get(gl_context *c, GLenum pname, gl_values *values);

/* Makes these the context's framebuffer 0, and holds them. Both may be NULL. It ends the pass. */
void gl_bind_drawables(gl_context *c, gl_drawable *draw, gl_drawable *read);

/* Asks the drawables whether their windows have another size now. glViewport does, as in Mesa. */
void gl_update_drawables(gl_context *c);

/* What draws go to. */
typedef struct gl_targets {
    int width, height, samples;
    /* The core's colour targets are the draw buffers that exist, in order. Each takes the fragment
     * colour that is named here: with GL_FRONT_AND_BACK, two take colour 0. */
    int count;
    int outputs[MAX_DRAW_BUFFERS];
    const gl_format *formats[MAX_DRAW_BUFFERS];
    bool has_depth, has_stencil; /* without one, its test passes and writes nothing */
    bool float_depth, float_colors;
} gl_targets;

/* Opens a pass on the draw framebuffer, unless one is open. NULL, after the error, if that is
 * incomplete; and with no error if it has no pixels. It sets CHANGED_STATE if the targets are
 * others than last time. It may first end a pass that has grown large. */
const gl_targets *gl_begin_pass(gl_context *c);

/* Draws all that is queued. It does not draw the vertices that are waiting. */
void gl_end_pass(gl_context *c);

/* Of the open pass. No other of this context has had it, and it is never 0. */
uint64_t gl_pass_number(const gl_context *c);

/* Memory, aligned to 64 bytes, that lasts until the open pass ends. NULL after the error. */
void *gl_pass_allocate(gl_context *c, size_t size);

/* The open pass holds the resource until it ends. False after the error. */
bool gl_use(gl_context *c, void *resource);

/* Whether it is this context's open pass that uses it, and not only another's. */
bool gl_pass_uses(const gl_context *c, const void *resource);

/* For whoever lets go of a resource that has queued uses: so many bytes now live only for the open
 * passes, and count towards their growing large. It never ends one itself. */
void gl_charge_passes(gl_context *c, size_t size);

/* Ends every pass of the share group that uses the resource. A pass uses the images that it draws.
 */
void gl_finish_with(gl_context *c, void *resource);

/* The read framebuffer's slice of that aspect, for glCopyTexImage. It has no image, after the
 * error, if the framebuffer is incomplete, is a multisampled object, or has nothing of the kind. */
gl_slice gl_read_slice(gl_context *c, gl_aspect aspect);

/* Whether the draw framebuffer has a colour buffer of floats, as GL_FIXED_ONLY asks. */
bool gl_draws_floats(gl_context *c);

/* Takes a texture or a renderbuffer that is being deleted off the framebuffers that are bound. */
void gl_detach(gl_context *c, const void *object);

/* For the attribute stack. */
typedef struct gl_buffer_choice {
    GLenum draw[MAX_DRAW_BUFFERS], read;
} gl_buffer_choice;

gl_buffer_choice gl_chosen_buffers(const gl_context *c);

/* The draw buffers for GL_COLOR_BUFFER_BIT, and the read buffer for GL_PIXEL_MODE_BIT, as far as
 * they suit the framebuffers that are bound now. */
void gl_restore_buffers(gl_context *c, const gl_buffer_choice *saved, GLbitfield mask);

#endif
