/* Runs the queued draws on the threads, in rounds: all of a round's geometry, then all its tiles.
 * The bins have a fixed size. A round that outgrows them has touched no pixel yet, so it is thrown
 * away and planned again, smaller. */
#include "pipeline/context.h"

#include "pipeline/kernels.h"
#include "platform/error.h"

static struct geometry *start_slice(rst_context *context, int index, int thread)
{
    RSTI_ASSERT(int_below(index, context->plan.slice_count) &&
                int_below(thread, context->stats.threads));
    struct geometry *geometry = &context->workers[thread]->geometry;
    geometry->slice = &context->plan.slices[index];
    geometry->draw = geometry->slice->draw;
    geometry->pipeline = geometry->slice->pipeline;
    geometry->label = (uint32_t)index << RECORD_SLICE_SHIFT;
    return geometry;
}

static void shade_shared_vertices(void *argument, int index, int thread)
{
    rst_context *context = argument;
    const struct vertex_job *job = &context->plan.vertex_jobs[index];
    struct geometry *geometry = start_slice(context, job->slice, thread);
    context->pass.kernels->shade_vertex_range(geometry, job->first, job->count,
                                              geometry->slice->shared_vertices);
}

static void bin_slices(void *argument, int job, int thread)
{
    rst_context *context = argument;
    const int *starts = context->plan.job_starts;
    for (int i = starts[job]; i < starts[job + 1] && !bins_overflowed(&context->bins); i++) {
        struct geometry *geometry = start_slice(context, i, thread);
        if (geometry->draw->direct)
            context->pass.kernels->bin_direct_slice(geometry);
        else
            rsti_bin_primitives(geometry, geometry->slice->first, geometry->slice->count);
    }
}

static void draw_one_tile(void *argument, int index, int thread)
{
    rst_context *context = argument;
    context->pass.kernels->draw_tile(&context->workers[thread]->tile, &context->pass, index);
}

static void run_geometry(rst_context *context, struct box region)
{
    context->pass.slices = context->plan.slices;
    context->pass.region = region;
    for (int thread = 0; thread < context->stats.threads; thread++) {
        struct geometry *geometry = &context->workers[thread]->geometry;
        geometry->pass = &context->pass;
        geometry->writer = rsti_bins_writer(&context->bins, thread);
        geometry->triangles = 0;
        geometry->fault.status = RST_OK;
    }
    if (!bins_overflowed(&context->bins)) {
        rsti_pool_run(context->pool, context->plan.vertex_job_count, shade_shared_vertices,
                      context);
        rsti_pool_run(context->pool, context->plan.job_count, bin_slices, context);
    }
}

/* The earliest in drawing order, so that the message does not depend on the threads. */
static rst_status geometry_fault(const rst_context *context, rst_error *error)
{
    const struct geometry *earliest = NULL;
    for (int thread = 0; thread < context->stats.threads; thread++) {
        const struct geometry *next = &context->workers[thread]->geometry;
        if (next->fault.status != RST_OK &&
            (!earliest || next->fault_label < earliest->fault_label))
            earliest = next;
    }
    return earliest ? rsti_fail(error, earliest->fault.status, "%s", earliest->fault.message)
                    : RST_OK;
}

static rst_status fail_layers(rst_error *error)
{
    return rsti_fail(error, RST_ERROR_LIMIT,
                     "more than the limit of %d transparent layers cover one pixel",
                     RST_MAX_LAYERS);
}

static rst_status run_tiles(rst_context *context, bool last, rst_error *error)
{
    RSTI_ASSERT(!bins_overflowed(&context->bins));
    const rst_status status = geometry_fault(context, error);
    if (status != RST_OK)
        return status;
    context->pass.last_round = last;
    rst_framebuffer *framebuffer = context->pass.framebuffer;
    if (!rsti_framebuffer_reserve(framebuffer, buffers_to_keep(&context->pass)))
        return rsti_out_of_memory(error);
    rsti_pool_run_rows(context->pool, framebuffer->tile_count, framebuffer->tiles_across,
                       draw_one_tile, context);
    bool too_many_layers = false;
    for (int thread = 0; thread < context->stats.threads; thread++) {
        struct worker *worker = context->workers[thread];
        context->stats.triangles += worker->geometry.triangles;
        context->stats.fragments += worker->tile.fragments_shaded;
        worker->tile.fragments_shaded = 0;
        too_many_layers |= worker->tile.too_many_layers;
        worker->tile.too_many_layers = false;
    }
    return too_many_layers ? fail_layers(error) : RST_OK;
}

static rst_status shrink_budget(rst_context *context, rst_error *error)
{
    const struct plan *plan = &context->plan;
    if (plan->piece_count == 1 && plan->pieces[0].count == 1 &&
        !draw_is_sorted(plan->pieces[0].draw)) {
        return rsti_fail(error, RST_ERROR_LIMIT,
                         "draw with tag %u: one primitive fills more tiles than the bins hold",
                         plan->pieces[0].draw->tag);
    }
    context->budget = (plan->bytes < context->budget ? plan->bytes : context->budget) / 4 + 1;
    return RST_OK;
}

static void restore_budget(rst_context *context)
{
    if (context->bins.used < context->bins.capacity / 4) {
        const uint64_t doubled = 2 * context->budget;
        context->budget = doubled < context->full_budget ? doubled : context->full_budget;
    }
}

/* A sorted group that outgrows the bins cannot be divided between rounds, so the picture is divided
 * instead, and the whole group is drawn into each half. Its primitives go one at a time, since that
 * route puts nothing in the bins for those that miss the region. */
static rst_status draw_sorted_region(rst_context *context, int first, struct box region, bool last,
                                     rst_error *error)
{
    rsti_bins_rewind(&context->bins);
    rsti_plan_sorted_group(&context->plan, &context->queue, first, &context->bins);
    run_geometry(context, region);
    if (!bins_overflowed(&context->bins))
        return run_tiles(context, last, error);
    rsti_bins_discard(&context->bins);
    struct box halves[2];
    if (!box_split(region, 1, halves))
        return fail_layers(error);
    const rst_status status = draw_sorted_region(context, first, halves[0], false, error);
    return status == RST_OK ? draw_sorted_region(context, first, halves[1], last, error) : status;
}

static rst_status draw_large_sorted_group(rst_context *context, struct place *next, bool last,
                                          rst_error *error)
{
    const int first = next->draw;
    RSTI_ASSERT(draw_is_sorted(&context->queue.draws[first]));
    const struct sorted_group group = rsti_measure_sorted_group(&context->queue, first);
    next->draw = group.end;
    if (group.pieces > MAX_SORTED_PIECES)
        return rsti_fail(error, RST_ERROR_LIMIT,
                         "more than the limit of %d sorted instances follow each other",
                         MAX_SORTED_PIECES);
    if (!rsti_plan_reserve(&context->plan, (size_t)group.pieces))
        return rsti_out_of_memory(error);
    for (int i = first; i < group.end; i++)
        context->queue.draws[i].direct = false;
    return draw_sorted_region(context, first, whole_picture(context->pass.framebuffer),
                              last && group.end == context->queue.count, error);
}

rst_status rsti_draw_in_rounds(rst_context *context, bool last, rst_error *error)
{
    struct place next = {0};
    rst_status status = RST_OK;
    do {
        rsti_bins_rewind(&context->bins);
        const struct place end =
            rsti_plan_round(&context->plan, &context->queue, next, context->budget, &context->bins);
        if (context->plan.piece_count == 0 && next.draw < context->queue.count) {
            status = draw_large_sorted_group(context, &next, last, error);
            context->budget = context->full_budget;
            continue;
        }
        run_geometry(context, whole_picture(context->pass.framebuffer));
        if (bins_overflowed(&context->bins)) {
            rsti_bins_discard(&context->bins);
            status = shrink_budget(context, error);
            continue;
        }
        status = run_tiles(context, last && end.draw == context->queue.count, error);
        restore_budget(context);
        next = end;
    } while (status == RST_OK && next.draw < context->queue.count);
    if (status != RST_OK)
        rsti_bins_discard(&context->bins);
    rsti_queue_empty(&context->queue);
    return status;
}
