/* Culling, a vector of triangles at a time: those that face the wrong way, lie outside, or cover
 * no sample go no further. In a dense mesh that is most of them. */
#include "pipeline/geometry.h"
#include "pipeline/geometry/bin.h"
#include "pipeline/geometry/triangle.h"

enum { SURVIVOR_LIMIT = 256 };

/* Survivors are packed first and binned afterwards, in one loop with a predictable length. */
struct survivors {
    uint32_t vertex[3][SURVIVOR_LIMIT + LANES];
    uint32_t label[SURVIVOR_LIMIT + LANES];
    uint32_t tiles[SURVIVOR_LIMIT + LANES]; /* left, top, right and bottom, a byte each */
    int count;
};

struct candidates {
    vint vertex[3], label, tiles;
};

static void bin_survivors(struct geometry *geometry, struct survivors *list)
{
    for (int i = 0; i < list->count; i++) {
        const struct record triangle = {
            {list->vertex[0][i], list->vertex[1][i], list->vertex[2][i]}, list->label[i]};
        const uint32_t packed = list->tiles[i];
        const struct box tiles = {(uint8_t)packed, (uint8_t)(packed >> 8), (uint8_t)(packed >> 16),
                                  (uint8_t)(packed >> 24)};
        if (packed >> 16 == (packed & 0xffff))
            bin_add(&geometry->writer, triangle, tiles.left, tiles.top);
        else
            rsti_bin_across(&geometry->writer, triangle, tiles);
    }
    geometry->triangles += (uint64_t)list->count;
    list->count = 0;
}

INLINE void keep(struct survivors *list, const struct candidates *from, vmask chosen)
{
    const int at = list->count;
    UNROLL
    for (int k = 0; k < 3; k++)
        (void)vi_compress(&list->vertex[k][at], chosen, from->vertex[k]);
    (void)vi_compress(&list->label[at], chosen, from->label);
    list->count = at + vi_compress(&list->tiles[at], chosen, from->tiles);
}

/* Triangles within two by two pixels that miss all four centres. Their edge functions are small
 * enough to be exact as floats. One with a centre on an edge is left to the scanline stage. */
INLINE vmask falls_between_centres(const struct triangles *t, struct boxes pixels, vmask clockwise)
{
    const vmask tiny = boxes_within_two_by_two(pixels);
    const vint centre_x = vi_shift_left(pixels.left, SUBPIXEL_BITS) + PIXEL_CENTRE;
    const vint centre_y = vi_shift_left(pixels.top, SUBPIXEL_BITS) + PIXEL_CENTRE;
    const vfloat sign = vf_select(clockwise, vf_splat(1.0F), vf_splat(-1.0F));
    vfloat x[3];
    vfloat y[3];
    UNROLL
    for (int k = 0; k < 3; k++) {
        x[k] = vf_from_int(t->x[k] - centre_x);
        y[k] = vf_from_int(t->y[k] - centre_y);
    }
    vfloat least[4];
    UNROLL
    for (int k = 0; k < 3; k++) {
        const int next = (k + 1) % 3;
        const vfloat first = (x[k] * y[next] - x[next] * y[k]) * sign;
        const vfloat right = (y[k] - y[next]) * (sign * (float)SUBPIXELS);
        const vfloat below = first + (x[next] - x[k]) * (sign * (float)SUBPIXELS);
        const vfloat at_centre[4] = {first, first + right, below, below + right};
        UNROLL
        for (int c = 0; c < 4; c++)
            least[c] = k == 0 ? at_centre[c] : vf_min(least[c], at_centre[c]);
    }
    const vfloat best = vf_max(vf_max(least[0], least[1]), vf_max(least[2], least[3]));
    return tiny & vf_less(best, vf_splat(0.0F));
}

INLINE vint packed_tiles(struct boxes pixels)
{
    return (pixels.left >> TILE_BITS) | vi_shift_left(pixels.top >> TILE_BITS, 8) |
           vi_shift_left(pixels.right >> TILE_BITS, 16) |
           vi_shift_left(pixels.bottom >> TILE_BITS, 24);
}

/* Whether all three corners are outside one plane of the view volume. */
INLINE vmask is_wholly_outside(const struct triangles *t)
{
    vint planes = vi_splat(-1);
    UNROLL
    for (int k = 0; k < 3; k++)
        planes &= vi_select(vi_equal(t->x[k], vi_splat(NEEDS_CLIPPING)), t->y[k], vi_splat(0));
    return vi_less(vi_splat(0), planes);
}

/* Sends each triangle of `to_clip` the long way round, in its turn among the visible ones. */
static void keep_and_clip(struct geometry *geometry, struct survivors *list,
                          const struct candidates *from, unsigned visible, unsigned to_clip,
                          uint32_t first)
{
    for (; to_clip; to_clip &= to_clip - 1) {
        const int lane = __builtin_ctz(to_clip);
        const unsigned earlier = (1U << lane) - 1;
        keep(list, from, mask_from_bits(visible & earlier));
        visible &= ~earlier;
        bin_survivors(geometry, list);
        rsti_bin_primitives(geometry, first + (uint32_t)lane, 1);
    }
    keep(list, from, mask_from_bits(visible));
}

void cull_and_bin(struct geometry *geometry, const uint32_t *corners, int count,
                  struct shaded shaded, uint32_t first)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const int samples = geometry->pass->framebuffer->samples;
    const vint label = vi_splat((int32_t)geometry->label);
    struct survivors list;
    list.count = 0;
    for (int i = 0; i < count; i += LANES) {
        vint vertex[3];
        struct triangles t;
        vi_load_triples(corners + (ptrdiff_t)i * 3, vertex);
        UNROLL
        for (int k = 0; k < 3; k++) {
            const vuint point = (vuint)vertex[k] + (vuint)vertex[k] + shaded.points;
            vi_gather_pairs(geometry->writer.words, (vint)point, &t.x[k], &t.y[k]);
            vertex[k] = (vint)((vuint)vertex[k] * pipeline->vertex_words + shaded.vertices);
        }
        const struct boxes extent = extent_of(&t);
        const vmask unready = vi_equal(extent.left, vi_splat(NEEDS_CLIPPING));
        const vfloat area = doubled_area(&t);
        const vmask clockwise = vf_less(vf_splat(0.0F), area);
        const vmask back = faces_back(area, &pipeline->state);
        const struct boxes whole = pixels_within(extent, samples);
        const struct boxes pixels = boxes_limited(whole, pipeline->polygon_bounds);

        vmask visible =
            mask_and_not(vf_less(vf_splat(0.0F), vf_abs(area)),
                         unready | is_culled(back, &pipeline->state) | boxes_empty(pixels));
        if (!mask_any(visible | unready))
            continue;
        if (samples == 1)
            visible = mask_and_not(visible, falls_between_centres(&t, whole, clockwise));
        const struct candidates found = {
            .vertex = {vertex[2], vi_select(clockwise, vertex[0], vertex[1]),
                       vi_select(clockwise, vertex[1], vertex[0])},
            .label = vi_select(back, label | RECORD_BACK, label),
            .tiles = packed_tiles(pixels),
        };
        if (mask_any(unready)) {
            const vmask to_clip =
                mask_and_not(unready & mask_first(count - i), is_wholly_outside(&t));
            const struct candidates copy = found; /* so that `found` can stay in registers */
            keep_and_clip(geometry, &list, &copy, mask_bits(visible), mask_bits(to_clip),
                          first + (uint32_t)i);
        } else {
            keep(&list, &found, visible);
        }
        if (list.count > SURVIVOR_LIMIT - LANES)
            bin_survivors(geometry, &list);
    }
    bin_survivors(geometry, &list);
}
