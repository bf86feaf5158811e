/* The life of the part, and its answers to glGet. */
#include "gl/framebuffers/part.h"

bool gl_framebuffer_part_create(gl_context *c)
{
    gl_framebuffer_part *part = calloc(1, sizeof *part);
    if (!part)
        return false;
    part->draw = &part->draw_window;
    part->read = &part->read_window;
    part->draw_window.choice.draw[0] = GL_FRONT;
    part->read_window.choice.read = GL_FRONT;
    c->framebuffers = part;
    return true;
}

void gl_framebuffer_part_destroy(gl_context *c)
{
    gl_framebuffer_part *part = c->framebuffers;
    if (!part)
        return;
    gl_bind_drawables(c, NULL, NULL);
    gl_empty_cache(c);
    gl_names_release(&part->framebuffers);
    gl_release(part->renderbuffer);
    for (int i = 0; i < STORAGE_FORMATS; i++)
        gl_release(part->blit_sources[i]);
    rsti_arena_release(&part->pass.memory);
    array_free(&part->pass.resources);
    array_free(&part->scratch);
    free(part);
    c->framebuffers = NULL;
}

void *gl_scratch_pixels(gl_context *c, int width, int height, size_t pixel_size)
{
    RSTI_ASSERT(int_between(width, 1, INT32_MAX) && int_between(height, 1, INT32_MAX));
    array *scratch = &c->framebuffers->scratch;
    const uint64_t count = (uint64_t)width * (uint64_t)height;
    if (count <= SIZE_MAX / pixel_size && array_reserve(scratch, (size_t)count * pixel_size, 1))
        return scratch->items;
    gl_out_of_memory(c);
    return NULL;
}

/* A framebuffer's colours are described by its first draw buffer, or else by any that it has. */
static const gl_image *described_colors(const gl_framebuffer *framebuffer, const gl_buffer_set *set)
{
    const gl_image *image = set->slices[0].image;
    for (int point = 0; !image && point < COLOR_POINTS; point++)
        image = gl_attached_slice(framebuffer, point).image;
    return image;
}

static int bits_of(const gl_image *image, int which)
{
    return image ? image->desc.format->bits[which] : 0;
}

/* The state that depends on the draw framebuffer's images, or -1 for another name. */
static int describe_buffers(const gl_framebuffer *framebuffer, GLenum pname)
{
    gl_buffer_set set;
    const bool complete = gl_find_buffers(framebuffer, &set) == GL_FRAMEBUFFER_COMPLETE;
    switch (pname) {
    case GL_RED_BITS:
    case GL_GREEN_BITS:
    case GL_BLUE_BITS:
    case GL_ALPHA_BITS:
        return bits_of(complete ? described_colors(framebuffer, &set) : NULL,
                       BITS_RED + (int)(pname - GL_RED_BITS));
    case GL_DEPTH_BITS:
        return bits_of(set.slices[POINT_DEPTH].image, BITS_DEPTH);
    case GL_STENCIL_BITS:
        return bits_of(set.slices[POINT_STENCIL].image, BITS_STENCIL);
    case GL_SAMPLE_BUFFERS:
        return set.targets.samples > 1;
    case GL_SAMPLES:
        return set.targets.samples > 1 ? set.targets.samples : 0;
    case GL_RGBA_FLOAT_MODE_ARB:
        return set.targets.float_colors;
    default:
        return -1;
    }
}

static int64_t find_state(const gl_framebuffer_part *part, GLenum pname)
{
    if (int_below((int64_t)pname - GL_DRAW_BUFFER0, MAX_DRAW_BUFFERS))
        return part->draw->choice.draw[pname - GL_DRAW_BUFFER0];
    switch (pname) {
    case GL_DRAW_FRAMEBUFFER_BINDING:
        return part->draw->name;
    case GL_READ_FRAMEBUFFER_BINDING:
        return part->read->name;
    case GL_RENDERBUFFER_BINDING:
        return part->renderbuffer ? part->renderbuffer->name : 0;
    case GL_DRAW_BUFFER:
        return part->draw->choice.draw[0];
    case GL_READ_BUFFER:
        return part->read->choice.read;
    case GL_DOUBLEBUFFER:
        return part->draw->surface && part->draw->surface->double_buffered;
    case GL_RGBA_MODE:
        return true;
    case GL_INDEX_MODE:
    case GL_INDEX_BITS:
    case GL_STEREO:
    case GL_AUX_BUFFERS:
    case GL_ACCUM_RED_BITS:
    case GL_ACCUM_GREEN_BITS:
    case GL_ACCUM_BLUE_BITS:
    case GL_ACCUM_ALPHA_BITS:
        return 0;
    default:
        return describe_buffers(part->draw, pname);
    }
}

bool gl_framebuffer_part_get(gl_context *c, GLenum pname, gl_values *values)
{
    const int64_t value = find_state(c->framebuffers, pname);
    if (value >= 0)
        *values = gl_one_value(VALUE_INTEGER, (double)value);
    return value >= 0;
}
