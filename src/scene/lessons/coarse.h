/* Rough stand-ins for large meshes: far fewer primitives, on the same vertices. */
#ifndef RASTRUM_LESSONS_COARSE_H
#define RASTRUM_LESSONS_COARSE_H

#include "model/model.h"
#include "platform/array.h"

/* Fills `indices` with uint32_t: a list of triangles with about `cells` corners across the part, or
 * an even choice of its points. False if out of memory. */
bool rsti_coarsen(const model_part *part, int cells, array *indices);

/* About how many primitives that leaves. */
static inline uint32_t coarse_count(int cells)
{
    return 8 * (uint32_t)(cells * cells);
}

#endif
