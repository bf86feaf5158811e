#include "texture/texture.h"

#include "platform/error.h"
#include "platform/image.h"
#include "platform/integer.h"
#include "platform/memory.h"

#include <stdlib.h>
#include <string.h>

static rst_status check_desc(const rst_texture_desc *desc, rst_error *error)
{
    const rst_sampler *sampler = &desc->sampler;
    if (((unsigned)sampler->minify | sampler->magnify) > RST_FILTER_NEAREST ||
        (unsigned)sampler->mipmaps > RST_MIPMAPS_NONE ||
        (unsigned)sampler->wrap_u > RST_WRAP_MIRROR || (unsigned)sampler->wrap_v > RST_WRAP_MIRROR)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a texture's filter or wrap mode is unknown");
    if (desc->image.format == RST_FORMAT_UINT32)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a texture is RGBA8 or FLOAT32, not UINT32");
    return image_check_shape(&desc->image, "texture", error);
}

/* Gives the number of texels. */
static size_t lay_out_levels(rst_texture *texture)
{
    const bool mipmapped =
        texture->format == RST_FORMAT_RGBA8 && texture->sampler.mipmaps != RST_MIPMAPS_NONE;
    int width = texture->width;
    int height = texture->height;
    int32_t size = 0;
    for (;;) {
        texture->level_start[texture->level_count++] = size;
        size += (width + BORDERS) * (height + BORDERS);
        if (!mipmapped || (width == 1 && height == 1))
            break;
        width = max_int(width / 2, 1);
        height = max_int(height / 2, 1);
    }
    /* At the far corner a nearest sample reads one row on, and gives it no weight. */
    return (size_t)size + (size_t)texture->width + BORDERS + 1;
}

static void copy_picture(rst_texture *texture, const rst_image *image)
{
    const struct level first = texture_level(texture, 0);
    for (int y = 0; y < first.height; y++) {
        memcpy(first.texels + y * first.pitch, image_row(image, first.height - 1 - y),
               (size_t)first.width * 4);
    }
    rsti_texture_complete(texture);
}

rst_status rst_texture_create(const rst_texture_desc *desc, rst_texture **texture, rst_error *error)
{
    if (texture)
        *texture = NULL;
    if (!desc || !texture)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a texture's description or place is NULL");
    const rst_status status = check_desc(desc, error);
    if (status != RST_OK)
        return status;
    rst_texture *made = malloc(sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    *made = (rst_texture){.width = desc->image.width,
                          .height = desc->image.height,
                          .format = desc->image.format,
                          .sampler = desc->sampler,
                          .srgb = desc->srgb};
    made->texels = rsti_allocate_zeroed(lay_out_levels(made) * 4);
    if (!made->texels) {
        free(made);
        return rsti_out_of_memory(error);
    }
    if (desc->image.pixels)
        copy_picture(made, &desc->image);
    *texture = made;
    return RST_OK;
}

void rst_texture_destroy(rst_texture *texture)
{
    if (texture) {
        free(texture->texels);
        free(texture);
    }
}

rst_status rsti_texture_check_update(const rst_texture *texture, const rst_image *image,
                                     rst_error *error)
{
    if (image->width != texture->width || image->height != texture->height) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %dx%d texture cannot take a %dx%d picture",
                         texture->width, texture->height, image->width, image->height);
    }
    if (image->format != texture->format)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture's format is not the texture's");
    return image_check_shape(image, "picture", error);
}

rst_status rst_texture_update(rst_texture *texture, const rst_image *image, rst_error *error)
{
    if (!texture || !image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "an update needs a texture and a picture");
    const rst_status status = rsti_texture_check_update(texture, image, error);
    if (status == RST_OK)
        copy_picture(texture, image);
    return status;
}
