/* From clip space to fragments: the viewport, culling, coverage and interpolation. */
#include "core/pipeline/reference/assembly.h"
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

/* The given vertices are placed so that their snap is beyond doubt. One that a cut makes may lie
 * anywhere, so it is taken to the window in floats, as the library must for the same bits. */
static spot snap_in_floats(const reference *picture, const rst_state *state, const float clip[4])
{
    const rst_rect view = viewport_of(picture, state);
    const float half[] = {(float)view.width / 2, (float)view.height / 2};
    const float inverse_w = 1 / clip[3];
    const float x = (float)view.x + half[0] + clip[0] * inverse_w * half[0];
    const float y =
        (float)(picture->desc.height - view.y) - half[1] - clip[1] * inverse_w * half[1];
    return (spot){llrintf(x * SUBPIXELS), llrintf(y * SUBPIXELS)};
}

static corner project(const reference *picture, const plain_draw *draw, const clip_vertex *v)
{
    const rst_state *state = &draw->state;
    const rst_depth_range span =
        state->depth_range.enabled ? state->depth_range : (rst_depth_range){true, 0, 1};
    const float clip[] = {(float)v->position[0], (float)v->position[1], (float)v->position[2],
                          (float)v->position[3]};
    const double w = clip[3];
    const double ndc[] = {clip[0] / w, clip[1] / w};
    const double share = state->depth_zero_to_one ? clip[2] / w : (clip[2] / w + 1) / 2;
    const double depth = mix(span.near_depth, span.far_depth, share);
    /* Short binary fractions survive any order of evaluation, so their ties are true ties. */
    const bool exact = w == 1 && depth * 4096 == floor(depth * 4096);
    /* The sides of a point's square are snapped too. */
    const double size = round((double)(float)v->size * SUBPIXELS / 2) * 2 / SUBPIXELS;
    return (corner){.at = v->made_by_cut ? snap_in_floats(picture, state, clip)
                                         : snap(picture, state, ndc),
                    .ndc = {ndc[0], ndc[1]},
                    .depth = widen(exactly(depth), exact ? 0 : rounding / 4),
                    .inverse_w = 1 / w,
                    .color = {v->color[0], v->color[1], v->color[2], v->color[3]},
                    .size = draw->shading.sizes_points ? size : state->point_size};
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

/* 0 at one side of a point and 1 at the other. */
static range sprite_coordinate(const shape *point, const rst_state *state, bool across, spot p)
{
    const spot centre = point->corners[0].at;
    const double share =
        (double)(across ? p.x - centre.x : p.y - centre.y) / (size_of(point, state) * SUBPIXELS);
    return widen(exactly(0.5 + share), rounding * (1 + 2 * fabs(share)));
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
        const uint32_t replaced = s->count == 1 ? draw->shading.across | draw->shading.down : 0;
        for (int k = 0; k < 4; k++)
            shaded.color[k] =
                replaced >> k & 1
                    ? sprite_coordinate(s, state, draw->shading.across >> k & 1, centre)
                    : varying_of(s, &draw->shading, k, at_centre);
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

/* Gives the triangle its facing and its offset. False if it is not to be drawn. */
static bool face(shape *triangle, const rst_state *state)
{
    const corner *c = triangle->corners;
    const int64_t clockwise = area(c[0].at, c[1].at, c[2].at);
    triangle->back_facing = (clockwise > 0) == (state->front_face == RST_WINDING_CCW);
    if (clockwise == 0 || state->cull == (triangle->back_facing ? RST_CULL_BACK : RST_CULL_FRONT))
        return false;
    triangle->offset = polygon_offset(triangle, state);
    return true;
}

/* What is left of a triangle is drawn as a fan, cut from its provoking vertex on. */
static void draw_filled(reference *picture, const plain_draw *draw, const figure *whole, shape s)
{
    const figure left =
        cut_by_distances(whole, &draw->shading, draw->state.provoking_first ? 0 : 2);
    for (int i = 1; i + 1 < left.count; i++) {
        s.corners[0] = project(picture, draw, &left.vertices[0]);
        s.corners[1] = project(picture, draw, &left.vertices[i]);
        s.corners[2] = project(picture, draw, &left.vertices[i + 1]);
        if (face(&s, &draw->state))
            draw_shape(picture, draw, &s);
    }
}

static void draw_strokes(reference *picture, const plain_draw *draw, const figure *whole, shape s)
{
    if (whole->count == 3) {
        for (int k = 0; k < 3; k++)
            s.corners[k] = project(picture, draw, &whole->vertices[k]);
        if (!face(&s, &draw->state))
            return;
        s.count = draw->state.polygon_mode == RST_POLYGON_LINE ? 2 : 1;
    }
    const figure left = cut_by_distances(whole, &draw->shading, 0);
    for (int i = 0; i < left.count && (i == 0 || whole->count == 3); i++) {
        s.corners[0] = project(picture, draw, &left.vertices[i]);
        s.corners[1] = project(picture, draw, &left.vertices[(i + 1) % left.count]);
        if (left.vertices[i].starts_edge)
            draw_stroke(picture, draw, s);
    }
}

void reference_draw(reference *picture, const plain_draw *draw)
{
    for (uint32_t instance = 0; instance < draw->instance_count; instance++) {
        for (uint32_t i = 0;; i++) {
            const figure whole = assemble(draw, i, instance);
            if (whole.count == 0)
                break;
            const shape s = {.count = whole.count,
                             .flat_color = draw->vertices[whole.provoking].color,
                             .label = label_of(draw->shading.label, instance, whole.provoking)};
            if (whole.count == 3 && draw->state.polygon_mode == RST_POLYGON_FILL)
                draw_filled(picture, draw, &whole, s);
            else
                draw_strokes(picture, draw, &whole, s);
        }
    }
}
