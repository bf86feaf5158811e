/* Making and ending a context: its instruction set, its threads and their memory. */
#include "pipeline/context.h"

#include "platform/cpu.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <stdlib.h>

enum { MIN_BUDGET = 32 * 1024 * 1024, BUDGET_PER_THREAD = 4 * 1024 * 1024 };

#define TEXT(number) #number
#define VERSION_TEXT(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *rst_version(void)
{
    return VERSION_TEXT(RST_VERSION_MAJOR, RST_VERSION_MINOR, RST_VERSION_PATCH);
}

static rst_isa fastest_isa(void)
{
    if (rst_isa_available(RST_ISA_AVX512))
        return RST_ISA_AVX512;
    return rst_isa_available(RST_ISA_AVX2) ? RST_ISA_AVX2 : RST_ISA_PORTABLE;
}

static rst_status check_desc(rst_context_desc desc, rst_error *error)
{
    if (desc.threads < 0 || desc.threads > RST_MAX_THREADS) {
        return rsti_fail(error, desc.threads < 0 ? RST_ERROR_ARGUMENT : RST_ERROR_LIMIT,
                         "a context has 1 to %d threads, not %d", RST_MAX_THREADS, desc.threads);
    }
    if (!rst_isa_name(desc.isa))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the instruction set is unknown");
    if (!rst_isa_available(desc.isa)) {
        return rsti_fail(error, RST_ERROR_UNSUPPORTED, "this CPU cannot run %s",
                         rst_isa_name(desc.isa));
    }
    return RST_OK;
}

/* Most of a worker is scratch space, which costs nothing until it is used. */
static struct worker *create_worker(void)
{
    struct worker *made = rsti_allocate_aligned(sizeof *made);
    if (made) {
        memset(&made->geometry, 0, sizeof made->geometry);
        memset(&made->tile, 0, offsetof(struct tile, scratch));
    }
    return made;
}

static rst_status equip(rst_context *context, rst_error *error)
{
    for (int i = 0; i < context->stats.threads; i++) {
        context->workers[i] = create_worker();
        if (!context->workers[i])
            return rsti_out_of_memory(error);
    }
    if (!rsti_plan_reserve(&context->plan, MAX_PIECES))
        return rsti_out_of_memory(error);
    return rsti_pool_create(context->stats.threads, &context->pool, error);
}

rst_status rst_context_create(const rst_context_desc *desc, rst_context **context, rst_error *error)
{
    if (!context)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the place for the context is NULL");
    *context = NULL;
    const rst_context_desc given = desc ? *desc : (rst_context_desc){0};
    rst_status status = check_desc(given, error);
    if (status != RST_OK)
        return status;
    rst_context *made = calloc(1, sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    const int threads = given.threads ? given.threads : min_int(rsti_cpu_count(), RST_MAX_THREADS);
    made->warn = given.warn;
    made->user = given.user;
    made->stats.threads = threads;
    made->stats.isa = given.isa == RST_ISA_AUTO ? fastest_isa() : given.isa;
    made->full_budget =
        (uint64_t)min_int(max_int(threads * BUDGET_PER_THREAD, MIN_BUDGET), MAX_BUDGET);
    made->budget = made->full_budget;
    status = equip(made, error);
    if (status != RST_OK) {
        rst_context_destroy(made);
        return status;
    }
    *context = made;
    return RST_OK;
}

void rst_context_destroy(rst_context *context)
{
    if (!context)
        return;
    rsti_pool_destroy(context->pool);
    for (int i = 0; i < context->stats.threads && context->workers[i]; i++) {
        free(context->workers[i]->tile.sorted);
        rsti_free_aligned(context->workers[i]->tile.planar_scratch);
        rsti_free_aligned(context->workers[i]);
    }
    rsti_queue_release(&context->queue);
    rsti_bins_release(&context->bins);
    rsti_plan_release(&context->plan);
    free(context);
}

rst_stats rst_context_stats(const rst_context *context)
{
    return context ? context->stats : (rst_stats){0};
}

void rst_parallel_for(rst_context *context, int count,
                      void (*task)(void *user, int index, int thread), void *user)
{
    const float_mode callers = float_mode_enter();
    if (context)
        rsti_pool_run(context->pool, count, task, user);
    for (int i = 0; !context && i < count; i++)
        task(user, i, 0);
    float_mode_restore(callers);
}

void rsti_warn_once(rst_context *context, enum mistake kind, uint32_t tag)
{
    static const char *const causes[] = {
        [MISTAKE_ZERO_MATRIX] = "its model, view or projection matrix is all zeros",
        [MISTAKE_NO_UVS] = "it has a texture but no texture coordinates, so it gets a single texel",
        [MISTAKE_BLENDED_DATA] =
            "it asks for blending, but FLOAT32 and UINT32 targets are never blended",
    };
    if (!context->warn || (context->mistakes_reported >> kind & 1))
        return;
    context->mistakes_reported |= 1U << kind;
    rst_error warning;
    (void)rsti_fail(&warning, RST_OK, "draw with tag %u: %s", tag, causes[kind]);
    context->warn(warning.message, context->user);
}
