/* The life of a pass: it is opened, draws are queued, and the work is done when it ends. */
#include "pipeline/context.h"

#include "pipeline/kernels.h"
#include "pipeline/layers.h"
#include "platform/error.h"
#include "platform/float_mode.h"
#include "texture/texture.h"

/* The bins hold this many budgets. A round aims at one, or at two to keep a large mesh whole. The
 * third is for when the plan's estimates are too low. */
enum { BINS_PER_BUDGET = 3 };

static rst_status check_pass(const rst_context *context, const rst_pass_desc *desc,
                             rst_error *error)
{
    if (!context || !desc || !desc->framebuffer)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a pass needs a context and a framebuffer");
    if (context->pass_is_open)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a pass is already open");
    if (desc->clear_depth && !(*desc->clear_depth >= 0 && *desc->clear_depth <= 1))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "clear_depth is outside 0 to 1");
    const rst_trace *trace = desc->trace;
    const struct box picture = whole_picture(desc->framebuffer);
    if (trace && (!trace->report || !box_holds(picture, trace->x, trace->y))) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a trace needs a report function and a pixel within %dx%d",
                         picture.right + 1, picture.bottom + 1);
    }
    return desc->depth_texture
               ? rsti_check_depth_texture(desc->depth_texture, desc->framebuffer, error)
               : RST_OK;
}

/* A buffer that the framebuffer fills only notes the value, and each tile gets it when drawn. */
static rst_status clear(rst_framebuffer *framebuffer, const rst_pass_desc *desc, rst_error *error)
{
    const rst_clear_desc values = {
        .rect = &(rst_rect){0, 0, framebuffer->width, framebuffer->height},
        .color = desc->clear_color,
        .depth = desc->clear_depth ? *desc->clear_depth : 1.0F,
        .stencil = desc->clear_stencil,
    };
    const bool kept[] = {[RST_BUFFER_COLOR] = desc->keep_color,
                         [RST_BUFFER_DEPTH] = desc->keep_depth,
                         [RST_BUFFER_STENCIL] = desc->keep_stencil};
    rst_status status = RST_OK;
    for (int i = 0; status == RST_OK && i < BUFFER_COUNT; i++) {
        rst_buffer *buffer = framebuffer->buffers[i];
        if (buffer && !kept[buffer->kind])
            status = rst_buffer_clear(buffer, &values, error);
    }
    return status;
}

/* Tiles write no pixel beyond the framebuffer. So where its sides cut through the tiles of a larger
 * picture, those must be given their clear value beforehand. */
static void realize_cut_tiles(const rst_framebuffer *framebuffer)
{
    const struct box all = whole_picture(framebuffer);
    for (int i = 0; i < framebuffer->target_count; i++) {
        rst_buffer *buffer = framebuffer->buffers[i];
        if (!fills_buffer(framebuffer, buffer)) {
            (void)rsti_buffer_realize(buffer, (struct box){all.right, 0, all.right, all.bottom});
            (void)rsti_buffer_realize(buffer, (struct box){0, all.bottom, all.right, all.bottom});
        }
    }
}

/* A transient pass forgets whole tiles, which it may not do to those of a larger buffer. */
static bool may_be_transient(const rst_framebuffer *framebuffer)
{
    for (int i = 0; i < BUFFER_COUNT; i++)
        if (framebuffer->buffers[i] && !fills_buffer(framebuffer, framebuffer->buffers[i]))
            return false;
    return true;
}

static bool reserve_planar_scratch(rst_context *context, const rst_framebuffer *framebuffer)
{
    bool needed = false;
    for (int i = 0; i < framebuffer->target_count; i++)
        needed |= framebuffer->buffers[i]->planes > 1;
    for (int i = 0; needed && i < context->stats.threads; i++) {
        struct tile *tile = &context->workers[i]->tile;
        if (!tile->planar_scratch)
            tile->planar_scratch = rsti_allocate_aligned(sizeof *tile->planar_scratch);
        if (!tile->planar_scratch)
            return false;
    }
    return true;
}

static rst_status begin(rst_context *context, const rst_pass_desc *desc, rst_error *error)
{
    rst_status status = check_pass(context, desc, error);
    if (status != RST_OK)
        return status;
    rst_framebuffer *framebuffer = desc->framebuffer;
    if (!rsti_bins_reserve(&context->bins, (size_t)(BINS_PER_BUDGET * context->full_budget),
                           context->stats.threads, framebuffer) ||
        !reserve_planar_scratch(context, framebuffer))
        return rsti_out_of_memory(error);
    status = clear(framebuffer, desc, error);
    if (status != RST_OK)
        return status;
    realize_cut_tiles(framebuffer);
    if (desc->depth_texture)
        rsti_texture_rasterize_sketches(desc->depth_texture);
    context->pass = (struct pass){
        .framebuffer = framebuffer,
        .kernels = kernels_for(context->stats.isa),
        .isa = context->stats.isa,
        .trace = desc->trace ? *desc->trace : (rst_trace){0},
        .observed = desc->observer != NULL,
        .observer = desc->observer ? *desc->observer : rst_mat4_identity(),
        .transient = desc->transient && may_be_transient(framebuffer),
        .opaque = desc->opaque,
        .depth_texture = desc->depth_texture,
        .buffers = (1U << framebuffer->target_count) - 1,
        .bins = &context->bins,
    };
    context->stats = (rst_stats){.threads = context->stats.threads, .isa = context->stats.isa};
    context->failure.status = RST_OK;
    context->pass_is_open = true;
    return RST_OK;
}

rst_status rst_pass_begin(rst_context *context, const rst_pass_desc *desc, rst_error *error)
{
    const float_mode callers = float_mode_enter();
    const rst_status status = begin(context, desc, error);
    float_mode_restore(callers);
    return status;
}

/* Each thread's layers take megabytes, but pages that are never touched cost no memory. */
static bool reserve_layers(rst_context *context)
{
    for (int i = 0; i < context->stats.threads; i++) {
        struct tile *tile = &context->workers[i]->tile;
        if (!tile->sorted)
            tile->sorted = malloc(sizeof *tile->sorted);
        if (!tile->sorted)
            return false;
    }
    return true;
}

/* Beside a colour target that it does blend, a draw may well write data as it is. */
static bool blends_only_data(const struct pipeline *pipeline, const rst_framebuffer *framebuffer)
{
    for (int i = 0; pipeline->blends && i < framebuffer->target_count; i++)
        if ((pipeline->targets >> i & 1) && !target_is_data(framebuffer, i))
            return false;
    return pipeline->blends && pipeline->targets != 0;
}

static rst_status enqueue(rst_context *context, const rst_draw_desc *desc, rst_error *error)
{
    RSTI_ASSERT(context->pass_is_open && context->failure.status == RST_OK);
    rst_status status = rsti_draw_check(desc, error);
    if (status == RST_OK && queue_is_full(&context->queue, desc))
        status = rsti_draw_in_rounds(context, false, error);
    if (status != RST_OK)
        return status;
    const struct draw *draw = rsti_queue_add(&context->queue, desc, &context->pass);
    if (!draw || (draw_is_sorted(draw) && !reserve_layers(context)))
        return rsti_out_of_memory(error);
    if (draw_is_sorted(draw) && target_is_float_color(context->pass.framebuffer, 0)) {
        return rsti_fail(error, RST_ERROR_UNSUPPORTED,
                         "draw with tag %u: a sorted draw cannot go into a target of float colour",
                         desc->tag);
    }
    if (context->warn && blends_only_data(draw->pipeline, context->pass.framebuffer))
        rsti_warn_once(context, MISTAKE_BLENDED_DATA, desc->tag);
    context->stats.draws++;
    context->stats.primitives += (uint64_t)draw->primitive_count * draw->instance_count;
    context->pass.counts_samples |= desc->samples_passed != NULL;
    context->pass.buffers |= draw->pipeline->uses_depth ? 1U << BUFFER_DEPTH : 0;
    context->pass.buffers |= draw->pipeline->stencils ? 1U << BUFFER_STENCIL : 0;
    return RST_OK;
}

static rst_status report(const rst_error *failure, rst_error *error)
{
    if (failure->status != RST_OK && error)
        *error = *failure;
    return failure->status;
}

void rst_pass_fail(rst_context *context, const rst_error *cause)
{
    if (context && cause && context->pass_is_open && context->failure.status == RST_OK)
        context->failure = *cause;
}

rst_status rsti_refuse_draw(rst_context *context, const rst_error *cause, rst_error *error)
{
    RSTI_ASSERT(cause->status != RST_OK);
    rst_pass_fail(context, cause);
    return report(cause, error);
}

rst_status rst_draw(rst_context *context, const rst_draw_desc *desc, rst_error *error)
{
    if (!context || !context->pass_is_open)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a draw needs an open pass");
    if (context->failure.status == RST_OK) {
        const float_mode callers = float_mode_enter();
        (void)enqueue(context, desc, &context->failure);
        float_mode_restore(callers);
    }
    return report(&context->failure, error);
}

static rst_status update_textures(const rst_framebuffer *framebuffer, rst_error *error)
{
    rst_status status = RST_OK;
    for (int i = 0; status == RST_OK && i < framebuffer->target_count; i++) {
        if (framebuffer->textures[i]) {
            const rst_image picture = rst_framebuffer_image(framebuffer, i);
            status = rst_texture_write(framebuffer->textures[i], framebuffer->places[i], &picture,
                                       error);
        }
    }
    return status;
}

rst_status rst_pass_end(rst_context *context, rst_error *error)
{
    if (!context || !context->pass_is_open)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "there is no open pass to end");
    if (context->failure.status == RST_OK) {
        const float_mode callers = float_mode_enter();
        if (rsti_draw_in_rounds(context, true, &context->failure) == RST_OK)
            (void)update_textures(context->pass.framebuffer, &context->failure);
        if (context->pass.depth_texture)
            rsti_texture_complete(context->pass.depth_texture, 1);
        float_mode_restore(callers);
    }
    rsti_queue_empty(&context->queue);
    context->pass_is_open = false;
    return report(&context->failure, error);
}
