/* One point or line, as two triangles. */
#include "pipeline/geometry/stroke.h"

#include "pipeline/geometry/primitive.h"

static struct window_corner moved_to(struct window_corner corner, vint x, vint y)
{
    corner.x = x[0];
    corner.y = y[0];
    return corner;
}

void rsti_stroke_point(const struct source *source, struct window_corner centre)
{
    const struct boxes box = squares_around(vi_splat(centre.x), vi_splat(centre.y),
                                            source->geometry->pipeline->state.point_size,
                                            source->geometry->pass->framebuffer->samples);
    const struct window_corner square[4] = {
        moved_to(centre, box.left, box.top), moved_to(centre, box.right, box.top),
        moved_to(centre, box.right, box.bottom), moved_to(centre, box.left, box.bottom)};
    rsti_emit_polygon(source, square, 4);
}

void rsti_stroke_line(const struct source *source, struct window_corner start,
                      struct window_corner end)
{
    const struct lines ends = {{vi_splat(start.x), vi_splat(end.x)},
                               {vi_splat(start.y), vi_splat(end.y)}};
    const struct bands band = bands_along(ends, source->geometry->pipeline->state.line_width,
                                          source->geometry->pass->framebuffer->samples);
    const struct triangles a = half_of(&band, mask_none());
    const struct triangles b = half_of(&band, mask_all());
    const struct window_corner corners[4] = {
        moved_to(start, a.x[0], a.y[0]), moved_to(end, a.x[1], a.y[1]),
        moved_to(end, a.x[2], a.y[2]), moved_to(start, b.x[2], b.y[2])};
    rsti_emit_polygon(source, corners, 4);
}
