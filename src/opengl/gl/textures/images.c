/* The commands that give a texture's levels their texels, from the program or from the read
 * framebuffer (sections 3.8.1 to 3.8.3), and the one that gives them back.
 *
 * A border is dropped as the image is given, as in Mesa. From then on the level is one that never
 * had a border. */
#include "gl/textures/part.h"

#include "gl/framebuffers.h"

/* Of one level of one face. A program that probes with proxies learns this limit. */
enum { MAX_IMAGE_BYTES = 1 << 30 };

static bool check_signs(gl_context *c, const int size[3])
{
    const int least = min_int(size[0], min_int(size[1], size[2]));
    return least >= 0 || gl_bad_value(c, "the size", least);
}

bool gl_check_texture_shape(gl_context *c, const struct gl_image_target *target,
                            GLenum internalformat, const struct gl_level_shape *shape, GLenum error)
{
    if (!int_between(shape->border, 0, target->kind != TEXTURE_RECTANGLE))
        return gl_bad_value(c, "the border", shape->border);
    if (!check_signs(c, shape->size))
        return false;
    if (!shape->format || !shape->format->for_textures)
        return gl_error(c, error, "0x%04X is not an internal format of textures", internalformat);
    if (!gl_has_color(shape->format) && target->kind == TEXTURE_3D)
        return gl_error(c, GL_INVALID_OPERATION, "a 3D texture cannot hold depths");
    return true;
}

static int border_along(const struct gl_image_target *target, const struct gl_level_shape *shape,
                        int axis)
{
    return axis < target->dimensions ? shape->border : 0;
}

static gl_image_desc without_border(const struct gl_image_target *target,
                                    const struct gl_level_shape *shape)
{
    int size[3];
    for (int axis = 0; axis < 3; axis++)
        size[axis] = shape->size[axis] - 2 * border_along(target, shape, axis);
    return (gl_image_desc){shape->format, size[0], size[1], size[2], .samples = 1};
}

bool gl_check_texture_size(gl_context *c, const struct gl_image_target *target, int level,
                           const gl_image_desc *desc)
{
    const int most = target->greatest_size >> level;
    if (!int_between(desc->width, 0, most) || !int_between(desc->height, 0, most) ||
        !int_between(desc->depth, 0, most)) {
        return !target->is_proxy &&
               gl_error(c, GL_INVALID_VALUE,
                        "without the border, each side of level %d must be 0 to %d", level, most);
    }
    if (target->kind == TEXTURE_CUBE && desc->width != desc->height)
        return !target->is_proxy && gl_error(c, GL_INVALID_VALUE, "a cube's face must be square");
    const size_t texels = (size_t)desc->width * (size_t)desc->height * (size_t)desc->depth;
    if (texels > MAX_IMAGE_BYTES / rst_format_size(desc->format->storage))
        return !target->is_proxy && gl_error(c, GL_OUT_OF_MEMORY, "a level may take at most 1 GiB");
    return true;
}

bool gl_check_texture_mutable(gl_context *c, const struct gl_image_target *target)
{
    return !bound_texture(c, target->kind)->immutable_levels ||
           gl_error(c, GL_INVALID_OPERATION,
                    "glTexStorage has fixed the texture's levels: write them with glTexSubImage");
}

static bool check_client_format(gl_context *c, GLenum format, GLenum type, bool packing)
{
    if (format == GL_STENCIL_INDEX && !packing)
        return gl_error(c, GL_INVALID_OPERATION, "no texture holds stencil indices alone");
    if (packing && (format == GL_STENCIL_INDEX || format == GL_COLOR_INDEX))
        return gl_bad_enum(c, "the format of a texture's pixels", format);
    return gl_check_format_and_type(c, format, type, packing);
}

static bool check_formats_agree(gl_context *c, const gl_format *internal, GLenum format)
{
    const bool is_depth = format == GL_DEPTH_COMPONENT || format == GL_DEPTH_STENCIL;
    return is_depth != gl_has_color(internal) ||
           gl_error(c, GL_INVALID_OPERATION,
                    "the texture holds %s, but the pixels' format does not",
                    is_depth ? "colours" : "depths");
}

/* Writes a box, whose corner is at `offset`, unless there are no pixels for it. */
static void write_texels(gl_context *c, const struct gl_image_target *target, int level,
                         const int offset[3], const int size[3], const gl_layout *from)
{
    gl_texture *texture = bound_texture(c, target->kind);
    const rst_rect rect = {offset[0], offset[1], size[0], size[1]};
    for (int z = 0; from->first && z < size[2]; z++) {
        const gl_slice slice = {gl_open_level(c, texture, target->face, level), offset[2] + z};
        if (!slice.image)
            return;
        const uint64_t version = slice.image->version;
        const gl_layout rows = gl_layout_from(from, 0, 0, z);
        if (!gl_unpack_texels(c, &rows, slice, rect) ||
            !gl_pass_on_change(c, texture, target->face, level, version, slice.index, rect))
            return;
    }
    gl_level_changed(c, texture, level);
}

static void give_image(gl_context *c, int dimensions, GLenum name, GLint level,
                       GLint internalformat, GLint border, const gl_client_image *image)
{
    const struct gl_level_shape shape = {gl_find_format((GLenum)internalformat),
                                         {image->width, image->height, image->depth},
                                         border};
    struct gl_image_target target;
    if (!gl_find_image_target(c, name, dimensions, true, level, &target) ||
        !check_client_format(c, image->format, image->type, false) ||
        !gl_check_texture_shape(c, &target, (GLenum)internalformat, &shape, GL_INVALID_VALUE) ||
        !check_formats_agree(c, shape.format, image->format))
        return;
    const gl_image_desc desc = without_border(&target, &shape);
    const bool fits = gl_check_texture_size(c, &target, level, &desc);
    if (target.is_proxy) {
        c->textures->proxies[target.kind][level] = fits ? shape : (struct gl_level_shape){0};
        return;
    }
    gl_layout from;
    if (!fits || !gl_check_texture_mutable(c, &target) ||
        !gl_locate_pixels(c, image, false, &from) ||
        !gl_define_level(c, bound_texture(c, target.kind), target.face, level, &desc) ||
        desc.width == 0 || desc.height == 0)
        return;
    if (from.first) {
        from = gl_layout_from(&from, border, border_along(&target, &shape, 1),
                              border_along(&target, &shape, 2));
    }
    write_texels(c, &target, level, (int[]){0, 0, 0}, (int[]){desc.width, desc.height, desc.depth},
                 &from);
}

void gl_TexImage1D(gl_context *c, GLenum target, GLint level, GLint internalformat, GLsizei width,
                   GLint border, GLenum format, GLenum type, const void *pixels)
{
    give_image(c, 1, target, level, internalformat, border,
               &(gl_client_image){2, width, 1, 1, format, type, pixels});
}

void gl_TexImage2D(gl_context *c, GLenum target, GLint level, GLint internalformat, GLsizei width,
                   GLsizei height, GLint border, GLenum format, GLenum type, const void *pixels)
{
    give_image(c, 2, target, level, internalformat, border,
               &(gl_client_image){2, width, height, 1, format, type, pixels});
}

void gl_TexImage3D(gl_context *c, GLenum target, GLint level, GLint internalformat, GLsizei width,
                   GLsizei height, GLsizei depth, GLint border, GLenum format, GLenum type,
                   const void *pixels)
{
    give_image(c, 3, target, level, internalformat, border,
               &(gl_client_image){3, width, height, depth, format, type, pixels});
}

/* It is no alias only because Khronos declares its internal format with another type. */
void gl_TexImage3DEXT(gl_context *c, GLenum target, GLint level, GLenum internalformat,
                      GLsizei width, GLsizei height, GLsizei depth, GLint border, GLenum format,
                      GLenum type, const void *pixels)
{
    gl_TexImage3D(c, target, level, (GLint)internalformat, width, height, depth, border, format,
                  type, pixels);
}

/* The format of a level that has such a box inside it. NULL after the error. */
static const gl_format *check_box(gl_context *c, const struct gl_image_target *target, int level,
                                  const int offset[3], const int size[3])
{
    const gl_image *image = bound_texture(c, target->kind)->faces[target->face][level].image;
    if (!check_signs(c, size))
        return NULL;
    if (!image) {
        gl_error(c, GL_INVALID_OPERATION, "level %d has no image yet: see glTexImage", level);
        return NULL;
    }
    const int whole[] = {image->desc.width, image->desc.height, image->desc.depth};
    for (int axis = 0; axis < 3; axis++) {
        if (!int_between(offset[axis], 0, whole[axis] - size[axis])) {
            gl_error(c, GL_INVALID_VALUE, "%d texels from %c = %d do not fit in the level's %d",
                     size[axis], "xyz"[axis], offset[axis], whole[axis]);
            return NULL;
        }
    }
    return image->desc.format;
}

static void give_part(gl_context *c, int dimensions, GLenum name, GLint level, const int offset[3],
                      const gl_client_image *image)
{
    const int size[] = {image->width, image->height, image->depth};
    struct gl_image_target target;
    if (!gl_find_image_target(c, name, dimensions, false, level, &target) ||
        !check_client_format(c, image->format, image->type, false))
        return;
    const gl_format *format = check_box(c, &target, level, offset, size);
    gl_layout from;
    if (format && check_formats_agree(c, format, image->format) &&
        gl_locate_pixels(c, image, false, &from) && from.first)
        write_texels(c, &target, level, offset, size, &from);
}

void gl_TexSubImage1D(gl_context *c, GLenum target, GLint level, GLint xoffset, GLsizei width,
                      GLenum format, GLenum type, const void *pixels)
{
    give_part(c, 1, target, level, (int[]){xoffset, 0, 0},
              &(gl_client_image){2, width, 1, 1, format, type, pixels});
}

void gl_TexSubImage2D(gl_context *c, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                      GLsizei width, GLsizei height, GLenum format, GLenum type, const void *pixels)
{
    give_part(c, 2, target, level, (int[]){xoffset, yoffset, 0},
              &(gl_client_image){2, width, height, 1, format, type, pixels});
}

void gl_TexSubImage3D(gl_context *c, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                      GLint zoffset, GLsizei width, GLsizei height, GLsizei depth, GLenum format,
                      GLenum type, const void *pixels)
{
    give_part(c, 3, target, level, (int[]){xoffset, yoffset, zoffset},
              &(gl_client_image){3, width, height, depth, format, type, pixels});
}

/* What the read framebuffer has for a texture of some format. */
struct source {
    gl_aspect aspect;
    gl_slice slice, stencil;
};

static bool find_source(gl_context *c, const gl_format *format, struct source *source)
{
    *source = (struct source){gl_has_color(format) ? ASPECT_COLOR : ASPECT_DEPTH};
    source->slice = gl_read_slice(c, source->aspect);
    if (!source->slice.image || !format->bits[BITS_STENCIL])
        return source->slice.image != NULL;
    source->stencil = gl_read_slice(c, ASPECT_STENCIL);
    return source->stencil.image != NULL;
}

/* Texels whose pixels lie outside the framebuffer stay as they are. */
static void copy_texels(gl_context *c, const struct gl_image_target *target, int level,
                        const int offset[3], const struct source *from, rst_rect rect)
{
    rst_rect inside = gl_part_inside(from->slice.image, rect);
    if (from->stencil.image)
        inside = gl_part_inside(from->stencil.image, inside);
    gl_texture *texture = bound_texture(c, target->kind);
    if (inside.width > 0) {
        const gl_slice to = {gl_open_level(c, texture, target->face, level), offset[2]};
        const rst_rect place = {offset[0] + (inside.x - rect.x), offset[1] + (inside.y - rect.y),
                                inside.width, inside.height};
        if (!to.image)
            return;
        const uint64_t version = to.image->version;
        if (!gl_slice_copy(c, to, place.x, place.y, from->slice, inside, from->aspect) ||
            (from->stencil.image &&
             !gl_slice_copy(c, to, place.x, place.y, from->stencil, inside, ASPECT_STENCIL)) ||
            !gl_pass_on_change(c, texture, target->face, level, version, to.index, place))
            return;
    }
    gl_level_changed(c, texture, level);
}

static void copy_image(gl_context *c, int dimensions, GLenum name, GLint level,
                       GLenum internalformat, rst_rect rect, GLint border)
{
    const bool is_count = internalformat <= 4; /* of components, which only glTexImage takes */
    const struct gl_level_shape shape = {
        is_count ? NULL : gl_find_format(internalformat), {rect.width, rect.height, 1}, border};
    struct gl_image_target target;
    struct source from;
    if (!gl_find_image_target(c, name, dimensions, false, level, &target) ||
        !gl_check_texture_shape(c, &target, internalformat, &shape, GL_INVALID_ENUM))
        return;
    const gl_image_desc desc = without_border(&target, &shape);
    if (!gl_check_texture_size(c, &target, level, &desc) || !gl_check_texture_mutable(c, &target) ||
        !find_source(c, shape.format, &from))
        return;
    /* The source may be the very image that is being replaced. */
    gl_retain(from.slice.image);
    gl_retain(from.stencil.image);
    if (gl_define_level(c, bound_texture(c, target.kind), target.face, level, &desc)) {
        const rst_rect inner = {min_int(rect.x, MAX_TEXTURE_SIZE) + border,
                                min_int(rect.y, MAX_TEXTURE_SIZE) +
                                    border_along(&target, &shape, 1),
                                desc.width, desc.height};
        copy_texels(c, &target, level, (int[]){0, 0, 0}, &from, inner);
    }
    gl_release(from.slice.image);
    gl_release(from.stencil.image);
}

void gl_CopyTexImage1D(gl_context *c, GLenum target, GLint level, GLenum internalformat, GLint x,
                       GLint y, GLsizei width, GLint border)
{
    copy_image(c, 1, target, level, internalformat, (rst_rect){x, y, width, 1}, border);
}

void gl_CopyTexImage2D(gl_context *c, GLenum target, GLint level, GLenum internalformat, GLint x,
                       GLint y, GLsizei width, GLsizei height, GLint border)
{
    copy_image(c, 2, target, level, internalformat, (rst_rect){x, y, width, height}, border);
}

static void copy_part(gl_context *c, int dimensions, GLenum name, GLint level, const int offset[3],
                      rst_rect rect)
{
    struct gl_image_target target;
    if (!gl_find_image_target(c, name, dimensions, false, level, &target))
        return;
    const gl_format *format =
        check_box(c, &target, level, offset, (int[]){rect.width, rect.height, 1});
    struct source from;
    if (format && find_source(c, format, &from))
        copy_texels(c, &target, level, offset, &from, rect);
}

void gl_CopyTexSubImage1D(gl_context *c, GLenum target, GLint level, GLint xoffset, GLint x,
                          GLint y, GLsizei width)
{
    copy_part(c, 1, target, level, (int[]){xoffset, 0, 0}, (rst_rect){x, y, width, 1});
}

void gl_CopyTexSubImage2D(gl_context *c, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                          GLint x, GLint y, GLsizei width, GLsizei height)
{
    copy_part(c, 2, target, level, (int[]){xoffset, yoffset, 0}, (rst_rect){x, y, width, height});
}

void gl_CopyTexSubImage3D(gl_context *c, GLenum target, GLint level, GLint xoffset, GLint yoffset,
                          GLint zoffset, GLint x, GLint y, GLsizei width, GLsizei height)
{
    copy_part(c, 3, target, level, (int[]){xoffset, yoffset, zoffset},
              (rst_rect){x, y, width, height});
}

void gl_GetTexImage(gl_context *c, GLenum target, GLint level, GLenum format, GLenum type,
                    void *pixels)
{
    struct gl_image_target found;
    if (!gl_find_image_target(c, target, 0, false, level, &found) ||
        !check_client_format(c, format, type, true))
        return;
    gl_texture *texture = bound_texture(c, found.kind);
    const gl_image *image = texture->faces[found.face][level].image;
    if (!image || !check_formats_agree(c, image->desc.format, format))
        return;
    const gl_image_desc *desc = &image->desc;
    if (format == GL_DEPTH_STENCIL && !desc->format->bits[BITS_STENCIL]) {
        gl_error(c, GL_INVALID_OPERATION, "the texture holds no stencil indices");
        return;
    }
    const gl_client_image to = {
        max_int(found.dimensions, 2), desc->width, desc->height, desc->depth, format, type, pixels};
    gl_layout layout;
    if (!gl_locate_pixels(c, &to, true, &layout) || !layout.first)
        return;
    for (int z = 0; z < desc->depth; z++) {
        const gl_slice slice = {gl_open_level(c, texture, found.face, level), z};
        const gl_layout rows = gl_layout_from(&layout, 0, 0, z);
        if (!slice.image || !gl_pack_texels(c, slice, &rows))
            return;
    }
}
