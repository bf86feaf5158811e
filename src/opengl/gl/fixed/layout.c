/* The layout of varyings. The core interpolates them in fours, so the colour comes first and the
 * texture coordinates next, where they fall on its quick routes. */
#include "gl/fixed/part.h"

_Static_assert((4 + 3) * FACES + 4 * MAX_TEXTURE_UNITS + 2 + STROKE_VALUES + MAX_CLIP_PLANES <=
                   RST_MAX_VARYINGS,
               "everything fits at once");

static int place(varying_layout *at, int size)
{
    at->count += size;
    return size > 0 ? at->count - size : ABSENT;
}

varying_layout gl_lay_out_varyings(const varying_needs *needs)
{
    varying_layout at = {.clip_count = needs->clip_count};
    at.color[FACE_FRONT] = place(&at, 4 * needs->color);
    at.color[FACE_BACK] = place(&at, 4 * (needs->color && needs->back_colors));
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        at.coords[unit] = needs->coords[unit];
        at.texcoord[unit] = place(&at, __builtin_popcount(needs->coords[unit]));
    }
    at.secondary_color[FACE_FRONT] = place(&at, 3 * needs->secondary_color);
    at.secondary_color[FACE_BACK] = place(&at, 3 * (needs->secondary_color && needs->back_colors));
    at.fog = place(&at, needs->fog);
    at.stroke = place(&at, STROKE_VALUES * needs->stroke);
    at.point_size = place(&at, needs->point_size);
    at.clip_distance = place(&at, needs->clip_count);
    return at;
}

static uint64_t span(int first, int count)
{
    return first == ABSENT ? 0 : ((UINT64_C(1) << count) - 1) << first;
}

void gl_describe_varyings(const varying_layout *at, bool flat_shading, rst_shader *shader)
{
    shader->varying_count = at->count;
    shader->flat = span(at->stroke, STROKE_VALUES);
    for (int face = 0; face < FACES; face++) {
        if (flat_shading)
            shader->flat |= span(at->color[face], 4) | span(at->secondary_color[face], 3);
        shader->cut_out_varyings |= span(at->color[face], 4);
    }
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        shader->cut_out_varyings |= span(at->texcoord[unit], __builtin_popcount(at->coords[unit]));
    shader->point_size = span(at->point_size, 1);
    shader->clip_distances = span(at->clip_distance, at->clip_count);
}
