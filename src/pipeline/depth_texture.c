/* A framebuffer's depth as a texture, for shadow maps. */
#include "pipeline/context.h"
#include "platform/error.h"
#include "texture/texture.h"

struct depth_copy {
    const rst_framebuffer *from;
    rst_texture *to;
};

static void copy_depth_band(void *argument, int band, int thread)
{
    (void)thread;
    const struct depth_copy *copy = argument;
    for (int y = band * TILE; y < min_int((band + 1) * TILE, copy->from->height); y++)
        rsti_framebuffer_read_depth_row(copy->from, y, texture_row(copy->to, 0, y));
}

rst_status rst_texture_update_from_depth(rst_texture *texture, const rst_framebuffer *framebuffer,
                                         rst_context *context, rst_error *error)
{
    if (!texture || !framebuffer || !context) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "an update needs a texture, a framebuffer and a context");
    }
    const rst_image shape = {framebuffer->width, framebuffer->height, RST_FORMAT_FLOAT32};
    const rst_status status = rsti_texture_check_update(texture, &shape, error);
    if (status == RST_OK) {
        struct depth_copy copy = {framebuffer, texture};
        rsti_pool_run(context->pool, (shape.height + TILE - 1) / TILE, copy_depth_band, &copy);
        rsti_texture_complete(texture, 1);
    }
    return status;
}
