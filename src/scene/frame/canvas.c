#include "frame/canvas.h"

rst_status rsti_canvas_fit(canvas *kept, const rst_framebuffer_desc *desc, rst_error *error)
{
    if (kept->framebuffer && kept->width == desc->width && kept->height == desc->height &&
        kept->samples == desc->samples && kept->target_count == desc->target_count)
        return RST_OK;
    rst_framebuffer_destroy(kept->framebuffer);
    *kept = (canvas){NULL, desc->width, desc->height, desc->samples, desc->target_count};
    return rst_framebuffer_create(desc, &kept->framebuffer, error);
}

rst_status rsti_texture_fit(kept_texture *kept, const rst_texture_desc *desc, rst_error *error)
{
    const rst_image *image = &desc->image;
    if (kept->texture && kept->width == image->width && kept->height == image->height)
        return image->pixels ? rst_texture_update(kept->texture, image, error) : RST_OK;
    rst_texture_destroy(kept->texture);
    *kept = (kept_texture){NULL, image->width, image->height};
    return rst_texture_create(desc, &kept->texture, error);
}
