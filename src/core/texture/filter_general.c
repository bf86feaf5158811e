/* The filter for whatever the special ones cannot do: floats, 3D textures, border colours and
 * comparisons. It follows section 3.8.8 of OpenGL 2.1 in floating point. A lookup is a bilinear
 * one in a square of four texels, mixed with another in the next slice, and all that again in the
 * next level. Fetching whole texels is here too, since it decodes them in the same way. */
#include "simd/elementary.h"
#include "texture/color.h"
#include "texture/lookups.h"
#include "texture/rgb9e5.h"
#include "texture/srgb.h"

/* What is the same for all of a batch. */
struct job {
    const rst_texture *texture;
    const struct lookups *at;
    int channels;
    bool decodes, bordered;
    float border[4];
};

/* A batch's squares in one layer of each lane's level. */
struct squares {
    uint32_t lower[RST_BATCH], upper[RST_BATCH]; /* the indices of the left texels */
    vfloat across[VECTORS], up[VECTORS], deep[VECTORS];
    vint x[VECTORS], y[VECTORS]; /* of the lower left texels, if the texture has sketches */
    vint outside[VECTORS];       /* with a border colour: bit n is set where corner n shows it */
};

enum { LEFT_CORNERS = 0x5, RIGHT_CORNERS = 0xa, LOWER_CORNERS = 0x3, UPPER_CORNERS = 0xc };

/* The texel before a coordinate, from -1 to the size, and the weight of the one after it. */
struct straddle {
    vint first;
    vfloat fraction;
};

INLINE struct straddle straddle_of(vfloat coordinate, vint size, vmask nearest)
{
    const vfloat texels = vf_from_int(size);
    const vfloat from_centre = coordinate * texels - vf_where(mask_not(nearest), vf_splat(0.5F));
    const vfloat place = vf_min(vf_max(from_centre, vf_splat(-1.0F)), texels);
    const vfloat first = vf_floor(place);
    return (struct straddle){vi_truncate(first), vf_where(mask_not(nearest), place - first)};
}

INLINE vmask is_within(vint texel, vint size)
{
    return vi_less(vi_splat(-1), texel) & vi_less(texel, size);
}

/* The bits of `corners` where the texel is off its layer, and the wrap mode shows a colour there.
 */
INLINE vint corners_outside(rst_wrap wrap, vint texel, vint size, int32_t corners)
{
    return vi_select(is_within(texel, size), vi_splat(0),
                     vi_splat(shows_border(wrap) ? corners : 0));
}

/* Slices have no border between them, so one that is just outside is wrapped here. */
INLINE vint wrap_slice(rst_wrap wrap, vint slice, vint count)
{
    const bool repeats = wrap == RST_WRAP_REPEAT;
    const vint last = count - 1;
    return vi_select(vi_less(slice, vi_splat(0)), repeats ? last : vi_splat(0),
                     vi_select(vi_less(last, slice), repeats ? vi_splat(0) : last, slice));
}

INLINE vint layers_of(const rst_texture *texture, vint level)
{
    return vi_max(vi_splat(texture->slices) >> level, vi_splat(texture_faces(texture)));
}

INLINE vint index_of(struct level_shapes in, vint x, vint y, vint layer)
{
    return in.start + (layer * (in.height + BORDERS) + y + 1) * in.pitch + x + 1;
}

/* In the levels that level_of gives for `bias`. `side` is 1 for the farther of two slices. A `flat`
 * texture has one level, one layer and no border colour, as most shadow maps do. */
INLINE void locate_squares(const struct job *job, int bias, int side, bool flat,
                           struct squares *restrict found)
{
    const rst_texture *texture = job->texture;
    const rst_sampler *sampler = &texture->sampler;
    const struct lookups *at = job->at;
    const struct level_shapes first_level = shapes_of(texture, vi_splat(0));
    for (int v = 0; v < at->vectors; v++) {
        const vint level = level_of(texture, at->detail[v], bias);
        const struct level_shapes in = flat ? first_level : shapes_of(texture, level);
        const vmask nearest = vi_less(nearest_lanes(sampler, at->detail[v]), vi_splat(0));
        const struct straddle x = straddle_of(at->u[v], in.width, nearest);
        const struct straddle y = straddle_of(at->v[v], in.height, nearest);
        vint layer = !flat && texture->cube ? at->face[v] : vi_splat(0);
        vint outside = vi_splat(0);
        if (!flat && texture->slices) {
            const vint count = layers_of(texture, level);
            const struct straddle z = straddle_of(at->w[v], count, nearest);
            layer = wrap_slice(sampler->wrap_w, z.first + side, count);
            outside = corners_outside(sampler->wrap_w, z.first + side, count,
                                      LOWER_CORNERS | UPPER_CORNERS);
            found->deep[v] = z.fraction;
        }
        if (!flat && job->bordered) {
            found->outside[v] =
                outside | corners_outside(sampler->wrap_u, x.first, in.width, LEFT_CORNERS) |
                corners_outside(sampler->wrap_u, x.first + 1, in.width, RIGHT_CORNERS) |
                corners_outside(sampler->wrap_v, y.first, in.height, LOWER_CORNERS) |
                corners_outside(sampler->wrap_v, y.first + 1, in.height, UPPER_CORNERS);
        }
        const vint lower = index_of(in, x.first, y.first, layer);
        RSTI_ASSERT(vi_between(lower, 0, INT32_MAX) &&
                    vi_between(lower + in.pitch, 0, texture->texel_count - 2));
        vi_store(found->lower + (ptrdiff_t)v * LANES, lower);
        vi_store(found->upper + (ptrdiff_t)v * LANES, lower + in.pitch);
        if (texture->has_sketches) {
            found->x[v] = x.first;
            found->y[v] = y.first;
        }
        found->across[v] = x.fraction;
        found->up[v] = y.fraction;
    }
}

INLINE vfloat channel_of(vint texels, enum storage storage, int channel, bool decodes)
{
    if (storage == STORED_AS_FLOATS)
        return (vfloat)texels;
    if (storage == STORED_AS_RGB9E5) {
        const vfloat3 color = unpack_rgb9e5(texels);
        return channel == 0 ? color.x : channel == 1 ? color.y : color.z;
    }
    const vfloat value = vf_from_int(byte_of(texels, channel)) * (1.0F / 255);
    return decodes && channel != ALPHA ? vf_min(srgb_to_linear(value), vf_splat(1.0F)) : value;
}

/* 1 where it passes. Counted from NEVER, a comparison's three bits say whether less, equal and
 * greater pass. NaN counts as equal. */
INLINE vfloat passes(rst_compare compare, vfloat reference, vfloat texel)
{
    const unsigned bits = compare - RST_COMPARE_NEVER;
    return vf_select(vf_less(reference, texel), vf_splat((float)(bits & 1)),
                     vf_select(vf_less(texel, reference), vf_splat((float)(bits >> 2 & 1)),
                               vf_splat((float)(bits >> 1 & 1))));
}

/* A corner that no lane gives any weight need not be worked out. */
INLINE void find_sketched_corners(const rst_texture *texture, const struct squares *squares, int v,
                                  vint texels[4])
{
    const vfloat zero = vf_splat(0.0F);
    const bool mixes = mask_any(vf_less(zero, squares->across[v]) | vf_less(zero, squares->up[v]));
    for (int i = 0; i < 4; i++) {
        texels[i] = i == 0 || mixes
                        ? sketched_texels(texture, v, squares->x[v] + i % 2, squares->y[v] + i / 2)
                        : texels[0];
    }
}

INLINE void filter_squares(const struct job *job, const struct squares *squares,
                           enum storage storage, bool compares, rst_lanes color[restrict 4])
{
    const rst_texture *texture = job->texture;
    const int channels = compares ? 1 : job->channels;
    for (int v = 0; v < job->at->vectors; v++) {
        const vint lower = vi_load(squares->lower + (ptrdiff_t)v * LANES);
        const vint upper = vi_load(squares->upper + (ptrdiff_t)v * LANES);
        const vfloat across = squares->across[v];
        vint texels[4] = {0};
        for (int k = 0; k < channels; k++) {
            if (storage == STORED_AS_FLOATS && texture->has_sketches) {
                find_sketched_corners(texture, squares, v, texels);
            } else if (k == 0 || storage == STORED_AS_FLOATS) {
                const uint32_t *plane = texture->texels + (ptrdiff_t)k * texture->texel_count;
                vi_gather_pairs(plane, lower, &texels[0], &texels[1]);
                vi_gather_pairs(plane, upper, &texels[2], &texels[3]);
            }
            vfloat corners[4];
            UNROLL
            for (int i = 0; i < 4; i++) {
                corners[i] = channel_of(texels[i], storage, k, job->decodes);
                if (job->bordered)
                    corners[i] = vf_select(vi_has_bit(squares->outside[v], 1 << i),
                                           vf_splat(job->border[k]), corners[i]);
                if (compares)
                    corners[i] = passes(texture->sampler.compare, load_lanes(job->at->reference, v),
                                        corners[i]);
            }
            const bool finite = compares || storage == STORED_AS_BYTES;
            store_lanes(color[k], v,
                        finite ? vf_bilinear(corners, across, squares->up[v])
                               : mix_floats(mix_floats(corners[0], corners[1], across),
                                            mix_floats(corners[2], corners[3], across),
                                            squares->up[v]));
        }
    }
}

static void filter_layer(const struct job *job, int bias, int side, struct squares *squares,
                         rst_lanes color[4])
{
    const rst_texture *texture = job->texture;
    if (texture->last_level == 0 && texture_coordinates(texture) == 2 && !job->bordered)
        locate_squares(job, bias, side, true, squares);
    else
        locate_squares(job, bias, side, false, squares);
    const bool prefetches = outgrows_cache(texture) && !texture->has_sketches;
    for (int i = 0; prefetches && i < job->at->vectors * LANES; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): set just above. */
        __builtin_prefetch(texture->texels + squares->lower[i]);
        __builtin_prefetch(texture->texels + squares->upper[i] + 1);
    }
    if (texture->sampler.compare)
        filter_squares(job, squares, STORED_AS_FLOATS, true, color);
    else if (texture->storage == STORED_AS_FLOATS)
        filter_squares(job, squares, STORED_AS_FLOATS, false, color);
    else if (texture->storage == STORED_AS_BYTES)
        filter_squares(job, squares, STORED_AS_BYTES, false, color);
    else
        filter_squares(job, squares, STORED_AS_RGB9E5, false, color);
}

static void mix_in(const struct job *job, rst_lanes color[4], rst_lanes other[4],
                   const vfloat *shares)
{
    for (int k = 0; k < job->channels; k++)
        for (int v = 0; v < job->at->vectors; v++)
            store_lanes(color[k], v,
                        mix_floats(load_lanes(color[k], v), load_lanes(other[k], v), shares[v]));
}

static void filter_level(const struct job *job, int bias, rst_lanes color[4])
{
    const rst_sampler *sampler = &job->texture->sampler;
    struct squares squares;
    filter_layer(job, bias, 0, &squares, color);
    if (job->texture->slices &&
        (sampler->minify == RST_FILTER_LINEAR || sampler->magnify == RST_FILTER_LINEAR)) {
        rst_lanes farther[4];
        filter_layer(job, bias, 1, &squares, farther);
        mix_in(job, color, farther, squares.deep);
    }
}

/* The border colour of a texture of bytes is held to what they can say, but is not rounded, and
 * decode_srgb leaves it as it is. */
static struct job job_for(const rst_texture *texture, const struct lookups *at, unsigned how)
{
    const rst_sampler *sampler = &texture->sampler;
    struct job job = {
        .texture = texture,
        .at = at,
        .channels = sampler->compare ? 1 : texture->channels,
        .decodes = sampler->decode_srgb || how & SAMPLE_LINEAR,
        .bordered = shows_border(sampler->wrap_u) || shows_border(sampler->wrap_v) ||
                    shows_border(sampler->wrap_w),
        .border = {sampler->border.r, sampler->border.g, sampler->border.b, sampler->border.a}};
    for (int k = 0; job.bordered && texture->storage == STORED_AS_BYTES && k < 4; k++) {
        const vfloat value = vf_saturate(vf_splat(job.border[k]));
        const bool encoded = job.decodes && !sampler->decode_srgb && k != ALPHA;
        job.border[k] = (encoded ? srgb_to_linear(value) : value)[0];
    }
    return job;
}

void filter_general(const rst_texture *texture, const struct lookups *at, unsigned how,
                    rst_lanes color[4])
{
    const struct job job = job_for(texture, at, how);
    rst_lanes finer[4]; /* not `color`, which may hold the reference */
    filter_level(&job, finer_bias(texture), finer);
    if (texture->sampler.mipmaps == RST_MIPMAPS_LINEAR && texture->last_level > 0) {
        vfloat shares[VECTORS];
        vmask between = mask_none();
        for (int v = 0; v < at->vectors; v++) {
            shares[v] = fraction_of(at->detail[v]);
            between |= vf_less(vf_splat(0.0F), shares[v]);
        }
        if (mask_any(between)) {
            rst_lanes coarser[4];
            filter_level(&job, FRACTION + 1, coarser);
            mix_in(&job, finer, coarser, shares);
        }
    }
    for (int k = 0; k < 4; k++) {
        for (int v = 0; k < job.channels && v < at->vectors; v++)
            store_lanes(color[k], v, vf_with_one_nan(load_lanes(finer[k], v)));
        for (int v = 0; k >= job.channels && v < at->vectors; v++)
            store_lanes(color[k], v, vf_splat(k == ALPHA ? 1.0F : 0.0F));
    }
}

void fetch_texels(int count, const rst_texture *texture, const int32_t *const place[4],
                  rst_lanes color[4])
{
    const vint zero = vi_splat(0);
    for (int i = 0; i < count; i += LANES) {
        vint given[4];
        for (int k = 0; k < 4; k++)
            given[k] = place[k] ? vi_load(place[k] + i) : zero;
        vmask inside = is_within(given[3], vi_splat(texture->level_count));
        const vint level = vi_select(inside, given[3], zero);
        const struct level_shapes in = shapes_of(texture, level);
        inside &= is_within(given[0], in.width) & is_within(given[1], in.height) &
                  is_within(given[2], layers_of(texture, level));
        for (int k = 0; k < 3; k++)
            given[k] = vi_select(inside, given[k], zero);
        const vint row = texture->top_first && !texture->cube ? in.height - 1 - given[1] : given[1];
        const vint index = index_of(in, given[0], row, given[2]);
        vint texels = zero;
        for (int k = 0; k < 4; k++) {
            if (k == 0 && texture->has_sketches)
                texels = sketched_texels(texture, i / LANES, given[0], row);
            else if (k < texture->planes)
                texels = vi_gather(texture->texels + (ptrdiff_t)k * texture->texel_count, index);
            const vfloat value = k < texture->channels ? channel_of(texels, texture->storage, k,
                                                                    texture->sampler.decode_srgb)
                                                       : vf_splat(k == ALPHA ? 1.0F : 0.0F);
            vf_store(&color[k][i], vf_where(inside, vf_with_one_nan(value)));
        }
    }
}
