/* A tile's way in from the framebuffer and out again, with the mean of its samples. */
#include "pipeline/tile.h"
#include "platform/image.h"
#include "texture/color.h"

_Static_assert(TILE * 4 % CACHE_LINE == 0 && CACHE_LINE % sizeof(vint) == 0,
               "a row that starts on a cache line is whole lines of aligned vectors");

/* The part of a tile that is inside the picture. */
struct picture_part {
    char *corner;
    size_t stride;
    int width, height;
    uint32_t forced_bits; /* set in every pixel that is written */
};

static struct picture_part part_under(const struct tile *tile, int target)
{
    RSTI_ASSERT(target < tile->pass->framebuffer->target_count);
    const rst_image *image = &tile->pass->framebuffer->images[target];
    const bool opaque =
        tile->pass->opaque && tile->pass->last_round && image->format == RST_FORMAT_RGBA8;
    return (struct picture_part){
        image_pixel(image, tile->x, tile->y), image->stride, min_int(TILE, image->width - tile->x),
        min_int(TILE, image->height - tile->y), opaque ? 0xffU << 8 * ALPHA : 0};
}

/* Writes rows that are `pitch` words apart; 0 repeats one. Whole cache lines are streamed, which
 * saves the CPU from reading them first. */
static void write_rows(struct picture_part to, const uint32_t *rows, int pitch)
{
    RSTI_ASSERT(int_between(to.width, 1, TILE) && int_between(to.height, 1, TILE));
    const bool whole_lines =
        to.width == TILE && ((uintptr_t)to.corner | to.stride) % CACHE_LINE == 0;
    for (int y = 0; y < to.height; y++, rows += pitch, to.corner += to.stride) {
        if (!whole_lines) {
            uint32_t row[TILE];
            UNROLL
            for (int x = 0; x < TILE; x += LANES)
                vi_store(row + x, vi_load(rows + x) | (int32_t)to.forced_bits);
            memcpy(to.corner, row, (size_t)to.width * 4);
            continue;
        }
        UNROLL
        for (int x = 0; x < TILE; x += LANES)
            vi_stream(to.corner + (ptrdiff_t)x * 4, vi_load(rows + x) | (int32_t)to.forced_bits);
    }
    finish_streaming();
}

static void read_rows(struct picture_part from, uint32_t *rows)
{
    RSTI_ASSERT(int_between(from.width, 1, TILE) && int_between(from.height, 1, TILE));
    for (int y = 0; y < from.height; y++, rows += TILE, from.corner += from.stride)
        memcpy(rows, from.corner, (size_t)from.width * 4);
}

static void open_buffer(struct tile *tile, int buffer, unsigned flags)
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    const bool held = flags >> buffer & 1;
    const bool stored = held || (buffers_to_keep(tile->pass) >> buffer & 1);
    uint32_t *sheets =
        stored ? stored_sheets(framebuffer, buffer, tile->index) : tile->scratch[buffer];
    tile->buffers[buffer] = sheets;
    for (int s = 0; s < tile->samples && !held; s++)
        if (!is_color_buffer(buffer) || (flags & TILE_AWAITS_CLEAR))
            fill_rows(sample_sheet(sheets, s), TILE, framebuffer->clear_words[buffer]);
        else
            read_rows(part_under(tile, buffer), sample_sheet(sheets, s));
}

void open_tile(struct tile *tile)
{
    const unsigned flags = tile->pass->framebuffer->tile_flags[tile->index];
    for (int buffer = 0; buffer < BUFFER_COUNT; buffer++)
        if (tile->pass->buffers >> buffer & 1)
            open_buffer(tile, buffer, flags);
}

/* `means` may be the first sample's sheet. */
static void resolve(uint32_t *sheets, uint32_t *means)
{
    for (int i = 0; i < TILE_PIXELS; i += LANES) {
        vint samples[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < MAX_SAMPLES; s++)
            samples[s] = vi_load(sample_sheet(sheets, s) + i);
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
        uint32_t *pixels = tile->buffers[target];
        if (tile->samples > 1 && framebuffer->images[target].format == RST_FORMAT_RGBA8) {
            pixels = tile->scratch[target];
            resolve(tile->buffers[target], pixels);
        }
        write_rows(part_under(tile, target), pixels, TILE);
    }
    if (tile->pass->last_round && tile->pass->depth_texture)
        rsti_copy_tile_depth(framebuffer, tile->index, tile->buffers[BUFFER_DEPTH],
                             tile->pass->depth_texture);
    update_flags(tile, buffers_to_keep(tile->pass));
}

void skip_tile(struct tile *tile)
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    if (!tile->pass->last_round)
        return;
    const bool awaits_clear = framebuffer->tile_flags[tile->index] & TILE_AWAITS_CLEAR;
    for (int target = 0; target < framebuffer->target_count; target++) {
        const struct picture_part part = part_under(tile, target);
        if (awaits_clear) {
            fill_rows(tile->scratch[target], 1, framebuffer->clear_words[target]);
            write_rows(part, tile->scratch[target], 0);
        } else if (part.forced_bits) { /* an earlier round or pass drew it */
            read_rows(part, tile->scratch[target]);
            write_rows(part, tile->scratch[target], TILE);
        }
    }
    if (tile->pass->depth_texture)
        rsti_copy_tile_depth(framebuffer, tile->index, NULL, tile->pass->depth_texture);
    update_flags(tile, 0);
}
