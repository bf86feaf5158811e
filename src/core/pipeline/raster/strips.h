/* A triangle is walked in upright strips one vector wide. The rows that each strip needs are found
 * by cutting it with the three edges, for a vector of strips at a time.
 *
 * In row r, an edge's function is at most value + r * per_y anywhere in the strip, where `value` is
 * the most in row 0. That is 0 at r = -value / per_y. If per_y is positive, the rows above that are
 * all outside, and if it is negative, those below. Rounding errs towards more rows, which the exact
 * test then finds empty. */
#ifndef RASTRUM_PIPELINE_RASTER_STRIPS_H
#define RASTRUM_PIPELINE_RASTER_STRIPS_H

#include "pipeline/raster/setup.h"

enum { MAX_STRIPS = TILE / LANES };
_Static_assert(MAX_STRIPS + LANES <= 32, "a word has a bit for each strip");

/* Rows count from the triangle's top. They may include one in which nothing is covered. */
struct strips {
    int32_t first_row[MAX_STRIPS + LANES], last_row[MAX_STRIPS + LANES];
    int32_t edge[3][MAX_STRIPS + LANES]; /* at the first pixel of the first row */
    unsigned reached;                    /* a bit for each strip with any row */
};

/* The most that an edge function rises from a row's first sample to any other in the strip. */
INLINE vint greatest_rise(const struct outlines *outlines, int i, int k, int samples)
{
    vint most = vi_splat(0);
    UNROLL
    for (int s = 1; s < samples; s++)
        most = vi_max(most, vi_splat(outlines->edge_to_sample[s][k][i]));
    return most + vi_max(vi_splat(outlines->edge_per_x[k][i]), vi_splat(0)) * (LANES - 1);
}

INLINE void find_strips(const struct outlines *outlines, int i, int samples, struct strips *strips)
{
    const float slack = 1.0F / 1024; /* more than a quotient's rounding */
    const vint width = vi_splat(outlines->right[i] - outlines->column[i]);
    strips->reached = 0;
    UNROLL
    for (int first = 0; first < MAX_STRIPS; first += LANES) {
        const vint columns = (vi_lane_numbers() + first) * LANES;
        vfloat top = vf_splat(0.0F);
        vfloat bottom = vf_from_int(vi_splat(outlines->bottom[i] - outlines->top[i]));
        vint at_top[3];
        UNROLL
        for (int k = 0; k < 3; k++) {
            const vint per_y = vi_splat(outlines->edge_per_y[k][i]);
            at_top[k] = (columns & (TILE - 1)) * outlines->edge_per_x[k][i] + outlines->edge[k][i];
            const vint value = at_top[k] + greatest_rise(outlines, i, k, samples);
            /* An upright edge crosses infinitely far up or down, or at NaN, which is ignored. */
            const vint crossing = (vint)(vf_from_int(-value) / vf_from_int(per_y));
            top = vf_max((vfloat)vi_select_by_sign(per_y, (vint)top, crossing), top);
            bottom = vf_min((vfloat)vi_select_by_sign(per_y, crossing, (vint)bottom), bottom);
        }
        const vint first_row = vi_truncate(vf_min(top, vf_splat(TILE)) + (1 - slack));
        const vint last_row = vi_truncate(vf_max(bottom, vf_splat(-1)) + (1 + slack)) - 1;
        vi_store(&strips->first_row[first], first_row);
        vi_store(&strips->last_row[first], last_row);
        UNROLL
        for (int k = 0; k < 3; k++)
            vi_store(&strips->edge[k][first], at_top[k] + first_row * outlines->edge_per_y[k][i]);
        const vmask missed = vi_less((last_row - first_row) | (width - columns), vi_splat(0));
        strips->reached |= (mask_bits(missed) ^ ALL_LANES) << first;
    }
}

#endif
