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

/* For each sample of triangle `i`. A row that it misses starts at TILE and ends at 0. */
INLINE void find_spans(const struct outlines *outlines, int i, int samples, struct spans spans[])
{
    int32_t per_x[3];
    int32_t per_y[3];
    float inverse[3];
    int32_t first_pixel[MAX_SAMPLES][3];
    UNROLL
    for (int k = 0; k < 3; k++) {
        const int next = (k + 1) % 3;
        const struct edge edge =
            edge_between(outlines->corner_x[k][i], outlines->corner_y[k][i],
                         outlines->corner_x[next][i], outlines->corner_y[next][i]);
        per_x[k] = edge.per_x;
        per_y[k] = edge.per_y;
        inverse[k] = -1.0F / (float)(edge.per_x + (edge.per_x == 0));
        UNROLL
        for (int s = 0; s < samples; s++)
            first_pixel[s][k] = edge_in_tile(edge, sample_x(samples, s), sample_y(samples, s));
    }
    for (int y = outlines->top[i] & -LANES; y <= outlines->bottom[i]; y += LANES) {
        vint start[MAX_SAMPLES];
        vint end[MAX_SAMPLES];
        UNROLL
        for (int s = 0; s < samples; s++) {
            start[s] = vi_splat(outlines->left[i]);
            end[s] = vi_splat(outlines->right[i] + 1);
        }
        UNROLL
        for (int k = 0; k < 3; k++) {
            const vint in_rows = (vi_lane_numbers() + y) * per_y[k];
            UNROLL
            for (int s = 0; s < samples; s++)
                cut_spans(per_x[k], inverse[k], in_rows + first_pixel[s][k], &start[s], &end[s]);
        }
        UNROLL
        for (int s = 0; s < samples; s++) {
            const vmask filled = vi_less(start[s], end[s]);
            vi_store(&spans[s].start[y], vi_select(filled, start[s], vi_splat(TILE)));
            vi_store(&spans[s].end[y], vi_select(filled, end[s], vi_splat(0)));
        }
    }
}

/* A bit for each row of the box in which a span reaches the vector of pixels from `column` on. */
INLINE uint64_t rows_reaching(const struct spans spans[], int samples, struct box pixels,
                              int column)
{
    uint64_t rows = 0;
    for (int y = pixels.top & -LANES; y <= pixels.bottom; y += LANES) {
        vmask reached = mask_none();
        UNROLL
        for (int s = 0; s < samples; s++)
            reached |= vi_less(vi_load(&spans[s].start[y]), vi_splat(column + LANES)) &
                       vi_less(vi_splat(column), vi_load(&spans[s].end[y]));
        rows |= (uint64_t)mask_bits(reached) << y;
    }
    return rows & UINT64_MAX << pixels.top & UINT64_MAX >> (TILE - 1 - pixels.bottom);
}

#endif
