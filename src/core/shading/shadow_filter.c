/* Percentage-closer filtering. A point's depth is compared with four by four texels of the map, and
 * each answer counts by how much of that texel lies in a box three texels wide around the point. So
 * in each direction the weights are 1 - f, 1, 1 and f, where f is how far the box is into its first
 * texel. */
#include "pipeline/geometry/triangle.h"
#include "shading/lighting.h"

/* The lower left of the sixteen texels, and how far the box is past it. */
struct filter_box {
    vfloat left, bottom, across, up;
};

INLINE struct filter_box filter_box_around(vfloat x, vfloat y)
{
    const vfloat left = vf_floor(x - 1.5F);
    const vfloat bottom = vf_floor(y - 1.5F);
    return (struct filter_box){left, bottom, x - 1.5F - left, y - 1.5F - bottom};
}

INLINE vfloat lit_in_row(const vfloat stored[4], vfloat depth, const vfloat weights[4])
{
    vfloat lit = vf_where(vf_less_equal(depth, stored[0]), weights[0]);
    UNROLL
    for (int c = 1; c < 4; c++)
        lit += vf_where(vf_less_equal(depth, stored[c]), weights[c]);
    return lit;
}

INLINE vfloat mean_of_rows(const vfloat lit[4], vfloat up)
{
    return ((1.0F - up) * lit[0] + lit[1] + lit[2] + up * lit[3]) * (1.0F / 9);
}

/* All sixteen are in the map, from `first` on. */
INLINE vfloat visibility_within(struct level map, const uint32_t *first, vfloat3 at)
{
    const struct filter_box w = filter_box_around(at.x, at.y);
    RSTI_ASSERT(vf_between(w.left, 0, (float)map.width - 4) &&
                vf_between(w.bottom, 0, (float)map.height - 4));
    const vfloat weights[4] = {1.0F - w.across, vf_splat(1.0F), vf_splat(1.0F), w.across};
    vfloat lit[4];
    UNROLL
    for (int r = 0; r < 4; r++) {
        vfloat stored[4];
        vf_load_quads(map.texels + r * map.pitch, first, 4, stored);
        lit[r] = lit_in_row(stored, at.z, weights);
    }
    return mean_of_rows(lit, w.up);
}

/* The same sums where nothing hides the point. They are not quite 1, since they are rounded. */
INLINE vfloat visibility_in_the_open(vfloat3 at)
{
    const struct filter_box w = filter_box_around(at.x, at.y);
    const vfloat lit = 1.0F - w.across + 1.0F + 1.0F + w.across;
    return mean_of_rows((vfloat[4]){lit, lit, lit, lit}, w.up);
}

static vfloat visibility_near_sides(struct level map, vint face, vfloat3 at)
{
    const vfloat x = vf_clamp(at.x, 0, (float)map.width);
    const vfloat y = vf_clamp(at.y, 0, (float)map.height);
    const vmask on_map = vf_less_equal(vf_abs(at.x - x) + vf_abs(at.y - y), vf_splat(0.0F));
    if (!mask_any(on_map))
        return vf_splat(1.0F);
    const struct filter_box w = filter_box_around(x, y);
    const vint first_pair = vi_max(vi_truncate(w.left), vi_splat(-1));
    const vint second_pair = vi_min(vi_truncate(w.left) + 2, vi_splat(map.width - 1));
    RSTI_ASSERT(vi_between(first_pair, -1, map.width - 1) &&
                vi_between(second_pair, -1, map.width - 1));
    /* The border holds what the wrap mode finds, perhaps the far side of the map. So a weight that
     * falls on it is moved to the texel beside it. */
    const vfloat off_left = vf_where(vf_less(w.left, vf_splat(0.0F)), 1.0F - w.across);
    const vfloat off_right = vf_where(vi_equal(second_pair, vi_splat(map.width - 1)), w.across);
    const vfloat weights[4] = {1.0F - w.across - off_left, 1.0F + off_left, 1.0F + off_right,
                               w.across - off_right};
    vfloat lit[4];
    for (int r = 0; r < 4; r++) {
        const vint row =
            vi_min(vi_max(vi_truncate(w.bottom) + r, vi_splat(0)), vi_splat(map.height - 1));
        const vint start = face + row * (int32_t)map.pitch + 1;
        vint pairs[4];
        vi_gather_pairs(map.texels - 1, start + first_pair, &pairs[0], &pairs[1]);
        vi_gather_pairs(map.texels - 1, start + second_pair, &pairs[2], &pairs[3]);
        lit[r] = lit_in_row(
            (vfloat[4]){(vfloat)pairs[0], (vfloat)pairs[1], (vfloat)pairs[2], (vfloat)pairs[3]},
            at.z, weights);
    }
    return vf_select(on_map, mean_of_rows(lit, w.up), vf_splat(1.0F));
}

INLINE vmask is_clear_of_sides(vfloat coordinate, int size)
{
    return vf_less(vf_splat(2.0F), coordinate) & vf_less(coordinate, vf_splat((float)size - 2));
}

/* Whether nothing was drawn under any filter whose first texel is in the box. That is so for most
 * of a floor, and then no texel need be read. A box's `top` is its least row, and so the map's
 * lowest. */
INLINE bool are_in_the_open(const rst_texture *map, struct box firsts)
{
    return firsts.left <= firsts.right &&
           texture_is_far_within(map, firsts.left, firsts.top, firsts.right + 3, firsts.bottom + 3);
}

/* Every other lane is enough, since neighbours' filters overlap. */
INLINE void prefetch_filters(struct level map, const uint32_t first[LANES])
{
    UNROLL
    for (int lane = 0; lane < LANES; lane += 2) {
        UNROLL
        for (int r = 0; r < 4; r++)
            __builtin_prefetch(map.texels + r * map.pitch + first[lane] + r % 2 * 3, 0, 2);
    }
}

/* A map is far larger than the cache, so all of a batch's texels are asked for first. */
void dim_by_shadow_map(const rst_texture *texture, const struct shadow_lookups *lookups,
                       int vectors, vfloat3 *colors)
{
    RSTI_ASSERT(int_between(vectors, 1, VECTORS));
    const struct level map = texture_level(texture, 0);
    uint32_t first[VECTORS][LANES];
    bool within[VECTORS];
    struct boxes firsts = {vi_splat(INT32_MAX), vi_splat(INT32_MAX), vi_splat(0), vi_splat(0)};
    for (int v = 0; v < vectors; v++) {
        const vfloat3 at = lookups->at[v];
        within[v] =
            mask_every(is_clear_of_sides(at.x, map.width) & is_clear_of_sides(at.y, map.height));
        if (!within[v])
            continue;
        const vint left = vi_truncate(at.x - 1.5F);
        const vint bottom = vi_truncate(at.y - 1.5F);
        vi_store(first[v], lookups->face[v] + bottom * (int32_t)map.pitch + left);
        firsts = boxes_union(firsts, (struct boxes){left, bottom, left, bottom});
    }
    const bool open = !texture->cube && are_in_the_open(texture, box_around(firsts));
    for (int v = 0; !open && v < vectors; v++)
        if (within[v])
            prefetch_filters(map, first[v]);
    for (int v = 0; v < vectors; v++) {
        const vfloat3 at = lookups->at[v];
        const vfloat visibility = !within[v] ? visibility_near_sides(map, lookups->face[v], at)
                                  : open     ? visibility_in_the_open(at)
                                             : visibility_within(map, first[v], at);
        colors[v] = v3_scale(colors[v], visibility);
    }
}
