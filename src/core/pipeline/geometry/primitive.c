/* One primitive at a time: the geometry shader, clipping, the viewport and the polygon mode.
 * Its vertices are shaded here, again if need be, because the direct route keeps only window
 * positions. That costs the few clipped triangles less than it would cost all to keep both. */
#include "pipeline/geometry/primitive.h"

#include "pipeline/geometry/viewport.h"
#include "pipeline/kernels.h"

#include <math.h>

struct rst_emitter {
    struct geometry *geometry;
    uint32_t index;
    int emitted;
};

_Static_assert(sizeof(rst_vec4) == sizeof(double[4]), "a position is copied from an rst_vec4");

static struct clip_volume view_volume(const struct pipeline *pipeline)
{
    return (struct clip_volume){{-1, -1, near_plane(&pipeline->state)}, {1, 1, 1}};
}

static struct clip_volume guard_volume(const struct pipeline *pipeline)
{
    const struct viewport *map = &pipeline->viewport;
    struct clip_volume volume = view_volume(pipeline);
    for (int axis = 0; axis < 2; axis++) {
        const double a = (GUARD_LOW - (double)map->centre[axis]) / map->scale[axis];
        const double b = (GUARD_HIGH - (double)map->centre[axis]) / map->scale[axis];
        volume.low[axis] = a < b ? a : b;
        volume.high[axis] = a < b ? b : a;
    }
    return volume;
}

/* Projects the corners, as the direct route would. Counts them, or gives 0 if one cannot be
 * divided. `inside` says whether none of them needed clipping. */
static int project(const struct source *source, const struct clip_shape *shape,
                   struct window_corner *corners, bool *inside)
{
    const struct pipeline *pipeline = source->geometry->pipeline;
    const float near_z = near_plane(&pipeline->state);
    *inside = true;
    for (int first = 0; first < shape->count; first += LANES) {
        const int count = min_int(shape->count - first, LANES);
        vfloat clip[4] = {0};
        UNROLL
        for (int lane = 0; lane < LANES; lane++) {
            const double *position = shape->corners[first + min_int(lane, count - 1)].position;
            UNROLL
            for (int k = 0; k < 4; k++)
                clip[k][lane] = (float)position[k];
        }
        const struct window_position window = to_window(&pipeline->viewport, clip);
        *inside = *inside && mask_every(needs_no_clipping(clip, near_z, &window));
        if (!mask_every(is_divisible(clip[3])))
            return 0;
        const vint x = snap(window.x);
        const vint y = snap(window.y);
        for (int lane = 0; lane < count; lane++) {
            corners[first + lane] =
                (struct window_corner){.x = x[lane],
                                       .y = y[lane],
                                       .depth = window.depth[lane] + source->depth_offset,
                                       .inverse_w = window.inverse_w[lane],
                                       .weight = shape->corners[first + lane].weight};
        }
    }
    return shape->count;
}

static void show_to_observer(struct clip_shape *shape, const rst_mat4 *observer)
{
    for (int i = 0; i < shape->count; i++) {
        double *p = shape->corners[i].position;
        const rst_vec4 seen = rst_mat4_transform(*observer, (rst_vec4){p[0], p[1], p[2], p[3]});
        memcpy(p, &seen, sizeof seen);
    }
}

static bool is_in_view(const struct clip_shape *shape)
{
    bool inside = true;
    for (int i = 0; i < shape->count; i++) {
        const double *p = shape->corners[i].position;
        inside = inside && fabs(p[0]) <= p[3] && fabs(p[1]) <= p[3];
    }
    return inside;
}

/* The source's vertices, from `first` on and wrapping around. */
static void start_shape(const struct source *source, int first, struct clip_shape *shape)
{
    RSTI_ASSERT(int_below(first, source->vertex_count) && source->vertex_count <= 3);
    const uint8_t *edge_flags = source->geometry->draw->mesh->edge_flags;
    shape->count = source->vertex_count;
    for (int i = 0; i < shape->count; i++) {
        const int vertex = (first + i) % source->vertex_count;
        const float *p = source->vertices[vertex].position;
        shape->corners[i] = (struct clip_corner){
            .position = {p[0], p[1], p[2], p[3]},
            .starts_edge = !edge_flags || edge_flags[source->index] >> vertex & 1};
        shape->corners[i].weight[vertex] = 1;
    }
}

static void cut_by_distances(const struct source *source, struct clip_shape *shape)
{
    for (uint64_t left = source->geometry->pipeline->shader.clip_distances; left;
         left &= left - 1) {
        /* One NaN makes every weighted sum NaN, which is outside. */
        double distances[3];
        gather_varying(source, __builtin_ctzll(left), distances);
        rsti_clip_by_distance(shape, distances);
    }
}

/* Takes a shape to the window. Gives the number of corners that are left. */
static int clip_and_project(const struct source *source, struct clip_shape *shape,
                            struct window_corner *corners)
{
    const struct pass *pass = source->geometry->pass;
    const struct clip_volume view = view_volume(source->geometry->pipeline);
    const bool stroke = shape->count < 3;
    if (pass->observed) {
        rsti_clip(shape, &view);
        show_to_observer(shape, &pass->observer);
    }
    /* A polygon is cut to the viewport later, pixel by pixel. A wide line or point is not. */
    if (stroke && !is_in_view(shape))
        rsti_clip(shape, &view);
    bool inside = false;
    const int projected = project(source, shape, corners, &inside);
    if (inside)
        return projected;
    const struct clip_volume guard = guard_volume(source->geometry->pipeline);
    rsti_clip(shape, &guard);
    return project(source, shape, corners, &inside);
}

static void draw_stroke(const struct source *source, struct clip_shape *shape)
{
    RSTI_ASSERT(shape->count < 3 && (source->flags & RECORD_STROKE));
    struct window_corner corners[MAX_CLIPPED_CORNERS];
    const int left = clip_and_project(source, shape, corners);
    if (left == 1)
        rsti_emit_point(source, corners[0]);
    else if (left == 2)
        rsti_emit_line(source, corners[0], corners[1]);
}

/* As in OpenGL, the cut of a clip distance adds to the outline. That of the view volume does not.
 */
static void draw_outline(const struct source *source, int corners_per_stroke)
{
    struct clip_shape outline;
    start_shape(source, 0, &outline);
    cut_by_distances(source, &outline);
    for (int i = 0; i < outline.count; i++) {
        if (!outline.corners[i].starts_edge)
            continue;
        struct clip_shape stroke;
        stroke.count = corners_per_stroke;
        stroke.corners[0] = outline.corners[i];
        stroke.corners[1] = outline.corners[(i + 1) % outline.count];
        draw_stroke(source, &stroke);
    }
}

/* The triangle's edges or corners. They take their facing and depth offset from the largest part of
 * the clipped polygon, since a sliver's would be mostly rounding. */
static void draw_unfilled(struct source *source, const struct window_corner *corners, int count)
{
    const rst_state *state = &source->geometry->pipeline->state;
    vfloat area = vf_splat(0.0F);
    for (int i = 1; i + 1 < count; i++) {
        const struct triangles part = fan_triangle(corners, i);
        const vfloat part_area = doubled_area(&part);
        if (fabsf(part_area[0]) > fabsf(area[0])) {
            area = part_area;
            struct gradient weights[2];
            weight_gradients(&part, weights);
            const vfloat depths[3] = {vf_splat(corners[0].depth), vf_splat(corners[i].depth),
                                      vf_splat(corners[i + 1].depth)};
            source->depth_offset = polygon_offset(gradient_of(weights, depths), state)[0];
        }
    }
    const vmask back = faces_back(area, state);
    const bool culled = mask_any(is_culled(back, state));
    if (culled && !source->geometry->pass->trace.report)
        return;
    source->flags =
        RECORD_STROKE | (mask_any(back) ? RECORD_BACK : 0U) | (culled ? RECORD_CULLED : 0U);
    draw_outline(source, state->polygon_mode == RST_POLYGON_LINE ? 2 : 1);
}

static void draw_triangle(struct source *source)
{
    const rst_state *state = &source->geometry->pipeline->state;
    struct clip_shape shape;
    struct window_corner corners[MAX_CLIPPED_CORNERS];
    /* The provoking vertex leads, as in the direct route's records, so both give the same bits. */
    start_shape(source, provoking_corner(state, 3), &shape);
    /* An outline is cut later, since what a distance leaves may be too small to show its facing. */
    if (state->polygon_mode == RST_POLYGON_FILL)
        cut_by_distances(source, &shape);
    const int count = clip_and_project(source, &shape, corners);
    if (count < 3)
        return;
    if (state->polygon_mode == RST_POLYGON_FILL)
        rsti_emit_polygon(source, corners, count);
    else
        draw_unfilled(source, corners, count);
}

static void draw_primitive(struct geometry *geometry, const rst_vertex *vertices, int count,
                           uint32_t index)
{
    for (int i = 0; i < count; i++) {
        const float *p = vertices[i].position;
        if (!isfinite((double)p[0] + p[1] + p[2] + p[3]))
            return;
    }
    struct source source = {geometry, vertices, count, index, count == 3 ? 0 : RECORD_STROKE, 0.0F};
    if (count == 3) {
        draw_triangle(&source);
    } else {
        struct clip_shape shape;
        start_shape(&source, 0, &shape);
        cut_by_distances(&source, &shape);
        draw_stroke(&source, &shape);
    }
}

void rst_emit(rst_emitter *emitter, const rst_vertex *vertices, int vertex_count)
{
    if (!vertices || vertex_count < 1 || vertex_count > 3) {
        rsti_geometry_fail(emitter->geometry, RST_ERROR_ARGUMENT,
                           "a geometry shader emitted a primitive without 1 to 3 vertices");
    } else if (emitter->emitted == RST_MAX_EMITTED) {
        rsti_geometry_fail(emitter->geometry, RST_ERROR_LIMIT,
                           "a geometry shader emitted more than 256 primitives in one call");
    } else {
        emitter->emitted++;
        draw_primitive(emitter->geometry, vertices, vertex_count, emitter->index);
    }
}

static void draw_from_batch(struct geometry *geometry, int first_lane, int size, uint32_t index)
{
    RSTI_ASSERT(size <= 3 && first_lane + size <= RST_BATCH);
    const rst_vertex_batch *batch = &geometry->batch;
    const struct pipeline *pipeline = geometry->pipeline;
    rst_vertex vertices[3];
    for (int i = 0; i < size; i++) {
        for (int k = 0; k < 4; k++)
            vertices[i].position[k] = batch->position[k][first_lane + i];
        for (int k = 0; k < pipeline->shader.varying_count; k++)
            vertices[i].varying[k] = batch->varying[k][first_lane + i];
    }
    if (pipeline->shader.face) {
        pipeline->shader.face(
            &(rst_face){{vertices[0].varying, vertices[1].varying, vertices[2].varying},
                        vertices[provoking_corner(&pipeline->state, 3)].varying,
                        batch->uniforms,
                        batch->vertex_uniforms});
    }
    if (pipeline->shader.geometry) {
        const rst_primitive primitive = {
            vertices, size, index, batch->instance, batch->uniforms, batch->vertex_uniforms};
        pipeline->shader.geometry(&primitive, &(rst_emitter){geometry, index, 0});
    } else {
        draw_primitive(geometry, vertices, size, index);
    }
}

void rsti_bin_primitives(struct geometry *geometry, uint32_t first, uint32_t count)
{
    RSTI_ASSERT(first + count <= geometry->draw->primitive_count);
    const struct mesh *mesh = geometry->draw->mesh;
    const int size = vertices_per_primitive(mesh->mode);
    const uint32_t end = first + count;
    while (first < end) {
        const int taken = min_int((int)(end - first), RST_BATCH / size);
        uint32_t indices[RST_BATCH];
        rsti_assemble(geometry->draw, first, taken, indices);
        for (int i = 0; i < taken * size; i++)
            if (indices[i] >= mesh->vertex_count && !rsti_check_index(geometry, indices[i]))
                return;
        geometry->pass->kernels->run_vertex_shader(geometry, indices, taken * size);
        for (int i = 0; i < taken; i++)
            draw_from_batch(geometry, i * size, size, first++);
    }
}
