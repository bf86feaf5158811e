/* Points and lines as quadrilaterals, so that one rasterizer and one fill rule serve everything. */
#include "pipeline/geometry/primitive.h"

#include <math.h>
#include <stdlib.h>

static struct window_corner moved(struct window_corner corner, int32_t x, int32_t y)
{
    corner.x += x;
    corner.y += y;
    return corner;
}

static int32_t nearest(double value)
{
    return (int32_t)(value < 0 ? value - 0.5 : value + 0.5);
}

void rsti_stroke_point(const struct source *source, struct window_corner centre)
{
    const int32_t half =
        nearest((double)source->geometry->pipeline->state.point_size * PIXEL_CENTRE);
    /* As in OpenGL, a point on the border of two pixels belongs to the one that starts there. The
     * fill rule would choose the other, so step past the tie. */
    if (source->geometry->pass->framebuffer->samples == 1)
        centre = moved(centre, 1, 1);
    const struct window_corner square[4] = {moved(centre, -half, -half), moved(centre, half, -half),
                                            moved(centre, half, half), moved(centre, -half, half)};
    rsti_emit_polygon(source, square, 4);
}

/* The fill rule includes a centre at the low end of an axis and leaves out one at the high end.
 * A line includes its start and leaves out its end, so one that runs backwards steps past them. */
static void make_half_open(int32_t *start, int32_t *end)
{
    if (*start > *end) {
        *start += (*start & (SUBPIXELS - 1)) == PIXEL_CENTRE;
        *end += (*end & (SUBPIXELS - 1)) == PIXEL_CENTRE;
    }
}

void rsti_stroke_line(const struct source *source, struct window_corner start,
                      struct window_corner end)
{
    const double width = source->geometry->pipeline->state.line_width;
    const int32_t along_x = end.x - start.x;
    const int32_t along_y = end.y - start.y;
    if (along_x == 0 && along_y == 0)
        return;
    int32_t side_x = 0;
    int32_t side_y = 0;
    if (source->geometry->pass->framebuffer->samples > 1) {
        const double length = sqrt((double)along_x * along_x + (double)along_y * along_y);
        side_x = nearest(-along_y / length * width * PIXEL_CENTRE);
        side_y = nearest(along_x / length * width * PIXEL_CENTRE);
    } else if (abs(along_x) >= abs(along_y)) {
        /* A column of `width` pixels for each centre that it passes. */
        side_y = max_int(nearest(width), 1) * PIXEL_CENTRE;
        make_half_open(&start.x, &end.x);
    } else {
        side_x = max_int(nearest(width), 1) * PIXEL_CENTRE;
        make_half_open(&start.y, &end.y);
    }
    const struct window_corner band[4] = {moved(start, -side_x, -side_y),
                                          moved(end, -side_x, -side_y), moved(end, side_x, side_y),
                                          moved(start, side_x, side_y)};
    rsti_emit_polygon(source, band, 4);
}
