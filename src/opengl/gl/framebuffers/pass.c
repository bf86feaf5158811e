/* The open pass: what it draws to, what it keeps alive, and when it ends. */
#include "gl/framebuffers/part.h"

enum {
    /* A pass that holds more than either of these ends before its next draw. The core bounds its
     * own queue. */
    LARGE_PASS_BYTES = 64 << 20,
    LARGE_PASS_RESOURCES = 1 << 16,
    /* One draw may need any amount. Memory beyond this is not kept for the next pass. */
    KEPT_BYTES = 256 << 20,
};

static bool is_large(const gl_pass *pass)
{
    return pass->allocated > LARGE_PASS_BYTES || pass->charged > LARGE_PASS_BYTES ||
           pass->resources.count > LARGE_PASS_RESOURCES;
}

static bool same_targets(const gl_targets *a, const gl_targets *b)
{
    bool same = a->width == b->width && a->height == b->height && a->samples == b->samples &&
                a->count == b->count && a->has_depth == b->has_depth &&
                a->has_stencil == b->has_stencil && a->float_depth == b->float_depth;
    for (int i = 0; same && i < a->count; i++)
        same = a->outputs[i] == b->outputs[i] && a->formats[i] == b->formats[i];
    return same;
}

bool gl_pass_draws_to(const gl_context *c, const gl_buffer_set *set)
{
    const gl_pass *pass = &c->framebuffers->pass;
    return pass->framebuffer && gl_same_slices(&pass->set, set) &&
           same_targets(&pass->set.targets, &set->targets);
}

static bool open_pass(gl_context *c, const gl_buffer_set *set)
{
    gl_pass *pass = &c->framebuffers->pass;
    rst_context *core = gl_core(c);
    rst_framebuffer *framebuffer = core ? gl_core_framebuffer(c, set) : NULL;
    if (!framebuffer)
        return false;
    for (int i = 0; i < POINT_COUNT; i++)
        if (set->slices[i].image)
            gl_finish_with(c, set->slices[i].image);
    const rst_pass_desc desc = {
        .framebuffer = framebuffer, .keep_color = true, .keep_depth = true, .keep_stencil = true};
    rst_error error;
    if (!gl_check_core(c, rst_pass_begin(core, &desc, &error), &error))
        return false;
    if (!same_targets(&pass->set.targets, &set->targets))
        c->changed |= CHANGED_STATE;
    pass->framebuffer = framebuffer;
    pass->set = *set;
    pass->number++;
    for (int i = 0; i < POINT_COUNT; i++) {
        gl_image *image = set->slices[i].image;
        if (image && !gl_use(c, image)) {
            gl_end_pass(c);
            return false;
        }
        if (image)
            image->version++;
    }
    return true;
}

const gl_targets *gl_begin_pass(gl_context *c)
{
    gl_pass *pass = &c->framebuffers->pass;
    gl_buffer_set set;
    if (!gl_claim_buffers(c, false, &set))
        return NULL;
    if (!gl_pass_draws_to(c, &set) || is_large(pass)) {
        gl_end_pass(c);
        if (!open_pass(c, &set))
            return NULL;
    }
    return &pass->set.targets;
}

static size_t size_of_pages(const struct arena *arena)
{
    size_t size = 0;
    for (const struct arena_page *page = arena->first; page; page = page->next)
        size += page->size;
    return size;
}

void gl_end_pass(gl_context *c)
{
    gl_pass *pass = &c->framebuffers->pass;
    if (!pass->framebuffer)
        return;
    rst_error error;
    gl_check_core(c, rst_pass_end(c->core, &error), &error);
    pass->framebuffer = NULL;
    gl_resource **resources = pass->resources.items;
    for (size_t i = 0; i < pass->resources.count; i++) {
        resources[i]->queued_uses--;
        gl_release(resources[i]);
    }
    pass->resources.count = pass->allocated = pass->charged = 0;
    rsti_arena_reset(&pass->memory);
    if (size_of_pages(&pass->memory) > KEPT_BYTES)
        rsti_arena_release(&pass->memory);
}

uint64_t gl_pass_number(const gl_context *c)
{
    return c->framebuffers->pass.number;
}

void *gl_pass_allocate(gl_context *c, size_t size)
{
    gl_pass *pass = &c->framebuffers->pass;
    RSTI_ASSERT(pass->framebuffer);
    void *memory = size <= SIZE_MAX / 4 ? rsti_arena_allocate(&pass->memory, size) : NULL;
    if (memory)
        pass->allocated += round_size_up(size, CACHE_LINE);
    else
        gl_out_of_memory(c);
    return memory;
}

/* NULL unless it is open. A context that is being made or destroyed may lack the part. */
static gl_pass *pass_of(const gl_context *c)
{
    return c->framebuffers && c->framebuffers->pass.framebuffer ? &c->framebuffers->pass : NULL;
}

/* Looks through no more than the last `reach` of the pass's resources. */
static bool is_listed(const gl_pass *pass, const gl_resource *resource, size_t reach)
{
    gl_resource *const *resources = pass->resources.items;
    for (size_t i = pass->resources.count; i > 0 && reach > 0; i--, reach--)
        if (resources[i - 1] == resource)
            return true;
    return false;
}

static bool has_only_pass(const gl_context *c)
{
    for (const gl_context *other = c->shared->contexts; other; other = other->next_sharing)
        if (other != c && pass_of(other))
            return false;
    return true;
}

bool gl_use(gl_context *c, void *resource)
{
    enum { RECENT = 16 };
    gl_pass *pass = &c->framebuffers->pass;
    gl_resource *used = resource;
    RSTI_ASSERT(pass->framebuffer);
    /* Listing it twice would do no harm, so a long search is not worth its time. */
    if (used->queued_uses > 0 && (has_only_pass(c) || is_listed(pass, used, RECENT)))
        return true;
    gl_resource **place = array_extend(&pass->resources, 1, sizeof(gl_resource *));
    if (!place)
        return gl_out_of_memory(c);
    *place = gl_retain(used);
    used->queued_uses++;
    return true;
}

bool gl_pass_uses(const gl_context *c, const void *resource)
{
    const gl_resource *used = resource;
    return used->queued_uses > 0 && pass_of(c) &&
           (has_only_pass(c) || is_listed(pass_of(c), used, SIZE_MAX));
}

void gl_charge_passes(gl_context *c, size_t size)
{
    for (const gl_context *other = c->shared->contexts; other; other = other->next_sharing) {
        gl_pass *pass = pass_of(other);
        if (pass)
            pass->charged += size < SIZE_MAX - pass->charged ? size : SIZE_MAX - pass->charged;
    }
}

void gl_finish_with(gl_context *c, void *resource)
{
    const gl_resource *used = resource;
    if (!used || used->queued_uses == 0)
        return;
    gl_retain(resource);
    for (gl_context *other = c->shared->contexts; other; other = other->next_sharing)
        if (pass_of(other) && is_listed(pass_of(other), used, SIZE_MAX))
            gl_end_pass(other);
    RSTI_ASSERT(used->queued_uses == 0);
    gl_release(resource);
}

static void pass_position_on(rst_vertex_batch *batch)
{
    memcpy(batch->position, batch->attribute[0], sizeof batch->position);
}

void gl_cover_rect(gl_context *c, rst_rect rect, void (*fragment)(rst_fragment_batch *batch),
                   rst_state state, const void *uniforms, size_t uniform_size)
{
    static const float corners[4][2] = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
    static const rst_mesh mesh = {
        .mode = RST_MODE_TRIANGLE_STRIP, .vertex_count = 4, .attributes = {{corners, 2}}};
    const gl_pass *pass = &c->framebuffers->pass;
    RSTI_ASSERT(pass->framebuffer && !gl_is_empty(rect));
    state.viewport = rect;
    state.viewport.y = pass->set.targets.height - rect.y - rect.height;
    const rst_draw_desc draw = {
        .mesh = &mesh,
        .shader = &(rst_shader){.vertex = pass_position_on, .fragment = fragment},
        .state = &state,
        .uniforms = uniforms,
        .uniform_size = uniform_size,
    };
    rst_error error;
    gl_check_core(c, rst_draw(c->core, &draw, &error), &error);
}
