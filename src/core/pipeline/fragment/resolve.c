/* A tile's way in from the framebuffer and out again, with the mean of its samples. */
#include "pipeline/tile.h"
#include "texture/color.h"

_Static_assert(TILE * 4 % CACHE_LINE == 0 && CACHE_LINE % sizeof(vint) == 0,
               "a row that starts on a cache line is whole lines of aligned vectors");

/* Pixels of a picture that are under a tile. */
struct picture_part {
    char *corner;
    ptrdiff_t stride, plane_pitch;
    int width, height;
    rst_format format;
    uint32_t forced_bits; /* set in every pixel that is written */
};

static struct picture_part part_within(const struct tile *tile, int target, struct box bounds)
{
    RSTI_ASSERT(target < tile->pass->framebuffer->target_count);
    const rst_buffer *buffer = tile->pass->framebuffer->buffers[target];
    const rst_image *image = &buffer->image;
    const bool opaque =
        tile->pass->opaque && tile->pass->last_round && format_is_four_bytes(image->format);
    return (struct picture_part){
        .corner = image_pixel(image, tile->x, tile->y),
        .stride = image_stride(image),
        .plane_pitch = plane_pitch(buffer),
        .width = min_int(TILE, bounds.right + 1 - tile->x),
        .height = min_int(TILE, bounds.bottom + 1 - tile->y),
        .format = image->format,
        .forced_bits = opaque ? 0xffU << 8 * ALPHA : 0,
    };
}

/* What the pass may change. */
static struct picture_part part_under(const struct tile *tile, int target)
{
    return part_within(tile, target, whole_picture(tile->pass->framebuffer));
}

INLINE vint finished_pixels(const uint32_t *words, uint32_t forced_bits, bool blue_first)
{
    const vint pixels = vi_load(words) | (int32_t)forced_bits;
    return blue_first ? swap_red_and_blue(pixels) : pixels;
}

/* Whole cache lines are streamed, which saves the CPU from reading them first. */
INLINE void write_words(struct picture_part to, const uint32_t *rows, ptrdiff_t pitch,
                        bool blue_first)
{
    const bool whole_lines =
        to.width == TILE && ((uintptr_t)to.corner | (uintptr_t)to.stride) % CACHE_LINE == 0;
    for (int y = 0; y < to.height; y++, rows += pitch) {
        char *pixels = to.corner + y * to.stride;
        if (!whole_lines) {
            uint32_t row[TILE];
            UNROLL
            for (int x = 0; x < TILE; x += LANES)
                vi_store(row + x, finished_pixels(rows + x, to.forced_bits, blue_first));
            memcpy(pixels, row, (size_t)to.width * 4);
            continue;
        }
        UNROLL
        for (int x = 0; x < TILE; x += LANES)
            vi_stream(pixels + (ptrdiff_t)x * 4,
                      finished_pixels(rows + x, to.forced_bits, blue_first));
    }
    finish_streaming();
}

/* Writes rows that are `pitch` words apart; 0 repeats one. */
static void write_rows(struct picture_part to, const uint32_t *rows, ptrdiff_t pitch)
{
    RSTI_ASSERT(int_between(to.width, 1, TILE) && int_between(to.height, 1, TILE));
    if (format_is_float_color(to.format)) {
        for (int y = 0; y < to.height; y++)
            pack_pixels(to.format, rows + y * pitch, to.plane_pitch, to.width,
                        to.corner + y * to.stride);
    } else if (to.format == RST_FORMAT_BGRA8) {
        write_words(to, rows, pitch, true);
    } else {
        write_words(to, rows, pitch, false);
    }
}

static void read_rows(struct picture_part from, uint32_t *rows)
{
    RSTI_ASSERT(int_between(from.height, 1, TILE));
    for (int y = 0; y < from.height; y++, rows += TILE)
        unpack_pixels(from.format, from.corner + y * from.stride, from.width, rows,
                      from.plane_pitch);
}

static uint32_t *scratch_for(struct tile *tile, int index)
{
    if (tile->pass->framebuffer->buffers[index]->planes == 1)
        return tile->scratch[index];
    RSTI_ASSERT(tile->planar_scratch);
    return tile->planar_scratch->sheets[index];
}

static void fill_planes(const rst_buffer *buffer, uint32_t *sheet, int rows)
{
    for (int k = 0; k < buffer->planes; k++)
        fill_rows(sheet + k * plane_pitch(buffer), rows, buffer->clear_words[k]);
}

static void open_buffer(struct tile *tile, int index)
{
    rst_buffer *buffer = tile->pass->framebuffer->buffers[index];
    const int number = tile_at(buffer, tile->x, tile->y);
    const enum tile_content content = buffer->contents[number];
    const bool stored = content >= TILE_SKETCHED || (buffers_to_keep(tile->pass) >> index & 1);
    uint32_t *sheets = stored ? stored_sheets(buffer, number) : scratch_for(tile, index);
    tile->buffers[index] = sheets;
    if (content == TILE_SKETCHED) {
        rsti_buffer_rasterize_sketch(buffer, number, sheets);
        buffer->contents[number] = TILE_STORED;
    }
    for (int s = 0; s < tile->samples && content < TILE_SKETCHED; s++)
        if (content == TILE_CLEAR)
            fill_planes(buffer, sample_sheet(sheets, s), TILE);
        else
            read_rows(part_within(tile, index, whole_buffer(buffer)), sample_sheet(sheets, s));
}

void open_tile(struct tile *tile)
{
    /* Draws that neither test nor write depth still load it, and ignore what they find. */
    tile->buffers[BUFFER_DEPTH] = tile->scratch[BUFFER_DEPTH];
    for (int index = 0; index < BUFFER_COUNT; index++)
        if (tile->pass->buffers >> index & 1)
            open_buffer(tile, index);
}

/* `means` may be the first sample's sheet. */
INLINE void resolve_plane(uint32_t *sheets, uint32_t *means, bool floats)
{
    for (int i = 0; i < TILE_PIXELS; i += LANES) {
        vint samples[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < MAX_SAMPLES; s++)
            samples[s] = vi_load(sample_sheet(sheets, s) + i);
        vi_store(means + i, floats ? mean_float(samples) : mean_color(samples));
    }
}

static const uint32_t *resolve(struct tile *tile, int target)
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    const rst_buffer *buffer = framebuffer->buffers[target];
    uint32_t *sheets = tile->buffers[target];
    if (tile->samples == 1 || target_is_data(framebuffer, target))
        return sheets;
    uint32_t *means = scratch_for(tile, target);
    if (target_is_float_color(framebuffer, target)) {
        for (int k = 0; k < buffer->planes; k++)
            resolve_plane(sheets + k * plane_pitch(buffer), means + k * plane_pitch(buffer), true);
    } else {
        resolve_plane(sheets, means, false);
    }
    return means;
}

/* Once the pictures have been written. */
static void note_contents(const struct tile *tile, unsigned newly_stored)
{
    const bool forget = tile->pass->last_round && tile->pass->transient;
    for (int index = 0; index < BUFFER_COUNT; index++) {
        rst_buffer *buffer = tile->pass->framebuffer->buffers[index];
        if (!buffer)
            continue;
        uint8_t *content = &buffer->contents[tile_at(buffer, tile->x, tile->y)];
        enum tile_content next = buffer_has_picture(buffer) ? TILE_IN_PICTURE : TILE_CLEAR;
        if (newly_stored >> index & 1)
            next = TILE_STORED;
        else if (*content >= TILE_SKETCHED && !forget)
            next = *content;
        if (*content != next) /* other threads' tiles share the cache line */
            *content = (uint8_t)next;
    }
}

void close_tile(struct tile *tile)
{
    const struct pass *pass = tile->pass;
    for (int target = 0; target < pass->framebuffer->target_count; target++)
        write_rows(part_under(tile, target), resolve(tile, target), TILE);
    if (pass->last_round && pass->depth_texture) {
        const bool opened = pass->buffers >> BUFFER_DEPTH & 1;
        rsti_copy_tile_depth(pass->framebuffer, tile->index,
                             opened ? tile->buffers[BUFFER_DEPTH] : NULL, pass->depth_texture);
    }
    note_contents(tile, buffers_to_keep(pass));
}

void skip_tile(struct tile *tile)
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    if (!tile->pass->last_round)
        return;
    for (int target = 0; target < framebuffer->target_count; target++) {
        const rst_buffer *buffer = framebuffer->buffers[target];
        const struct picture_part part = part_under(tile, target);
        uint32_t *scratch = scratch_for(tile, target);
        if (buffer->contents[tile_at(buffer, tile->x, tile->y)] == TILE_CLEAR) {
            fill_planes(buffer, scratch, 1);
            write_rows(part, scratch, 0);
        } else if (part.forced_bits) { /* an earlier round or pass drew it */
            read_rows(part, scratch);
            write_rows(part, scratch, TILE);
        }
    }
    if (tile->pass->depth_texture)
        rsti_copy_tile_depth(framebuffer, tile->index, NULL, tile->pass->depth_texture);
    note_contents(tile, 0);
}
