/* Ambient occlusion that was found beforehand for each pixel's centre. At an edge, a fragment may
 * belong to another surface than the centre does, so it takes the neighbour at its own distance. */
#include "shading/lighting.h"

#include <math.h>

/* As shares of a fragment's distance. A pixel whose distance is within the first shows the same
 * surface. If no neighbour is within the second, the fragment gets no occlusion, unless
 * it is a sliver of an opaque surface that misses the centres. Left undimmed, that would be a
 * bright speck in a dark corner, so it takes the neighbour that is nearest however far off that is.
 */
static const float same_surface = 1e-4F;
static const float near_surface = 0.02F;

/* Infinite where nothing was drawn. */
INLINE vfloat gap_to(vfloat there, vfloat distance)
{
    return vf_select(vi_equal((vint)there, vi_splat(0)), vf_splat(INFINITY),
                     vf_abs(there - distance));
}

/* The texel of the 3x3 round `centre` that is nearest in distance. On a tie it is the centre, or
 * else the first. `gap` is the centre's, and becomes that texel's. */
INLINE vint nearest_neighbour(const uint32_t *distances, int32_t pitch, vint centre,
                              vfloat distance, vfloat *gap)
{
    vint best = centre;
    UNROLL
    for (int down = -1; down <= 1; down++) {
        /* A row's three texels come in a load of four. The spare one is on the side that cannot be
         * outside the texture. */
        const int first = down < 0 ? -1 : -2;
        uint32_t starts[LANES];
        vi_store(starts, centre + down * pitch + first);
        keep_in_memory(starts);
        vfloat row[4];
        vf_load_quads(distances, starts, sizeof *distances, row);
        UNROLL
        for (int across = -1; across <= 1; across++) {
            const vfloat next_gap = gap_to(row[across - first], distance);
            best = vi_select(vf_less(next_gap, *gap), centre + down * pitch + across, best);
            *gap = vf_min(next_gap, *gap);
        }
    }
    return best;
}

INLINE vfloat openness(const struct uniforms *u, vfloat x, vfloat y, vfloat distance,
                       bool may_be_sliver)
{
    const struct level shares = texture_level(u->occlusion, 0);
    const uint32_t *distances = u->occlusion_distance->texels;
    const int32_t pitch = (int32_t)shares.pitch;
    const vint centre = (vi_truncate(vf_min(y, vf_splat((float)shares.height - 1))) + 1) * pitch +
                        vi_truncate(vf_min(x, vf_splat((float)shares.width - 1))) + 1;
    RSTI_ASSERT(u->occlusion_distance->texel_count == u->occlusion->texel_count);
    RSTI_ASSERT(vi_between(centre, pitch + 1, u->occlusion->texel_count - pitch - 2));
    const vfloat scale = vf_abs(distance);
    vint best = centre;
    vfloat gap = gap_to((vfloat)vi_gather(distances, centre), distance);
    const vmask astray = vf_less(scale * same_surface, gap);
    if (mask_any(astray)) {
        vfloat least = gap;
        best = vi_select(astray, nearest_neighbour(distances, pitch, centre, distance, &least),
                         centre);
        gap = vf_select(astray, least, gap);
    }
    return vf_select(vf_less(gap, may_be_sliver ? vf_splat(INFINITY) : scale * near_surface),
                     (vfloat)vi_gather(u->occlusion->texels, best), vf_splat(1.0F));
}

void apply_occlusion(rst_fragment_batch *batch, bool linear)
{
    const struct uniforms *u = batch->uniforms;
    rst_lanes *color = batch->out[0].color;
    RSTI_ASSERT(u->varying.position != ABSENT);
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vfloat open = openness(u, load_lanes(batch->x, v), load_lanes(batch->y, v),
                                     -load_lanes(batch->varying[u->varying.position + 2], v),
                                     batch->samples > 1 && u->writes_depth);
        store_three(color, v, v3_scale(load_three(color, v), linear ? open : vf_sqrt(open)));
    }
}
