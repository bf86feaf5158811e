/* A framebuffer's depth as a texture, for shadow maps. */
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

void rsti_copy_tile_depth(const rst_framebuffer *from, int tile, const uint32_t *depths,
                          rst_texture *to)
{
    RSTI_ASSERT(int_below(tile, from->tile_count) && to->format == RST_FORMAT_FLOAT32);
    RSTI_ASSERT(to->width == from->width && to->height * texture_faces(to) == from->height);
    const int left = tile % from->tiles_across * TILE;
    const int top = tile / from->tiles_across * TILE;
    const rst_buffer *buffer = from->buffers[BUFFER_DEPTH];
    if (!depths && buffer->contents[tile_at(buffer, left, top)] == TILE_STORED)
        depths = stored_sheets(buffer, tile_at(buffer, left, top));
    const bool was_far = to->far_tiles[tile];
    to->far_tiles[tile] = !depths && buffer->clear_words[0] == FARTHEST_DEPTH;
    if (was_far && to->far_tiles[tile])
        return;
    const int width = min_int(TILE, from->width - left);
    const int height = min_int(TILE, from->height - top);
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
        rsti_pool_run(context->pool, framebuffer->tile_count / framebuffer->tiles_across,
                      copy_row_of_tiles, &copy);
        rsti_texture_complete(texture, 1);
    }
    return status;
}
