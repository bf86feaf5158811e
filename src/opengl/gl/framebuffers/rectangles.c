/* Rectangles of pixels: glReadPixels, glDrawPixels, glCopyPixels and glBitmap (sections 3.6.4, 3.7
 * and 4.3). Colours, depths and bitmaps become fragments. Stencil indices, and depths that come
 * with them, meet only the scissor test and the write masks. */
#include "gl/framebuffers/part.h"

#include <math.h>

static bool check_size(gl_context *c, GLsizei width, GLsizei height)
{
    return (width >= 0 || gl_bad_value(c, "the width", width)) &&
           (height >= 0 || gl_bad_value(c, "the height", height));
}

/* For GL_DEPTH_STENCIL it is the first of the two. */
static gl_aspect aspect_of_format(GLenum format)
{
    if (format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL)
        return ASPECT_DEPTH;
    return format == GL_STENCIL_INDEX ? ASPECT_STENCIL : ASPECT_COLOR;
}

void gl_ReadPixels(gl_context *c, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                   GLenum type, void *pixels)
{
    gl_buffer_set set;
    if (!check_size(c, width, height) || !gl_check_complete(c, c->framebuffers->read, &set) ||
        !gl_check_format_and_type(c, format, type, true))
        return;
    if (format == GL_COLOR_INDEX) {
        gl_error(c, GL_INVALID_OPERATION, "the framebuffer holds colours, and not their indices");
        return;
    }
    const gl_slice source = gl_read_slice(c, aspect_of_format(format));
    if (!source.image)
        return;
    const gl_slice stencil = format == GL_DEPTH_STENCIL ? gl_read_slice(c, ASPECT_STENCIL) : source;
    if (stencil.image) {
        gl_pack_pixels(c, source, stencil, x, y,
                       &(gl_client_image){2, width, height, 1, format, type, pixels});
    }
}

static bool check_destination(gl_context *c, const gl_targets *targets, GLenum format)
{
    if (aspect_of_format(format) == ASPECT_DEPTH && !targets->has_depth)
        return gl_error(c, GL_INVALID_OPERATION, "the framebuffer has no depth buffer");
    if ((format == GL_STENCIL_INDEX || format == GL_DEPTH_STENCIL) && !targets->has_stencil)
        return gl_error(c, GL_INVALID_OPERATION, "the framebuffer has no stencil buffer");
    return true;
}

/* A rectangle whose lower left pixel lies so many columns and rows from the raster position. */
static gl_pixel_rectangle place_rectangle(const gl_context *c, gl_aspect aspect, int width,
                                          int height, double columns, double rows)
{
    const float *window = c->state.current.raster.window;
    const float *zoom = c->state.pixel.zoom;
    return (gl_pixel_rectangle){
        .kind = aspect == ASPECT_COLOR ? RECTANGLE_COLORS : RECTANGLE_DEPTHS,
        .width = width,
        .height = height,
        .x = window[0] + columns * zoom[0],
        .y = window[1] + rows * zoom[1],
        .zoom = {zoom[0], zoom[1]},
    };
}

static size_t pixel_size(gl_rectangle_kind kind)
{
    return kind == RECTANGLE_BITMAP ? 1 : (kind == RECTANGLE_COLORS ? 4 : 1) * sizeof(float);
}

/* Readies the draw, and gives the rectangle memory for the caller to fill. NULL if there is nothing
 * to draw, perhaps after an error. */
static void *prepare_fragments(gl_context *c, gl_pixel_rectangle *rectangle)
{
    if (!gl_prepare_draw(c))
        return NULL;
    const uint64_t count = (uint64_t)rectangle->width * (uint64_t)rectangle->height;
    const size_t size = pixel_size(rectangle->kind);
    void *pixels = gl_pass_allocate(c, count < SIZE_MAX / size ? (size_t)count * size : SIZE_MAX);
    rectangle->pixels = pixels;
    return pixels;
}

/* A centre on the line between two zoomed pixels belongs to the one on its right or above it. With
 * a negative zoom that is the earlier of them, so the lines are moved back by a hair. */
static gl_axis zoomed_axis(double start, double zoom)
{
    return (gl_axis){zoom < 0 ? start - 0x1p-30 : start, zoom, 0, 1};
}

static void write_directly(gl_context *c, gl_aspect aspect, const gl_pixel_rectangle *rectangle,
                           const float *values)
{
    gl_buffer_set set;
    if ((aspect == ASPECT_DEPTH && !c->state.depth.write) || rectangle->zoom[0] == 0 ||
        rectangle->zoom[1] == 0 || !gl_check_complete(c, c->framebuffers->draw, &set))
        return;
    const GLuint mask = c->state.stencil.faces[FACE_FRONT].write_mask;
    const gl_stretch stretch = {
        .aspect = aspect,
        .axes = {zoomed_axis(rectangle->x, rectangle->zoom[0]),
                 zoomed_axis(rectangle->y, rectangle->zoom[1])},
        .values = values,
        .from = {0, 0, rectangle->width, rectangle->height},
        .to = gl_writable_rect(c, &set.targets),
        .kept_bits = aspect == ASPECT_STENCIL ? (uint8_t)~mask : 0,
    };
    gl_write_stretched(c, set.slices[aspect == ASPECT_DEPTH ? POINT_DEPTH : POINT_STENCIL],
                       &stretch);
}

static bool has_stencil(GLenum format)
{
    return format == GL_STENCIL_INDEX || format == GL_DEPTH_STENCIL;
}

/* Whether a pixel command that has passed its checks goes on to the framebuffer. */
static bool reaches_framebuffer(gl_context *c, GLenum token, GLsizei width, GLsizei height)
{
    return c->state.current.raster.valid && !gl_divert_pixels(c, token) && width > 0 && height > 0;
}

void gl_DrawPixels(gl_context *c, GLsizei width, GLsizei height, GLenum format, GLenum type,
                   const void *pixels)
{
    gl_buffer_set set;
    if (!check_size(c, width, height) || !gl_check_complete(c, c->framebuffers->draw, &set) ||
        !gl_check_format_and_type(c, format, type, false) ||
        !check_destination(c, &set.targets, format) ||
        !reaches_framebuffer(c, GL_DRAW_PIXEL_TOKEN, width, height))
        return;
    const gl_client_image image = {2, width, height, 1, format, type, pixels};
    const gl_aspect first = aspect_of_format(format);
    gl_pixel_rectangle rectangle = place_rectangle(c, first, width, height, 0, 0);
    if (first == ASPECT_COLOR && gl_draw_plainly(c, &rectangle, &image))
        return;
    if (!has_stencil(format)) {
        float *values = prepare_fragments(c, &rectangle);
        if (values && gl_unpack_pixels(c, &image, first, values))
            gl_draw_rectangle(c, &rectangle);
        return;
    }
    float *values = gl_scratch_pixels(c, width, height, sizeof(float));
    for (gl_aspect aspect = first; values && aspect <= ASPECT_STENCIL; aspect++) {
        if (!gl_unpack_pixels(c, &image, aspect, values))
            return;
        write_directly(c, aspect, &rectangle, values);
    }
}

/* Pixels outside the source are undefined, so they are left out. */
static void copy_aspect(gl_context *c, gl_aspect aspect, rst_rect rect, bool makes_fragments)
{
    const gl_slice source = gl_read_slice(c, aspect);
    const rst_rect inside = gl_part_inside(source.image, rect);
    if (gl_is_empty(inside))
        return;
    gl_pixel_rectangle rectangle =
        place_rectangle(c, aspect, inside.width, inside.height, (double)inside.x - rect.x,
                        (double)inside.y - rect.y);
    if (aspect == ASPECT_COLOR && gl_copy_plainly(c, &rectangle, inside))
        return;
    /* Reading may end the pass, so the values cannot go straight to its memory. */
    const size_t size = pixel_size(rectangle.kind);
    float *values = gl_scratch_pixels(c, inside.width, inside.height, size);
    if (!values || !gl_slice_read(c, source, aspect, inside, values))
        return;
    const size_t count = (size_t)inside.width * (size_t)inside.height;
    gl_transfer_pixels(c, aspect, values, count);
    if (!makes_fragments) {
        write_directly(c, aspect, &rectangle, values);
        return;
    }
    void *kept = prepare_fragments(c, &rectangle);
    if (kept) {
        memcpy(kept, values, count * size);
        gl_draw_rectangle(c, &rectangle);
    }
}

void gl_CopyPixels(gl_context *c, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type)
{
    static const GLenum formats[] = {GL_RGBA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX};
    if (!check_size(c, width, height))
        return;
    if (!int_between(type, GL_COLOR, GL_STENCIL) && type != GL_DEPTH_STENCIL) {
        gl_bad_enum(c, "the type", type);
        return;
    }
    const GLenum format = type == GL_DEPTH_STENCIL ? type : formats[type - GL_COLOR];
    const gl_aspect first = aspect_of_format(format);
    const gl_aspect last = has_stencil(format) ? ASPECT_STENCIL : first;
    gl_buffer_set set;
    if (!gl_check_complete(c, c->framebuffers->draw, &set) || !gl_read_slice(c, first).image ||
        !gl_read_slice(c, last).image || !check_destination(c, &set.targets, format) ||
        !reaches_framebuffer(c, GL_COPY_PIXEL_TOKEN, width, height))
        return;
    for (gl_aspect aspect = first; aspect <= last; aspect++)
        copy_aspect(c, aspect, (rst_rect){x, y, width, height}, !has_stencil(format));
}

void gl_Bitmap(gl_context *c, GLsizei width, GLsizei height, GLfloat xorig, GLfloat yorig,
               GLfloat xmove, GLfloat ymove, const GLubyte *bitmap)
{
    /* A raster position that was meant to be whole often comes out of the matrices a hair short. */
    const double slack = 1e-4;
    float *window = c->state.current.raster.window;
    gl_buffer_set set;
    if (!check_size(c, width, height) || !gl_check_complete(c, c->framebuffers->draw, &set) ||
        !c->state.current.raster.valid)
        return;
    if (reaches_framebuffer(c, GL_BITMAP_TOKEN, width, height)) {
        gl_pixel_rectangle rectangle = {
            .kind = RECTANGLE_BITMAP,
            .width = width,
            .height = height,
            .x = floor((double)window[0] - xorig + slack),
            .y = floor((double)window[1] - yorig + slack),
            .zoom = {1, 1},
        };
        const gl_client_image image = {2, width, height, 1, GL_COLOR_INDEX, GL_BITMAP, bitmap};
        uint8_t *bits = prepare_fragments(c, &rectangle);
        if (bits && gl_unpack_bitmap(c, &image, bits))
            gl_draw_rectangle(c, &rectangle);
    }
    window[0] += xmove;
    window[1] += ymove;
}
