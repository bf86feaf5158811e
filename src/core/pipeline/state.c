#include "pipeline/state.h"

#include "pipeline/bins.h"
#include "pipeline/pass.h"

_Static_assert(RST_MAX_VARYINGS == 64,
               "a set of varyings is the bits of a word, and they are whole quads");

rst_rect rsti_viewport_rect(const rst_state *state, int width, int height)
{
    const rst_rect *given = &state->viewport;
    const bool whole = (given->x | given->y | given->width | given->height) == 0;
    return whole ? (rst_rect){0, 0, width, height} : *given;
}

struct viewport rsti_viewport_map(const rst_state *state, int width, int height)
{
    const rst_rect rect = rsti_viewport_rect(state, width, height);
    const rst_depth_range range =
        state->depth_range.enabled ? state->depth_range : (rst_depth_range){true, 0.0F, 1.0F};
    const float half_width = (float)rect.width / 2;
    const float half_height = (float)rect.height / 2;
    const float span = range.far_depth - range.near_depth;
    const bool from_zero = state->depth_zero_to_one;
    return (struct viewport){
        .centre = {(float)rect.x + half_width, (float)height - (float)rect.y - half_height,
                   from_zero ? range.near_depth : (range.near_depth + range.far_depth) / 2},
        .scale = {half_width, -half_height, from_zero ? span : span / 2},
    };
}

static int near_window(int64_t coordinate)
{
    if (coordinate < -1)
        return -1;
    return coordinate > RST_MAX_SIZE ? RST_MAX_SIZE : (int)coordinate;
}

struct box rsti_box_from_rect(rst_rect rect, int height)
{
    const int64_t below = (int64_t)height - rect.y;
    return (struct box){near_window(rect.x), near_window(below - rect.height),
                        near_window((int64_t)rect.x + rect.width - 1), near_window(below - 1)};
}

/* For the enums whose DEFAULT is 0. */
static unsigned or_default(unsigned given, unsigned fallback)
{
    return given ? given : fallback;
}

static void fill_in_defaults(rst_state *state)
{
    _Static_assert(!RST_COMPARE_DEFAULT && !RST_FACTOR_DEFAULT && !RST_BLEND_DEFAULT,
                   "defaults are 0");
    state->point_size = state->point_size == 0 ? 1 : state->point_size;
    state->line_width = state->line_width == 0 ? 1 : state->line_width;
    state->alpha_test = or_default(state->alpha_test, RST_COMPARE_ALWAYS);
    state->depth_test = or_default(state->depth_test, RST_COMPARE_LESS);
    state->stencil.func = or_default(state->stencil.func, RST_COMPARE_ALWAYS);
    state->back_stencil.func = or_default(state->back_stencil.func, RST_COMPARE_ALWAYS);
    if (!state->two_sided_stencil)
        state->back_stencil = state->stencil;
    state->skip_channels &= RST_CHANNEL_ALL;

    rst_blend *blend = &state->blend;
    blend->src = or_default(blend->src, RST_FACTOR_ONE);
    blend->dst = or_default(blend->dst, RST_FACTOR_ZERO);
    blend->src_alpha = or_default(blend->src_alpha, blend->src);
    blend->dst_alpha = or_default(blend->dst_alpha, blend->dst);
    blend->op = or_default(blend->op, RST_BLEND_ADD);
    blend->op_alpha = or_default(blend->op_alpha, blend->op);
}

static bool stencil_acts(const rst_stencil *stencil)
{
    return stencil->func != RST_COMPARE_ALWAYS || stencil->zfail != RST_STENCIL_KEEP ||
           stencil->zpass != RST_STENCIL_KEEP;
}

static bool blend_acts(const rst_blend *blend)
{
    return blend->src != RST_FACTOR_ONE || blend->src_alpha != RST_FACTOR_ONE ||
           blend->dst != RST_FACTOR_ZERO || blend->dst_alpha != RST_FACTOR_ZERO ||
           blend->op != RST_BLEND_ADD || blend->op_alpha != RST_BLEND_ADD;
}

static rst_blend_factor factor_over_opaque(rst_blend_factor factor)
{
    if (factor == RST_FACTOR_ONE_MINUS_DST_ALPHA || factor == RST_FACTOR_SRC_ALPHA_SATURATE)
        return RST_FACTOR_ZERO;
    return factor == RST_FACTOR_DST_ALPHA ? RST_FACTOR_ONE : factor;
}

static unsigned written_targets(const struct pipeline *pipeline, const rst_framebuffer *framebuffer)
{
    unsigned targets = 0;
    for (int i = 0; pipeline->shader.fragment && i < framebuffer->target_count; i++) {
        const unsigned channels = (1U << format_layout(drawn_format(framebuffer, i)).channels) - 1;
        const bool masked =
            !target_is_data(framebuffer, i) && (channels & ~pipeline->state.skip_channels) == 0;
        targets |= masked ? 0 : 1U << i;
    }
    return targets & ~(unsigned)pipeline->state.skip_targets;
}

/* Switches off what cannot act, so that later stages need not ask why. */
static void settle_multisampling(struct pipeline *pipeline, const rst_framebuffer *framebuffer)
{
    rst_state *state = &pipeline->state;
    pipeline->coverage_samples = state->skip_multisampling ? 1 : framebuffer->samples;
    const bool multisamples = pipeline->coverage_samples > 1;
    const bool has_alpha = multisamples && pipeline->shader.fragment;
    state->alpha_to_coverage &= has_alpha && !target_is_data(framebuffer, 0);
    state->alpha_to_one &= has_alpha;
    state->skip_samples &= multisamples ? (1 << MAX_SAMPLES) - 1 : 0;
    pipeline->masks_samples = state->alpha_to_coverage || state->skip_samples;
}

static enum schedule choose_schedule(const struct pipeline *pipeline)
{
    const rst_state *state = &pipeline->state;
    if (state->sorted)
        return SCHEDULE_SORTED;
    const bool reads_color =
        pipeline->targets != 0 &&
        (pipeline->blends || state->logic_op != RST_LOGIC_OFF || state->skip_channels != 0);
    if (pipeline->shader.writes_depth || pipeline->masks_samples)
        return SCHEDULE_LATE;
    if (pipeline->shader.discards || state->alpha_test != RST_COMPARE_ALWAYS) {
        const bool opaque = pipeline->keeps_nearest && !state->skip_depth_write && !reads_color &&
                            !state->alpha_to_one;
        return opaque && pipeline->shader.cut_out ? SCHEDULE_CUT_OUT : SCHEDULE_LATE;
    }
    if (pipeline->targets == 0)
        return SCHEDULE_DEPTH_ONLY;
    return reads_color ? SCHEDULE_IN_ORDER : SCHEDULE_DEFERRED;
}

static enum shape shape_of(const rst_state *state, int corners)
{
    if (corners == 1 || (corners == 3 && state->polygon_mode == RST_POLYGON_POINT))
        return SHAPE_POINTS;
    return corners == 2 || state->polygon_mode == RST_POLYGON_LINE ? SHAPE_LINES : SHAPE_TRIANGLES;
}

/* Whether a primitive can be binned whole. The record of a line or a point names only its own
 * vertices. So it cannot give the flat varyings of a later vertex, or the polygon offset of the
 * triangle that it is part of. A point's has no size of its own, and no corners for a sprite. */
static bool fits_in_a_record(const struct pipeline *pipeline, int corners)
{
    RSTI_ASSERT(pipeline->shape != SHAPE_TRIANGLES || corners == 3);
    if (pipeline->shape == SHAPE_TRIANGLES)
        return true;
    if ((corners > 1 && pipeline->shader.flat) || (corners == 3 && pipeline->offsets_depth))
        return false;
    const rst_shader *shader = &pipeline->shader;
    return pipeline->shape == SHAPE_LINES ||
           (pipeline->state.point_size <= LARGEST_RECORDED_POINT &&
            !(shader->point_size | shader->sprite_across | shader->sprite_down));
}

static void find_bounds(struct pipeline *pipeline, int width, int height)
{
    const rst_state *state = &pipeline->state;
    struct box bounds = {0, 0, width - 1, height - 1};
    if (state->scissor_test)
        bounds = box_intersection(bounds, rsti_box_from_rect(state->scissor, height));
    const rst_rect rect = rsti_viewport_rect(state, width, height);
    pipeline->stroke_bounds = bounds;
    pipeline->polygon_bounds = box_intersection(bounds, rsti_box_from_rect(rect, height));
    pipeline->viewport = rsti_viewport_map(state, width, height);
    pipeline->sees_nothing = rect.width == 0 || rect.height == 0 ||
                             (state->sorted && !pipeline->targets && !pipeline->samples_passed);
}

void rsti_pipeline_prepare(struct pipeline *pipeline, const rst_shader *shader,
                           const rst_state *given, int corners, const struct pass *pass)
{
    RSTI_ASSERT(int_between(corners, 1, 3) &&
                int_between(shader->varying_count, 0, RST_MAX_VARYINGS));
    pipeline->shader = *shader;
    pipeline->state = *given;
    rst_state *state = &pipeline->state;
    fill_in_defaults(state);
    if (!pipeline->shader.fragment) {
        pipeline->shader.discards = pipeline->shader.writes_depth = false;
        state->alpha_test = RST_COMPARE_ALWAYS;
    }
    pipeline->shader.varyings_only =
        pipeline->shader.varyings_only && !pipeline->shader.writes_depth;
    pipeline->blends = blend_acts(&state->blend) && state->logic_op == RST_LOGIC_OFF;
    if (state->opaque_targets) {
        pipeline->opaque_blend = state->blend;
        pipeline->opaque_blend.src = factor_over_opaque(state->blend.src);
        pipeline->opaque_blend.dst = factor_over_opaque(state->blend.dst);
    }
    pipeline->stencils = stencil_acts(&state->stencil) || stencil_acts(&state->back_stencil);
    pipeline->offsets_depth = state->offset_factor != 0 || state->offset_units != 0;
    settle_multisampling(pipeline, pass->framebuffer);
    pipeline->keeps_nearest = state->depth_test == RST_COMPARE_LESS && !pipeline->stencils &&
                              !pipeline->offsets_depth && !pipeline->samples_passed &&
                              pipeline->coverage_samples == pass->framebuffer->samples;
    pipeline->tests_float_alpha = target_is_float_color(pass->framebuffer, 0);
    pipeline->targets = written_targets(pipeline, pass->framebuffer);
    if (state->sorted) {
        state->skip_depth_write = true;
        pipeline->targets &= drawn_format(pass->framebuffer, 0) == RST_FORMAT_RGBA8;
    }
    pipeline->schedule = choose_schedule(pipeline);

    const bool traced = pass->trace.report != NULL;
    pipeline->uses_depth =
        state->depth_test != RST_COMPARE_ALWAYS || !state->skip_depth_write || traced;
    const uint32_t varying_quads = ((uint32_t)pipeline->shader.varying_count + 3) / 4;
    pipeline->vertex_words =
        VERTEX_VARYINGS + 4 * varying_quads + (traced ? VERTEX_TRACE_WORDS : 0);
    pipeline->shape = shape_of(state, corners);
    pipeline->direct =
        !shader->geometry && !traced && !pass->observed && fits_in_a_record(pipeline, corners);
    pipeline->flat = pipeline->shape == SHAPE_POINTS && !shader->geometry
                         ? ~(shader->sprite_across | shader->sprite_down)
                         : shader->flat;
    if (corners < 3)
        pipeline->shader.face = NULL;
    find_bounds(pipeline, pass->framebuffer->width, pass->framebuffer->height);
}
