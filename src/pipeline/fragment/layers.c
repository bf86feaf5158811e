#include "pipeline/layers.h"

#include "pipeline/fragment/addresses.h"
#include "pipeline/fragment/over.h"

void start_layers(struct tile *tile, struct box area)
{
    struct layers *layers = tile->sorted;
    layers->area = area;
    layers->width = area.right - area.left + 1;
    layers->pixels = layers->width * (area.bottom - area.top + 1);
    layers->overflowed = false;
    layers->held_count = 0;
    memset(layers->counts, 0, (size_t)layers->pixels * sizeof *layers->counts);
}

void add_layer(struct tile *tile, const struct pipeline *pipeline, int i, vint fragments,
               const vint depths[])
{
    struct layers *layers = tile->sorted;
    const vmask present = vi_less(vi_splat(0), fragments & FRAGMENT_SAMPLES);
    const vint x = (fragments & (TILE - 1)) - layers->area.left;
    const vint y = (fragments >> TILE_BITS & (TILE - 1)) - layers->area.top;
    const struct addresses pixels = addresses_at(y * layers->width + x);
    const vint count = read_pixels(layers->counts, pixels);
    const vint slot = count * layers->pixels + pixels.pixel;
    const vmask fits = vi_less(slot, vi_splat(LAYER_SLOTS));
    layers->overflowed |= mask_any(mask_and_not(present, fits));
    if (!mask_any(present) || layers->overflowed)
        return;
    write_pixels(layers->counts, pixels, present, count + 1);

    const struct addresses slots = addresses_at(vi_select(fits, slot, vi_splat(0)));
    const struct layer_color color = premultiply(tile->batch.out[0].color, i);
    write_pixels(layers->red_green, slots, present, color.red_green);
    write_pixels(layers->blue_alpha, slots, present, color.blue_alpha);
    const rst_compare test = pipeline->state.depth_test;
    const bool reversed = test == RST_COMPARE_GREATER || test == RST_COMPARE_GEQUAL;
    for (int s = 0; s < tile->samples; s++) {
        const vint distance = reversed ? FLOAT_ONE_BITS - depths[s] : depths[s];
        write_pixels(layers->distances[s], slots, present,
                     vi_select(has_sample(fragments, s), distance, vi_splat(UNCOVERED)));
    }
}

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

/* Batcher's merge exchange, whose steps do not depend on the values, and so suit every lane. */
static void sort_layers(uint32_t (*layers)[4][WIDEST_VECTOR], int count)
{
    const int top = count > 1 ? 1 << (31 - __builtin_clz((unsigned)count - 1)) : 0;
    for (int bit = top; bit > 0; bit /= 2) {
        for (int span = 2 * top; span > bit; span /= 2) {
            const int gap = span == 2 * top ? bit : span - bit;
            const int wanted = span == 2 * top ? 0 : bit;
            for (int i = 0; i + gap < count; i++)
                if ((i & bit) == wanted)
                    order_pair(layers[i], layers[i + gap]);
        }
    }
}

static void composite_sample(struct layers *layers, int pixel, int sample, int deepest,
                             uint32_t *colors)
{
    const vint counts = vi_load(layers->counts + pixel);
    for (int n = 0; n < deepest; n++) {
        const int slot = n * layers->pixels + pixel;
        const vint distance = vi_load(layers->distances[sample] + slot);
        const vmask covered = vi_less(vi_splat(n), counts) & vi_less(vi_splat(UNCOVERED), distance);
        uint32_t(*to)[WIDEST_VECTOR] = layers->sorting[n];
        vi_store(to[DISTANCE], vi_select(covered, distance, vi_splat(UNCOVERED)));
        vi_store(to[ORDER], vi_splat(n));
        vi_store(to[RED_GREEN], vi_select(covered, vi_load(layers->red_green + slot), vi_splat(0)));
        vi_store(to[BLUE_ALPHA],
                 vi_select(covered, vi_load(layers->blue_alpha + slot), vi_splat(0)));
    }
    sort_layers(layers->sorting, deepest);
    vfloat levels[4];
    unpack_levels(vi_load(colors), levels);
    for (int n = 0; n < deepest; n++)
        put_over((struct layer_color){vi_load(layers->sorting[n][RED_GREEN]),
                                      vi_load(layers->sorting[n][BLUE_ALPHA])},
                 levels);
    vi_store(colors, vi_pack_bytes(levels));
}

void composite_layers(struct tile *tile)
{
    struct layers *layers = tile->sorted;
    for (int pixel = 0; pixel < layers->pixels; pixel += LANES) {
        const vint counts = vi_load(layers->counts + pixel);
        int deepest = 0;
        while (mask_any(vi_less(vi_splat(deepest), counts)))
            deepest++;
        const int in_tile = (layers->area.top + pixel / layers->width) * TILE + layers->area.left +
                            pixel % layers->width;
        for (int s = 0; deepest > 0 && s < tile->samples; s++)
            composite_sample(layers, pixel, s, deepest, sample_plane(tile->layers[0], s) + in_tile);
    }
    if (layers->held_count > 0)
        rsti_trace_report_layers(tile);
}
