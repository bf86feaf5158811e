/* Puts what the stages found into the terms of the public trace. */
#include "pipeline/geometry/viewport.h"
#include "pipeline/layers.h"
#include "platform/float_mode.h"

static rst_verdict verdict_of(uint32_t label, const struct test_outcome *outcome)
{
    if (label & RECORD_REJECTED)
        return label & RECORD_CULLED ? RST_VERDICT_CULLED : RST_VERDICT_SCISSOR;
    if (outcome->discarded || outcome->failed_alpha)
        return outcome->discarded ? RST_VERDICT_DISCARDED : RST_VERDICT_ALPHA;
    if (!outcome->passed_stencil)
        return RST_VERDICT_STENCIL;
    return outcome->passed ? RST_VERDICT_PASSED : RST_VERDICT_DEPTH;
}

static void resolve_into(rst_trace_event *event, const vint samples[MAX_SAMPLES])
{
    const int32_t pixel = mean_color(samples)[0];
    memcpy(event->pixel, &pixel, sizeof pixel);
}

/* The traced pixel of a target of floats, resolved and made RGBA8. */
static vint read_float_color(const struct tile *tile)
{
    const rst_buffer *buffer = tile->pass->framebuffer->buffers[0];
    vfloat color[4] = {[ALPHA] = vf_splat(1.0F)};
    for (int k = 0; k < buffer->planes; k++) {
        const ptrdiff_t at = k * plane_pitch(buffer) + traced_pixel(tile);
        vint samples[MAX_SAMPLES];
        for (int s = 0; s < MAX_SAMPLES; s++)
            samples[s] = vi_splat((int32_t)tile_sheet(tile, 0, s % tile->samples)[at]);
        color[k] = (vfloat)mean_float(samples);
    }
    return pack_color(color);
}

/* The traced pixel's samples. Unless the target has four of bytes, one value stands for them all,
 * so their mean is always the resolved pixel. */
static void read_samples(const struct tile *tile, vint samples[MAX_SAMPLES])
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    const int pixel = traced_pixel(tile);
    const int averaged = target_is_data(framebuffer, 0) ? 1 : tile->samples;
    for (int s = 0; s < MAX_SAMPLES; s++) {
        if (framebuffer->target_count == 0)
            samples[s] = vi_splat(0);
        else if (target_is_float_color(framebuffer, 0))
            samples[s] = read_float_color(tile);
        else
            samples[s] = vi_splat((int32_t)tile_sheet(tile, 0, s % averaged)[pixel]);
    }
}

static int traced_entry(const struct tile *tile, int layer)
{
    const struct layers *layers = tile->sorted;
    RSTI_ASSERT(layer >= 0 &&
                box_holds(layers->area, traced_pixel(tile) % TILE, traced_pixel(tile) / TILE));
    return layer * layers->pitch + (tile->pass->trace.y % TILE - layers->area.top) * layers->width +
           tile->pass->trace.x % TILE - layers->area.left;
}

/* Keeps a sorted fragment's event until it is composited. The events are in order from far to near,
 * by the first sample that passed, and those with no such sample come first. */
static void hold_event(const struct tile *tile, const rst_trace_event *event)
{
    struct layers *layers = tile->sorted;
    if (layers->overflowed || layers->held_count == RST_MAX_LAYERS)
        return;
    vint below[MAX_SAMPLES];
    read_samples(tile, below);
    for (int s = 0; s < MAX_SAMPLES; s++)
        layers->traced_below[s] = below[s][0];
    struct held_event held = {*event, UNCOVERED, INT32_MAX};
    if (event->passed) {
        held.layer = (int)layers->counts[traced_entry(tile, 0)] - 1;
        held.distance =
            (int32_t)
                layers->distances[__builtin_ctz(event->passed)][traced_entry(tile, held.layer)];
    }
    int place = layers->held_count++;
    for (; place > 0 && layers->held[place - 1].distance < held.distance; place--)
        layers->held[place] = layers->held[place - 1];
    layers->held[place] = held;
}

void rsti_trace_report_layers(const struct tile *tile)
{
    const struct layers *layers = tile->sorted;
    vint samples[MAX_SAMPLES];
    vfloat bytes[MAX_SAMPLES][4];
    for (int s = 0; s < MAX_SAMPLES; s++)
        unpack_bytes(vi_splat(layers->traced_below[s]), bytes[s]);
    for (int i = 0; i < layers->held_count; i++) {
        rst_trace_event event = layers->held[i].event;
        for (int s = 0; s < MAX_SAMPLES; s++) {
            if (event.passed >> s % tile->samples & 1) {
                const int entry = traced_entry(tile, layers->held[i].layer);
                put_over((struct layer_color){vi_splat((int32_t)layers->red_green[entry]),
                                              vi_splat((int32_t)layers->blue_alpha[entry])},
                         bytes[s]);
            }
            samples[s] = vi_pack_bytes(bytes[s]);
        }
        /* Where surfaces cross, samples are composited in different orders, which this replay
         * ignores. The last event therefore takes the true pixel. */
        if (i + 1 == layers->held_count)
            read_samples(tile, samples);
        resolve_into(&event, samples);
        tile->pass->trace.report(&event, tile->pass->trace.user);
    }
}

void rsti_trace_report(const struct tile *tile, uint32_t fragment, int lane,
                       const struct test_outcome *outcome)
{
    RSTI_ASSERT(int_below(lane, RST_BATCH) &&
                (int)(fragment & FRAGMENT_PIXEL) == traced_pixel(tile));
    const struct triangle_setup *triangle = setup_of(tile, fragment);
    const struct slice *slice = &tile->pass->slices[triangle->label >> RECORD_SLICE_SHIFT];
    rst_trace_event event = {
        .tag = slice->draw->tag,
        .instance = slice->instance,
        .primitive = tile->words[triangle->vertex[0] + slice->pipeline->vertex_words - 1],
        .verdict = verdict_of(triangle->label, outcome),
        .back_facing = triangle->label & RECORD_BACK,
        .covered = (uint8_t)((fragment & FRAGMENT_SAMPLES) >> FRAGMENT_SAMPLE_SHIFT),
        .passed = (uint8_t)outcome->passed,
        .depth = outcome->depth,
        .stored_depth = outcome->stored_depth,
        .barycentric = {tile->traced_weights[0][lane], tile->traced_weights[1][lane],
                        tile->traced_weights[2][lane]},
    };
    if (slice->pipeline->shader.fragment) {
        const rst_lanes *color = tile->batch.out[0].color;
        event.shaded = (rst_color){color[0][lane], color[1][lane], color[2][lane], color[3][lane]};
    }
    if (slice->pipeline->schedule == SCHEDULE_SORTED && slice->pipeline->targets) {
        hold_event(tile, &event);
        return;
    }
    vint samples[MAX_SAMPLES];
    read_samples(tile, samples);
    resolve_into(&event, samples);
    tile->pass->trace.report(&event, tile->pass->trace.user);
}

/* Not inlined, so that its arithmetic stays between the changes of floating-point mode. */
__attribute__((noinline)) static void trace_point(const rst_vec4 *clip, const rst_state *state,
                                                  int width, int height, rst_traced_point *traced)
{
    const vfloat position[4] = {vf_splat((float)clip->x), vf_splat((float)clip->y),
                                vf_splat((float)clip->z), vf_splat((float)clip->w)};
    const struct viewport map = rsti_viewport_map(state, width, height);
    const struct window_position window = to_window(&map, position);
    *traced = (rst_traced_point){
        .outside = (unsigned)planes_outside_view(position, near_plane(state))[0],
        .ndc = {window.ndc[0][0], window.ndc[1][0], window.ndc[2][0]},
        .window = {window.x[0], height - (double)window.y[0], window.depth[0]},
    };
}

rst_traced_point rst_trace_point(rst_vec4 clip, const rst_state *state, int width, int height)
{
    rst_traced_point traced;
    const float_mode callers = float_mode_enter();
    trace_point(&clip, state ? state : &(rst_state){0}, width, height, &traced);
    float_mode_restore(callers);
    return traced;
}
