/* The geometry shader, for primitives whose fragments must know where they lie in them. It notes
 * that in the stroke's varyings, and kernels/coverage.c does the rest. It also gives them
 * gl_PrimitiveID. */
#include "gl/draw/part.h"

#include <math.h>
#include <string.h>

typedef struct stroker {
    const draw_uniforms *uniforms;
    rst_emitter *emitter; /* NULL to count only */
    int counter;          /* of the line stipple */
    uint32_t primitive_id;
} stroker;

/* To 1/256 of a pixel, as the core has it. */
static void find_snapped(const draw_uniforms *u, const rst_vertex *vertex, float window[3])
{
    gl_to_window(&u->primitives, vertex, window);
    for (int k = 0; k < 2; k++)
        window[k] = rintf(window[k] * 256) / 256;
}

static void describe_point(const draw_uniforms *u, rst_vertex *point, float stroke[STROKE_VALUES])
{
    const primitive_rules *rules = &u->primitives;
    float centre[3];
    find_snapped(u, point, centre);
    float *own_size = u->at.point_size != ABSENT ? &point->varying[u->at.point_size] : NULL;
    const float size = own_size ? *own_size : rules->point_size;
    stroke[STROKE_X] = centre[0];
    stroke[STROKE_Y] = centre[1];
    stroke[STROKE_SIZE] = size;
    if (size < rules->fade_threshold)
        stroke[STROKE_FADE] = size * size / (rules->fade_threshold * rules->fade_threshold);
    if (own_size)
        *own_size = gl_point_side(u, size);
}

/* Gives the number of steps by which the line moves the stipple on. */
static int describe_line(const draw_uniforms *u, const rst_vertex ends[2],
                         float stroke[STROKE_VALUES])
{
    float start[3];
    float end[3];
    find_snapped(u, &ends[0], start);
    find_snapped(u, &ends[1], end);
    const float along[2] = {end[0] - start[0], end[1] - start[1]};
    stroke[STROKE_X] = start[0];
    stroke[STROKE_Y] = start[1];
    if (u->primitives.rectangular_lines) {
        const float length = sqrtf(along[0] * along[0] + along[1] * along[1]);
        stroke[STROKE_SIZE] = length;
        for (int k = 0; length > 0 && k < 2; k++)
            stroke[STROKE_DIRECTION_X + k] = along[k] / length;
        return (int)ceilf(length);
    }
    /* It has a fragment for each centre that it passes on its major axis. */
    const int major = fabsf(along[1]) > fabsf(along[0]);
    const float way = along[major] < 0 ? -1.0F : 1.0F;
    stroke[STROKE_DIRECTION_X + major] = way;
    return (int)(ceilf(way * end[major] - 0.5F) - ceilf(way * start[major] - 0.5F));
}

/* The rectangle in which a smooth line shows: half a pixel more than its own, all round. */
static void emit_smooth_line(const stroker *self, const rst_vertex ends[2],
                             const float stroke[STROKE_VALUES])
{
    const primitive_rules *rules = &self->uniforms->primitives;
    const float reach = self->uniforms->fragments.line_reach;
    const float x = stroke[STROKE_DIRECTION_X];
    const float y = stroke[STROKE_DIRECTION_Y];
    /* Its corners go round as a front face's do. */
    const float side = rules->front_is_ccw ? reach : -reach;
    rst_vertex corners[5];
    for (int i = 0; i < 4; i++) {
        const bool at_end = i == 1 || i == 2;
        const float forwards = at_end ? 0.5F : -0.5F;
        const float leftwards = i < 2 ? side : -side;
        corners[i] = ends[at_end];
        float *p = corners[i].position;
        p[0] += (forwards * x - leftwards * y) / rules->scale[0] * p[3];
        p[1] += (forwards * y + leftwards * x) / rules->scale[1] * p[3];
    }
    corners[4] = corners[0];
    rst_emit(self->emitter, corners, 3);
    rst_emit(self->emitter, corners + 2, 3);
}

static void take_stroke(void *user, rst_vertex *vertices, int count)
{
    stroker *self = user;
    const draw_uniforms *u = self->uniforms;
    float stroke[STROKE_VALUES] = {[STROKE_CORNERS] = (float)count,
                                   [STROKE_STIPPLE] = (float)self->counter,
                                   [STROKE_FADE] = 1};
    if (count == 1)
        describe_point(u, vertices, stroke);
    if (count == 2) {
        const int period = 16 * u->fragments.line_repeat;
        self->counter = (self->counter + describe_line(u, vertices, stroke)) % period;
    }
    if (!self->emitter)
        return;
    for (int i = 0; i < count; i++) {
        memcpy(&vertices[i].varying[u->at.stroke], stroke, sizeof stroke);
        if (u->at.primitive_id != ABSENT)
            memcpy(&vertices[i].varying[u->at.primitive_id], &self->primitive_id, sizeof(float));
        /* Points and lines have been clipped, and rounding must not get them cut again. */
        for (int k = 0; count < 3 && k < u->at.clip_count; k++)
            vertices[i].varying[u->at.clip_distance + k] = 1;
    }
    if (count == 2 && u->fragments.smooth_lines)
        emit_smooth_line(self, vertices, stroke);
    else
        rst_emit(self->emitter, vertices, count);
}

void gl_emit_strokes(const rst_primitive *primitive, rst_emitter *emitter)
{
    const vertex_inputs *inputs = primitive->vertex_uniforms;
    stroker self = {primitive->uniforms, emitter, 0};
    if (inputs->primitive_ids)
        self.primitive_id = inputs->primitive_ids[primitive->index];
    if (inputs->stipple_counters)
        self.counter =
            inputs->stipple_counters[(size_t)primitive->instance * inputs->primitive_count +
                                     primitive->index];
    gl_split_primitive(primitive, take_stroke, &self);
}

typedef struct stipple_count {
    const gl_mesh *mesh;
    uint16_t *counters; /* the next */
    stroker stroker;
} stipple_count;

static void count_primitive(void *user, const rst_primitive *primitive)
{
    stipple_count *self = user;
    if (!gl_continues(self->mesh, primitive->index))
        self->stroker.counter = 0;
    *self->counters++ = (uint16_t)self->stroker.counter;
    gl_split_primitive(primitive, take_stroke, &self->stroker);
}

/* The core takes primitives in no order, so a strip is measured here beforehand. */
bool gl_count_stipple(gl_context *c, const gl_mesh *mesh)
{
    gl_draw_part *part = c->draw;
    const uint32_t count =
        part->uniforms.fragments.stipples_lines ? gl_primitive_count(&mesh->mesh) : 0;
    uint32_t first_joint = 1;
    while (first_joint < count && !gl_continues(mesh, first_joint))
        first_joint++;
    if (first_joint >= count)
        return true;
    const uint64_t total = (uint64_t)count * gl_instance_count(mesh);
    uint16_t *counters =
        gl_pass_allocate(c, total < SIZE_MAX / 2 ? (size_t)total * sizeof *counters : SIZE_MAX);
    if (!counters)
        return false;
    gl_visit_primitives(c, mesh, &part->uniforms, &part->inputs, count_primitive,
                        &(stipple_count){mesh, counters, {.uniforms = &part->uniforms}});
    part->inputs.stipple_counters = counters;
    part->inputs.primitive_count = count;
    return true;
}
