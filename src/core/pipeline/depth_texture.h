/* A framebuffer's depth as a texture, for shadow maps. */
#ifndef RASTRUM_PIPELINE_DEPTH_TEXTURE_H
#define RASTRUM_PIPELINE_DEPTH_TEXTURE_H

#include "pipeline/framebuffer.h"

#include <rastrum/texture.h>

/* Whether the texture has the framebuffer's size, and can hold depths. */
rst_status rsti_check_depth_texture(const rst_texture *texture, const rst_framebuffer *framebuffer,
                                    rst_error *error);

/* `depths` is the plane of the tile's first samples, or NULL for what the framebuffer holds. Once
 * all tiles are copied, the texture needs rsti_texture_complete. */
void rsti_copy_tile_depth(const rst_framebuffer *from, int tile, const uint32_t *depths,
                          rst_texture *to);

#endif
