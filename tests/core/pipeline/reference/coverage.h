/* Which samples a point, a line or a triangle covers. */
#ifndef TESTS_PIPELINE_REFERENCE_COVERAGE_H
#define TESTS_PIPELINE_REFERENCE_COVERAGE_H

#include "core/pipeline/reference/reference.h"

/* In 1/256 pixel from the picture's top left. */
typedef struct spot {
    int64_t x, y;
} spot;

typedef struct corner {
    spot at;
    double ndc[2];
    range depth;
    double inverse_w;
    double color[4];
    double size; /* as a point */
} corner;

/* A point, a line or a triangle, with what it keeps from the polygon that it may be part of. */
typedef struct shape {
    corner corners[3];
    int count;
    const float *flat_color;
    uint32_t label;
    bool back_facing;
    range offset;
    bool clipped; /* a line whose ends were moved to the sides of the viewport */
} shape;

/* Twice the area of a triangle: positive when it runs clockwise in the picture. */
static inline int64_t area(spot a, spot b, spot c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* How far along a line a spot is: by the major axis with one sample, by projection with four. */
double progress(spot a, spot b, spot p, int samples);

/* Whether the library may have moved a line's ends by a subpixel. */
bool has_play(const shape *line, int samples);

double size_of(const shape *s, const rst_state *state);
answer covers(const shape *s, const rst_state *state, int samples, spot p);

#endif
