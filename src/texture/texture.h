/* A texture's levels lie one after another, bottom row first. Each has a border of one texel that
 * holds what its wrap mode would find there, so a filter never has to wrap its neighbours. */
#ifndef RASTRUM_TEXTURE_TEXTURE_H
#define RASTRUM_TEXTURE_TEXTURE_H

#include <rastrum/texture.h>

enum { MAX_LEVELS = 16, BORDERS = 2 };

struct rst_texture {
    int width, height, level_count;
    rst_format format;
    rst_sampler sampler;
    bool srgb;
    int32_t level_start[MAX_LEVELS]; /* of each level's border, in texels */
    uint32_t *texels;
};

/* A level without its border. */
struct level {
    uint32_t *texels;
    int width, height;
    ptrdiff_t pitch;
};

static inline struct level texture_level(const rst_texture *texture, int index)
{
    const int width = texture->width >> index > 1 ? texture->width >> index : 1;
    const int height = texture->height >> index > 1 ? texture->height >> index : 1;
    const ptrdiff_t pitch = width + BORDERS;
    return (struct level){texture->texels + texture->level_start[index] + pitch + 1, width, height,
                          pitch};
}

static inline bool texture_needs_derivatives(const rst_texture *texture)
{
    return texture->format == RST_FORMAT_RGBA8 &&
           (texture->level_count > 1 || texture->sampler.minify != texture->sampler.magnify);
}

/* Whether the picture has the texture's size and format. */
rst_status rsti_texture_check_update(const rst_texture *texture, const rst_image *image,
                                     rst_error *error);

/* mipmap.c: makes every level from the first, and fills all their borders. */
void rsti_texture_complete(rst_texture *texture);

#endif
