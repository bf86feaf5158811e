/* A framebuffer is the buffers that a pass draws into. They may be larger than it is, and may be in
 * other framebuffers too. It makes those that it is not given, but depth and stencil take no memory
 * until a draw uses them. */
#ifndef RASTRUM_PIPELINE_FRAMEBUFFER_H
#define RASTRUM_PIPELINE_FRAMEBUFFER_H

#include "pipeline/buffer.h"

#include <rastrum/texture.h>

/* The colour targets come first. */
enum { BUFFER_DEPTH = RST_MAX_TARGETS, BUFFER_STENCIL, BUFFER_COUNT };
enum { COLOR_BUFFERS = (1 << RST_MAX_TARGETS) - 1 };

struct rst_framebuffer {
    int width, height, samples, target_count;
    int tiles_across, tile_count;
    rst_buffer *buffers[BUFFER_COUNT]; /* NULL beyond the targets */
    unsigned owned;                    /* a bit for each that it made */
    /* Where each target's picture goes after a pass, if anywhere. */
    rst_texture *textures[RST_MAX_TARGETS];
    rst_texture_place places[RST_MAX_TARGETS];
};

/* Allocates the stores of the buffers whose bits are set. False when memory runs out. */
bool rsti_framebuffer_reserve(rst_framebuffer *framebuffer, unsigned buffers);

/* depth_texture.c: whether the texture has the framebuffer's size, and can hold depths. */
rst_status rsti_check_depth_texture(const rst_texture *texture, const rst_framebuffer *framebuffer,
                                    rst_error *error);

/* `depths` is the sheet of the tile's first samples, or NULL for what the framebuffer holds. Once
 * all tiles are copied, the texture needs rsti_texture_complete. */
void rsti_copy_tile_depth(const rst_framebuffer *from, int tile, const uint32_t *depths,
                          rst_texture *to);

static inline struct box whole_picture(const rst_framebuffer *framebuffer)
{
    return (struct box){0, 0, framebuffer->width - 1, framebuffer->height - 1};
}

static inline bool fills_buffer(const rst_framebuffer *framebuffer, const rst_buffer *buffer)
{
    return buffer->image.width == framebuffer->width && buffer->image.height == framebuffer->height;
}

/* A target's format as its sheets have it, where BGRA8 is RGBA8. So is a target that is missing. */
static inline rst_format drawn_format(const rst_framebuffer *framebuffer, int target)
{
    RSTI_ASSERT(int_below(target, RST_MAX_TARGETS));
    const rst_buffer *buffer = framebuffer->buffers[target];
    return !buffer || buffer->image.format == RST_FORMAT_BGRA8 ? RST_FORMAT_RGBA8
                                                               : buffer->image.format;
}

static inline bool target_is_data(const rst_framebuffer *framebuffer, int target)
{
    return format_layout(drawn_format(framebuffer, target)).type == CHANNEL_DATA;
}

static inline bool target_is_float_color(const rst_framebuffer *framebuffer, int target)
{
    return format_is_float_color(drawn_format(framebuffer, target));
}

#endif
