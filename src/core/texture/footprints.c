/* Which texels a batch's lookups need, in one level or in two. */
#include "platform/integer.h"
#include "texture/lookups.h"

/* Bounds on the details of a batch. */
struct detail_range {
    int32_t low, high;
    bool has_fractions;
};

/* The AND of all the details is at most the least of them, and the OR at least the greatest. These
 * cost less than a minimum and a maximum, and agree in their whole parts just if all the details
 * do. */
static struct detail_range find_detail_range(const struct lookups *at)
{
    vint all = vi_splat(-1);
    vint any = vi_splat(0);
    for (int v = 0; v < at->vectors; v++) {
        all &= at->detail[v];
        any |= at->detail[v];
    }
    struct detail_range range = {-1, 0};
    for (int lane = 0; lane < LANES; lane++) {
        range.low &= all[lane];
        range.high |= any[lane];
    }
    range.has_fractions = range.high & FRACTION;
    return range;
}

INLINE void note_footprint(struct footprints *all, int v, struct footprint one)
{
    vi_store(all->lower + (ptrdiff_t)v * LANES, one.index);
    all->x[v] = one.x;
    all->y[v] = one.y;
}

INLINE void locate_in_one_level(const rst_texture *texture, int index, const struct lookups *at,
                                struct footprints *found)
{
    RSTI_ASSERT(!texture->cube);
    const struct level level = texture_level(texture, index);
    const int vectors = at->vectors;
    found->start = texture->level_start[index];
    found->pitch = (int32_t)level.pitch;
    for (int v = 0; v < vectors; v++) {
        note_footprint(found, v,
                       locate(at->u[v], at->v[v], vi_splat(level.width), vi_splat(level.height),
                              vi_splat((int32_t)level.pitch), vi_splat(0), ACROSS_ROUNDING));
        RSTI_ASSERT(
            vi_between(vi_load(found->lower + (ptrdiff_t)v * LANES) + found->start + found->pitch,
                       0, texture->texel_count - 2));
    }
}

INLINE void locate_in_own_levels(const rst_texture *texture, int bias, bool linear,
                                 const struct lookups *at, struct footprints *found)
{
    const rst_texture shape = *texture; /* a copy, which the stores cannot change */
    const int vectors = at->vectors;
    found->start = found->pitch = 0;
    for (int v = 0; v < vectors; v++) {
        const vint nearest = linear ? vi_splat(0) : nearest_lanes(&shape.sampler, at->detail[v]);
        const struct footprint one =
            locate_in_levels(&shape, at, v, bias, nearest, ACROSS_ROUNDING);
        note_footprint(found, v, one);
        vi_store(found->upper + (ptrdiff_t)v * LANES, one.upper);
    }
}

void find_footprints(const rst_texture *texture, struct lookups *at)
{
    RSTI_ASSERT(texture->storage == STORED_AS_BYTES && !texture->general);
    const rst_sampler *sampler = &texture->sampler;
    const struct detail_range range =
        at->magnified ? (struct detail_range){0} : find_detail_range(at);
    const int last = texture->last_level;
    const int finest = (range.low + finer_bias(texture)) >> FRACTION_BITS;
    const bool linear =
        sampler->minify != RST_FILTER_NEAREST && sampler->magnify != RST_FILTER_NEAREST;
    const bool one_level =
        linear && !texture->cube &&
        (finest >= last || finest == (range.high + finer_bias(texture)) >> FRACTION_BITS);
    at->level_count = sampler->mipmaps == RST_MIPMAPS_LINEAR && range.has_fractions ? 2 : 1;
    for (int i = 0; i < at->level_count; i++) {
        const int bias = i ? FRACTION + 1 : finer_bias(texture);
        if (one_level)
            locate_in_one_level(texture, min_int(finest + i, last), at, &at->levels[i]);
        else if (linear)
            locate_in_own_levels(texture, bias, true, at, &at->levels[i]);
        else
            locate_in_own_levels(texture, bias, false, at, &at->levels[i]);
    }
}

void prefetch_footprints(const rst_texture *texture, const struct lookups *at)
{
    for (int i = 0; outgrows_cache(texture) && i < at->level_count; i++)
        for (int v = 0; v < at->vectors; v++)
            prefetch_vector(texture->texels, &at->levels[i], v, at->levels[i].pitch != 0);
}
