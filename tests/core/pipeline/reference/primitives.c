/* From vertices to fragments: assembly, the viewport, culling, coverage and interpolation. */
#include "core/pipeline/reference/coverage.h"

#include <math.h>
#include <stdlib.h>

/* The error allowed to an interpolated value, relative to the terms that make it up: 8 floats. */
static const double rounding = 8.0 / (1 << 23);

/* Window-space weights of a shape's corners, and how much they magnify rounding errors. */
typedef struct weights {
    double of[3];
    double leverage;
} weights;

static rst_rect viewport_of(const reference *picture, const rst_state *state)
{
    const rst_rect whole = {0, 0, picture->desc.width, picture->desc.height};
    return state->viewport.width ? state->viewport : whole;
}

static spot snap(const reference *picture, const rst_state *state, const double ndc[2])
{
    const rst_rect view = viewport_of(picture, state);
    const double from_left = view.x + (ndc[0] + 1) / 2 * view.width;
    const double from_top = picture->desc.height - (view.y + (ndc[1] + 1) / 2 * view.height);
    return (spot){llrint(from_left * SUBPIXELS), llrint(from_top * SUBPIXELS)};
}

static corner project(const reference *picture, const plain_draw *draw, uint32_t index,
                      uint32_t instance)
{
    const rst_depth_range span =
        draw->state.depth_range.enabled ? draw->state.depth_range : (rst_depth_range){true, 0, 1};
    const float *clip = draw->vertices[index].position;
    const float *color = draw->vertices[index].color;
    const double w = clip[3];
    const double ndc[] = {clip[0] / w + draw->shifts[instance][0],
                          clip[1] / w + draw->shifts[instance][1]};
    const double depth =
        span.near_depth + (clip[2] / w + 1) / 2 * ((double)span.far_depth - span.near_depth);
    /* Short binary fractions survive any order of evaluation, so their ties are true ties. */
    const bool exact = w == 1 && depth * 4096 == floor(depth * 4096);
    return (corner){.at = snap(picture, &draw->state, ndc),
                    .ndc = {ndc[0], ndc[1]},
                    .depth = widen(exactly(depth), exact ? 0 : rounding / 4),
                    .inverse_w = 1 / w,
                    .color = {color[0], color[1], color[2], color[3]}};
}

static double distance(spot a, spot b)
{
    return (double)(llabs(a.x - b.x) + llabs(a.y - b.y));
}

static weights weigh(const shape *s, const rst_state *state, int samples, spot p)
{
    const spot a = s->corners[0].at;
    const spot b = s->corners[1].at;
    const spot c = s->corners[2].at;
    if (s->count == 1)
        return (weights){{1, 0, 0}, 1};
    if (s->count == 2) {
        const double t = progress(a, b, p, samples);
        const double reach = distance(a, p) + (1 + size_of(s, state)) * SUBPIXELS;
        const double snapping = has_play(s, samples) ? 2 / rounding : 0;
        return (weights){{1 - t, t, 0}, 1 + (reach + snapping) / distance(a, b)};
    }
    const double whole = (double)area(a, b, c);
    const double extent = greater(distance(a, b), distance(a, c));
    return (weights){{(double)area(p, b, c) / whole, (double)area(a, p, c) / whole,
                      (double)area(a, b, p) / whole},
                     1 + extent * (extent + SUBPIXELS) / fabs(whole)};
}

static range depth_of(const shape *s, weights w)
{
    const double first = s->corners[0].depth.low;
    double depth = first;
    double error = 0;
    for (int i = 0; i < s->count; i++) {
        const range own = s->corners[i].depth;
        depth += w.of[i] * (own.low - first);
        error += (1 + fabs(w.of[i])) * (own.high - own.low);
        error += own.low == first ? 0 : rounding * (1 + w.leverage * fabs(own.low - first));
    }
    return saturate(plus(widen(exactly(depth), error), s->offset));
}

static range varying_of(const shape *s, const shading *how, int channel, weights w)
{
    if (how->flat >> channel & 1)
        return exactly(s->flat_color[channel]);
    double sum = 0;
    double divisor = 0;
    double largest = 0;
    for (int i = 0; i < s->count; i++) {
        const double scale = how->linear >> channel & 1 ? 1 : s->corners[i].inverse_w;
        sum += w.of[i] * scale * s->corners[i].color[channel];
        divisor += w.of[i] * scale;
        largest = greater(largest, scale);
    }
    const double error = rounding * w.leverage * largest;
    /* A pixel's centre can lie so far outside a multisampled primitive that it is past its horizon.
     */
    if (divisor <= 2 * error)
        return (range){-HUGE_VAL, HUGE_VAL};
    return widen(exactly(sum / divisor), 2 * error / divisor * (1 + fabs(sum / divisor)));
}

static bool contains(rst_rect rect, int x, int y)
{
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

static void draw_pixel(reference *picture, const plain_draw *draw, const shape *s, int x, int y)
{
    static const spot four_samples[] = {{96, 32}, {224, 96}, {32, 160}, {160, 224}};
    const rst_state *state = &draw->state;
    const int samples = picture->desc.samples;
    const int y_from_bottom = picture->desc.height - 1 - y;
    /* A wide point or line may reach past the viewport. */
    if ((s->count == 3 && !contains(viewport_of(picture, state), x, y_from_bottom)) ||
        (state->scissor_test && !contains(state->scissor, x, y_from_bottom)) ||
        (draw->shading.discards && is_hole(x, y_from_bottom)))
        return;

    const spot origin = {(int64_t)x * SUBPIXELS, (int64_t)y * SUBPIXELS};
    const spot centre = {origin.x + SUBPIXELS / 2, origin.y + SUBPIXELS / 2};
    for (int i = 0; i < samples; i++) {
        const spot p = samples == 1
                           ? centre
                           : (spot){origin.x + four_samples[i].x, origin.y + four_samples[i].y};
        const answer covered = covers(s, state, samples, p);
        sample *stored = reference_sample(picture, x, y, i);
        if (covered == TOO_CLOSE)
            stored->undecided = true;
        if (covered != YES)
            continue;
        fragment shaded = {.x = x, .y = y, .back_facing = s->back_facing, .label = s->label};
        const weights at_centre = weigh(s, state, samples, centre);
        for (int k = 0; k < 4; k++)
            shaded.color[k] = varying_of(s, &draw->shading, k, at_centre);
        const range written = minus(plus(shaded.color[1], shaded.color[1]), exactly(0.5));
        const range depth = draw->shading.writes_depth ? saturate(widen(written, rounding))
                                                       : depth_of(s, weigh(s, state, samples, p));
        reference_merge(picture, draw, &shaded, depth, stored);
    }
}

static void draw_shape(reference *picture, const plain_draw *draw, const shape *s)
{
    const double reach = 1 + (s->count < 3 ? size_of(s, &draw->state) : 0);
    range x = {HUGE_VAL, -HUGE_VAL};
    range y = x;
    for (int i = 0; i < s->count; i++) {
        const double column = (double)s->corners[i].at.x / SUBPIXELS;
        const double row = (double)s->corners[i].at.y / SUBPIXELS;
        x = (range){lesser(x.low, column - reach), greater(x.high, column + reach)};
        y = (range){lesser(y.low, row - reach), greater(y.high, row + reach)};
    }
    for (int row = (int)greater(y.low, 0); row < lesser(y.high, picture->desc.height); row++)
        for (int column = (int)greater(x.low, 0); column < lesser(x.high, picture->desc.width);
             column++)
            draw_pixel(picture, draw, s, column, row);
}

static double mix(double a, double b, double t)
{
    return a + (b - a) * t;
}

/* The corner that is a share `t` of the way from a to b on the screen. */
static corner between(const shading *how, corner a, corner b, double t)
{
    corner made = {.depth = {mix(a.depth.low, b.depth.low, t), mix(a.depth.high, b.depth.high, t)},
                   .inverse_w = mix(a.inverse_w, b.inverse_w, t)};
    for (int axis = 0; axis < 2; axis++)
        made.ndc[axis] = mix(a.ndc[axis], b.ndc[axis], t);
    for (int k = 0; k < 4; k++)
        made.color[k] = mix(a.color[k], b.color[k],
                            how->linear >> k & 1 ? t : t * b.inverse_w / made.inverse_w);
    return made;
}

/* A line is cut at the sides of the viewport, and a point goes whole or not at all. */
static void draw_stroke(reference *picture, const plain_draw *draw, shape s)
{
    const corner a = s.corners[0];
    const corner b = s.corners[s.count - 1];
    range kept = {0, 1};
    for (int plane = 0; plane < 4; plane++) {
        const double sign = plane % 2 ? 1 : -1;
        const double a_inside = 1 - sign * a.ndc[plane / 2];
        const double b_inside = 1 - sign * b.ndc[plane / 2];
        if (a_inside < 0 && b_inside < 0)
            return;
        if (a_inside < 0)
            kept.low = greater(kept.low, a_inside / (a_inside - b_inside));
        if (b_inside < 0)
            kept.high = lesser(kept.high, a_inside / (a_inside - b_inside));
    }
    s.clipped = kept.low > 0 || kept.high < 1;
    for (int i = 0; i < 2 && s.clipped; i++) {
        s.corners[i] = between(&draw->shading, a, b, i ? kept.high : kept.low);
        s.corners[i].at = snap(picture, &draw->state, s.corners[i].ndc);
    }
    if (kept.low < kept.high)
        draw_shape(picture, draw, &s);
}

/* factor * the steeper of the depth's two slopes + units * 2^-24. */
static range polygon_offset(const shape *triangle, const rst_state *state)
{
    if (state->offset_factor == 0 && state->offset_units == 0)
        return exactly(0);
    const corner *c = triangle->corners;
    const double scale = SUBPIXELS / (double)area(c[0].at, c[1].at, c[2].at);
    double across = 0;
    double down = 0;
    double error = 0;
    for (int i = 0; i < 3; i++) {
        const spot from = c[(i + 1) % 3].at;
        const spot to = c[(i + 2) % 3].at;
        across += c[i].depth.low * (double)(from.y - to.y) * scale;
        down += c[i].depth.low * (double)(to.x - from.x) * scale;
        error += rounding * distance(from, to) * fabs(scale * state->offset_factor);
    }
    const double offset = state->offset_factor * greater(fabs(across), fabs(down)) +
                          state->offset_units / (double)(1 << 24);
    return widen(exactly(offset), error + rounding);
}

static void draw_polygon(reference *picture, const plain_draw *draw, shape triangle)
{
    const rst_state *state = &draw->state;
    const corner *c = triangle.corners;
    const int64_t clockwise = area(c[0].at, c[1].at, c[2].at);
    triangle.back_facing = (clockwise > 0) == (state->front_face == RST_WINDING_CCW);
    if (clockwise == 0 || state->cull == (triangle.back_facing ? RST_CULL_BACK : RST_CULL_FRONT))
        return;
    triangle.offset = polygon_offset(&triangle, state);
    if (state->polygon_mode == RST_POLYGON_FILL) {
        draw_shape(picture, draw, &triangle);
        return;
    }
    for (int i = 0; i < 3; i++) {
        shape part = triangle;
        part.count = state->polygon_mode == RST_POLYGON_LINE ? 2 : 1;
        part.corners[0] = c[i];
        part.corners[1] = c[(i + 1) % 3];
        draw_stroke(picture, draw, part);
    }
}

typedef struct members {
    int count; /* 0 past the last primitive */
    uint32_t places[3];
} members;

/* Which of a draw's n vertices make its primitive i. */
static members assemble(rst_mode mode, uint32_t i, uint32_t n)
{
    const members of_mode[] = {
        [RST_MODE_TRIANGLES] = {3, {3 * i, 3 * i + 1, 3 * i + 2}},
        [RST_MODE_TRIANGLE_STRIP] = {3, {i + i % 2, i + 1 - i % 2, i + 2}},
        [RST_MODE_TRIANGLE_FAN] = {3, {0, i + 1, i + 2}},
        [RST_MODE_LINES] = {2, {2 * i, 2 * i + 1}},
        [RST_MODE_LINE_STRIP] = {2, {i, i + 1}},
        [RST_MODE_LINE_LOOP] = {2, {i, i + 1 == n && n > 1 ? 0 : i + 1}},
        [RST_MODE_POINTS] = {1, {i}},
    };
    const members found = of_mode[mode];
    return found.places[found.count - 1] < n ? found : (members){0};
}

void reference_draw(reference *picture, const plain_draw *draw)
{
    for (uint32_t instance = 0; instance < draw->instance_count; instance++) {
        for (uint32_t i = 0;; i++) {
            const members primitive = assemble(draw->mode, i, draw->order_count);
            if (primitive.count == 0)
                break;
            const uint32_t last = draw->order[primitive.places[primitive.count - 1]];
            shape s = {.count = primitive.count,
                       .flat_color = draw->vertices[last].color,
                       .label = label_of(draw->shading.label, instance, last)};
            for (int k = 0; k < s.count; k++)
                s.corners[k] = project(picture, draw, draw->order[primitive.places[k]], instance);
            if (s.count == 3)
                draw_polygon(picture, draw, s);
            else
                draw_stroke(picture, draw, s);
        }
    }
}
