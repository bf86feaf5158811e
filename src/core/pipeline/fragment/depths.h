/* The depths of queued fragments, each on the plane of its own triangle. */
#ifndef RASTRUM_PIPELINE_FRAGMENT_DEPTHS_H
#define RASTRUM_PIPELINE_FRAGMENT_DEPTHS_H

#include "pipeline/raster/depth.h"

struct depth_planes {
    vfloat x, y;           /* of the pixel */
    vfloat from_x, from_y; /* of the first vertex */
    vfloat depth, per_x, per_y;
};

INLINE struct depth_planes depth_planes_of(const struct tile *tile, vint fragments)
{
    uint32_t numbers[LANES];
    vi_store(numbers, fragments >> FRAGMENT_TRIANGLE_SHIFT);
    keep_in_memory(numbers);
    vfloat origin[4];
    vfloat plane[4];
    const char *setups = (const char *)tile->triangles;
    vf_load_quads(setups + offsetof(struct triangle_setup, x), numbers, sizeof *tile->triangles,
                  origin);
    vf_load_quads(setups + offsetof(struct triangle_setup, depth), numbers, sizeof *tile->triangles,
                  plane);
    return (struct depth_planes){vf_from_int(fragments & (TILE - 1)),
                                 vf_from_int(fragments >> TILE_BITS & (TILE - 1)),
                                 origin[0],
                                 origin[1],
                                 plane[0],
                                 plane[1],
                                 plane[2]};
}

/* Not yet clamped. */
INLINE vfloat depth_of_sample(const struct depth_planes *p, int samples, int sample)
{
    return depth_on_plane(p->depth, p->per_x, p->per_y,
                          p->x - (p->from_x - sample_right(samples, sample)),
                          p->y - (p->from_y - sample_down(samples, sample)));
}

#endif
