/* From records to the corners of triangles in a tile, and from those to their planes. */
#ifndef RASTRUM_PIPELINE_RASTER_CORNERS_H
#define RASTRUM_PIPELINE_RASTER_CORNERS_H

#include "pipeline/geometry/stroke.h"
#include "pipeline/raster/scan.h"

struct corners {
    struct triangles at; /* from the tile's corner */
    vint vertex[3], label;
    vfloat depth[3], q[3];
};

/* The first `count` vertices of LANES records. */
INLINE struct corners load_corners(const struct tile *tile, const struct record *records, int count)
{
    struct corners made = {0};
    vfloat words[4];
    load_records(records, words);
    made.label = (vint)words[3];
    UNROLL
    for (int k = 0; k < count; k++) {
        uint32_t offsets[LANES];
        vfloat position[4];
        UNROLL
        for (int i = 0; i < LANES; i++)
            offsets[i] = records[i].vertex[k];
        RSTI_ASSERT(bins_hold(tile->pass->bins, (vint)words[k], tile->pipeline->vertex_words));
        vf_load_quads(tile->words, offsets, 4, position);
        made.vertex[k] = (vint)words[k];
        made.at.x[k] = (vint)position[VERTEX_X] - tile->x * SUBPIXELS;
        made.at.y[k] = (vint)position[VERTEX_Y] - tile->y * SUBPIXELS;
        made.depth[k] = position[VERTEX_DEPTH];
        made.q[k] = position[VERTEX_INVERSE_W];
    }
    return made;
}

INLINE struct bands bands_between(const struct tile *tile, const struct corners *ends, int samples)
{
    return bands_along(
        (struct lines){{ends->at.x[0], ends->at.x[1]}, {ends->at.y[0], ends->at.y[1]}},
        tile->pipeline->state.line_width, samples);
}

INLINE vmask is_clockwise(const struct bands *bands)
{
    const struct triangles half = half_of(bands, mask_none());
    return vf_less(vf_splat(0.0F), doubled_area(&half));
}

/* One half of each line's band, turned clockwise. */
INLINE struct corners corners_of_half(const struct corners *ends, const struct bands *bands,
                                      vmask clockwise, vmask second)
{
    const struct triangles half = half_of(bands, second);
    struct corners made = *ends;
    made.at = half;
    UNROLL
    for (int k = 1; k < 3; k++) {
        const vmask at_start = k == 1 ? mask_and_not(second, clockwise) : second & clockwise;
        made.at.x[k] = vi_select(clockwise, half.x[k], half.x[3 - k]);
        made.at.y[k] = vi_select(clockwise, half.y[k], half.y[3 - k]);
        made.vertex[k] = vi_select(at_start, ends->vertex[0], ends->vertex[1]);
        made.depth[k] = vf_select(at_start, ends->depth[0], ends->depth[1]);
        made.q[k] = vf_select(at_start, ends->q[0], ends->q[1]);
    }
    return made;
}

/* A first corner's x or y, in pixels from the centre of the tile's first pixel. */
INLINE vfloat plane_origin(vint subpixels)
{
    return vf_from_int(subpixels - PIXEL_CENTRE) * (1.0F / SUBPIXELS);
}

/* Writes every `step`th triangle_setup from `to` on. */
INLINE void store_planes(const struct corners *c, const struct gradient weights[2],
                         struct triangle_setup *to, size_t step)
{
    const struct gradient q = gradient_of(weights, c->q);
    const struct gradient depth = gradient_of(weights, c->depth);
    const vfloat quads[4][4] = {
        {plane_origin(c->at.x[0]), plane_origin(c->at.y[0]), weights[0].per_x * c->q[1],
         weights[0].per_y * c->q[1]},
        {weights[1].per_x * c->q[2], weights[1].per_y * c->q[2], c->q[0], q.per_x},
        {q.per_y, (vfloat)c->vertex[0], (vfloat)c->vertex[1], (vfloat)c->vertex[2]},
        {c->depth[0], depth.per_x, depth.per_y, (vfloat)c->label},
    };
    UNROLL
    for (int k = 0; k < 4; k++)
        vf_store_quads((uint32_t *)to + (ptrdiff_t)k * 4, step * SETUP_WORDS, quads[k]);
}

#endif
