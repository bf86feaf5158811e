/* Takes a tile's triangles in drawing order, and decides when fragments must be shaded. */
#include "pipeline/tile.h"

#include "pipeline/layers.h"

static const struct box whole_tile = {0, 0, TILE - 1, TILE - 1};

/* Shades the queue, which is the last that can add to the current pipeline's count. Integer sums
 * are the same in whatever order the threads add to them. */
static void finish_queue(struct tile *tile)
{
    shade_queued_fragments(tile, tile->pipeline, tile->schedule);
    if (tile->samples_passed > 0 && !tile->redrawing)
        __atomic_fetch_add(tile->pipeline->samples_passed, tile->samples_passed, __ATOMIC_RELAXED);
    tile->samples_passed = 0;
}

static void switch_pipeline(struct tile *tile, const struct pipeline *pipeline)
{
    finish_queue(tile);
    tile->pipeline = pipeline;
    /* A trace wants every fragment shaded and every test seen. The picture is the same. */
    tile->schedule =
        tile->traced && pipeline->schedule != SCHEDULE_SORTED ? SCHEDULE_LATE : pipeline->schedule;
    if (tile->pending_count == 0 || (pipeline->targets == 0 && !tile->traced))
        return;
    /* An opaque draw may replace a pending one only if it overwrites all that that would write. */
    if (!schedule_defers(tile->schedule) || pipeline->targets != tile->pending[0].pipeline->targets)
        shade_deferred(tile);
}

/* Shades all that refers to the tile's triangles, so that their numbers can be used again. */
static void flush_triangles(struct tile *tile)
{
    finish_queue(tile);
    shade_deferred(tile);
    RSTI_ASSERT(tile->queued == 0 && tile->pending_count == 0);
    tile->triangle_count = 1;
}

struct box bounds_in_tile(const struct tile *tile, uint32_t flags)
{
    const rst_trace *trace = &tile->pass->trace;
    struct box bounds =
        flags & RECORD_STROKE ? tile->pipeline->stroke_bounds : tile->pipeline->polygon_bounds;
    if (flags & RECORD_REJECTED)
        bounds = (struct box){trace->x, trace->y, trace->x, trace->y};
    bounds = box_intersection(bounds, tile->pass->region);
    return box_intersection((struct box){bounds.left - tile->x, bounds.top - tile->y,
                                         bounds.right - tile->x, bounds.bottom - tile->y},
                            tile->schedule == SCHEDULE_SORTED ? tile->sorted->area : whole_tile);
}

static void note_pending(struct tile *tile, int first, struct box area)
{
    RSTI_ASSERT(tile->pending_count < MAX_PENDING && box_within_tile(area));
    if (tile->pending_count == 0 ||
        tile->pending[tile->pending_count - 1].pipeline != tile->pipeline)
        tile->pending[tile->pending_count++] = (struct pending){tile->pipeline, first, first, area};
    struct pending *last = &tile->pending[tile->pending_count - 1];
    last->end = tile->triangle_count;
    last->area = box_union(last->area, area);
}

static void draw_run(struct tile *tile, struct run *run)
{
    if (run->count == 0)
        return;
    if (tile->triangle_count + 2 * (RUN_LIMIT + LANES) > MAX_TILE_TRIANGLES ||
        tile->pending_count == MAX_PENDING)
        flush_triangles(tile);
    const int first = tile->triangle_count;
    run->bounds = bounds_in_tile(tile, run->records[0].label);
    const struct box area = rasterize(tile, run);
    RSTI_ASSERT(tile->triangle_count - first <= 2 * RUN_LIMIT);
    if (schedule_defers(tile->schedule) && tile->pipeline->targets)
        note_pending(tile, first, area);
    run->count = 0;
}

/* Ends the run if a record with this label cannot join it. */
static void change_label(struct tile *tile, struct run *run, uint32_t label)
{
    const struct pipeline *pipeline = tile->pass->slices[label >> RECORD_SLICE_SHIFT].pipeline;
    const uint32_t kind_flags = RECORD_STROKE | RECORD_WHOLE_STROKE | RECORD_REJECTED;
    if (pipeline != tile->pipeline) {
        draw_run(tile, run);
        switch_pipeline(tile, pipeline);
    } else if (run->count > 0 && ((label ^ run->records[0].label) & kind_flags)) {
        draw_run(tile, run);
    }
}

/* Moves records from the reader to the run, for as long as they have this label, whichever way they
 * face. Their vertices are prefetched for setup. */
static void extend_run(struct tile *tile, struct run *run, uint32_t label)
{
    RSTI_ASSERT(int_below(run->count, RUN_LIMIT) && tile->reader.unread > 0);
    const struct record *from = tile->reader.records;
    struct record *to = run->records + run->count;
    const int most = min_int(tile->reader.unread, RUN_LIMIT - run->count);
    int count = 0;
    while (count < most && (from[count].label | RECORD_BACK) == label)
        count++;
    memcpy(to, from, (size_t)count * sizeof *to);
    const bool has_vertices =
        !(label & RECORD_WHOLE_STROKE) || tile->pipeline->shape != SHAPE_POINTS;
    const uint32_t *words = tile->words;
    for (int i = 0; has_vertices && i < count; i++)
        for (int k = 0; k < 3; k++)
            __builtin_prefetch(words + from[i].vertex[k], 0, 2);
    run->count += count;
    tile->reader.records += count;
    tile->reader.unread -= count;
}

static int sorted_group_of(const struct tile *tile, uint32_t label)
{
    return tile->pass->slices[label >> RECORD_SLICE_SHIFT].pipeline->sorted_group;
}

/* Draws and shades the next records, as far as they belong to one sorted group or to none. False if
 * no more follow. */
static bool draw_records(struct tile *tile)
{
    const int sorted = sorted_group_of(tile, tile->reader.records->label);
    /* Samples are counted in the first try at a sorted group, so that must go to its end. */
    const bool may_give_up = sorted && (tile->redrawing || !tile->pass->counts_samples);
    struct bin_reader *reader = &tile->reader;
    struct run run;
    run.count = 0;
    uint32_t label = 0;
    bool more = false;
    while (!more && (reader->unread > 0 || rsti_bin_read(reader))) {
        if ((reader->records->label | RECORD_BACK) != label) {
            label = reader->records->label | RECORD_BACK;
            more = sorted_group_of(tile, label) != sorted;
            if (more)
                break;
            change_label(tile, &run, label);
        }
        extend_run(tile, &run, label);
        if (run.count == RUN_LIMIT)
            draw_run(tile, &run);
        more = may_give_up && tile->sorted->overflowed;
    }
    draw_run(tile, &run);
    flush_triangles(tile);
    return more;
}

/* Draws the sorted group at `start` into an area of the tile, or if its layers overflow, into each
 * half in turn. False if no more records follow. */
static bool draw_sorted_records(struct tile *tile, const struct bin_reader *start, struct box area)
{
    RSTI_ASSERT(tile->sorted && tile->queued == 0 && tile->pending_count == 0);
    tile->reader = *start;
    start_layers(tile, area);
    const uint64_t shaded = tile->fragments_shaded;
    const bool more = draw_records(tile);
    if (!tile->sorted->overflowed) {
        composite_layers(tile);
        return more;
    }
    tile->fragments_shaded = shaded;
    tile->redrawing = true;
    struct box halves[2];
    tile->too_many_layers |= !box_split(area, WIDEST_VECTOR, halves);
    if (!tile->too_many_layers)
        (void)draw_sorted_records(tile, start, halves[0]);
    return !tile->too_many_layers && draw_sorted_records(tile, start, halves[1]);
}

void draw_tile(struct tile *tile, const struct pass *pass, int index)
{
    RSTI_ASSERT(int_below(index, pass->framebuffer->tile_count));
    RSTI_ASSERT(tile->queued == 0 && tile->spare == 0 && tile->pending_count == 0);
    const rst_framebuffer *framebuffer = pass->framebuffer;
    tile->pass = pass;
    tile->index = index;
    tile->x = index % framebuffer->tiles_across * TILE;
    tile->y = index / framebuffer->tiles_across * TILE;
    if (!rsti_bin_open(pass->bins, index, &tile->reader)) {
        skip_tile(tile);
        return;
    }
    tile->words = pass->bins->words;
    tile->samples = framebuffer->samples;
    tile->traced = pass->trace.report && pass->trace.x / TILE * TILE == tile->x &&
                   pass->trace.y / TILE * TILE == tile->y;
    tile->pipeline = NULL;
    tile->triangle_count = 1;
    if (pass_sketches(pass) && sketch_tile(tile))
        return;
    open_tile(tile);
    for (bool more = rsti_bin_read(&tile->reader); more;) {
        if (sorted_group_of(tile, tile->reader.records->label)) {
            const struct bin_reader start = tile->reader;
            more = draw_sorted_records(tile, &start, whole_tile);
            tile->redrawing = false;
        } else {
            more = draw_records(tile);
        }
    }
    close_tile(tile);
}
