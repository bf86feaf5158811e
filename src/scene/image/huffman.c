#include "image/huffman.h"

enum { NODES = 2 * HUFFMAN_SYMBOLS - 1 };

static void sort_by_count(const uint32_t *counts, int *symbols)
{
    for (int symbol = 0; symbol < HUFFMAN_SYMBOLS; symbol++) {
        int at = symbol;
        for (; at > 0 && counts[symbols[at - 1]] > counts[symbol]; at--)
            symbols[at] = symbols[at - 1];
        symbols[at] = symbol;
    }
}

/* Huffman's method, with no weight below `least`. The leaves come in order and so do the joined
 * nodes, so the lightest is always at the head of one or the other. Returns the greatest length. */
static int find_lengths(const uint32_t *counts, const int *symbols, uint32_t least,
                        uint8_t *lengths)
{
    uint32_t weights[NODES] = {0};
    int parents[NODES];
    for (int i = 0; i < HUFFMAN_SYMBOLS; i++)
        weights[i] = counts[symbols[i]] > least ? counts[symbols[i]] : least;
    for (int node = HUFFMAN_SYMBOLS, leaf = 0, joined = node; node < NODES; node++) {
        for (int side = 0; side < 2; side++) {
            const int child =
                joined == node || (leaf < HUFFMAN_SYMBOLS && weights[leaf] <= weights[joined])
                    ? leaf++
                    : joined++;
            weights[node] += weights[child];
            parents[child] = node;
        }
    }
    uint8_t depths[NODES] = {0};
    int longest = 0;
    for (int node = NODES - 2; node >= 0; node--) {
        depths[node] = (uint8_t)(depths[parents[node]] + 1);
        longest = depths[node] > longest ? depths[node] : longest;
        if (node < HUFFMAN_SYMBOLS)
            lengths[symbols[node]] = depths[node];
    }
    return longest;
}

void rsti_huffman_build(const uint32_t counts[HUFFMAN_SYMBOLS], huffman_code *code)
{
    int symbols[HUFFMAN_SYMBOLS];
    sort_by_count(counts, symbols);
    /* Making the rarest symbols less rare shortens the longest codes. */
    uint32_t least = 1;
    while (find_lengths(counts, symbols, least, code->lengths) > HUFFMAN_LONGEST)
        least *= 2;

    uint32_t next[HUFFMAN_LONGEST + 2] = {0};
    for (int symbol = 0; symbol < HUFFMAN_SYMBOLS; symbol++)
        next[code->lengths[symbol] + 1]++;
    for (int length = 1; length <= HUFFMAN_LONGEST; length++)
        next[length] = (next[length - 1] + next[length]) << 1;
    for (int symbol = 0; symbol < HUFFMAN_SYMBOLS; symbol++) {
        const int length = code->lengths[symbol];
        code->bits[symbol] = (uint16_t)reverse_bits(next[length]++, length);
    }
}
