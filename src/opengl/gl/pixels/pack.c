/* Pixels on their way out to the program (sections 4.3.2 and 6.1.4). */
#include "gl/pixels/part.h"

/* Where glReadPixels and glGetTexImage differ. The second does none of these. */
struct packing {
    bool transfers, clamps;
    bool sums_luminance; /* it is red + green + blue, and not red alone */
};

/* Table 6.1: a luminance or an intensity is read as red, and only as red. */
static gl_swizzle swizzle_for_reading(GLenum base)
{
    if (base == GL_LUMINANCE_ALPHA)
        return (gl_swizzle){{RED, FROM_ZERO, FROM_ZERO, ALPHA}};
    return gl_base_swizzle(base == GL_LUMINANCE || base == GL_INTENSITY ? GL_RED : base);
}

static void pack_colors(const gl_context *c, struct packing how, GLenum base, float *colors,
                        size_t width, const gl_layout *to, int y)
{
    gl_swizzle_colors(swizzle_for_reading(base), colors, width);
    if (how.transfers)
        gl_transfer_pixels(c, ASPECT_COLOR, colors, width);
    for (size_t i = 0; how.clamps && i < 4 * width; i++)
        colors[i] = saturate(colors[i]);
    for (float *color = colors; how.sums_luminance && color < colors + 4 * width; color += 4) {
        const float sum = color[RED] + color[GREEN] + color[BLUE];
        color[RED] = how.clamps ? saturate(sum) : sum;
    }
    gl_encode_colors(to, y, width, colors);
}

static bool pack_floats(gl_context *c, struct packing how, gl_slice from, gl_aspect aspect,
                        rst_rect strip, const gl_layout *to)
{
    float *values = c->pixels->values;
    if (!gl_slice_read(c, from, aspect, strip, values))
        return false;
    const size_t width = (size_t)strip.width;
    for (int y = 0; y < strip.height; y++, values += width * values_per_pixel(aspect)) {
        if (aspect == ASPECT_COLOR) {
            pack_colors(c, how, from.image->desc.format->base, values, width, to, y);
        } else if (aspect == ASPECT_DEPTH) {
            if (how.transfers)
                gl_transfer_pixels(c, aspect, values, width);
            gl_encode_depths(to, y, width, values);
        } else {
            for (size_t x = 0; x < width; x++) {
                gl_encode_index(to, y, x,
                                how.transfers ? gl_transfer_stencil(c, values[x])
                                              : (int32_t)values[x]);
            }
        }
    }
    return true;
}

static bool pack_bytes(gl_context *c, gl_slice from, rst_rect strip, const gl_layout *to)
{
    uint8_t *stored = c->pixels->stored;
    if (!gl_read_stored(c, from, ASPECT_COLOR, strip, stored, 0))
        return false;
    const gl_swizzle color = compose_swizzles(swizzle_for_reading(from.image->desc.format->base),
                                              gl_memory_order(from.image));
    const gl_swizzle swizzle = compose_swizzles(to->format->from_color, color);
    const size_t width = (size_t)strip.width;
    for (int y = 0; y < strip.height; y++) {
        gl_swizzle_bytes(swizzle, stored + 4 * width * (size_t)y, 4, layout_row(to, y),
                         to->pixel_size, width);
    }
    return true;
}

static bool pack_aspect(gl_context *c, struct packing how, gl_slice from, gl_aspect aspect,
                        rst_rect rect, const gl_layout *to)
{
    const gl_format *format = from.image->desc.format;
    how.transfers = how.transfers && gl_transfers(c, aspect);
    const bool is_plain = !how.transfers && !how.sums_luminance;
    const bool in_bytes = aspect == ASPECT_COLOR && format->storage == RST_FORMAT_RGBA8;
    const bool is_stored_as_read =
        aspect != ASPECT_COLOR || (in_bytes && format->base == GL_RGBA) ||
        (format->is_float && !how.clamps && format->base == to->format->name);
    const rst_format stored =
        aspect == ASPECT_STENCIL ? RST_FORMAT_R8 : gl_image_storage(from.image);
    if (is_plain && is_stored_as_read && gl_layout_is(to, stored, rect.width))
        return gl_read_stored(c, from, aspect, rect, to->first, to->row_stride);

    bool read = true;
    for (int row = 0; read && row < rect.height; row += strip_rows(rect.width)) {
        const rst_rect strip = strip_of(rect, row);
        const gl_layout rows = gl_layout_from(to, 0, row, 0);
        read = is_plain && in_bytes && gl_layout_has_bytes(to)
                   ? pack_bytes(c, from, strip, &rows)
                   : pack_floats(c, how, from, aspect, strip, &rows);
    }
    return read;
}

static bool pack(gl_context *c, struct packing how, gl_slice source, gl_slice stencil,
                 rst_rect rect, const gl_layout *to)
{
    switch (to->format->name) {
    case GL_DEPTH_STENCIL:
        return pack_aspect(c, how, source, ASPECT_DEPTH, rect, to) &&
               pack_aspect(c, how, stencil, ASPECT_STENCIL, rect, to);
    case GL_DEPTH_COMPONENT:
        return pack_aspect(c, how, source, ASPECT_DEPTH, rect, to);
    case GL_STENCIL_INDEX:
        return pack_aspect(c, how, source, ASPECT_STENCIL, rect, to);
    default:
        return pack_aspect(c, how, source, ASPECT_COLOR, rect, to);
    }
}

rst_rect gl_part_inside(const gl_image *image, rst_rect rect)
{
    const int left = max_int(rect.x, 0);
    const int bottom = max_int(rect.y, 0);
    const int right = (int)gl_clamp((double)rect.x + rect.width, 0, image->desc.width);
    const int top = (int)gl_clamp((double)rect.y + rect.height, 0, image->desc.height);
    return left < right && bottom < top ? (rst_rect){left, bottom, right - left, top - bottom}
                                        : (rst_rect){0};
}

void gl_pack_pixels(gl_context *c, gl_slice source, gl_slice stencil, int x, int y,
                    const gl_client_image *to)
{
    gl_layout layout;
    if (!gl_locate_pixels(c, to, true, &layout) || !layout.first)
        return;
    rst_rect rect = gl_part_inside(source.image, (rst_rect){x, y, to->width, to->height});
    if (to->format == GL_DEPTH_STENCIL)
        rect = gl_part_inside(stencil.image, rect);
    if (area_of(rect) == 0)
        return;
    const gl_format *format = source.image->desc.format;
    const bool stays_signed = format->is_signed && layout.type->kind == ELEMENT_SIGNED;
    const struct packing how = {
        .transfers = true,
        .clamps = (layout.type->kind != ELEMENT_FLOAT && !stays_signed) ||
                  gl_clamps(c->state.color.clamp_read_color, format->is_float),
        .sums_luminance = to->format == GL_LUMINANCE || to->format == GL_LUMINANCE_ALPHA,
    };
    layout = gl_layout_from(&layout, rect.x - x, rect.y - y, 0);
    pack(c, how, source, stencil, rect, &layout);
}

bool gl_pack_texels(gl_context *c, gl_slice from, const gl_layout *to)
{
    const rst_rect all = {0, 0, from.image->desc.width, from.image->desc.height};
    RSTI_ASSERT(to->first && area_of(all) > 0);
    return pack(c, (struct packing){0}, from, from, all, to);
}
