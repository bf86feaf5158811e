/* Culling, a vector of triangles at a time: those that face the wrong way, lie outside, or cover no
 * sample go no further. In a dense mesh that is most of them.
 *
 * It takes two looks. The first is cheap and drops most, and packs the rest into a shortlist. The
 * second is exact, and also finds each survivor's tiles. */
#include "pipeline/geometry/survivors.h"

/* Triangles within two by two pixels that miss all four centres. Measured from the first centre,
 * their coordinates are below 2^10, so their edge functions are exact as floats. A centre is missed
 * if the least of the three is negative there. One that is exactly on an edge is left to the
 * scanline stage. */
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

enum { SHORTLIST_LIMIT = 256 };
_Static_assert(SHORTLIST_LIMIT % LANES == 0,
               "only the last shortlist of a chunk has a partial vector");

/* Triangles that passed a quick first look, packed so that the second has no idle lanes. */
struct shortlist {
    uint32_t vertex[3][SHORTLIST_LIMIT + LANES];
    uint32_t x[3][SHORTLIST_LIMIT + LANES], y[3][SHORTLIST_LIMIT + LANES];
    uint32_t number[SHORTLIST_LIMIT + LANES]; /* in the draw */
};

INLINE struct triangles listed_triangles(const struct shortlist *list, int i)
{
    return (struct triangles){
        {vi_load(&list->x[0][i]), vi_load(&list->x[1][i]), vi_load(&list->x[2][i])},
        {vi_load(&list->y[0][i]), vi_load(&list->y[1][i]), vi_load(&list->y[2][i])}};
}

/* A quicker test than doubled_area's. Rounding to floats may make its two products equal, but never
 * swaps their order. So a sign that it finds is right, and an area of 0 is left undecided. */
INLINE vmask is_surely_culled(const struct triangles *t, const rst_state *state)
{
    if (state->cull == RST_CULL_NONE)
        return mask_none();
    const vfloat area = vf_from_int(t->x[1] - t->x[0]) * vf_from_int(t->y[2] - t->y[0]) -
                        vf_from_int(t->x[2] - t->x[0]) * vf_from_int(t->y[1] - t->y[0]);
    return faces_back(state->cull == RST_CULL_BACK ? area : -area, state);
}

/* Of at most SHORTLIST_LIMIT triangles, drops most that face away or have no pixel in their box.
 * Each step is a loop of its own, so that the CPU overlaps the loads of many vectors. */
static int make_shortlist(const struct geometry *geometry, const uint32_t *corners, int count,
                          struct shaded shaded, uint32_t first, struct shortlist *restrict list)
{
    RSTI_ASSERT(int_between(count, 1, SHORTLIST_LIMIT));
    for (int i = 0; i < count; i += LANES) {
        vint vertex[3];
        vi_load_triples(corners + (ptrdiff_t)i * 3, vertex);
        UNROLL
        for (int k = 0; k < 3; k++) {
            vint x;
            vint y;
            load_position(geometry, shaded, vertex[k], &x, &y);
            vi_store(&list->vertex[k][i], vertex[k]);
            vi_store(&list->x[k][i], x);
            vi_store(&list->y[k][i], y);
        }
    }
    const int samples = geometry->pipeline->coverage_samples;
    vmask kept[SHORTLIST_LIMIT / LANES];
    for (int i = 0; i < count; i += LANES) {
        const struct triangles t = listed_triangles(list, i);
        const struct boxes extent = extent_of(&t);
        const vmask ready = vi_less(vi_splat(NEEDS_CLIPPING), extent.left);
        const vmask hidden = is_surely_culled(&t, &geometry->pipeline->state) |
                             boxes_empty(pixels_within(extent, samples));
        kept[i / LANES] = mask_and_not(mask_first(count - i), ready & hidden);
    }
    int listed = 0;
    for (int i = 0; i < count; i += LANES) {
        const vmask chosen = kept[i / LANES];
        RSTI_ASSERT(listed <= i);
        UNROLL
        for (int k = 0; k < 3; k++) {
            (void)vi_compress(&list->vertex[k][listed], chosen, vi_load(&list->vertex[k][i]));
            (void)vi_compress(&list->x[k][listed], chosen, vi_load(&list->x[k][i]));
            (void)vi_compress(&list->y[k][listed], chosen, vi_load(&list->y[k][i]));
        }
        listed += vi_compress(&list->number[listed], chosen,
                              (vint)((vuint)vi_lane_numbers() + (first + (uint32_t)i)));
    }
    for (int k = 0; k < 3; k++) { /* the spare lanes have no area */
        vi_store(&list->x[k][listed], vi_splat(0));
        vi_store(&list->y[k][listed], vi_splat(0));
    }
    return listed;
}

static void cull_shortlist(struct geometry *geometry, const struct shortlist *from, int count,
                           struct shaded shaded, struct survivors *restrict list)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const int samples = geometry->pipeline->coverage_samples;
    const vint label = vi_splat((int32_t)geometry->label);
    /* A record starts with the provoking vertex. Starting there keeps the winding. */
    const bool first = pipeline->state.provoking_first;
    const uint32_t *const in_turn[3] = {from->vertex[first ? 0 : 2], from->vertex[first ? 1 : 0],
                                        from->vertex[first ? 2 : 1]};
    for (int i = 0; i < count; i += LANES) {
        const struct triangles t = listed_triangles(from, i);
        vint vertex[3];
        UNROLL
        for (int k = 0; k < 3; k++)
            vertex[k] = vertex_offset(pipeline, shaded, vi_load(in_turn[k] + i));
        const struct boxes extent = extent_of(&t);
        const vmask unready = vi_equal(extent.left, vi_splat(NEEDS_CLIPPING));
        const vfloat area = doubled_area(&t);
        const vmask clockwise = vf_less(vf_splat(0.0F), area);
        const vmask back = faces_back(area, &pipeline->state);
        const struct boxes whole = pixels_within(extent, samples);
        const struct boxes pixels = boxes_limited(whole, pipeline->polygon_bounds);

        const vmask in_sight =
            mask_and_not(vf_less(vf_splat(0.0F), vf_abs(area)),
                         unready | is_culled(back, &pipeline->state) | boxes_empty(pixels));
        if (!mask_any(in_sight | unready))
            continue;
        const vmask visible =
            samples == 1 ? mask_and_not(in_sight, falls_between_centres(&t, whole, clockwise))
                         : in_sight;
        geometry->triangles += (uint64_t)mask_count(pipeline->shader.face ? in_sight : visible);
        const struct candidates found = {
            .vertex = {vertex[0], vi_select(clockwise, vertex[1], vertex[2]),
                       vi_select(clockwise, vertex[2], vertex[1])},
            .label = vi_select(back, label | RECORD_BACK, label),
            .tiles = packed_tiles(pixels),
        };
        if (mask_any(unready)) {
            keep_and_clip(geometry, list, found, mask_bits(visible),
                          mask_bits(mask_and_not(unready, is_wholly_outside(&t))),
                          vi_load(&from->number[i]));
        } else {
            keep(list, &found, visible);
        }
        if (list->count > SURVIVOR_LIMIT - LANES)
            bin_survivors(geometry, list);
    }
}

void cull_and_bin(struct geometry *geometry, const uint32_t *corners, int count,
                  struct shaded shaded, uint32_t first)
{
    RSTI_ASSERT(geometry->pipeline->shape == SHAPE_TRIANGLES);
    struct shortlist shortlist;
    struct survivors survivors;
    survivors.count = 0;
    for (int done = 0; done < count; done += SHORTLIST_LIMIT) {
        const int listed = make_shortlist(geometry, corners + (ptrdiff_t)done * 3,
                                          min_int(count - done, SHORTLIST_LIMIT), shaded,
                                          first + (uint32_t)done, &shortlist);
        cull_shortlist(geometry, &shortlist, listed, shaded, &survivors);
    }
    bin_survivors(geometry, &survivors);
}
