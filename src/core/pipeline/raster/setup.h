/* Triangle setup, a vector of triangles at a time: from three vertices to planes and edges. */
#ifndef RASTRUM_PIPELINE_RASTER_SETUP_H
#define RASTRUM_PIPELINE_RASTER_SETUP_H

#include "pipeline/geometry/triangle.h"
#include "pipeline/tile.h"

/* What the scanline stage needs of LANES triangles. Each is walked in strips one vector wide, and
 * its functions are given at the first strip's first pixel, (column, top). */
struct outlines {
    int32_t left[LANES], top[LANES], right[LANES], bottom[LANES]; /* pixels in the tile */
    int32_t column[LANES];
    /* The edge functions at the pixel's first sample, and their change to its other samples, to
     * the next column and to the next row. */
    int32_t edge[3][LANES], edge_to_sample[MAX_SAMPLES][3][LANES];
    int32_t edge_per_x[3][LANES], edge_per_y[3][LANES];
    /* The plane of depth, and the way from its first vertex to the pixel's centre. */
    float depth[LANES], depth_per_x[LANES], depth_per_y[LANES], dx[LANES], dy[LANES];
    int first_number;
    /* Those with any pixel in the bounds, with one strip, and within two by two pixels. */
    unsigned visible, narrow, micro;
};

/* Sets up the run's records from `first` on, at most LANES, as the tile's next triangles. */
void set_up_triangles(struct tile *tile, const struct run *run, int first,
                      struct outlines *outlines) KERNEL(set_up_triangles);

/* Lists the visible ones of `count` triangles, and counts them: the narrow ones as they come, and
 * then the wide ones from about the nearest to the farthest. */
int order_by_depth(const struct outlines *outlines, int count, uint32_t *order)
    KERNEL(order_by_depth);

/* micro_triangles.c: rasterizes the triangles whose bits are set, with one sample, as SCAN_OPAQUE
 * would, or unless they are `shaded`, SCAN_DEPTH. */
void draw_micro_triangles(struct tile *tile, const struct outlines *outlines, unsigned micro,
                          bool shaded) KERNEL(draw_micro_triangles);

/* As SCAN_ORDERED would, for a draw that writes depth and queues nothing. The label is the run's.
 */
void draw_ordered_micro_triangles(struct tile *tile, const struct outlines *outlines,
                                  unsigned micro, uint32_t label)
    KERNEL(draw_ordered_micro_triangles);

INLINE struct boxes pixels_of(const struct outlines *outlines)
{
    return (struct boxes){vi_load(outlines->left), vi_load(outlines->top), vi_load(outlines->right),
                          vi_load(outlines->bottom)};
}

#endif
