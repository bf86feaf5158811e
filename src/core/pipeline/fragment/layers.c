/* Shaded fragments of sorted draws go into the layers. Each pixel counts those that it has, and the
 * next takes the layer of that number. */
#include "pipeline/layers.h"

#include "pipeline/fragment/fragments.h"

void start_layers(struct tile *tile, struct box area)
{
    RSTI_ASSERT(box_within_tile(area) && area.left <= area.right && area.top <= area.bottom);
    RSTI_ASSERT(area.left % WIDEST_VECTOR == 0 && (area.right + 1) % WIDEST_VECTOR == 0);
    struct layers *layers = tile->sorted;
    layers->area = area;
    layers->width = area.right - area.left + 1;
    layers->pixels = layers->width * (area.bottom - area.top + 1);
    layers->pitch = layers->pixels + (layers->pixels >= 1024 ? WIDEST_VECTOR : 0);
    layers->overflowed = false;
    layers->held_count = 0;
    memset(layers->counts, 0, (size_t)layers->pixels * sizeof *layers->counts);
}

INLINE vint pixels_in_area(const struct layers *layers, vint fragments)
{
    const vint x = fragment_x(fragments) - layers->area.left;
    const vint y = fragment_y(fragments) - layers->area.top;
    RSTI_ASSERT(vi_between(x, 0, layers->width - 1) &&
                vi_between(y, 0, layers->area.bottom - layers->area.top));
    return y * layers->width + x;
}

void add_layer(struct tile *tile, const struct pipeline *pipeline, int i, vint fragments,
               const vint depths[])
{
    RSTI_ASSERT(i % LANES == 0 && int_below(i, RST_BATCH) && are_apart(fragments));
    struct layers *layers = tile->sorted;
    const vmask present = has_any_sample(fragments);
    const struct addresses pixels = addresses_at(pixels_in_area(layers, fragments));
    const vint count = read_pixels(layers->counts, pixels);
    const vint entry = count * layers->pitch + pixels.pixel;
    const vmask fits = vi_less(entry, vi_splat(LAYER_ENTRIES));
    layers->overflowed |= mask_any(mask_and_not(present, fits));
    if (!mask_any(present) || layers->overflowed)
        return;
    write_pixels(layers->counts, pixels, present, count + 1);

    const struct addresses entries = addresses_at(vi_select(fits, entry, vi_splat(0)));
    const struct layer_color color = premultiply(tile->batch.out[0].color, i);
    write_pixels(layers->red_green, entries, present, color.red_green);
    write_pixels(layers->blue_alpha, entries, present, color.blue_alpha);
    const rst_compare test = pipeline->state.depth_test;
    const bool reversed = test == RST_COMPARE_GREATER || test == RST_COMPARE_GEQUAL;
    for (int s = 0; s < tile->samples; s++) {
        RSTI_ASSERT(vi_between(depths[s], 0, FLOAT_ONE_BITS));
        const vint distance = reversed ? FLOAT_ONE_BITS - depths[s] : depths[s];
        write_pixels(layers->distances[s], entries, present,
                     vi_select(has_sample(fragments, s), distance, vi_splat(UNCOVERED)));
    }
}

/* A vector of fragments as the layers keep them. */
struct kept {
    uint32_t pixel[LANES], red_green[LANES], blue_alpha[LANES], distances[MAX_SAMPLES][LANES];
};

/* Keeps `count` of them from `lane` on: one, or a whole vector that lies side by side in one layer.
 */
INLINE void keep_in_layers(struct layers *layers, const struct kept *from, int lane, int count,
                           int samples)
{
    RSTI_ASSERT(lane + count <= LANES && (int)from->pixel[lane] + count <= layers->pixels);
    uint32_t *layer = layers->counts + from->pixel[lane];
    const uint32_t entry = *layer * (uint32_t)layers->pitch + from->pixel[lane];
    if (entry + (uint32_t)count > LAYER_ENTRIES) {
        layers->overflowed = true;
        return;
    }
    const size_t size = (size_t)count * sizeof *layer;
    for (int i = 0; i < count; i++)
        layer[i]++;
    memcpy(layers->red_green + entry, from->red_green + lane, size);
    memcpy(layers->blue_alpha + entry, from->blue_alpha + lane, size);
    UNROLL
    for (int s = 0; s < samples; s++)
        memcpy(layers->distances[s] + entry, from->distances[s] + lane, size);
}

INLINE void add_batch(struct tile *tile, const uint32_t *fragments, int count, int samples)
{
    struct layers *layers = tile->sorted;
    for (int i = 0; i < count; i += LANES) {
        const vint some = vi_load(fragments + i);
        const struct depth_planes planes = depth_planes_of(tile, some);
        const struct layer_color color = premultiply(tile->batch.out[0].color, i);
        const struct addresses pixels = addresses_at(pixels_in_area(layers, some));
        struct kept kept;
        vi_store(kept.pixel, pixels.pixel);
        vi_store(kept.red_green, color.red_green);
        vi_store(kept.blue_alpha, color.blue_alpha);
        UNROLL
        for (int s = 0; s < samples; s++) {
            const vint depth = (vint)vf_saturate(depth_of_sample(&planes, samples, s));
            vi_store(kept.distances[s], vi_select(has_sample(some, s), depth, vi_splat(UNCOVERED)));
        }
        const vmask present = has_any_sample(some);
        const uint32_t *counts = layers->counts + pixels.first;
        if (pixels.adjacent &&
            mask_every(present & vi_equal(vi_load(counts), vi_splat((int32_t)*counts)))) {
            keep_in_layers(layers, &kept, 0, LANES, samples);
            continue;
        }
        for (unsigned left = mask_bits(present); left; left &= left - 1)
            keep_in_layers(layers, &kept, __builtin_ctz(left), 1, samples);
    }
}

void add_layers(struct tile *tile, const uint32_t *fragments, int count)
{
    RSTI_ASSERT(int_between(count, 1, RST_BATCH));
    if (tile->samples == 1)
        add_batch(tile, fragments, count, 1);
    else
        add_batch(tile, fragments, count, MAX_SAMPLES);
}
