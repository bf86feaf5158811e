/* Unfiltered lookups of bytes, which full-screen filters make by the dozen for each pixel.
 *
 * Where a picture is drawn upright, at its own size or larger, a vector's texels lie within a
 * vector's length in one row. Loading that and choosing among them is much quicker than a gather.
 */
#include "texture/color.h"
#include "texture/lookups.h"

struct picks {
    int32_t indices[VECTORS][LANES];
    vint from_first[VECTORS]; /* each index less its vector's first */
};

/* Gives whether every vector's texels are near its first. The modes are constants where they are
 * the usual ones. */
INLINE bool find_picks(struct level level, const float *const coordinates[2], int vectors,
                       rst_wrap wrap_u, rst_wrap wrap_v, bool reversed,
                       struct picks *restrict picks)
{
    const float *given_u = coordinates[0];
    const float *given_v = coordinates[1];
    vint reach = vi_splat(0);
    for (int v = 0; v < vectors; v++) {
        const vfloat across = wrapped(load_lanes(given_u, v), wrap_u, false);
        const vfloat up = wrapped(load_lanes(given_v, v), wrap_v, reversed);
        RSTI_ASSERT(vf_between(across, 0, 1) && vf_between(up, 0, 1));
        /* A coordinate of 1 finds the border. */
        const vint index = vi_truncate(up * (float)level.height) * (int32_t)level.pitch +
                           vi_truncate(across * (float)level.width);
        vi_store(picks->indices[v], index);
        picks->from_first[v] = index - index[0];
        reach |= picks->from_first[v];
    }
    return mask_every(vi_equal(reach & -LANES, vi_splat(0)));
}

/* A picture that is drawn at half its size still has a vector's texels among 16 neighbours. */
INLINE vint read_texels(const uint32_t *texels, const struct picks *picks, int v)
{
    const int32_t *index = picks->indices[v];
    if (mask_every(vi_equal(picks->from_first[v] >> 4, vi_splat(0))))
        return vi_lookup16((const int32_t *)texels + index[0], picks->from_first[v]);
    return vi_gather(texels, vi_load(index));
}

INLINE void store_bytes(vint texels, rst_lanes color[4], int v)
{
    UNROLL
    for (int k = 0; k < 4; k++)
        store_lanes(color[k], v, vf_from_int(byte_of(texels, k)) * (1.0F / UINT8_MAX));
}

void pick_nearest_bytes(const rst_texture *texture, const float *const coordinates[2], int vectors,
                        rst_lanes color[restrict 4])
{
    RSTI_ASSERT(texture->storage == STORED_AS_BYTES && !texture->cube && !texture->general);
    const struct level level = texture_level(texture, 0);
    const rst_wrap wrap_u = texture->sampler.wrap_u;
    const rst_wrap wrap_v = texture->sampler.wrap_v;
    struct picks picks;
    const bool clamps = wrap_u == RST_WRAP_CLAMP && wrap_v == RST_WRAP_CLAMP && !texture->top_first;
    const bool are_near =
        clamps
            ? find_picks(level, coordinates, vectors, RST_WRAP_CLAMP, RST_WRAP_CLAMP, false, &picks)
            : find_picks(level, coordinates, vectors, wrap_u, wrap_v, texture->top_first, &picks);
    for (int v = 0; v < vectors; v++) /* thanks to the spare texels after the last level */
        RSTI_ASSERT(texture_holds(texture, level.texels + picks.indices[v][0], WIDEST_VECTOR));
    if (are_near) {
        for (int v = 0; v < vectors; v++) {
            const uint32_t *first = level.texels + picks.indices[v][0];
            store_bytes(vi_permute(vi_load(first), picks.from_first[v]), color, v);
        }
        return;
    }
    for (int v = 0; v < vectors; v++)
        store_bytes(read_texels(level.texels, &picks, v), color, v);
}
