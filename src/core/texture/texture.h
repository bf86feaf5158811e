/* A texture's levels lie one after another, and within a level its layers: a cube's faces, or a 3D
 * texture's slices. Each layer has a border of one texel that holds what its wrap mode, or the next
 * face, would find there, so a filter never has to wrap its neighbours. Rows run from the bottom,
 * unless `top_first`.
 *
 * Whatever the format of its pictures, a texel is stored as one 32-bit word. Bytes are widened to
 * RGBA8. Half floats are widened to floats, and each channel of floats has a plane of its own, laid
 * out like a whole texture. So one layout, and few filters, serve every format. */
#ifndef RASTRUM_TEXTURE_TEXTURE_H
#define RASTRUM_TEXTURE_TEXTURE_H

#include "platform/array.h"
#include "platform/integer.h"
#include "texture/sketch.h"

#include <rastrum/lanes.h>

enum { MAX_LEVELS = 16, BORDERS = 2, FAR_TILE = SKETCH_SIDE };

/* Long rows are padded by up to a cache line. Were they a power of two apart, the rows under a
 * batch would all compete for the same few places in the cache. */
enum { ROW_PADDING_SHIFT = 4, MAX_ROW_PADDING = 16 };
_Static_assert(RST_MAX_SIZE < 1 << MAX_LEVELS && MAX_LEVELS == 16,
               "level_start holds every level, and is a table for vi_lookup16");

static inline int pitch_for(int width)
{
    return width + BORDERS + min_int(width >> ROW_PADDING_SHIFT, MAX_ROW_PADDING);
}

/* What a texel of bytes holds in the channels that its format lacks. */
#define OPAQUE_BLACK 0xff000000U

enum storage { STORED_AS_BYTES, STORED_AS_RGB9E5, STORED_AS_FLOATS };

struct rst_texture {
    int width, height, level_count;
    int last_level;    /* that the sampler uses */
    int slices;        /* 0 unless it is 3D */
    rst_format format; /* of its pictures */
    enum storage storage;
    int channels, planes;
    rst_sampler sampler; /* less the settings that do not apply to this texture */
    bool srgb, cube, top_first, bottom_up, transparent;
    bool only_magnifies; /* FLOAT32 without a level_count */
    bool general;        /* only filter_general can sample it */
    float alpha_cutoff;
    int32_t level_start[MAX_LEVELS]; /* of each level's border, in texels */
    int32_t texel_count;             /* of a plane: all levels, and the spare ones after them */
    uint32_t *texels;
    /* For each of the squares below, or NULL. While it `has_sketches`, a square's texels count only
     * if its visits are SKETCH_RASTERIZED, and the border's not at all. */
    struct sketch_place *sketch_places;
    array sketches; /* bytes */
    bool has_sketches;
    /* Only for depths: which squares of FAR_TILE texels, in rows from the picture's first, are
     * known to hold only 1. Much of a shadow map is empty, and need not be written again, nor
     * read. */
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

static inline int texture_layers(const rst_texture *texture, int index)
{
    return max_int(texture->slices >> index, texture_faces(texture));
}

static inline struct level texture_layer(const rst_texture *texture, int index, int layer)
{
    RSTI_ASSERT(int_below(layer, texture_layers(texture, index)));
    struct level level = texture_level(texture, index);
    level.texels += layer * (level.height + BORDERS) * level.pitch;
    return level;
}

static inline struct level in_plane(const rst_texture *texture, struct level level, int plane)
{
    RSTI_ASSERT(int_below(plane, texture->planes));
    level.texels += (ptrdiff_t)plane * texture->texel_count;
    return level;
}

/* Whether a picture's rows are stored in their own order, and not from its last. */
static inline bool keeps_row_order(const rst_texture *texture)
{
    return texture->top_first || texture->bottom_up;
}

/* Where a row of a level's picture is kept. `y` counts from its first, through all the layers. */
static inline uint32_t *texture_row(const rst_texture *texture, int index, int y)
{
    const int height = texture_level(texture, index).height;
    const struct level layer = texture_layer(texture, index, y / height);
    return layer.texels +
           (keeps_row_order(texture) ? y % height : height - 1 - y % height) * layer.pitch;
}

/* Where row `y` is kept of a picture that starts at `place`. */
static inline uint32_t *texture_row_from(const rst_texture *texture, rst_texture_place place, int y)
{
    const int first_row = place.layer * texture_level(texture, place.level).height + place.y;
    return texture_row(texture, place.level, first_row + y) + place.x;
}

/* Far tiles are the same squares. */
static inline int sketches_across(const rst_texture *texture)
{
    return (texture->width + SKETCH_SIDE - 1) / SKETCH_SIDE;
}

static inline size_t count_far_tiles(const rst_texture *texture)
{
    const size_t rows = (size_t)texture->height * (size_t)texture_layers(texture, 0);
    const size_t across = (size_t)sketches_across(texture);
    const bool depths = texture->format == RST_FORMAT_FLOAT32 || texture->format == RST_FORMAT_R32F;
    return depths ? across * ((rows + FAR_TILE - 1) / FAR_TILE) : 0;
}

static inline void forget_far_tiles(rst_texture *texture)
{
    memset(texture->far_tiles, 0, count_far_tiles(texture) * sizeof(bool));
}

/* Whether all the texels of a flat texture are known to hold 1, from the lower left one given to
 * the upper right. */
static inline bool texture_is_far_within(const rst_texture *texture, int left, int bottom,
                                         int right, int top)
{
    RSTI_ASSERT(count_far_tiles(texture) > 0 && texture_layers(texture, 0) == 1);
    RSTI_ASSERT(int_between(left, 0, right) && right < texture->width);
    RSTI_ASSERT(int_between(bottom, 0, top) && top < texture->height);
    const int first_row = keeps_row_order(texture) ? bottom : texture->height - 1 - top;
    const int across = sketches_across(texture);
    for (int y = first_row / FAR_TILE; y <= (first_row + top - bottom) / FAR_TILE; y++)
        for (int x = left / FAR_TILE; x <= right / FAR_TILE; x++)
            if (!texture->far_tiles[y * across + x])
                return false;
    return true;
}

static inline int sketch_at(const rst_texture *texture, int x, int y)
{
    return y / SKETCH_SIDE * sketches_across(texture) + x / SKETCH_SIDE;
}

static inline struct sketch *sketch_of(const rst_texture *texture, int tile)
{
    return (void *)((char *)texture->sketches.items + texture->sketch_places[tile].offset);
}

/* sketch.c. Makes room for so many bytes. False if it cannot have sketches, or memory runs out. */
bool rsti_texture_reserve_sketches(rst_texture *texture, size_t size);

/* Writes the parts of a picture that sketches stand for, and leaves the rest. */
void rsti_texture_read_sketches(const rst_texture *texture, rst_texture_place place,
                                const rst_image *to);

/* Leaves it with none. This must come before any other change to its texels. */
void rsti_texture_rasterize_sketches(rst_texture *texture);

static inline bool shows_border(rst_wrap wrap)
{
    return wrap == RST_WRAP_BORDER || wrap == RST_WRAP_HALF_BORDER;
}

/* Of a lookup: two, or three for a cube map or a 3D texture. */
static inline int texture_coordinates(const rst_texture *texture)
{
    return texture->cube || texture->slices ? 3 : 2;
}

static inline bool adjusts_levels(const rst_sampler *sampler)
{
    return sampler->level_bias != 0 || sampler->limits_levels;
}

/* For assertions: whether `count` texels from `first` on are in the texture's memory. */
static inline bool texture_holds(const rst_texture *texture, const uint32_t *first, int count)
{
    return int_between(first - texture->texels, 0, texture->texel_count - count);
}

static inline bool texture_needs_derivatives(const rst_texture *texture)
{
    return texture->last_level > 0 || texture->sampler.minify != texture->sampler.magnify;
}

static inline bool is_plain_bytes(const rst_texture *texture)
{
    return texture->storage == STORED_AS_BYTES && !texture->general && !texture->cube &&
           texture->sampler.anisotropy <= 1 && !adjusts_levels(&texture->sampler);
}

/* Whether a pixel takes one sample of each, from the same texels with the same weights. */
static inline bool textures_are_alike(const rst_texture *a, const rst_texture *b)
{
    const rst_sampler *s = &a->sampler;
    const rst_sampler *t = &b->sampler;
    return is_plain_bytes(a) && is_plain_bytes(b) && a->width == b->width &&
           a->height == b->height && a->level_count == b->level_count &&
           a->top_first == b->top_first && s->minify == t->minify && s->magnify == t->magnify &&
           s->mipmaps == t->mipmaps && s->wrap_u == t->wrap_u && s->wrap_v == t->wrap_v;
}

/* As vf_mix, but a texel that has no weight, or equals the other, never turns an infinity into NaN.
 */
INLINE vfloat mix_floats(vfloat a, vfloat b, vfloat t)
{
    const vmask differs = mask_and_not(vf_less(vf_splat(0.0F), t), vi_equal((vint)a, (vint)b));
    return vf_select(differs, a * (1.0F - t) + b * t, a);
}

/* Whether the picture has the size and format of that level. */
rst_status rsti_texture_check_level(const rst_texture *texture, int index, const rst_image *image,
                                    rst_error *error);

/* Makes the levels after the first `given`, and fills all their borders. */
void rsti_texture_complete(rst_texture *texture, int given);

/* pictures.c: copies a picture that has been checked, and may run on through several layers. It
 * leaves the borders as they are. `disposable` is as in rst_texture_desc. */
void rsti_texture_copy_picture(rst_texture *texture, rst_texture_place place,
                               const rst_image *image, bool disposable);

/* Whether the picture has the texture's format, and lies within a layer from that place. */
rst_status rsti_texture_check_place(const rst_texture *texture, rst_texture_place place,
                                    const rst_image *image, rst_error *error);

/* borders.c: those of a level, and those that a change to a rectangle has made stale. */
void rsti_texture_mend_borders(const rst_texture *texture, rst_texture_place place, int width,
                               int height);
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

/* As rst_batch_look_up. */
void look_up_texture(int count, const rst_lookup *lookup, rst_lanes color[4])
    KERNEL(look_up_texture);

/* filter_general.c: as rst_batch_fetch, with x, y, z and the level in `place`. */
void fetch_texels(int count, const rst_texture *texture, const int32_t *const place[4],
                  rst_lanes color[4]) KERNEL(fetch_texels);

#endif
