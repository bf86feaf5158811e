/* Puts what the stages found into the terms of the public trace. */
#include "pipeline/geometry/viewport.h"
#include "pipeline/tile.h"
#include "platform/float_mode.h"
#include "texture/color.h"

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

static uint32_t resolved_pixel(const struct tile *tile, uint32_t pixel)
{
    const rst_framebuffer *framebuffer = tile->pass->framebuffer;
    if (framebuffer->target_count == 0)
        return 0;
    const int averaged = framebuffer->images[0].format == RST_FORMAT_RGBA8 ? tile->samples : 1;
    vint samples[MAX_SAMPLES];
    for (int s = 0; s < MAX_SAMPLES; s++)
        samples[s] = vi_splat((int32_t)sample_plane(tile->layers[0], s % averaged)[pixel]);
    return (uint32_t)mean_color(samples)[0];
}

void rsti_trace_report(const struct tile *tile, uint32_t fragment, int lane,
                       const struct test_outcome *outcome)
{
    const struct triangle_setup *triangle = &tile->triangles[fragment >> FRAGMENT_TRIANGLE_SHIFT];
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
    const uint32_t pixel = resolved_pixel(tile, fragment & FRAGMENT_PIXEL);
    memcpy(event.pixel, &pixel, sizeof pixel);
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
        .outside = (unsigned)planes_outside(position)[0],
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
