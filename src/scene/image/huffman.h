/* Deflate's prefix codes (RFC 1951). */
#ifndef RASTRUM_IMAGE_HUFFMAN_H
#define RASTRUM_IMAGE_HUFFMAN_H

#include <stddef.h>
#include <stdint.h>

enum { HUFFMAN_SYMBOLS = 286, HUFFMAN_LONGEST = 14 };

typedef struct huffman_code {
    uint16_t bits[HUFFMAN_SYMBOLS]; /* the first to be written is the lowest */
    uint8_t lengths[HUFFMAN_SYMBOLS];
} huffman_code;

/* Every symbol gets a code, even with a count of 0. The counts total less than 2^31. */
void rsti_huffman_build(const uint32_t counts[HUFFMAN_SYMBOLS], huffman_code *code);

static inline uint32_t reverse_bits(uint32_t bits, int count)
{
    uint32_t reversed = 0;
    for (int i = 0; i < count; i++, bits >>= 1)
        reversed = reversed << 1 | (bits & 1);
    return reversed;
}

#endif
