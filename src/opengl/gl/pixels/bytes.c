/* The quick way between formats whose components are bytes. Programs upload and read RGB, RGBA and
 * BGRA pictures every frame, so those go a word at a time. */
#include "gl/pixels/part.h"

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
