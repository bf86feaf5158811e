/* Sends a run of records to the rasterizer that suits their shape and state. */
#include "pipeline/raster/scan.h"

static enum scan_kind choose_scan(const struct tile *tile)
{
    const bool writes_depth = !tile->pipeline->state.skip_depth_write;
    if (!tile->pipeline->keeps_nearest || tile->pipeline->shader.writes_depth || tile->traced)
        return SCAN_GENERAL;
    switch (tile->schedule) {
    case SCHEDULE_DEPTH_ONLY:
        return writes_depth ? SCAN_DEPTH : SCAN_GENERAL;
    case SCHEDULE_DEFERRED:
        return writes_depth ? SCAN_OPAQUE : SCAN_GENERAL;
    case SCHEDULE_CUT_OUT:
        return SCAN_CUT_OUT;
    case SCHEDULE_IN_ORDER:
    case SCHEDULE_SORTED:
        return writes_depth ? SCAN_GENERAL : SCAN_SEE_THROUGH;
    default:
        return SCAN_GENERAL;
    }
}

static void split_into_halves(struct run *run)
{
    for (ptrdiff_t i = run->count - 1; i >= 0; i--) {
        run->records[2 * i] = run->records[2 * i + 1] = run->records[i];
        run->records[2 * i + 1].label |= RECORD_SECOND_HALF;
    }
    run->count *= 2;
    pad_run(run);
}

struct box rasterize(struct tile *tile, struct run *run)
{
    RSTI_ASSERT(int_between(run->count, 1, RUN_LIMIT) && box_within_tile(run->bounds));
    const enum scan_kind kind = choose_scan(tile);
    pad_run(run);
    if (run->records[0].label & RECORD_WHOLE_STROKE) {
        if (tile->pipeline->shape == SHAPE_POINTS)
            return scan_points(tile, run, kind);
        struct box touched;
        if (kind == SCAN_OPAQUE && tile->samples == 1 && step_along_lines(tile, run, &touched))
            return touched;
        split_into_halves(run);
    }
    const bool is_ordered = kind == SCAN_GENERAL && only_orders_depth(tile, tile->pipeline);
    return scan_triangles(tile, run, is_ordered ? SCAN_ORDERED : kind);
}
