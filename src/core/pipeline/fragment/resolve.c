/* A tile's way in from the framebuffer and out again, with the mean of its samples. */
#include "pipeline/depth_texture.h"
#include "pipeline/tile.h"
#include "platform/image.h"
#include "texture/color.h"

/* The part of a tile that is inside the picture. */
struct window {
    char *corner;
    size_t stride;
    int width, height;
};

static struct window window_on(const struct tile *tile, int target)
{
    const rst_image *image = &tile->pass->framebuffer->images[target];
    return (struct window){image_pixel(image, tile->x, tile->y), image->stride,
                           min_int(TILE, image->width - tile->x),
                           min_int(TILE, image->height - tile->y)};
}

/* Rows `pitch` words apart. Whole cache lines are streamed, which saves reading them first. */
static void write_rows(struct window to, const uint32_t *rows, int pitch)
{
    const bool whole_lines =
        to.width == TILE && ((uintptr_t)to.corner | to.stride) % CACHE_LINE == 0;
    for (int y = 0; y < to.height; y++, rows += pitch, to.corner += to.stride) {
        if (!whole_lines) {
            memcpy(to.corner, rows, (size_t)to.width * 4);
            continue;
        }
        UNROLL
        for (int x = 0; x < TILE; x += LANES)
            vi_stream(to.corner + (ptrdiff_t)x * 4, vi_load(rows + x));
    }
    finish_streaming();
}

static void read_rows(struct window from, uint32_t *rows)
{
    for (int y = 0; y < from.height; y++, rows += TILE, from.corner += from.stride)
        memcpy(rows, from.corner, (size_t)from.width * 4);
}

static void open_layer(struct tile *tile, int layer, unsigned flags)
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    const bool held = flags >> layer & 1;
    const bool stored = held || (layers_to_keep(tile->pass) >> layer & 1);
    uint32_t *planes =
        stored ? stored_planes(framebuffer, layer, tile->index) : tile->scratch[layer];
    tile->layers[layer] = planes;
    for (int s = 0; s < tile->samples && !held; s++)
        if (layer >= LAYER_DEPTH || (flags & TILE_AWAITS_CLEAR))
            fill_rows(sample_plane(planes, s), TILE, framebuffer->clear_words[layer]);
        else
            read_rows(window_on(tile, layer), sample_plane(planes, s));
}

void open_tile(struct tile *tile)
{
    const unsigned flags = tile->pass->framebuffer->tile_flags[tile->index];
    for (int layer = 0; layer < LAYER_COUNT; layer++)
        if (tile->pass->layers >> layer & 1)
            open_layer(tile, layer, flags);
}

/* `means` may be the first sample's plane. */
static void resolve(uint32_t *planes, uint32_t *means)
{
    for (int i = 0; i < TILE_PIXELS; i += LANES) {
        vint samples[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < MAX_SAMPLES; s++)
            samples[s] = vi_load(sample_plane(planes, s) + i);
        vi_store(means + i, mean_color(samples));
    }
}

static void update_flags(const struct tile *tile, unsigned newly_held)
{
    uint8_t *flags = &tile->pass->framebuffer->tile_flags[tile->index];
    const bool forget = tile->pass->last_round && tile->pass->transient;
    *flags = forget ? 0 : (uint8_t)((*flags | newly_held) & ~(unsigned)TILE_AWAITS_CLEAR);
}

void close_tile(struct tile *tile)
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    for (int target = 0; target < framebuffer->target_count; target++) {
        uint32_t *pixels = tile->layers[target];
        if (tile->samples > 1 && framebuffer->images[target].format == RST_FORMAT_RGBA8) {
            pixels = tile->scratch[target];
            resolve(tile->layers[target], pixels);
        }
        write_rows(window_on(tile, target), pixels, TILE);
    }
    if (tile->pass->last_round && tile->pass->depth_texture)
        rsti_copy_tile_depth(framebuffer, tile->index, tile->layers[LAYER_DEPTH],
                             tile->pass->depth_texture);
    update_flags(tile, layers_to_keep(tile->pass));
}

void skip_tile(struct tile *tile)
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    if (!tile->pass->last_round)
        return;
    const bool awaits_clear = framebuffer->tile_flags[tile->index] & TILE_AWAITS_CLEAR;
    for (int target = 0; awaits_clear && target < framebuffer->target_count; target++) {
        fill_rows(tile->scratch[target], 1, framebuffer->clear_words[target]);
        write_rows(window_on(tile, target), tile->scratch[target], 0);
    }
    if (tile->pass->depth_texture)
        rsti_copy_tile_depth(framebuffer, tile->index, NULL, tile->pass->depth_texture);
    update_flags(tile, 0);
}
