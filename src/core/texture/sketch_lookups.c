/* Lookups in a texture that has sketches. Its border is not kept up to date, so they wrap their own
 * coordinates. Any number of threads may do this at once. */
#include "texture/lookups.h"

static void rasterize_tile(const rst_texture *texture, int tile, int left, int top)
{
    const struct level level = texture_level(texture, 0);
    const size_t width = (size_t)min_int(SKETCH_SIDE, level.width - left);
    uint32_t rows[SKETCH_SIDE][SKETCH_SIDE];
    rasterize_sketch(sketch_of(texture, tile), 0, SKETCH_SIDE - 1, (uint32_t *)rows);
    for (int y = 0; y < min_int(SKETCH_SIDE, level.height - top); y++)
        memcpy(level.texels + (top + y) * level.pitch + left, rows[y], width * sizeof(uint32_t));
}

/* A box meets the box around the lanes if it holds their farthest distances from the four sides. */
INLINE vint sketched_depths(const struct sketch *sketch, unsigned lanes, vint x, vint y)
{
    enum { FEW = 3 };
    vint depths = vi_splat((int32_t)sketch->background);
    for (int i = 0; sketch->count <= FEW && i < sketch->count; i++)
        depths = with_triangle(sketch, i, x, y, depths);
    if (sketch->count <= FEW)
        return depths;
    int least[2] = {SKETCH_SIDE, SKETCH_SIDE};
    int most[2] = {0, 0};
    for (; lanes; lanes &= lanes - 1) {
        const int pixel[2] = {x[__builtin_ctz(lanes)], y[__builtin_ctz(lanes)]};
        for (int k = 0; k < 2; k++) {
            least[k] = min_int(least[k], pixel[k]);
            most[k] = max_int(most[k], pixel[k]);
        }
    }
    const vint farthest = vi_splat((int32_t)pack_box(most[0], most[1], least[0], least[1]));
    for (int first = 0; first < sketch->count; first += LANES) {
        const vmask met = boxes_hold(vi_load(sketch->boxes + first), farthest) &
                          mask_first(sketch->count - first);
        for (unsigned left = mask_bits(met); left; left &= left - 1)
            depths = with_triangle(sketch, first + __builtin_ctz(left), x, y, depths);
    }
    return depths;
}

/* Whether the tile's texels can be read. The thread that makes the last visit rasterizes it, and
 * the others go on with the sketch meanwhile, so none waits. */
INLINE bool visit(const rst_texture *texture, bool counts, int tile, int x, int y)
{
    uint8_t *visits_left = &texture->sketch_places[tile].visits_left;
    uint8_t left = __atomic_load_n(visits_left, __ATOMIC_ACQUIRE);
    if (left < SKETCH_LAST_VISIT)
        return left == SKETCH_RASTERIZED;
    if (!counts || sketch_of(texture, tile)->count == 0 ||
        !__atomic_compare_exchange_n(visits_left, &left, (uint8_t)(left - 1), true,
                                     __ATOMIC_RELAXED, __ATOMIC_RELAXED) ||
        left > SKETCH_LAST_VISIT)
        return false;
    rasterize_tile(texture, tile, x & -SKETCH_SIDE, y & -SKETCH_SIDE);
    __atomic_store_n(visits_left, SKETCH_RASTERIZED, __ATOMIC_RELEASE);
    return true;
}

INLINE vint wrap_texel(rst_wrap wrap, vint texel, int size)
{
    const bool repeats = wrap == RST_WRAP_REPEAT;
    return vi_select(
        vi_less(texel, vi_splat(0)), vi_splat(repeats ? size - 1 : 0),
        vi_select(vi_less(texel, vi_splat(size)), texel, vi_splat(repeats ? 0 : size - 1)));
}

vint sketched_texels(const rst_texture *texture, int vector, vint x, vint y)
{
    RSTI_ASSERT(texture->has_sketches);
    const struct level level = texture_level(texture, 0);
    x = wrap_texel(texture->sampler.wrap_u, x, level.width);
    y = wrap_texel(texture->sampler.wrap_v, y, level.height);
    const vint tiles = (y >> SKETCH_BITS) * sketches_across(texture) + (x >> SKETCH_BITS);
    vint texels = vi_splat(0);
    vmask rasterized = mask_none();
    int lane_to_read = -1;
    for (unsigned left = ALL_LANES; left;) {
        const int lane = __builtin_ctz(left);
        const vmask in_tile = vi_equal(tiles, vi_splat(tiles[lane]));
        left &= ~mask_bits(in_tile);
        if (visit(texture, vector % SKETCH_COUNTED_SHARE == 0, tiles[lane], x[lane], y[lane])) {
            rasterized |= in_tile;
            lane_to_read = lane;
        } else {
            const vint depths = sketched_depths(sketch_of(texture, tiles[lane]), mask_bits(in_tile),
                                                x & (SKETCH_SIDE - 1), y & (SKETCH_SIDE - 1));
            texels = vi_select(in_tile, depths, texels);
        }
    }
    if (lane_to_read < 0)
        return texels;
    /* The other lanes' texels may be being written, so those read this lane's. */
    const vint index = y * (int32_t)level.pitch + x;
    const vint safe = vi_select(rasterized, index, vi_splat(index[lane_to_read]));
    return vi_select(rasterized, vi_gather(level.texels, safe), texels);
}
