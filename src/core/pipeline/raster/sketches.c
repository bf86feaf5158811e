/* Keeps a tile's triangles as a sketch, in place of rasterizing them. texture/sketch.h says why. */
#include "pipeline/raster/depth.h"
#include "pipeline/raster/scan.h"
#include "pipeline/raster/setup.h"

_Static_assert((int)SKETCH_SIDE == (int)TILE, "a sketch stands for a tile");

static bool keeps_greatest(const struct pipeline *pipeline)
{
    return depth_order_of(pipeline->state.depth_test).flip != 0;
}

/* Such draws leave the least or the greatest depth, whatever their order. */
static bool only_keeps_extreme(const struct pipeline *pipeline)
{
    return pipeline->schedule == SCHEDULE_DEPTH_ONLY && !pipeline->state.skip_depth_write &&
           !pipeline->stencils && !pipeline->samples_passed &&
           is_depth_order(pipeline->state.depth_test);
}

static const struct pipeline *pipeline_of(const struct tile *tile, const struct record *record)
{
    return tile->pass->slices[record->label >> RECORD_SLICE_SHIFT].pipeline;
}

static void add_triangle(const struct tile *tile, const struct outlines *outlines, int i,
                         struct sketch *sketch)
{
    const struct triangle_setup *setup = &tile->triangles[outlines->first_number + i];
    const int column = outlines->column[i];
    const int top = outlines->top[i];
    sketch->boxes[sketch->count] =
        pack_box(outlines->left[i], top, outlines->right[i], outlines->bottom[i]);
    struct sketched_triangle *t = &triangles_of(sketch)[sketch->count++];
    *t = (struct sketched_triangle){
        .depth = outlines->depth[i],
        .depth_per_x = outlines->depth_per_x[i],
        .depth_per_y = outlines->depth_per_y[i],
        .dx = outlines->dx[i] - (float)column,
        .dy = outlines->dy[i] - (float)top,
        .offset = tile->pipeline->offsets_depth ? depth_offset_of(tile->pipeline, setup)[0] : 0,
    };
    for (int k = 0; k < 3; k++) {
        t->edge_per_x[k] = outlines->edge_per_x[k][i];
        t->edge_per_y[k] = outlines->edge_per_y[k][i];
        t->edge[k] = (int32_t)(outlines->edge[k][i] - (int64_t)column * t->edge_per_x[k] -
                               (int64_t)top * t->edge_per_y[k]);
    }
}

static void add_run(struct tile *tile, struct run *run, struct sketch *sketch)
{
    run->bounds = bounds_in_tile(tile, 0);
    pad_run(run);
    for (int first = 0; first < run->count; first += LANES) {
        struct outlines outlines;
        set_up_triangles(tile, run, first, &outlines);
        for (unsigned left = outlines.visible; left; left &= left - 1)
            add_triangle(tile, &outlines, __builtin_ctz(left), sketch);
    }
    run->count = 0;
}

_Static_assert(SKETCH_TRIANGLES <= 2 * RUN_LIMIT, "they fit in one run");

bool sketch_tile(struct tile *tile)
{
    rst_buffer *buffer = tile->pass->framebuffer->buffers[BUFFER_DEPTH];
    const int number = tile_at(buffer, tile->x, tile->y);
    struct record records[SKETCH_TRIANGLES];
    const int count = rsti_bin_peek(&tile->reader, records, SKETCH_TRIANGLES);
    if (count == 0 || buffer->contents[number] != TILE_CLEAR)
        return false;
    const bool greatest = keeps_greatest(pipeline_of(tile, records));
    for (int i = 0; i < count; i++) {
        if (i > 0 && records[i].label == records[i - 1].label)
            continue;
        const struct pipeline *pipeline = pipeline_of(tile, &records[i]);
        if (records[i].label & (RECORD_STROKE | RECORD_WHOLE_STROKE | RECORD_REJECTED) ||
            !only_keeps_extreme(pipeline) || keeps_greatest(pipeline) != greatest)
            return false;
    }

    struct sketch *sketch = stored_sketch(buffer, number);
    RSTI_ASSERT(sketch_size((size_t)count) <= sizeof(uint32_t[SHEET_WORDS]));
    *sketch = (struct sketch){0, (uint16_t)count, greatest, buffer->clear_words[0]};
    struct run run;
    run.count = 0;
    tile->schedule = SCHEDULE_DEPTH_ONLY;
    for (int i = 0; i < count; i++) {
        tile->pipeline = pipeline_of(tile, &records[i]);
        run.records[run.count++] = records[i];
        if (i + 1 == count || pipeline_of(tile, &records[i + 1]) != tile->pipeline)
            add_run(tile, &run, sketch);
    }
    buffer->contents[number] = TILE_SKETCHED;
    return true;
}
