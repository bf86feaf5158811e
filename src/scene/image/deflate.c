/* Filtered rows of a rendering are runs of zeros and small noise. Searching them for longer matches
 * takes most of a general compressor's time and seldom gains, so the coder here knows only runs of
 * zeros, which it finds a word at a time. Where a sample shows that matches do gain, as in line
 * drawings and patterns, libdeflate does the work. */
#include "image/deflate.h"

#include "image/huffman.h"

#include <libdeflate.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { WORD = 8, END_OF_BLOCK = 256, LONGEST_MATCH = 258, SHORTEST_MATCH = 3 };
enum { BLOCK_SIZE = 1 << 18, BLOCK_HEADER_SIZE = 154, ZLIB_ROOM = 2 + 4 + WORD };
/* A block's code comes from the first COUNTED bytes of every STRIDE. */
enum { COUNTED = 512, STRIDE = 4099 };
enum { PROBE_SIZE = 1 << 15, PROBES = 3, LIBDEFLATE_LEVEL = 1 };

typedef struct bit_writer {
    uint8_t *out;
    uint64_t bits;
    unsigned count;
} bit_writer;

/* At most 56 bits. Writes a whole word, of which only the finished bytes are kept. */
static inline void put_bits(bit_writer *writer, uint64_t bits, unsigned count)
{
    writer->bits |= bits << writer->count;
    writer->count += count;
    memcpy(writer->out, &writer->bits, WORD);
    writer->out += writer->count / 8;
    writer->bits >>= writer->count & ~7U;
    writer->count %= 8;
}

static inline void put_symbol(bit_writer *writer, const huffman_code *code, unsigned symbol)
{
    put_bits(writer, code->bits[symbol], code->lengths[symbol]);
}

static inline void put_four_bytes(bit_writer *writer, const huffman_code *code,
                                  const uint8_t *bytes)
{
    uint64_t bits = 0;
    for (int i = 3; i >= 0; i--)
        bits = bits << code->lengths[bytes[i]] | code->bits[bytes[i]];
    put_bits(writer, bits,
             (unsigned)code->lengths[bytes[0]] + code->lengths[bytes[1]] + code->lengths[bytes[2]] +
                 code->lengths[bytes[3]]);
}

typedef struct match_length {
    unsigned symbol, extra, extra_count;
} match_length;

static inline match_length encode_length(size_t length)
{
    if (length == LONGEST_MATCH)
        return (match_length){HUFFMAN_SYMBOLS - 1, 0, 0};
    const unsigned excess = (unsigned)length - SHORTEST_MATCH;
    const unsigned count = excess < 8 ? 0 : 29 - (unsigned)__builtin_clz(excess);
    return (match_length){END_OF_BLOCK + 1 + 4 * count + (excess >> count),
                          excess & ((1U << count) - 1), count};
}

static inline bool is_zero_word(const uint8_t *at)
{
    uint64_t word = 0;
    memcpy(&word, at, WORD);
    return word == 0;
}

/* Of a run that starts with a word of zeros. */
static inline size_t run_length(const uint8_t *start, const uint8_t *end)
{
    const uint8_t *at = start + WORD;
    while (end - at >= WORD && is_zero_word(at))
        at += WORD;
    while (at < end && *at == 0)
        at++;
    return (size_t)(at - start);
}

/* A zero, and then matches that repeat the byte before. Their distance is the one bit 0. */
static inline void put_run(bit_writer *writer, const huffman_code *code, size_t length)
{
    put_symbol(writer, code, 0);
    for (length--; length >= SHORTEST_MATCH;) {
        const size_t taken = length < LONGEST_MATCH ? length : LONGEST_MATCH;
        const match_length match = encode_length(taken);
        put_symbol(writer, code, match.symbol);
        put_bits(writer, match.extra, match.extra_count + 1);
        length -= taken;
    }
    for (; length > 0; length--)
        put_symbol(writer, code, 0);
}

static void count_symbols(const uint8_t *bytes, size_t size, uint32_t counts[HUFFMAN_SYMBOLS])
{
    for (size_t start = 0; start < size; start += STRIDE) {
        const uint8_t *end = bytes + (size - start < COUNTED ? size : start + COUNTED);
        for (const uint8_t *at = bytes + start; end - at >= WORD;) {
            if (is_zero_word(at)) {
                const size_t length = run_length(at, end);
                counts[0]++;
                counts[encode_length(length > LONGEST_MATCH ? LONGEST_MATCH : length - 1).symbol]++;
                at += length;
                continue;
            }
            for (int i = 0; i < WORD; i++)
                counts[*at++]++;
        }
    }
    /* A symbol that the sample missed counts as 1, and must stay rarer than those it met. */
    for (int symbol = 0; symbol < HUFFMAN_SYMBOLS; symbol++)
        counts[symbol] *= STRIDE / COUNTED;
}

/* The code lengths are themselves coded, here with four bits for each of 0 to 15. */
static void put_block_header(bit_writer *writer, const huffman_code *code, bool is_last)
{
    enum { DYNAMIC_CODES = 2, LENGTH_CODES = 19, REPEAT_CODES = 3, DISTANCES = 2 };
    put_bits(writer, is_last, 1);
    put_bits(writer, DYNAMIC_CODES, 2);
    put_bits(writer, HUFFMAN_SYMBOLS - (END_OF_BLOCK + 1), 5);
    put_bits(writer, DISTANCES - 1, 5);
    put_bits(writer, LENGTH_CODES - 4, 4);
    for (int i = 0; i < LENGTH_CODES; i++)
        put_bits(writer, i < REPEAT_CODES ? 0 : 4, 3);
    for (int i = 0; i < HUFFMAN_SYMBOLS + DISTANCES; i++)
        put_bits(writer, reverse_bits(i < HUFFMAN_SYMBOLS ? code->lengths[i] : 1, 4), 4);
}

static bit_writer put_block(bit_writer writer, const uint8_t *at, size_t size, bool is_last)
{
    uint32_t counts[HUFFMAN_SYMBOLS] = {0};
    count_symbols(at, size, counts);
    huffman_code code;
    rsti_huffman_build(counts, &code);
    put_block_header(&writer, &code, is_last);

    const uint8_t *end = at + size;
    while (end - at >= WORD) {
        if (is_zero_word(at)) {
            const size_t length = run_length(at, end);
            put_run(&writer, &code, length);
            at += length;
        } else {
            put_four_bytes(&writer, &code, at);
            put_four_bytes(&writer, &code, at + 4);
            at += WORD;
        }
    }
    while (at < end)
        put_symbol(&writer, &code, *at++);
    put_symbol(&writer, &code, END_OF_BLOCK);
    return writer;
}

/* A code from a sample may give every byte the longest length. */
static size_t room_for_runs(size_t size)
{
    return (size / 8 + 1) * HUFFMAN_LONGEST + (size / BLOCK_SIZE + 1) * (BLOCK_HEADER_SIZE + WORD) +
           ZLIB_ROOM;
}

static size_t compress_runs(const uint8_t *bytes, size_t size, uint8_t *out)
{
    const unsigned zlib_header = 0x0178;
    bit_writer writer = {out};
    put_bits(&writer, zlib_header, 16);
    for (size_t at = 0; at < size; at += BLOCK_SIZE) {
        const bool is_last = size - at <= BLOCK_SIZE;
        writer = put_block(writer, bytes + at, is_last ? size - at : BLOCK_SIZE, is_last);
    }
    put_bits(&writer, 0, (8 - writer.count) % 8);
    put_bits(&writer, __builtin_bswap32(libdeflate_adler32(1, bytes, size)), 32);
    return (size_t)(writer.out - out);
}

/* Whether libdeflate saves over a quarter on a few pieces. `out` has `room` for the whole. */
static bool matches_gain(struct libdeflate_compressor *compressor, const uint8_t *rows, size_t size,
                         uint8_t *out, size_t room)
{
    size_t with_runs = 0;
    size_t with_matches = 0;
    for (size_t i = 1; i <= PROBES; i++) {
        const uint8_t *piece = rows + (size - PROBE_SIZE) / (PROBES + 1) * i;
        with_runs += compress_runs(piece, PROBE_SIZE, out) - BLOCK_HEADER_SIZE;
        with_matches += libdeflate_zlib_compress(compressor, piece, PROBE_SIZE, out, room);
    }
    return 4 * with_matches < 3 * with_runs;
}

uint8_t *rsti_deflate_rows(const uint8_t *rows, size_t size, size_t *compressed_size)
{
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(LIBDEFLATE_LEVEL);
    if (!compressor)
        return NULL;
    const size_t bound = libdeflate_zlib_compress_bound(compressor, size);
    const size_t room = bound > room_for_runs(size) ? bound : room_for_runs(size);
    uint8_t *out = malloc(room);
    if (out) {
        const bool is_small = size <= PROBES * PROBE_SIZE;
        const bool runs_suffice = !is_small && !matches_gain(compressor, rows, size, out, room);
        *compressed_size = runs_suffice ? compress_runs(rows, size, out) : bound + 1;
        if (*compressed_size > bound)
            *compressed_size = libdeflate_zlib_compress(compressor, rows, size, out, room);
    }
    libdeflate_free_compressor(compressor);
    return out;
}
