/* Keeps the list of a door's objects, and each thread's current ones. */
#include "doors/objects.h"

#include <stdlib.h>

static door_object *objects;
static _Thread_local door_binding current;

door_binding door_current(void)
{
    return current;
}

door_object *door_next(const door_object *object)
{
    door_object *next = object ? object->next : objects;
    while (next && !next->has_handle)
        next = next->next;
    return next;
}

door_object *door_find(const void *handle, door_kind kinds, const void *display)
{
    for (door_object *object = door_next(NULL); object; object = door_next(object))
        if (object == handle && object->kind & kinds && (!display || object->display == display))
            return object;
    return NULL;
}

door_object *door_create(door_kind kind, const void *display)
{
    door_object *object = malloc(sizeof *object);
    if (!object)
        return NULL;
    *object = (door_object){.next = objects, .kind = kind, .display = display, .has_handle = true};
    objects = object;
    return object;
}

static void free_if_unused(door_object *object)
{
    if (object->has_handle || object->uses)
        return;
    door_object **link = &objects;
    while (*link != object)
        link = &(*link)->next;
    *link = object->next;
    if (object->gl)
        gl_context_destroy(object->gl);
    if (object->drawable)
        gl_drawable_destroy(object->drawable);
    x11_target_destroy(object->target);
    free(object);
}

void door_destroy(door_object *object)
{
    object->has_handle = false;
    free_if_unused(object);
}

void door_destroy_all(const void *display, door_kind kinds)
{
    for (door_object *object = door_next(NULL), *next; object; object = next) {
        next = door_next(object);
        if (object->display == display && object->kind & kinds)
            door_destroy(object);
    }
}

void door_disconnect(const void *display)
{
    for (door_object *object = objects; object; object = object->next)
        if (object->display == display && object->target)
            x11_target_disconnect(object->target);
}

door_object *door_create_context(const void *display, door_config config, door_object *share)
{
    door_object *context = door_create(KIND_CONTEXT, display);
    if (!context)
        return NULL;
    context->config = config;
    context->gl = gl_context_create(share ? share->gl : NULL);
    if (context->gl)
        return context;
    door_destroy(context);
    return NULL;
}

door_object *door_create_on_target(door_kind kind, const void *display, Display *x, Drawable native)
{
    x11_target *target = x11_target_create(x, native, kind == KIND_WINDOW);
    door_object *surface = target ? door_create(kind, display) : NULL;
    if (!surface) {
        x11_target_destroy(target);
        return NULL;
    }
    surface->target = target;
    surface->id = surface->native = native;
    return surface;
}

static int limit_size(int size)
{
    return size < RST_MAX_SIZE ? size : RST_MAX_SIZE;
}

static void measure(void *user, int *width, int *height)
{
    const door_object *surface = user;
    x11_target_measure(surface->target, width, height);
    *width = limit_size(*width);
    *height = limit_size(*height);
}

static void present(void *user, const rst_image *picture, bool is_swap)
{
    (void)is_swap;
    const door_object *surface = user;
    x11_target_show(surface->target, picture, surface->config.alpha_bits > 0);
}

static bool create_drawable(door_object *surface, door_config config, int width, int height)
{
    surface->config = config;
    surface->drawable = gl_drawable_create(&(gl_drawable_desc){
        .width = width,
        .height = height,
        .samples = config.samples ? config.samples : 1,
        .has_alpha = config.alpha_bits > 0,
        .has_depth = config.depth_bits > 0,
        .has_stencil = config.stencil_bits > 0,
        /* Nothing swaps a pixmap, so it is drawn in front. */
        .double_buffered = config.double_buffered && surface->kind != KIND_PIXMAP,
        .bgra = surface->target != NULL,
        .measure = surface->kind == KIND_WINDOW ? measure : NULL,
        .present = surface->target ? present : NULL,
        .user = surface,
    });
    return surface->drawable != NULL;
}

bool door_configure(door_object *surface, door_config config)
{
    int width;
    int height;
    measure(surface, &width, &height);
    return create_drawable(surface, config, width, height);
}

door_object *door_create_pbuffer(const void *display, door_config config, int width, int height,
                                 bool largest)
{
    if (!largest && (width > RST_MAX_SIZE || height > RST_MAX_SIZE))
        return NULL;
    door_object *surface = door_create(KIND_PBUFFER, display);
    if (!surface)
        return NULL;
    surface->largest = largest;
    if (create_drawable(surface, config, limit_size(width), limit_size(height)))
        return surface;
    door_destroy(surface);
    return NULL;
}

bool door_surface_size(const door_object *surface, int *width, int *height)
{
    if (surface->target)
        return x11_target_measure(surface->target, width, height);
    const rst_rect rect = gl_drawable_rect(surface->drawable);
    *width = rect.width;
    *height = rect.height;
    return true;
}

bool door_is_current_elsewhere(const door_object *object)
{
    return object && object->uses && object != current.context && object != current.draw &&
           object != current.read;
}

static void use(door_object *object)
{
    if (object)
        object->uses++;
}

static void stop_using(door_object *object)
{
    if (!object)
        return;
    object->uses--;
    free_if_unused(object);
}

/* A context that stayed current on a thread that has ended could never be used or freed. */
static void thread_ending(void)
{
    door_lock();
    door_make_current((door_binding){0});
    door_unlock();
}

void door_make_current(door_binding binding)
{
    const door_binding old = current;
    use(binding.context);
    use(binding.draw);
    use(binding.read);
    if (old.context)
        old.context->has_surface = false;
    if (binding.context)
        binding.context->has_surface = binding.draw != NULL;
    current = binding;
    door_unlock();
    if (binding.context)
        door_at_thread_exit(thread_ending);
    gl_make_current(binding.context ? binding.context->gl : NULL,
                    binding.draw ? binding.draw->drawable : NULL,
                    binding.read ? binding.read->drawable : NULL);
    door_lock();
    stop_using(old.context);
    stop_using(old.draw);
    stop_using(old.read);
}

/* Pictures that are put to an X server do not wait for its vertical retrace. A program that asks
 * for a swap interval gets the pace of a 60 Hz screen from the clock instead. */
void door_swap(door_object *surface)
{
    const int64_t frame_period = 1000000000 / 60;
    const int interval = surface->kind == KIND_WINDOW ? surface->swap_interval : 0;
    int64_t last_swap = surface->last_swap;
    if (!surface->drawable)
        return;
    use(surface);
    door_unlock();
    gl_swap_buffers(surface->drawable);
    if (interval)
        door_keep_pace(&last_swap, interval * frame_period);
    door_lock();
    surface->last_swap = last_swap;
    stop_using(surface);
}

void door_set_swap_interval(door_object *surface, unsigned interval)
{
    surface->swap_interval = interval < MAX_SWAP_INTERVAL ? (int)interval : MAX_SWAP_INTERVAL;
}
