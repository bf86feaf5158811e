/* Pixels on their way in from the program (section 3.6.4). */
#include "gl/pixels/part.h"

/* One row as floats, after the transfer. */
static void unpack_row(const gl_context *c, const gl_layout *from, int y, size_t width,
                       gl_aspect aspect, float *values)
{
    if (aspect == ASPECT_STENCIL) {
        for (size_t x = 0; x < width; x++)
            values[x] = (uint8_t)gl_transfer_stencil(c, gl_decode_index(from, y, x));
    } else if (from->format->name == GL_COLOR_INDEX) {
        for (size_t x = 0; x < width; x++)
            gl_index_to_color(c, gl_decode_index(from, y, x), values + 4 * x);
    } else {
        (aspect == ASPECT_COLOR ? gl_decode_colors : gl_decode_depths)(from, y, width, values);
        gl_transfer_pixels(c, aspect, values, width);
    }
}

static void unpack_rows(const gl_context *c, const gl_layout *from, int width, int height,
                        gl_aspect aspect, float *values)
{
    const size_t row_values = (size_t)width * values_per_pixel(aspect);
    for (int y = 0; y < height; y++)
        unpack_row(c, from, y, (size_t)width, aspect, values + (size_t)y * row_values);
}

bool gl_unpack_pixels(gl_context *c, const gl_client_image *from, gl_aspect aspect, float *values)
{
    gl_layout layout;
    if (!gl_locate_pixels(c, from, false, &layout) || !layout.first)
        return false;
    unpack_rows(c, &layout, from->width, from->height, aspect, values);
    return true;
}

bool gl_unpack_bitmap(gl_context *c, const gl_client_image *from, uint8_t *bits)
{
    gl_layout layout;
    if (!gl_locate_pixels(c, from, false, &layout) || !layout.first)
        return false;
    for (int y = 0; y < from->height; y++) {
        for (size_t x = 0; x < (size_t)from->width; x++)
            *bits++ = gl_decode_index(&layout, y, x) != 0;
    }
    return true;
}

static bool unpack_bytes(gl_context *c, const gl_layout *from, gl_slice to, rst_rect strip)
{
    const gl_swizzle kept =
        compose_swizzles(gl_base_swizzle(to.image->desc.format->base), from->format->to_color);
    const gl_swizzle swizzle = compose_swizzles(gl_memory_order(to.image), kept);
    const size_t width = (size_t)strip.width;
    uint8_t *stored = c->pixels->stored;
    for (int y = 0; y < strip.height; y++) {
        gl_swizzle_bytes(swizzle, layout_row(from, y), from->pixel_size,
                         stored + 4 * width * (size_t)y, 4, width);
    }
    return gl_write_stored(c, to, ASPECT_COLOR, strip, stored, 0);
}

static bool unpack_aspect(gl_context *c, const gl_layout *from, gl_slice to, rst_rect rect,
                          gl_aspect aspect)
{
    const gl_format *format = to.image->desc.format;
    const bool is_plain_color = aspect == ASPECT_COLOR && !gl_transfers(c, aspect);
    const bool in_bytes = format->storage == RST_FORMAT_RGBA8;
    if (is_plain_color && (in_bytes || format->is_float) && format->base == from->format->name &&
        gl_layout_is(from, gl_image_storage(to.image), rect.width))
        return gl_write_stored(c, to, aspect, rect, from->first, from->row_stride);

    bool written = true;
    for (int row = 0; written && row < rect.height; row += strip_rows(rect.width)) {
        const rst_rect strip = strip_of(rect, row);
        const gl_layout rows = gl_layout_from(from, 0, row, 0);
        if (is_plain_color && in_bytes && gl_layout_has_bytes(from)) {
            written = unpack_bytes(c, &rows, to, strip);
        } else {
            unpack_rows(c, &rows, strip.width, strip.height, aspect, c->pixels->values);
            written = gl_slice_write(c, to, aspect, strip, c->pixels->values);
        }
    }
    return written;
}

bool gl_unpack_texels(gl_context *c, const gl_layout *from, gl_slice to, rst_rect rect)
{
    RSTI_ASSERT(from->first && area_of(rect) > 0);
    if (gl_has_color(to.image->desc.format))
        return unpack_aspect(c, from, to, rect, ASPECT_COLOR);
    const bool with_stencil = to.image->stencil && from->format->name == GL_DEPTH_STENCIL;
    return unpack_aspect(c, from, to, rect, ASPECT_DEPTH) &&
           (!with_stencil || unpack_aspect(c, from, to, rect, ASPECT_STENCIL));
}
