/* Horizon-based ambient occlusion. Each pixel looks along a few directions for how high the
 * surroundings rise over its own plane. Those that are far off in depth count for nothing, so there
 * are no halos. The pixels of a 4x4 block look different ways, and occlusion_blur.c averages them.
 *
 * Every fourth pixel of a row looks the same way. So the distances are first combed: each row is
 * split into four strands, by x modulo 4. A vector holds neighbours in a strand, whose samples are
 * then neighbours in a strand too, and one load fetches them all. The background, and a margin
 * round the picture, are NaN, which fails every comparison, so a sample needs no other test. */
#include "kernels/facets.h"

#include <math.h>

static const float least_rise = 0.12F; /* the sine of an angle that facets may make on their own */
static const float depth_reach = 1.6F; /* times the radius */

enum {
    TAPS = HORIZON_DIRECTIONS * HORIZON_STEPS,
    BLOCK = STRANDS * LANES, /* the pixels that give each strand a vector */
    AHEAD = 24,              /* how far along a strand to prefetch */
    RUN = 512,               /* the pixels whose normals are found together */
};

/* Where pixel (x, row) is in the combed picture. x may be in the margin. */
INLINE float *combed_at(const horizon_job *job, int x, int row)
{
    const int shifted = x + STRANDS * job->margin;
    RSTI_ASSERT(shifted >= 0 && shifted / STRANDS + LANES <= job->strand_length);
    const size_t strand = (size_t)row * STRANDS + (unsigned)shifted % STRANDS;
    return job->combed + strand * (size_t)job->strand_length + (unsigned)shifted / STRANDS;
}

/* Likewise for a y that may be outside the picture. */
INLINE const float *combed_distances(const horizon_job *job, int x, int y)
{
    return combed_at(job, x, int_below(y, job->height) ? y : job->height + BLANK_ROW);
}

INLINE vint strand_columns(int x)
{
    return vi_lane_numbers() * STRANDS + x;
}

INLINE void comb_block(const horizon_job *job, int x, int row)
{
    const float *from = job->distances + (ptrdiff_t)row * job->width + x;
    float last[BLOCK];
    if (x + BLOCK > job->width) {
        memset(last, 0, sizeof last);
        from = memcpy(last, from, (size_t)(job->width - x) * sizeof(float));
    }
    uint32_t quads[LANES];
    vi_store(quads, vi_lane_numbers());
    vfloat strands[STRANDS];
    vf_load_quads(from, quads, STRANDS * sizeof(float), strands);
    UNROLL
    for (int k = 0; k < STRANDS; k++)
        vf_store(combed_at(job, x + k, row),
                 vf_select(is_drawn(strands[k]), strands[k], vf_splat(NAN)));
}

void comb_distances(void *job, int row, int thread)
{
    (void)thread;
    const horizon_job *self = job;
    const bool rays = row == self->height + RAYS_ROW;
    for (int k = 0; k < STRANDS; k++) {
        const int first = k - STRANDS * self->margin;
        float *strand = combed_at(self, first, row);
        for (int i = 0; i < self->strand_length; i += LANES)
            vf_store(strand + i, rays ? ray_through(self, 0, strand_columns(first + STRANDS * i))
                                      : vf_splat(NAN));
    }
    for (int x = 0; row < self->height && x < self->width; x += BLOCK)
        comb_block(self, x, row);
}

/* A stretch of a row, from `left` to before `right`. Its arrays are combed. */
struct run {
    int left, right, row;
    float normals[3][RUN];
    float signs[RUN]; /* -1 where the normal is doubtful */
    /* The pixels whose first facet may fit badly, counted from `left`. */
    uint32_t misfits[RUN + LANES];
    int misfit_count;
};

INLINE int place_in_run(int from_left)
{
    return from_left % STRANDS * (RUN / STRANDS) + from_left / STRANDS;
}

INLINE void find_centre(const horizon_job *job, bool centred, struct neighbourhood *around)
{
    around->centre = position_on(job, centred, ray_through(job, 0, around->x),
                                 ray_through(job, 1, around->y), around->distances[2][2]);
}

/* Gives each pixel of a strand the normal of its first facet, and lists those that may fit badly.
 */
INLINE void find_first_normals(const horizon_job *job, bool centred, struct run *run, int strand)
{
    const float *rows[5][5];
    UNROLL
    for (int down = -2; down <= 2; down++) {
        UNROLL
        for (int across = -2; across <= 2; across++)
            rows[2 + down][2 + across] = combed_distances(job, strand + across, run->row + down);
    }
    for (int x = run->left; x < run->right; x += BLOCK) {
        const vmask drawn = is_drawn(vf_load(rows[2][2] + x / STRANDS));
        if (!mask_any(drawn))
            continue;
        struct neighbourhood around;
        around.x = strand_columns(x + strand);
        around.y = vi_splat(run->row);
        UNROLL
        for (int down = 0; down < 5; down++) {
            UNROLL
            for (int across = 0; across < 5; across++)
                around.distances[down][across] = vf_load(rows[down][across] + x / STRANDS);
        }
        find_centre(job, centred, &around);
        const struct quadrant side = nearer_quadrant(&around);
        const vfloat3 normal = facet_towards(job, centred, &around, side).normal;
        const int place = place_in_run(x + strand - run->left);
        vf_store(&run->normals[0][place], normal.x);
        vf_store(&run->normals[1][place], normal.y);
        vf_store(&run->normals[2][place], normal.z);
        vf_store(&run->signs[place], vf_splat(1.0F));
        /* At the picture's own border nothing can be told from the pixels that are missing. */
        const vint to_border = vi_min(vi_min(around.x, job->width - 1 - around.x),
                                      vi_min(around.y, job->height - 1 - around.y));
        const vmask misfit = mask_and_not(drawn & vi_less(vi_splat(1), to_border),
                                          surely_fits(job, centred, &around, side, normal));
        run->misfit_count +=
            vi_compress(run->misfits + run->misfit_count, misfit, around.x - run->left);
    }
}

/* Misfits are scattered, and each costs four facets, so they are packed into full vectors. */
INLINE void mend_normals(const horizon_job *job, bool centred, struct run *run)
{
    if (run->misfit_count == 0)
        return;
    /* Spare lanes repeat a pixel. */
    vi_store(run->misfits + run->misfit_count, vi_splat((int32_t)run->misfits[0]));
    for (int first = 0; first < run->misfit_count; first += LANES) {
        struct neighbourhood around;
        around.x = vi_load(run->misfits + first) + run->left;
        around.y = vi_splat(run->row);
        UNROLL
        for (int down = -2; down <= 2; down++) {
            const float *row = job->distances + (ptrdiff_t)(run->row + down) * job->width;
            UNROLL
            for (int across = -2; across <= 2; across++)
                around.distances[2 + down][2 + across] = gather(row, around.x + across);
        }
        find_centre(job, centred, &around);
        vmask doubtful;
        const vfloat3 normal = best_normal(job, centred, &around, &doubtful);
        const vfloat sign = vf_select(doubtful, vf_splat(-1.0F), vf_splat(1.0F));
        for (int lane = 0; lane < LANES; lane++) {
            const int place = place_in_run((int)run->misfits[first + lane]);
            run->normals[0][place] = normal.x[lane];
            run->normals[1][place] = normal.y[lane];
            run->normals[2][place] = normal.z[lane];
            run->signs[place] = sign[lane];
        }
    }
}

/* Where the first pixel of a strand has one of its samples. The others' follow it. */
struct tap {
    const float *distances, *rays_x;
    float ray_y;
};

INLINE struct tap tap_at(const horizon_job *job, int x, int y)
{
    return (struct tap){combed_distances(job, x, y), combed_at(job, x, job->height + RAYS_ROW),
                        ray_through(job, 1, vi_splat(y))[0]};
}

struct strand_taps {
    struct tap centre, samples[TAPS];
};

INLINE void place_taps(const horizon_job *job, int strand, int row, struct strand_taps *taps)
{
    const int pattern = strand + STRANDS * (row % STRANDS);
    taps->centre = tap_at(job, strand, row);
    for (int direction = 0; direction < HORIZON_DIRECTIONS; direction++) {
        for (int step = 0; step < HORIZON_STEPS; step++) {
            const int32_t *way = job->taps[pattern][direction][step];
            taps->samples[direction * HORIZON_STEPS + step] =
                tap_at(job, strand + way[0], row + way[1]);
        }
    }
}

INLINE vfloat3 position_at(const horizon_job *job, bool centred, const struct tap *tap, int along)
{
    return position_on(job, centred, vf_load(tap->rays_x + along), vf_splat(tap->ray_y),
                       vf_load(tap->distances + along));
}

/* A sample counts only if it is within reach, and if height / sqrt(squared) > least_rise. Most do
 * not, and squaring both sides shows that without the root. So the samples are first sifted, with
 * a limit that is 1% lower to allow for rounding. A branch there would often be mispredicted, so
 * each sample that passes sets a bit. */
INLINE vfloat mean_horizon(const horizon_job *job, bool centred, const struct strand_taps *taps,
                           int along, vfloat3 normal)
{
    const vfloat3 centre = position_at(job, centred, &taps->centre, along);
    const vfloat per_reach = 1.0F / (pixel_width(job, -centre.z) * (job->radius * depth_reach));
    vfloat heights[TAPS];
    vfloat squares[TAPS];
    uint32_t passed = 0;
    _Static_assert(TAPS <= 32, "each sample has a bit");
    for (int i = TAPS - 1; i >= 0; i--) {
        /* There are more rows in use than the CPU's own prefetching follows. */
        __builtin_prefetch(taps->samples[i].distances + along + AHEAD);
        const vfloat3 there = position_at(job, centred, &taps->samples[i], along);
        const vfloat3 offset = v3_scale(v3_sub(there, centre), per_reach);
        heights[i] = v3_dot(offset, normal);
        squares[i] = v3_dot(offset, offset);
        const vmask steep = vf_less_equal(squares[i] * (0.99F * least_rise * least_rise),
                                          heights[i] * vf_abs(heights[i]));
        passed = 2 * passed + mask_any(steep & vf_less(squares[i], vf_splat(1.0F)));
    }
    vfloat highest[HORIZON_DIRECTIONS];
    UNROLL
    for (int direction = 0; direction < HORIZON_DIRECTIONS; direction++)
        highest[direction] = vf_splat(0.0F);
    for (; passed; passed &= passed - 1) {
        const unsigned i = (unsigned)__builtin_ctz(passed);
        const vfloat rise = (heights[i] * vf_inverse_sqrt(squares[i]) - least_rise) *
                            vf_positive(1.0F - squares[i]);
        highest[i / HORIZON_STEPS] = vf_max(rise, highest[i / HORIZON_STEPS]);
    }
    vfloat sum = vf_splat(0.0F);
    UNROLL
    for (int direction = 0; direction < HORIZON_DIRECTIONS; direction++)
        sum += highest[direction];
    return sum * (1 / (HORIZON_DIRECTIONS * (1 - least_rise)));
}

/* Writes the run's horizons in the picture's order, negated where the normal is doubtful. */
INLINE void look_around(const horizon_job *job, bool centred, const struct run *run,
                        const struct strand_taps taps[STRANDS])
{
    for (int x = run->left; x < run->right; x += BLOCK) {
        vfloat horizons[STRANDS];
        for (int strand = 0; strand < STRANDS; strand++) {
            horizons[strand] = vf_splat(0.0F);
            if (!mask_any(is_drawn(vf_load(taps[strand].centre.distances + x / STRANDS))))
                continue;
            const int place = place_in_run(x + strand - run->left);
            const vfloat3 normal = {vf_load(&run->normals[0][place]),
                                    vf_load(&run->normals[1][place]),
                                    vf_load(&run->normals[2][place])};
            horizons[strand] = mean_horizon(job, centred, &taps[strand], x / STRANDS, normal) *
                               vf_load(&run->signs[place]);
        }
        float *to = job->noisy + (ptrdiff_t)run->row * job->width + x;
        if (x + BLOCK <= job->width) {
            vf_store_quads((uint32_t *)to, STRANDS, horizons);
        } else {
            uint32_t last[BLOCK];
            vf_store_quads(last, STRANDS, horizons);
            memcpy(to, last, (size_t)(job->width - x) * sizeof(float));
        }
    }
}

INLINE void find_row(const horizon_job *job, bool centred, int row)
{
    struct strand_taps taps[STRANDS];
    for (int strand = 0; strand < STRANDS; strand++)
        place_taps(job, strand, row, &taps[strand]);
    struct run run;
    run.row = row;
    for (run.left = 0; run.left < job->width; run.left += RUN) {
        run.right = min_int(run.left + RUN, job->width);
        run.misfit_count = 0;
        for (int strand = 0; strand < STRANDS; strand++)
            find_first_normals(job, centred, &run, strand);
        mend_normals(job, centred, &run);
        look_around(job, centred, &run, taps);
    }
}

void find_horizons(void *job, int row, int thread)
{
    (void)thread;
    if (is_centred(job))
        find_row(job, true, row);
    else
        find_row(job, false, row);
}
