/* Triangle setup, a vector of triangles at a time: from three vertices to planes and edges. */
#ifndef RASTRUM_PIPELINE_RASTER_SETUP_H
#define RASTRUM_PIPELINE_RASTER_SETUP_H

#include "pipeline/tile.h"

/* What the scanline stage needs of LANES triangles, besides their triangle_setup. */
struct outlines {
    int32_t left[LANES], top[LANES], right[LANES], bottom[LANES]; /* pixels in the tile */
    /* A narrow triangle's rows each fit in the vector that starts at `column`. Its edge functions
     * are given at the top left of the pixel (column, top), with their change per subpixel. */
    unsigned narrow;
    int32_t column[LANES];
    int32_t edge[3][LANES], edge_per_x[3][LANES], edge_per_y[3][LANES];
    /* The narrow ones within two by two pixels, and for them the plane of depth again. */
    unsigned micro;
    float x[LANES], y[LANES], depth[LANES], depth_per_x[LANES], depth_per_y[LANES];
    unsigned visible; /* those with any pixel in the bounds */
};

/* Sets up LANES records as the triangles that follow those the tile has. */
void set_up_triangles(struct tile *tile, const struct record *records, struct box bounds,
                      struct outlines *outlines) KERNEL(set_up_triangles);

/* micro_triangles.c: rasterizes the triangles whose bits are set, with one sample, as an opaque
 * draw with the depth test `less` and no stencil would. */
void draw_micro_triangles(struct tile *tile, const struct outlines *outlines, unsigned micro)
    KERNEL(draw_micro_triangles);

#endif
