/* Putting a framebuffer together from the caller's buffers and its own. */
#include "pipeline/framebuffer.h"

#include "texture/texture.h"

#include <stdlib.h>

static int count_targets(const rst_framebuffer_desc *desc)
{
    return desc->depth_only ? 0 : max_int(desc->target_count, 1);
}

static rst_format format_of(const rst_target_desc *target)
{
    if (target->buffer)
        return target->buffer->image.format;
    return target->texture ? target->texture->format : target->format;
}

static rst_status check_buffer(const rst_framebuffer_desc *desc, const rst_buffer *buffer,
                               rst_buffer_kind kind, rst_error *error)
{
    static const char *const names[] = {"colour", "depth", "stencil"};
    if (!buffer)
        return RST_OK;
    if (buffer->kind != kind) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a %s buffer is given for a framebuffer's %s",
                         names[buffer->kind], names[kind]);
    }
    const int samples = max_int(desc->samples, 1);
    if (buffer->samples != samples) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a %s buffer's samples are %d, and its framebuffer's %d", names[kind],
                         buffer->samples, samples);
    }
    if (buffer->image.width < desc->width || buffer->image.height < desc->height) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a %s buffer of %dx%d is too small for a framebuffer of %dx%d",
                         names[kind], buffer->image.width, buffer->image.height, desc->width,
                         desc->height);
    }
    return RST_OK;
}

static rst_status check_texture(const rst_framebuffer_desc *desc, const rst_target_desc *target,
                                rst_error *error)
{
    const rst_texture *texture = target->texture;
    if (!int_below(target->level, texture->level_count) ||
        !int_below(target->layer, texture_layers(texture, target->level))) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a target's texture has no level %d with a face or slice %d",
                         target->level, target->layer);
    }
    const struct level level = texture_level(texture, target->level);
    if (level.width != desc->width || level.height != desc->height) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a texture's level of %dx%d cannot be a target of %dx%d", level.width,
                         level.height, desc->width, desc->height);
    }
    if (format_of(target) != texture->format)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a target's buffer and texture differ in format");
    return RST_OK;
}

static rst_status check_target(const rst_framebuffer_desc *desc, int index, rst_error *error)
{
    const rst_target_desc *target = &desc->targets[index];
    for (int i = 0; target->buffer && i < index; i++) {
        if (desc->targets[i].buffer == target->buffer)
            return rsti_fail(error, RST_ERROR_ARGUMENT, "targets %d and %d are one buffer", i,
                             index);
    }
    const bool given_stride = target->pixels && !target->buffer;
    const rst_image shape = {desc->width, desc->height, format_of(target),
                             .stride = given_stride ? target->stride : 0};
    rst_status status = rsti_check_target(&shape, "framebuffer", error);
    if (status == RST_OK)
        status = check_buffer(desc, target->buffer, RST_BUFFER_COLOR, error);
    return status == RST_OK && target->texture ? check_texture(desc, target, error) : status;
}

static rst_status check_desc(const rst_framebuffer_desc *desc, rst_error *error)
{
    if (desc->samples != 0 && desc->samples != 1 && desc->samples != MAX_SAMPLES) {
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a framebuffer has 1 or 4 samples, not %d",
                         desc->samples);
    }
    if (desc->target_count < 0 || desc->target_count > RST_MAX_TARGETS) {
        return rsti_fail(error, desc->target_count < 0 ? RST_ERROR_ARGUMENT : RST_ERROR_LIMIT,
                         "a framebuffer has 1 to %d targets, not %d", RST_MAX_TARGETS,
                         desc->target_count);
    }
    if (desc->depth_only && desc->target_count > 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a depth-only framebuffer has no targets");
    rst_status status =
        image_check_shape(&(rst_image){desc->width, desc->height}, "framebuffer", error);
    for (int i = 0; status == RST_OK && i < count_targets(desc); i++)
        status = check_target(desc, i, error);
    if (status == RST_OK)
        status = check_buffer(desc, desc->depth, RST_BUFFER_DEPTH, error);
    return status == RST_OK ? check_buffer(desc, desc->stencil, RST_BUFFER_STENCIL, error) : status;
}

/* Takes the caller's buffer, or else makes one of this kind and format. */
static rst_status attach(rst_framebuffer *framebuffer, int index, rst_buffer *given,
                         rst_buffer_desc own, rst_error *error)
{
    framebuffer->buffers[index] = given;
    if (given)
        return RST_OK;
    own.width = framebuffer->width;
    own.height = framebuffer->height;
    own.samples = framebuffer->samples;
    framebuffer->owned |= 1U << index;
    return rst_buffer_create(&own, &framebuffer->buffers[index], error);
}

static rst_status attach_all(rst_framebuffer *made, const rst_framebuffer_desc *desc,
                             rst_error *error)
{
    rst_status status =
        attach(made, BUFFER_DEPTH, desc->depth, (rst_buffer_desc){.kind = RST_BUFFER_DEPTH}, error);
    if (status == RST_OK) {
        status = attach(made, BUFFER_STENCIL, desc->stencil,
                        (rst_buffer_desc){.kind = RST_BUFFER_STENCIL}, error);
    }
    for (int i = 0; status == RST_OK && i < made->target_count; i++) {
        const rst_target_desc *target = &desc->targets[i];
        const rst_buffer_desc own = {
            .format = format_of(target), .pixels = target->pixels, .stride = target->stride};
        made->textures[i] = target->texture;
        made->places[i] = (rst_texture_place){target->level, target->layer};
        status = attach(made, i, target->buffer, own, error);
    }
    return status;
}

rst_status rst_framebuffer_create(const rst_framebuffer_desc *desc, rst_framebuffer **framebuffer,
                                  rst_error *error)
{
    if (framebuffer)
        *framebuffer = NULL;
    if (!desc || !framebuffer)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a framebuffer's description or place is NULL");
    rst_status status = check_desc(desc, error);
    if (status != RST_OK)
        return status;
    rst_framebuffer *made = calloc(1, sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    made->width = desc->width;
    made->height = desc->height;
    made->samples = max_int(desc->samples, 1);
    made->target_count = count_targets(desc);
    made->tiles_across = tiles_along(desc->width);
    made->tile_count = made->tiles_across * tiles_along(desc->height);
    status = attach_all(made, desc, error);
    if (status == RST_OK)
        *framebuffer = made;
    else
        rst_framebuffer_destroy(made);
    return status;
}

void rst_framebuffer_destroy(rst_framebuffer *framebuffer)
{
    if (!framebuffer)
        return;
    for (int i = 0; i < BUFFER_COUNT; i++)
        if (framebuffer->owned >> i & 1)
            rst_buffer_destroy(framebuffer->buffers[i]);
    free(framebuffer);
}

bool rsti_framebuffer_reserve(rst_framebuffer *framebuffer, unsigned buffers)
{
    RSTI_ASSERT(buffers < 1U << BUFFER_COUNT);
    for (int i = 0; i < BUFFER_COUNT; i++)
        if ((buffers >> i & 1) && !rsti_buffer_reserve(framebuffer->buffers[i]))
            return false;
    return true;
}

rst_buffer *rst_framebuffer_buffer(rst_framebuffer *framebuffer, rst_buffer_kind kind, int target)
{
    if (!framebuffer || !is_known_enum(kind, RST_BUFFER_STENCIL))
        return NULL;
    if (kind == RST_BUFFER_COLOR)
        return int_below(target, framebuffer->target_count) ? framebuffer->buffers[target] : NULL;
    return framebuffer->buffers[kind == RST_BUFFER_DEPTH ? BUFFER_DEPTH : BUFFER_STENCIL];
}

rst_image rst_framebuffer_image(const rst_framebuffer *framebuffer, int target)
{
    if (!framebuffer || !int_below(target, framebuffer->target_count))
        return (rst_image){0};
    rst_buffer *buffer = framebuffer->buffers[target];
    (void)rsti_buffer_realize(buffer, whole_picture(framebuffer));
    rst_image image = buffer->image;
    image.width = framebuffer->width;
    image.height = framebuffer->height;
    return image;
}

static void read_all(const rst_framebuffer *framebuffer, int index, void *values)
{
    rst_buffer *buffer = framebuffer->buffers[index];
    const rst_image to = {framebuffer->width, framebuffer->height, buffer->image.format, values};
    (void)rst_buffer_read(buffer, 0, 0, &to, NULL);
}

void rst_framebuffer_read_depth(const rst_framebuffer *framebuffer, float *depth)
{
    read_all(framebuffer, BUFFER_DEPTH, depth);
}

void rst_framebuffer_read_stencil(const rst_framebuffer *framebuffer, uint8_t *stencil)
{
    read_all(framebuffer, BUFFER_STENCIL, stencil);
}
