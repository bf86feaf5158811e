/* Images, which are the core's buffers, and their pixels as floats. */
#include "gl/pixels/part.h"

#include "gl/framebuffers.h"
#include "platform/half.h"
#include "platform/image.h"

#include <math.h>
#include <stdlib.h>

rst_format gl_image_storage(const gl_image *image)
{
    const rst_format storage = image->desc.format->storage;
    return image->desc.bgra && storage == RST_FORMAT_RGBA8 ? RST_FORMAT_BGRA8 : storage;
}

gl_swizzle gl_memory_order(const gl_image *image)
{
    return gl_image_storage(image) == RST_FORMAT_BGRA8 ? (gl_swizzle){{BLUE, GREEN, RED, ALPHA}}
                                                       : (gl_swizzle){{RED, GREEN, BLUE, ALPHA}};
}

void gl_image_drop_buffers(gl_image *image)
{
    for (int i = 0; i < image->desc.depth; i++) {
        rst_buffer_destroy(image->slices[i]);
        image->slices[i] = NULL;
    }
    rst_buffer_destroy(image->stencil);
    image->stencil = NULL;
}

bool gl_image_make_buffers(gl_image *image)
{
    const gl_image_desc *desc = &image->desc;
    if (desc->width == 0 || desc->height == 0 || desc->depth == 0)
        return true;
    rst_buffer_desc slice = {desc->width, desc->height, desc->samples, RST_BUFFER_DEPTH};
    if (gl_has_color(desc->format)) {
        slice.kind = RST_BUFFER_COLOR;
        slice.format = gl_image_storage(image);
        slice.pixels = desc->pixels;
        slice.stride = desc->stride;
    }
    bool made = true;
    for (int i = 0; made && desc->format->base != GL_STENCIL_INDEX && i < desc->depth; i++)
        made = rst_buffer_create(&slice, &image->slices[i], NULL) == RST_OK;
    if (made && desc->format->bits[BITS_STENCIL]) {
        slice.kind = RST_BUFFER_STENCIL;
        made = rst_buffer_create(&slice, &image->stencil, NULL) == RST_OK;
    }
    if (!made)
        gl_image_drop_buffers(image);
    return made;
}

static void destroy_image(gl_resource *resource)
{
    gl_image_drop_buffers((gl_image *)resource);
    free(resource);
}

gl_image *gl_image_create(const gl_image_desc *desc)
{
    RSTI_ASSERT(desc->depth <= 1 || (gl_has_color(desc->format) && !desc->pixels));
    const size_t slices = (size_t)max_int(desc->depth, 1);
    gl_image *image = calloc(1, sizeof *image + slices * sizeof(rst_buffer *));
    if (!image)
        return NULL;
    image->resource = (gl_resource){destroy_image, 1};
    image->desc = *desc;
    image->version = 1;
    if (gl_image_make_buffers(image))
        return image;
    free(image);
    return NULL;
}

static rst_buffer *buffer_of(gl_slice slice, gl_aspect aspect)
{
    RSTI_ASSERT(int_below(slice.index, slice.image->desc.depth));
    return aspect == ASPECT_STENCIL ? slice.image->stencil : slice.image->slices[slice.index];
}

static rst_format format_of(gl_slice slice, gl_aspect aspect)
{
    return aspect == ASPECT_STENCIL ? RST_FORMAT_R8 : gl_image_storage(slice.image);
}

bool gl_read_stored(gl_context *c, gl_slice slice, gl_aspect aspect, rst_rect rect, void *pixels,
                    size_t stride)
{
    gl_finish_with(c, slice.image);
    const rst_image to = {rect.width, rect.height, format_of(slice, aspect), pixels, stride};
    rst_error error;
    const rst_status status =
        rst_buffer_read(buffer_of(slice, aspect), rect.x, rect.y, &to, &error);
    return gl_check_core(c, status, &error);
}

bool gl_write_stored(gl_context *c, gl_slice slice, gl_aspect aspect, rst_rect rect,
                     const void *pixels, size_t stride)
{
    gl_finish_with(c, slice.image);
    slice.image->version++;
    const rst_image from = {rect.width, rect.height, format_of(slice, aspect), (void *)pixels,
                            stride};
    rst_error error;
    const rst_status status =
        rst_buffer_write(buffer_of(slice, aspect), rect.x, rect.y, &from, &error);
    return gl_check_core(c, status, &error);
}

/* To the nearest of the format's steps, of which there are 2^(bits - 1) - 1 on each side of 0. */
static void round_signed(const gl_format *format, const float *from, size_t count, float *to)
{
    int bits = 0;
    for (int k = 0; k < BIT_COUNTS; k++)
        bits = max_int(bits, format->bits[k]);
    const float steps = bits == 8 ? INT8_MAX : INT16_MAX;
    for (size_t i = 0; i < count; i++) {
        const int step = (int)(saturate(fabsf(from[i])) * steps + 0.5F);
        to[i] = (float)(from[i] < 0 ? -step : step) / steps;
    }
}

static void load_colors(const gl_image *image, const void *stored, size_t count, float *colors)
{
    const gl_format *format = image->desc.format;
    const struct format_layout layout = format_layout(format->storage);
    const size_t total = count * layout.channels;
    if (layout.type == CHANNEL_BYTE) {
        for (size_t i = 0; i < total; i++)
            colors[i] = gl_normalize_GLubyte(((const uint8_t *)stored)[i]);
    } else if (layout.type == CHANNEL_HALF) {
        for (size_t i = 0; i < total; i++)
            colors[i] = half_to_float(((const uint16_t *)stored)[i]);
    } else if (format->is_float) {
        memcpy(colors, stored, total * sizeof *colors);
    } else if (format->is_signed) {
        round_signed(format, stored, total, colors);
    } else { /* blending may have taken these out of range */
        for (size_t i = 0; i < total; i++)
            colors[i] = saturate(((const float *)stored)[i]);
    }
    gl_spread_components(compose_swizzles(gl_base_swizzle(format->base), gl_memory_order(image)),
                         layout.channels, colors, count);
}

static void store_colors(const struct gl_pixel_part *part, const gl_image *image,
                         const float *colors, size_t count)
{
    const gl_format *format = image->desc.format;
    const struct format_layout layout = format_layout(format->storage);
    const size_t total = count * layout.channels;
    const gl_swizzle swizzle =
        compose_swizzles(gl_memory_order(image), gl_base_swizzle(format->base));
    const float *values =
        gl_gather_components(swizzle, layout.channels, colors, count, part->channels);
    void *stored = part->stored;
    if (layout.type == CHANNEL_BYTE) {
        for (size_t i = 0; i < total; i++)
            ((uint8_t *)stored)[i] = byte_from_fraction(values[i]);
    } else if (layout.type == CHANNEL_HALF) {
        for (size_t i = 0; i < total; i++)
            ((uint16_t *)stored)[i] = half_from_float(values[i]);
    } else if (format->is_float) {
        memcpy(stored, values, total * sizeof *values);
    } else if (format->is_signed) {
        round_signed(format, values, total, stored);
    } else {
        for (size_t i = 0; i < total; i++)
            ((float *)stored)[i] = saturate(values[i]);
    }
}

bool gl_slice_read(gl_context *c, gl_slice slice, gl_aspect aspect, rst_rect rect, float *values)
{
    if (area_of(rect) == 0)
        return true;
    if (aspect == ASPECT_DEPTH)
        return gl_read_stored(c, slice, aspect, rect, values, 0);
    const uint8_t *stored = c->pixels->stored;
    for (int row = 0; row < rect.height; row += strip_rows(rect.width)) {
        const rst_rect strip = strip_of(rect, row);
        if (!gl_read_stored(c, slice, aspect, strip, c->pixels->stored, 0))
            return false;
        if (aspect == ASPECT_COLOR)
            load_colors(slice.image, stored, area_of(strip), values);
        for (size_t i = 0; aspect == ASPECT_STENCIL && i < area_of(strip); i++)
            values[i] = stored[i];
        values += area_of(strip) * values_per_pixel(aspect);
    }
    return true;
}

bool gl_slice_write(gl_context *c, gl_slice slice, gl_aspect aspect, rst_rect rect,
                    const float *values)
{
    if (area_of(rect) == 0)
        return true;
    if (aspect == ASPECT_DEPTH)
        return gl_write_stored(c, slice, aspect, rect, values, 0);
    void *stored = c->pixels->stored;
    for (int row = 0; row < rect.height; row += strip_rows(rect.width)) {
        const rst_rect strip = strip_of(rect, row);
        if (aspect == ASPECT_COLOR)
            store_colors(c->pixels, slice.image, values, area_of(strip));
        for (size_t i = 0; aspect == ASPECT_STENCIL && i < area_of(strip); i++)
            ((uint8_t *)stored)[i] = (uint8_t)gl_clamp(values[i], 0, UINT8_MAX);
        if (!gl_write_stored(c, slice, aspect, strip, stored, 0))
            return false;
        values += area_of(strip) * values_per_pixel(aspect);
    }
    return true;
}

/* From one image's memory to another's. */
static gl_swizzle swizzle_between(const gl_image *to, const gl_image *from)
{
    const gl_swizzle color =
        compose_swizzles(gl_base_swizzle(from->desc.format->base), gl_memory_order(from));
    const gl_swizzle kept = compose_swizzles(gl_base_swizzle(to->desc.format->base), color);
    return compose_swizzles(gl_memory_order(to), kept);
}

/* Whether the one's stored pixels serve as the other's. */
static bool are_stored_alike(const gl_image *to, const gl_image *from)
{
    const gl_format *ours = to->desc.format;
    const gl_format *theirs = from->desc.format;
    if (!gl_has_color(ours))
        return true;
    return gl_image_storage(to) == gl_image_storage(from) &&
           gl_component_type(ours) == gl_component_type(theirs) &&
           (ours->base == theirs->base || (ours->base == GL_RGB && theirs->base == GL_RGBA));
}

static bool copy_strip(gl_context *c, gl_slice to, rst_rect place, gl_slice from, rst_rect strip,
                       gl_aspect aspect)
{
    float *values = c->pixels->values;
    if (aspect == ASPECT_COLOR && !gl_transfers(c, aspect) &&
        format_is_four_bytes(gl_image_storage(to.image)) &&
        format_is_four_bytes(gl_image_storage(from.image))) {
        if (!gl_read_stored(c, from, aspect, strip, values, 0))
            return false;
        gl_swizzle_bytes(swizzle_between(to.image, from.image), (const uint8_t *)values, 4,
                         c->pixels->stored, 4, area_of(strip));
        return gl_write_stored(c, to, aspect, place, c->pixels->stored, 0);
    }
    if (!gl_slice_read(c, from, aspect, strip, values))
        return false;
    gl_transfer_pixels(c, aspect, values, area_of(strip));
    return gl_slice_write(c, to, aspect, place, values);
}

bool gl_slice_copy(gl_context *c, gl_slice to, int x, int y, gl_slice from, rst_rect rect,
                   gl_aspect aspect)
{
    if (area_of(rect) == 0)
        return true;
    if (!gl_transfers(c, aspect) && are_stored_alike(to.image, from.image)) {
        gl_finish_with(c, from.image);
        gl_finish_with(c, to.image);
        to.image->version++;
        rst_error error;
        const rst_status status =
            rst_buffer_copy(buffer_of(to, aspect), x, y, buffer_of(from, aspect), rect, &error);
        return gl_check_core(c, status, &error);
    }
    /* Within one image, a copy upwards starts at the top, so that it reads no row that it wrote. */
    const int rows = strip_rows(rect.width);
    const int strips = (rect.height + rows - 1) / rows;
    for (int i = 0; i < strips; i++) {
        const int row = rows * (y > rect.y ? strips - 1 - i : i);
        const rst_rect strip = strip_of(rect, row);
        const rst_rect place = {x, y + row, strip.width, strip.height};
        if (!copy_strip(c, to, place, from, strip, aspect))
            return false;
    }
    return true;
}
