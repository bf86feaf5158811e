/* Where a batch's fragments are within their triangles. */
#ifndef RASTRUM_PIPELINE_FRAGMENT_WEIGHTS_H
#define RASTRUM_PIPELINE_FRAGMENT_WEIGHTS_H

#include "pipeline/tile.h"
#include "simd/lanes.h"

enum { MIXED = -1 };
_Static_assert(VECTORS < 64, "find_stretches has a bit for each vector, and a zero after them");

/* The weights of vertices 1 and 2, and their change per pixel rightwards and upwards. */
struct weights {
    vfloat value[2], ddx[2], ddy[2];
};

/* Consecutive vectors whose lanes are all in one triangle, or that are each MIXED. */
struct stretch {
    int32_t triangle;
    int first, end;
};

struct placement {
    const struct pipeline *pipeline;
    int stretch_count;
    struct stretch stretches[VECTORS];
    uint32_t vertex[3][RST_BATCH]; /* only in mixed vectors */
    struct weights perspective[VECTORS], linear[VECTORS];
};

INLINE void load_quad(bool shared, const void *base, const uint32_t *index, size_t scale,
                      vfloat out[4])
{
    if (!shared) {
        vf_load_quads(base, index, scale, out);
        return;
    }
    UNROLL
    for (size_t k = 0; k < 4; k++) {
        int32_t word = 0;
        memcpy(&word, (const char *)base + index[0] * scale + 4 * k, sizeof word);
        out[k] = (vfloat)vi_splat(word);
    }
}

/* weights.c: fills in all but the pipeline, and the batch's window coordinates if they are needed.
 */
void place_fragments(struct tile *tile, const uint32_t *queue, int vectors, bool one_triangle,
                     struct placement *placed) KERNEL(place_fragments);

#endif
