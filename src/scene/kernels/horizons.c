/* Horizon-based ambient occlusion. Each pixel looks along a few directions for how high the
 * surroundings rise over its own plane. Those that are far off in depth count for nothing, so there
 * are no halos. The pixels of a 4x4 block look different ways, and averaging a block leaves only
 * faint ripples, which a wider blur takes out. */
#include "kernels/tasks.h"

#include "platform/assert.h"

static const float least_rise = 0.12F;  /* the sine of an angle that facets may make on their own */
static const float depth_reach = 1.6F;  /* times the radius */
static const float blur_tolerance = 10; /* in pixels' widths */
static const float ripple_height = 0.08F;
static const float doubtful_share = 0.02F;            /* of its weight in the blur */
static const float good_fit = 0.01F, bad_fit = 0.04F; /* for a facet's misfit */

INLINE vint index_of(const horizon_job *job, vint x, vint y)
{
    return vi_min(vi_max(y, vi_splat(0)), vi_splat(job->height - 1)) * job->width +
           vi_min(vi_max(x, vi_splat(0)), vi_splat(job->width - 1));
}

INLINE vfloat gather(const float *picture, vint index)
{
    return (vfloat)vi_gather((const uint32_t *)picture, index);
}

INLINE vmask is_drawn(vfloat distance)
{
    return vf_less(vf_splat(0.0F), vf_abs(distance));
}

INLINE vfloat pixel_width(const horizon_job *job, vfloat distance)
{
    return vf_abs(job->slope[1] * (job->parallel ? vf_splat(1.0F) : distance));
}

/* In eye space. `found` leaves out the background and what is outside the picture. */
INLINE vfloat3 position_at(const horizon_job *job, vint x, vint y, vmask *found)
{
    const vint index = index_of(job, x, y);
    const vfloat distance = gather(job->distances, index);
    const vfloat spread = job->parallel ? vf_splat(1.0F) : distance;
    *found = is_drawn(distance) & vi_equal(index, y * job->width + x);
    return (vfloat3){
        (job->slope[0] * vf_from_int(x) + job->offset[0]) * spread + job->shear[0] * distance,
        (job->slope[1] * vf_from_int(y) + job->offset[1]) * spread + job->shear[1] * distance,
        -distance};
}

/* Which way, 1 or -1, lies the neighbour on one axis that is nearer in depth, and so the more
 * likely to be the same surface. */
INLINE vint nearer_side(const horizon_job *job, vint x, vint y, int across, vfloat3 centre)
{
    vmask found[2];
    const vfloat ahead = position_at(job, x + across, y - !across, &found[0]).z - centre.z;
    const vfloat behind = position_at(job, x - across, y + !across, &found[1]).z - centre.z;
    const vmask go_back =
        found[1] & (vf_less(vf_abs(behind), vf_abs(ahead)) | mask_and_not(mask_all(), found[0]));
    return vi_select(go_back, vi_splat(-1), vi_splat(1));
}

/* The plane through a pixel and two of its neighbours. */
struct facet {
    vfloat3 normal; /* on the side of the eye */
    vfloat3 middle; /* the way that lies between the two neighbours */
    vfloat misfit;  /* the sine of the greatest angle by which the next pixels that way leave it */
};

/* The neighbours are `right` and `up` from it, each 1 or -1. */
INLINE struct facet facet_towards(const horizon_job *job, vint x, vint y, vint right, vint up,
                                  vfloat3 centre)
{
    vmask found[2];
    const vfloat3 beside = v3_sub(position_at(job, x + right, y, &found[0]), centre);
    const vfloat3 above = v3_sub(position_at(job, x, y - up, &found[1]), centre);
    const vfloat3 tangents[2] = {
        v3_select(found[0], v3_normalize(v3_scale(beside, vf_from_int(right))), v3_splat(1, 0, 0)),
        v3_select(found[1], v3_normalize(v3_scale(above, vf_from_int(up))), v3_splat(0, 1, 0))};
    /* The rays of an oblique projection are parallel, but not along z. */
    const vfloat3 to_eye =
        job->parallel ? v3_splat(-job->shear[0], -job->shear[1], 1) : v3_toward_origin(centre);
    const vfloat3 normal = v3_normalize(v3_cross(tangents[0], tangents[1]));
    struct facet facet = {
        v3_select(vf_less(v3_dot(normal, to_eye), vf_splat(0.0F)),
                  v3_scale(normal, vf_splat(-1.0F)), normal),
        v3_add(v3_scale(tangents[0], vf_from_int(right)), v3_scale(tangents[1], vf_from_int(up))),
        vf_select(found[0] & found[1], vf_splat(0.0F), vf_splat(1.0F))};
    for (int i = 0; i <= 2; i++) {
        vmask drawn;
        const vfloat3 next = position_at(job, x + right * i, y - up * (2 - i), &drawn);
        const vfloat sine = vf_abs(v3_dot(v3_normalize(v3_sub(next, centre)), facet.normal));
        facet.misfit = vf_max(facet.misfit, vf_select(drawn, sine, vf_splat(1.0F)));
    }
    return facet;
}

/* A facet that straddles a convex crease cuts into the solid, and the pixel's own face would then
 * rise above it and shade it. So one that fits badly gives way to any other that fits well. At a
 * corner against the background there may be none, and the normal is then `doubtful`. */
INLINE vfloat3 normal_at(const horizon_job *job, vint x, vint y, vfloat3 centre, vmask *doubtful)
{
    const vint right = nearer_side(job, x, y, 1, centre);
    const vint up = nearer_side(job, x, y, 0, centre);
    struct facet best = facet_towards(job, x, y, right, up, centre);
    /* At the picture's own border nothing can be told from the pixels that are missing. */
    const vmask inside =
        vi_less(vi_splat(1), vi_min(vi_min(x, job->width - 1 - x), vi_min(y, job->height - 1 - y)));
    best.misfit = vf_select(inside & is_drawn(centre.z), best.misfit, vf_splat(0.0F));
    vfloat worst = best.misfit;
    for (int other = 1; other < 4 && mask_any(vf_less(vf_splat(bad_fit), best.misfit)); other++) {
        const struct facet next =
            facet_towards(job, x, y, other & 1 ? -right : right, other & 2 ? -up : up, centre);
        const vmask convex = vf_less(v3_dot(best.middle, next.normal), vf_splat(good_fit));
        const vmask better = convex & vf_less(vf_splat(bad_fit), best.misfit) &
                             vf_less(next.misfit, vf_splat(good_fit));
        best.normal = v3_select(better, next.normal, best.normal);
        best.misfit = vf_select(better, next.misfit, best.misfit);
        worst = vf_max(worst, next.misfit);
    }
    *doubtful = vf_less(vf_splat(bad_fit), best.misfit) & vf_less_equal(vf_splat(1.0F), worst);
    return best.normal;
}

INLINE void store_row(const horizon_job *job, float *picture, int x, int row, vfloat value)
{
    RSTI_ASSERT(x < job->width && row >= 0 && row < job->height);
    const int count = job->width - x < LANES ? job->width - x : LANES;
    memcpy(picture + (ptrdiff_t)row * job->width + x, &value, (size_t)count * sizeof(float));
}

/* Negated where it rests on a doubtful normal. */
INLINE vfloat mean_horizon(const horizon_job *job, vint x, vint y, vfloat3 centre)
{
    vmask doubtful;
    const vfloat3 normal = normal_at(job, x, y, centre, &doubtful);
    const vfloat per_reach = 1.0F / (pixel_width(job, -centre.z) * (job->radius * depth_reach));
    const vint pattern = (x & 3) | vi_shift_left(y & 3, 2);
    vfloat sum = vf_splat(0.0F);
    for (int direction = 0; direction < HORIZON_DIRECTIONS; direction++) {
        vfloat highest = vf_splat(0.0F);
        for (int step = 0; step < HORIZON_STEPS; step++) {
            const int32_t(*tap)[HORIZON_PATTERNS] = job->taps[direction][step];
            vmask found;
            const vfloat3 there = position_at(job, x + vi_lookup16(tap[0], pattern),
                                              y + vi_lookup16(tap[1], pattern), &found);
            const vfloat3 offset = v3_scale(v3_sub(there, centre), per_reach);
            const vfloat squared = v3_dot(offset, offset);
            const vfloat rise = (v3_dot(offset, normal) * vf_inverse_sqrt(squared) - least_rise) *
                                vf_positive(1.0F - squared);
            highest = vf_max(vf_select(found, rise, highest), highest);
        }
        sum += highest;
    }
    return vf_select(doubtful, -sum, sum) * (1 / (HORIZON_DIRECTIONS * (1 - least_rise)));
}

void find_horizons(void *job, int row, int thread)
{
    (void)thread;
    const horizon_job *self = job;
    for (int x = 0; x < self->width; x += LANES) {
        vmask drawn;
        const vfloat3 centre = position_at(self, vi_lane_numbers() + x, vi_splat(row), &drawn);
        store_row(self, self->noisy, x, row,
                  mask_any(drawn) ? mean_horizon(self, vi_lane_numbers() + x, vi_splat(row), centre)
                                  : vf_splat(0.0F));
    }
}

/* The pattern of directions repeats every four pixels. Of five in a row, the first and the last
 * look the same way, so with half a weight each, every direction counts once and the mean stays
 * centred. */
INLINE vfloat block_mean(const horizon_job *job, vint x, int row, vfloat distance)
{
    const vfloat tolerance = pixel_width(job, distance) * blur_tolerance;
    vfloat sum = vf_splat(0.0F);
    vfloat total = vf_splat(1e-6F);
    for (int down = -2; down <= 2; down++) {
        for (int across = -2; across <= 2; across++) {
            const vint index = index_of(job, x + across, vi_splat(row + down));
            const vfloat there = gather(job->distances, index);
            const float share = (down * down == 4 ? 0.5F : 1) * (across * across == 4 ? 0.5F : 1);
            const vfloat weight = vf_select(
                is_drawn(there), vf_saturate(2.0F - vf_abs(there - distance) / tolerance) * share,
                vf_splat(0.0F));
            const vfloat horizon = gather(job->noisy, index);
            const vfloat trusted =
                vf_select(vf_less(horizon, vf_splat(0.0F)), weight * doubtful_share, weight);
            sum += trusted * vf_abs(horizon);
            total += trusted;
        }
    }
    return sum / total;
}

void smooth_occlusion(void *job, int row, int thread)
{
    (void)thread;
    const horizon_job *self = job;
    for (int x = 0; x < self->width; x += LANES) {
        const vfloat distance =
            gather(self->distances, index_of(self, vi_lane_numbers() + x, vi_splat(row)));
        vfloat open = vf_splat(1.0F);
        if (mask_any(is_drawn(distance)))
            open = vf_saturate(1.0F - block_mean(self, vi_lane_numbers() + x, row, distance));
        store_row(self, self->smooth, x, row, open * open);
    }
}

/* Blurs along one axis, with pairs of pixels on either side. A pair has less weight the further
 * this pixel is from their mean, in depth or in shade, so slopes, creases and outlines stay as they
 * are. */
INLINE void flatten_ripples(const horizon_job *job, int row, int across, const float *from,
                            float *to)
{
    enum { PAIRS = 5 };
    const int stride = 1 + (int)(job->radius / 48);
    for (int left = 0; left < job->width; left += LANES) {
        const vint x = vi_lane_numbers() + left;
        const vint y = vi_splat(row);
        const vfloat distance = gather(job->distances, index_of(job, x, y));
        const vfloat open = gather(from, index_of(job, x, y));
        const vfloat per_depth = 1.0F / (pixel_width(job, distance) * blur_tolerance);
        vfloat change = vf_splat(0.0F);
        vfloat total = vf_splat(1.0F);
        for (int pair = 1; pair <= PAIRS && mask_any(is_drawn(distance)); pair++) {
            const int dx = across * pair * stride;
            const int dy = !across * pair * stride;
            const vint ends[2] = {index_of(job, x - dx, y - dy), index_of(job, x + dx, y + dy)};
            const vfloat bend =
                gather(job->distances, ends[0]) + gather(job->distances, ends[1]) - 2.0F * distance;
            const vfloat rise = gather(from, ends[0]) + gather(from, ends[1]) - 2.0F * open;
            const vfloat weight = vf_positive(1.0F - vf_abs(bend) * per_depth) *
                                  vf_positive(1.0F - vf_abs(rise) * (0.5F / ripple_height));
            change += weight * rise;
            total += 2.0F * weight;
        }
        store_row(job, to, left, row, vf_select(is_drawn(distance), open + change / total, open));
    }
}

void flatten_across(void *job, int row, int thread)
{
    (void)thread;
    const horizon_job *self = job;
    flatten_ripples(self, row, 1, self->smooth, self->noisy);
}

void flatten_down(void *job, int row, int thread)
{
    (void)thread;
    const horizon_job *self = job;
    flatten_ripples(self, row, 0, self->noisy, self->smooth);
}
