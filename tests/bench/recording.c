#include "bench/recording.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef struct known_texture {
    struct known_texture *next;
    const rst_texture *texture;
    rst_texture_desc desc;
    uint8_t pixels[];
} known_texture;

__typeof__(rst_texture_create) __real_rst_texture_create, __wrap_rst_texture_create;
__typeof__(rst_pass_begin) __real_rst_pass_begin, __wrap_rst_pass_begin;
__typeof__(rst_draw_surface) __real_rst_draw_surface, __wrap_rst_draw_surface;

/* Newest first, since an address may be used again. A loader may make them on several threads. */
static known_texture *textures;
static pthread_mutex_t textures_lock = PTHREAD_MUTEX_INITIALIZER;

static recording *current;
static int passes;

rst_status __wrap_rst_texture_create(const rst_texture_desc *desc, rst_texture **texture,
                                     rst_error *error)
{
    const rst_status status = __real_rst_texture_create(desc, texture, error);
    if (status != RST_OK || !desc->image.pixels)
        return status;
    const size_t row = 4 * (size_t)desc->image.width;
    const size_t stride = desc->image.stride ? desc->image.stride : row;
    known_texture *known = allocate(1, sizeof *known + row * (size_t)desc->image.height);
    known->texture = *texture;
    known->desc = *desc;
    known->desc.image.pixels = known->pixels;
    known->desc.image.stride = row;
    for (size_t y = 0; y < (size_t)desc->image.height; y++)
        memcpy(known->pixels + y * row, (const uint8_t *)desc->image.pixels + y * stride, row);
    pthread_mutex_lock(&textures_lock);
    known->next = textures;
    textures = known;
    pthread_mutex_unlock(&textures_lock);
    return status;
}

const rst_texture_desc *recorded_texture(const rst_texture *texture)
{
    for (const known_texture *known = textures; known; known = known->next)
        if (known->texture == texture)
            return &known->desc;
    die("the peer does not know a texture's pixels");
}

rst_status __wrap_rst_pass_begin(rst_context *context, const rst_pass_desc *desc, rst_error *error)
{
    if (current) {
        current->background = desc->clear_color;
        passes++;
    }
    return __real_rst_pass_begin(context, desc, error);
}

rst_status __wrap_rst_draw_surface(rst_context *context, const rst_surface_desc *desc,
                                   rst_error *error)
{
    static const rst_state by_default;
    if (current) {
        const bool full = (current->count & (current->count - 1)) == 0;
        if (full)
            current->draws =
                reallocarray(current->draws, 2 * current->count + 1, sizeof(recorded_draw));
        if (!current->draws)
            die("out of memory");
        current->draws[current->count++] =
            (recorded_draw){.mesh = *desc->mesh,
                            .model = desc->model ? *desc->model : rst_mat4_identity(),
                            .material = desc->material ? *desc->material : rst_material_default(),
                            .state = desc->state ? *desc->state : by_default,
                            .view = *desc->view};
    }
    return __real_rst_draw_surface(context, desc, error);
}

recording record_frame(subject *s)
{
    const rst_scene_info *info = rst_scene_describe(s->scene);
    recording made = {info->width, info->height, info->samples};
    current = &made;
    passes = 0;
    subject_draw(s);
    current = NULL;
    if (passes != 1 || !s->frame.opaque)
        die("the peer draws neither shadows nor a transparent background");
    return made;
}
