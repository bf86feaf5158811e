/* Shadow maps are filtered by comparing four by four texels, weighted as a box three wide. */
#ifndef RASTRUM_SHADING_SHADOW_FILTER_H
#define RASTRUM_SHADING_SHADOW_FILTER_H

#include "shading/lighting.h"
#include "texture/texture.h"

/* Where each point is in a map, in texels, and its depth there. `face` is the offset of a cube's.
 */
struct shadow_lookups {
    vint face[VECTORS];
    vfloat3 at[VECTORS];
};

/* Scales each colour by the share of its texels that do not hide it. Beyond the map none do. */
void dim_by_shadow_map(struct level map, const struct shadow_lookups *lookups, int vectors,
                       vfloat3 *colors) KERNEL(dim_by_shadow_map);

#endif
