/* A buffer as a texture: above all depth, for shadow maps. */
#include "pipeline/context.h"
#include "platform/error.h"
#include "texture/texture.h"

_Static_assert((int)TILE == (int)FAR_TILE, "the texture and the framebuffer have the same tiles");

rst_status rsti_check_depth_texture(const rst_texture *texture, const rst_framebuffer *framebuffer,
                                    rst_error *error)
{
    const rst_image shape = {framebuffer->width, framebuffer->height, RST_FORMAT_FLOAT32};
    return rsti_texture_check_level(texture, 0, &shape, error);
}

/* A tile of the texture's first level. The buffer may be larger. */
static void copy_tile(const rst_buffer *buffer, int tile, const uint32_t *depths, rst_texture *to)
{
    RSTI_ASSERT((size_t)tile < count_far_tiles(to));
    const int left = tile % tiles_along(to->width) * TILE;
    const int top = tile / tiles_along(to->width) * TILE;
    const int number = tile_at(buffer, left, top);
    uint32_t rasterized[TILE_PIXELS];
    if (!depths && buffer->contents[number] == TILE_STORED) {
        depths = stored_sheets(buffer, number);
    } else if (!depths && buffer->contents[number] == TILE_SKETCHED) {
        rsti_buffer_rasterize_sketch(buffer, number, rasterized);
        depths = rasterized;
    }
    const bool was_far = to->far_tiles[tile];
    to->far_tiles[tile] = !depths && buffer->clear_words[0] == FARTHEST_DEPTH;
    if (was_far && to->far_tiles[tile])
        return;
    const int width = min_int(TILE, to->width - left);
    const int height = min_int(TILE, to->height * texture_layers(to, 0) - top);
    uint32_t *rows[TILE];
    for (int y = 0; y < height; y++) { /* rows are too far apart for the CPU's own prefetch */
        rows[y] = texture_row(to, 0, top + y) + left;
        for (int x = 0; x <= width; x += CACHE_LINE / 4)
            __builtin_prefetch(rows[y] + x, 1, 2);
    }
    for (int y = 0; y < height; y++)
        memcpy(rows[y], depths ? (const void *)(depths + (ptrdiff_t)y * TILE) : buffer->clear_row,
               (size_t)width * 4);
}

void rsti_copy_tile_depth(const rst_framebuffer *from, int tile, const uint32_t *depths,
                          rst_texture *to)
{
    RSTI_ASSERT(to->width == from->width && to->height * texture_layers(to, 0) == from->height);
    copy_tile(from->buffers[BUFFER_DEPTH], tile, depths, to);
}

struct depth_copy {
    const rst_framebuffer *from;
    rst_texture *to;
};

static void copy_row_of_tiles(void *argument, int row, int thread)
{
    (void)thread;
    const struct depth_copy *copy = argument;
    for (int x = 0; x < copy->from->tiles_across; x++)
        rsti_copy_tile_depth(copy->from, row * copy->from->tiles_across + x, NULL, copy->to);
}

rst_status rst_texture_update_from_depth(rst_texture *texture, const rst_framebuffer *framebuffer,
                                         rst_context *context, rst_error *error)
{
    if (!texture || !framebuffer || !context) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "an update needs a texture, a framebuffer and a context");
    }
    const rst_status status = rsti_check_depth_texture(texture, framebuffer, error);
    if (status == RST_OK) {
        struct depth_copy copy = {framebuffer, texture};
        rsti_texture_rasterize_sketches(texture);
        rsti_pool_run(context->pool, framebuffer->tile_count / framebuffer->tiles_across,
                      copy_row_of_tiles, &copy);
        rsti_texture_complete(texture, 1);
    }
    return status;
}

/* Hands on the sketches as they are. The clear tiles share the first, which has no triangle. False
 * if the texture cannot take them. */
static bool copy_with_sketches(const rst_buffer *buffer, rst_texture *texture)
{
    size_t size = sketch_size(0);
    for (int tile = 0; tile < buffer->tile_count; tile++)
        if (buffer->contents[tile] == TILE_SKETCHED)
            size += sketch_size(stored_sketch(buffer, tile)->capacity);
    if (!rsti_texture_reserve_sketches(texture, size))
        return false;
    texture->has_sketches = true;
    forget_far_tiles(texture);
    *(struct sketch *)texture->sketches.items =
        (struct sketch){.background = buffer->clear_words[0]};
    uint32_t used = (uint32_t)sketch_size(0);
    for (int tile = 0; tile < buffer->tile_count; tile++) {
        struct sketch_place *place = &texture->sketch_places[tile];
        *place = (struct sketch_place){0, SKETCH_UNVISITED};
        if (buffer->contents[tile] == TILE_STORED) {
            place->visits_left = SKETCH_RASTERIZED;
            copy_tile(buffer, tile, NULL, texture);
        } else if (buffer->contents[tile] == TILE_SKETCHED) {
            const struct sketch *sketch = stored_sketch(buffer, tile);
            place->offset = used;
            memcpy(sketch_of(texture, tile), sketch, sketch_size(sketch->capacity));
            used += (uint32_t)sketch_size(sketch->capacity);
        }
    }
    return true;
}

static bool has_sketches(const rst_buffer *buffer)
{
    return memchr(buffer->contents, TILE_SKETCHED, (size_t)buffer->tile_count) != NULL;
}

static rst_status write_depths(rst_texture *texture, rst_texture_place place, rst_buffer *buffer,
                               rst_error *error)
{
    rst_image image = buffer->image;
    const bool is_whole = place.level == 0 && image.width == texture->width &&
                          image.height == texture->height * texture_layers(texture, 0);
    if (is_whole && (texture->has_sketches || has_sketches(buffer)) &&
        copy_with_sketches(buffer, texture))
        return RST_OK;
    rsti_texture_rasterize_sketches(texture);
    if (is_whole) {
        for (int tile = 0; tile < buffer->tile_count; tile++)
            copy_tile(buffer, tile, NULL, texture);
        return RST_OK;
    }
    forget_far_tiles(texture);
    const ptrdiff_t stride = 4 * texture_level(texture, place.level).pitch;
    image.pixels = texture_row_from(texture, place, 0);
    image.stride = (size_t)(keeps_row_order(texture) ? stride : -stride);
    return rst_buffer_read(buffer, 0, 0, &image, error);
}

static void write_stencils(rst_texture *texture, rst_texture_place place, const rst_buffer *buffer)
{
    uint8_t stencils[RST_MAX_SIZE];
    const rst_image row = {buffer->image.width, 1, RST_FORMAT_R8, stencils};
    for (int y = 0; y < buffer->image.height; y++, place.y++) {
        rsti_buffer_get_samples(buffer, (struct span){0, y, row.width}, 0, stencils);
        rsti_texture_copy_picture(texture, place, &row, false);
    }
}

rst_status rst_texture_write_buffer(rst_texture *texture, rst_texture_place place,
                                    rst_buffer *buffer, rst_error *error)
{
    if (!texture || !buffer)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a write needs a texture and a buffer");
    const rst_image image = rst_buffer_image(buffer);
    if (buffer_has_picture(buffer))
        return rst_texture_write(texture, place, &image, error);
    rst_status status = rsti_texture_check_place(texture, place, &image, error);
    if (status != RST_OK)
        return status;
    if (buffer->kind == RST_BUFFER_DEPTH)
        status = write_depths(texture, place, buffer, error);
    else
        write_stencils(texture, place, buffer);
    if (!texture->has_sketches)
        rsti_texture_mend_borders(texture, place, image.width, image.height);
    return status;
}
