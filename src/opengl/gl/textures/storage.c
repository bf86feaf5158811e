/* Where a texture's texels are: in its levels' images, which can be drawn into, read and written,
 * and in the core's texture, which is laid out for sampling.
 *
 * The core's texture is made at the first draw, with only the levels that can be sampled. From then
 * on a level is copied again when its image's version has risen, or in part as a part is written.
 *
 * Most textures are loaded once and then only sampled, and two copies would double their memory. So
 * a large image drops its buffers once it has been copied, and a generated mipmap does not fill
 * them at all. If the image is needed after all it gets its texels back, and then keeps them. */
#include "gl/textures/part.h"

#include "gl/framebuffers.h"
#include "platform/image.h"

#include <stdlib.h>

enum { LARGE_IMAGE = 256 * 256, PIECE_SIDE = 64 };

static rst_format core_format(const gl_format *format)
{
    return gl_has_color(format) ? format->storage : RST_FORMAT_R32F;
}

static bool core_has_level(const gl_texture *texture, int level)
{
    return texture->core &&
           int_below(level - texture->core->first_level, texture->core->level_count);
}

enum direction { TO_CORE, FROM_CORE };

/* A depth buffer shows nobody its memory, so its values go in pieces that fit on the stack. */
static rst_status copy_depths(rst_texture *core, rst_texture_place place, rst_buffer *buffer,
                              rst_rect rect, enum direction direction, rst_error *error)
{
    float depths[PIECE_SIDE * PIECE_SIDE];
    rst_status status = RST_OK;
    for (int y = 0; y < rect.height; y += PIECE_SIDE) {
        for (int x = 0; status == RST_OK && x < rect.width; x += PIECE_SIDE) {
            const rst_image piece = {min_int(PIECE_SIDE, rect.width - x),
                                     min_int(PIECE_SIDE, rect.height - y), RST_FORMAT_FLOAT32,
                                     depths};
            place.x = rect.x + x;
            place.y = rect.y + y;
            status = direction == TO_CORE ? rst_buffer_read(buffer, place.x, place.y, &piece, error)
                                          : rst_texture_read(core, place, &piece, error);
            if (status == RST_OK) {
                status = direction == TO_CORE
                             ? rst_texture_write(core, place, &piece, error)
                             : rst_buffer_write(buffer, place.x, place.y, &piece, error);
            }
        }
    }
    return status;
}

/* Copies a rectangle of one slice. */
static rst_status copy_rect(const gl_texture *texture, int face, int level, int slice,
                            rst_rect rect, enum direction direction, rst_error *error)
{
    const gl_image *image = texture->faces[face][level].image;
    rst_texture *core = texture->core->texture;
    const rst_texture_place place = {level - texture->core->first_level, face + slice, rect.x,
                                     rect.y};
    if (!gl_has_color(image->desc.format))
        return copy_depths(core, place, image->slices[slice], rect, direction, error);
    const rst_image all = rst_buffer_image(image->slices[slice]);
    const rst_image part = {rect.width, rect.height, all.format, image_pixel(&all, rect.x, rect.y),
                            (size_t)image_stride(&all)};
    return direction == TO_CORE ? rst_texture_write(core, place, &part, error)
                                : rst_texture_read(core, place, &part, error);
}

/* Copies a level from the core's texture to its image's buffers. */
static void read_level(const gl_texture *texture, int face, int level)
{
    const gl_image_desc *desc = &texture->faces[face][level].image->desc;
    for (int slice = 0; slice < desc->depth; slice++) {
        const rst_rect all = {0, 0, desc->width, desc->height};
        const rst_status status = copy_rect(texture, face, level, slice, all, FROM_CORE, NULL);
        RSTI_ASSERT(status == RST_OK);
        (void)status;
    }
}

/* False when out of memory. */
static bool recall_level(const gl_texture *texture, int face, int level)
{
    struct gl_level *held = &texture->faces[face][level];
    if (!held->only_in_core)
        return true;
    if (!gl_image_make_buffers(held->image))
        return false;
    read_level(texture, face, level);
    held->only_in_core = false;
    return true;
}

static bool can_leave_to_core(const struct gl_level *held)
{
    return !held->in_demand && held->image->resource.references == 1 && !held->image->stencil;
}

static void leave_to_core(struct gl_level *held)
{
    gl_image_drop_buffers(held->image);
    held->only_in_core = true;
}

gl_image *gl_texture_image(const gl_texture *texture, int face, int level)
{
    if (!int_below(face, face_count(texture)) || !int_below(level, MAX_TEXTURE_LEVELS) ||
        !recall_level(texture, face, level))
        return NULL;
    texture->faces[face][level].in_demand = true;
    return texture->faces[face][level].image;
}

gl_image *gl_open_level(gl_context *c, gl_texture *texture, int face, int level)
{
    RSTI_ASSERT(texture->faces[face][level].image);
    if (!texture->faces[face][level].only_in_core)
        return texture->faces[face][level].image;
    gl_image *image = gl_texture_image(texture, face, level);
    if (!image)
        gl_out_of_memory(c);
    return image;
}

void gl_charge_for_texture(gl_context *c, const gl_texture *texture)
{
    if (texture->core && texture->core->resource.queued_uses > 0)
        gl_charge_passes(c, texture->core->size);
}

/* Every level gets its texels back, but `doomed`, which may be NULL. */
static bool drop_core_texture(gl_context *c, gl_texture *texture, const struct gl_level *doomed)
{
    for (int face = 0; face < face_count(texture); face++) {
        for (int level = 0; level < MAX_TEXTURE_LEVELS; level++) {
            struct gl_level *held = &texture->faces[face][level];
            if (held == doomed)
                continue;
            if (!recall_level(texture, face, level))
                return gl_out_of_memory(c);
            held->copied = 0;
        }
    }
    gl_charge_for_texture(c, texture);
    gl_release(texture->core);
    texture->core = NULL;
    return true;
}

bool gl_define_level(gl_context *c, gl_texture *texture, int face, int level,
                     const gl_image_desc *desc)
{
    struct gl_level *held = &texture->faces[face][level];
    if (held->image && same_shape(&held->image->desc, desc))
        return true;

    gl_image *image = gl_image_create(desc);
    if (!image)
        return gl_out_of_memory(c);
    if (core_has_level(texture, level) && !drop_core_texture(c, texture, held)) {
        gl_release(image);
        return false;
    }
    /* A pass that draws into the old image must not go on doing so. */
    if (held->image)
        gl_finish_with(c, held->image);
    gl_release(held->image);
    *held = (struct gl_level){image};
    gl_drop_twins(texture);
    texture->examined = false;
    return true;
}

bool gl_pass_on_change(gl_context *c, gl_texture *texture, int face, int level, uint64_t version,
                       int slice, rst_rect rect)
{
    struct gl_level *held = &texture->faces[face][level];
    const gl_image_desc *desc = &held->image->desc;
    /* A whole image can wait for the next draw, which ends no pass if it is the next frame's. */
    const bool is_whole =
        rect.width == desc->width && rect.height == desc->height && desc->depth == 1;
    if (held->copied != version || is_whole || rect.width == 0)
        return true;
    gl_finish_with(c, texture->core);
    rst_error error;
    if (!gl_check_core(c, copy_rect(texture, face, level, slice, rect, TO_CORE, &error), &error))
        return false;
    held->copied = held->image->version;
    return true;
}

static void destroy_core_texture(gl_resource *resource)
{
    rst_texture_destroy(((struct gl_core_texture *)resource)->texture);
    free(resource);
}

bool gl_shape_core_texture(gl_context *c, gl_texture *texture, int count, bool allows_more)
{
    const int first = base_level_of(texture);
    struct gl_core_texture *core = texture->core;
    if (core && core->first_level == first &&
        (core->level_count == count || (allows_more && core->level_count > count)))
        return true;
    if (core && !drop_core_texture(c, texture, NULL))
        return false;

    core = malloc(sizeof *core);
    if (!core)
        return gl_out_of_memory(c);
    *core =
        (struct gl_core_texture){{destroy_core_texture, 1}, NULL, first, count, texture->sampler};
    const gl_image_desc *base = &texture->faces[0][first].image->desc;
    const rst_texture_desc desc = {
        .image = {base->width, base->height * base->depth * face_count(texture),
                  core_format(base->format)},
        .sampler = texture->sampler,
        .srgb = base->format->is_srgb,
        .cube = texture->kind == TEXTURE_CUBE,
        .slices = texture->kind == TEXTURE_3D ? base->depth : 0,
        .bottom_up = true,
        .level_count = count,
    };
    rst_error error;
    if (!gl_check_core(c, rst_texture_create(&desc, &core->texture, &error), &error)) {
        free(core);
        return false;
    }
    core->size = image_row_size(&desc.image) * (size_t)desc.image.height;
    texture->core = core;
    return true;
}

/* Whether the open pass both samples the level and draws into it. What it samples is then
 * undefined, and ending it for every draw would be very slow. So the texels stay as they were when
 * it began, which is right for a program that does not sample what it writes. */
static bool feeds_back(const gl_context *c, const gl_texture *texture, const struct gl_level *held)
{
    return texture->core->resource.queued_uses > 0 && gl_pass_uses(c, held->image) &&
           held->copied + 1 == held->image->version;
}

static bool update_level(gl_context *c, gl_texture *texture, int face, int level)
{
    struct gl_level *held = &texture->faces[face][level];
    gl_image *image = held->image;
    if (held->copied == image->version || feeds_back(c, texture, held))
        return true;
    gl_finish_with(c, image);
    gl_finish_with(c, texture->core);
    for (int slice = 0; slice < image->desc.depth; slice++) {
        const rst_texture_place place = {level - texture->core->first_level, face + slice};
        rst_error error;
        const rst_status status =
            rst_texture_write_buffer(texture->core->texture, place, image->slices[slice], &error);
        if (!gl_check_core(c, status, &error))
            return false;
    }
    held->copied = image->version;
    const int texels = image->desc.width * image->desc.height * image->desc.depth;
    if (texels >= LARGE_IMAGE && can_leave_to_core(held))
        leave_to_core(held);
    return true;
}

bool gl_update_core_texture(gl_context *c, gl_texture *texture, int count)
{
    for (int face = 0; face < face_count(texture); face++) {
        for (int i = 0; i < count; i++) {
            if (!update_level(c, texture, face, texture->core->first_level + i))
                return false;
        }
    }
    return true;
}

bool gl_average_levels(gl_context *c, gl_texture *texture)
{
    struct gl_core_texture *core = texture->core;
    gl_finish_with(c, core);
    if (!gl_update_core_texture(c, texture, 1))
        return false;
    rst_error error;
    if (!gl_check_core(c, rst_texture_make_mipmaps(core->texture, &error), &error))
        return false;
    for (int face = 0; face < face_count(texture); face++) {
        for (int i = 1; i < core->level_count; i++) {
            struct gl_level *held = &texture->faces[face][core->first_level + i];
            gl_finish_with(c, held->image);
            if (held->only_in_core || can_leave_to_core(held))
                leave_to_core(held);
            else
                read_level(texture, face, core->first_level + i);
            held->copied = ++held->image->version;
        }
    }
    return true;
}
