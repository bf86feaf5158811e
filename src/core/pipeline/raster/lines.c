/* Thin opaque lines with one sample. A scanline would leave most lanes idle, so here each lane is a
 * line, and steps along its major axis, u. The pixels and their depths are exactly those of the two
 * triangles of its band.
 *
 * At each step the band covers `width` pixels on the minor axis, v, from the first whose centre is
 * past its low side. In subpixels, that side is at side + gone * rise / length, where `gone` is the
 * distance along u from the low end and `side` counts from the first pixel's centre. Multiplying by
 * the length gives an exact edge function for pixel v,
 *
 *    (v * SUBPIXELS - side) * length - gone * rise,
 *
 * which is not negative inside. A float estimate of the side is rounded to the first pixel inside
 * or the one before, and the sign of this function says which. So near the edge its value fits 32
 * bits, even if its terms wrap around. */
#include "pipeline/geometry/edge.h"
#include "pipeline/raster/corners.h"
#include "pipeline/raster/hits.h"

/* The product of a band's length and width must fit 32 bits, in square subpixels. */
enum { WIDEST_LINE = 8, BAND_AREA_LIMIT = INT32_MAX / (SUBPIXELS * SUBPIXELS) };

/* In each lane, u is the major axis and v the other. */
struct line_walk {
    vmask steep;
    vint u, last_u, lowest_v, highest_v; /* pixels */
    /* The band's low side at u: its v, as an estimate and as an exact edge function at v = 0. */
    vfloat side, slope;
    vint edge, edge_per_u, edge_per_v;
};

/* The two halves of each band. The diagonal's function is not negative in the first. */
struct halves {
    vint diagonal, diagonal_per_x, diagonal_per_y;
    vint number; /* the first's, as in a fragment */
    vfloat x, y, depth;
    struct gradient depth_slope[2];
};

/* With one sample, the sides are not negative. */
INLINE struct boxes extent_of_bands(const struct bands *b)
{
    const vint *x = b->ends.x;
    const vint *y = b->ends.y;
    return (struct boxes){vi_min(x[0], x[1]) - b->side_x, vi_min(y[0], y[1]) - b->side_y,
                          vi_max(x[0], x[1]) + b->side_x, vi_max(y[0], y[1]) + b->side_y};
}

INLINE struct line_walk start_line_walk(const struct bands *bands, struct box bounds)
{
    const struct lines *ends = &bands->ends;
    const vmask steep = vi_equal(bands->side_y, vi_splat(0));
    const vint u[2] = {vi_select(steep, ends->y[0], ends->x[0]),
                       vi_select(steep, ends->y[1], ends->x[1])};
    const vint v[2] = {vi_select(steep, ends->x[0], ends->y[0]),
                       vi_select(steep, ends->x[1], ends->y[1])};
    const vmask forwards = vi_less(u[0], u[1]);
    const vint low_u = vi_min(u[0], u[1]);
    const vint length = vi_max(u[0], u[1]) - low_u;
    const vint rise = vi_select(forwards, v[1] - v[0], v[0] - v[1]);
    RSTI_ASSERT(vi_between(length, 1, BAND_AREA_LIMIT * SUBPIXELS));
    struct line_walk walk = {
        .steep = steep,
        .u = vi_max((low_u + (PIXEL_CENTRE - 1)) >> SUBPIXEL_BITS,
                    vi_select(steep, vi_splat(bounds.top), vi_splat(bounds.left))),
        .last_u = vi_min((low_u + length - (PIXEL_CENTRE + 1)) >> SUBPIXEL_BITS,
                         vi_select(steep, vi_splat(bounds.bottom), vi_splat(bounds.right))),
        .lowest_v = vi_select(steep, vi_splat(bounds.left), vi_splat(bounds.top)),
        .highest_v = vi_select(steep, vi_splat(bounds.right), vi_splat(bounds.bottom)),
        .slope = vf_from_int(rise) / vf_from_int(length),
        .edge_per_u = vi_shift_left(-rise, SUBPIXEL_BITS),
        .edge_per_v = vi_shift_left(length, SUBPIXEL_BITS),
    };
    const vint gone = vi_shift_left(walk.u, SUBPIXEL_BITS) + PIXEL_CENTRE - low_u;
    const vint side =
        vi_select(forwards, v[0], v[1]) - (bands->side_x + bands->side_y) - PIXEL_CENTRE;
    /* An upper side that runs downhill is neither a top nor a left edge. */
    const vmask exclusive = mask_and_not(vi_less(vi_splat(0), rise), steep);
    walk.side = (vf_from_int(side) + vf_from_int(gone) * walk.slope) * (1.0F / SUBPIXELS);
    walk.edge = vi_wrapping_add(
        vi_wrapping_add(vi_wrapping_multiply(-side, length), vi_wrapping_multiply(gone, -rise)),
        vi_select(exclusive, vi_splat(-1), vi_splat(0)));
    return walk;
}

INLINE struct halves set_up_halves(struct tile *tile, const struct corners *ends,
                                   const struct bands *bands)
{
    RSTI_ASSERT(tile->triangle_count + 2 * LANES <= MAX_TILE_TRIANGLES);
    const rst_shader *shader = &tile->pipeline->shader;
    const vmask clockwise = is_clockwise(bands);
    const struct triangles first = half_of(bands, mask_none());
    const vint per_x = vi_select(clockwise, first.y[2] - first.y[0], first.y[0] - first.y[2]);
    const vint per_y = vi_select(clockwise, first.x[0] - first.x[2], first.x[2] - first.x[0]);
    const vmask top_or_left = is_top_or_left(per_x, per_y);
    struct halves made = {
        .diagonal =
            vi_wrapping_add(vi_wrapping_add(vi_wrapping_multiply(per_x, PIXEL_CENTRE - first.x[0]),
                                            vi_wrapping_multiply(per_y, PIXEL_CENTRE - first.y[0])),
                            vi_select(top_or_left, vi_splat(0), vi_splat(-1))),
        .diagonal_per_x = vi_shift_left(per_x, SUBPIXEL_BITS),
        .diagonal_per_y = vi_shift_left(per_y, SUBPIXEL_BITS),
        .number =
            vi_shift_left(2 * vi_lane_numbers() + tile->triangle_count, FRAGMENT_TRIANGLE_SHIFT),
        .x = plane_origin(first.x[0]),
        .y = plane_origin(first.y[0]),
        .depth = ends->depth[0],
    };
    UNROLL
    for (int k = 0; k < 2; k++) {
        const struct corners half =
            corners_of_half(ends, bands, clockwise, k ? mask_all() : mask_none());
        struct gradient weights[2];
        weight_gradients(&half.at, weights);
        made.depth_slope[k] = gradient_of(weights, half.depth);
        if (shader->varying_count > 0 || !shader->varyings_only)
            store_planes(&half, weights, &tile->triangles[tile->triangle_count + k], 2);
    }
    return made;
}

INLINE void hit_pixels(const struct halves *h, vint x, vint y, vmask covered, struct hits *hits)
{
    RSTI_ASSERT(vi_between_where(covered, x | y, 0, TILE - 1));
    const vint diagonal =
        vi_wrapping_add(vi_wrapping_add(h->diagonal, vi_wrapping_multiply(h->diagonal_per_x, x)),
                        vi_wrapping_multiply(h->diagonal_per_y, y));
    const vmask second = vi_less(diagonal, vi_splat(0));
    const vfloat depth = depth_on_plane(
        h->depth, vf_select(second, h->depth_slope[1].per_x, h->depth_slope[0].per_x),
        vf_select(second, h->depth_slope[1].per_y, h->depth_slope[0].per_y), vf_from_int(x) - h->x,
        vf_from_int(y) - h->y);
    const vint number = vi_select(second, h->number + (1 << FRAGMENT_TRIANGLE_SHIFT), h->number);
    add_hits(hits, covered, number | vi_shift_left(y, TILE_BITS) | x, depth);
}

INLINE void walk_lines(struct tile *tile, struct line_walk walk, const struct halves *halves,
                       int width, struct hits *hits)
{
    for (vmask going; mask_any(going = vi_less(walk.u - 1, walk.last_u)); walk.u += 1) {
        vint v = vi_round(walk.side);
        const vint edge = vi_wrapping_add(walk.edge, vi_wrapping_multiply(v, walk.edge_per_v));
        /* The estimate is the first pixel inside, or the one before that. */
        RSTI_ASSERT(!mask_any(
            going & (vi_less(edge, -walk.edge_per_v) | mask_not(vi_less(edge, walk.edge_per_v)))));
        v -= edge >> 31;
        for (int across = 0; across < width; across++, v += 1) {
            const vmask covered =
                mask_and_not(going, vi_less(v, walk.lowest_v) | vi_less(walk.highest_v, v));
            hit_pixels(halves, vi_select(walk.steep, v, walk.u), vi_select(walk.steep, walk.u, v),
                       covered, hits);
            if (hits->count > HIT_LIMIT - LANES)
                write_hits(tile, hits, 0, true);
        }
        walk.side += walk.slope;
        walk.edge = vi_wrapping_add(walk.edge, walk.edge_per_u);
    }
}

bool step_along_lines(struct tile *tile, const struct run *run, struct box *touched)
{
    RSTI_ASSERT(tile->samples == 1 && tile->pipeline->shape == SHAPE_LINES);
    const struct pipeline *pipeline = tile->pipeline;
    const int width = whole_width(pipeline->state.line_width);
    const float longest = 2 * (pipeline->viewport.scale[0] > -pipeline->viewport.scale[1]
                                   ? pipeline->viewport.scale[0]
                                   : -pipeline->viewport.scale[1]);
    if (width > WIDEST_LINE || (longest + 1) * (float)width > BAND_AREA_LIMIT)
        return false;
    struct hits hits;
    hits.count = 0;
    struct boxes area = no_pixels();
    for (int first = 0; first < run->count; first += LANES) {
        const struct corners ends = load_corners(tile, run->records + first, 2);
        const struct bands bands = bands_between(tile, &ends, 1);
        const struct halves halves = set_up_halves(tile, &ends, &bands);
        const int count = min_int(run->count - first, LANES);
        struct line_walk walk = start_line_walk(&bands, run->bounds);
        walk.last_u = vi_select(mask_first(count), walk.last_u, vi_splat(-1));
        walk_lines(tile, walk, &halves, width, &hits);
        tile->triangle_count += 2 * count;
        area = boxes_union(area,
                           boxes_limited(pixels_within(extent_of_bands(&bands), 1), run->bounds));
    }
    write_hits(tile, &hits, 0, true);
    *touched = box_around(area);
    return true;
}
