#include "core/pipeline/reference/coverage.h"

#include <math.h>
#include <stdlib.h>

/* The top-left rule for one edge of a clockwise polygon. */
static bool inside_edge(spot from, spot to, spot p)
{
    const bool left = to.y < from.y;
    const bool top = to.y == from.y && to.x > from.x;
    const int64_t side = area(from, to, p);
    return side > 0 || (side == 0 && (left || top));
}

static bool triangle_covers(spot a, spot b, spot c, spot p)
{
    if (area(a, b, c) < 0)
        return inside_edge(a, c, p) && inside_edge(c, b, p) && inside_edge(b, a, p);
    return inside_edge(a, b, p) && inside_edge(b, c, p) && inside_edge(c, a, p);
}

static bool point_covers(spot centre, double size, int samples, spot p)
{
    const double half = size * SUBPIXELS / 2;
    const double x = (double)(p.x - centre.x);
    const double y = (double)(p.y - centre.y);
    if (samples == 1)
        return -half < x && x <= half && -half < y && y <= half;
    return -half <= x && x < half && -half <= y && y < half;
}

static bool is_x_major(spot a, spot b)
{
    return llabs(b.x - a.x) >= llabs(b.y - a.y);
}

double progress(spot a, spot b, spot p, int samples)
{
    const double dx = samples > 1 || is_x_major(a, b) ? (double)(b.x - a.x) : 0;
    const double dy = samples > 1 || !is_x_major(a, b) ? (double)(b.y - a.y) : 0;
    return ((double)(p.x - a.x) * dx + (double)(p.y - a.y) * dy) / (dx * dx + dy * dy);
}

static bool parallelogram_covers(spot a, spot b, double width, spot p)
{
    const double t = progress(a, b, p, 1);
    const int64_t half = (int64_t)greater(1, floor(width + 0.5)) * SUBPIXELS / 2;
    /* Towards the right of the direction of travel, which makes the outline clockwise. */
    const spot side = is_x_major(a, b) ? (spot){0, b.x > a.x ? half : -half}
                                       : (spot){b.y > a.y ? -half : half, 0};
    return t >= 0 && t < 1 &&
           inside_edge((spot){a.x - side.x, a.y - side.y}, (spot){b.x - side.x, b.y - side.y}, p) &&
           inside_edge((spot){b.x + side.x, b.y + side.y}, (spot){a.x + side.x, a.y + side.y}, p);
}

/* The corners of the rectangle are snapped too, so its outline is known to a subpixel. */
static answer rectangle_covers(spot a, spot b, double width, spot p)
{
    const double length = hypot((double)(b.x - a.x), (double)(b.y - a.y));
    const double t = progress(a, b, p, 4);
    const double across = fabs((double)area(a, b, p)) / length;
    const double margin = lesser(lesser(t, 1 - t) * length, width * SUBPIXELS / 2 - across);
    if (fabs(margin) <= 1)
        return TOO_CLOSE;
    return margin > 0 ? YES : NO;
}

double size_of(const shape *s, const rst_state *state)
{
    const double size = s->count == 1 ? s->corners[0].size : state->line_width;
    return size == 0 ? 1 : size;
}

/* To leave out its end, a line that runs left or up may step past a centre that an end is on. */
static bool steps_past_a_centre(spot a, spot b)
{
    const int64_t start = is_x_major(a, b) ? a.x : a.y;
    const int64_t end = is_x_major(a, b) ? b.x : b.y;
    return start > end &&
           (llabs(start % SUBPIXELS) == SUBPIXELS / 2 || llabs(end % SUBPIXELS) == SUBPIXELS / 2);
}

bool has_play(const shape *line, int samples)
{
    return samples > 1 || line->clipped ||
           steps_past_a_centre(line->corners[0].at, line->corners[1].at);
}

static answer line_covers(const shape *line, double width, int samples, spot p)
{
    const spot a = line->corners[0].at;
    const spot b = line->corners[1].at;
    if (a.x == b.x && a.y == b.y)
        return NO;
    if (samples > 1)
        return rectangle_covers(a, b, width, p);
    const bool covered = parallelogram_covers(a, b, width, p);
    for (int side = -1; side <= 1 && has_play(line, samples); side += 2) {
        const spot beside = is_x_major(a, b) ? (spot){p.x, p.y + side} : (spot){p.x + side, p.y};
        if (parallelogram_covers(a, b, width, beside) != covered)
            return TOO_CLOSE;
    }
    return covered ? YES : NO;
}

answer covers(const shape *s, const rst_state *state, int samples, spot p)
{
    const corner *c = s->corners;
    if (s->count == 3)
        return triangle_covers(c[0].at, c[1].at, c[2].at, p) ? YES : NO;
    if (s->count == 1)
        return point_covers(c[0].at, size_of(s, state), samples, p) ? YES : NO;
    return line_covers(s, size_of(s, state), samples, p);
}
