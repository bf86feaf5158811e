/* glBlitFramebuffer (section 4.3.3 of ARB_framebuffer_object).
 *
 * A blit that keeps its rows and its format is the core's copy, which also resolves. Other
 * colours are drawn, as a rectangle that samples a copy of the source. A pixel is written only if
 * its centre falls inside the source buffer. */
#include "gl/framebuffers/part.h"

#include <math.h>

typedef struct blit {
    gl_axis axes[2];
    rst_rect from; /* the source's rectangle, as far as its framebuffer has it */
    rst_rect to;   /* the pixels to write */
    bool is_linear;
} blit;

static bool scales(const gl_axis axes[2])
{
    return fabs(axes[0].from_size) != fabs(axes[0].to_size) ||
           fabs(axes[1].from_size) != fabs(axes[1].to_size);
}

/* It may still turn the picture upside down. */
static bool keeps_rows(const blit *b)
{
    return !scales(b->axes) && b->axes[0].from_size == b->axes[0].to_size;
}

/* A channel that the source lacks may hold anything, so the destination must lack it too. */
static bool copies_exactly(const gl_image *from, const gl_image *to)
{
    return gl_image_storage(from) == gl_image_storage(to) &&
           gl_component_type(from->desc.format) == gl_component_type(to->desc.format) &&
           !(gl_stored_channels(to->desc.format) & ~gl_stored_channels(from->desc.format));
}

static void copy(gl_context *c, const blit *b, gl_aspect aspect, gl_slice from, gl_slice to)
{
    gl_finish_with(c, from.image);
    gl_finish_with(c, to.image);
    to.image->version++;
    const int rows = b->axes[1].from_size == b->axes[1].to_size ? b->to.height : 1;
    for (int y = b->to.y; y < b->to.y + b->to.height; y += rows) {
        const rst_rect rect = {(int)gl_source_place(&b->axes[0], b->to.x),
                               (int)gl_source_place(&b->axes[1], y), b->to.width, rows};
        rst_error error;
        const rst_status status = rst_buffer_copy(gl_core_buffer(to, aspect), b->to.x, y,
                                                  gl_core_buffer(from, aspect), rect, &error);
        if (!gl_check_core(c, status, &error))
            return;
    }
}

/* A texture whose lower left holds the source of a blit. It only grows, and its sides are powers of
 * two, so that dividing by them is exact. */
typedef struct gl_blit_source {
    gl_resource resource;
    rst_texture *texture;
    int sides[2];
} gl_blit_source;

static void destroy_source(gl_resource *resource)
{
    rst_texture_destroy(((gl_blit_source *)resource)->texture);
    free(resource);
}

/* One that is large enough, and that no pass uses. NULL after the error. */
static gl_blit_source *reserve_source(gl_context *c, rst_format format, int width, int height)
{
    gl_blit_source **kept = &c->framebuffers->blit_sources[format];
    gl_finish_with(c, *kept);
    if (*kept && (*kept)->sides[0] >= width && (*kept)->sides[1] >= height)
        return *kept;
    int sides[2] = {*kept ? (*kept)->sides[0] : 1, *kept ? (*kept)->sides[1] : 1};
    while (sides[0] < width)
        sides[0] *= 2;
    while (sides[1] < height)
        sides[1] *= 2;
    gl_release(*kept);
    *kept = NULL;
    const rst_texture_desc desc = {.image = {sides[0], sides[1], format},
                                   .sampler = {.mipmaps = RST_MIPMAPS_NONE},
                                   .bottom_up = true};
    rst_texture *texture = NULL;
    rst_error error;
    if (!gl_check_core(c, rst_texture_create(&desc, &texture, &error), &error))
        return NULL;
    *kept = malloc(sizeof **kept);
    if (*kept) {
        **kept = (gl_blit_source){{destroy_source, 1}, texture, {sides[0], sides[1]}};
    } else {
        rst_texture_destroy(texture);
        gl_out_of_memory(c);
    }
    return *kept;
}

/* NULL after an error. */
static gl_blit_source *copy_to_texture(gl_context *c, gl_slice from, rst_rect rect, bool is_linear)
{
    const rst_format format = gl_image_storage(from.image);
    gl_blit_source *source = reserve_source(c, format, rect.width, rect.height);
    void *pixels =
        source ? gl_scratch_pixels(c, rect.width, rect.height, rst_format_size(format)) : NULL;
    if (!pixels)
        return NULL;
    gl_finish_with(c, from.image);
    const rst_image image = {rect.width, rect.height, format, pixels};
    const rst_filter filter = is_linear ? RST_FILTER_LINEAR : RST_FILTER_NEAREST;
    const rst_sampler sampler = {filter, filter, RST_MIPMAPS_NONE, RST_WRAP_CLAMP, RST_WRAP_CLAMP};
    rst_error error;
    rst_status status =
        rst_buffer_read(gl_core_buffer(from, ASPECT_COLOR), rect.x, rect.y, &image, &error);
    if (status == RST_OK)
        status = rst_texture_write(source->texture, (rst_texture_place){0}, &image, &error);
    if (status == RST_OK)
        status = rst_texture_set_sampler(source->texture, &sampler, &error);
    return gl_check_core(c, status, &error) ? source : NULL;
}

typedef struct blit_uniforms {
    const rst_texture *texture;
    const float *u, *v; /* of each column and row that is written */
    rst_rect to;
    gl_swizzle swizzle; /* of the source's base format */
    gl_targets targets;
} blit_uniforms;

static void shade_blit(rst_fragment_batch *batch)
{
    const blit_uniforms *uniforms = batch->uniforms;
    const rst_rect to = uniforms->to;
    rst_lanes u = {0};
    rst_lanes v = {0};
    for (int i = 0; i < batch->count; i++) {
        const int column = (int)batch->x[i] - to.x;
        const int row = uniforms->targets.height - 1 - (int)batch->y[i] - to.y;
        RSTI_ASSERT(int_below(column, to.width) && int_below(row, to.height));
        u[i] = uniforms->u[column];
        v[i] = uniforms->v[row];
    }
    rst_lanes color[FROM_ONE + 1];
    rst_batch_look_up((rst_batch_shape){batch->count, batch->isa},
                      &(rst_lookup){.texture = uniforms->texture, .coordinates = {u, v}}, color);
    for (int i = 0; i < RST_BATCH; i++) {
        color[FROM_ZERO][i] = 0;
        color[FROM_ONE][i] = 1;
    }
    for (int target = 0; target < uniforms->targets.count; target++) {
        for (int channel = 0; channel < 4; channel++) {
            float *out = batch->out[target].color[channel];
            memcpy(out, color[uniforms->swizzle.from[channel]], sizeof(rst_lanes));
            for (int i = 0; gl_needs_clamp(uniforms->targets.formats[target]) && i < batch->count;
                 i++)
                out[i] = gl_clamp_to_format(uniforms->targets.formats[target], out[i]);
        }
    }
}

/* The texture coordinates of `count` pixels from `first` on. The texture, of that side, holds
 * `held` pixels from `start` on. NULL after the error. */
static const float *list_coordinates(gl_context *c, const gl_axis *axis, bool is_linear, int first,
                                     int count, int start, int held, int side)
{
    float *coordinates = gl_pass_allocate(c, (size_t)count * sizeof(float));
    for (int i = 0; coordinates && i < count; i++) {
        const double place = gl_source_place(axis, first + i);
        const double texel = (is_linear ? place : floor(place) + 0.5) - start;
        coordinates[i] = (float)(gl_clamp(texel, 0.5, held - 0.5) / side);
    }
    return coordinates;
}

static void draw_colors(gl_context *c, const blit *b, gl_slice from)
{
    /* A linear filter reaches one pixel beyond the rectangle, if the buffer has one there. */
    const rst_rect wider = {b->from.x - 1, b->from.y - 1, b->from.width + 2, b->from.height + 2};
    const rst_rect held = b->is_linear ? gl_part_inside(from.image, wider) : b->from;
    gl_blit_source *source = copy_to_texture(c, from, held, b->is_linear);
    const gl_targets *targets = source ? gl_begin_pass(c) : NULL;
    if (!targets || !gl_use(c, source))
        return;
    const blit_uniforms uniforms = {
        .texture = source->texture,
        .u = list_coordinates(c, &b->axes[0], b->is_linear, b->to.x, b->to.width, held.x,
                              held.width, source->sides[0]),
        .v = list_coordinates(c, &b->axes[1], b->is_linear, b->to.y, b->to.height, held.y,
                              held.height, source->sides[1]),
        .to = b->to,
        .swizzle = gl_base_swizzle(from.image->desc.format->base),
        .targets = *targets,
    };
    const rst_state state = {.depth_test = RST_COMPARE_ALWAYS, .skip_depth_write = true};
    if (uniforms.u && uniforms.v)
        gl_cover_rect(c, b->to, shade_blit, state, &uniforms, sizeof uniforms);
}

static void blit_colors(gl_context *c, const blit *b)
{
    gl_buffer_set set;
    gl_slice from;
    /* Claiming a window's buffers may separate them, so the source is found afterwards. */
    if (!gl_claim_buffers(c, false, &set) || !gl_find_source(c, ASPECT_COLOR, &from) ||
        !from.image || set.targets.count == 0)
        return;
    bool copies = keeps_rows(b);
    for (int i = 0; i < set.targets.count; i++)
        copies = copies && copies_exactly(from.image, set.slices[i].image);
    for (int i = 0; copies && i < set.targets.count; i++)
        copy(c, b, ASPECT_COLOR, from, set.slices[i]);
    if (!copies)
        draw_colors(c, b, from);
}

static void blit_depth_or_stencil(gl_context *c, const blit *b, gl_aspect aspect, gl_slice from,
                                  gl_slice to)
{
    if (!from.image || !to.image)
        return;
    if (keeps_rows(b)) {
        copy(c, b, aspect, from, to);
        return;
    }
    float *values = gl_scratch_pixels(c, b->from.width, b->from.height, sizeof(float));
    if (values && gl_slice_read(c, from, aspect, b->from, values))
        gl_write_stretched(c, to,
                           &(gl_stretch){aspect, {b->axes[0], b->axes[1]}, values, b->from, b->to});
}

/* What both images have must be alike. */
static bool check_formats(gl_context *c, gl_slice from, gl_slice to)
{
    if (!from.image || !to.image)
        return true;
    const gl_format *a = from.image->desc.format;
    const gl_format *b = to.image->desc.format;
    if (a->bits[BITS_DEPTH] && b->bits[BITS_DEPTH] &&
        (a->bits[BITS_DEPTH] != b->bits[BITS_DEPTH] || a->is_float != b->is_float)) {
        return gl_error(c, GL_INVALID_OPERATION,
                        "the depth and stencil formats 0x%04x and 0x%04x differ", a->name, b->name);
    }
    return true;
}

static bool check_blit(gl_context *c, const gl_buffer_set *from, const gl_buffer_set *to,
                       const gl_axis axes[2], GLbitfield mask, GLenum filter)
{
    if (filter != GL_NEAREST && filter != GL_LINEAR)
        return gl_bad_enum(c, "the filter", filter);
    if (mask & ~(GLbitfield)(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT))
        return gl_error(c, GL_INVALID_VALUE, "the mask 0x%x has bits that name no buffer", mask);
    if (filter == GL_LINEAR && (mask & ~(GLbitfield)GL_COLOR_BUFFER_BIT))
        return gl_error(c, GL_INVALID_OPERATION, "depth and stencil need GL_NEAREST");
    if ((from->targets.samples > 1 || to->targets.samples > 1) && scales(axes))
        return gl_error(c, GL_INVALID_OPERATION, "a blit cannot scale a multisampled buffer");
    return (!(mask & GL_DEPTH_BUFFER_BIT) ||
            check_formats(c, from->slices[POINT_DEPTH], to->slices[POINT_DEPTH])) &&
           (!(mask & GL_STENCIL_BUFFER_BIT) ||
            check_formats(c, from->slices[POINT_STENCIL], to->slices[POINT_STENCIL]));
}

/* The part of a framebuffer between two corners. */
static rst_rect rect_between(GLint x0, GLint y0, GLint x1, GLint y1, const gl_targets *targets)
{
    const int left = max_int(min_int(x0, x1), 0);
    const int bottom = max_int(min_int(y0, y1), 0);
    const int right = max_int(min_int(max_int(x0, x1), targets->width), left);
    const int top = max_int(min_int(max_int(y0, y1), targets->height), bottom);
    return (rst_rect){left, bottom, right - left, top - bottom};
}

void gl_BlitFramebuffer(gl_context *c, GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1,
                        GLint dstX0, GLint dstY0, GLint dstX1, GLint dstY1, GLbitfield mask,
                        GLenum filter)
{
    blit b = {.axes = {{dstX0, (double)dstX1 - dstX0, srcX0, (double)srcX1 - srcX0},
                       {dstY0, (double)dstY1 - dstY0, srcY0, (double)srcY1 - srcY0}}};
    gl_buffer_set from;
    gl_buffer_set to;
    if (!gl_check_complete(c, c->framebuffers->draw, &to) ||
        !gl_check_complete(c, c->framebuffers->read, &from) ||
        !check_blit(c, &from, &to, b.axes, mask, filter))
        return;
    b.from = rect_between(srcX0, srcY0, srcX1, srcY1, &from.targets);
    b.to = gl_intersect(rect_between(dstX0, dstY0, dstX1, dstY1, &to.targets),
                        gl_writable_rect(c, &to.targets));
    b.to = gl_trim_to_source(b.axes, b.to, b.from);
    if (gl_is_empty(b.to))
        return;
    b.is_linear = filter == GL_LINEAR && scales(b.axes);
    /* Colours come last, since they may leave a pass open. */
    if (mask & GL_DEPTH_BUFFER_BIT) {
        blit_depth_or_stencil(c, &b, ASPECT_DEPTH, from.slices[POINT_DEPTH],
                              to.slices[POINT_DEPTH]);
    }
    if (mask & GL_STENCIL_BUFFER_BIT) {
        blit_depth_or_stencil(c, &b, ASPECT_STENCIL, from.slices[POINT_STENCIL],
                              to.slices[POINT_STENCIL]);
    }
    if (mask & GL_COLOR_BUFFER_BIT)
        blit_colors(c, &b);
}
