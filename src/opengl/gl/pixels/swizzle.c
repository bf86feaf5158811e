/* Putting a pixel's components in another order, as floats or as bytes. Programs upload and read
 * RGB, RGBA and BGRA bytes every frame, so those go a word at a time. */
#include "gl/pixels/part.h"

static bool changes_nothing(gl_swizzle swizzle, size_t from_size, size_t to_size)
{
    return from_size == to_size && memcmp(swizzle.from, (uint8_t[]){0, 1, 2, 3}, to_size) == 0;
}

static inline void swizzle_pixel(gl_swizzle swizzle, const float *from, size_t from_size, float *to,
                                 size_t to_size)
{
    float sources[] = {[FROM_ZERO] = 0, [FROM_ONE] = 1};
    for (size_t k = 0; k < 4; k++)
        sources[k] = k < from_size ? from[k] : 0;
    for (size_t k = 0; k < 4; k++) {
        if (k < to_size)
            to[k] = sources[swizzle.from[k]];
    }
}

/* From the last pixel to the first, since they grow. */
void gl_spread_components(gl_swizzle swizzle, size_t components, float *values, size_t count)
{
    if (changes_nothing(swizzle, components, 4))
        return;
    for (size_t i = count; i-- > 0;)
        swizzle_pixel(swizzle, values + i * components, components, values + 4 * i, 4);
}

void gl_swizzle_colors(gl_swizzle swizzle, float *colors, size_t count)
{
    gl_spread_components(swizzle, 4, colors, count);
}

const float *gl_gather_components(gl_swizzle swizzle, size_t components, const float *colors,
                                  size_t count, float *room)
{
    if (changes_nothing(swizzle, 4, components))
        return colors;
    for (size_t i = 0; i < count; i++)
        swizzle_pixel(swizzle, colors + 4 * i, 4, room + i * components, components);
    return room;
}

static void swizzle_singly(gl_swizzle swizzle, const uint8_t *from, size_t from_size, uint8_t *to,
                           size_t to_size, size_t count)
{
    for (size_t k = 0; k < to_size; k++) {
        const size_t source = swizzle.from[k];
        if (source < FROM_ZERO) {
            for (size_t i = 0; i < count; i++)
                to[i * to_size + k] = from[i * from_size + source];
        } else {
            for (size_t i = 0; i < count; i++)
                to[i * to_size + k] = source == FROM_ONE ? UINT8_MAX : 0;
        }
    }
}

/* For a luminance or an alpha, as videos and fonts have. */
static void spread_bytes(gl_swizzle swizzle, const uint8_t *restrict from, uint8_t *restrict to,
                         size_t count)
{
    uint32_t copies = 0;
    uint32_t ones = 0;
    for (int k = 0; k < 4; k++) {
        copies |= swizzle.from[k] == 0 ? 0xffU << 8 * k : 0;
        ones |= swizzle.from[k] == FROM_ONE ? 0xffU << 8 * k : 0;
    }
    for (size_t i = 0; i < count; i++) {
        const uint32_t word = (from[i] * 0x01010101U & copies) | ones;
        memcpy(to + 4 * i, &word, sizeof word);
    }
}

/* It reads and writes four bytes for each pixel, even one of three. Inlined with constant sizes, so
 * that each pair gets a loop of its own. */
__attribute__((always_inline)) static inline void
copy_words(const uint8_t *restrict from, size_t from_size, uint8_t *restrict to, size_t to_size,
           size_t count, bool swaps_red_and_blue, uint32_t alpha)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t word = 0;
        memcpy(&word, from + i * from_size, sizeof word);
        if (swaps_red_and_blue)
            word = (word & 0xff00ff00) | (word & 0xff) << 16 | (word >> 16 & 0xff);
        word |= alpha;
        memcpy(to + i * to_size, &word, sizeof word);
    }
}

void gl_swizzle_bytes(gl_swizzle swizzle, const uint8_t *from, size_t from_size, uint8_t *to,
                      size_t to_size, size_t count)
{
    if (from_size == 1 && to_size == 4) {
        spread_bytes(swizzle, from, to, count);
        return;
    }
    const uint8_t *source = swizzle.from;
    const bool keeps = source[0] == 0 && source[1] == 1 && source[2] == 2;
    const bool swaps = source[0] == 2 && source[1] == 1 && source[2] == 0;
    const bool plain_alpha = to_size == 3 || source[3] == 3 || source[3] == FROM_ONE;
    size_t done = 0;
    if (count > 0 && from_size + to_size >= 7 && (keeps || swaps) && plain_alpha) {
        const uint32_t alpha = source[3] == FROM_ONE ? 0xff000000 : 0;
        done = count - 1; /* the last pixel may have no fourth byte */
        if (from_size == 3)
            copy_words(from, 3, to, 4, done, swaps, alpha);
        else if (to_size == 3)
            copy_words(from, 4, to, 3, done, swaps, 0);
        else
            copy_words(from, 4, to, 4, done, swaps, alpha);
    }
    swizzle_singly(swizzle, from + done * from_size, from_size, to + done * to_size, to_size,
                   count - done);
}
