/* Smooths the horizons. The pixels of a 4x4 block looked different ways, and averaging a block
 * leaves only faint ripples, which a wider blur takes out. */
#include "kernels/distances.h"

static const float blur_tolerance = 10; /* in pixels' widths */
static const float ripple_height = 0.08F;
static const float doubtful_share = 0.02F; /* of its weight in the blur */
static const float least_weight = 1e-6F;   /* so that a mean of nothing is 0 */

enum { PAIRS = 5 };

/* Beyond the picture, its first and last rows repeat. */
INLINE ptrdiff_t row_start(const horizon_job *job, int y)
{
    return (ptrdiff_t)max_int(0, min_int(y, job->height - 1)) * job->width;
}

/* Whether a vector at x, and `reach` more pixels on either side, are all in the picture. */
INLINE bool is_inside(const horizon_job *job, int x, int reach)
{
    return x >= reach && x + LANES + reach <= job->width;
}

/* A row's pixels from x on. Unless they are known to be `inside`, its ends repeat. */
INLINE vfloat load_row(const horizon_job *job, bool inside, const float *row, int x)
{
    RSTI_ASSERT(!inside || is_inside(job, x, 0));
    return inside ? vf_load(row + x)
                  : gather(row, vi_min(vi_max(vi_lane_numbers() + x, vi_splat(0)),
                                       vi_splat(job->width - 1)));
}

INLINE void store_row(const horizon_job *job, bool inside, float *row, int x, vfloat value)
{
    RSTI_ASSERT(int_below(x, job->width));
    memcpy(row + x, &value,
           (size_t)(inside ? LANES : min_int(job->width - x, LANES)) * sizeof(float));
}

/* The five rows round one. */
struct block_rows {
    const float *distances[5], *horizons[5];
};

/* The pattern of directions repeats every four pixels. Of five in a row, the first and the last
 * look the same way, so with half a weight each, every direction counts once and the mean stays
 * centred. */
INLINE float share_in_block(int column, int row)
{
    static const float shares[5] = {0.5F, 1, 1, 1, 0.5F};
    return shares[column] * shares[row];
}

/* Pixels count for less if they are far off in depth, or if their normals are doubtful. */
INLINE vfloat weighted_mean(const horizon_job *job, bool inside, const struct block_rows *rows,
                            int x, vfloat distance)
{
    const vfloat tolerance = pixel_width(job, distance) * blur_tolerance;
    vfloat sum = vf_splat(0.0F);
    vfloat total = vf_splat(least_weight);
    for (int row = 0; row < 5; row++) {
        UNROLL
        for (int column = 0; column < 5; column++) {
            const vfloat there = load_row(job, inside, rows->distances[row], x + column - 2);
            const vfloat horizon = load_row(job, inside, rows->horizons[row], x + column - 2);
            const vfloat weight =
                vf_where(is_drawn(there), vf_saturate(2.0F - vf_abs(there - distance) / tolerance) *
                                              share_in_block(column, row));
            const vfloat trusted =
                vf_select(vf_less(horizon, vf_splat(0.0F)), weight * doubtful_share, weight);
            sum += trusted * vf_abs(horizon);
            total += trusted;
        }
    }
    return sum / total;
}

/* Away from outlines every pixel is drawn, trusted and within the tolerance, and so has its whole
 * share. Then this gives the bits of weighted_mean without its divisions. Otherwise it is false. */
INLINE bool plain_mean(const horizon_job *job, const struct block_rows *rows, int x,
                       vfloat distance, vfloat *mean)
{
    vfloat nearest = distance;
    vfloat farthest = distance;
    vint signs = vi_splat(0);
    vfloat sum = vf_splat(0.0F);
    float total = least_weight;
    UNROLL
    for (int row = 0; row < 5; row++) {
        UNROLL
        for (int column = 0; column < 5; column++) {
            const vfloat there = load_row(job, true, rows->distances[row], x + column - 2);
            const vfloat horizon = load_row(job, true, rows->horizons[row], x + column - 2);
            nearest = vf_min(nearest, there);
            farthest = vf_max(farthest, there);
            signs |= (vint)horizon;
            sum += horizon * share_in_block(column, row);
            total += share_in_block(column, row);
        }
    }
    *mean = sum / total;
    const vfloat gap = vf_max(farthest - distance, distance - nearest);
    return mask_every(vf_less(vf_splat(0.0F), nearest) & vi_less(vi_splat(-1), signs) &
                      vf_less(gap, pixel_width(job, distance) * blur_tolerance));
}

INLINE void smooth_vector(const horizon_job *job, bool inside, const struct block_rows *rows, int x,
                          float *to)
{
    const vfloat distance = load_row(job, inside, rows->distances[2], x);
    vfloat mean = vf_splat(0.0F);
    if (mask_any(is_drawn(distance)) && !(inside && plain_mean(job, rows, x, distance, &mean)))
        mean = weighted_mean(job, inside, rows, x, distance);
    const vfloat open = vf_saturate(1.0F - mean);
    store_row(job, inside, to, x, open * open);
}

void smooth_occlusion(void *job, int row, int thread)
{
    (void)thread;
    const horizon_job *self = job;
    struct block_rows rows;
    for (int i = 0; i < 5; i++) {
        rows.distances[i] = self->distances + row_start(self, row + i - 2);
        rows.horizons[i] = self->noisy + row_start(self, row + i - 2);
    }
    float *to = self->smooth + row_start(self, row);
    for (int x = 0; x < self->width; x += LANES) {
        if (is_inside(self, x, 2))
            smooth_vector(self, true, &rows, x, to);
        else
            smooth_vector(self, false, &rows, x, to);
    }
}

/* A blur's line through each pixel of a row: where the row of each point starts, and how many
 * columns apart they are. The pixel itself is point PAIRS. */
struct blur_line {
    ptrdiff_t rows[2 * PAIRS + 1];
    int step;
};

INLINE vfloat load_point(const horizon_job *job, bool inside, const struct blur_line *line,
                         const float *picture, int x, int point)
{
    return load_row(job, inside, picture + line->rows[PAIRS + point], x + point * line->step);
}

/* Blurs along one axis, with pairs of pixels on either side. A pair has less weight the further
 * this pixel is from their mean, in depth or in shade, so slopes, creases and outlines stay as they
 * are. */
INLINE vfloat flattened(const horizon_job *job, bool inside, const struct blur_line *line,
                        const float *from, int x)
{
    const vfloat distance = load_point(job, inside, line, job->distances, x, 0);
    const vfloat open = load_point(job, inside, line, from, x, 0);
    if (!mask_any(is_drawn(distance)))
        return open;
    const vfloat per_depth = 1.0F / (pixel_width(job, distance) * blur_tolerance);
    vfloat change = vf_splat(0.0F);
    vfloat total = vf_splat(1.0F);
    UNROLL
    for (int pair = 1; pair <= PAIRS; pair++) {
        const vfloat bend = load_point(job, inside, line, job->distances, x, -pair) +
                            load_point(job, inside, line, job->distances, x, pair) -
                            2.0F * distance;
        const vfloat rise = load_point(job, inside, line, from, x, -pair) +
                            load_point(job, inside, line, from, x, pair) - 2.0F * open;
        const vfloat weight = vf_positive(1.0F - vf_abs(bend) * per_depth) *
                              vf_positive(1.0F - vf_abs(rise) * (0.5F / ripple_height));
        change += weight * rise;
        total += 2.0F * weight;
    }
    return vf_select(is_drawn(distance), open + change / total, open);
}

INLINE void flatten_ripples(const horizon_job *job, int row, bool across, const float *from,
                            float *to)
{
    const int stride = 1 + (int)(job->radius / 48);
    struct blur_line line = {.step = across ? stride : 0};
    for (int point = -PAIRS; point <= PAIRS; point++)
        line.rows[PAIRS + point] = row_start(job, across ? row : row + point * stride);
    to += row_start(job, row);
    for (int x = 0; x < job->width; x += LANES) {
        if (is_inside(job, x, PAIRS * line.step))
            store_row(job, true, to, x, flattened(job, true, &line, from, x));
        else
            store_row(job, false, to, x, flattened(job, false, &line, from, x));
    }
}

void flatten_across(void *job, int row, int thread)
{
    (void)thread;
    const horizon_job *self = job;
    flatten_ripples(self, row, true, self->smooth, self->noisy);
}

void flatten_down(void *job, int row, int thread)
{
    (void)thread;
    const horizon_job *self = job;
    flatten_ripples(self, row, false, self->noisy, self->smooth);
}
