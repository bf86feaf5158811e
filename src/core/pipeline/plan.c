#include "pipeline/plan.h"

#include "pipeline/geometry.h"

#include <stdlib.h>

enum {
    SLICE_BYTES = 32 * CHUNK_PRIMITIVES, /* the work in a slice that goes one primitive at a time */
    JOB_BYTES = 32 * 1024,               /* smaller slices are taken together */
    VERTICES_PER_JOB = 2048,
};
_Static_assert(CHUNK_PRIMITIVES * sizeof(struct record) > 16384 && SLICE_BYTES / 2 > 16384 &&
                   VERTICES_PER_JOB * 4 * VERTEX_VARYINGS > 16384,
               "MAX_FULL_SLICES counts on what a full slice or vertex job takes");
_Static_assert(VERTICES_PER_JOB % WIDEST_VECTOR == 0,
               "a job's last vector must not reach into the next job's vertices");

void rsti_plan_release(struct plan *plan)
{
    free(plan->pieces);
    free(plan->slices);
    free(plan->vertex_jobs);
    free(plan->job_starts);
}

bool rsti_plan_reserve(struct plan *plan, size_t pieces)
{
    if (pieces <= plan->piece_capacity)
        return true;
    const size_t slices = pieces + MAX_FULL_SLICES;
    struct plan made = {.piece_capacity = pieces,
                        .pieces = malloc(pieces * sizeof *made.pieces),
                        .slices = malloc(slices * sizeof *made.slices),
                        .vertex_jobs = malloc(slices * sizeof *made.vertex_jobs),
                        .job_starts = malloc((slices + 1) * sizeof *made.job_starts)};
    const bool ok = made.pieces && made.slices && made.vertex_jobs && made.job_starts;
    rsti_plan_release(ok ? plan : &made);
    if (ok)
        *plan = made;
    return ok;
}

/* What a primitive of a direct draw takes in the bins, apart from the vertices of its mesh. */
static uint64_t record_bytes(const struct draw *draw)
{
    RSTI_ASSERT(draw->direct);
    const struct pipeline *pipeline = draw->pipeline;
    if (pipeline->shape != SHAPE_TRIANGLES)
        return (uint64_t)strokes_per_primitive(draw->mesh->mode) * sizeof(struct record);
    return sizeof(struct record) + (pipeline->shader.face ? 4 * pipeline->vertex_words : 0);
}

/* What a primitive is expected to take in the bins, with its own vertices. */
static uint64_t primitive_bytes(const struct draw *draw)
{
    const uint64_t vertex = 4 * (uint64_t)draw->pipeline->vertex_words;
    const struct mesh *mesh = draw->mesh;
    if (draw->direct) {
        const uint32_t count = draw->primitive_count;
        /* A guess at the vertices for each primitive, from 1 in a strip to 3 in a plain list. */
        const uint32_t vertices =
            1U + (mesh->vertex_count > count + 2) + (mesh->vertex_count / 2 > count);
        /* Few points are culled, so allow for their packed positions, and for a record in a second
         * tile. */
        const uint64_t extra = draw->pipeline->shape == SHAPE_POINTS ? sizeof(struct record) : 0;
        return record_bytes(draw) + vertices * vertex + extra;
    }
    const uint64_t quadrilateral = 4 * vertex + 2 * sizeof(struct record);
    return draw->pipeline->state.polygon_mode == RST_POLYGON_FILL ? quadrilateral
                                                                  : 3 * quadrilateral;
}

static uint64_t piece_bytes(const struct slice *piece)
{
    const struct draw *draw = piece->draw;
    switch (piece->source) {
    case VERTICES_ALL:
        return piece->count * record_bytes(draw) + 4 * vertex_room(draw, draw->mesh->vertex_count);
    case VERTICES_SHARED:
        return piece->count * record_bytes(draw);
    default:
        return piece->count * primitive_bytes(draw) + 4 * vertex_room(draw, 1);
    }
}

/* Shading all the vertices once beats finding those that each chunk uses, if most are used. */
static bool is_best_whole(const struct draw *draw, uint64_t budget)
{
    const struct slice whole = {
        .draw = draw, .count = draw->primitive_count, .source = VERTICES_ALL};
    return draw->direct && mesh_is_indexed(draw->mesh) &&
           draw->primitive_count > CHUNK_PRIMITIVES &&
           int_between(draw->mesh->vertex_count, 1, 2 * (int64_t)draw->primitive_count - 1) &&
           piece_bytes(&whole) <= 2 * budget;
}

/* As much of the instance at `next` as the round has room for, which may be nothing. */
static struct slice next_piece(const struct plan *plan, const struct draw *draw, struct place next,
                               uint64_t budget)
{
    RSTI_ASSERT(plan->bytes < budget && next.primitive < draw->primitive_count);
    struct slice piece = {draw, draw->pipeline, next.instance, next.primitive,
                          draw->primitive_count - next.primitive};
    const uint64_t room = budget - plan->bytes;
    if (next.primitive == 0 && is_best_whole(draw, budget)) {
        piece.source = VERTICES_ALL;
        if (piece_bytes(&piece) > room && plan->piece_count > 0)
            piece.count = 0;
    } else if (piece.count * primitive_bytes(draw) > room) {
        piece.count = (uint32_t)(room / primitive_bytes(draw)) + (plan->piece_count == 0);
    }
    return piece;
}

static struct slice whole_instance(const struct draw *draw, uint32_t instance)
{
    return (struct slice){draw,
                          draw->pipeline,
                          instance,
                          0,
                          draw->primitive_count,
                          is_best_whole(draw, MAX_BUDGET) ? VERTICES_ALL : VERTICES_USED};
}

struct sorted_group rsti_measure_sorted_group(const struct draw_queue *queue, int first)
{
    struct sorted_group group = {.end = first};
    for (; group.end < queue->count && draw_is_sorted(&queue->draws[group.end]); group.end++) {
        const struct draw *draw = &queue->draws[group.end];
        const struct slice piece = whole_instance(draw, 0);
        group.pieces += draw->instance_count;
        group.bytes += (double)piece_bytes(&piece) * draw->instance_count;
    }
    return group;
}

static void add_sorted_group(struct plan *plan, const struct draw_queue *queue, int first,
                             struct sorted_group group)
{
    RSTI_ASSERT((uint64_t)plan->piece_count + group.pieces <= plan->piece_capacity);
    for (const struct draw *draw = &queue->draws[first]; draw < &queue->draws[group.end]; draw++)
        for (uint32_t instance = 0; instance < draw->instance_count; instance++)
            plan->pieces[plan->piece_count++] = whole_instance(draw, instance);
    plan->bytes += (uint64_t)(group.bytes < 0x1p60 ? group.bytes : 0x1p60);
}

static struct place choose_pieces(struct plan *plan, const struct draw_queue *queue,
                                  struct place next, uint64_t budget)
{
    while (next.draw < queue->count && plan->piece_count < MAX_PIECES && plan->bytes < budget) {
        const struct draw *draw = &queue->draws[next.draw];
        if (draw_is_sorted(draw)) {
            RSTI_ASSERT(next.instance == 0 && next.primitive == 0);
            const struct sorted_group group = rsti_measure_sorted_group(queue, next.draw);
            if ((double)plan->bytes + group.bytes > 2 * (double)budget ||
                (uint64_t)plan->piece_count + group.pieces > MAX_PIECES)
                break;
            add_sorted_group(plan, queue, next.draw, group);
            next.draw = group.end;
            continue;
        }
        const struct slice piece = next_piece(plan, draw, next, budget);
        if (piece.count == 0)
            break;
        plan->pieces[plan->piece_count++] = piece;
        plan->bytes += piece_bytes(&piece);
        next.primitive += piece.count;
        RSTI_ASSERT(next.primitive <= draw->primitive_count);
        if (next.primitive == draw->primitive_count) {
            next.primitive = 0;
            if (++next.instance == draw->instance_count)
                next = (struct place){.draw = next.draw + 1};
        }
    }
    return next;
}

static void share_vertices(struct plan *plan, struct slice *piece, struct bins *bins)
{
    const uint32_t count = piece->draw->mesh->vertex_count;
    piece->source = VERTICES_SHARED;
    piece->shared_vertices =
        shaded_in(rsti_bins_allocate(bins, vertex_room(piece->draw, count)), piece->draw, 0, count);
    for (uint32_t first = 0; first < count; first += VERTICES_PER_JOB) {
        RSTI_ASSERT((size_t)plan->vertex_job_count < plan->piece_capacity + MAX_FULL_SLICES);
        plan->vertex_jobs[plan->vertex_job_count++] = (struct vertex_job){
            plan->slice_count, first, (uint32_t)min_int((int)(count - first), VERTICES_PER_JOB)};
    }
}

static void cut_into_slices(struct plan *plan, struct slice piece)
{
    /* Only a round of sorted draws can be so large that its slices have to grow. */
    const uint64_t growth = plan->bytes / (2 * (uint64_t)MAX_BUDGET) + 1;
    const uint64_t wanted = growth * SLICE_BYTES / primitive_bytes(piece.draw);
    const uint32_t size =
        piece.draw->direct ? CHUNK_PRIMITIVES : (uint32_t)(wanted < INT32_MAX ? wanted : INT32_MAX);
    RSTI_ASSERT(size > 0);
    const uint32_t end = piece.first + piece.count;
    for (; piece.first < end; piece.first += size) {
        piece.count = end - piece.first < size ? end - piece.first : size;
        RSTI_ASSERT((size_t)plan->slice_count < plan->piece_capacity + MAX_FULL_SLICES);
        plan->slices[plan->slice_count++] = piece;
    }
}

static void group_into_jobs(struct plan *plan)
{
    uint64_t bytes = JOB_BYTES;
    for (int i = 0; i < plan->slice_count; i++) {
        if (bytes >= JOB_BYTES) {
            plan->job_starts[plan->job_count++] = i;
            bytes = 0;
        }
        bytes += piece_bytes(&plan->slices[i]);
    }
    plan->job_starts[plan->job_count] = plan->slice_count;
}

static void slice_pieces(struct plan *plan, struct bins *bins)
{
    plan->slice_count = plan->vertex_job_count = plan->job_count = 0;
    uint64_t later_bytes = plan->bytes;
    for (int i = 0; i < plan->piece_count; i++) {
        struct slice piece = plan->pieces[i];
        const uint64_t bytes = piece_bytes(&piece);
        later_bytes -= bytes;
        /* A mesh that one thread takes whole stays in its cache. That pays as long as enough
         * follows to keep the other threads busy meanwhile. */
        if (piece.source == VERTICES_ALL && bytes * (uint64_t)(bins->threads - 1) <= later_bytes) {
            plan->slices[plan->slice_count++] = piece;
            continue;
        }
        if (piece.source == VERTICES_ALL)
            share_vertices(plan, &piece, bins);
        cut_into_slices(plan, piece);
    }
    group_into_jobs(plan);
}

struct place rsti_plan_round(struct plan *plan, const struct draw_queue *queue, struct place start,
                             uint64_t budget, struct bins *bins)
{
    RSTI_ASSERT(int_between((int64_t)budget, 1, MAX_BUDGET) && plan->piece_capacity >= MAX_PIECES);
    plan->piece_count = 0;
    plan->bytes = 0;
    const struct place end = choose_pieces(plan, queue, start, budget);
    slice_pieces(plan, bins);
    return end;
}

void rsti_plan_sorted_group(struct plan *plan, const struct draw_queue *queue, int first,
                            struct bins *bins)
{
    plan->piece_count = 0;
    plan->bytes = 0;
    add_sorted_group(plan, queue, first, rsti_measure_sorted_group(queue, first));
    slice_pieces(plan, bins);
}
