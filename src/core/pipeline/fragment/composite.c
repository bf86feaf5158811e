/* A tile's layers go over its colour, sample by sample, from the farthest to the nearest. Of two
 * at one distance, the one drawn first goes first. */
#include "pipeline/layers.h"

/* Up to this many layers are searched for the next. More are sorted. */
enum { FEW_LAYERS = 12 };

enum { DISTANCE, ORDER, RED_GREEN, BLUE_ALPHA };

/* In each lane, leaves in `first` the layer that is to be composited first. */
INLINE void order_pair(uint32_t first[4][WIDEST_VECTOR], uint32_t second[4][WIDEST_VECTOR])
{
    const vint distance[2] = {vi_load(first[DISTANCE]), vi_load(second[DISTANCE])};
    const vmask swap = vi_less(distance[0], distance[1]) |
                       (vi_equal(distance[0], distance[1]) &
                        vi_less(vi_load(second[ORDER]), vi_load(first[ORDER])));
    UNROLL
    for (int k = 0; k < 4; k++) {
        const vint a = vi_load(first[k]);
        const vint b = vi_load(second[k]);
        vi_store(first[k], vi_select(swap, b, a));
        vi_store(second[k], vi_select(swap, a, b));
    }
}

/* Batcher's merge exchange (Knuth, The Art of Computer Programming, 5.2.2, Algorithm M). Which
 * pairs it compares does not depend on the values, so each lane can sort a pixel of its own. */
static void sort_layers(uint32_t (*layers)[4][WIDEST_VECTOR], int count)
{
    const int top = count > 1 ? 1 << (31 - __builtin_clz((unsigned)count - 1)) : 0;
    for (int bit = top; bit > 0; bit /= 2) {
        for (int reach = 2 * top; reach > bit; reach /= 2) {
            const int gap = reach == 2 * top ? bit : reach - bit;
            const int wanted = reach == 2 * top ? 0 : bit;
            for (int i = 0; i + gap < count; i++)
                if ((i & bit) == wanted)
                    order_pair(layers[i], layers[i + gap]);
        }
    }
}

static void composite_many(struct layers *layers, int pixel, int sample, int deepest,
                           uint32_t *colors)
{
    RSTI_ASSERT(deepest <= RST_MAX_LAYERS);
    const vint counts = vi_load(layers->counts + pixel);
    for (int n = 0; n < deepest; n++) {
        const int entry = n * layers->pitch + pixel;
        const vint distance = vi_load(layers->distances[sample] + entry);
        const vmask covered = vi_less(vi_splat(n), counts) & vi_less(vi_splat(UNCOVERED), distance);
        uint32_t(*to)[WIDEST_VECTOR] = layers->sorting[n];
        vi_store(to[DISTANCE], vi_select(covered, distance, vi_splat(UNCOVERED)));
        vi_store(to[ORDER], vi_splat(n));
        vi_store(to[RED_GREEN],
                 vi_select(covered, vi_load(layers->red_green + entry), vi_splat(0)));
        vi_store(to[BLUE_ALPHA],
                 vi_select(covered, vi_load(layers->blue_alpha + entry), vi_splat(0)));
    }
    sort_layers(layers->sorting, deepest);
    vfloat bytes[4];
    unpack_bytes(vi_load(colors), bytes);
    for (int n = 0; n < deepest; n++)
        put_over((struct layer_color){vi_load(layers->sorting[n][RED_GREEN]),
                                      vi_load(layers->sorting[n][BLUE_ALPHA])},
                 bytes);
    vi_store(colors, vi_pack_bytes(bytes));
}

/* Selection instead of sorting: each turn composites every lane's farthest remaining layer. Many of
 * a pixel's layers come from neighbouring triangles that miss this sample, so it takes fewer turns
 * than there are layers. */
static void composite_few(const struct layers *layers, int pixel, int sample, int deepest,
                          uint32_t *colors)
{
    RSTI_ASSERT(deepest <= FEW_LAYERS);
    const vint counts = vi_load(layers->counts + pixel);
    const vint uncovered = vi_splat(UNCOVERED);
    vint distances[FEW_LAYERS];
    vint farthest = uncovered;
    for (int n = 0; n < deepest; n++) {
        distances[n] = vi_select(
            vi_less(vi_splat(n), counts),
            vi_load(layers->distances[sample] + (ptrdiff_t)n * layers->pitch + pixel), uncovered);
        farthest = vi_max(farthest, distances[n]);
    }
    vfloat bytes[4];
    unpack_bytes(vi_load(colors), bytes);
    for (vmask sought; mask_any(sought = vi_less(uncovered, farthest));) {
        struct layer_color color = {0};
        vint next = uncovered;
        for (int n = 0; n < deepest; n++) {
            const int entry = n * layers->pitch + pixel;
            const vmask found = sought & vi_equal(distances[n], farthest);
            color.red_green = vi_select(found, vi_load(layers->red_green + entry), color.red_green);
            color.blue_alpha =
                vi_select(found, vi_load(layers->blue_alpha + entry), color.blue_alpha);
            distances[n] = vi_select(found, uncovered, distances[n]);
            next = vi_max(next, distances[n]);
            sought = mask_and_not(sought, found);
        }
        put_over(color, bytes);
        farthest = next;
    }
    vi_store(colors, vi_pack_bytes(bytes));
}

void composite_layers(struct tile *tile)
{
    RSTI_ASSERT(!tile->sorted->overflowed);
    struct layers *layers = tile->sorted;
    for (int pixel = 0; pixel < layers->pixels; pixel += LANES) {
        const vint counts = vi_load(layers->counts + pixel);
        int deepest = 0;
        while (mask_any(vi_less(vi_splat(deepest), counts)))
            deepest++;
        if (deepest == 0)
            continue;
        RSTI_ASSERT((deepest - 1) * layers->pitch + pixel + LANES <= LAYER_WORDS);
        const int in_tile = (layers->area.top + pixel / layers->width) * TILE + layers->area.left +
                            pixel % layers->width;
        for (int s = 0; s < tile->samples; s++) {
            uint32_t *colors = tile_sheet(tile, 0, s) + in_tile;
            if (deepest <= FEW_LAYERS)
                composite_few(layers, pixel, s, deepest, colors);
            else
                composite_many(layers, pixel, s, deepest, colors);
        }
    }
    if (layers->held_count > 0)
        rsti_trace_report_layers(tile);
}
