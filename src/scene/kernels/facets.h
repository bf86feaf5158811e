/* A pixel's normal, from the distances of the pixels round it. */
#ifndef RASTRUM_KERNELS_FACETS_H
#define RASTRUM_KERNELS_FACETS_H

#include "kernels/distances.h"

static const float good_fit = 0.01F, bad_fit = 0.04F; /* for a facet's misfit */

/* The distances of the pixels round (x, y). Only those within two steps are read, and the
 * compiler drops the loads of the others. */
struct neighbourhood {
    vint x, y;
    vfloat distances[5][5]; /* [2 + down][2 + across] */
    vfloat3 centre;
};

/* The way from a pixel to its facet's two other corners. */
struct quadrant {
    vmask left, down;
};

/* Whether the neighbour behind is nearer in depth than the one ahead, and so the more likely to be
 * the same surface. */
INLINE vmask is_nearer_behind(vfloat behind, vfloat here, vfloat ahead)
{
    return is_drawn(behind) &
           (vf_less(vf_abs(here - behind), vf_abs(here - ahead)) | mask_not(is_drawn(ahead)));
}

INLINE struct quadrant nearer_quadrant(const struct neighbourhood *around)
{
    const vfloat(*d)[5] = around->distances;
    return (struct quadrant){is_nearer_behind(d[2][1], d[2][2], d[2][3]),
                             is_nearer_behind(d[3][2], d[2][2], d[1][2])};
}

/* From the centre to the pixel that is `columns` and `rows` into the quadrant. */
INLINE vfloat3 way_to(const horizon_job *job, bool centred, const struct neighbourhood *around,
                      struct quadrant side, int columns, int rows, vmask *drawn)
{
    const vfloat *above = around->distances[2 - rows];
    const vfloat *below = around->distances[2 + rows];
    const vfloat distance =
        vf_select(side.down, vf_select(side.left, below[2 - columns], below[2 + columns]),
                  vf_select(side.left, above[2 - columns], above[2 + columns]));
    const vint x = around->x + vi_select(side.left, vi_splat(-columns), vi_splat(columns));
    const vint y = around->y + vi_select(side.down, vi_splat(rows), vi_splat(-rows));
    *drawn = is_drawn(distance);
    return v3_sub(
        position_on(job, centred, ray_through(job, 0, x), ray_through(job, 1, y), distance),
        around->centre);
}

/* The plane through a pixel and two of its neighbours. */
struct facet {
    vfloat3 normal; /* on the side of the eye */
    vfloat3 middle; /* the way that lies between the two neighbours */
    vfloat misfit;  /* the sine of the greatest angle by which the next pixels that way leave it */
};

INLINE struct facet facet_towards(const horizon_job *job, bool centred,
                                  const struct neighbourhood *around, struct quadrant side)
{
    const vfloat right = vf_select(side.left, vf_splat(-1.0F), vf_splat(1.0F));
    const vfloat up = vf_select(side.down, vf_splat(-1.0F), vf_splat(1.0F));
    vmask found[2];
    const vfloat3 beside = way_to(job, centred, around, side, 1, 0, &found[0]);
    const vfloat3 above = way_to(job, centred, around, side, 0, 1, &found[1]);
    const vfloat3 tangents[2] = {
        v3_select(found[0], v3_normalize(v3_scale(beside, right)), v3_splat(1, 0, 0)),
        v3_select(found[1], v3_normalize(v3_scale(above, up)), v3_splat(0, 1, 0))};
    /* The rays of an oblique projection are parallel, but not along z. */
    const vfloat3 to_eye = !centred && job->parallel ? v3_splat(-job->shear[0], -job->shear[1], 1)
                                                     : v3_toward_origin(around->centre);
    const vfloat3 normal = v3_normalize(v3_cross(tangents[0], tangents[1]));
    struct facet facet = {v3_select(vf_less(v3_dot(normal, to_eye), vf_splat(0.0F)),
                                    v3_scale(normal, vf_splat(-1.0F)), normal),
                          v3_add(v3_scale(tangents[0], right), v3_scale(tangents[1], up)),
                          vf_select(found[0] & found[1], vf_splat(0.0F), vf_splat(1.0F))};
    UNROLL
    for (int i = 0; i <= 2; i++) {
        vmask drawn;
        const vfloat3 next = way_to(job, centred, around, side, i, 2 - i, &drawn);
        const vfloat sine = vf_abs(v3_dot(v3_normalize(next), normal));
        facet.misfit = vf_max(facet.misfit, vf_select(drawn, sine, vf_splat(1.0F)));
    }
    return facet;
}

INLINE vmask fits_badly(const struct facet *facet)
{
    return vf_less(vf_splat(bad_fit), facet->misfit);
}

/* Spares most pixels the three roots of their misfit, by comparing the squares of the sines. The
 * limit is 1% lower to allow for rounding, so a facet that passes cannot fit badly. */
INLINE vmask surely_fits(const horizon_job *job, bool centred, const struct neighbourhood *around,
                         struct quadrant side, vfloat3 normal)
{
    vmask found[2];
    (void)way_to(job, centred, around, side, 1, 0, &found[0]);
    (void)way_to(job, centred, around, side, 0, 1, &found[1]);
    vmask fits = found[0] & found[1];
    UNROLL
    for (int i = 0; i <= 2; i++) {
        vmask drawn;
        const vfloat3 next = way_to(job, centred, around, side, i, 2 - i, &drawn);
        const vfloat height = v3_dot(next, normal);
        fits &= drawn & vf_less(height * height, v3_dot(next, next) * (0.99F * bad_fit * bad_fit));
    }
    return fits;
}

/* A facet that straddles a convex crease cuts into the solid, and the pixel's own face would then
 * rise above it and shade it. So one that fits badly gives way to any other that fits well. At a
 * corner against the background there may be none, and the normal is then `doubtful`. */
INLINE vfloat3 best_normal(const horizon_job *job, bool centred, const struct neighbourhood *around,
                           vmask *doubtful)
{
    const struct quadrant first = nearer_quadrant(around);
    struct facet best = facet_towards(job, centred, around, first);
    vfloat worst = best.misfit;
    for (int other = 1; other < 4; other++) {
        const struct quadrant side = {other & 1 ? mask_not(first.left) : first.left,
                                      other & 2 ? mask_not(first.down) : first.down};
        const struct facet next = facet_towards(job, centred, around, side);
        const vmask convex = vf_less(v3_dot(best.middle, next.normal), vf_splat(good_fit));
        const vmask better = convex & fits_badly(&best) & vf_less(next.misfit, vf_splat(good_fit));
        best.normal = v3_select(better, next.normal, best.normal);
        best.misfit = vf_select(better, next.misfit, best.misfit);
        worst = vf_max(worst, next.misfit);
    }
    *doubtful = fits_badly(&best) & vf_less_equal(vf_splat(1.0F), worst);
    return best.normal;
}

#endif
