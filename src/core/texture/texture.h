/* A texture's levels lie one after another, and within a level a cube's faces. Each has a border of
 * one texel that holds what its wrap mode, or the next face, would find there, so a filter never
 * has to wrap its neighbours. Rows run from the bottom, unless `top_first`. */
#ifndef RASTRUM_TEXTURE_TEXTURE_H
#define RASTRUM_TEXTURE_TEXTURE_H

#include "platform/integer.h"
#include "simd/simd.h"

#include <rastrum/shader.h>

enum { MAX_LEVELS = 16, BORDERS = 2, FAR_TILE = 64 };

/* Long rows are padded by up to a cache line. Were they a power of two apart, the rows under a
 * batch would all compete for the same few places in the cache. */
enum { ROW_PADDING_SHIFT = 4, MAX_ROW_PADDING = 16 };
_Static_assert(RST_MAX_SIZE < 1 << MAX_LEVELS && MAX_LEVELS == 16,
               "level_start holds every level, and is a table for vi_lookup16");
_Static_assert(2 * (int64_t)(RST_MAX_SIZE + BORDERS + MAX_ROW_PADDING) *
                       (RST_MAX_SIZE + RST_CUBE_FACES * BORDERS) <
                   INT32_MAX,
               "a texel's index fits a lane");

static inline int pitch_for(int width)
{
    return width + BORDERS + min_int(width >> ROW_PADDING_SHIFT, MAX_ROW_PADDING);
}

struct rst_texture {
    int width, height, level_count;
    rst_format format;
    rst_sampler sampler;
    bool srgb, cube, top_first, transparent;
    float alpha_cutoff;
    int32_t level_start[MAX_LEVELS]; /* of each level's border, in texels */
    int32_t texel_count;             /* of all levels, with the spare ones after the last */
    uint32_t *texels;
    /* Only for FLOAT32: which squares of FAR_TILE texels, in rows from the picture's top, are
     * known to hold only 1. Much of a shadow map is empty, and need not be written again. */
    bool far_tiles[];
};

/* A level without its border. */
struct level {
    uint32_t *texels;
    int width, height;
    ptrdiff_t pitch;
};

static inline struct level texture_level(const rst_texture *texture, int index)
{
    RSTI_ASSERT(int_below(index, texture->level_count));
    const int width = max_int(texture->width >> index, 1);
    const int height = max_int(texture->height >> index, 1);
    const ptrdiff_t pitch = pitch_for(width);
    return (struct level){texture->texels + texture->level_start[index] + pitch + 1, width, height,
                          pitch};
}

static inline int texture_faces(const rst_texture *texture)
{
    return texture->cube ? RST_CUBE_FACES : 1;
}

static inline struct level texture_face(const rst_texture *texture, int index, int face)
{
    RSTI_ASSERT(int_below(face, texture_faces(texture)));
    struct level level = texture_level(texture, index);
    level.texels += face * (level.height + BORDERS) * level.pitch;
    return level;
}

/* Where a row of a level's picture is kept. `y` counts from the top, through all the faces. */
static inline uint32_t *texture_row(const rst_texture *texture, int index, int y)
{
    const int height = texture_level(texture, index).height;
    const struct level face = texture_face(texture, index, y / height);
    return face.texels + (texture->top_first ? y % height : height - 1 - y) * face.pitch;
}

/* For assertions: whether `count` texels from `first` on are in the texture's memory. */
static inline bool texture_holds(const rst_texture *texture, const uint32_t *first, int count)
{
    return int_between(first - texture->texels, 0, texture->texel_count - count);
}

static inline bool texture_needs_derivatives(const rst_texture *texture)
{
    return texture->format != RST_FORMAT_FLOAT32 &&
           (texture->level_count > 1 || texture->sampler.minify != texture->sampler.magnify);
}

/* Whether a pixel takes one sample of each, from the same texels with the same weights. */
static inline bool textures_are_alike(const rst_texture *a, const rst_texture *b)
{
    const rst_sampler *s = &a->sampler;
    const rst_sampler *t = &b->sampler;
    return a->format == RST_FORMAT_RGBA8 && b->format == RST_FORMAT_RGBA8 && !a->cube && !b->cube &&
           a->width == b->width && a->height == b->height && a->level_count == b->level_count &&
           a->top_first == b->top_first && s->minify == t->minify && s->magnify == t->magnify &&
           s->mipmaps == t->mipmaps && s->wrap_u == t->wrap_u && s->wrap_v == t->wrap_v &&
           s->anisotropy <= 1 && t->anisotropy <= 1;
}

/* Whether the picture has the size and format of that level. */
rst_status rsti_texture_check_level(const rst_texture *texture, int index, const rst_image *image,
                                    rst_error *error);

/* Makes the levels after the first `given`, and fills all their borders. */
void rsti_texture_complete(rst_texture *texture, int given);

/* borders.c */
void rsti_texture_fill_borders(const rst_texture *texture, int index);

/* mipmap.c, once for each instruction set. */
struct mipmap_kernels {
    void (*make_levels)(rst_texture *texture, int given); /* as rsti_texture_complete */
};

extern const struct mipmap_kernels rsti_portable_mipmap_kernels, rsti_avx2_mipmap_kernels,
    rsti_avx512_mipmap_kernels;

/* bleed.c: gives a level's clear texels the colour of what can be seen near them. The level after
 * it must have had its turn. */
void bleed_level(const rst_texture *texture, int index) KERNEL(bleed_level);

enum {
    SAMPLE_LINEAR = 1, /* as if the sampler had decode_srgb */
    SAMPLE_ALPHA = 2,  /* red, green and blue may be left undefined */
};

/* sample.c: as rst_batch_sample. `how` is SAMPLE_ bits, and `level`, unless NULL, gets the level of
 * detail that each lane was given. */
void sample_texture(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                    unsigned how, rst_lanes color[4], rst_lanes level) KERNEL(sample_texture);

struct sample_request {
    const rst_texture *texture;
    unsigned how;
    rst_lanes *color;
};

/* Samples textures that are all alike, by textures_are_alike, for the price of finding one's
 * texels. */
void sample_alike_textures(const rst_fragment_batch *batch, const struct sample_request *requests,
                           int count, int uv) KERNEL(sample_alike_textures);

/* As rst_batch_sample_level. */
void sample_texture_level(int count, const rst_texture *texture, rst_lanes coordinates[],
                          const rst_lanes level, rst_lanes color[4]) KERNEL(sample_texture_level);

#endif
