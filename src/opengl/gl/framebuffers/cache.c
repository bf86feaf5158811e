/* The core's framebuffers for the sets of images that were drawn lately, so that a steady frame
 * makes none. */
#include "gl/framebuffers/part.h"

static void forget(gl_cached_framebuffer *entry)
{
    rst_framebuffer_destroy(entry->framebuffer);
    for (int i = 0; i < POINT_COUNT; i++)
        gl_release(entry->set.slices[i].image);
    *entry = (gl_cached_framebuffer){0};
}

static void forget_idle(gl_framebuffer_part *part, bool only_windows)
{
    for (int i = 0; i < CACHED_FRAMEBUFFERS; i++) {
        gl_cached_framebuffer *entry = &part->cache[i];
        if (entry->framebuffer && entry->framebuffer != part->pass.framebuffer &&
            (entry->set.is_window || !only_windows))
            forget(entry);
    }
}

void gl_empty_cache(gl_context *c)
{
    forget_idle(c->framebuffers, false);
}

void gl_forget_window(gl_context *c)
{
    forget_idle(c->framebuffers, true);
}

/* Whether only the cache keeps it alive, as after its texture was respecified. */
static bool is_orphan(const gl_framebuffer_part *part, const gl_image *image)
{
    int holds = 0;
    for (int i = 0; i < CACHED_FRAMEBUFFERS; i++)
        for (int k = 0; part->cache[i].framebuffer && k < POINT_COUNT; k++)
            holds += part->cache[i].set.slices[k].image == image;
    return holds == image->resource.references;
}

/* Forgets all that can never be used again, and if that frees no place, the least recently used. */
static gl_cached_framebuffer *make_room(gl_framebuffer_part *part)
{
    gl_cached_framebuffer *oldest = part->cache;
    for (int i = 0; i < CACHED_FRAMEBUFFERS; i++) {
        gl_cached_framebuffer *entry = &part->cache[i];
        for (int k = 0; k < POINT_COUNT; k++)
            if (entry->set.slices[k].image && is_orphan(part, entry->set.slices[k].image))
                forget(entry);
        if (entry->last_use < oldest->last_use)
            oldest = entry;
    }
    forget(oldest);
    return oldest;
}

static rst_framebuffer *create(gl_context *c, const gl_buffer_set *set)
{
    rst_framebuffer_desc desc = {
        .width = set->targets.width,
        .height = set->targets.height,
        .samples = set->targets.samples,
        .target_count = set->targets.count,
        .depth_only = set->targets.count == 0,
        .depth = gl_core_buffer(set->slices[POINT_DEPTH], ASPECT_DEPTH),
        .stencil = gl_core_buffer(set->slices[POINT_STENCIL], ASPECT_STENCIL),
    };
    for (int i = 0; i < set->targets.count; i++)
        desc.targets[i].buffer = gl_core_buffer(set->slices[i], ASPECT_COLOR);
    rst_framebuffer *framebuffer = NULL;
    rst_error error;
    gl_check_core(c, rst_framebuffer_create(&desc, &framebuffer, &error), &error);
    return framebuffer;
}

/* An attachment that is not drawn still limits the size. */
static bool suits(const gl_cached_framebuffer *entry, const gl_buffer_set *set)
{
    const gl_targets *targets = &entry->set.targets;
    return entry->framebuffer && gl_same_slices(&entry->set, set) &&
           targets->width == set->targets.width && targets->height == set->targets.height &&
           targets->samples == set->targets.samples;
}

rst_framebuffer *gl_core_framebuffer(gl_context *c, const gl_buffer_set *set)
{
    gl_framebuffer_part *part = c->framebuffers;
    RSTI_ASSERT(!part->pass.framebuffer);
    for (int i = 0; i < CACHED_FRAMEBUFFERS; i++) {
        if (suits(&part->cache[i], set)) {
            part->cache[i].last_use = ++part->cache_clock;
            return part->cache[i].framebuffer;
        }
    }
    gl_cached_framebuffer *entry = make_room(part);
    rst_framebuffer *framebuffer = create(c, set);
    if (!framebuffer)
        return NULL;
    *entry = (gl_cached_framebuffer){framebuffer, *set, ++part->cache_clock};
    for (int i = 0; i < POINT_COUNT; i++)
        gl_retain(set->slices[i].image);
    return framebuffer;
}
