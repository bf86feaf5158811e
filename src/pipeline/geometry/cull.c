/* Culling, a vector of triangles at a time: those that face the wrong way, lie outside, or cover
 * no sample go no further. In a dense mesh that is most of them. */
#include "pipeline/geometry/survivors.h"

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

INLINE struct triangles load_triangles(const struct geometry *geometry, struct shaded shaded,
                                       const vint vertex[3])
{
    struct triangles t;
    UNROLL
    for (int k = 0; k < 3; k++)
        load_position(geometry, shaded, vertex[k], &t.x[k], &t.y[k]);
    return t;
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
        vi_load_triples(corners + (ptrdiff_t)i * 3, vertex);
        const struct triangles t = load_triangles(geometry, shaded, vertex);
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
        UNROLL
        for (int k = 0; k < 3; k++)
            vertex[k] = vertex_offset(pipeline, shaded, vertex[k]);
        const struct candidates found = {
            .vertex = {vertex[2], vi_select(clockwise, vertex[0], vertex[1]),
                       vi_select(clockwise, vertex[1], vertex[0])},
            .label = vi_select(back, label | RECORD_BACK, label),
            .tiles = packed_tiles(pixels),
        };
        if (mask_any(unready)) {
            const vmask to_clip =
                mask_and_not(unready & mask_first(count - i), is_wholly_outside(&t));
            keep_and_clip(geometry, &list, found, mask_bits(visible), mask_bits(to_clip),
                          vi_wrapping_add(vi_lane_numbers() + i, vi_splat((int32_t)first)));
        } else {
            keep(&list, &found, visible);
        }
        if (list.count > SURVIVOR_LIMIT - LANES)
            rsti_bin_survivors(geometry, &list);
    }
    rsti_bin_survivors(geometry, &list);
}
