/* Points and lines as quadrilaterals, so that one fill rule serves everything. A point is a
 * square. A line is a band, whose corners are start - side, end - side, end + side and
 * start + side, and whose halves meet between the first and the third. */
#ifndef RASTRUM_PIPELINE_GEOMETRY_STROKE_H
#define RASTRUM_PIPELINE_GEOMETRY_STROKE_H

#include "pipeline/geometry/triangle.h"

#include <math.h>

/* Snapped ends, in subpixels. */
struct lines {
    vint x[2], y[2];
};

struct bands {
    struct lines ends;
    vint side_x, side_y;
};

INLINE int32_t nearest_integer(double value)
{
    return (int32_t)(value + copysign(0.5, value));
}

/* Of the points at (x, y), in subpixels. */
INLINE struct boxes squares_around(vint x, vint y, float size, int samples)
{
    RSTI_ASSERT(size > 0 && size <= RST_MAX_POINT_SIZE);
    const int32_t half = nearest_integer((double)size * PIXEL_CENTRE);
    /* As in OpenGL, a point on the border of two pixels belongs to the one that starts there. The
     * fill rule would choose the other, so step past the tie. */
    const int32_t step = samples == 1;
    return (struct boxes){x + (step - half), y + (step - half), x + (step + half),
                          y + (step + half)};
}

/* With one sample a line is this many pixels for each centre that it passes. */
INLINE int32_t whole_width(float width)
{
    return max_int(nearest_integer(width), 1);
}

/* The fill rule includes a centre at the low end of an axis and leaves out one at the high end. A
 * line must include its start and leave out its end, which for one that runs backwards is the
 * opposite. Moving an end that is exactly on a centre up by one subpixel swaps the two cases. */
INLINE void make_half_open(vint ends[2], vmask along_this_axis)
{
    const vmask backwards = along_this_axis & vi_less(ends[1], ends[0]);
    UNROLL
    for (int k = 0; k < 2; k++) {
        const vmask on_centre = vi_equal(ends[k] & (SUBPIXELS - 1), vi_splat(PIXEL_CENTRE));
        ends[k] = vi_select(backwards & on_centre, ends[k] + 1, ends[k]);
    }
}

/* Half the width, at right angles to each line. One with no length gets no side. */
static inline void find_square_sides(const int32_t along[2][LANES], double width,
                                     int32_t side[2][LANES])
{
    for (int i = 0; i < LANES; i++) {
        const double x = along[0][i];
        const double y = along[1][i];
        const double length = sqrt(x * x + y * y + ((along[0][i] | along[1][i]) == 0));
        side[0][i] = nearest_integer(-y / length * width * PIXEL_CENTRE);
        side[1][i] = nearest_integer(x / length * width * PIXEL_CENTRE);
    }
}

/* With four samples a band is a true rectangle. With one its sides lie along the minor axis, as
 * OpenGL has it, so that each step on the major axis covers the same number of pixels. */
INLINE struct bands bands_along(struct lines ends, float width, int samples)
{
    RSTI_ASSERT(width > 0 && width <= RST_MAX_POINT_SIZE);
    const vint along_x = ends.x[1] - ends.x[0];
    const vint along_y = ends.y[1] - ends.y[0];
    if (samples > 1) {
        int32_t along[2][LANES];
        int32_t side[2][LANES];
        vi_store(along[0], along_x);
        vi_store(along[1], along_y);
        find_square_sides((const int32_t(*)[LANES])along, width, side);
        return (struct bands){ends, vi_load(side[0]), vi_load(side[1])};
    }
    const vmask steep = vi_less(vi_max(along_x, -along_x), vi_max(along_y, -along_y));
    const vint side = vi_splat(whole_width(width) * PIXEL_CENTRE);
    make_half_open(ends.x, mask_not(steep));
    make_half_open(ends.y, steep);
    return (struct bands){ends, vi_select(steep, side, vi_splat(0)),
                          vi_select(steep, vi_splat(0), side)};
}

/* Corners 0, 1 and 2 of each band, or where `second` says so, 0, 2 and 3. */
INLINE struct triangles half_of(const struct bands *b, vmask second)
{
    const vint *x = b->ends.x;
    const vint *y = b->ends.y;
    return (struct triangles){{x[0] - b->side_x, x[1] + vi_select(second, b->side_x, -b->side_x),
                               vi_select(second, x[0], x[1]) + b->side_x},
                              {y[0] - b->side_y, y[1] + vi_select(second, b->side_y, -b->side_y),
                               vi_select(second, y[0], y[1]) + b->side_y}};
}

#endif
