/* The formats and types of pixels in the program's memory, and where the pixel store puts them. */
#include "gl/pixels/part.h"

#include "gl/vertices.h"

#include <stdlib.h>

/* Table 3.6. A luminance goes out from red. */
static const struct gl_client_format formats[] = {
    {GL_RGBA, 4, {{0, 1, 2, 3}}, {{RED, GREEN, BLUE, ALPHA}}},
    {GL_BGRA, 4, {{2, 1, 0, 3}}, {{BLUE, GREEN, RED, ALPHA}}},
    {GL_RGB, 3, {{0, 1, 2, FROM_ONE}}, {{RED, GREEN, BLUE}}},
    {GL_BGR, 3, {{2, 1, 0, FROM_ONE}}, {{BLUE, GREEN, RED}}},
    {GL_RG, 2, {{0, 1, FROM_ZERO, FROM_ONE}}, {{RED, GREEN}}},
    {GL_RED, 1, {{0, FROM_ZERO, FROM_ZERO, FROM_ONE}}, {{RED}}},
    {GL_GREEN, 1, {{FROM_ZERO, 0, FROM_ZERO, FROM_ONE}}, {{GREEN}}},
    {GL_BLUE, 1, {{FROM_ZERO, FROM_ZERO, 0, FROM_ONE}}, {{BLUE}}},
    {GL_ALPHA, 1, {{FROM_ZERO, FROM_ZERO, FROM_ZERO, 0}}, {{ALPHA}}},
    {GL_LUMINANCE, 1, {{0, 0, 0, FROM_ONE}}, {{RED}}},
    {GL_LUMINANCE_ALPHA, 2, {{0, 0, 0, 1}}, {{RED, ALPHA}}},
    {GL_COLOR_INDEX, 1},
    {GL_STENCIL_INDEX, 1},
    {GL_DEPTH_COMPONENT, 1},
    {GL_DEPTH_STENCIL, 1},
};

/* Tables 3.5 and 3.8 to 3.11. */
static const struct gl_client_type types[] = {
    {GL_UNSIGNED_BYTE, ELEMENT_UNSIGNED, 1},
    {GL_UNSIGNED_SHORT, ELEMENT_UNSIGNED, 2},
    {GL_UNSIGNED_INT, ELEMENT_UNSIGNED, 4},
    {GL_BYTE, ELEMENT_SIGNED, 1},
    {GL_SHORT, ELEMENT_SIGNED, 2},
    {GL_INT, ELEMENT_SIGNED, 4},
    {GL_HALF_FLOAT, ELEMENT_FLOAT, 2},
    {GL_FLOAT, ELEMENT_FLOAT, 4},
    {GL_BITMAP, ELEMENT_BIT, 0},
    {GL_UNSIGNED_BYTE_3_3_2, ELEMENT_PACKED, 1, {3, 3, 2}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, ELEMENT_PACKED, 1, {3, 3, 2}, true},
    {GL_UNSIGNED_SHORT_5_6_5, ELEMENT_PACKED, 2, {5, 6, 5}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, ELEMENT_PACKED, 2, {5, 6, 5}, true},
    {GL_UNSIGNED_SHORT_4_4_4_4, ELEMENT_PACKED, 2, {4, 4, 4, 4}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, ELEMENT_PACKED, 2, {4, 4, 4, 4}, true},
    {GL_UNSIGNED_SHORT_5_5_5_1, ELEMENT_PACKED, 2, {5, 5, 5, 1}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, ELEMENT_PACKED, 2, {5, 5, 5, 1}, true},
    {GL_UNSIGNED_INT_8_8_8_8, ELEMENT_PACKED, 4, {8, 8, 8, 8}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, ELEMENT_PACKED, 4, {8, 8, 8, 8}, true},
    {GL_UNSIGNED_INT_10_10_10_2, ELEMENT_PACKED, 4, {10, 10, 10, 2}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, ELEMENT_PACKED, 4, {10, 10, 10, 2}, true},
    {GL_UNSIGNED_INT_24_8, ELEMENT_DEPTH_STENCIL, 4},
    {GL_FLOAT_32_UNSIGNED_INT_24_8_REV, ELEMENT_DEPTH_STENCIL, 8},
};

/* The pairs that are formats of the core too. */
static const struct {
    rst_format core;
    GLenum format, type;
} shared_formats[] = {
    {RST_FORMAT_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE},
    {RST_FORMAT_RGBA8, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV},
    {RST_FORMAT_BGRA8, GL_BGRA, GL_UNSIGNED_BYTE},
    {RST_FORMAT_BGRA8, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV},
    {RST_FORMAT_FLOAT32, GL_DEPTH_COMPONENT, GL_FLOAT},
    {RST_FORMAT_R8, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE},
    {RST_FORMAT_R16F, GL_RED, GL_HALF_FLOAT},
    {RST_FORMAT_RG16F, GL_RG, GL_HALF_FLOAT},
    {RST_FORMAT_RGB16F, GL_RGB, GL_HALF_FLOAT},
    {RST_FORMAT_RGBA16F, GL_RGBA, GL_HALF_FLOAT},
    {RST_FORMAT_R32F, GL_RED, GL_FLOAT},
    {RST_FORMAT_RG32F, GL_RG, GL_FLOAT},
    {RST_FORMAT_RGB32F, GL_RGB, GL_FLOAT},
    {RST_FORMAT_RGBA32F, GL_RGBA, GL_FLOAT},
};

/* How a display list keeps its images. */
static const gl_pixel_store without_gaps = {.alignment = 1};

static const struct gl_client_format *find_format(GLenum name)
{
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        if (formats[i].name == name)
            return &formats[i];
    }
    return NULL;
}

static const struct gl_client_type *find_type(GLenum name)
{
    for (size_t i = 0; i < sizeof types / sizeof *types; i++) {
        if (types[i].name == name)
            return &types[i];
    }
    return NULL;
}

/* The error that a known format and type give together, if any. */
static GLenum mismatch(GLenum format, const struct gl_client_type *type)
{
    bool suits = true;
    if (type->kind == ELEMENT_BIT && format != GL_COLOR_INDEX && format != GL_STENCIL_INDEX)
        return GL_INVALID_ENUM;
    if (format == GL_DEPTH_STENCIL && type->kind != ELEMENT_DEPTH_STENCIL)
        return GL_INVALID_ENUM;
    if (type->kind == ELEMENT_DEPTH_STENCIL)
        suits = format == GL_DEPTH_STENCIL;
    if (type->kind == ELEMENT_PACKED)
        suits = type->bits[ALPHA] ? format == GL_RGBA || format == GL_BGRA : format == GL_RGB;
    return suits ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

bool gl_check_format_and_type(gl_context *c, GLenum format, GLenum type, bool packing)
{
    const struct gl_client_type *known_type = find_type(type);
    if (!find_format(format))
        return gl_bad_enum(c, "the pixels' format", format);
    if (!known_type)
        return gl_bad_enum(c, "the pixels' type", type);
    const GLenum error = mismatch(format, known_type);
    if (error != GL_NO_ERROR) {
        return gl_error(c, error, "the type 0x%04X cannot hold pixels of the format 0x%04X", type,
                        format);
    }
    if (packing && format == GL_COLOR_INDEX)
        return gl_error(c, GL_INVALID_OPERATION, "there are no colour indices to read");
    return true;
}

/* a * b + c, or UINT64_MAX if that is less. */
static uint64_t multiply_add(uint64_t a, uint64_t b, uint64_t c)
{
    uint64_t result = 0;
    const bool overflows =
        __builtin_mul_overflow(a, b, &result) || __builtin_add_overflow(result, c, &result);
    return overflows ? UINT64_MAX : result;
}

/* Fills in all of the layout but `first`, and gives that one's offset and the offset after the last
 * pixel. False if they lie beyond any memory. The image must have pixels. */
static bool measure(const gl_client_image *image, const gl_pixel_store *store, gl_layout *layout,
                    size_t *start, size_t *end)
{
    const struct gl_client_type *type = layout->type;
    const int elements = type->kind == ELEMENT_PACKED ? 1 : layout->format->components;
    layout->pixel_size = (size_t)type->size * (size_t)elements;
    layout->swap_bytes = store->swap_bytes && type->size > 1;
    layout->lsb_first = store->lsb_first;

    const uint64_t pixel_bits = type->kind == ELEMENT_BIT ? 1 : 8 * layout->pixel_size;
    const uint64_t row_length = (uint64_t)(store->row_length ? store->row_length : image->width);
    const uint64_t alignment = (uint64_t)store->alignment;
    const uint64_t row_bytes = (row_length * pixel_bits + 7) / 8;
    const uint64_t row_stride = (row_bytes + alignment - 1) / alignment * alignment;
    const bool is_3d = image->dimensions == 3;
    const int rows = store->image_height ? store->image_height : image->height;
    const uint64_t image_stride = is_3d ? multiply_add(row_stride, (uint64_t)rows, 0) : 0;
    const uint64_t skipped_bits = (uint64_t)store->skip_pixels * pixel_bits;
    layout->first_bit = (int)(skipped_bits % 8);

    uint64_t first = multiply_add((uint64_t)store->skip_rows, row_stride, skipped_bits / 8);
    first = multiply_add((uint64_t)store->skip_images, image_stride, first);
    uint64_t last_row = multiply_add((uint64_t)image->height - 1, row_stride, first);
    last_row = multiply_add(is_3d ? (uint64_t)image->depth - 1 : 0, image_stride, last_row);
    const uint64_t used = (skipped_bits % 8 + (uint64_t)image->width * pixel_bits + 7) / 8;
    const uint64_t after = multiply_add(1, last_row, used);

    layout->row_stride = (size_t)row_stride;
    layout->image_stride = (size_t)image_stride;
    *start = (size_t)first;
    *end = (size_t)after;
    return after <= PTRDIFF_MAX;
}

static bool is_empty(const gl_client_image *image)
{
    return image->width < 1 || image->height < 1 || (image->dimensions == 3 && image->depth < 1);
}

bool gl_locate_pixels(gl_context *c, const gl_client_image *image, bool packing, gl_layout *layout)
{
    *layout = (gl_layout){find_format(image->format), find_type(image->type)};
    RSTI_ASSERT(layout->format && layout->type);
    if (is_empty(image))
        return true;
    const bool from_list = !packing && c->list_depth > 0;
    const gl_pixel_store *store = packing ? &c->pack : from_list ? &without_gaps : &c->unpack;
    size_t start = 0;
    size_t end = 0;
    if (!measure(image, store, layout, &start, &end))
        return gl_error(c, GL_INVALID_OPERATION, "the pixels would lie beyond any memory");

    void *memory = (void *)image->pixels;
    const GLenum target = packing ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER;
    if (!from_list && !gl_pixel_memory(c, target, image->pixels, end, &memory))
        return false;
    const int unit = min_int(max_int(layout->type->size, 1), 4);
    if (memory != image->pixels && (uintptr_t)image->pixels % (uintptr_t)unit != 0) {
        return gl_error(c, GL_INVALID_OPERATION,
                        "the offset in the pixel buffer must be a multiple of %d, the type's size",
                        unit);
    }
    layout->first = memory ? (uint8_t *)memory + start : NULL;
    return true;
}

gl_layout gl_layout_from(const gl_layout *layout, int x, int y, int z)
{
    RSTI_ASSERT(layout->first && x >= 0 && y >= 0 && z >= 0);
    gl_layout part = *layout;
    part.first =
        layout_row(layout, y) + (size_t)z * part.image_stride + (size_t)x * part.pixel_size;
    if (layout->type->kind == ELEMENT_BIT) {
        const size_t bit = (size_t)layout->first_bit + (size_t)x;
        part.first += bit / 8;
        part.first_bit = (int)(bit % 8);
    }
    return part;
}

bool gl_layout_is(const gl_layout *layout, rst_format format, int width)
{
    const bool rows_overlap = layout->row_stride < (size_t)width * layout->pixel_size;
    const bool is_aligned = ((uintptr_t)layout->first | layout->row_stride) % 4 == 0;
    if (layout->swap_bytes || rows_overlap || !is_aligned)
        return false;
    for (size_t i = 0; i < sizeof shared_formats / sizeof *shared_formats; i++) {
        if (shared_formats[i].core == format && shared_formats[i].format == layout->format->name &&
            shared_formats[i].type == layout->type->name)
            return true;
    }
    return false;
}

bool gl_layout_has_bytes(const gl_layout *layout)
{
    const GLenum word = layout->swap_bytes ? GL_UNSIGNED_INT_8_8_8_8 : GL_UNSIGNED_INT_8_8_8_8_REV;
    return layout->format->name != GL_COLOR_INDEX &&
           (layout->type->name == GL_UNSIGNED_BYTE || layout->type->name == word);
}

static void copy_row(const gl_layout *to, const gl_layout *from, int y, size_t width)
{
    if (from->type->kind == ELEMENT_BIT) {
        for (size_t x = 0; x < width; x++)
            gl_encode_index(to, y, x, (int32_t)gl_decode_index(from, y, x));
        return;
    }
    uint8_t *row = layout_row(to, y);
    const uint8_t *source = layout_row(from, y);
    memcpy(row, source, to->row_stride);
    /* An element's size is a power of two, so this mask reverses the bytes within each. */
    const size_t mask = (size_t)min_int(from->type->size, 4) - 1;
    for (size_t i = 0; from->swap_bytes && i < to->row_stride; i++)
        row[i] = source[i ^ mask];
}

void *gl_copy_client_image(gl_context *c, const gl_client_image *image)
{
    gl_layout to = {find_format(image->format), find_type(image->type)};
    gl_layout from;
    if (!to.format || !to.type || mismatch(image->format, to.type) != GL_NO_ERROR ||
        !gl_locate_pixels(c, image, false, &from) || !from.first)
        return NULL;
    size_t start = 0;
    size_t size = 0;
    to.first = measure(image, &without_gaps, &to, &start, &size) ? calloc(1, size) : NULL;
    if (!to.first) {
        gl_out_of_memory(c);
        return NULL;
    }
    for (int z = 0; z < (image->dimensions == 3 ? image->depth : 1); z++) {
        const gl_layout to_slice = gl_layout_from(&to, 0, 0, z);
        const gl_layout from_slice = gl_layout_from(&from, 0, 0, z);
        for (int y = 0; y < image->height; y++)
            copy_row(&to_slice, &from_slice, y, (size_t)image->width);
    }
    return to.first;
}
