/* The numbers in the program's memory, of any type and at any alignment, to and from floats.
 *
 * A signed integer is the fraction c / (2^(b - 1) - 1), as in Mesa and in OpenGL since 4.2. The
 * older (2c + 1) / (2^b - 1) has no zero, so black would not stay black. */
#include "gl/pixels/part.h"

#include "platform/half.h"

enum { GREATEST_DEPTH_24 = 0xffffff };

/* Every CPU that Rastrum runs on has the lowest byte first. */
static inline uint32_t load_word(const uint8_t *at, int size, bool swap_bytes)
{
    if (size == 1)
        return *at;
    if (size == 2) {
        uint16_t word = 0;
        memcpy(&word, at, sizeof word);
        return swap_bytes ? __builtin_bswap16(word) : word;
    }
    uint32_t word = 0;
    memcpy(&word, at, sizeof word);
    return swap_bytes ? __builtin_bswap32(word) : word;
}

static inline void store_word(uint8_t *at, int size, bool swap_bytes, uint32_t word)
{
    if (swap_bytes)
        word = __builtin_bswap32(word) >> (32 - 8 * size);
    if (size == 1)
        *at = (uint8_t)word;
    else if (size == 2)
        memcpy(at, &word, 2);
    else
        memcpy(at, &word, 4);
}

static inline float float_from_word(uint32_t word, int size)
{
    float value = 0;
    memcpy(&value, &word, sizeof value);
    return size == 2 ? half_to_float((uint16_t)word) : value;
}

static inline uint32_t word_from_float(float value, int size)
{
    uint32_t word = 0;
    memcpy(&word, &value, sizeof word);
    return size == 2 ? half_from_float(value) : word;
}

/* Of an integer type. */
static inline uint32_t greatest_of(const struct gl_client_type *type)
{
    return UINT32_MAX >> (32 - 8 * type->size + (type->kind == ELEMENT_SIGNED));
}

static inline double integer_from_word(const struct gl_client_type *type, uint32_t word)
{
    const double greatest = greatest_of(type);
    return word > greatest ? word - 2 * (greatest + 1) : word;
}

static inline uint32_t round_fraction(float value, uint32_t greatest)
{
    return (uint32_t)((double)saturate(value) * greatest + 0.5);
}

void gl_decode_fractions(const gl_layout *from, int y, size_t count, float *values)
{
    const struct gl_client_type type = *from->type;
    const bool swaps = from->swap_bytes;
    const size_t size = (size_t)type.size;
    const uint8_t *row = layout_row(from, y);
    if (type.name == GL_UNSIGNED_BYTE) {
        for (size_t i = 0; i < count; i++)
            values[i] = gl_normalize_GLubyte(row[i]);
    } else if (type.name == GL_FLOAT && !swaps) {
        memcpy(values, row, count * sizeof *values);
    } else if (type.kind == ELEMENT_FLOAT) {
        for (size_t i = 0; i < count; i++)
            values[i] = float_from_word(load_word(row + i * size, type.size, swaps), type.size);
    } else {
        for (size_t i = 0; i < count; i++) {
            const uint32_t word = load_word(row + i * size, type.size, swaps);
            const float value = (float)(integer_from_word(&type, word) / greatest_of(&type));
            values[i] = value < -1 ? -1 : value;
        }
    }
}

void gl_encode_fractions(const gl_layout *to, int y, size_t count, const float *values)
{
    const struct gl_client_type type = *to->type;
    const bool swaps = to->swap_bytes;
    const size_t size = (size_t)type.size;
    uint8_t *row = layout_row(to, y);
    if (type.name == GL_UNSIGNED_BYTE) {
        for (size_t i = 0; i < count; i++)
            row[i] = byte_from_fraction(values[i]);
    } else if (type.name == GL_FLOAT && !swaps) {
        memcpy(row, values, count * sizeof *values);
    } else if (type.kind == ELEMENT_FLOAT) {
        for (size_t i = 0; i < count; i++)
            store_word(row + i * size, type.size, swaps, word_from_float(values[i], type.size));
    } else {
        const uint32_t greatest = greatest_of(&type);
        for (size_t i = 0; i < count; i++) {
            const uint32_t word = type.kind == ELEMENT_SIGNED && values[i] < 0
                                      ? 0 - round_fraction(-values[i], greatest)
                                      : round_fraction(values[i], greatest);
            store_word(row + i * size, type.size, swaps, word);
        }
    }
}

/* Where a packed type has each component. */
struct fields {
    int shift[4];
    uint32_t greatest[4];
};

static struct fields fields_of(const struct gl_client_type *type)
{
    struct fields fields = {0};
    for (int k = 0, before = 0; k < 4 && type->bits[k]; before += type->bits[k++]) {
        fields.shift[k] = type->reversed ? before : 8 * type->size - before - type->bits[k];
        fields.greatest[k] = (1U << type->bits[k]) - 1;
    }
    return fields;
}

void gl_decode_colors(const gl_layout *from, int y, size_t count, float *colors)
{
    const size_t components = (size_t)from->format->components;
    if (from->type->kind != ELEMENT_PACKED) {
        gl_decode_fractions(from, y, count * components, colors);
        gl_spread_components(from->format->to_color, components, colors, count);
        return;
    }
    const struct fields fields = fields_of(from->type);
    const uint8_t *pixel = layout_row(from, y);
    for (size_t i = 0; i < count; i++, pixel += from->pixel_size) {
        const uint32_t word = load_word(pixel, from->type->size, from->swap_bytes);
        colors[4 * i + ALPHA] = 1;
        for (size_t k = 0; k < components; k++) {
            const uint32_t field = (word >> fields.shift[k]) & fields.greatest[k];
            colors[4 * i + k] = (float)field / (float)fields.greatest[k];
        }
    }
    if (components == 4)
        gl_swizzle_colors(from->format->to_color, colors, count);
}

void gl_encode_colors(const gl_layout *to, int y, size_t count, float *colors)
{
    const size_t components = (size_t)to->format->components;
    const float *values =
        gl_gather_components(to->format->from_color, components, colors, count, colors);
    if (to->type->kind != ELEMENT_PACKED) {
        gl_encode_fractions(to, y, count * components, values);
        return;
    }
    const struct fields fields = fields_of(to->type);
    uint8_t *pixel = layout_row(to, y);
    for (size_t i = 0; i < count; i++, pixel += to->pixel_size) {
        uint32_t word = 0;
        for (size_t k = 0; k < components; k++)
            word |= round_fraction(*values++, fields.greatest[k]) << fields.shift[k];
        store_word(pixel, to->type->size, to->swap_bytes, word);
    }
}

void gl_decode_depths(const gl_layout *from, int y, size_t count, float *depths)
{
    if (from->type->kind != ELEMENT_DEPTH_STENCIL) {
        gl_decode_fractions(from, y, count, depths);
        return;
    }
    const uint8_t *pixel = layout_row(from, y);
    for (size_t i = 0; i < count; i++, pixel += from->pixel_size) {
        const uint32_t word = load_word(pixel, 4, from->swap_bytes);
        depths[i] = from->type->size == 4 ? (float)(word >> 8) / GREATEST_DEPTH_24
                                          : float_from_word(word, 4);
    }
}

/* A stencil index that shares the pixel is written afterwards. */
void gl_encode_depths(const gl_layout *to, int y, size_t count, const float *depths)
{
    if (to->type->kind != ELEMENT_DEPTH_STENCIL) {
        gl_encode_fractions(to, y, count, depths);
        return;
    }
    uint8_t *pixel = layout_row(to, y);
    for (size_t i = 0; i < count; i++, pixel += to->pixel_size) {
        const uint32_t word = to->type->size == 4
                                  ? round_fraction(depths[i], GREATEST_DEPTH_24) << 8
                                  : word_from_float(depths[i], 4);
        store_word(pixel, 4, to->swap_bytes, word);
    }
}

/* The byte of a bitmap that holds a pixel, and that pixel's bit in it. */
static uint8_t *find_bit(const gl_layout *layout, int y, size_t x, unsigned *mask)
{
    const size_t bit = (size_t)layout->first_bit + x;
    *mask = layout->lsb_first ? 1U << bit % 8 : 0x80U >> bit % 8;
    return layout_row(layout, y) + bit / 8;
}

double gl_decode_index(const gl_layout *from, int y, size_t x)
{
    const struct gl_client_type *type = from->type;
    if (type->kind == ELEMENT_BIT) {
        unsigned mask = 0;
        const uint8_t *byte = find_bit(from, y, x, &mask);
        return (*byte & mask) != 0;
    }
    const uint8_t *pixel = layout_row(from, y) + x * from->pixel_size;
    if (type->kind == ELEMENT_DEPTH_STENCIL)
        return load_word(pixel + type->size - 4, 4, from->swap_bytes) & UINT8_MAX;
    const uint32_t word = load_word(pixel, type->size, from->swap_bytes);
    return type->kind == ELEMENT_FLOAT ? float_from_word(word, type->size)
                                       : integer_from_word(type, word);
}

/* An integer keeps the bits that table 4.6 names. */
void gl_encode_index(const gl_layout *to, int y, size_t x, int32_t index)
{
    const struct gl_client_type *type = to->type;
    if (type->kind == ELEMENT_BIT) {
        unsigned mask = 0;
        uint8_t *byte = find_bit(to, y, x, &mask);
        *byte = (uint8_t)(index & 1 ? *byte | mask : *byte & ~mask);
        return;
    }
    uint8_t *pixel = layout_row(to, y) + x * to->pixel_size;
    if (type->kind == ELEMENT_DEPTH_STENCIL) {
        const uint32_t depth = type->size == 4 ? load_word(pixel, 4, to->swap_bytes) : 0;
        store_word(pixel + type->size - 4, 4, to->swap_bytes, depth | (uint8_t)index);
        return;
    }
    const uint32_t word = type->kind == ELEMENT_FLOAT ? word_from_float((float)index, type->size)
                                                      : (uint32_t)index & greatest_of(type);
    store_word(pixel, type->size, to->swap_bytes, word);
}
