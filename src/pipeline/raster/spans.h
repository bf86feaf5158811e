/* The columns that a triangle covers in each row of a tile, found exactly, for a vector of rows
 * at a time. */
#ifndef RASTRUM_PIPELINE_RASTER_SPANS_H
#define RASTRUM_PIPELINE_RASTER_SPANS_H

#include "pipeline/geometry/edge.h"
#include "pipeline/raster/setup.h"

/* For each row of the tile, the first covered column and the one after the last. */
struct spans {
    int32_t start[TILE], end[TILE];
};

/* Narrows a vector of rows to the inside of an edge whose function at column 0 is `value`.
 * The quotient is estimated in floats and made exact by the sign of the remainder. */
INLINE void cut_spans(int32_t per_x, float inverse, vint value, vint *start, vint *end)
{
    if (per_x == 0) {
        *end = vi_select(vi_less(value, vi_splat(0)), vi_splat(0), *end);
        return;
    }
    const vint nearest = vi_round(vf_clamp(vf_from_int(value) * inverse, -1, TILE));
    const vmask outside = vi_less(value + nearest * per_x, vi_splat(0));
    if (per_x > 0)
        *start = vi_max(*start, vi_select(outside, nearest + 1, nearest));
    else
        *end = vi_min(*end, vi_select(outside, nearest, nearest + 1));
}

/* An edge function at a sample of the tile's first pixel, in units in which a whole pixel adds
 * per_x or per_y. Rounding down keeps its sign, and so does limiting it to more than a tile adds.
 */
INLINE int32_t edge_in_tile(struct edge edge, int x, int y)
{
    const int64_t limit = INT32_C(1) << 30;
    const int64_t value = edge_at(edge, x, y) >> SUBPIXEL_BITS;
    if (value < -limit)
        return (int32_t)-limit;
    return (int32_t)(value > limit ? limit : value);
}

/* A triangle's edge functions, as edge_in_tile gives them. */
struct tile_edges {
    int32_t per_x[3], per_y[3], first_pixel[MAX_SAMPLES][3];
};

INLINE struct tile_edges edges_of(const struct outlines *outlines, int i, int samples)
{
    struct tile_edges made;
    UNROLL
    for (int k = 0; k < 3; k++) {
        const int next = (k + 1) % 3;
        const struct edge edge =
            edge_between(outlines->corner_x[k][i], outlines->corner_y[k][i],
                         outlines->corner_x[next][i], outlines->corner_y[next][i]);
        made.per_x[k] = edge.per_x;
        made.per_y[k] = edge.per_y;
        UNROLL
        for (int s = 0; s < samples; s++)
            made.first_pixel[s][k] = edge_in_tile(edge, sample_x(samples, s), sample_y(samples, s));
    }
    return made;
}

INLINE float negative_inverse(int32_t step)
{
    return -1.0F / (float)(step + (step == 0));
}

/* For each sample. A row that it misses ends no later than it starts. */
INLINE void find_spans(const struct tile_edges *edges, struct box pixels, int samples,
                       struct spans spans[])
{
    const float inverse[3] = {negative_inverse(edges->per_x[0]), negative_inverse(edges->per_x[1]),
                              negative_inverse(edges->per_x[2])};
    for (int y = pixels.top & -LANES; y <= pixels.bottom; y += LANES) {
        vint start[MAX_SAMPLES];
        vint end[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < samples; s++) {
            start[s] = vi_splat(pixels.left);
            end[s] = vi_splat(pixels.right + 1);
        }
        UNROLL
        for (int k = 0; k < 3; k++) {
            const vint in_rows = (vi_lane_numbers() + y) * edges->per_y[k];
            UNROLL
            for (int s = 0; s < samples; s++)
                cut_spans(edges->per_x[k], inverse[k], in_rows + edges->first_pixel[s][k],
                          &start[s], &end[s]);
        }
        UNROLL
        for (int s = 0; s < samples; s++) {
            vi_store(&spans[s].start[y], start[s]);
            vi_store(&spans[s].end[y], end[s]);
        }
    }
}

/* The same turned on its side: for each strip of LANES columns, the rows that may reach it. */
INLINE void find_strips(const struct tile_edges *edges, struct box pixels, int samples,
                        struct spans *strips)
{
    for (int first = 0; first * LANES < TILE; first += LANES) {
        const vint columns = vi_min(vi_lane_numbers() + first, vi_splat(TILE / LANES - 1)) * LANES;
        vint start = vi_splat(pixels.top);
        vint end = vi_splat(pixels.bottom + 1);
        UNROLL
        for (int k = 0; k < 3; k++) {
            int32_t innermost = edges->first_pixel[0][k];
            UNROLL
            for (int s = 1; s < samples; s++)
                innermost = max_int(innermost, edges->first_pixel[s][k]);
            innermost += max_int(edges->per_x[k], 0) * (LANES - 1);
            cut_spans(edges->per_y[k], negative_inverse(edges->per_y[k]),
                      columns * edges->per_x[k] + innermost, &start, &end);
        }
        vi_store(&strips->start[first], start);
        vi_store(&strips->end[first], end);
    }
}

#endif
