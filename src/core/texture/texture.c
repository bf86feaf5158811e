#include "texture/texture.h"

#include "platform/cpu.h"
#include "platform/error.h"
#include "platform/float_mode.h"
#include "platform/huge_pages.h"
#include "platform/image.h"
#include "platform/integer.h"
#include "platform/memory.h"
#include "texture/rgb9e5.h"

#include <stdlib.h>
#include <string.h>

static const char *desc_fault(const rst_texture_desc *desc)
{
    const rst_sampler *sampler = &desc->sampler;
    if (!is_known_enum(sampler->minify, RST_FILTER_NEAREST) ||
        !is_known_enum(sampler->magnify, RST_FILTER_NEAREST) ||
        !is_known_enum(sampler->mipmaps, RST_MIPMAPS_NONE) ||
        !is_known_enum(sampler->wrap_u, RST_WRAP_MIRROR) ||
        !is_known_enum(sampler->wrap_v, RST_WRAP_MIRROR))
        return "a texture's filter or wrap mode is unknown";
    if (sampler->anisotropy < 0 || sampler->anisotropy > RST_MAX_ANISOTROPY)
        return "a texture's anisotropy is outside 0 to 16";
    if (desc->image.format == RST_FORMAT_UINT32)
        return "a texture is RGBA8, RGB9E5 or FLOAT32, not UINT32";
    if (desc->cube && desc->image.height != (int64_t)RST_CUBE_FACES * desc->image.width)
        return "a cube map's picture must be six times as high as it is wide";
    if (!(desc->alpha_cutoff >= 0))
        return "a texture's alpha_cutoff is negative or not a number";
    if (desc->mipmap_count < 0 ||
        (desc->mipmap_count > 0 && (!desc->mipmaps || !desc->image.pixels)))
        return "a texture's pictures do not match its mipmap_count";
    return NULL;
}

/* Only textures take RGB9E5, which has the shape of any other format. */
static rst_status check_shape(rst_image image, const char *what, rst_error *error)
{
    image.format = image.format == RST_FORMAT_RGB9E5 ? RST_FORMAT_RGBA8 : image.format;
    return image_check_shape(&image, what, error);
}

rst_status rsti_texture_check_level(const rst_texture *texture, int index, const rst_image *image,
                                    rst_error *error)
{
    if (index >= texture->level_count)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the texture has no mipmap level %d", index);
    const struct level level = texture_level(texture, index);
    const int height = level.height * texture_faces(texture);
    if (image->width != level.width || image->height != height) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %dx%d texture cannot take a %dx%d picture",
                         level.width, height, image->width, image->height);
    }
    if (image->format != texture->format)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the picture's format is not the texture's");
    if (index > 0 && !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "mipmap level %d has no pixels", index);
    return check_shape(*image, "picture", error);
}

/* Texels after the last level. A nearest lookup at the far corner still reads a whole footprint,
 * one row past the border, and a row's last vector may spill over its end. */
static size_t spare_texels(const rst_texture *texture)
{
    return (size_t)pitch_for(texture->width) + WIDEST_VECTOR;
}

static void lay_out_levels(rst_texture *texture, int most)
{
    const bool mipmapped =
        texture->format != RST_FORMAT_FLOAT32 && texture->sampler.mipmaps != RST_MIPMAPS_NONE;
    int width = texture->width;
    int height = texture->height;
    int32_t size = 0;
    for (;;) {
        RSTI_ASSERT(texture->level_count < MAX_LEVELS);
        texture->level_start[texture->level_count++] = size;
        size += pitch_for(width) * (height + BORDERS) * texture_faces(texture);
        if (!mipmapped || (width == 1 && height == 1) || texture->level_count > most)
            break;
        width = max_int(width / 2, 1);
        height = max_int(height / 2, 1);
    }
    texture->texel_count = size + (int32_t)spare_texels(texture);
}

static const struct mipmap_kernels *fastest_kernels(void)
{
#if defined(RSTI_X86_KERNELS)
    if (rsti_cpu_has_avx512())
        return &rsti_avx512_mipmap_kernels;
    if (rsti_cpu_has_avx2())
        return &rsti_avx2_mipmap_kernels;
#endif
    return &rsti_portable_mipmap_kernels;
}

void rsti_texture_complete(rst_texture *texture, int given)
{
    RSTI_ASSERT(int_between(given, 1, texture->level_count));
    const float_mode callers = float_mode_enter();
    fastest_kernels()->make_levels(texture, given);
    float_mode_restore(callers);
}

static void copy_picture(rst_texture *texture, int index, const rst_image *image, bool disposable)
{
    RSTI_ASSERT(image->width == texture_level(texture, index).width);
    char *held = image->pixels;
    for (int y = 0; y < image->height; y++) {
        const char *row = (const char *)image_row(image, y);
        memcpy(texture_row(texture, index, y), row, (size_t)image->width * 4);
        if (disposable)
            held = discard_huge_pages(held, row);
    }
}

static size_t count_far_tiles(const rst_image *image)
{
    const size_t across = (size_t)(image->width + FAR_TILE - 1) / FAR_TILE;
    const size_t down = (size_t)(image->height + FAR_TILE - 1) / FAR_TILE;
    return image->format == RST_FORMAT_FLOAT32 ? across * down : 0;
}

static rst_status fill(rst_texture *texture, const rst_texture_desc *desc, rst_error *error)
{
    lay_out_levels(texture, desc->mipmap_count ? desc->mipmap_count : MAX_LEVELS);
    const size_t texels = (size_t)texture->texel_count;
    for (int i = 0; i < desc->mipmap_count; i++) {
        const rst_status status =
            rsti_texture_check_level(texture, i + 1, &desc->mipmaps[i], error);
        if (status != RST_OK)
            return status;
    }
    texture->texels = rsti_allocate_aligned((uint64_t)texels * 4);
    if (!texture->texels)
        return rsti_out_of_memory(error);
    const size_t cleared = desc->image.pixels ? spare_texels(texture) : texels;
    memset(texture->texels + texels - cleared, 0, cleared * 4);
    if (desc->image.pixels) {
        copy_picture(texture, 0, &desc->image, desc->disposable);
        for (int i = 0; i < desc->mipmap_count; i++)
            copy_picture(texture, i + 1, &desc->mipmaps[i], false);
        rsti_texture_complete(texture, 1 + desc->mipmap_count);
    }
    return RST_OK;
}

rst_status rst_texture_create(const rst_texture_desc *desc, rst_texture **texture, rst_error *error)
{
    if (texture)
        *texture = NULL;
    if (!desc || !texture)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a texture's description or place is NULL");
    const char *fault = desc_fault(desc);
    rst_status status = fault ? rsti_fail(error, RST_ERROR_ARGUMENT, "%s", fault)
                              : check_shape(desc->image, "texture", error);
    if (status != RST_OK)
        return status;
    rst_texture *made = malloc(sizeof *made + count_far_tiles(&desc->image) * sizeof(bool));
    if (!made)
        return rsti_out_of_memory(error);
    const bool has_alpha = desc->image.format == RST_FORMAT_RGBA8;
    *made = (rst_texture){.width = desc->image.width,
                          .height = desc->cube ? desc->image.width : desc->image.height,
                          .format = desc->image.format,
                          .sampler = desc->sampler,
                          .srgb = desc->srgb || desc->sampler.decode_srgb,
                          .cube = desc->cube,
                          .top_first = desc->cube || desc->top_origin,
                          .transparent = has_alpha && desc->transparent,
                          .alpha_cutoff = has_alpha ? desc->alpha_cutoff : 0};
    memset(made->far_tiles, 0, count_far_tiles(&desc->image) * sizeof(bool));
    status = fill(made, desc, error);
    if (status == RST_OK)
        *texture = made;
    else
        rst_texture_destroy(made);
    return status;
}

void rst_texture_destroy(rst_texture *texture)
{
    if (texture) {
        rsti_free_aligned(texture->texels);
        free(texture);
    }
}

rst_status rst_texture_update(rst_texture *texture, const rst_image *image, rst_error *error)
{
    if (!texture || !image || !image->pixels)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "an update needs a texture and a picture");
    const rst_status status = rsti_texture_check_level(texture, 0, image, error);
    if (status == RST_OK) {
        copy_picture(texture, 0, image, false);
        memset(texture->far_tiles, 0, count_far_tiles(image) * sizeof(bool));
        rsti_texture_complete(texture, 1);
    }
    return status;
}

uint32_t rst_pack_rgb9e5(float red, float green, float blue)
{
    const float_mode callers = float_mode_enter();
    volatile float channels[3] = {red, green, blue}; /* keeps the arithmetic in that mode */
    const volatile int32_t packed = pack_rgb9e5(v3_splat(channels[0], channels[1], channels[2]))[0];
    float_mode_restore(callers);
    return (uint32_t)packed;
}
