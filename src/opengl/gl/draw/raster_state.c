/* The viewport, and chapter 3's rules for points, lines and polygons, as the core's state. What the
 * core lacks is left to the geometry shader of strokes.c: smoothing, fading, line stipple, and two
 * polygon modes at once. */
#include "gl/draw/part.h"

#include <float.h>
#include <math.h>
#include <string.h>

void gl_plan_primitives(const gl_state *state, primitive_rules *rules)
{
    const gl_polygon_state *polygon = &state->polygon;
    const rst_rect rect = state->viewport.rect;
    const float near_depth = (float)state->viewport.depth_range[0];
    const float far_depth = (float)state->viewport.depth_range[1];
    const bool from_zero = state->transform.clip_depth_mode == GL_ZERO_TO_ONE;
    rules->scale[0] = (float)rect.width / 2;
    rules->scale[1] = (float)rect.height / -2;
    rules->scale[2] = (far_depth - near_depth) / (from_zero ? 1.0F : 2.0F);
    rules->centre[0] = (float)rect.x + rules->scale[0];
    rules->centre[1] = (float)rect.y - rules->scale[1];
    rules->centre[2] = from_zero ? near_depth : (near_depth + far_depth) / 2;
    rules->near_z = from_zero ? 0.0F : -1.0F;
    rules->front_is_ccw =
        (polygon->front_face == GL_CCW) == (state->transform.clip_origin == GL_UPPER_LEFT);
    rules->culls[FACE_FRONT] = polygon->cull && polygon->cull_face != GL_BACK;
    rules->culls[FACE_BACK] = polygon->cull && polygon->cull_face != GL_FRONT;
    memcpy(rules->modes, polygon->mode, sizeof rules->modes);
}

/* False if it is empty, or so far out that the core would refuse it. */
static bool translate_viewport(const gl_state *state, int height, rst_state *core)
{
    const rst_rect rect = state->viewport.rect;
    const int64_t y = (int64_t)height - rect.y - rect.height;
    if (rect.width == 0 || rect.height == 0 || rect.x < -RST_MAX_SIZE || rect.x > RST_MAX_SIZE ||
        y < -RST_MAX_SIZE || y > RST_MAX_SIZE)
        return false;
    core->viewport = (rst_rect){rect.x, (int)y, rect.width, rect.height};
    core->depth_range.enabled = true;
    core->depth_range.near_depth = (float)state->viewport.depth_range[0];
    core->depth_range.far_depth = (float)state->viewport.depth_range[1];
    core->depth_zero_to_one = state->transform.clip_depth_mode == GL_ZERO_TO_ONE;
    return true;
}

float gl_point_side(const draw_uniforms *uniforms, float size)
{
    if (uniforms->fragments.smooth_points)
        return (size > 1 ? size : 1) + 1;
    const float threshold = uniforms->primitives.fade_threshold;
    return size > threshold ? size : threshold;
}

static void translate_points(const gl_point_state *point, bool multisamples, gl_draw_part *part,
                             varying_needs *needs)
{
    primitive_rules *rules = &part->uniforms.primitives;
    const float *terms = point->attenuation;
    const bool smooth = point->smooth && !point->sprite && !multisamples;
    needs->point_size = part->program.stages[GLSL_VERTEX]
                            ? needs->shader_sizes_points
                            : terms[0] != 1 || terms[1] != 0 || terms[2] != 0;
    rules->whole_points = !smooth && !point->sprite && !multisamples;
    const double tiniest = smooth || multisamples ? 1.0 / 128 : 1;
    rules->least_point_size = (float)gl_clamp(point->least_size, tiniest, MAX_POINT_SIZE);
    rules->most_point_size = (float)gl_clamp(point->most_size, tiniest, MAX_POINT_SIZE);
    float size = (float)gl_clamp(point->size, rules->least_point_size, rules->most_point_size);
    if (rules->whole_points)
        size = ceilf(size - 0.5F);
    if (multisamples)
        rules->fade_threshold = (float)gl_clamp(point->fade_threshold, 0, MAX_POINT_SIZE);
    rules->point_size = size;
    part->uniforms.fragments.smooth_points = smooth;
    part->state.point_size = gl_point_side(&part->uniforms, size);
    const float least = needs->point_size ? rules->least_point_size : size;
    needs->stroke |= smooth || least < rules->fade_threshold;
}

static void translate_lines(const gl_line_state *line, bool multisamples, gl_draw_part *part,
                            varying_needs *needs)
{
    fragment_rules *rules = &part->uniforms.fragments;
    part->state.line_width = (float)gl_clamp(line->width, 1, MAX_POINT_SIZE);
    part->uniforms.primitives.rectangular_lines = line->smooth || multisamples;
    rules->smooth_lines = line->smooth && !multisamples;
    rules->line_reach = part->state.line_width / 2 + 0.5F;
    rules->line_pattern = line->stipple_pattern & UINT16_MAX;
    rules->line_repeat = line->stipple_repeat;
    rules->stipples_lines = line->stipple && rules->line_pattern != UINT16_MAX;
    needs->stroke |= rules->smooth_lines || rules->stipples_lines;
}

/* A bit for each shape, of points, lines and triangles, that polygons may be drawn as. */
static unsigned unfilled_shapes(const primitive_rules *rules)
{
    _Static_assert(GL_LINE == GL_POINT + 1 && GL_FILL == GL_POINT + 2, "the modes are in order");
    unsigned shapes = 0;
    for (int face = 0; face < FACES; face++)
        shapes |= rules->culls[face] ? 0 : 1U << (SHAPE_POINTS + rules->modes[face] - GL_POINT);
    return shapes;
}

static void translate_polygons(const gl_polygon_state *polygon, bool by_geometry_shader,
                               gl_draw_part *part)
{
    primitive_rules *rules = &part->uniforms.primitives;
    rst_state *core = &part->state;
    for (int face = 0; face < FACES; face++) {
        const GLenum mode = rules->modes[face];
        rules->offsets[face] = mode == GL_FILL   ? polygon->offset_fill
                               : mode == GL_LINE ? polygon->offset_line
                                                 : polygon->offset_point;
    }
    rules->offset_factor = (float)gl_clamp(polygon->offset_factor, -FLT_MAX, FLT_MAX);
    /* The core's unit is one step of a 24-bit depth, which rounding can undo. Mesa's is two. */
    const double unit = part->targets.float_depth ? 1 : 2;
    rules->offset_units = (float)gl_clamp(polygon->offset_units * unit, -FLT_MAX, FLT_MAX);
    if (by_geometry_shader)
        return;
    const int seen = rules->culls[FACE_FRONT] ? FACE_BACK : FACE_FRONT;
    if (polygon->cull)
        core->cull = seen == FACE_FRONT ? RST_CULL_BACK : RST_CULL_FRONT;
    if (rules->modes[seen] != GL_FILL)
        core->polygon_mode = rules->modes[seen] == GL_LINE ? RST_POLYGON_LINE : RST_POLYGON_POINT;
    if (rules->offsets[seen]) {
        core->offset_factor = rules->offset_factor;
        core->offset_units = rules->offset_units;
    }
}

void gl_translate_raster_state(const gl_state *state, gl_draw_part *part, varying_needs *needs)
{
    primitive_rules *rules = &part->uniforms.primitives;
    fragment_rules *fragments = &part->uniforms.fragments;
    const bool multisamples = gl_multisamples(state, &part->targets);
    gl_plan_primitives(state, rules);
    const bool polygons = part->shape == SHAPE_TRIANGLES;
    const unsigned shapes = polygons ? unfilled_shapes(rules) : 1U << part->shape;
    part->hidden = !translate_viewport(state, part->targets.height, &part->state) || !shapes;
    part->state.front_face = rules->front_is_ccw ? RST_WINDING_CCW : RST_WINDING_CW;
    needs->stroke = __builtin_popcount(shapes) > 1 || needs->primitive_id;
    needs->back_colors &= polygons && !rules->culls[FACE_BACK];
    needs->facing &= polygons;
    needs->point_coord &= shapes >> SHAPE_POINTS & 1;
    if (shapes >> SHAPE_POINTS & 1)
        translate_points(&state->point, multisamples, part, needs);
    if (shapes >> SHAPE_LINES & 1)
        translate_lines(&state->line, multisamples, part, needs);
    if (shapes >> SHAPE_TRIANGLES & 1 && state->polygon.stipple) {
        fragments->stipples_polygons = true;
        memcpy(fragments->polygon_pattern, state->polygon_stipple, sizeof state->polygon_stipple);
    }
    if (polygons)
        translate_polygons(&state->polygon, needs->stroke, part);

    unsigned sprites = 0;
    for (int i = 0; state->point.sprite && shapes >> SHAPE_POINTS & 1 && i < MAX_TEXTURE_UNITS; i++)
        sprites |= state->point.coord_replace[i] && needs->coords[i] ? 1U << i : 0;
    fragments->sprite_units = (uint8_t)sprites;
    fragments->sprites_from_top = state->point.sprite_origin == GL_UPPER_LEFT;
}
