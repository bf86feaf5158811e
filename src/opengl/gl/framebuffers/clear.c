/* glClear and its values (section 4.2.3).
 *
 * Where no pass is drawing, the core's clear does little more than note the value, for the tiles to
 * take up when they are drawn. In the middle of a pass, or through a mask, a clear is a rectangle
 * that joins the pass, so that the pixels need not go out to memory and come back. */
#include "gl/framebuffers/part.h"

void gl_ClearColor(gl_context *c, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[4] = {red, green, blue, alpha};
    memcpy(c->state.color.clear, color, sizeof color);
}

void gl_ClearDepth(gl_context *c, GLdouble depth)
{
    c->state.depth.clear = gl_clamp(depth, 0, 1);
}

void gl_ClearStencil(gl_context *c, GLint stencil)
{
    c->state.stencil.clear = stencil;
}

void gl_ClearIndex(gl_context *c, GLfloat index)
{
    c->state.color.clear_index = index;
}

void gl_ClearAccum(gl_context *c, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[4] = {red, green, blue, alpha};
    for (int i = 0; i < 4; i++)
        c->state.clear_accum[i] = (float)gl_clamp(color[i], -1, 1);
}

void gl_Accum(gl_context *c, GLenum op, GLfloat value)
{
    (void)value;
    if (int_between(op, GL_ACCUM, GL_ADD))
        gl_error(c, GL_INVALID_OPERATION, "there is no accumulation buffer");
    else
        gl_bad_enum(c, "the operation", op);
}

static rst_clear_desc describe_clear(const gl_state *state, const rst_rect *rect)
{
    const float *color = state->color.clear;
    rst_clear_desc clear = {
        .rect = rect,
        .color = {color[0], color[1], color[2], color[3]},
        .depth = (float)state->depth.clear,
        .stencil = (uint8_t)state->stencil.clear,
        .skip_stencil_bits = (uint8_t)~state->stencil.faces[FACE_FRONT].write_mask,
    };
    for (int i = 0; i < 4; i++)
        clear.skip_channels |= (uint8_t)(!state->color.write_mask[i] << i);
    return clear;
}

/* A bit for each of the set's slices that would change. */
static unsigned choose_slices(const gl_state *state, const gl_buffer_set *set, GLbitfield mask,
                              const rst_clear_desc *clear)
{
    unsigned slices = 0;
    if ((mask & GL_COLOR_BUFFER_BIT) && clear->skip_channels != RST_CHANNEL_ALL)
        slices |= (1U << set->targets.count) - 1;
    if ((mask & GL_DEPTH_BUFFER_BIT) && set->targets.has_depth && state->depth.write)
        slices |= 1U << POINT_DEPTH;
    if ((mask & GL_STENCIL_BUFFER_BIT) && set->targets.has_stencil &&
        clear->skip_stencil_bits != UINT8_MAX)
        slices |= 1U << POINT_STENCIL;
    return slices;
}

static bool is_masked(const gl_image *image, gl_aspect aspect, const rst_clear_desc *clear)
{
    if (aspect == ASPECT_COLOR)
        return clear->skip_channels & gl_stored_channels(image->desc.format);
    return aspect == ASPECT_STENCIL && clear->skip_stencil_bits;
}

/* Where the format has no alpha, blending and presenting should find 1. */
static rst_color color_for(const gl_format *format, rst_color color)
{
    if (!format->bits[BITS_ALPHA])
        color.a = format->bits[BITS_INTENSITY] ? color.r : 1;
    if (format->is_float)
        return color;
    return (rst_color){gl_clamp_to_format(format, color.r), gl_clamp_to_format(format, color.g),
                       gl_clamp_to_format(format, color.b), gl_clamp_to_format(format, color.a)};
}

static void note_clear(gl_context *c, gl_slice slice, gl_aspect aspect, rst_clear_desc clear)
{
    clear.color = color_for(slice.image->desc.format, clear.color);
    clear.skip_channels = 0;
    gl_finish_with(c, slice.image);
    slice.image->version++;
    rst_error error;
    gl_check_core(c, rst_buffer_clear(gl_core_buffer(slice, aspect), &clear, &error), &error);
}

typedef struct clear_uniforms {
    float colors[MAX_DRAW_BUFFERS][4];
    int target_count;
} clear_uniforms;

static void shade_clear(rst_fragment_batch *batch)
{
    const clear_uniforms uniforms = *(const clear_uniforms *)batch->uniforms;
    for (int target = 0; target < uniforms.target_count; target++)
        for (int channel = 0; channel < 4; channel++)
            for (int i = 0; i < RST_BATCH; i++)
                batch->out[target].color[channel][i] = uniforms.colors[target][channel];
}

static void draw_clear(gl_context *c, unsigned slices, const rst_clear_desc *clear)
{
    const gl_targets *targets = gl_begin_pass(c);
    if (!targets)
        return;
    const unsigned colors = slices & ((1U << COLOR_POINTS) - 1);
    rst_state state = {
        .depth_range = {true, clear->depth, clear->depth},
        .depth_test = RST_COMPARE_ALWAYS,
        .skip_depth_write = !(slices >> POINT_DEPTH & 1),
        .skip_channels = clear->skip_channels,
        .skip_targets = (uint8_t)(~colors & ((1U << targets->count) - 1)),
    };
    if (slices >> POINT_STENCIL & 1) {
        state.stencil = (rst_stencil){.ref = clear->stencil,
                                      .skip_write_bits = clear->skip_stencil_bits,
                                      .zpass = RST_STENCIL_REPLACE};
    }
    clear_uniforms uniforms = {.target_count = targets->count};
    for (int i = 0; i < targets->count; i++) {
        const rst_color color = color_for(targets->formats[i], clear->color);
        memcpy(uniforms.colors[i], &color, sizeof color);
    }
    gl_cover_rect(c, *clear->rect, colors ? shade_clear : NULL, state, &uniforms, sizeof uniforms);
}

static bool is_rendering(gl_context *c)
{
    gl_values mode;
    return gl_draw_part_get(c, GL_RENDER_MODE, &mode) && gl_enum_of(&mode) == GL_RENDER;
}

void gl_Clear(gl_context *c, GLbitfield mask)
{
    const GLbitfield known =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    if (mask & ~known) {
        gl_error(c, GL_INVALID_VALUE, "the bits 0x%x name no buffer", mask & ~known);
        return;
    }
    gl_buffer_set set;
    if (!gl_check_complete(c, c->framebuffers->draw, &set) || !is_rendering(c))
        return;
    const rst_rect rect = gl_writable_rect(c, &set.targets);
    const rst_clear_desc clear = describe_clear(&c->state, &rect);
    unsigned slices = choose_slices(&c->state, &set, mask, &clear);
    if (gl_is_empty(rect) || !slices)
        return;
    const bool is_whole = rect.width == set.targets.width && rect.height == set.targets.height;
    if (slices & 1) {
        const bool replaces = is_whole && !is_masked(set.slices[0].image, ASPECT_COLOR, &clear);
        if (!gl_claim_buffers(c, replaces, &set))
            return;
        slices = choose_slices(&c->state, &set, mask, &clear);
    }
    /* After a clear of all colour and depth, nothing would have to come back from memory. */
    const unsigned all = ((1U << set.targets.count) - 1) | (unsigned)set.targets.has_depth
                                                               << POINT_DEPTH;
    const bool joins_pass = gl_pass_draws_to(c, &set) && !(is_whole && (slices & all) == all);
    for (int i = 0; i < POINT_COUNT && !joins_pass; i++) {
        const gl_aspect aspect = gl_aspect_of_point(i);
        if ((slices >> i & 1) && !is_masked(set.slices[i].image, aspect, &clear)) {
            note_clear(c, set.slices[i], aspect, clear);
            slices &= ~(1U << i);
        }
    }
    if (slices)
        draw_clear(c, slices, &clear);
}
